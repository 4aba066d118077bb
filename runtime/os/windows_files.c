#include "runtime/os/os_files.h"
#include "runtime/os/windows_base.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static BasaltHandle create_handle(const wchar_t *path, DWORD access, DWORD creation, DWORD flags) {
    return HandleToLong(CreateFileW(path, access,
                                    FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                                    creation, flags, NULL));
}

int basalt_os_inspect_open(BasaltHandle handle, BasaltFileInfo *info) {
    BY_HANDLE_FILE_INFORMATION entry;
    *info = (BasaltFileInfo){.kind = BASALT_ENTRY_OTHER};
    if (GetFileType(basalt_native_handle(handle)) != FILE_TYPE_DISK)
        return handle == BASALT_NO_HANDLE ? EBADF : 0;
    if (!GetFileInformationByHandle(basalt_native_handle(handle), &entry))
        return basalt_windows_problem(false);
    *info = (BasaltFileInfo){
        entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? BASALT_ENTRY_FOLDER : BASALT_ENTRY_FILE,
        {entry.dwVolumeSerialNumber, (uint64_t)entry.nFileIndexHigh << 32 | entry.nFileIndexLow},
        (int64_t)entry.nFileSizeHigh << 32 | entry.nFileSizeLow,
        basalt_seconds_since_1970(entry.ftLastWriteTime)};
    return 0;
}

static int inspect_with(const char *path, DWORD flags, BasaltFileInfo *info) {
    BasaltWidePath wide;
    const BasaltHandle handle =
        create_handle(basalt_widen(*path ? path : ".", &wide), FILE_READ_ATTRIBUTES, OPEN_EXISTING,
                      FILE_FLAG_BACKUP_SEMANTICS | flags);
    *info = (BasaltFileInfo){.kind = BASALT_ENTRY_OTHER};
    if (handle == BASALT_NO_HANDLE)
        return basalt_windows_problem(false);
    const int problem = basalt_os_inspect_open(handle, info);
    basalt_os_close(handle);
    return problem;
}

int basalt_os_inspect(const char *path, BasaltFileInfo *info) {
    return inspect_with(path, 0, info);
}

int basalt_os_inspect_link(const char *path, BasaltFileInfo *info) {
    return inspect_with(path, FILE_FLAG_OPEN_REPARSE_POINT, info);
}

// Windows says only that a folder, where a file was wanted, is denied.
static int problem_with_file(const char *path, bool has_succeeded) {
    BasaltFileInfo info;
    const int problem = basalt_windows_problem(has_succeeded);
    return problem == EACCES && basalt_os_inspect(path, &info) == 0 &&
                   info.kind == BASALT_ENTRY_FOLDER
               ? EISDIR
               : problem;
}

int basalt_os_open(const char *path, BasaltOpening opening, BasaltHandle *handle) {
    BasaltWidePath wide;
    *handle = create_handle(basalt_widen(path, &wide),
                            (opening & BASALT_OPEN_READ ? GENERIC_READ : 0) |
                                (opening & BASALT_OPEN_WRITE ? GENERIC_WRITE : 0),
                            opening & BASALT_OPEN_CREATE ? OPEN_ALWAYS : OPEN_EXISTING,
                            FILE_ATTRIBUTE_NORMAL);
    *handle |= opening & BASALT_OPEN_APPEND ? BASALT_HANDLE_APPENDS : 0;
    return problem_with_file(path, *handle != BASALT_NO_HANDLE);
}

int basalt_os_close(BasaltHandle handle) {
    return basalt_windows_problem(CloseHandle(basalt_native_handle(handle)));
}

BasaltHandle basalt_os_standard_input(void) {
    return HandleToLong(GetStdHandle(STD_INPUT_HANDLE));
}

int basalt_os_open_scratch(BasaltHandle *handle) {
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH + 1];
    *handle = GetTempPathW(MAX_PATH, folder) && GetTempFileNameW(folder, L"bas", 0, path)
                  ? create_handle(path, GENERIC_READ | GENERIC_WRITE, OPEN_EXISTING,
                                  FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE)
                  : BASALT_NO_HANDLE;
    return basalt_windows_problem(*handle != BASALT_NO_HANDLE);
}

// A transfer at a place moves the file's pointer, so that is put back.
static int transfer(BasaltHandle handle, int64_t place, bool writes, char *bytes, size_t size,
                    size_t *count) {
    HANDLE native = basalt_native_handle(handle);
    LARGE_INTEGER pointer = {.QuadPart = 0};
    OVERLAPPED at = basalt_file_place_at((uint64_t)place),
               *where = place >= 0 || (writes && handle & BASALT_HANDLE_APPENDS) ? &at : NULL;
    const DWORD wanted = size > INT32_MAX ? INT32_MAX : (DWORD)size;
    DWORD moved = 0;
    if (place >= 0)
        SetFilePointerEx(native, pointer, &pointer, FILE_CURRENT);
    const int problem = basalt_windows_problem(
        writes ? WriteFile(native, bytes, wanted, &moved, where)
               : ReadFile(native, bytes, wanted, &moved, where) ||
                     GetLastError() == ERROR_HANDLE_EOF || GetLastError() == ERROR_BROKEN_PIPE);
    if (place >= 0)
        SetFilePointerEx(native, pointer, NULL, FILE_BEGIN);
    *count = moved;
    return problem;
}

int basalt_os_read(BasaltHandle handle, int64_t place, char *bytes, size_t size, size_t *count) {
    return transfer(handle, place, false, bytes, size, count);
}

int basalt_os_write(BasaltHandle handle, int64_t place, BasaltText text, size_t *count) {
    return transfer(handle, place, true, (char *)text.bytes, text.length, count);
}

int basalt_os_truncate(BasaltHandle handle, int64_t size) {
    FILE_END_OF_FILE_INFO end = {.EndOfFile.QuadPart = size};
    return basalt_windows_problem(SetFileInformationByHandle(basalt_native_handle(handle),
                                                             FileEndOfFileInfo, &end, sizeof end));
}

int basalt_os_delete(const char *path) {
    BasaltWidePath wide;
    return problem_with_file(path, DeleteFileW(basalt_widen(path, &wide)));
}

int basalt_os_rename(const char *from, const char *to) {
    BasaltWidePath wide_from, wide_to;
    return basalt_windows_problem(MoveFileExW(
        basalt_widen(from, &wide_from), basalt_widen(to, &wide_to), MOVEFILE_REPLACE_EXISTING));
}

int basalt_os_make_folder(const char *path) {
    BasaltWidePath wide;
    return basalt_windows_problem(CreateDirectoryW(basalt_widen(path, &wide), NULL));
}

int basalt_os_remove_folder(const char *path) {
    BasaltWidePath wide;
    return basalt_windows_problem(RemoveDirectoryW(basalt_widen(path, &wide)));
}

typedef struct BasaltFolderSearch {
    HANDLE handle;
    WIN32_FIND_DATAW entry;
    bool has_entry;
    char name[3 * MAX_PATH];
} BasaltFolderSearch;

void *basalt_os_open_folder(const char *path) {
    BasaltWidePath wide;
    char pattern[BASALT_WIDE_PATH_SIZE];
    BasaltFolderSearch *search = malloc(sizeof *search);
    if (!search)
        return NULL;
    snprintf(pattern, sizeof pattern, "%s/*", *path ? path : ".");
    search->handle = FindFirstFileW(basalt_widen(pattern, &wide), &search->entry);
    search->has_entry = HandleToLong(search->handle) != BASALT_NO_HANDLE;
    return search;
}

const char *basalt_os_read_folder(void *folder) {
    BasaltFolderSearch *search = folder;
    if (!search->has_entry)
        return NULL;
    basalt_narrow(search->entry.cFileName, search->name, sizeof search->name);
    search->has_entry = FindNextFileW(search->handle, &search->entry);
    return search->name;
}

void basalt_os_close_folder(void *folder) {
    FindClose(((BasaltFolderSearch *)folder)->handle);
    free(folder);
}
