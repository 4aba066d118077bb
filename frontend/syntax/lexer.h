// The lexer proper: what comes next in a line, whatever the dialect. tokenizer.c gives it meaning.
#ifndef BASALT_FRONTEND_SYNTAX_LEXER_H
#define BASALT_FRONTEND_SYNTAX_LEXER_H

#include "frontend/language/dialect.h"

typedef enum LexemeKind {
    LEXEME_END,
    LEXEME_WORD,   // letters, digits and '_', and perhaps a closing '$'
    LEXEME_SYMBOL, // '@' or 'π', which are names
    LEXEME_NUMBER,
    LEXEME_STRING,
    LEXEME_OPEN_STRING,
    LEXEME_OPERATOR,
    LEXEME_PUNCTUATION, // one of ( ) , ; : ? '
    LEXEME_STRAY
} LexemeKind;

typedef struct Lexeme {
    LexemeKind kind;
    Operator op;
    BasaltText span;
    BasaltText contents; // of a string
} Lexeme;

// Skips blanks first. `text` is zero-ended.
Lexeme lex(const char *text);

// The same, where a name may hold points and end in a type's mark, and a number may be hexadecimal.
Lexeme lex_typed(const char *text);

#endif
