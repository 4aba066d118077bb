#include "runtime/os/plain_held_locks.h"

#include <errno.h>
#include <stdlib.h>

int basalt_hold_lock(BasaltHeldLock **list, BasaltHeldLock lock) {
    BasaltHeldLock *held = malloc(sizeof *held);
    if (!held)
        return ENOLCK;
    *held = lock;
    held->next = *list;
    *list = held;
    return 0;
}

void basalt_forget_locks(BasaltHeldLock **list, BasaltHandle handle, const BasaltByteRange *range) {
    for (BasaltHeldLock *held = NULL; (held = *list);) {
        if (held->handle != handle || (range && held->range.start != range->start)) {
            list = &held->next;
            continue;
        }
        *list = held->next;
        free(held);
    }
}
