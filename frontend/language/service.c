#include "frontend/language/service.h"

#include "support/ascii.h"

static const Service services[] = {
#define SERVICE(word, dialects, traits, function, pattern)                                         \
    {{word, dialects, traits}, STATEMENT_SERVICE, BASALT_KIND_TEXT, #function, pattern, OP_MOVE},
#define FUNCTION(word, dialects, traits, kind, function, pattern)                                  \
    {{word, dialects, traits}, STATEMENT_EMPTY, BASALT_KIND_##kind, #function, pattern, OP_MOVE},
#define FORMULA(word, dialects, traits, kind, op, pattern)                                         \
    {{word, dialects, traits}, STATEMENT_EMPTY, BASALT_KIND_##kind, #op, pattern, OP_##op},
#define COMMAND(word, dialects, traits, op, pattern)                                               \
    {{word, dialects, traits}, STATEMENT_SERVICE, BASALT_KIND_TEXT, #op, pattern, OP_##op},
#define FORM(word, dialects, traits, kind, pattern)                                                \
    {{word, dialects, traits}, STATEMENT_##kind, BASALT_KIND_TEXT, NULL, pattern, OP_MOVE},
#include "frontend/language/services.def"
};

const Service *service_at(size_t index) {
    return index < COUNT_OF(services) ? &services[index] : NULL;
}

size_t service_index(const Service *service) {
    return (size_t)(service - services);
}

const Service *service_find(BasaltText word, bool is_statement, const Dialect *dialect,
                            const Service *after) {
    const char first = (char)(word.length ? ascii_upper(word.bytes[0]) : '\0');
    for (const Service *row = after ? after + 1 : services; row < services + COUNT_OF(services);
         row++)
        if (row->construct.name[0] == first &&
            (row->statement != STATEMENT_EMPTY) == is_statement &&
            same_word(word, row->construct.name) && dialect_accepts(dialect, &row->construct))
            return row;
    return NULL;
}

bool pattern_mentions(const char *pattern, BasaltText word) {
    for (size_t length = 0; *pattern; pattern += length + (pattern[length] != '\0')) {
        length = strcspn(pattern, " {|}_");
        size_t same = 0;
        while (same < length && same < word.length &&
               pattern[same] == ascii_upper(word.bytes[same]))
            same++;
        if (same == length && same == word.length)
            return true;
    }
    return false;
}
