// What the parts of the binder share. It gives each name its variable, constant or routine, and
// each expression its kind.
#ifndef BASALT_FRONTEND_BINDING_BINDER_H
#define BASALT_FRONTEND_BINDING_BINDER_H

#include "frontend/structured/module.h"

typedef struct Binder {
    Module *module;
    Arena *arena;
    Routine *routine;
    const Node *node;
    VECTOR(const Node *) loops; // those that are open
    uint32_t common_count;
    bool has_option, has_array;
} Binder;

#define binder_fail(b, offset, ...)                                                                \
    module_fail((b)->module, (b)->node->location.line, offset, __VA_ARGS__)

// A name as it is written, in its parts.
typedef struct Spelling {
    const char *base;
    char mark; // or 0
    bool is_array;
    uint32_t offset;
} Spelling;

// types.c
const DataType *type_of_kind(BasaltKind kind);
// By its mark, or else by the DEFtypes.
const DataType *type_of_spelling(const Binder *b, Spelling name);
const DataType *type_of_declaration(Binder *b, const Declaration *declaration);
bool types_agree(const DataType *a, const DataType *b);
void define_type(Binder *b, const Node *node);
// Follows fields, each after a dot, from what the reference names.
void select_fields(Binder *b, Reference *reference, const char *path, uint32_t offset);

// scope.c
Spelling spelling_of(const Binder *b, const Expr *name);
Routine *find_routine(const Binder *b, const char *base);
Variable *find_constant(const Binder *b, Spelling name);
// In the routine's own scope, or among what it shares. NULL if there is none.
Variable *find_variable(Binder *b, Spelling name);
Variable *find_in_scope(const Binder *b, const Routine *routine, Spelling name);
// With no owner, for the module.
Variable *new_variable(Binder *b, Routine *owner, const char *name, const DataType *type);
void enter_variable(Binder *b, Routine *routine, Variable *variable);
Variable *declare_variable(Binder *b, Routine *routine, Spelling name, const DataType *type,
                           bool is_declared_as);
void note_usage(Binder *b, Variable *variable, Usage usage);
// No name may look like a field of a record, in whatever scope that is.
void check_dotted_names(Binder *b);

// declarations.c
void bind_declarations(Binder *b, Node *node);
void bind_constant(Binder *b, const Node *node);
void bind_signature(Binder *b, Routine *routine);
// For an array that is used with no DIM.
void give_default_bounds(Binder *b, Variable *array, uint32_t offset);

// bind_expr.c
void bind_value(Binder *b, Expr *expr);
// A variable, an element or a record.
void bind_reference(Binder *b, Expr *expr, Usage usage);
// An array by its name alone, or with empty parentheses.
void bind_array(Binder *b, Expr *expr, Usage usage);
void bind_call(Binder *b, Expr *call, Routine *callee);
// Whether the name is of a variable, and not of a constant or a function.
bool names_variable(Binder *b, const Expr *expr);
void make_reference(Binder *b, Expr *expr, Reference reference);
void require_kind(Binder *b, const Expr *expr, bool wants_text);

// bind_builtin.c
void bind_builtin(Binder *b, Expr *call);
void bind_service(Binder *b, Expr *call, bool is_statement);

// constants.c. Makes a literal of a bound expression, and returns whether it could.
bool fold_constant(Binder *b, Expr *expr);
void convert_constant(Binder *b, Expr *literal, BasaltKind kind);

// usage.c
void find_handler_code(Module *module);
void spread_usage(Module *module);
void note_idle_names(Module *module);

#endif
