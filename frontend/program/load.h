// From files to a program with a dialect.
#ifndef BASALT_FRONTEND_PROGRAM_LOAD_H
#define BASALT_FRONTEND_PROGRAM_LOAD_H

#include "frontend/program/choose.h"
#include "frontend/source/script.h"

typedef struct LoadOptions {
    const Dialect *dialect;  // wins over everything; may be NULL
    const Dialect *fallback; // wins over a guess; may be NULL
    const HostRoutines *host;
    bool is_script; // so it draws no note for being in the default dialect
    ScriptOptions script;
} LoadOptions;

typedef struct Program {
    Script script;
    const Dialect *dialect;
} Program;

bool program_load(Arena *arena, Reporter *reporter, Origin *origins, size_t count,
                  const LoadOptions *options, Program *program);

// Whether the file exists and seems to hold BASIC, so that no output may replace it.
bool file_is_program(Arena *arena, const char *path);

#endif
