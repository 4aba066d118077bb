// The arguments of a service, which become one array in its call.
#include "codegen/expression.h"

#include <string.h>

void pass_argument(Writer *w, const Instruction *pass) {
    const Ir *ir = w->e->ir;
    const Reg *operands = pass->operands;
    const bool is_reference = pass->op == OP_PASS_STRING || pass->op == OP_PASS_ARRAY;
    const int slot = (int)ir_register(ir, operands[is_reference])->number,
              operand = is_reference               ? 0
                        : pass->op == OP_PASS_TEXT ? 1
                                                   : 2;
    const Expression value =
                         take_operand(w, operands[operand], operation(pass->op)->operands[operand]),
                     offset = pass->op == OP_PASS_ARRAY ? take_operand(w, operands[2], TYPE_INT)
                                                        : (Expression){0};
    Buffer *slots = &w->request.slots;
    buffer_format(w->arena, slots, "%s[%d] = ", w->request.given ? ", " : "", slot);
    if (pass->op == OP_PASS_NUMBER)
        buffer_format(w->arena, slots, "BASALT_NUMBER(%s, %s)",
                      kind_name((BasaltKind)ir_register(ir, operands[1])->number) +
                          strlen("BASALT_KIND_"),
                      value.text);
    else if (pass->op == OP_PASS_ARRAY)
        buffer_format(w->arena, slots, "basalt_array_slot(%s, %s)", value.text, offset.text);
    else
        buffer_format(w->arena, slots, "basalt_%s_slot(%s)", is_reference ? "string" : "text",
                      value.text);
    w->request.given |= UINT32_C(1) << slot;
    w->request.depth += value.depth + offset.depth;
}

Expression take_request(Writer *w, const char *service) {
    const Expression request = {
        .depth = w->request.depth + 2,
        .text = w->request.given ? arena_format(w->arena, "%s, 0x%X, (const BasaltSlot[]){%s}",
                                                service, w->request.given, w->request.slots.items)
                                 : arena_format(w->arena, "%s, 0, NULL", service)};
    memset(&w->request, 0, sizeof w->request);
    return request;
}
