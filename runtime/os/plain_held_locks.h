// The locks of this process, for a system that cannot tell them from those of others.
#ifndef BASALT_RUNTIME_OS_PLAIN_HELD_LOCKS_H
#define BASALT_RUNTIME_OS_PLAIN_HELD_LOCKS_H

#include "runtime/os/os_locks.h"

typedef struct BasaltHeldLock {
    struct BasaltHeldLock *next;
    BasaltByteRange range;
    BasaltHandle handle;
    BasaltLockKind kind;
} BasaltHeldLock;

// Returns 0 or ENOLCK.
BASALT_RT int basalt_hold_lock(BasaltHeldLock **list, BasaltHeldLock lock);
// Forgets the handle's lock on this range, or with NULL all of its locks.
BASALT_RT void basalt_forget_locks(BasaltHeldLock **list, BasaltHandle handle,
                                   const BasaltByteRange *range);

BASALT_INLINE bool basalt_ranges_overlap(BasaltByteRange a, BasaltByteRange b) {
    return a.start < b.start + b.length && b.start < a.start + a.length;
}

#endif
