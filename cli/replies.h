// Line editing at INPUT, when a person is at both ends.
#ifndef BASALT_CLI_REPLIES_H
#define BASALT_CLI_REPLIES_H

#include "runtime/core/host.h"

// Has the streams read through an editor, whose prompt is the line that the program left open.
void replies_edit(BasaltIo *io);
void replies_close(void);

#endif
