#include "support/spelling.h"

#include "support/ascii.h"

enum { LONGEST = 24 };

static uint32_t smaller(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

// Edits from one to the other, where swapping two neighbours is one edit.
static uint32_t distance_between(BasaltText a, BasaltText b) {
    uint32_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (uint32_t i = 0; i <= a.length; i++)
        for (uint32_t k = 0; k <= b.length; k++) {
            cost[i][k] = i + k;
            if (i == 0 || k == 0)
                continue;
            const char x = ascii_upper(a.bytes[i - 1]), y = ascii_upper(b.bytes[k - 1]);
            cost[i][k] =
                smaller(cost[i - 1][k - 1] + (x != y), smaller(cost[i - 1][k], cost[i][k - 1]) + 1);
            if (i > 1 && k > 1 && x == ascii_upper(b.bytes[k - 2]) &&
                y == ascii_upper(a.bytes[i - 2]))
                cost[i][k] = smaller(cost[i][k], cost[i - 2][k - 2] + 1);
        }
    return cost[a.length][b.length];
}

void suggestion_consider(Suggestion *suggestion, const char *word) {
    const BasaltText typed = suggestion->typed;
    if (typed.length < 3 || typed.length > LONGEST || strlen(word) > LONGEST)
        return;
    const uint32_t distance = distance_between(typed, text_of(word));
    if (distance > 0 && distance <= (typed.length > 5 ? 2 : 1) &&
        (!suggestion->word || distance < suggestion->distance))
        *suggestion = (Suggestion){typed, word, distance};
}

const char *suggestion_text(Arena *arena, const Suggestion *suggestion) {
    return suggestion->word ? arena_format(arena, "; did you mean %s?", suggestion->word) : "";
}
