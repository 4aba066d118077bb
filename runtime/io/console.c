#include "runtime/io/console.h"

#include "runtime/core/report.h"
#include "runtime/os/os_self.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static int console_write(void *user, const char *bytes, size_t count) {
    (void)user;
    return basalt_os_write_output((BasaltText){bytes, count});
}

static int console_read(void *user) {
    (void)user;
    return basalt_os_read_input();
}

static void console_report(void *user, const BasaltReport *report) {
    (void)user;
    const char *no_color = getenv("NO_COLOR");
    basalt_write_report(stderr, report,
                        basalt_os_is_terminal(BASALT_STANDARD_ERROR) && !(no_color && *no_color));
}

BasaltIo basalt_console(void) {
    return (BasaltIo){.write = console_write,
                      .read = console_read,
                      .report = console_report,
                      .input_is_terminal = basalt_os_is_terminal(BASALT_STANDARD_INPUT),
                      .output_is_terminal = basalt_os_is_terminal(BASALT_STANDARD_OUTPUT)};
}

int basalt_exit_status(BasaltStatus status) {
    switch (status) {
    case BASALT_ERROR: return BASALT_EXIT_ERROR;
    case BASALT_INTERRUPTED: return BASALT_EXIT_INTERRUPTED;
    case BASALT_CLOSED: return BASALT_EXIT_CLOSED;
    default: return 0;
    }
}

// A handler can reach the run only through a global.
static BasaltRuntime *volatile guarded_run;

static void rescue_run(bool is_for_output) {
    BasaltRuntime *rt = guarded_run;
    for (int owner = BASALT_OWNER_COUNT; rt && owner-- > 0;) {
        const BasaltPart *part = &rt->parts[owner];
        if ((owner == BASALT_OWNER_OUTPUT) == is_for_output && part->state &&
            part->lifetime->rescue)
            part->lifetime->rescue(rt, part->state);
    }
}

void basalt_guard_run(BasaltRuntime *rt) {
    guarded_run = rt;
    basalt_os_guard(rt ? rescue_run : NULL);
}
