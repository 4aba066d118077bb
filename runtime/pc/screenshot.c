#include "runtime/pc/screenshot.h"

#include "runtime/core/report.h"
#include "runtime/pc/devices.h"
#include "runtime/values/codepage.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

size_t basalt_page_as_text(const BasaltVideo *video, char *out) {
    size_t length = 0;
    for (int row = 0; row < BASALT_PC_ROWS; row++) {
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
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (descriptor < 0)
        return strerror(errno);
    const bool is_written = write(descriptor, text, length) == (ssize_t)length;
    return close(descriptor) == 0 && is_written ? NULL : "it was cut short";
}

// Whoever gives the run a camera wants screenshots: a library's host does not.
void basalt_take_screenshot(BasaltRuntime *rt, const BasaltVideo *video) {
    const char *path = getenv("BASALT_SCREENSHOT");
    if (!path || !*path || !rt->settings.devices.camera)
        return;
    const bool is_picture = strlen(path) > 4 && strcasecmp(path + strlen(path) - 4, ".png") == 0;
    const char *problem =
        is_picture ? rt->settings.devices.camera()->save(video, path) : save_page_text(video, path);
    if (problem) {
        char message[512];
        snprintf(message, sizeof message, "cannot write the screenshot %.250s: %.200s", path,
                 problem);
        basalt_note(rt, message);
    }
}
