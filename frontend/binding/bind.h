// Gives the names of a module their meanings.
#ifndef BASALT_FRONTEND_BINDING_BIND_H
#define BASALT_FRONTEND_BINDING_BIND_H

#include "frontend/structured/module.h"

// The errors go to the verdicts of the lines.
// The opening is in the scope of the routine with that number.
void bind_module(Module *module, uint32_t opening_scope);

// The routine whose labels a statement of `routine` may name.
const Routine *scope_of_labels(const Module *module, const Routine *routine, const Node *node);

#endif
