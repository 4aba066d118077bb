// What the reference evaluator's expressions and statements share.
#ifndef BASALT_TESTS_REFERENCE_EVALUATOR_H
#define BASALT_TESTS_REFERENCE_EVALUATOR_H

#include "frontend/syntax/ast.h"
#include "runtime/core/context.h"

// Every number is held as a double, which is exact for each of these.
typedef enum Kind { DOUBLE, FLOAT, INTEGER, TEXT } Kind;

typedef struct Value {
    Kind kind;
    double number;
    BasaltText text;
} Value;

// A variable is an array of rank 0.
typedef struct Store {
    uint32_t rank, extents[4];
    Value *values;
} Store;

typedef struct Open {
    uint32_t statement; // a FOR, DO, WHILE or GOSUB
    Value limit, step;
} Open;

typedef struct Evaluator {
    Arena *arena;
    const Unit *unit;
    Dialects dialect;
    BasaltRuntime rt;
    Buffer out, err;
    const char *input;

    uint32_t current, next; // statements
    Names store_index, definitions;
    VECTOR(Store *) stores;
    VECTOR(Open) open;
    bool base_is_one;
    uint8_t last_row[8][640]; // the pixels that no PRINT or scrolling reaches, in SCREEN 8
    uint8_t memory[65536];
    double handler; // a line, or 0
    bool is_handling;
    uint32_t failed, blamed; // statements
    int32_t error_line;
    BasaltFault fault;

    const Expr *signature; // of the function being evaluated, or NULL
    const Value *arguments;
} Evaluator;

static inline bool is(const Evaluator *e, Dialects dialects) {
    return e->dialect & dialects;
}

_Noreturn void fail(Evaluator *e, BasaltFault fault);
void complain(Evaluator *e, const char *severity);

Value number(const Evaluator *e, double x);
Value evaluate(Evaluator *e, const Expr *expr);
Value operate(Evaluator *e, Operator op, Value a, Value b);
// A subscript, or the choice of ON.
double whole(Evaluator *e, const Expr *expr);
// Evaluates the subscripts, and then `source` if it is not NULL. Returns NULL if they are out of
// range.
Value *locate(Evaluator *e, const Expr *target, const Expr *source, Value *value);
void dimension(Evaluator *e, const Expr *array);

// services.c. The first returns false for a statement that it lacks.
bool serve_on_pc(Evaluator *e, const Expr *call);
Value ask_pc(Evaluator *e, BasaltText name, const Value *arguments);

// kinds.c, for gwbasic.
Kind kind_of_variable(const Expr *name);
Value convert(Evaluator *e, Value value, Kind kind);
Value operate_on_kinds(Evaluator *e, Operator op, Value a, Value b);
Value call_on_kinds(Evaluator *e, BasaltText name, Value x);

#endif
