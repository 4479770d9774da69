%token END
%start parse
%type <int> parse
%%
parse: END { 0 };
