#include "runtime/pc/ports.h"

#include "runtime/io/clock.h"
#include "runtime/io/pace.h"
#include "runtime/os/os_clock.h"
#include "runtime/pc/joystick.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/palette.h"

enum { BASALT_WRITTEN_PLANES_INDEX = 2 };

static void start_ports(BasaltRuntime *rt, void *state) {
    (void)rt;
    *(BasaltPorts *)state = (BasaltPorts){
        .sequencer_index = BASALT_WRITTEN_PLANES_INDEX,
        .written_planes = 15,
        .graphics = {[BASALT_EGA_COMPARED_PLANES] = 15, [BASALT_EGA_BIT_MASK] = UINT8_MAX}};
}

BasaltPorts *basalt_ports(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltPorts), .start = start_ports};
    return basalt_part(rt, BASALT_OWNER_PORTS, &lifetime);
}

enum { BASALT_RETRACE = 9, BASALT_GUN_COUNT = 3 * BASALT_PALETTE_SIZE };

// For a person, the retrace shows once in each of the display's frames. With nobody there it
// changes at each reading.
static int read_status(const BasaltRequest *r, BasaltPorts *ports) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    const int64_t frame =
        (int64_t)(basalt_timer(r->rt) * (pc->video.mode->height == 480 ? 60 : 70));
    const bool is_odd = ++ports->status_reads % 2, is_new = frame != ports->last_frame;
    if (!basalt_is_watched(pc))
        return is_odd ? BASALT_RETRACE : 0;
    ports->last_frame = frame;
    if (is_new)
        basalt_gather_keys(r->rt, r->at, 0);
    return is_new ? BASALT_RETRACE : is_odd;
}

static void write_gun(const BasaltRequest *r, BasaltPorts *ports, int level) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    basalt_set_gun(&pc->video, ports->written_gun / 3, ports->written_gun % 3, level);
    ports->written_gun = (ports->written_gun + 1) % BASALT_GUN_COUNT;
    if (ports->written_gun % 3 == 0)
        basalt_show_pc(r->rt, pc, false);
}

static int read_gun(const BasaltRequest *r, BasaltPorts *ports) {
    const int gun = ports->read_gun;
    ports->read_gun = (gun + 1) % BASALT_GUN_COUNT;
    return basalt_gun_level(&basalt_pc(r->rt)->video, gun / 3, gun % 3);
}

static int port_value(const BasaltRequest *r, int port) {
    enum { COUNTS_PER_SECOND = 1193182 };
    BasaltPorts *ports = basalt_ports(r->rt);
    switch (port) {
    case BASALT_PORT_COUNTER: return (uint8_t)(uint64_t)(basalt_timer(r->rt) * COUNTS_PER_SECOND);
    case BASALT_PORT_KEYBOARD: return basalt_last_scan_code(r->rt, r->at);
    case BASALT_PORT_SPEAKER: return ports->speaker;
    case BASALT_PORT_JOYSTICK: return basalt_joystick_port(r->rt, r->at);
    case BASALT_PORT_SEQUENCER_INDEX: return ports->sequencer_index;
    case BASALT_PORT_SEQUENCER: return ports->written_planes;
    case BASALT_PORT_GRAPHICS_INDEX: return ports->graphics_index;
    case BASALT_PORT_GRAPHICS: return ports->graphics[ports->graphics_index];
    case BASALT_PORT_COLOR_MASK: return UINT8_MAX;
    case BASALT_PORT_WRITTEN_COLOR: return ports->written_gun / 3;
    case BASALT_PORT_GUN: return read_gun(r, ports);
    case BASALT_PORT_STATUS: return read_status(r, ports);
    default: return 0;
    }
}

void basalt_read_port(BasaltRequest *r) {
    r->result = port_value(r, basalt_option(r, 0, 0));
}

void basalt_write_port(BasaltRequest *r) {
    BasaltPorts *ports = basalt_ports(r->rt);
    const uint8_t value = (uint8_t)basalt_option(r, 1, 0);
    switch (basalt_option(r, 0, 0)) {
    case BASALT_PORT_SPEAKER: ports->speaker = value; break;
    case BASALT_PORT_READ_COLOR:
        ports->read_gun = 3 * value;
        ports->written_gun =
            3 * (value + 1) % BASALT_GUN_COUNT; // as a VGA has one register for both
        break;
    case BASALT_PORT_WRITTEN_COLOR: ports->written_gun = 3 * value; break;
    case BASALT_PORT_GUN: write_gun(r, ports, value); break;
    case BASALT_PORT_SEQUENCER_INDEX: ports->sequencer_index = value; break;
    case BASALT_PORT_SEQUENCER:
        if (ports->sequencer_index == BASALT_WRITTEN_PLANES_INDEX)
            ports->written_planes = value;
        break;
    case BASALT_PORT_GRAPHICS_INDEX: ports->graphics_index = value % BASALT_EGA_REGISTERS; break;
    case BASALT_PORT_GRAPHICS: ports->graphics[ports->graphics_index] = value; break;
    default: break;
    }
}

// Only the keyboard and the retrace keep a program waiting. Any other port would do so for ever, or
// hardly at all.
void basalt_await_port(BasaltRequest *r) {
    const int port = basalt_option(r, 0, 0), bits = basalt_option(r, 1, 0);
    const bool may_change =
        port == BASALT_PORT_KEYBOARD || (port == BASALT_PORT_STATUS && bits & BASALT_RETRACE);
    while (!((port_value(r, port) ^ basalt_option(r, 2, 0)) & bits) && may_change) {
        if (port == BASALT_PORT_KEYBOARD)
            basalt_gather_keys(r->rt, r->at, 10);
        else if (bits % 2 == 0 && basalt_is_watched(basalt_pc(r->rt)))
            basalt_os_sleep(0.001);
    }
}
