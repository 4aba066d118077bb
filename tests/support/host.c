#include "tests/support/host.h"

#include "runtime/core/report.h"

static int write_captured(void *user, const char *bytes, size_t count) {
    Capture *capture = user;
    buffer_add(capture->arena, &capture->out, bytes, count);
    return 0;
}

static int read_captured(void *user) {
    Capture *capture = user;
    return capture->input && *capture->input ? (unsigned char)*capture->input++ : BASALT_INPUT_END;
}

static void report_captured(void *user, const BasaltReport *report) {
    Capture *capture = user;
    BasaltError text;
    basalt_describe(report, -1, &text);
    buffer_format(capture->arena, &capture->err, "%s\n", text.message);
}

Basalt *create_captured(Capture *capture, BasaltConfig config) {
    if (!capture->arena)
        capture->arena = test_arena();
    config.io = (BasaltIo){
        .user = capture, .write = write_captured, .read = read_captured, .report = report_captured};
    Basalt *basalt = basalt_create(&config);
    cr_assert(basalt);
    return basalt;
}

void load(Basalt *basalt, const char *text) {
    cr_assert(basalt_load_text(basalt, "p.bas", text, strlen(text)) == BASALT_OK, "%s",
              basalt_error(basalt)->message);
}

const char *captured_output(const Capture *capture) {
    return buffer_text(&capture->out).bytes;
}
