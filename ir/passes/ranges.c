#include "ir/passes/ranges.h"

#include "ir/access.h"
#include "ir/analysis/contents.h"
#include "ir/analysis/loops.h"
#include "ir/passes/remainder.h"
#include "ir/passes/simplify.h"
#include "runtime/values/whole.h"

#include <string.h>

// A range that still grows after this many sweeps is widened in coarse steps only.
enum { PATIENT_SWEEPS = 64, MOST_SWEEPS = 112 };

static const int64_t coarse_thresholds[] = {-BASALT_WHOLE_LIMIT, INT32_MIN, 0, INT32_MAX,
                                            BASALT_WHOLE_LIMIT};

typedef enum Sweep { FIRST_SWEEP, MIDDLE_SWEEP, LAST_SWEEP } Sweep;

typedef struct Analysis {
    Ir *ir;
    Arena *scratch;                // for one region
    const uint32_t *position;      // by label
    const bool *is_target;         // by label
    const Interval *contents;      // by array; may be NULL
    Instruction *code;             // the region's, as it was before any simplifying
    uint32_t first, end, entrance; // the last is the ENTER_LOOP
    uint32_t *slot;                // by register, for variables; plus one
    Interval *value;               // by register, for temporaries
    Indexes variables;
    Interval *now;       // by slot
    Interval **at_label; // by instruction, from `first`; NULL until reached
    Interval *brought;   // by slot: what the loop itself brings to its header; NULL if nothing
    VECTOR(int64_t) thresholds;
    bool has_changed;
} Analysis;

static Interval range_of(const Analysis *a, Reg reg) {
    const Register *info = ir_register(a->ir, reg);
    if (!type_is_integer(info->type))
        return interval_of_type(TYPE_INT);
    if (info->storage == STORAGE_CONSTANT)
        return (Interval){(int64_t)info->number, (int64_t)info->number};
    return info->storage == STORAGE_TEMPORARY ? a->value[reg] : a->now[a->slot[reg] - 1];
}

static void set_range(Analysis *a, Reg reg, Interval range) {
    const Register *info = ir_register(a->ir, reg);
    if (!type_is_integer(info->type) || info->storage == STORAGE_CONSTANT)
        return;
    *(info->storage == STORAGE_TEMPORARY ? &a->value[reg] : &a->now[a->slot[reg] - 1]) = range;
}

// The nearest threshold at or beyond `bound` in the direction of `limit`.
static int64_t widen(const Analysis *a, int64_t bound, int64_t limit) {
    const int64_t sign = limit > 0 ? 1 : -1;
    for (uint32_t i = 0; i < a->thresholds.count; i++) {
        const int64_t threshold = a->thresholds.items[i];
        if (sign * threshold >= sign * bound && sign * threshold < sign * limit)
            limit = threshold;
    }
    return limit;
}

static Interval *copy_of_now(const Analysis *a) {
    return memcpy(NEW_ARRAY(a->scratch, Interval, a->variables.count), a->now,
                  a->variables.count * sizeof *a->now);
}

static uint32_t header_of(const Analysis *a) {
    return a->position[a->code[a->entrance - a->first].target];
}

static void note_brought(Analysis *a) {
    a->brought = a->brought ? a->brought : copy_of_now(a);
    for (uint32_t i = 0; i < a->variables.count; i++)
        a->brought[i] = interval_join(a->brought[i], a->now[i]);
}

static void flow_to(Analysis *a, uint32_t from, uint32_t to) {
    if (to < a->first || to >= a->end)
        return;
    if (to == header_of(a) && from != a->entrance)
        note_brought(a);
    Interval **state = &a->at_label[to - a->first];
    const bool is_backward = to < from;
    if (!*state) {
        *state = copy_of_now(a);
        a->has_changed |= is_backward;
    }
    for (uint32_t i = 0; i < a->variables.count; i++) {
        Interval *known = &(*state)[i];
        const Interval incoming = a->now[i],
                       all = interval_of_type(ir_register(a->ir, a->variables.items[i])->type);
        a->has_changed |= is_backward && !interval_within(incoming, *known);
        if (incoming.low < known->low)
            known->low = is_backward ? widen(a, incoming.low, all.low) : incoming.low;
        if (incoming.high > known->high)
            known->high = is_backward ? widen(a, incoming.high, all.high) : incoming.high;
    }
}

// Follows the instruction's jumps, and returns whether it may also fall through.
static bool follow_jumps(Analysis *a, const Instruction *instruction, uint32_t index) {
    const Reg left = instruction->operands[0], right = instruction->operands[1];
    const Interval old_left = range_of(a, left), old_right = range_of(a, right);
    bool is_possible = false;
    for (int is_taken = 1; is_taken >= 0; is_taken--) {
        Interval x = old_left, y = old_right;
        is_possible = interval_assume(instruction->op, is_taken, &x, &y);
        set_range(a, left, x);
        set_range(a, right, y);
        for (uint32_t k = 0; is_taken && is_possible && k < ir_target_count(a->ir, instruction);
             k++)
            flow_to(a, index, a->position[ir_target(a->ir, instruction, k)]);
    }
    return is_possible && op_falls_through(instruction->op);
}

// With nothing in common the code cannot be reached, and any range that is not empty will do.
static Interval narrowed(Interval range, Interval allowed) {
    const Interval common = interval_intersect(range, allowed);
    return common.low <= common.high ? common : range;
}

static Interval exact_result(const Analysis *a, const Instruction *instruction) {
    const Reg *operands = instruction->operands;
    const Instruction *division = division_behind(a->ir, a->code, a->is_target, instruction);
    if (division)
        return interval_remainder(division->op, range_of(a, operands[0]),
                                  range_of(a, division->operands[1]));
    if (instruction->op == OP_TRY_WITHIN)
        return (Interval){(int64_t)ir_register(a->ir, operands[1])->number,
                          (int64_t)ir_register(a->ir, operands[2])->number};
    Interval exact =
        interval_apply(instruction->op, range_of(a, operands[0]), range_of(a, operands[1]));
    const Instruction *undone = division_undone_by(a->ir, a->code, a->is_target, instruction);
    if (undone) {
        const Interval dividend = range_of(a, undone->operands[0]),
                       rest = interval_remainder(undone->op, dividend,
                                                 range_of(a, undone->operands[1]));
        exact = narrowed(exact, interval_apply(OP_INT_SUBTRACT, dividend, rest));
    }
    if (a->contents && access_ops_with(instruction->op))
        exact = interval_intersect(exact, a->contents[operands[0]]);
    if (interval_family(instruction->op) == OP_INT_MULTIPLY && operands[0] == operands[1])
        exact.low = basalt_whole_max(exact.low, 0);
    return exact;
}

static Interval result_range(const Analysis *a, const Instruction *instruction) {
    const Operation *info = operation(instruction->op);
    const Interval exact = narrowed(interval_let_through(instruction->op),
                                    exact_result(a, instruction)),
                   checked = interval_of_checked();
    const Type held = ir_register(a->ir, instruction->result)->type;
    const Interval all = interval_of_type(info->result == TYPE_WORD ? TYPE_WORD : held);
    if (interval_within(exact, all))
        return exact;
    if (info->result != TYPE_INT || held != TYPE_INT)
        return all; // it may have wrapped
    return narrowed(info->form == FORM_GUARD ? checked : all, exact);
}

static void assume_within(Analysis *a, Reg reg, Interval allowed) {
    set_range(a, reg, narrowed(range_of(a, reg), allowed));
}

// The sum or difference just before `user` that gave `reg`, if its first operand still stands.
static const Instruction *step_behind(const Analysis *a, const Instruction *user, Reg reg) {
    const Instruction *step = ir_source_of(a->code, a->is_target, user, reg);
    return step && constant_step(a->ir, step) ? step : NULL;
}

// What holds for T + 1 says something of T.
static void assume_of_operand(Analysis *a, const Instruction *check, int k, Interval allowed) {
    if (allowed.low > allowed.high)
        return;
    assume_within(a, check->operands[k], allowed);
    const Instruction *step = step_behind(a, check, check->operands[k]);
    if (step)
        assume_within(
            a, step->operands[0],
            interval_apply(interval_family(step->op) == OP_INT_ADD ? OP_INT_SUBTRACT : OP_INT_ADD,
                           allowed, range_of(a, step->operands[1])));
}

// A check that has passed says something of its operands, too.
static void assume_passed(Analysis *a, const Instruction *check) {
    if (check->op == OP_TRY_INITIAL_AT)
        assume_of_operand(a, check, 1, (Interval){1, INT32_MAX});
    if (check->op == OP_REQUIRE_RANGE)
        assume_of_operand(
            a, check, 0,
            (Interval){range_of(a, check->operands[1]).low, range_of(a, check->operands[2]).high});
    if (check->op == OP_SHORT)
        assume_of_operand(a, check, 0, interval_let_through(OP_SHORT));
    if (check->op == OP_TRY_PACK)
        assume_of_operand(a, check, 0, interval_of_type(TYPE_WORD));
    for (int k = 1; k < MAX_OPERANDS; k++)
        assume_of_operand(a, check, k, allowed_subscripts(a->ir, check, k));
}

static void add_threshold(Analysis *a, int64_t value) {
    for (int64_t nudge = -1; nudge <= 1; nudge++)
        PUSH(a->scratch, a->thresholds, value + nudge);
}

// A loop's limit may be a variable with a known value. Only the first sweep looks for those, since
// in the next ones each counter would offer its next value.
static void note_limits(Analysis *a, const Instruction *branch) {
    for (int k = 0; k < 2 && op_compares_and_jumps(branch->op); k++) {
        const Interval range = range_of(a, branch->operands[k]);
        if (range.low == range.high && !ir_is_constant(a->ir, branch->operands[k]))
            add_threshold(a, range.low);
    }
}

static void simplify(const Analysis *a, uint32_t index) {
    const Instruction *instruction = &a->code[index - a->first];
    Proof proof = {.exact = exact_result(a, instruction)};
    for (int k = 0; k < MAX_OPERANDS; k++)
        proof.operands[k] = range_of(a, instruction->operands[k]);
    simplify_instruction(a->ir, &a->ir->code.items[index], &proof);
    if (op_compares_and_jumps(instruction->op) &&
        !op_compares_and_jumps(a->ir->code.items[index].op))
        indexes_add(a->ir->arena, &a->ir->regions.items[instruction->region].pruned,
                    instruction->statement);
}

static void sweep(Analysis *a, Sweep kind) {
    bool is_reached = true;
    for (uint32_t i = 0; i < a->variables.count; i++)
        a->now[i] = interval_of_type(ir_register(a->ir, a->variables.items[i])->type);
    for (uint32_t i = a->first; i < a->end; i++) {
        const Instruction *instruction = &a->code[i - a->first];
        if (instruction->op == OP_LABEL && !a->is_target[instruction->target])
            continue;
        if (instruction->op == OP_LABEL) {
            if (is_reached)
                flow_to(a, i, i);
            is_reached = a->at_label[i - a->first] != NULL;
            if (is_reached)
                memcpy(a->now, a->at_label[i - a->first], a->variables.count * sizeof *a->now);
        } else if (is_reached) {
            const Interval result = result_range(a, instruction);
            if (kind == FIRST_SWEEP)
                note_limits(a, instruction);
            else if (kind == LAST_SWEEP)
                simplify(a, i);
            is_reached = follow_jumps(a, instruction, i);
            assume_passed(a, instruction);
            set_range(a, instruction->result, result);
        }
    }
}

static void note_register(Analysis *a, Reg reg, bool is_compared) {
    const Register *info = ir_register(a->ir, reg);
    if (!type_is_integer(info->type) || info->storage == STORAGE_TEMPORARY)
        return;
    if (info->storage != STORAGE_CONSTANT && !a->slot[reg])
        a->slot[reg] = PUSH(a->scratch, a->variables, reg) + 1;
    if (info->storage == STORAGE_CONSTANT && is_compared)
        add_threshold(a, (int64_t)info->number);
}

// Returns whether they settled.
static bool find_ranges(Analysis *a) {
    a->at_label = NEW_ARRAY(a->scratch, Interval *, a->end - a->first);
    a->brought = NULL;
    a->has_changed = true;
    for (int count = 0; a->has_changed && count < MOST_SWEEPS; count++) {
        if (count == PATIENT_SWEEPS)
            a->thresholds.count = COUNT_OF(coarse_thresholds);
        a->has_changed = false;
        sweep(a, count == 0 ? FIRST_SWEEP : MIDDLE_SWEEP);
    }
    return !a->has_changed;
}

static void set_entry_checks(const Analysis *a, const Interval *ranges) {
    for (uint32_t i = a->first; i < a->entrance; i++) {
        Instruction *check = &a->code[i - a->first];
        if (check->op != OP_TRY_WITHIN)
            continue;
        const Interval range = ranges[a->slot[check->result] - 1];
        check->operands[1] = ir_number(a->ir, TYPE_REAL, (double)range.low);
        check->operands[2] = ir_number(a->ir, TYPE_REAL, (double)range.high);
        a->ir->code.items[i] = *check;
    }
}

static bool header_is_called(const Analysis *a) {
    for (const Instruction *i = a->code; i + 1 < a->code + (a->end - a->first); i++)
        if (i->op == OP_TRY_SHALLOW && i[1].op == OP_JUMP &&
            a->position[i[1].target] == header_of(a))
            return true;
    return false;
}

// The entry checks start out as guesses at the first values. They must let in every value that the
// loop itself brings to its header, or they would fail whenever it is entered again. A recursive
// subroutine needs no more than that, because after a miss its next call comes there at once.
static bool settle_entry_checks(Analysis *a) {
    bool has_settled = find_ranges(a);
    if (has_settled && a->brought && header_is_called(a)) {
        set_entry_checks(a, a->brought);
        has_settled = find_ranges(a);
    }
    set_entry_checks(a, a->at_label[header_of(a) - a->first]);
    return has_settled;
}

static void analyse_region(Analysis *a) {
    for (size_t i = 0; i < COUNT_OF(coarse_thresholds); i++)
        PUSH(a->scratch, a->thresholds, coarse_thresholds[i]);
    for (uint32_t i = a->first; i < a->end; i++) {
        const Instruction *instruction = &a->ir->code.items[i];
        a->entrance = instruction->op == OP_ENTER_LOOP ? i : a->entrance;
        note_register(a, instruction->result, false);
        for (int k = 0; k < MAX_OPERANDS; k++)
            note_register(a, instruction->operands[k], op_compares_and_jumps(instruction->op));
    }
    a->now = NEW_ARRAY(a->scratch, Interval, a->variables.count);
    a->code = memcpy(NEW_ARRAY(a->scratch, Instruction, a->end - a->first),
                     &a->ir->code.items[a->first], (a->end - a->first) * sizeof *a->code);
    if (settle_entry_checks(a))
        sweep(a, LAST_SWEEP);
    for (uint32_t i = 0; i < a->variables.count; i++)
        a->slot[a->variables.items[i]] = 0;
}

void remove_proved_checks(Ir *ir) {
    Arena *arena = arena_beside(ir->arena);
    const Analysis blank = {.ir = ir,
                            .position = ir_label_positions(arena, ir),
                            .is_target = ir_find_targets(arena, ir),
                            .contents = find_contents(arena, ir),
                            .slot = NEW_ARRAY(arena, uint32_t, ir->registers.count),
                            .value = NEW_ARRAY(arena, Interval, ir->registers.count)};
    for (uint32_t first = 0, end = 0; first < ir->code.count; first = end) {
        end = ir_region_end(&ir->code, first);
        if (!ir->code.items[first].region)
            continue;
        Analysis a = blank;
        a.scratch = arena_beside(arena);
        a.first = first;
        a.end = end;
        analyse_region(&a);
        arena_destroy(a.scratch);
    }
    arena_destroy(arena);
}
