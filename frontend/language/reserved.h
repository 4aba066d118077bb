// GW-BASIC's reserved words, by the bytes that stand for them in a tokenised program.
#ifndef BASALT_FRONTEND_LANGUAGE_RESERVED_H
#define BASALT_FRONTEND_LANGUAGE_RESERVED_H

#include "runtime/core/base.h"

// `prefix` is 0, or the FD, FE or FF before the byte. Returns empty text if there is no such word.
BasaltText reserved_word_of(int prefix, int byte);
// The other way round, with the prefix in the high byte. Returns 0 for a word that has no token.
int token_of_word(BasaltText word);
bool is_reserved_word(BasaltText word);

#endif
