// Finds the word that was probably meant.
#ifndef BASALT_SUPPORT_SPELLING_H
#define BASALT_SUPPORT_SPELLING_H

#include "support/arena.h"

// Set `typed`, and leave the rest zero. Case does not matter.
typedef struct Suggestion {
    BasaltText typed;
    const char *word; // NULL until one is near enough
    uint32_t distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *word);
// "; did you mean WORD?", or "" if no word was near.
const char *suggestion_text(Arena *arena, const Suggestion *suggestion);

#endif
