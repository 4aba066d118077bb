
#include "interpreter/session/run.h"
#include "frontend/analysis/diagnose.h"
#include "interpreter/session/chain.h"
#include "interpreter/session/profile.h"
#include "ir/pipeline/pipeline.h"
#include "runtime/core/control.h"
#include "runtime/core/report.h"
#include "runtime/io/file.h"
#include "runtime/io/offers.h"
#include "runtime/io/open.h"

#include <string.h>

// A waiting run must not depend on the listing, which may be edited.
static Lines copy_lines(Basalt *b, Arena *arena, const Lines *lines) {
    Lines copies = {0};
    for (uint32_t i = 0; i < lines->count; i++) {
        Line line = lines->items[i];
        line.text = arena_copy(arena, line.text, strlen(line.text));
        if (!line.id)
            line.id = line.lineage = ++b->listing.last_id;
        PUSH(arena, copies, line);
    }
    return copies;
}

static Unit *analyse_copy(Basalt *b, Arena *arena, Source *source, const struct Instance *scope) {
    Settings settings = session_settings(b);
    settings.scope = scope;
    source->opening = copy_lines(b, arena, &source->opening);
    source->program = copy_lines(b, arena, &source->program);
    source->retained = (Lines){0};
    store_retain_definitions(&b->store, arena, source);
    source->retained = copy_lines(b, arena, &source->retained);
    return analyse_source(arena, &settings, source);
}

static bool may_open_prompt(const Unit *unit) {
    for (uint32_t i = 0; unit->settings.dialect->stop_opens_prompt && i < unit->program_end; i++)
        if (unit->statements.items[i].kind == STATEMENT_STOP)
            return true;
    return false;
}

static Run finish_preparing(Basalt *b, const Unit *unit, Source source, LowerOptions options) {
    if (report_errors_for_run(unit, options.is_resumed, &b->reporter) > 0) {
        arena_destroy(unit->arena);
        return (Run){0};
    }
    if (source.runs_program && !options.is_resumed)
        warn_before_running(unit, &b->reporter);
    else if (!options.is_resumed)
        warn_of_unset_arrays(unit, source.opening.count, &b->reporter);
    options.is_resumable = !b->is_last_run || may_open_prompt(unit);
    options.owns_variables = !options.is_resumable;
    options.traces = b->traces;
    options.paces_statements = basalt_is_set_speed(b->rt.settings.speed);
    options.skipped_pass = b->skipped_pass;
    options.counts_lines = b->profiles;
    options.meters_text = b->step_limit > 0;
    options.has_checkpoints = debugger_is_on(&b->debugger);
    return (Run){.machine = machine_create(
                     translate(unit, &options, !b->config.no_optimize && !options.has_checkpoints)),
                 .has_checkpoints = options.has_checkpoints,
                 .source = source};
}

Run run_prepare(Basalt *b, Source source, LowerOptions options) {
    const Unit *unit = analyse_copy(b, arena_create(&b->heap), &source, NULL);
    return finish_preparing(b, unit, source, options);
}

// An immediate line that is interrupted leaves the stopped program waiting.
static bool can_go_on(const Basalt *b, const Run *run, BasaltStatus status) {
    const uint32_t statement = machine_statement(run->machine);
    if (statement == NO_INDEX || !run->machine->ir->is_resumable)
        return false;
    const Unit *unit = run->machine->ir->unit;
    if (status == BASALT_OK) // only a person at the prompt would ask
        return b->confirmer && b->dialect->continues_after_end &&
               statement >= unit->program_start &&
               unit->statements.items[statement].kind == STATEMENT_END &&
               unit->statements.items[statement].line != NO_INDEX;
    return status == BASALT_PAUSED ||
           (status == BASALT_ERROR && statement >= run->machine->ir->unit->program_start &&
            run->control.bottom) ||
           ((status == BASALT_STOPPED || status == BASALT_INTERRUPTED) &&
            (run->source.runs_program || statement >= run->machine->ir->unit->program_start));
}

static void suspend(Basalt *b, BasaltStatus status) {
    run_discard(b, &b->suspension.run);
    b->suspension = (Suspension){.run = b->running,
                                 .statement = machine_statement(b->running.machine),
                                 .has_failed = status == BASALT_ERROR,
                                 .has_ended = status == BASALT_OK,
                                 .is_after = status == BASALT_STOPPED || status == BASALT_OK,
                                 .listing_revision = b->listing.revision,
                                 .definition_revision = b->store.definition_revision,
                                 .traces = b->traces};
    b->running = (Run){0};
}

static BasaltStatus drive(Basalt *b, Run *run) {
    Machine *machine = run->machine;
    BasaltRuntime *rt = &b->rt;

    machine->interrupt = &b->interrupt;
    machine->budget = b->budget_left;
    machine->is_strict = b->step_limit > 0 && (b->budget == 0 || b->step_limit <= b->budget);
    rt->steps_left = machine->is_strict ? &machine->budget : NULL;
    if (b->memory_limit)
        rt->memory_limit = b->memory_limit > b->heap.used ? b->memory_limit - b->heap.used : 0;
    if (b->profiles)
        profile_begin(b, machine->ir->unit);
    rt->control = run->control;
    basalt_drop_part(rt, BASALT_OWNER_REPLIES);
    b->host.argument_count = 0;

    const BasaltStatus status = machine_run(machine, rt);
    if (status == BASALT_ERROR && rt->outcome.at >= 0 &&
        rt->image->places[rt->outcome.at].line >= 0)
        b->current_line = rt->image->places[rt->outcome.at].line;
    if (status != BASALT_PAUSED && !basalt_wanted_succession(rt, status) &&
        (!b->debugger.is_probing || status == BASALT_ERROR))
        basalt_conclude(rt, status, b->reporter.error_count ? NULL : &b->reporter.first_error);
    b->reporter.error_count += status == BASALT_ERROR;
    b->budget_left = machine->budget;
    b->callouts.wants_pause = false;
    rt->steps_left = NULL;
    if (b->profiles)
        profile_report(b, machine->ir->unit);
    run->control = rt->control;
    rt->control = (BasaltControl){0};
    rt->image = &b->idle_image;
    return status;
}

// A run that has ended is kept in place of any other that shares its slot.
static void put_away(Basalt *b, Run *run) {
    Run *slot = &b->prepared[0];
    while (slot->machine && slot + 1 < b->prepared + MOST_PREPARED)
        slot++;
    run_discard(b, run->key ? slot : run);
    if (!run->key)
        return;
    basalt_control_release(&b->rt, &run->control);
    run->control = (BasaltControl){0};
    *slot = *run;
    *run = (Run){0};
}

static Run take_prepared(Basalt *b, int64_t key, Source source) {
    if (b->prepared_revision != b->listing.revision || key == 0)
        session_drop_prepared(b);
    b->prepared_revision = b->listing.revision;
    for (Run *slot = b->prepared; slot < b->prepared + MOST_PREPARED; slot++)
        if (slot->machine && slot->key == key) {
            const Run run = *slot;
            *slot = (Run){0};
            machine_reset(run.machine);
            return run;
        }
    Run run = run_prepare(b, source, (LowerOptions){0});
    run.key = key;
    return run;
}

// The run is in b->running throughout, so that it is freed even if memory runs out.
static BasaltStatus run_once(Basalt *b, Run run, uint32_t statement) {
    arena_keep(run.machine->ir->arena);
    b->running = run;
    run.machine->first_statement = statement;
    store_lend(&b->store, run.machine);
    const BasaltStatus status = drive(b, &b->running);
    store_reclaim(&b->store, run.machine);
    if (can_go_on(b, &b->running, status))
        suspend(b, status);
    else
        put_away(b, &b->running);
    return status;
}

BasaltStatus run_chained(Basalt *b, BasaltStatus status) {
    for (BasaltSuccession *chain = NULL; (chain = basalt_wanted_succession(&b->rt, status));) {
        char jump[32];
        snprintf(jump, sizeof jump, "GOTO %ld", (long)chain->line);
        Line line = {.text = jump, .number = UNNUMBERED};
        Run run = {0};
        status = chain_load(b, chain);
        if (status == BASALT_OK && chain->runs) {
            run = run_prepare(b,
                              (Source){.opening = {&line, chain->line >= 0, 1},
                                       .program = *listing_lines(&b->listing),
                                       .runs_program = chain->line < 0},
                              (LowerOptions){0});
            status = run.machine ? run_once(b, run, NO_INDEX) : BASALT_ERROR;
        }
        if (!run.machine)
            basalt_finish_parts(&b->rt, BASALT_INTERRUPTED);
    }
    return status;
}

// One that fails stops the run too.
static bool condition_holds(Basalt *b, const char *condition) {
    char text[BASALT_MAX_LINE_BYTES + 16];
    snprintf(text, sizeof text, "IF %s THEN END", condition);
    b->debugger.is_probing = true;
    const BasaltStatus status = run_immediately(b, (Line){.text = text, .number = UNNUMBERED});
    b->debugger.is_probing = false;
    return b->debugger.must_stop || status == BASALT_ERROR;
}

static void announce_stop(Basalt *b) {
    const Debugger *d = &b->debugger;
    const Ir *ir = b->suspension.run.machine->ir;
    const uint32_t line = ir->unit->statements.items[b->suspension.statement].line;
    b->rt.image = &ir->image;
    basalt_finish_parts(&b->rt, BASALT_INTERRUPTED);
    b->rt.image = &b->idle_image;
    if (d->change[0])
        report(&b->reporter, BASALT_SEVERITY_PLAIN, NULL, 0, "%s", d->change);
    if (line != NO_INDEX)
        report(&b->reporter, BASALT_SEVERITY_PLAIN, NULL, 0, "Stopped %s %s",
               ir->unit->lines.items[line].first_statement + ir->unit->has_events <
                       b->suspension.statement
                   ? "within"
                   : "before",
               ir->unit->lines.items[line].line.text);
    b->current_line = d->line;
}

BasaltStatus run_from(Basalt *b, Run run, uint32_t statement) {
    Debugger *d = &b->debugger;
    if (!run.machine)
        return BASALT_ERROR;
    d->is_fresh = !d->is_probing;
    BasaltStatus status = run_chained(b, run_once(b, run, statement));
    while (status == BASALT_PAUSED && d->has_paused && b->suspension.run.machine) {
        d->has_paused = false;
        if (d->must_stop || condition_holds(b, d->condition)) {
            announce_stop(b);
            return BASALT_STOPPED;
        }
        run = b->suspension.run;
        b->suspension.run = (Run){0};
        d->is_resumed = true;
        status = run_chained(b, run_once(b, run, b->suspension.statement));
    }
    return status;
}

static void close_files(BasaltRuntime *rt, void *unused) {
    (void)unused;
    basalt_close_files(rt, BASALT_NOWHERE);
}

BasaltStatus run_program(Basalt *b, const Lines *opening, bool clears_variables) {
    basalt_start_afresh(&b->rt);
    basalt_drop_part(&b->rt, BASALT_OWNER_ADDRESSES);
    if (b->rt.parts[BASALT_OWNER_FILES].state &&
        basalt_protect(&b->rt, close_files, NULL) != BASALT_OK)
        return session_fail(b, "%s", b->rt.outcome.cause);
    b->rt.outcome.exit_code = 0;
    b->debugger.is_resumed = false;
    run_discard(b, &b->suspension.run);
    store_drop_definitions(&b->store, !b->dialect->run_zeroes_variables);
    const bool may_repeat = opening->count == 0 || opening->items == b->script.items;
    const Run run = take_prepared(b, may_repeat ? WHOLE_PROGRAM : 0,
                                  (Source){.opening = *opening,
                                           .program = *listing_lines(&b->listing),
                                           .runs_program = true});
    if (run.machine && clears_variables)
        store_drop_variables(&b->store);
    if (b->dialect->rules.fixed_random_start)
        basalt_drop_part(&b->rt, BASALT_OWNER_RANDOM);
    basalt_drop_part(&b->rt, BASALT_OWNER_DATA);
    return run_from(b, run, NO_INDEX);
}

BasaltStatus run_subroutine(Basalt *b, int32_t line) {
    char text[32];
    snprintf(text, sizeof text, "GOSUB %ld", (long)line);
    Line call = {.text = text, .number = UNNUMBERED};
    if (line < 0 || listing_find(&b->listing, line) == NO_INDEX)
        return session_fail(b, "line %ld does not exist", (long)line);
    return run_from(
        b,
        take_prepared(b, (int64_t)line + 1,
                      (Source){.opening = {&call, 1, 1}, .program = *listing_lines(&b->listing)}),
        NO_INDEX);
}

Run prepare_procedures(Basalt *b) {
    b->is_called_by_name = true;
    return take_prepared(b, ANY_PROCEDURE, (Source){.program = *listing_lines(&b->listing)});
}

const Unit *analyse_typed(Basalt *b, Arena *arena, Source *source) {
    const Suspension *s = &b->suspension;
    const Unit *stopped = s->run.machine && s->listing_revision == b->listing.revision
                              ? s->run.machine->ir->unit
                              : NULL;
    const uint32_t line = stopped ? stopped->statements.items[s->statement].line : NO_INDEX;
    source->program = *listing_lines(&b->listing);
    return analyse_copy(b, arena, source,
                        line == NO_INDEX ? NULL : stopped->lines.items[line].scope);
}

BasaltStatus run_lines(Basalt *b, const Lines *lines) {
    Source source = {.opening = *lines};
    const Unit *unit = analyse_typed(b, arena_create(&b->heap), &source);
    return run_from(b, finish_preparing(b, unit, source, (LowerOptions){0}), NO_INDEX);
}

// Most immediate lines stand alone, and then the program need not be translated for them.
static bool needs_program(const Unit *unit, const LowerOptions *options) {
    for (uint32_t i = 0; i < unit->program_start; i++) {
        const Statement *statement = &unit->statements.items[i];
        if (statement->kind == STATEMENT_GOTO
                ? !options->goto_moves_resume_point
                : statement_lists_lines(statement) || statement->kind == STATEMENT_READ ||
                      statement->kind == STATEMENT_RESUME_NEXT)
            return true;
    }
    // What looks like a new array may be a function whose DEF has not run.
    for (uint32_t i = 0; i < unit->arrays.list.count; i++) {
        const Symbol *array = &unit->arrays.list.items[i];
        if (symbol_is_unset_array(unit, array))
            return true;
    }
    return false;
}

BasaltStatus run_immediately(Basalt *b, Line line) {
    const LowerOptions options = {.goto_moves_resume_point = b->suspension.run.machine != NULL &&
                                                             !b->suspension.has_failed &&
                                                             !b->suspension.has_ended};
    const Lines opening = {&line, 1, 1};
    Source source = {.opening = opening};
    if (b->dialect->has_blocks)
        return run_lines(b, &opening);
    const Unit *unit = analyse_copy(b, arena_create(&b->heap), &source, NULL);
    if (unit_error_count(unit) > 0 || !needs_program(unit, &options))
        return run_from(b, finish_preparing(b, unit, source, options), NO_INDEX);
    arena_destroy(unit->arena);
    source = (Source){.opening = opening, .program = *listing_lines(&b->listing)};
    return run_from(b, run_prepare(b, source, options), NO_INDEX);
}
