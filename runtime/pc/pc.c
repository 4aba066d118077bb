#include "runtime/pc/pc.h"

#include "runtime/core/report.h"
#include "runtime/io/clock.h"
#include "runtime/io/print.h"
#include "runtime/io/trap.h"
#include "runtime/pc/screenshot.h"

#include <stdio.h>

static void close_display(BasaltPc *pc) {
    void *view = pc->view;
    pc->view = NULL;
    pc->is_in_window = pc->has_tried_terminal = false;
    if (view)
        pc->display->close(view);
}

static void open_display(BasaltRuntime *rt, BasaltPc *pc, const BasaltDisplay *display) {
    const char *problem = NULL;
    basalt_flush(rt);
    void *view = display->open(&pc->video, &problem);
    if (view || problem)
        close_display(pc);
    basalt_note(rt, problem);
    if (view) {
        pc->display = display;
        pc->view = view;
        rt->is_alerted = true; // it has keys to trap
    }
}

// A window stays when the program goes back to text, because many switch to and fro.
BasaltPc *basalt_watched_pc(BasaltRuntime *rt) {
    BasaltPc *pc = basalt_pc(rt);
    const BasaltDevices *devices = &rt->settings.devices;
    if (!rt->io.output_is_terminal)
        return pc;
    if (basalt_is_graphic(&pc->video) && devices->window && !pc->has_tried_window) {
        const void *before = pc->view;
        pc->has_tried_window = true;
        open_display(rt, pc, devices->window());
        pc->is_in_window = pc->view && pc->view != before;
    }
    if (!pc->view && devices->terminal && !pc->has_tried_terminal) {
        open_display(rt, pc, devices->terminal());
        pc->has_tried_terminal = true;
    }
    return pc;
}

void basalt_show_pc(BasaltRuntime *rt, BasaltPc *pc, bool must) {
    if (!pc->view || pc->is_in_window) // which reads the screen by itself
        return;
    const double now = basalt_timer(rt);
    if (must || !basalt_is_graphic(&pc->video) || now >= pc->shown_at + 0.03) {
        pc->display->show(pc->view);
        pc->shown_at = now;
    }
}

// The number's own words come first, and the cause follows as detail.
static void reword_error(BasaltOutcome *outcome) {
    const char *words = basalt_fault_words(outcome->fault);
    char cause[sizeof outcome->cause];
    size_t same = 0;
    while (words[same] && basalt_upper(words[same]) == basalt_upper(outcome->cause[same]))
        same++;
    if (outcome->fault == BASALT_FAULT_UNTRAPPABLE || strchr(outcome->cause, '\t'))
        return;
    const bool says_more = words[same] || outcome->cause[same];
    snprintf(cause, sizeof cause, "%.32s%s%.200s", words, says_more ? "\t" : "",
             says_more ? outcome->cause : "");
    memcpy(outcome->cause, cause, sizeof cause);
}

// A picture stays until a key is pressed. Text is written out again, to stay with the shell's.
static void finish_pc(BasaltRuntime *rt, void *state, BasaltStatus status) {
    BasaltPc *pc = state;
    basalt_take_screenshot(rt, &pc->video);
    if (status == BASALT_ERROR && rt->image->rules.words_errors_by_number)
        reword_error(&rt->outcome);
    if (!pc->view)
        return;
    const bool is_picture = basalt_is_graphic(&pc->video);
    if (is_picture && (status == BASALT_OK || status == BASALT_STOPPED)) {
        do
            basalt_show_pc(rt, pc, true);
        while (pc->display->key(pc->view, 100).kind == BASALT_NO_KEY &&
               !(rt->interrupted && rt->interrupted(rt->engine)));
    }
    close_display(pc);
    pc->has_tried_window = false;
    char text[BASALT_PAGE_TEXT_SIZE];
    size_t length = is_picture ? 0 : basalt_page_as_text(&pc->video, text);
    while (length > 0 && text[length - 1] == '\n' && (length == 1 || text[length - 2] == '\n'))
        length--;
    rt->io.write(rt->io.user, text, length);
    basalt_note_line_end(rt);
}

static void rescue_pc(BasaltRuntime *rt, void *state) {
    basalt_take_screenshot(rt, &((BasaltPc *)state)->video);
}

static void release_pc(BasaltRuntime *rt, void *state) {
    close_display(state);
    if (rt->parts[BASALT_OWNER_CHANNEL].state)
        basalt_set_console(rt, NULL);
}

static void power_pc_on(BasaltRuntime *rt, void *state) {
    static const char macros[][BASALT_MACRO_SIZE] = {"LIST ",  "RUN\r",         "LOAD\"", "SAVE\"",
                                                     "CONT\r", ",\"LPT1:\"\r",  "TRON\r", "TROFF\r",
                                                     "KEY ",   "SCREEN 0,0,0\r"};
    BasaltPc *pc = state;
    memcpy(pc->macros, macros, sizeof macros);
    pc->channel = (BasaltChannel){.width = 80, .keeps_items_whole = true};
    pc->attribute = BASALT_PLAIN_ATTRIBUTE;
    pc->bottom = BASALT_PC_ROWS - 2;
    pc->has_color_burst = true;
    basalt_set_mode(&pc->video, basalt_find_mode(0, 80), pc->attribute);
    (void)rt;
}

BasaltPc *basalt_pc(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltPc),
                                            .start = power_pc_on,
                                            .finish = finish_pc,
                                            .rescue = rescue_pc,
                                            .release = release_pc};
    return basalt_part(rt, BASALT_OWNER_PC, &lifetime);
}
