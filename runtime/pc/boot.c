#include "runtime/pc/boot.h"

#include "runtime/pc/keyboard.h"
#include "runtime/pc/teletype.h"

void basalt_start_pc(BasaltRuntime *rt) {
    BasaltChannel *console = &basalt_pc(rt)->channel;
    console->put = basalt_type_text;
    console->end_line = basalt_type_line_end;
    console->await_key = basalt_await_byte;
    basalt_set_console(rt, console);
}
