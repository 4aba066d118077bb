// Locks that belong to an open file rather than to the process. Linux hides their names.
#include "runtime/os/os_locks.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#if defined(F_OFD_SETLK)
enum { BASALT_TEST_LOCK = F_OFD_GETLK, BASALT_SET_LOCK = F_OFD_SETLK };
#elif defined(__linux__)
enum { BASALT_TEST_LOCK = 36, BASALT_SET_LOCK = 37 };
#else
enum { BASALT_TEST_LOCK = F_GETLK, BASALT_SET_LOCK = F_SETLK };
#endif

static struct flock describe_lock(BasaltLockKind kind, BasaltByteRange range) {
    static const short types[] = {F_UNLCK, F_RDLCK, F_WRLCK};
    return (struct flock){.l_type = types[kind],
                          .l_whence = SEEK_SET,
                          .l_start = (off_t)range.start,
                          .l_len = (off_t)range.length};
}

int basalt_os_lock(BasaltHandle handle, BasaltLockKind kind, BasaltByteRange range) {
    const struct flock lock = describe_lock(kind, range);
    return fcntl(handle, BASALT_SET_LOCK, &lock) == 0 ? 0 : errno == EACCES ? EAGAIN : errno;
}

bool basalt_os_is_locked(BasaltHandle handle, BasaltByteRange range) {
    struct flock lock = describe_lock(BASALT_LOCK_EXCLUSIVE, range);
    return fcntl(handle, BASALT_TEST_LOCK, &lock) == 0 && lock.l_type != F_UNLCK;
}

// Closing does it.
void basalt_os_unlock_all(BasaltHandle handle) {
    (void)handle;
}
