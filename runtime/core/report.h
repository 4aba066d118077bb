// The wording of diagnostics, shared by the front end and both engines.
#ifndef BASALT_RUNTIME_CORE_REPORT_H
#define BASALT_RUNTIME_CORE_REPORT_H

#include "runtime/core/context.h"

#include <stdio.h>

// Reports `cause` with the line that it happened in, and copies it to `error` if that is not NULL.
BASALT_RT void basalt_report_at(BasaltRuntime *rt, BasaltAt at, BasaltSeverity severity,
                                const char *cause, BasaltError *error);
BASALT_RT BASALT_COLD void basalt_warn(BasaltRuntime *rt, BasaltAt at, const char *cause);
// Finishes each part, and says why a run ended if that needs saying.
BASALT_RT void basalt_conclude(BasaltRuntime *rt, BasaltStatus status, BasaltError *error);
BASALT_RT void basalt_describe(const BasaltReport *report, int32_t line, BasaltError *error);
BASALT_RT void basalt_write_report(FILE *stream, const BasaltReport *report, bool in_color);

// With no place. It does nothing for NULL.
BASALT_RT void basalt_note(BasaltRuntime *rt, const char *message);

typedef struct BasaltShown {
    char text[24];
} BasaltShown;

// For a message about a number that was truncated. Any beyond 2^53, and NaN, came out at that
// limit.
BASALT_RT const char *basalt_show_whole(BasaltShown *shown, int64_t whole);

BASALT_RT BASALT_FAILS void basalt_bad_argument(BasaltRuntime *rt, BasaltAt at,
                                                const char *function, int64_t value);

#endif
