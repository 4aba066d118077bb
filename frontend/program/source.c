#include "frontend/program/source.h"

#include "frontend/analysis/resolve.h"
#include "frontend/expansion/expand.h"
#include "frontend/language/command.h"
#include "frontend/syntax/lexer.h"
#include "frontend/syntax/parse.h"
#include "support/ascii.h"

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

// By its words alone, because the answer comes before the dialect is known.
static bool jumps(const char *text) {
    bool may_take_target = false;
    for (Lexeme next = lex(text); next.kind != LEXEME_END;) {
        const Lexeme word = next;
        next = lex(word.span.bytes + word.span.length);
        if (match_prefix(word.span.bytes, "REM") || same_word(word.span, "DATA") ||
            *word.span.bytes == '\'')
            return false;
        if ((is_listed(word.span, "GO GOTO GOSUB RETURN") && next.op == OPERATOR_NONE) ||
            (may_take_target && word.kind == LEXEME_NUMBER))
            return true;
        may_take_target = is_listed(word.span, "THEN ELSE");
    }
    return false;
}

const Line *first_unnumbered_jump(const Lines *lines) {
    const Line *jump = NULL;
    bool follows_number = false;
    for (const Line *line = lines->items; line && line < lines->items + lines->count; line++) {
        if (line->number != UNNUMBERED && jump)
            return first_command(lines) ? NULL : jump;
        follows_number |= line->number != UNNUMBERED;
        if (follows_number && !jump && line->number == UNNUMBERED && jumps(line->text))
            jump = line;
    }
    return NULL;
}

bool lines_are_sparse(const Lines *lines) {
    return first_unnumbered_jump(lines) != NULL;
}

Source source_in_file_order(Arena *arena, const Lines *lines) {
    const bool is_sparse = lines_are_sparse(lines);
    Source source = {.runs_program = true};
    for (uint32_t i = 0; i < lines->count; i++) {
        const Line line = lines->items[i];
        if (command_read(line.text, false).kind != COMMAND_NONE)
            continue;
        if (line.number != UNNUMBERED || is_sparse)
            PUSH(arena, source.program, line);
        else
            PUSH(arena, source.opening, line);
    }
    return source;
}

Source source_of_lines(Arena *arena, const Lines *lines, const Dialect *dialect) {
    if (dialect->has_blocks)
        return (Source){.program = *lines, .runs_program = true};
    Source source = source_in_file_order(arena, lines);
    if (!dialect->keeps_file_order && !lines_are_sparse(lines))
        lines_sort(arena, source.program.items, &source.program.count);
    return source;
}

Unit *analyse_source(Arena *arena, const Settings *settings, const Source *source) {
    Unit *unit = create_unit(arena, settings);
    (settings->dialect->has_blocks ? expand_unit : parse_unit)(unit, source);
    resolve_unit(unit);
    return unit;
}
