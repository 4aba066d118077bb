#include "ir/print.h"

#include "support/ascii.h"

typedef struct Printer {
    Arena *arena;
    const Ir *ir;
    Buffer text;
    uint32_t *register_number, *label_number; // plus one
    uint32_t temporaries, hidden, labels;
} Printer;

#define ADD(...) buffer_format(p->arena, &p->text, __VA_ARGS__)

static uint32_t numbered(uint32_t *number, uint32_t *count) {
    if (!*number)
        *number = ++*count;
    return *number;
}

static void print_register(Printer *p, Reg reg) {
    const Register *info = ir_register(p->ir, reg);
    if (info->storage == STORAGE_TEMPORARY)
        ADD("t%u", numbered(&p->register_number[reg], &p->temporaries));
    else if (info->storage == STORAGE_HIDDEN)
        ADD("%s.%u", info->name, numbered(&p->register_number[reg], &p->hidden));
    else if (info->storage == STORAGE_VARIABLE)
        ADD("%s%s", info->name, info->type == TYPE_ARRAY ? "()" : "");
    else if (info->type == TYPE_TEXT)
        ADD("\"%.*s\"", (int)info->text.length, info->text.bytes);
    else
        ADD("%.17g", info->number);
}

static void print_label(Printer *p, Label label) {
    ADD("L%u", numbered(&p->label_number[label], &p->labels));
}

static void print_instruction(Printer *p, const Instruction *instruction) {
    ADD("%s   ", instruction->region ? "|" : " ");
    if (instruction->result) {
        print_register(p, instruction->result);
        ADD(" = ");
    }
    for (const char *c = operation(instruction->op)->name; *c; c++)
        ADD("%c", ascii_lower(*c));
    for (int k = 0; k < MAX_OPERANDS && instruction->operands[k]; k++) {
        ADD("%s", k ? ", " : " ");
        print_register(p, instruction->operands[k]);
    }
    if (instruction->op == OP_CALL || instruction->op == OP_ATTEMPT)
        ADD(" -> P%u", instruction->table);
    const Cases *cases =
        instruction->op == OP_SWITCH ? &p->ir->tables.items[instruction->table] : &(Cases){0};
    for (uint32_t k = 0; k < ir_target_count(p->ir, instruction); k++) {
        if (k < cases->count)
            ADD(", %lld", (long long)cases->items[k].value);
        ADD(" -> ");
        print_label(p, ir_target(p->ir, instruction, k));
    }
    ADD("\n");
}

static void print_procedure(Printer *p, uint32_t region) {
    const Procedure *procedure = p->ir->regions.items[region].procedure;
    ADD("P%u", region);
    for (uint32_t i = 0; i < procedure->parameters.count; i++) {
        ADD("%s", i ? ", " : "(");
        print_register(p, procedure->parameters.items[i]);
    }
    ADD("):\n");
}

BasaltText ir_print(Arena *arena, const Ir *ir) {
    Printer printer = {.arena = arena,
                       .ir = ir,
                       .register_number = NEW_ARRAY(arena, uint32_t, ir->registers.count),
                       .label_number = NEW_ARRAY(arena, uint32_t, ir->labels.count)},
            *p = &printer;
    const bool *is_target = ir_find_targets(arena, ir);
    for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++) {
        if (ir->regions.items[i->region].procedure && i[-1].region != i->region)
            print_procedure(p, i->region);
        if (i->op != OP_LABEL) {
            print_instruction(p, i);
        } else if (is_target[i->target]) {
            ADD("%s", i->region ? "| " : "");
            print_label(p, i->target);
            ADD(":\n");
        }
    }
    return buffer_text(&p->text);
}
