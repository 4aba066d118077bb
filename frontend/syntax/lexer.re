#include "frontend/syntax/lexer.h"

#include "runtime/values/numeral.h"

#include <string.h>

static Lexeme make(LexemeKind kind, Operator op, const char *start, const char *end) {
    const BasaltText span = {start, (size_t)(end - start)};
    return (Lexeme){kind, op, span, span};
}

// A word processor turns both quotes curly, or only one. Between straight quotes, curly ones are text.
static Lexeme make_string(const char *start, const char *contents) {
    static const char *const curly[] = {"”", "“"};
    const char *close = strchr(contents, '"');
    size_t width = close ? 1 : 0;
    const bool may_close_curly = *start != '"' || !close;
    for (size_t i = 0; may_close_curly && i < 2; i++) {
        const char *found = strstr(contents, curly[i]);
        if (found && (!close || found < close)) {
            close = found;
            width = strlen(curly[i]);
        }
    }
    const char *end = close ? close : contents + strlen(contents);
    Lexeme lexeme = make(close ? LEXEME_STRING : LEXEME_OPEN_STRING, OPERATOR_NONE, start, end + width);
    lexeme.contents = (BasaltText){contents, (size_t)(end - contents)};
    return lexeme;
}

static Lexeme make_typed_number(const char *start) {
    double value = 0;
    BasaltKind kind = BASALT_KIND_SINGLE;
    size_t length = basalt_scan_kind((BasaltText){start, strnlen(start, 255)}, &value, &kind);
    while (length > 0 && start[length - 1] == ' ')
        length--;
    return make(length ? LEXEME_NUMBER : LEXEME_STRAY, OPERATOR_NONE, start, start + (length ? length : 1));
}

Lexeme lex(const char *text) {
    const unsigned char *cursor = (const unsigned char *)text, *marker = cursor;
    for (;;) {
        const char *start = (const char *)cursor;
#define END ((const char *)cursor)
#define LEXEME(kind) make(LEXEME_##kind, OPERATOR_NONE, start, END)
#define OPERATOR(op) make(LEXEME_OPERATOR, OPERATOR_##op, start, END)
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = cursor;
        re2c:define:YYMARKER = marker;
        re2c:yyfill:enable = 0;

        blank    = [ \t\f] | "\xC2\xA0";
        digits   = [0-9]+;
        mantissa = digits ("." [0-9]*)? | "." [0-9]*;
        quote    = ["] | "\xE2\x80" [\x9C\x9D\x9E];

        "\x00"                           { return make(LEXEME_END, OPERATOR_NONE, start, start); }
        blank+                           { continue; }
        [A-Za-z] [A-Za-z0-9_]* "$"?      { return LEXEME(WORD); }
        "@" | "\xCF\x80"                 { return LEXEME(SYMBOL); }
        mantissa ([Ee] [+-]? digits)?    { return LEXEME(NUMBER); }
        quote                            { return make_string(start, END); }
        [(),;:?']                        { return LEXEME(PUNCTUATION); }

        "+"                              { return OPERATOR(ADD); }
        "-"                              { return OPERATOR(SUBTRACT); }
        "*"                              { return OPERATOR(MULTIPLY); }
        "/"                              { return OPERATOR(DIVIDE); }
        "\\"                             { return OPERATOR(WHOLE_DIVIDE); }
        "%"                              { return OPERATOR(MOD); }
        "^"                              { return OPERATOR(POWER); }
        "="                              { return OPERATOR(EQUAL); }
        "<"                              { return OPERATOR(LESS); }
        ">"                              { return OPERATOR(GREATER); }
        "<" blank* "=" | "=" blank* "<"  { return OPERATOR(AT_MOST); }
        ">" blank* "=" | "=" blank* ">"  { return OPERATOR(AT_LEAST); }
        "<" blank* ">" | ">" blank* "<"  { return OPERATOR(UNEQUAL); }

        [\xC0-\xFF] [\x80-\xBF]*         { return LEXEME(STRAY); }
        *                                { return LEXEME(STRAY); }
        */
    }
}


Lexeme lex_typed(const char *text) {
    const unsigned char *cursor = (const unsigned char *)text;
    for (;;) {
        const char *start = (const char *)cursor;
        /*!re2c
        [ \t\f\n]+                        { continue; }
        [A-Za-z] [A-Za-z0-9.]* [$%!#]?    { return LEXEME(WORD); }
        [&0-9.]                           { return make_typed_number(start); }
        [@_] | "\xCF"                     { return LEXEME(STRAY); }
        *                                 { return lex(start); }
        */
    }
}
