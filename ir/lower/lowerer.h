// What the parts of the lowering share.
#ifndef BASALT_IR_LOWER_LOWERER_H
#define BASALT_IR_LOWER_LOWERER_H

#include "frontend/analysis/expressions.h"
#include "frontend/analysis/inlining.h"
#include "frontend/analysis/loops.h"
#include "frontend/analysis/returns.h"
#include "frontend/program/tables.h"
#include "ir/analysis/effects.h"
#include "ir/lower/lower_options.h"

// Code that several places jump to, and that jumps back by a number left in `link`.
typedef struct Shared {
    Reg link; // 0 until it is first called
    Label entry;
    uint32_t table;
} Shared;

// A function that is called rather than inlined. Evaluation is never lazy, so a function that
// calls itself can never end, and one set of registers is enough.
typedef struct Routine {
    Shared code;
    Reg *parameters, result, is_running;
    uint32_t size; // with the functions it calls; 0 until measured
} Routine;

// Code that is as long as the list of variables, and so is written only once.
typedef enum Chore {
    CHORE_CLEAR,
    CHORE_LEND,
    CHORE_TAKE_BACK,
    CHORE_OFFER_ALL,
    CHORE_OFFER_COMMON,
    CHORE_OFFER_DEFINITIONS,
    CHORE_COUNT
} Chore;

typedef struct Bounds {
    Reg limit, step;
} Bounds;

typedef struct Dispatcher {
    Reg key; // 0 until it is first used
    Label entry;
} Dispatcher;

typedef struct Lowerer {
    Ir *ir;
    Arena *scratch;
    const Unit *unit;
    const Dialect *dialect;
    LowerOptions options;
    Reg first_variable, first_array;
    Indexes addressed;   // by slot
    uint32_t lent_count; // the numbers among those
    Reg *has_been_set;   // by variable, for those that a SWAP needs to know it of; or NULL
    Reg letter_types;    // 0 unless a statement has variants

    // Expressions
    const Reg *arguments; // of the function whose body is being lowered
    Reg first_temporary;  // of the statement
    Indexes buffers;      // string temporaries, reused by each statement
    uint32_t buffers_used;
    Reg *spares;           // strings, by variable; NULL until one is needed
    Routine *routines;     // by definition
    Indexes called;        // routines that wait for their code
    uint32_t first_branch; // the statements before it run once, in order

    uint32_t last_clearing; // the last statement that may forget the functions
    bool has_called_host;   // since the last statement began

    // Control
    bool is_open; // control may go from any statement to any other
    Loops loops;
    Returns returns;
    uint32_t *address_of; // by statement
    Bounds *bounds;       // by statement
    Dispatcher lines, events, errors, loop_dispatcher, *return_points, again, onwards;
    Label handler;
    // Where loops have frames, an innermost one that no jump enters is sealed. Its NEXT looks at
    // its frame only if a handler has run since its FOR, which sets `is_disturbed`.
    bool *is_sealed; // by opener; or NULL
    Reg is_disturbed;
    Reg *links; // by return group
    Reg depth;  // of the stack of return addresses, if the program uses that
    Shared any_next, chores[CHORE_COUNT];
    Cases *landings;     // by statement: the address of each real call, and where that returns to
    Edges late_jumps;    // instructions whose target is set last, and their statements
    Edges late_switches; // the same for each RETURN's cases, and its group
    const Inlined *inlined; // by statement; NULL for none at all
    uint32_t inlined_depth;
    Label inlined_return;

    // Input
    Tables tables;
    Reg letters[26];
} Lowerer;

static inline const Statement *statement_at(const Lowerer *l, uint32_t index) {
    return &l->unit->statements.items[index];
}

static inline bool keeps_frames(const Lowerer *l) {
    return l->loops.needs_stack || l->options.is_resumable;
}

static inline bool loops_have_frames(const Lowerer *l) {
    return keeps_frames(l) && !l->dialect->has_blocks;
}

// lower.c
BASALT_PRINTF(3, 4) void lower_failure(Lowerer *l, BasaltFault fault, const char *format, ...);
Reg hidden_variable(Lowerer *l, Type type, const char *name);
Instruction *call_shared(Lowerer *l, Shared *shared, Label back);
void begin_expression_scope(Lowerer *l);
// For before a jump, which the statement's temporaries would not outlast.
void hold_temporaries(Lowerer *l);
// Places the statement's label, and its code after that.
void lower_statement(Lowerer *l, uint32_t index);

// lower_expr.c. A number comes back in any type that converts exactly to the dialect's.
Reg lower_value(Lowerer *l, const Expr *expr);
Reg lower_arithmetic(Lowerer *l, Operator op, Reg a, Reg b);
// Rounds or truncates, as the dialect does for subscripts.
Reg lower_index(Lowerer *l, const Expr *expr);
Reg keep_drawn(Lowerer *l, Reg value);
Reg lower_builtin(Lowerer *l, const Expr *call);
Reg lower_host_call(Lowerer *l, const Expr *call);
// The value of a number with or without a sign; else 0.
Reg lower_constant(Lowerer *l, const Expr *expr);

// lower_kinds.c, for a dialect whose numbers have kinds.
enum { SHORT_BITS = 16 };
Reg lower_literal(Lowerer *l, const Expr *literal, double sign);
Reg lower_kind_arithmetic(Lowerer *l, Operator op, Reg a, Reg b);
Reg lower_kind_builtin(Lowerer *l, const Expr *call);
BasaltKind kind_of_value(const Lowerer *l, Reg value);
// Rounds and checks a number for a variable of this type. In another dialect it does nothing.
Reg lower_coercion(Lowerer *l, Reg value, Type type);
// The next value of a FOR's counter.
Reg lower_stepped(Lowerer *l, Reg counter, Reg step);
// A small whole number, checked to be in the range.
Reg lower_ranged(Lowerer *l, const Expr *expr, int lowest, int highest);

static inline Type type_of_name(const Lowerer *l, const Expr *name) {
    return dialect_type_of(l->dialect, name->text.bytes);
}

// INT, FIX and ABS.
Reg lower_keeping_kind(Lowerer *l, const Expr *call, Reg argument);

// lower_longs.c
Reg lower_long_arithmetic(Lowerer *l, Operator op, Reg a, Reg b);
Reg lower_long_builtin(Lowerer *l, const Expr *call);
// As lower_coercion, in any dialect that has kinds.
Reg lower_to_kind(Lowerer *l, Reg value, BasaltKind kind);
// Tells a new register what its integer is.
Reg with_kind(const Lowerer *l, Reg value, BasaltKind kind);

// lower_arrays.c
Reg lower_from_lowest(Lowerer *l, const Expr *element, uint32_t dimension, Reg subscript);
Reg lower_bound_function(Lowerer *l, const Expr *call);
void lower_lasting_dim(Lowerer *l, const Statement *statement);
void lower_stashing(Lowerer *l, const Statement *statement);

// lower_service.c
Reg lower_service(Lowerer *l, const Expr *call);

// lower_swap.c
void find_swapped(Lowerer *l);
void note_set_variables(Lowerer *l, const Statement *statement);
void lower_swap(Lowerer *l, const Statement *statement);

// lower_names.c
void bind_addressed(Lowerer *l);
void do_chore(Lowerer *l, Chore chore);
void finish_chores(Lowerer *l);
void offer_if_named(Lowerer *l, Reg text);

// lower_trap.c
void lower_trap_entry(Lowerer *l);
void lower_handler(Lowerer *l, const Statement *statement);
void lower_resume(Lowerer *l, uint32_t index);
void lower_poll(Lowerer *l, uint32_t index);
// For where an event's handler has returned.
void lower_event_end(Lowerer *l);
void finish_traps(Lowerer *l);

Reg lower_logic(Lowerer *l, const Expr *expr);
void lower_branch(Lowerer *l, const Expr *condition, bool when, Label target);
void lower_comparison_branch(Lowerer *l, Operator op, Reg a, Reg b, bool when, Label target);

// lower_storage.c. An Access is a variable, or an element whose subscripts have been evaluated.
typedef struct Access {
    const Expr *expr;
    Reg base;
    const Reg *subscripts; // NULL for a variable
} Access;

void create_storage(Lowerer *l);
void declare_arrays(Lowerer *l);
void lower_clearing(Lowerer *l);
Access lower_access(Lowerer *l, const Expr *expr);
Reg lower_load(Lowerer *l, const Expr *expr);
Reg lower_offset(Lowerer *l, const Access *access);
Reg lower_fetch(Lowerer *l, const Access *access);
// For an array that is named as a whole.
void require_array(Lowerer *l, const Expr *array);
void lower_erase(Lowerer *l, const Statement *statement);
void lower_store(Lowerer *l, const Access *access, Reg value);
void lower_let(Lowerer *l, const Statement *statement);
void lower_dim(Lowerer *l, const Statement *statement);

// lower_join.c
Reg take_buffer(Lowerer *l);
Reg lower_concatenation(Lowerer *l, const Expr *expr);
void lower_assignment(Lowerer *l, const Access *access, const Expr *value);

// lower_function.c
void prepare_functions(Lowerer *l);
Reg lower_call(Lowerer *l, const Expr *call);
void lower_definition(Lowerer *l, const Statement *statement);
void finish_functions(Lowerer *l);

void lower_print(Lowerer *l, const Statement *statement);
void lower_input(Lowerer *l, const Statement *statement);
void lower_read(Lowerer *l, const Statement *statement);
void lower_restore(Lowerer *l, const Statement *statement);
void lower_procedure(Lowerer *l, const Expr *call);

// lower_jump.c
void lower_jump(Lowerer *l, uint32_t index);
void lower_on(Lowerer *l, uint32_t index);
// Sets the dispatcher's key, and makes it if this is the first use.
void set_dispatcher(Lowerer *l, Dispatcher *dispatcher, const char *name, Reg key);
void finish_jumps(Lowerer *l);

// lower_call.c
// `callee` is NO_INDEX for a computed one. The jump to it must follow, and then lower_landing.
void open_subroutine(Lowerer *l, uint32_t index, uint32_t callee);
void lower_landing(Lowerer *l, uint32_t index);
void lower_gosub(Lowerer *l, uint32_t index, uint32_t callee);
void lower_return(Lowerer *l, uint32_t index);
void finish_returns(Lowerer *l);

// lower_loop.c
void find_sealed_loops(Lowerer *l);
void lower_for(Lowerer *l, uint32_t index);
void lower_next(Lowerer *l, uint32_t index);
void lower_do(Lowerer *l, uint32_t index);
void lower_loop(Lowerer *l, uint32_t index);
// Where loops have no frames, these keep the bounds of those that are open across a recursive call.
bool has_bounds_to_keep(Lowerer *l, uint32_t call);
void push_bounds(Lowerer *l, uint32_t call);
void pop_bounds(Lowerer *l, uint32_t call);
void finish_loops(Lowerer *l);

#endif
