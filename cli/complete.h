// Tab completion: file names after LOAD, SAVE and BUILD, and else keywords and variables.
#ifndef BASALT_CLI_COMPLETE_H
#define BASALT_CLI_COMPLETE_H

#include "interpreter/basalt.h"
#include "runtime/core/base.h"

typedef struct Completion {
    size_t count, typed_length;
    bool is_name;       // and not a file
    bool is_whole;      // what was typed is a candidate itself
    char addition[256]; // what all the candidates have in common beyond what was typed
    char choices[1024]; // as many as fit
} Completion;

// `typed` is the line up to the cursor.
void complete(const Basalt *basalt, BasaltText typed, Completion *completion);

#endif
