// A debugger cannot show a string or an array that is a pointer and a length. So under -g each has
// a copy of its start as a plain C variable, which bears its name.
#include "codegen/emitter.h"

#include <string.h>

enum { MOST_SHOWN = 255 };

bool has_view(const Emitter *e, Reg reg) {
    const Register *info = ir_register(e->ir, reg);
    return e->options.is_for_debugger && !e->options.entry && info->storage == STORAGE_VARIABLE &&
           !type_is_number(info->type);
}

// By its last DIM, if that has constant bounds.
static uint32_t shown_length(const Ir *ir, Reg array) {
    const Shape *shape = ir_register(ir, array)->shape;
    double length = shape && shape->rank == 2 ? 121 : 11;
    for (const Instruction *code = ir->code.items; code < ir->code.items + ir->code.count; code++)
        if (code->op == OP_BOUND && code->operands[0] == array)
            length = (ir_register(ir, code->operands[1])->number == 0 ? 1 : length) *
                     (ir_is_constant(ir, code->operands[2])
                          ? ir_register(ir, code->operands[2])->number + 1
                          : MOST_SHOWN);
    return length >= 1 && length < MOST_SHOWN ? (uint32_t)length : MOST_SHOWN;
}

void declare_views(Emitter *e, Buffer *out) {
    for (Reg reg = 0; reg < e->ir->registers.count; reg++) {
        const Register *info = ir_register(e->ir, reg);
        if (!e->name[reg] || !has_view(e, reg))
            continue;
        const char *type = strchr(info->name, '$') ? "const char *" : "double ";
        buffer_format(e->arena, out,
                      info->type == TYPE_ARRAY ? "static %s%s[%u];\n" : "static %s%s = \"\";\n",
                      type, e->name[reg] + strlen("at_"), shown_length(e->ir, reg));
    }
}

const char *refresh_view(Emitter *e, Reg reg) {
    const Register *info = ir_register(e->ir, reg);
    const char *index = register_name(e, reg), *view = index + strlen("at_");
    if (info->type == TYPE_STRING)
        return arena_format(e->arena, "basalt_view_texts(&%s, 1, &storage->strings[%s], 1);", view,
                            index);
    if (strchr(info->name, '$'))
        return arena_format(e->arena,
                            "basalt_view_texts(%s, sizeof %s / sizeof *%s, "
                            "storage->arrays[%s].elements, storage->arrays[%s].count);",
                            view, view, view, index, index);
    return arena_format(e->arena,
                        "basalt_copy_array(&storage->arrays[%s], %s, sizeof %s / sizeof *%s);",
                        index, view, view, view);
}
