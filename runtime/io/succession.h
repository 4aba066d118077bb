// CHAIN, RUN, LOAD and MERGE. The program says what it wants next, and leaves.
#ifndef BASALT_RUNTIME_IO_SUCCESSION_H
#define BASALT_RUNTIME_IO_SUCCESSION_H

#include "runtime/io/path.h"
#include "runtime/values/table.h"

// A variable that outlasts its program, under the key of its offer.
typedef struct BasaltHeirloom {
    double number;
    BasaltString string;
    BasaltArray array;
} BasaltHeirloom;

// A DEF in force, by the number of its line and the index of its statement in that.
typedef struct BasaltDefinition {
    int32_t line;
    uint32_t ordinal;
} BasaltDefinition;

typedef struct BasaltSuccession {
    bool is_wanted, runs, merges, keeps_all, keeps_settings;
    int32_t line, delete_from, delete_to; // -1 for none
    BasaltPath path;
    BasaltString contents;
    BasaltTable heirlooms;
    BasaltTable definitions; // by the function's name
} BasaltSuccession;

// Returns NULL unless a program that left with this status has asked for another.
BASALT_RT BasaltSuccession *basalt_wanted_succession(const BasaltRuntime *rt, BasaltStatus status);
// For when the next program has taken what it wants of them.
BASALT_RT void basalt_drop_heirlooms(BasaltRuntime *rt, BasaltSuccession *succession);
// An executable tells the interpreter that goes on for it of each function.
BASALT_RT void basalt_offer_definition(BasaltRuntime *rt, BasaltText name, int64_t line,
                                       int64_t ordinal);

BASALT_RT void basalt_chain(BasaltRequest *r);
BASALT_RT void basalt_run_file(BasaltRequest *r);
BASALT_RT void basalt_load_file(BasaltRequest *r);
BASALT_RT void basalt_merge_file(BasaltRequest *r);
// A program cannot change itself, so saving it under its own name leaves nothing to do.
BASALT_RT void basalt_save_in_place(BasaltRequest *r);

#endif
