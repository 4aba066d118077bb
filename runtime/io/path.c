#include "runtime/io/path.h"

#include "runtime/io/folder.h"
#include "runtime/io/volume.h"
#include "runtime/os/os_files.h"
#include "runtime/values/utf8.h"

#include <errno.h>
#include <stdio.h>

void basalt_require_files(const BasaltRequest *r) {
    if (!r->rt->settings.allows_files)
        basalt_fail(r->rt, r->at, BASALT_FAULT_PERMISSION, "files are not allowed in the sandbox");
}

void basalt_check_file(BasaltRuntime *rt, BasaltAt at, int problem, const char *path) {
    static const int faults[][2] = {
        {ENOENT, BASALT_FAULT_NO_FILE},         {ENOTDIR, BASALT_FAULT_NO_PATH},
        {EACCES, BASALT_FAULT_PERMISSION},      {EPERM, BASALT_FAULT_PERMISSION},
        {EROFS, BASALT_FAULT_PERMISSION},       {ENOSPC, BASALT_FAULT_DISK_FULL},
        {EFBIG, BASALT_FAULT_DISK_FULL},
#ifdef EDQUOT
        {EDQUOT, BASALT_FAULT_DISK_FULL},
#endif
        {EEXIST, BASALT_FAULT_ACCESS},          {EISDIR, BASALT_FAULT_ACCESS},
        {ENOTEMPTY, BASALT_FAULT_ACCESS},       {EMFILE, BASALT_FAULT_MANY_FILES},
        {ENAMETOOLONG, BASALT_FAULT_FILE_NAME}, {EXDEV, BASALT_FAULT_ACROSS_DISKS},
        {EAGAIN, BASALT_FAULT_PERMISSION}};
    if (!problem)
        return;
    int fault = BASALT_FAULT_DEVICE;
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        fault = faults[i][0] == problem ? faults[i][1] : fault;
    if (problem == EINTR)
        basalt_leave(rt, at, BASALT_INTERRUPTED);
    basalt_fail(rt, at, (BasaltFault)fault, "%.120s: %s", path,
                problem == EAGAIN ? "it is locked" : strerror(problem));
}

// DOS kept eight letters of a name, and three after its point.
static void shorten_name(const char *name, char out[BASALT_NAME_SIZE]) {
    int kept = 0, room = 8;
    for (bool has_point = false; *name; name++) {
        if (*name == '.' && !has_point) {
            has_point = true;
            room = 4;
        }
        room -= !basalt_continues_character(*name);
        if (room >= 0)
            out[kept++] = *name;
    }
    out[kept] = '\0';
}

const char *basalt_set_last_part(BasaltPath *path, const char *name) {
    snprintf(path->text + path->name, sizeof path->text - path->name, "%s", name);
    return path->text;
}

void basalt_note_changed_path(BasaltRuntime *rt, const BasaltPath *path) {
    BasaltPath folder = *path;
    if (rt->image->rules.has_dos_paths)
        basalt_note_folder_change(rt, basalt_set_last_part(&folder, ""), path->text + path->name);
}

typedef struct BasaltSearch {
    const BasaltRequest *request;
    BasaltPath *path;
    BasaltPurpose purpose;
    size_t floor; // the length of a root that it cannot leave, or SIZE_MAX
} BasaltSearch;

static bool exists_as(BasaltRuntime *rt, const char *path, bool is_folder) {
    BasaltFileInfo info;
    const bool exists =
        basalt_inspect(rt, path, &info) == 0 || basalt_os_inspect_link(path, &info) == 0;
    return exists && (info.kind == BASALT_ENTRY_FOLDER) == is_folder;
}

// Makes the last part a spelling of `name` that exists, if there is one.
static bool try_spellings(const BasaltSearch *s, const char *name, bool is_folder) {
    char tried[BASALT_NAME_SIZE];
    for (const char *found = NULL;
         (found = basalt_find_spelling(s->request->rt, basalt_set_last_part(s->path, ""), name,
                                       found ? tried : NULL));) {
        snprintf(tried, sizeof tried, "%s", found);
        if (exists_as(s->request->rt, basalt_set_last_part(s->path, tried), is_folder))
            return true;
    }
    return false;
}

// Respells the last part as an existing file or folder has it. Returns whether there is one.
static bool match_spelling(const BasaltSearch *s, bool is_folder) {
    char wanted[BASALT_NAME_SIZE], shortened[BASALT_NAME_SIZE];
    if (exists_as(s->request->rt, s->path->text, is_folder) &&
        !basalt_is_only_packed(s->request->rt, s->path->text))
        return true;
    snprintf(wanted, sizeof wanted, "%.255s", s->path->text + s->path->name);
    shorten_name(wanted, shortened);
    if (try_spellings(s, wanted, is_folder) ||
        (s->purpose == BASALT_TO_READ && strcmp(wanted, shortened) != 0 &&
         try_spellings(s, shortened, is_folder)))
        return true;
    basalt_set_last_part(s->path, wanted);
    return false;
}

static void go_up(const BasaltSearch *s) {
    char *text = s->path->text;
    size_t end = strlen(text);
    if (s->floor == SIZE_MAX && (end == 0 || (end >= 3 && strcmp(text + end - 3, "../") == 0))) {
        memcpy(text + end, "../", 4);
    } else if (s->floor == SIZE_MAX ? end > 1 : end > s->floor) {
        for (end--; end > 0 && text[end - 1] != '/';)
            end--;
        text[end] = '\0';
    }
}

// Returns whether the part exists.
static bool add_part(const BasaltSearch *s, BasaltText part, bool is_folder) {
    const BasaltRequest *r = s->request;
    BasaltPath *path = s->path;
    size_t end = path->name = strlen(path->text);
    part = basalt_trim(part);
    basalt_check_file(
        r->rt, r->at,
        end + 3 * part.length + (size_t)2 * BASALT_NAME_SIZE > sizeof path->text ? ENAMETOOLONG : 0,
        path->text);
    if (part.length <= 2 && memcmp(part.bytes, "..", part.length) == 0) {
        if (part.length == 2)
            go_up(s);
        path->name = strlen(path->text);
        return true;
    }
    part.length -= part.bytes[part.length - 1] == '.' && !memchr(part.bytes, '.', part.length - 1);
    for (size_t i = 0; i < part.length; i++) {
        const uint8_t code = (uint8_t)part.bytes[i];
        if (code < ' ' || strchr("\"<>|:", code))
            basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NAME, "%.*s", (int)(part.length & 63),
                        part.bytes);
        end += basalt_encode_character(path->text + end, r->rt->image->code_page->characters[code]);
    }
    path->text[end] = '\0';
    basalt_check_file(r->rt, r->at, end - path->name >= BASALT_NAME_SIZE ? ENAMETOOLONG : 0,
                      path->text);
    return match_spelling(s, is_folder);
}

// Takes the drive off the name, and sets the path to the folder that the rest starts from.
static BasaltText start_dos_path(BasaltSearch *s, BasaltText name) {
    BasaltRuntime *rt = s->request->rt;
    BasaltPath *path = s->path;
    const int letter = name.length >= 2 && name.bytes[1] == ':' ? basalt_upper(name.bytes[0]) : 0;
    if (letter && (letter < 'A' || letter > 'Z'))
        basalt_fail(rt, s->request->at, BASALT_FAULT_FILE_NAME, "a drive is a letter");
    path->drive = (char)letter;
    const char *root = basalt_drive_root(rt, path->drive),
               *folder = basalt_drive_folder(rt, path->drive);
    const bool is_confined = letter || memchr(name.bytes, '\\', name.length);
    name = basalt_slice(name, letter ? 2 : 0, INT32_MAX);
    const bool is_rooted = name.length > 0 && (name.bytes[0] == '\\' || name.bytes[0] == '/'),
               is_outside = !letter && (folder[0] == '/' || strncmp(folder, "../", 3) == 0);
    snprintf(path->text, sizeof path->text, "%s",
             is_confined && (is_rooted || is_outside) ? root
             : is_rooted                              ? "/"
                                                      : folder);
    s->floor = is_confined ? strlen(root) : SIZE_MAX;
    return name;
}

static void find_dos_path(BasaltSearch *s, BasaltText name, const char *extension) {
    BasaltPath *path = s->path;
    name = start_dos_path(s, name);
    for (size_t i = 0; i < name.length;) {
        if (name.bytes[i++] != '\\' && name.bytes[i - 1] != '/')
            continue;
        if (!add_part(s, (BasaltText){name.bytes, i - 1}, true))
            basalt_fail(s->request->rt, s->request->at, BASALT_FAULT_NO_PATH, "%.200s", path->text);
        if (path->text[path->name])
            memcpy(path->text + strlen(path->text), "/", 2);
        name = basalt_slice(name, (int64_t)i, INT32_MAX);
        i = 0;
    }
    const bool is_extended = extension && !memchr(name.bytes, '.', name.length);
    const bool exists = add_part(s, name, s->purpose == BASALT_TO_ENTER);
    if (!is_extended)
        return;
    const size_t end = strlen(path->text);
    snprintf(path->text + end, 8, "%s", extension);
    if (!match_spelling(s, false) && exists && s->purpose == BASALT_TO_READ)
        path->text[end] = '\0';
}

void basalt_find_path(const BasaltRequest *r, BasaltText name, BasaltPurpose purpose,
                      const char *extension, BasaltPath *path) {
    basalt_require_files(r);
    if (name.length == 0 || memchr(name.bytes, '\0', name.length))
        basalt_fail(r->rt, r->at,
                    extension && name.length == 0 ? BASALT_FAULT_FILE_NUMBER
                                                  : BASALT_FAULT_FILE_NAME,
                    "the file has no proper name");
    if (r->rt->image->rules.has_dos_paths) {
        find_dos_path(&(BasaltSearch){r, path, purpose, SIZE_MAX}, name, extension);
        return;
    }
    const char *folder = name.bytes[0] == '/' ? "" : basalt_drive_folder(r->rt, 0);
    basalt_check_file(r->rt, r->at,
                      strlen(folder) + name.length + 2 > sizeof path->text ? ENAMETOOLONG : 0,
                      "the name");
    snprintf(path->text, sizeof path->text, "%s%.*s", folder, (int)name.length, name.bytes);
    const char *slash = strrchr(path->text, '/');
    path->name = slash ? (size_t)(slash + 1 - path->text) : 0;
    path->drive = 0;
}

// A drive that leads to where the run began may be the current one.
void basalt_change_folder(BasaltRequest *r) {
    BasaltPath path;
    basalt_find_path(r, r->slots[0].text, BASALT_TO_ENTER, NULL, &path);
    if (!exists_as(r->rt, path.text, true))
        basalt_fail(r->rt, r->at, BASALT_FAULT_NO_PATH, "no folder %.200s", path.text);
    char *folder = basalt_drive_folder(r->rt, path.drive);
    snprintf(folder, BASALT_PATH_SIZE, "%.4094s%s", path.text, path.text[path.name] ? "/" : "");
    if (path.drive && !*basalt_drive_root(r->rt, path.drive))
        memcpy(basalt_drive_folder(r->rt, 0), folder, BASALT_PATH_SIZE);
}
