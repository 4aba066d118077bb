// The entry points that create, load and run. Each traps running out of memory.
#include "frontend/analysis/diagnose.h"
#include "interpreter/session/checkpoint.h"
#include "interpreter/session/files.h"
#include "interpreter/session/host.h"
#include "interpreter/session/lines.h"
#include "interpreter/session/procedures.h"
#include "interpreter/session/resume.h"
#include "interpreter/session/run.h"
#include "runtime/io/print.h"
#include "runtime/values/text.h"
#include "support/ascii.h"

#include <stdlib.h>

typedef struct Call {
    Basalt *basalt;
    BasaltStatus (*body)(Basalt *b, const void *argument);
    const void *argument;
    BasaltStatus status;
} Call;

static void perform(void *argument) {
    Call *call = argument;
    call->status = call->body(call->basalt, call->argument);
}

static BasaltStatus enter(Basalt *b, BasaltStatus (*body)(Basalt *, const void *),
                          const void *argument) {
    if (b->is_busy)
        return BASALT_ERROR;
    Call call = {b, body, argument, BASALT_ERROR};
    b->is_busy = true;
    b->reporter.error_count = 0;
    b->budget_left = b->budget ? b->budget : UINT64_MAX;
    if (b->step_limit && b->step_limit < b->budget_left)
        b->budget_left = b->step_limit;
    b->heap.limit = !b->memory_limit                      ? 0
                    : b->memory_limit > b->rt.memory_used ? b->memory_limit - b->rt.memory_used
                                                          : 1;
    if (!heap_try(&b->heap, perform, &call)) {
        run_discard(b, &b->running);
        report_error(&b->reporter, "out of memory");
    }
    b->is_busy = false;
    b->heap.limit = 0;
    return call.status;
}

static bool is_interrupted(void *engine) {
    Basalt *b = ((Callouts *)engine)->owner;
    return atomic_load(&b->interrupt);
}

static void set_up(void *argument) {
    Basalt *b = argument;
    b->arena = b->listing.arena = arena_create(&b->heap);
    arena_keep(b->arena);
    if (b->config.encoding)
        b->config.encoding = arena_copy(b->arena, b->config.encoding, strlen(b->config.encoding));
}

Basalt *basalt_create(const BasaltConfig *config) {
    const BasaltConfig chosen = config ? *config : (BasaltConfig){0};
    const Dialect *forced = chosen.dialect ? dialect_named(text_of(chosen.dialect)) : NULL;
    if ((chosen.dialect && !forced) || (chosen.encoding && !encoding_is_known(chosen.encoding)))
        return NULL;
    Basalt *b = calloc(1, sizeof *b);
    if (!b)
        return NULL;
    b->config = chosen;
    b->reporter.io = &b->config.io;
    b->forced_dialect = forced;
    b->dialect = forced ? forced : dialect_at(0);
    b->idle_image.rules = b->dialect->rules;
    b->store.heap = &b->heap;
    atomic_init(&b->interrupt, false);
    basalt_runtime_init(&b->rt, &b->idle_image, &b->config.io);
    b->store.rt = &b->rt;
    b->rt.settings =
        (BasaltSettings){.screen = chosen.screen, .allows_files = chosen.allow_program_files};
    b->callouts = (Callouts){.owner = b,
                             .move_resume_point = resume_at_line,
                             .pass = host_pass_value,
                             .call = host_call_routine,
                             .check = debugger_check};
    b->rt.engine = &b->callouts;
    b->rt.interrupted = is_interrupted;
    if (heap_try(&b->heap, set_up, b))
        return b;
    basalt_destroy(b);
    return NULL;
}

void basalt_destroy(Basalt *basalt) {
    if (!basalt)
        return;
    run_discard(basalt, &basalt->suspension.run);
    session_drop_prepared(basalt);
    listing_clear(&basalt->listing);
    store_drop_variables(&basalt->store);
    store_drop_definitions(&basalt->store, false);
    for (size_t i = 0; i < BASALT_MAX_HOST_ARGUMENTS; i++)
        basalt_string_release(&basalt->rt, &basalt->host.texts[i]);
    basalt_runtime_release(&basalt->rt);
    heap_release(&basalt->heap);
    free(basalt);
}

const BasaltError *basalt_error(const Basalt *basalt) {
    return &basalt->reporter.first_error;
}

static BasaltStatus load_text(Basalt *b, const void *origin) {
    Origin copy = *(const Origin *)origin;
    session_drop_prepared(b);
    return files_load(b, &copy, 1, false);
}

BasaltStatus basalt_load_text(Basalt *basalt, const char *name, const char *text, size_t length) {
    return enter(basalt, load_text, &(Origin){name, {text ? text : "", length}});
}

static BasaltStatus check_text(Basalt *b, const void *origin) {
    Origin copy = *(const Origin *)origin;
    Arena *scratch = arena_create(&b->heap);
    const LoadOptions options = {.dialect = b->forced_dialect,
                                 .fallback = b->has_named_dialect ? b->dialect : NULL,
                                 .host = &b->host.routines,
                                 .script = {.encodings = session_encodings(b),
                                            .refuses_load = !b->config.allow_program_files}};
    Program program;
    if (program_load(scratch, &b->reporter, &copy, 1, &options, &program)) {
        Settings settings = session_settings(b);
        const Source source = source_of_lines(scratch, &program.script.lines, program.dialect);
        settings.dialect = program.dialect;
        const Unit *unit = analyse_source(scratch, &settings, &source);
        if (report_errors(unit, &b->reporter) == 0)
            warn_before_running(unit, &b->reporter);
    }
    arena_destroy(scratch);
    return b->reporter.error_count ? BASALT_ERROR : BASALT_OK;
}

BasaltStatus basalt_check_text(Basalt *basalt, const char *name, const char *text, size_t length) {
    return enter(basalt, check_text, &(Origin){name, {text ? text : "", length}});
}

typedef struct Paths {
    const char *const *items;
    size_t count;
} Paths;

static BasaltStatus load_files(Basalt *b, const void *argument) {
    const Paths *paths = argument;
    session_drop_prepared(b);
    Arena *scratch = arena_create(&b->heap);
    Origin *origins = NEW_ARRAY(scratch, Origin, paths->count);
    for (size_t i = 0; i < paths->count; i++)
        origins[i].path = paths->items[i];
    const BasaltStatus status = files_load(b, origins, paths->count, false);
    arena_destroy(scratch);
    return status;
}

BasaltStatus basalt_load_files(Basalt *basalt, const char *const *paths, size_t count) {
    return enter(basalt, load_files, &(Paths){paths, count});
}

static BasaltStatus run(Basalt *b, const void *unused) {
    (void)unused;
    return session_take_pending(b, true);
}

// An interrupt that came too late to stop anything must not linger for the next call.
static BasaltStatus enter_running(Basalt *b, BasaltStatus (*body)(Basalt *, const void *),
                                  const void *argument) {
    const BasaltStatus status = enter(b, body, argument);
    if (status == BASALT_PAUSED || b->is_busy)
        return status;
    return atomic_exchange(&b->interrupt, false) && status == BASALT_OK ? BASALT_INTERRUPTED
                                                                        : status;
}

BasaltStatus basalt_run(Basalt *basalt) {
    return enter_running(basalt, run, NULL);
}

BasaltStatus basalt_run_last(Basalt *basalt) {
    basalt->is_last_run = true;
    const BasaltStatus status = basalt_run(basalt);
    basalt->is_last_run = false;
    return status;
}

static BasaltStatus call_line(Basalt *b, const void *line) {
    const BasaltStatus status = session_take_pending(b, false);
    return status == BASALT_OK ? run_subroutine(b, *(const int32_t *)line) : status;
}

BasaltStatus basalt_call_line(Basalt *basalt, int32_t line) {
    return enter_running(basalt, call_line, &line);
}

static BasaltStatus call_by_name(Basalt *b, const void *call) {
    const BasaltStatus status = session_take_pending(b, false);
    return status == BASALT_OK ? run_procedure(b, call) : status;
}

BasaltStatus basalt_call_procedure(Basalt *basalt, const char *name, BasaltValue *arguments,
                                   size_t count, BasaltValue *result) {
    return enter_running(basalt, call_by_name, &(ProcedureCall){name, arguments, count, result});
}

// If the statement jumps away, the pause comes when the run next looks at its budget.
void basalt_pause(Basalt *basalt) {
    if (!basalt->running.machine)
        return;
    basalt->callouts.wants_pause = true;
    basalt->running.machine->budget = 0;
    basalt->running.machine->is_strict = false;
    basalt->rt.steps_left = NULL;
}

void basalt_set_memory_limit(Basalt *basalt, size_t bytes) {
    basalt->memory_limit = bytes;
    basalt->rt.memory_limit = bytes ? bytes : SIZE_MAX;
}

void basalt_set_step_limit(Basalt *basalt, uint64_t steps) {
    if (!basalt->is_busy)
        session_drop_prepared(basalt);
    basalt->step_limit = steps;
}

static BasaltStatus resume(Basalt *b, const void *unused) {
    (void)unused;
    return resume_program(b);
}

BasaltStatus basalt_resume(Basalt *basalt) {
    return enter_running(basalt, resume, NULL);
}

static BasaltStatus execute(Basalt *b, const void *argument) {
    const char *text = argument, *rest = NULL;
    const size_t length = measure_line(text, &rest);
    if (*rest)
        return session_fail(b, "expected one line");
    session_drop_prepared(b);
    BasaltStatus status = session_take_pending(b, false);
    if (status == BASALT_OK) {
        Arena *scratch = arena_create(&b->heap);
        status = session_take_line(b, (Line){.text = arena_copy(scratch, text, length)}, true);
        arena_destroy(scratch);
    }
    // A prompt drawn over an open line would hide it.
    if (basalt_line_is_open(&b->rt) && b->config.io.input_is_terminal &&
        b->config.io.output_is_terminal && status != BASALT_PAUSED)
        session_write(b, "\n");
    return status;
}

BasaltStatus basalt_execute(Basalt *basalt, const char *line) {
    return enter_running(basalt, execute, line);
}

void basalt_set_budget(Basalt *basalt, uint64_t steps) {
    basalt->budget = steps;
}

void basalt_interrupt(Basalt *basalt) {
    atomic_store(&basalt->interrupt, true);
}

const char *basalt_dialect(const Basalt *basalt) {
    return basalt->dialect->name;
}

const char *basalt_line_at(const Basalt *basalt, size_t index) {
    const Lines *lines = listing_lines((Listing *)&basalt->listing);
    return index < lines->count ? lines->items[index].text : NULL;
}

BasaltRuntime *basalt_runtime_of(Basalt *basalt) {
    return &basalt->rt;
}

void basalt_set_usual_dialect(Basalt *basalt, const char *name) {
    basalt->has_named_dialect = true;
    if (!basalt->forced_dialect)
        session_set_dialect(basalt, dialect_named(text_of(name)));
}

void basalt_expect_script(Basalt *basalt) {
    basalt->is_script = true;
}

int32_t basalt_current_line(const Basalt *basalt) {
    return basalt->current_line;
}

void basalt_skip_pass(Basalt *basalt, const char *name) {
    basalt->skipped_pass = name;
}

void basalt_choose_pc(Basalt *basalt, const char *code_page, BasaltMachineName machine) {
    basalt->pc = (PcChoices){code_page, machine};
}

void basalt_set_confirmation(Basalt *basalt, Confirmation *confirm, void *user) {
    basalt->confirm = confirm;
    basalt->confirmer = user;
}
