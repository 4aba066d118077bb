#include "runtime/io/disk.h"

#include "runtime/io/folder.h"
#include "runtime/io/originals.h"
#include "runtime/io/sharing.h"
#include "runtime/io/volume.h"
#include "runtime/values/codepage.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct BasaltMatches {
    BasaltTable names;
    BasaltString shown;
} BasaltMatches;

static void release_matches(BasaltRuntime *rt, void *state) {
    basalt_table_clear(rt, &((BasaltMatches *)state)->names);
    basalt_string_release(rt, &((BasaltMatches *)state)->shown);
}

static BasaltMatches *matches_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltMatches),
                                            .release = release_matches};
    return basalt_part(rt, BASALT_OWNER_MATCHES, &lifetime);
}

static const char *after_character(const char *text) {
    do
        text++;
    while (basalt_continues_character(*text));
    return text;
}

// As in DOS: '?' may stand for nothing at the end of the stem or of the name, a name with no point
// has one at its end, and '[' is no wildcard.
static bool fits_pattern(const char *pattern, const char *name) {
    const char *star = NULL, *retry = NULL;
    while (*pattern || *name) {
        if (*pattern == '*') {
            star = ++pattern;
            retry = name;
        } else if (*pattern == '?' || (*pattern == '.' && !*name)) {
            name = *pattern++ == '?' && *name && *name != '.' ? after_character(name) : name;
        } else if (*name && basalt_upper(*pattern) == basalt_upper(*name)) {
            pattern++;
            name++;
        } else if (star && *retry) {
            pattern = star;
            name = retry = after_character(retry);
        } else {
            return false;
        }
    }
    return true;
}

static bool fits_wildcard(const char *pattern, const char *name) {
    const char *point = strchr(pattern, '.');
    const bool wants_no_point = !point || !point[1];
    return name[0] != '.' &&
           (!*pattern || (!(wants_no_point && strchr(name, '.')) && fits_pattern(pattern, name)));
}

static int compare_entries(const void *a, const void *b) {
    return strcmp((*(BasaltEntry *const *)a)->key, (*(BasaltEntry *const *)b)->key);
}

const BasaltTable *basalt_find_matches(const BasaltRequest *r, const BasaltPath *pattern) {
    BasaltPath folder = *pattern;
    BasaltTable *matches = &matches_of(r->rt)->names;
    const BasaltTable *names = basalt_folder_names(r->rt, basalt_set_last_part(&folder, ""));
    basalt_table_clear(r->rt, matches);
    for (size_t i = 0; i < names->count; i++)
        if (fits_wildcard(pattern->text + pattern->name, names->entries[i]->key))
            basalt_table_add(r->rt, matches, names->entries[i]->key, 0);
    if (matches->count > 0)
        qsort(matches->entries, matches->count, sizeof *matches->entries, compare_entries);
    return matches;
}

static void show_matches(const BasaltRequest *r, BasaltPath path, const BasaltTable *matches) {
    BasaltString *shown = &matches_of(r->rt)->shown;
    basalt_select_console(r->rt);
    for (size_t i = 0; i < matches->count; i++) {
        BasaltFileInfo info;
        char entry[BASALT_NAME_SIZE * 2];
        const char *name = matches->entries[i]->key;
        basalt_inspect(r->rt, basalt_set_last_part(&path, name), &info);
        shown->text.length = 0;
        basalt_append_from_system(r->rt, r->at, shown, (BasaltText){name, strlen(name) + 1});
        const int stem = (int)strcspn(shown->text.bytes, "."),
                  length = snprintf(entry, sizeof entry, "%-8.*s%-4s%-6s", stem, shown->text.bytes,
                                    shown->text.bytes + stem,
                                    info.kind == BASALT_ENTRY_FOLDER ? "<DIR>" : "");
        basalt_send_text(r->rt, r->at, (BasaltText){entry, (size_t)length});
        if (i % 4 == 3 || i + 1 == matches->count)
            basalt_send_move(r->rt, r->at, BASALT_MOVE_END, 0);
    }
}

// With no name, an empty folder is no error.
void basalt_list_files(BasaltRequest *r) {
    BasaltPath path;
    basalt_find_path(r, basalt_given(r, 0) ? r->slots[0].text : BASALT_TEXT("*.*"), BASALT_TO_READ,
                     NULL, &path);
    const BasaltTable *matches = basalt_find_matches(r, &path);
    basalt_check_file(r->rt, r->at, matches->count == 0 && basalt_given(r, 0) ? ENOENT : 0,
                      path.text);
    show_matches(r, path, matches);
}

void basalt_require_unused(const BasaltRequest *r, const BasaltPath *path) {
    BasaltFileInfo info;
    if (basalt_inspect_link(r->rt, path->text, &info) == 0 &&
        basalt_find_open(r->rt, info.id, NULL))
        basalt_fail(r->rt, r->at, BASALT_FAULT_ALREADY_OPEN, "%.200s is open", path->text);
    basalt_require_one_drive(r, path);
    basalt_require_unclaimed(r, path->text);
}

static void delete_file(const BasaltRequest *r, const BasaltPath *path) {
    basalt_keep_former_contents(r, path);
    const int problem = basalt_delete_path(r->rt, path->text);
    if (problem)
        basalt_drop_former_contents(r->rt, path->text);
    basalt_check_file(r->rt, r->at, problem == EISDIR ? ENOENT : problem, path->text);
    basalt_note_changed_path(r->rt, path);
}

static bool is_agreed(const BasaltRequest *r, const BasaltPath *path, const BasaltTable *matches) {
    if (!r->rt->io.input_is_terminal || !r->rt->io.output_is_terminal)
        return false;
    show_matches(r, *path, matches);
    basalt_send_text(r->rt, r->at, BASALT_TEXT("Delete these files? [y/N] "));
    basalt_send_move(r->rt, r->at, BASALT_MOVE_OPEN_END, 0);
    const BasaltChannel *console = basalt_console_channel(r->rt);
    const int answer = console->await_key(r->rt, r->at);
    for (int key = answer; key != '\r' && key != '\n';)
        key = console->await_key(r->rt, r->at);
    basalt_send_move(r->rt, r->at, BASALT_MOVE_END, 0);
    return basalt_upper(answer) == 'Y';
}

static void for_each_file(const BasaltRequest *r, BasaltPath *path, const BasaltTable *names,
                          void (*act)(const BasaltRequest *, const BasaltPath *)) {
    for (size_t i = 0; i < names->count; i++) {
        BasaltFileInfo info;
        basalt_inspect_link(r->rt, basalt_set_last_part(path, names->entries[i]->key), &info);
        if (info.kind != BASALT_ENTRY_FOLDER)
            act(r, path);
    }
}

// A wildcard meant a floppy, and here it may mean a home folder.
void basalt_kill(BasaltRequest *r) {
    BasaltPath path;
    basalt_find_path(r, r->slots[0].text, BASALT_TO_CHANGE, NULL, &path);
    if (!strpbrk(path.text + path.name, "*?")) {
        basalt_require_unused(r, &path);
        delete_file(r, &path);
        return;
    }
    const BasaltTable *matches = basalt_find_matches(r, &path);
    basalt_check_file(r->rt, r->at, matches->count == 0 ? ENOENT : 0, path.text);
    if (!(path.drive && r->rt->settings.drives[path.drive - 'A']) && !is_agreed(r, &path, matches))
        basalt_fail(
            r->rt, r->at, BASALT_FAULT_PERMISSION,
            "KILL with a wildcard needs a yes at a terminal, or a folder that --drive names");
    for_each_file(r, &path, matches, basalt_require_unused);
    for_each_file(r, &path, matches, delete_file);
}

void basalt_rename_path(const BasaltRequest *r, const BasaltPath *from, const BasaltPath *to) {
    BasaltFileInfo info;
    basalt_require_unused(r, from);
    basalt_check_file(r->rt, r->at, basalt_inspect_link(r->rt, from->text, &info), from->text);
    if (basalt_inspect_link(r->rt, to->text, &info) == 0)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_EXISTS, "%.200s exists", to->text);
    basalt_check_file(r->rt, r->at, basalt_move_path(r->rt, from->text, to->text), from->text);
    basalt_drop_former_contents(r->rt, to->text);
    basalt_note_changed_path(r->rt, to);
}

void basalt_rename(BasaltRequest *r) {
    BasaltPath from, to;
    basalt_find_path(r, r->slots[0].text, BASALT_TO_CHANGE, NULL, &from);
    basalt_find_path(r, r->slots[1].text, BASALT_TO_CHANGE, NULL, &to);
    basalt_rename_path(r, &from, &to);
}

static void act_on_folder(const BasaltRequest *r, int (*act)(BasaltRuntime *, const char *)) {
    BasaltPath path;
    basalt_find_path(r, r->slots[0].text, BASALT_TO_ENTER, NULL, &path);
    const int problem = act(r->rt, path.text);
    basalt_check_file(r->rt, r->at, problem == ENOENT ? ENOTDIR : problem, path.text);
    basalt_note_changed_path(r->rt, &path);
}

void basalt_make_folder(BasaltRequest *r) {
    act_on_folder(r, basalt_make_folder_at);
}

void basalt_remove_folder(BasaltRequest *r) {
    act_on_folder(r, basalt_remove_folder_at);
}
