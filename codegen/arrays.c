// What the fast version of a loop knows of its arrays, and a C compiler could not.
//
// That compiler must assume that any call, however rare, moves an array's elements, and that a
// store in one array may change another. So each array gets a local pointer, to a type of its own.
#include "codegen/expression.h"

#include "ir/access.h"

// TYPE_NONE unless it is a plain load or store.
static Type element_type(const Instruction *access) {
    const AccessOps *ops = access_ops_with(access->op);
    return ops && access->op != ops->peek ? operation(ops->load)->result : TYPE_NONE;
}

static Pointer *find_pointer(const Pointers *pointers, const Instruction *access) {
    for (uint32_t i = 0; i < pointers->count; i++)
        if (pointers->items[i].array == access->operands[0] &&
            pointers->items[i].element == element_type(access))
            return &pointers->items[i];
    return NULL;
}

static const char *pointer_name(Writer *w, const Pointers *pointers, const Pointer *pointer) {
    return arena_format(w->arena, "%sp%u_%s", pointers == &w->pointers ? "" : "g",
                        (unsigned)(pointer - pointers->items),
                        c_name(w->arena, ir_register(w->e->ir, pointer->array)->name));
}

static const char *declaration_of(Writer *w, const Pointers *pointers, uint32_t index) {
    return arena_format(w->arena, "struct { %s at[BASALT_MAX_ARRAY_ELEMENTS]; } *%s",
                        c_type(pointers->items[index].element),
                        pointer_name(w, pointers, &pointers->items[index]));
}

static void set_pointer(Writer *w, Pointers *pointers, const Instruction *access, uint32_t region) {
    if (!find_pointer(pointers, access))
        PUSH(w->e->arena, *pointers, (Pointer){access->operands[0], element_type(access), 0});
    Pointer *pointer = find_pointer(pointers, access);
    if (pointer->region != region)
        write_line(w, "%s = arrays[%s].elements;", pointer_name(w, pointers, pointer),
                   register_name(w->e, pointer->array));
    w->uses_arrays = true;
    pointer->region = region;
}

void take_pointers(Writer *w, const Instruction *first, const Instruction *end) {
    Indexes moved = {0};
    for (const Instruction *member = first; member < end; member++)
        if (may_reshape(w->e->ir, member, member->operands[0]))
            PUSH(w->arena, moved, member->operands[0]);
    for (const Instruction *access = first; access < end; access++)
        if (element_type(access) != TYPE_NONE && !indexes_contain(&moved, access->operands[0]))
            set_pointer(w, &w->pointers, access, first->region);
}

void declare_pointers(Writer *w) {
    for (uint32_t i = 0; i < w->pointers.count; i++)
        write_line(w, "%s = NULL;", declaration_of(w, &w->pointers, i));
}

void share_pointers(Writer *w, uint32_t region) {
    Emitter *e = w->e;
    Pointers *pointers = &e->static_pointers;
    const uint32_t declared = pointers->count;
    for (uint32_t i = 0; i < declared; i++)
        pointers->items[i].region = 0;
    for (const Instruction *i = e->ir->code.items; i < e->ir->code.items + e->ir->code.count; i++) {
        const Procedure *procedure = e->ir->regions.items[i->region].procedure;
        if (procedure && procedure->host == region && element_type(i) != TYPE_NONE)
            set_pointer(w, pointers, i, region);
    }
    for (uint32_t i = declared; i < pointers->count; i++)
        buffer_format(e->arena, &e->static_declarations, "static %s;\n",
                      declaration_of(w, pointers, i));
}

const char *spell_known_access(Writer *w, const Instruction *access, const Expression *operands) {
    if (access->op == OP_OFFSET1 && ir_known_shape(w->e->ir, access))
        return arena_format(w->arena, "basalt_sized_offset(rt, %s, %s, %s, %u)",
                            place_name(w->e, access->at), operands[0].text, operands[1].text,
                            ir_known_shape(w->e->ir, access)->extents[0]);
    const Pointers *pointers = w->procedure ? &w->e->static_pointers : &w->pointers;
    const Pointer *pointer = find_pointer(pointers, access);
    if (!pointer || (!w->procedure && pointer->region != access->region))
        return NULL;
    return arena_format(w->arena, "%s->at[%s]%s%s", pointer_name(w, pointers, pointer),
                        operands[1].text, access->result ? "" : " = ",
                        access->result ? "" : operands[2].text);
}
