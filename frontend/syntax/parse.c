// Each line has two readings, as whole words and crunched. The dialect says which is tried first.
// A program that needs the crunched one somewhere is read crunched throughout, unless it also
// needs the other: then each line takes the first reading that works.
#include "frontend/syntax/parse.h"

#include "frontend/source/code_page.h"
#include "frontend/syntax/parser.h"

#include <stdlib.h>

static void read_as(Parser *parser, Reading reading) {
    parser->reading = reading;
    parser->verdict = (Verdict){0};
    parser->is_doubtful = false;
    tokenize(parser);
    const uint32_t taken = feed_line(parser);
    if (taken < parser->tokens.count && !parser->is_too_deep)
        explain_rejection(parser, taken);
    if (reading == READING_CRUNCHED)
        parser_use(parser, SYNTAX_CRUNCHED, 0);
}

static bool is_better_error(const Verdict *verdict, const Verdict *other) {
    if (verdict->is_foreign != other->is_foreign)
        return verdict->is_foreign;
    return !verdict->is_foreign && verdict->offset > other->offset;
}

// Returns whether the line needed its second reading.
static bool read_line(Parser *parser, Reading first) {
    const Reading second = first == READING_WORDS ? READING_CRUNCHED : READING_WORDS;
    read_as(parser, first);
    const Verdict verdict = parser->verdict;
    if (first == READING_RESERVED ||
        (!verdict.error && !(first == READING_WORDS && parser->is_doubtful)))
        return false;
    read_as(parser, second);
    if (!parser->verdict.error)
        return true;
    if (!verdict.error)
        read_as(parser, first);
    else if (!is_better_error(&parser->verdict, &verdict))
        parser->verdict = verdict;
    return false;
}

static void add_plain_statement(Unit *unit, StatementKind kind, uint32_t line) {
    PUSH(unit->arena, unit->statements,
         (Statement){.kind = kind, .line = line, .partner = NO_INDEX});
}

static bool read_lines(Parser *parser, const Lines *lines, Reading first, StatementKind closing) {
    Unit *unit = parser->unit;
    bool needs_second = false;
    for (uint32_t i = 0; i < lines->count; i++) {
        const uint32_t start = unit->statements.count;
        parser->line = unit->lines.count;
        parser->text = lines->items[i].text;
        PUSH(unit->arena, unit->lines,
             (UnitLine){.line = lines->items[i], .first_statement = start});
        needs_second |= read_line(parser, first);
        if (parser->verdict.error &&
            !(unit->settings.dialect->faults_by_statement && keep_sound_statements(parser))) {
            unit->statements.count = start;
            add_plain_statement(unit, STATEMENT_FAULT, parser->line);
            make_fault(unit->arena, &unit->statements.items[start], BASALT_FAULT_SYNTAX,
                       parser->verdict.error);
        }
        unit->lines.items[parser->line].verdict = parser->verdict;
        unit->lines.items[parser->line].statement_count = unit->statements.count - start;
    }
    add_plain_statement(unit, closing, NO_INDEX);
    return needs_second;
}

static bool read_source(Parser *parser, const Source *source, Reading first) {
    Unit *unit = parser->unit;
    unit->lines.count = unit->statements.count = 0;
    bool needs_second = read_lines(parser, &source->opening, first,
                                   source->runs_program ? STATEMENT_BEGIN : STATEMENT_END);
    unit->program_start = unit->statements.count;
    needs_second |= read_lines(parser, &source->program, first, STATEMENT_END);
    unit->program_end = unit->statements.count - 1;
    needs_second |= read_lines(parser, &source->retained, first, STATEMENT_END);
    return needs_second;
}

static int compare_targets(const void *left, const void *right) {
    const Target *a = left, *b = right;
    if (a->number != b->number)
        return a->number < b->number ? -1 : 1;
    return a->statement < b->statement ? -1 : 1;
}

// Where numbers repeat, a jump takes the last line.
static void index_targets(Unit *unit, const Source *source) {
    Target *targets = unit->targets.items = NEW_ARRAY(unit->arena, Target, source->program.count);
    for (uint32_t i = 0; i < source->program.count; i++) {
        const UnitLine *line = &unit->lines.items[source->opening.count + i];
        targets[i] = (Target){line->line.number, line->first_statement};
    }
    qsort(targets, source->program.count, sizeof *targets, compare_targets);
    for (uint32_t i = 0; i < source->program.count; i++)
        if (targets[i].number != UNNUMBERED &&
            (i + 1 == source->program.count || targets[i + 1].number != targets[i].number))
            targets[unit->targets.count++] = targets[i];
}

Unit *create_unit(Arena *arena, const Settings *settings) {
    Unit *unit = NEW(arena, Unit);
    unit->arena = arena;
    unit->settings = *settings;
    if (!settings->pc.code_page)
        unit->settings.pc.code_page = settings->dialect->code_page;
    if (settings->dialect->rules.has_pc_characters)
        code_page_load(unit->settings.pc.code_page, &unit->code_page);
    return unit;
}

void parse_unit(Unit *unit, const Source *source) {
    Parser parser = {.unit = unit, .arena = unit->arena, .grammar = grammar_create(unit->arena)};
    const Reading first = unit->settings.dialect->reading;
    if (read_source(&parser, source, first) && first == READING_WORDS &&
        read_source(&parser, source, READING_CRUNCHED))
        read_source(&parser, source, READING_WORDS);
    if (parser.has_events) {
        parser.polls = unit->has_events = true;
        read_source(&parser, source, first);
    }
    index_targets(unit, source);
}
