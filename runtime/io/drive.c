#include "runtime/io/drive.h"

#include "runtime/os/os_files.h"

#include <stdio.h>
#include <string.h>

typedef struct BasaltDrive {
    bool is_known;
    char root[BASALT_PATH_SIZE], folder[BASALT_PATH_SIZE];
} BasaltDrive;

static bool is_same_folder(const char *a, const char *b) {
    BasaltFileInfo first, second;
    return basalt_os_inspect(a, &first) == 0 && basalt_os_inspect(b, &second) == 0 &&
           basalt_is_same_file(first.id, second.id);
}

// Drives that lead to one folder spell it alike, so that their paths can be compared.
static BasaltDrive *drive_named(BasaltRuntime *rt, char letter) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltDrive) * (1 + BASALT_DRIVE_COUNT)};
    BasaltDrive *drive = (BasaltDrive *)basalt_part(rt, BASALT_OWNER_DRIVES, &lifetime) +
                         (letter ? letter - 'A' + 1 : 0);
    const char *const *named = rt->settings.drives, *root = letter ? named[letter - 'A'] : NULL;
    if (drive->is_known || !root || is_same_folder(root, ""))
        return drive;
    for (int i = letter - 'A'; i-- > 0;)
        root = named[i] && is_same_folder(named[i], root) ? named[i] : root;
    snprintf(drive->root, sizeof drive->root, "%.4000s%s", root,
             root[strlen(root) - 1] == '/' ? "" : "/");
    memcpy(drive->folder, drive->root, sizeof drive->folder);
    drive->is_known = true;
    return drive;
}

const char *basalt_drive_root(BasaltRuntime *rt, char drive) {
    return drive_named(rt, drive)->root;
}

char *basalt_drive_folder(BasaltRuntime *rt, char drive) {
    return drive_named(rt, drive)->folder;
}
