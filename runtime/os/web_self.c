#include "runtime/os/os_self.h"

#include <emscripten.h>

EM_JS(bool, page_is_attended, (void), { return Module.host.isAttended; })
EM_JS(void, page_write, (const char *bytes, size_t count),
      { Module.host.write(HEAPU8.subarray(bytes, bytes + count)); })
EM_JS(void, page_finish, (int status), { Module.host.finish(status); })
EM_JS(int, page_take_byte, (void), { return Module.host.takeByte(); })
EM_ASYNC_JS(void, page_await_line, (void), { await Module.host.awaitLine(); })

static BasaltRescue *rescuer;

void basalt_os_prepare(int count, char **arguments) {
    (void)count, (void)arguments;
}

// A `main` that has once waited returns to nobody.
int basalt_os_conclude(int status) {
    page_finish(status);
    return status;
}

bool basalt_os_is_terminal(BasaltStream stream) {
    return stream != BASALT_STANDARD_ERROR && page_is_attended();
}

int basalt_os_write_output(BasaltText text) {
    page_write(text.bytes, text.length);
    return 0;
}

int basalt_os_read_input(void) {
    const int byte = page_take_byte();
    if (byte != BASALT_INPUT_END)
        return byte;
    page_await_line();
    return page_take_byte();
}

BasaltText basalt_os_read_line(void) {
    return BASALT_TEXT("");
}

// Calls use the browser's own stack, which is small.
size_t basalt_os_stack_size(void) {
    return (size_t)128 * 1024;
}

void basalt_os_guard(BasaltRescue *rescue) {
    rescuer = rescue;
}

// A page may be closed at any moment, so the worker calls this several times a second.
void basalt_web_rescue(void);

EMSCRIPTEN_KEEPALIVE void basalt_web_rescue(void) {
    if (rescuer)
        rescuer(false);
}

// The page stops a program by ending its worker.
void basalt_os_exit_on_interrupt(int status) {
    (void)status;
}
