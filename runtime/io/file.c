#include "runtime/io/file.h"

#include "runtime/core/report.h"
#include "runtime/io/path.h"
#include "runtime/values/codepage.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BASALT_CONTROL_Z = 26 };

// Number 0 is the printer.
typedef struct BasaltFiles {
    BasaltFile *files[BASALT_MAX_FILE_NUMBER + 1], *chosen;
} BasaltFiles;

// Returns 0 or an errno value. It is safe in a signal's handler.
static int write_held(BasaltFile *file) {
    const size_t count =
        file->mode == BASALT_FILE_OUTPUT || file->mode == BASALT_FILE_APPEND ? file->held : 0;
    while (file->taken < count) {
        const ssize_t written =
            write(file->descriptor, file->buffer + file->taken, count - file->taken);
        if (written < 0) {
            file->held = file->taken = 0;
            return errno;
        }
        file->taken += (size_t)written;
    }
    if (count > 0)
        file->held = file->taken = 0;
    return 0;
}

void basalt_flush_file(BasaltRuntime *rt, BasaltAt at, BasaltFile *file) {
    const int problem = write_held(file);
    if (problem)
        basalt_fail_on_file(rt, at, problem, file->name);
}

static void flush_files(BasaltRuntime *rt, void *state) {
    for (size_t i = 0; i <= BASALT_MAX_FILE_NUMBER; i++)
        if (((BasaltFiles *)state)->files[i])
            basalt_flush_file(rt, BASALT_NOWHERE, ((BasaltFiles *)state)->files[i]);
}

static void rescue_files(BasaltRuntime *rt, void *state) {
    (void)rt;
    for (size_t i = 0; i <= BASALT_MAX_FILE_NUMBER; i++)
        if (((BasaltFiles *)state)->files[i])
            write_held(((BasaltFiles *)state)->files[i]);
}

static int shut(BasaltFile *file) {
    if (!file || file->mode == BASALT_FILE_CLOSED)
        return 0;
    const int problem = write_held(file);
    file->mode = BASALT_FILE_CLOSED;
    return file->descriptor >= 0 && close(file->descriptor) != 0 && !problem ? errno : problem;
}

static void release_files(BasaltRuntime *rt, void *state) {
    for (size_t i = 0; i <= BASALT_MAX_FILE_NUMBER; i++) {
        BasaltFile *file = ((BasaltFiles *)state)->files[i];
        shut(file);
        basalt_deallocate(rt, file, file ? sizeof *file : 0);
    }
}

static BasaltFiles *files_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltFiles),
                                            .flush = flush_files,
                                            .rescue = rescue_files,
                                            .release = release_files};
    return basalt_part(rt, BASALT_OWNER_FILES, &lifetime);
}

BasaltFile *basalt_file(const BasaltRequest *r, int number) {
    BasaltFile *file =
        number > 0 && number <= BASALT_MAX_FILE_NUMBER ? files_of(r->rt)->files[number] : NULL;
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

BasaltFile *basalt_find_open(BasaltRuntime *rt, dev_t disk, ino_t node, const BasaltFile *after) {
    for (size_t i = 1; i <= BASALT_MAX_FILE_NUMBER; i++) {
        BasaltFile *file = files_of(rt)->files[i];
        if (!after && file && file->mode != BASALT_FILE_CLOSED && file->device == BASALT_ON_DISK &&
            file->disk == disk && file->node == node)
            return file;
        after = file == after ? NULL : after;
    }
    return NULL;
}

static void put_in_file(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, BasaltText text) {
    BasaltFile *file = (BasaltFile *)channel;
    basalt_advance_column(channel, text);
    if (file->mode == BASALT_FILE_RANDOM) {
        if (text.length > file->record_length - file->record_place)
            basalt_fail(rt, at, BASALT_FAULT_FIELD, "the record is full");
        memmove(file->record + file->record_place, text.bytes, text.length);
        file->record_place += text.length;
        return;
    }
    for (size_t i = 0; i < text.length && file->device != BASALT_ON_NOTHING; i++) {
        const uint8_t code = (uint8_t)text.bytes[i];
        if (file->held + 4 > sizeof file->buffer)
            basalt_flush_file(rt, at, file);
        if (code >= 0x80 && file->device == BASALT_ON_PRINTER && rt->image->rules.follows_dos)
            file->held +=
                basalt_encode_character(file->buffer + file->held, basalt_pc_character(code));
        else
            file->buffer[file->held++] = (char)code;
    }
    file->transferred += text.length;
}

static void end_file_line(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, bool is_last) {
    (void)is_last;
    put_in_file(rt, at, channel,
                rt->image->rules.follows_dos ? BASALT_TEXT("\r\n") : BASALT_TEXT("\n"));
    channel->column = 0;
}

int basalt_peek_file(const BasaltRequest *r, BasaltFile *file) {
    if (file->mode == BASALT_FILE_RANDOM)
        return file->record_place < file->record_length ? (uint8_t)file->record[file->record_place]
                                                        : -1;
    if (file->taken == file->held && file->descriptor >= 0) {
        const ssize_t count = read(file->descriptor, file->buffer, sizeof file->buffer);
        if (count < 0)
            basalt_fail_on_file(r->rt, r->at, errno, file->name);
        file->taken = 0;
        file->held = (size_t)count;
        if (file->transferred == 0)
            file->ends_lines_at_feed = !r->rt->image->rules.follows_dos ||
                                       (!memchr(file->buffer, '\r', file->held) &&
                                        !memchr(file->buffer, BASALT_CONTROL_Z, file->held));
    }
    if (file->taken == file->held ||
        (file->buffer[file->taken] == BASALT_CONTROL_Z && r->rt->image->rules.follows_dos))
        return -1;
    return (uint8_t)file->buffer[file->taken];
}

int basalt_take_from_file(const BasaltRequest *r, BasaltFile *file) {
    const int byte = basalt_peek_file(r, file);
    if (byte >= 0 && file->mode == BASALT_FILE_RANDOM) {
        file->record_place++;
    } else if (byte >= 0) {
        file->taken++;
        file->transferred++;
    }
    return byte;
}

static void close_file(BasaltRuntime *rt, BasaltAt at, BasaltFile *file) {
    const int problem = shut(file);
    if (problem)
        basalt_fail_on_file(rt, at, problem, file->name);
}

void basalt_close_files(BasaltRuntime *rt, BasaltAt at) {
    for (size_t i = 1; rt->parts[BASALT_OWNER_FILES].state && i <= BASALT_MAX_FILE_NUMBER; i++)
        close_file(rt, at, files_of(rt)->files[i]);
}

void basalt_close(BasaltRequest *r) {
    if (!basalt_given(r, 0))
        basalt_close_files(r->rt, r->at);
    else if (basalt_option(r, 0, 0) > 0 && basalt_option(r, 0, 0) <= BASALT_MAX_FILE_NUMBER)
        close_file(r->rt, r->at, files_of(r->rt)->files[basalt_option(r, 0, 0)]);
}

static BasaltFile *fresh_file(const BasaltRequest *r, int number, size_t width) {
    BasaltFile **file = &files_of(r->rt)->files[number];
    if (!*file)
        *file = basalt_allocate(r->rt, r->at, sizeof **file);
    memset(*file, 0, offsetof(BasaltFile, buffer));
    memset((*file)->locks, 0, sizeof(*file)->locks);
    (*file)->channel = (BasaltChannel){put_in_file, end_file_line, 0, width, true, NULL};
    (*file)->descriptor = -1;
    return *file;
}

static BasaltFile *printer_file(const BasaltRequest *r) {
    BasaltFile *file = files_of(r->rt)->files[0];
    return file ? file : fresh_file(r, 0, 80);
}

BasaltChannel *basalt_printer(const BasaltRequest *r) {
    BasaltFile *file = printer_file(r);
    if (file->mode != BASALT_FILE_CLOSED)
        return &file->channel;
    basalt_require_files(r);
    const char *named = getenv("BASALT_PRINTER"), *path = named && *named ? named : "lpt1.txt";
    char note[200];
    snprintf(file->name, sizeof file->name, "%s", path);
    file->descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (file->descriptor < 0)
        basalt_fail_on_file(r->rt, r->at, errno, path);
    file->mode = BASALT_FILE_APPEND;
    file->device = BASALT_ON_PRINTER;
    snprintf(note, sizeof note, "what is printed goes to the file %s", file->name);
    basalt_report_at(r->rt, BASALT_NOWHERE, BASALT_SEVERITY_NOTE, note, NULL);
    return &file->channel;
}

void basalt_select_printer(BasaltRuntime *rt, BasaltAt at) {
    basalt_select(rt, basalt_printer(&(BasaltRequest){.rt = rt, .at = at}));
}

void basalt_select_file(BasaltRuntime *rt, BasaltAt at, int64_t number) {
    const BasaltRequest request = {.rt = rt, .at = at};
    BasaltFile *file = basalt_file(&request, (int)number);
    if (file->mode == BASALT_FILE_INPUT)
        basalt_fail(rt, at, BASALT_FAULT_FILE_MODE, "file #%d is open for INPUT", (int)number);
    if (file->device == BASALT_ON_SCREEN)
        basalt_select_console(rt);
    else
        basalt_select(rt, file->device == BASALT_ON_PRINTER ? basalt_printer(&request)
                                                            : &file->channel);
}

void basalt_file_width(BasaltRequest *r) {
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    basalt_require(r, basalt_option(r, 1, 0) > 0, "a width of 0");
    (file->device == BASALT_ON_PRINTER ? printer_file(r) : file)->channel.width =
        (size_t)basalt_option(r, 1, 0);
}

void basalt_printer_width(BasaltRequest *r) {
    printer_file(r)->channel.width = (size_t)basalt_option(r, 1, 80);
}

void basalt_printer_column(BasaltRequest *r) {
    basalt_require(r, basalt_option(r, 0, 0) <= 3, "there is no such printer");
    r->result = (double)printer_file(r)->channel.column + 1;
}

static BasaltFileDevice device_named(const BasaltRequest *r, BasaltText name) {
    static const char *const names[] = {
        "SCRN:", "CONS:", "CON", "KYBD:", "LPT1:", "LPT2:", "LPT3:", "LPT1", "PRN", "NUL"};
    const char *colon = memchr(name.bytes, ':', name.length);
    if (!r->rt->image->rules.follows_dos)
        return BASALT_ON_DISK;
    name.length = colon ? (size_t)(colon + 1 - name.bytes) : name.length;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strlen(names[i]) == name.length && strncasecmp(names[i], name.bytes, name.length) == 0)
            return i < 3    ? BASALT_ON_SCREEN
                   : i == 3 ? BASALT_ON_KEYBOARD
                   : i < 9  ? BASALT_ON_PRINTER
                            : BASALT_ON_NOTHING;
    if (name.length == 0 || (colon && name.length != 2)) {
        const bool is_port = name.length == 5 && (strncasecmp(name.bytes, "COM", 3) == 0 ||
                                                  strncasecmp(name.bytes, "CAS", 3) == 0);
        basalt_fail(r->rt, r->at, is_port ? BASALT_FAULT_NO_DEVICE : BASALT_FAULT_FILE_NUMBER,
                    "there is no device %.*s", (int)(name.length & 63), name.bytes);
    }
    return BASALT_ON_DISK;
}

// Text that is appended takes the place of a closing Ctrl-Z.
static void drop_closing_mark(int descriptor, off_t size) {
    char last = 0;
    if (size > 0 && pread(descriptor, &last, 1, size - 1) == 1 && last == BASALT_CONTROL_Z &&
        ftruncate(descriptor, size - 1) != 0)
        errno = 0; // the mark only hides the new text from DOS
}

static void open_on_disk(const BasaltRequest *r, BasaltFile *file, BasaltText name,
                         BasaltFileMode mode) {
    static const int flags[] = {0, O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC,
                                O_RDWR | O_CREAT | O_APPEND, O_RDWR | O_CREAT};
    BasaltPath path;
    struct stat info;
    basalt_find_path(r, name, NULL, &path);
    snprintf(file->name, sizeof file->name, "%.127s", path.text);
    if (r->rt->image->rules.follows_dos && strpbrk(path.text + path.name, "*?"))
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NAME, "%s", file->name);
    const bool exists = stat(path.text, &info) == 0;
    const BasaltFile *other = exists && S_ISREG(info.st_mode)
                                  ? basalt_find_open(r->rt, info.st_dev, info.st_ino, NULL)
                                  : NULL;
    if (other && (mode == BASALT_FILE_OUTPUT || mode == BASALT_FILE_APPEND ||
                  other->mode == BASALT_FILE_OUTPUT || other->mode == BASALT_FILE_APPEND))
        basalt_fail(r->rt, r->at, BASALT_FAULT_ALREADY_OPEN, "%s is open already", file->name);
    if (exists && S_ISDIR(info.st_mode))
        basalt_fail_on_file(r->rt, r->at, mode == BASALT_FILE_INPUT ? ENOENT : EISDIR, path.text);
    file->descriptor = open(path.text, flags[mode] | O_CLOEXEC, 0666);
    if (file->descriptor < 0 && errno == EACCES && mode == BASALT_FILE_RANDOM && exists) {
        file->descriptor = open(path.text, O_RDONLY | O_CLOEXEC);
        file->may_write = false;
    }
    if (file->descriptor < 0 || fstat(file->descriptor, &info) != 0)
        basalt_fail_on_file(r->rt, r->at, errno, path.text);
    file->disk = info.st_dev;
    file->node = info.st_ino;
    if (mode == BASALT_FILE_APPEND && r->rt->image->rules.follows_dos)
        drop_closing_mark(file->descriptor, info.st_size);
}

typedef enum BasaltAccess {
    BASALT_ACCESS_BOTH,
    BASALT_ACCESS_READ,
    BASALT_ACCESS_WRITE
} BasaltAccess;

static void open_file(const BasaltRequest *r, BasaltText name, BasaltFileMode mode,
                      BasaltAccess access, int number, int record_length) {
    if (number < 1 || number > BASALT_MAX_FILE_NUMBER)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NUMBER, "a file's number is from 1 to %d",
                    BASALT_MAX_FILE_NUMBER);
    basalt_require(r, record_length > 0 && record_length <= BASALT_MAX_RECORD_BYTES,
                   "the length of a record is out of range");
    if (files_of(r->rt)->files[number] &&
        files_of(r->rt)->files[number]->mode != BASALT_FILE_CLOSED)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ALREADY_OPEN, "file #%d is open already", number);
    BasaltFile *file = fresh_file(r, number, BASALT_ENDLESS_WIDTH);
    file->device = device_named(r, name);
    file->may_read = access != BASALT_ACCESS_WRITE;
    file->may_write = access != BASALT_ACCESS_READ;
    if (file->device == BASALT_ON_DISK)
        open_on_disk(r, file, name, mode);
    else if (file->device == BASALT_ON_PRINTER)
        basalt_require_files(r);
    if (file->device != BASALT_ON_DISK && file->device != BASALT_ON_NOTHING) {
        const BasaltFileMode only =
            file->device == BASALT_ON_KEYBOARD ? BASALT_FILE_INPUT : BASALT_FILE_OUTPUT;
        if (mode != only && mode != BASALT_FILE_RANDOM)
            basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE,
                        "the device cannot be opened that way");
        mode = only;
    }
    file->record_length = (size_t)record_length;
    file->record_place = file->field_place = 0;
    memset(file->record, 0, file->record_length);
    file->mode = mode;
}

void basalt_open(BasaltRequest *r) {
    static const BasaltAccess needed[] = {BASALT_ACCESS_READ, BASALT_ACCESS_WRITE,
                                          BASALT_ACCESS_BOTH};
    const int choice = basalt_option(r, 1, 3);
    const BasaltAccess access =
        (BasaltAccess)basalt_option(r, 2, choice < 3 ? (int)needed[choice] : BASALT_ACCESS_BOTH);
    if (choice < 3 && access != needed[choice])
        basalt_fail(r->rt, r->at,
                    choice == 2 && access == BASALT_ACCESS_WRITE ? BASALT_FAULT_ACCESS
                                                                 : BASALT_FAULT_SYNTAX,
                    "ACCESS does not suit the mode");
    open_file(r, r->slots[0].text, (BasaltFileMode)(choice + 1), access, basalt_option(r, 4, 0),
              basalt_option(r, 5, 128));
}

void basalt_open_briefly(BasaltRequest *r) {
    static const char letters[] = {'I', 'O', 'A', 'R'};
    const char *letter =
        r->slots[0].text.length
            ? memchr(letters, basalt_upper(r->slots[0].text.bytes[0]), sizeof letters)
            : NULL;
    if (!letter)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "the mode of a file is I, O, A or R");
    open_file(r, r->slots[2].text, (BasaltFileMode)(letter - letters + 1), BASALT_ACCESS_BOTH,
              basalt_option(r, 1, 0), basalt_option(r, 3, 128));
}
