#include "ir/passes/versioning.h"

#include "ir/analysis/effects.h"
#include "runtime/values/whole.h"

// Whether some way through the loop reads the variable before setting it.
static bool is_live_on_entry(const Entrance *e, Reg variable) {
    const Ir *ir = e->narrower->ir;
    const Indexes *members = &e->loop->members;
    Arena *scratch = arena_beside(e->scratch);
    Indexes reached = {0};
    bool is_live = false, *is_seen = NEW_ARRAY(scratch, bool, members->count);
    PUSH(scratch, reached, e->loop->header);
    for (uint32_t next = 0; next < reached.count && !is_live; next++) {
        for (uint32_t k = indexes_search(members, reached.items[next]), i = reached.items[next];
             k < members->count && members->items[k] == i && !is_seen[k]; k++, i++) {
            const Instruction *member = &e->narrower->code[i];
            is_seen[k] = true;
            is_live |= ir_reads(member, variable);
            for (uint32_t target = 0; target < ir_target_count(ir, member); target++)
                PUSH(scratch, reached, e->position[ir_target(ir, member, target)]);
            if (member->result == variable || !op_falls_through(member->op))
                break;
        }
    }
    arena_destroy(scratch);
    return is_live;
}

// The constant that the code just above the loop stores in a variable that the loop changes; or 0.
static Reg starting_constant(const Entrance *e, Reg variable) {
    const Narrower *n = e->narrower;
    for (uint32_t i = e->loop->header; n->assigned[variable] != TYPE_NONE && i > 0;) {
        const Instruction *above = &n->code[--i];
        if (!op_falls_through(above->op) || (above->op == OP_LABEL && e->is_target[above->target]))
            break;
        if (above->result == variable)
            return above->op == OP_MOVE && ir_is_constant(n->ir, above->operands[0]) &&
                           n->predicted.type[above->operands[0]] == TYPE_INT
                       ? above->operands[0]
                       : 0;
    }
    return 0;
}

static void check_whole(Ir *ir, const Entrance *e, Reg variable) {
    const Narrower *n = e->narrower;
    const double limit = (double)(BASALT_WHOLE_LIMIT - 1);
    const Reg value = narrower_takes_for_constant(n, variable)
                          ? ir_number(ir, TYPE_REAL, n->guesses->constant[variable])
                          : starting_constant(e, variable);
    const Reg lowest =
        value ? value : ir_number(ir, TYPE_REAL, n->looks_natural[variable] ? 0 : -limit);
    APPLY(ir, OP_TRY_WITHIN, variable, lowest, value ? value : ir_number(ir, TYPE_REAL, limit));
}

static void check_variable(Ir *ir, const Entrance *e, Reg copy) {
    const Type type = ir_register(ir, copy)->type;
    const Reg variable = ir_register(ir, copy)->home;
    if (type == TYPE_INT && !is_live_on_entry(e, variable)) {
        ir_emit(ir, OP_UNSET)->result = copy;
        return;
    }
    if (type == TYPE_INT)
        check_whole(ir, e, variable);
    else
        APPLY(ir, type == TYPE_WORD ? OP_TRY_WORD : OP_TRY_SINGLE, variable);
    ir->code.items[ir->code.count - 1].result = copy;
    ir->code.items[ir->code.count - 1].target = e->miss;
}

static void require(Ir *ir, const Entrance *e, Reg truth) {
    ir_branch(ir, OP_IF_INT_EQUAL, truth, ir_integer(ir, 0), e->miss)->is_cold = true;
}

// Checking an array's shape once lets ranges.c drop checks from the loop.
static void check_shapes(Ir *ir, const Entrance *e) {
    const Indexes *members = &e->loop->members;
    const Instruction *code = e->narrower->code;
    Indexes *shaped = &ir->regions.items[ir->stamp.region].shaped_arrays;
    for (uint32_t i = 0; i < members->count; i++)
        if ((effects_of(code[members->items[i]].op) & (RESHAPES | IS_IDEMPOTENT | STORES)) ==
            RESHAPES)
            return;
    for (uint32_t i = 0; i < members->count; i++) {
        const Op op = code[members->items[i]].op;
        const Reg array = code[members->items[i]].operands[0];
        const Shape *shape = ir_register(ir, array)->shape;
        if ((op != OP_OFFSET && op != OP_OFFSET1 && op != OP_OFFSET2) || !shape ||
            indexes_contain(shaped, array))
            continue;
        PUSH(ir->arena, *shaped, array);
        for (uint32_t k = 0; k < shape->rank; k++) {
            if (!shape->extents[k] && shape->rank <= 2)
                continue;
            const Reg rank = ir_integer(ir, shape->rank), dimension = ir_integer(ir, k),
                      extent = ir_integer(ir, shape->extents[k]);
            require(ir, e, APPLY(ir, OP_HAS_EXTENT, array, rank, dimension, extent));
        }
    }
}

static void settle_packing(Ir *ir, const Entrance *e) {
    const Packing *packing = e->narrower->assumed.packing;
    Indexes settled = {0};
    for (uint32_t i = 0; i < e->loop->members.count; i++) {
        const Reg array = e->narrower->code[e->loop->members.items[i]].operands[0];
        if (packing[array] == PACKING_UNKNOWN || indexes_contain(&settled, array))
            continue;
        PUSH(e->scratch, settled, array);
        if (packing[array] == PACKING_PACKED)
            require(ir, e, APPLY(ir, OP_IS_PACKED, array));
        else
            APPLY(ir, OP_UNPACK, array);
    }
}

// With this and the guard after each real call, ranges.c drops every other check of the depth.
static void check_depth(Ir *ir, const Entrance *e) {
    for (uint32_t i = 0; i < e->loop->members.count; i++) {
        const Instruction *member = &e->narrower->code[e->loop->members.items[i]];
        if (member->op != OP_REQUIRE_DEPTH)
            continue;
        ir_move(ir, member->operands[0], APPLY(ir, OP_TRY_SHALLOW, member->operands[0]));
        ir->code.items[ir->code.count - 1].target = e->miss;
        return;
    }
}

// Unpacking is for good, so it waits until nothing else can miss.
void write_entry_checks(Ir *ir, const Entrance *entrance) {
    check_shapes(ir, entrance);
    check_depth(ir, entrance);
    for (uint32_t i = 0; i < entrance->copies->count; i++)
        check_variable(ir, entrance, entrance->copies->items[i]);
    settle_packing(ir, entrance);
}
