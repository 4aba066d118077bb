#include "runtime/pc/boot.h"

#include "runtime/io/pace.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/palette.h"
#include "runtime/pc/teletype.h"

static void look_after_pc(BasaltRuntime *rt, BasaltAt at) {
    basalt_gather_keys(rt, at, 0);
}

// A program keeps the last one's machine if its own could not show what is on the screen.
static void choose_machine(const BasaltRuntime *rt, BasaltPc *pc) {
    const BasaltMachine *machine = basalt_machine(rt->image->rules.machine);
    if (!pc->machine && machine->first_columns != pc->video.columns) {
        basalt_enter_mode(&pc->video, basalt_find_mode(machine, 0, machine->first_columns, 0),
                          pc->attribute);
        pc->channel.width = (size_t)machine->first_columns;
    }
    if (basalt_find_mode(machine, pc->video.mode->number, pc->video.columns, pc->video.rows))
        pc->machine = machine;
}

void basalt_start_pc(BasaltRuntime *rt) {
    BasaltPc *pc = basalt_pc(rt);
    BasaltChannel *console = &pc->channel;
    choose_machine(rt, pc);
    pc->code_page = *rt->image->code_page;
    console->put = basalt_type_text;
    console->end_line = basalt_type_line_end;
    console->await_key = basalt_await_byte;
    basalt_set_console(rt, console);
    basalt_start_pace(rt, &pc->machine->pace, look_after_pc);
    basalt_wake_window(rt, pc);
    if (rt->settings.wants_window)
        basalt_watched_pc(rt);
}
