#include "runtime/io/open.h"

#include "runtime/io/originals.h"
#include "runtime/io/sharing.h"
#include "runtime/io/volume.h"

#include <errno.h>
#include <string.h>

typedef enum BasaltAccess {
    BASALT_ACCESS_BOTH,
    BASALT_ACCESS_READ,
    BASALT_ACCESS_WRITE
} BasaltAccess;

typedef struct BasaltOpenClauses {
    BasaltText name;
    BasaltFileMode mode;
    BasaltAccess access;
    BasaltSharing sharing;
    int number, record_length;
} BasaltOpenClauses;

static int close_file(BasaltRuntime *rt, BasaltFile *file) {
    if (!file || file->mode == BASALT_FILE_CLOSED)
        return 0;
    const bool was_written =
        file->device == BASALT_ON_DISK && file->may_write && file->transferred > 0;
    const int problem = basalt_shut_file(rt, file);
    if (was_written && !problem)
        basalt_drop_former_contents(rt, file->path.text);
    return problem;
}

// All are closed, even if one fails.
static void close_range(BasaltRuntime *rt, BasaltAt at, int first, int last) {
    int first_problem = 0;
    const char *path = "";
    for (int number = first; number <= last; number++) {
        const int problem = close_file(rt, basalt_file_slot(rt, number));
        path = problem && !first_problem ? basalt_file_slot(rt, number)->path.text : path;
        first_problem = first_problem ? first_problem : problem;
    }
    basalt_check_file(rt, at, first_problem, path);
}

void basalt_close_files(BasaltRuntime *rt, BasaltAt at) {
    if (rt->parts[BASALT_OWNER_FILES].state)
        close_range(rt, at, 1, BASALT_MAX_FILE_NUMBER);
}

void basalt_close(BasaltRequest *r) {
    if (!basalt_given(r, 0))
        basalt_close_files(r->rt, r->at);
    else if (basalt_option(r, 0, 0) > 0)
        close_range(r->rt, r->at, basalt_option(r, 0, 0), basalt_option(r, 0, 0));
}

static BasaltFileDevice device_named(const BasaltRequest *r, BasaltText name, BasaltFileMode mode) {
    static const struct {
        const char *name;
        BasaltFileDevice device;
    } devices[] = {
        {"SCRN:", BASALT_ON_SCREEN},  {"CONS:", BASALT_ON_SCREEN},  {"KYBD:", BASALT_ON_KEYBOARD},
        {"LPT1:", BASALT_ON_PRINTER}, {"LPT2:", BASALT_ON_PRINTER}, {"LPT3:", BASALT_ON_PRINTER},
        {"LPT1", BASALT_ON_PRINTER},  {"PRN", BASALT_ON_PRINTER},   {"NUL", BASALT_ON_NOTHING}};
    const char *colon = memchr(name.bytes, ':', name.length);
    if (!r->rt->image->rules.has_dos_paths)
        return BASALT_ON_DISK;
    name.length = colon ? (size_t)(colon + 1 - name.bytes) : name.length;
    if (basalt_is_word(name, "CON"))
        return mode == BASALT_FILE_INPUT ? BASALT_ON_KEYBOARD : BASALT_ON_SCREEN;
    for (size_t i = 0; i < sizeof devices / sizeof *devices; i++)
        if (basalt_is_word(name, devices[i].name))
            return devices[i].device;
    if (name.length == 0 || (colon && name.length != 2)) {
        const BasaltText start = basalt_slice(name, 0, 3);
        const bool is_port =
            name.length == 5 && (basalt_is_word(start, "COM") || basalt_is_word(start, "CAS"));
        basalt_fail(r->rt, r->at, is_port ? BASALT_FAULT_NO_DEVICE : BASALT_FAULT_FILE_NUMBER,
                    "there is no device %.*s", (int)(name.length & 63), name.bytes);
    }
    return BASALT_ON_DISK;
}

// Where the text of a file ends. After it may come Ctrl-Z and zeroes, or whatever filled the last
// sector.
static int64_t end_of_text(BasaltFile *file, int64_t size) {
    enum { SECTOR = 128 };
    int64_t end = size;
    size_t count = 0;
    for (int64_t start = size; start > 0; start -= (int64_t)count) {
        const size_t wanted =
            start < (int64_t)sizeof file->buffer ? (size_t)start : sizeof file->buffer;
        if (basalt_os_read(file->handle, start - (int64_t)wanted, file->buffer, wanted, &count) !=
                0 ||
            count < wanted)
            return size;
        bool is_padding = true;
        for (size_t i = count; i-- > 0;) {
            const int64_t place = start - (int64_t)(count - i);
            const bool is_mark = file->buffer[i] == BASALT_CONTROL_Z;
            is_padding &= is_mark || file->buffer[i] == 0;
            if (!is_padding && (size % SECTOR != 0 || place < size - SECTOR))
                return end;
            if (is_mark && (is_padding || (i > 0 && file->buffer[i - 1] == '\n')))
                end = place;
        }
    }
    return end;
}

// Within a program, a file with no clause for sharing goes only with others that have none.
static void require_compatible(const BasaltRequest *r, const BasaltFile *file, BasaltFileMode mode,
                               BasaltFileId id) {
    for (const BasaltFile *other = NULL; (other = basalt_find_open(r->rt, id, other));) {
        if (basalt_is_written_in_sequence(mode) || basalt_is_written_in_sequence(other->mode))
            basalt_fail(r->rt, r->at, BASALT_FAULT_ALREADY_OPEN, "%.200s is open already",
                        file->path.text);
        if ((file->sharing == BASALT_SHARES_BY_DEFAULT) !=
            (other->sharing == BASALT_SHARES_BY_DEFAULT))
            basalt_check_file(r->rt, r->at, EAGAIN, file->path.text);
    }
}

// The original knew its open files by their drives and names, without their folders.
static void require_no_namesake(const BasaltRequest *r, const BasaltFile *file) {
    for (int number = 1; number <= BASALT_MAX_FILE_NUMBER; number++) {
        const BasaltFile *other = basalt_file_slot(r->rt, number);
        if (other && basalt_is_written_in_sequence(other->mode) &&
            other->device == BASALT_ON_DISK && other->path.drive == file->path.drive &&
            strcmp(other->path.text + other->path.name, file->path.text + file->path.name) == 0)
            basalt_fail(r->rt, r->at, BASALT_FAULT_ALREADY_OPEN,
                        "a file named %.200s is open already", file->path.text + file->path.name);
    }
}

// The marks of sharing need a handle that can read, where that is allowed.
static int open_handle(BasaltRuntime *rt, BasaltFile *file, const char *path, BasaltFileMode mode,
                       bool is_device) {
    const bool writes = mode != BASALT_FILE_INPUT && !file->is_stand_in;
    const BasaltOpening writing = BASALT_OPEN_WRITE | BASALT_OPEN_CREATE |
                                  (mode == BASALT_FILE_APPEND ? BASALT_OPEN_APPEND : 0);
    const bool is_sequential = basalt_is_written_in_sequence(mode);
    const int problem = basalt_open_path(
        rt, path, (writes ? writing : 0) | (is_sequential && is_device ? 0 : BASALT_OPEN_READ),
        &file->handle);
    if (!writes || (problem != EACCES && problem != EROFS))
        return problem;
    file->may_write &= is_sequential;
    return basalt_open_path(rt, path, is_sequential ? writing : BASALT_OPEN_READ, &file->handle) ==
                   0
               ? 0
               : problem;
}

// Returns 0 or an errno value. A file is emptied only once nobody else has a claim to it.
static int take_up_file(BasaltRuntime *rt, BasaltFile *file, BasaltFileMode mode) {
    BasaltFileInfo info;
    int problem = basalt_os_inspect_open(file->handle, &info);
    if (problem || info.kind != BASALT_ENTRY_FILE)
        return problem;
    file->id = info.id;
    const bool is_alone = mode == BASALT_FILE_OUTPUT && file->sharing == BASALT_SHARES_BY_DEFAULT;
    if ((problem = basalt_claim_file(file, is_alone ? BASALT_DENIES_WRITING : file->sharing)))
        return problem;
    const int64_t end = mode == BASALT_FILE_OUTPUT ? 0
                        : mode == BASALT_FILE_APPEND && rt->image->rules.has_dos_text_files
                            ? end_of_text(file, info.size)
                            : info.size;
    if (end == info.size)
        return 0;
    return basalt_os_is_locked(file->handle, BASALT_WHOLE_FILE)
               ? EAGAIN
               : basalt_os_truncate(file->handle, end);
}

static void open_on_disk(const BasaltRequest *r, BasaltFile *file, BasaltText name,
                         BasaltFileMode mode) {
    BasaltPath source;
    BasaltFileInfo info;
    basalt_find_path(r, name, mode == BASALT_FILE_INPUT ? BASALT_TO_READ : BASALT_TO_CHANGE, NULL,
                     &file->path);
    if (r->rt->image->rules.has_dos_paths && strpbrk(file->path.text + file->path.name, "*?"))
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NAME, "%.200s", file->path.text);
    if (basalt_has_places(mode))
        basalt_find_path(r, name, BASALT_TO_READ, NULL, &source);
    file->is_stand_in = basalt_has_places(mode) && (strcmp(source.text, file->path.text) != 0 ||
                                                    basalt_is_only_packed(r->rt, source.text));
    const BasaltPath *path = file->is_stand_in ? &source : &file->path;
    (mode == BASALT_FILE_OUTPUT ? basalt_require_one_drive : basalt_reach_file)(r, path);
    const bool exists = basalt_inspect(r->rt, path->text, &info) == 0;
    if (info.kind == BASALT_ENTRY_FILE)
        require_compatible(r, file, mode, info.id);
    if (r->rt->image->rules.has_dos_paths && basalt_is_written_in_sequence(mode))
        require_no_namesake(r, file);
    if (info.kind == BASALT_ENTRY_FOLDER)
        basalt_check_file(r->rt, r->at, mode == BASALT_FILE_INPUT ? ENOENT : EISDIR, path->text);
    if (mode == BASALT_FILE_OUTPUT)
        basalt_keep_former_contents(r, path);
    int problem =
        open_handle(r->rt, file, path->text, mode, exists && info.kind != BASALT_ENTRY_FILE);
    if (!problem && (problem = take_up_file(r->rt, file, mode)))
        basalt_shut_file(r->rt, file);
    if (problem && mode == BASALT_FILE_OUTPUT)
        basalt_drop_former_contents(r->rt, path->text);
    basalt_check_file(r->rt, r->at, problem, path->text);
    if (!exists)
        basalt_note_changed_path(r->rt, path);
    file->is_prompt =
        basalt_is_written_in_sequence(mode) && file->sharing != BASALT_SHARES_BY_DEFAULT;
}

static int copy_between(BasaltHandle from, BasaltFile *to) {
    int problem = 0;
    for (size_t place = 0, count = 1; !problem && count > 0; place += count)
        if (!(problem =
                  basalt_os_read(from, (int64_t)place, to->buffer, sizeof to->buffer, &count)))
            problem = basalt_os_write(to->handle, (int64_t)place, (BasaltText){to->buffer, count},
                                      &count);
    return problem;
}

void basalt_own_file(const BasaltRequest *r, BasaltFile *file) {
    BasaltFileInfo info;
    const BasaltHandle stand_in = file->handle;
    if (!file->is_stand_in)
        return;
    const bool exists = basalt_inspect(r->rt, file->path.text, &info) == 0;
    int problem =
        basalt_open_path(r->rt, file->path.text,
                         BASALT_OPEN_READ | BASALT_OPEN_WRITE | BASALT_OPEN_CREATE, &file->handle);
    if (!problem && !exists && (problem = copy_between(stand_in, file)))
        basalt_os_delete(file->path.text);
    problem = problem ? problem : take_up_file(r->rt, file, file->mode);
    basalt_os_unlock_all(problem ? file->handle : stand_in);
    basalt_os_close(problem ? file->handle : stand_in);
    file->handle = problem ? stand_in : file->handle;
    file->is_stand_in = problem != 0;
    basalt_check_file(r->rt, r->at, problem, file->path.text);
}

static void open_file(const BasaltRequest *r, BasaltOpenClauses clauses) {
    BasaltFileMode mode = clauses.mode;
    enum { USUAL_MOST_FILES = 15 };
    const int most =
        r->rt->image->rules.most_files ? (int)r->rt->image->rules.most_files : USUAL_MOST_FILES;
    if (clauses.number < 1 || clauses.number > most)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NUMBER, "a file's number is from 1 to %d",
                    most);
    basalt_require(r, clauses.record_length > 0 && clauses.record_length <= BASALT_MAX_RECORD_BYTES,
                   "the length of a record is out of range");
    BasaltFile *file = basalt_file_slot(r->rt, clauses.number);
    if (file && file->mode != BASALT_FILE_CLOSED)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ALREADY_OPEN, "file #%d is open already",
                    clauses.number);
    file = basalt_fresh_file(r, clauses.number, BASALT_ENDLESS_WIDTH);
    file->device = device_named(r, clauses.name, mode);
    file->sharing = clauses.sharing;
    file->may_read = clauses.access != BASALT_ACCESS_WRITE;
    file->may_write = clauses.access != BASALT_ACCESS_READ;
    if (file->device == BASALT_ON_DISK)
        open_on_disk(r, file, clauses.name, mode);
    else if (file->device == BASALT_ON_PRINTER)
        basalt_require_files(r);
    if (file->device != BASALT_ON_DISK && file->device != BASALT_ON_NOTHING) {
        const bool is_keyboard = file->device == BASALT_ON_KEYBOARD;
        if (!basalt_has_places(mode) && (mode == BASALT_FILE_INPUT) != is_keyboard)
            basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE,
                        "the device cannot be opened that way");
        mode = is_keyboard ? BASALT_FILE_INPUT : BASALT_FILE_OUTPUT;
    }
    file->own = basalt_own_file;
    file->record_length = mode == BASALT_FILE_BINARY ? 1 : (size_t)clauses.record_length;
    memset(file->record, 0, file->record_length);
    file->mode = mode;
}

static BasaltAccess usual_access(BasaltFileMode mode) {
    return mode == BASALT_FILE_INPUT    ? BASALT_ACCESS_READ
           : mode == BASALT_FILE_OUTPUT ? BASALT_ACCESS_WRITE
                                        : BASALT_ACCESS_BOTH;
}

void basalt_open(BasaltRequest *r) {
    const BasaltFileMode mode = (BasaltFileMode)(basalt_option(r, 1, 3) + 1);
    const BasaltAccess access = (BasaltAccess)basalt_option(r, 2, (int)usual_access(mode));
    if (!basalt_has_places(mode) && access != usual_access(mode) &&
        !(r->rt->image->rules.most_files && mode == BASALT_FILE_APPEND))
        basalt_fail(r->rt, r->at,
                    mode == BASALT_FILE_APPEND && access == BASALT_ACCESS_WRITE
                        ? BASALT_FAULT_ACCESS
                        : BASALT_FAULT_SYNTAX,
                    "ACCESS does not suit the mode");
    open_file(r, (BasaltOpenClauses){r->slots[0].text, mode, access,
                                     (BasaltSharing)basalt_option(r, 3, BASALT_SHARES_BY_DEFAULT),
                                     basalt_option(r, 4, 0), basalt_option(r, 5, 128)});
}

void basalt_open_briefly(BasaltRequest *r) {
    static const char letters[] = {'I', 'O', 'A', 'R', 'B'};
    const char *letter = r->slots[0].text.length
                             ? memchr(letters, basalt_upper(r->slots[0].text.bytes[0]),
                                      sizeof letters - !r->rt->image->rules.most_files)
                             : NULL;
    if (!letter)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "the mode of a file is I, O, A or R");
    const BasaltFileMode mode = (BasaltFileMode)(letter - letters + 1);
    open_file(r, (BasaltOpenClauses){r->slots[2].text, mode, usual_access(mode),
                                     BASALT_SHARES_BY_DEFAULT, basalt_option(r, 1, 0),
                                     basalt_option(r, 3, 128)});
}
