// Ctrl-C.
#ifndef BASALT_CLI_INTERRUPT_H
#define BASALT_CLI_INTERRUPT_H

#include "interpreter/basalt.h"

// Ends the process with status 130, unless an interpreter has been given to route_interrupts.
void catch_interrupts(void);
// Sends Ctrl-C to this interpreter; NULL undoes that.
void route_interrupts(Basalt *basalt);
// While a person types, Ctrl-C only cuts the reading short.
void set_typing(bool is_typing);

// A timer then ticks in the interpreter, until this is called with NULL. Returns whether there is
// one.
bool start_profiling(Basalt *basalt);

#endif
