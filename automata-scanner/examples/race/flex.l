%option noyywrap nounput noinput 8bit
%{
#include "driver.h"
%}
D [0-9]
E [eE][+-]?{D}+
%%
auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto|if|int|long|register|return|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while return 0;
[A-Za-z_][A-Za-z0-9_]* return 1;
(0[xX][0-9a-fA-F]+|{D}+)[uUlL]* return 2;
({D}+\.{D}*{E}?|\.{D}+{E}?|{D}+{E})[fFlL]? return 3;
\"([^"\\\n]|\\.)*\"|'([^'\\\n]|\\.)+' return 4;
"..."|"->"|"++"|"--"|"&&"|"||"|("<<"|">>"|[-+*/%&|^<>=!])=?|[~?:;,.(){}\[\]] return 5;
"/*"([^*]|\*+[^*/])*\*+"/"|"//"[^\n]* ;
[ \t\r\n]+ ;
. return 8;
<<EOF>> return -1;
%%
static uint64_t scan(char *text, size_t length) {
    uint64_t sum = 0;
    yy_scan_buffer(text, length + 2);
    for (int kind; (kind = yylex()) >= 0;) sum = add(sum, kind, yytext - text, yytext - text + yyleng);
    return sum;
}
