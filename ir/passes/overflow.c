// Each single gets a bound on its size. Rounding never makes a larger number the smaller, so the
// same operation on the bounds gives one for the result. A variable has one bound throughout its
// version.
#include "ir/analysis/effects.h"
#include "ir/passes/editor.h"
#include "ir/passes/passes.h"
#include "runtime/values/numeral.h"

#include <math.h>

// After so many sweeps, a variable that still grows is tested.
enum { PATIENT_SWEEPS = 2, MOST_SWEEPS = 32 };

typedef struct Bounder {
    Ir *ir;
    Instruction *code;
    const uint32_t *last_use;
    bool expects_moderation;
    // By register, for the version at hand.
    double *bound; // an array's is that of its elements
    bool *is_tested;
    Indexes singles; // the variables and arrays
} Bounder;

static const double moderate = (double)BASALT_MODERATE_LIMIT,
                    largest = (double)BASALT_LARGEST_SINGLE;

static double bound_of(const Bounder *b, Reg reg) {
    const Register *info = ir_register(b->ir, reg);
    if (info->storage == STORAGE_CONSTANT)
        return fabs(info->number);
    if (type_is_integer(info->type))
        return info->type == TYPE_WORD ? 0x1p31 : 0x1p63;
    return info->type == TYPE_REAL && info->storage != STORAGE_TEMPORARY ? HUGE_VAL : b->bound[reg];
}

static double rounded(double x) {
    return x <= largest ? (double)(float)x : x < largest + 0x1p101 ? largest : HUGE_VAL;
}

static double bound_of_result(const Bounder *b, const Instruction *instruction) {
    const Reg *operands = instruction->operands;
    const double left = bound_of(b, operands[0]), right = bound_of(b, operands[1]);
    switch (instruction->op) {
    case OP_MOVE:
    case OP_SINGLE_AT:
    case OP_SINGLE_NEGATE:
    case OP_SINGLE_TO_REAL:
    case OP_TRY_BOUNDED:
    case OP_ABS: return left;
    case OP_INT_TO_SINGLE:
    case OP_REAL_TO_SINGLE: return rounded(left);
    case OP_SINGLE_ADD:
    case OP_SINGLE_SUBTRACT: return rounded(left + right);
    case OP_SINGLE_MULTIPLY:
        return left > largest || right > largest ? HUGE_VAL : rounded(left * right);
    case OP_SINGLE_QUOTIENT:
        return ir_is_constant(b->ir, operands[1]) && right > 0 ? rounded(left / right) : HUGE_VAL;
    case OP_SQR: return sqrt(left);
    case OP_BOUNDED_SIN:
    case OP_BOUNDED_COS:
    case OP_ROLL:
    case OP_ROLL_NEXT:
    case OP_ATN: return 2;
    case OP_LOG: return 1000;
    default:
        return ir_register(b->ir, instruction->result)->type == TYPE_SINGLE ? largest : HUGE_VAL;
    }
}

// The variable or array that the guard's value is put in, or 0.
static Reg destination_of(const Bounder *b, const Instruction *guard) {
    if (!ir_is_temporary(b->ir, guard->result))
        return guard->result;
    const Instruction *user = &b->code[b->last_use[guard->result]];
    return user->op == OP_SET_SINGLE_AT ? user->operands[0]
           : user->op == OP_MOVE        ? user->result
                                        : 0;
}

static bool must_test(const Bounder *b, const Instruction *guard) {
    const double bound = bound_of(b, guard->operands[0]);
    return bound > largest || (bound > moderate && b->is_tested[destination_of(b, guard)]);
}

static Reg array_stored_in(const Instruction *instruction) {
    return effects_of(instruction->op) & STORES && instruction->op != OP_SWAP_AT
               ? instruction->operands[0]
               : 0;
}

// Returns the variable or array whose bound has grown, or 0.
static Reg follow(const Bounder *b, const Instruction *instruction) {
    const Reg array = array_stored_in(instruction), target = array ? array : instruction->result;
    double bound = instruction->op == OP_SET_SINGLE_AT ? bound_of(b, instruction->operands[2])
                   : array                             ? largest
                                                       : bound_of_result(b, instruction);
    if (instruction->op == OP_TRY_BOUNDED && must_test(b, instruction))
        bound = b->expects_moderation ? moderate : largest;
    if (ir_is_temporary(b->ir, target))
        b->bound[target] = bound;
    bound = array && bound > moderate ? largest : fmin(bound, largest);
    if (ir_is_temporary(b->ir, target) || b->bound[target] == 0 || bound <= b->bound[target])
        return 0;
    b->bound[target] = bound;
    return target;
}

static void start_bounds(const Bounder *b, bool assumes_moderation) {
    for (uint32_t i = 0; i < b->singles.count; i++)
        b->bound[b->singles.items[i]] =
            assumes_moderation && !ir_register(b->ir, b->singles.items[i])->has_escaped ? moderate
                                                                                        : largest;
}

// Returns whether they settled.
static bool find_bounds(const Bounder *b, Span span) {
    start_bounds(b, b->expects_moderation);
    for (int sweep = 0, since_start = 0; sweep < MOST_SWEEPS; sweep++) {
        bool has_grown = false, must_restart = false;
        for (uint32_t i = span.first; i <= span.last; i++) {
            const Reg grown = follow(b, &b->code[i]);
            has_grown |= grown != 0;
            if (grown && !b->is_tested[grown] &&
                (since_start >= PATIENT_SWEEPS || b->bound[grown] > 16 * moderate))
                must_restart = b->is_tested[grown] = true;
        }
        if (!has_grown)
            return true;
        since_start = must_restart ? 0 : since_start + 1;
        if (must_restart)
            start_bounds(b, b->expects_moderation);
    }
    return false;
}

static void find_singles(Bounder *b, const Cfg *cfg) {
    b->singles = (Indexes){0};
    for (const Instruction *i = &b->code[cfg->span.first]; i <= &b->code[cfg->span.last]; i++)
        for (int k = -1; k < MAX_OPERANDS; k++) {
            const Reg reg = k < 0 ? i->result : i->operands[k];
            const Register *info = ir_register(b->ir, reg);
            const bool is_array = k == 0 && (i->op == OP_SINGLE_AT || i->op == OP_SET_SINGLE_AT);
            if (is_array || (info->type == TYPE_SINGLE && info->storage >= STORAGE_HIDDEN)) {
                indexes_add(cfg->arena, &b->singles, reg);
                b->is_tested[reg] = is_array;
            }
        }
}

// Whether the loop itself, and not just its entrance, does that with the register.
static bool loop_has(const Instruction *body, const Instruction *end, Reg reg, Op op) {
    for (; body < end; body++)
        if (ir_reads(body, reg) && (op == OP_MOVE || body->op == op))
            return true;
    return false;
}

static void write_checks(const Bounder *b, const Editor *editor, Label miss) {
    Ir *ir = b->ir;
    const Instruction *body = &b->code[editor->cfg.span.first],
                      *end = &b->code[editor->cfg.span.last];
    while (body < end && body->op != OP_ENTER_LOOP)
        body++;
    insert_before(editor, editor->cfg.span.first + 1);
    for (uint32_t i = 0; i < b->singles.count; i++) {
        const Reg reg = b->singles.items[i];
        const bool is_array = ir_register(ir, reg)->type == TYPE_ARRAY;
        if (b->bound[reg] < largest &&
            loop_has(body, end, reg, is_array ? OP_SINGLE_AT : OP_MOVE)) {
            if (is_array)
                ir_branch(ir, OP_IF_INT_EQUAL, APPLY(ir, OP_IS_MODERATE, reg), ir_integer(ir, 0),
                          miss);
            else
                APPLY(ir, OP_TRY_MODERATE, reg);
            ir->code.items[ir->code.count - 1].target = miss;
            ir->code.items[ir->code.count - 1].is_cold = is_array;
        }
    }
    insert_before(editor, (uint32_t)(body - b->code));
    for (uint32_t i = 0; i < b->singles.count; i++)
        if (b->bound[b->singles.items[i]] >= largest &&
            loop_has(body, end, b->singles.items[i], OP_SET_SINGLE_AT) &&
            ir_register(ir, b->singles.items[i])->type == TYPE_ARRAY)
            APPLY(ir, OP_DOUBT_MODERATION, b->singles.items[i]);
}

static void thin_out(const Editor *editor) {
    Bounder b = *(const Bounder *)editor->client;
    const Span span = editor->cfg.span;
    const Region *region = &b.ir->regions.items[editor->code[span.first].region];
    b.code = editor->code;
    b.expects_moderation &= region->miss && !region->is_fallback;
    find_singles(&b, &editor->cfg);
    if (!find_bounds(&b, span)) {
        b.expects_moderation = false;
        find_bounds(&b, span);
    }
    write_checks(&b, editor, region->miss);
    for (Instruction *guard = &b.code[span.first]; guard <= &b.code[span.last]; guard++) {
        if (guard->op != OP_TRY_BOUNDED)
            continue;
        const bool is_needed = must_test(&b, guard);
        guard->is_bounded = bound_of(&b, guard->operands[0]) <= largest;
        guard->op = !is_needed ? OP_MOVE : b.expects_moderation ? OP_TRY_MODERATE : OP_TRY_BOUNDED;
        guard->target = is_needed ? guard->target : NO_INDEX;
    }
}

// A program with a very large or small constant is likely to work with such numbers.
static bool is_ordinary(double x) {
    return x == 0 || (fabs(x) > 1e-9 && fabs(x) < 1e9);
}

static bool has_ordinary_constants(const Ir *ir) {
    bool are_ordinary = true;
    for (size_t i = 0; i < ir->image.data_count; i++)
        are_ordinary &= is_ordinary(ir->image.data[i].number);
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        are_ordinary &=
            ir_register(ir, reg)->type != TYPE_SINGLE || is_ordinary(ir_register(ir, reg)->number);
    return are_ordinary;
}

void thin_out_overflow_tests(Ir *ir) {
    if (!ir->unit->settings.dialect->has_number_kinds)
        return;
    Arena *scratch = arena_beside(ir->arena);
    edit_each_version(ir, thin_out,
                      &(Bounder){.ir = ir,
                                 .last_use = ir_last_uses(scratch, ir),
                                 .expects_moderation = has_ordinary_constants(ir),
                                 .bound = NEW_ARRAY(scratch, double, ir->registers.count),
                                 .is_tested = NEW_ARRAY(scratch, bool, ir->registers.count)});
    arena_destroy(scratch);
}
