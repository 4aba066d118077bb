// Windows enforces its locks on reads and writes, so each is taken far past the data. It cannot
// test for one without taking it, so all of that happens under a lock on one more byte, the gate.
#include "runtime/os/plain_held_locks.h"
#include "runtime/os/windows_base.h"

#include <errno.h>

#define BASALT_LOCK_SHIFT (UINT64_C(1) << 61)
static const BasaltByteRange lock_gate = {-1, 1};

static SRWLOCK process_gate = SRWLOCK_INIT;
static BasaltHeldLock *process_locks;

static bool change_lock(BasaltHandle handle, BasaltLockKind kind, BasaltByteRange range) {
    const uint64_t length = (uint64_t)range.length;
    OVERLAPPED place = basalt_file_place_at(BASALT_LOCK_SHIFT + (uint64_t)range.start);
    if (kind == BASALT_UNLOCKED)
        return UnlockFileEx(basalt_native_handle(handle), 0, (DWORD)length, (DWORD)(length >> 32),
                            &place);
    return LockFileEx(basalt_native_handle(handle),
                      (kind == BASALT_LOCK_EXCLUSIVE ? LOCKFILE_EXCLUSIVE_LOCK : 0U) |
                          (range.start == lock_gate.start ? 0U : LOCKFILE_FAIL_IMMEDIATELY),
                      0, (DWORD)length, (DWORD)(length >> 32), &place);
}

// Returns false for a file that cannot be locked.
static bool enter_gate(BasaltHandle handle) {
    AcquireSRWLockExclusive(&process_gate);
    return change_lock(handle, BASALT_LOCK_EXCLUSIVE, lock_gate);
}

static void leave_gate(BasaltHandle handle) {
    change_lock(handle, BASALT_UNLOCKED, lock_gate);
    ReleaseSRWLockExclusive(&process_gate);
}

static void set_own_locks(BasaltHandle handle, BasaltByteRange range, bool are_taken) {
    for (const BasaltHeldLock *held = process_locks; held; held = held->next)
        if (held->handle == handle && basalt_ranges_overlap(held->range, range))
            change_lock(handle, are_taken ? held->kind : BASALT_UNLOCKED, held->range);
}

int basalt_os_lock(BasaltHandle handle, BasaltLockKind kind, BasaltByteRange range) {
    int problem = !enter_gate(handle) ? ENOLCK : change_lock(handle, kind, range) ? 0 : EAGAIN;
    if (kind == BASALT_UNLOCKED)
        basalt_forget_locks(&process_locks, handle, &range);
    else if (!problem && (problem = basalt_hold_lock(&process_locks,
                                                     (BasaltHeldLock){NULL, range, handle, kind})))
        change_lock(handle, BASALT_UNLOCKED, range);
    leave_gate(handle);
    return problem;
}

bool basalt_os_is_locked(BasaltHandle handle, BasaltByteRange range) {
    const bool can_lock = enter_gate(handle);
    set_own_locks(handle, range, false);
    const bool is_free = change_lock(handle, BASALT_LOCK_EXCLUSIVE, range);
    if (is_free)
        change_lock(handle, BASALT_UNLOCKED, range);
    set_own_locks(handle, range, true);
    leave_gate(handle);
    return can_lock && !is_free;
}

// Closing does it too, but only in the system's own time.
void basalt_os_unlock_all(BasaltHandle handle) {
    AcquireSRWLockExclusive(&process_gate);
    set_own_locks(handle, (BasaltByteRange){0, INT64_MAX}, false);
    basalt_forget_locks(&process_locks, handle, NULL);
    ReleaseSRWLockExclusive(&process_gate);
}
