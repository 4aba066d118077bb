#include "frontend/structured/words.h"

#include "structure.h"

static Lexeme make(LexemeKind kind, const char *start, const unsigned char *end) {
    const BasaltText span = {start, (size_t)((const char *)end - start)};
    return (Lexeme){kind, OPERATOR_NONE, span, span};
}

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = cursor;
    re2c:define:YYMARKER = marker;
    re2c:define:YYCTXMARKER = context;
    re2c:yyfill:enable = 0;

    blank    = [ \t\f] | "\xC2\xA0";
    digits   = [0-9]+;
    mantissa = digits ("." [0-9]*)? | "." digits;
    radix    = '&H' [0-9A-Fa-f]+ | '&O' [0-7]+ | "&" [0-7]+;
    edge     = [^A-Za-z0-9.$];
*/

Lexeme lex_structured(const char *text) {
    const unsigned char *cursor = (const unsigned char *)text, *marker = cursor;
    for (;;) {
        const char *start = (const char *)cursor;
        /*!re2c
            blank+                                      { continue; }
            "."? [A-Za-z] [A-Za-z0-9.]* [$%&!#]?        { return make(LEXEME_WORD, start, cursor); }
            mantissa ([EeDd] [+-]? digits | [%&!#])?    { return make(LEXEME_NUMBER, start, cursor); }
            mantissa [EeDd] [+-]? digits [!#]           { return make(LEXEME_NUMBER, start, cursor); }
            radix [%&]? | "."                           { return make(LEXEME_NUMBER, start, cursor); }
            "#"                                         { return make(LEXEME_PUNCTUATION, start, cursor); }
            [@%] | "\xCF\x80"                           { return make(LEXEME_STRAY, start, cursor); }
            *                                           { return lex(start); }
        */
    }
}

int lex_keyword(const char *text, size_t *length) {
    const unsigned char *cursor = (const unsigned char *)text, *marker = cursor, *context = cursor;
#define WORD(token) return *length = (size_t)((const char *)cursor - text), PART_##token
    /*!re2c
        'END' blank* 'IF'       / edge { WORD(END_IF); }
        'END' blank+ 'SELECT'   / edge { WORD(END_SELECT); }
        'END' blank+ 'TYPE'     / edge { WORD(END_TYPE); }
        'END' blank+ ('SUB' | 'FUNCTION' | 'DEF') / edge { WORD(END_ROUTINE); }
        'EXIT' blank+ ('DO' | 'FOR' | 'SUB' | 'FUNCTION' | 'DEF') / edge { WORD(EXIT); }
        'CASE' blank+ 'ELSE'    / edge { WORD(CASE_ELSE); }
        'ON' blank+ 'ERROR'     / edge { WORD(ON_ERROR); }
        'OPTION' blank+ 'BASE'  / edge { WORD(OPTION_BASE); }
        'RESUME' blank+ 'NEXT'  / edge { WORD(RESUME_NEXT); }
        'DEF'           / blank+ 'FN'  { WORD(DEF); }
        'GO' blank* 'TO'        / edge { WORD(GOTO); }
        'GOSUB'                 / edge { WORD(GOSUB); }
        'DEF' ('INT' | 'LNG' | 'SNG' | 'DBL' | 'STR') / edge { WORD(DEFTYPE); }
        ('INTEGER' | 'LONG' | 'SINGLE' | 'DOUBLE' | 'STRING' | 'ANY') / edge { WORD(TYPE_NAME); }
        ('DIM' | 'REDIM' | 'COMMON') / edge { WORD(DIM); }
        ('PRINT' | 'LPRINT' | 'WRITE') / edge { WORD(PRINT); }
        ('SUB' | 'FUNCTION')    / edge { WORD(ROUTINE); }
        ('END' | 'SYSTEM')      / edge { WORD(END); }
        ('CALL' | 'CALLS')      / edge { WORD(CALL); }
        'ALIAS'   / edge { WORD(ALIAS); }
        'AND'     / edge { WORD(AND); }
        'AS'      / edge { WORD(AS); }
        'BYVAL'   / edge { WORD(BYVAL); }
        'CASE'    / edge { WORD(CASE); }
        'CDECL'   / edge { WORD(CDECL); }
        'CLEAR'   / edge { WORD(CLEAR); }
        'CONST'   / edge { WORD(CONST); }
        'DATA'    / edge { WORD(DATA); }
        'DECLARE' / edge { WORD(DECLARE); }
        'DO'      / edge { WORD(DO); }
        'ELSE'    / edge { WORD(ELSE); }
        'ELSEIF'  / edge { WORD(ELSEIF); }
        'EQV'     / edge { WORD(EQV); }
        'ERASE'   / edge { WORD(ERASE); }
        'FOR'     / edge { WORD(FOR); }
        'IF'      / edge { WORD(IF); }
        'IMP'     / edge { WORD(IMP); }
        'IS'      / edge { WORD(IS); }
        'LET'     / edge { WORD(LET); }
        'LOOP'    / edge { WORD(LOOP); }
        'MOD'     / edge { WORD(MOD); }
        'NEXT'    / edge { WORD(NEXT); }
        'NOT'     / edge { WORD(NOT); }
        'ON'      / edge { WORD(ON); }
        'OR'      / edge { WORD(OR); }
        'READ'    / edge { WORD(READ); }
        'REM'     / edge { WORD(REM); }
        'RESTORE' / edge { WORD(RESTORE); }
        'RESUME'  / edge { WORD(RESUME); }
        'RETURN'  / edge { WORD(RETURN); }
        'RUN'     / edge { WORD(RUN); }
        'SEG'     / edge { WORD(SEG); }
        'SELECT'  / edge { WORD(SELECT); }
        'SHARED'  / edge { WORD(SHARED); }
        'STATIC'  / edge { WORD(STATIC); }
        'STEP'    / edge { WORD(STEP); }
        'STOP'    / edge { WORD(STOP); }
        'SWAP'    / edge { WORD(SWAP); }
        'THEN'    / edge { WORD(THEN); }
        'TO'      / edge { WORD(TO); }
        'TYPE'    / edge { WORD(TYPE); }
        'UNTIL'   / edge { WORD(UNTIL); }
        'USING'   / edge { WORD(USING); }
        'WEND'    / edge { WORD(WEND); }
        'WHILE'   / edge { WORD(WHILE); }
        'XOR'     / edge { WORD(XOR); }
        *                { return 0; }
    */
}
