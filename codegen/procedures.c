// The C around a recursion's procedures: their heads, their calls and their static variables.
//
// Only an executable has procedures, and it runs its program once. So what they share is static,
// which spares them a pointer to it.
#include "codegen/expression.h"

static long first_line_of(const Ir *ir, uint32_t region) {
    for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++)
        if (i->region == region && i->at >= 0 && ir_line_at(ir, i->at)->line.number != UNNUMBERED)
            return ir_line_at(ir, i->at)->line.number;
    return 0;
}

const char *procedure_name(const Emitter *e, uint32_t region) {
    return arena_format(e->arena, "bas_%s_%ld_%u",
                        e->ir->regions.items[region].procedure->is_attempt ? "attempt" : "gosub",
                        first_line_of(e->ir, region), region);
}

const char *procedure_head(Emitter *e, uint32_t region) {
    const Procedure *procedure = e->ir->regions.items[region].procedure;
    Buffer head = {0};
    buffer_format(e->arena, &head, "%s %s %s(", procedure->is_inlined ? "BASALT_INLINE" : "static",
                  c_type(ir_register(e->ir, procedure->result)->type), procedure_name(e, region));
    for (uint32_t i = 0; i < procedure->parameters.count; i++) {
        const Reg parameter = procedure->parameters.items[i];
        buffer_format(e->arena, &head, "%s%s %s", i ? ", " : "",
                      c_type(ir_register(e->ir, parameter)->type), register_name(e, parameter));
    }
    buffer_add(e->arena, &head, ")", 1);
    return head.items;
}

void declare_procedures(Emitter *e, Buffer *out) {
    if (e->layout.procedures.count == 0)
        return;
    buffer_format(e->arena, out,
                  "/* A recursion is first attempted as these functions. If they give up, its call "
                  "runs again. */\nstatic BasaltRuntime *bas_rt;\nstatic BasaltString "
                  "*bas_strings;\nstatic BasaltArray *bas_arrays;\n%s",
                  buffer_text(&e->static_declarations).bytes);
    for (Reg reg = 0; reg < e->ir->registers.count; reg++)
        if (e->name[reg] && ir_register(e->ir, reg)->is_static)
            buffer_format(e->arena, out, "static %s %s;\n", c_type(ir_register(e->ir, reg)->type),
                          e->name[reg]);
    for (uint32_t i = 0; i < e->layout.procedures.count; i++)
        buffer_format(e->arena, out, "%s;\n",
                      procedure_head(e, e->layout.procedures.items[i].region));
    buffer_add(e->arena, out, "\n", 1);
}

void write_call(Writer *w, const Instruction *call) {
    const Indexes *parameters = &w->e->ir->regions.items[call->table].procedure->parameters;
    Buffer text = {0};
    buffer_format(w->arena, &text, "%s(", procedure_name(w->e, call->table));
    for (uint32_t i = 0; i < parameters->count; i++)
        buffer_format(w->arena, &text, "%s%s", i ? ", " : "",
                      take_operand(w, parameters->items[i], TYPE_NONE).text);
    buffer_add(w->arena, &text, ")", 1);
    deliver(w, call, (Expression){.text = text.items});
}

void write_attempt(Writer *w, const Instruction *attempt) {
    const Procedure *start = w->e->ir->regions.items[attempt->table].procedure;
    Buffer arrays = {0};
    for (uint32_t i = 0; i < start->changed_arrays.count; i++)
        buffer_format(w->arena, &arrays, "%s, ",
                      take_operand(w, start->changed_arrays.items[i], TYPE_ARRAY).text);
    settle_waiting(w);
    write_line(w, "bas_rt = rt, bas_strings = storage->strings, bas_arrays = storage->arrays;");
    share_pointers(w, attempt->region);
    const char *call =
        arena_format(w->arena, "basalt_attempt_fails(rt, %s, (BasaltArray *const[]){%sNULL}, %s)",
                     procedure_name(w->e, attempt->table), buffer_text(&arrays).bytes,
                     take_operand(w, attempt->operands[0], TYPE_INT).text);
    deliver(w, attempt, (Expression){.text = call});
}

void write_leave(Writer *w) {
    if (w->procedure->result)
        write_line(w, "return %s;", take_operand(w, w->procedure->result, TYPE_NONE).text);
    else
        write_line(w, "return;");
}
