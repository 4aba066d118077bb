#include "frontend/language/help.h"

#include "runtime/values/slices.h"
#include "support/ascii.h"

#include <string.h>

static const HelpTopic topics[] = {
#define HEADING(dialects, title) {dialects, NULL, title, NULL, NULL},
#define TOPIC(...) {__VA_ARGS__},
#include "frontend/language/help.def"
#undef HEADING
#undef TOPIC
};

const HelpTopic *help_topic_at(size_t index) {
    return index < COUNT_OF(topics) ? &topics[index] : NULL;
}

static const HelpTopic *next_topic(const HelpTopic *after, BasaltText word, Dialects dialects) {
    for (const HelpTopic *topic = after ? after + 1 : topics; topic < topics + COUNT_OF(topics);
         topic++)
        if (topic->words && topic->dialects & dialects && is_listed(word, topic->words))
            return topic;
    return NULL;
}

const HelpTopic *help_find(BasaltText word, const Dialect *dialect) {
    return next_topic(NULL, word, dialect->member);
}

static const char *overview(Arena *arena, const Dialect *dialect) {
    enum { WIDTH = 76 };
    Buffer text = {0};
    size_t column = WIDTH;
    buffer_format(arena, &text, "A line with a number is stored; any other runs at once.\n");
    for (const HelpTopic *topic = topics; topic < topics + COUNT_OF(topics); topic++) {
        if (!(topic->dialects & dialect->member))
            continue;
        if (!topic->words) {
            buffer_format(arena, &text, "\n%s", topic->usage);
            column = WIDTH;
            continue;
        }
        if (column + strlen(topic->words) >= WIDTH) {
            buffer_format(arena, &text, "\n ");
            column = 1;
        }
        buffer_format(arena, &text, " %s", topic->words);
        column += strlen(topic->words) + 1;
    }
    buffer_format(arena, &text,
                  "\n\nHELP and a word explains it. Not every dialect has every word.\n");
    return text.items;
}

// Two spaces part the forms of a topic.
static void add_forms(Arena *arena, Buffer *text, const char *usage) {
    for (const char *end = NULL; (end = strstr(usage, "  ")); usage = end + 2)
        buffer_format(arena, text, "`%.*s`<br>", (int)(end - usage), usage);
    buffer_format(arena, text, "`%s`", usage);
}

static const char *reference_page(Arena *arena, const Dialect *dialect) {
    Buffer text = {0};
    buffer_format(arena, &text,
                  "# The words of `%s`\n\nWhat is in brackets may be left out. This page is what "
                  "`HELP *` prints at the prompt.\n",
                  dialect->name);
    for (const HelpTopic *topic = topics; topic < topics + COUNT_OF(topics); topic++) {
        if (!(topic->dialects & dialect->member))
            continue;
        if (!topic->words) {
            buffer_format(
                arena, &text,
                "\n## %s\n\n| Words | Form | Meaning | Example |\n| --- | --- | --- | --- |\n",
                topic->usage);
            continue;
        }
        buffer_format(arena, &text, "| %s | ", topic->words);
        add_forms(arena, &text, topic->usage);
        buffer_format(arena, &text, " | %s | `%s` |\n", topic->meaning, topic->example);
    }
    return text.items;
}

const char *help_text(Arena *arena, const char *word, const Dialect *dialect) {
    const BasaltText name = basalt_trim(text_of(word));
    Buffer text = {0};
    if (name.length == 0 || same_word(name, "*"))
        return name.length ? reference_page(arena, dialect) : overview(arena, dialect);
    for (const HelpTopic *topic = NULL; (topic = next_topic(topic, name, dialect->member));)
        buffer_format(arena, &text, "%s\n  %s\n  Example: %s\n", topic->usage, topic->meaning,
                      topic->example);
    const HelpTopic *other = next_topic(NULL, name, EVERY_DIALECT);
    if (!text.items && other)
        buffer_format(arena, &text, "In %s: %s\n  %s\n", dialect_among(other->dialects)->name,
                      other->usage, other->meaning);
    return text.items;
}
