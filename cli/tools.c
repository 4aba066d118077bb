#include "cli/tools.h"

#include "cli/build.h"
#include "cli/companions.h"
#include "codegen/depfile.h"
#include "codegen/emit.h"
#include "frontend/analysis/diagnose.h"
#include "frontend/analysis/slips.h"
#include "frontend/language/command.h"
#include "ir/pipeline/pipeline.h"
#include "ir/print.h"
#include "support/ascii.h"
#include "support/file.h"

#include <errno.h>

typedef struct Tool {
    const Options *options;
    Reporter *reporter;
    Origin *origins;
    size_t count;
    Heap heap;
    Arena *arena;
    Program program;
    BasaltStatus status;
} Tool;

#define fail(tool, ...) (report_error((tool)->reporter, __VA_ARGS__), BASALT_ERROR)

BasaltStatus write_standard_output(Reporter *reporter, BasaltText text) {
    const int problem = reporter->io->write(reporter->io->user, text.bytes, text.length);
    if (problem && problem != EPIPE)
        report_error(reporter, "cannot write the output: %s", strerror(problem));
    return problem == EPIPE ? BASALT_CLOSED : problem ? BASALT_ERROR : BASALT_OK;
}

static BasaltStatus write_output(const Tool *t, const char *path, BasaltText text) {
    if (!path || strcmp(path, "-") == 0)
        return write_standard_output(t->reporter, text);
    const int problem = file_replace(t->arena, path, text, FILE_TEXT);
    return problem ? fail(t, "cannot write %s: %s", path, strerror(problem)) : BASALT_OK;
}

static LoadOptions load_options(const Options *options) {
    return (LoadOptions){
        .dialect = options->dialect,
        .fallback = options->usual_dialect,
        .script = {.encodings = {.forced = options->encoding, .code_page = options->pc.code_page},
                   .refuses_load = options->is_sandboxed}};
}

static BasaltStatus renumber(const Tool *t) {
    const LoadOptions options = load_options(t->options);
    BasaltText bytes = {NULL, 0};
    if (!renumber_file(t->arena, t->reporter, t->origins, &options, t->options->is_lenient,
                       t->options->numbering, &bytes))
        return BASALT_ERROR;
    return write_output(t, t->origins->path, bytes);
}

static BasaltStatus list(Tool *t) {
    LoadOptions options = load_options(t->options);
    options.script.keeps_load = true;
    Buffer text = {0};
    if (!program_load(t->arena, t->reporter, t->origins, t->count, &options, &t->program))
        return BASALT_ERROR;
    for (uint32_t i = 0; i < t->program.script.lines.count; i++)
        buffer_format(t->arena, &text, "%s\n", t->program.script.lines.items[i].text);
    return write_standard_output(t->reporter, buffer_text(&text));
}

static bool refuse_command(const Tool *t) {
    const Line *line = first_command(&t->program.script.lines);
    if (!line || t->options->action == ACTION_CHECK || t->program.dialect->has_blocks)
        return false;
    const char *message = arena_format(t->arena, "%s is a command, which cannot be compiled",
                                       command_read(line->text, false).word);
    report_in_line(t->reporter, BASALT_SEVERITY_ERROR, line,
                   (uint32_t)(line_body(line) - line->text), message);
    return true;
}

// Returns NULL if the program has errors.
static const Unit *analyse(Tool *t) {
    const Options *o = t->options;
    const LoadOptions options = load_options(o);
    if (!program_load(t->arena, t->reporter, t->origins, t->count, &options, &t->program))
        return NULL;
    const Settings settings = {.dialect = t->program.dialect,
                               .pc = o->pc,
                               .is_lenient = o->is_lenient,
                               .exports_procedures = o->entry != NULL,
                               .refuses_commands = o->is_sandboxed};
    const Source source = source_of_lines(t->arena, &t->program.script.lines, t->program.dialect);
    const Unit *unit = analyse_source(t->arena, &settings, &source);
    const bool has_command = refuse_command(t);
    if (report_errors(unit, t->reporter) > 0 || has_command)
        return NULL;
    warn_before_running(unit, t->reporter);
    if (o->action == ACTION_CHECK || o->warnings_fail)
        warn_of_likely_mistakes(unit, t->reporter);
    // A build that passed with --werror must go on passing.
    const bool may_pass = !o->warnings_fail || t->reporter->warning_count == 0;
    if (o->action == ACTION_CHECK)
        warn_of_typing_slips(unit, &t->program.script.lines, t->reporter);
    if (may_pass)
        return unit;
    report_error(t->reporter, "warnings count as errors (--werror)");
    return NULL;
}

static bool is_source(const Tool *t, const char *path) {
    for (uint32_t i = 0; i < t->program.script.files.count; i++) {
        const char *source = t->program.script.files.items[i].path;
        if (source && file_is_same(path, strcmp(source, "-") == 0 ? "/dev/stdin" : source))
            return file_is_regular(path);
    }
    return file_is_program(t->arena, path);
}

static bool outputs_are_safe(const Tool *t, const char *output) {
    const char *const outputs[] = {output, t->options->header, t->options->depfile};
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        if (outputs[i] && is_source(t, outputs[i])) {
            report_error(
                t->reporter,
                "the output %s would overwrite the source of a program; choose another name",
                outputs[i]);
            return false;
        }
        for (size_t k = 0; outputs[i] && k < i; k++)
            if (outputs[k] && strcmp(outputs[i], outputs[k]) == 0) {
                report_error(t->reporter, "%s is named as two different outputs", outputs[i]);
                return false;
            }
    }
    return true;
}

static BasaltStatus write_depfile(const Tool *t, const char *target) {
    BasaltText text = {NULL, 0};
    const char *unwritable = NULL;
    if (!t->options->depfile)
        return BASALT_OK;
    if (!emit_depfile(t->arena, target, &t->program.script, t->options->has_plain_depfile, &text,
                      &unwritable))
        return fail(t, "Make cannot spell the name %s, which has a line break", unwritable);
    return write_output(t, t->options->depfile, text);
}

// The main output comes last, so that a build tool never sees it newer than a failed companion.
static BasaltStatus generate(Tool *t, const Unit *unit) {
    const Options *o = t->options;
    const bool builds = o->action == ACTION_BUILD;
    const BuildRequest request =
        builds ? plan_build(t->arena, o, unit, t->origins[0].path) : (BuildRequest){0};
    const char *output = builds ? request.output : o->output;
    Pack pack = {0};
    if (!outputs_are_safe(t, output) ||
        refuse_several_programs(unit, &t->program.script, t->origins, t->count, t->reporter) ||
        (builds && !gather_pack(t->arena, t->reporter, &request, &t->program.script, &pack)))
        return BASALT_ERROR;
    if ((unit->uses & CHAINS) && (o->is_standalone || o->entry))
        return fail(t, "a program that loads another needs the interpreter, which --standalone and "
                       "--entry leave out");
    Ir *ir = translate(unit,
                       &(LowerOptions){.owns_variables = !o->entry,
                                       .is_compiled = true,
                                       .for_procedures = true,
                                       .skipped_pass = o->skipped_pass,
                                       .last_pass = o->last_pass,
                                       .paces_statements = basalt_is_set_speed(o->speed)},
                       !o->no_optimize && !o->is_for_debugger);
    if (o->shows_ir)
        return write_output(t, output, ir_print(t->arena, ir));
    const BasaltText code = emit_program(
        ir, &(EmitOptions){o->entry, o->is_standalone, o->is_for_debugger, o->is_sandboxed,
                           o->is_lenient, o->capitalises_replies, o->wants_window, o->speed,
                           o->drives, o->memory_limit, pack.items, pack.count,
                           request.toolchain.target == TARGET_WEB});
    BasaltStatus status = write_depfile(t, output);
    if (status == BASALT_OK && o->header)
        status = write_output(t, o->header, emit_header(ir, o->entry));
    if (status != BASALT_OK)
        return status;
    return builds ? build_program(t->arena, t->reporter, &request, code)
                  : write_output(t, output, code);
}

static void work(void *argument) {
    Tool *t = argument;
    t->arena = arena_create(&t->heap);
    if (t->options->action == ACTION_RENUM || t->options->action == ACTION_LIST) {
        t->status = t->options->action == ACTION_LIST ? list(t) : renumber(t);
        return;
    }
    const Unit *unit = analyse(t);
    if (unit)
        t->status = t->options->action == ACTION_CHECK ? BASALT_OK : generate(t, unit);
}

BasaltStatus tool_run(const Options *options, Reporter *reporter, Origin *origins, size_t count) {
    Tool t = {.options = options,
              .reporter = reporter,
              .origins = origins,
              .count = count,
              .status = BASALT_ERROR};
    if (!heap_try(&t.heap, work, &t))
        report_error(reporter, "out of memory");
    heap_release(&t.heap);
    return t.status;
}
