// A name with arguments is the program's DEF, else a built-in, else an array. A word that the
// program assigns is its own, even where some dialect has a built-in of that name.
#include "frontend/analysis/expressions.h"
#include "frontend/analysis/pattern.h"
#include "frontend/analysis/resolver.h"
#include "frontend/language/reserved.h"
#include "support/ascii.h"

void resolver_fault(const Resolver *r, BasaltFault fault, uint32_t offset, const char *format,
                    ...) {
    const char *before = r->verdict->error;
    va_list arguments;
    va_start(arguments, format);
    const bool names_fault = r->dialect->rules.has_later_errors && fault == BASALT_FAULT_TYPE;
    resolver_fail(r, offset, "%s%s", names_fault ? "Type mismatch: " : "",
                  arena_vformat(r->unit->arena, format, arguments));
    va_end(arguments);
    if (r->verdict->error != before)
        r->verdict->fault = fault;
}

static void use(const Resolver *r, Syntax syntax, const Expr *expr) {
    verdict_use(r->unit, r->verdict, construct_of(syntax), expr->offset);
}

// Where the dialect leaves it to the run, the expression fails once its operands are worked out.
static void fail_in_place(const Resolver *r, Expr *expr, ExprList operands, BasaltFault fault,
                          const char *message) {
    if (!r->dialect->faults_by_statement) {
        resolver_fault(r, fault, expr->offset, "%s", message);
        return;
    }
    note_fault(r->unit, (Location){r->line, expr->offset}, fault, message);
    *expr = (Expr){.kind = EXPR_FAULT,
                   .offset = expr->offset,
                   .depth = expr->depth,
                   .number = fault,
                   .text = text_of(message),
                   .operands = operands,
                   .next = expr->next};
}

static void require(const Resolver *r, Expr *expr, Wanted wanted) {
    if (expr->kind != EXPR_FAULT && wanted == (expr->is_text ? WANT_NUMBER : WANT_TEXT)) {
        Expr *value = NEW(r->unit->arena, Expr);
        *value = *expr;
        value->next = NULL;
        fail_in_place(r, expr, (ExprList){value, value, 1}, BASALT_FAULT_TYPE,
                      expr->is_text ? "expected a number, found a string"
                                    : "expected a string, found a number");
    }
    if (expr->kind == EXPR_FAULT)
        expr->is_text = wanted == WANT_TEXT;
}

bool same_types(const ExprList *a, const ExprList *b) {
    const Expr *left = a->first, *right = b->first;
    for (; left && right && left->is_text == right->is_text; left = left->next)
        right = right->next;
    return !left && !right;
}

static bool is_in_opening(const Resolver *r) {
    return r->unit->lines.items[r->line].first_statement < r->unit->program_start;
}

static Symbol *bind_symbol(const Resolver *r, Symbols *symbols, Expr *expr, const char *name) {
    Arena *arena = r->unit->arena;
    expr->index = names_find(&symbols->index, name);
    if (expr->index == NO_INDEX) {
        expr->index = symbols->list.count;
        names_put(arena, &symbols->index, name, expr->index);
        PUSH(arena, symbols->list,
             (Symbol){.name = name,
                      .first_use = {r->line, expr->offset},
                      .rank = name[0] == '@' ? 0 : expr->operands.count,
                      .is_text = expr->is_text});
    }
    Symbol *symbol = &symbols->list.items[expr->index];
    if (symbol->rank == 0 && expr->kind == EXPR_ELEMENT)
        symbol->rank = expr->operands.count;
    symbol->is_used_by_program |= !is_in_opening(r);
    return symbol;
}

Symbol *adopt_variable(const Resolver *r, const char *key) {
    const size_t length = strcspn(key, "(");
    Symbol *symbol = bind_symbol(r, key[length] ? &r->unit->arrays : &r->unit->variables,
                                 &(Expr){.is_text = strchr(key, '$') != NULL},
                                 arena_copy(r->unit->arena, key, length));
    symbol->is_set = symbol->is_read = true;
    return symbol;
}

static void check_spelling(const Resolver *r, const Expr *expr) {
    const size_t length = expr->text.length - expr->is_text;
    if (expr->is_bound)
        return;
    if (!is_letter(expr->text.bytes[0]))
        resolver_fail(r, expr->offset, "expected a variable name, found '%s'", expr->text.bytes);
    if (r->dialect->reading == READING_RESERVED &&
        (is_reserved_word(expr->text) || match_prefix(expr->text.bytes, "FN")))
        resolver_fail(r, expr->offset, "expected a variable: %s is a reserved word",
                      expr->text.bytes);
    if (expr->is_text)
        use(r, SYNTAX_STRING_VARIABLE, expr);
    if (length > 1)
        use(r,
            length == 2 && is_digit(expr->text.bytes[1]) ? SYNTAX_DIGIT_IN_NAME : SYNTAX_LONG_NAME,
            expr);
    if (strchr(expr->text.bytes, '_'))
        use(r, SYNTAX_UNDERSCORE, expr);
}

static Symbol *resolve_storage(Resolver *r, Expr *expr) {
    const char *name = expr->text.bytes;
    FOR_EACH_EXPR (subscript, expr->operands)
        resolve_expr(r, subscript, WANT_NUMBER);
    if (name[0] == '@') {
        use(r, SYNTAX_CELLS, expr);
        if (expr->operands.count != 1)
            resolver_fail(r, expr->offset, "expected one subscript after @");
        expr->kind = EXPR_CELL;
        return bind_symbol(r, &r->unit->arrays, expr, name);
    }
    check_spelling(r, expr);
    expr->kind = expr->has_parentheses ? EXPR_ELEMENT : EXPR_VARIABLE;
    if (!expr->has_parentheses)
        return bind_symbol(r, &r->unit->variables, expr, name);
    use(r, SYNTAX_ARRAY, expr);
    if (expr->operands.count == 0)
        resolver_fail(r, expr->offset, "expected a subscript: %.40s is not a function", name);
    else if (expr->operands.count > BASALT_MAX_ARRAY_RANK)
        resolver_fail(r, expr->offset, "too many subscripts (the limit is %d)",
                      BASALT_MAX_ARRAY_RANK);
    return bind_symbol(r, &r->unit->arrays, expr, name);
}

void resolve_array(Resolver *r, Expr *expr) {
    check_spelling(r, expr);
    expr->kind = EXPR_ARRAY;
    expr->operands = (ExprList){NULL, NULL, 0};
    Symbol *array = bind_symbol(r, &r->unit->arrays, expr, expr->text.bytes);
    array->is_set = array->is_read = true;
}

void resolve_target(Resolver *r, Expr *expr) {
    const Builtin *builtin = expr->has_parentheses ? builtin_find(expr->text.bytes, false,
                                                                  r->dialect, expr->operands.count)
                                                   : NULL;
    if (builtin && (builtin->construct.dialects & r->dialect->member) &&
        r->dialect->reading != READING_RESERVED)
        resolver_fail(r, expr->offset, "expected a variable: %s is a built-in function",
                      expr->text.bytes);
    Symbol *symbol = resolve_storage(r, expr);
    symbol->is_set = true;
    symbol->is_set_by_opening |= is_in_opening(r);
}

static bool resolve_parameter(const Resolver *r, Expr *expr) {
    if (!r->signature || expr->has_parentheses)
        return false;
    uint32_t position = 0;
    FOR_EACH_EXPR (parameter, r->signature->operands) {
        if (strcmp(parameter->text.bytes, expr->text.bytes) == 0) {
            expr->kind = EXPR_PARAMETER;
            expr->index = position;
            return true;
        }
        position++;
    }
    return false;
}

static const Expr *signature_of(const Unit *unit, uint32_t definition) {
    return unit->statements.items[unit->definitions.items[definition].statement].target;
}

static const Function *find_function(const Resolver *r, const char *name) {
    const uint32_t index = names_find(&r->unit->function_index, name);
    return index == NO_INDEX ? NULL : &r->unit->functions.items[index];
}

static bool resolve_function(Resolver *r, Expr *call) {
    const char *name = call->text.bytes;
    const Function *function = find_function(r, name);
    if (!function && match_prefix(name, "FN") && r->dialect->borrows && call->has_parentheses)
        function = find_function(r, name + 2);
    if (!function)
        return false;
    const Expr *first = signature_of(r->unit, function->definitions.items[0]);
    if (!call->has_parentheses && first->operands.count > 0 && r->dialect->borrows)
        return false;
    FOR_EACH_EXPR (argument, call->operands)
        resolve_expr(r, argument, WANT_EITHER);
    call->kind = EXPR_FUNCTION;
    for (uint32_t i = 0; i < function->definitions.count && call->index == NO_INDEX; i++)
        if (same_types(&signature_of(r->unit, function->definitions.items[i])->operands,
                       &call->operands))
            call->index = function->definitions.items[i];
    if (call->index == NO_INDEX)
        resolver_fault(r,
                       first->operands.count == call->operands.count ? BASALT_FAULT_TYPE
                                                                     : BASALT_FAULT_SYNTAX,
                       call->offset, "expected %u argument%s for %.40s, of the types in its DEF",
                       first->operands.count, first->operands.count == 1 ? "" : "s", name);
    return true;
}

static void note_random_range(const Resolver *r, const Expr *call) {
    const Expr *range = call->operands.first;
    const bool is_one = range->kind == EXPR_NUMBER && range->number == 1;
    const bool is_zero = range->kind == EXPR_NUMBER && range->number == 0;
    if (!is_zero)
        use(r, is_one ? SYNTAX_RND_OF_ONE : SYNTAX_RND_OF_RANGE, call);
}

static void resolve_builtin(Resolver *r, Expr *call, const Builtin *builtin) {
    const Trait traits = builtin->construct.traits;
    uint32_t count = 0;
    const Type *type = builtin_parameters(builtin, &count);
    call->kind = EXPR_BUILTIN;
    call->builtin = builtin;
    call->is_text = builtin_gives_text(builtin);
    r->unit->uses |= traits;
    verdict_use(r->unit, r->verdict, &builtin->construct, call->offset);
    if ((traits & RUNS_COMMAND) && r->unit->settings.refuses_commands)
        resolver_fail(r, call->offset, "%s is not allowed in the sandbox", call->text.bytes);
    if (!builtin_takes(builtin, call->operands.count)) {
        count += (traits & FILLS_ONE) != 0;
        uint32_t position = 0;
        FOR_EACH_EXPR (argument, r->dialect->faults_by_statement ? call->operands : (ExprList){0})
            resolve_expr(r, argument,
                         position >= count               ? WANT_EITHER
                         : type[position++] == TYPE_TEXT ? WANT_TEXT
                                                         : WANT_NUMBER);
        fail_in_place(r, call, call->operands, BASALT_FAULT_SYNTAX,
                      arena_format(r->unit->arena, "expected %u argument%s for %s", count,
                                   count == 1 ? "" : "s", call->text.bytes));
        return;
    }
    FOR_EACH_EXPR (argument, call->operands) {
        if (!(traits & (FILLS_ONE | FILLS_PARTS))) {
            resolve_expr(r, argument, *type++ == TYPE_TEXT ? WANT_TEXT : WANT_NUMBER);
        } else if (argument->kind == EXPR_NAME && !argument->is_text) {
            resolve_target(r, argument);
        } else {
            resolver_fail(r, argument->offset, "expected a numeric variable");
        }
    }
    if (traits & MARKS_BY_RANGE)
        note_random_range(r, call);
    if (operation(builtin->op)->operands[0] == TYPE_ARRAY) {
        Symbol *cells = bind_symbol(r, &r->unit->arrays, call, "@");
        cells->is_read = cells->is_set = true;
    }
}

static bool resolve_host_routine(Resolver *r, Expr *call, bool is_statement) {
    const HostRoutines *host = r->unit->settings.host;
    const uint32_t index = host_routine_find(host, call->text, is_statement);
    if (index == NO_INDEX)
        return false;
    const char *signature = host->items[index].signature;
    call->kind = EXPR_HOST;
    call->index = index;
    if (strlen(signature) != call->operands.count) {
        resolver_fail(r, call->offset, "expected %zu argument%s for %s", strlen(signature),
                      strlen(signature) == 1 ? "" : "s", call->text.bytes);
        return true;
    }
    FOR_EACH_EXPR (argument, call->operands)
        resolve_expr(r, argument, *signature++ == 's' ? WANT_TEXT : WANT_NUMBER);
    return true;
}

void resolve_procedure(Resolver *r, Expr *call) {
    if (!resolve_host_routine(r, call, true))
        resolve_builtin(r, call,
                        builtin_find(call->text.bytes, true, r->dialect, call->operands.count));
}

static bool is_programs_own(const Resolver *r, const Expr *expr) {
    const char *name = expr->text.bytes;
    const Names *live = r->unit->settings.live_variables;
    if (expr->has_parentheses)
        return names_find(&r->assigned_arrays, name) != NO_INDEX;
    return names_find(&r->assigned_variables, name) != NO_INDEX ||
           (live && names_find(live, name) != NO_INDEX);
}

// Catches the names that would otherwise pass for a variable or an array that is always 0.
static void check_unassigned(const Resolver *r, Expr *expr) {
    const char *name = expr->text.bytes;
    const char *reason =
        expr->has_parentheses || expr->is_text ? unsupported_reason(expr->text, false) : NULL;
    if (reason)
        verdict_unsupported(r->unit->arena, r->verdict, expr->offset, expr->text, reason);
    else if (match_prefix(name, "FN") && name[2] && (expr->has_parentheses || !r->dialect->borrows))
        fail_in_place(r, expr, (ExprList){0}, BASALT_FAULT_UNDEFINED_FUNCTION,
                      arena_format(r->unit->arena, "function %.40s has no DEF", name));
}

// After `DEF FN area(x)`, only Tinycat means that function by `area(1)`.
static void check_call_without_fn(const Resolver *r, const Expr *expr) {
    const Function *function =
        r->unit->functions.count
            ? find_function(r, arena_format(r->unit->arena, "FN%s", expr->text.bytes))
            : NULL;
    const Expr *signature = function ? signature_of(r->unit, function->definitions.items[0]) : NULL;
    if (signature && signature->is_spaced && r->dialect->reading != READING_RESERVED &&
        signature->operands.count == expr->operands.count)
        use(r, SYNTAX_DEF_FN_NAME, expr);
}

static bool may_be_defined_later(const Resolver *r, const Expr *expr, const Builtin *builtin) {
    if (!r->unit->settings.is_fragment || r->dialect->has_letter_names ||
        unsupported_reason(expr->text, false))
        return false;
    if (builtin)
        return !(builtin->construct.dialects & r->dialect->member) &&
               !(builtin->construct.traits & PRINT_ITEM);
    return match_prefix(expr->text.bytes, "FN") || (r->dialect->borrows && expr->has_parentheses);
}

// A dialect that only borrows the word leaves it free for a variable, where it would take
// arguments.
static bool resolve_service_function(Resolver *r, Expr *expr) {
    const Service *row = service_find(expr->text, false, r->dialect, NULL);
    if (!row ||
        (r->dialect->borrows &&
         (expr->has_parentheses ? !*row->pattern
                                : *row->pattern && !(row->construct.traits & USES_ARGUMENTS))))
        return false;
    match_call(r, expr, false);
    resolve_service(r, expr);
    return true;
}

// Where keywords are reserved, any other word is a name.
static const Builtin *builtin_named(const Resolver *r, const Expr *expr) {
    const Builtin *builtin =
        builtin_find(expr->text.bytes, false, r->dialect, expr->operands.count);
    return builtin && r->dialect->reading == READING_RESERVED &&
                   !dialect_accepts(r->dialect, &builtin->construct)
               ? NULL
               : builtin;
}

static void resolve_name(Resolver *r, Expr *expr, Wanted wanted) {
    if (expr->is_bound) {
        resolve_storage(r, expr)->is_read = true;
        return;
    }
    if (resolve_parameter(r, expr) || resolve_function(r, expr))
        return;
    if (!is_programs_own(r, expr) ||
        (r->dialect->reading == READING_RESERVED && is_reserved_word(expr->text))) {
        if (resolve_host_routine(r, expr, false) || resolve_service_function(r, expr))
            return;
        check_call_without_fn(r, expr);
        const Builtin *builtin = builtin_named(r, expr);
        if (may_be_defined_later(r, expr, builtin)) {
            FOR_EACH_EXPR (argument, expr->operands)
                resolve_expr(r, argument, WANT_EITHER);
            return;
        }
        if (builtin && (expr->has_parentheses || builtin_takes(builtin, 0))) {
            if ((builtin->construct.traits & PRINT_ITEM) && wanted != WANT_PRINT_ITEM)
                resolver_fail(r, expr->offset, "expected a value: %s belongs in PRINT",
                              expr->text.bytes);
            resolve_builtin(r, expr, builtin);
            return;
        }
        check_unassigned(r, expr);
    }
    if (expr->kind != EXPR_FAULT)
        resolve_storage(r, expr)->is_read = true;
}

// A sign and ABS look at the kind of their operand, and may leave a string as it is.
static void leave_string(const Resolver *r, Expr *expr) {
    const Expr *operand = expr->operands.first;
    if (!r->dialect->signs_take_strings || expr->operands.count != 1 || !operand->is_text ||
        !(expr->op == OPERATOR_NEGATE || (expr->kind == EXPR_NAME && same_word(expr->text, "ABS"))))
        return;
    Expr *next = expr->next;
    *expr = *operand;
    expr->next = next;
}

static void resolve_operator(Resolver *r, Expr *expr) {
    Expr *left = expr->operands.first;
    const bool takes_text = expr->op == OPERATOR_ADD || operator_compares(expr->op);
    resolve_expr(r, left, takes_text ? WANT_EITHER : WANT_NUMBER);
    if (left->next)
        resolve_expr(r, left->next, left->is_text ? WANT_TEXT : WANT_NUMBER);
    expr->is_text = left->is_text && expr->op == OPERATOR_ADD;
    if (left->is_text && takes_text)
        use(r, expr->is_text ? SYNTAX_CONCATENATION : SYNTAX_STRING_COMPARISON, expr);
}

static void resolve_bounds(Resolver *r, const Expr *expr) {
    FOR_EACH_EXPR (operand, expr->operands)
        if (expr->kind == EXPR_BOUND && operand == expr->operands.first)
            resolve_array(r, operand);
        else
            resolve_expr(r, operand, WANT_NUMBER);
}

void resolve_expr(Resolver *r, Expr *expr, Wanted wanted) {
    leave_string(r, expr);
    if (is_comparison(expr))
        use(r, SYNTAX_TRUTH_VALUE, expr);
    if (expr->kind == EXPR_NAME)
        resolve_name(r, expr, wanted);
    else if (expr->kind == EXPR_OPERATOR)
        resolve_operator(r, expr);
    else if (expr->kind == EXPR_SERVICE)
        resolve_service(r, expr);
    else if (expr->kind == EXPR_RANGE || expr->kind == EXPR_BOUND)
        resolve_bounds(r, expr);
    require(r, expr, wanted);
}

void resolve_condition(Resolver *r, Expr *expr) {
    if (is_comparison(expr)) {
        resolve_operator(r, expr);
        return;
    }
    use(r, SYNTAX_TRUTH_VALUE, expr);
    resolve_expr(r, expr, WANT_NUMBER);
}
