#include "interpreter/session/inspection.h"

#include "frontend/analysis/diagnose.h"
#include "frontend/language/command.h"
#include "frontend/program/source.h"
#include "frontend/structured/words.h"
#include "interpreter/session/blocks.h"
#include "interpreter/session/checkpoint.h"
#include "interpreter/session/resume.h"
#include "interpreter/session/run.h"
#include "interpreter/session/search.h"
#include "runtime/core/control.h"
#include "runtime/values/elements.h"
#include "support/ascii.h"

#include <stdlib.h>
#include <string.h>

static const Line *line_of_lineage(Basalt *b, uint64_t lineage) {
    const Lines *lines = listing_lines(&b->listing);
    for (uint32_t i = 0; i < lines->count; i++)
        if (lines->items[i].lineage == lineage)
            return &lines->items[i];
    return NULL;
}

// Also drops those whose lines are gone.
static void drop_breakpoint(Basalt *b, uint64_t lineage) {
    Debugger *d = &b->debugger;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < d->breakpoints.count; i++)
        if (d->breakpoints.items[i].lineage != lineage &&
            line_of_lineage(b, d->breakpoints.items[i].lineage))
            d->breakpoints.items[kept++] = d->breakpoints.items[i];
    d->breakpoints.count = kept;
}

static BasaltStatus list_stops(Basalt *b, Arena *scratch) {
    const Debugger *d = &b->debugger;
    Buffer text = {0};
    drop_breakpoint(b, 0);
    for (uint32_t i = 0; i < d->breakpoints.count; i++) {
        const Breakpoint *stop = &d->breakpoints.items[i];
        buffer_format(scratch, &text, "BREAK %ld%s%s\n",
                      (long)line_label(line_of_lineage(b, stop->lineage)),
                      stop->condition ? " IF " : "", stop->condition ? stop->condition : "");
    }
    for (uint32_t i = 0; i < d->watches.count; i++)
        buffer_format(scratch, &text, "WATCH %s\n", d->watches.items[i].text);
    return session_write(b, buffer_text(&text).bytes);
}

// Moves past its number, and reports if there is no such line.
static const Line *take_landmark(Basalt *b, Arena *scratch, const char **argument) {
    const BasaltText name = lex_structured(*argument).span;
    const Unit *unit = analyse_typed(b, scratch, &(Source){0});
    const Landmark *landmark = find_landmark(unit, name);
    *argument = skip_blanks(name.bytes + name.length);
    if (landmark)
        return line_of_lineage(b, unit->lines.items[landmark->first_line].line.lineage);
    report_error(&b->reporter, "there is no label or procedure %.*s", (int)name.length, name.bytes);
    return NULL;
}

// Moves past its name, and reports if there is no such line.
static const Line *take_line_named(Basalt *b, Arena *scratch, const char **argument) {
    if (b->dialect->has_blocks && is_letter(**argument))
        return take_landmark(b, scratch, argument);
    const Lines *lines = listing_lines(&b->listing);
    const int32_t number = **argument == '.' ? b->current_line : read_line_number(argument);
    uint32_t index = number < 0 ? NO_INDEX : listing_find(&b->listing, number);
    for (uint32_t i = 0; b->dialect->has_blocks && index == NO_INDEX && i < lines->count; i++)
        if (line_label(&lines->items[i]) == number && !lines->items[i].is_included)
            index = i;
    *argument = skip_blanks(*argument + (**argument == '.'));
    if (number < 0)
        report_error(&b->reporter, "expected a line number");
    else if (index == NO_INDEX)
        report_error(&b->reporter, "line %ld does not exist", (long)number);
    return index == NO_INDEX ? NULL : &lines->items[index];
}

static bool is_condition(Basalt *b, Arena *scratch, const char *condition) {
    Settings settings = session_settings(b);
    Line test = {.text = arena_format(scratch, "IF %s THEN END", condition), .number = UNNUMBERED};
    settings.is_fragment = true;
    settings.is_lenient = false;
    if (b->dialect->has_blocks) // what its names mean depends on where it stops
        return !analyse_source(scratch, &settings, &(Source){.opening = {&test, 1, 1}})
                    ->syntax_errors ||
               session_fail(b, "expected a test after IF") == BASALT_OK;
    return report_errors(analyse_source(scratch, &settings, &(Source){.opening = {&test, 1, 1}}),
                         &b->reporter) == 0;
}

static BasaltStatus set_breakpoint(Basalt *b, Arena *scratch, const char *argument) {
    if (!*argument)
        return list_stops(b, scratch);
    const Line *line = take_line_named(b, scratch, &argument);
    const char *condition = *argument ? skip_blanks(argument + match_prefix(argument, "IF")) : NULL;
    if (line && condition == argument)
        return session_fail(b, "expected nothing after the line's number, or IF and a test");
    if (!line || (condition && !is_condition(b, scratch, condition)))
        return BASALT_ERROR;
    const Breakpoint stop = {line->lineage,
                             condition ? arena_copy(b->arena, condition, strlen(condition)) : NULL};
    drop_breakpoint(b, stop.lineage);
    PUSH(b->arena, b->debugger.breakpoints, stop);
    return BASALT_OK;
}

static BasaltStatus remove_breakpoint(Basalt *b, Arena *scratch, const char *argument) {
    if (!*argument) {
        b->debugger.breakpoints.count = b->debugger.watches.count = 0;
        return BASALT_OK;
    }
    const Line *line = take_line_named(b, scratch, &argument);
    if (line)
        drop_breakpoint(b, line->lineage);
    return line ? BASALT_OK : BASALT_ERROR;
}

static BasaltStatus remove_watch(Basalt *b, Arena *scratch, const char *argument) {
    Debugger *d = &b->debugger;
    uint32_t kept = 0;
    (void)scratch;
    for (uint32_t i = 0; i < d->watches.count; i++)
        if (*argument && !same_word(text_of(argument), d->watches.items[i].text))
            d->watches.items[kept++] = d->watches.items[i];
    d->watches.count = kept;
    return BASALT_OK;
}

// With blocks, a name's type and scope come from the program. Returns the name that the store has.
static const char *stored_name(Basalt *b, Arena *scratch, const char *variable) {
    Line line = {.text = arena_format(scratch, "WRITE %s", variable), .number = UNNUMBERED};
    const Unit *unit = analyse_typed(b, scratch, &(Source){.opening = {&line, 1, 1}});
    for (uint32_t i = unit->program_start; i-- > 0;) {
        const Statement *statement = &unit->statements.items[i];
        const Expr *item = statement->list.first;
        if (statement->kind == STATEMENT_PRINT && item && item->is_bound)
            return arena_copy(b->arena, item->text.bytes, item->text.length);
    }
    return "";
}

static BasaltStatus set_watch(Basalt *b, Arena *scratch, const char *argument) {
    if (!*argument)
        return list_stops(b, scratch);
    const size_t length = strcspn(argument, "( ");
    Watch watch = {.text = copy_in_capitals(b->arena, argument, strlen(argument)),
                   .name = b->dialect->has_blocks ? stored_name(b, scratch, argument)
                                                  : arena_copy(b->arena, argument, length)};
    const char *rest = skip_blanks(argument + length);
    for (char opener = '(';
         *rest == opener && watch.rank < BASALT_MAX_ARRAY_RANK && is_digit(*skip_blanks(rest + 1));
         opener = ',') {
        char *end = NULL;
        watch.subscripts[watch.rank++] = strtoul(rest + 1, &end, 10);
        rest = skip_blanks(end);
    }
    if ((strcmp(rest, watch.rank ? ")" : "") != 0 &&
         !(b->dialect->has_blocks && match_prefix(rest, ")."))) ||
        !basalt_get_value(b, watch.name, NULL, 0, &(BasaltValue){0, NULL, 0}))
        return session_fail(b, "expected a variable after WATCH, or an element such as A(3)");
    remove_watch(b, scratch, argument);
    PUSH(b->arena, b->debugger.watches, watch);
    return BASALT_OK;
}

// With no stopped program, it starts one and stops before its first line.
static BasaltStatus stride(Basalt *b, Stride kind, const char *argument) {
    if (*argument)
        return session_fail(b, "expected nothing after STEP or OVER");
    const bool is_stopped = b->suspension.run.machine && !b->suspension.has_ended;
    b->debugger.stride = kind;
    b->debugger.depth = is_stopped ? b->suspension.run.control.open_gosubs : 0;
    const BasaltStatus status = is_stopped
                                    ? resume_program(b)
                                    : run_program(b, &(Lines){0}, b->dialect->run_zeroes_variables);
    b->debugger.stride = STRIDE_NONE;
    return status;
}

static BasaltStatus step_into(Basalt *b, Arena *scratch, const char *argument) {
    (void)scratch;
    return stride(b, STRIDE_INTO, argument);
}

static BasaltStatus step_over(Basalt *b, Arena *scratch, const char *argument) {
    (void)scratch;
    return stride(b, STRIDE_OVER, argument);
}

static void add_array(const Basalt *b, Arena *scratch, Buffer *text, const char *name,
                      const BasaltArray *array) {
    enum { SHOWN = 8 };
    buffer_format(scratch, text, "%s", name);
    for (uint32_t i = 0; i < array->rank; i++)
        buffer_format(scratch, text, "%s%s%ld", i ? ", " : "",
                      array->lowest[i] ? arena_format(scratch, "%ld TO ", (long)array->lowest[i])
                                       : "",
                      (long)array->lowest[i] + (long)array->extents[i] - 1);
    buffer_format(scratch, text, ") =");
    for (int64_t i = 0; i < SHOWN && i < (int64_t)array->count; i++) {
        char shown[40];
        const BasaltText item =
            strchr(name, '$') ? basalt_text_at(array, i) : (BasaltText){NULL, 0};
        show_value(b,
                   strchr(name, '$') ? (BasaltValue){0, item.length ? item.bytes : "", item.length}
                                     : (BasaltValue){basalt_any_number_at(array, i), NULL, 0},
                   name, shown, sizeof shown);
        buffer_format(scratch, text, "%s %s", i ? "," : "", shown);
    }
    buffer_format(scratch, text, "%s\n", array->count > SHOWN ? ", ..." : "");
}

static int compare_variables(const void *left, const void *right) {
    return strcmp(((const Variable *)left)->name, ((const Variable *)right)->name);
}

static BasaltStatus show_variables(Basalt *b, Arena *scratch, const char *argument) {
    const uint32_t count = b->store.variables.count;
    Variable *sorted = NEW_ARRAY(scratch, Variable, count);
    Buffer text = {0};
    for (uint32_t i = 0; i < count; i++)
        sorted[i] = b->store.variables.items[i];
    qsort(sorted, count, sizeof *sorted, compare_variables);
    for (const Variable *v = sorted; v < sorted + count; v++) {
        char shown[300];
        BasaltValue value;
        if (is_hidden_name(v->name) ||
            (*argument &&
             !match_prefix(v->name, copy_in_capitals(scratch, argument, strlen(argument)))))
            continue;
        if (v->type == TYPE_ARRAY && ((const BasaltArray *)v->value)->elements) {
            add_array(b, scratch, &text, v->name, v->value);
        } else if (v->type != TYPE_ARRAY && basalt_get_value(b, v->name, NULL, 0, &value)) {
            show_value(b, value, v->name, shown, sizeof shown);
            buffer_format(scratch, &text, "%s = %s\n", v->name, shown);
        }
    }
    return session_write(b, buffer_text(&text).bytes);
}

// From the innermost out.
static BasaltStatus show_frames(Basalt *b, Arena *scratch, const char *argument) {
    enum { SHOWN = 40 };
    const Run *run = &b->suspension.run;
    Buffer text = {0};
    if (*argument || !run->machine)
        return session_fail(b, *argument ? "expected nothing after WHERE"
                                         : "there is no stopped program");
    const Unit *unit = run->machine->ir->unit;
    const uint32_t here = unit->statements.items[b->suspension.statement].line;
    buffer_format(scratch, &text, "at %s\n",
                  here == NO_INDEX ? "the end" : unit->lines.items[here].line.text);
    for (const BasaltFrame *frame = run->control.top; frame > run->control.bottom; frame--) {
        const Statement *opener =
            &unit->statements.items[run->machine->ir->openers.items[frame->address]];
        if (run->control.top - frame == SHOWN) {
            buffer_format(scratch, &text, "and %ld more\n", (long)(frame - run->control.bottom));
            break;
        }
        buffer_format(scratch, &text, "%s %s\n",
                      frame->key == BASALT_KEY_GOSUB ? "called from" : "in the loop of",
                      unit->lines.items[opener->line].line.text);
    }
    return session_write(b, text.items);
}

bool run_debugging_command(Basalt *b, const char *line, BasaltStatus *status) {
    static const struct {
        const char *word;
        BasaltStatus (*run)(Basalt *b, Arena *scratch, const char *argument);
    } commands[] = {
        {"BREAK", set_breakpoint}, {"UNBREAK", remove_breakpoint}, {"STEP", step_into},
        {"OVER", step_over},       {"WATCH", set_watch},           {"UNWATCH", remove_watch},
        {"VARS", show_variables},  {"WHERE", show_frames},         {"FIND", find_in_listing}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *argument = command_argument(line, commands[i].word);
        if (!argument ||
            host_routine_find(&b->host.routines, text_of(commands[i].word), true) != NO_INDEX)
            continue;
        Arena *scratch = arena_create(&b->heap);
        const BasaltText trimmed = basalt_trim(text_of(argument));
        *status = commands[i].run(b, scratch, arena_copy(scratch, trimmed.bytes, trimmed.length));
        arena_destroy(scratch);
        return true;
    }
    return false;
}
