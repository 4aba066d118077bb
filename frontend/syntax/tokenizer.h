// What the parts of the tokenizer share. tokenizer.c reads a line, reserved.c the words and numbers
// of a dialect whose keywords are reserved, and parts.c the statements of services.def.
#ifndef BASALT_FRONTEND_SYNTAX_TOKENIZER_H
#define BASALT_FRONTEND_SYNTAX_TOKENIZER_H

#include "frontend/syntax/keyword.h"
#include "frontend/syntax/lexer.h"
#include "frontend/syntax/parser.h"

typedef enum Position { AT_STATEMENT, BEFORE_OPERAND, AFTER_OPERAND } Position;

typedef struct Tokenizer {
    Parser *parser;
    const Dialect *dialect;
    const char *cursor;
    const char *word_end; // of the last word that the lexer found
    Position position;
    int statement; // the token that began it
    Token previous;
    uint32_t open_ifs, depth;
    const char *service; // the word that began it, if it is one of services.def
    bool after_string, is_in_point, has_equals;
    bool is_string_call[BASALT_MAX_NESTING + 1];
} Tokenizer;

// tokenizer.c
Token *add_token(Tokenizer *t, int kind, BasaltText span, Position next);
void add_name(Tokenizer *t, int kind, BasaltText span, const char *prefix, BasaltText word);
void add_keyword(Tokenizer *t, const Keyword *keyword, BasaltText span);
const Keyword *find_keyword(const Tokenizer *t, BasaltText *word);
bool is_assigned(const char *after_name);

void skip_text_after_target(Tokenizer *t);
void read_number(Tokenizer *t, BasaltText span);
void open_parenthesis(Tokenizer *t, BasaltText span);
void read_punctuation(Tokenizer *t, BasaltText span);

// These return whether they took the lexeme.
bool read_reserved(Tokenizer *t, Lexeme lexeme);
bool read_service_word(Tokenizer *t, BasaltText word, bool is_keyword);
bool read_service_part(Tokenizer *t, Lexeme lexeme);

#endif
