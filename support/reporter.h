// Where diagnostics go.
#ifndef BASALT_SUPPORT_REPORTER_H
#define BASALT_SUPPORT_REPORTER_H

#include "support/arena.h"

typedef struct Reporter {
    const BasaltIo *io;
    uint32_t error_count, warning_count;
    BasaltError first_error; // since error_count was last zero
} Reporter;

// `line` is the BASIC line number, or -1.
void report_send(Reporter *reporter, const BasaltReport *report, int32_t line);
// A report with no source line. `file` may be NULL, and `row` 0.
BASALT_PRINTF(5, 6)
void report(Reporter *reporter, BasaltSeverity severity, const char *file, uint32_t row,
            const char *format, ...);

#define report_error(reporter, ...) report(reporter, BASALT_SEVERITY_ERROR, NULL, 0, __VA_ARGS__)

#endif
