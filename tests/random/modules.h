// Random programs with blocks, procedures, references and records, as trees with their text.
//
// Every value is a small whole number. A string holds its digits.
#ifndef BASALT_TESTS_RANDOM_MODULES_H
#define BASALT_TESTS_RANDOM_MODULES_H

#include "support/arena.h"

typedef enum Sort { SORT_LONG, SORT_DOUBLE, SORT_STRING, SORT_RECORD } Sort;
enum { FIELD_COUNT = 3, ARRAY_LENGTH = 4, MODULUS = 1009, FUEL = 40, MOST_SLOTS = 64 };

typedef enum Home { HOME_SHARED, HOME_LOCAL, HOME_STATIC, HOME_PARAMETER } Home;

typedef struct Slot {
    const char *name;
    Sort sort;
    Home home;
    bool is_array, is_counter;
    int lowest;      // for a parameter, the argument's counts
    uint32_t number; // in its routine, or among all that last
} Slot;

typedef enum TreeKind {
    TREE_NUMBER,
    TREE_PLACE, // slot, field, perhaps a subscript
    TREE_ADD,
    TREE_MULTIPLY,
    TREE_LESS,
    TREE_CALL, // callee, its arguments
    TREE_COPY, // of a value, as an argument
    TREE_LET,  // value, place
    TREE_SWAP,
    TREE_PRINT,
    TREE_BLOCK,
    TREE_IF,     // tests and blocks in turn, and a last block
    TREE_SELECT, // value, three blocks
    TREE_FOR,    // slot, limit, block
    TREE_DO,     // slot, block
    TREE_EXIT,   // number: the TreeKind that it leaves, or TREE_CALL
    TREE_GOSUB,  // block
    TREE_RESULT,
    TREE_ERROR
} TreeKind;

typedef struct Tree {
    TreeKind kind;
    const char *text;
    int number; // or a field, which is -1 for a whole record
    const Slot *slot;
    const struct Callee *callee;
    VECTOR(const struct Tree *) parts;
} Tree;

typedef struct Callee {
    const char *name;
    bool is_function;
    VECTOR(const Slot *) slots; // the parameters come first
    uint32_t parameter_count;
    const Tree *body;
} Callee;

typedef struct RandomModule {
    const char *text;
    const Callee *main;
    const Slot *error_count; // which the handler raises
} RandomModule;

RandomModule generate_module(Arena *arena, uint64_t seed);
// What it must print. It works on the tree, with real references and frames.
const char *evaluate_module(Arena *arena, const RandomModule *module);

#endif
