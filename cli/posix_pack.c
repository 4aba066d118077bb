#include "cli/build.h"
#include "cli/companions.h"
#include "runtime/os/os_files.h"
#include "support/ascii.h"
#include "support/file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

typedef struct Packer {
    Arena *arena;
    Reporter *reporter;
    const BuildRequest *request;
    Script *script;
    Pack *pack;
    const char *root; // the real path of the folder that links may not leave
    Strings open_folders;
    Names packed;
    size_t bytes_left;
} Packer;

// With a closing slash for a folder. Returns NULL if there is no such path.
static const char *real_path(Arena *arena, const char *path) {
    char real[PATH_MAX];
    if (!realpath(*path ? path : ".", real))
        return NULL;
    return arena_format(arena, "%s%s", real, file_is_regular(real) || !real[1] ? "" : "/");
}

// What the path has after the folder, or NULL if it lies elsewhere.
static const char *path_within(const char *path, const char *folder) {
    return path && folder && strncmp(path, folder, strlen(folder)) == 0 ? path + strlen(folder)
                                                                        : NULL;
}

// Earlier builds for any target are no part of the program.
static bool is_an_output(const Packer *p, const char *path) {
    const char *output = p->request->output;
    const size_t stem =
        strlen(output) -
        strlen(target_row(p->request->toolchain.target)->extension) * (strchr(output, '.') != NULL);
    for (TargetSystem target = TARGET_LINUX; target < TARGET_COUNT; target++)
        if (file_is_same(path, arena_format(p->arena, "%.*s%s", (int)stem, output,
                                            target_row(target)->extension)))
            return true;
    return file_is_same(path, output);
}

static bool pack_file(Packer *p, const char *path, const char *name) {
    BasaltText contents = {NULL, 0};
    const uint32_t former = names_find(&p->packed, name);
    if (is_an_output(p, path))
        return true;
    const int problem =
        file_read(p->arena, strcmp(path, "-") == 0 ? "./-" : path, p->bytes_left, &contents);
    const bool clashes =
        !problem && former != NO_INDEX && !file_is_same(path, p->script->files.items[former].path);
    if (problem == EFBIG)
        report_error(p->reporter, "%s makes the pack too large (the limit is %d bytes)", path,
                     BASALT_MAX_PACK_BYTES);
    else if (problem)
        report_error(p->reporter, "cannot pack %s: %s", path, strerror(problem));
    else if (clashes)
        report_error(p->reporter, "%s and %s would both be packed as %s",
                     p->script->files.items[former].path, path, name);
    if (problem || former != NO_INDEX)
        return !problem && !clashes;
    p->bytes_left -= contents.length;
    names_put(p->arena, &p->packed, name,
              PUSH(p->arena, p->script->files, (SourceFile){.path = path}));
    PUSH(p->arena, *p->pack, (BasaltPackedFile){name, contents});
    return true;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

// Sorted, so that a build can be repeated.
static bool list_folder(const Packer *p, const char *path, Strings *names) {
    void *folder = basalt_os_open_folder(path);
    if (!folder) {
        report_error(p->reporter, "cannot pack %s: %s", path, strerror(errno));
        return false;
    }
    for (const char *name = NULL; (name = basalt_os_read_folder(folder));)
        if (name[0] != '.')
            PUSH(p->arena, *names, arena_format(p->arena, "%s", name));
    basalt_os_close_folder(folder);
    if (names->count > 0)
        qsort((void *)names->items, names->count, sizeof *names->items, compare_names);
    return true;
}

// Why what a link leads to is not packed, or NULL.
static const char *reason_to_skip(const Packer *p, const char *real) {
    const char *inner = path_within(real, p->root);
    for (uint32_t i = 0; inner && i < p->open_folders.count; i++)
        if (strcmp(p->open_folders.items[i], real) == 0)
            return "it leads to a folder that holds it";
    return !real                                    ? "it leads nowhere"
           : !inner                                 ? "it leads out of its folder"
           : inner[0] == '.' || strstr(inner, "/.") ? "it is hidden"
                                                    : NULL;
}

static bool pack_path(Packer *p, const char *path, const char *name) {
    BasaltFileInfo info;
    Strings names = {0};
    const char *real = real_path(p->arena, path), *reason = reason_to_skip(p, real);
    basalt_os_inspect(path, &info);
    if (reason || info.kind == BASALT_ENTRY_OTHER) {
        report(p->reporter, BASALT_SEVERITY_WARNING, NULL, 0, "%s is not packed, because %s", path,
               reason ? reason : "it is no plain file");
        return true;
    }
    if (info.kind == BASALT_ENTRY_FILE)
        return pack_file(p, path, name);
    bool is_packed = list_folder(p, path, &names);
    PUSH(p->arena, p->open_folders, real);
    for (uint32_t i = 0; is_packed && i < names.count; i++)
        is_packed = pack_path(
            p,
            arena_format(p->arena, "%s%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/",
                         names.items[i]),
            arena_format(p->arena, "%s%s%s", name,
                         *name && name[strlen(name) - 1] != '/' ? "/" : "", names.items[i]));
    p->open_folders.count--;
    return is_packed;
}

// A name starts from the program's folder if it can, else from the current one, else from its own.
static bool pack_named(Packer *p, const char *path) {
    Arena *arena = p->arena;
    BasaltFileInfo info;
    const int problem = basalt_os_inspect_link(path, &info);
    if (problem || !*path) {
        report_error(p->reporter, "cannot pack %s: %s", path, strerror(problem ? problem : ENOENT));
        return false;
    }
    const char *folder = file_folder(arena, path),
               *home = real_path(arena,
                                 file_folder(arena, p->request->source ? p->request->source : ""));
    p->root = real_path(arena, info.kind == BASALT_ENTRY_FOLDER ? path : folder);
    const char *place = info.kind == BASALT_ENTRY_FOLDER
                            ? p->root
                            : arena_format(arena, "%s%s", p->root, path + strlen(folder)),
               *name = path_within(place, home);
    name = name ? name : path_within(place, real_path(arena, ""));
    if (!name && path_within(home, place))
        name = "";
    if (!name)
        name = place + strlen(file_folder(arena, arena_copy(arena, place, strlen(place) - 1)));
    if (name[0] != '.' && !strstr(name, "/."))
        return pack_path(p, path, name);
    report(p->reporter, BASALT_SEVERITY_WARNING, NULL, 0, "%s is not packed, because it is hidden",
           path);
    return true;
}

bool gather_pack(Arena *arena, Reporter *reporter, const BuildRequest *request, Script *script,
                 Pack *pack) {
    Packer p = {.arena = arena,
                .reporter = reporter,
                .request = request,
                .script = script,
                .pack = pack,
                .bytes_left = BASALT_MAX_PACK_BYTES};
    for (size_t i = 0; i < request->options->packed_count; i++)
        if (!pack_named(&p, request->options->packed[i]))
            return false;
    if (request->source)
        warn_of_unpacked_files(request->unit, file_folder(arena, request->source), pack->items,
                               pack->count, reporter);
    return true;
}
