// A dialect is a row in a table. The front end turns the row into explicit operations, so that
// neither engine ever asks which dialect it is running.
#ifndef BASALT_FRONTEND_LANGUAGE_DIALECT_H
#define BASALT_FRONTEND_LANGUAGE_DIALECT_H

#include "frontend/language/operation.h"
#include "frontend/language/syntax.h"
#include "runtime/core/context.h"

// A set of dialects. CAT is the language of the Tinycat manual, without what the default borrows.
typedef enum Dialects {
    CAT = 1 << 0,
    BC = 1 << 1,
    TC = 1 << 2,
    MS = 1 << 3,
    ECMA = 1 << 4,
    GW = 1 << 5,
    QB = 1 << 6,       // what QBasic has beyond GW-BASIC, or in place of it
    EXPANDED = 1 << 7, // what only its expander writes
    EVERY_DIALECT = CAT | BC | TC | MS | ECMA | GW
} Dialects;

typedef enum Operator {
    OPERATOR_NONE,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_WHOLE_DIVIDE,
    OPERATOR_MOD,
    OPERATOR_POWER,
    OPERATOR_NEGATE,
    OPERATOR_LESS,
    OPERATOR_AT_MOST,
    OPERATOR_GREATER,
    OPERATOR_AT_LEAST,
    OPERATOR_EQUAL,
    OPERATOR_UNEQUAL,
    OPERATOR_XOR,
    OPERATOR_EQV,
    OPERATOR_IMP,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_NOT
} Operator;

typedef enum Reading {
    READING_WORDS,    // keywords are whole words
    READING_CRUNCHED, // keywords are found wherever they stand: FORI=1TO9
    READING_RESERVED  // keywords are whole words, and never names; a line has no other reading
} Reading;

typedef enum Comma { COMMA_JOINS, COMMA_IS_SPACE, COMMA_IS_ZONE } Comma;

typedef enum ZeroStep {
    ZERO_STEP_FAILS,
    ZERO_STEP_COUNTS_UP,
    ZERO_STEP_ENDS_AT_LIMIT,
    ZERO_STEP_NEVER_ENDS
} ZeroStep;

#define MARK(syntax) (UINT64_C(1) << SYNTAX_##syntax)

// How a program that names no dialect is found to be in this one.
typedef struct Recognition {
    uint32_t rank;       // dialects are tried in this order, from 1; 0 is never guessed
    const char *words;   // its marks: words apart by spaces,
    uint64_t syntax;     // and a set of MARKs
    bool takes_the_rest; // the programs that no other dialect runs by its own manual
} Recognition;

typedef struct Dialect {
    const char *name;
    const char *code_page; // for a file that is not Unicode
    const char *question;  // follows INPUT's own prompt
    Recognition recognition;
    Dialects member;

    // Reading a line
    Reading reading;                // the one that is tried first
    Dialects crunched_keywords;     // whose keywords the crunched reading finds
    bool borrows;                   // accepts the constructs of every other dialect
    bool has_letter_names;          // a name is one letter
    bool letters_take_no_arguments; // `PRINT A (1)` has two items
    bool minus_binds_tightest;
    bool power_groups_right;
    bool keeps_file_order;
    bool has_blocks;         // and procedures, so that its loops pair by the text and need no stack
    bool joins_broken_lines; // in a file with CR LF, a line feed alone does not end a line
    bool faults_by_statement; // an error leaves the rest of its line, and one of types waits for
                              // the run

    // Expressions
    const Op *arithmetic; // by Operator, up to OPERATOR_NEGATE
    Type number;
    bool has_number_kinds; // a number is a 16-bit integer, a single or a double
    bool has_longs; // its integers overflow rather than become singles, and a half rounds to even
    bool has_type_marks;     // a name ends in the mark of its type, or takes that of a DEFtype
    bool signs_take_strings; // a sign and ABS leave a string as it is
    bool true_is_negative;
    bool logic_is_bitwise;
    bool rounds_integers; // subscripts, ON and TAB

    // Statements
    Comma comma;
    Op input;
    Op stop;
    ZeroStep zero_step;
    bool for_tests_first;
    bool for_rereads_bounds;
    bool for_reads_bounds_first;
    bool for_closes_inner_loops; // when it replaces an open one
    bool for_pairs_by_text;      // as brackets do
    bool on_must_choose;
    bool on_takes_a_byte;     // any other value is an error
    bool swaps_what_exists;   // the second variable must have been set
    bool dims_once;           // until ERASE
    bool clear_starts_afresh; // it forgets handlers, functions and DEFtypes, and starts RND again
    bool has_declarations;    // DIM and DEF hold without being executed
    bool may_redefine;

    // Commands
    bool has_letter_commands;  // L for LIST
    bool run_zeroes_variables; // and so does NEW
    bool clear_drops_variables, clear_drops_program;
    bool load_merges;
    bool has_dos_commands; // SAVE ,A and ,P, .BAS after a name, LOAD ,R, RENUM new,old,step and
                           // LLIST
    bool continues_after_end;
    bool stop_opens_prompt;

    BasaltRules rules;
} Dialect;

enum { DIALECT_COUNT = 7 };

// The default dialect is number 0.
const Dialect *dialect_at(size_t index);
// Returns NULL for an unknown name.
const Dialect *dialect_named(BasaltText name);
// Returns NULL past the last rank.
const Dialect *dialect_ranked(size_t rank);
const Dialect *dialect_for_the_rest(void);
const Dialect *dialect_with_blocks(void);
// The type of a variable, or of an array's elements, by the mark that its name ends in.
Type dialect_type_of(const Dialect *dialect, const char *name);
// The first dialect in the set.
const Dialect *dialect_among(Dialects set);
// "tinycat, tinybc, ..."
const char *dialect_names(void);

static inline bool operator_compares(Operator op) {
    return op >= OPERATOR_LESS && op <= OPERATOR_UNEQUAL;
}

#endif
