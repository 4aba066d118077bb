// Finds the runtime relative to the program, so that a build tree or an installation can be moved.
#ifndef BASALT_CLI_LOCATE_H
#define BASALT_CLI_LOCATE_H

#include "support/arena.h"

// The folder that holds include/ and lib/, or NULL. `program_name` is argv[0].
const char *locate_runtime(Arena *arena, const char *program_name);

#endif
