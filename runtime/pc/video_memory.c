#include "runtime/pc/video_memory.h"

#include "runtime/pc/ports.h"
#include "runtime/values/codepage.h"

enum { BASALT_CGA_START = 0xB8000, BASALT_BANK_SIZE = 0x2000 };

typedef struct BasaltVideoPlace {
    BasaltTile *tile;
    uint8_t *pixels;
} BasaltVideoPlace;

// An EGA's planes share their addresses. A PCjr's two take the bytes in turn.
static bool is_latched(const BasaltMode *mode) {
    return mode->planes == 4;
}

static BasaltVideoPlace video_place(BasaltVideo *video, uint32_t address) {
    const BasaltMode *mode = video->mode;
    const int distance = (int)address - (is_latched(mode) ? BASALT_VIDEO_START : BASALT_CGA_START),
              page = distance < mode->page_size ? 0 : distance / mode->page_size,
              offset = distance - page * mode->page_size;
    if (distance < 0 || page >= mode->pages)
        return (BasaltVideoPlace){NULL, NULL};
    if (!basalt_is_graphic(video))
        return (BasaltVideoPlace){offset / 2 < video->rows * video->columns
                                      ? &video->tiles[basalt_tile_index(video, page, 0, offset / 2)]
                                      : NULL,
                                  NULL};
    const int unit = is_latched(mode) ? 1 : mode->planes, per_unit = 8 * mode->planes / mode->bits,
              row_size = mode->width / per_unit * unit,
              in_bank = mode->banks ? offset % BASALT_BANK_SIZE : offset,
              y = mode->banks ? in_bank / row_size * mode->banks + offset / BASALT_BANK_SIZE
                              : offset / row_size;
    return (BasaltVideoPlace){NULL, y < mode->height
                                        ? &video->pixels[(page * mode->height + y) * mode->width +
                                                         in_bank % row_size / unit * per_unit]
                                        : NULL};
}

static int read_planes(BasaltPorts *ports, const uint8_t *pixels) {
    enum { COMPARES = 8 };
    const uint8_t *registers = ports->graphics;
    int differing = 0;
    for (int plane = 0; plane < 4; plane++) {
        basalt_pack_pixels(&ports->latches[plane], pixels, 8, 1, plane);
        if (registers[BASALT_EGA_COMPARED_PLANES] >> plane & 1)
            differing |= ports->latches[plane] ^ -(registers[BASALT_EGA_COMPARED] >> plane & 1);
    }
    return registers[BASALT_EGA_MODE] & COMPARES
               ? (uint8_t)~differing
               : ports->latches[registers[BASALT_EGA_READ_PLANE] % 4];
}

// Mode 0 writes the byte, or a colour. Mode 1 writes what was last read, and mode 2 takes the byte
// for a colour.
static uint8_t byte_for_plane(const BasaltPorts *ports, int plane, uint8_t byte) {
    const uint8_t *registers = ports->graphics;
    const int mode = registers[BASALT_EGA_MODE] % 4, turn = registers[BASALT_EGA_FUNCTION] % 8,
              latch = ports->latches[plane], mask = mode == 1 ? 0 : registers[BASALT_EGA_BIT_MASK],
              given = mode == 2 ? -(byte >> plane & 1)
                      : registers[BASALT_EGA_COLOR_PLANES] >> plane & 1
                          ? -(registers[BASALT_EGA_COLOR] >> plane & 1)
                          : byte >> turn | byte << (8 - turn),
              results[] = {given, given & latch, given | latch, given ^ latch};
    return (uint8_t)((results[registers[BASALT_EGA_FUNCTION] / 8 % 4] & mask) | (latch & ~mask));
}

int basalt_read_video(BasaltRuntime *rt, BasaltVideo *video, uint32_t address) {
    const BasaltVideoPlace place = video_place(video, address);
    uint8_t byte = 0;
    if (place.tile)
        return address % 2 ? place.tile->attribute
               : place.tile->character
                   ? (uint8_t)basalt_pc_code(rt->image->code_page, place.tile->character)
                   : 0;
    if (!place.pixels)
        return -1;
    if (is_latched(video->mode))
        return read_planes(basalt_ports(rt), place.pixels);
    const int planes = video->mode->planes, bits = video->mode->bits / planes;
    basalt_pack_pixels(&byte, place.pixels, 8 / bits, bits, (int)address % planes);
    return byte;
}

void basalt_write_video(BasaltRuntime *rt, BasaltVideo *video, uint32_t address, uint8_t byte) {
    const BasaltVideoPlace place = video_place(video, address);
    const int planes = video->mode->planes, bits = video->mode->bits / planes;
    if (place.tile && address % 2)
        place.tile->attribute = byte;
    else if (place.tile)
        place.tile->character = byte ? rt->image->code_page->characters[byte] : 0;
    else if (place.pixels && !is_latched(video->mode))
        basalt_unpack_pixels(place.pixels, &byte, 8 / bits, bits, (int)address % planes);
    else if (place.pixels)
        for (int plane = 0; plane < 4; plane++)
            if (basalt_ports(rt)->written_planes >> plane & 1)
                basalt_unpack_pixels(place.pixels,
                                     &(uint8_t){byte_for_plane(basalt_ports(rt), plane, byte)}, 8,
                                     1, plane);
}
