#include "ir/procedures/builder.h"

#include "ir/analysis/effects.h"
#include "runtime/values/array.h"

enum { LONGEST_CHAIN = 64 };

static uint32_t operation_after(const Recursion *r, uint32_t index) {
    const Instruction *code = r->ir->code.items;
    for (int steps = 0; steps < LONGEST_CHAIN && !code[index].region &&
                        (code[index].op == OP_LABEL || code[index].op == OP_JUMP);
         steps++)
        index = code[index].op == OP_JUMP ? r->position[code[index].target] : index + 1;
    return index;
}

static bool is_general_call(const Instruction *instruction) {
    return instruction->op == OP_PUSH_RETURN && !instruction->region;
}

// A call has the same address in the version as in the general code.
static Indexes find_general_entries(Arena *arena, const Recursion *r) {
    const Ir *ir = r->ir;
    const Instruction *code = ir->code.items;
    Indexes entries = {0};
    for (uint32_t copy = r->first; copy < r->end; copy++) {
        if (code[copy].op != OP_PUSH_RETURN ||
            !indexes_contain(&r->family, call_at(r, copy)->callee))
            continue;
        for (uint32_t i = 0; i < ir->code.count; i++)
            if (is_general_call(&code[i]) &&
                ir_is_same(ir, code[i].operands[2], code[copy].operands[2]))
                PUSH(arena, entries, operation_after(r, i + 1));
    }
    return entries;
}

// A call leads to its landing, and RETURN nowhere. It passes over the versions, and over each call
// of one of `entries`, or of anything if that is NULL.
static Graph general_graph(Arena *arena, const Recursion *r, const Indexes *entries) {
    const Ir *ir = r->ir;
    const Indexes returns = find_returns(arena, ir, 0);
    Edges edges = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Instruction *instruction = &ir->code.items[i];
        const uint32_t landing =
            is_general_call(instruction) ? landing_of(r, &returns, instruction) : NO_INDEX;
        if (landing != NO_INDEX)
            PUSH(arena, edges, (Edge){i, landing});
        if ((instruction->op == OP_POP_RETURN && !instruction->region) ||
            (landing != NO_INDEX &&
             (!entries || indexes_contain(entries, operation_after(r, i + 1)))))
            continue;
        if ((instruction->region || op_falls_through(instruction->op)) && i + 1 < ir->code.count)
            PUSH(arena, edges, (Edge){i, i + 1});
        for (uint32_t k = 0; !instruction->region && k < ir_target_count(ir, instruction); k++)
            PUSH(arena, edges, (Edge){i, r->position[ir_target(ir, instruction, k)]});
    }
    return graph_build(arena, ir->code.count, &edges);
}

// The ways out of a version share their code, and tell it their number.
static uint32_t general_code_after(const Recursion *r, uint32_t index) {
    const Ir *ir = r->ir;
    double number = 0;
    while (ir->code.items[index].region) {
        const Instruction *step = &ir->code.items[index];
        if (step->op == OP_MOVE && step->result == ir->regions.items[step->region].way_out)
            number = ir_register(ir, step->operands[0])->number;
        index = step->op == OP_JUMP     ? r->position[step->target]
                : step->op == OP_SWITCH ? r->position[ir_target(ir, step, (uint32_t)number)]
                                        : index + 1;
    }
    return index;
}

// By instruction: whether it can be reached from an exit, or from the start if `from_start`.
static const bool *reach_from_exits(Arena *arena, const Recursion *r, const Indexes *entries,
                                    bool from_start) {
    const Graph graph = general_graph(arena, r, entries);
    bool *is_reached = NEW_ARRAY(arena, bool, r->ir->code.count);
    is_reached[0] = from_start;
    // An event's handler is outside, wherever it is called from.
    for (uint32_t i = 0; from_start && i + 1 < r->ir->code.count; i++) {
        const Instruction *call = &r->ir->code.items[i];
        is_reached[i + 1] = is_general_call(call) &&
                            r->ir->unit->statements.items[call->statement].kind == STATEMENT_POLL;
    }
    for (uint32_t i = 0; i < r->exits.count; i++)
        is_reached[general_code_after(r, r->exits.items[i])] = true;
    graph_spread(arena, &graph, is_reached);
    return is_reached;
}

bool exits_are_final(Arena *arena, const Recursion *r) {
    const Instruction *code = r->ir->code.items;
    if (r->exits.count == 0)
        return true;
    const bool *is_reached = reach_from_exits(arena, r, NULL, false);
    bool are_final = true;
    for (uint32_t i = 0; i < r->exits.count; i++) // no temporary may be needed there
        are_final &=
            code[r->exits.items[i]].op == OP_LABEL || code[r->exits.items[i]].op == OP_JUMP;
    for (uint32_t i = 0; i < r->ir->code.count; i++)
        are_final &= !is_reached[i] || code[i].region || code[i].op != OP_POP_RETURN;
    return are_final;
}

// A DIM looks at the elements of an array that has had none.
static bool may_read_elements(const Recursion *r, const Instruction *use) {
    const Ir *ir = r->ir;
    return effects_of(use->op) & LOADS &&
           (use->op != OP_REQUIRE_NEW ||
            !indexes_contain(&ir->regions.items[ir->code.items[r->first].region].shaped_arrays,
                             use->operands[0]) ||
            ir_register(ir, use->operands[0])->shape->extents[0] == BASALT_DEFAULT_EXTENT);
}

const bool *find_arrays_read_outside(Arena *arena, const Recursion *r) {
    const Ir *ir = r->ir;
    const Indexes entries = find_general_entries(arena, r);
    const bool *is_outside = reach_from_exits(arena, r, &entries, true);
    bool *is_read = NEW_ARRAY(arena, bool, ir->registers.count);
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Instruction *use = &ir->code.items[i];
        if (is_outside[i] && !use->region && ir_register(ir, use->operands[0])->type == TYPE_ARRAY)
            is_read[use->operands[0]] |= may_read_elements(r, use);
    }
    return is_read;
}

static bool keeps_whole(const Ir *ir, const Instruction *change) {
    const Op op = change->op;
    bool keeps = op == OP_MOVE || op == OP_ADD || op == OP_SUBTRACT || op == OP_WARNING_ADD ||
                 op == OP_WARNING_SUBTRACT || op == OP_BOUNDED_ADD || op == OP_BOUNDED_SUBTRACT;
    for (int k = 0; k < MAX_OPERANDS; k++) {
        const Register *operand = ir_register(ir, change->operands[k]);
        keeps &=
            change->operands[k] == change->result ||
            (operand->storage == STORAGE_CONSTANT && operand->number == floor(operand->number));
    }
    return keeps;
}

bool is_always_whole(const Ir *ir, Reg copy) {
    const Reg home = ir_register(ir, copy)->home;
    for (uint32_t i = 0; home && i < ir->code.count; i++)
        if (ir->code.items[i].result == home && !ir->code.items[i].region &&
            !keeps_whole(ir, &ir->code.items[i]))
            return false;
    return true;
}
