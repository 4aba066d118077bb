#include "ir/passes/passes.h"

#include "ir/analysis/effects.h"
#include "ir/analysis/interval.h"
#include "ir/analysis/loops.h"
#include "ir/passes/editor.h"
#include "runtime/values/whole.h"

enum {
    LARGEST_LOOP = 64,
    DEEPEST_SUBSCRIPT = 4,
    SHORTEST_SUM = 16,
    LONGEST_SUM = 1 << 18,
    LONGEST_UNROLLED = 8
};

// How a value changes from iteration to iteration.
typedef enum Course { STEADY, LINEAR, UNKNOWN } Course;

typedef struct Hoister {
    Ir *ir;
    const Cfg *cfg;
    const Instruction *code;
    const uint32_t *last_use; // by register
    Reg *renamed;             // by temporary, in the unchecked version

    // For the loop at hand.
    Span loop;
    Counter counter;
    Label checked;
    Reg corner, stride;           // of the screen's page; 0 until a pixel needs them
    Reg segment;                  // its first byte; likewise
    bool is_proved[LARGEST_LOOP]; // by instruction, from the first
    Reg columns[LARGEST_LOOP];    // the same, for a proved OFFSET2
} Hoister;

// The first instruction of the loop that sets the register; or NULL.
static const Instruction *setter_of(const Hoister *h, Reg reg) {
    for (uint32_t i = h->loop.first; i <= h->loop.last; i++)
        if (h->code[i].result == reg)
            return &h->code[i];
    return NULL;
}

// The form of a sum, difference or product that cannot overflow; MOVE for any other operation.
static Op guarded_form(Op op) {
    if (operation(op)->result != TYPE_INT)
        return OP_MOVE;
    if (op == OP_TRY_SMALL_ADD || op == OP_TRY_SMALL_SUBTRACT || op == OP_TRY_SMALL_MULTIPLY)
        return op;
    switch (op == OP_TRY_SCALE ? OP_INT_MULTIPLY : interval_family(op)) {
    case OP_INT_ADD: return OP_TRY_ADD;
    case OP_INT_SUBTRACT: return OP_TRY_SUBTRACT;
    case OP_INT_MULTIPLY: return OP_TRY_MULTIPLY;
    default: return OP_MOVE;
    }
}

// Whether its result is its operand, once that has been checked.
static bool passes_operand(Op op) {
    return op_narrows(op) || op == OP_WHOLE_ADDRESS;
}

static Course course_of(const Hoister *h, const Instruction *reader, int operand, int depth) {
    const Reg reg = reader->operands[operand];
    const Instruction *setter = setter_of(h, reg);
    if (reg == h->counter.variable || !setter)
        return reg == h->counter.variable ? LINEAR : STEADY;
    const Op op = guarded_form(setter->op);
    if ((op == OP_MOVE && !passes_operand(setter->op)) || depth == DEEPEST_SUBSCRIPT ||
        cfg_source_after(h->cfg, reader - 1, reg) != setter)
        return UNKNOWN;
    if (passes_operand(setter->op))
        return course_of(h, setter, 0, depth);
    const Course left = course_of(h, setter, 0, depth + 1),
                 right = course_of(h, setter, 1, depth + 1);
    if (interval_family(op) == OP_INT_MULTIPLY && left == LINEAR && right == LINEAR)
        return UNKNOWN;
    return left > right ? left : right;
}

static bool touches_pixel(Op op) {
    return op == OP_PIXEL || op == OP_SET_PIXEL;
}

static bool touches_byte(Op op) {
    return op == OP_PEEK || op == OP_POKE;
}

// UNKNOWN for what is not a check of subscripts, a pixel, a byte, a width or a place in a string.
static Course course_of_check(const Hoister *h, const Instruction *check) {
    if (touches_byte(check->op) || op_narrows(check->op))
        return course_of(h, check, 0, 0);
    if (check->op == OP_TRY_INITIAL_AT)
        return loop_may_change(h->cfg, h->loop, check->operands[0]) ||
                       ir_is_temporary(h->ir, check->operands[0])
                   ? UNKNOWN
                   : course_of(h, check, 1, 0);
    if (check->op == OP_REQUIRE_BASE || check->op == OP_OFFSET1)
        return course_of(h, check, check->op == OP_OFFSET1, 0);
    if (check->op != OP_OFFSET2 && check->op != OP_SHAPED_OFFSET && !touches_pixel(check->op))
        return UNKNOWN;
    const int first = !touches_pixel(check->op);
    const Course row = course_of(h, check, first, 0), column = course_of(h, check, first + 1, 0);
    return row > column ? row : column;
}

static bool adds_word_to_itself(const Ir *ir, const Instruction *sum) {
    const Register *addend = ir_register(ir, sum->operands[1]);
    const bool is_word = addend->type == TYPE_WORD ||
                         (addend->storage == STORAGE_CONSTANT && fabs(addend->number) <= INT32_MAX);
    return sum->result == sum->operands[0] &&
           (sum->op == OP_TRY_ADD || sum->op == OP_TRY_SUBTRACT) && is_word;
}

// Whether it is the one change to a total, in a loop too short to take that far. Without its guard
// a C compiler can vectorise the loop.
static bool is_short_sum(const Hoister *h, const Instruction *sum) {
    const double limit = fabs(ir_register(h->ir, h->counter.limit)->number);
    if (!ir_is_constant(h->ir, h->counter.limit) || limit < SHORTEST_SUM || limit > LONGEST_SUM ||
        !adds_word_to_itself(h->ir, sum))
        return false;
    for (uint32_t i = h->loop.first; i < h->loop.last; i++) {
        const Instruction *member = &h->code[i];
        if ((member != sum && member->result == sum->result) ||
            (i > h->loop.first && member->target == h->code[h->loop.first].target))
            return false;
    }
    return true;
}

// Beside a call, a check costs nothing, and two versions would keep a short loop from being
// unrolled. And a temporary cannot pass the label after both versions.
static bool is_worth_a_version(Hoister *h) {
    h->counter = find_counter(h->cfg, h->loop);
    if (h->loop.last - h->loop.first >= LARGEST_LOOP || !h->counter.variable ||
        (h->counter.trip_count && h->counter.trip_count <= LONGEST_UNROLLED))
        return false;
    bool has_gain = false;
    for (uint32_t i = h->loop.first; i <= h->loop.last; i++) {
        const Instruction *member = &h->code[i];
        if (member->op == OP_SWITCH ||
            (effects_of(member->op) & (ACTS | RESHAPES) && member->op != OP_SET_PIXEL &&
             member->op != OP_POKE && member->op != OP_ROLL_NEXT && member->op != OP_ROLL) ||
            (ir_is_temporary(h->ir, member->result) && h->last_use[member->result] > h->loop.last))
            return false;
        has_gain |= (course_of_check(h, member) == LINEAR && !op_narrows(member->op)) ||
                    is_short_sum(h, member);
    }
    return has_gain;
}

// The checked version runs if it fails.
static Reg guard(const Hoister *h, Op op, Reg a, Reg b) {
    const Reg value = APPLY(h->ir, op, a, b);
    h->ir->code.items[h->ir->code.count - 1].target = h->checked;
    return value;
}

static void require_within(const Hoister *h, Reg value, Interval range) {
    ir_branch(h->ir, OP_IF_INT_LESS, value, ir_integer(h->ir, range.low), h->checked)->is_cold =
        true;
    ir_branch(h->ir, OP_IF_INT_LESS, ir_integer(h->ir, range.high), value, h->checked)->is_cold =
        true;
}

static Interval unchanged_by(Op op) {
    return op_narrows(op) ? interval_let_through(op) : (Interval){0, UINT16_MAX};
}

// Works out a value that is not UNKNOWN, as it will be when the counter is `counter`. A guard that
// passes at both ends passes in between, like a subscript.
static Reg value_at(Hoister *h, Reg reg, Reg counter) {
    const Instruction *setter = setter_of(h, reg);
    if (reg == h->counter.variable || !setter)
        return reg == h->counter.variable ? counter : reg;
    const Reg left = value_at(h, setter->operands[0], counter);
    h->is_proved[setter - &h->code[h->loop.first]] = true;
    if (!passes_operand(setter->op))
        return guard(h, guarded_form(setter->op), left, value_at(h, setter->operands[1], counter));
    require_within(h, left, unchanged_by(setter->op));
    return left;
}

// A C compiler can often prove a comparison with a constant.
static bool check_against_shape(Hoister *h, const Instruction *check, Reg counter) {
    const int rank = check->op == OP_OFFSET1 ? 1 : 2;
    if (!ir_known_extent(h->ir, check, 0) || !ir_known_extent(h->ir, check, rank - 1))
        return false;
    for (int k = 0; k < rank; k++) {
        const Reg subscript = value_at(h, check->operands[k + 1], counter);
        guard(h, OP_TRY_BELOW, subscript, ir_integer(h->ir, ir_known_extent(h->ir, check, k)));
    }
    return true;
}

static void check_at(Hoister *h, const Instruction *check, Reg counter) {
    Ir *ir = h->ir;
    const Reg *operands = check->operands;
    if (operation(check->op)->operands[0] == TYPE_ARRAY && check_against_shape(h, check, counter))
        return;
    Reg at_least_one = value_at(
        h,
        operands[check->op == OP_TRY_INITIAL_AT ||
                 (check->op != OP_REQUIRE_BASE && operation(check->op)->operands[0] == TYPE_ARRAY)],
        counter);
    if (op_narrows(check->op)) {
        require_within(h, at_least_one, unchanged_by(check->op));
        return;
    }
    if (touches_byte(check->op))
        at_least_one = APPLY(ir, OP_HAS_BYTE, at_least_one);
    else if (touches_pixel(check->op))
        at_least_one = APPLY(ir, OP_HAS_PIXEL, at_least_one, value_at(h, operands[1], counter));
    else if (check->op == OP_OFFSET1 || check->op == OP_TRY_INITIAL_AT)
        at_least_one = APPLY(ir, check->op == OP_OFFSET1 ? OP_HAS_ELEMENT1 : OP_HAS_PLACE,
                             operands[0], at_least_one);
    else if (check->op != OP_REQUIRE_BASE)
        at_least_one = APPLY(ir, OP_HAS_ELEMENT2, operands[0], at_least_one,
                             value_at(h, operands[2], counter));
    ir_branch(ir, OP_IF_INT_LESS, at_least_one, ir_integer(ir, 1), h->checked)->is_cold = true;
}

// The guard fails if the value is not within 2^52 / scale.
static void require_small(const Hoister *h, Reg value, int64_t scale) {
    guard(h, OP_TRY_MULTIPLY, value, ir_integer(h->ir, scale));
}

static void check_early(Hoister *h, uint32_t member) {
    Ir *ir = h->ir;
    const Instruction *check = &h->code[h->loop.first + member];
    const Course course = course_of_check(h, check);
    h->is_proved[member] = course != UNKNOWN || is_short_sum(h, check);
    if (is_short_sum(h, check)) {
        require_small(h, h->counter.variable, BASALT_WHOLE_LIMIT / LONGEST_SUM);
        require_small(h, check->result, 2);
    }
    if (course == UNKNOWN)
        return;
    check_at(h, check, h->counter.variable);
    if (course == LINEAR)
        check_at(h, check,
                 h->counter.short_of_limit ? APPLY(ir, OP_INT_ADD, h->counter.limit,
                                                   ir_integer(ir, h->counter.short_of_limit))
                                           : h->counter.limit);
    if (check->op == OP_PIXEL && !h->corner) {
        h->corner = ir_add_local(ir, TYPE_INT, "corner");
        h->stride = ir_add_local(ir, TYPE_INT, "stride");
        ir_move(ir, h->corner, APPLY(ir, OP_PAGE_CORNER, 0));
        ir_move(ir, h->stride, APPLY(ir, OP_PAGE_STRIDE, 0));
    }
    if (touches_byte(check->op) && !h->segment) {
        h->segment = ir_add_local(ir, TYPE_INT, "segment");
        ir_move(ir, h->segment, APPLY(ir, OP_SEGMENT_START, 0));
    }
    if (check->op == OP_OFFSET2) {
        h->columns[member] = ir_add_local(ir, TYPE_INT, "columns");
        const Reg rank = ir_integer(ir, 2), dimension = ir_integer(ir, 1);
        ir_move(ir, h->columns[member], APPLY(ir, OP_EXTENT, check->operands[0], rank, dimension));
    }
}

static void remove_pixel_check(const Hoister *h, Instruction *check) {
    if (check->op == OP_PIXEL) {
        check->operands[2] = h->corner;
        check->operands[3] = h->stride;
    }
    check->op = check->op == OP_PIXEL ? OP_PIXEL_WITHIN : OP_SET_PIXEL_WITHIN;
}

static void remove_byte_check(const Hoister *h, Instruction *check) {
    check->operands[check->op == OP_PEEK ? 1 : 2] = h->segment;
    check->op = check->op == OP_PEEK ? OP_PEEK_WITHIN : OP_POKE_WITHIN;
}

static void remove_check(Instruction *check, Reg columns) {
    const Reg *operands = check->operands;
    Instruction plain = ir_stamp_of(check);
    plain.result = check->result;
    plain.op = check->op == OP_OFFSET1 || passes_operand(check->op) ? OP_MOVE
               : check->op == OP_TRY_INITIAL_AT                     ? OP_INITIAL_WITHIN
               : guarded_form(check->op) != OP_MOVE ? interval_family(guarded_form(check->op))
                                                    : OP_FLAT_OFFSET;
    const bool names_array = operation(check->op)->operands[0] == TYPE_ARRAY;
    plain.operands[0] = operands[names_array];
    plain.operands[1] = operands[names_array + 1];
    plain.operands[2] = check->op == OP_OFFSET2 ? columns : operands[3];
    *check = plain;
}

static bool drop_proved_check(void *client, uint32_t member, Instruction *copy) {
    const Hoister *h = client;
    if (h->is_proved[member] && copy->op == OP_REQUIRE_BASE)
        return false;
    if (h->is_proved[member] && touches_pixel(copy->op))
        remove_pixel_check(h, copy);
    else if (h->is_proved[member] && touches_byte(copy->op))
        remove_byte_check(h, copy);
    else if (h->is_proved[member])
        remove_check(copy, h->columns[member]);
    return true;
}

static void write_versions(Hoister *h, const Editor *editor) {
    Ir *ir = h->ir;
    const Label after = ir_new_label(ir);
    insert_before(editor, h->loop.first);
    h->checked = ir_new_label(ir);
    h->corner = h->segment = 0;
    for (uint32_t member = 0; member <= h->loop.last - h->loop.first; member++)
        check_early(h, member);
    copy_loop(editor, h->loop, h->renamed, drop_proved_check);
    ir_jump(ir, after);
    ir_place(ir, h->checked);
    ir_branch(ir, OP_ENTER_LOOP, 0, 0, h->code[h->loop.first].target);
    insert_before(editor, h->loop.last + 1);
    ir_place(ir, after);
}

static void hoist_in_version(const Editor *editor) {
    Hoister *h = editor->client;
    const Spans loops = find_inner_loops(&editor->cfg);
    h->cfg = &editor->cfg;
    h->code = editor->code;
    for (uint32_t i = 0; i < loops.count; i++) {
        h->loop = loops.items[i];
        if (is_worth_a_version(h))
            write_versions(h, editor);
    }
}

void hoist_checks(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    edit_each_version(ir, hoist_in_version,
                      &(Hoister){.ir = ir,
                                 .last_use = ir_last_uses(scratch, ir),
                                 .renamed = NEW_ARRAY(scratch, Reg, ir->registers.count)});
    arena_destroy(scratch);
}
