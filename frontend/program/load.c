#include "frontend/program/load.h"

#include "frontend/language/command.h"
#include "ir/passes/passes.h"

#include <string.h>

static void warn_of_unknown_dialects(Reporter *reporter, const Lines *lines) {
    for (uint32_t i = 0; i < lines->count; i++) {
        const Line *line = &lines->items[i];
        const BasaltText name = dialect_remark(line);
        if (name.length > 0 && !dialect_named(name))
            report(reporter, BASALT_SEVERITY_WARNING, line->file, line->row,
                   "unknown dialect %.40s; the dialects are %s", name.bytes, dialect_names());
    }
}

static const Dialect *settle_dialect(Arena *arena, Reporter *reporter, const Lines *lines,
                                     const LoadOptions *options) {
    if (options->dialect)
        return options->dialect;
    warn_of_unknown_dialects(reporter, lines);
    const Choice choice = choose_dialect(arena, lines, options->host);
    if (options->fallback && !choice.is_declared)
        return options->fallback;
    if (choice.note)
        report(reporter, BASALT_SEVERITY_NOTE, choice.deciding_line.file, choice.deciding_line.row,
               "%s", choice.note);
    return choice.dialect;
}

// The code page depends on the dialect, which depends on the text. Keywords are ASCII in every code
// page, so a first reading is good enough to choose by.
bool program_load(Arena *arena, Reporter *reporter, Origin *origins, size_t count,
                  const LoadOptions *options, Program *program) {
    ScriptOptions reading = options->script;
    reading.code_page = (options->dialect ? options->dialect : dialect_at(0))->code_page;
    if (!script_read(arena, reporter, origins, count, &reading, &program->script))
        return false;
    program->dialect = settle_dialect(arena, reporter, &program->script.lines, options);
    bool has_guess = false;
    for (uint32_t i = 0; i < program->script.files.count; i++)
        has_guess |= program->script.files.items[i].decoded.form.is_guess;
    if (!has_guess || strcmp(reading.code_page, program->dialect->code_page) == 0)
        return true;
    reading.code_page = program->dialect->code_page;
    return script_read(arena, reporter, origins, count, &reading, &program->script);
}

bool ends_with_run(const Lines *lines) {
    if (lines->count == 0)
        return false;
    const Command command = command_read(lines->items[lines->count - 1].text, false);
    return command.kind == COMMAND_RUN && !*command.argument;
}

const Line *first_command(const Lines *lines) {
    const uint32_t count = lines->count - ends_with_run(lines);
    for (uint32_t i = 0; i < count; i++)
        if (command_read(lines->items[i].text, false).kind != COMMAND_NONE)
            return &lines->items[i];
    return NULL;
}

Ir *translate(const Unit *unit, const LowerOptions *options, bool optimizes) {
    Ir *ir = lower_unit(unit->arena, unit, options);
    run_passes(
        ir, &(PassOptions){.optimizes = optimizes, .keeps_every_statement = options->is_resumable});
    return ir;
}
