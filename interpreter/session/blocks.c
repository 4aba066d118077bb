#include "interpreter/session/blocks.h"

#include "frontend/analysis/diagnose.h"
#include "frontend/program/source.h"
#include "frontend/structured/words.h"
#include "interpreter/session/run.h"
#include "support/ascii.h"

void drop_open_block(Basalt *b) {
    arena_destroy(b->block_arena);
    b->block_arena = NULL;
    b->open_block = (Lines){0};
}

const Landmark *find_landmark(const Unit *unit, BasaltText name) {
    name.length -= name.length > 0 && is_one_of(name.bytes[name.length - 1], "%&!#$");
    for (uint32_t i = 0; i < unit->landmarks.count; i++)
        if (same_word(name, unit->landmarks.items[i].name))
            return &unit->landmarks.items[i];
    return NULL;
}

static const Unit *analyse_lines(Basalt *b, Arena *scratch, Lines lines) {
    const Settings settings = session_settings(b);
    return analyse_source(scratch, &settings, &(Source){.program = lines});
}

// A procedure takes the place of one with its name. What would add an error is refused.
static BasaltStatus store_block(Basalt *b, Arena *scratch, const Unit *typed) {
    const Lines *stored = listing_lines(&b->listing);
    const Unit *before = analyse_lines(b, scratch, *stored);
    const Landmark *old = typed->landmarks.count > 0 && typed->landmarks.items->is_procedure
                              ? find_landmark(before, text_of(typed->landmarks.items->name))
                              : NULL;
    const uint64_t first = old ? before->lines.items[old->first_line].line.id : 0,
                   last = old ? before->lines.items[old->last_line].line.id : 0;
    Lines lines = {0};
    bool is_replaced = false;
    for (uint32_t i = 0; i < stored->count; i++) {
        is_replaced |= stored->items[i].id == first;
        if (!is_replaced)
            PUSH(scratch, lines, stored->items[i]);
        is_replaced &= stored->items[i].id != last;
    }
    for (uint32_t i = 0; i < b->open_block.count; i++)
        PUSH(scratch, lines, b->open_block.items[i]);
    const Unit *after = analyse_lines(b, scratch, lines);
    if (unit_error_count(after) > unit_error_count(before)) {
        report_errors(after, &b->reporter);
        return BASALT_ERROR;
    }
    listing_merge(&b->listing, &b->open_block, false);
    if (old)
        listing_remove(&b->listing, first, last);
    return BASALT_OK;
}

static BasaltStatus finish_block(Basalt *b, Arena *scratch, const Unit *typed) {
    const BasaltText word = lex_structured(b->open_block.items->text).span;
    const bool makes_variables = is_listed(word, "DIM REDIM"),
               defines = typed->landmarks.count > 0 ||
                         is_listed(word, "COMMON CONST DATA DECLARE DEFDBL DEFINT DEFLNG DEFSNG "
                                         "DEFSTR OPTION TYPE");
    const BasaltStatus status = defines ? BASALT_OK : run_lines(b, &b->open_block);
    return status == BASALT_OK && (defines || makes_variables) ? store_block(b, scratch, typed)
                                                               : status;
}

BasaltStatus take_block_line(Basalt *b, Line line) {
    if (!b->block_arena) {
        b->block_arena = arena_create(&b->heap);
        arena_keep(b->block_arena);
    }
    line.text = arena_copy(b->block_arena, line.text, strlen(line.text));
    PUSH(b->block_arena, b->open_block, line);
    Arena *scratch = arena_create(&b->heap);
    const Unit *typed = analyse_lines(b, scratch, b->open_block);
    BasaltStatus status = BASALT_OK;
    if (typed->syntax_errors == 0) {
        status = finish_block(b, scratch, typed);
        drop_open_block(b);
    } else if (!typed->is_unfinished) { // the lines before it wait for a better one
        report_errors(typed, &b->reporter);
        b->open_block.count--;
        status = BASALT_ERROR;
    }
    arena_destroy(scratch);
    return status;
}

bool basalt_is_in_block(const Basalt *basalt) {
    return basalt->open_block.count > 0;
}
