// Which dialect has what. The grammar reads every dialect's constructs; each use is then held
// against the dialect in force, and counts as evidence when the dialect is being guessed.
#ifndef BASALT_FRONTEND_LANGUAGE_CONSTRUCT_H
#define BASALT_FRONTEND_LANGUAGE_CONSTRUCT_H

#include "frontend/language/dialect.h"

typedef enum Trait {
    ONLY_FIRST = 1 << 0, // a keyword only at the start of a statement

    HOLDS_LINE = 1 << 1,     // at the end of PRINT
    MARKS_BY_RANGE = 1 << 2, // RND(1) is a mark of one, RND(6) of the other
    NEVER_BORROWED = 1 << 3,
    STATEMENT = 1 << 4,
    PRINT_ITEM = 1 << 5,
    SCREEN = 1 << 6,
    RUNS_COMMAND = 1 << 7,
    FILLS_ONE = 1 << 8,   // its argument is a variable, which gets the result
    FILLS_PARTS = 1 << 9, // its arguments are up to three variables, for parts 0, 1 and 2
    KEEPS_KIND = 1 << 10, // of its argument, where other functions give a single
    GIVES_DOUBLE = 1 << 11,
    USES_TERMINAL = 1 << 12,
    USES_WINDOW = 1 << 13,
    USES_SPEAKER = 1 << 14,
    USES_FILES = 1 << 15,
    USES_ARGUMENTS = 1 << 16,
    READS_NAMES = 1 << 17, // of variables, in its string
    CHAINS = 1 << 18,
    TRACES = 1 << 20,
    CLEARS = 1 << 21,
    READS_MEMORY = 1 << 22, // and so the variables that have addresses
    WRITES_MEMORY = 1 << 23,
    PASSES_VARIABLES = 1 << 25, // to the next program
    ENDS_IN_VALUE = 1 << 26,    // though any other may be left out
    CHECKS_FIRST = 1 << 27,     // that nothing follows it
    MAY_WAIT = 1 << 28,         // or lets an event through, so one may be due afterwards
    NEEDS_JUNIOR = 1 << 29,     // a PCjr or a Tandy
    POLLS = 1 << 30,            // for input, without waiting
    USES_PORT = 1 << 24,        // its first argument
    OUT_OF_REACH = 1 << 19      // a warning, and an error if it is reached
} Trait;

typedef struct Construct {
    const char *name;
    Dialects dialects;
    Trait traits;
} Construct;

const Construct *construct_of(Syntax syntax);
bool dialect_accepts(const Dialect *dialect, const Construct *construct);
// Whether using the construct is a sign that a program is in this dialect.
bool construct_marks(const Construct *construct, const Dialect *dialect);
// Why a word of other BASICs is not supported, or NULL if it is no such word.
const char *unsupported_reason(BasaltText word, bool is_statement);

#endif
