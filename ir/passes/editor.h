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

// A MOVE of nothing is dropped.
static inline void delete_instruction(Instruction *instruction) {
    *instruction = ir_stamp_of(instruction);
    instruction->op = OP_MOVE;
}

#endif
