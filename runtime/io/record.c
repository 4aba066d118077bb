#include "runtime/io/record.h"

#include "runtime/io/open.h"
#include "runtime/io/sharing.h"
#include "runtime/io/typing.h"
#include "runtime/values/bytes.h"
#include "runtime/values/slices.h"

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
        basalt_chosen_file(r)->has_fields = true;
        return;
    }
    BasaltFile *file = basalt_chosen_file(r);
    const size_t width = (size_t)r->slots[1].number;
    if (width > (file->record_length < 128 && !r->rt->image->rules.has_later_errors
                     ? 128
                     : file->record_length) -
                    file->field_place)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FIELD, "the fields are longer than the record");
    basalt_string_release(r->rt, r->slots[2].string);
    r->slots[2].string->text = (BasaltText){file->record + file->field_place, width};
    file->field_place += width;
}

static int64_t move_to_record(const BasaltRequest *r, BasaltFile *file, int slot, bool is_allowed) {
    const BasaltByteRange record = basalt_record_range(r, file, slot, file->transferred + 1);
    if (!is_allowed)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ACCESS, "%.200s is not open for that",
                    file->path.text);
    basalt_require_unlocked(r, file, record);
    file->transferred = (uint64_t)(record.start / record.length) + 1;
    file->record_place = file->channel.column = 0;
    return record.start;
}

static void read_record(const BasaltRequest *r, BasaltFile *file, int slot) {
    const int64_t place = move_to_record(r, file, slot, file->may_read);
    size_t count = 0;
    if (file->handle != BASALT_NO_HANDLE)
        basalt_check_file(
            r->rt, r->at,
            basalt_os_read(file->handle, place, file->record, file->record_length, &count),
            file->path.text);
    memset(file->record + count, 0, file->record_length - count);
}

static void write_record(const BasaltRequest *r, BasaltFile *file, int slot) {
    const int64_t place = move_to_record(r, file, slot, file->may_write);
    size_t count = 0;
    basalt_own_file(r, file);
    if (file->handle != BASALT_NO_HANDLE)
        basalt_check_file(r->rt, r->at,
                          basalt_os_write(file->handle, place,
                                          (BasaltText){file->record, file->record_length}, &count),
                          file->path.text);
}

void basalt_get_record(BasaltRequest *r) {
    read_record(r, random_file(r), 1);
}

void basalt_put_record(BasaltRequest *r) {
    write_record(r, random_file(r), 1);
}

enum { BASALT_PLACE_SLOT = 3, BASALT_LENGTH_BYTES = 2 };

static void move_to_byte(const BasaltRequest *r, BasaltFile *file, int slot) {
    if (!basalt_given(r, slot))
        return;
    if (r->slots[slot].number < 1)
        basalt_fail(r->rt, r->at, BASALT_FAULT_RECORD, "there is no place %.0f",
                    r->slots[slot].number);
    file->transferred = (uint64_t)r->slots[slot].number - 1;
}

// Returns NULL for a binary file, which it has moved to its place.
static BasaltFile *file_of_records(const BasaltRequest *r, size_t length) {
    BasaltFile *file = basalt_choose_file(r, basalt_option(r, 0, 0));
    if (file->mode == BASALT_FILE_BINARY) {
        move_to_byte(r, file, BASALT_PLACE_SLOT);
        return NULL;
    }
    if (random_file(r)->has_fields)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FIELD_ACTIVE,
                    "a file that has a FIELD takes no variable");
    if (length > file->record_length)
        basalt_fail(r->rt, r->at, BASALT_FAULT_RECORD_LENGTH,
                    "%lu bytes do not fit in a record of %lu", (unsigned long)length,
                    (unsigned long)file->record_length);
    return file;
}

// What lies past the end reads as zeroes.
static void read_binary(const BasaltRequest *r, BasaltFile *file, size_t length) {
    const uint64_t end = file->transferred + length;
    const double checked_until = file->unlocked_until;
    if (!file->may_read)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ACCESS, "%.200s is not open for that",
                    file->path.text);
    basalt_require_unlocked(r, file,
                            (BasaltByteRange){(int64_t)file->transferred, (int64_t)length});
    if (file->unlocked_until != checked_until || file->sharing != BASALT_SHARES_BY_DEFAULT)
        file->held = 0;
    while (file->transferred < end && basalt_peek_file(r, file) >= 0) {
        const BasaltText part = basalt_slice((BasaltText){file->buffer, file->held},
                                             (int64_t)file->transferred - file->buffer_start,
                                             (int64_t)(end - file->transferred));
        basalt_answer(r, part.bytes, part.length);
        file->transferred += part.length;
    }
    file->has_run_out = file->transferred < end;
    basalt_fill_up(r->rt, r->at, r->answer, length, '\0');
}

// In a record, a string of any length has that length before it.
void basalt_get_bytes(BasaltRequest *r) {
    const int size = basalt_option(r, 1, 0);
    BasaltFile *file = file_of_records(r, size < 0 ? BASALT_LENGTH_BYTES : (size_t)size);
    if (!file) {
        read_binary(r, basalt_chosen_file(r), size < 0 ? r->slots[2].text.length : (size_t)size);
        return;
    }
    read_record(r, file, BASALT_PLACE_SLOT);
    const size_t start = size < 0 ? BASALT_LENGTH_BYTES : 0,
                 length = size < 0 ? (uint8_t)file->record[0] + 256U * (uint8_t)file->record[1]
                                   : (size_t)size;
    file_of_records(r, start + length);
    basalt_answer(r, file->record + start, length);
}

void basalt_put_bytes(BasaltRequest *r) {
    const BasaltText bytes = r->slots[2].text;
    const size_t start = basalt_option(r, 1, 0) < 0 ? BASALT_LENGTH_BYTES : 0;
    BasaltFile *file = file_of_records(r, start + bytes.length);
    if (!file) {
        basalt_write_binary(r, basalt_chosen_file(r), bytes);
        return;
    }
    memcpy(file->record,
           (const char[]){(char)(bytes.length & UINT8_MAX), (char)(bytes.length >> 8)}, start);
    memcpy(file->record + start, bytes.bytes, bytes.length);
    write_record(r, file, BASALT_PLACE_SLOT);
}

void basalt_seek(BasaltRequest *r) {
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    basalt_flush_file(r->rt, r->at, file);
    move_to_byte(r, file, 1);
    file->has_run_out = false;
    if (basalt_has_places(file->mode) || file->device != BASALT_ON_DISK)
        return;
    if (file->mode == BASALT_FILE_APPEND)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE,
                    "%.200s is open for APPEND, which writes only at the end", file->path.text);
    file->has_moved = true;
    file->buffer_start = (int64_t)file->transferred;
    file->taken = file->held = 0;
}

void basalt_free_file(BasaltRequest *r) {
    for (int number = 1; number <= BASALT_MAX_FILE_NUMBER && r->result == 0; number++)
        if (!basalt_file_slot(r->rt, number) ||
            basalt_file_slot(r->rt, number)->mode == BASALT_FILE_CLOSED)
            r->result = number;
    if (r->result == 0)
        basalt_fail(r->rt, r->at, BASALT_FAULT_MANY_FILES, "every number is in use");
}

// The mode as a bit, or DOS's handle, of which the first five were the system's.
void basalt_file_attribute(BasaltRequest *r) {
    static const int bits[] = {[BASALT_FILE_INPUT] = 1,
                               [BASALT_FILE_OUTPUT] = 2,
                               [BASALT_FILE_RANDOM] = 4,
                               [BASALT_FILE_APPEND] = 8,
                               [BASALT_FILE_BINARY] = 32};
    const BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    r->result = basalt_option(r, 1, 1) == 1 ? bits[file->mode] : basalt_option(r, 0, 0) + 4;
}

static double length_of_file(const BasaltRequest *r, BasaltFile *file) {
    BasaltFileInfo info;
    basalt_flush_file(r->rt, r->at, file);
    return basalt_os_inspect_open(file->handle, &info) == 0 ? (double)info.size : 0;
}

void basalt_next_place(BasaltRequest *r) {
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    r->result = 1 + (file->mode == BASALT_FILE_APPEND ? length_of_file(r, file)
                                                      : (double)file->transferred);
}

void basalt_file_ends(BasaltRequest *r) {
    if (basalt_option(r, 0, 0) == 0) {
        r->result = -(!r->rt->image->rules.machine && basalt_input_has_ended(r->rt, r->at));
        return;
    }
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    if (file->mode == BASALT_FILE_RANDOM)
        r->result = -((double)(file->transferred * file->record_length) > length_of_file(r, file));
    else if (file->mode == BASALT_FILE_BINARY)
        r->result = -file->has_run_out;
    else if (file->mode == BASALT_FILE_INPUT)
        r->result = -(file->device != BASALT_ON_KEYBOARD && basalt_peek_file(r, file) < 0);
    else
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "%.200s is open for writing",
                    file->path.text);
}

void basalt_file_place(BasaltRequest *r) {
    const BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    const double blocks = (double)file->transferred / 128;
    if (basalt_has_places(file->mode))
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
