#include "runtime/displays/camera.h"
#include "runtime/pc/render.h"

#include <emscripten.h>

EM_JS(void, page_photograph, (const uint8_t *frame, int width, int height),
      { Module.host.photograph(HEAPU8.slice(frame, frame + width * height), width); })

// Whoever set BASALT_SCREENSHOT for the worker gets the pixels, and writes the file.
static const char *send_picture(const BasaltVideo *video, const char *path) {
    static uint8_t frame[BASALT_FRAME_PIXELS];
    const BasaltMode *mode = basalt_render(video, frame);
    (void)path;
    page_photograph(frame, mode->width, mode->height);
    return NULL;
}

const BasaltCamera *basalt_png_camera(void) {
    static const BasaltCamera camera = {send_picture};
    return &camera;
}
