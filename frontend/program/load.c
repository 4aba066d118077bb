#include "frontend/program/load.h"

#include "frontend/language/command.h"

#include "support/ascii.h"
#include "support/file.h"

static void warn_of_unknown_dialects(Reporter *reporter, const Lines *lines) {
    for (uint32_t i = 0; i < lines->count; i++) {
        const Line *line = &lines->items[i];
        const BasaltText name = dialect_remark(line);
        if (name.length > 0 && !dialect_named(name))
            report(reporter, BASALT_SEVERITY_WARNING, line->file, line->row,
                   "unknown dialect %.40s; the dialects are %s", name.bytes, dialect_names());
    }
}

static const Dialect *settle_dialect(Arena *arena, Reporter *reporter, const Script *script,
                                     const LoadOptions *options) {
    const Lines *lines = &script->lines;
    const Decoded *first = script->files.count > 0 ? &script->files.items[0].decoded : NULL;
    if (options->dialect)
        return options->dialect;
    if (first && first->form.is_tokenised)
        return dialect_for_the_rest();
    warn_of_unknown_dialects(reporter, lines);
    const bool has_shebang = first && match_prefix(first->text.bytes, "#!");
    const Choice choice = choose_dialect(arena, lines, options->host, has_shebang);
    if (options->fallback && !choice.is_declared)
        return options->fallback;
    if (choice.note && !((has_shebang || options->is_script) && choice.dialect == dialect_at(0)))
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
    reading.joins_lines = options->dialect && options->dialect->joins_broken_lines;
    if (!script_read(arena, reporter, origins, count, &reading, &program->script))
        return false;
    const Dialect *dialect = program->dialect =
        settle_dialect(arena, reporter, &program->script, options);
    bool differs = dialect->joins_broken_lines != reading.joins_lines;
    for (uint32_t i = 0; i < program->script.files.count; i++)
        differs |= program->script.files.items[i].decoded.form.is_guess &&
                   strcmp(reading.code_page, dialect->code_page) != 0;
    reading.code_page = dialect->code_page;
    reading.joins_lines = dialect->joins_broken_lines;
    if (differs && !script_read(arena, reporter, origins, count, &reading, &program->script))
        return false;
    const Line *sparse = first_unnumbered_jump(&program->script.lines);
    if (sparse)
        report(reporter, BASALT_SEVERITY_NOTE, sparse->file, sparse->row,
               "this jump has no line number, so all the lines run in file order");
    return true;
}

// Most lines of a program are valid, even if some are not.
bool file_is_program(Arena *arena, const char *path) {
    enum { SAMPLE = 4096 };
    const BasaltIo silent = {0};
    const char *dot = strrchr(path, '.');
    Origin origin = {path, {NULL, 0}};
    Program program;
    if (!file_is_regular(path) ||
        file_read(arena, path, BASALT_MAX_SOURCE_BYTES, &origin.text) != 0)
        return false;
    if (dot && same_word(text_of(dot), ".bas"))
        return true;
    // Generated C opens so. Its rows of quoted bytes would pass for remarks.
    if (origin.text.length >= 2 && memcmp(origin.text.bytes, "/*", 2) == 0)
        return false;
    if (origin.text.length > SAMPLE)
        origin.text.length = SAMPLE;
    if (!program_load(arena, &(Reporter){.io = &silent}, &origin, 1,
                      &(LoadOptions){.script.keeps_load = true}, &program))
        return false;
    const Source source = source_in_file_order(arena, &program.script.lines);
    const Unit *unit = analyse_source(arena, &(Settings){.dialect = program.dialect}, &source);
    uint32_t faulty = 0;
    for (uint32_t i = 0; i < source.opening.count; i++)
        faulty += unit->lines.items[i].verdict.error != NULL;
    return 2 * faulty < program.script.lines.count;
}
