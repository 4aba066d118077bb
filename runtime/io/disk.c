#include "runtime/io/disk.h"

#include "runtime/io/file.h"
#include "runtime/io/path.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BASALT_MOST_MATCHES = 256, BASALT_NAME_SIZE = 256 };

typedef struct BasaltMatches {
    char names[BASALT_MOST_MATCHES][BASALT_NAME_SIZE];
    size_t count;
} BasaltMatches;

static void copy_in_upper_case(char *out, const char *name) {
    snprintf(out, BASALT_NAME_SIZE, "%.255s", name);
    for (; *out; out++)
        *out = (char)basalt_upper(*out);
}

// In any case, and with "*.*" taking names that have no point.
static bool fits_wildcard(const char *pattern, const char *name) {
    char wanted[BASALT_NAME_SIZE], given[BASALT_NAME_SIZE + 1];
    copy_in_upper_case(wanted, pattern);
    copy_in_upper_case(given, name);
    if (strchr(wanted, '.') && !strchr(given, '.'))
        memcpy(given + strlen(given), ".", 2);
    return name[0] != '.' && (strchr(wanted, '.') || !strchr(given, '.') || !*wanted) &&
           fnmatch(*wanted ? wanted : "*", given, 0) == 0;
}

static int compare_file_names(const void *a, const void *b) {
    return strcmp(a, b);
}

static void find_matches(const BasaltRequest *r, BasaltPath *path, BasaltMatches *matches) {
    char pattern[BASALT_NAME_SIZE];
    snprintf(pattern, sizeof pattern, "%.255s", path->text + path->name);
    path->text[path->name] = '\0';
    DIR *folder = opendir(path->name ? path->text : ".");
    matches->count = 0;
    for (const struct dirent *entry = NULL;
         folder && matches->count < BASALT_MOST_MATCHES && (entry = readdir(folder));)
        if (fits_wildcard(pattern, entry->d_name))
            snprintf(matches->names[matches->count++], BASALT_NAME_SIZE, "%s", entry->d_name);
    if (folder)
        closedir(folder);
    if (matches->count == 0)
        basalt_fail_on_file(r->rt, r->at, ENOENT, pattern);
    qsort(matches->names, matches->count, BASALT_NAME_SIZE, compare_file_names);
}

static const char *with_name(BasaltPath *path, const char *name) {
    snprintf(path->text + path->name, sizeof path->text - path->name, "%s", name);
    return path->text;
}

static void show_matches(const BasaltRequest *r, BasaltPath *path, const BasaltMatches *matches) {
    basalt_select_console(r->rt);
    for (size_t i = 0; i < matches->count; i++) {
        struct stat info;
        char entry[BASALT_NAME_SIZE * 2];
        const char *name = matches->names[i];
        const int stem = (int)strcspn(name, ".");
        const bool is_folder = stat(with_name(path, name), &info) == 0 && S_ISDIR(info.st_mode);
        const int length = snprintf(entry, sizeof entry, "%-8.*s%-4s%-6s", stem, name, name + stem,
                                    is_folder ? "<DIR>" : "");
        basalt_send_text(r->rt, r->at, (BasaltText){entry, (size_t)length});
        if (i % 4 == 3 || i + 1 == matches->count)
            basalt_send_move(r->rt, r->at, BASALT_MOVE_END, 0);
    }
}

void basalt_list_files(BasaltRequest *r) {
    BasaltPath path;
    BasaltMatches matches;
    basalt_find_path(r, basalt_given(r, 0) ? r->slots[0].text : BASALT_TEXT("*.*"), NULL, &path);
    find_matches(r, &path, &matches);
    show_matches(r, &path, &matches);
}

static void require_closed(const BasaltRequest *r, const char *path) {
    struct stat info;
    if (lstat(path, &info) != 0)
        basalt_fail_on_file(r->rt, r->at, errno, path);
    else if (basalt_find_open(r->rt, info.st_dev, info.st_ino, NULL))
        basalt_fail(r->rt, r->at, BASALT_FAULT_ALREADY_OPEN, "%.200s is open", path);
}

static void delete_file(const BasaltRequest *r, const char *path) {
    require_closed(r, path);
    if (unlink(path) != 0)
        basalt_fail_on_file(r->rt, r->at, errno, path);
}

static bool is_agreed(const BasaltRequest *r) {
    basalt_send_text(r->rt, r->at, BASALT_TEXT("Delete these files? [y/N] "));
    basalt_send_move(r->rt, r->at, BASALT_MOVE_OPEN_END, 0);
    const BasaltChannel *console = basalt_console_channel(r->rt);
    const int answer = console->await_key(r->rt, r->at);
    for (int key = answer; key != '\r' && key != '\n';)
        key = console->await_key(r->rt, r->at);
    basalt_send_move(r->rt, r->at, BASALT_MOVE_END, 0);
    return basalt_upper(answer) == 'Y';
}

// A wildcard meant a floppy, and here it may mean a home folder.
void basalt_kill(BasaltRequest *r) {
    BasaltPath path;
    BasaltMatches matches;
    basalt_find_path(r, r->slots[0].text, NULL, &path);
    if (!strpbrk(path.text + path.name, "*?")) {
        delete_file(r, path.text);
        return;
    }
    find_matches(r, &path, &matches);
    const bool can_ask = r->rt->io.input_is_terminal && r->rt->io.output_is_terminal;
    if (can_ask)
        show_matches(r, &path, &matches);
    if (!can_ask || !is_agreed(r))
        basalt_fail(r->rt, r->at, BASALT_FAULT_PERMISSION,
                    "KILL with a wildcard needs a yes at a terminal");
    for (size_t i = 0; i < matches.count; i++) {
        struct stat info;
        if (lstat(with_name(&path, matches.names[i]), &info) != 0 || !S_ISDIR(info.st_mode))
            delete_file(r, path.text);
    }
}

void basalt_rename(BasaltRequest *r) {
    BasaltPath from, to;
    struct stat info;
    basalt_find_path(r, r->slots[0].text, NULL, &from);
    basalt_find_path(r, r->slots[1].text, NULL, &to);
    require_closed(r, from.text);
    if (lstat(to.text, &info) == 0)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_EXISTS, "%.200s exists", to.text);
    if (rename(from.text, to.text) != 0)
        basalt_fail_on_file(r->rt, r->at, errno, from.text);
}

void basalt_make_folder(BasaltRequest *r) {
    BasaltPath path;
    basalt_find_path(r, r->slots[0].text, NULL, &path);
    if (mkdir(path.text, 0777) != 0)
        basalt_fail_on_file(r->rt, r->at, errno == ENOENT ? ENOTDIR : errno, path.text);
}

void basalt_remove_folder(BasaltRequest *r) {
    BasaltPath path;
    basalt_find_path(r, r->slots[0].text, NULL, &path);
    if (rmdir(path.text) != 0)
        basalt_fail_on_file(r->rt, r->at, errno == ENOENT ? ENOTDIR : errno, path.text);
}
