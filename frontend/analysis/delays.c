#include "frontend/analysis/delays.h"

#include "runtime/pc/ports.h"
#include "support/ascii.h"

#include <string.h>

typedef bool ExprTest(const Expr *expr, const Expr *other);

static uint32_t count_in(const Expr *expr, ExprTest *test, const Expr *other) {
    if (!expr)
        return 0;
    uint32_t count = test(expr, other);
    FOR_EACH_EXPR (operand, expr->operands)
        count += count_in(operand, test, other);
    return count;
}

static uint32_t count_in_statement(const Statement *s, ExprTest *test, const Expr *other) {
    uint32_t count = count_in(s->target, test, other) + count_in(s->value, test, other);
    FOR_EACH_EXPR (item, s->list)
        count += count_in(item, test, other);
    return count;
}

static bool is_variable(const Expr *expr, const Expr *variable) {
    return variable && expr->kind == EXPR_VARIABLE && variable->kind == EXPR_VARIABLE &&
           expr->index == variable->index;
}

static bool is_poll(const Expr *expr, const Expr *unused) {
    const Expr *port = expr->operands.first;
    (void)unused;
    if (expr->kind != EXPR_SERVICE)
        return false;
    return expr->service->construct.traits & POLLS ||
           (same_word(expr->text, "INP") && port && port->kind == EXPR_NUMBER &&
            (port->number == BASALT_PORT_KEYBOARD || port->number == BASALT_PORT_JOYSTICK));
}

static bool is_clock(const Expr *expr, const Expr *unused) {
    (void)unused;
    return expr->kind == EXPR_SERVICE && expr->service->statement == STATEMENT_EMPTY &&
           is_listed(expr->text, "TIMER TIME$");
}

static bool awaits_keys(const Expr *expr, const Expr *unused) {
    (void)unused;
    return expr->kind == EXPR_SERVICE &&
           (same_word(expr->text, "INPUT$") ? expr->operands.count == 1
                                            : is_listed(expr->text, "INPUT LINE") &&
                                                  expr->service->construct.traits & MAY_WAIT);
}

bool statement_polls(const Statement *statement) {
    return count_in_statement(statement, is_poll, NULL) > 0;
}

static bool does_nothing(const Statement *statement) {
    return statement->kind == STATEMENT_EMPTY || statement->kind == STATEMENT_POLL ||
           statement->kind == STATEMENT_DATA;
}

// How a walk along a loop decides its conditions.
typedef struct Walk {
    const Unit *unit;
    const Expr *variable; // that the first statement sets, or NULL
    int (*decide)(const struct Walk *walk, const Expr *condition); // 1, 0, or -1 for not known
    uint32_t path[48], length, assignments;
} Walk;

// Whether control comes back to `start` through nothing but tests, jumps and plain assignments.
static bool comes_back(Walk *walk, uint32_t start) {
    for (uint32_t at = start;
         at < walk->unit->program_end && walk->length < COUNT_OF(walk->path);) {
        const Statement *s = &walk->unit->statements.items[at];
        walk->path[walk->length++] = at;
        walk->assignments += s->kind == STATEMENT_LET;
        if (s->kind == STATEMENT_IF)
            at = walk->decide(walk, s->value) == 1 ? at + 1 : s->partner;
        else if (s->kind == STATEMENT_WHILE && s->partner != NO_INDEX)
            at = walk->decide(walk, s->value) == 1 ? at + 1 : s->partner + 1;
        else if (s->kind == STATEMENT_ELSE || s->kind == STATEMENT_WEND)
            at = s->partner;
        else if (s->kind == STATEMENT_GOTO && s->list.first)
            at = s->list.first->index;
        else if (does_nothing(s) || (s->kind == STATEMENT_LET && s->target->kind == EXPR_VARIABLE))
            at++;
        else
            return false;
        if (at == start)
            return true;
    }
    return false;
}

// The value that an expression has while there is no input: 0 for "" or 0, 1 for a constant that
// is neither, and otherwise -1.
static int value_without_input(const Walk *walk, const Expr *expr) {
    if (expr->kind == EXPR_BUILTIN && same_word(expr->text, "LEN"))
        return value_without_input(walk, expr->operands.first);
    if (is_variable(expr, walk->variable) ||
        (is_poll(expr, NULL) && !same_word(expr->text, "STICK")))
        return 0;
    if (expr->kind == EXPR_STRING || expr->kind == EXPR_NUMBER)
        return expr->kind == EXPR_STRING ? expr->text.length > 0 : expr->number != 0;
    return expr->kind == EXPR_BUILTIN && same_word(expr->text, "CHR$") ? 1 : -1;
}

static int decide_without_input(const Walk *walk, const Expr *condition) {
    if (condition->kind != EXPR_OPERATOR)
        return value_without_input(walk, condition);
    const bool compares = operator_compares(condition->op);
    int (*const value)(const Walk *, const Expr *) =
        compares ? value_without_input : decide_without_input;
    const int a = value(walk, condition->operands.first), b = value(walk, condition->operands.last);
    switch (compares && (a < 0 || b < 0) ? OPERATOR_NONE : condition->op) {
    case OPERATOR_EQUAL: return a == b;
    case OPERATOR_UNEQUAL: return a != b;
    case OPERATOR_LESS: return a < b;
    case OPERATOR_AT_MOST: return a <= b;
    case OPERATOR_GREATER: return a > b;
    case OPERATOR_AT_LEAST: return a >= b;
    case OPERATOR_NOT: return a < 0 ? a : !a;
    case OPERATOR_AND: return a == 0 || b == 0 ? 0 : a == 1 || b == 1 ? 1 : -1;
    case OPERATOR_OR: return a == 1 || b == 1 ? 1 : a == 0 && b == 0 ? 0 : -1;
    default: return -1;
    }
}

static int decide_true(const Walk *walk, const Expr *condition) {
    (void)walk;
    (void)condition;
    return 1;
}

static int decide_false(const Walk *walk, const Expr *condition) {
    return !decide_true(walk, condition);
}

// Whether the loop has one test, whichever way that must go for it to repeat.
static bool is_simple_loop(Walk *walk, uint32_t start, const Expr **condition) {
    for (int way = 0; way < 2; way++) {
        uint32_t tests = 0;
        *walk = (Walk){.unit = walk->unit, .decide = way ? decide_false : decide_true};
        if (!comes_back(walk, start))
            continue;
        for (uint32_t i = 0; i < walk->length; i++) {
            const Statement *s = &walk->unit->statements.items[walk->path[i]];
            tests += s->value != NULL;
            *condition = s->value ? s->value : *condition;
        }
        if (tests == 1)
            return true;
    }
    return false;
}

bool mark_wait(const Unit *unit, uint32_t index, bool *is_in_loop) {
    const Statement *s = &unit->statements.items[index];
    const Expr *condition = NULL;
    Walk walk = {.unit = unit,
                 .variable = s->kind == STATEMENT_LET ? s->target : NULL,
                 .decide = decide_without_input};
    if (count_in_statement(s, awaits_keys, NULL) > 0)
        return true;
    if (!statement_polls(s))
        return count_in_statement(s, is_clock, NULL) > 0 &&
               is_simple_loop(&walk, index, &condition);
    if (!comes_back(&walk, index))
        return false;
    for (uint32_t i = 0; i < walk.length; i++)
        is_in_loop[walk.path[i]] = true;
    return true;
}

bool only_tests_for_key(const Unit *unit, uint32_t opener, uint32_t poll) {
    const Statement *statements = unit->statements.items;
    uint32_t readers = 0;
    if (statements[poll].kind != STATEMENT_LET)
        return statements[poll].kind == STATEMENT_IF;
    for (uint32_t i = poll + 1; i < statements[opener].partner; i++)
        readers += count_in_statement(&statements[i], is_variable, statements[poll].target) > 0;
    return readers == 1;
}

// As T=T+1, in a loop whose one test compares T with a limit.
static uint16_t length_of_counting_loop(const Unit *unit, uint32_t index) {
    const Statement *s = &unit->statements.items[index];
    const Expr *sum = s->list.first, *condition = NULL;
    Walk walk = {.unit = unit};
    if (s->kind != STATEMENT_LET || sum->kind != EXPR_OPERATOR ||
        (sum->op != OPERATOR_ADD && sum->op != OPERATOR_SUBTRACT) ||
        !is_variable(sum->operands.first, s->target) || sum->operands.last->kind != EXPR_NUMBER ||
        sum->operands.last->number != 1 || !is_simple_loop(&walk, index, &condition) ||
        walk.assignments > 1 || condition->kind != EXPR_OPERATOR ||
        !operator_compares(condition->op))
        return 0;
    const Expr *limit = condition->operands.last;
    return is_variable(condition->operands.first, s->target) &&
                   (limit->kind == EXPR_NUMBER || limit->kind == EXPR_VARIABLE)
               ? 2
               : 0;
}

void mark_delays(Unit *unit) {
    uint32_t last_work = 0; // one past the last statement that did any
    for (uint32_t i = 0; i < unit->program_end; i++) {
        Statement *s = &unit->statements.items[i];
        const uint16_t length = length_of_counting_loop(unit, i);
        if (length > 0 || (s->kind == STATEMENT_NEXT && s->partner < i && last_work <= s->partner))
            s->pace = (Pace){.statements = length, .is_delay = true};
        if (!does_nothing(s) && s->kind != STATEMENT_FOR && s->kind != STATEMENT_NEXT)
            last_work = i + 1;
    }
}
