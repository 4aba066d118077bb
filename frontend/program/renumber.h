// Renumbering. Only the digits of line numbers and of constant targets change.
#ifndef BASALT_FRONTEND_PROGRAM_RENUMBER_H
#define BASALT_FRONTEND_PROGRAM_RENUMBER_H

#include "frontend/program/load.h"

typedef struct Numbering {
    int32_t start, step;
    int32_t first_old; // the lines below it keep their numbers
} Numbering;

// Rewrites `lines`, which stay in their order; the new text is in `arena`. Warns of each computed
// or missing target. On failure it reports why and changes nothing. Among the first
// `optional_count` lines, one with an error is left as it is.
bool renumber_lines(Arena *arena, Reporter *reporter, const Settings *settings, Numbering numbering,
                    uint32_t optional_count, Lines *lines);

// Gives the bytes of the renumbered file, in its own encoding and line ends.
bool renumber_file(Arena *arena, Reporter *reporter, Origin *origin, const LoadOptions *options,
                   bool is_lenient, Numbering numbering, BasaltText *bytes);

#endif
