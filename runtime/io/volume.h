// The files that a program sees: the system's, and behind them those that `--with` packed.
//
// Each function is like the basalt_os_ one of its name. A change to a packed file first makes a
// real copy. One that is deleted or renamed stays hidden until the run ends.
#ifndef BASALT_RUNTIME_IO_VOLUME_H
#define BASALT_RUNTIME_IO_VOLUME_H

#include "runtime/core/context.h"
#include "runtime/os/os_files.h"

BASALT_RT int basalt_inspect(BasaltRuntime *rt, const char *path, BasaltFileInfo *info);
BASALT_RT int basalt_inspect_link(BasaltRuntime *rt, const char *path, BasaltFileInfo *info);
BASALT_RT int basalt_open_path(BasaltRuntime *rt, const char *path, BasaltOpening opening,
                               BasaltHandle *handle);
BASALT_RT int basalt_delete_path(BasaltRuntime *rt, const char *path);
BASALT_RT int basalt_move_path(BasaltRuntime *rt, const char *from, const char *to);
BASALT_RT int basalt_make_folder_at(BasaltRuntime *rt, const char *path);
BASALT_RT int basalt_remove_folder_at(BasaltRuntime *rt, const char *path);

// Whether only the pack has it.
BASALT_RT bool basalt_is_only_packed(BasaltRuntime *rt, const char *path);
// The rest of the name of the next packed file within the folder, from `*index` on; or NULL.
BASALT_RT const char *basalt_next_packed(BasaltRuntime *rt, const char *folder, size_t *index);

#endif
