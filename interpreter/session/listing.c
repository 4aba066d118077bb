#include "interpreter/session/listing.h"

#include <stdlib.h>
#include <string.h>

// Copies every text before anything changes, so that running out of memory loses nothing.
static char **copy_texts(Arena *scratch, const Line *lines, uint32_t count) {
    char **texts = NEW_ARRAY(scratch, char *, count);
    for (uint32_t i = 0; i < count; i++) {
        texts[i] = strdup(lines[i].text);
        if (texts[i])
            continue;
        while (i > 0)
            free(texts[--i]);
        heap_exhausted(arena_heap(scratch));
    }
    return texts;
}

static void reserve(Listing *listing, size_t more) {
    Lines *lines = &listing->lines;
    lines->items = arena_reserve(listing->arena, lines->items, &lines->capacity,
                                 lines->count + more, sizeof(Line));
}

static uint32_t first_at_least(const Listing *listing, int64_t number, bool is_sorted) {
    uint32_t low = 0, high = listing->lines.count;
    while (low < high) {
        const uint32_t probe = is_sorted ? low + (high - low) / 2 : low;
        if (listing->lines.items[probe].number < number)
            low = probe + 1;
        else
            high = probe;
    }
    return low;
}

uint32_t listing_find(const Listing *listing, int64_t number, bool is_sorted) {
    const Lines *lines = &listing->lines;
    if (is_sorted) {
        const uint32_t index = first_at_least(listing, number, true);
        return index < lines->count && lines->items[index].number == number ? index : NO_INDEX;
    }
    for (uint32_t i = lines->count; i-- > 0;)
        if (lines->items[i].number == number)
            return i;
    return NO_INDEX;
}

void listing_store(Listing *listing, Line line, bool is_sorted) {
    Lines *lines = &listing->lines;
    reserve(listing, 1);
    line.text = strdup(line.text);
    if (!line.text)
        heap_exhausted(arena_heap(listing->arena));
    line.id = line.lineage = ++listing->last_id;
    uint32_t index = listing_find(listing, line.number, is_sorted);
    if (index != NO_INDEX) {
        line.lineage = lines->items[index].lineage;
        free((void *)lines->items[index].text);
    } else {
        index = first_at_least(listing, line.number, is_sorted);
        memmove(&lines->items[index + 1], &lines->items[index],
                (lines->count++ - index) * sizeof line);
    }
    lines->items[index] = line;
    listing->revision++;
}

void listing_merge(Listing *listing, const Lines *lines, bool sorts) {
    Arena *scratch = arena_beside(listing->arena);
    Lines merged = {0};
    for (uint32_t i = 0; i < listing->lines.count; i++)
        PUSH(scratch, merged, listing->lines.items[i]);
    for (uint32_t i = 0; i < lines->count; i++) {
        const uint32_t index = PUSH(scratch, merged, lines->items[i]);
        merged.items[index].id = merged.items[index].lineage = ++listing->last_id;
    }
    if (sorts)
        lines_sort(scratch, merged.items, &merged.count);
    reserve(listing, lines->count);
    char **texts = copy_texts(scratch, merged.items, merged.count);
    listing_delete(listing, 0, BASALT_MAX_LINE_NUMBER);
    for (uint32_t i = 0; i < merged.count; i++) {
        merged.items[i].text = texts[i];
        listing->lines.items[listing->lines.count++] = merged.items[i];
    }
    listing->revision++;
    arena_destroy(scratch);
}

uint32_t listing_delete(Listing *listing, int32_t lowest, int32_t highest) {
    Lines *lines = &listing->lines;
    const uint32_t before = lines->count;
    lines->count = 0;
    for (uint32_t i = 0; i < before; i++) {
        if (lines->items[i].number >= lowest && lines->items[i].number <= highest)
            free((void *)lines->items[i].text);
        else
            lines->items[lines->count++] = lines->items[i];
    }
    listing->revision += lines->count < before;
    return before - lines->count;
}

void listing_rewrite(Listing *listing, const Lines *lines) {
    Arena *scratch = arena_beside(listing->arena);
    char **texts = copy_texts(scratch, lines->items, lines->count);
    for (uint32_t i = 0; i < lines->count; i++) {
        Line *line = &listing->lines.items[i];
        free((void *)line->text);
        line->text = texts[i];
        line->number = lines->items[i].number;
    }
    listing->revision++;
    arena_destroy(scratch);
}

Lines listing_after(const Listing *listing, Arena *arena, const Lines *opening) {
    Lines lines = {0};
    for (uint32_t i = 0; i < opening->count; i++)
        PUSH(arena, lines, opening->items[i]);
    for (uint32_t i = 0; i < listing->lines.count; i++)
        PUSH(arena, lines, listing->lines.items[i]);
    return lines;
}
