// The interpreter has this, for an executable that CHAINs.
#ifndef BASALT_RUNTIME_START_TAKEOVER_H
#define BASALT_RUNTIME_START_TAKEOVER_H

#include "runtime/start/program.h"

// Runs the program that the run has asked for, if it has, and reports how that ends.
BASALT_RT BasaltStatus basalt_take_over(BasaltRun *run);

#endif
