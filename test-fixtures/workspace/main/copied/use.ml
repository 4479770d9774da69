let copied = (Stack.length (), Seq.empty)
