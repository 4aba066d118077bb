// The form that both engines take a program in: a list of typed operations on registers.
//
// Nothing of a dialect is left in it. A temporary is set once and used up before the next label
// or branch, which lets the C emitter rebuild expressions and the optimiser restart a statement.
#ifndef BASALT_IR_IR_H
#define BASALT_IR_IR_H

#include "frontend/syntax/ast.h"
#include "support/graph.h"

typedef uint32_t Reg; // 0 is none
typedef uint32_t Label;

typedef enum Storage {
    STORAGE_CONSTANT,
    STORAGE_TEMPORARY,
    STORAGE_HIDDEN,  // a variable of our own
    STORAGE_VARIABLE // one of the program's, or an array
} Storage;

typedef struct Shape {
    uint32_t rank, extents[BASALT_MAX_ARRAY_RANK]; // an extent is 0 if it is not known
} Shape;

typedef struct Register {
    Type type;
    Storage storage;
    const char *name;
    Reg home;          // for the integer or untagged copy of a variable: that variable
    bool has_escaped;  // a string or an array whose address a service has been given
    bool is_addressed; // a string or an array that PEEK and POKE may reach, or that is moved
    bool is_inherited; // it may have a value when the run starts
    bool is_observed;  // a handler or a caller may read it after any error
    bool is_split;     // a hidden variable that holds a later live range of one of the program's
    bool is_local;     // a hidden variable whose value never leaves one region
    bool is_static;    // a hidden variable that a recursion's procedures share
    // Where numbers have kinds: an INT that stands for a single needs so many bits with its sign,
    // or is 0 for 16.
    uint8_t bits;
    bool is_loose; // a REAL of BASALT_KIND_LOOSE

    // A constant.
    bool is_single; // of a MIXED
    double number;
    BasaltText text;
    const Shape *shape; // that an array is likely to have; or NULL
    bool is_wide;       // an array that is packed in 64 bits, if it is packed
} Register;

typedef struct Instruction {
    Op op;
    Reg result, operands[MAX_OPERANDS];
    Label target;   // NO_INDEX if none; a LABEL's own; a SWITCH's default
    uint32_t table; // of a SWITCH; for a CALL or an ATTEMPT, the region of its procedure
    uint32_t statement;
    BasaltAt at;
    uint32_t region;          // 0 outside the fast version of a hot loop
    bool is_cold;             // the jump to `target` is unlikely
    bool is_one_sided;        // a guard that cannot fail by its value, or its place, being too low
    bool is_bounded;          // a guard of moderation whose value is proved to be no overflow
    uint8_t guessed_operands; // a bit for each whose narrow type the operation was chosen for
} Instruction;

typedef struct Case {
    int64_t value;
    Label label;
} Case;

typedef VECTOR(Case) Cases; // by value
typedef VECTOR(Instruction) Code;

// A C function. A CALL passes and sets its caller's registers of the same numbers.
typedef struct Procedure {
    uint32_t host; // the copy that it was made from, and whose guesses it relies on
    Indexes parameters;
    Reg result;
    bool is_inlined;
    bool is_attempt;        // an ATTEMPT calls it, and nothing else
    Indexes changed_arrays; // during such an attempt
} Procedure;

// The specialised fast version of a hot loop, or a procedure. It is entered only at its first
// instruction.
typedef struct Region {
    const Procedure *procedure; // or NULL
    bool is_fallback;           // it runs only when a speculative version has failed
    Label miss;                 // where a check on entry leaves for; 0 if nothing in it can fail
    Reg way_out;           // the number of its exit, in the table of the switch that they share
    Indexes dirty_shadows; // registers that are newer than their homes while it runs
    Indexes shaped_arrays; // checked on entry to have their likely shape
} Region;

typedef struct Ir {
    Arena *arena;
    const Unit *unit;
    Code code;
    VECTOR(Register) registers;
    Indexes labels; // the statement that starts at each, or NO_INDEX; label n is statement n's
    VECTOR(Cases) tables;
    VECTOR(Region) regions; // item 0 is unused
    Indexes openers;        // the statement of each frame's address number
    Reg *definitions;       // for each function, the register that says which DEF is in force
    BasaltImage image;
    uint32_t file_count;
    bool is_resumable;      // a run may be suspended, and go on at a statement's own label
    bool needs_every_label; // of a statement, for a run that was suspended in other code
    bool owns_variables;    // nothing but this code sets or reads them, once it has started
    Instruction stamp;      // gives new instructions their statement, place and region
} Ir;

Ir *ir_create(Arena *arena, const Unit *unit);

static inline Register *ir_register(const Ir *ir, Reg reg) {
    return &ir->registers.items[reg];
}

static inline bool ir_is_constant(const Ir *ir, Reg reg) {
    return reg && ir_register(ir, reg)->storage == STORAGE_CONSTANT;
}

static inline bool ir_is_temporary(const Ir *ir, Reg reg) {
    return ir_register(ir, reg)->storage == STORAGE_TEMPORARY;
}

// Whether it is one of the program's variables or arrays, or holds a live range of one.
static inline bool ir_has_name(const Ir *ir, Reg reg) {
    return ir_register(ir, reg)->storage == STORAGE_VARIABLE || ir_register(ir, reg)->is_split;
}

// Whether both are one register, or equal numeric constants.
static inline bool ir_is_same(const Ir *ir, Reg a, Reg b) {
    return a == b || (ir_is_constant(ir, a) && ir_is_constant(ir, b) &&
                      ir_register(ir, a)->number == ir_register(ir, b)->number);
}

// The first places are the lines. A program that traps errors has one for each statement after
// them.
static inline const UnitLine *ir_line_at(const Ir *ir, BasaltAt at) {
    const Unit *unit = ir->unit;
    return &unit->lines.items[(uint32_t)at < unit->lines.count
                                  ? (uint32_t)at
                                  : unit->statements.items[(uint32_t)at - unit->lines.count].line];
}

Reg ir_add_register(Ir *ir, Type type, Storage storage, const char *name);
Reg ir_add_local(Ir *ir, Type type, const char *name);
Reg ir_number(Ir *ir, Type type, double value);
Reg ir_integer(Ir *ir, int64_t value);
Reg ir_text(Ir *ir, BasaltText text);
Label ir_new_label(Ir *ir);
// A new label for the same statement.
Label ir_copy_label(Ir *ir, Label label);
uint32_t ir_new_table(Ir *ir);
void ir_add_case(Ir *ir, uint32_t table, int64_t value, Label label);

// The operation that converts a number, or takes the first step towards that.
Op conversion_between(Type from, Type to);

// The functions below append to ir->code. Pointers that they return last until the next one.
Instruction *ir_emit(Ir *ir, Op op);
// Converts the operands to the operation's types. Returns a new temporary, or 0 for no result.
Reg ir_apply(Ir *ir, Op op, const Reg operands[MAX_OPERANDS]);
// A REAL becomes an INT by truncation.
Reg ir_convert(Ir *ir, Reg value, Type type);
// The text's basalt_initial. A temporary is used up.
Reg ir_initial(Ir *ir, Reg text, int64_t if_longer);
// The same goes for this one. `longest` is the dialect's limit, or 0.
void ir_append(Ir *ir, Reg string, Reg text, uint32_t longest);
// A new temporary with the number's present value. Unlike ir_move, it does not use one up.
Reg ir_copy(Ir *ir, Reg value);
// Copies a number or a string. A temporary is used up.
void ir_move(Ir *ir, Reg variable, Reg value);
void ir_place(Ir *ir, Label label);
Instruction *ir_jump(Ir *ir, Label target);
Instruction *ir_branch(Ir *ir, Op op, Reg a, Reg b, Label target);
// `otherwise` is NO_INDEX if the value is sure to be in the table.
Instruction *ir_switch(Ir *ir, Reg value, uint32_t table, Label otherwise);

#define APPLY(ir, op, ...) ir_apply(ir, op, (const Reg[MAX_OPERANDS]){__VA_ARGS__})

// For a pass that writes the code anew. It moves the old to `scratch`, and keeps the room.
Code ir_set_code_aside(Arena *scratch, Ir *ir);
// Appends a run of that old code.
void ir_keep_code(Ir *ir, const Code *old, uint32_t first, uint32_t end);
// The stamp for instructions that go beside this one.
Instruction ir_stamp_of(const Instruction *neighbour);
// Deletes the other instructions.
void ir_keep_only(Ir *ir, const bool *is_kept);

// Whether its result is a text of at most one byte.
bool ir_gives_character(const Ir *ir, const Instruction *instruction);
bool ir_reads(const Instruction *instruction, Reg reg);
// Whether both apply one operation to the same operands.
bool ir_is_same_operation(const Ir *ir, const Instruction *a, const Instruction *b);
// The index just after the run of instructions that share the region of `first`.
uint32_t ir_region_end(const Code *code, uint32_t first);
// For a check of subscripts or of a rank: the shape that its array had when its region was entered.
// NULL if that is not known, or has another rank.
const Shape *ir_known_shape(const Ir *ir, const Instruction *check);
// The same for one of its extents; 0 if that is not known.
int64_t ir_known_extent(const Ir *ir, const Instruction *check, int64_t dimension);
// For each register, the index of the last instruction that reads it.
uint32_t *ir_last_uses(Arena *arena, const Ir *ir);
// For each register, how many operands name it.
uint32_t *ir_use_counts(Arena *arena, const Ir *ir);
// For each label, whether anything jumps to it.
bool *ir_find_targets(Arena *arena, const Ir *ir);
// For each label, the index of its instruction.
uint32_t *ir_label_positions(Arena *arena, const Ir *ir);
// An instruction's jump targets are numbers 0 up to ir_target_count.
uint32_t ir_target_count(const Ir *ir, const Instruction *instruction);
Label ir_target(const Ir *ir, const Instruction *instruction, uint32_t index);
Label *ir_target_place(const Ir *ir, Instruction *instruction, uint32_t index);

#endif
