#include "tests/reference/evaluator.h"

#include "frontend/source/script.h"
#include "frontend/syntax/parse.h"
#include "runtime/io/print.h"
#include "runtime/values/format.h"
#include "runtime/values/numeral.h"
#include "support/ascii.h"
#include "tests/reference/reference.h"

#include <math.h>
#include <stdlib.h>

static const Statement *statement_at(const Evaluator *e, uint32_t index) {
    return &e->unit->statements.items[index];
}

void complain(Evaluator *e, const char *severity) {
    buffer_format(e->arena, &e->err, "%s in line %d\n", severity,
                  e->unit->lines.items[statement_at(e, is(e, GW) ? e->blamed : e->current)->line]
                      .line.number);
}

void fail(Evaluator *e, BasaltFault fault) {
    basalt_raise(&e->rt, BASALT_NOWHERE, fault, BASALT_TEXT(""));
    abort();
}

static void assign(Evaluator *e, const Expr *target, const Expr *source, Value value) {
    Value *place = locate(e, target, source, &value);
    if (!place)
        fail(e, BASALT_FAULT_SUBSCRIPT);
    *place = value;
}

static void go_to(Evaluator *e, double line) {
    for (uint32_t i = e->unit->lines.count; i-- > 0;)
        if (e->unit->lines.items[i].line.number == trunc(line)) {
            e->next = e->unit->lines.items[i].first_statement;
            return;
        }
    fail(e, BASALT_FAULT_MISSING_LINE);
}

static bool calls(const Statement *s) {
    return s->kind == STATEMENT_GOSUB || s->kind == STATEMENT_ON_GOSUB;
}

static void jump(Evaluator *e, const Statement *s) {
    const Expr *line = s->list.first ? s->list.first : s->value;
    if (s->kind == STATEMENT_ON_GOTO || s->kind == STATEMENT_ON_GOSUB) {
        const double choice = whole(e, s->value);
        if (is(e, GW) && (choice < 0 || choice > 255))
            fail(e, BASALT_FAULT_ILLEGAL_CALL);
        if (!(choice >= 1 && choice <= s->list.count) && is(e, ECMA))
            fail(e, BASALT_FAULT_ILLEGAL_CALL);
        if (!(choice >= 1 && choice <= s->list.count))
            return;
        for (int i = 1; i < choice; i++)
            line = line->next;
    }
    go_to(e, evaluate(e, line).number);
    if (calls(s))
        PUSH(e->arena, e->open, (Open){.statement = e->current});
}

static void go_back(Evaluator *e) {
    while (e->open.count > 0)
        if (calls(statement_at(e, e->open.items[--e->open.count].statement))) {
            e->next = e->open.items[e->open.count].statement + 1;
            return;
        }
    fail(e, BASALT_FAULT_STRAY_RETURN);
}

static bool is_about(const Statement *s, StatementKind kind, const Expr *variable) {
    return s->kind == kind &&
           (!variable || (s->target && same_word(variable->text, s->target->text.bytes)));
}

// The innermost open loop of the subroutine that has this variable or opener, if they are given.
static uint32_t find_loop(const Evaluator *e, StatementKind kind, const Expr *variable,
                          uint32_t opener) {
    for (uint32_t i = e->open.count;
         i-- > 0 && !calls(statement_at(e, e->open.items[i].statement));)
        if (is_about(statement_at(e, e->open.items[i].statement), kind, variable) &&
            (opener == NO_INDEX || e->open.items[i].statement == opener))
            return i;
    return NO_INDEX;
}

static void open_loop(Evaluator *e, const Statement *s, Open loop) {
    const uint32_t old =
        find_loop(e, s->kind, s->target, s->target && !is(e, GW) ? NO_INDEX : e->current);
    if (old != NO_INDEX && is(e, MS | GW))
        e->open.count = old;
    else if (old != NO_INDEX)
        memmove(&e->open.items[old], &e->open.items[old + 1],
                (--e->open.count - old) * sizeof loop);
    PUSH(e->arena, e->open, loop);
}

// The other end of a FOR or a NEXT, as brackets pair; or one that is neither.
static uint32_t other_bracket(const Evaluator *e, int direction) {
    int depth = 0;
    uint32_t i = e->current;
    for (; i > 0 && i < e->unit->program_end; i += (uint32_t)direction)
        if ((depth += (statement_at(e, i)->kind == STATEMENT_FOR) -
                      (statement_at(e, i)->kind == STATEMENT_NEXT)) == 0)
            break;
    return i;
}

static Open *unwind(Evaluator *e, StatementKind kind, const Expr *variable) {
    const uint32_t found =
        find_loop(e, kind, variable, is(e, GW) ? other_bracket(e, -1) : NO_INDEX);
    if (found == NO_INDEX)
        fail(e, BASALT_FAULT_STRAY_NEXT);
    e->open.count = found + 1;
    return &e->open.items[found];
}

static bool goes_on(Evaluator *e, const Open *loop) {
    const double x = evaluate(e, statement_at(e, loop->statement)->target).number,
                 limit = loop->limit.number;
    if (loop->step.number == 0 && is(e, MS | ECMA))
        return is(e, ECMA) || x != limit;
    return loop->step.number < 0 ? x >= limit : x <= limit;
}

static Value step_of(Evaluator *e, const Statement *s) {
    return s->list.count > 1 ? evaluate(e, s->list.last) : number(e, 1);
}

static void start_for(Evaluator *e, const Statement *s) {
    Open loop = {.statement = e->current};
    if (!is(e, ECMA))
        assign(e, s->target, s->value, loop.step);
    loop.limit = evaluate(e, s->list.first);
    loop.step = step_of(e, s);
    if (is(e, ECMA))
        assign(e, s->target, s->value, loop.step);
    if (is(e, CAT) && loop.step.number == 0)
        fail(e, BASALT_FAULT_ILLEGAL_CALL);
    open_loop(e, s, loop);
    if (is(e, CAT | MS) || goes_on(e, &loop))
        return;
    e->open.count--;
    while (!is_about(statement_at(e, e->next), STATEMENT_NEXT, s->target))
        if (++e->next == e->unit->program_end)
            fail(e, BASALT_FAULT_NO_NEXT);
    e->next++;
}

static void start_bracketed_for(Evaluator *e, const Statement *s) {
    const Kind kind = kind_of_variable(s->target);
    const Value start = convert(e, evaluate(e, s->value), kind),
                limit = convert(e, evaluate(e, s->list.first), kind);
    const Open loop = {e->current, limit, convert(e, step_of(e, s), kind)};
    const uint32_t closer = other_bracket(e, 1);
    if (closer == e->unit->program_end)
        fail(e, BASALT_FAULT_NO_NEXT);
    if (statement_at(e, closer)->target &&
        !is_about(statement_at(e, closer), STATEMENT_NEXT, s->target)) {
        e->blamed = closer;
        fail(e, BASALT_FAULT_STRAY_NEXT);
    }
    assign(e, s->target, NULL, start);
    open_loop(e, s, loop);
    if (goes_on(e, &loop))
        return;
    e->open.count--;
    e->next = closer + 1;
}

static void repeat_if(Evaluator *e, const Open *loop, bool repeats) {
    if (repeats)
        e->next = loop->statement + 1;
    else
        e->open.count--;
}

static void step_for(Evaluator *e, const Statement *s) {
    Open *loop = unwind(e, STATEMENT_FOR, s->target);
    const Statement *opener = statement_at(e, loop->statement);
    if (is(e, TC))
        loop->step = step_of(e, opener);
    assign(e, opener->target, NULL,
           operate(e, OPERATOR_ADD, evaluate(e, opener->target), loop->step));
    if (is(e, TC))
        loop->limit = evaluate(e, opener->list.first);
    repeat_if(e, loop, goes_on(e, loop));
}

static void print(Evaluator *e, const Statement *s) {
    FOR_EACH_EXPR (item, s->list) {
        if (item->kind == EXPR_COMMA && is(e, MS | ECMA))
            basalt_print_zone(&e->rt);
        else if (item->kind == EXPR_COMMA && is(e, BC))
            basalt_write(&e->rt, BASALT_TEXT(" "));
        if (item->kind == EXPR_COMMA)
            continue;
        const Value value = evaluate(e, item);
        char digits[BASALT_NUMBER_SIZE] = "";
        if (value.kind == TEXT)
            basalt_print_text(&e->rt, value.text);
        else if (is(e, GW))
            basalt_write(&e->rt,
                         text_of(arena_format(e->arena, "%.*s ",
                                              (int)basalt_format_kind(digits, value.number,
                                                                      value.kind == DOUBLE
                                                                          ? BASALT_KIND_DOUBLE
                                                                          : BASALT_KIND_SINGLE),
                                              digits)));
        else if (value.kind == DOUBLE)
            basalt_print_real(&e->rt, value.number);
        else if (value.kind == FLOAT)
            basalt_print_mixed(&e->rt, basalt_mixed_single((float)value.number));
        else
            basalt_print_integer(&e->rt, (int64_t)value.number);
    }
    basalt_print_newline(&e->rt);
}

// One plain number to a line.
static void input(Evaluator *e, const Expr *target) {
    if (!is(e, CAT | TC))
        basalt_write(&e->rt, BASALT_TEXT("? "));
    if (!*e->input)
        fail(e, BASALT_FAULT_UNTRAPPABLE);
    if (is(e, GW))
        basalt_print_newline(&e->rt);
    basalt_note_line_end(&e->rt);
    char *end = NULL;
    const double x = strtod(e->input, &end);
    e->input = end + 1;
    assign(e, target, NULL, number(e, x));
}

static void declare(Evaluator *e, uint32_t index) {
    const Statement *s = statement_at(e, index);
    if (s->kind == STATEMENT_OPTION)
        e->base_is_one = s->value->number == 1;
    else if (s->kind == STATEMENT_DEF)
        names_put(e->arena, &e->definitions, s->target->text.bytes, index);
    else if (s->kind == STATEMENT_DIM)
        FOR_EACH_EXPR (array, s->list)
            dimension(e, array);
}

// RESUME NEXT goes on after the next colon.
static void serve(Evaluator *e, const Expr *call) {
    if (serve_on_pc(e, call))
        return;
    if (same_word(call->text, "INPUT")) {
        input(e, call->operands.first);
        return;
    }
    e->is_handling = false;
    if (call->operands.first->kind == EXPR_NUMBER) {
        go_to(e, call->operands.first->number);
        return;
    }
    const uint32_t line = statement_at(e, e->failed)->line;
    for (e->next = e->failed; statement_at(e, e->next)->kind == STATEMENT_IF ||
                              statement_at(e, e->next)->kind == STATEMENT_POLL;
         e->next++)
        if (statement_at(e, e->next + 1)->line != line)
            break;
    e->next++;
}

static void execute(Evaluator *e, const Statement *s) {
    if (s->kind == STATEMENT_ON_GOTO && same_word(s->value->text, "ERROR")) {
        e->handler = s->list.first->number;
        return;
    }
    switch (s->kind) {
    case STATEMENT_SERVICE: serve(e, s->target); break;
    case STATEMENT_LET: assign(e, s->target, s->list.first, number(e, 0)); break;
    case STATEMENT_PRINT: print(e, s); break;
    case STATEMENT_INPUT: input(e, s->list.first); break;
    case STATEMENT_IF: e->next = evaluate(e, s->value).number != 0 ? e->next : s->partner; break;
    case STATEMENT_ELSE: e->next = s->partner; break;
    case STATEMENT_GOTO:
    case STATEMENT_GOSUB:
    case STATEMENT_ON_GOTO:
    case STATEMENT_ON_GOSUB: jump(e, s); break;
    case STATEMENT_RETURN: go_back(e); break;
    case STATEMENT_FOR: (is(e, GW) ? start_bracketed_for : start_for)(e, s); break;
    case STATEMENT_NEXT: step_for(e, s); break;
    case STATEMENT_DO: open_loop(e, s, (Open){.statement = e->current}); break;
    case STATEMENT_LOOP_WHILE:
    case STATEMENT_LOOP_UNTIL: {
        const Open *loop = unwind(e, STATEMENT_DO, NULL);
        repeat_if(e, loop,
                  (evaluate(e, s->value).number != 0) == (s->kind == STATEMENT_LOOP_WHILE));
        break;
    }
    default:
        if (!is(e, ECMA))
            declare(e, e->current);
    }
}

static void run_statements(BasaltRuntime *rt, void *evaluator) {
    (void)rt;
    Evaluator *e = evaluator;
    for (uint32_t i = 0; is(e, ECMA) && i < e->unit->program_end; i++)
        declare(e, i);
    while (statement_at(e, e->next)->kind != STATEMENT_END) {
        e->current = e->next++;
        e->blamed = e->current;
        execute(e, statement_at(e, e->current));
    }
}

static bool goes_to_handler(Evaluator *e) {
    if (e->handler == 0 || e->is_handling || e->rt.outcome.fault == BASALT_FAULT_UNTRAPPABLE)
        return false;
    e->fault = e->rt.outcome.fault;
    e->failed = e->current;
    e->error_line = e->unit->lines.items[statement_at(e, e->blamed)->line].line.number;
    e->is_handling = true;
    e->signature = NULL;
    go_to(e, e->handler);
    return true;
}

static int keep_output(void *evaluator, const char *bytes, size_t count) {
    Evaluator *e = evaluator;
    buffer_add(e->arena, &e->out, bytes, count);
    return 0;
}

Outcome reference_run(Arena *arena, const Dialect *dialect, const char *program,
                      const char *input) {
    Source source = {.runs_program = true};
    for (const char *start = program; *start; start = program) {
        Line line = {.text = arena_copy(arena, start, measure_line(start, &program))};
        line_inspect(&line);
        PUSH(arena, source.program, line);
    }
    Unit *unit = create_unit(arena, &(Settings){.dialect = dialect});
    parse_unit(unit, &source);
    Evaluator e = {.arena = arena, .unit = unit, .dialect = dialect->member, .input = input};
    cr_assert_eq(unit_error_count(e.unit), 0, "%s",
                 source.program.count ? source.program.items[0].text : "");
    const BasaltImage image = {.rules = dialect->rules};
    basalt_runtime_init(&e.rt, &image, &(BasaltIo){.user = &e, .write = keep_output});
    BasaltStatus status = basalt_protect(&e.rt, run_statements, &e);
    while (status != BASALT_OK && goes_to_handler(&e))
        status = basalt_protect(&e.rt, run_statements, &e);
    if (status != BASALT_OK)
        complain(&e, "error");
    basalt_runtime_release(&e.rt);
    return (Outcome){status != BASALT_OK, buffer_text(&e.out).bytes, buffer_text(&e.err).bytes};
}
