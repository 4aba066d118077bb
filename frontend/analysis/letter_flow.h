// Which DEFtypes may be in force at each statement.
#ifndef BASALT_FRONTEND_ANALYSIS_LETTER_FLOW_H
#define BASALT_FRONTEND_ANALYSIS_LETTER_FLOW_H

#include "frontend/syntax/ast.h"

enum { MOST_TYPINGS = 64 };

// A bit for each of LetterFlow.typings.
typedef uint64_t Typings;

typedef struct LetterFlow {
    BasaltLetterTypes typings[MOST_TYPINGS]; // each gives a type to every letter
    uint32_t count;
    Typings *before; // by statement; never empty
    uint32_t excess; // the DEFtype that made one typing too many, or NO_INDEX
} LetterFlow;

LetterFlow follow_letter_types(Arena *arena, const Unit *unit);

#endif
