// CONTINUE. If nothing was changed, the waiting machine just runs on. Otherwise the program is
// translated again, and the place to go on from and every open loop and subroutine are found in
// the new one: by the identity of their lines, or in the line that replaced them.
#include "frontend/analysis/flow.h"
#include "interpreter/callouts.h"
#include "interpreter/session.h"
#include "runtime/control.h"

#include <stdlib.h>
#include <string.h>

typedef struct Move {
    const Ir *old, *new;
    uint32_t *line_of; // for each old line: the same line in the new unit, or NO_INDEX
    uint32_t *site_of; // by new statement
} Move;

void move_resume_point(BasaltRuntime *rt, BasaltAt at, int64_t line) {
    Basalt *b = rt->engine;
    const uint32_t index = listing_find(&b->listing, line, session_is_sorted(b));
    if (index == NO_INDEX)
        basalt_missing_line(rt, at, line);
    b->suspension.moved_to = b->listing.lines.items[index].id;
    b->suspension.moved_to_number = b->listing.lines.items[index].number;
}

typedef struct Identity {
    uint64_t id;
    uint32_t line;
} Identity;

static int compare_identities(const void *left, const void *right) {
    const uint64_t a = ((const Identity *)left)->id, b = ((const Identity *)right)->id;
    return (a > b) - (a < b);
}

static Move plan_move(const Ir *old, const Ir *new) {
    const uint32_t count = new->unit->lines.count;
    const Move move = {old, new, NEW_ARRAY(new->arena, uint32_t, old->unit->lines.count),
                       NEW_ARRAY(new->arena, uint32_t, new->unit->statements.count)};
    Identity *identities = NEW_ARRAY(new->arena, Identity, count);
    for (uint32_t i = 0; i < count; i++)
        identities[i] = (Identity){new->unit->lines.items[i].line.id, i};
    qsort(identities, count, sizeof *identities, compare_identities);
    for (uint32_t i = 0; i < old->unit->lines.count; i++) {
        const Identity key = {old->unit->lines.items[i].line.id, 0};
        const Identity *found = bsearch(&key, identities, count, sizeof key, compare_identities);
        const bool runs =
            found && new->unit->lines.items[found->line].first_statement < new->unit->program_end;
        move.line_of[i] = runs ? found->line : NO_INDEX;
    }
    for (uint32_t site = 0; site < new->sites.count; site++)
        move.site_of[new->sites.items[site]] = site;
    return move;
}

static const UnitLine *line_of_statement(const Unit *unit, uint32_t statement) {
    return &unit->lines.items[unit->statements.items[statement].line];
}

// The same statement, if its line is unchanged; else NO_INDEX.
static uint32_t find_unchanged(const Move *move, uint32_t statement) {
    const Unit *old = move->old->unit;
    const uint32_t line = move->line_of[old->statements.items[statement].line];
    if (line == NO_INDEX)
        return NO_INDEX;
    const UnitLine *same = &move->new->unit->lines.items[line];
    const uint32_t ordinal = statement - line_of_statement(old, statement)->first_statement;
    return ordinal < same->statement_count ? same->first_statement + ordinal : NO_INDEX;
}

static bool opens_the_same(const Statement *a, const Statement *b) {
    if (statement_calls(a))
        return statement_calls(b);
    return a->kind == b->kind &&
           (!a->target || strcmp(a->target->text.bytes, b->target->text.bytes) == 0);
}

// How many statements before this one in its line open the same kind of frame.
static uint32_t count_twins_before(const Unit *unit, uint32_t statement) {
    uint32_t count = 0;
    for (uint32_t i = line_of_statement(unit, statement)->first_statement; i < statement; i++)
        count += opens_the_same(&unit->statements.items[statement], &unit->statements.items[i]);
    return count;
}

static uint32_t find_opener(const Move *move, uint32_t opener) {
    const Unit *old = move->old->unit, *new = move->new->unit;
    uint32_t first = find_unchanged(move, line_of_statement(old, opener)->first_statement);
    if (first == NO_INDEX)
        first = unit_find_line(new, line_of_statement(old, opener)->line.number);
    if (first == NO_INDEX)
        return NO_INDEX;
    uint32_t twins = count_twins_before(old, opener);
    for (uint32_t i = first; i < first + line_of_statement(new, first)->statement_count; i++)
        if (opens_the_same(&old->statements.items[opener], &new->statements.items[i]) &&
            twins-- == 0)
            return i;
    return NO_INDEX;
}

// A loop whose opener is gone is closed. A subroutine with nowhere to return to stops the move,
// and then the frames are as they were.
static bool move_frames(Basalt *b, const Move *move, BasaltControl *control) {
    const Unit *old = move->old->unit;
    for (const BasaltFrame *frame = control->bottom + 1; frame <= control->top; frame++) {
        const uint32_t opener = move->old->sites.items[frame->site];
        if (find_opener(move, opener) != NO_INDEX)
            continue;
        const long line = line_of_statement(old, opener)->line.number;
        if (frame->key == BASALT_KEY_GOSUB) {
            report_error(&b->reporter,
                         "cannot continue: the GOSUB in line %ld was removed, so RETURN has no "
                         "place to return to; type it again, or RUN",
                         line);
            return false;
        }
        report(&b->reporter, BASALT_SEVERITY_WARNING, NULL, 0,
               "the open loop that began in line %ld was removed", line);
    }
    BasaltFrame *kept = control->bottom;
    for (const BasaltFrame *frame = control->bottom + 1; frame <= control->top; frame++) {
        const uint32_t opener = find_opener(move, move->old->sites.items[frame->site]);
        if (opener != NO_INDEX)
            *++kept = (BasaltFrame){frame_key(move->new->unit, opener),
                                    (int32_t)move->site_of[opener], frame->limit, frame->step};
    }
    control->top = kept;
    return true;
}

static uint32_t first_statement_from(const Unit *unit, double number) {
    const uint32_t index = unit_first_target_from(unit, number);
    return index < unit->targets.count ? unit->targets.items[index].statement : unit->program_end;
}

static uint32_t find_resume_point(const Move *move, const Suspension *s) {
    const Unit *old = move->old->unit, *new = move->new->unit;
    if (s->moved_to) {
        for (uint32_t i = 0; i < new->lines.count; i++)
            if (new->lines.items[i].line.id ==
                s->moved_to &&new->lines.items[i].first_statement < new->program_end)
                return new->lines.items[i].first_statement;
        return first_statement_from(new, s->moved_to_number);
    }
    if (old->statements.items[s->statement].line == NO_INDEX)
        return s->statement < old->program_start ? new->program_start - 1 : new->program_end;
    const uint32_t same = find_unchanged(move, s->statement);
    if (same != NO_INDEX)
        return same + s->is_after;
    return first_statement_from(new, (double)line_of_statement(old, s->statement)->line.number +
                                         s->is_after);
}

static bool is_unchanged(const Basalt *b, const Suspension *s) {
    return !s->moved_to && s->listing_revision == b->listing.revision && s->traces == b->traces &&
           s->definition_revision == b->store.definition_revision;
}

BasaltStatus resume_program(Basalt *b) {
    Suspension *s = &b->suspension;
    Run run = s->run;
    if (!run.machine)
        return session_fail(b, "there is no stopped program to continue");
    if (is_unchanged(b, s)) {
        s->run = (Run){0};
        return run_from(b, run, s->statement + s->is_after);
    }
    run.source.program = b->listing.lines;
    run = run_prepare(b, run.source, (LowerOptions){.is_resumed = true});
    if (!run.machine)
        return BASALT_ERROR;
    const Move move = plan_move(s->run.machine->ir, run.machine->ir);
    if (!move_frames(b, &move, &s->run.control)) {
        run_discard(&run);
        return BASALT_ERROR;
    }
    const uint32_t statement = find_resume_point(&move, s);
    run.control = s->run.control;
    s->run.control = (BasaltControl){0};
    run_discard(&s->run);
    return run_from(b, run, statement);
}
