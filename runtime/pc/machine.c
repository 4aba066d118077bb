#include "runtime/pc/machine.h"

// clang-format off
static const BasaltMode vga_modes[] = {
//   number  columns  width  height  bits  pages  colours  planes  banks  page size  BIOS
    {0,      80,      640,   400,    4,    4,     64,      1,      0,     0x1000,    2},
    {0,      40,      320,   400,    4,    8,     64,      1,      0,     0x800,     0},
    {1,      40,      320,   200,    2,    1,     16,      1,      2,     0x4000,    4},
    {2,      80,      640,   200,    1,    1,     16,      1,      2,     0x4000,    6},
    {7,      40,      320,   200,    4,    8,     16,      4,      0,     0x2000,    13},
    {8,      80,      640,   200,    4,    4,     16,      4,      0,     0x4000,    14},
    {9,      80,      640,   350,    4,    2,     64,      4,      0,     0x8000,    16},
    {0}};

static const BasaltMode junior_modes[] = {
    {0,      80,      640,   400,    4,    4,     16,      1,      0,     0x1000,    2},
    {0,      40,      320,   400,    4,    8,     16,      1,      0,     0x800,     0},
    {1,      40,      320,   200,    2,    8,     16,      1,      2,     0x4000,    4},
    {2,      80,      640,   200,    1,    4,     16,      1,      2,     0x4000,    6},
    {3,      20,      160,   200,    4,    8,     16,      1,      2,     0x4000,    8},
    {4,      40,      320,   200,    2,    8,     16,      1,      2,     0x4000,    4},
    {5,      40,      320,   200,    4,    4,     16,      1,      4,     0x8000,    9},
    {6,      80,      640,   200,    2,    4,     16,      2,      4,     0x8000,    10},
    {0}};

static const BasaltMachine machines[BASALT_MACHINE_COUNT] = {
    [BASALT_MACHINE_VGA]   = {"vga",   vga_modes,    "0, 1, 2, 7, 8 and 9", 80, false, 0xFF, 0,    1,     {500, 0.001}},
    [BASALT_MACHINE_PCJR]  = {"pcjr",  junior_modes, "0 to 6",              40, true,  0xFD, 0,    1,     {400, 0.00125}},
    [BASALT_MACHINE_TANDY] = {"tandy", junior_modes, "0 to 6",              80, true,  0xFF, 0x21, 1.152, {500, 0.001}}};
// clang-format on

const BasaltMachine *basalt_machine(BasaltMachineName name) {
    return &machines[name];
}

const BasaltMode *basalt_find_mode(const BasaltMachine *machine, int number, int columns) {
    for (const BasaltMode *mode = machine->modes; mode->columns; mode++)
        if (mode->number == number && (number != 0 || mode->columns == (columns > 40 ? 80 : 40)))
            return mode;
    return NULL;
}

const BasaltMode *basalt_plain_mode(void) {
    return vga_modes;
}
