// The text of HELP.
#ifndef BASALT_FRONTEND_LANGUAGE_HELP_H
#define BASALT_FRONTEND_LANGUAGE_HELP_H

#include "frontend/language/dialect.h"
#include "support/arena.h"

typedef struct HelpTopic {
    Dialects dialects;
    const char *words; // apart by spaces; NULL for a heading, which is in `usage`
    const char *usage, *meaning, *example;
} HelpTopic;

// Each returns NULL if there is none.
const HelpTopic *help_topic_at(size_t index);
const HelpTopic *help_find(BasaltText word, const Dialect *dialect);
// What HELP shows for the word, or for none. For "*" it is all the rows, as a page of Markdown.
const char *help_text(Arena *arena, const char *word, const Dialect *dialect);

#endif
