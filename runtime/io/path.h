// From the names that programs give files to the system's paths. The current folder is the
// program's own, because a library may not change its process's.
#ifndef BASALT_RUNTIME_IO_PATH_H
#define BASALT_RUNTIME_IO_PATH_H

#include "runtime/io/drive.h"
#include "runtime/values/request.h"

typedef struct BasaltPath {
    char text[BASALT_PATH_SIZE];
    size_t name; // where the last part starts
    char drive;  // 0 for none
} BasaltPath;

// Only reading may take a long name for the one that DOS would have cut it to.
typedef enum BasaltPurpose { BASALT_TO_READ, BASALT_TO_CHANGE, BASALT_TO_ENTER } BasaltPurpose;

// Fails if files are not allowed. `extension` is for a name with no point, or NULL.
BASALT_RT void basalt_find_path(const BasaltRequest *r, BasaltText name, BasaltPurpose purpose,
                                const char *extension, BasaltPath *path);
// Replaces the last part, and returns the whole.
BASALT_RT const char *basalt_set_last_part(BasaltPath *path, const char *name);
// For when the program has made or removed it.
BASALT_RT void basalt_note_changed_path(BasaltRuntime *rt, const BasaltPath *path);
BASALT_RT void basalt_require_files(const BasaltRequest *r);
// Fails with the error that stands for this errno value, unless that is 0.
BASALT_RT void basalt_check_file(BasaltRuntime *rt, BasaltAt at, int problem, const char *path);
BASALT_RT void basalt_change_folder(BasaltRequest *r);

#endif
