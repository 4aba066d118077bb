#include "frontend/program/load.h"

#include "frontend/language/command.h"

#include "frontend/source/code_page.h"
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

static void read_as(ScriptOptions *reading, const Dialect *dialect, const LoadOptions *options) {
    const char *chosen = options->script.encodings.code_page;
    reading->encodings.code_page = chosen ? chosen : dialect->code_page;
    reading->encodings.has_only_code_page = dialect->rules.has_pc_characters;
    reading->joins_lines = dialect->joins_broken_lines;
    reading->follows_includes = dialect->has_blocks;
}

static bool has_only_ascii(const Script *script) {
    for (uint32_t i = 0; i < script->files.count; i++)
        for (const char *byte = script->files.items[i].decoded.text.bytes; *byte; byte++)
            if ((unsigned char)*byte > INT8_MAX)
                return false;
    return true;
}

static void suggest_code_page(Reporter *reporter, const SourceFile *file) {
    static const char *const usual[] = {"CP850", "CP852", "CP866", "CP737", "CP857", "CP862"};
    for (size_t i = 0; i < COUNT_OF(usual) && file->decoded.unfit.length > 0; i++) {
        BasaltCodePage page;
        if (code_page_load(usual[i], &page) && code_page_covers(&page, file->decoded.unfit.bytes)) {
            report(reporter, BASALT_SEVERITY_NOTE, file->path, 0,
                   "reading this as %s; if it is UTF-8, its letters need --codepage %s",
                   file->decoded.form.encoding, usual[i] + strlen("CP"));
            return;
        }
    }
}

static bool has_load(const Lines *lines) {
    for (uint32_t i = 0; i < lines->count; i++)
        if (command_read(lines->items[i].text, false).kind == COMMAND_LOAD)
            return true;
    return false;
}

// The code page depends on the dialect, which depends on the text. Keywords are ASCII in every code
// page, so a first reading, in one that takes any byte, is good enough to choose by.
bool program_load(Arena *arena, Reporter *reporter, Origin *origins, size_t count,
                  const LoadOptions *options, Program *program) {
    ScriptOptions reading = options->script;
    reading.encodings.code_page = "ISO-8859-1";
    if (options->dialect)
        read_as(&reading, options->dialect, options);
    // Where there are blocks, LOAD may be a procedure.
    reading.keeps_load |= !options->dialect;
    if (!script_read(arena, reporter, origins, count, &reading, &program->script))
        return false;
    reading.keeps_load = options->script.keeps_load;
    if (!options->dialect && !reading.keeps_load && has_load(&program->script.lines) &&
        !choose_blocks(arena, &program->script.lines, options->host, false).dialect &&
        !script_read(arena, reporter, origins, count, &reading, &program->script))
        return false;
    program->dialect = settle_dialect(arena, reporter, &program->script, options);
    read_as(&reading, program->dialect, options);
    if (!options->dialect &&
        (reading.joins_lines || reading.follows_includes || !has_only_ascii(&program->script)) &&
        !script_read(arena, reporter, origins, count, &reading, &program->script))
        return false;
    for (uint32_t i = 0; i < program->script.files.count; i++)
        suggest_code_page(reporter, &program->script.files.items[i]);
    const Line *sparse =
        program->dialect->has_blocks ? NULL : first_unnumbered_jump(&program->script.lines);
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
    const Lines *lines = &program.script.lines;
    const Source source = program.dialect->has_blocks ? (Source){.program = *lines}
                                                      : source_in_file_order(arena, lines);
    const Unit *unit = analyse_source(arena, &(Settings){.dialect = program.dialect}, &source);
    uint32_t faulty = 0;
    const uint32_t judged = program.dialect->has_blocks ? lines->count : source.opening.count;
    // The rules of a depfile would pass for labels.
    for (uint32_t i = 0; i < judged && i < unit->lines.count; i++) {
        const char *colon = strrchr(unit->lines.items[i].line.text, ':');
        faulty += unit->lines.items[i].verdict.error ||
                  (colon && !colon[1] && program.dialect->has_blocks);
    }
    return 2 * faulty < program.script.lines.count;
}
