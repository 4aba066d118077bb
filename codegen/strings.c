// Local copies of the strings that the copy of a loop works on.
//
// A C compiler must assume that storing a byte changes every string's address and length, unless
// those are in locals. Each change also goes to the string itself, which is thus never stale.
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

void take_strings(Writer *w, const Instruction *first, const Instruction *end) {
    for (const Instruction *user = first; w->has_locals && user < end; user++)
        for (int k = 0; k < MAX_OPERANDS; k++) {
            const Reg reg = user->operands[k];
            if (ir_register(w->e->ir, reg)->type != TYPE_STRING || w->e->is_lent[reg] ||
                spell_known_string(w, reg))
                continue;
            if (!find_known(w, reg))
                PUSH(w->arena, w->known_strings, (KnownString){reg, 0});
            find_known(w, reg)->region = first->region;
            read_string(w, reg);
        }
}

void declare_known_strings(Writer *w) {
    for (uint32_t i = 0; i < w->known_strings.count; i++) {
        const char *name = known_name(w, w->known_strings.items[i].string);
        write_line(w, "BasaltString %s = {{NULL, 0}, 0, 0};", name);
        write_line(w, "(void)%s;", name);
    }
}

static bool changes_string(const Instruction *change, int operand) {
    return operation(change->op)->operands[operand] == TYPE_STRING;
}

static bool has_known_form(Op op) {
    return op == OP_ASSIGN || op == OP_APPEND || op == OP_APPEND_INITIAL || op == OP_PREPEND ||
           op == OP_KEEP_PART || op == OP_INT_STR || op == OP_EXCHANGE;
}

bool takes_known_strings(const Writer *w, const Instruction *change) {
    bool takes = has_known_form(change->op);
    for (int k = 0; takes && k < MAX_OPERANDS; k++)
        takes = !changes_string(change, k) || spell_known_string(w, change->operands[k]);
    return takes;
}

void refresh_known_strings(Writer *w, const Instruction *change) {
    for (int k = 0; k < MAX_OPERANDS; k++)
        if (changes_string(change, k) && spell_known_string(w, change->operands[k]) &&
            !takes_known_strings(w, change))
            read_string(w, change->operands[k]);
}
