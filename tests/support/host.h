// An interpreter whose input and output are in memory.
#ifndef BASALT_TESTS_SUPPORT_HOST_H
#define BASALT_TESTS_SUPPORT_HOST_H

#include "interpreter/basalt.h"
#include "tests/support/command.h"

typedef struct Capture {
    Arena *arena;
    Buffer out, err;
    const char *input;
} Capture;

// Sets config.io. `capture` must outlast the interpreter.
Basalt *create_captured(Capture *capture, BasaltConfig config);
void load(Basalt *basalt, const char *text);
const char *captured_output(const Capture *capture);

#endif
