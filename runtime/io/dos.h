// DOS's own commands, for SHELL. Their names follow the same rules as those of OPEN and KILL.
#ifndef BASALT_RUNTIME_IO_DOS_H
#define BASALT_RUNTIME_IO_DOS_H

#include "runtime/values/request.h"

// Returns false for a command that is the system's to run.
BASALT_RT bool basalt_run_dos_command(const BasaltRequest *r, BasaltText command);

#endif
