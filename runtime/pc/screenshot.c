#include "runtime/pc/screenshot.h"

#include "runtime/core/report.h"
#include "runtime/os/os_environment.h"
#include "runtime/os/os_files.h"
#include "runtime/pc/devices.h"
#include "runtime/values/utf8.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t basalt_page_as_text(const BasaltVideo *video, char *out) {
    size_t length = 0;
    for (int row = 0; row < video->rows; row++) {
        const BasaltTile *tiles =
            &video->tiles[basalt_tile_index(video, video->visible_page, row, 0)];
        for (int column = 0; column < video->columns; column++)
            length += basalt_encode_character(
                out + length, tiles[column].character ? tiles[column].character : ' ');
        while (length > 0 && out[length - 1] == ' ')
            length--;
        out[length++] = '\n';
    }
    return length;
}

static const char *save_page_text(const BasaltVideo *video, const char *path) {
    char text[BASALT_PAGE_TEXT_SIZE];
    const size_t length = basalt_page_as_text(video, text);
    BasaltHandle handle = BASALT_NO_HANDLE;
    size_t count = 0;
    const int problem = basalt_os_open(path, BASALT_OPEN_WRITE | BASALT_OPEN_CREATE, &handle);
    if (problem)
        return strerror(problem);
    basalt_os_truncate(handle, 0);
    basalt_os_write(handle, -1, (BasaltText){text, length}, &count);
    return basalt_os_close(handle) == 0 && count == length ? NULL : "it was cut short";
}

// Whoever gives the run a camera wants screenshots: a library's host does not.
void basalt_take_screenshot(BasaltRuntime *rt, const BasaltVideo *video) {
    const char *path = basalt_os_environment("BASALT_SCREENSHOT");
    if (!path || !*path || !rt->settings.devices.camera)
        return;
    const bool is_picture =
        strlen(path) > 4 && basalt_is_word((BasaltText){path + strlen(path) - 4, 4}, ".PNG");
    const char *problem =
        is_picture ? rt->settings.devices.camera()->save(video, path) : save_page_text(video, path);
    if (problem) {
        char message[512];
        snprintf(message, sizeof message, "cannot write the screenshot %.250s: %.200s", path,
                 problem);
        basalt_note(rt, message);
    }
}

static const char *refuse_picture(const BasaltVideo *video, const char *path) {
    (void)video;
    (void)path;
    return "standalone C that only prints has no fonts; use a name that ends in .txt";
}

const BasaltCamera *basalt_text_camera(void) {
    static const BasaltCamera camera = {refuse_picture};
    return &camera;
}
