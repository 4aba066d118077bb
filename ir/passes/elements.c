#include "ir/passes/elements.h"

#include "ir/access.h"

// The first and last instructions of a loop, or of the jumps to a label.
typedef struct Span {
    uint32_t first, last;
} Span;

typedef struct Holder {
    const Ir *ir;
    const Instruction *code;
    const uint32_t *definition; // by temporary
    Reg *held;                  // by instruction, for a load or a store
    Indexes *first_stores;      // by instruction, for a loop's header: one store of each element
} Holder;

static Op load_for(Op store) {
    const AccessOps *ops = access_ops_with(store);
    return ops && ops->store == store && ops->peek != OP_MOVE ? ops->load : OP_MOVE;
}

static const Instruction *offset_of(const Holder *h, const Instruction *access) {
    return &h->code[h->definition[access->operands[1]]];
}

static bool is_same_element(const Holder *h, const Instruction *access, const Instruction *offset) {
    const Instruction *other = offset_of(h, access);
    bool is_same = other->op == offset->op;
    for (int k = 0; k < MAX_OPERANDS; k++)
        is_same &= ir_is_same(h->ir, other->operands[k], offset->operands[k]);
    return is_same;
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

static void choose_elements(Arena *scratch, Ir *ir, const Holder *h, Span loop) {
    for (uint32_t i = loop.first; i <= loop.last; i++) {
        const Instruction *store = &h->code[i];
        const Op load = load_for(store->op);
        if (load == OP_MOVE || h->held[i] || !is_worth_holding(h, loop, store))
            continue;
        const Reg held = ir_add_register(ir, operation(load)->result, STORAGE_HIDDEN, "element");
        PUSH(scratch, h->first_stores[loop.first], i);
        for (uint32_t k = loop.first; k <= loop.last; k++)
            if ((h->code[k].op == load || h->code[k].op == store->op) &&
                is_same_element(h, &h->code[k], offset_of(h, store)))
                h->held[k] = held;
    }
}

// Whether the loop has none inside it, and is entered only by falling into its header.
static bool is_plain_loop(const Holder *h, const Span *jumps, Span loop) {
    for (uint32_t i = loop.first; i <= loop.last; i++) {
        if (h->code[i].op != OP_LABEL || jumps[h->code[i].target].last == 0)
            continue;
        const Span from = jumps[h->code[i].target];
        if (from.first < loop.first || (i > loop.first && from.last > i))
            return false;
    }
    return true;
}

static const Span *find_jumps(Arena *scratch, const Ir *ir) {
    Span *jumps = NEW_ARRAY(scratch, Span, ir->labels.count);
    for (uint32_t i = 0; i < ir->code.count; i++)
        for (uint32_t k = 0; k < ir_target_count(ir, &ir->code.items[i]); k++) {
            Span *span = &jumps[ir_target(ir, &ir->code.items[i], k)];
            *span = (Span){span->last ? span->first : i, i};
        }
    return jumps;
}

static void rewrite(Ir *ir, const Holder *h, uint32_t index) {
    const Instruction *original = &h->code[index];
    ir->stamp = (Instruction){.target = NO_INDEX,
                              .statement = original->statement,
                              .at = original->at,
                              .region = original->region};
    for (uint32_t i = 0; i < h->first_stores[index].count; i++) {
        const uint32_t store = h->first_stores[index].items[i];
        const Reg *place = offset_of(h, &h->code[store])->operands;
        const Op peek = access_ops_with(h->code[store].op)->peek;
        ir_move(ir, h->held[store],
                APPLY(ir, peek, place[0], place[1], place[2] ? place[2] : ir_integer(ir, 0)));
    }
    if (!h->held[index] || !original->result)
        PUSH(ir->arena, ir->code, *original);
    if (h->held[index] && original->result)
        ir_move(ir, original->result, h->held[index]);
    else if (h->held[index])
        ir_move(ir, h->held[index], original->operands[2]);
}

void hold_elements(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const uint32_t count = ir->code.count, register_count = ir->registers.count;
    uint32_t *definition = NEW_ARRAY(scratch, uint32_t, register_count);
    const Holder h = {ir, ir->code.items, definition, NEW_ARRAY(scratch, Reg, count),
                      NEW_ARRAY(scratch, Indexes, count)};
    const Span *jumps = find_jumps(scratch, ir);
    for (uint32_t i = 0; i < count; i++)
        if (ir_is_temporary(ir, h.code[i].result))
            definition[h.code[i].result] = i;
    for (uint32_t i = 0; i < count; i++) {
        if (!h.code[i].region || h.code[i].op != OP_LABEL)
            continue;
        const Span loop = {i, jumps[h.code[i].target].last};
        if (loop.last > i && is_plain_loop(&h, jumps, loop))
            choose_elements(scratch, ir, &h, loop);
    }
    if (ir->registers.count > register_count) {
        ir->code = (Code){0};
        for (uint32_t i = 0; i < count; i++)
            rewrite(ir, &h, i);
    }
    arena_destroy(scratch);
}
