#include "support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(__linux__)
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

const char *file_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return arena_copy(arena, path, slash ? (size_t)(slash - path) + 1 : 0);
}

// Works even if the last link points at nothing yet.
static const char *follow_links(Arena *arena, const char *path) {
    enum { MOST_LINKS = 40 };
    for (int i = 0; i < MOST_LINKS; i++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0)
            break;
        path = arena_format(arena, "%s%.*s", target[0] == '/' ? "" : file_folder(arena, path),
                            (int)length, target);
    }
    return path;
}

static int write_and_close(int descriptor, BasaltText contents, bool is_regular) {
    int problem = 0;
    for (size_t done = 0; done < contents.length && !problem;) {
        const ssize_t count = write(descriptor, contents.bytes + done, contents.length - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            problem = errno;
    }
    if (!problem && is_regular &&
        (ftruncate(descriptor, (off_t)contents.length) != 0 || fsync(descriptor) != 0))
        problem = errno;
    return close(descriptor) != 0 && !problem ? errno : problem;
}

// Linux keeps an ACL among these. The new file may have inherited one that the old file lacks.
static bool copy_attributes(const char *path, int descriptor) {
#if defined(__linux__)
    char names[XATTR_LIST_MAX], value[XATTR_SIZE_MAX];
    const ssize_t length = listxattr(path, names, sizeof names);
    fremovexattr(descriptor, "system.posix_acl_access");
    for (const char *name = names; length > 0 && name < names + length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(path, name, value, sizeof value);
        if (size < 0 || fsetxattr(descriptor, name, value, (size_t)size, 0) != 0)
            return false;
    }
#endif
    (void)path, (void)descriptor;
    return true;
}

static bool can_stand_in_for(int descriptor, const char *path, const struct stat *old) {
    return old->st_nlink == 1 && fchown(descriptor, old->st_uid, old->st_gid) == 0 &&
           fchmod(descriptor, old->st_mode & 07777) == 0 && copy_attributes(path, descriptor);
}

// The room is claimed first, so that a full disk leaves the old text whole.
static int write_over(const char *path, BasaltText contents, off_t old_size) {
    const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    const off_t size = (off_t)contents.length;
    const int problem = size > old_size ? posix_fallocate(descriptor, 0, size) : 0;
    if (!problem)
        return write_and_close(descriptor, contents, true);
    if (ftruncate(descriptor, old_size) != 0 || close(descriptor) != 0)
        return errno;
    return problem;
}

// mkstemp would ignore the umask, which cannot be read without a race against other threads.
static int write_beside(char *temporary, size_t size, const char *path, BasaltText contents,
                        mode_t mode, const struct stat *old) {
    const size_t stem = strlen(temporary);
    int descriptor = -1;
    for (unsigned attempt = 0; descriptor < 0; attempt++) {
        snprintf(temporary + stem, size - stem, "%ld-%u", (long)getpid(), attempt);
        descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : mode);
        if (descriptor < 0 && errno != EEXIST)
            return errno;
    }
    const bool renames = !old || can_stand_in_for(descriptor, path, old);
    int problem = write_and_close(descriptor, contents, true);
    if (!problem && !renames)
        problem = write_over(path, contents, old->st_size);
    else if (!problem && rename(temporary, path) != 0)
        problem = errno;
    if (problem || !renames)
        unlink(temporary);
    return problem;
}

int file_replace(Arena *arena, const char *path, BasaltText contents, FileKind kind) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    if (exists && !S_ISREG(old.st_mode)) {
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno : write_and_close(descriptor, contents, false);
    }
    const bool keeps_mode = exists && kind == FILE_TEXT;
    if (keeps_mode && access(path, W_OK) != 0)
        return errno;
    path = follow_links(arena, path);
    const size_t size = strlen(path) + 64;
    char *temporary = NEW_ARRAY(arena, char, size);
    snprintf(temporary, size, "%s.basalt-", file_folder(arena, path));

    // Held back, so that Ctrl-C cannot strand the temporary file.
    sigset_t held, before;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
    sigaddset(&held, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    const int problem = write_beside(temporary, size, path, contents,
                                     kind == FILE_TEXT ? 0666 : 0777, keeps_mode ? &old : NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return problem;
}

Strings file_matches(Arena *arena, const char *pattern) {
    Strings paths = {0};
    glob_t found;
    if (glob(pattern, GLOB_MARK, NULL, &found) != 0)
        return paths;
    for (size_t i = 0; i < found.gl_pathc; i++)
        PUSH(arena, paths, arena_format(arena, "%s", found.gl_pathv[i]));
    globfree(&found);
    return paths;
}
