// Looking up the rows of builtins.def, and the routines that a host adds to them.
#ifndef BASALT_FRONTEND_LANGUAGE_BUILTIN_H
#define BASALT_FRONTEND_LANGUAGE_BUILTIN_H

#include "frontend/language/construct.h"
#include "frontend/language/kind.h"
#include "support/spelling.h"

typedef struct Builtin {
    Construct construct; // its name is the word
    Op op;               // OP_MOVE for a constant
    double value;
} Builtin;

// A function or statement of an embedding program.
typedef struct HostRoutine {
    const char *name;      // in capitals; a function that gives a string ends in '$'
    const char *signature; // 'n' or 's' for each argument
    bool is_statement;
} HostRoutine;

typedef VECTOR(HostRoutine) HostRoutines;

// Returns NULL past the last row.
const Builtin *builtin_at(size_t index);

// The best row for a call: one that the dialect has if possible, and then one that takes this many
// arguments. Returns NULL if no row has the word.
const Builtin *builtin_find(const char *word, bool is_statement, const Dialect *dialect,
                            uint32_t argument_count);

// Offers the words of the statements, or else of the functions, that the dialect takes.
void builtin_suggest(Suggestion *suggestion, const Dialect *dialect, bool is_statement);

// The types of the arguments that a program writes, ended by TYPE_NONE or MAX_OPERANDS.
const Type *builtin_parameters(const Builtin *builtin, uint32_t *count);
bool builtin_takes(const Builtin *builtin, uint32_t argument_count);
bool builtin_gives_text(const Builtin *builtin);
// Where there are longs: the kind of its result, for that of its first argument.
BasaltKind builtin_kind(const Builtin *builtin, BasaltKind argument);

// Returns NO_INDEX if there is none. `routines` may be NULL.
uint32_t host_routine_find(const HostRoutines *routines, BasaltText word, bool is_statement);

// Whether it gives the same again for the same arguments, and does nothing else.
static inline bool builtin_is_pure(const Builtin *builtin) {
    return operation(builtin->op)->form <= FORM_CHECKED;
}

#endif
