#include "runtime/io/record.h"

#include "runtime/io/file.h"
#include "runtime/io/path.h"
#include "runtime/io/typing.h"

#include <errno.h>
#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BASALT_LAST_RECORD = 1 << 25 };

static BasaltFile *random_file(const BasaltRequest *r) {
    BasaltFile *file = basalt_choose_file(r, basalt_option(r, 0, 0));
    if (file->mode != BASALT_FILE_RANDOM)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "%s is not open for RANDOM", file->name);
    return file;
}

// Once for the file, and then once for each variable.
void basalt_field(BasaltRequest *r) {
    if (basalt_given(r, 0)) {
        random_file(r)->field_place = 0;
        return;
    }
    BasaltFile *file = basalt_chosen_file(r);
    const size_t width = (size_t)r->slots[1].number;
    if (width > (file->record_length < 128 ? 128 : file->record_length) - file->field_place)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FIELD, "the fields are longer than the record");
    basalt_string_release(r->rt, r->slots[2].string);
    r->slots[2].string->text = (BasaltText){file->record + file->field_place, width};
    file->field_place += width;
}

static uint32_t record_number(const BasaltRequest *r, int slot, uint64_t otherwise) {
    const double number =
        basalt_given(r, slot) ? floor(r->slots[slot].number + 0.5) : (double)otherwise;
    if (!(number >= 1 && number <= BASALT_LAST_RECORD))
        basalt_fail(r->rt, r->at, BASALT_FAULT_RECORD, "there is no record %.0f", number);
    return (uint32_t)number;
}

// Whether another number for the same file has locked any of these records.
static bool is_locked(const BasaltRequest *r, const BasaltFile *file, uint32_t first, uint32_t last,
                      bool counts_own) {
    for (const BasaltFile *other = NULL;
         (other = basalt_find_open(r->rt, file->disk, file->node, other));)
        for (size_t i = 0;
             (counts_own || other != file) && i < sizeof other->locks / sizeof *other->locks; i++)
            if (other->locks[i][0] <= last && other->locks[i][1] >= first)
                return true;
    return false;
}

static off_t move_to_record(const BasaltRequest *r, BasaltFile *file, bool is_allowed) {
    const uint32_t record = record_number(r, 1, file->transferred + 1);
    if (!is_allowed)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ACCESS, "%s is not open for that", file->name);
    if (is_locked(r, file, record, record, false))
        basalt_fail(r->rt, r->at, BASALT_FAULT_PERMISSION, "the record is locked");
    file->transferred = record;
    file->record_place = file->channel.column = 0;
    return (off_t)(record - 1) * (off_t)file->record_length;
}

void basalt_get_record(BasaltRequest *r) {
    BasaltFile *file = random_file(r);
    const off_t place = move_to_record(r, file, file->may_read);
    memset(file->record, 0, file->record_length);
    if (file->descriptor >= 0 &&
        pread(file->descriptor, file->record, file->record_length, place) < 0)
        basalt_fail_on_file(r->rt, r->at, errno, file->name);
}

void basalt_put_record(BasaltRequest *r) {
    BasaltFile *file = random_file(r);
    const off_t place = move_to_record(r, file, file->may_write);
    const ssize_t count = file->descriptor < 0
                              ? (ssize_t)file->record_length
                              : pwrite(file->descriptor, file->record, file->record_length, place);
    if (count != (ssize_t)file->record_length)
        basalt_fail_on_file(r->rt, r->at, count < 0 ? errno : ENOSPC, file->name);
}

static void change_lock(const BasaltRequest *r, bool locks) {
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    const bool is_whole = file->mode != BASALT_FILE_RANDOM || r->given == 1;
    const uint32_t first = is_whole ? 1 : record_number(r, 1, 1),
                   last = is_whole ? BASALT_LAST_RECORD : record_number(r, 2, first);
    for (size_t i = 0; i < sizeof file->locks / sizeof *file->locks &&
                       !(locks && is_locked(r, file, first, last, true));
         i++)
        if (file->locks[i][0] == (locks ? 0 : first) && file->locks[i][1] == (locks ? 0 : last)) {
            file->locks[i][0] = locks ? first : 0;
            file->locks[i][1] = locks ? last : 0;
            return;
        }
    basalt_fail(r->rt, r->at, BASALT_FAULT_PERMISSION, "those records are %s",
                locks ? "locked already" : "not locked");
}

void basalt_lock(BasaltRequest *r) {
    change_lock(r, true);
}

void basalt_unlock(BasaltRequest *r) {
    change_lock(r, false);
}

static double length_of_file(const BasaltRequest *r, BasaltFile *file) {
    struct stat info;
    basalt_flush_file(r->rt, r->at, file);
    return file->descriptor >= 0 && fstat(file->descriptor, &info) == 0 ? (double)info.st_size : 0;
}

void basalt_file_ends(BasaltRequest *r) {
    if (basalt_option(r, 0, 0) == 0) {
        r->result = -(!r->rt->image->rules.follows_dos && basalt_input_has_ended(r->rt, r->at));
        return;
    }
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    if (file->mode == BASALT_FILE_RANDOM)
        r->result = -((double)(file->transferred * file->record_length) > length_of_file(r, file));
    else if (file->mode == BASALT_FILE_INPUT)
        r->result = -(file->device != BASALT_ON_KEYBOARD && basalt_peek_file(r, file) < 0);
    else
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "%s is open for writing", file->name);
}

void basalt_file_place(BasaltRequest *r) {
    const BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    const double blocks = (double)file->transferred / 128;
    if (file->mode == BASALT_FILE_RANDOM)
        r->result = (double)file->transferred;
    else if (file->device == BASALT_ON_DISK)
        r->result = file->mode == BASALT_FILE_INPUT ? fmax(1, ceil(blocks)) : floor(blocks);
}

void basalt_file_length(BasaltRequest *r) {
    r->result = length_of_file(r, basalt_file(r, basalt_option(r, 0, 0)));
}
