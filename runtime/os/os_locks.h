// Locks on parts of files. They keep out only other locks, and never a read or a write.
#ifndef BASALT_RUNTIME_OS_OS_LOCKS_H
#define BASALT_RUNTIME_OS_OS_LOCKS_H

#include "runtime/os/os_files.h"

typedef enum BasaltLockKind {
    BASALT_UNLOCKED,
    BASALT_LOCK_SHARED,
    BASALT_LOCK_EXCLUSIVE
} BasaltLockKind;

typedef struct BasaltByteRange {
    int64_t start, length;
} BasaltByteRange;

// A lock belongs to its handle. It never waits: EAGAIN means that another has one. A shared lock
// may need a handle that can read, and an exclusive one a handle that can write.
BASALT_RT int basalt_os_lock(BasaltHandle handle, BasaltLockKind kind, BasaltByteRange range);
// Whether any other handle, in any process, has a lock within the range.
BASALT_RT bool basalt_os_is_locked(BasaltHandle handle, BasaltByteRange range);
// For before the handle is closed.
BASALT_RT void basalt_os_unlock_all(BasaltHandle handle);

#endif
