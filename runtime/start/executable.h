// The `main` of a compiled program.
#ifndef BASALT_RUNTIME_START_EXECUTABLE_H
#define BASALT_RUNTIME_START_EXECUTABLE_H

#include "runtime/start/program.h"

// Runs on the standard streams, and returns the exit status.
BASALT_RT int basalt_main(const BasaltProgram *program);
BASALT_RT int basalt_main_with(const BasaltProgram *program, int argc, char **argv);

#endif
