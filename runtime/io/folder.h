// The names in a folder, for finding one in any letter case.
#ifndef BASALT_RUNTIME_IO_FOLDER_H
#define BASALT_RUNTIME_IO_FOLDER_H

#include "runtime/values/table.h"

enum { BASALT_NAME_SIZE = 256 };

// Its keys are the names as they are spelt. It lasts until the next call here, and is empty if the
// folder cannot be read. `folder` is empty or ends in '/'.
BASALT_RT const BasaltTable *basalt_folder_names(BasaltRuntime *rt, const char *folder);
// The next spelling of the name after `after`, or the first for NULL. Returns NULL after the last.
BASALT_RT const char *basalt_find_spelling(BasaltRuntime *rt, const char *folder, const char *name,
                                           const char *after);
// For when the program itself has made or removed the name, so that a large folder need not be read
// again.
BASALT_RT void basalt_note_folder_change(BasaltRuntime *rt, const char *folder, const char *name);
BASALT_RT void basalt_copy_in_capitals(char out[BASALT_NAME_SIZE], const char *name);

#endif
