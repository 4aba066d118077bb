#include "ir/passes/passes.h"

#include "ir/analysis/effects.h"
#include "ir/analysis/liveness.h"

#include <string.h>

enum { LARGEST_PROGRAM = 20000 };

// Of variables, by their bits in the liveness.
typedef uint64_t Set;

typedef struct Borrower {
    Ir *ir;
    Liveness liveness;
    Set *read_by; // by statement
    Set views;    // not yet ruled out

    // By register.
    Reg *origin;  // the variable or array that a text is part of; 0 if its bytes never change
    Set *viewers; // that may point into it
} Borrower;

static bool is_given_text(const Instruction *instruction) {
    return instruction->op == OP_ASSIGN || instruction->op == OP_KEEP_PART;
}

static bool changes(const Ir *ir, const Instruction *instruction, int operand) {
    const Type type = operation(instruction->op)->operands[operand];
    return (type == TYPE_STRING || type == TYPE_ARRAY) &&
           may_change(ir, instruction, instruction->operands[operand]);
}

// Those that are given whole texts, and changed in no other way.
static Indexes find_candidates(Arena *scratch, const Ir *ir) {
    bool *is_edited = NEW_ARRAY(scratch, bool, ir->registers.count);
    const Instruction *end = ir->code.items + ir->code.count;
    for (const Instruction *i = ir->code.items; i < end; i++)
        for (int k = 0; !is_given_text(i) && k < MAX_OPERANDS; k++)
            is_edited[i->operands[k]] |= changes(ir, i, k);
    Indexes candidates = {0};
    for (const Instruction *i = ir->code.items; i < end; i++)
        if (is_given_text(i) && !is_edited[i->operands[0]] &&
            !ir_register(ir, i->operands[0])->is_observed &&
            !ir_register(ir, i->operands[0])->is_inherited && ir_has_name(ir, i->operands[0]))
            PUSH(scratch, candidates, i->operands[0]);
    return candidates;
}

// Any other text is its own origin.
static Reg origin_of_result(const Borrower *b, const Instruction *instruction) {
    const Op op = instruction->op;
    if (op_gives_slice(op) || op == OP_TEXT_AT)
        return b->origin[instruction->operands[0]];
    return op == OP_CHR || op == OP_INITIAL_TEXT || op == OP_READ_TEXT ? 0 : instruction->result;
}

static void survey(const Borrower *b) {
    const Ir *ir = b->ir;
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        b->origin[reg] = ir_is_constant(ir, reg) ? 0 : reg;
    for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++) {
        b->origin[i->result] = origin_of_result(b, i);
        for (int k = i->op == OP_ASSIGN; i->statement != NO_INDEX && k < MAX_OPERANDS; k++)
            b->read_by[i->statement] |= b->liveness.bit[i->operands[k]];
    }
}

// Returns whether that is news.
static bool point_into(const Borrower *b, Reg owner, Set viewers) {
    const bool is_new = (viewers & ~b->viewers[owner]) != 0;
    b->viewers[owner] |= viewers;
    return is_new;
}

// What points into a view points into whatever that one does.
static void find_viewers(const Borrower *b) {
    const Ir *ir = b->ir;
    memset(b->viewers, 0, ir->registers.count * sizeof *b->viewers);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++) {
            const Set view = b->liveness.bit[i->operands[0]] & b->views;
            if (is_given_text(i) && view)
                has_grown |=
                    point_into(b, b->origin[i->operands[1]], view | b->viewers[i->operands[0]]);
        }
    }
}

// A statement may hold a part of a view after its last read of that.
static Set in_use_at(const Borrower *b, uint32_t index) {
    const uint32_t statement = b->ir->code.items[index].statement;
    return b->liveness.live[index] | (statement == NO_INDEX ? 0 : b->read_by[statement]);
}

// A buffer may change within an expression, and what has escaped at any time.
static Set find_unsafe_views(const Borrower *b) {
    const Ir *ir = b->ir;
    Set unsafe = 0;
    for (Reg reg = 1; reg < ir->registers.count; reg++)
        if (ir_register(ir, reg)->has_escaped || !ir_has_name(ir, reg))
            unsafe |= b->viewers[reg];
    for (uint32_t i = 0; i < ir->code.count; i++)
        for (int k = 0; k < MAX_OPERANDS; k++) {
            const Reg reg = ir->code.items[i].operands[k];
            if (changes(ir, &ir->code.items[i], k) && !(b->liveness.bit[reg] & b->views))
                unsafe |= b->viewers[reg] & in_use_at(b, i);
        }
    return unsafe;
}

// Once a view is a copy again, those that point into it may be safe.
static Set first_to_copy(const Borrower *b, Set unsafe) {
    Set first = unsafe;
    for (Reg reg = 0; reg < b->ir->registers.count; reg++)
        if (b->liveness.bit[reg] & unsafe)
            first &= ~b->viewers[reg] | b->liveness.bit[reg];
    return first ? first : unsafe;
}

static void rewrite(const Borrower *b, Arena *scratch) {
    Ir *ir = b->ir;
    Reg *view = NEW_ARRAY(scratch, Reg, ir->registers.count);
    for (Reg reg = 0, count = ir->registers.count; reg < count; reg++)
        if (b->liveness.bit[reg] & b->views)
            view[reg] = ir_add_register(ir, TYPE_TEXT, STORAGE_HIDDEN, ir_register(ir, reg)->name);
    const Code code = ir_set_code_aside(scratch, ir);
    for (uint32_t i = 0; i < code.count; i++) {
        Instruction instruction = code.items[i];
        const bool sets_view = is_given_text(&instruction) && view[instruction.operands[0]];
        for (int k = 0; k < MAX_OPERANDS; k++)
            if (view[instruction.operands[k]])
                instruction.operands[k] = view[instruction.operands[k]];
        ir->stamp = ir_stamp_of(&instruction);
        if (sets_view)
            ir_move(ir, instruction.operands[0], instruction.operands[1]);
        else
            PUSH(ir->arena, ir->code, instruction);
    }
}

void borrow_texts(Ir *ir) {
    if (ir->code.count > LARGEST_PROGRAM)
        return;
    Arena *scratch = arena_beside(ir->arena);
    const Indexes candidates = find_candidates(scratch, ir);
    Borrower b = {.ir = ir,
                  .liveness = find_liveness(scratch, ir, &candidates),
                  .read_by = NEW_ARRAY(scratch, Set, ir->unit->statements.count),
                  .origin = NEW_ARRAY(scratch, Reg, ir->registers.count),
                  .viewers = NEW_ARRAY(scratch, Set, ir->registers.count)};
    for (uint32_t i = 0; i < candidates.count; i++)
        b.views |= b.liveness.bit[candidates.items[i]];
    if (b.views)
        survey(&b);
    for (Set unsafe = b.views; unsafe; b.views &= ~unsafe) {
        find_viewers(&b);
        unsafe = first_to_copy(&b, find_unsafe_views(&b));
    }
    if (b.views)
        rewrite(&b, scratch);
    arena_destroy(scratch);
}
