// CONTINUE. If nothing was changed, the waiting machine just runs on. Otherwise the program is
// translated again, and the place to go on from and every open loop and subroutine are found in
// the new one: by the identity of their lines, or in the line that replaced them.
#include "interpreter/session/resume.h"
#include "frontend/analysis/flow.h"
#include "interpreter/session/run.h"

#include "runtime/core/control.h"
#include "runtime/io/trap.h"

#include <stdlib.h>
#include <string.h>

typedef struct Heir {
    uint64_t lineage;
    const UnitLine *line;
} Heir;

typedef struct Move {
    const Ir *old, *new;
    Heir *heirs; // the new unit's lines, by lineage
    uint32_t heir_count;
    uint32_t *address_of; // by new statement
} Move;

void resume_at_line(BasaltRuntime *rt, BasaltAt at, int64_t line) {
    Basalt *b = session_of(rt);
    const uint32_t index = listing_find(&b->listing, line);
    if (index == NO_INDEX)
        basalt_missing_line(rt, at, line);
    const Line *target = &listing_lines(&b->listing)->items[index];
    b->suspension.moved_to = (Line){.number = target->number, .lineage = target->lineage};
}

static int compare_heirs(const void *left, const void *right) {
    const uint64_t a = ((const Heir *)left)->lineage, b = ((const Heir *)right)->lineage;
    return (a > b) - (a < b);
}

static Move plan_move(const Ir *old, const Ir *new) {
    Move move = {.old = old,
                 .new = new,
                 .address_of = NEW_ARRAY(new->arena, uint32_t, new->unit->statements.count),
                 .heirs = NEW_ARRAY(new->arena, Heir, new->unit->lines.count)};
    for (uint32_t i = 0; i < new->unit->lines.count; i++) {
        const UnitLine *line = &new->unit->lines.items[i];
        if (line->first_statement < new->unit->program_end)
            move.heirs[move.heir_count++] = (Heir){line->line.lineage, line};
    }
    qsort(move.heirs, move.heir_count, sizeof *move.heirs, compare_heirs);
    for (uint32_t address = 0; address < new->openers.count; address++)
        move.address_of[new->openers.items[address]] = address;
    return move;
}

static const UnitLine *line_of_statement(const Unit *unit, uint32_t statement) {
    return &unit->lines.items[unit->statements.items[statement].line];
}

// The line itself, the one that replaced it, or one typed with its number after it was deleted.
static const UnitLine *find_heir(const Move *move, const Line *line) {
    const Heir *heir = bsearch(&(Heir){line->lineage, NULL}, move->heirs, move->heir_count,
                               sizeof *heir, compare_heirs);
    const uint32_t namesake = unit_find_line(move->new->unit, line->number);
    if (heir || namesake == NO_INDEX)
        return heir ? heir->line : NULL;
    const UnitLine *found = line_of_statement(move->new->unit, namesake);
    return found->line.lineage > line->lineage ? found : NULL;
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
    if (new->settings.dialect->has_blocks)
        return opener;
    const UnitLine *line = find_heir(move, &line_of_statement(old, opener)->line);
    uint32_t twins = count_twins_before(old, opener);
    for (uint32_t i = line ? line->first_statement : 0;
         line && i < line->first_statement + line->statement_count; i++)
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
        const uint32_t opener = move->old->openers.items[frame->address];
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
        const uint32_t opener = find_opener(move, move->old->openers.items[frame->address]);
        if (opener != NO_INDEX)
            *++kept = (BasaltFrame){frame_key(move->new->unit, opener),
                                    (int32_t)move->address_of[opener], frame->limit, frame->step};
    }
    control->top = kept;
    return true;
}

static uint32_t first_statement_from(const Unit *unit, double number) {
    const uint32_t index = unit_first_target_from(unit, number);
    return index < unit->targets.count ? unit->targets.items[index].statement : unit->program_end;
}

// A line that was replaced is run from its start, or not at all if it had stopped the program.
static uint32_t find_resume_point(const Move *move, const Suspension *s) {
    const Unit *old = move->old->unit, *new = move->new->unit;
    if (new->settings.dialect->has_blocks)
        return s->statement + s->is_after;
    if (s->moved_to.lineage) {
        const UnitLine *target = find_heir(move, &s->moved_to);
        return target ? target->first_statement : first_statement_from(new, s->moved_to.number);
    }
    if (old->statements.items[s->statement].line == NO_INDEX)
        return s->statement < old->program_start ? new->program_start - 1 : new->program_end;
    const UnitLine *before = line_of_statement(old, s->statement),
                   *now = find_heir(move, &before->line);
    const uint32_t ordinal = s->statement - before->first_statement;
    if (!now)
        return first_statement_from(new, before->line.number);
    if (now->line.id == before->line.id && ordinal < now->statement_count)
        return now->first_statement + ordinal + s->is_after;
    return now->first_statement + (s->is_after ? now->statement_count : 0);
}

static bool is_unchanged(const Basalt *b, const Suspension *s) {
    return !s->has_failed && !s->moved_to.lineage && s->listing_revision == b->listing.revision &&
           s->traces == b->traces && s->run.has_checkpoints == debugger_is_on(&b->debugger) &&
           s->definition_revision == b->store.definition_revision;
}

BasaltStatus resume_program(Basalt *b) {
    Suspension *s = &b->suspension;
    Run run = s->run;
    if (!run.machine)
        return session_fail(b, "there is no stopped program to continue");
    b->debugger.is_resumed =
        debugger_is_on(&b->debugger) && (!s->is_after || b->debugger.stride != STRIDE_NONE);
    if (is_unchanged(b, s)) {
        s->run = (Run){0};
        return run_from(b, run, s->statement + s->is_after);
    }
    if (run.machine->ir->image.has_traps && b->rt.parts[BASALT_OWNER_TRAP].state &&
        basalt_is_handling(&b->rt) && s->listing_revision != b->listing.revision)
        return session_fail(
            b, "cannot continue inside an error's handler after an edit; RUN starts again");
    run.source.program = *listing_lines(&b->listing);
    run = run_prepare(b, run.source, (LowerOptions){.is_resumed = true});
    if (!run.machine)
        return BASALT_ERROR;
    // With blocks an edit may move any statement, and change how procedures are copied.
    if (b->dialect->has_blocks &&
        (s->listing_revision != b->listing.revision ||
         run.machine->ir->unit->statements.count != s->run.machine->ir->unit->statements.count)) {
        run_discard(b, &run);
        return session_fail(b, "cannot continue after the program has changed; RUN starts again");
    }
    const Move move = plan_move(s->run.machine->ir, run.machine->ir);
    if (!move_frames(b, &move, &s->run.control)) {
        run_discard(b, &run);
        return BASALT_ERROR;
    }
    const uint32_t statement = find_resume_point(&move, s);
    run.control = s->run.control;
    s->run.control = (BasaltControl){0};
    run_discard(b, &s->run);
    return run_from(b, run, statement);
}
