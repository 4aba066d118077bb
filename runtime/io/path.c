#include "runtime/io/path.h"

#include "runtime/values/codepage.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>

// Relative to where the run began, with a closing slash unless it is empty.
static char *current_folder(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = BASALT_PATH_SIZE};
    return basalt_part(rt, BASALT_OWNER_FOLDER, &lifetime);
}

void basalt_require_files(const BasaltRequest *r) {
    if (!r->rt->settings.allows_files)
        basalt_fail(r->rt, r->at, BASALT_FAULT_PERMISSION, "files are not allowed in the sandbox");
}

void basalt_fail_on_file(BasaltRuntime *rt, BasaltAt at, int problem, const char *path) {
    static const int faults[][2] = {
        {ENOENT, BASALT_FAULT_NO_FILE},         {ENOTDIR, BASALT_FAULT_NO_PATH},
        {EACCES, BASALT_FAULT_PERMISSION},      {EPERM, BASALT_FAULT_PERMISSION},
        {EROFS, BASALT_FAULT_PERMISSION},       {ENOSPC, BASALT_FAULT_DISK_FULL},
        {EFBIG, BASALT_FAULT_DISK_FULL},        {EDQUOT, BASALT_FAULT_DISK_FULL},
        {EEXIST, BASALT_FAULT_ACCESS},          {EISDIR, BASALT_FAULT_ACCESS},
        {ENOTEMPTY, BASALT_FAULT_ACCESS},       {EMFILE, BASALT_FAULT_MANY_FILES},
        {ENAMETOOLONG, BASALT_FAULT_FILE_NAME}, {EXDEV, BASALT_FAULT_ACROSS_DISKS}};
    int fault = BASALT_FAULT_DEVICE;
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        fault = faults[i][0] == problem ? faults[i][1] : fault;
    if (problem == EINTR)
        basalt_leave(rt, at, BASALT_INTERRUPTED);
    basalt_fail(rt, at, (BasaltFault)fault, "%.120s: %s", path, strerror(problem));
}

// DOS kept eight letters of a name, and three after its point.
static void shorten_name(const char *name, char *out, size_t size) {
    const size_t stem = strcspn(name, ".");
    snprintf(out, size, "%.*s%.4s", stem < 8 ? (int)stem : 8, name, name + stem);
}

// Respells the last part as an existing file has it. Returns whether there is one.
static bool match_spelling(BasaltPath *path) {
    struct stat info;
    char *name = path->text + path->name, wanted[256], shortened[16], found[256] = "";
    if (lstat(path->text, &info) == 0)
        return true;
    snprintf(wanted, sizeof wanted, "%.255s", name);
    shorten_name(wanted, shortened, sizeof shortened);
    const char first = *name;
    *name = '\0';
    DIR *folder = opendir(path->name ? path->text : ".");
    *name = first;
    for (const struct dirent *entry = NULL; folder && (entry = readdir(folder));)
        if (strcasecmp(entry->d_name, wanted) == 0 ||
            (!*found && strcasecmp(entry->d_name, shortened) == 0))
            snprintf(found, sizeof found, "%s", entry->d_name);
    if (folder)
        closedir(folder);
    if (*found)
        memcpy(name, found, strlen(found) + 1);
    return *found;
}

static bool is_outside(const char *path) {
    return path[0] == '/' || strncmp(path, "../", 3) == 0;
}

static void go_up(BasaltPath *path, bool is_confined) {
    size_t end = strlen(path->text);
    const bool is_at_top = end == 0 || (end >= 3 && strcmp(path->text + end - 3, "../") == 0);
    if (is_at_top && !is_confined)
        memcpy(path->text + end, "../", 4);
    if (is_at_top || end == 1)
        return;
    for (end--; end > 0 && path->text[end - 1] != '/';)
        end--;
    path->text[end] = '\0';
}

// Returns whether the part exists.
static bool add_part(const BasaltRequest *r, BasaltPath *path, BasaltText part, bool is_confined) {
    size_t end = path->name = strlen(path->text);
    part = basalt_trim(part);
    if (end + part.length * 3 + 16 > sizeof path->text)
        basalt_fail_on_file(r->rt, r->at, ENAMETOOLONG, path->text);
    if (part.length <= 2 && memcmp(part.bytes, "..", part.length) == 0) {
        if (part.length == 2)
            go_up(path, is_confined);
        path->name = strlen(path->text);
        return true;
    }
    part.length -= part.bytes[part.length - 1] == '.' && !memchr(part.bytes, '.', part.length - 1);
    for (size_t i = 0; i < part.length; i++) {
        const uint8_t code = (uint8_t)part.bytes[i];
        if (code < ' ' || strchr("\"<>|:", code))
            basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NAME, "%.*s", (int)(part.length & 63),
                        part.bytes);
        end += basalt_encode_character(path->text + end, basalt_pc_character(code));
    }
    path->text[end] = '\0';
    return match_spelling(path);
}

static void find_dos_path(const BasaltRequest *r, BasaltText name, const char *extension,
                          BasaltPath *path) {
    const bool has_drive = name.length >= 2 && name.bytes[1] == ':';
    const bool is_confined = has_drive || memchr(name.bytes, '\\', name.length);
    name = basalt_slice(name, has_drive ? 2 : 0, INT32_MAX);
    const bool is_rooted = name.length > 0 && (name.bytes[0] == '\\' || name.bytes[0] == '/');
    if (is_rooted || has_drive || (is_confined && is_outside(path->text)))
        snprintf(path->text, sizeof path->text, "%s", is_confined ? "" : "/");
    for (size_t i = 0; i < name.length;) {
        if (name.bytes[i++] != '\\' && name.bytes[i - 1] != '/')
            continue;
        if (!add_part(r, path, (BasaltText){name.bytes, i - 1}, is_confined))
            basalt_fail(r->rt, r->at, BASALT_FAULT_NO_PATH, "%.200s", path->text);
        if (path->text[path->name])
            memcpy(path->text + strlen(path->text), "/", 2);
        name = basalt_slice(name, (int64_t)i, INT32_MAX);
        i = 0;
    }
    const bool exists = add_part(r, path, name, is_confined);
    if (!extension || memchr(name.bytes, '.', name.length))
        return;
    const size_t end = strlen(path->text);
    snprintf(path->text + end, 8, "%s", extension);
    if (!match_spelling(path) && exists)
        path->text[end] = '\0';
}

void basalt_find_path(const BasaltRequest *r, BasaltText name, const char *extension,
                      BasaltPath *path) {
    basalt_require_files(r);
    if (name.length == 0 || memchr(name.bytes, '\0', name.length))
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NAME, "the file has no proper name");
    snprintf(path->text, sizeof path->text, "%s", current_folder(r->rt));
    if (r->rt->image->rules.follows_dos) {
        find_dos_path(r, name, extension, path);
        return;
    }
    const size_t start = name.bytes[0] == '/' ? 0 : strlen(path->text);
    if (start + name.length + 2 > sizeof path->text)
        basalt_fail_on_file(r->rt, r->at, ENAMETOOLONG, "the name");
    snprintf(path->text + start, name.length + 1, "%.*s", (int)name.length, name.bytes);
    const char *slash = strrchr(path->text, '/');
    path->name = slash ? (size_t)(slash + 1 - path->text) : 0;
}

// The room comes first, so that no failure leaves the file open.
void basalt_read_whole(const BasaltRequest *r, const char *path, BasaltString *contents) {
    struct stat info;
    if (stat(path, &info) != 0)
        basalt_fail_on_file(r->rt, r->at, errno, path);
    if (!S_ISREG(info.st_mode) || info.st_size > BASALT_MAX_SOURCE_BYTES)
        basalt_fail_on_file(r->rt, r->at, S_ISREG(info.st_mode) ? ENOMEM : ENOENT, path);
    const size_t size = (size_t)info.st_size;
    basalt_string_release(r->rt, contents);
    *contents = (BasaltString){{basalt_allocate(r->rt, r->at, size + 1), 0}, (uint32_t)size + 1, 0};
    FILE *file = fopen(path, "rb");
    if (!file)
        basalt_fail_on_file(r->rt, r->at, errno, path);
    else {
        contents->text.length = fread((char *)contents->text.bytes, 1, size, file);
        fclose(file);
    }
}

void basalt_change_folder(BasaltRequest *r) {
    BasaltPath path;
    struct stat info;
    basalt_find_path(r, r->slots[0].text, NULL, &path);
    if (stat(*path.text ? path.text : ".", &info) != 0 || !S_ISDIR(info.st_mode))
        basalt_fail(r->rt, r->at, BASALT_FAULT_NO_PATH, "no folder %.200s", path.text);
    snprintf(current_folder(r->rt), BASALT_PATH_SIZE, "%.4094s%s", path.text,
             path.text[path.name] ? "/" : "");
}
