#include "ir/passes/passes.h"

#include "runtime/values/array.h"
#include "runtime/values/slices.h"

enum { MOST_ITERATIONS = 8 };

typedef struct Encoder {
    Ir *ir;
    uint32_t register_count; // before any was added
    bool *is_short;          // by register: a text, a string, or an array of strings
    Reg *initial;            // by register: the integer that stands for it; or 0
} Encoder;

static bool gives_short_text(const Encoder *e, const Instruction *instruction) {
    return instruction->op == OP_TEXT_AT ? e->is_short[instruction->operands[0]]
                                         : ir_gives_character(e->ir, instruction);
}

// For an instruction that is given the string or array itself, rather than its text.
static bool keeps_short(const Encoder *e, const Instruction *instruction) {
    const Reg *operands = instruction->operands;
    switch (instruction->op) {
    case OP_ASSIGN: return e->is_short[operands[1]];
    case OP_SET_TEXT_AT: return e->is_short[operands[2]];
    case OP_DECLARE: return ir_register(e->ir, operands[2])->number == BASALT_ELEMENT_STRING;
    case OP_SEAL: return ir_register(e->ir, operands[1])->number == 0;
    case OP_SET_LOWEST:
    case OP_LOWEST:
    case OP_HIGHEST:
    case OP_WIPE:
    case OP_BOUND:
    case OP_DIM:
    case OP_ERASE:
    case OP_REQUIRE_RANK:
    case OP_OFFSET:
    case OP_OFFSET1:
    case OP_OFFSET2:
    case OP_TEXT_AT: return true;
    default: return false;
    }
}

// Returns whether it was taken to be short until now.
static bool rule_out(const Encoder *e, Reg reg) {
    const bool was_short = e->is_short[reg];
    e->is_short[reg] = false;
    return was_short;
}

// Takes everything to be short until the code shows otherwise. Returns whether that settled.
static bool find_short_strings(const Encoder *e) {
    const Ir *ir = e->ir;
    for (Reg reg = 1; reg < ir->registers.count; reg++) {
        const Register *info = ir_register(ir, reg);
        e->is_short[reg] =
            ((info->type == TYPE_STRING || info->type == TYPE_ARRAY) && !info->is_inherited) ||
            (info->type == TYPE_TEXT && info->storage <= STORAGE_TEMPORARY &&
             info->text.length <= 1);
    }
    bool has_changed = true;
    for (int iteration = 0; has_changed && iteration < MOST_ITERATIONS; iteration++) {
        has_changed = false;
        for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++) {
            const Type first = operation(i->op)->operands[0];
            if (!gives_short_text(e, i))
                has_changed |= rule_out(e, i->result);
            if ((first == TYPE_STRING || first == TYPE_ARRAY) && !keeps_short(e, i))
                has_changed |= rule_out(e, i->operands[0]);
        }
    }
    return !has_changed;
}

static Reg initial_of(const Encoder *e, Reg text) {
    return e->initial[text] ? e->initial[text] : ir_initial(e->ir, text, BASALT_NO_MATCH);
}

static void compare_initials(const Encoder *e, const Instruction *comparison) {
    const Reg left = initial_of(e, comparison->operands[0]),
              right = initial_of(e, comparison->operands[1]);
    ir_move(
        e->ir, comparison->result,
        APPLY(e->ir, comparison->op == OP_DIFFER ? OP_INT_UNEQUAL : OP_INT_SUBTRACT, left, right));
}

// A new array is all zeroes, so an element holds its initial plus one.
static Reg load_initial(Ir *ir, Reg array, Reg offset) {
    return APPLY(ir, OP_INT_SUBTRACT, APPLY(ir, OP_WORD_AT, array, offset), ir_integer(ir, 1));
}

static void store_initial(Ir *ir, Reg array, Reg offset, Reg initial) {
    APPLY(ir, OP_SET_WORD_AT, array, offset,
          ir_is_constant(ir, initial)
              ? ir_number(ir, TYPE_WORD, ir_register(ir, initial)->number + 1)
              : APPLY(ir, OP_INT_ADD, initial, ir_integer(ir, 1)));
}

// Returns false if the instruction has no form of its own for initials.
static bool encode(const Encoder *e, const Instruction *instruction) {
    Ir *ir = e->ir;
    const Reg *operands = instruction->operands, result = instruction->result;
    const Op op = instruction->op;
    const Reg first = e->initial[operands[0]];
    const bool is_short = e->is_short[operands[0]];
    if (op == OP_ASSIGN && first)
        ir_move(ir, first, initial_of(e, operands[1]));
    else if (op == OP_APPEND && e->initial[operands[1]])
        APPLY(ir, OP_APPEND_INITIAL, operands[0], e->initial[operands[1]], operands[2]);
    else if (op == OP_INITIAL && first)
        ir_move(ir, result, first);
    else if (op == OP_ASC && first)
        ir_move(ir, result, APPLY(ir, OP_INITIAL_ASC, first));
    else if (op == OP_VAL && is_short)
        ir_move(ir, result, APPLY(ir, OP_INITIAL_VAL, initial_of(e, operands[0])));
    else if ((op == OP_DIFFER || (op == OP_COMPARE && is_short && e->is_short[operands[1]])) &&
             (first || e->initial[operands[1]]))
        compare_initials(e, instruction);
    else if (op == OP_DECLARE && is_short)
        APPLY(ir, op, operands[0], operands[1], ir_integer(ir, BASALT_ELEMENT_WORD), operands[3]);
    else if (op == OP_TEXT_AT && is_short && ir_is_temporary(ir, result))
        e->initial[result] = load_initial(ir, operands[0], operands[1]);
    else if (op == OP_TEXT_AT && is_short)
        ir_move(ir, result, APPLY(ir, OP_INITIAL_TEXT, load_initial(ir, operands[0], operands[1])));
    else if (op == OP_SET_TEXT_AT && is_short)
        store_initial(ir, operands[0], operands[1], initial_of(e, operands[2]));
    else
        return false;
    return true;
}

static void empty_variables(const Encoder *e) {
    for (Reg reg = 0; reg < e->register_count; reg++)
        if (e->initial[reg])
            ir_move(e->ir, e->initial[reg], ir_integer(e->ir, BASALT_NO_INITIAL));
}

static void rewrite(const Encoder *e, Instruction instruction) {
    Ir *ir = e->ir;
    ir->stamp = ir_stamp_of(&instruction);
    if (encode(e, &instruction))
        return;
    for (int k = 0; k < MAX_OPERANDS; k++)
        if (e->initial[instruction.operands[k]])
            instruction.operands[k] =
                APPLY(ir, OP_INITIAL_TEXT, e->initial[instruction.operands[k]]);
    if (instruction.op == OP_START)
        empty_variables(e);
    PUSH(ir->arena, ir->code, instruction);
}

// Returns whether there is anything to encode.
static bool add_integers(const Encoder *e) {
    Ir *ir = e->ir;
    bool has_any = false;
    for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++) {
        const Reg target = i->operands[0];
        if ((i->op != OP_ASSIGN && i->op != OP_DECLARE && i->op != OP_VAL) || !e->is_short[target])
            continue;
        has_any = true;
        if (i->op != OP_ASSIGN || e->initial[target])
            continue;
        e->initial[target] =
            ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, ir_register(ir, target)->name);
        ir_register(ir, e->initial[target])->is_observed = ir_register(ir, target)->is_observed;
    }
    return has_any;
}

void encode_characters(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const Encoder e = {ir, ir->registers.count, NEW_ARRAY(scratch, bool, ir->registers.count),
                       NEW_ARRAY(scratch, Reg, ir->registers.count)};
    if (ir->owns_variables && find_short_strings(&e) && add_integers(&e)) {
        const Code code = ir_set_code_aside(scratch, ir);
        for (uint32_t i = 0; i < code.count; i++)
            rewrite(&e, code.items[i]);
    }
    arena_destroy(scratch);
}
