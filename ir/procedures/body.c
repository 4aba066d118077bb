// Copies a subroutine into a procedure. Return addresses and the depth go, a loop's bounds wait in
// variables during a call, and each check of a subscript becomes a guard, which leaves a C compiler
// less to inline.
#include "ir/access.h"
#include "ir/analysis/effects.h"
#include "ir/procedures/builder.h"
#include "runtime/values/array.h"

// A loop's limit and step, kept during a call.
typedef struct Kept {
    Reg values[2];
} Kept;

// The variable that stands for an element of a stack.
typedef struct Slot {
    Reg array, variable;
    int8_t shift;
} Slot;

typedef struct Copier {
    Builder *b;
    Ir *ir;
    uint32_t subroutine, layer;
    Label *labels; // by instruction, from the version's first
    Reg *given;    // like Passing.variables: the value to put back, or 0
    Reg *renamed;  // by temporary
    Reg *whole;    // by temporary: the integer that it was made from, or 0
    Kept *kept;    // a stack, as each PUSH_BOUNDS and its CLOSE_LOOP enclose the others in the text
    uint32_t kept_count;
    VECTOR(Slot) slots;
} Copier;

static Label label_for(const Copier *c, uint32_t index) {
    const Recursion *r = &c->b->recursion;
    Label *label = &c->labels[index - r->first];
    if (!*label)
        *label = leads_to_return(r, index) ? ir_copy_label(c->ir, c->ir->code.items[index].target)
                                           : ir_new_label(c->ir);
    return *label;
}

static Reg operand_for(const Copier *c, Reg reg) {
    const Register *info = ir_register(c->ir, reg);
    if (info->storage == STORAGE_CONSTANT || info->type >= TYPE_STRING)
        return reg;
    return info->storage == STORAGE_TEMPORARY ? c->renamed[reg] : inner_variable(c->b, reg);
}

static void set_result(const Copier *c, const Instruction *original, Reg value) {
    if (ir_is_temporary(c->ir, original->result))
        c->renamed[original->result] = value;
    else
        ir_move(c->ir, inner_variable(c->b, original->result), value);
}

static Reg extent_of(const Copier *c, const Instruction *check, int64_t dimension) {
    Builder *b = c->b;
    const int64_t constant = ir_known_extent(c->ir, check, dimension);
    if (constant)
        return ir_integer(c->ir, constant);
    Extent wanted = {check->operands[0], 0, check->op == OP_OFFSET1 ? 1 : 2, dimension};
    for (uint32_t i = 0; i < b->extents.count; i++) {
        const Extent *known = &b->extents.items[i];
        if (known->array == wanted.array && known->rank == wanted.rank &&
            known->dimension == dimension)
            return known->value;
    }
    wanted.value = add_static(c->ir, TYPE_INT, "extent");
    PUSH(b->scratch, b->extents, wanted);
    return wanted.value;
}

static Reg checked_subscript(const Copier *c, const Instruction *check, int dimension) {
    const Reg subscript = operand_for(c, check->operands[dimension + 1]),
              checked = APPLY(c->ir, OP_TRY_BELOW, subscript, extent_of(c, check, dimension));
    give_up_on_failure(c->b);
    return checked;
}

static void copy_offset(const Copier *c, const Instruction *check) {
    Reg offset = checked_subscript(c, check, 0);
    if (check->op != OP_OFFSET1) {
        const Reg column = checked_subscript(c, check, 1);
        offset = APPLY(c->ir, OP_FLAT_OFFSET, offset, column, extent_of(c, check, 1));
    }
    set_result(c, check, offset);
}

// With the check apart, every access goes through the array's one pointer.
static void copy_cell_access(const Copier *c, const Instruction *access) {
    const Reg cells = access->operands[0], count = ir_integer(c->ir, BASALT_CELL_COUNT),
              offset = APPLY(c->ir, OP_TRY_BELOW, operand_for(c, access->operands[1]), count);
    give_up_on_failure(c->b);
    if (access->result) {
        set_result(c, access, APPLY(c->ir, OP_WORD_AT, cells, offset));
        return;
    }
    APPLY(c->ir, OP_SET_WORD_AT, cells, offset, operand_for(c, access->operands[2]));
    indexes_add(c->b->scratch, &c->b->changed_arrays, cells);
}

static Reg slot_for(Copier *c, const Instruction *access, int8_t shift) {
    const Reg array = access->operands[0];
    for (uint32_t i = 0; i < c->slots.count; i++)
        if (c->slots.items[i].array == array && c->slots.items[i].shift == shift)
            return c->slots.items[i].variable;
    const Reg variable = add_element_variable(c->ir, access->op);
    ir_register(c->ir, variable)->name = ir_register(c->ir, array)->name;
    PUSH(c->b->scratch, c->slots, (Slot){array, variable, shift});
    return variable;
}

static void copy_stack_access(Copier *c, const Instruction *access, uint32_t index) {
    const Balance *pointer = &c->b->pointers[access->operands[0]][c->subroutine];
    const Reg slot = slot_for(c, access, pointer->shifts[index - c->b->recursion.first]);
    if (access->result)
        set_result(c, access, ir_copy(c->ir, slot));
    else
        ir_move(c->ir, slot, ir_copy(c->ir, operand_for(c, access->operands[2])));
}

static void keep_bounds(Copier *c, const Instruction *push) {
    Kept kept = {{push->operands[0], push->operands[1]}};
    for (size_t k = 0; k < COUNT_OF(kept.values); k++) {
        if (ir_is_constant(c->ir, push->operands[k]))
            continue;
        const Reg whole = c->whole[push->operands[k]],
                  value = whole ? whole : operand_for(c, push->operands[k]);
        kept.values[k] =
            ir_add_register(c->ir, whole ? TYPE_INT : TYPE_REAL, STORAGE_HIDDEN, "kept");
        ir_move(c->ir, kept.values[k], value);
    }
    c->kept[c->kept_count++] = kept;
}

static void take_bound(const Copier *c, const Instruction *take) {
    const Reg kept = c->kept[c->kept_count - 1].values[take->op == OP_SAVED_STEP];
    set_result(c, take, ir_convert(c->ir, kept, TYPE_REAL));
    if (ir_register(c->ir, kept)->type == TYPE_INT && ir_is_temporary(c->ir, take->result))
        c->whole[take->result] = kept;
}

static void copy_return(const Copier *c) {
    const Indexes *variables = &c->b->passing.variables;
    for (uint32_t v = 0; v < variables->count; v++) {
        if (!c->given[v])
            continue;
        ir_branch(c->ir, OP_IF_INT_UNEQUAL, inner_variable(c->b, variables->items[v]), c->given[v],
                  NO_INDEX);
        give_up_on_failure(c->b);
    }
    ir_emit(c->ir, OP_LEAVE);
}

// The inlined GOSUBs around a call count too.
static void copy_call(const Copier *c, const Instruction *push, const Call *call) {
    const Builder *b = c->b;
    const int64_t opened = (int64_t)ir_register(c->ir, push->operands[1])->number + 1;
    add_constant(c->ir, b->levels, -opened);
    call_procedure(b, call->callee, c->layer + 1);
    add_constant(c->ir, b->levels, opened);
    restore_balance(b, call->callee, false);
    ir_jump(c->ir, label_for(c, call->landing));
}

static bool is_count(const Copier *c, Reg reg) {
    const uint32_t v = variable_number(&c->b->passing, reg);
    return v != NO_INDEX && set_has(c->b->passing.counts, v);
}

// A count would take centuries to overflow 64 bits, so it is checked only when the attempt ends.
static void copy_count(const Copier *c, const Instruction *step) {
    Reg amount = operand_for(c, step->operands[1]);
    if (step->op == OP_TRY_COUNT)
        amount = APPLY(c->ir, OP_INT_EQUAL, amount, step->operands[2]);
    set_result(c, step, APPLY(c->ir, OP_INT_ADD, operand_for(c, step->result), amount));
}

static void copy_plain(const Copier *c, const Instruction *original) {
    Ir *ir = c->ir;
    const uint32_t *position = c->b->recursion.position;
    Instruction copy = *original;
    copy.region = ir->stamp.region;
    copy.guessed_operands = 0;
    for (int k = 0; k < MAX_OPERANDS; k++)
        copy.operands[k] = operand_for(c, original->operands[k]);
    if (copy.op == OP_TRY_WHOLE && c->whole[original->operands[0]]) {
        copy.op = OP_TRY_KEEP;
        copy.operands[0] = c->whole[original->operands[0]];
    }
    if (ir_is_temporary(ir, copy.result))
        c->renamed[copy.result] =
            ir_add_register(ir, ir_register(ir, copy.result)->type, STORAGE_TEMPORARY, NULL);
    copy.result = operand_for(c, copy.result);
    if (copy.target != NO_INDEX) {
        const bool is_failure = leaves_on_failure(original) &&
                                !leads_to_return(&c->b->recursion, position[copy.target]);
        copy.target = is_failure ? c->b->give_up : label_for(c, position[copy.target]);
    }
    if (copy.op == OP_SWITCH) {
        const Cases cases = ir->tables.items[original->table];
        copy.table = ir_new_table(ir);
        for (uint32_t i = 0; i < cases.count; i++)
            ir_add_case(ir, copy.table, cases.items[i].value,
                        label_for(c, position[cases.items[i].label]));
    }
    if (op_stores_number(copy.op))
        indexes_add(c->b->scratch, &c->b->changed_arrays, copy.operands[0]);
    PUSH(ir->arena, ir->code, copy);
}

static void copy_member(Copier *c, uint32_t index) {
    Ir *ir = c->ir;
    const Recursion *r = &c->b->recursion;
    const Instruction member = ir->code.items[index];
    ir->stamp.statement = member.statement;
    ir->stamp.at = member.at;
    switch (member.op) {
    case OP_PUSH_RETURN: copy_call(c, &member, call_at(r, index)); break;
    case OP_POP_RETURN: copy_return(c); break;
    case OP_REQUIRE_DEPTH: break;
    case OP_IS_ALERTED:
        set_result(c, &member, ir_integer(ir, 0));
        break; // see basalt_attempt_fails
    case OP_PUSH_BOUNDS: keep_bounds(c, &member); break;
    case OP_SAVED_LIMIT:
    case OP_SAVED_STEP: take_bound(c, &member); break;
    case OP_CLOSE_LOOP: c->kept_count--; break;
    case OP_OFFSET1:
    case OP_OFFSET2:
    case OP_SHAPED_OFFSET: copy_offset(c, &member); break;
    case OP_TRY_CELL:
    case OP_SET_WORD_CELL: copy_cell_access(c, &member); break;
    default:
        if (is_count(c, member.result))
            copy_count(c, &member);
        else if (access_ops_with(member.op) && c->b->pointers[member.operands[0]])
            copy_stack_access(c, &member, index);
        else if (member.result != r->depth)
            copy_plain(c, &member);
    }
    if (member_falls_through(&member) && !leads_to_return(r, index + 1))
        ir_jump(ir, label_for(c, index + 1));
    if (member.op == OP_INT_TO_REAL && member.result == ir->code.items[index + 1].operands[0] &&
        ir_is_temporary(ir, member.result))
        c->whole[member.result] = operand_for(c, member.operands[0]);
}

static void write_exit(const Copier *c, uint32_t exit) {
    Builder *b = c->b;
    Ir *ir = c->ir;
    const uint32_t number = indexes_add(b->scratch, &b->recursion.exits, exit);
    ir_place(ir, label_for(c, exit));
    hand_back(b, b->passing.live_at_exit[number]);
    ir_move(ir, b->exit, ir_integer(ir, number + 1));
    ir_move(ir, b->opened, APPLY(ir, OP_INT_SUBTRACT, b->opened, b->levels));
    ir_emit(ir, OP_BREAK_OFF);
}

static void write_opening(const Copier *c) {
    Builder *b = c->b;
    Ir *ir = c->ir;
    const Passing *passing = &b->passing;
    if (c->layer == 0) {
        ir_branch(ir, OP_IF_INT_LESS, b->levels, ir_integer(ir, 0), NO_INDEX);
        give_up_on_failure(b);
        APPLY(ir, OP_TRY_STACK, b->stack_limit);
        give_up_on_failure(b);
    }
    for (uint32_t v = 0; v < passing->variables.count; v++) {
        if (!set_has(passing->signatures[c->subroutine].outputs & ~passing->changed, v) ||
            passing->balance[v]->is_proved ||
            !type_is_integer(
                ir_register(ir, passing->variables.items[v])->type)) // which only moves
            continue;
        c->given[v] = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "given");
        ir_move(ir, c->given[v], inner_variable(b, passing->variables.items[v]));
    }
    ir_jump(ir, label_for(c, b->recursion.subroutines.items[c->subroutine].entry));
}

void write_procedure(Builder *b, uint32_t subroutine, uint32_t layer) {
    Ir *ir = b->ir;
    const Recursion *r = &b->recursion;
    Copier c = {.b = b,
                .ir = ir,
                .subroutine = subroutine,
                .layer = layer,
                .labels = NEW_ARRAY(b->scratch, Label, r->end - r->first),
                .kept = NEW_ARRAY(b->scratch, Kept, r->end - r->first),
                .given = NEW_ARRAY(b->scratch, Reg, b->passing.variables.count),
                .renamed = NEW_ARRAY(b->scratch, Reg, ir->registers.count),
                .whole = NEW_ARRAY(b->scratch, Reg, ir->registers.count)};
    begin_procedure(b, region_for(b, subroutine, layer), subroutine);
    write_opening(&c);
    const Indexes *members = &r->subroutines.items[subroutine].members;
    for (uint32_t i = 0; i < members->count; i++)
        copy_member(&c, members->items[i]);
    const Indexes *exits = &r->subroutines.items[subroutine].exits;
    for (uint32_t i = 0; i < exits->count; i++)
        write_exit(&c, exits->items[i]);
    end_procedure(b);
}
