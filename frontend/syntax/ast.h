// The syntax tree of a program, and the unit that holds it.
//
// Statements are one flat list. IF and ELSE are statements that jump forward, so a line of any
// length needs no recursion, and every statement is a place that a program can go on from.
#ifndef BASALT_FRONTEND_SYNTAX_AST_H
#define BASALT_FRONTEND_SYNTAX_AST_H

#include "frontend/language/builtin.h"
#include "frontend/language/service.h"
#include "frontend/source/line.h"
#include "runtime/values/defaults.h"
#include "runtime/values/table.h"
#include "support/names.h"

typedef enum ExprKind {
    EXPR_NUMBER,
    EXPR_STRING,
    EXPR_OPERATOR,
    EXPR_FAULT, // works its operands out, and then fails with its number and text
    EXPR_COMMA, // these three only in PRINT and the statements of services.def
    EXPR_SEMICOLON,
    EXPR_MARK,
    EXPR_NAME, // with any arguments; the resolver makes it one of the kinds below
    EXPR_VARIABLE,
    EXPR_PARAMETER,
    EXPR_ELEMENT,
    EXPR_CELL, // of @
    EXPR_BUILTIN,
    EXPR_FUNCTION,
    EXPR_SERVICE,
    EXPR_ARRAY,        // as a whole
    EXPR_LETTER_TYPES, // as a condition, whether the letters have these types
    EXPR_HOST,
    EXPR_RANGE, // a TO b
    EXPR_BOUND, // LBOUND or UBOUND
    // These four only in a Module.
    EXPR_GROUP, // in parentheses
    EXPR_FIELD, // of an element
    EXPR_REFERENCE,
    EXPR_CALL
} ExprKind;

typedef struct Expr Expr;

typedef struct ExprList {
    Expr *first, *last;
    uint32_t count;
} ExprList;

// What an item of a service's pattern matched.
typedef struct Argument {
    char letter;                           // '{' for a choice
    uint8_t slot, choice, lowest, highest; // the last two are for a byte
    Expr *expr;
} Argument;

typedef VECTOR(Argument) Arguments;

struct Expr {
    ExprKind kind;
    Operator op;
    uint32_t offset; // in the line
    // The variable, parameter, array, definition or host routine. For a line number, the
    // statement that it leads to, or NO_INDEX.
    uint32_t index;
    uint16_t depth;
    uint16_t width; // of a fixed string
    bool is_bound;  // a name that is known to be of a variable or an array
    bool is_text;
    bool has_parentheses;
    bool is_spaced;  // FN and the name are written apart
    bool is_digits;  // a number with no point or exponent
    bool is_numeric; // an item of DATA that READ can take as a number
    double number;
    BasaltKind number_kind;
    BasaltLetterTypes letters, letter_types; // the first has both bits of each letter that counts
    BasaltText text; // a string, a number as written, or a zero-ended name in capitals
    const Builtin *builtin;
    const Service *service;
    Arguments arguments; // its operands, by its pattern
    ExprList operands;
    Expr *next;
};

#define FOR_EACH_EXPR(item, list) for (Expr *item = (list).first; item; (item) = (item)->next)

// The old time that is charged as a statement starts; see runtime/io/pace.h.
typedef struct Pace {
    uint16_t statements;
    bool is_delay, ends_round;
} Pace;

// Of an array, in a dialect with blocks.
typedef enum Lifetime { LIFETIME_DYNAMIC, LIFETIME_RENEWED, LIFETIME_STATIC } Lifetime;

typedef struct Statement {
    StatementKind kind;
    uint32_t line;   // index into Unit.lines, or NO_INDEX
    uint32_t offset; // in the line
    uint32_t partner;
    bool is_quoted, is_for_printer; // WRITE and LPRINT
    bool is_rest;                   // of the statement before it, with no colon between them
    bool is_implied;   // the END of a module that runs into its procedures, or what prepares it
    Lifetime lifetime; // of a DIM
    Pace pace;
    Expr *target, *value;
    ExprList list;
} Statement;

// What reading a line showed: its first error, and the evidence for choosing a dialect.
typedef struct Verdict {
    const char *error;
    uint32_t offset;
    bool is_foreign; // the error is about something that other BASICs have
    const Construct *mark;
    BasaltFault fault;         // if it is no error of syntax
    const Construct *borrowed; // from the dialect that takes the rest
    bool leaves_manual, omits_keyword, divides;
    bool has_own_mark, has_own_word; // that the dialect which takes the rest has no word for
} Verdict;

typedef struct UnitLine {
    Line line;
    uint32_t first_statement, statement_count;
    Verdict verdict;
    // With blocks, each run of statements has a copy of its line.
    const struct Instance *scope; // of a copy: the procedure, as it was called
    uint32_t original;
} UnitLine;

typedef struct Location {
    uint32_t line, offset;
} Location;

typedef struct Warning {
    Location location;
    const char *message;
} Warning;

// Where a number or a string lies within a record, or within each of an array of them.
typedef struct RecordPart {
    const char *leader; // the symbol of the first
    uint32_t offset, width, record_size;
} RecordPart;

// A variable or an array.
typedef struct Symbol {
    const char *name;
    Location first_use;
    uint32_t rank; // as first used; 0 for a variable and for @
    bool is_text, is_set, is_read, is_common, is_addressed;
    bool is_set_by_opening, is_used_by_program;
    bool has_moving_bounds; // its lower bounds are known only as it runs
    const Expr *shape;      // else a DIM that shows them, or NULL for 0
    RecordPart part;
} Symbol;

typedef struct Symbols {
    VECTOR(Symbol) list;
    Names index;
} Symbols;

// One DEF. Those of one name and the same parameter types share a leader, the first of them.
typedef struct Definition {
    uint32_t statement, function, leader;
} Definition;

typedef struct Function {
    const char *name;
    Indexes definitions;
} Function;

typedef struct Target {
    int32_t number;
    uint32_t statement;
} Target;

// A procedure that a host may call. The host sets EXPORTED_CHOICE to its place among them, from 1,
// and an EXPORTED_VALUE for each parameter. The run leaves them there again, and the result in 0.
// Each is a double or a string.
#define EXPORTED_CHOICE "0CALL"
#define EXPORTED_VALUE "0CALL:%u"

typedef struct ExportedValue {
    const char *name;
    BasaltKind kind;
    bool is_changed;
} ExportedValue;

typedef struct Export {
    const char *name;
    bool is_function;
    ExportedValue result;
    VECTOR(ExportedValue) parameters;
} Export;

// A label or a procedure, by the lines of the text.
typedef struct Landmark {
    const char *name;
    uint32_t first_line, last_line;
    bool is_procedure;
} Landmark;

// The lines to make a unit of.
typedef struct Source {
    Lines opening;     // unnumbered; they run first
    Lines program;     // in the order they run
    Lines retained;    // never run; they hold DEFs that are still in force
    bool runs_program; // after the opening lines; otherwise only a jump leads there
} Source;

// What a user may choose of the PC. Each is zero for the usual.
typedef struct PcChoices {
    const char *code_page; // as iconv names it
    BasaltMachineName machine;
} PcChoices;

typedef struct Settings {
    const Dialect *dialect;
    PcChoices pc;
    const HostRoutines *host;     // may be NULL
    const Names *live_variables;  // those that a session already has; may be NULL
    const BasaltTable *addressed; // those whose addresses it has taken; may be NULL
    BasaltDefaults defaults;      // that earlier statements left
    bool is_trapping;             // an earlier program has left a handler in force
    bool is_lenient;
    bool exports_procedures;
    const struct Instance *scope; // of the opening, from an earlier unit of the same program
    bool is_fragment;             // lines still to be typed may define or assign any name
    bool refuses_commands;        // SHELL and SYSTEM
    bool is_survey;               // the text may not be in this dialect's code page yet
} Settings;

typedef struct Unit {
    Arena *arena;
    Settings settings;
    BasaltCodePage code_page; // of a dialect that has the PC's characters
    BasaltMachineName machine;
    VECTOR(UnitLine) lines;
    VECTOR(Statement) statements; // opening, BEGIN or END, program, END, retained, END
    uint32_t program_start, program_end;
    VECTOR(Target) targets; // by number

    // Of a program with blocks.
    VECTOR(Export) exports;
    VECTOR(Landmark) landmarks;
    uint32_t syntax_errors;
    bool has_structure; // that a list of plain statements would not have
    bool is_unfinished; // its only error is that a block is still open

    // Filled by the resolver.
    Symbols variables, arrays;
    VECTOR(Function) functions;
    VECTOR(Definition) definitions;
    Names function_index;
    VECTOR(Warning) warnings, doubts; // the second only for `check`
    Trait uses;                       // those of all its built-ins
    bool base_is_one, has_traps, has_events;
    bool has_variants; // of a statement, for the different DEFtypes that it may run under
    bool is_open;      // control may go from any statement to any other
} Unit;

// Keeps the error that comes first in the line.
BASALT_PRINTF(4, 5)
void verdict_fail(Arena *arena, Verdict *verdict, uint32_t offset, const char *format, ...);
void verdict_unsupported(Arena *arena, Verdict *verdict, uint32_t offset, BasaltText word,
                         const char *reason);
// Records a use of the construct, and fails if the dialect lacks it.
void verdict_use(const Unit *unit, Verdict *verdict, const Construct *construct, uint32_t offset);

// Notes an error that waits for the run. One of syntax is also its line's, and any other a warning.
void note_fault(Unit *unit, Location location, BasaltFault fault, const char *message);
// These share no expression with the original. That of the first may be NULL.
Expr *copy_expr(Arena *arena, const Expr *original);
Statement copy_statement(Arena *arena, const Statement *original);
// Turns the statement into one that fails.
void make_fault(Arena *arena, Statement *statement, BasaltFault fault, const char *message);

// The first statement of the line with this number, or NO_INDEX.
uint32_t unit_find_line(const Unit *unit, double number);
// The index in Unit.targets of the first line with this number or a higher one.
uint32_t unit_first_target_from(const Unit *unit, double number);
uint32_t unit_error_count(const Unit *unit);

// Whether the statement's list holds line numbers.
bool statement_lists_lines(const Statement *statement);
// Whether the array is read, but neither the unit nor the session gives it a value or a size.
bool symbol_is_unset_array(const Unit *unit, const Symbol *array);
bool statement_is_computed_jump(const Statement *statement);

// ON ERROR and ON KEY, for which line 0 means none.
static inline bool statement_sets_handler(const Statement *statement) {
    return statement->kind == STATEMENT_ON_ERROR || statement->kind == STATEMENT_ON_EVENT;
}

static inline bool names_no_line(const Statement *statement, const Expr *line) {
    return line->text.length == 0 || (line->number == 0 && (statement_sets_handler(statement) ||
                                                            statement->kind == STATEMENT_RESUME));
}

#endif
