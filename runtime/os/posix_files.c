#include "runtime/os/os_files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static int problem_of(int64_t result) {
    return result < 0 ? errno : 0;
}

static int describe_entry(int result, const struct stat *entry, BasaltFileInfo *info) {
    if (result != 0) {
        *info = (BasaltFileInfo){.kind = BASALT_ENTRY_OTHER};
        return errno;
    }
    *info = (BasaltFileInfo){S_ISREG(entry->st_mode)   ? BASALT_ENTRY_FILE
                             : S_ISDIR(entry->st_mode) ? BASALT_ENTRY_FOLDER
                                                       : BASALT_ENTRY_OTHER,
                             {entry->st_dev, entry->st_ino},
                             entry->st_size,
                             (double)entry->st_mtim.tv_sec + (double)entry->st_mtim.tv_nsec / 1e9};
    return 0;
}

int basalt_os_inspect(const char *path, BasaltFileInfo *info) {
    struct stat entry;
    return describe_entry(stat(*path ? path : ".", &entry), &entry, info);
}

int basalt_os_inspect_open(BasaltHandle handle, BasaltFileInfo *info) {
    struct stat entry;
    return describe_entry(fstat(handle, &entry), &entry, info);
}

int basalt_os_inspect_link(const char *path, BasaltFileInfo *info) {
    struct stat entry;
    return describe_entry(lstat(*path ? path : ".", &entry), &entry, info);
}

int basalt_os_open(const char *path, BasaltOpening opening, BasaltHandle *handle) {
    const int access = !(opening & BASALT_OPEN_WRITE) ? O_RDONLY
                       : opening & BASALT_OPEN_READ   ? O_RDWR
                                                      : O_WRONLY;
    *handle = open(path,
                   access | O_CLOEXEC | (opening & BASALT_OPEN_CREATE ? O_CREAT : 0) |
                       (opening & BASALT_OPEN_APPEND ? O_APPEND : 0),
                   0666);
    return problem_of(*handle);
}

int basalt_os_close(BasaltHandle handle) {
    return problem_of(close(handle));
}

BasaltHandle basalt_os_standard_input(void) {
    return STDIN_FILENO;
}

int basalt_os_open_scratch(BasaltHandle *handle) {
    FILE *file = tmpfile();
    *handle = file ? fcntl(fileno(file), F_DUPFD_CLOEXEC, 0) : BASALT_NO_HANDLE;
    const int problem = problem_of(*handle);
    if (file)
        fclose(file);
    return problem;
}

int basalt_os_read(BasaltHandle handle, int64_t place, char *bytes, size_t size, size_t *count) {
    const ssize_t result =
        place < 0 ? read(handle, bytes, size) : pread(handle, bytes, size, (off_t)place);
    *count = result < 0 ? 0 : (size_t)result;
    return problem_of(result);
}

int basalt_os_write(BasaltHandle handle, int64_t place, BasaltText text, size_t *count) {
    const ssize_t result = place < 0 ? write(handle, text.bytes, text.length)
                                     : pwrite(handle, text.bytes, text.length, (off_t)place);
    *count = result < 0 ? 0 : (size_t)result;
    return place >= 0 && result >= 0 && *count < text.length ? ENOSPC : problem_of(result);
}

int basalt_os_truncate(BasaltHandle handle, int64_t size) {
    return problem_of(ftruncate(handle, (off_t)size));
}

int basalt_os_delete(const char *path) {
    return problem_of(unlink(path));
}

int basalt_os_rename(const char *from, const char *to) {
    return problem_of(rename(from, to));
}

int basalt_os_make_folder(const char *path) {
    return problem_of(mkdir(path, 0777));
}

int basalt_os_remove_folder(const char *path) {
    return problem_of(rmdir(path));
}

void *basalt_os_open_folder(const char *path) {
    return opendir(*path ? path : ".");
}

const char *basalt_os_read_folder(void *folder) {
    const struct dirent *entry = readdir(folder);
    return entry ? entry->d_name : NULL;
}

void basalt_os_close_folder(void *folder) {
    closedir(folder);
}
