// SHELL and SYSTEM: the two statements that run a command.
#ifndef BASALT_RUNTIME_IO_SHELL_H
#define BASALT_RUNTIME_IO_SHELL_H

#include "runtime/values/array.h"

BASALT_RT void basalt_shell(BasaltRuntime *rt, BasaltAt at, BasaltText command);
// Pipes the text at cell `text` through the command at cell `command`, and stores the result there.
BASALT_RT void basalt_system(BasaltRuntime *rt, BasaltAt at, BasaltArray *cells, int64_t command,
                             int64_t text);

#endif
