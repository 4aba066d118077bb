// The module comes first and then each procedure, which is the order that QBasic saves them in.
#include "frontend/binding/bind.h"
#include "frontend/binding/binder.h"
#include "frontend/structured/reader.h"
#include "support/ascii.h"

static void bind_block(Binder *b, NodeList block);

const Routine *scope_of_labels(const Module *module, const Routine *routine, const Node *node) {
    const bool is_own = node->kind == NODE_RESTORE && node->list.first &&
                        names_find(&routine->label_index, node->list.first->text.bytes) != NO_INDEX;
    return is_own || node->kind <= NODE_ON_GOSUB ? routine : module->main;
}

static void add_routine(Binder *b, Routine *routine) {
    Module *module = b->module;
    const Routine *former = find_routine(b, routine->name);
    if (former && routine->is_defined)
        binder_fail(b, b->node->target->offset, "Duplicate definition: %.40s", routine->name);
    if (is_function_word(routine->header->target->text))
        binder_fail(b, b->node->target->offset, "expected a name: %s is a reserved word",
                    routine->name);
    if (former)
        return;
    routine->number = PUSH(b->arena, module->routines, routine);
    names_put(b->arena, &module->routine_index, routine->name, routine->number);
}

// The number before SUB belongs to the procedure too.
static void share_label(Binder *b, const Node *label, Routine *routine) {
    Node *copy = NEW(b->arena, Node);
    *copy = *label;
    copy->target = copy_expr(b->arena, label->target);
    copy->next = routine->body.first;
    routine->body.first = copy;
}

// Labels and routines may be named before they are defined.
static void collect_definitions(Binder *b, Routine *routine, NodeList block) {
    FOR_EACH_NODE (node, block) {
        b->node = node;
        routine->size++;
        if (node->kind == NODE_LABEL && node->next && node->next->kind == NODE_ROUTINE &&
            node->next->location.line == node->location.line)
            share_label(b, node, node->next->routine);
        if (node->kind == NODE_LABEL) {
            if (names_find(&routine->label_index, node->target->text.bytes) != NO_INDEX)
                binder_fail(b, node->location.offset, "Duplicate label: %.40s",
                            node->target->text.bytes);
            node->target->index = PUSH(b->arena, routine->labels, node);
            names_put(b->arena, &routine->label_index, node->target->text.bytes,
                      node->target->index);
        } else if (node->kind == NODE_ROUTINE) {
            add_routine(b, node->routine);
            collect_definitions(b, node->routine, node->routine->body);
        }
        collect_definitions(b, routine, node->body);
    }
}

static void bind_labels(Binder *b, const Node *node) {
    const Routine *scope = scope_of_labels(b->module, b->routine, node);
    FOR_EACH_EXPR (label, node->list) {
        const bool is_none = label->kind == EXPR_NUMBER && label->number == 0 &&
                             node->kind >= NODE_ON_ERROR && node->kind <= NODE_RESUME &&
                             node->kind != NODE_RESTORE;
        label->index = is_none ? NO_INDEX : names_find(&scope->label_index, label->text.bytes);
        if (label->index == NO_INDEX && !is_none)
            binder_fail(b, label->offset, "Label not defined: %.40s", label->text.bytes);
        b->module->has_resume_label |= node->kind == NODE_RESUME && !is_none;
    }
    const bool is_in_procedure = b->routine != b->module->main;
    if (is_in_procedure && node->list.first && node->kind == NODE_RETURN)
        binder_fail(b, node->location.offset, "RETURN to a label is illegal in a procedure");
    if (is_in_procedure && !b->routine->open_gosubs &&
        (node->kind == NODE_GOSUB || node->kind == NODE_ON_GOSUB)) {
        b->routine->open_gosubs =
            new_variable(b, b->routine, "0OPEN", type_of_kind(BASALT_KIND_LONG));
        b->routine->is_leaving =
            new_variable(b, b->routine, "0LEAVING", type_of_kind(BASALT_KIND_INTEGER));
        b->routine->open_gosubs->is_static = b->routine->is_leaving->is_static = false;
    }
}

static void bind_number(Binder *b, Expr *expr) {
    if (!expr)
        return;
    bind_value(b, expr);
    require_kind(b, expr, false);
}

static void require_alike(Binder *b, const Expr *first, const Expr *second) {
    if (!types_agree(reference_of(b->module, first)->type, reference_of(b->module, second)->type))
        binder_fail(b, second->offset, "Type mismatch: expected two variables of one type");
}

static void bind_let(Binder *b, const Node *node) {
    bind_reference(b, node->target, IS_WRITTEN);
    if (is_record(reference_of(b->module, node->target)->type)) {
        bind_reference(b, node->value, IS_READ);
        require_alike(b, node->target, node->value);
    } else {
        bind_value(b, node->value);
        require_kind(b, node->value, node->target->is_text);
    }
}

// LSET of one record to another copies its bytes, whatever their types.
static void bind_statement(Binder *b, Node *node) {
    Expr *target = node->target->operands.first, *source = node->target->operands.last;
    if (same_word(node->target->text, "LSET") && node->target->operands.count == 3 &&
        names_variable(b, target) && names_variable(b, source)) {
        Expr *probe = copy_expr(b->arena, target);
        bind_reference(b, probe, IS_WRITTEN);
        if (is_record(reference_of(b->module, probe)->type)) {
            bind_reference(b, source, IS_READ);
            *node = (Node){.kind = NODE_LET,
                           .location = node->location,
                           .is_in_handler = node->is_in_handler,
                           .target = probe,
                           .value = source,
                           .next = node->next};
            return;
        }
    }
    bind_service(b, node->target, true);
}

// What is in a library, or is machine code, can only be missed when it is called.
static Routine *imply_routine(Binder *b, const Node *call) {
    Routine *routine = NEW(b->arena, Routine);
    *routine =
        (Routine){.kind = ROUTINE_SUB, .name = spelling_of(b, call->target).base, .header = call};
    if (!b->module->has_missing_include &&
        !is_listed(call->target->text, "ABSOLUTE INTERRUPT INTERRUPTX INT86OLD INT86XOLD"))
        binder_fail(b, call->target->offset, "Subprogram not defined: %.40s", routine->name);
    add_routine(b, routine);
    return routine;
}

static void bind_subroutine_call(Binder *b, const Node *node) {
    Routine *callee = node->target->kind == EXPR_NAME
                          ? find_routine(b, spelling_of(b, node->target).base)
                          : b->module->main;
    if (callee && callee->kind != ROUTINE_SUB)
        binder_fail(b, node->target->offset, "expected a SUB, or '=' after a variable");
    else
        bind_call(b, node->target, callee ? callee : imply_routine(b, node));
}

static void check_declare(Binder *b, const Node *node) {
    const Routine *routine = find_routine(b, node->routine->name);
    const Declaration *item = node->declarations.first;
    if (routine->kind != node->routine->kind)
        binder_fail(b, node->target->offset, "Duplicate definition: %.40s is declared otherwise",
                    routine->name);
    if (!routine->is_defined)
        return;
    if (node->declarations.count != routine->parameters.count)
        binder_fail(b, node->target->offset, "Argument-count mismatch: %.40s takes %u",
                    routine->name, routine->parameters.count);
    for (uint32_t i = 0; item && i < routine->parameters.count; i++, item = item->next)
        routine->parameters.items[i]->is_by_value |=
            item->is_by_value && !routine->parameters.items[i]->is_array;
}

// The limit and the step are read once, so each that may change gets a variable.
static void bind_for(Binder *b, Node *node) {
    bind_reference(b, node->target, IS_READ | IS_WRITTEN);
    const Reference counter = *reference_of(b->module, node->target);
    const Expr *named = node->closer->target;
    if (node->target->is_text || is_record(counter.type))
        binder_fail(b, node->target->offset, "Type mismatch: expected a numeric variable");
    if (named && strcmp(spelling_of(b, named).base, spelling_of(b, node->target).base) != 0)
        module_fail(b->module, node->closer->location.line, named->offset,
                    "NEXT without FOR: the open loop is on %.40s", node->target->text.bytes);
    bind_number(b, node->value);
    Variable **holder = node->bounds;
    FOR_EACH_EXPR (bound, node->list) {
        bind_number(b, bound);
        fold_constant(b, bound);
        *holder = new_variable(b, b->routine == b->module->main ? NULL : b->routine,
                               arena_format(b->arena, "%u%s", b->module->variables.count,
                                            holder == node->bounds ? "LIMIT" : "STEP"),
                               counter.type);
        (*holder)->is_static = false;
        (*holder)->is_hidden = true;
        holder++;
    }
}

static void bind_loop(Binder *b, Node *node) {
    if (node->kind == NODE_FOR)
        bind_for(b, node);
    else
        bind_number(b, node->value);
    PUSH(b->arena, b->loops, node);
    bind_block(b, node->body);
    b->loops.count--;
    node->closer->is_in_handler = node->is_in_handler;
    b->node = node->closer;
    bind_number(b, node->closer->value);
    if (node->kind == NODE_LOOP && node->value && node->closer->value)
        binder_fail(b, node->closer->location.offset,
                    "a loop has its condition at DO or at LOOP, not at both");
}

static void bind_choice(Binder *b, const Node *node) {
    if (node->value)
        bind_value(b, node->value);
    FOR_EACH_NODE (arm, node->body) {
        b->node = arm;
        FOR_EACH_EXPR (test, arm->list) {
            const bool has_parts =
                node->value && (test->kind == EXPR_RANGE ||
                                (test->kind == EXPR_OPERATOR && operator_compares(test->op) &&
                                 test->operands.count == 1));
            for (Expr *part = has_parts ? test->operands.first : test; part;
                 part = has_parts ? part->next : NULL) {
                bind_value(b, part);
                require_kind(b, part, node->value && node->value->is_text);
            }
        }
        bind_block(b, arm->body);
    }
}

static void check_exit(Binder *b, const Node *node) {
    static const char *const routines[] = {[ROUTINE_MAIN] = "",
                                           [ROUTINE_SUB] = "SUB",
                                           [ROUTINE_FUNCTION] = "FUNCTION",
                                           [ROUTINE_DEF] = "DEF"};
    const char *block = node->word + strlen("EXIT ");
    bool is_inside = strcmp(block, routines[b->routine->kind]) == 0;
    for (uint32_t i = 0; i < b->loops.count; i++)
        is_inside |= strcmp(b->loops.items[i]->word, block) == 0;
    if (!is_inside)
        binder_fail(b, node->location.offset, "%s is not within %s", node->word, block);
}

static void bind_option(Binder *b, const Node *node) {
    if (node->value->number != 0 && node->value->number != 1)
        binder_fail(b, node->value->offset, "expected 0 or 1 after OPTION BASE");
    else if (b->has_option || (b->has_array && node->value->number != b->module->base))
        binder_fail(b, node->location.offset,
                    "Array already dimensioned: OPTION BASE comes once, before any array");
    else
        b->module->base = (int32_t)node->value->number;
    b->has_option = true;
}

static void bind_list(Binder *b, const Node *node) {
    FOR_EACH_EXPR (item, node->list) {
        if (node->kind == NODE_ERASE)
            bind_array(b, item, IS_WRITTEN);
        else if (node->kind == NODE_READ || node->kind == NODE_SWAP)
            bind_reference(b, item, node->kind == NODE_READ ? IS_WRITTEN : IS_READ | IS_WRITTEN);
        else
            bind_value(b, item);
        if (node->kind == NODE_READ && is_record(reference_of(b->module, item)->type))
            binder_fail(b, item->offset, "Type mismatch: READ takes no record");
    }
    if (node->kind == NODE_SWAP)
        require_alike(b, node->list.first, node->list.last);
}

static void bind_node(Binder *b, Node *node) {
    b->node = node;
    switch (node->kind) {
    case NODE_LET: bind_let(b, node); break;
    case NODE_SERVICE: bind_statement(b, node); break;
    case NODE_CALL: bind_subroutine_call(b, node); break;
    case NODE_DECLARATION: bind_declarations(b, node); break;
    case NODE_CONST: bind_constant(b, node); break;
    case NODE_OPTION: bind_option(b, node); break;
    case NODE_TYPE: define_type(b, node); break;
    case NODE_IF:
    case NODE_SELECT: bind_choice(b, node); break;
    case NODE_FOR:
    case NODE_LOOP: bind_loop(b, node); break;
    case NODE_EXIT: check_exit(b, node); break;
    case NODE_PRINT:
        bind_number(b, node->target);
        if (node->value)
            bind_value(b, node->value);
        bind_list(b, node);
        break;
    case NODE_READ:
    case NODE_ERASE:
    case NODE_SWAP:
    case NODE_END: bind_list(b, node); break;
    default:
        if (!node_lists_labels(node))
            break;
        bind_labels(b, node);
        bind_number(b, node->kind == NODE_ON_EVENT ? node->target->operands.first : node->value);
    }
}

static void bind_block(Binder *b, NodeList block) {
    FOR_EACH_NODE (node, block)
        if (!node->is_bound)
            bind_node(b, node);
}

// A procedure's parameters may be of any TYPE in the module, and that may need its constants.
static void bind_types_first(Binder *b) {
    const Node *last_type = NULL;
    FOR_EACH_NODE (node, b->module->main->body)
        last_type = node->kind == NODE_TYPE ? node : last_type;
    for (Node *node = b->module->main->body.first; last_type && node != last_type->next;
         node = node->next)
        if (node->kind == NODE_TYPE || node->kind == NODE_CONST) {
            bind_node(b, node);
            node->is_bound = true;
        }
}

static void visit_declares(Binder *b, NodeList block, void (*visit)(Binder *, const Node *)) {
    FOR_EACH_NODE (node, block) {
        b->node = node;
        if (node->kind == NODE_DECLARE)
            visit(b, node);
        visit_declares(b, node->kind == NODE_ROUTINE ? node->routine->body : node->body, visit);
    }
}

static void add_declared(Binder *b, const Node *node) {
    add_routine(b, node->routine);
}

void bind_module(Module *module, uint32_t opening_scope) {
    Routine *main = module->main;
    Binder b = {.module = module, .arena = module->arena, .routine = main};
    main->is_defined = main->is_called = true;
    main->name = "";
    PUSH(b.arena, module->routines, main);
    module->handlers = NEW(b.arena, Routine);
    module->handlers->number = PUSH(b.arena, module->routines, module->handlers);
    bind_types_first(&b);
    collect_definitions(&b, main, main->body);
    collect_definitions(&b, main, module->opening);
    visit_declares(&b, main->body, add_declared);
    find_handler_code(module);
    const uint32_t count = module->routines.count;
    for (uint32_t i = FIRST_PROCEDURE; i < count; i++)
        bind_signature(&b, module->routines.items[i]);
    visit_declares(&b, main->body, check_declare);
    for (uint32_t i = 0; i < count; i++) {
        b.routine = module->routines.items[i];
        bind_block(&b, b.routine->body);
    }
    b.routine = module->opening_scope = module->routines.items[opening_scope];
    module->opening_variables = module->variables.count;
    bind_block(&b, module->opening);
    check_dotted_names(&b);
    spread_usage(module);
    note_idle_names(module);
}
