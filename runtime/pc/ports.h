// INP, OUT and WAIT. A port that the model lacks reads as 0.
#ifndef BASALT_RUNTIME_PC_PORTS_H
#define BASALT_RUNTIME_PC_PORTS_H

#include "runtime/values/request.h"

// The registers of an EGA's graphics controller.
typedef enum BasaltGraphicsRegister {
    BASALT_EGA_COLOR,
    BASALT_EGA_COLOR_PLANES,
    BASALT_EGA_COMPARED,
    BASALT_EGA_FUNCTION,
    BASALT_EGA_READ_PLANE,
    BASALT_EGA_MODE,
    BASALT_EGA_COMPARED_PLANES = 7,
    BASALT_EGA_BIT_MASK,
    BASALT_EGA_REGISTERS = 16
} BasaltGraphicsRegister;

typedef struct BasaltPorts {
    uint8_t sequencer_index, graphics_index, written_planes, speaker;
    uint8_t graphics[BASALT_EGA_REGISTERS], latches[4];
    uint32_t status_reads;
    int64_t last_frame;        // whose retrace a program has seen
    int read_gun, written_gun; // of the converter, three to a colour
} BasaltPorts;

typedef enum BasaltPort {
    BASALT_PORT_COUNTER = 0x40,
    BASALT_PORT_KEYBOARD = 0x60,
    BASALT_PORT_SPEAKER = 0x61,
    BASALT_PORT_JOYSTICK = 0x201,
    BASALT_PORT_SEQUENCER_INDEX = 0x3C4,
    BASALT_PORT_SEQUENCER = 0x3C5,
    BASALT_PORT_COLOR_MASK = 0x3C6,
    BASALT_PORT_READ_COLOR = 0x3C7,
    BASALT_PORT_WRITTEN_COLOR = 0x3C8,
    BASALT_PORT_GUN = 0x3C9,
    BASALT_PORT_GRAPHICS_INDEX = 0x3CE,
    BASALT_PORT_GRAPHICS = 0x3CF,
    BASALT_PORT_STATUS = 0x3DA
} BasaltPort;

BASALT_INLINE bool basalt_has_port(int64_t port) {
    return port == BASALT_PORT_COUNTER || port == BASALT_PORT_KEYBOARD ||
           port == BASALT_PORT_SPEAKER || port == BASALT_PORT_JOYSTICK ||
           (port >= BASALT_PORT_SEQUENCER_INDEX && port <= BASALT_PORT_GUN) ||
           port == BASALT_PORT_GRAPHICS_INDEX || port == BASALT_PORT_GRAPHICS ||
           port == BASALT_PORT_STATUS;
}

BASALT_RT BasaltPorts *basalt_ports(BasaltRuntime *rt);
BASALT_RT void basalt_read_port(BasaltRequest *r);
BASALT_RT void basalt_write_port(BasaltRequest *r);
BASALT_RT void basalt_await_port(BasaltRequest *r);

#endif
