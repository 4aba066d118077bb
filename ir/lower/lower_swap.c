// SWAP.
#include "ir/lower/lowerer.h"
#include "support/ascii.h"

void find_swapped(Lowerer *l) {
    const Names *live = l->unit->settings.live_variables;
    for (uint32_t i = 0;
         l->dialect->swaps_what_exists && !l->options.is_resumed && i < l->unit->program_end; i++) {
        const Expr *second = statement_at(l, i)->list.last;
        if (statement_at(l, i)->kind != STATEMENT_SWAP || second->kind != EXPR_VARIABLE ||
            (live && names_find(live, second->text.bytes) != NO_INDEX))
            continue;
        if (!l->has_been_set)
            l->has_been_set = NEW_ARRAY(l->scratch, Reg, l->unit->variables.list.count);
        l->has_been_set[second->index] = hidden_variable(l, TYPE_INT, "has_been_set");
    }
}

static Reg flag_of(const Lowerer *l, const Expr *variable) {
    return l->has_been_set && variable && variable->kind == EXPR_VARIABLE
               ? l->has_been_set[variable->index]
               : 0;
}

static void note_set(Lowerer *l, const Expr *variable) {
    if (flag_of(l, variable))
        ir_move(l->ir, flag_of(l, variable), ir_integer(l->ir, 1));
}

void note_set_variables(Lowerer *l, const Statement *statement) {
    const StatementKind kind = statement->kind;
    const Arguments *arguments =
        kind == STATEMENT_SERVICE ? &statement->target->arguments : &(Arguments){0};
    if (kind == STATEMENT_LET || kind == STATEMENT_FOR)
        note_set(l, statement->target);
    if (kind == STATEMENT_READ || kind == STATEMENT_DIM || kind == STATEMENT_INPUT)
        FOR_EACH_EXPR (variable, statement->list)
            note_set(l, variable);
    for (uint32_t i = 0; i < arguments->count; i++)
        if (is_one_of(arguments->items[i].letter, "vtu"))
            note_set(l, arguments->items[i].expr);
}

// One that a prompt or a host has given a value exists too.
static void require_set(Lowerer *l, const Expr *variable) {
    Ir *ir = l->ir;
    const Label exists = ir_new_label(ir);
    ir_branch(ir, OP_IF_INT_UNEQUAL, flag_of(l, variable), ir_integer(ir, 0), exists);
    note_set(l, variable);
    const Reg value = lower_value(l, variable);
    lower_comparison_branch(l, OPERATOR_UNEQUAL,
                            variable->is_text ? APPLY(ir, OP_LEN, value) : value, ir_integer(ir, 0),
                            true, exists);
    lower_failure(l, BASALT_FAULT_ILLEGAL_CALL, "%s has never been set", variable->text.bytes);
    ir_place(ir, exists);
}

static void swap_numbers(Lowerer *l, const Expr *first, const Expr *second) {
    Access sides[2];
    Reg values[2];
    for (int side = 0; side < 2; side++) {
        sides[side] = lower_access(l, side ? second : first);
        // A subscript may be the other variable, as in SWAP I, A(I).
        Reg *subscripts = (Reg *)sides[side].subscripts;
        for (uint32_t i = sides[side].expr->operands.count; subscripts && i-- > 0;) {
            const Reg kept = hidden_variable(l, TYPE_INT, "subscript");
            ir_move(l->ir, kept, subscripts[i]);
            subscripts[i] = kept;
        }
        values[side] = with_kind(l, hidden_variable(l, type_of_name(l, first), "swapped"),
                                 kind_of_name(first->text.bytes));
        ir_move(l->ir, values[side], lower_fetch(l, &sides[side]));
    }
    lower_store(l, &sides[0], values[1]);
    lower_store(l, &sides[1], values[0]);
}

// Their descriptors change places, so those of FIELD stay tied to their records.
static void swap_strings(Lowerer *l, const Expr *first, const Expr *second) {
    Access sides[2];
    Reg offsets[2];
    for (int side = 0; side < 2; side++) {
        sides[side] = lower_access(l, side ? second : first);
        ir_register(l->ir, sides[side].base)->has_escaped |= (l->unit->uses & USES_FILES) != 0;
        offsets[side] = sides[side].subscripts ? lower_offset(l, &sides[side]) : 0;
    }
    const Reg spare = hidden_variable(l, TYPE_STRING, "swapped");
    const bool may_be_same = sides[0].base == sides[1].base;
    if (may_be_same && offsets[0])
        APPLY(l->ir, OP_SWAP_AT, sides[0].base, offsets[0], offsets[1]);
    for (int step = 0; step < 3 && !may_be_same; step++) {
        const int side = step % 2;
        if (offsets[side])
            APPLY(l->ir, OP_EXCHANGE_AT, sides[side].base, offsets[side], spare);
        else
            APPLY(l->ir, OP_EXCHANGE, sides[side].base, spare);
    }
}

void lower_swap(Lowerer *l, const Statement *statement) {
    const Expr *first = statement->list.first, *second = statement->list.last;
    note_set(l, first);
    if (flag_of(l, second))
        require_set(l, second);
    (first->is_text ? swap_strings : swap_numbers)(l, first, second);
    if (statement->value)
        lower_value(l, statement->value);
}
