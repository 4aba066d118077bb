// What the copy of a loop knows of its arrays, and a C compiler could not.
//
// That compiler must assume that any call, however rare, moves an array's elements, and that a
// store in one array may change another. So each array gets a local pointer, to a type of its own.
#include "codegen/expression.h"

#include "ir/access.h"

static bool may_move_elements(Op op) {
    return op == OP_REQUIRE_RANK || op_acts_on_runtime(op);
}

// TYPE_NONE unless it is a plain load or store.
static Type element_type(const Instruction *access) {
    const AccessOps *ops = access_ops_with(access->op);
    return ops && access->op != ops->peek ? operation(ops->load)->result : TYPE_NONE;
}

static Pointer *find_pointer(const Writer *w, const Instruction *access) {
    for (uint32_t i = 0; i < w->pointers.count; i++)
        if (w->pointers.items[i].array == access->operands[0] &&
            w->pointers.items[i].element == element_type(access))
            return &w->pointers.items[i];
    return NULL;
}

static const char *pointer_name(Writer *w, const Pointer *pointer) {
    return arena_format(w->arena, "p%u_%s", (unsigned)(pointer - w->pointers.items),
                        c_name(w->arena, ir_register(w->e->ir, pointer->array)->name));
}

void take_pointers(Writer *w, const Instruction *first, const Instruction *end) {
    Indexes moved = {0};
    for (const Instruction *member = first; member < end; member++)
        if (may_move_elements(member->op))
            PUSH(w->arena, moved, member->operands[0]);
    for (const Instruction *access = first; access < end; access++) {
        const Reg array = access->operands[0];
        if (element_type(access) == TYPE_NONE || indexes_contain(&moved, array))
            continue;
        if (!find_pointer(w, access))
            PUSH(w->arena, w->pointers, (Pointer){array, element_type(access), 0});
        Pointer *pointer = find_pointer(w, access);
        if (pointer->region != first->region)
            write_line(w, "%s = arrays[%s].elements;", pointer_name(w, pointer),
                       register_name(w->e, array));
        pointer->region = first->region;
    }
}

void declare_pointers(Writer *w) {
    for (uint32_t i = 0; i < w->pointers.count; i++)
        write_line(w, "struct { %s at[BASALT_MAX_ARRAY_ELEMENTS]; } *%s = NULL;",
                   c_type(w->pointers.items[i].element), pointer_name(w, &w->pointers.items[i]));
}

const char *spell_known_access(Writer *w, const Instruction *access, const Expression *operands) {
    if (access->op == OP_OFFSET1 && ir_known_shape(w->e->ir, access))
        return arena_format(w->arena, "basalt_sized_offset(rt, %s, %s, %s, %u)",
                            place_name(w->e, access->at), operands[0].text, operands[1].text,
                            ir_known_shape(w->e->ir, access)->extents[0]);
    const Pointer *pointer = find_pointer(w, access);
    if (!pointer || pointer->region != access->region)
        return NULL;
    return arena_format(w->arena, "%s->at[%s]%s%s", pointer_name(w, pointer), operands[1].text,
                        access->result ? "" : " = ", access->result ? "" : operands[2].text);
}
