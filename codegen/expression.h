// Rebuilds C expressions from the IR, within one function.
//
// A temporary with one use waits as text until that use takes it in. C leaves the order of operands
// open, so at most one waiting expression may fail or have an effect.
#ifndef BASALT_CODEGEN_EXPRESSION_H
#define BASALT_CODEGEN_EXPRESSION_H

#include "codegen/emitter.h"

typedef struct Expression {
    Reg temporary;
    const char *text;
    uint32_t depth;
    bool is_compound; // needs parentheses as an operand
    bool is_narrow;   // an integer that C does not compute in 64 bits
    bool is_ordered;  // may fail or have an effect
    bool is_truth;    // 0 or 1
} Expression;

typedef enum Usage { USAGE_READ = 1, USAGE_WRITTEN = 2 } Usage;

// A local for a string's members.
typedef struct KnownString {
    Reg string;
    uint32_t region;   // the last that set it
    bool may_be_ahead; // of the string itself, in that region
} KnownString;

typedef struct Writer {
    Emitter *e;
    Arena *arena;               // for this function alone
    uint32_t part;              // NO_INDEX for a procedure
    const Procedure *procedure; // or NULL
    const char *prefix;         // of `rt`, `strings` and `arrays`, which are static in a procedure
    bool has_locals;
    Buffer body;
    uint32_t open_blocks;
    bool ends_in_label; // which a brace may not follow
    BasaltAt at;
    VECTOR(Expression) waiting;
    struct {
        Buffer slots;
        uint32_t given, depth;
    } request; // the arguments of the next service
    Indexes locals;
    uint32_t region;
    Pointers pointers;
    VECTOR(KnownString) known_strings;
    bool uses_state, uses_strings, uses_arrays, counts_rounds, leaves;
    Indexes stale_views; // registers
} Writer;

BASALT_PRINTF(2, 3) void write_line(Writer *w, const char *format, ...);

Expression take_operand(Writer *w, Reg reg, Type wanted);
// The instruction's operation on its operands; for a branch, the condition to jump on.
Expression apply_operation(Writer *w, const Instruction *instruction);
// Stores the value in the instruction's result, or lets it wait.
void deliver(Writer *w, const Instruction *instruction, Expression value);
// Writes out whatever still waits. Call it before any statement.
void settle_waiting(Writer *w);
void write_through(Writer *w, Reg reg);

// arrays.c
// Takes the address of the elements of each array that stays where it is in this region.
void take_pointers(Writer *w, const Instruction *first, const Instruction *end);
void declare_pointers(Writer *w);
// Does both for the procedures that were made from the region, whose pointers are static.
void share_pointers(Writer *w, uint32_t region);
// NULL unless the region knows something that makes the access cheaper.
const char *spell_known_access(Writer *w, const Instruction *access, const Expression *operands);

// services.c
void pass_argument(Writer *w, const Instruction *pass);
// The service and the arguments that have been passed to it.
Expression take_request(Writer *w, const char *service);

// procedures.c
void write_attempt(Writer *w, const Instruction *attempt);
void write_call(Writer *w, const Instruction *call);
void write_leave(Writer *w);

// strings.c
void take_strings(Writer *w, const Instruction *first, const Instruction *end);
void declare_known_strings(Writer *w);
// The local that stands for the string here, or NULL.
const char *spell_known_string(const Writer *w, Reg string);
// Whether it calls its function's _known form, with a local before each string that it changes.
bool takes_known_strings(const Writer *w, const Instruction *change);
// Brings up to date the strings that the instruction, or the code that it leads to, will look at.
void publish_known_strings(Writer *w, const Instruction *next);
// Makes each local and its string agree after a change, as far as they must.
void refresh_known_strings(Writer *w, const Instruction *change);

#endif
