#include "runtime/io/originals.h"

#include "runtime/io/contents.h"
#include "runtime/io/file.h"
#include "runtime/values/table.h"

// The largest disk that DOS 3 could have.
enum { BASALT_MOST_KEPT_BYTES = 32 * 1024 * 1024 };

typedef struct BasaltReached {
    uint32_t drives; // a bit for each
    bool was_destroyed;
    BasaltString former;
} BasaltReached;

typedef struct BasaltOriginals {
    BasaltTable reached; // by path
    size_t kept_bytes;
} BasaltOriginals;

static void release_originals(BasaltRuntime *rt, void *state) {
    BasaltTable *reached = &((BasaltOriginals *)state)->reached;
    for (size_t i = 0; i < reached->count; i++)
        basalt_string_release(rt, &((BasaltReached *)reached->entries[i]->value)->former);
    basalt_table_clear(rt, reached);
}

static BasaltOriginals *originals_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltOriginals),
                                            .release = release_originals};
    return basalt_part(rt, BASALT_OWNER_ORIGINALS, &lifetime);
}

// The user who names the current folder for a drive says that it is the current drive.
static uint32_t other_drives(BasaltRuntime *rt, const BasaltReached *reached, char drive) {
    uint32_t same = 1U << (drive ? drive - 'A' + 1 : 0);
    for (int i = 0; i < BASALT_DRIVE_COUNT; i++)
        if (rt->settings.drives[i])
            same |= !drive ? 2U << i : drive - 'A' == i;
    return reached->drives & ~same;
}

static BasaltReached *record_reach(BasaltRuntime *rt, const BasaltPath *path) {
    BasaltReached *reached =
        basalt_table_add(rt, &originals_of(rt)->reached, path->text, sizeof *reached);
    reached->drives |= 1U << (path->drive ? path->drive - 'A' + 1 : 0);
    return reached;
}

static BASALT_FAILS void refuse_shared_folder(const BasaltRequest *r, const BasaltPath *path) {
    basalt_fail(r->rt, r->at, BASALT_FAULT_ACCESS,
                "%.100s is on two drives that lead to one folder, and is kept; give a drive its "
                "own with --drive",
                path->text);
}

void basalt_drop_former_contents(BasaltRuntime *rt, const char *path) {
    BasaltOriginals *originals = originals_of(rt);
    BasaltReached *reached = basalt_table_find(&originals->reached, path);
    if (!reached)
        return;
    originals->kept_bytes -= reached->former.text.length;
    basalt_string_release(rt, &reached->former);
}

void basalt_reach_file(const BasaltRequest *r, const BasaltPath *path) {
    if (!r->rt->image->rules.has_dos_paths)
        return;
    const BasaltReached *reached = record_reach(r->rt, path);
    if (reached->former.text.length == 0 || !other_drives(r->rt, reached, path->drive))
        return;
    basalt_abandon_output(r->rt, path->text);
    basalt_write_whole(r, path, reached->former.text);
    basalt_drop_former_contents(r->rt, path->text);
    refuse_shared_folder(r, path);
}

void basalt_require_one_drive(const BasaltRequest *r, const BasaltPath *path) {
    BasaltFileInfo info;
    basalt_reach_file(r, path);
    if (r->rt->image->rules.has_dos_paths &&
        other_drives(r->rt, record_reach(r->rt, path), path->drive) &&
        basalt_os_inspect(path->text, &info) == 0)
        refuse_shared_folder(r, path);
}

// A program may open the copy before the original. Only the first loss of a file counts, because
// after that it is the program's own.
void basalt_keep_former_contents(const BasaltRequest *r, const BasaltPath *path) {
    BasaltRuntime *rt = r->rt;
    BasaltFileInfo info;
    if (!rt->image->rules.has_dos_paths || record_reach(rt, path)->was_destroyed)
        return;
    BasaltReached *reached = record_reach(rt, path);
    const bool has_contents = basalt_os_inspect(path->text, &info) == 0 &&
                              info.kind == BASALT_ENTRY_FILE && info.size > 0;
    const size_t size = (size_t)info.size;
    if (has_contents && originals_of(rt)->kept_bytes + size <= BASALT_MOST_KEPT_BYTES &&
        rt->memory_used + 2 * size < rt->memory_limit) {
        basalt_try_read_whole(r, path->text, &reached->former);
        originals_of(rt)->kept_bytes += reached->former.text.length;
    } else if (has_contents && path->drive && !rt->settings.drives[path->drive - 'A']) {
        basalt_fail(rt, r->at, BASALT_FAULT_ACCESS,
                    "%.100s may not be the file that %c: meant, and is kept; say where that leads "
                    "with --drive",
                    path->text, path->drive);
    }
    reached->was_destroyed = true;
}
