// Local copies of the strings that the fast version of a loop works on.
//
// A C compiler must assume that storing a byte changes every string's address and length, unless
// those are in locals. A change goes back to the string itself when the version is left, or at once
// if a handler or a caller may look at that after an error.
#include "codegen/expression.h"

static KnownString *find_known(const Writer *w, Reg string) {
    for (uint32_t i = 0; i < w->known_strings.count; i++)
        if (w->known_strings.items[i].string == string)
            return &w->known_strings.items[i];
    return NULL;
}

static const char *known_name(const Writer *w, Reg string) {
    return arena_format(w->arena, "k_%s", register_name(w->e, string));
}

const char *spell_known_string(const Writer *w, Reg string) {
    const KnownString *known = find_known(w, string);
    return known && known->region == w->region ? known_name(w, string) : NULL;
}

static void read_string(Writer *w, Reg string) {
    w->uses_strings = true;
    write_line(w, "%s = strings[%s];", known_name(w, string), register_name(w->e, string));
}

static void write_string(Writer *w, Reg string) {
    settle_waiting(w);
    write_line(w, "strings[%s] = %s;", register_name(w->e, string), known_name(w, string));
}

static bool changes_string(const Instruction *change, int operand) {
    return operation(change->op)->operands[operand] == TYPE_STRING;
}

void take_strings(Writer *w, const Instruction *first, const Instruction *end) {
    for (const Instruction *user = first; w->has_locals && user < end; user++)
        for (int k = 0; k < MAX_OPERANDS; k++) {
            const Reg reg = user->operands[k];
            if (ir_register(w->e->ir, reg)->type != TYPE_STRING ||
                ir_register(w->e->ir, reg)->has_escaped)
                continue;
            if (!find_known(w, reg))
                PUSH(w->arena, w->known_strings, (KnownString){.string = reg});
            KnownString *known = find_known(w, reg);
            if (known->region != first->region) {
                *known = (KnownString){reg, first->region, false};
                read_string(w, reg);
            }
            known->may_be_ahead |=
                changes_string(user, k) && !ir_register(w->e->ir, reg)->is_observed;
        }
}

void declare_known_strings(Writer *w) {
    for (uint32_t i = 0; i < w->known_strings.count; i++) {
        const char *name = known_name(w, w->known_strings.items[i].string);
        write_line(w, "BasaltString %s = {{NULL, 0}, 0, 0};", name);
        write_line(w, "(void)%s;", name);
    }
}

static bool has_known_form(Op op) {
    return op == OP_ASSIGN || op == OP_APPEND || op == OP_APPEND_INITIAL || op == OP_PREPEND ||
           op == OP_KEEP_PART || op == OP_OVERWRITE || op == OP_INT_STR || op == OP_EXCHANGE;
}

bool takes_known_strings(const Writer *w, const Instruction *change) {
    bool takes = has_known_form(change->op);
    for (int k = 0; takes && k < MAX_OPERANDS; k++)
        takes = !changes_string(change, k) || spell_known_string(w, change->operands[k]);
    return takes;
}

static bool may_leave_region(const Writer *w, const Instruction *instruction) {
    const Ir *ir = w->e->ir;
    bool may_leave = instruction->op == OP_ATTEMPT;
    for (uint32_t k = 0; k < ir_target_count(ir, instruction); k++)
        may_leave |=
            ir->code.items[w->e->position[ir_target(ir, instruction, k)]].region != w->region;
    return may_leave;
}

void publish_known_strings(Writer *w, const Instruction *next) {
    for (uint32_t i = 0; i < w->known_strings.count; i++) {
        const KnownString *known = &w->known_strings.items[i];
        if (known->region != w->region || !known->may_be_ahead)
            continue;
        bool is_needed = may_leave_region(w, next);
        for (int k = 0; k < MAX_OPERANDS; k++)
            is_needed |= changes_string(next, k) && next->operands[k] == known->string &&
                         !takes_known_strings(w, next);
        if (is_needed)
            write_string(w, known->string);
    }
}

void refresh_known_strings(Writer *w, const Instruction *change) {
    for (int k = 0; k < MAX_OPERANDS; k++) {
        if (!changes_string(change, k) || !spell_known_string(w, change->operands[k]))
            continue;
        if (!takes_known_strings(w, change))
            read_string(w, change->operands[k]);
        else if (ir_register(w->e->ir, change->operands[k])->is_observed)
            write_string(w, change->operands[k]);
    }
}
