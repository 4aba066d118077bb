// The constant tables of a program: its places and its DATA.
#ifndef BASALT_FRONTEND_PROGRAM_TABLES_H
#define BASALT_FRONTEND_PROGRAM_TABLES_H

#include "frontend/syntax/ast.h"

typedef struct Tables {
    BasaltImage image;
    uint32_t file_count;
    uint32_t *data_before; // by statement
    bool data_fits_words;
} Tables;

// The first places are the lines. A program that traps errors has one for each statement after
// them.
Tables make_tables(Arena *arena, const Unit *unit);

#endif
