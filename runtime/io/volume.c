#include "runtime/io/volume.h"

#include "runtime/io/drive.h"
#include "runtime/values/table.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static void release_hidden(BasaltRuntime *rt, void *state) {
    basalt_table_clear(rt, state);
}

static BasaltTable *hidden_files(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltTable), .release = release_hidden};
    return basalt_part(rt, BASALT_OWNER_VOLUME, &lifetime);
}

// What the name has after the path and a slash, if it starts so; or NULL.
static const char *name_after(const BasaltRuntime *rt, const char *name, const char *path) {
    const bool ignores_case = rt->image->rules.has_dos_paths;
    while (path[0] == '.' && (path[1] == '/' || !path[1]))
        path += path[1] ? 2 : 1;
    if (!*path)
        return name;
    for (; *path; path++, name++)
        if (ignores_case ? basalt_upper(*path) != basalt_upper(*name) : *path != *name)
            return NULL;
    return path[-1] == '/' || !*name ? name : *name == '/' ? name + 1 : NULL;
}

const char *basalt_next_packed(BasaltRuntime *rt, const char *folder, size_t *index) {
    while (*index < rt->settings.packed_count) {
        const char *name = rt->settings.packed[(*index)++].name,
                   *rest = name_after(rt, name, folder);
        if (rest && !basalt_table_find(hidden_files(rt), name))
            return rest;
    }
    return NULL;
}

// Returns NULL for anything but a file.
static const BasaltPackedFile *find_packed(BasaltRuntime *rt, const char *path) {
    size_t index = 0;
    const char *rest = basalt_next_packed(rt, path, &index);
    return rest && !*rest ? &rt->settings.packed[index - 1] : NULL;
}

// For when the system has answered with `problem`.
static int inspect_packed(BasaltRuntime *rt, const char *path, int problem, BasaltFileInfo *info) {
    size_t index = 0;
    const char *rest = problem == ENOENT ? basalt_next_packed(rt, path, &index) : NULL;
    if (!rest)
        return problem;
    *info = (BasaltFileInfo){
        .kind = *rest ? BASALT_ENTRY_FOLDER : BASALT_ENTRY_FILE,
        .id = {UINT64_MAX, (uintptr_t)rest},
        .size = *rest ? 0 : (int64_t)rt->settings.packed[index - 1].contents.length};
    return 0;
}

int basalt_inspect(BasaltRuntime *rt, const char *path, BasaltFileInfo *info) {
    return inspect_packed(rt, path, basalt_os_inspect(path, info), info);
}

int basalt_inspect_link(BasaltRuntime *rt, const char *path, BasaltFileInfo *info) {
    return inspect_packed(rt, path, basalt_os_inspect_link(path, info), info);
}

bool basalt_is_only_packed(BasaltRuntime *rt, const char *path) {
    BasaltFileInfo info;
    return rt->settings.packed_count > 0 && basalt_os_inspect_link(path, &info) == ENOENT &&
           inspect_packed(rt, path, ENOENT, &info) == 0;
}

// Makes the packed folders that lead to the path real.
static void unpack_folders(BasaltRuntime *rt, const char *path) {
    char folder[BASALT_PATH_SIZE];
    for (const char *slash = path; rt->settings.packed_count > 0 && (slash = strchr(slash, '/'));
         slash++) {
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        if (basalt_is_only_packed(rt, folder))
            basalt_os_make_folder(folder);
    }
}

// The copy gets its name only when it is whole.
static int unpack_file(const BasaltPackedFile *packed, const char *path) {
    char temporary[BASALT_PATH_SIZE + 16];
    BasaltHandle handle = BASALT_NO_HANDLE;
    size_t count = 0;
    snprintf(temporary, sizeof temporary, "%s.unpacking", path);
    int problem = basalt_os_open(temporary, BASALT_OPEN_WRITE | BASALT_OPEN_CREATE, &handle);
    if (problem)
        return problem;
    problem = basalt_os_write(handle, 0, packed->contents, &count);
    problem = problem ? problem : basalt_os_truncate(handle, (int64_t)count);
    const int last = basalt_os_close(handle);
    problem = problem ? problem : last ? last : basalt_os_rename(temporary, path);
    if (problem)
        basalt_os_delete(temporary);
    return problem;
}

int basalt_open_path(BasaltRuntime *rt, const char *path, BasaltOpening opening,
                     BasaltHandle *handle) {
    const BasaltPackedFile *packed = basalt_is_only_packed(rt, path) ? find_packed(rt, path) : NULL;
    size_t count = 0;
    if (opening & BASALT_OPEN_WRITE)
        unpack_folders(rt, path);
    int problem = !packed                       ? 0
                  : opening & BASALT_OPEN_WRITE ? unpack_file(packed, path)
                                                : basalt_os_open_scratch(handle);
    if (problem || !packed || opening & BASALT_OPEN_WRITE)
        return problem ? problem : basalt_os_open(path, opening, handle);
    if ((problem = basalt_os_write(*handle, 0, packed->contents, &count))) {
        basalt_os_close(*handle);
        *handle = BASALT_NO_HANDLE;
    }
    return problem;
}

// Returns whether there was one.
static bool hide_packed(BasaltRuntime *rt, const char *path) {
    const BasaltPackedFile *packed = find_packed(rt, path);
    if (packed)
        basalt_table_add(rt, hidden_files(rt), packed->name, 1);
    return packed != NULL;
}

int basalt_delete_path(BasaltRuntime *rt, const char *path) {
    const int problem = basalt_os_delete(path);
    return (!problem || problem == ENOENT) && hide_packed(rt, path) ? 0 : problem;
}

int basalt_move_path(BasaltRuntime *rt, const char *from, const char *to) {
    const BasaltPackedFile *packed = find_packed(rt, from);
    if (!packed && basalt_next_packed(rt, from, &(size_t){0}))
        return EACCES;
    unpack_folders(rt, to);
    const int problem = packed && basalt_is_only_packed(rt, from) ? unpack_file(packed, to)
                                                                  : basalt_os_rename(from, to);
    if (!problem)
        hide_packed(rt, from);
    return problem;
}

int basalt_make_folder_at(BasaltRuntime *rt, const char *path) {
    unpack_folders(rt, path);
    return basalt_is_only_packed(rt, path) ? EEXIST : basalt_os_make_folder(path);
}

int basalt_remove_folder_at(BasaltRuntime *rt, const char *path) {
    return basalt_next_packed(rt, path, &(size_t){0}) ? ENOTEMPTY : basalt_os_remove_folder(path);
}
