#include "interpreter/session/lines.h"

#include "frontend/analysis/diagnose.h"
#include "interpreter/session/blocks.h"
#include "interpreter/session/commands.h"
#include "interpreter/session/files.h"
#include "interpreter/session/inspection.h"
#include "interpreter/session/run.h"

static bool has_good_syntax(Basalt *b, Line line) {
    Arena *scratch = arena_create(&b->heap);
    Settings settings = session_settings(b);
    Source source = {0};
    PUSH(scratch, source.program, line);
    settings.is_fragment = true;
    const Unit *unit = analyse_source(scratch, &settings, &source);
    const bool is_good = report_errors(unit, &b->reporter) == 0;
    arena_destroy(scratch);
    return is_good;
}

// Someone who types in a listing has rarely asked for the default dialect.
static void hint_at_dialect(Basalt *b, Line line) {
    const Dialect *const others[] = {dialect_at(0), dialect_ranked(2), dialect_for_the_rest()};
    Arena *scratch = arena_create(&b->heap);
    Verdict verdicts[COUNT_OF(others)];
    for (size_t i = 0; i < COUNT_OF(others) && !b->has_hinted; i++) {
        const Settings settings = {
            .dialect = others[i], .host = &b->host.routines, .is_fragment = true};
        verdicts[i] = analyse_source(scratch, &settings, &(Source){.program = {&line, 1, 1}})
                          ->lines.items[0]
                          .verdict;
        b->has_hinted = i > 0 && !verdicts[i].error &&
                        (verdicts[0].error || (verdicts[i].mark && b->config.io.input_is_terminal));
        if (b->has_hinted)
            report(&b->reporter, BASALT_SEVERITY_NOTE, NULL, 0,
                   "this prompt reads %s, which %s; for an old listing, type DIALECT %s",
                   b->dialect->name,
                   verdicts[0].error ? "refuses this line" : "prints and computes differently",
                   others[i]->name);
    }
    arena_destroy(scratch);
}

static BasaltStatus take_numbered_line(Basalt *b, Line line) {
    if (!*line_body(&line))
        listing_store(&b->listing, (Line){.number = line.number});
    else if (!b->dialect->has_blocks && !has_good_syntax(b, line)) // a block may span lines
        return BASALT_ERROR;
    else
        listing_store(&b->listing, line);
    b->current_line = line.number;
    return BASALT_OK;
}

BasaltStatus session_take_line(Basalt *b, Line line, bool is_typed) {
    const char *problem = line_inspect(&line);
    if (problem) {
        report_in_line(&b->reporter, BASALT_SEVERITY_ERROR, &line, 0, problem);
        return BASALT_ERROR;
    }
    const CommandKind kind = command_read(line.text, false).kind;
    if (kind == COMMAND_NEW || kind == COMMAND_BYE)
        drop_open_block(b);
    if (basalt_is_in_block(b))
        return take_block_line(b, line);
    const Dialect *declared =
        is_typed && !b->forced_dialect ? dialect_named(dialect_remark(&line)) : NULL;
    if (declared)
        session_set_dialect(b, declared);
    BasaltStatus outcome = BASALT_OK;
    if (is_typed && run_debugging_command(b, line.text, &outcome))
        return outcome;
    if (is_typed && b->confirmer && b->dialect == dialect_at(0) && !b->forced_dialect &&
        !b->has_named_dialect && !b->has_hinted &&
        command_read(line.text, true).kind == COMMAND_NONE)
        hint_at_dialect(b, line);
    if (line.number != UNNUMBERED)
        return take_numbered_line(b, line);
    if (!*line_body(&line))
        return BASALT_OK;
    const char *printed =
        b->dialect->has_dos_commands ? command_argument(line.text, "LLIST") : NULL;
    const Command command =
        printed ? (Command){COMMAND_LIST, "LLIST", printed}
                : command_read(line.text, is_typed && b->dialect->has_letter_commands);
    if (command.kind == COMMAND_NONE)
        return b->dialect->has_blocks ? take_block_line(b, line) : run_immediately(b, line);
    const BasaltStatus status = command_run(b, &command, is_typed);
    return status == BASALT_OK && (command.kind == COMMAND_LOAD || command_runs_file(&command))
               ? session_take_pending(b, command.kind == COMMAND_RUN ||
                                             command_option(b, &command) == 'R')
               : status;
}

static BasaltStatus take_in_turn(Basalt *b, const Lines *lines) {
    BasaltStatus status = BASALT_OK;
    for (uint32_t i = 0; i < lines->count && (status == BASALT_OK || status == BASALT_STOPPED);) {
        Lines numbered = {&lines->items[i], 0, 0};
        for (; i < lines->count && lines->items[i].number != UNNUMBERED; i++)
            numbered.count++;
        if (numbered.count > 0)
            listing_merge(&b->listing, &numbered, session_is_sorted(b));
        else
            status = session_take_line(b, lines->items[i++], false);
    }
    return status;
}

// Among commands the lines are never one unit, which is what shows this mistake.
static void warn_of_wiped_settings(Basalt *b, const Lines *lines) {
    const Settings settings = session_settings(b);
    const Source source = source_in_file_order(b->pending_arena, lines);
    warn_of_wiped_variables(analyse_source(b->pending_arena, &settings, &source), &b->reporter);
}

BasaltStatus session_take_pending(Basalt *b, bool then_runs) {
    Lines lines = b->pending;
    b->pending = (Lines){0};
    lines.count -= then_runs && ends_with_run(&lines);
    BasaltStatus status = BASALT_OK;
    if (then_runs && !first_command(&lines) && !ends_with_run(&lines)) {
        // As one unit, which is how the compiler takes them. With no numbered lines, they are the
        // program.
        const bool is_script = listing_lines(&b->listing)->count == 0;
        if (is_script && lines.count > 0) {
            b->script = lines;
            b->script_arena = b->pending_arena;
            b->pending_arena = NULL;
        }
        status = run_program(b, is_script ? &b->script : &lines, false);
    } else {
        b->is_last_run = false; // CONTINUE may be among the commands
        if (then_runs)
            warn_of_wiped_settings(b, &lines);
        status = take_in_turn(b, &lines);
        if (then_runs && status == BASALT_OK)
            status = run_program(b, &(Lines){0}, b->dialect->run_zeroes_variables);
    }
    drop_pending(b);
    return status;
}
