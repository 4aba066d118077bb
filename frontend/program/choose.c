#include "frontend/program/choose.h"

#include "frontend/analysis/resolve.h"
#include "frontend/language/command.h"
#include "frontend/syntax/parse.h"
#include "runtime/values/text.h"
#include "support/ascii.h"

// What reading the whole program in one dialect showed.
typedef struct Survey {
    const Dialect *dialect;
    uint32_t errors;
    bool leaves_manual, omits_keyword, divides;
    const Construct *mark;
    Line marked_line, dividing_line;
} Survey;

Source source_in_file_order(Arena *arena, const Lines *lines) {
    Source source = {.runs_program = true};
    for (uint32_t i = 0; i < lines->count; i++) {
        const Line line = lines->items[i];
        if (line.number != UNNUMBERED)
            PUSH(arena, source.program, line);
        else if (command_read(line.text, false).kind == COMMAND_NONE)
            PUSH(arena, source.opening, line);
    }
    return source;
}

Source source_of_lines(Arena *arena, const Lines *lines, const Dialect *dialect) {
    Source source = source_in_file_order(arena, lines);
    if (!dialect->keeps_file_order)
        lines_sort(arena, source.program.items, &source.program.count);
    return source;
}

Unit *analyse_source(Arena *arena, const Settings *settings, const Source *source) {
    Unit *unit = parse_unit(arena, settings, source);
    resolve_unit(unit);
    return unit;
}

BasaltText dialect_remark(const Line *line) {
    const char *body = line_body(line), *word = skip_blanks(body + match_prefix(body, "REM"));
    const char *after = word + match_prefix(word, "DIALECT");
    if (word == body || after == word || skip_blanks(after) == after)
        return BASALT_TEXT("");
    const BasaltText name = basalt_trim(text_of(after));
    return strcspn(name.bytes, " \t") < name.length ? BASALT_TEXT("") : name;
}

static Survey survey(Arena *arena, const Lines *lines, const HostRoutines *host, Dialects member) {
    Survey result = {.dialect = dialect_among(member)};
    Arena *scratch = arena_beside(arena);
    // A line that another of its number would replace is evidence too.
    const Source source = source_in_file_order(scratch, lines);
    const Unit *unit =
        analyse_source(scratch, &(Settings){.dialect = result.dialect, .host = host}, &source);
    for (uint32_t i = unit->lines.count; i-- > 0;) {
        const UnitLine *line = &unit->lines.items[i];
        result.errors += line->verdict.error != NULL;
        result.leaves_manual |= line->verdict.leaves_manual;
        result.omits_keyword |= line->verdict.omits_keyword;
        result.divides |= line->verdict.divides;
        if (line->verdict.divides)
            result.dividing_line = line->line;
        if (line->verdict.mark && !line->verdict.error) {
            result.mark = line->verdict.mark;
            result.marked_line = line->line;
        }
    }
    arena_destroy(scratch);
    return result;
}

static Choice explained(Arena *arena, const Dialect *dialect, Line line, const char *reason,
                        const Dialect *flag) {
    const char *place = line.number == UNNUMBERED
                            ? "this line"
                            : arena_format(arena, "line %ld", (long)line.number);
    const char *note = arena_format(
        arena, "reading this as %s, %s in %s; %s --dialect %s", dialect->name, reason, place,
        flag == dialect ? "to make it certain, use" : "for whole numbers, use", flag->name);
    return (Choice){dialect, false, note, line};
}

static Choice by_mark(Arena *arena, const Survey *s) {
    return explained(arena, s->dialect, s->marked_line,
                     arena_format(arena, "because of %s", s->mark->name), s->dialect);
}

Choice choose_dialect(Arena *arena, const Lines *lines, const HostRoutines *host) {
    for (uint32_t i = 0; i < lines->count; i++) {
        const Dialect *declared = dialect_named(dialect_remark(&lines->items[i]));
        if (declared)
            return (Choice){.dialect = declared, .is_declared = true};
    }
    const Survey fallback = survey(arena, lines, host, CAT);
    if (!fallback.errors && !fallback.leaves_manual)
        return (Choice){.dialect = fallback.dialect};
    const Survey tiny = survey(arena, lines, host, BC);
    if (!tiny.errors && tiny.mark)
        return by_mark(arena, &tiny);
    const Survey classic = survey(arena, lines, host, MS);
    if (classic.mark && classic.errors <= fallback.errors &&
        !(tiny.mark && tiny.errors < classic.errors))
        return by_mark(arena, &classic);
    if (tiny.mark && tiny.errors <= fallback.errors)
        return by_mark(arena, &tiny);
    if (!fallback.errors && !tiny.errors && fallback.omits_keyword && fallback.divides)
        return explained(arena, fallback.dialect, fallback.dividing_line,
                         "which keeps the fraction of the division", tiny.dialect);
    return (Choice){.dialect = fallback.dialect};
}
