#include "frontend/program/renumber.h"

#include "frontend/analysis/diagnose.h"
#include "frontend/language/command.h"
#include "support/ascii.h"

typedef struct Renumberer {
    Arena *arena;
    Reporter *reporter;
    const Unit *unit;
    Numbering numbering;
    uint32_t *rank; // by line
} Renumberer;

// Where lines run by number, a line that a later one replaces must go on sharing its number.
static uint32_t *rank_lines(Arena *arena, const Unit *unit, bool is_in_file_order) {
    uint32_t *rank = NEW_ARRAY(arena, uint32_t, unit->lines.count);
    for (uint32_t i = 0, numbered = 0; i < unit->lines.count; i++) {
        const int32_t old = unit->lines.items[i].line.number;
        rank[i] = is_in_file_order ? numbered : unit_first_target_from(unit, old);
        numbered += old != UNNUMBERED;
    }
    return rank;
}

static int64_t new_number(const Renumberer *r, uint32_t line_index) {
    return r->numbering.start + (int64_t)r->numbering.step * r->rank[line_index];
}

// Copies the old text up to `digits`, and puts `number` in their place.
static void replace(const Renumberer *r, Buffer *text, const char **copied, BasaltText digits,
                    int64_t number) {
    buffer_add(r->arena, text, *copied, (size_t)(digits.bytes - *copied));
    buffer_format(r->arena, text, "%lld", (long long)number);
    *copied = digits.bytes + digits.length;
}

// A number that ERL is compared with is a line's.
static void replace_after_erl(const Renumberer *r, Buffer *text, const char **copied,
                              const Expr *expr) {
    const Expr *left = expr->operands.first;
    FOR_EACH_EXPR (operand, expr->operands)
        replace_after_erl(r, text, copied, operand);
    if (expr->kind != EXPR_OPERATOR || !operator_compares(expr->op) || left->kind != EXPR_SERVICE ||
        !same_word(left->text, "ERL") || !left->next->is_digits)
        return;
    const uint32_t statement = unit_find_line(r->unit, left->next->number);
    if (statement != NO_INDEX)
        replace(r, text, copied, left->next->text,
                new_number(r, r->unit->statements.items[statement].line));
}

static Line rewrite(const Renumberer *r, uint32_t index) {
    const UnitLine *old = &r->unit->lines.items[index];
    Line line = old->line;
    Buffer text = {0};
    const char *copied = line.text;
    if (line.number != UNNUMBERED) {
        const char *digits = skip_blanks(line.text);
        replace(r, &text, &copied, (BasaltText){digits, strspn(digits, "0123456789")},
                new_number(r, index));
    }
    for (uint32_t i = 0; i < old->statement_count; i++) {
        const Statement *statement = &r->unit->statements.items[old->first_statement + i];
        if (statement_is_computed_jump(statement))
            report_in_line(r->reporter, BASALT_SEVERITY_WARNING, &line, statement->offset,
                           "this computed target is not renumbered");
        if (statement->kind == STATEMENT_IF)
            replace_after_erl(r, &text, &copied, statement->value);
        if (statement_lists_lines(statement))
            FOR_EACH_EXPR (target, statement->list)
                if (target->index != NO_INDEX && !names_no_line(statement, target))
                    replace(r, &text, &copied, target->text,
                            new_number(r, r->unit->statements.items[target->index].line));
    }
    buffer_format(r->arena, &text, "%s", copied);
    line.text = text.items;
    return line;
}

bool renumber_lines(Arena *arena, Reporter *reporter, const Settings *settings, Numbering numbering,
                    uint32_t optional_count, Lines *lines) {
    const Source source = source_in_file_order(arena, lines);
    const bool is_sparse = lines_are_sparse(lines);
    Unit *unit = analyse_source(arena, settings, &source);
    const Renumberer r = {
        arena, reporter, unit, numbering,
        rank_lines(arena, unit, is_sparse || settings->dialect->keeps_file_order)};
    for (uint32_t i = 0; i < optional_count; i++)
        unit->lines.items[i].verdict.error = NULL;
    if (report_errors(r.unit, reporter) > 0)
        return false;
    warn_of_missing_lines(r.unit, reporter);

    Line *rewritten = NEW_ARRAY(arena, Line, lines->count);
    uint32_t next_opening = 0, next_numbered = source.opening.count;
    for (uint32_t i = 0; i < lines->count; i++) {
        const Line *old = &lines->items[i];
        if (command_read(old->text, false).kind != COMMAND_NONE) {
            rewritten[i] = *old;
            continue;
        }
        rewritten[i] =
            rewrite(&r, old->number == UNNUMBERED && !is_sparse ? next_opening++ : next_numbered++);
        const char *problem = line_inspect(&rewritten[i]);
        if (problem) {
            report(reporter, BASALT_SEVERITY_ERROR, old->file, old->row, "cannot renumber: %s",
                   problem);
            return false;
        }
    }
    lines->items = rewritten;
    lines->capacity = lines->count;
    return true;
}

// The lines are written back row for row.
static bool has_plain_rows(Reporter *reporter, const Script *script) {
    const SourceFile *file = &script->files.items[0];
    const char *start = file->decoded.text.bytes, *next = NULL,
               *problem = file->decoded.form.is_tokenised ? "is tokenised" : NULL;
    for (uint32_t row = 1, index = 0; *start && index < script->lines.count; row++, start = next) {
        const size_t length = measure_line(start, &next);
        if (script->lines.items[index].row == row &&
            strlen(script->lines.items[index++].text) != length)
            problem = "has lines that go on after a line feed";
    }
    if (problem)
        report(reporter, BASALT_SEVERITY_ERROR, file->path, 0,
               "this file %s; `basalt list` gives text that can be renumbered", problem);
    return !problem;
}

bool renumber_file(Arena *arena, Reporter *reporter, Origin *origin, const LoadOptions *options,
                   bool is_lenient, Numbering numbering, BasaltText *bytes) {
    LoadOptions alone = *options;
    alone.script.keeps_load = true;
    Program program;
    if (!program_load(arena, reporter, origin, 1, &alone, &program) ||
        !has_plain_rows(reporter, &program.script) ||
        !renumber_lines(arena, reporter,
                        &(Settings){.dialect = program.dialect, .is_lenient = is_lenient},
                        numbering, 0, &program.script.lines))
        return false;

    const Decoded *decoded = &program.script.files.items[0].decoded;
    const Lines *lines = &program.script.lines;
    Buffer text = {0};
    const char *start = decoded->text.bytes, *next = NULL;
    for (uint32_t row = 1, index = 0; *start; row++, start = next) {
        const size_t length = measure_line(start, &next);
        if (index < lines->count && lines->items[index].row == row) {
            buffer_format(arena, &text, "%s", lines->items[index++].text);
            start += length;
        }
        buffer_add(arena, &text, start, (size_t)(next - start));
    }
    if (encode(arena, buffer_text(&text), &decoded->form, bytes))
        return true;
    report(reporter, BASALT_SEVERITY_ERROR, origin->path, 0, "cannot write this text back as %s",
           decoded->form.encoding);
    return false;
}
