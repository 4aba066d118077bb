#include "runtime/io/record.h"

#include "runtime/io/open.h"
#include "runtime/io/sharing.h"
#include "runtime/io/typing.h"

#include <math.h>

static BasaltFile *random_file(const BasaltRequest *r) {
    BasaltFile *file = basalt_choose_file(r, basalt_option(r, 0, 0));
    if (file->mode != BASALT_FILE_RANDOM)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "%.200s is not open for RANDOM",
                    file->path.text);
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

static int64_t move_to_record(const BasaltRequest *r, BasaltFile *file, bool is_allowed) {
    const BasaltByteRange record = basalt_record_range(r, file, 1, file->transferred + 1);
    if (!is_allowed)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ACCESS, "%.200s is not open for that",
                    file->path.text);
    basalt_require_unlocked(r, file, record);
    file->transferred = (uint64_t)(record.start / record.length) + 1;
    file->record_place = file->channel.column = 0;
    return record.start;
}

void basalt_get_record(BasaltRequest *r) {
    BasaltFile *file = random_file(r);
    const int64_t place = move_to_record(r, file, file->may_read);
    size_t count = 0;
    if (file->handle != BASALT_NO_HANDLE)
        basalt_check_file(
            r->rt, r->at,
            basalt_os_read(file->handle, place, file->record, file->record_length, &count),
            file->path.text);
    memset(file->record + count, 0, file->record_length - count);
}

void basalt_put_record(BasaltRequest *r) {
    BasaltFile *file = random_file(r);
    const int64_t place = move_to_record(r, file, file->may_write);
    size_t count = 0;
    basalt_own_file(r, file);
    if (file->handle != BASALT_NO_HANDLE)
        basalt_check_file(r->rt, r->at,
                          basalt_os_write(file->handle, place,
                                          (BasaltText){file->record, file->record_length}, &count),
                          file->path.text);
}

static double length_of_file(const BasaltRequest *r, BasaltFile *file) {
    BasaltFileInfo info;
    basalt_flush_file(r->rt, r->at, file);
    return basalt_os_inspect_open(file->handle, &info) == 0 ? (double)info.size : 0;
}

void basalt_file_ends(BasaltRequest *r) {
    if (basalt_option(r, 0, 0) == 0) {
        r->result = -(!r->rt->image->rules.machine && basalt_input_has_ended(r->rt, r->at));
        return;
    }
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    if (file->mode == BASALT_FILE_RANDOM)
        r->result = -((double)(file->transferred * file->record_length) > length_of_file(r, file));
    else if (file->mode == BASALT_FILE_INPUT)
        r->result = -(file->device != BASALT_ON_KEYBOARD && basalt_peek_file(r, file) < 0);
    else
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "%.200s is open for writing",
                    file->path.text);
}

void basalt_file_place(BasaltRequest *r) {
    const BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    const double blocks = (double)file->transferred / 128;
    if (file->mode == BASALT_FILE_RANDOM)
        r->result = (double)file->transferred;
    else if (file->device == BASALT_ON_DISK)
        r->result = file->mode == BASALT_FILE_INPUT ? fmax(1, ceil(blocks)) : floor(blocks);
}

void basalt_control_device(BasaltRequest *r) {
    basalt_fail(r->rt, r->at, BASALT_FAULT_ILLEGAL_CALL, "%.200s takes no control strings",
                basalt_file(r, basalt_option(r, 0, 0))->path.text);
}

void basalt_file_length(BasaltRequest *r) {
    r->result = length_of_file(r, basalt_file(r, basalt_option(r, 0, 0)));
}
