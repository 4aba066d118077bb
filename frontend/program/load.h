// From files to a program with a dialect, and from there to the IR.
#ifndef BASALT_FRONTEND_PROGRAM_LOAD_H
#define BASALT_FRONTEND_PROGRAM_LOAD_H

#include "frontend/program/choose.h"
#include "frontend/source/script.h"
#include "ir/lower/lower.h"

typedef struct LoadOptions {
    const Dialect *dialect;  // wins over everything; may be NULL
    const Dialect *fallback; // wins over a guess; may be NULL
    const HostRoutines *host;
    ScriptOptions script;
} LoadOptions;

typedef struct Program {
    Script script;
    const Dialect *dialect;
} Program;

bool program_load(Arena *arena, Reporter *reporter, Origin *origins, size_t count,
                  const LoadOptions *options, Program *program);

// The first command other than a closing RUN, or NULL.
const Line *first_command(const Lines *lines);
bool ends_with_run(const Lines *lines);

// Lowers a unit that has no errors, and runs the passes over it.
Ir *translate(const Unit *unit, const LowerOptions *options, bool optimizes);

#endif
