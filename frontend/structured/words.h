// The lexer of a structured program. scanner.c gives its words their meanings.
#ifndef BASALT_FRONTEND_STRUCTURED_WORDS_H
#define BASALT_FRONTEND_STRUCTURED_WORDS_H

#include "frontend/syntax/lexer.h"

// As `lex`, with the names and numbers of QBasic.
Lexeme lex_structured(const char *text);

// The grammar's token for a keyword that `text` starts with, or 0. It may be of two words.
int lex_keyword(const char *text, size_t *length);

#endif
