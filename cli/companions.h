// The other files that a program names, which a build does not take along by itself.
#ifndef BASALT_CLI_COMPANIONS_H
#define BASALT_CLI_COMPANIONS_H

#include "frontend/source/script.h"
#include "frontend/syntax/ast.h"
#include "runtime/core/settings.h"

// Warns of each that lies in the folder and is not packed.
void warn_of_unpacked_files(const Unit *unit, const char *folder, const BasaltPackedFile *packed,
                            size_t packed_count, Reporter *reporter);
// Reports an error, and returns true, if the files are programs that must not be merged.
bool refuse_several_programs(const Unit *unit, const Script *script, const Origin *origins,
                             size_t count, Reporter *reporter);

#endif
