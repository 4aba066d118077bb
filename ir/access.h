// The operations that read and write an array's numbers, for each way of storing them.
#ifndef BASALT_IR_ACCESS_H
#define BASALT_IR_ACCESS_H

#include "ir/ir.h"

typedef struct AccessOps {
    Op load, store;
    Op peek; // a load ahead of the subscript check; MOVE if there is none
} AccessOps;

// The row that has `op`, or NULL. Each of these counts on the way that the array is stored.
const AccessOps *access_ops_with(Op op);

// Tiny BASIC's cells have no row, because their check is within the load or the store.
bool is_cell_access(Op op);

// The load that gives what this store has stored; MOVE for any other operation.
Op load_for_store(Op op);
bool is_element_load(Op op);
// A variable to stand for an element that this load or store reaches, and what to put in it after
// a store. Both are as they were before packing, which would lengthen a chain from iteration to
// iteration.
Reg add_element_variable(Ir *ir, Op access);
Reg stored_value(const Instruction *store);

#endif
