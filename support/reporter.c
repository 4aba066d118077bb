#include "support/reporter.h"

#include "runtime/core/report.h"

void report_send(Reporter *reporter, const BasaltReport *report, int32_t line) {
    if (report->severity == BASALT_SEVERITY_ERROR && reporter->error_count++ == 0)
        basalt_describe(report, line, &reporter->first_error);
    reporter->warning_count += report->severity == BASALT_SEVERITY_WARNING;
    if (reporter->io->report)
        reporter->io->report(reporter->io->user, report);
}

// A fixed buffer, because this must work when memory has run out.
void report(Reporter *reporter, BasaltSeverity severity, const char *file, uint32_t row,
            const char *format, ...) {
    char message[4608];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    report_send(reporter, &(BasaltReport){severity, file, row, 0, message, NULL}, -1);
}
