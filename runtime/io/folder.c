#include "runtime/io/folder.h"

#include "runtime/io/volume.h"
#include "runtime/os/os_clock.h"
#include "runtime/os/os_files.h"

#include <stdio.h>
#include <string.h>

enum { BASALT_INDEXED_FOLDERS = 8, BASALT_LARGE_FOLDER = 100 };

typedef struct BasaltFolderIndex {
    BasaltFileInfo info;
    double read_at;
    BasaltTable names;     // each to the next spelling of the same name, or NULL
    BasaltTable spellings; // each name in capitals to its first spelling
} BasaltFolderIndex;

typedef struct BasaltFolders {
    BasaltFolderIndex indexes[BASALT_INDEXED_FOLDERS];
    size_t oldest;
    void *reading; // a folder that an error has left open
} BasaltFolders;

static void stop_reading_folder(BasaltFolders *folders) {
    if (folders->reading)
        basalt_os_close_folder(folders->reading);
    folders->reading = NULL;
}

static void clear_folder_index(BasaltRuntime *rt, BasaltFolderIndex *index) {
    basalt_table_clear(rt, &index->names);
    basalt_table_clear(rt, &index->spellings);
    index->read_at = 0;
}

static void release_folders(BasaltRuntime *rt, void *state) {
    stop_reading_folder(state);
    for (size_t i = 0; i < BASALT_INDEXED_FOLDERS; i++)
        clear_folder_index(rt, &((BasaltFolders *)state)->indexes[i]);
}

static BasaltFolders *folders_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltFolders),
                                            .release = release_folders};
    return basalt_part(rt, BASALT_OWNER_FOLDERS, &lifetime);
}

void basalt_copy_in_capitals(char out[BASALT_NAME_SIZE], const char *name) {
    size_t length = 0;
    for (; name[length] && length + 1 < BASALT_NAME_SIZE; length++)
        out[length] = (char)basalt_upper(name[length]);
    out[length] = '\0';
}

static void index_name(BasaltRuntime *rt, BasaltFolderIndex *index, const char *name) {
    char capitals[BASALT_NAME_SIZE];
    if (basalt_table_find(&index->names, name))
        return;
    basalt_copy_in_capitals(capitals, name);
    const char **first = basalt_table_add(rt, &index->spellings, capitals, sizeof *first);
    *(const char **)basalt_table_add(rt, &index->names, name, sizeof *first) = *first;
    *first = index->names.entries[index->names.count - 1]->key;
}

// A real file hides a packed one of any spelling.
static void index_packed_names(BasaltRuntime *rt, BasaltFolderIndex *index, const char *folder) {
    char name[BASALT_NAME_SIZE], capitals[BASALT_NAME_SIZE];
    size_t next = 0;
    for (const char *rest = NULL; (rest = basalt_next_packed(rt, folder, &next));) {
        snprintf(name, sizeof name, "%.*s", (int)strcspn(rest, "/"), rest);
        basalt_copy_in_capitals(capitals, name);
        if (!basalt_table_find(&index->spellings, capitals))
            index_name(rt, index, name);
    }
}

static BasaltFolderIndex *known_folder_index(BasaltRuntime *rt, BasaltFileId id) {
    BasaltFolderIndex *indexes = folders_of(rt)->indexes;
    for (size_t i = 0; i < BASALT_INDEXED_FOLDERS; i++)
        if (basalt_is_same_file(indexes[i].info.id, id))
            return &indexes[i];
    return NULL;
}

// A folder's time of change is coarse, and may miss one. So only a large folder's index is trusted,
// and only for a second.
static BasaltFolderIndex *folder_index(BasaltRuntime *rt, const char *folder, bool must_read) {
    BasaltFolders *folders = folders_of(rt);
    BasaltFileInfo info;
    basalt_inspect(rt, folder, &info);
    BasaltFolderIndex *index = known_folder_index(rt, info.id);
    if (index && !must_read && index->names.count > BASALT_LARGE_FOLDER &&
        index->info.changed == info.changed && basalt_os_uptime() < index->read_at + 1)
        return index;
    index = index ? index : &folders->indexes[folders->oldest++ % BASALT_INDEXED_FOLDERS];
    clear_folder_index(rt, index);
    index->info = info;
    stop_reading_folder(folders);
    folders->reading = basalt_os_open_folder(folder);
    for (const char *name = NULL;
         folders->reading && (name = basalt_os_read_folder(folders->reading));)
        index_name(rt, index, name);
    stop_reading_folder(folders);
    index_packed_names(rt, index, folder);
    index->read_at = basalt_os_uptime();
    return index;
}

const BasaltTable *basalt_folder_names(BasaltRuntime *rt, const char *folder) {
    return &folder_index(rt, folder, true)->names;
}

const char *basalt_find_spelling(BasaltRuntime *rt, const char *folder, const char *name,
                                 const char *after) {
    char capitals[BASALT_NAME_SIZE];
    basalt_copy_in_capitals(capitals, name);
    const BasaltFolderIndex *index = folder_index(rt, folder, false);
    const char *const *found = after ? basalt_table_find(&index->names, after)
                                     : basalt_table_find(&index->spellings, capitals);
    return found ? *found : NULL;
}

void basalt_note_folder_change(BasaltRuntime *rt, const char *folder, const char *name) {
    BasaltFileInfo info;
    BasaltFolderIndex *index =
        basalt_inspect(rt, folder, &info) == 0 ? known_folder_index(rt, info.id) : NULL;
    if (!index)
        return;
    index_name(rt, index, name);
    index->info = info;
}
