#include "runtime/core/report.h"

#include <string.h>

static const char *severity_label(BasaltSeverity severity) {
    static const char *const labels[] = {"error: ", "warning: ", "note: ", ""};
    return labels[severity];
}

static void format_location(const BasaltReport *report, char *out, size_t size) {
    const unsigned row = report->row, column = report->column;
    if (!report->file)
        out[0] = '\0';
    else if (row && column)
        snprintf(out, size, "%s:%u:%u: ", report->file, row, column);
    else if (row)
        snprintf(out, size, "%s:%u: ", report->file, row);
    else
        snprintf(out, size, "%s: ", report->file);
}

void basalt_describe(const BasaltReport *report, int32_t line, BasaltError *error) {
    format_location(report, error->message, sizeof error->message / 2);
    const size_t used = strlen(error->message);
    snprintf(error->message + used, sizeof error->message - used, "%s%.240s",
             severity_label(report->severity), report->message);
    error->line = line;
}

void basalt_report_at(BasaltRuntime *rt, BasaltAt at, BasaltSeverity severity, const char *cause,
                      BasaltError *error) {
    BasaltReport report = {severity, NULL, 0, 0, cause, NULL};
    char message[sizeof rt->outcome.cause + 32];
    int32_t line = -1;
    if (at >= 0) {
        const BasaltPlace place = rt->image->places[at];
        report.file = rt->image->files[place.file];
        report.row = place.row;
        line = severity == BASALT_SEVERITY_ERROR && rt->outcome.blamed_line
                   ? rt->outcome.blamed_line
                   : place.line;
    }
    if (line >= 0) {
        // What follows a tab in the cause is detail, and goes after the place.
        const int head = (int)strcspn(cause, "\t");
        snprintf(message, sizeof message, "%.*s in line %ld%s%.200s", head, cause, (long)line,
                 cause[head] ? ": " : "", cause + head + (cause[head] != '\0'));
        report.message = message;
    }
    if (line < 0 && strchr(cause, '\t')) {
        const int head = (int)strcspn(cause, "\t");
        snprintf(message, sizeof message, "%.*s: %.200s", head, cause, cause + head + 1);
        report.message = message;
    }
    if (error)
        basalt_describe(&report, line, error);
    if (rt->io.report)
        rt->io.report(rt->io.user, &report);
}

void basalt_warn(BasaltRuntime *rt, BasaltAt at, const char *cause) {
    basalt_flush_parts(rt);
    basalt_report_at(rt, at == BASALT_AT_CALLER ? rt->caller : at, BASALT_SEVERITY_WARNING, cause,
                     NULL);
}

void basalt_note(BasaltRuntime *rt, const char *message) {
    if (message && rt->io.report)
        rt->io.report(rt->io.user,
                      &(BasaltReport){BASALT_SEVERITY_NOTE, NULL, 0, 0, message, NULL});
}

static void announce_event(BasaltRuntime *rt, const char *event) {
    const BasaltAt at = rt->outcome.at;
    const int32_t line = at >= 0 ? rt->image->places[at].line : -1;
    if (line < 0 || !rt->io.report)
        return;
    char message[64];
    snprintf(message, sizeof message, "%s at line %ld", event, (long)line);
    const BasaltReport report = {BASALT_SEVERITY_PLAIN, NULL, 0, 0, message, NULL};
    rt->io.report(rt->io.user, &report);
}

void basalt_conclude(BasaltRuntime *rt, BasaltStatus status, BasaltError *error) {
    basalt_finish_parts(rt, status);
    if (status == BASALT_ERROR)
        basalt_report_at(rt, rt->outcome.at, BASALT_SEVERITY_ERROR, rt->outcome.cause, error);
    else if (status == BASALT_STOPPED)
        announce_event(rt, "Stopped");
    else if (status == BASALT_INTERRUPTED)
        announce_event(rt, "Interrupted");
}

static const char *skip_characters(const char *text, size_t count) {
    for (; *text && count > 0; count--)
        do
            text++;
        while (basalt_continues_character(*text));
    return text;
}

// A long line is cut to a window around the caret.
static void write_excerpt(FILE *stream, const BasaltReport *report, bool in_color) {
    enum { REACH = 100 };
    const size_t before = report->column - 1, hidden = before > REACH ? before - REACH : 0;
    const char *start = skip_characters(report->source, hidden);
    const char *caret = skip_characters(start, before - hidden);
    const char *end = skip_characters(caret, REACH);
    char row[16] = "";
    if (report->file)
        snprintf(row, sizeof row, "%u", (unsigned)report->row);
    const int width = strlen(row) > 5 ? (int)strlen(row) : 5;

    fprintf(stream, "%*s | %s", width, row, hidden ? "..." : "");
    for (const char *c = start; c < end; c++)
        fputc((unsigned char)*c < ' ' && *c != '\t' ? '?' : *c, stream);
    fprintf(stream, "%s\n%*s | %s", *end ? "..." : "", width, "", hidden ? "   " : "");
    for (const char *c = start; c < caret; c = skip_characters(c, 1))
        fputc(*c == '\t' ? '\t' : ' ', stream);
    fputs(in_color ? "\033[1;32m^\033[0m\n" : "^\n", stream);
}

void basalt_write_report(FILE *stream, const BasaltReport *report, bool in_color) {
    static const char *const colors[] = {"\033[1;31m", "\033[1;35m", "\033[1;36m", ""};
    char location[4200];
    format_location(report, location, sizeof location);
    in_color = in_color && report->severity != BASALT_SEVERITY_PLAIN;
    fprintf(stream, "%s%s%s%s%s\n", location, in_color ? colors[report->severity] : "",
            severity_label(report->severity), in_color ? "\033[0m" : "", report->message);
    if (report->source && report->column)
        write_excerpt(stream, report, in_color);
    fflush(stream);
}

const char *basalt_show_whole(BasaltShown *shown, int64_t whole) {
    if (whole >= INT64_C(1) << 53 || whole <= -(INT64_C(1) << 53))
        return "(huge, or no number)";
    snprintf(shown->text, sizeof shown->text, "%.0f", (double)whole);
    return shown->text;
}

void basalt_bad_argument(BasaltRuntime *rt, BasaltAt at, const char *function, int64_t value) {
    basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "argument %s of %s is out of range",
                basalt_show_whole(&(BasaltShown){""}, value), function);
}
