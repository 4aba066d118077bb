#include "runtime/os/windows_base.h"
#include "support/file.h"

#include <errno.h>

const char *file_folder(Arena *arena, const char *path) {
    size_t length = strlen(path);
    while (length > 0 && !strchr("/\\:", path[length - 1]))
        length--;
    return arena_copy(arena, path, length);
}

// ReplaceFile keeps the old file's owner, attributes and ACL.
int file_replace(Arena *arena, const char *path, BasaltText contents, FileKind kind) {
    const char *temporary =
        arena_format(arena, "%s.basalt-%lu", file_folder(arena, path), GetCurrentProcessId());
    BasaltWidePath wide, wide_temporary;
    BasaltHandle handle = BASALT_NO_HANDLE;
    size_t count = 0;
    int problem = basalt_os_open(temporary, BASALT_OPEN_WRITE | BASALT_OPEN_CREATE, &handle);
    if (problem)
        return problem;
    problem = basalt_os_write(handle, -1, contents, &count);
    problem = problem ? problem : basalt_os_truncate(handle, (int64_t)count);
    problem =
        problem ? problem : basalt_windows_problem(FlushFileBuffers(basalt_native_handle(handle)));
    basalt_os_close(handle);
    if (!problem)
        problem = kind == FILE_TEXT && file_exists(path)
                      ? basalt_windows_problem(ReplaceFileW(
                            basalt_widen(path, &wide), basalt_widen(temporary, &wide_temporary),
                            NULL, 0, NULL, NULL))
                      : basalt_os_rename(temporary, path);
    if (problem && file_exists(path))
        basalt_os_delete(temporary);
    return problem;
}

Strings file_matches(Arena *arena, const char *pattern) {
    Strings paths = {0};
    BasaltWidePath wide;
    WIN32_FIND_DATAW entry;
    char name[3 * MAX_PATH];
    const char *folder = file_folder(arena, pattern);
    HANDLE search = FindFirstFileW(basalt_widen(pattern, &wide), &entry);
    for (bool has_entry = HandleToLong(search) != BASALT_NO_HANDLE; has_entry;
         has_entry = FindNextFileW(search, &entry))
        if (entry.cFileName[0] != L'.')
            PUSH(arena, paths,
                 arena_format(arena, "%s%s%s", folder,
                              basalt_narrow(entry.cFileName, name, sizeof name),
                              entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? "/" : ""));
    FindClose(search);
    return paths;
}
