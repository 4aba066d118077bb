// From C to an executable, through $CC, $CFLAGS and $LDFLAGS.
#ifndef BASALT_CODEGEN_COMPILER_H
#define BASALT_CODEGEN_COMPILER_H

#include "support/reporter.h"

typedef enum TargetSystem {
    TARGET_HOST,
    TARGET_LINUX,
    TARGET_WINDOWS,
    TARGET_WEB,
    TARGET_COUNT
} TargetSystem;

typedef struct TargetRow {
    const char *name, *extension;
    const char *compiler, *package; // of Debian, that has it
    const char *machine_mark;       // in what its compilers say to -dumpmachine
} TargetRow;

static inline const TargetRow *target_row(TargetSystem target) {
    static const TargetRow rows[] = {
        [TARGET_HOST] = {"host", "", "cc", "gcc", ""},
        [TARGET_LINUX] = {"linux", "", "cc", "gcc", ""},
        [TARGET_WINDOWS] = {"windows", ".exe", "x86_64-w64-mingw32-gcc", "gcc-mingw-w64-x86-64",
                            "mingw"},
        [TARGET_WEB] = {"web", ".html", "emcc", "emscripten", "emscripten"}};
    return &rows[target];
}

typedef struct Toolchain {
    TargetSystem target; // TARGET_HOST if the installed runtime suits it
    Strings compiler;
} Toolchain;

// $CC, unless that is for another system than the wanted one.
Toolchain find_toolchain(Arena *arena, TargetSystem wanted);

typedef struct CompileJob {
    BasaltText code;
    const char *output;
    const char *runtime; // the folder that holds include/, lib/ and share/
    const char *title;   // of a page
    Toolchain toolchain;
    bool needs_curses, needs_displays, needs_interpreter, is_for_debugger;
} CompileJob;

// Reports what goes wrong. Whatever happens, no temporary file is left, and the old output stays
// until the new one is whole. Ctrl-C gives BASALT_INTERRUPTED.
BasaltStatus compile_c(Arena *arena, Reporter *reporter, const CompileJob *job);

#endif
