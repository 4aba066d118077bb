// What is typed or piped to a program, byte by byte and line by line.
#ifndef BASALT_RUNTIME_IO_TYPING_H
#define BASALT_RUNTIME_IO_TYPING_H

#include "runtime/values/text.h"

// Returns the next byte as it is, or BASALT_INPUT_END.
BASALT_RT int basalt_read_byte(BasaltRuntime *rt, BasaltAt at);
// Appends the next line as UTF-8, without its end, whatever encoding and line ends the input has.
// Returns false at the end of the input.
BASALT_RT bool basalt_read_reply(BasaltRuntime *rt, BasaltAt at, BasaltString *line);

// Appends the bytes before the next line feed. Returns false at the end of the input.
BASALT_RT bool basalt_read_raw_line(BasaltRuntime *rt, BasaltAt at, BasaltString *line);
BASALT_RT bool basalt_input_has_ended(BasaltRuntime *rt, BasaltAt at);

#endif
