// The words that the grammar has a token for. Whether one is a keyword depends on where it stands.
#ifndef BASALT_FRONTEND_SYNTAX_KEYWORD_H
#define BASALT_FRONTEND_SYNTAX_KEYWORD_H

#include "frontend/language/builtin.h"

typedef enum Role {
    ROLE_STATEMENT, // begins a statement
    ROLE_INFIX,     // follows an operand
    ROLE_OTHER
} Role;

typedef struct Keyword {
    Construct construct; // its name is the word
    int token;
    Role role;
} Keyword;

// Returns NULL past the last one.
const Keyword *keyword_at(size_t index);
// Returns NULL if the word is none.
const Keyword *keyword_find(BasaltText word);
// The length of the longest word that `text` starts with, for the crunched reading; or 0.
size_t crunched_word_length(const char *text, const Dialect *dialect, const HostRoutines *host);

#endif
