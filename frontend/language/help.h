// The text of HELP.
#ifndef BASALT_FRONTEND_LANGUAGE_HELP_H
#define BASALT_FRONTEND_LANGUAGE_HELP_H

#include "support/arena.h"

typedef struct HelpTopic {
    const char *words; // apart by spaces; NULL for a heading, which is in `usage`
    const char *usage, *meaning, *example;
} HelpTopic;

// Each returns NULL if there is none.
const HelpTopic *help_topic_at(size_t index);
const HelpTopic *help_find(BasaltText word);
// What HELP shows for the word, or for none.
const char *help_text(Arena *arena, const char *word);

#endif
