// The types and operations that a program comes down to. operations.def lists them.
#ifndef BASALT_FRONTEND_LANGUAGE_OPERATION_H
#define BASALT_FRONTEND_LANGUAGE_OPERATION_H

#include <stdbool.h>
#include <stdint.h>

typedef enum Type {
    TYPE_NONE,
    TYPE_INT,    // int64_t
    TYPE_WORD,   // int32_t; also serves as an INT
    TYPE_REAL,   // double
    TYPE_SINGLE, // float
    TYPE_MIXED,  // BasaltMixed
    TYPE_TEXT,   // BasaltText
    TYPE_STRING, // BasaltString; also serves as a TEXT
    TYPE_ARRAY,  // BasaltArray
    TYPE_SERVICE // a BasaltService; always a constant, whose number is its row
} Type;

typedef enum Form {
    FORM_CONTROL,
    FORM_INFIX,
    FORM_PREFIX,
    FORM_PURE,
    FORM_CHECKED,
    FORM_STATEFUL,
    FORM_ACTION,
    FORM_FINAL,
    FORM_IF,
    FORM_UNLESS,
    FORM_GUARD
} Form;

typedef enum Op {
#define OP(name, ...) OP_##name,
#include "frontend/language/operations.def"
#undef OP
    OP_COUNT
} Op;

enum { MAX_OPERANDS = 4 };

typedef struct Operation {
    const char *name, *code;
    Form form;
    Type result, operands[MAX_OPERANDS];
} Operation;

extern const Operation every_operation[OP_COUNT];

static inline const Operation *operation(Op op) {
    return &every_operation[op];
}
// Whether its result is a text of at most one byte.
bool op_gives_character(Op op, bool count_is_one);
// Whether its result is a part of the text that is its first operand.
bool op_gives_slice(Op op);
// Whether the result is always 0 or 1.
bool op_passes_argument(Op op);
bool op_gives_truth(Op op);
bool op_compares_and_jumps(Op op);
bool op_falls_through(Op op);
static inline bool type_is_number(Type type) {
    return type >= TYPE_INT && type <= TYPE_MIXED;
}

static inline bool type_is_integer(Type type) {
    return type == TYPE_INT || type == TYPE_WORD;
}

#endif
