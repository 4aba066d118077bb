// The stored program. It owns the text of its lines.
#ifndef BASALT_INTERPRETER_SESSION_LISTING_H
#define BASALT_INTERPRETER_SESSION_LISTING_H

#include "frontend/source/line.h"

typedef struct Listing {
    Arena *arena;
    Lines settled;
    Lines typed; // edits that wait to be merged in together, which keeps any order of them linear
    bool is_tangled; // the numbers of the settled lines do not simply rise
    uint64_t last_id;
    uint64_t revision; // goes up with every change
} Listing;

// The lines, with every edit applied. It needs no memory.
const Lines *listing_lines(Listing *listing);
// The index of the last line with this number, or NO_INDEX.
uint32_t listing_find(Listing *listing, int64_t number);
// Replaces the line of the same number, or goes in before the first higher one. A line with no text
// deletes.
void listing_store(Listing *listing, Line line);
void listing_clear(Listing *listing);
// Adds many lines in linear time. With `sorts`, the last of each number replaces the others.
void listing_merge(Listing *listing, const Lines *lines, bool sorts);
void listing_delete(Listing *listing, int32_t lowest, int32_t highest);
// From the line with the first id to that with the second.
void listing_remove(Listing *listing, uint64_t first_id, uint64_t last_id);
// Gives each line the text and number of its counterpart, and keeps its identity.
void listing_rewrite(Listing *listing, const Lines *lines);
// The lines of `opening`, and then the stored ones. Their text is borrowed.
Lines listing_after(Listing *listing, Arena *arena, const Lines *opening);

#endif
