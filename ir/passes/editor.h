// For a pass that works on the fast version of each loop.
#ifndef BASALT_IR_PASSES_EDITOR_H
#define BASALT_IR_PASSES_EDITOR_H

#include "ir/analysis/cfg.h"

// Its graph is of a copy of the code, which the pass may change in place.
typedef struct Editor {
    Cfg cfg;
    Ir *ir;
    Instruction *code;
    void *client;
    Edges *insertions; // from the instruction that a run of new ones goes before, to that run
} Editor;

void edit_each_version(Ir *ir, void (*edit)(const Editor *editor), void *client);
// What is emitted from now on goes before this instruction. Such calls must come in its order.
void insert_before(const Editor *editor, uint32_t index);

// May change the copy of the loop's instruction number `member`. Returns false to leave it out.
typedef bool Rewrite(void *client, uint32_t member, Instruction *copy);
// Emits the loop again, with labels and temporaries of its own. `renamed` has room for each
// register.
void copy_loop(const Editor *editor, Span loop, Reg *renamed, Rewrite *rewrite);

// A MOVE of nothing is dropped.
static inline void delete_instruction(Instruction *instruction) {
    *instruction = ir_stamp_of(instruction);
    instruction->op = OP_MOVE;
}

#endif
