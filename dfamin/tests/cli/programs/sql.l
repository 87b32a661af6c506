/* The rules of examples/sql.toml, for flex. It prints the name, start and end of each token. */
%option noyywrap nounput noinput stack noyy_top_state
%x COMMENT STRING
%{
static int start, end;
#define YY_USER_ACTION start = end, end += yyleng;
#define TOKEN(name) printf(#name "\t%d\t%d\n", start, end)
%}
%%
(?i:select|from|where|and|or|not|as|join|on|order|by) TOKEN(keyword);
[A-Za-z_][A-Za-z0-9_]*|\"([^"]|\"\")+\" TOKEN(name);
[0-9]+(\.[0-9]+)? TOKEN(number);
[0-9]+\./[^.0-9] TOKEN(number);
^\\.* TOKEN(command);
"<>"|"<="|">="|"::"|".."|[-+*/<>=(),;.\[\]] TOKEN(operator);
[ \t\n]+|--.* ;
<INITIAL,COMMENT>"/*" yy_push_state(COMMENT);
<COMMENT>"*/" yy_pop_state();
<COMMENT>[^*/]+|[*/] ;
[Ee]?' TOKEN(quote); BEGIN(STRING);
<STRING>[^'\\]+ TOKEN(text);
<STRING>''|\\. TOKEN(escape);
<STRING>' TOKEN(quote); BEGIN(INITIAL);
%%
int main(void) { return yylex(); }
