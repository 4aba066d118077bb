#include "frontend/program/choose.h"

#include "frontend/analysis/foreign.h"
#include "frontend/language/reserved.h"
#include "frontend/source/include.h"
#include "runtime/values/text.h"
#include "support/ascii.h"

// What reading the whole program in one dialect showed.
typedef struct Survey {
    const Dialect *dialect;
    const Construct *mark;
    // The first word of the dialect that takes the rest, which it borrows or reads as a variable
    // that is never set.
    const char *foreign_word;
    Line marked_line, dividing_line, faulty_line, foreign_line;
    uint32_t errors, faulty_offset;
    bool leaves_manual, omits_keyword, divides, reads_arguments, lacks_something;
    bool has_structure, uses_pc;
    bool has_any_mark;               // even in a line with an error
    bool has_own_mark, has_own_word; // see Verdict
} Survey;

BasaltText dialect_remark(const Line *line) {
    const char *body = line_body(line), *word = skip_blanks(body + match_prefix(body, "REM"));
    const char *after = word + match_prefix(word, "DIALECT");
    if (word == body || after == word || skip_blanks(after) == after)
        return BASALT_TEXT("");
    const BasaltText name = basalt_trim(text_of(after));
    return strcspn(name.bytes, " \t") < name.length ? BASALT_TEXT("") : name;
}

// From the last line to the first, so that the first of each kind stays.
static void take_evidence(Survey *survey, const UnitLine *line) {
    const Verdict *verdict = &line->verdict;
    survey->leaves_manual |= verdict->leaves_manual;
    survey->omits_keyword |= verdict->omits_keyword;
    survey->divides |= verdict->divides;
    if (verdict->divides)
        survey->dividing_line = line->line;
    if (verdict->error) {
        survey->errors++;
        survey->lacks_something |=
            verdict->is_foreign && strstr(verdict->error, dialect_for_the_rest()->name);
        survey->faulty_line = line->line;
        survey->faulty_offset = verdict->offset;
    }
    if (verdict->mark && !verdict->error) {
        survey->mark = verdict->mark;
        survey->marked_line = line->line;
    }
    survey->has_any_mark |= verdict->mark != NULL;
    survey->has_own_mark |= verdict->has_own_mark;
    survey->has_own_word |= verdict->has_own_word;
    if (verdict->borrowed) {
        survey->foreign_word = verdict->borrowed->name;
        survey->foreign_line = line->line;
    }
}

static void find_unset_word(Arena *arena, Survey *survey, const Unit *unit,
                            const Symbols *symbols) {
    for (uint32_t i = 0; i < symbols->list.count && !survey->foreign_word; i++) {
        const Symbol *symbol = &symbols->list.items[i];
        if (!symbol->is_set && is_reserved_word(text_of(symbol->name))) {
            survey->foreign_word = arena_format(arena, "%s", symbol->name);
            survey->foreign_line = unit->lines.items[symbol->first_use.line].line;
        }
    }
}

static Survey survey(Arena *arena, const Lines *lines, const HostRoutines *host,
                     const Dialect *dialect) {
    Survey result = {.dialect = dialect};
    Arena *scratch = arena_beside(arena);
    // A line that another of its number would replace is evidence too.
    const Source source = dialect->has_blocks ? source_of_lines(scratch, lines, dialect)
                                              : source_in_file_order(scratch, lines);
    const Unit *unit = analyse_source(
        scratch, &(Settings){.dialect = dialect, .host = host, .is_survey = true}, &source);
    for (uint32_t i = unit->lines.count; i-- > 0;)
        take_evidence(&result, &unit->lines.items[i]);
    find_unset_word(arena, &result, unit, &unit->variables);
    find_unset_word(arena, &result, unit, &unit->arrays);
    result.reads_arguments = unit->uses & USES_ARGUMENTS;
    result.has_structure = unit->has_structure;
    result.uses_pc = unit->uses & (USES_TERMINAL | USES_SPEAKER);
    arena_destroy(scratch);
    return result;
}

static const char *place_of(Arena *arena, const Line *line) {
    return line->number == UNNUMBERED ? "this line"
                                      : arena_format(arena, "line %ld", (long)line->number);
}

static Choice explained(Arena *arena, const Survey *s, Line line, const char *reason) {
    const bool truncates = s->divides && s->dialect->number == TYPE_WORD;
    const char *note = arena_format(
        arena, "reading this as %s, because of %s in %s%s; to make it certain, use --dialect %s",
        s->dialect->name, reason, place_of(arena, &line),
        truncates ? ", so division will truncate" : "", s->dialect->name);
    return (Choice){s->dialect, false, note, line};
}

// The statement that holds the survey's first error.
static const char *faulty_statement(Arena *arena, const Survey *s) {
    const char *start = line_body(&s->faulty_line), *end = start;
    for (bool is_quoted = false; *end; end++) {
        is_quoted ^= *end == '"';
        if (*end != ':' || is_quoted)
            continue;
        if (end >= s->faulty_line.text + s->faulty_offset)
            break;
        start = end + 1;
    }
    const BasaltText text = basalt_trim((BasaltText){start, (size_t)(end - start)});
    return arena_format(arena, "%.*s", (int)(text.length < 80 ? text.length : 80), text.bytes);
}

// The default dialect, with a note if another came close and would give other results.
static Choice fall_back(Arena *arena, const Survey *fallback, const Survey *ranked, size_t count) {
    for (const Survey *s = ranked + count; s-- > ranked && !fallback->errors;) {
        const char *name = fallback->dialect->name, *other = s->dialect->name;
        const bool truncates = s->dialect->number == TYPE_WORD;
        if (!truncates && s->has_any_mark && s->errors)
            return (Choice){
                fallback->dialect, false,
                arena_format(arena,
                             "reading this as %s, which prints and computes differently from %s, "
                             "because %s has no '%s' (%s); to make it certain, use --dialect %s",
                             name, other, other, faulty_statement(arena, s),
                             place_of(arena, &s->faulty_line), name),
                s->faulty_line};
        if (truncates && !s->errors && fallback->omits_keyword && fallback->divides)
            return (Choice){fallback->dialect, false,
                            arena_format(arena,
                                         "reading this as %s, which keeps the fraction of the "
                                         "division in %s; for whole numbers, use --dialect %s",
                                         name, place_of(arena, &fallback->dividing_line), other),
                            fallback->dividing_line};
    }
    return (Choice){.dialect = fallback->dialect};
}

// It takes a program that is valid in it and that another only half understands, or one with errors
// that are fewest in it.
static Choice offer_to_the_rest(Arena *arena, const Lines *lines, const HostRoutines *host,
                                const Survey *closest) {
    if (!closest->errors && !closest->foreign_word)
        return (Choice){0};
    const Survey rest = survey(arena, lines, host, dialect_for_the_rest());
    // A slip of the finger may by chance be valid in it, so one error fewer is not enough.
    if (rest.errors * (closest->lacks_something || closest->foreign_word ? 1 : 2) >
            closest->errors ||
        (rest.errors > 0 && rest.errors == closest->errors && !closest->lacks_something))
        return (Choice){0};
    if (closest->foreign_word)
        return explained(arena, &rest, closest->foreign_line, closest->foreign_word);
    return explained(arena, &rest, closest->faulty_line,
                     arena_format(arena, "'%s'", faulty_statement(arena, closest)));
}

// A word that it shares with another dialect must not change what INT, AND or PRINT mean. So it
// also takes a valid program that has the marks of one dialect and some statement of a later BASIC,
// or whose only marks are such statements.
static Choice offer_shared_words(Arena *arena, const Lines *lines, const HostRoutines *host,
                                 const Survey *fallback, const Survey *last) {
    const bool is_valid = last->mark && !last->errors,
               is_doubtful =
                   is_valid ? last->dialect->number == TYPE_WORD && !last->has_own_mark
                            : last->has_any_mark && !fallback->has_own_word && !last->has_own_word;
    const Survey rest =
        is_doubtful ? survey(arena, lines, host, dialect_for_the_rest()) : (Survey){0};
    if (!is_doubtful || rest.errors > 0)
        return (Choice){0};
    return is_valid ? explained(arena, &rest, last->marked_line, last->mark->name)
                    : explained(arena, &rest, last->faulty_line,
                                arena_format(arena, "'%s'", faulty_statement(arena, last)));
}

static const Dialect *declared_dialect(const Lines *lines) {
    const Dialect *declared = NULL;
    for (uint32_t i = 0; i < lines->count && !declared; i++)
        declared = dialect_named(dialect_remark(&lines->items[i]));
    return declared;
}

static Choice choose_by_lines(Arena *arena, const Lines *lines, const HostRoutines *host,
                              bool is_script) {
    const Line *sparse = first_unnumbered_jump(lines);
    const Survey fallback = survey(arena, lines, host, dialect_at(0));
    if (!fallback.errors && !fallback.leaves_manual && !fallback.foreign_word && !sparse)
        return (Choice){.dialect = fallback.dialect};

    if (first_line_for_dec(lines)) // there its statements are errors, and not variables
        return (Choice){.dialect = dialect_for_the_rest()};
    Survey ranked[DIALECT_COUNT];
    const Survey *closest = &fallback, *s = closest;
    size_t count = 0;
    for (const Dialect *dialect = NULL; (dialect = dialect_ranked(count + 1)); count++) {
        s = &ranked[count];
        ranked[count] = survey(arena, lines, host, dialect);
        if (sparse && dialect->keeps_file_order && !s->errors)
            return explained(arena, s, *sparse, "the unnumbered jump");
        if (s->mark && s->errors <= closest->errors)
            closest = s;
        if (s->mark && !s->errors)
            break;
    }
    Choice rest = {0};
    if (!is_script && !fallback.reads_arguments) {
        rest = offer_to_the_rest(arena, lines, host, closest);
        rest = rest.dialect || sparse ? rest : offer_shared_words(arena, lines, host, &fallback, s);
    }
    if (rest.dialect)
        return rest;
    if (closest == &fallback)
        return fall_back(arena, &fallback, ranked, count);
    return explained(arena, closest, closest->marked_line, closest->mark->name);
}

static bool asks_for_vga(const char *text) {
    for (; *text && *text != '\''; text++) {
        const char *mode = skip_blanks(text + match_prefix(text, "SCREEN"));
        if (match_prefix(text, "SCREEN") && mode[0] == '1' && is_one_of(mode[1], "123") &&
            !is_digit(mode[2]))
            return true;
    }
    return false;
}

// What shows without reading the program.
typedef struct Glance {
    const Line *vga_line, *include_line;
    uint32_t numbered;
} Glance;

static Glance glance_at(Arena *arena, const Lines *lines) {
    Glance glance = {NULL, NULL, 0};
    for (const Line *line = lines->items + lines->count;
         lines->count > 0 && line-- > lines->items;) {
        glance.vga_line = asks_for_vga(line->text) ? line : glance.vga_line;
        glance.include_line = included_name(arena, line->text) ? line : glance.include_line;
        glance.numbered += line->number != UNNUMBERED;
    }
    return glance;
}

// A program that another dialect runs keeps that, unless it shows that it is of the later PC.
static bool wants_blocks(const Survey *blocks, const Survey *other, const Glance *glance,
                         bool is_script) {
    const bool is_marked = blocks->has_structure || glance->include_line;
    if (blocks->errors > 0)
        return other->errors > 0 &&
               (is_marked ? blocks->errors < other->errors || glance->numbered == 0
                          : 2 * blocks->errors < other->errors && glance->numbered == 0);
    if (other->errors > 0 || glance->vga_line)
        return true;
    return glance->numbered == 0 && !is_script &&
           (is_marked || blocks->uses_pc || other->dialect == dialect_for_the_rest());
}

Choice choose_blocks(Arena *arena, const Lines *lines, const HostRoutines *host, bool is_script) {
    const Dialect *declared = declared_dialect(lines), *dialect = dialect_with_blocks();
    if (declared || lines->count == 0)
        return declared == dialect ? (Choice){.dialect = declared, .is_declared = true}
                                   : (Choice){0};
    const Glance glance = glance_at(arena, lines);
    const Survey blocks = survey(arena, lines, host, dialect);
    if (blocks.errors > 0 && !blocks.has_structure && !glance.include_line && glance.numbered > 0)
        return (Choice){0};
    if (blocks.errors == 0 && blocks.has_structure && glance.numbered == 0 && !is_script)
        return (Choice){.dialect = dialect};
    Survey other =
        survey(arena, lines, host, choose_by_lines(arena, lines, host, is_script).dialect);
    if (other.errors > 0 && glance.numbered > 0 &&
        survey(arena, lines, host, dialect_for_the_rest()).errors == 0)
        other.errors = 0;
    if (!wants_blocks(&blocks, &other, &glance, is_script))
        return (Choice){0};
    if (blocks.has_structure || glance.numbered == 0)
        return (Choice){.dialect = dialect};
    return other.errors ? explained(arena, &blocks, other.faulty_line,
                                    arena_format(arena, "'%s'", faulty_statement(arena, &other)))
                        : explained(arena, &blocks, *glance.vga_line, "its SCREEN");
}

Choice choose_dialect(Arena *arena, const Lines *lines, const HostRoutines *host, bool is_script) {
    const Dialect *declared = declared_dialect(lines);
    if (declared)
        return (Choice){.dialect = declared, .is_declared = true};
    const Choice blocks = choose_blocks(arena, lines, host, is_script);
    return blocks.dialect ? blocks : choose_by_lines(arena, lines, host, is_script);
}
