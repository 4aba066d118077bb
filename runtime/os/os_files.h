// Files and folders, by paths in UTF-8. A function that returns an int gives 0 or an errno value.
#ifndef BASALT_RUNTIME_OS_OS_FILES_H
#define BASALT_RUNTIME_OS_OS_FILES_H

#include "runtime/core/base.h"

typedef int BasaltHandle;
enum { BASALT_NO_HANDLE = -1 };

typedef enum BasaltEntryKind {
    BASALT_ENTRY_OTHER,
    BASALT_ENTRY_FILE,
    BASALT_ENTRY_FOLDER
} BasaltEntryKind;

typedef struct BasaltFileId {
    uint64_t disk, node;
} BasaltFileId;

typedef struct BasaltFileInfo {
    BasaltEntryKind kind;
    BasaltFileId id;
    int64_t size;
    double changed; // seconds since 1970
} BasaltFileInfo;

typedef enum BasaltOpening {
    BASALT_OPEN_READ = 1,
    BASALT_OPEN_WRITE = 2,
    BASALT_OPEN_CREATE = 4,
    BASALT_OPEN_APPEND = 8
} BasaltOpening;

// These follow links, but the last does not. An empty path is the current folder.
BASALT_RT int basalt_os_inspect(const char *path, BasaltFileInfo *info);
BASALT_RT int basalt_os_inspect_open(BasaltHandle handle, BasaltFileInfo *info);
BASALT_RT int basalt_os_inspect_link(const char *path, BasaltFileInfo *info);

BASALT_RT int basalt_os_open(const char *path, BasaltOpening opening, BasaltHandle *handle);
BASALT_RT int basalt_os_close(BasaltHandle handle);
BASALT_RT BasaltHandle basalt_os_standard_input(void);
// A file with no name, which is gone when it is closed.
BASALT_RT int basalt_os_open_scratch(BasaltHandle *handle);
// They go on from the last call if `place` is negative, and may then move fewer bytes than they
// could. All three are safe in a signal's handler.
BASALT_RT int basalt_os_read(BasaltHandle handle, int64_t place, char *bytes, size_t size,
                             size_t *count);
BASALT_RT int basalt_os_write(BasaltHandle handle, int64_t place, BasaltText text, size_t *count);
BASALT_RT int basalt_os_truncate(BasaltHandle handle, int64_t size);

BASALT_RT int basalt_os_delete(const char *path);
BASALT_RT int basalt_os_rename(const char *from, const char *to);
BASALT_RT int basalt_os_make_folder(const char *path);
BASALT_RT int basalt_os_remove_folder(const char *path);

// Opening gives NULL on failure, and reading after the last name. A name lasts until the next call.
BASALT_RT void *basalt_os_open_folder(const char *path);
BASALT_RT const char *basalt_os_read_folder(void *folder);
BASALT_RT void basalt_os_close_folder(void *folder);

BASALT_INLINE bool basalt_is_same_file(BasaltFileId a, BasaltFileId b) {
    return a.disk == b.disk && a.node == b.node;
}

// Windows takes any name that starts with "lpt1." for the port itself.
#ifdef _WIN32
#define BASALT_PRINTER_FILE "printer.txt"
#else
#define BASALT_PRINTER_FILE "lpt1.txt"
#endif

#endif
