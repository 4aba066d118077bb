#include "runtime/displays/camera.h"

#include "runtime/os/os_library.h"
#include "runtime/pc/render.h"

#if __has_include(<png.h>)
#include <png.h>
#endif

static const char *save_png(const BasaltVideo *video, const char *path) {
#if defined(PNG_IMAGE_VERSION)
    static uint8_t frame[BASALT_FRAME_PIXELS];
    static png_image image;
    int (*write_image)(png_image *, const char *, int, const void *, png_int_32, const void *) =
        NULL;
    if (!basalt_load_library("libpng16.so.16", "png_image_write_to_file ", (void *)&write_image))
        return "libpng is missing; install the package libpng16-16";
    uint8_t colors[BASALT_PALETTE_SIZE * 3];
    for (int i = 0; i < BASALT_PALETTE_SIZE * 3; i++)
        colors[i] = (uint8_t)(video->palette[i / 3] >> (2 - i % 3) * 8);
    const BasaltMode *mode = basalt_render(video, frame);
    image = (png_image){.version = PNG_IMAGE_VERSION,
                        .width = (png_uint_32)mode->width,
                        .height = (png_uint_32)mode->height,
                        .format = PNG_FORMAT_RGB_COLORMAP,
                        .colormap_entries = mode->bits > 4 ? BASALT_PALETTE_SIZE : 16};
    return write_image(&image, path, 0, frame, 0, colors) ? NULL : image.message;
#else // standalone C compiles anywhere
    (void)video;
    (void)path;
    return "this program was compiled without png.h";
#endif
}

const BasaltCamera *basalt_png_camera(void) {
    static const BasaltCamera camera = {save_png};
    return &camera;
}
