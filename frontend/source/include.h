// The metacommand $INCLUDE.
#ifndef BASALT_FRONTEND_SOURCE_INCLUDE_H
#define BASALT_FRONTEND_SOURCE_INCLUDE_H

#include "support/arena.h"

// The file that the line includes, or NULL.
const char *included_name(Arena *arena, const char *line);
// In any letter case, and without the drive and the folders if need be. NULL if there is none.
const char *find_included_file(Arena *arena, const char *folder, const char *name);
// The text of a file that came with the compiler; it has no bytes if there was none.
BasaltText standard_include(const char *name);

#endif
