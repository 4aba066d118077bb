// FOR, NEXT, DO and LOOP.
//
// A loop whose ends are proved partners is a compare and a jump, and needs no frame unless
// something else may look at the stack. Any other closer asks the stack for its opener: if that is
// the one guessed from the text it goes on in line, and otherwise through the address dispatcher.
#include "ir/lower/lower.h"
#include "ir/lower/lowerer.h"
#include "runtime/core/control.h"

#include <math.h>

int32_t frame_key(const Unit *unit, uint32_t statement) {
    const Statement *opener = &unit->statements.items[statement];
    if (opener->kind == STATEMENT_FOR)
        return (int32_t)(unit->settings.dialect->for_pairs_by_text ? statement
                                                                   : opener->target->index) +
               1;
    return opener->kind == STATEMENT_DO ? BASALT_KEY_BOTTOM - 1 - (int32_t)statement
                                        : BASALT_KEY_GOSUB;
}

static bool leaves_frames_alone(const Statement *statement) {
    return statement->kind < STATEMENT_GOSUB || statement->kind == STATEMENT_ON_GOTO ||
           statement->kind == STATEMENT_POLL;
}

void find_sealed_loops(Lowerer *l) {
    const uint32_t count = l->unit->program_end;
    if (!loops_have_frames(l) || l->options.is_resumable || !l->dialect->for_pairs_by_text ||
        l->unit->has_variants)
        return;
    uint32_t *opener_of =
        NEW_ARRAY(l->scratch, uint32_t, (size_t)count + 1); // plus one, within a body
    l->is_sealed = NEW_ARRAY(l->scratch, bool, count);
    l->is_disturbed = hidden_variable(l, TYPE_INT, "is_disturbed");
    for (uint32_t opener = 0; opener < count; opener++) {
        uint32_t end = opener + 1;
        while (statement_at(l, opener)->kind == STATEMENT_FOR && end < count &&
               leaves_frames_alone(statement_at(l, end)))
            opener_of[end++] = opener + 1;
        if (statement_at(l, opener)->kind == STATEMENT_FOR &&
            statement_at(l, end)->kind == STATEMENT_NEXT) {
            opener_of[end] = opener + 1;
            l->is_sealed[opener] = statement_at(l, end)->partner == opener;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const Statement *statement = statement_at(l, i);
        const bool is_closer =
            statement->kind == STATEMENT_WEND || statement->kind == STATEMENT_NEXT;
        const uint32_t onwards = statement->partner + (statement->kind == STATEMENT_WHILE ||
                                                       statement->kind == STATEMENT_FOR);
        if (statement->kind >= STATEMENT_IF && !is_closer && statement->partner != NO_INDEX &&
            opener_of[onwards] && opener_of[onwards] != opener_of[i])
            l->is_sealed[opener_of[onwards] - 1] = false;
        FOR_EACH_EXPR (line, statement_lists_lines(statement) ? statement->list : (ExprList){0})
            if (line->index != NO_INDEX && opener_of[line->index] &&
                opener_of[line->index] != opener_of[i])
                l->is_sealed[opener_of[line->index] - 1] = false;
    }
}

static bool is_sealed(const Lowerer *l, uint32_t opener) {
    return l->is_sealed && opener != NO_INDEX && l->is_sealed[opener];
}

static void open_frame(Lowerer *l, uint32_t opener) {
    if (!loops_have_frames(l))
        return;
    const Reg key = ir_integer(l->ir, frame_key(l->unit, opener));
    APPLY(l->ir, l->dialect->for_closes_inner_loops ? OP_REOPEN_LOOP : OP_OPEN_LOOP, key,
          ir_integer(l->ir, l->address_of[opener]));
}

static void close_frame(Lowerer *l) {
    if (loops_have_frames(l))
        ir_emit(l->ir, OP_CLOSE_LOOP);
}

static Reg bound_register(Lowerer *l, const Expr *expr, Type type, const char *name) {
    if (l->dialect->has_blocks || (l->dialect->for_rereads_bounds && expr->kind == EXPR_VARIABLE))
        return lower_value(l, expr);
    const Reg constant = lower_constant(l, expr);
    const bool may_overflow =
        constant && l->dialect->has_number_kinds &&
        fabs(ir_register(l->ir, constant)->number) > (type == TYPE_WORD ? INT16_MAX : 1e38);
    return constant && !may_overflow ? lower_coercion(l, constant, type)
                                     : hidden_variable(l, type, name);
}

static Bounds bounds_of(Lowerer *l, uint32_t opener) {
    const Expr *limit = statement_at(l, opener)->list.first;
    Bounds *bounds = &l->bounds[opener];
    if (!bounds->limit) {
        const Type type = type_of_name(l, statement_at(l, opener)->target);
        bounds->limit = bound_register(l, limit, type, "limit");
        bounds->step =
            limit->next ? bound_register(l, limit->next, type, "step") : ir_integer(l->ir, 1);
    }
    return *bounds;
}

static bool is_computed(const Lowerer *l, Reg bound) {
    return ir_register(l->ir, bound)->storage == STORAGE_HIDDEN;
}

static bool reloads_bounds(const Lowerer *l, uint32_t opener) {
    return keeps_frames(l) && l->loops.is_reentered[opener];
}

static bool may_lose_bounds(Lowerer *l, uint32_t opener) {
    if (keeps_frames(l) || l->dialect->for_rereads_bounds)
        return false;
    const Bounds bounds = bounds_of(l, opener);
    return is_computed(l, bounds.limit) || is_computed(l, bounds.step);
}

bool has_bounds_to_keep(Lowerer *l, uint32_t call) {
    const Indexes *open = &l->loops.open_across[call];
    for (uint32_t i = 0; i < open->count; i++)
        if (may_lose_bounds(l, open->items[i]))
            return true;
    return false;
}

void push_bounds(Lowerer *l, uint32_t call) {
    const Indexes *open = &l->loops.open_across[call];
    for (uint32_t i = 0; i < open->count; i++)
        if (may_lose_bounds(l, open->items[i]))
            APPLY(l->ir, OP_PUSH_BOUNDS, l->bounds[open->items[i]].limit,
                  l->bounds[open->items[i]].step);
}

void pop_bounds(Lowerer *l, uint32_t call) {
    Ir *ir = l->ir;
    const Indexes *open = &l->loops.open_across[call];
    for (uint32_t i = open->count; i-- > 0;) {
        if (!may_lose_bounds(l, open->items[i]))
            continue;
        const Bounds bounds = l->bounds[open->items[i]];
        if (is_computed(l, bounds.limit))
            ir_move(ir, bounds.limit, APPLY(ir, OP_SAVED_LIMIT, 0));
        if (is_computed(l, bounds.step))
            ir_move(ir, bounds.step, APPLY(ir, OP_SAVED_STEP, 0));
        ir_emit(ir, OP_CLOSE_LOOP);
    }
}

static void assign_number(Lowerer *l, Reg variable, Reg value) {
    ir_move(l->ir, variable, lower_to_kind(l, value, kind_of_value(l, variable)));
}

// In a procedure it may be a parameter that stands for an element.
static void set_counter(Lowerer *l, const Statement *opener, Reg value) {
    const Access counter = lower_access(l, opener->target);
    lower_store(l, &counter, value);
}

static void read_bound(Lowerer *l, Reg bound, const Expr *expr) {
    if (is_computed(l, bound))
        assign_number(l, bound, lower_value(l, expr));
}

static void branch_on_zero_step(Lowerer *l, Reg variable, Bounds bounds, Label body) {
    if (l->dialect->zero_step == ZERO_STEP_NEVER_ENDS)
        ir_jump(l->ir, body);
    else
        lower_comparison_branch(l,
                                l->dialect->zero_step == ZERO_STEP_ENDS_AT_LIMIT ? OPERATOR_UNEQUAL
                                                                                 : OPERATOR_AT_MOST,
                                variable, bounds.limit, true, body);
}

// Jumps to the loop's body if its variable has not passed the limit.
static void branch_if_in_range(Lowerer *l, uint32_t opener) {
    Ir *ir = l->ir;
    const Reg variable = lower_value(l, statement_at(l, opener)->target), zero = ir_integer(ir, 0);
    if (ir_is_temporary(ir, variable))
        hold_temporaries(l);
    const Bounds bounds = bounds_of(l, opener);
    const Label body = opener + 1, done = ir_new_label(ir);
    for (int sign = 1; sign >= -1; sign -= 2) {
        const Operator within = sign > 0 ? OPERATOR_AT_MOST : OPERATOR_AT_LEAST;
        if (!ir_is_constant(ir, bounds.step)) {
            const Label other = ir_new_label(ir);
            lower_comparison_branch(l, sign > 0 ? OPERATOR_GREATER : OPERATOR_LESS, bounds.step,
                                    zero, false, other);
            lower_comparison_branch(l, within, variable, bounds.limit, true, body);
            ir_jump(ir, done);
            ir_place(ir, other);
        } else if (ir_register(ir, bounds.step)->number * sign > 0) {
            lower_comparison_branch(l, within, variable, bounds.limit, true, body);
            return;
        }
    }
    branch_on_zero_step(l, variable, bounds, body);
    ir_place(ir, done);
}

static void refuse_zero_step(Lowerer *l, Reg step) {
    Ir *ir = l->ir;
    if (l->dialect->zero_step != ZERO_STEP_FAILS ||
        (ir_is_constant(ir, step) && ir_register(ir, step)->number != 0))
        return;
    const Label is_fine = ir_new_label(ir);
    lower_comparison_branch(l, OPERATOR_UNEQUAL, step, ir_integer(ir, 0), true, is_fine);
    lower_failure(l, BASALT_FAULT_ILLEGAL_CALL, "STEP 0 would never end the loop");
    ir_place(ir, is_fine);
}

static bool refuse_unpaired(Lowerer *l, const Statement *opener) {
    const Statement *closer = opener->partner == NO_INDEX ? NULL : statement_at(l, opener->partner);
    if (closer && (!closer->target || closer->target->index == opener->target->index))
        return false;
    if (closer)
        APPLY(l->ir, OP_BLAME, ir_integer(l->ir, l->unit->lines.items[closer->line].line.number));
    lower_failure(l, closer ? BASALT_FAULT_STRAY_NEXT : BASALT_FAULT_NO_NEXT, "%s",
                  closer ? "NEXT without FOR" : "FOR without NEXT");
    return true;
}

void lower_for(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    const Statement *statement = statement_at(l, index);
    const Bounds bounds = bounds_of(l, index);

    const Reg start =
        l->dialect->for_pairs_by_text
            ? bound_register(l, statement->value, type_of_name(l, statement->target), "start")
            : 0;
    if (start)
        read_bound(l, start, statement->value);
    if (!l->dialect->for_reads_bounds_first)
        set_counter(l, statement, lower_value(l, statement->value));
    read_bound(l, bounds.limit, statement->list.first);
    read_bound(l, bounds.step, statement->list.last);
    if (l->dialect->for_pairs_by_text && refuse_unpaired(l, statement))
        return;
    if (l->dialect->for_reads_bounds_first)
        set_counter(l, statement, start ? start : lower_value(l, statement->value));
    refuse_zero_step(l, bounds.step);

    open_frame(l, index);
    if (!l->dialect->for_rereads_bounds && (l->options.is_resumable || reloads_bounds(l, index)))
        APPLY(ir, OP_SAVE_BOUNDS, bounds.limit, bounds.step);
    if (is_sealed(l, index))
        ir_move(ir, l->is_disturbed, ir_integer(ir, 0));
    if (!l->dialect->for_tests_first)
        return;
    branch_if_in_range(l, index);
    close_frame(l);
    if (statement->partner == NO_INDEX)
        lower_failure(l, BASALT_FAULT_NO_NEXT, "FOR without NEXT");
    else
        ir_jump(ir, statement->partner + 1);
}

static void refresh_bound(Lowerer *l, uint32_t opener, Reg bound, const Expr *expr, Op saved) {
    if (l->dialect->for_rereads_bounds)
        read_bound(l, bound, expr);
    else if (reloads_bounds(l, opener) && is_computed(l, bound) && !is_sealed(l, opener))
        ir_move(l->ir, bound, APPLY(l->ir, saved, 0));
}

// The loop's frame, if it has one, is on top.
static void step_loop(Lowerer *l, uint32_t opener) {
    const Statement *statement = statement_at(l, opener);
    const Bounds bounds = bounds_of(l, opener);
    refresh_bound(l, opener, bounds.step, statement->list.last, OP_SAVED_STEP);
    set_counter(l, statement, lower_stepped(l, lower_value(l, statement->target), bounds.step));
    refresh_bound(l, opener, bounds.limit, statement->list.first, OP_SAVED_LIMIT);
    branch_if_in_range(l, opener);
    close_frame(l);
}

static Reg find_frame(Lowerer *l, const Statement *closer) {
    if (l->dialect->for_pairs_by_text)
        return APPLY(l->ir, OP_FIND_FOR,
                     ir_integer(l->ir, closer->partner == NO_INDEX
                                           ? INT32_MAX
                                           : frame_key(l->unit, closer->partner)));
    if (closer->target)
        return APPLY(l->ir, OP_FIND_FOR, ir_integer(l->ir, (int64_t)closer->target->index + 1));
    return APPLY(l->ir, closer->kind == STATEMENT_NEXT ? OP_FIND_ANY_FOR : OP_FIND_DO, 0);
}

// Brings a proved loop's frame to the top.
static void unwind_to_partner(Lowerer *l, uint32_t closer) {
    if (l->loops.needs_stack || (keeps_frames(l) && l->loops.pairing[closer] != PAIRING_INNERMOST))
        find_frame(l, statement_at(l, closer));
}

static void recover_if_disturbed(Lowerer *l, uint32_t closer, uint32_t opener) {
    Ir *ir = l->ir;
    const Bounds bounds = bounds_of(l, opener);
    const Label disturbed = ir_new_label(ir), done = ir_new_label(ir);
    ir_branch(ir, OP_IF_INT_UNEQUAL, l->is_disturbed, ir_integer(ir, 0), disturbed)->is_cold = true;
    ir_jump(ir, done);
    ir_place(ir, disturbed);
    find_frame(l, statement_at(l, closer));
    if (reloads_bounds(l, opener) && is_computed(l, bounds.limit))
        ir_move(ir, bounds.limit, APPLY(ir, OP_SAVED_LIMIT, 0));
    if (reloads_bounds(l, opener) && is_computed(l, bounds.step))
        ir_move(ir, bounds.step, APPLY(ir, OP_SAVED_STEP, 0));
    ir_move(ir, l->is_disturbed, ir_integer(ir, 0));
    ir_place(ir, done);
}

void lower_next(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    const uint32_t opener = l->loops.opener[index];
    if (l->loops.pairing[index] == PAIRING_GUESSED && !l->dialect->for_pairs_by_text) {
        const Label as_guessed = ir_new_label(ir);
        set_dispatcher(l, &l->loop_dispatcher, "address", find_frame(l, statement_at(l, index)));
        if (opener != NO_INDEX)
            ir_branch(ir, OP_IF_INT_EQUAL, l->loop_dispatcher.key,
                      ir_integer(ir, l->address_of[opener]), as_guessed);
        ir_emit(ir, OP_NOTE_CALLER);
        call_shared(l, &l->any_next, index + 1)->is_cold = true;
        ir_place(ir, as_guessed);
    } else if (is_sealed(l, opener)) {
        recover_if_disturbed(l, index, opener);
    } else if (l->loops.pairing[index] != PAIRING_NONE) {
        unwind_to_partner(l, index);
    }
    if (opener != NO_INDEX)
        step_loop(l, opener);
}

void lower_do(Lowerer *l, uint32_t index) {
    open_frame(l, index);
}

void lower_loop(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    const Statement *statement = statement_at(l, index);
    const uint32_t opener = l->loops.opener[index];
    const bool repeats_when = statement->kind == STATEMENT_LOOP_WHILE;
    if (l->loops.pairing[index] == PAIRING_NONE)
        return;
    if (l->loops.pairing[index] == PAIRING_GUESSED) {
        const Label done = ir_new_label(ir);
        set_dispatcher(l, &l->loop_dispatcher, "address", find_frame(l, statement));
        lower_branch(l, statement->value, !repeats_when, done);
        if (opener != NO_INDEX)
            ir_branch(ir, OP_IF_INT_EQUAL, l->loop_dispatcher.key,
                      ir_integer(ir, l->address_of[opener]), opener + 1);
        ir_jump(ir, l->loop_dispatcher.entry)->is_cold = true;
        ir_place(ir, done);
    } else {
        unwind_to_partner(l, index);
        lower_branch(l, statement->value, repeats_when, opener + 1);
    }
    close_frame(l);
}

// Which FOR variables a guessed NEXT may close. The last item stands for all of them.
static const bool *find_guessed_variables(Lowerer *l) {
    const uint32_t every = l->unit->variables.list.count;
    bool *is_guessed = NEW_ARRAY(l->scratch, bool, (size_t)every + 1);
    for (uint32_t i = 0; i < l->unit->program_end; i++) {
        const Statement *closer = statement_at(l, i);
        if (closer->kind == STATEMENT_NEXT && l->loops.pairing[i] == PAIRING_GUESSED)
            is_guessed[closer->target ? closer->target->index : every] = true;
    }
    return is_guessed;
}

void finish_loops(Lowerer *l) {
    Ir *ir = l->ir;
    if (!l->loop_dispatcher.key)
        return;
    const bool *is_guessed = find_guessed_variables(l);
    const uint32_t table = ir_new_table(ir);
    const Label ended = ir_new_label(ir);
    if (l->any_next.link)
        ir_place(ir, l->any_next.entry);
    ir_place(ir, l->loop_dispatcher.entry);
    ir_switch(ir, l->loop_dispatcher.key, table, NO_INDEX);
    for (uint32_t address = 0; address < ir->openers.count; address++) {
        const uint32_t opener = ir->openers.items[address];
        const Statement *statement = statement_at(l, opener);
        if (statement->kind == STATEMENT_DO) {
            ir_add_case(ir, table, address, opener + 1);
        } else if (statement->kind == STATEMENT_FOR &&
                   (is_guessed[statement->target->index] ||
                    is_guessed[l->unit->variables.list.count])) {
            const Label step = ir_new_label(ir);
            ir_add_case(ir, table, address, step);
            ir_place(ir, step);
            begin_expression_scope(l);
            step_loop(l, opener);
            ir_jump(ir, ended);
        }
    }
    if (l->any_next.link) {
        ir_place(ir, ended);
        ir_switch(ir, l->any_next.link, l->any_next.table, NO_INDEX);
    }
}
