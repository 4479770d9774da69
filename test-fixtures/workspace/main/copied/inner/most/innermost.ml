let innermost = Copied.Stack.length ()
