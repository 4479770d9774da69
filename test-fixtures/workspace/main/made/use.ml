let made = (Genlex.make_lexer, Arg.parse, Result.ok 1, Either.left 1)
