// `emit --depfile`: what an output was made from, in Make's syntax.
#ifndef BASALT_CODEGEN_DEPFILE_H
#define BASALT_CODEGEN_DEPFILE_H

#include "frontend/source/script.h"

// A plain one leaves `; | % =` as they are, for Ninja and CMake, which read less of that syntax.
// Returns false, with the path in `*unwritable`, if Make has no way to spell one of the names.
bool emit_depfile(Arena *arena, const char *target, const Script *script, bool is_plain,
                  BasaltText *text, const char **unwritable);

#endif
