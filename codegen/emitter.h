// What the parts of the C emitter share.
#ifndef BASALT_CODEGEN_EMITTER_H
#define BASALT_CODEGEN_EMITTER_H

#include "codegen/c_text.h"
#include "codegen/emit_options.h"
#include "ir/analysis/effects.h"

// One C function.
typedef struct Part {
    Indexes instructions;
    Indexes entries; // labels that other parts jump to
    bool has_locals; // keeps its variables in C locals
    uint32_t region; // of a procedure
} Part;

typedef struct Layout {
    VECTOR(Part) parts, procedures;
    uint32_t *part_of_label;  // NO_INDEX within a procedure
    uint32_t *entry_of_label; // its number among all entries, or NO_INDEX
    Indexes entries;          // labels; the program starts at the first
} Layout;

typedef struct Blocks {
    bool *opens;        // by instruction
    uint8_t *ending_at; // by label: how many
    bool *has_goto;     // by label
    bool *starts_loop;  // by label
} Blocks;

// A variable for the address of an array's elements.
typedef struct Pointer {
    Reg array;
    Type element;
    uint32_t region; // the last that set it
} Pointer;
typedef VECTOR(Pointer) Pointers;

typedef struct Emitter {
    Ir *ir;
    Arena *arena;
    EmitOptions options;
    Layout layout;
    Blocks blocks;
    const uint32_t *position; // by label
    // By register.
    const uint32_t *use_count;
    const char **name; // NULL until first needed
    bool *is_in_state;
    uint8_t *usage; // within the function being written

    // What the functions turned out to need.
    Indexes state, strings, arrays; // registers
    Indexes places;                 // lines
    const char **place_name;        // by line; NULL until first needed
    Pointers static_pointers;
    Buffer long_texts, static_declarations;
    bool is_outlined[OP_COUNT]; // is called through a function of the program's own
} Emitter;

// layout.c
Layout lay_out(Ir *ir, bool prefers_one_function);

// blocks.c
Blocks find_blocks(const Emitter *e);

// names.c
const char *register_name(Emitter *e, Reg reg);
// The name of the variable's member in the state struct, which it adds if need be.
const char *state_member(Emitter *e, Reg reg);
const char *place_name(Emitter *e, BasaltAt at);
// The name of the enumerator that the operand stands for, or NULL.
const char *constant_name(const Emitter *e, const Instruction *instruction, int operand);
const char *kind_name(BasaltKind kind);
const char *label_name(const Emitter *e, Label label);
// A C expression for the address of the text's bytes.
const char *text_bytes(Emitter *e, BasaltText text);

// function.c
void emit_part(Emitter *e, uint32_t index, Buffer *out);
void emit_procedure(Emitter *e, const Part *part, Buffer *out);

// procedures.c
const char *procedure_name(const Emitter *e, uint32_t region);
const char *procedure_head(Emitter *e, uint32_t region);
void declare_procedures(Emitter *e, Buffer *out);

// views.c
bool has_view(const Emitter *e, Reg reg);
void declare_views(Emitter *e, Buffer *out);
// A C statement that brings the view up to date.
const char *refresh_view(Emitter *e, Reg reg);

// entry.c
void emit_entry_function(Emitter *e, Buffer *out);

// standalone.c
// The text of one of the runtime's files.
const char *runtime_source(const char *name);
// Adds the parts of the runtime that `code` uses.
void emit_runtime(Arena *arena, const char *code, Buffer *out);

#endif
