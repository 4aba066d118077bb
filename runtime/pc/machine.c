#include "runtime/pc/machine.h"

// clang-format off
//   number  columns  rows  width  height  bits  pages  colours  planes  banks  page size  BIOS
#define BASALT_EGA_MODES \
    {0,      80,      25,   640,   400,    4,    4,     64,      1,      0,     0x1000,    2},  \
    {0,      40,      25,   320,   400,    4,    8,     64,      1,      0,     0x800,     0},  \
    {1,      40,      25,   320,   200,    2,    1,     16,      1,      2,     0x4000,    4},  \
    {2,      80,      25,   640,   200,    1,    1,     16,      1,      2,     0x4000,    6},  \
    {7,      40,      25,   320,   200,    4,    8,     16,      4,      0,     0x2000,    13}, \
    {8,      80,      25,   640,   200,    4,    4,     16,      4,      0,     0x4000,    14}, \
    {9,      80,      25,   640,   350,    4,    2,     64,      4,      0,     0x8000,    16}

static const BasaltMode ega_modes[] = {BASALT_EGA_MODES, {0}};

static const BasaltMode vga_modes[] = {
    BASALT_EGA_MODES,
    {0,      80,      43,   640,   344,    4,    4,     64,      1,      0,     0x2000,    2},
    {0,      80,      50,   640,   400,    4,    4,     64,      1,      0,     0x2000,    2},
    {0,      40,      43,   320,   344,    4,    8,     64,      1,      0,     0x1000,    0},
    {0,      40,      50,   320,   400,    4,    8,     64,      1,      0,     0x1000,    0},
    {9,      80,      43,   640,   350,    4,    2,     64,      4,      0,     0x8000,    16},
    {11,     80,      30,   640,   480,    1,    1,     1 << 18, 1,      0,     0x10000,   17},
    {11,     80,      60,   640,   480,    1,    1,     1 << 18, 1,      0,     0x10000,   17},
    {12,     80,      30,   640,   480,    4,    1,     1 << 18, 4,      0,     0x10000,   18},
    {12,     80,      60,   640,   480,    4,    1,     1 << 18, 4,      0,     0x10000,   18},
    {13,     40,      25,   320,   200,    8,    1,     1 << 18, 1,      0,     0x10000,   19},
    {0}};

static const BasaltMode junior_modes[] = {
    {0,      80,      25,   640,   400,    4,    4,     16,      1,      0,     0x1000,    2},
    {0,      40,      25,   320,   400,    4,    8,     16,      1,      0,     0x800,     0},
    {1,      40,      25,   320,   200,    2,    8,     16,      1,      2,     0x4000,    4},
    {2,      80,      25,   640,   200,    1,    4,     16,      1,      2,     0x4000,    6},
    {3,      20,      25,   160,   200,    4,    8,     16,      1,      2,     0x4000,    8},
    {4,      40,      25,   320,   200,    2,    8,     16,      1,      2,     0x4000,    4},
    {5,      40,      25,   320,   200,    4,    4,     16,      1,      4,     0x8000,    9},
    {6,      80,      25,   640,   200,    2,    4,     16,      2,      4,     0x8000,    10},
    {0}};

static const BasaltMachine machines[BASALT_MACHINE_COUNT] = {
    [BASALT_MACHINE_VGA]   = {"vga",   ega_modes,    "0, 1, 2, 7, 8 and 9",          80, false, 0xFF, 0,    1,     {500, 0.001, false}},
    [BASALT_MACHINE_PCJR]  = {"pcjr",  junior_modes, "0 to 6",                       40, true,  0xFD, 0,    1,     {400, 0.00125, false}},
    [BASALT_MACHINE_TANDY] = {"tandy", junior_modes, "0 to 6",                       80, true,  0xFF, 0x21, 1.152, {500, 0.001, false}},
    [BASALT_MACHINE_486]   = {"486",   vga_modes,    "0 to 2, 7 to 9 and 11 to 13",  80, false, 0xFC, 0,    1,     {50000, 0.00002, true}}};
// clang-format on

const BasaltMachine *basalt_machine(BasaltMachineName name) {
    return &machines[name];
}

const BasaltMode *basalt_find_mode(const BasaltMachine *machine, int number, int columns,
                                   int rows) {
    for (const BasaltMode *mode = machine->modes; mode->columns; mode++)
        if (mode->number == number && (number != 0 || mode->columns == (columns > 40 ? 80 : 40)) &&
            (rows == 0 || mode->rows == rows))
            return mode;
    return NULL;
}

const BasaltMode *basalt_plain_mode(void) {
    return ega_modes;
}
