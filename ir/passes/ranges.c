#include "ir/passes/passes.h"

#include "ir/access.h"
#include "ir/analysis/contents.h"
#include "ir/analysis/dataflow.h"
#include "ir/analysis/effects.h"
#include "ir/analysis/loops.h"
#include "ir/passes/editor.h"
#include "ir/passes/remainder.h"
#include "ir/passes/simplify.h"
#include "runtime/values/whole.h"

#include <string.h>

// A range that still grows after this many sweeps is widened in coarse steps only.
enum { PATIENT_SWEEPS = 64, MOST_SWEEPS = 112 };

static const int64_t coarse_thresholds[] = {-BASALT_WHOLE_LIMIT, INT32_MIN, 0, INT32_MAX,
                                            BASALT_WHOLE_LIMIT};

// What an instruction's operands were made from, as far as that says more than their ranges.
typedef struct Origins {
    const Instruction *division, *undone; // see remainder.h
    const Instruction
        *steps[MAX_OPERANDS]; // sums with a constant, whose first operands still stand
} Origins;

typedef struct Analysis {
    Ir *ir;
    const Cfg *cfg;
    const Interval *contents; // by array; may be NULL
    Instruction *code;
    uint32_t entrance, header; // the ENTER_LOOP, and its target
    uint32_t *slot;            // by register, for variables; plus one
    Interval *value;           // by register, for temporaries
    bool has_calls;
    Indexes variables;
    Interval *now;     // by slot
    Interval *brought; // by slot: what the loop itself brings to its header; NULL if nothing
    VECTOR(int64_t) thresholds;
    // By instruction, from the first.
    Origins *origins;
    Proof **proofs; // NULL until reached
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

static bool join_ranges(const Dataflow *flow, Edge edge, void *into, const void *from) {
    Analysis *a = flow->client;
    const Interval *incoming = from;
    const bool is_backward = edge.to < edge.from,
               is_brought = edge.to == a->header && edge.from != a->entrance;
    bool has_changed = false;
    if (flow->sweeps == PATIENT_SWEEPS)
        a->thresholds.count = COUNT_OF(coarse_thresholds);
    if (is_brought && !a->brought)
        a->brought =
            memcpy(arena_allocate(a->cfg->arena, 1, flow->state_size), from, flow->state_size);
    for (uint32_t i = 0; i < a->variables.count; i++) {
        Interval *known = (Interval *)into + i;
        const Interval all = interval_of_type(ir_register(a->ir, a->variables.items[i])->type);
        if (is_brought)
            a->brought[i] = interval_join(a->brought[i], incoming[i]);
        has_changed |= !interval_within(incoming[i], *known);
        if (incoming[i].low < known->low)
            known->low = is_backward ? widen(a, incoming[i].low, all.low) : incoming[i].low;
        if (incoming[i].high > known->high)
            known->high = is_backward ? widen(a, incoming[i].high, all.high) : incoming[i].high;
    }
    return has_changed;
}

// Returns whether the instruction can go that way.
static bool assume_branch(Analysis *a, const Instruction *branch, bool is_taken,
                          const Proof *proof) {
    Interval left = proof->operands[0], right = proof->operands[1];
    const bool is_possible = interval_assume(branch->op, is_taken, &left, &right);
    if (is_possible && (!is_taken || !ir_is_temporary(a->ir, branch->operands[0])))
        set_range(a, branch->operands[0], left);
    if (is_possible && (!is_taken || !ir_is_temporary(a->ir, branch->operands[1])))
        set_range(a, branch->operands[1], right);
    return is_possible;
}

static const Origins *origins_of(const Analysis *a, const Instruction *instruction) {
    return &a->origins[instruction - &a->code[a->cfg->span.first]];
}

// With nothing in common the code cannot be reached, and any range that is not empty will do.
static Interval narrowed(Interval range, Interval allowed) {
    const Interval common = interval_intersect(range, allowed);
    return common.low <= common.high ? common : range;
}

static Interval exact_result(const Analysis *a, const Instruction *instruction) {
    const Reg *operands = instruction->operands;
    const Instruction *division = origins_of(a, instruction)->division;
    if (division)
        return interval_remainder(division->op, range_of(a, operands[0]),
                                  range_of(a, division->operands[1]));
    if (instruction->op == OP_TRY_WITHIN)
        return (Interval){(int64_t)ir_register(a->ir, operands[1])->number,
                          (int64_t)ir_register(a->ir, operands[2])->number};
    Interval exact =
        interval_apply(instruction->op, range_of(a, operands[0]), range_of(a, operands[1]));
    const Instruction *undone = origins_of(a, instruction)->undone;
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

static Interval result_range(const Analysis *a, const Instruction *instruction,
                             const Proof *proof) {
    const Operation *info = operation(instruction->op);
    const Interval exact = narrowed(interval_let_through(instruction->op), proof->exact),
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

// What holds for T + 1 says something of T.
static void assume_of_operand(Analysis *a, const Instruction *check, int k, Interval allowed) {
    if (allowed.low > allowed.high)
        return;
    assume_within(a, check->operands[k], allowed);
    const Instruction *step = origins_of(a, check)->steps[k];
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
    if (check->op == OP_TRY_PACK || check->op == OP_LONG)
        assume_of_operand(a, check, 0, interval_of_type(TYPE_WORD));
    for (int k = 1; k < MAX_OPERANDS; k++)
        assume_of_operand(a, check, k, allowed_subscripts(a->ir, check, k));
}

static void add_threshold(Analysis *a, int64_t value) {
    for (int64_t nudge = -1; nudge <= 1; nudge++)
        PUSH(a->cfg->arena, a->thresholds, value + nudge);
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

static bool follow_ranges(const Dataflow *flow, uint32_t index, bool jumps, void *state) {
    Analysis *a = flow->client;
    const Instruction *instruction = &a->code[index];
    Proof **proof = &a->proofs[index - a->cfg->span.first];
    a->now = state;
    if (!*proof) {
        *proof = NEW(a->cfg->arena, Proof);
        note_limits(a, instruction);
    }
    (*proof)->exact = exact_result(a, instruction);
    for (int k = 0; k < MAX_OPERANDS; k++)
        (*proof)->operands[k] = range_of(a, instruction->operands[k]);
    const Interval result = result_range(a, instruction, *proof);
    if (!assume_branch(a, instruction, jumps, *proof))
        return false;
    if (!jumps) {
        assume_passed(a, instruction);
        set_range(a, instruction->result, result);
    }
    return true;
}

static void note_register(Analysis *a, Reg reg, bool is_compared) {
    const Register *info = ir_register(a->ir, reg);
    if (!type_is_integer(info->type) || info->storage == STORAGE_TEMPORARY)
        return;
    if (info->storage != STORAGE_CONSTANT && !a->slot[reg])
        a->slot[reg] = PUSH(a->cfg->arena, a->variables, reg) + 1;
    if (info->storage == STORAGE_CONSTANT && is_compared)
        add_threshold(a, (int64_t)info->number);
}

// Returns those at the header, or NULL if they did not settle.
static const Interval *find_ranges(Analysis *a) {
    Interval *first = NEW_ARRAY(a->cfg->arena, Interval, a->variables.count);
    Dataflow flow = {.cfg = a->cfg,
                     .state_size = a->variables.count * sizeof *first,
                     .client = a,
                     .step = follow_ranges,
                     .join = join_ranges,
                     .most_sweeps = MOST_SWEEPS};
    for (uint32_t i = 0; i < a->variables.count; i++)
        first[i] = interval_of_type(ir_register(a->ir, a->variables.items[i])->type);
    a->proofs = NEW_ARRAY(a->cfg->arena, Proof *, a->cfg->span.last - a->cfg->span.first + 1);
    a->brought = NULL;
    return dataflow_solve(&flow, a->cfg->span.first, first)
               ? flow.states[cfg_block_of(a->cfg, a->header)]
               : NULL;
}

// With no ranges they let in every whole number.
static void set_entry_checks(const Analysis *a, const Interval *ranges) {
    for (Instruction *check = &a->code[a->cfg->span.first]; check < &a->code[a->entrance];
         check++) {
        if (check->op != OP_TRY_WITHIN)
            continue;
        const Interval range = ranges ? ranges[a->slot[check->result] - 1] : interval_of_checked();
        check->operands[1] = ir_number(a->ir, TYPE_REAL, (double)range.low);
        check->operands[2] = ir_number(a->ir, TYPE_REAL, (double)range.high);
    }
}

static bool header_is_called(const Analysis *a) {
    for (const Instruction *i = &a->code[a->entrance]; i < &a->code[a->cfg->span.last]; i++)
        if (i->op == OP_TRY_SHALLOW && i[1].op == OP_JUMP &&
            a->cfg->index.position[i[1].target] == a->header)
            return true;
    return false;
}

// The entry checks start out as guesses at the first values. They must let in every value that the
// loop itself brings to its header, or they would fail whenever it is entered again. A recursive
// subroutine needs no more than that, because after a miss its next call comes there at once.
static bool settle_entry_checks(Analysis *a) {
    const Interval *ranges = find_ranges(a);
    if (ranges && a->brought && header_is_called(a)) {
        set_entry_checks(a, a->brought);
        ranges = find_ranges(a);
    }
    set_entry_checks(a, ranges);
    return ranges != NULL;
}

static void survey(Analysis *a, const Instruction *instruction, Origins *origins) {
    const bool is_check =
        effects_of(instruction->op) & MAY_FAIL || operation(instruction->op)->form == FORM_GUARD;
    *origins = (Origins){
        division_behind(a->cfg, instruction), division_undone_by(a->cfg, instruction), {0}};
    note_register(a, instruction->result, false);
    for (int k = 0; k < MAX_OPERANDS; k++) {
        const Reg operand = instruction->operands[k];
        const Instruction *step = is_check && type_is_integer(ir_register(a->ir, operand)->type)
                                      ? cfg_source_after(a->cfg, instruction - 1, operand)
                                      : NULL;
        origins->steps[k] = step && constant_step(a->ir, step) ? step : NULL;
        note_register(a, operand, op_compares_and_jumps(instruction->op));
    }
}

// Procedures are made from a recursion's version, and what they prove of its paths must hold for
// the general code too. So it keeps every branch.
static void simplify(const Analysis *a, Instruction *instruction, const Proof *proof) {
    Instruction simpler = *instruction;
    simplify_instruction(a->ir, &simpler, proof);
    if (!a->has_calls || !op_compares_and_jumps(instruction->op) ||
        op_compares_and_jumps(simpler.op))
        *instruction = simpler;
}

static void analyse_version(const Editor *editor) {
    const Span span = editor->cfg.span;
    Analysis a = *(const Analysis *)editor->client;
    a.cfg = &editor->cfg;
    a.code = editor->code;
    a.origins = NEW_ARRAY(a.cfg->arena, Origins, span.last - span.first + 1);
    for (size_t i = 0; i < COUNT_OF(coarse_thresholds); i++)
        PUSH(a.cfg->arena, a.thresholds, coarse_thresholds[i]);
    for (uint32_t i = span.first; i <= span.last; i++) {
        a.entrance = a.code[i].op == OP_ENTER_LOOP ? i : a.entrance;
        a.has_calls |= a.code[i].op == OP_PUSH_RETURN;
        survey(&a, &a.code[i], &a.origins[i - span.first]);
    }
    a.header = a.cfg->index.position[a.code[a.entrance].target];
    const bool has_settled = settle_entry_checks(&a);
    for (uint32_t i = span.first; has_settled && i <= span.last; i++)
        if (a.proofs[i - span.first] && a.code[i].op != OP_LABEL)
            simplify(&a, &a.code[i], a.proofs[i - span.first]);
    for (uint32_t i = 0; i < a.variables.count; i++)
        a.slot[a.variables.items[i]] = 0;
}

void remove_proved_checks(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    edit_each_version(ir, analyse_version,
                      &(Analysis){.ir = ir,
                                  .contents = find_contents(scratch, ir),
                                  .slot = NEW_ARRAY(scratch, uint32_t, ir->registers.count),
                                  .value = NEW_ARRAY(scratch, Interval, ir->registers.count)});
    arena_destroy(scratch);
}
