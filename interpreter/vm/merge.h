// Makes one step of a subscript's check and the load or store that follows it, which then fetches
// the array and the subscript once. A C compiler needs no such help.
#ifndef BASALT_INTERPRETER_VM_MERGE_H
#define BASALT_INTERPRETER_VM_MERGE_H

#include "ir/ir.h"

void merge_checked_accesses(Ir *ir);

#endif
