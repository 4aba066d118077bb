// The variables and functions that outlast a run. A machine borrows them while it runs.
#ifndef BASALT_INTERPRETER_SESSION_STORE_H
#define BASALT_INTERPRETER_SESSION_STORE_H

#include "interpreter/vm/machine.h"

typedef struct Variable {
    const char *name; // an array's ends in '('
    Type type;
    void *value; // as in a machine's frame
} Variable;

// A DEF in force. It keeps its own copy of the line, which an edit does not change.
typedef struct KeptDefinition {
    const char *function;
    Line line;        // with no text if the function is not defined
    uint32_t ordinal; // of the statement in its line
} KeptDefinition;

// All zeroes, with `heap` and `rt` set, is empty.
typedef struct Store {
    BasaltRuntime *rt;
    Heap *heap;
    Arena *variable_arena, *definition_arena;
    VECTOR(Variable) variables;
    Names variable_index;
    VECTOR(KeptDefinition) definitions;
    Names definition_index;
    size_t longest_function_name;
    uint64_t definition_revision;
} Store;

// Makes the variable if it is new.
void *store_variable(Store *store, const char *name, Type type);
void store_set_number(void *value, Type type, double number);
double store_get_number(const void *value, Type type);
void store_drop_variables(Store *store);
void store_keep_definition(Store *store, const char *function, const Line *line, uint32_t ordinal);
// With `keeps_unnumbered`, only those that a program made.
void store_drop_definitions(Store *store, bool keeps_unnumbered);

// Adds to `source` the lines of the definitions in force that it lacks and may call.
void store_retain_definitions(const Store *store, Arena *arena, Source *source);

// Between these two the machine owns the values.
void store_lend(Store *store, const Machine *machine);
void store_reclaim(Store *store, const Machine *machine);

#endif
