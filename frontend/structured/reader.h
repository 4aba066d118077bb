// What the scanner, the grammar and the builders share while they read a module.
#ifndef BASALT_FRONTEND_STRUCTURED_READER_H
#define BASALT_FRONTEND_STRUCTURED_READER_H

#include "frontend/structured/module.h"
#include "frontend/syntax/parser.h"

typedef struct OpenBlock {
    const char *word, *closing_word;
    Location location;
} OpenBlock;

typedef struct Reader {
    Parser parser; // has the line's tokens and verdict
    Module *module;
    void *grammar;
    VECTOR(OpenBlock) open;
    NodeList result;
    const char *marks;
    bool is_dynamic, has_failed, has_given_up;
} Reader;

// scanner.c: fills parser.tokens for the line.
void scan_line(Reader *r);

// Where the line goes on in the next one, or NULL.
const char *find_continuation(const char *text);

bool is_function_word(BasaltText word);

// structure.y
void *structure_create(Arena *arena);
void structure_start(void *grammar);
void structure_feed(Reader *r, const Token *token);
// While an error is being reported: whether the grammar would have taken such a token.
bool structure_would_take(const Reader *r, int kind);

// rejection.c
void explain_rejected_token(Reader *r, const Token *token);
void blame_open_block(Reader *r, const OpenBlock *block);

#endif
