// A machine is a row in a table.
#ifndef BASALT_RUNTIME_PC_MACHINE_H
#define BASALT_RUNTIME_PC_MACHINE_H

#include "runtime/core/image.h"
#include "runtime/pc/video.h"

typedef struct BasaltMachine {
    const char *name;
    uint32_t screens; // a bit for each number that SCREEN takes
    const char *screen_names;
    int voices;
    uint8_t model;                  // the byte at FFFF:000E
    uint8_t maker;                  // the byte at F000:C000
    uint32_t statements_per_second; // of its BASIC
    double empty_loop_seconds;      // for one iteration
} BasaltMachine;

BASALT_RT const BasaltMachine *basalt_machine(BasaltMachineName name);
// Returns NULL if there is none. Only text has a choice of columns.
BASALT_RT const BasaltMode *basalt_find_mode(int number, int columns);

#endif
