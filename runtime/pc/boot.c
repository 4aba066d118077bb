#include "runtime/pc/boot.h"

#include "runtime/pc/keyboard.h"
#include "runtime/pc/teletype.h"

void basalt_start_pc(BasaltRuntime *rt) {
    BasaltPc *pc = basalt_pc(rt);
    BasaltChannel *console = &pc->channel;
    pc->machine = basalt_machine(rt->image->rules.machine);
    pc->code_page = *rt->image->code_page;
    console->put = basalt_type_text;
    console->end_line = basalt_type_line_end;
    console->await_key = basalt_await_byte;
    basalt_set_console(rt, console);
}
