#include "runtime/pc/ports.h"

#include "runtime/io/clock.h"
#include "runtime/pc/joystick.h"
#include "runtime/pc/keyboard.h"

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

static int port_value(const BasaltRequest *r, int port) {
    enum { RETRACE = 9, COUNTS_PER_SECOND = 1193182 };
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
    case BASALT_PORT_STATUS: return ++ports->status_reads % 2 ? RETRACE : 0;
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

// Only the keyboard keeps a program waiting. Any other port would do so for ever, or hardly at all.
void basalt_await_port(BasaltRequest *r) {
    const int port = basalt_option(r, 0, 0);
    while (!((port_value(r, port) ^ basalt_option(r, 2, 0)) & basalt_option(r, 1, 0)) &&
           port == BASALT_PORT_KEYBOARD)
        basalt_gather_keys(r->rt, r->at, 10);
}
