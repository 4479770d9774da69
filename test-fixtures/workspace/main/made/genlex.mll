rule make_lexer = parse eof { 0 }
