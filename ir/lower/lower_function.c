// DEF FN. A small function with one definition is inlined, so that the optimiser sees through it.
// Any other is a piece of shared code that chooses the definition in force.
#include "ir/lower/lower.h"
#include "ir/lower/lowerer.h"
#include "support/ascii.h"

enum { LARGEST_INLINED = 96, TOO_LARGE = LARGEST_INLINED + 1, DEEPEST_INLINED = 8 };

int64_t definition_mark(const Unit *unit, uint32_t definition) {
    const Statement *statement =
        &unit->statements.items[unit->definitions.items[definition].statement];
    const int64_t mark = (int64_t)definition + 1;
    return unit->lines.items[statement->line].line.number == UNNUMBERED ? -mark : mark;
}

uint32_t definition_of_mark(int64_t mark) {
    return (uint32_t)(mark < 0 ? -mark : mark) - 1;
}

static const Definition *definition_at(const Lowerer *l, uint32_t index) {
    return &l->unit->definitions.items[index];
}

static const Function *function_of(const Lowerer *l, uint32_t definition) {
    return &l->unit->functions.items[definition_at(l, definition)->function];
}

// Under --lenient this may be a FAULT, which defines nothing.
static const Statement *statement_of(const Lowerer *l, uint32_t definition) {
    return statement_at(l, definition_at(l, definition)->statement);
}

void prepare_functions(Lowerer *l) {
    Ir *ir = l->ir;
    l->routines = NEW_ARRAY(l->scratch, Routine, l->unit->definitions.count);
    ir->definitions = NEW_ARRAY(ir->arena, Reg, l->unit->functions.count);
    for (uint32_t i = 0; i < l->unit->functions.count; i++)
        ir->definitions[i] = hidden_variable(l, TYPE_INT, "definition");
    for (uint32_t i = 0; l->dialect->clear_starts_afresh && i < l->unit->program_end; i++)
        if (statement_at(l, i)->kind == STATEMENT_CLEAR ||
            (statement_at(l, i)->kind == STATEMENT_RUN && statement_at(l, i)->list.first))
            l->last_clearing = i;
    if (l->options.is_resumed || l->is_open || l->unit->has_traps)
        return;
    while (statement_at(l, l->first_branch)->kind < STATEMENT_IF &&
           statement_at(l, l->first_branch)->kind != STATEMENT_END)
        l->first_branch++;
}

void lower_definition(Lowerer *l, const Statement *statement) {
    Ir *ir = l->ir;
    const Reg in_force = ir->definitions[definition_at(l, statement->partner)->function];
    const int64_t mark = definition_mark(l->unit, statement->partner);
    if (mark > 0 && !l->dialect->may_redefine) {
        const Label is_new = ir_new_label(ir);
        ir_branch(ir, OP_IF_INT_AT_MOST, in_force, ir_integer(ir, 0), is_new);
        lower_failure(l, BASALT_FAULT_DUPLICATE, "function %s is already defined",
                      statement->target->text.bytes);
        ir_place(ir, is_new);
    }
    ir_move(ir, in_force, ir_integer(ir, mark));
}

static uint32_t inlined_size(Lowerer *l, uint32_t definition, uint32_t depth);

static uint32_t expression_size(Lowerer *l, const Expr *expr, uint32_t depth) {
    uint32_t size = 1 + (expr->kind == EXPR_FUNCTION ? inlined_size(l, expr->index, depth + 1) : 0);
    for (const Expr *operand = expr->operands.first; operand && size < TOO_LARGE;
         operand = operand->next)
        size += expression_size(l, operand, depth);
    return size;
}

static uint32_t inlined_size(Lowerer *l, uint32_t definition, uint32_t depth) {
    Routine *routine = &l->routines[definition];
    const Statement *statement = statement_of(l, definition);
    if (routine->size == 0) {
        routine->size = TOO_LARGE; // also what a recursive call finds
        if (depth < DEEPEST_INLINED && function_of(l, definition)->definitions.count == 1 &&
            statement->kind == STATEMENT_DEF && statement->value->depth < TOO_LARGE)
            routine->size = expression_size(l, statement->value, depth);
    }
    return routine->size;
}

static bool is_surely_defined(const Lowerer *l, uint32_t definition) {
    const uint32_t place = definition_at(l, definition)->statement, here = l->ir->stamp.statement;
    if (place < l->unit->program_start || place > l->unit->program_end ||
        here < l->unit->program_start || here == NO_INDEX || place < l->last_clearing)
        return false;
    return l->dialect->has_declarations ? l->first_branch >= l->unit->program_start
                                        : place < l->first_branch && place < here;
}

static Reg lower_body(Lowerer *l, uint32_t definition, const Reg *arguments) {
    const Reg *outer = l->arguments;
    l->arguments = arguments;
    const Statement *statement = statement_of(l, definition);
    const Reg value =
        lower_coercion(l, lower_value(l, statement->value),
                       statement->target ? type_of_name(l, statement->target) : l->dialect->number);
    l->arguments = outer;
    return value;
}

static void require_definition(Lowerer *l, uint32_t definition, int64_t mark) {
    Ir *ir = l->ir;
    const Reg name = ir_text(ir, text_of(function_of(l, definition)->name));
    APPLY(ir, OP_REQUIRE_DEFINITION, name, ir->definitions[definition_at(l, definition)->function],
          ir_integer(ir, mark));
}

static Reg variable_like(Lowerer *l, const Expr *expr, const char *name) {
    return hidden_variable(l, type_of_name(l, expr), name);
}

static Routine *open_routine(Lowerer *l, const Expr *call) {
    Routine *routine = &l->routines[call->index];
    if (routine->parameters)
        return routine;
    Reg *parameter = routine->parameters = NEW_ARRAY(l->scratch, Reg, call->operands.count);
    const Expr *signature = statement_of(l, call->index)->target,
               *declared = signature ? signature->operands.first : NULL;
    FOR_EACH_EXPR (argument, call->operands) {
        *parameter++ = hidden_variable(l,
                                       argument->is_text ? TYPE_STRING
                                       : declared        ? type_of_name(l, declared)
                                                         : l->dialect->number,
                                       "parameter");
        declared = declared ? declared->next : NULL;
    }
    routine->result = variable_like(l, call, "result");
    PUSH(l->scratch, l->called, call->index);
    return routine;
}

static Reg call_routine(Lowerer *l, const Expr *call, const Reg *arguments) {
    Ir *ir = l->ir;
    hold_temporaries(l);
    Routine *routine = open_routine(l, call);
    for (uint32_t i = 0; i < call->operands.count; i++)
        ir_move(ir, routine->parameters[i], arguments[i]);
    if (ir->stamp.at != BASALT_AT_CALLER)
        ir_emit(ir, OP_NOTE_CALLER);
    const Label back = ir_new_label(ir);
    call_shared(l, &routine->code, back);
    ir_place(ir, back);
    const Reg copy = call->is_text ? take_buffer(l) : variable_like(l, call, "held");
    ir_move(ir, copy, routine->result);
    return copy;
}

static void require_any_definition(Lowerer *l, uint32_t definition) {
    const Label is_defined = ir_new_label(l->ir);
    hold_temporaries(l);
    ir_branch(l->ir, OP_IF_INT_UNEQUAL, l->ir->definitions[definition_at(l, definition)->function],
              ir_integer(l->ir, 0), is_defined);
    lower_failure(l, BASALT_FAULT_UNDEFINED_FUNCTION, "function %s is not defined",
                  function_of(l, definition)->name);
    ir_place(l->ir, is_defined);
}

Reg lower_call(Lowerer *l, const Expr *call) {
    Reg *arguments = NEW_ARRAY(l->scratch, Reg, call->operands.count), *next = arguments;
    const Expr *signature = statement_of(l, call->index)->target,
               *declared = signature ? signature->operands.first : NULL;
    // Where a handler can tell the errors apart, this one comes before any in the arguments.
    const bool is_inlined = inlined_size(l, call->index, 0) <= LARGEST_INLINED,
               checks_first = l->dialect->faults_by_statement && !is_surely_defined(l, call->index);
    if (checks_first && is_inlined)
        require_definition(l, call->index, definition_mark(l->unit, call->index));
    else if (checks_first)
        require_any_definition(l, call->index);
    FOR_EACH_EXPR (argument, call->operands) {
        *next++ = lower_coercion(l, lower_value(l, argument),
                                 declared ? type_of_name(l, declared) : l->dialect->number);
        declared = declared ? declared->next : NULL;
    }
    if (!is_inlined)
        return call_routine(l, call, arguments);
    if (!checks_first && !is_surely_defined(l, call->index))
        require_definition(l, call->index, definition_mark(l->unit, call->index));
    return lower_body(l, call->index, arguments);
}

// A switch needs its cases in order, and the marks of unnumbered definitions are negative.
static uint32_t list_bodies(Lowerer *l, uint32_t leader) {
    const Indexes *siblings = &function_of(l, leader)->definitions;
    const uint32_t table = ir_new_table(l->ir);
    for (uint32_t i = 0; i < 2 * siblings->count; i++) {
        const bool wants_negative = i < siblings->count;
        const uint32_t definition =
            siblings->items[wants_negative ? siblings->count - 1 - i : i - siblings->count];
        const int64_t mark = definition_mark(l->unit, definition);
        if ((mark < 0) == wants_negative && definition_at(l, definition)->leader == leader &&
            statement_of(l, definition)->kind == STATEMENT_DEF)
            ir_add_case(l->ir, table, mark, ir_new_label(l->ir));
    }
    return table;
}

static void lower_routine(Lowerer *l, uint32_t leader) {
    Ir *ir = l->ir;
    Routine *routine = &l->routines[leader];
    const Reg is_running = routine->is_running = hidden_variable(l, TYPE_INT, "running");
    const Label is_idle = ir_new_label(ir), undefined = ir_new_label(ir), done = ir_new_label(ir);
    const uint32_t bodies = list_bodies(l, leader);
    ir_place(ir, routine->code.entry);
    ir_branch(ir, OP_IF_INT_EQUAL, is_running, ir_integer(ir, 0), is_idle);
    lower_failure(l, BASALT_FAULT_MEMORY, "runaway function: %s calls itself",
                  function_of(l, leader)->name);
    ir_place(ir, is_idle);
    ir_move(ir, is_running, ir_integer(ir, 1));
    ir_switch(ir, ir->definitions[definition_at(l, leader)->function], bodies, undefined);
    ir_place(ir, undefined);
    lower_failure(l, BASALT_FAULT_UNDEFINED_FUNCTION, "function %s is not defined",
                  function_of(l, leader)->name);
    for (uint32_t i = 0; i < ir->tables.items[bodies].count; i++) {
        const Case body = ir->tables.items[bodies].items[i];
        ir_place(ir, body.label);
        l->buffers.count = 0; // the caller's are in use
        begin_expression_scope(l);
        ir_move(ir, routine->result,
                lower_body(l, definition_of_mark(body.value), routine->parameters));
        ir_jump(ir, done);
    }
    ir_place(ir, done);
    ir_move(ir, is_running, ir_integer(ir, 0));
    ir_switch(ir, routine->code.link, routine->code.table, NO_INDEX);
}

void finish_functions(Lowerer *l) {
    for (uint32_t i = 0; i < l->called.count; i++)
        lower_routine(l, l->called.items[i]);
}
