// From the names that programs give files to the host's paths. The current folder is the program's
// own, because a library may not change its process's.
#ifndef BASALT_RUNTIME_IO_PATH_H
#define BASALT_RUNTIME_IO_PATH_H

#include "runtime/values/request.h"

enum { BASALT_PATH_SIZE = 4096 };

typedef struct BasaltPath {
    char text[BASALT_PATH_SIZE];
    size_t name; // where the last part starts
} BasaltPath;

// Fails if files are not allowed. `extension` is for a name with no point that does not exist as it
// is, or NULL.
BASALT_RT void basalt_find_path(const BasaltRequest *r, BasaltText name, const char *extension,
                                BasaltPath *path);
BASALT_RT void basalt_require_files(const BasaltRequest *r);
// Fails with the error that stands for this errno value.
BASALT_RT BASALT_FAILS void basalt_fail_on_file(BasaltRuntime *rt, BasaltAt at, int problem,
                                                const char *path);
// Appends all of a file, or as much as a program's source may hold.
BASALT_RT void basalt_read_whole(const BasaltRequest *r, const char *path, BasaltString *contents);
BASALT_RT void basalt_change_folder(BasaltRequest *r);

#endif
