#include "frontend/analysis/letters.h"

#include "frontend/analysis/letter_flow.h"
#include "frontend/language/reserved.h"
#include "frontend/syntax/build.h"
#include "support/ascii.h"

#include <string.h>

enum { VARIANT_SIZE = 3 }; // its IF, itself and its ELSE

// The typings that differ in these letters.
typedef struct Variants {
    BasaltLetterTypes letters, types[MOST_TYPINGS];
    uint32_t count;
} Variants;

typedef struct Marker {
    Unit *unit;
    LetterFlow flow;
    BasaltLetterTypes *letters; // by statement: those of its unmarked names
    // A function's parameters and body take the types of each call, so it has a DEF for each of
    // these.
    Variants bodies;
    Typings at_chain; // which is when COMMON is read
    uint32_t *moved;  // by statement: where its first variant starts
} Marker;

static bool is_function_name(const Expr *expr) {
    return expr->kind == EXPR_NAME && match_prefix(expr->text.bytes, "FN") &&
           is_letter(expr->text.bytes[2]);
}

static bool is_markable(const Unit *unit, const Expr *expr) {
    return expr->kind == EXPR_NAME && is_letter(*expr->text.bytes) &&
           !is_one_of(expr->text.bytes[expr->text.length - 1], "$%#") &&
           !is_reserved_word(expr->text) &&
           !(expr->has_parentheses && is_listed(expr->text, "TAB SPC")) &&
           host_routine_find(unit->settings.host, expr->text, false) == NO_INDEX;
}

static int first_letter(const Expr *name) {
    return name->text.bytes[is_function_name(name) ? 2 : 0];
}

static BasaltLetterTypes letter_of_name(const Unit *unit, const Expr *expr) {
    return is_markable(unit, expr) && !strchr(expr->text.bytes, '!')
               ? INT64_C(3) << 2 * (first_letter(expr) - 'A')
               : 0;
}

typedef struct Mentions {
    BasaltLetterTypes letters;
    bool has_call;
} Mentions;

static void add_mentions(const Unit *unit, const Expr *expr, Mentions *mentions) {
    if (!expr)
        return;
    mentions->letters |= letter_of_name(unit, expr);
    mentions->has_call |= is_function_name(expr);
    FOR_EACH_EXPR (operand, expr->operands)
        add_mentions(unit, operand, mentions);
}

static Mentions mentions_of(const Unit *unit, const Statement *statement) {
    Mentions mentions = {0, false};
    add_mentions(unit, statement->target, &mentions);
    add_mentions(unit, statement->value, &mentions);
    FOR_EACH_EXPR (item, statement->list)
        add_mentions(unit, item, &mentions);
    return mentions;
}

static uint32_t find_variant(const Variants *variants, BasaltLetterTypes types) {
    uint32_t index = 0;
    while (index < variants->count && (variants->types[index] ^ types) & variants->letters)
        index++;
    return index;
}

static Variants variants_of(const LetterFlow *flow, Typings typings, BasaltLetterTypes letters) {
    Variants variants;
    variants.letters = letters;
    variants.count = 0;
    for (uint32_t i = 0; i < flow->count; i++)
        if (typings >> i & 1 && find_variant(&variants, flow->typings[i]) == variants.count)
            variants.types[variants.count++] = flow->typings[i];
    return variants;
}

static void survey_statements(Marker *m, Arena *scratch) {
    const Unit *unit = m->unit;
    const Statement *statements = unit->statements.items;
    Typings *before = m->flow.before, at_calls = 0;
    BasaltLetterTypes in_bodies = 0;
    Indexes callers = {0};
    for (uint32_t i = 0; i < unit->statements.count; i++) {
        const Mentions mentions = mentions_of(unit, &statements[i]);
        const bool is_definition = statements[i].kind == STATEMENT_DEF;
        m->letters[i] =
            is_definition ? letter_of_name(unit, statements[i].target) : mentions.letters;
        in_bodies |= is_definition ? mentions.letters : 0;
        if (mentions.has_call && !is_definition)
            PUSH(scratch, callers, i);
        if (statements[i].kind == STATEMENT_SERVICE &&
            statements[i].target->service->construct.traits & CHAINS)
            m->at_chain |= before[i];
    }
    for (uint32_t i = 0; i < callers.count; i++) {
        m->letters[callers.items[i]] |= in_bodies;
        at_calls |= before[callers.items[i]];
    }
    m->bodies = variants_of(&m->flow, at_calls, in_bodies);
    for (uint32_t i = 0; i < unit->program_end; i++)
        if (statements[i].kind == STATEMENT_FOR && statements[i].partner != NO_INDEX) {
            m->letters[i] = m->letters[statements[i].partner] |= m->letters[i];
            before[i] = before[statements[i].partner] |= before[i];
        }
}

static void mark_name(const Marker *m, Expr *name, BasaltLetterTypes types, uint32_t body) {
    const bool is_function = is_function_name(name);
    if (is_markable(m->unit, name)) {
        const bool is_single = name->text.bytes[name->text.length - 1] == '!';
        const char mark =
            (char)(is_single ? '!' : basalt_mark_of_letter(types, first_letter(name)));
        if (is_single || mark != '!')
            name->text = text_of(arena_format(m->unit->arena, "%.*s%.*s",
                                              (int)(name->text.length - is_single),
                                              name->text.bytes, mark != '!', &mark));
        name->is_text = mark == '$';
    }
    if (is_function && body > 0 && body < m->bodies.count)
        name->text =
            text_of(arena_format(m->unit->arena, "%s (typing %u)", name->text.bytes, body + 1));
}

static void mark_expr(const Marker *m, Expr *expr, BasaltLetterTypes types) {
    if (!expr)
        return;
    mark_name(m, expr, types, find_variant(&m->bodies, types));
    FOR_EACH_EXPR (operand, expr->operands)
        mark_expr(m, operand, types);
}

static void mark_statement(const Marker *m, const Statement *statement, BasaltLetterTypes types,
                           uint32_t body) {
    if (statement->kind == STATEMENT_DEF) {
        mark_name(m, statement->target, types, body);
        types = m->bodies.count > 0 ? m->bodies.types[body] : types;
    }
    if (statement->kind == STATEMENT_DEF || statement->kind == STATEMENT_PROCEDURE)
        FOR_EACH_EXPR (operand, statement->target->operands)
            mark_expr(m, operand, types);
    else
        mark_expr(m, statement->target, types);
    mark_expr(m, statement->value, types);
    FOR_EACH_EXPR (item, statement->list)
        mark_expr(m, item, types);
}

static void add_statement(Unit *unit, const Statement *original, StatementKind kind, Expr *value,
                          uint32_t partner) {
    PUSH(unit->arena, unit->statements,
         (Statement){.kind = kind,
                     .line = original->line,
                     .offset = original->offset,
                     .partner = partner,
                     .value = value,
                     .is_rest = original->is_rest});
}

static uint32_t copies_of(const Marker *m, const Statement *statement) {
    return statement->kind == STATEMENT_DEF && m->bodies.count > 1 ? m->bodies.count : 1;
}

static Variants variants_at(const Marker *m, const Statement *statement, uint32_t index) {
    const bool is_common = statement->kind == STATEMENT_COMMON && m->at_chain;
    return variants_of(&m->flow, is_common ? m->at_chain : m->flow.before[index],
                       m->letters[index]);
}

static uint32_t moved_partner(const Marker *m, const Statement *statement, uint32_t variant,
                              uint32_t count) {
    const bool is_paired =
        count > 1 && (statement->kind == STATEMENT_FOR || statement->kind == STATEMENT_NEXT);
    return statement->partner == NO_INDEX
               ? NO_INDEX
               : m->moved[statement->partner] + (is_paired ? variant * VARIANT_SIZE + 1 : 0);
}

// The original is the last to be marked, since the others are copied from it.
static void add_variants(const Marker *m, const Statement *original, uint32_t index) {
    Unit *unit = m->unit;
    const Variants variants = variants_at(m, original, index);
    const uint32_t copies = copies_of(m, original);
    for (uint32_t v = 0; v < variants.count; v++) {
        const bool is_last = v + 1 == variants.count;
        if (variants.count > 1) {
            Expr *test = is_last ? NULL : NEW(unit->arena, Expr);
            if (test)
                *test = (Expr){.kind = EXPR_LETTER_TYPES,
                               .letters = variants.letters,
                               .letter_types = variants.types[v] & variants.letters};
            add_statement(unit, original, test ? STATEMENT_IF : STATEMENT_EMPTY, test,
                          test ? unit->statements.count + copies + 2 : NO_INDEX);
        }
        for (uint32_t body = 0; body < copies; body++) {
            Statement variant =
                is_last && body + 1 == copies ? *original : copy_statement(unit->arena, original);
            variant.partner = moved_partner(m, original, v, variants.count);
            mark_statement(m, &variant, variants.types[v], body);
            PUSH(unit->arena, unit->statements, variant);
        }
        if (!is_last)
            add_statement(unit, original, STATEMENT_ELSE, NULL, m->moved[index + 1]);
    }
}

static void move_references(Unit *unit, const uint32_t *moved) {
    for (UnitLine *line = unit->lines.items; line && line < unit->lines.items + unit->lines.count;
         line++) {
        line->statement_count =
            moved[line->first_statement + line->statement_count] - moved[line->first_statement];
        line->first_statement = moved[line->first_statement];
    }
    for (uint32_t i = 0; i < unit->targets.count; i++)
        unit->targets.items[i].statement = moved[unit->targets.items[i].statement];
    unit->program_start = moved[unit->program_start];
    unit->program_end = moved[unit->program_end];
    for (uint32_t i = 0; i < unit->statements.count; i++)
        if (statement_lists_lines(&unit->statements.items[i]))
            FOR_EACH_EXPR (line, unit->statements.items[i].list)
                line->index = unit_find_line(unit, line->number);
}

static void refuse_excess(Unit *unit, Statement *setter) {
    const char *message =
        arena_format(unit->arena, "the DEFtypes combine in more than %d ways", MOST_TYPINGS);
    note_fault(unit, (Location){setter->line, setter->offset}, BASALT_FAULT_SYNTAX, message);
    make_fault(unit->arena, setter, BASALT_FAULT_SYNTAX, message);
}

void mark_names(Unit *unit) {
    Arena *scratch = arena_beside(unit->arena);
    const uint32_t count = unit->statements.count;
    Statement *originals = unit->statements.items;
    Marker m = {.unit = unit,
                .flow = follow_letter_types(scratch, unit),
                .letters = NEW_ARRAY(scratch, BasaltLetterTypes, count),
                .moved = NEW_ARRAY(scratch, uint32_t, (size_t)count + 1)};
    if (m.flow.excess != NO_INDEX)
        refuse_excess(unit, &originals[m.flow.excess]);
    if (m.flow.count > 1)
        survey_statements(&m, scratch);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t variants = variants_at(&m, &originals[i], i).count,
                       copies = copies_of(&m, &originals[i]);
        m.moved[i + 1] = m.moved[i] + (variants > 1 ? variants * (copies + 2) - 1 : copies);
    }
    unit->has_variants = m.moved[count] > count;
    unit->statements.count = 0;
    unit->statements.capacity = unit->has_variants ? 0 : unit->statements.capacity;
    for (uint32_t i = 0; i < count; i++)
        add_variants(&m, &originals[i], i);
    move_references(unit, m.moved);
    arena_destroy(scratch);
}
