#include "runtime/io/sharing.h"

#include "runtime/os/os_clock.h"

#include <errno.h>
#include <math.h>
#include <string.h>

enum { BASALT_LAST_RECORD = 1 << 25 };

// Whoever has a file open marks what it does and denies, with shared locks far past the end.
typedef enum BasaltClaim {
    BASALT_CLAIM_READS,
    BASALT_CLAIM_WRITES,
    BASALT_CLAIM_DENIES_READING,
    BASALT_CLAIM_DENIES_WRITING,
    BASALT_CLAIM_COUNT
} BasaltClaim;

static BasaltByteRange mark_of_claim(int claim) {
    return (BasaltByteRange){(INT64_C(1) << 62) + claim, 1};
}

// Marking comes before looking, so that of two programs at least one sees the other.
int basalt_claim_file(const BasaltFile *file, BasaltSharing sharing) {
    const bool claims[] = {file->may_read, file->may_write,
                           sharing == BASALT_DENIES_ALL || sharing == BASALT_DENIES_READING,
                           sharing == BASALT_DENIES_ALL || sharing == BASALT_DENIES_WRITING};
    for (int claim = 0; claim < BASALT_CLAIM_COUNT; claim++) {
        const int problem =
            claims[claim] ? basalt_os_lock(file->handle, BASALT_LOCK_SHARED, mark_of_claim(claim))
                          : 0;
        if (problem == EAGAIN || (problem == ENOLCK && file->sharing != BASALT_SHARES_BY_DEFAULT))
            return problem;
        if (claims[claim] &&
            basalt_os_is_locked(file->handle, mark_of_claim(claim ^ BASALT_CLAIM_DENIES_READING)))
            return EAGAIN;
    }
    return 0;
}

void basalt_require_unclaimed(const BasaltRequest *r, const char *path) {
    BasaltHandle handle = BASALT_NO_HANDLE;
    BasaltFileInfo info;
    if (basalt_os_inspect(path, &info) != 0 || info.kind != BASALT_ENTRY_FILE ||
        basalt_os_open(path, BASALT_OPEN_READ, &handle) != 0)
        return;
    const bool is_claimed =
        basalt_os_is_locked(handle, mark_of_claim(BASALT_CLAIM_WRITES)) ||
        basalt_os_is_locked(handle, mark_of_claim(BASALT_CLAIM_DENIES_WRITING)) ||
        basalt_os_is_locked(handle, BASALT_WHOLE_FILE);
    basalt_os_close(handle);
    basalt_check_file(r->rt, r->at, is_claimed ? EAGAIN : 0, path);
}

BasaltByteRange basalt_record_range(const BasaltRequest *r, const BasaltFile *file, int slot,
                                    uint64_t otherwise) {
    const double number =
        basalt_given(r, slot) ? basalt_floor(r->slots[slot].number + 0.5) : (double)otherwise;
    if (!(number >= 1 && number <= BASALT_LAST_RECORD))
        basalt_fail(r->rt, r->at, BASALT_FAULT_RECORD, "there is no record %.0f", number);
    return (BasaltByteRange){((int64_t)number - 1) * (int64_t)file->record_length,
                             (int64_t)file->record_length};
}

static BasaltByteRange range_to_lock(const BasaltRequest *r, const BasaltFile *file) {
    const BasaltByteRange first = basalt_record_range(r, file, 1, 1),
                          last = basalt_given(r, 2) ? basalt_record_range(r, file, 2, 1) : first;
    if (!basalt_has_places(file->mode) || r->given == 1)
        return BASALT_WHOLE_FILE;
    if (last.start < first.start)
        basalt_fail(r->rt, r->at, BASALT_FAULT_RECORD, "the last record comes before the first");
    return (BasaltByteRange){first.start, last.start + last.length - first.start};
}

// A handle that cannot write has only shared locks, and must look for others itself.
static int take_lock(const BasaltFile *file, BasaltByteRange range) {
    int problem = basalt_os_lock(file->handle, BASALT_LOCK_EXCLUSIVE, range);
    if (problem != EBADF || (problem = basalt_os_lock(file->handle, BASALT_LOCK_SHARED, range)) ||
        !basalt_os_is_locked(file->handle, range))
        return problem;
    basalt_os_lock(file->handle, BASALT_UNLOCKED, range);
    return EAGAIN;
}

void basalt_lock(BasaltRequest *r) {
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    const BasaltByteRange range = range_to_lock(r, file);
    for (size_t i = 0; i < file->lock_count; i++)
        if (file->locks[i].start < range.start + range.length &&
            range.start < file->locks[i].start + file->locks[i].length)
            basalt_check_file(r->rt, r->at, EAGAIN, file->path.text);
    file->locks = basalt_make_room(r->rt, r->at, file->locks, file->lock_count,
                                   &file->lock_capacity, sizeof range);
    if (file->handle != BASALT_NO_HANDLE)
        basalt_check_file(r->rt, r->at, take_lock(file, range), file->path.text);
    file->locks[file->lock_count++] = range;
    const double noticed = basalt_os_uptime() + BASALT_LOCK_NOTICE;
    if (file->handle != BASALT_NO_HANDLE &&
        basalt_os_is_locked(file->handle,
                            (BasaltByteRange){mark_of_claim(0).start, BASALT_CLAIM_COUNT}))
        while (basalt_os_uptime() < noticed)
            basalt_os_sleep(BASALT_LOCK_NOTICE);
}

void basalt_unlock(BasaltRequest *r) {
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    const BasaltByteRange range = range_to_lock(r, file);
    size_t i = 0;
    while (i < file->lock_count &&
           (file->locks[i].start != range.start || file->locks[i].length != range.length))
        i++;
    if (i == file->lock_count)
        basalt_fail(r->rt, r->at, BASALT_FAULT_PERMISSION, "those records are not locked");
    basalt_flush_file(r->rt, r->at, file);
    if (file->handle != BASALT_NO_HANDLE)
        basalt_os_lock(file->handle, BASALT_UNLOCKED, range);
    file->locks[i] = file->locks[--file->lock_count];
}
