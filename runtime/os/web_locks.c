// A page has its files to itself, so only its own handles can be in each other's way.
#include "runtime/os/plain_held_locks.h"

#include <errno.h>

static BasaltHeldLock *page_locks;

static bool is_kept_out(BasaltHandle handle, BasaltLockKind kind, BasaltByteRange range) {
    BasaltFileInfo own, other;
    for (const BasaltHeldLock *held = page_locks; held; held = held->next)
        if (held->handle != handle && basalt_ranges_overlap(held->range, range) &&
            (kind == BASALT_LOCK_EXCLUSIVE || held->kind == BASALT_LOCK_EXCLUSIVE) &&
            basalt_os_inspect_open(handle, &own) == 0 &&
            basalt_os_inspect_open(held->handle, &other) == 0 &&
            basalt_is_same_file(own.id, other.id))
            return true;
    return false;
}

int basalt_os_lock(BasaltHandle handle, BasaltLockKind kind, BasaltByteRange range) {
    if (kind != BASALT_UNLOCKED)
        return is_kept_out(handle, kind, range)
                   ? EAGAIN
                   : basalt_hold_lock(&page_locks, (BasaltHeldLock){NULL, range, handle, kind});
    basalt_forget_locks(&page_locks, handle, &range);
    return 0;
}

bool basalt_os_is_locked(BasaltHandle handle, BasaltByteRange range) {
    return is_kept_out(handle, BASALT_LOCK_EXCLUSIVE, range);
}

void basalt_os_unlock_all(BasaltHandle handle) {
    basalt_forget_locks(&page_locks, handle, NULL);
}
