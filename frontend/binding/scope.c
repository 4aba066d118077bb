// A scope's key is a name with its mark, or alone if AS gave its type. That of an array then has
// '(', and that of a constant '='.
#include "frontend/binding/binder.h"
#include "frontend/structured/reader.h"
#include "support/ascii.h"

Spelling spelling_of(const Binder *b, const Expr *name) {
    const size_t length = strcspn(name->text.bytes, "%&!#$");
    return (Spelling){arena_copy(b->arena, name->text.bytes, length), name->text.bytes[length],
                      name->has_parentheses, name->offset};
}

Routine *find_routine(const Binder *b, const char *base) {
    const uint32_t index = names_find(&b->module->routine_index, base);
    return index == NO_INDEX ? NULL : b->module->routines.items[index];
}

static Variable *find_key(const Binder *b, const Routine *routine, const char *base,
                          const char *mark, const char *ending) {
    const uint32_t index =
        names_find(&routine->scope, arena_format(b->arena, "%s%s%s", base, mark, ending));
    return index == NO_INDEX ? NULL : b->module->variables.items[index];
}

static const char *mark_of(const DataType *type) {
    return type->leaves.items->kind == BASALT_KIND_SINGLE ? "!"
                                                          : mark_of_kind(type->leaves.items->kind);
}

Variable *find_in_scope(const Binder *b, const Routine *routine, Spelling name) {
    const char *ending = name.is_array ? "(" : "";
    Variable *declared = find_key(b, routine, name.base, "", ending);
    return declared ? declared
                    : find_key(b, routine, name.base, mark_of(type_of_spelling(b, name)), ending);
}

Variable *find_constant(const Binder *b, Spelling name) {
    Variable *own = name.is_array ? NULL : find_key(b, b->routine, name.base, "", "=");
    if (own || name.is_array || find_in_scope(b, b->routine, name))
        return own;
    return find_key(b, b->module->main, name.base, "", "=");
}

// A DEF FN sees all that the module has.
Variable *find_variable(Binder *b, Spelling name) {
    Variable *variable = find_in_scope(b, b->routine, name);
    if (!variable) {
        variable = find_in_scope(b, b->module->main, name);
        variable =
            variable && (variable->is_shared || b->routine->kind == ROUTINE_DEF) ? variable : NULL;
    }
    if (variable && name.mark && !types_agree(variable->type, type_of_spelling(b, name)))
        binder_fail(b, name.offset, "Duplicate definition: %.40s was declared AS another type",
                    name.base);
    return variable;
}

Variable *new_variable(Binder *b, Routine *owner, const char *name, const DataType *type) {
    Variable *variable = NEW(b->arena, Variable);
    *variable = (Variable){.name = name,
                           .type = type,
                           .owner = owner,
                           .first_use = b->node->location,
                           .number = b->module->variables.count,
                           .is_static = owner && owner->is_static};
    PUSH(b->arena, b->module->variables, variable);
    if (owner)
        PUSH(b->arena, owner->locals, variable);
    return variable;
}

void enter_variable(Binder *b, Routine *routine, Variable *variable) {
    names_put(
        b->arena, &routine->scope,
        arena_format(b->arena, "%s%s%s", variable->name,
                     variable->is_declared_as || variable->constant ? "" : mark_of(variable->type),
                     variable->constant   ? "="
                     : variable->is_array ? "("
                                          : ""),
        variable->number);
}

// A variable and an array of one name may differ only where neither is spelt out as another type.
static bool clashes(const Binder *b, const Routine *routine, Spelling name, const DataType *type,
                    bool is_declared_as) {
    const Variable *twin = find_key(b, routine, name.base, "", name.is_array ? "" : "(");
    bool has_namesake = false;
    for (const char *mark = "%&!#$"; is_declared_as && *mark; mark++)
        has_namesake |= find_key(b, routine, name.base, (char[]){*mark, '\0'},
                                 name.is_array ? "(" : "") != NULL;
    return has_namesake ||
           (twin && (is_declared_as || name.mark) && !types_agree(twin->type, type));
}

Variable *declare_variable(Binder *b, Routine *routine, Spelling name, const DataType *type,
                           bool is_declared_as) {
    const Routine *namesake = find_routine(b, name.base);
    const char *written = arena_format(b->arena, "%s%.1s", name.base, &name.mark);
    if (is_function_word(text_of(written)))
        binder_fail(b, name.offset, "expected a variable: %s is a reserved word", written);
    else if (match_prefix(name.base, "FN") && name.base[2])
        binder_fail(b, name.offset,
                    "Function not defined: %.40s, and no variable may start with FN", name.base);
    else if ((namesake && (namesake->kind != ROUTINE_SUB || name.mark != '$')) ||
             clashes(b, routine, name, type, is_declared_as))
        binder_fail(b, name.offset, "Duplicate definition: %.40s", name.base);
    Variable *variable =
        new_variable(b, routine == b->module->main ? NULL : routine, name.base, type);
    variable->first_use.offset = name.offset;
    variable->is_array = name.is_array;
    variable->is_declared_as = is_declared_as;
    enter_variable(b, routine, variable);
    return variable;
}

void note_usage(Binder *b, Variable *variable, Usage usage) {
    Routine *routine = b->node->is_in_handler ? b->module->handlers : b->routine;
    variable->usage |= usage;
    if (!is_automatic(variable))
        PUSH(b->arena, routine->mentions, (Mention){variable, usage});
}

static void check_dotted_name(Binder *b, const Names *records, const char *name,
                              Location location) {
    const char *dot = strchr(name, '.');
    if (dot && names_find(records, arena_copy(b->arena, name, (size_t)(dot - name))) != NO_INDEX)
        module_fail(b->module, location.line, location.offset,
                    "Identifier cannot include period: %.40s starts with the name of a record",
                    name);
}

void check_dotted_names(Binder *b) {
    const Module *module = b->module;
    Names records = {0};
    for (uint32_t i = 0; i < module->variables.count; i++)
        if (is_record(module->variables.items[i]->type) && !module->variables.items[i]->is_array)
            names_put(b->arena, &records, module->variables.items[i]->name, i);
    for (uint32_t i = 0; i < module->variables.count; i++)
        check_dotted_name(b, &records, module->variables.items[i]->name,
                          module->variables.items[i]->first_use);
    for (uint32_t i = FIRST_PROCEDURE; i < module->routines.count; i++)
        check_dotted_name(b, &records, module->routines.items[i]->name,
                          module->routines.items[i]->header->location);
}
