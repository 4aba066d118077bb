// What the copy of a loop knows of its arrays, and a C compiler could not.
//
// That compiler must assume that any call, however rare, moves an array's elements, and so it would
// load their address and their count again at each use.
#include "codegen/expression.h"

#include "ir/access.h"

static bool may_move_elements(Op op) {
    return op == OP_REQUIRE_RANK || (op_has_effect(op) && operation(op)->form != FORM_PURE);
}

static const char *held_name(Writer *w, Reg array) {
    return arena_format(w->arena, "held_%s", register_name(w->e, array));
}

void hold_arrays(Writer *w, const Instruction *first) {
    const Code *code = &w->e->ir->code;
    const Instruction *end = first;
    Indexes moved = {0};
    for (; end < code->items + code->count && end->region == first->region; end++)
        if (may_move_elements(end->op))
            PUSH(w->arena, moved, end->operands[0]);
    w->held.count = 0;
    for (const Instruction *access = first; access < end; access++) {
        const Reg array = access->operands[0];
        if (!access_ops_with(access->op) || indexes_contain(&moved, array) ||
            indexes_contain(&w->held, array))
            continue;
        PUSH(w->arena, w->held, array);
        if (!indexes_contain(&w->ever_held, array))
            PUSH(w->arena, w->ever_held, array);
        write_line(w, "%s.elements = arrays[%s].elements;", held_name(w, array),
                   register_name(w->e, array));
    }
}

void declare_held_arrays(Writer *w) {
    for (uint32_t i = 0; i < w->ever_held.count; i++)
        write_line(w, "BasaltArray %s = {0};", held_name(w, w->ever_held.items[i]));
}

const char *spell_known_access(Writer *w, const Instruction *access, const Expression *operands) {
    const Reg array = access->operands[0];
    const AccessOps *ops = access_ops_with(access->op);
    if (access->op == OP_OFFSET1 && ir_has_known_shape(w->e->ir, access))
        return arena_format(w->arena, "basalt_sized_offset(rt, %s, %s, %s, %u)",
                            place_name(w->e, access->at), operands[0].text, operands[1].text,
                            ir_register(w->e->ir, array)->rows);
    if (!access->region || !ops || access->op == ops->peek || !indexes_contain(&w->held, array))
        return NULL;
    const bool stores = access->op == ops->store;
    return arena_format(w->arena, "%s(&%s, %s%s%s)", operation(access->op)->code,
                        held_name(w, array), operands[1].text, stores ? ", " : "",
                        stores ? operands[2].text : "");
}
