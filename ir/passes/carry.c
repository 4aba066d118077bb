#include "ir/passes/carry.h"

#include "ir/access.h"

#include <string.h>

enum { MOST_ELEMENTS = 64 };

typedef uint64_t ElementSet;

// What an instruction has to do with the elements.
typedef struct Effect {
    ElementSet accessed, spoilt;
    bool is_known;   // a load that need not go to memory
    bool is_carried; // the same, and the first since a label
    bool is_needed;  // its value reaches a carried load
} Effect;

typedef struct Carrier {
    Ir *ir;
    Code code;             // as it was
    const bool *is_target; // by label
    // By label.
    ElementSet *known_at;  // on every way there
    ElementSet *needed_at; // on some way from there
    Effect *effects;       // by instruction

    // For the region at hand.
    uint32_t first, end;
    Instruction offsets[MOST_ELEMENTS];
    Reg variables[MOST_ELEMENTS];
    uint32_t count;
    ElementSet in_variables; // while rewriting
} Carrier;

// The check of a load's or a store's subscripts, if those are variables or constants; or NULL.
static const Instruction *plain_offset(const Ir *ir, const Instruction *access) {
    const AccessOps *ops = access_ops_with(access->op);
    if (!ops || access->op == ops->peek || !ir_is_temporary(ir, access->operands[1]))
        return NULL;
    const Instruction *offset = access;
    while (offset->result != access->operands[1])
        offset--;
    if ((offset->op != OP_OFFSET1 && offset->op != OP_OFFSET2) ||
        ir_is_temporary(ir, offset->operands[1]) || ir_is_temporary(ir, offset->operands[2]))
        return NULL;
    for (const Instruction *between = offset; between < access; between++)
        if (between->result && ir_reads(offset, between->result))
            return NULL;
    return offset;
}

// Empty once there are too many.
static ElementSet element_at(Carrier *c, const Instruction *offset) {
    uint32_t number = 0;
    while (number < c->count && !ir_is_same_operation(c->ir, &c->offsets[number], offset))
        number++;
    if (number == MOST_ELEMENTS)
        return 0;
    c->count += number == c->count;
    c->offsets[number] = *offset;
    return (ElementSet)1 << number;
}

static ElementSet element_accessed(Carrier *c, const Instruction *access) {
    const Reg array = access->operands[0], subscript = access->operands[1];
    if (is_cell_access(access->op) && !ir_is_temporary(c->ir, subscript))
        return element_at(c, &(Instruction){.op = OP_OFFSET1, .operands = {array, subscript}});
    const Instruction *offset = plain_offset(c->ir, access);
    return offset ? element_at(c, offset) : 0;
}

static void find_elements(Carrier *c) {
    c->count = 0;
    for (uint32_t i = c->first; i < c->end; i++)
        c->effects[i].accessed = element_accessed(c, &c->code.items[i]);
    for (uint32_t i = c->first; i < c->end; i++) {
        const Instruction *change = &c->code.items[i];
        for (uint32_t k = 0; k < c->count; k++)
            if ((change->result && ir_reads(&c->offsets[k], change->result)) ||
                (op_has_effect(change->op) && ir_reads(change, c->offsets[k].operands[0])))
                c->effects[i].spoilt |= (ElementSet)1 << k;
        if (change->op == OP_LABEL)
            c->known_at[change->target] = i == c->first ? 0 : UINT64_MAX;
    }
}

// Returns whether less is known at some label than before.
static bool find_known(const Carrier *c) {
    ElementSet known = 0, since_label = 0;
    bool has_changed = false;
    for (uint32_t i = c->first; i < c->end; i++) {
        const Instruction *instruction = &c->code.items[i];
        Effect *effect = &c->effects[i];
        if (instruction->op == OP_LABEL && c->is_target[instruction->target]) {
            known &= c->known_at[instruction->target];
            since_label = 0;
        }
        effect->is_known = instruction->result && (known & effect->accessed);
        effect->is_carried = effect->is_known && !(since_label & effect->accessed);
        known = instruction->result ? (known | effect->accessed) & ~effect->spoilt
                                    : (known & ~effect->spoilt) | effect->accessed;
        since_label |= effect->accessed;
        for (uint32_t k = 0; k < ir_target_count(c->ir, instruction); k++) {
            ElementSet *there = &c->known_at[ir_target(c->ir, instruction, k)];
            has_changed |= (*there & ~known) != 0;
            *there &= known;
        }
        known = op_falls_through(instruction->op) ? known : UINT64_MAX;
    }
    return has_changed;
}

// Returns whether more is needed at some label than before.
static bool find_needed(const Carrier *c) {
    ElementSet needed = 0;
    bool has_changed = false;
    for (uint32_t i = c->end; i-- > c->first;) {
        const Instruction *instruction = &c->code.items[i];
        Effect *effect = &c->effects[i];
        needed = op_falls_through(instruction->op) ? needed : 0;
        for (uint32_t k = 0; k < ir_target_count(c->ir, instruction); k++)
            needed |= c->needed_at[ir_target(c->ir, instruction, k)];
        effect->is_needed = !effect->is_known && (needed & effect->accessed);
        needed = effect->is_carried ? needed | effect->accessed
                 : effect->is_known ? needed
                                    : needed & ~effect->accessed;
        if (instruction->op == OP_LABEL && i > c->first) {
            has_changed |= c->needed_at[instruction->target] != needed;
            c->needed_at[instruction->target] = needed;
        }
    }
    return has_changed;
}

static void analyse_region(Carrier *c) {
    find_elements(c);
    while (find_known(c)) {
    }
    while (find_needed(c)) {
    }
    memset(c->variables, 0, sizeof c->variables);
}

static Reg variable_for(Carrier *c, uint32_t access) {
    uint32_t number = 0;
    while (c->effects[access].accessed >> number != 1)
        number++;
    if (!c->variables[number])
        c->variables[number] = add_element_variable(c->ir, c->code.items[access].op);
    return c->variables[number];
}

static void rewrite(Carrier *c, uint32_t index) {
    Ir *ir = c->ir;
    const Instruction *original = &c->code.items[index];
    const Effect *effect = &c->effects[index];
    if (effect->is_carried || effect->is_needed)
        c->in_variables |= effect->accessed;
    else if (!effect->is_known)
        c->in_variables &= ~effect->accessed;
    if (!(effect->accessed & c->in_variables)) {
        PUSH(ir->arena, ir->code, *original);
        return;
    }
    const Reg variable = variable_for(c, index);
    Instruction access = *original;
    access.result = original->result ? variable : 0;
    if (!effect->is_known)
        PUSH(ir->arena, ir->code, access);
    ir->stamp = ir_stamp_of(original);
    if (original->result)
        ir_move(ir, original->result, variable);
    else
        ir_move(ir, variable, stored_value(original));
}

void carry_elements(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    Carrier c = {.ir = ir,
                 .is_target = ir_find_targets(scratch, ir),
                 .known_at = NEW_ARRAY(scratch, ElementSet, ir->labels.count),
                 .needed_at = NEW_ARRAY(scratch, ElementSet, ir->labels.count),
                 .effects = NEW_ARRAY(scratch, Effect, ir->code.count)};
    c.code = ir_set_code_aside(scratch, ir);
    for (; c.first < c.code.count; c.first = c.end) {
        c.end = ir_region_end(&c.code, c.first);
        if (c.code.items[c.first].region)
            analyse_region(&c);
        for (uint32_t i = c.first; i < c.end; i++)
            rewrite(&c, i);
    }
    arena_destroy(scratch);
}
