#include "runtime/displays/camera.h"
#include "runtime/os/windows_base.h"
#include "runtime/pc/render.h"

#include <ole2.h>

// This needs the types of OLE.
#include <gdiplus.h>

static const char *save_through_gdiplus(const BasaltVideo *video, const char *path) {
    static const CLSID png = {
        0x557CF406, 0x1A04, 0x11D3, {0x9A, 0x73, 0, 0, 0xF8, 0x1E, 0xF3, 0x2E}};
    static uint8_t frame[BASALT_FRAME_PIXELS];
    const BasaltMode *mode = basalt_render(video, frame);
    struct {
        UINT flags, count;
        ARGB colors[BASALT_PALETTE_SIZE];
    } palette = {0, BASALT_PALETTE_SIZE, {0}};
    for (int i = 0; i < BASALT_PALETTE_SIZE; i++)
        palette.colors[i] = 0xFF000000 | video->palette[i];
    ULONG_PTR token = 0;
    GpBitmap *bitmap = NULL;
    BasaltWidePath wide;
    const bool is_saved =
        GdiplusStartup(&token, &(GdiplusStartupInput){.GdiplusVersion = 1}, NULL) == Ok &&
        GdipCreateBitmapFromScan0(mode->width, mode->height, mode->width, PixelFormat8bppIndexed,
                                  frame, &bitmap) == Ok &&
        GdipSetImagePalette(bitmap, (const void *)&palette) == Ok &&
        GdipSaveImageToFile(bitmap, basalt_widen(path, &wide), &png, NULL) == Ok;
    GdipDisposeImage(bitmap);
    GdiplusShutdown(token);
    return is_saved ? NULL : "GDI+ could not save it";
}

const BasaltCamera *basalt_png_camera(void) {
    static const BasaltCamera camera = {save_through_gdiplus};
    return &camera;
}
