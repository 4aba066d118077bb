// What the parts of the expander share.
//
// A block becomes jumps, a record one variable for each of its leaves, and a procedure a
// subroutine whose variables have its name before theirs. See docs/architecture.md.
#ifndef BASALT_FRONTEND_EXPANSION_EXPANDER_H
#define BASALT_FRONTEND_EXPANSION_EXPANDER_H

#include "frontend/binding/bind.h"
#include "frontend/syntax/build.h"

typedef uint32_t Mark; // a place to jump to

// Where a value is kept.
typedef struct Place {
    const Variable *variable; // NULL for one of the expander's own
    const char *name;
    const DataType *whole, *type; // of the variable, and of the part
    uint32_t first_leaf;
    ExprList subscripts;
    bool is_array, is_whole_array;
} Place;

// A copy of a routine, for calls that bind its parameters to the same places.
typedef struct Instance {
    const Routine *routine;
    bool is_for_handlers; // it has its own variables, since it may interrupt another copy
    Place *bound;         // by parameter; with no name where it has a variable of its own
    Mark entry, exit, first_label;
} Instance;

typedef struct OpenLoop {
    const char *word;
    Mark exit;
} OpenLoop;

typedef struct Expander {
    Module *module;
    Unit *unit;
    Arena *arena;
    VECTOR(Instance *) instances;
    Names instance_index;
    uint32_t *copies; // by routine
    uint32_t growth_left;
    const Instance *instance;
    const Node *node;
    Location location;
    uint32_t last_line;
    bool is_rest;  // a statement of this node has been written
    Indexes marks; // the statement at each
    VECTOR(OpenLoop) loops;
    ExprList held; // the temporaries of this node
    uint32_t temporary_count;
    ExprList stacks; // the arrays that recursions save variables in
    Mark preparation, first_datum;
    bool has_overflowed;
    bool is_interrupting; // a program that has stopped, as a handler would
} Expander;

// flat.c
Mark new_marks(Expander *x, uint32_t count);
void place_mark(Expander *x, Mark mark);
void begin_node(Expander *x, const Node *node, Location location);
// The pointer lasts until the next one.
Statement *emit(Expander *x, StatementKind kind);
void emit_poll(Expander *x);
void emit_let(Expander *x, const Expr *target, const Expr *value);
// Adds a constant to a variable.
void emit_step(Expander *x, const Expr *variable, int step);
void emit_jump(Expander *x, StatementKind kind, Mark mark);
void emit_unless(Expander *x, const Expr *condition, Mark mark);
void emit_if(Expander *x, const Expr *condition, Mark mark);
void emit_fault(Expander *x, BasaltFault fault, const char *message);
void emit_service(Expander *x, const char *word, ExprList parts);
Expr *flat_number(Expander *x, double number, BasaltKind kind);
Expr *flat_text(Expander *x, BasaltText text);
Expr *flat_line(Expander *x, Mark mark);
Expr *flat_operation(Expander *x, Operator op, const Expr *left, const Expr *right);
Expr *flat_call(Expander *x, const char *word, ExprList arguments);
Expr *flat_variable(Expander *x, const char *name, BasaltKind kind);
// A list of copies; it ends at the first NULL.
#define FLAT_LIST(x, ...) flat_list(x, (const Expr *const[]){__VA_ARGS__, NULL})
ExprList flat_list(Expander *x, const Expr *const *items);

// places.c
Place place_of_variable(Expander *x, const Instance *instance, const Variable *variable);
// With `is_lasting`, its subscripts keep their values whatever runs next.
Place place_of_reference(Expander *x, const Expr *reference, bool is_lasting);
const char *prefix_of(const Expander *x, const Instance *instance);
Expr *leaf_of(Expander *x, const Place *place, uint32_t leaf);
Expr *new_temporary(Expander *x, BasaltKind kind);
// A constant, or a temporary that is given the value now.
Expr *hold(Expander *x, Expr *value, BasaltKind kind);
Expr *expand_value(Expander *x, const Expr *expr);
ExprList expand_list(Expander *x, ExprList list);
bool has_call(const Expr *expr);

// calls.c. Returns a function's result.
Expr *expand_call(Expander *x, const Expr *call);
Instance *plain_instance(Expander *x, const Routine *routine);
// Counts a GOSUB that RESUME may have to close.
void emit_gosub(Expander *x, Statement call);
Expr *open_calls(Expander *x);
Expr *recursion_depth(Expander *x);

// missing.c: a call of a routine that the program does not define.
Expr *expand_missing(Expander *x, const Expr *call);

// records.c
void expand_let(Expander *x, const Node *node);
void expand_swap(Expander *x, const Node *node);
// GET or PUT of a variable.
void expand_transfer(Expander *x, const Expr *call);

// storage.c
void expand_dim(Expander *x, const Node *node);
void expand_erase(Expander *x, const Node *node);
// What a call does first: it makes its variables anew.
void emit_entrance(Expander *x);
// The subroutine that makes static arrays and fixed strings, and the DATA after it.
void emit_preparation(Expander *x);

// exports.c
void emit_exports(Expander *x);

// statements.c
void expand_block(Expander *x, NodeList block);

#endif
