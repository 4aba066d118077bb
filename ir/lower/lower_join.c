// Joining strings with +, and changing a string where it lies.
#include "ir/lower/lowerer.h"

Reg take_buffer(Lowerer *l) {
    if (l->buffers_used == l->buffers.count)
        PUSH(l->scratch, l->buffers, hidden_variable(l, TYPE_STRING, "buffer"));
    return l->buffers.items[l->buffers_used++];
}

static bool is_concatenation(const Expr *expr) {
    return expr->kind == EXPR_OPERATOR && expr->is_text;
}

static const Expr *first_part(const Expr *expr) {
    while (is_concatenation(expr))
        expr = expr->operands.first;
    return expr;
}

// Appends the parts of a + b + c that come after `done`, which is a or a + b.
static void append_parts(Lowerer *l, Reg string, const Expr *expr, const Expr *done) {
    if (expr == done)
        return;
    append_parts(l, string, expr->operands.first, done);
    ir_append(l->ir, string, lower_value(l, expr->operands.last), l->dialect->rules.longest_string);
}

static Reg join_in(Lowerer *l, Reg string, const Expr *expr) {
    ir_move(l->ir, string, lower_value(l, first_part(expr)));
    append_parts(l, string, expr, first_part(expr));
    return string;
}

Reg lower_concatenation(Lowerer *l, const Expr *expr) {
    return join_in(l, take_buffer(l), expr);
}

// The value of the parts that come after `done`, which is a or a + b.
static Reg lower_parts_after(Lowerer *l, const Expr *expr, const Expr *done) {
    const Expr *next = expr;
    if (expr == done)
        return ir_text(l->ir, BASALT_TEXT(""));
    while (next->operands.first != done)
        next = next->operands.first;
    if (next == expr)
        return lower_value(l, expr->operands.last);
    const Reg buffer = take_buffer(l);
    ir_move(l->ir, buffer, lower_value(l, next->operands.last));
    append_parts(l, buffer, expr, next);
    return buffer;
}

static bool hides_variables(const Lowerer *l) {
    return l->ir->owns_variables && !l->unit->has_traps;
}

// Whether nothing can see the variable while it has only some of its parts, even after an error.
static bool may_build_in_place(const Lowerer *l, const Access *access, const Expr *value) {
    return !access->subscripts && hides_variables(l) &&
           !may_read(value, access->expr, first_part(value));
}

// A variable that is rebuilt from itself takes turns with a string of its own, to save a copy.
static Reg spare_of(Lowerer *l, const Expr *variable) {
    if (!l->spares)
        l->spares = NEW_ARRAY(l->scratch, Reg, l->unit->variables.list.count);
    if (!l->spares[variable->index])
        l->spares[variable->index] = hidden_variable(l, TYPE_STRING, "spare");
    return l->spares[variable->index];
}

// An element leaves its array to be edited, so nothing may look at that after an error.
static bool may_edit(const Lowerer *l, const Access *access, const Expr *source) {
    return (!access->subscripts || hides_variables(l)) &&
           is_same_value(l->dialect, access->expr, source);
}

static void edit(Lowerer *l, const Access *access, Op op, Reg a, Reg b, Reg c) {
    if (!access->subscripts) {
        APPLY(l->ir, op, access->base, a, b, c);
        return;
    }
    const Reg offset = lower_offset(l, access), element = take_buffer(l);
    APPLY(l->ir, OP_EXCHANGE_AT, access->base, offset, element);
    APPLY(l->ir, op, element, a, b, c);
    APPLY(l->ir, OP_EXCHANGE_AT, access->base, offset, element);
}

// Whether the expression takes a part of the string that is being set.
static bool is_own_part(const Lowerer *l, const Access *access, const Expr *expr) {
    return expr->kind == EXPR_BUILTIN && op_gives_slice(expr->builtin->op) &&
           may_edit(l, access, expr->operands.first);
}

// A$ = b + A$, where b is not made from A$.
static bool prepends(const Lowerer *l, const Access *access, const Expr *value) {
    return may_edit(l, access, value->operands.last) &&
           !may_read(value->operands.first, access->expr, NULL);
}

// A$ = LEFT$(A$, n) + b + c, where b is not made from A$. That is how a program changes a byte.
static bool replaces_middle(const Lowerer *l, const Access *access, const Expr *value) {
    const Expr *first = first_part(value), *first_two = value->operands.first;
    return is_own_part(l, access, first) && first->builtin->op == OP_LEFT && first_two != first &&
           first_two->operands.first == first &&
           !may_read(first_two->operands.last, access->expr, NULL);
}

static void replace_middle(Lowerer *l, const Access *access, const Expr *value) {
    const Reg kept = APPLY(l->ir, OP_LEN, lower_value(l, first_part(value))),
              middle = lower_value(l, value->operands.first->operands.last),
              tail = lower_value(l, value->operands.last);
    edit(l, access, OP_REPLACE, kept, middle, tail);
}

static bool may_stay_in_place(const Lowerer *l, const Access *access, const Expr *part) {
    return may_edit(l, access, part) || (is_own_part(l, access, part) && !is_one_character(part));
}

// One whose length is a constant is likely to be the shorter.
static bool is_long_part(const Lowerer *l, const Access *access, const Expr *part) {
    return may_stay_in_place(l, access, part) &&
           (part->kind != EXPR_BUILTIN || part->builtin->op == OP_MID_REST ||
            part->operands.last->kind != EXPR_NUMBER);
}

// The start of the join that ends in the first long part of the string being set; or NULL.
static const Expr *find_kept_part(const Lowerer *l, const Access *access, const Expr *value) {
    const Expr *found = NULL;
    for (; is_concatenation(value); value = value->operands.first)
        found = is_long_part(l, access, value->operands.last) ? value : found;
    return is_long_part(l, access, value) ? value : found;
}

// A$ = b + MID$(A$, i) + c, which is how a program keeps a queue.
static void surround(Lowerer *l, const Access *access, const Expr *value, const Expr *kept) {
    const bool has_front = is_concatenation(kept);
    const Reg front = has_front ? lower_value(l, kept->operands.first)
                                : ir_text(l->ir, BASALT_TEXT("")),
              part = lower_value(l, has_front ? kept->operands.last : kept);
    edit(l, access, OP_SURROUND, front, part, lower_parts_after(l, value, kept));
}

// A$ = A$ + ... appends, so that building a string takes time in line with its length. A PC must
// find a string too long before it works out the next part.
static void lower_joined_store(Lowerer *l, const Access *access, const Expr *value) {
    const Expr *first = first_part(value);
    const bool is_short = l->dialect->rules.longest_string,
               appends = is_same_value(l->dialect, access->expr, first);
    const Expr *kept = is_short ? NULL : find_kept_part(l, access, value);
    if (may_build_in_place(l, access, value) && !appends && may_stay_in_place(l, access, first)) {
        edit(l, access, OP_KEEP_PART, lower_value(l, first), 0, 0);
        append_parts(l, access->base, value, first);
    } else if (may_build_in_place(l, access, value)) {
        join_in(l, access->base, value);
    } else if (appends && !access->subscripts && (!is_short || value->operands.first == first)) {
        ir_append(l->ir, access->base, lower_parts_after(l, value, first),
                  l->dialect->rules.longest_string);
    } else if (appends && !is_short) {
        const Reg offset = lower_offset(l, access);
        APPLY(l->ir, OP_APPEND_AT, access->base, offset, lower_parts_after(l, value, first));
    } else if (prepends(l, access, value)) {
        const Reg front = lower_value(l, value->operands.first);
        edit(l, access, OP_PREPEND, front, ir_integer(l->ir, l->dialect->rules.longest_string), 0);
    } else if (!is_short && replaces_middle(l, access, value)) {
        replace_middle(l, access, value);
    } else if (kept) {
        surround(l, access, value, kept);
    } else if (!access->subscripts && l->ir->owns_variables) {
        APPLY(l->ir, OP_EXCHANGE, access->base, join_in(l, spare_of(l, access->expr), value));
    } else {
        lower_store(l, access, lower_concatenation(l, value));
    }
}

void lower_assignment(Lowerer *l, const Access *access, const Expr *value) {
    const bool is_fixed = access->expr->width > 0;
    if (!is_fixed && is_concatenation(value))
        lower_joined_store(l, access, value);
    else if (!is_fixed && value->is_text &&
             may_stay_in_place(l, access, value)) // which also frees a variable from its FIELD
        edit(l, access, OP_KEEP_PART, lower_value(l, value), 0, 0);
    else
        lower_store(l, access, lower_value(l, value));
}
