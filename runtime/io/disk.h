// Statements about files as wholes, and about folders.
#ifndef BASALT_RUNTIME_IO_DISK_H
#define BASALT_RUNTIME_IO_DISK_H

#include "runtime/io/path.h"
#include "runtime/values/table.h"

// The names that fit a path's last part, in order. Its keys last until the next search.
BASALT_RT const BasaltTable *basalt_find_matches(const BasaltRequest *r, const BasaltPath *pattern);
// For before a file is written over, deleted or renamed.
BASALT_RT void basalt_require_unused(const BasaltRequest *r, const BasaltPath *path);

BASALT_RT void basalt_rename_path(const BasaltRequest *r, const BasaltPath *from,
                                  const BasaltPath *to);
BASALT_RT void basalt_kill(BasaltRequest *r);
BASALT_RT void basalt_rename(BasaltRequest *r);
BASALT_RT void basalt_list_files(BasaltRequest *r);
BASALT_RT void basalt_make_folder(BasaltRequest *r);
BASALT_RT void basalt_remove_folder(BasaltRequest *r);

#endif
