#include "ir/passes/elements.h"

#include "ir/access.h"
#include "ir/analysis/loops.h"

typedef struct Element {
    uint32_t store;
    bool is_previous; // the one that the last iteration stored, rather than the same in each
                      // iteration
} Element;
typedef VECTOR(Element) Elements;

typedef struct Holder {
    const Ir *ir;
    const Instruction *code;
    const uint32_t *definition; // by temporary
    Reg *held;                  // by instruction, for a load or a store
    Elements *elements;         // by instruction, for a loop's header
    const bool *is_target;      // by label
} Holder;

static Op load_for(Op store) {
    const AccessOps *ops = access_ops_with(store);
    return ops && ops->store == store && ops->peek != OP_MOVE ? ops->load : OP_MOVE;
}

static const Instruction *offset_of(const Holder *h, const Instruction *access) {
    return &h->code[h->definition[access->operands[1]]];
}

static bool is_same_element(const Holder *h, const Instruction *access, const Instruction *offset) {
    return ir_is_same_operation(h->ir, offset_of(h, access), offset);
}

// Whether the loop reads the element, changes none of its subscripts, and stores in no other.
static bool is_worth_holding(const Holder *h, Span loop, const Instruction *store) {
    const Instruction *offset = offset_of(h, store);
    if (offset->op != OP_OFFSET1 && offset->op != OP_OFFSET2)
        return false;
    bool is_read = false;
    for (uint32_t i = loop.first; i <= loop.last; i++) {
        const Instruction *member = &h->code[i];
        if (member->result && ir_reads(offset, member->result))
            return false;
        if (member->operands[0] != store->operands[0])
            continue;
        if (op_has_effect(member->op) &&
            !(member->op == store->op && is_same_element(h, member, offset)))
            return false;
        is_read |= member->op == load_for(store->op) && is_same_element(h, member, offset);
    }
    return is_read;
}

static int last_subscript(const Instruction *offset) {
    return offset->op == OP_OFFSET2 ? 2 : 1;
}

static bool steps_by_one(const Holder *h, const Instruction *step, Op op, Reg counter) {
    return step->op == op && step->operands[0] == counter &&
           ir_is_constant(h->ir, step->operands[1]) &&
           ir_register(h->ir, step->operands[1])->number == 1;
}

// Whether every iteration ends by storing in a(i, j), and then adding 1 to j. It stores nowhere
// else in the array.
static bool fills_in_order(const Holder *h, Span loop, uint32_t store) {
    const Instruction *offset = offset_of(h, &h->code[store]), *step = &h->code[loop.last - 1];
    const Reg counter = offset->operands[last_subscript(offset)];
    if ((offset->op != OP_OFFSET1 && offset->op != OP_OFFSET2) || step->result != counter ||
        !steps_by_one(h, step, OP_TRY_ADD, counter) ||
        (offset->op == OP_OFFSET2 && offset->operands[1] == counter))
        return false;
    for (uint32_t i = loop.first + 1; i < loop.last - 1; i++) {
        const Instruction *member = &h->code[i];
        if ((member->result && ir_reads(offset, member->result)) ||
            (member->op == OP_LABEL && i > store && h->is_target[member->target]) ||
            (i != store && op_has_effect(member->op) && ir_reads(member, offset->operands[0])))
            return false;
        for (uint32_t k = 0; k < ir_target_count(h->ir, member); k++)
            if (ir_target(h->ir, member, k) == h->code[loop.first].target)
                return false;
    }
    return true;
}

static bool loads_previous(const Holder *h, const Instruction *load, const Instruction *store) {
    const Instruction *offset = offset_of(h, store);
    const int last = last_subscript(offset);
    if (load->op != load_for(store->op) || load->operands[0] != store->operands[0])
        return false;
    const Instruction *other = offset_of(h, load);
    return other->op == offset->op &&
           (last == 1 || ir_is_same(h->ir, other->operands[1], offset->operands[1])) &&
           steps_by_one(h, &h->code[h->definition[other->operands[last]]], OP_TRY_SUBTRACT,
                        offset->operands[last]);
}

static Reg hold(Arena *scratch, Ir *ir, const Holder *h, Span loop, Element element) {
    PUSH(scratch, h->elements[loop.first], element);
    return h->held[element.store] = add_element_variable(ir, h->code[element.store].op);
}

static void choose_previous(Arena *scratch, Ir *ir, const Holder *h, Span loop, uint32_t store) {
    for (uint32_t i = loop.first; i < store; i++)
        if (loads_previous(h, &h->code[i], &h->code[store]))
            h->held[i] = h->held[store] ? h->held[store]
                                        : hold(scratch, ir, h, loop, (Element){store, true});
}

static void choose_elements(Arena *scratch, Ir *ir, const Holder *h, Span loop) {
    for (uint32_t i = loop.first; i <= loop.last; i++) {
        const Instruction *store = &h->code[i];
        const Op load = load_for(store->op);
        if (load == OP_MOVE || h->held[i])
            continue;
        if (fills_in_order(h, loop, i))
            choose_previous(scratch, ir, h, loop, i);
        if (!is_worth_holding(h, loop, store))
            continue;
        const Reg held = hold(scratch, ir, h, loop, (Element){i, false});
        for (uint32_t k = loop.first; k <= loop.last; k++)
            if ((h->code[k].op == load || h->code[k].op == store->op) &&
                is_same_element(h, &h->code[k], offset_of(h, store)))
                h->held[k] = held;
    }
}

static void peek_at(Ir *ir, const Holder *h, Element element) {
    const Instruction *store = &h->code[element.store], *offset = offset_of(h, store);
    const int last = last_subscript(offset);
    Reg place[MAX_OPERANDS] = {offset->operands[0], offset->operands[1],
                               last == 2 ? offset->operands[2] : ir_integer(ir, 0)};
    if (element.is_previous)
        place[last] = APPLY(ir, OP_INT_SUBTRACT, place[last], ir_integer(ir, 1));
    ir_move(ir, h->held[element.store], ir_apply(ir, access_ops_with(store->op)->peek, place));
}

static void rewrite(Ir *ir, const Holder *h, uint32_t index) {
    const Instruction *original = &h->code[index];
    ir->stamp = ir_stamp_of(original);
    for (uint32_t i = 0; i < h->elements[index].count; i++)
        peek_at(ir, h, h->elements[index].items[i]);
    if (!h->held[index] || !original->result)
        PUSH(ir->arena, ir->code, *original);
    if (h->held[index] && original->result)
        ir_move(ir, original->result, h->held[index]);
    else if (h->held[index])
        ir_move(ir, h->held[index], stored_value(original));
}

void hold_elements(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const uint32_t count = ir->code.count, register_count = ir->registers.count;
    uint32_t *definition = NEW_ARRAY(scratch, uint32_t, register_count);
    const Holder h = {ir,
                      ir->code.items,
                      definition,
                      NEW_ARRAY(scratch, Reg, count),
                      NEW_ARRAY(scratch, Elements, count),
                      ir_find_targets(scratch, ir)};
    const Spans loops = find_inner_loops(scratch, ir);
    for (uint32_t i = 0; i < count; i++)
        if (ir_is_temporary(ir, h.code[i].result))
            definition[h.code[i].result] = i;
    for (uint32_t i = 0; i < loops.count; i++)
        choose_elements(scratch, ir, &h, loops.items[i]);
    if (ir->registers.count > register_count) {
        ir->code = (Code){0};
        for (uint32_t i = 0; i < count; i++)
            rewrite(ir, &h, i);
    }
    arena_destroy(scratch);
}
