#include "frontend/expansion/expander.h"
#include "support/ascii.h"

static Expr *compare_with_zero(Expander *x, Operator op, const Expr *value) {
    return flat_operation(x, op, value, flat_number(x, 0, BASALT_KIND_INTEGER));
}

static Expr *own_variable(Expander *x, const Variable *variable) {
    const Place place = place_of_variable(x, x->instance, variable);
    return leaf_of(x, &place, 0);
}

// A function that prints does so between the items before it and its own.
static void expand_print(Expander *x, const Node *node) {
    const bool is_plain = !node->value && strcmp(node->word, "WRITE") != 0;
    bool has_calls = has_call(node->value);
    FOR_EACH_EXPR (item, node->list)
        has_calls |= has_call(item);
    Expr *file = expand_value(x, node->target), *format = NULL;
    file = node->target && has_calls ? hold(x, file, node->target->number_kind) : file;
    format = expand_value(x, node->value);
    format = node->value && has_calls ? hold(x, format, node->value->number_kind) : format;
    const Expr *next = node->list.first;
    do {
        ExprList part = no_exprs();
        for (; next && !(is_plain && part.first && has_call(next)); next = next->next)
            part = add_expr(part, copy_expr(x->arena, next));
        part = expand_list(x, part);
        Statement *statement = emit(x, STATEMENT_PRINT);
        statement->list =
            next ? add_expr(part, copy_expr(x->arena, &(Expr){.kind = EXPR_SEMICOLON})) : part;
        statement->target = copy_expr(x->arena, file);
        statement->value = format;
        statement->is_quoted = *node->word == 'W';
        statement->is_for_printer = *node->word == 'L';
    } while (next);
}

static void expand_service(Expander *x, const Expr *call) {
    if (call->arguments.count > 0 &&
        call->arguments.items[call->arguments.count - 1].letter == 'z') {
        expand_transfer(x, call);
        return;
    }
    Expr *flat = expand_value(x, call);
    // A parameter may turn out to be an element, which needs the general row.
    if (flat->arguments.count > 0 && flat->arguments.items->letter == 'w' &&
        flat->operands.first->has_parentheses) {
        flat->arguments.items->letter = 'v';
        while (flat->service->formula != OP_MOVE)
            flat->service =
                service_find(flat->text, true, x->unit->settings.dialect, flat->service);
    }
    emit(x, STATEMENT_SERVICE)->target = flat;
    emit_poll(x);
}

// The statements go to `otherwise` unless the test of a CASE holds.
static void expand_test(Expander *x, const Expr *selector, const Expr *test, Mark otherwise) {
    const Expr *first = test->operands.first;
    if (test->kind == EXPR_RANGE) {
        emit_unless(x, flat_operation(x, OPERATOR_AT_LEAST, selector, expand_value(x, first)),
                    otherwise);
        emit_unless(x, flat_operation(x, OPERATOR_AT_MOST, selector, expand_value(x, first->next)),
                    otherwise);
    } else if (test->kind == EXPR_OPERATOR && operator_compares(test->op) && !first->next) {
        emit_unless(x, flat_operation(x, test->op, selector, expand_value(x, first)), otherwise);
    } else {
        emit_unless(x, flat_operation(x, OPERATOR_EQUAL, selector, expand_value(x, test)),
                    otherwise);
    }
}

static void expand_tests(Expander *x, const Expr *selector, ExprList tests, Mark otherwise) {
    const Mark body = new_marks(x, 1);
    if (selector && selector->is_bound)
        x->held = FLAT_LIST(x, selector);
    FOR_EACH_EXPR (test, tests) {
        const Mark next = test->next ? new_marks(x, 1) : otherwise;
        if (selector)
            expand_test(x, selector, test, next);
        else
            emit_unless(x, expand_value(x, test), next);
        if (test->next) {
            emit_jump(x, STATEMENT_GOTO, body);
            place_mark(x, next);
        }
    }
    place_mark(x, body);
}

static void expand_choice(Expander *x, const Node *node) {
    const Expr *selector =
        node->value ? hold(x, expand_value(x, node->value), node->value->number_kind) : NULL;
    const Mark end = new_marks(x, 1);
    FOR_EACH_NODE (arm, node->body) {
        const Mark next = new_marks(x, 1);
        begin_node(x, arm, arm->location);
        expand_tests(x, selector, arm->list, next);
        expand_block(x, arm->body);
        x->is_rest = false;
        if (arm->next)
            emit_jump(x, STATEMENT_GOTO, end);
        x->is_rest = false;
        place_mark(x, next);
    }
    place_mark(x, end);
}

static void expand_body(Expander *x, const Node *loop, Mark exit) {
    PUSH(x->arena, x->loops, (OpenLoop){loop->word, exit});
    expand_block(x, loop->body);
    x->loops.count--;
    begin_node(x, loop->closer, loop->closer->location);
}

static bool is_exact_in(const Expr *constant, BasaltKind kind) {
    return constant->kind == EXPR_NUMBER &&
           (constant->number_kind == kind || constant->number_kind == BASALT_KIND_INTEGER ||
            (constant->number_kind == BASALT_KIND_LONG && kind == BASALT_KIND_DOUBLE));
}

static void expand_for(Expander *x, const Node *node) {
    const BasaltKind kind = node->target->number_kind;
    const Mark exit = new_marks(x, 1);
    Expr *start = is_exact_in(node->value, kind) ? flat_number(x, node->value->number, kind)
                                                 : hold(x, expand_value(x, node->value), kind);
    ExprList bounds = no_exprs();
    FOR_EACH_EXPR (bound, node->list) {
        Expr *holder = is_exact_in(bound, kind) ? flat_number(x, bound->number, kind)
                                                : own_variable(x, node->bounds[bounds.count]);
        if (holder->kind != EXPR_NUMBER)
            emit_let(x, holder, expand_value(x, bound));
        bounds = add_expr(bounds, holder);
    }
    Expr *counter = expand_value(x, node->target);
    Statement *opener = emit(x, STATEMENT_FOR);
    opener->target = counter;
    opener->value = start;
    opener->list = bounds;
    expand_body(x, node, exit);
    emit(x, STATEMENT_NEXT)->target = copy_expr(x->arena, counter);
    x->is_rest = false;
    place_mark(x, exit);
}

static void expand_loop(Expander *x, const Node *node) {
    const Mark top = new_marks(x, 1), exit = new_marks(x, 1);
    place_mark(x, top);
    if (node->value)
        emit_unless(x, expand_value(x, node->value), exit);
    expand_body(x, node, exit);
    if (node->closer->value)
        emit_unless(x, expand_value(x, node->closer->value), exit);
    emit_jump(x, STATEMENT_GOTO, top);
    x->is_rest = false;
    place_mark(x, exit);
}

static void expand_exit(Expander *x, const Node *node) {
    Mark exit = x->instance->exit;
    for (uint32_t i = 0; i < x->loops.count; i++)
        exit = strcmp(x->loops.items[i].word, node->word + strlen("EXIT ")) == 0
                   ? x->loops.items[i].exit
                   : exit;
    emit_jump(x, STATEMENT_GOTO, exit);
}

static ExprList lines_of(Expander *x, const Node *node) {
    const Routine *scope = scope_of_labels(x->module, x->instance->routine, node);
    const Mark first =
        (scope == x->module->main ? x->instances.items[0] : x->instance)->first_label;
    ExprList lines = no_exprs();
    FOR_EACH_EXPR (label, node->list)
        lines =
            add_expr(lines, flat_line(x, label->index == NO_INDEX ? NO_INDEX
                                         : node->kind == NODE_RESTORE
                                             ? x->first_datum +
                                                   scope->labels.items[label->index]->data_before
                                             : first + label->index));
    return lines;
}

// A procedure that ends while a GOSUB of its own is open returns through that first.
static void expand_gosub(Expander *x, const Node *node) {
    const Routine *routine = x->instance->routine;
    const Statement call = {.kind = node->value ? STATEMENT_ON_GOSUB : STATEMENT_GOSUB,
                            .value = expand_value(x, node->value),
                            .list = lines_of(x, node)};
    if (!routine->open_gosubs) {
        Statement *statement = emit(x, call.kind);
        statement->value = call.value;
        statement->list = call.list;
        return;
    }
    emit_step(x, own_variable(x, routine->open_gosubs), 1);
    emit_gosub(x, call);
    emit_step(x, own_variable(x, routine->open_gosubs), -1);
    emit_if(x, own_variable(x, routine->is_leaving), x->instance->exit);
}

static void expand_return(Expander *x, const Node *node) {
    const Routine *routine = x->instance->routine;
    const Mark has_caller = new_marks(x, 1);
    if (routine->open_gosubs)
        emit_unless(x, compare_with_zero(x, OPERATOR_EQUAL, own_variable(x, routine->open_gosubs)),
                    has_caller);
    if (routine != x->module->main)
        emit_fault(x, BASALT_FAULT_STRAY_RETURN, "RETURN without GOSUB");
    place_mark(x, has_caller);
    if (routine == x->module->main || routine->open_gosubs)
        emit(x, node->list.first ? STATEMENT_RETURN_TO : STATEMENT_RETURN)->list =
            lines_of(x, node);
}

// To go on at a label, it leaves every procedure that the error came in.
static void expand_resume(Expander *x, const Node *node) {
    const ExprList lines = lines_of(x, node);
    if (!lines.first || lines.first->number == 0 || x->module->routines.count == FIRST_PROCEDURE) {
        emit(x, STATEMENT_RESUME)->list = lines;
        return;
    }
    const Mark unwinding = new_marks(x, 1);
    emit_jump(x, STATEMENT_RESUME, unwinding);
    place_mark(x, unwinding);
    emit_let(x, recursion_depth(x), flat_number(x, 0, BASALT_KIND_LONG));
    emit_if(x, compare_with_zero(x, OPERATOR_AT_MOST, open_calls(x)),
            (Mark)lines.first->number - 1);
    emit_step(x, open_calls(x), -1);
    emit_jump(x, STATEMENT_RETURN_TO, unwinding);
}

// CLEAR is a RUN that goes on where it is.
static void expand_run(Expander *x, const Node *node) {
    const Mark next = new_marks(x, 1);
    if (node->kind == NODE_CLEAR && x->instance->routine != x->module->main) {
        emit_fault(x, BASALT_FAULT_ILLEGAL_CALL, "CLEAR cannot be used in a procedure");
        return;
    }
    emit_jump(x, STATEMENT_RUN, next);
    place_mark(x, next);
    emit_jump(x, STATEMENT_GOSUB, x->preparation);
    if (node->kind == NODE_RUN)
        emit(x, STATEMENT_GOTO)->list = node->list.first
                                            ? lines_of(x, node)
                                            : one_expr(flat_line(x, x->instances.items[0]->entry));
}

static void expand_event(Expander *x, const Node *node) {
    const Expr event = {.kind = EXPR_MARK, .text = node->target->text},
               gosub = {.kind = EXPR_MARK, .text = BASALT_TEXT("GOSUB")};
    const Expr *number = expand_value(x, node->target->operands.first),
               *line = lines_of(x, node).first;
    emit_service(x, "ON",
                 number ? FLAT_LIST(x, &event, number, &gosub, line)
                        : FLAT_LIST(x, &event, &gosub, line));
}

static void emit_listing(Expander *x, StatementKind kind, Expr *value, ExprList list) {
    Statement *statement = emit(x, kind);
    statement->value = value;
    statement->list = list;
}

static void expand_node(Expander *x, const Node *node) {
    begin_node(x, node, node->location);
    switch (node->kind) {
    case NODE_LABEL:
        place_mark(x, x->instance->first_label + node->target->index);
        if (!node->next || node->next->location.line != node->location.line)
            emit(x, STATEMENT_EMPTY); // for a breakpoint
        break;
    case NODE_LET: expand_let(x, node); break;
    case NODE_PRINT: expand_print(x, node); break;
    case NODE_SERVICE: expand_service(x, node->target); break;
    case NODE_CALL: expand_call(x, node->target); break;
    case NODE_READ:
        FOR_EACH_EXPR (target, node->list)
            emit_listing(x, STATEMENT_READ, NULL, one_expr(expand_value(x, target)));
        break;
    case NODE_DECLARATION: expand_dim(x, node); break;
    case NODE_ERASE: expand_erase(x, node); break;
    case NODE_SWAP: expand_swap(x, node); break;
    case NODE_IF:
    case NODE_SELECT: expand_choice(x, node); break;
    case NODE_FOR: expand_for(x, node); break;
    case NODE_LOOP: expand_loop(x, node); break;
    case NODE_EXIT: expand_exit(x, node); break;
    case NODE_GOTO: emit_listing(x, STATEMENT_GOTO, NULL, lines_of(x, node)); break;
    case NODE_ON_GOTO:
        emit_listing(x, STATEMENT_ON_GOTO, expand_value(x, node->value), lines_of(x, node));
        break;
    case NODE_GOSUB:
    case NODE_ON_GOSUB: expand_gosub(x, node); break;
    case NODE_ON_ERROR: emit_listing(x, STATEMENT_ON_ERROR, NULL, lines_of(x, node)); break;
    case NODE_ON_EVENT: expand_event(x, node); break;
    case NODE_RESTORE: emit_listing(x, STATEMENT_RESTORE, NULL, lines_of(x, node)); break;
    case NODE_RESUME: expand_resume(x, node); break;
    case NODE_RESUME_NEXT: emit(x, STATEMENT_RESUME_NEXT); break;
    case NODE_RETURN: expand_return(x, node); break;
    case NODE_RUN:
    case NODE_CLEAR: expand_run(x, node); break;
    case NODE_STOP: emit(x, STATEMENT_STOP); break;
    case NODE_END:
        emit_listing(x, node->list.first || *node->word == 'S' ? STATEMENT_EXIT : STATEMENT_END,
                     NULL, expand_list(x, node->list));
        break;
    default: break;
    }
    x->unit->has_traps |=
        node->kind == NODE_ON_ERROR || node->kind == NODE_RESUME || node->kind == NODE_RESUME_NEXT;
}

void expand_block(Expander *x, NodeList block) {
    FOR_EACH_NODE (node, block) {
        x->has_overflowed |= x->unit->statements.count > BASALT_MAX_EXPANDED_STATEMENTS;
        if (!x->has_overflowed)
            expand_node(x, node);
    }
}
