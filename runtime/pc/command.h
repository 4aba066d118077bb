// SHELL on the PC.
#ifndef BASALT_RUNTIME_PC_COMMAND_H
#define BASALT_RUNTIME_PC_COMMAND_H

#include "runtime/values/request.h"

BASALT_RT void basalt_run_command(BasaltRequest *r);

#endif
