#include "driver.h"

static uint64_t scan(char *text, size_t length) {
    const unsigned char *base = (unsigned char *)text, *YYCURSOR = base, *YYMARKER;
    uint64_t sum = 0;
    (void)length;
    for (;;) {
        const unsigned char *start = YYCURSOR;
#define TOKEN(kind) sum = add(sum, kind, start - base, YYCURSOR - base); continue
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        d = [0-9];
        e = [eE][+-]? d+;
        escape = "\\" [^\n\x00];
        "auto"|"break"|"case"|"char"|"const"|"continue"|"default"|"do"|"double"|"else"|"enum"|"extern"|"float"|"for"|"goto"|"if"|"int"|"long"|"register"|"return"|"short"|"signed"|"sizeof"|"static"|"struct"|"switch"|"typedef"|"union"|"unsigned"|"void"|"volatile"|"while" { TOKEN(0); }
        [A-Za-z_][A-Za-z0-9_]* { TOKEN(1); }
        ("0" [xX][0-9a-fA-F]+ | d+) [uUlL]* { TOKEN(2); }
        (d+ "." d* e? | "." d+ e? | d+ e) [fFlL]? { TOKEN(3); }
        ["] ([^"\\\n\x00] | escape)* ["] | ['] ([^'\\\n\x00] | escape)+ ['] { TOKEN(4); }
        "..."|"->"|"++"|"--"|"&&"|"||"|("<<"|">>"|[-+*/%&|^<>=!]) "="?|[~?:;,.(){}[\]] { TOKEN(5); }
        "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" | "//" [^\n\x00]* { continue; }
        [ \t\r\n]+ { continue; }
        [^\x00] { TOKEN(8); }
        * { return sum; }
        */
    }
}
