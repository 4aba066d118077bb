#include "frontend/program/renumber.h"

#include "frontend/analysis/diagnose.h"
#include "frontend/language/command.h"
#include "support/ascii.h"

#include <math.h>
#include <stdlib.h>

typedef struct Edit {
    BasaltText digits;
    int64_t number;
} Edit;

typedef struct Renumberer {
    Arena *arena;
    Reporter *reporter;
    const Unit *unit;
    Numbering numbering;
    uint32_t *rank;     // by line
    VECTOR(Edit) edits; // of the line at hand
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
    const uint32_t kept = unit_first_target_from(r->unit, r->numbering.first_old);
    return r->rank[line_index] < kept
               ? r->unit->lines.items[line_index].line.number
               : r->numbering.start + (int64_t)r->numbering.step * (r->rank[line_index] - kept);
}

// A number that is no line's takes one that is in the same gap, and so is no line's either.
// `wants_below` chooses the gap's lower end for when there is no room in it.
static int64_t renumbered(const Renumberer *r, double number, bool wants_below) {
    const Unit *unit = r->unit;
    const uint32_t above = unit_first_target_from(unit, number), count = unit->targets.count;
    if (count == 0)
        return (int64_t)number;
    const Target *target = &unit->targets.items[above < count ? above : count - 1];
    const int64_t near = new_number(r, unit->statements.items[target->statement].line);
    if (above == count)
        return near + (r->numbering.step > 1 || !wants_below);
    return near - (target->number != number && (r->numbering.step > 1 || wants_below) && near > 0);
}

static bool is_erl(const Expr *expr) {
    return expr->kind == EXPR_SERVICE && same_word(expr->text, "ERL");
}

// A number that ERL is compared with is a line's, but for 0 and the 65535 of a typed line.
static void find_erl_tests(Renumberer *r, const Expr *expr) {
    if (!expr)
        return;
    FOR_EACH_EXPR (operand, expr->operands)
        find_erl_tests(r, operand);
    if (expr->kind != EXPR_OPERATOR || !operator_compares(expr->op))
        return;
    const bool is_on_left = is_erl(expr->operands.first);
    const Expr *line = is_on_left ? expr->operands.last : expr->operands.first;
    if (!is_erl(is_on_left ? expr->operands.first : expr->operands.last) || !line->is_digits)
        return;
    const bool is_line = unit_find_line(r->unit, line->number) != NO_INDEX,
               wants_below =
                   (expr->op == OPERATOR_GREATER || expr->op == OPERATOR_AT_MOST) == is_on_left;
    if (!is_line && (expr->op == OPERATOR_EQUAL || expr->op == OPERATOR_UNEQUAL) &&
        r->numbering.step == 1)
        PUSH(r->arena, r->edits,
             (Edit){line->text, line->number == 0 || line->number == UINT16_MAX
                                    ? (int64_t)line->number
                                    : renumbered(r, HUGE_VAL, false)});
    else if (is_line || (line->number != 0 && line->number != UINT16_MAX))
        PUSH(r->arena, r->edits, (Edit){line->text, renumbered(r, line->number, wants_below)});
}

static bool will_be_line(const Renumberer *r, double number) {
    const double rank = (number - r->numbering.start) / r->numbering.step;
    return rank >= 0 && rank == floor(rank) && rank < r->unit->lines.count;
}

static void find_edits(Renumberer *r, const Line *line, const Statement *statement) {
    if (statement_is_computed_jump(statement))
        report_in_line(r->reporter, BASALT_SEVERITY_WARNING, line, statement->offset,
                       "this computed target is not renumbered");
    find_erl_tests(r, statement->target);
    find_erl_tests(r, statement->value);
    FOR_EACH_EXPR (item, statement->list) {
        find_erl_tests(r, item);
        if (!statement_lists_lines(statement) || names_no_line(statement, item))
            continue;
        // A jump to a missing line must not come to lead somewhere.
        if (item->index != NO_INDEX)
            PUSH(r->arena, r->edits,
                 (Edit){item->text, new_number(r, r->unit->statements.items[item->index].line)});
        else if (will_be_line(r, item->number))
            PUSH(r->arena, r->edits,
                 (Edit){item->text,
                        renumbered(r, r->numbering.step > 1 ? item->number : HUGE_VAL, false)});
    }
}

static int compare_edits(const void *left, const void *right) {
    const char *a = ((const Edit *)left)->digits.bytes, *b = ((const Edit *)right)->digits.bytes;
    return (a > b) - (a < b);
}

static Line rewrite(Renumberer *r, uint32_t index) {
    const UnitLine *old = &r->unit->lines.items[index];
    Line line = old->line;
    Buffer text = {0};
    const char *copied = line.text, *digits = skip_blanks(line.text);
    r->edits.count = 0;
    if (line.number != UNNUMBERED)
        PUSH(r->arena, r->edits,
             (Edit){{digits, strspn(digits, "0123456789")}, new_number(r, index)});
    for (uint32_t i = 0; i < old->statement_count; i++)
        find_edits(r, &line, &r->unit->statements.items[old->first_statement + i]);
    if (r->edits.count > 0)
        qsort(r->edits.items, r->edits.count, sizeof *r->edits.items, compare_edits);
    for (uint32_t i = 0; i < r->edits.count; i++) {
        const Edit *edit = &r->edits.items[i];
        if (edit->digits.bytes < copied) // the variants of a statement share their text
            continue;
        buffer_format(r->arena, &text, "%.*s%lld", (int)(edit->digits.bytes - copied), copied,
                      (long long)edit->number);
        copied = edit->digits.bytes + edit->digits.length;
    }
    buffer_format(r->arena, &text, "%s", copied);
    line.text = text.items;
    return line;
}

bool renumber_lines(Arena *arena, Reporter *reporter, const Settings *settings, Numbering numbering,
                    uint32_t optional_count, Lines *lines) {
    if (settings->dialect->has_blocks) {
        report_error(reporter,
                     "in %s a line's number is only a label, so there is nothing to renumber",
                     settings->dialect->name);
        return false;
    }
    const Source source = source_in_file_order(arena, lines);
    const bool is_sparse = lines_are_sparse(lines);
    Unit *unit = analyse_source(arena, settings, &source);
    Renumberer r = {arena,
                    reporter,
                    unit,
                    numbering,
                    rank_lines(arena, unit, is_sparse || settings->dialect->keeps_file_order),
                    {0}};
    for (uint32_t i = 0; i < optional_count; i++)
        unit->lines.items[i].verdict.error = NULL;
    if (report_errors(r.unit, reporter) > 0)
        return false;
    const uint32_t kept = unit_first_target_from(unit, numbering.first_old);
    if (kept > 0 && unit->targets.items[kept - 1].number >= numbering.start) {
        report_error(reporter,
                     "cannot renumber from %ld, because line %ld comes before those lines",
                     (long)numbering.start, (long)unit->targets.items[kept - 1].number);
        return false;
    }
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
