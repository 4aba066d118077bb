#include "runtime/pc/machine.h"

const BasaltMachine *basalt_machine(BasaltMachineName name) {
    static const BasaltMachine machines[BASALT_MACHINE_COUNT] = {
        [BASALT_MACHINE_VGA] = {"vga", 0x387, "0, 1, 2, 7, 8 and 9", 1, 0xFF, 0, 500, 0.001},
        [BASALT_MACHINE_PCJR] = {"pcjr", 0x7F, "0 to 6", 3, 0xFD, 0, 400, 0.00125},
        [BASALT_MACHINE_TANDY] = {"tandy", 0x7F, "0 to 6", 3, 0xFF, 0x21, 500, 0.001}};
    return &machines[name];
}

const BasaltMode *basalt_find_mode(int number, int columns) {
    static const BasaltMode modes[] = {{0, 80, 640, 400, 4, 4, 64, 1, 0, 0x1000, 2},
                                       {0, 40, 320, 400, 4, 8, 64, 1, 0, 0x800, 0},
                                       {1, 40, 320, 200, 2, 1, 16, 1, 2, 0x4000, 4},
                                       {2, 80, 640, 200, 1, 1, 16, 1, 2, 0x4000, 6},
                                       {7, 40, 320, 200, 4, 8, 16, 4, 0, 0x2000, 13},
                                       {8, 80, 640, 200, 4, 4, 16, 4, 0, 0x4000, 14},
                                       {9, 80, 640, 350, 4, 2, 64, 4, 0, 0x8000, 16}};
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
        if (modes[i].number == number && (number != 0 || modes[i].columns == columns))
            return &modes[i];
    return NULL;
}
