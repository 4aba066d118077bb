// Each sum makes a number larger by at most its smaller operand, and a sum outside any loop runs at
// most once for each open call. So a variable is bounded by the largest value that any of its
// sources starts with, plus the smaller operands of all the sums between, times the number of
// calls.
#include "ir/procedures/builder.h"

#include "ir/analysis/cfg.h"
#include "ir/analysis/interval.h"
#include "ir/analysis/loops.h"
#include "runtime/core/control.h"
#include "runtime/values/whole.h"

// Each iteration lets a bound pass on from one group of variables to the next.
enum { MOST_ITERATIONS = 12 };

// How an instruction's result comes about.
typedef struct Origin {
    Reg sources[2]; // it is no larger than the larger of these, plus `size`; either may be 0
    double size;
} Origin;

typedef struct Bounder {
    Ir *ir;
    Arena *scratch;
    uint32_t first;
    const Course *course;
    const bool *is_in_loop; // by instruction, from the first
    // By register.
    double *bound;
    bool *is_stepped_only;
} Bounder;

static double bound_of(const Bounder *b, Reg reg) {
    return ir_is_constant(b->ir, reg) ? fabs(ir_register(b->ir, reg)->number) : b->bound[reg];
}

static Origin origin_of(const Bounder *b, const Instruction *instruction) {
    const Reg left = instruction->operands[0], right = instruction->operands[1];
    const double a = bound_of(b, left), c = bound_of(b, right);
    switch (operation(instruction->op)->result == TYPE_WORD ? instruction->op
                                                            : interval_family(instruction->op)) {
    case OP_MOVE:
    case OP_TRY_KEEP:
    case OP_TRY_PACK:
    case OP_TRY_BELOW:
    case OP_INT_ABS:
    case OP_INT_NEGATE: return (Origin){{left}, 0};
    case OP_INT_LESSER:
    case OP_INT_GREATER: return (Origin){{left, right}, 0};
    case OP_INT_ADD:
    case OP_INT_SUBTRACT: return a < c ? (Origin){{right}, a} : (Origin){{left}, c};
    case OP_TRY_SCALE:
    case OP_INT_MULTIPLY: return (Origin){{0}, a == 0 || c == 0 ? 0 : a * c};
    case OP_TRY_MODEST: return (Origin){{0}, c};
    default:
        return (Origin){{0},
                        op_gives_truth(instruction->op)                   ? 1
                        : operation(instruction->op)->result == TYPE_WORD ? -(double)INT32_MIN
                                                                          : HUGE_VAL};
    }
}

static double exact_bound(const Bounder *b, const Instruction *instruction) {
    const Origin origin = origin_of(b, instruction);
    return origin.size + fmax(origin.sources[0] ? bound_of(b, origin.sources[0]) : 0,
                              origin.sources[1] ? bound_of(b, origin.sources[1]) : 0);
}

// For a group of registers that take their values from one another.
typedef struct Group {
    double given; // the largest value that comes from elsewhere
    double added; // by the sums within it, in one call
    bool is_free; // a member may be changed by a call
} Group;

static void add_to_group(const Bounder *b, const uint32_t *group_of, Group *group, uint32_t index) {
    const Instruction *instruction = &b->ir->code.items[index];
    const Reg result = instruction->result;
    const Origin origin = origin_of(b, instruction);
    const bool repeats = b->is_in_loop[index - b->first] &&
                         !(b->course[result] == COURSE_BALANCED && b->is_stepped_only[result]);
    group->is_free |= b->course[result] == COURSE_FREE;
    for (size_t k = 0; k < COUNT_OF(origin.sources); k++) {
        const Reg source = origin.sources[k];
        if (source && group_of[source] == group_of[result])
            group->added += repeats && origin.size > 0 ? HUGE_VAL : origin.size;
        else if (source || k == 0)
            group->given = fmax(group->given, origin.size + (source ? bound_of(b, source) : 0));
    }
}

static bool gives_integer(const Ir *ir, const Instruction *instruction) {
    return instruction->op != OP_CALL &&
           type_is_integer(ir_register(ir, instruction->result)->type);
}

static const uint32_t *find_groups(const Bounder *b) {
    const Ir *ir = b->ir;
    Edges edges = {0};
    for (const Instruction *i = &ir->code.items[b->first]; i < ir->code.items + ir->code.count;
         i++) {
        const Origin origin = origin_of(b, i);
        for (size_t k = 0; gives_integer(ir, i) && k < COUNT_OF(origin.sources); k++)
            if (!ir_register(ir, origin.sources[k])->is_static) // which has other sources too
                PUSH(b->scratch, edges, (Edge){i->result, origin.sources[k]});
    }
    const Graph graph = graph_build(b->scratch, ir->registers.count, &edges);
    return graph_components(b->scratch, &graph, NULL);
}

// Returns whether some bound fell. They all start out as large as can be, so each is always true.
static bool lower_bounds(const Bounder *b) {
    const Ir *ir = b->ir;
    const uint32_t *group_of = find_groups(b);
    Group *groups = NEW_ARRAY(b->scratch, Group, ir->registers.count);
    for (uint32_t i = b->first; i < ir->code.count; i++)
        if (gives_integer(ir, &ir->code.items[i]))
            add_to_group(b, group_of, &groups[group_of[ir->code.items[i].result]], i);
    bool has_fallen = false;
    for (const Instruction *i = &ir->code.items[b->first]; i < ir->code.items + ir->code.count;
         i++) {
        const Group *group = &groups[group_of[i->result]];
        const double bound = group->is_free && group->added > 0
                                 ? HUGE_VAL
                                 : group->given + group->added * (BASALT_MOST_LEVELS + 1);
        if (gives_integer(ir, i) && !ir_register(ir, i->result)->is_static &&
            bound < b->bound[i->result]) {
            b->bound[i->result] = bound;
            has_fallen = true;
        }
    }
    return has_fallen;
}

static const bool *find_loops(Arena *arena, const Ir *ir, uint32_t first) {
    const Cfg cfg =
        cfg_build(arena, index_code(arena, ir), (Span){first, ir->code.count - 1}, (CfgOptions){0});
    const uint32_t *component = graph_components(arena, &cfg.successors, NULL);
    bool *is_in_loop = NEW_ARRAY(arena, bool, ir->code.count - first);
    for (uint32_t i = first; i < ir->code.count; i++)
        FOR_EACH_EDGE (edge, cfg.successors, cfg_block_of(&cfg, i))
            is_in_loop[i - first] |=
                component[cfg.successors.targets[edge]] == component[cfg_block_of(&cfg, i)];
    return is_in_loop;
}

// An attempt gives a variable its first value outside any subroutine.
static void survey(const Bounder *b) {
    const Ir *ir = b->ir;
    for (Reg reg = 0; reg < ir->registers.count; reg++) {
        b->bound[reg] = ir_register(ir, reg)->type == TYPE_WORD ? -(double)INT32_MIN : HUGE_VAL;
        b->is_stepped_only[reg] = true;
    }
    for (const Instruction *i = &ir->code.items[b->first]; i < ir->code.items + ir->code.count; i++)
        if (!ir->regions.items[i->region].procedure->is_attempt)
            b->is_stepped_only[i->result] &= i->operands[0] == i->result && constant_step(ir, i);
}

static Op without_guard(Op op, double bound) {
    const bool is_exact = bound < (double)BASALT_WHOLE_LIMIT;
    switch (op) {
    case OP_TRY_ADD:
    case OP_TRY_SUBTRACT:
    case OP_TRY_MULTIPLY: return is_exact ? interval_family(op) : op;
    case OP_TRY_SCALE: return is_exact ? OP_INT_MULTIPLY : op;
    case OP_TRY_KEEP: return is_exact ? OP_MOVE : op;
    case OP_TRY_PACK: return bound <= INT32_MAX ? OP_MOVE : op;
    default: return op;
    }
}

void drop_bounded_guards(Ir *ir, uint32_t first, const Course *course) {
    Arena *scratch = arena_beside(ir->arena);
    const Bounder b = {ir,
                       scratch,
                       first,
                       course,
                       find_loops(scratch, ir, first),
                       NEW_ARRAY(scratch, double, ir->registers.count),
                       NEW_ARRAY(scratch, bool, ir->registers.count)};
    survey(&b);
    for (int iteration = 0; iteration < MOST_ITERATIONS && lower_bounds(&b); iteration++) {
    }
    for (Instruction *i = &ir->code.items[first]; i < ir->code.items + ir->code.count; i++) {
        const Op op = without_guard(i->op, exact_bound(&b, i));
        i->target = op == i->op ? i->target : NO_INDEX;
        i->op = op;
    }
    arena_destroy(scratch);
}
