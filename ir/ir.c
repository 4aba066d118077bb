#include "ir/ir.h"

#include "runtime/values/text.h"
#include "runtime/values/word.h"

#include <string.h>

Ir *ir_create(Arena *arena, const Unit *unit) {
    Ir *ir = NEW(arena, Ir);
    ir->arena = arena;
    ir->unit = unit;
    ir->stamp = (Instruction){.target = NO_INDEX, .statement = NO_INDEX, .at = BASALT_NOWHERE};
    ir_add_register(ir, TYPE_NONE, STORAGE_CONSTANT, NULL);
    PUSH(arena, ir->regions, (Region){0});
    for (uint32_t statement = 0; statement <= unit->program_end; statement++)
        PUSH(arena, ir->labels, statement);
    return ir;
}

Reg ir_add_register(Ir *ir, Type type, Storage storage, const char *name) {
    return PUSH(ir->arena, ir->registers,
                (Register){.type = type, .storage = storage, .name = name});
}

Reg ir_add_local(Ir *ir, Type type, const char *name) {
    const Reg reg = ir_add_register(ir, type, STORAGE_HIDDEN, name);
    ir_register(ir, reg)->is_local = true;
    return reg;
}

Reg ir_number(Ir *ir, Type type, double value) {
    const Reg reg = ir_add_register(ir, type, STORAGE_CONSTANT, NULL);
    ir_register(ir, reg)->number = value;
    return reg;
}

Reg ir_integer(Ir *ir, int64_t value) {
    return ir_number(ir, TYPE_INT, (double)value);
}

Reg ir_text(Ir *ir, BasaltText text) {
    const Reg reg = ir_add_register(ir, TYPE_TEXT, STORAGE_CONSTANT, NULL);
    ir_register(ir, reg)->text = text;
    return reg;
}

Label ir_new_label(Ir *ir) {
    return PUSH(ir->arena, ir->labels, NO_INDEX);
}

Label ir_copy_label(Ir *ir, Label label) {
    const uint32_t statement = ir->labels.items[label];
    return PUSH(ir->arena, ir->labels, statement);
}

uint32_t ir_new_table(Ir *ir) {
    return PUSH(ir->arena, ir->tables, (Cases){0});
}

void ir_add_case(Ir *ir, uint32_t table, int64_t value, Label label) {
    PUSH(ir->arena, ir->tables.items[table], (Case){value, label});
}

Instruction *ir_emit(Ir *ir, Op op) {
    const uint32_t index = PUSH(ir->arena, ir->code, ir->stamp);
    ir->code.items[index].op = op;
    return &ir->code.items[index];
}

Reg ir_apply(Ir *ir, Op op, const Reg operands[MAX_OPERANDS]) {
    const Operation *info = operation(op);
    Reg converted[MAX_OPERANDS];
    for (int i = 0; i < MAX_OPERANDS; i++)
        converted[i] = ir_convert(ir, operands[i], info->operands[i]);
    const Reg result =
        info->result ? ir_add_register(ir, info->result, STORAGE_TEMPORARY, NULL) : 0;
    Instruction *instruction = ir_emit(ir, op);
    instruction->result = result;
    memcpy(instruction->operands, converted, sizeof converted);
    return result;
}

static Reg convert_constant(Ir *ir, Register constant, Type type) {
    const bool is_single =
        type == TYPE_SINGLE || (type == TYPE_MIXED && !type_is_integer(constant.type));
    double number = is_single ? (double)(float)constant.number : constant.number;
    if (type == TYPE_WORD || (type == TYPE_INT && constant.type == TYPE_MIXED))
        number = basalt_real_to_word(number);
    else if (type == TYPE_INT)
        number = (double)basalt_to_integer(number);
    const Reg reg = ir_number(ir, type, number);
    ir_register(ir, reg)->is_single = is_single;
    return reg;
}

Op conversion_between(Type from, Type to) {
    const bool from_integer = type_is_integer(from);
    switch (to) {
    case TYPE_REAL:
        return from_integer          ? OP_INT_TO_REAL
               : from == TYPE_SINGLE ? OP_SINGLE_TO_REAL
                                     : OP_MIXED_TO_REAL;
    case TYPE_SINGLE:
        return from_integer        ? OP_INT_TO_SINGLE
               : from == TYPE_REAL ? OP_REAL_TO_SINGLE
                                   : OP_MIXED_TO_SINGLE;
    case TYPE_MIXED: return from_integer ? OP_WORD_TO_MIXED : OP_SINGLE_TO_MIXED;
    default:
        return from == TYPE_REAL     ? OP_REAL_TO_INT
               : from == TYPE_SINGLE ? OP_SINGLE_TO_WORD
                                     : OP_MIXED_TO_WORD;
    }
}

// An INT passes for a WORD: in a dialect that has words, no INT leaves their range.
Reg ir_convert(Ir *ir, Reg value, Type type) {
    const Register source = *ir_register(ir, value);
    if (source.type == type || !type_is_number(source.type) ||
        (type_is_integer(source.type) && type_is_integer(type)))
        return value;
    if (source.storage == STORAGE_CONSTANT)
        return convert_constant(ir, source, type);
    return APPLY(ir, conversion_between(source.type, type), value);
}

bool ir_gives_character(const Ir *ir, const Instruction *instruction) {
    const Op op = instruction->op;
    const Reg count = instruction->operands[op == OP_MID ? 2 : 1];
    return op_gives_character(op, ir_is_constant(ir, count) && ir_register(ir, count)->number == 1);
}

static bool is_new_character(const Ir *ir, Reg text) {
    const Instruction *last = &ir->code.items[ir->code.count - 1];
    return ir_is_temporary(ir, text) && last->result == text && ir_gives_character(ir, last);
}

Reg ir_initial(Ir *ir, Reg text, int64_t if_longer) {
    if (ir_is_constant(ir, text))
        return ir_integer(ir, basalt_initial(ir_register(ir, text)->text, if_longer));
    const Instruction last = ir->code.items[ir->code.count - 1];
    if (!is_new_character(ir, text) || (last.op != OP_MID && last.op != OP_CHR))
        return APPLY(ir, OP_INITIAL, text,
                     ir_integer(ir, is_new_character(ir, text) ? 0 : if_longer));
    ir->code.count--;
    return APPLY(ir, last.op == OP_MID ? OP_INITIAL_AT : OP_INITIAL_CHR, last.operands[0],
                 last.operands[1]);
}

void ir_append(Ir *ir, Reg string, Reg text, uint32_t longest) {
    const Reg flag = ir_integer(ir, longest);
    if (is_new_character(ir, text))
        APPLY(ir, OP_APPEND_INITIAL, string, ir_initial(ir, text, 0), flag);
    else
        APPLY(ir, OP_APPEND, string, text, flag);
}

Reg ir_copy(Ir *ir, Reg value) {
    const Reg copy = ir_add_register(ir, ir_register(ir, value)->type, STORAGE_TEMPORARY, NULL);
    Instruction *move = ir_emit(ir, OP_MOVE);
    move->result = copy;
    move->operands[0] = value;
    return copy;
}

void ir_move(Ir *ir, Reg variable, Reg value) {
    const Type type = ir_register(ir, variable)->type;
    if (value == variable)
        return;
    if (type == TYPE_STRING) {
        APPLY(ir, OP_ASSIGN, variable, value);
        return;
    }
    value = ir_convert(ir, value, type);
    if (ir_is_temporary(ir, value) && ir->code.items[ir->code.count - 1].result == value) {
        ir->code.items[ir->code.count - 1].result = variable;
        return;
    }
    Instruction *move = ir_emit(ir, type == TYPE_TEXT ? OP_VIEW : OP_MOVE);
    move->result = variable;
    move->operands[0] = value;
}

void ir_place(Ir *ir, Label label) {
    ir_emit(ir, OP_LABEL)->target = label;
}

Instruction *ir_jump(Ir *ir, Label target) {
    Instruction *jump = ir_emit(ir, OP_JUMP);
    jump->target = target;
    return jump;
}

Instruction *ir_branch(Ir *ir, Op op, Reg a, Reg b, Label target) {
    APPLY(ir, op, a, b);
    Instruction *branch = &ir->code.items[ir->code.count - 1];
    branch->target = target;
    return branch;
}

Instruction *ir_switch(Ir *ir, Reg value, uint32_t table, Label otherwise) {
    Instruction *choice = ir_branch(ir, OP_SWITCH, value, 0, otherwise);
    choice->table = table;
    return choice;
}

int64_t ir_known_extent(const Ir *ir, const Instruction *check, int64_t dimension) {
    const Shape *shape = ir_known_shape(ir, check);
    return shape ? shape->extents[dimension] : 0;
}

uint32_t *ir_last_uses(Arena *arena, const Ir *ir) {
    uint32_t *last_use = NEW_ARRAY(arena, uint32_t, ir->registers.count);
    for (uint32_t i = 0; i < ir->code.count; i++)
        for (int k = 0; k < MAX_OPERANDS; k++)
            last_use[ir->code.items[i].operands[k]] = i;
    return last_use;
}

uint32_t *ir_use_counts(Arena *arena, const Ir *ir) {
    uint32_t *use_count = NEW_ARRAY(arena, uint32_t, ir->registers.count);
    for (uint32_t i = 0; i < ir->code.count; i++)
        for (int k = 0; k < MAX_OPERANDS; k++)
            use_count[ir->code.items[i].operands[k]]++;
    return use_count;
}

bool *ir_find_targets(Arena *arena, const Ir *ir) {
    bool *is_target = NEW_ARRAY(arena, bool, ir->labels.count);
    for (uint32_t i = 0; i < ir->code.count; i++)
        for (uint32_t k = 0; k < ir_target_count(ir, &ir->code.items[i]); k++)
            is_target[ir_target(ir, &ir->code.items[i], k)] = true;
    return is_target;
}

uint32_t *ir_label_positions(Arena *arena, const Ir *ir) {
    uint32_t *positions = NEW_ARRAY(arena, uint32_t, ir->labels.count);
    for (uint32_t i = 0; i < ir->code.count; i++)
        if (ir->code.items[i].op == OP_LABEL)
            positions[ir->code.items[i].target] = i;
    return positions;
}

uint32_t ir_target_count(const Ir *ir, const Instruction *instruction) {
    const uint32_t cases =
        instruction->op == OP_SWITCH ? ir->tables.items[instruction->table].count : 0;
    return cases + (instruction->op != OP_LABEL && instruction->target != NO_INDEX);
}

Label *ir_target_place(const Ir *ir, Instruction *instruction, uint32_t index) {
    if (instruction->op == OP_SWITCH && index < ir->tables.items[instruction->table].count)
        return &ir->tables.items[instruction->table].items[index].label;
    return &instruction->target;
}

Label ir_target(const Ir *ir, const Instruction *instruction, uint32_t index) {
    return *ir_target_place(ir, (Instruction *)instruction, index);
}

void ir_keep_only(Ir *ir, const bool *is_kept) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < ir->code.count; i++)
        if (is_kept[i])
            ir->code.items[count++] = ir->code.items[i];
    ir->code.count = count;
}

bool ir_reads(const Instruction *instruction, Reg reg) {
    for (int k = 0; k < MAX_OPERANDS; k++)
        if (instruction->operands[k] == reg)
            return true;
    return false;
}

uint32_t ir_region_end(const Code *code, uint32_t first) {
    uint32_t end = first;
    while (end < code->count && code->items[end].region == code->items[first].region)
        end++;
    return end;
}

const Shape *ir_known_shape(const Ir *ir, const Instruction *check) {
    const Reg array = check->operands[0];
    if (!indexes_contain(&ir->regions.items[check->region].shaped_arrays, array))
        return NULL;
    const Shape *shape = ir_register(ir, array)->shape;
    const double number = ir_register(ir, check->operands[1])->number;
    switch (check->op) {
    case OP_OFFSET1: return shape->rank == 1 ? shape : NULL;
    case OP_SHAPED_OFFSET:
    case OP_OFFSET2: return shape->rank == 2 ? shape : NULL;
    case OP_OFFSET: return shape->rank > number ? shape : NULL;
    case OP_REQUIRE_RANK: return shape->rank == number ? shape : NULL;
    default: return NULL;
    }
}

Code ir_set_code_aside(Arena *scratch, Ir *ir) {
    Code code = ir->code;
    code.items = memcpy(NEW_ARRAY(scratch, Instruction, code.count), code.items,
                        code.count * sizeof *code.items);
    ir->code.count = 0;
    return code;
}

Instruction ir_stamp_of(const Instruction *neighbour) {
    return (Instruction){.target = NO_INDEX,
                         .statement = neighbour->statement,
                         .at = neighbour->at,
                         .region = neighbour->region};
}

static bool is_same_operand(const Ir *ir, Reg a, Reg b) {
    const Register *left = ir_register(ir, a), *right = ir_register(ir, b);
    return a == b || (type_is_number(left->type) && left->type == right->type &&
                      left->is_single == right->is_single && ir_is_same(ir, a, b));
}

bool ir_is_same_operation(const Ir *ir, const Instruction *a, const Instruction *b) {
    bool is_same = a->op == b->op;
    for (int k = 0; is_same && k < MAX_OPERANDS; k++)
        is_same = is_same_operand(ir, a->operands[k], b->operands[k]);
    return is_same;
}

void ir_keep_code(Ir *ir, const Code *old, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++)
        PUSH(ir->arena, ir->code, old->items[i]);
}
