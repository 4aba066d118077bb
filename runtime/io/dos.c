#include "runtime/io/dos.h"

#include "runtime/io/channel.h"
#include "runtime/io/contents.h"
#include "runtime/io/disk.h"
#include "runtime/io/folder.h"
#include "runtime/io/originals.h"
#include "runtime/io/printer.h"
#include "runtime/io/trap.h"
#include "runtime/io/volume.h"
#include "runtime/os/os_clock.h"
#include "runtime/values/codepage.h"
#include "runtime/values/slices.h"
#include "runtime/values/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct BasaltDosLine {
    const BasaltRequest *request;
    BasaltText words[3]; // the first is the command
    int count;
    BasaltText target; // of '>', or empty
    bool appends, is_binary;
    BasaltString output, contents, joined, name;
} BasaltDosLine;

static void release_dos_line(BasaltRuntime *rt, void *state) {
    BasaltDosLine *line = state;
    basalt_string_release(rt, &line->output);
    basalt_string_release(rt, &line->contents);
    basalt_string_release(rt, &line->joined);
    basalt_string_release(rt, &line->name);
}

static void dos_append(const BasaltDosLine *line, BasaltString *string, BasaltText text) {
    basalt_append(line->request->rt, line->request->at, string, text);
}

static BASALT_PRINTF(2, 3) void dos_say(BasaltDosLine *line, const char *format, ...) {
    char text[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    dos_append(line, &line->output, (BasaltText){text, strlen(text)});
    dos_append(line, &line->output, BASALT_TEXT("\r\n"));
}

static bool has_any(BasaltText text, const char *signs) {
    for (size_t i = 0; i < text.length; i++)
        if (text.bytes[i] && strchr(signs, text.bytes[i]))
            return true;
    return false;
}

static BasaltText before_control_z(BasaltText text) {
    const char *end = text.length ? memchr(text.bytes, 26, text.length) : NULL;
    return end ? (BasaltText){text.bytes, (size_t)(end - text.bytes)} : text;
}

// With its drive, and with the '\' that ends it.
static BasaltText folder_part(BasaltText name) {
    while (name.length > 0 && !strchr(":\\/", name.bytes[name.length - 1]))
        name.length--;
    return name;
}

static bool names_folder(const BasaltDosLine *line, BasaltText name) {
    BasaltPath path;
    BasaltFileInfo info;
    if (folder_part(name).length == name.length)
        return true;
    basalt_find_path(line->request, name, BASALT_TO_ENTER, NULL, &path);
    return basalt_inspect(line->request->rt, path.text, &info) == 0 &&
           info.kind == BASALT_ENTRY_FOLDER;
}

// The name, or for a folder `inner` in it. It lasts until the next call.
static BasaltText name_within(BasaltDosLine *line, BasaltText name, BasaltText inner) {
    if (!names_folder(line, name))
        return name;
    line->name.text.length = 0;
    dos_append(line, &line->name, name);
    dos_append(line, &line->name,
               folder_part(name).length < name.length ? BASALT_TEXT("\\") : BASALT_TEXT(""));
    dos_append(line, &line->name, inner);
    return line->name.text;
}

// A wildcard in the new name stands for what the old one has in that place.
static size_t fill_wildcards(BasaltText pattern, const char *old, char *out) {
    size_t length = 0;
    for (size_t i = 0; i < pattern.length; i++) {
        const char sign = pattern.bytes[i];
        const size_t rest = strcspn(old, "."), taken = sign == '*' || sign == '.' ? rest : rest > 0;
        const bool is_wild = sign == '*' || sign == '?';
        memcpy(out + length, is_wild ? old : &sign, is_wild ? taken : 1);
        length += is_wild ? taken : 1;
        old += taken + (sign == '.' && old[taken] == '.');
    }
    return length;
}

// The file that `source` becomes under the name `target`.
static void find_counterpart(BasaltDosLine *line, const BasaltPath *source, BasaltText folder,
                             BasaltText target, BasaltPath *path) {
    const BasaltRequest *r = line->request;
    const char *old = source->text + source->name;
    char filled[2 * BASALT_NAME_SIZE + 2];
    line->joined.text.length = 0;
    basalt_append_from_system(r->rt, r->at, &line->joined, (BasaltText){old, strlen(old) + 1});
    target = name_within(line, target,
                         (BasaltText){line->joined.text.bytes, line->joined.text.length - 1});
    const BasaltText own_folder = folder_part(target),
                     last = basalt_slice(target, basalt_len(own_folder), BASALT_NAME_SIZE);
    const size_t length = fill_wildcards(last, line->joined.text.bytes, filled);
    basalt_assign(r->rt, r->at, &line->joined, own_folder.length ? own_folder : folder);
    dos_append(line, &line->joined, (BasaltText){filled, length});
    basalt_find_path(r, line->joined.text, BASALT_TO_CHANGE, NULL, path);
}

typedef void BasaltDosAction(BasaltDosLine *line, const BasaltPath *path,
                             const BasaltFileInfo *info);

// Returns how many there were, and fails if that is none.
static int for_each_match(BasaltDosLine *line, BasaltText name, BasaltPurpose purpose,
                          bool takes_folders, BasaltDosAction *act) {
    const BasaltRequest *r = line->request;
    BasaltPath path;
    BasaltFileInfo info;
    int count = 0;
    basalt_find_path(r, name_within(line, name, BASALT_TEXT("*.*")), purpose, NULL, &path);
    const BasaltTable *matches =
        strpbrk(path.text + path.name, "*?") ? basalt_find_matches(r, &path) : NULL;
    for (size_t i = 0; i < (matches ? matches->count : 1); i++) {
        if (matches)
            basalt_set_last_part(&path, matches->entries[i]->key);
        if (basalt_inspect(r->rt, path.text, &info) != 0 ||
            (info.kind != BASALT_ENTRY_FILE && !takes_folders))
            continue;
        act(line, &path, &info);
        count++;
    }
    basalt_check_file(r->rt, r->at, count ? 0 : ENOENT, path.text);
    return count;
}

static void read_dos_file(BasaltDosLine *line, const BasaltPath *path) {
    const BasaltRequest *r = line->request;
    basalt_reach_file(r, path);
    basalt_check_file(r->rt, r->at, basalt_try_read_whole(r, path->text, &line->contents),
                      path->text);
}

static void write_dos_file(const BasaltDosLine *line, const BasaltPath *path, BasaltText contents) {
    basalt_require_unused(line->request, path);
    basalt_write_whole(line->request, path, contents);
}

// Returns false if the name is no device's.
static bool send_to_device(const BasaltDosLine *line, BasaltText name, BasaltText text) {
    const BasaltRequest *r = line->request;
    name.length -= name.length == 4 + 1 && name.bytes[4] == ':';
    const bool is_console =
        name.length == 0 || basalt_is_word(name, "CON") || basalt_is_word(name, "CON:");
    if (is_console)
        basalt_select_console(r->rt);
    else if (basalt_is_word(name, "PRN") || basalt_is_word(name, "PRN:") ||
             basalt_is_word(name, "LPT1"))
        basalt_select_printer(r->rt, r->at);
    else
        return basalt_is_word(name, "NUL") || basalt_is_word(name, "NUL:");
    for (size_t i = 0; i < text.length; i++)
        if (!is_console || text.bytes[i] != '\r' || i + 1 == text.length ||
            text.bytes[i + 1] != '\n')
            basalt_send_text(r->rt, r->at, (BasaltText){text.bytes + i, 1});
    basalt_send_move(r->rt, r->at, BASALT_MOVE_OPEN_END, 0);
    return true;
}

static void type_dos_file(BasaltDosLine *line, const BasaltPath *path, const BasaltFileInfo *info) {
    (void)info;
    read_dos_file(line, path);
    dos_append(line, &line->output,
               line->is_binary ? line->contents.text : before_control_z(line->contents.text));
}

static void copy_dos_file(BasaltDosLine *line, const BasaltPath *path, const BasaltFileInfo *info) {
    BasaltPath target;
    BasaltFileInfo other;
    read_dos_file(line, path);
    if (line->count == 3 && send_to_device(line, line->words[2],
                                           line->is_binary ? line->contents.text
                                                           : before_control_z(line->contents.text)))
        return;
    find_counterpart(line, path, BASALT_TEXT(""), line->words[2], &target);
    basalt_require_one_drive(line->request, &target);
    if (basalt_inspect(line->request->rt, target.text, &other) == 0 &&
        basalt_is_same_file(info->id, other.id))
        basalt_fail(line->request->rt, line->request->at, BASALT_FAULT_ACCESS,
                    "%.150s cannot be copied onto itself", path->text);
    write_dos_file(line, &target, line->contents.text);
}

// Several files go into one if '+' joins them, or if a wildcard is copied to a plain name.
static void dos_copy(BasaltDosLine *line) {
    BasaltText sources = line->words[1], target = line->words[2];
    BasaltPath path;
    int count = 1;
    if (!has_any(sources, "+") &&
        !(has_any(sources, "*?") && !has_any(target, "*?") && !names_folder(line, target))) {
        count = for_each_match(line, sources, BASALT_TO_READ, false, copy_dos_file);
    } else {
        while (sources.length > 0) {
            const char *plus = memchr(sources.bytes, '+', sources.length);
            const BasaltText source =
                basalt_trim(basalt_slice(sources, 0, plus ? plus - sources.bytes : INT32_MAX));
            target = target.length ? target : source;
            for_each_match(line, source, BASALT_TO_READ, false, type_dos_file);
            sources = basalt_slice(sources, plus ? plus + 1 - sources.bytes : INT32_MAX, INT32_MAX);
        }
        if (!send_to_device(line, target, line->output.text)) {
            basalt_find_path(line->request, target, BASALT_TO_CHANGE, NULL, &path);
            write_dos_file(line, &path, line->output.text);
        }
        line->output.text.length = 0;
    }
    dos_say(line, "%9d File(s) copied", count);
}

static void dos_type(BasaltDosLine *line) {
    for_each_match(line, line->words[1], BASALT_TO_READ, false, type_dos_file);
}

static void rename_dos_file(BasaltDosLine *line, const BasaltPath *path,
                            const BasaltFileInfo *info) {
    BasaltPath target;
    (void)info;
    find_counterpart(line, path, folder_part(line->words[1]), line->words[2], &target);
    basalt_rename_path(line->request, path, &target);
}

static void dos_rename(BasaltDosLine *line) {
    for_each_match(line, line->words[1], BASALT_TO_CHANGE, false, rename_dos_file);
}

// Programs read this listing, so its columns are DOS's.
static void list_dos_file(BasaltDosLine *line, const BasaltPath *path, const BasaltFileInfo *info) {
    const struct tm changed = basalt_os_local_time((time_t)info->changed);
    char name[BASALT_NAME_SIZE], size[24] = "<DIR>    ";
    line->joined.text.length = 0;
    basalt_append_from_system(
        line->request->rt, line->request->at, &line->joined,
        (BasaltText){path->text + path->name, strlen(path->text + path->name) + 1});
    basalt_copy_in_capitals(name, line->joined.text.bytes);
    const int stem = (int)strcspn(name, ".");
    if (info->kind != BASALT_ENTRY_FOLDER)
        snprintf(size, sizeof size, "%.0f", (double)info->size);
    dos_say(line, "%-8.*s %-3s %8s  %2d-%02d-%02d  %2d:%02d%c", stem, name,
            name + stem + (name[stem] == '.'), size, changed.tm_mon + 1, changed.tm_mday,
            changed.tm_year % 100, (changed.tm_hour + 11) % 12 + 1, changed.tm_min,
            changed.tm_hour < 12 ? 'a' : 'p');
}

static void dos_list(BasaltDosLine *line) {
    dos_say(line, "\r\n Volume in drive C has no label\r\n Directory of  C:\\%.200s\r\n",
            basalt_drive_folder(line->request->rt, 0));
    dos_say(line, "%9d File(s)",
            for_each_match(line, line->words[1], BASALT_TO_READ, true, list_dos_file));
}

static void dos_serve(const BasaltDosLine *line, BasaltService *service, BasaltText name) {
    basalt_serve(line->request->rt, line->request->at, service, 1,
                 (BasaltSlot[]){basalt_text_slot(name)});
}

static void dos_delete(BasaltDosLine *line) {
    dos_serve(line, basalt_kill, name_within(line, line->words[1], BASALT_TEXT("*.*")));
}

static void dos_change_folder(BasaltDosLine *line) {
    if (line->count == 1)
        dos_say(line, "C:\\%.200s", basalt_drive_folder(line->request->rt, 0));
    else
        dos_serve(line, basalt_change_folder, line->words[1]);
}

static void dos_make_folder(BasaltDosLine *line) {
    if (names_folder(line, line->words[1]))
        dos_say(line, "Unable to create directory");
    else
        dos_serve(line, basalt_make_folder, line->words[1]);
}

static void dos_remove_folder(BasaltDosLine *line) {
    dos_serve(line, basalt_remove_folder, line->words[1]);
}

static void dos_clear(BasaltDosLine *line) {
    dos_append(line, &line->output, BASALT_TEXT("\f"));
}

// As /B is, and a part of a path is not.
static bool has_switch_at(BasaltText text, size_t i) {
    return text.bytes[i] == '/' &&
           (i + 2 == text.length || (i + 2 < text.length && strchr(" />+", text.bytes[i + 2])));
}

// A switch, a blank, '>' or a name. A command's own name also ends where a path starts.
static BasaltText dos_word_at(BasaltText text, size_t start, bool is_command) {
    size_t end = start + 1;
    if (has_switch_at(text, start) || strchr(" >", text.bytes[start]))
        return (BasaltText){text.bytes + start, 1U + has_switch_at(text, start)};
    while (end < text.length && !strchr(is_command ? " >.\\/" : " >", text.bytes[end]) &&
           !has_switch_at(text, end))
        end++;
    return (BasaltText){text.bytes + start, end - start};
}

// Returns false if the text has what only the system's shell knows.
static bool split_dos_line(BasaltDosLine *line, BasaltText text) {
    bool is_target = false;
    for (size_t i = 0, end = 0; i < text.length; i = end) {
        const char sign = text.bytes[i];
        const bool is_switch = has_switch_at(text, i);
        const BasaltText word = dos_word_at(text, i, line->count == 0);
        end = i + word.length;
        BasaltText *last = &line->words[line->count > 0 ? line->count - 1 : 0];
        line->is_binary |= is_switch && basalt_upper(word.bytes[1]) == 'B';
        line->appends |= sign == '>' && is_target;
        if (is_switch || strchr(" >", sign)) {
            is_target |= sign == '>';
        } else if (is_target) {
            line->target = word;
            is_target = false;
        } else if (line->count == 2 && (sign == '+' || last->bytes[last->length - 1] == '+')) {
            last->length = (size_t)(word.bytes + word.length - last->bytes);
        } else if (line->count == 3 || sign == '-') {
            return false;
        } else {
            line->words[line->count++] = word;
        }
    }
    return line->count > 0 && !has_any(text, "|<&;`\"'");
}

// DOS says that a file is missing or in the way, and the program goes on. All else is an error.
static void attempt_dos_command(BasaltDosLine *line, void (*run)(BasaltDosLine *)) {
    BasaltRuntime *rt = line->request->rt;
    jmp_buf escape, *const outer = rt->escape;
    rt->escape = &escape;
    if (setjmp(escape) == 0)
        run(line);
    rt->escape = outer;
    const BasaltFault fault = rt->outcome.fault;
    if (rt->outcome.status == BASALT_OK)
        return;
    if (rt->outcome.status != BASALT_ERROR || run == dos_copy ||
        (fault != BASALT_FAULT_NO_FILE && fault != BASALT_FAULT_NO_PATH &&
         fault != BASALT_FAULT_FILE_EXISTS))
        basalt_leave(rt, rt->outcome.at, rt->outcome.status);
    rt->outcome.status = BASALT_OK;
    dos_say(line, "%s", basalt_fault_words(fault));
}

static void deliver_dos_output(BasaltDosLine *line) {
    BasaltPath path;
    BasaltFileInfo info;
    if (send_to_device(line, line->target, line->output.text))
        return;
    basalt_find_path(line->request, line->target, BASALT_TO_CHANGE, NULL, &path);
    line->contents.text.length = 0;
    if (line->appends && basalt_inspect(line->request->rt, path.text, &info) == 0)
        read_dos_file(line, &path);
    line->contents.text.length -=
        line->contents.text.length > 0 &&
        line->contents.text.bytes[line->contents.text.length - 1] == BASALT_CONTROL_Z;
    dos_append(line, &line->contents, line->output.text);
    write_dos_file(line, &path, line->contents.text);
}

bool basalt_run_dos_command(const BasaltRequest *r, BasaltText command) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltDosLine),
                                            .release = release_dos_line};
    static const struct {
        const char *name, *other_name;
        int fewest, most; // words after it
        void (*run)(BasaltDosLine *line);
    } commands[] = {
        {"COPY", "COPY", 1, 2, dos_copy},         {"DEL", "ERASE", 1, 1, dos_delete},
        {"REN", "RENAME", 2, 2, dos_rename},      {"DIR", "DIR", 0, 1, dos_list},
        {"TYPE", "TYPE", 1, 1, dos_type},         {"MD", "MKDIR", 1, 1, dos_make_folder},
        {"RD", "RMDIR", 1, 1, dos_remove_folder}, {"CD", "CHDIR", 0, 1, dos_change_folder},
        {"CLS", "CLS", 0, 0, dos_clear}};
    basalt_drop_part(r->rt, BASALT_OWNER_DOS);
    BasaltDosLine *line = basalt_part(r->rt, BASALT_OWNER_DOS, &lifetime);
    line->request = r;
    line->words[1] = line->words[2] = line->target = BASALT_TEXT("");
    if (memchr(command.bytes, 0, command.length) || !split_dos_line(line, command))
        return false;
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if ((basalt_is_word(line->words[0], commands[i].name) ||
             basalt_is_word(line->words[0], commands[i].other_name)) &&
            line->count > commands[i].fewest && line->count <= commands[i].most + 1) {
            basalt_flush_parts(r->rt);
            attempt_dos_command(line, commands[i].run);
            deliver_dos_output(line);
            return true;
        }
    return false;
}
