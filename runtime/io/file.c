#include "runtime/io/file.h"

#include "runtime/os/os_clock.h"
#include "runtime/values/utf8.h"

#include <errno.h>
#include <string.h>

typedef struct BasaltFiles {
    BasaltFile *files[BASALT_MAX_FILE_NUMBER + 1], *chosen;
} BasaltFiles;

// Writes the buffer up to `end`. Returns 0 or an errno value. It is safe in a signal's handler.
static int write_held(BasaltFile *file, size_t end) {
    int problem = 0;
    if (!basalt_is_written_in_sequence(file->mode))
        return 0;
    for (size_t count = 0; !problem && file->taken < end; file->taken += count)
        problem = basalt_os_write(
            file->handle, file->has_moved ? file->buffer_start + (int64_t)file->taken : -1,
            (BasaltText){file->buffer + file->taken, end - file->taken}, &count);
    file->buffer_start += (int64_t)file->taken;
    const size_t left = file->held - file->taken;
    file->held = 0;
    memmove(file->buffer, file->buffer + file->taken, left);
    file->taken = 0;
    file->held = left;
    return problem;
}

// What cannot be written stays, for a program that makes room and goes on.
void basalt_flush_file(BasaltRuntime *rt, BasaltAt at, BasaltFile *file) {
    basalt_check_file(rt, at, write_held(file, file->held), file->path.text);
}

static void flush_files(BasaltRuntime *rt, void *state) {
    for (size_t i = 0; i <= BASALT_MAX_FILE_NUMBER; i++) {
        BasaltFile *file = ((BasaltFiles *)state)->files[i];
        const int problem = file ? write_held(file, file->held) : 0;
        if (!problem)
            continue;
        file->held = 0;
        basalt_check_file(rt, BASALT_NOWHERE, problem, file->path.text);
    }
}

static void rescue_files(BasaltRuntime *rt, void *state) {
    (void)rt;
    for (size_t i = 0; i <= BASALT_MAX_FILE_NUMBER; i++) {
        BasaltFile *file = ((BasaltFiles *)state)->files[i];
        if (file)
            write_held(file, file->held);
    }
}

int basalt_shut_file(BasaltRuntime *rt, BasaltFile *file) {
    const int problem = write_held(file, file->held);
    basalt_os_unlock_all(file->handle);
    const int last = file->handle == BASALT_NO_HANDLE ? 0 : basalt_os_close(file->handle);
    const bool has_failed = file->child && !basalt_os_await(file->child);
    basalt_deallocate(rt, file->locks, file->lock_capacity * sizeof *file->locks);
    file->mode = BASALT_FILE_CLOSED;
    file->handle = BASALT_NO_HANDLE;
    file->child = 0;
    file->locks = NULL;
    file->lock_capacity = file->lock_count = 0;
    return problem ? problem : has_failed ? EIO : last;
}

// A command that is the printer has its whole job when the run ends, and may fail at that.
static void flush_and_end_job(BasaltRuntime *rt, void *state) {
    BasaltFile *printer = ((BasaltFiles *)state)->files[0];
    flush_files(rt, state);
    if (printer && printer->child && !rt->is_running)
        basalt_check_file(rt, BASALT_NOWHERE, basalt_shut_file(rt, printer), printer->path.text);
}

static void release_files(BasaltRuntime *rt, void *state) {
    for (size_t i = 0; i <= BASALT_MAX_FILE_NUMBER; i++) {
        BasaltFile *file = ((BasaltFiles *)state)->files[i];
        if (file)
            basalt_shut_file(rt, file);
        basalt_deallocate(rt, file, file ? sizeof *file : 0);
    }
}

static BasaltFiles *files_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltFiles),
                                            .flush = flush_and_end_job,
                                            .rescue = rescue_files,
                                            .release = release_files};
    return basalt_part(rt, BASALT_OWNER_FILES, &lifetime);
}

BasaltFile *basalt_file_slot(BasaltRuntime *rt, int number) {
    return number >= 0 && number <= BASALT_MAX_FILE_NUMBER ? files_of(rt)->files[number] : NULL;
}

BasaltFile *basalt_file(const BasaltRequest *r, int number) {
    BasaltFile *file = number > 0 ? basalt_file_slot(r->rt, number) : NULL;
    if (!file || file->mode == BASALT_FILE_CLOSED)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NUMBER, "file #%d is not open", number);
    return file;
}

BasaltFile *basalt_choose_file(const BasaltRequest *r, int number) {
    return files_of(r->rt)->chosen = basalt_file(r, number);
}

BasaltFile *basalt_chosen_file(const BasaltRequest *r) {
    return files_of(r->rt)->chosen;
}

BasaltFile *basalt_find_open(BasaltRuntime *rt, BasaltFileId id, const BasaltFile *after) {
    for (size_t i = 1; i <= BASALT_MAX_FILE_NUMBER; i++) {
        BasaltFile *file = files_of(rt)->files[i];
        if (!after && file && file->mode != BASALT_FILE_CLOSED && file->device == BASALT_ON_DISK &&
            basalt_is_same_file(file->id, id))
            return file;
        after = file == after ? NULL : after;
    }
    return NULL;
}

void basalt_abandon_output(BasaltRuntime *rt, const char *path) {
    for (size_t i = 1; i <= BASALT_MAX_FILE_NUMBER; i++) {
        BasaltFile *file = files_of(rt)->files[i];
        if (!file || file->mode == BASALT_FILE_CLOSED || strcmp(file->path.text, path) != 0)
            continue;
        file->held = 0;
        basalt_shut_file(rt, file);
    }
}

void basalt_require_unlocked(const BasaltRequest *r, BasaltFile *file, BasaltByteRange range) {
    const double now = basalt_os_uptime();
    if (file->handle == BASALT_NO_HANDLE || now < file->unlocked_until)
        return;
    if (!basalt_os_is_locked(file->handle, BASALT_WHOLE_FILE))
        file->unlocked_until = now + BASALT_LOCK_NOTICE;
    else if (basalt_os_is_locked(file->handle, range))
        basalt_check_file(r->rt, r->at, EAGAIN, file->path.text);
}

// Whole lines, so that those of two programs that append to one file do not mix.
static void make_room_in_file(BasaltRuntime *rt, BasaltAt at, BasaltFile *file) {
    size_t end = file->held;
    while (end > file->held / 2 && file->buffer[end - 1] != '\n')
        end--;
    basalt_check_file(rt, at, write_held(file, end > file->held / 2 ? end : file->held),
                      file->path.text);
}

static void buffer_for_file(BasaltRuntime *rt, BasaltAt at, BasaltFile *file, BasaltText text) {
    while (text.length > 0) {
        if (file->held + 4 > sizeof file->buffer)
            make_room_in_file(rt, at, file);
        const size_t room = sizeof file->buffer - file->held, count = file->is_converted ? 1
                                                                      : text.length < room
                                                                          ? text.length
                                                                          : room;
        if (file->is_converted && (uint8_t)*text.bytes >= 0x80) {
            file->held += basalt_encode_character(
                file->buffer + file->held, rt->image->code_page->characters[(uint8_t)*text.bytes]);
        } else {
            memcpy(file->buffer + file->held, text.bytes, count);
            file->held += count;
        }
        text = (BasaltText){text.bytes + count, text.length - count};
    }
}

// A PC's printer starts a new line for a character that would pass its width. Returns the rest.
static BasaltText wrap_for_printer(BasaltRuntime *rt, BasaltAt at, BasaltFile *file,
                                   BasaltText text) {
    BasaltChannel *channel = &file->channel;
    for (; text.length > 0 && channel->width != BASALT_ENDLESS_WIDTH;
         text = basalt_slice(text, 1, INT32_MAX)) {
        if (channel->column >= channel->width && (uint8_t)*text.bytes >= ' ') {
            buffer_for_file(rt, at, file, BASALT_TEXT("\r\n"));
            channel->column = 0;
        }
        if (text.length == 1)
            break;
        basalt_advance_column(channel, basalt_slice(text, 0, 1));
        buffer_for_file(rt, at, file, basalt_slice(text, 0, 1));
    }
    return text;
}

void basalt_write_binary(const BasaltRequest *r, BasaltFile *file, BasaltText bytes) {
    size_t count = 0;
    if (!file->may_write)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ACCESS, "%.200s is not open for that",
                    file->path.text);
    basalt_require_unlocked(r, file,
                            (BasaltByteRange){(int64_t)file->transferred, (int64_t)bytes.length});
    file->own(r, file);
    for (BasaltFile *reader = NULL; (reader = basalt_find_open(r->rt, file->id, reader));)
        reader->held = reader->mode == BASALT_FILE_BINARY ? 0 : reader->held;
    for (; bytes.length > 0 && file->handle != BASALT_NO_HANDLE;
         bytes = basalt_slice(bytes, (int64_t)count, INT32_MAX)) {
        basalt_check_file(r->rt, r->at,
                          basalt_os_write(file->handle, (int64_t)file->transferred, bytes, &count),
                          file->path.text);
        file->transferred += count;
    }
}

// Empty text marks the end of a statement.
static void put_in_file(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, BasaltText text) {
    BasaltFile *file = (BasaltFile *)channel;
    if (file->device == BASALT_ON_PRINTER && rt->image->rules.machine)
        text = wrap_for_printer(rt, at, file, text);
    basalt_advance_column(channel, text);
    if (file->mode == BASALT_FILE_RANDOM) {
        if (text.length > file->record_length - file->record_place)
            basalt_fail(rt, at, BASALT_FAULT_FIELD, "the record is full");
        memmove(file->record + file->record_place, text.bytes, text.length);
        file->record_place += text.length;
        return;
    }
    if (file->mode == BASALT_FILE_BINARY) {
        basalt_write_binary(&(BasaltRequest){.rt = rt, .at = at}, file, text);
        return;
    }
    if (file->device != BASALT_ON_NOTHING)
        buffer_for_file(rt, at, file, text);
    file->transferred += text.length;
    if (text.length == 0 && file->is_prompt)
        basalt_flush_file(rt, at, file);
}

static void end_file_line(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, bool is_last) {
    put_in_file(rt, at, channel,
                rt->image->rules.has_dos_text_files ? BASALT_TEXT("\r\n") : BASALT_TEXT("\n"));
    channel->column = 0;
    if (is_last)
        put_in_file(rt, at, channel, BASALT_TEXT(""));
}

BasaltFile *basalt_fresh_file(const BasaltRequest *r, int number, size_t width) {
    BasaltFile **file = &files_of(r->rt)->files[number];
    if (*file)
        basalt_shut_file(r->rt, *file); // an OPEN that failed may have left its handle
    else
        *file = basalt_allocate(r->rt, r->at, sizeof **file);
    memset(*file, 0, offsetof(BasaltFile, path) + 1);
    (*file)->channel = (BasaltChannel){put_in_file, end_file_line, 0, width, true, NULL};
    (*file)->handle = BASALT_NO_HANDLE;
    return *file;
}

// It reads a block at a time.
static int peek_binary(const BasaltRequest *r, BasaltFile *file) {
    enum { BLOCK = 4096 };
    const int64_t place = (int64_t)file->transferred;
    if ((uint64_t)(place - file->buffer_start) >= file->held && file->handle != BASALT_NO_HANDLE) {
        file->buffer_start = place;
        file->held = 0;
        basalt_check_file(r->rt, r->at,
                          basalt_os_read(file->handle, place, file->buffer, BLOCK, &file->held),
                          file->path.text);
    }
    file->has_run_out = (uint64_t)(place - file->buffer_start) >= file->held;
    return file->has_run_out ? -1 : (uint8_t)file->buffer[place - file->buffer_start];
}

int basalt_peek_file(const BasaltRequest *r, BasaltFile *file) {
    if (file->mode == BASALT_FILE_RANDOM)
        return file->record_place < file->record_length ? (uint8_t)file->record[file->record_place]
                                                        : -1;
    if (file->mode == BASALT_FILE_BINARY)
        return peek_binary(r, file);
    if (file->taken == file->held && file->handle != BASALT_NO_HANDLE) {
        basalt_require_unlocked(r, file, BASALT_WHOLE_FILE);
        file->taken = 0;
        basalt_check_file(r->rt, r->at,
                          basalt_os_read(file->handle,
                                         file->has_moved ? (int64_t)file->transferred : -1,
                                         file->buffer, sizeof file->buffer, &file->held),
                          file->path.text);
    }
    if (file->taken == file->held ||
        (file->buffer[file->taken] == BASALT_CONTROL_Z && r->rt->image->rules.has_dos_text_files))
        return -1;
    return (uint8_t)file->buffer[file->taken];
}

int basalt_take_from_file(const BasaltRequest *r, BasaltFile *file) {
    const int byte = basalt_peek_file(r, file);
    if (byte >= 0 && file->mode == BASALT_FILE_RANDOM) {
        file->record_place++;
    } else if (byte >= 0) {
        file->taken += file->mode != BASALT_FILE_BINARY;
        file->transferred++;
    }
    return byte;
}
