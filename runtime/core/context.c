#include "runtime/core/context.h"

#include "runtime/core/report.h"
#include "runtime/io/print.h"
#include "runtime/values/random.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void basalt_runtime_init(BasaltRuntime *rt, const BasaltImage *image, const BasaltIo *io) {
    memset(rt, 0, sizeof *rt);
    rt->image = image;
    if (io)
        rt->io = *io;
    basalt_random_start(rt);
}

void basalt_runtime_release(BasaltRuntime *rt) {
    free(rt->control.bottom);
    free((void *)rt->input.line.text.bytes);
    free(rt->input.replies);
    free((void *)rt->scratch.text.bytes);
}

// On a terminal, the message that follows must not run on from the output, or from "^C".
static bool must_end_line(const BasaltRuntime *rt) {
    const bool is_watched = rt->io.output_is_terminal && !rt->screen;
    if (rt->status == BASALT_ERROR)
        return rt->column > 0 && (is_watched || rt->image->rules.error_ends_line);
    return is_watched &&
           (rt->status == BASALT_INTERRUPTED || (rt->status == BASALT_STOPPED && rt->column > 0));
}

static void finish_output(BasaltRuntime *rt) {
    if (must_end_line(rt))
        basalt_print_newline(rt);
    basalt_flush(rt);
}

BasaltStatus basalt_protect(BasaltRuntime *rt, void (*body)(BasaltRuntime *, void *),
                            void *argument) {
    rt->status = BASALT_OK;
    if (setjmp(rt->escape) == 0)
        body(rt, argument);
    if (setjmp(rt->escape) == 0)
        finish_output(rt);
    return rt->status;
}

void basalt_leave(BasaltRuntime *rt, BasaltAt at, BasaltStatus status) {
    rt->status = status;
    rt->failed_at = at == BASALT_AT_CALLER ? rt->caller : at;
    longjmp(rt->escape, 1);
}

void basalt_fail(BasaltRuntime *rt, BasaltAt at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rt->cause, sizeof rt->cause, format, arguments);
    va_end(arguments);
    basalt_leave(rt, at, BASALT_ERROR);
}

void basalt_raise(BasaltRuntime *rt, BasaltAt at, BasaltText cause) {
    basalt_fail(rt, at, "%.*s", (int)cause.length, cause.bytes);
}

void basalt_out_of_memory(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at, "out of memory");
}

void basalt_warn(BasaltRuntime *rt, BasaltAt at, const char *cause) {
    basalt_flush(rt);
    basalt_report_at(rt, at == BASALT_AT_CALLER ? rt->caller : at, BASALT_SEVERITY_WARNING, cause,
                     NULL);
}

void basalt_poll(BasaltRuntime *rt, BasaltAt at) {
    if (rt->interrupted && rt->interrupted(rt->engine))
        basalt_leave(rt, at, BASALT_INTERRUPTED);
}

void basalt_close_screen(BasaltRuntime *rt, BasaltStatus status) {
    if (rt->screen)
        rt->screen->close(rt->screen_state, status != BASALT_ERROR && status != BASALT_INTERRUPTED);
    rt->screen = NULL;
}
