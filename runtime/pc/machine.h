// A machine is a row in a table.
#ifndef BASALT_RUNTIME_PC_MACHINE_H
#define BASALT_RUNTIME_PC_MACHINE_H

#include "runtime/core/image.h"
#include "runtime/io/pace.h"
#include "runtime/pc/video.h"

typedef struct BasaltMachine {
    const char *name;
    const BasaltMode *modes; // they end with one that has no columns
    const char *screen_names;
    int first_columns;
    bool has_junior_basic; // with three voices, and the PCjr's forms of statements
    uint8_t model;         // the byte at FFFF:000E
    uint8_t maker;         // the byte at F000:C000
    double pixel_aspect;   // how much taller its pixels are than on a monitor of 4 by 3
    BasaltOldPace pace;
} BasaltMachine;

BASALT_RT const BasaltMachine *basalt_machine(BasaltMachineName name);
// Returns NULL if there is none. Only text has a choice of columns, and 0 rows are the usual
// number.
BASALT_RT const BasaltMode *basalt_find_mode(const BasaltMachine *machine, int number, int columns,
                                             int rows);
// Text in 80 columns.
BASALT_RT const BasaltMode *basalt_plain_mode(void);

#endif
