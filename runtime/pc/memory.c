#include "runtime/pc/memory.h"

#include "runtime/io/contents.h"
#include "runtime/io/process.h"
#include "runtime/pc/addresses.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/video_memory.h"

enum {
    BASALT_MEGABYTE = 0x100000,
    BASALT_BIOS_EQUIPMENT = 0x410,
    BASALT_BIOS_SHIFTS = 0x417,
    BASALT_BIOS_KEY_HEAD = 0x41A,
    BASALT_BIOS_KEY_TAIL = 0x41C,
    BASALT_BIOS_MODE = 0x449,
    BASALT_BIOS_COLUMNS = 0x44A,
    BASALT_BIOS_TICKS = 0x46C,
    BASALT_BIOS_END = 0x500,
    BASALT_ROM_MAKER = 0xFC000,
    BASALT_ROM_MODEL = 0xFFFFE
};

typedef struct BasaltMemory {
    BasaltSegment view;
    uint32_t segment;
    BasaltString file;
    uint8_t bytes[BASALT_MEGABYTE];
} BasaltMemory;

// With a byte for each pixel, the screen is plain memory too, unless a display must be told.
static void choose_segment(BasaltRuntime *rt, BasaltMemory *memory, uint32_t segment) {
    const int64_t start = (int64_t)segment * 16, pixel = start - BASALT_VIDEO_START;
    BasaltPc *pc = basalt_pc(rt);
    const int64_t pixel_count =
        pc->video.mode->bits == 8 && (!pc->terminal.state || pc->window.state)
            ? pc->video.mode->width * pc->video.mode->height
            : 0;
    const bool is_live = start < BASALT_BIOS_END ||
                         (start < BASALT_VIDEO_START && rt->parts[BASALT_OWNER_ADDRESSES].state);
    memory->segment = segment;
    if (pixel >= 0 && pixel < pixel_count)
        memory->view = (BasaltSegment){pc->video.pixels + pixel, pixel_count - pixel};
    else
        memory->view = (BasaltSegment){memory->bytes + start, is_live ? 0
                                                              : start < BASALT_VIDEO_END
                                                                  ? BASALT_VIDEO_START - start
                                                                  : BASALT_MEGABYTE - start};
}

void basalt_refresh_segment(BasaltRuntime *rt) {
    BasaltMemory *memory = rt->parts[BASALT_OWNER_MEMORY].state;
    if (memory)
        choose_segment(rt, memory, memory->segment);
}

static void start_memory(BasaltRuntime *rt, void *state) {
    enum { COLOR_CARD_AND_COPROCESSOR = 38 };
    BasaltMemory *memory = state;
    const BasaltMachine *machine = basalt_machine(rt->image->rules.machine);
    choose_segment(rt, memory, BASALT_DATA_SEGMENT);
    memory->bytes[BASALT_ROM_MAKER] = machine->maker;
    memory->bytes[BASALT_ROM_MODEL] = machine->model;
    memory->bytes[BASALT_BIOS_EQUIPMENT] = COLOR_CARD_AND_COPROCESSOR;
}

static void release_memory(BasaltRuntime *rt, void *state) {
    basalt_string_release(rt, &((BasaltMemory *)state)->file);
}

static BasaltMemory *memory_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {
        .size = sizeof(BasaltMemory), .start = start_memory, .release = release_memory};
    return basalt_part(rt, BASALT_OWNER_MEMORY, &lifetime);
}

static bool is_video_address(uint32_t address) {
    return address >= BASALT_VIDEO_START && address < BASALT_VIDEO_END;
}

static bool may_be_variable(const BasaltRuntime *rt, uint32_t address) {
    return address - BASALT_DATA_SEGMENT * 16 <
               (rt->image->rules.has_far_arrays ? BASALT_FAR_END : BASALT_SEGMENT_SIZE) &&
           rt->parts[BASALT_OWNER_ADDRESSES].state;
}

// Returns -1 for a byte that is not live.
static int read_bios(const BasaltRequest *r, uint32_t address) {
    enum { KEY_BUFFER = 30 };
    const BasaltPc *pc = basalt_pc(r->rt);
    const BasaltKeyboard *keyboard = basalt_keyboard(r->rt);
    if (address >= BASALT_BIOS_TICKS && address < BASALT_BIOS_TICKS + 4)
        return (uint8_t)((uint32_t)(basalt_time_of_day(r->rt) * 18.2065) >>
                         (address - BASALT_BIOS_TICKS) * 8);
    if (address == BASALT_BIOS_SHIFTS || address == BASALT_BIOS_KEY_TAIL)
        basalt_gather_keys(r->rt, r->at, 1);
    switch (address) {
    case BASALT_BIOS_SHIFTS: return memory_of(r->rt)->bytes[address] | keyboard->held;
    case BASALT_BIOS_KEY_HEAD: return KEY_BUFFER;
    case BASALT_BIOS_KEY_TAIL:
        return KEY_BUFFER + 2 * (keyboard->count < 15 ? (int)keyboard->count : 15);
    case BASALT_BIOS_MODE:
        return pc->video.mode->bios_number +
               (!basalt_is_graphic(&pc->video) && pc->has_color_burst);
    case BASALT_BIOS_COLUMNS: return pc->video.columns;
    default: return -1;
    }
}

static int read_memory(const BasaltRequest *r, uint32_t address) {
    const int live = is_video_address(address)
                         ? basalt_read_video(r->rt, &basalt_pc(r->rt)->video, address)
                     : may_be_variable(r->rt, address)
                         ? basalt_peek_variable(r, address - BASALT_DATA_SEGMENT * 16)
                     : address < BASALT_BIOS_END ? read_bios(r, address)
                                                 : -1;
    return live < 0 ? memory_of(r->rt)->bytes[address] : live;
}

static void write_memory(const BasaltRequest *r, uint32_t address, uint8_t byte) {
    memory_of(r->rt)->bytes[address] = byte;
    if (is_video_address(address))
        basalt_write_video(r->rt, &basalt_watched_pc(r->rt)->video, address, byte);
    else if (may_be_variable(r->rt, address))
        basalt_poke_variable(r, address - BASALT_DATA_SEGMENT * 16, byte);
    // Programs empty the keyboard buffer by making its ends meet.
    else if (address == BASALT_BIOS_KEY_HEAD || address == BASALT_BIOS_KEY_TAIL)
        basalt_keyboard(r->rt)->count = 0;
}

static uint32_t address_in(uint32_t segment, size_t offset) {
    return (uint32_t)(((size_t)segment * 16 + offset) % BASALT_MEGABYTE);
}

static uint32_t given_address(const BasaltRequest *r, int slot, size_t distance) {
    return address_in(memory_of(r->rt)->segment, (size_t)basalt_option(r, slot, 0) + distance);
}

void basalt_set_segment(BasaltRequest *r) {
    choose_segment(r->rt, memory_of(r->rt), (uint32_t)basalt_option(r, 0, BASALT_DATA_SEGMENT));
}

int64_t basalt_peek_live(BasaltRuntime *rt, BasaltAt at, int64_t offset) {
    return read_memory(&(BasaltRequest){.rt = rt, .at = at},
                       address_in(memory_of(rt)->segment, (size_t)offset));
}

void basalt_poke_live(BasaltRuntime *rt, BasaltAt at, int64_t offset, int64_t byte) {
    const uint32_t address = address_in(memory_of(rt)->segment, (size_t)offset);
    write_memory(&(BasaltRequest){.rt = rt, .at = at}, address, (uint8_t)byte);
    if (is_video_address(address))
        basalt_show_pc(rt, basalt_pc(rt), false);
}

// The file has the byte FD, then the segment, offset and length, and then the bytes.
void basalt_load_memory(BasaltRequest *r) {
    BasaltString *file = &memory_of(r->rt)->file;
    BasaltPath path;
    basalt_find_path(r, r->slots[0].text, BASALT_TO_READ, ".BAS", &path);
    basalt_check_file(r->rt, r->at, basalt_try_read_whole(r, path.text, file), path.text);
    const uint8_t *bytes = (const uint8_t *)file->text.bytes;
    if (file->text.length < 7 || bytes[0] != 0xFD)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "%.150s was not written by BSAVE",
                    path.text);
    for (size_t i = 0; i < bytes[5] + bytes[6] * 256U && i + 7 < file->text.length; i++)
        write_memory(r,
                     basalt_given(r, 1)
                         ? given_address(r, 1, i)
                         : address_in(bytes[1] + bytes[2] * 256U, bytes[3] + bytes[4] * 256U + i),
                     bytes[i + 7]);
    basalt_show_pc(r->rt, basalt_pc(r->rt), true);
}

void basalt_save_memory(BasaltRequest *r) {
    BasaltString *contents = &memory_of(r->rt)->file;
    const int header[] = {(int)memory_of(r->rt)->segment, basalt_option(r, 1, 0),
                          basalt_option(r, 2, 0)};
    BasaltPath path;
    basalt_find_path(r, r->slots[0].text, BASALT_TO_CHANGE, ".BAS", &path);
    basalt_assign(r->rt, r->at, contents, BASALT_TEXT("\xFD"));
    for (int i = -6; i < header[2]; i++) {
        const int byte = i < 0 ? header[(i + 6) / 2] >> (i + 6) % 2 * 8 & UINT8_MAX
                               : read_memory(r, given_address(r, 1, (size_t)i));
        basalt_append(r->rt, r->at, contents, basalt_chr(r->rt, r->at, byte));
    }
    basalt_append(r->rt, r->at, contents, BASALT_TEXT("\x1A"));
    basalt_write_whole(r, &path, contents->text);
}

// Programs size their work by this, so it is what a PC had with nothing loaded.
void basalt_free_memory(BasaltRequest *r) {
    r->result = r->rt->image->rules.has_far_arrays && r->slots[0].kind != BASALT_KIND_TEXT &&
                        r->slots[0].number == -1
                    ? 300000
                    : 60300;
}

void basalt_check_sizes(BasaltRequest *r) {
    if (basalt_given(r, 3))
        basalt_require_junior(r);
    basalt_require(r,
                   basalt_option(r, 0, 0) >= 0 && basalt_option(r, 1, 1) != 0 &&
                       basalt_option(r, 2, 1) != 0,
                   "a size is out of range");
    if (basalt_option(r, 1, 0) == UINT16_MAX)
        basalt_fail(r->rt, r->at, BASALT_FAULT_MEMORY, "a segment is smaller than that");
}
