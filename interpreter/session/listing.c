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

static void reserve(Arena *arena, Lines *lines, size_t more) {
    lines->items =
        arena_reserve(arena, lines->items, &lines->capacity, lines->count + more, sizeof(Line));
}

static int compare_edits(const void *left, const void *right) {
    const Line *a = left, *b = right;
    if (a->number != b->number)
        return a->number < b->number ? -1 : 1;
    return a->id < b->id ? -1 : 1;
}

// A line that replaces another inherits its lineage, unless that was deleted first.
static Line replace_line(Line old, Line line) {
    if (old.text)
        line.lineage = old.lineage;
    free((void *)old.text);
    return line;
}

// The settled lines move up, and the merged ones fill the room from the front.
const Lines *listing_lines(Listing *listing) {
    Lines *lines = &listing->settled, *typed = &listing->typed;
    if (typed->count == 0)
        return lines;
    qsort(typed->items, typed->count, sizeof(Line), compare_edits);
    const Line *old =
        memmove(lines->items + typed->count, lines->items, lines->count * sizeof(Line));
    const Line *const old_end = old + lines->count,
                      *edit = typed->items, *const edit_end = edit + typed->count;
    lines->count = 0;
    while (old < old_end || edit < edit_end) {
        const bool takes_old = edit == edit_end || (old < old_end && old->number <= edit->number);
        Line line = takes_old ? *old++ : *edit++;
        while (edit < edit_end && edit->number == line.number)
            line = replace_line(line, *edit++);
        if (line.text)
            lines->items[lines->count++] = line;
    }
    typed->count = 0;
    return lines;
}

static int compare_numbers(const void *number, const void *line) {
    const int64_t a = *(const int64_t *)number, b = ((const Line *)line)->number;
    return (a > b) - (a < b);
}

uint32_t listing_find(Listing *listing, int64_t number) {
    const Lines *lines = listing_lines(listing);
    if (lines->count > 0 && !listing->is_tangled) {
        const Line *found =
            bsearch(&number, lines->items, lines->count, sizeof *found, compare_numbers);
        return found ? (uint32_t)(found - lines->items) : NO_INDEX;
    }
    for (uint32_t i = lines->count; number >= 0 && i-- > 0;)
        if (lines->items[i].number == number)
            return i;
    return NO_INDEX;
}

static void store_among_tangled(Listing *listing, Line line) {
    Lines *lines = &listing->settled;
    uint32_t index = listing_find(listing, line.number);
    if (index != NO_INDEX) {
        lines->items[index] = replace_line(lines->items[index], line);
        return;
    }
    for (index = 0; index < lines->count && lines->items[index].number < line.number;)
        index++;
    memmove(&lines->items[index + 1], &lines->items[index], (lines->count++ - index) * sizeof line);
    lines->items[index] = line;
}

void listing_store(Listing *listing, Line line) {
    if (listing->is_tangled && !line.text) {
        listing_delete(listing, line.number, line.number);
        return;
    }
    reserve(listing->arena, &listing->typed, 1);
    reserve(listing->arena, &listing->settled, listing->typed.count + 1);
    char *text = line.text ? strdup(line.text) : NULL;
    if (line.text && !text)
        heap_exhausted(arena_heap(listing->arena));
    line.text = text;
    line.id = line.lineage = ++listing->last_id;
    if (listing->is_tangled)
        store_among_tangled(listing, line);
    else
        listing->typed.items[listing->typed.count++] = line;
    listing->revision++;
}

static void note_order(Listing *listing) {
    const Lines *lines = &listing->settled;
    listing->is_tangled = false;
    for (uint32_t i = 1; i < lines->count; i++)
        listing->is_tangled |= lines->items[i - 1].number >= lines->items[i].number;
}

void listing_clear(Listing *listing) {
    listing_delete(listing, UNNUMBERED, BASALT_MAX_LINE_NUMBER);
}

void listing_merge(Listing *listing, const Lines *lines, bool sorts) {
    Arena *scratch = arena_beside(listing->arena);
    Lines merged = {0};
    for (uint32_t i = 0; i < listing_lines(listing)->count; i++)
        PUSH(scratch, merged, listing->settled.items[i]);
    for (uint32_t i = 0; i < lines->count; i++) {
        const uint32_t index = PUSH(scratch, merged, lines->items[i]);
        merged.items[index].id = merged.items[index].lineage = ++listing->last_id;
    }
    if (sorts)
        lines_sort(scratch, merged.items, &merged.count);
    reserve(listing->arena, &listing->settled, lines->count);
    char **texts = copy_texts(scratch, merged.items, merged.count);
    listing_clear(listing);
    for (uint32_t i = 0; i < merged.count; i++) {
        merged.items[i].text = texts[i];
        listing->settled.items[listing->settled.count++] = merged.items[i];
    }
    note_order(listing);
    listing->revision++;
    arena_destroy(scratch);
}

void listing_delete(Listing *listing, int32_t lowest, int32_t highest) {
    Lines *lines = &listing->settled;
    const uint32_t before = listing_lines(listing)->count;
    lines->count = 0;
    for (uint32_t i = 0; i < before; i++) {
        if (lines->items[i].number >= lowest && lines->items[i].number <= highest)
            free((void *)lines->items[i].text);
        else
            lines->items[lines->count++] = lines->items[i];
    }
    listing->revision += lines->count < before;
    note_order(listing);
}

void listing_remove(Listing *listing, uint64_t first_id, uint64_t last_id) {
    Lines *lines = &listing->settled;
    const uint32_t before = listing_lines(listing)->count;
    bool is_within = false;
    lines->count = 0;
    for (uint32_t i = 0; i < before; i++) {
        const Line line = lines->items[i];
        is_within |= line.id == first_id;
        if (is_within)
            free((void *)line.text);
        else
            lines->items[lines->count++] = line;
        is_within &= line.id != last_id;
    }
    listing->revision++;
    note_order(listing);
}

void listing_rewrite(Listing *listing, const Lines *lines) {
    Arena *scratch = arena_beside(listing->arena);
    char **texts = copy_texts(scratch, lines->items, lines->count);
    for (uint32_t i = 0; i < lines->count; i++) {
        Line *line = &listing->settled.items[i];
        free((void *)line->text);
        line->text = texts[i];
        line->number = lines->items[i].number;
    }
    note_order(listing);
    listing->revision++;
    arena_destroy(scratch);
}

Lines listing_after(Listing *listing, Arena *arena, const Lines *opening) {
    Lines lines = {0};
    for (uint32_t i = 0; i < opening->count; i++)
        PUSH(arena, lines, opening->items[i]);
    for (uint32_t i = 0; i < listing_lines(listing)->count; i++)
        PUSH(arena, lines, listing->settled.items[i]);
    return lines;
}
