/* Everything that a Bison file can hold, in one that Bison takes. */
%require "3.6"
%{
  /* Not the end: %} */
  static const char *text = "%} nor %%";
%}
%code requires { struct pair { int a, b; }; // }
}
%define api.value.type union
%define parse.error detailed
%param { void *scanner } { int depth }
%locations
%token <int> NUM 300 "number"
%token <char *> ID _("identifier") END 0 "end of file"
%token ASSIGN ":=" PLUS "+" a IF THEN ELSE;
%nterm <int> exp
%type <int> line.item
%printer { fprintf (yyo, "%d}", $$); } <int>
%destructor { free ($$); } <char *>
%precedence THEN
%precedence ELSE
%nonassoc '<'
%left "+" '+' '-'
%right '^'
%precedence NEG
%start input
%%
line.item
  : exp[value] '\n'          { $$ = $value; char brace = '}'; }
  | ID { open (); } ":=" <int>{ $$ = 1; } exp { close (); } { $$ = $4; /* } */ }
  | IF exp THEN line.item    { $$ = $2; }
  | IF exp THEN line.item ELSE line.item { $$ = $2; }
  | error '\n'               { $$ = 0; yyerrok; }
input: %empty | input line.item ;;
%token LATE;
exp[result]:
    "number"
  | a 'a' "a" LATE '\'' '\\' '\033' { $result = 0; }
  | exp PLUS exp | exp '+' exp | exp '-' exp | exp '^' exp | exp '<' exp
  | '-' exp %prec NEG        { $result = -$2; }
  | exp '?' exp %prec a
  ;
%%
int main (void) { return "an epilogue: with | anything %% {" [0]; }
