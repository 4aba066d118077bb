// `basalt build`: what goes into the one file, and compiling it.
#ifndef BASALT_CLI_BUILD_H
#define BASALT_CLI_BUILD_H

#include "cli/options.h"
#include "frontend/source/script.h"
#include "frontend/syntax/ast.h"

typedef VECTOR(BasaltPackedFile) Pack;

typedef struct BuildRequest {
    const Options *options;
    const Unit *unit;
    const char *source; // the first file's path, or NULL
    const char *output;
    Toolchain toolchain;
} BuildRequest;

// Finds the compiler, and the output's name if the options have none.
BuildRequest plan_build(Arena *arena, const Options *options, const Unit *unit, const char *source);
// Reads what --with names, and adds each path to the script's files. Reports what goes wrong.
bool gather_pack(Arena *arena, Reporter *reporter, const BuildRequest *request, Script *script,
                 Pack *pack);
BasaltStatus build_program(Arena *arena, Reporter *reporter, const BuildRequest *request,
                           BasaltText code);

#endif
