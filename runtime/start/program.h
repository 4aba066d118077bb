// A compiled program: what the generated C describes, and one run of it.
#ifndef BASALT_RUNTIME_START_PROGRAM_H
#define BASALT_RUNTIME_START_PROGRAM_H

#include "runtime/values/array.h"

// Where the variables live that are not C locals.
typedef struct BasaltStorage {
    void *numbers; // the program's own struct
    BasaltString *strings;
    BasaltArray *arrays;
} BasaltStorage;

typedef struct BasaltRun BasaltRun;

typedef struct BasaltListedLine {
    const char *text, *file;
    uint32_t row;
    int32_t number;
} BasaltListedLine;

// For a program that may CHAIN: the interpreter, and what it needs to go on.
typedef struct BasaltSuccessor {
    BasaltStatus (*take_over)(BasaltRun *run);
    const char *dialect;
    const BasaltListedLine *listing; // it ends with one that has no text
    const char *code_page;
    BasaltMachineName machine; // if the user chose it
    bool is_lenient;
} BasaltSuccessor;

typedef struct BasaltProgram {
    BasaltSettings settings;
    BasaltSuccessor successor;
    size_t memory_limit; // 0 for none
    BasaltImage image;
    size_t numbers_size, string_count, array_count;
    void (*release_array)(BasaltRuntime *rt,
                          BasaltArray *array); // only a program with arrays links it
    void (*run)(BasaltRuntime *rt, const BasaltStorage *storage);
} BasaltProgram;

// One run of a program.
struct BasaltRun {
    const BasaltProgram *program;
    BasaltStorage storage;
    BasaltRuntime rt;
};

// Returns NULL, having reported it, if memory runs out.
BASALT_RT BasaltRun *basalt_run_create(const BasaltProgram *program, const BasaltIo *io,
                                       BasaltError *error);
BASALT_RT void basalt_run_body(BasaltRuntime *rt, void *run);
// Closes the screen, reports how the run ended, and frees it.
BASALT_RT BasaltStatus basalt_run_finish(BasaltRun *run, BasaltStatus status, BasaltError *error);

#endif
