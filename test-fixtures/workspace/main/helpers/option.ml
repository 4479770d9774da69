let value _ = Stack.top ()
