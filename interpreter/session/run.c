
#include "interpreter/session/run.h"
#include "frontend/analysis/diagnose.h"
#include "interpreter/session/chain.h"
#include "ir/passes/passes.h"
#include "runtime/core/report.h"
#include "runtime/io/file.h"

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

static Unit *analyse_copy(Basalt *b, Arena *arena, Source *source) {
    const Settings settings = session_settings(b);
    source->opening = copy_lines(b, arena, &source->opening);
    source->program = copy_lines(b, arena, &source->program);
    source->retained = (Lines){0};
    store_retain_definitions(&b->store, arena, source);
    source->retained = copy_lines(b, arena, &source->retained);
    return analyse_source(arena, &settings, source);
}

static Run finish_preparing(Basalt *b, const Unit *unit, Source source, LowerOptions options) {
    if (report_errors(unit, &b->reporter) > 0) {
        arena_destroy(unit->arena);
        return (Run){0};
    }
    if (source.runs_program && !options.is_resumed)
        warn_before_running(unit, &b->reporter);
    else if (!options.is_resumed)
        warn_of_unset_arrays(unit, source.opening.count, &b->reporter);
    options.is_resumable = true;
    options.traces = b->traces;
    options.speed = b->speed;
    return (Run){.machine = machine_create(translate(unit, &options, !b->config.no_optimize)),
                 .source = source};
}

Run run_prepare(Basalt *b, Source source, LowerOptions options) {
    const Unit *unit = analyse_copy(b, arena_create(&b->heap), &source);
    return finish_preparing(b, unit, source, options);
}

// An immediate line that is interrupted leaves the stopped program waiting.
static bool can_go_on(const Run *run, BasaltStatus status) {
    const uint32_t statement = machine_statement(run->machine);
    if (statement == NO_INDEX)
        return false;
    return status == BASALT_PAUSED ||
           ((status == BASALT_STOPPED || status == BASALT_INTERRUPTED) &&
            (run->source.runs_program || statement >= run->machine->ir->unit->program_start));
}

static void suspend(Basalt *b, BasaltStatus status) {
    run_discard(b, &b->suspension.run);
    b->suspension = (Suspension){.run = b->running,
                                 .statement = machine_statement(b->running.machine),
                                 .is_after = status == BASALT_STOPPED,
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
    rt->control = run->control;
    basalt_drop_part(rt, BASALT_OWNER_REPLIES);
    b->host.argument_count = 0;

    const BasaltStatus status = machine_run(machine, rt);
    if (status != BASALT_PAUSED && !chain_is_wanted(rt))
        basalt_conclude(rt, status, b->reporter.error_count ? NULL : &b->reporter.first_error);
    b->reporter.error_count += status == BASALT_ERROR;
    b->budget_left = machine->budget;
    run->control = rt->control;
    rt->control = (BasaltControl){0};
    rt->image = &b->idle_image;
    return status;
}

// The run is in b->running throughout, so that it is freed even if memory runs out.
static BasaltStatus run_once(Basalt *b, Run run, uint32_t statement) {
    arena_keep(run.machine->ir->arena);
    b->running = run;
    run.machine->first_statement = statement;
    store_lend(&b->store, run.machine);
    const BasaltStatus status = drive(b, &b->running);
    store_reclaim(&b->store, run.machine);
    if (can_go_on(&b->running, status))
        suspend(b, status);
    else
        run_discard(b, &b->running);
    return status;
}

BasaltStatus run_from(Basalt *b, Run run, uint32_t statement) {
    BasaltStatus status = run.machine ? run_once(b, run, statement) : BASALT_ERROR;
    while (chain_is_wanted(&b->rt)) {
        run = chain_prepare(b, &status);
        if (run.machine)
            status = run_once(b, run, NO_INDEX);
        else
            basalt_finish_parts(&b->rt, BASALT_INTERRUPTED);
    }
    return status;
}

static void close_files(BasaltRuntime *rt, void *unused) {
    (void)unused;
    basalt_close_files(rt, BASALT_NOWHERE);
}

BasaltStatus run_program(Basalt *b, const Lines *opening, bool clears_variables) {
    basalt_start_afresh(&b->rt);
    basalt_drop_part(&b->rt, BASALT_OWNER_OFFERS);
    if (b->rt.parts[BASALT_OWNER_FILES].state)
        basalt_protect(&b->rt, close_files, NULL);
    b->rt.outcome.exit_code = 0;
    run_discard(b, &b->suspension.run);
    store_drop_definitions(&b->store, !b->dialect->run_zeroes_variables);
    const Run run = run_prepare(
        b,
        (Source){.opening = *opening, .program = *listing_lines(&b->listing), .runs_program = true},
        (LowerOptions){0});
    if (run.machine && clears_variables)
        store_drop_variables(&b->store);
    if (b->dialect->rules.fixed_random_start)
        basalt_drop_part(&b->rt, BASALT_OWNER_RANDOM);
    basalt_drop_part(&b->rt, BASALT_OWNER_DATA);
    return run_from(b, run, NO_INDEX);
}

// Most immediate lines stand alone, and then the program need not be translated for them.
static bool needs_program(const Unit *unit, const LowerOptions *options) {
    for (uint32_t i = 0; i < unit->program_start; i++) {
        const Statement *statement = &unit->statements.items[i];
        if (statement->kind == STATEMENT_GOTO
                ? !options->goto_moves_resume_point
                : statement_lists_lines(statement) || statement->kind == STATEMENT_READ)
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
    const LowerOptions options = {.goto_moves_resume_point = b->suspension.run.machine != NULL};
    const Lines opening = {&line, 1, 1};
    Source source = {.opening = opening};
    const Unit *unit = analyse_copy(b, arena_create(&b->heap), &source);
    if (unit_error_count(unit) > 0 || !needs_program(unit, &options))
        return run_from(b, finish_preparing(b, unit, source, options), NO_INDEX);
    arena_destroy(unit->arena);
    source = (Source){.opening = opening, .program = *listing_lines(&b->listing)};
    return run_from(b, run_prepare(b, source, options), NO_INDEX);
}
