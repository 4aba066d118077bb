// The rows of services.def. All the values of a call are worked out before any is passed, because
// one of them may itself be a call.
#include "ir/lower/lowerer.h"
#include "support/ascii.h"

typedef struct Passing {
    Op op;
    Reg operands[MAX_OPERANDS];
} Passing;

typedef struct Request {
    Lowerer *l;
    const Expr *call;
    VECTOR(Passing) passings;
} Request;

static void pass(Request *r, Op op, Reg a, Reg b, Reg c) {
    PUSH(r->l->scratch, r->passings, (Passing){op, {a, b, c}});
}

static void pass_value(Request *r, int slot, Reg value) {
    Ir *ir = r->l->ir;
    const Reg place = ir_integer(ir, slot);
    if (type_is_number(ir_register(ir, value)->type))
        pass(r, OP_PASS_NUMBER, place, ir_integer(ir, kind_of_value(r->l, value)), value);
    else
        pass(r, OP_PASS_TEXT, place, value, 0);
}

static void pass_reference(Request *r, int slot, const Expr *expr) {
    Lowerer *l = r->l;
    const Access access = expr->kind == EXPR_ARRAY
                              ? (Access){expr, l->first_array + expr->index, NULL}
                              : lower_access(l, expr);
    const Reg offset = access.subscripts ? lower_offset(l, &access) : ir_integer(l->ir, -1);
    const bool is_variable = expr->kind == EXPR_VARIABLE;
    ir_register(l->ir, access.base)->has_escaped = true;
    if (expr->kind == EXPR_ARRAY)
        require_array(l, expr);
    pass(r, is_variable ? OP_PASS_STRING : OP_PASS_ARRAY, access.base, ir_integer(l->ir, slot),
         is_variable ? 0 : offset);
}

static void pass_address(Request *r, int slot, const Expr *expr) {
    Lowerer *l = r->l;
    const Access access = lower_access(l, expr);
    pass_value(r, slot, ir_integer(l->ir, indexes_search(&l->addressed, access.base)));
    if (access.subscripts)
        pass_value(r, slot + 1, lower_offset(l, &access));
}

static void pass_range(Request *r, int slot, const Expr *range) {
    const bool is_pair = range->kind == EXPR_OPERATOR &&
                         (range->op == OPERATOR_SUBTRACT || range->op == OPERATOR_NEGATE);
    if (!is_pair || range->op == OPERATOR_SUBTRACT)
        pass_value(r, slot,
                   APPLY(r->l->ir, OP_TO_ADDRESS,
                         lower_value(r->l, is_pair ? range->operands.first : range)));
    if (is_pair)
        pass_value(r, slot + 1,
                   APPLY(r->l->ir, OP_TO_ADDRESS, lower_value(r->l, range->operands.last)));
}

static void send_passings(Request *r) {
    for (uint32_t i = 0; i < r->passings.count; i++)
        ir_apply(r->l->ir, r->passings.items[i].op, r->passings.items[i].operands);
    r->passings.count = 0;
}

static Reg serve(Request *r, bool gives_text) {
    Ir *ir = r->l->ir;
    const Reg service = ir_number(ir, TYPE_SERVICE, (double)service_index(r->call->service));
    ir_register(ir, service)->name = r->call->service->function;
    send_passings(r);
    if (!gives_text)
        return APPLY(ir, OP_SERVE, service);
    const Reg buffer = take_buffer(r->l);
    APPLY(ir, OP_SERVE_TEXT, buffer, service);
    return buffer;
}

static Reg apply_formula(const Request *r) {
    Ir *ir = r->l->ir;
    const Op op = r->call->service->formula;
    Reg operands[MAX_OPERANDS] = {0};
    for (uint32_t i = 0; i < r->passings.count; i++) {
        const Passing *passing = &r->passings.items[i];
        operands[(int)ir_register(ir, passing->operands[0])->number] =
            passing->operands[passing->op == OP_PASS_NUMBER ? 2 : 1];
    }
    // A string is missing only after an argument has failed.
    for (int k = 0; k < MAX_OPERANDS && operation(op)->operands[k]; k++)
        if (!operands[k])
            operands[k] =
                type_is_number(operation(op)->operands[k]) ? ir_integer(ir, 1) : take_buffer(r->l);
    return ir_apply(ir, op, operands);
}

static Reg perform(Request *r, bool gives_text) {
    return r->call->service->formula == OP_MOVE ? serve(r, gives_text) : apply_formula(r);
}

static BasaltKind kind_of_target(const Lowerer *l, const Expr *target) {
    return l->dialect->has_number_kinds || target->is_text ? kind_of_name(target->text.bytes)
                                                           : BASALT_KIND_DOUBLE;
}

static Reg lower_whole_argument(Lowerer *l, const Argument *argument) {
    Ir *ir = l->ir;
    const bool has_longs = l->dialect->has_longs;
    switch (argument->letter) {
    case 'i':
        return has_longs ? lower_to_kind(l, lower_value(l, argument->expr), BASALT_KIND_INTEGER)
                         : APPLY(ir, OP_ROUND_TO_SHORT, lower_value(l, argument->expr));
    case 'j': return lower_index(l, argument->expr);
    case 'a':
        return has_longs ? APPLY(ir, OP_WHOLE_ADDRESS, lower_index(l, argument->expr))
                         : APPLY(ir, OP_TO_ADDRESS, lower_value(l, argument->expr));
    case 'm':
    case 'p':
        return lower_ranged(l, argument->expr, argument->lowest,
                            (int)l->dialect->rules.longest_string);
    default:
        return argument->letter == 'h' && has_longs
                   ? APPLY(ir, OP_INT_AND, lower_index(l, argument->expr),
                           ir_integer(ir, UINT8_MAX))
                   : lower_ranged(l, argument->expr, argument->lowest, argument->highest);
    }
}

static void fill_target(Request *r, const Argument *argument) {
    Lowerer *l = r->l;
    const Access access = lower_access(l, argument->expr);
    if (argument->letter == 't')
        pass(r, OP_PASS_NUMBER, ir_integer(l->ir, argument->slot),
             ir_integer(l->ir, kind_of_target(l, argument->expr)), ir_integer(l->ir, 0));
    const Reg text = serve(r, true);
    lower_store(l, &access,
                argument->expr->is_text
                    ? text
                    : APPLY(l->ir, builtin_find("VAL", false, l->dialect, 1)->op, text));
}

static void pass_kinds(Request *r, int slot) {
    Buffer kinds = {0};
    for (uint32_t i = 0; i < r->call->arguments.count; i++)
        if (r->call->arguments.items[i].letter == 't')
            buffer_format(r->l->ir->arena, &kinds, "%d",
                          (int)kind_of_target(r->l, r->call->arguments.items[i].expr));
    pass_value(r, slot, ir_text(r->l->ir, buffer_text(&kinds)));
}

static void take_argument(Request *r, const Argument *argument) {
    Lowerer *l = r->l;
    const Expr *expr = argument->expr;
    const int slot = argument->slot;
    switch (argument->letter) {
    case '{': pass_value(r, slot, ir_integer(l->ir, argument->choice)); break;
    case '?':
        pass_kinds(r, slot);
        serve(r, false);
        break;
    case '!': perform(r, false); break;
    case 't':
    case 'u': fill_target(r, argument); break;
    case '~': pass_value(r, slot, ir_integer(l->ir, -1)); break;
    case 'w': pass_value(r, slot, lower_access(l, expr).base); break;
    case 'v':
    case 'r': pass_reference(r, slot, expr); break;
    case 'g': pass_range(r, slot, expr); break;
    case 'f': pass_value(r, slot, lower_coercion(l, lower_value(l, expr), TYPE_SINGLE)); break;
    case 'a':
    case 'b':
    case 'c':
    case 'h':
    case 'i':
    case 'j':
    case 'm':
    case 'p': pass_value(r, slot, lower_whole_argument(l, argument)); break;
    case 'k': pass_address(r, slot, expr); break;
    default: {
        const Reg value = lower_value(l, expr);
        if (expr->kind != EXPR_FAULT)
            pass_value(r, slot, value);
    }
    }
}

static void offer_variables(Request *r) {
    Lowerer *l = r->l;
    const Trait traits = r->call->service->construct.traits;
    bool offers_all = false;
    for (uint32_t i = 0; i < r->call->arguments.count; i++)
        offers_all |=
            r->call->arguments.items[i].letter == '{' && r->call->arguments.items[i].slot == 3;
    if (traits & PASSES_VARIABLES)
        do_chore(l, offers_all ? CHORE_OFFER_ALL : CHORE_OFFER_COMMON);
    if (traits & PASSES_VARIABLES && l->options.is_compiled)
        do_chore(l, CHORE_OFFER_DEFINITIONS);
    if (traits & READS_NAMES && r->passings.count > 0 && r->passings.items[0].op == OP_PASS_TEXT)
        offer_if_named(l, r->passings.items[0].operands[1]);
    if (traits & (READS_MEMORY | WRITES_MEMORY))
        do_chore(l, CHORE_LEND);
}

Reg lower_service(Lowerer *l, const Expr *call) {
    Request r = {l, call, {0}};
    const Service *service = call->service;
    const Arguments *arguments = &call->arguments;
    if (l->unit->has_traps && (service->construct.traits & USES_WINDOW) &&
        !is_listed(call->text, "SCREEN INTERRUPT"))
        ir_emit(l->ir, OP_NEED_GRAPHICS);
    for (uint32_t i = 0; i < arguments->count; i++)
        take_argument(&r, &arguments->items[i]);
    offer_variables(&r);
    if (service->statement != STATEMENT_EMPTY) {
        if (arguments->count == 0 ||
            !is_one_of(arguments->items[arguments->count - 1].letter, "!tu"))
            perform(&r, false);
        if (service->construct.traits & WRITES_MEMORY)
            do_chore(l, CHORE_TAKE_BACK);
        return 0;
    }
    const Reg result = perform(&r, call->is_text);
    if (call->is_text || service->result == BASALT_KIND_DOUBLE ||
        (service->formula != OP_MOVE && service->result == BASALT_KIND_INTEGER))
        return result;
    if (service->formula != OP_MOVE) { // a whole number that counts as a single
        ir_register(l->ir, result)->bits = SHORT_BITS + 1;
        return result;
    }
    return with_kind(
        l,
        ir_convert(l->ir, result, kind_is_integer(service->result) ? TYPE_INT : l->dialect->number),
        service->result);
}
