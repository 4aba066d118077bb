#include "runtime/pc/pc.h"

#include "runtime/core/report.h"
#include "runtime/io/clock.h"
#include "runtime/io/pace.h"
#include "runtime/io/print.h"
#include "runtime/io/trap.h"
#include "runtime/pc/palette.h"
#include "runtime/pc/screenshot.h"

#include <stdio.h>

static void close_view(BasaltView *view) {
    const BasaltView closed = *view;
    *view = (BasaltView){closed.display, NULL, false};
    if (closed.state)
        closed.display->close(closed.state);
}

static void show_messages(const BasaltPc *pc) {
    if (pc->terminal.display)
        pc->terminal.display->show_messages();
}

static void open_view(BasaltRuntime *rt, BasaltPc *pc, BasaltView *view,
                      const BasaltDisplay *display) {
    const char *problem = NULL,
               *path = rt->image->files && rt->image->files[0] ? rt->image->files[0] : "",
               *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    char title[128];
    snprintf(title, sizeof title, "%.100s%sBasalt", name, *name ? " - " : "");
    basalt_flush(rt);
    *view = (BasaltView){display, display->open(&pc->video, title, &problem), true};
    basalt_note(rt, problem);
    if (pc->terminal.state && pc->window.state)
        pc->terminal.display->say(pc->terminal.state,
                                  "The screen is in a window. Keys typed here reach it too.");
    basalt_note_watcher(rt, basalt_is_watched(pc));
    rt->is_alerted = true; // it has keys to trap
}

// A system that has no terminal gives its window in place of one.
static const BasaltDisplay *window_for_text(const BasaltDevices *devices) {
    return devices->terminal && !devices->terminal()->say ? devices->terminal() : NULL;
}

// A window stays when the program goes back to text, because many switch to and fro.
BasaltPc *basalt_watched_pc(BasaltRuntime *rt) {
    BasaltPc *pc = basalt_pc(rt);
    const BasaltDevices *devices = &rt->settings.devices;
    if (!basalt_is_attended(rt))
        return pc;
    if (!pc->window.is_tried &&
        (window_for_text(devices) ||
         (devices->window && (basalt_is_graphic(&pc->video) || rt->settings.wants_window)))) {
        pc->was_closed = false;
        open_view(rt, pc, &pc->window, devices->window ? devices->window() : devices->terminal());
        pc->has_only_window = pc->window.state && window_for_text(devices) &&
                              rt->io.output_is_terminal && !rt->settings.keeps_window;
        if (!pc->window.state && rt->settings.wants_window)
            basalt_note(rt, "there is no display server for a window");
    }
    if (!pc->window.state || !rt->settings.keeps_window)
        basalt_listen(rt, pc);
    return pc;
}

void basalt_listen(BasaltRuntime *rt, BasaltPc *pc) {
    if (!pc->terminal.is_tried && rt->settings.devices.terminal && rt->io.output_is_terminal &&
        !window_for_text(&rt->settings.devices))
        open_view(rt, pc, &pc->terminal, rt->settings.devices.terminal());
}

void basalt_wake_window(BasaltRuntime *rt, BasaltPc *pc) {
    for (BasaltKeyKind kind = BASALT_KEY_PRESSED; pc->is_resting && kind == BASALT_KEY_PRESSED;)
        if ((kind = basalt_next_key(pc, 0).kind) == BASALT_DISPLAY_CLOSED)
            close_view(&pc->window);
    if (pc->is_resting && pc->window.state)
        pc->window.display->rest(pc->window.state, false);
    pc->is_resting = false;
    basalt_note_watcher(rt, basalt_is_watched(pc));
}

void basalt_show_pc(BasaltRuntime *rt, BasaltPc *pc, bool must) {
    if (!pc->terminal.state || pc->window.state) // which reads the screen by itself
        return;
    const double now = basalt_timer(rt);
    if (!must && basalt_is_graphic(&pc->video) && now < pc->shown_at + 0.03)
        return;
    const char *hiding = pc->terminal.display->show(pc->terminal.state);
    basalt_note(rt, pc->has_told_of_hiding ? NULL : hiding);
    pc->has_told_of_hiding |= hiding != NULL;
    pc->shown_at = now;
}

BasaltKey basalt_next_key(BasaltPc *pc, int wait_milliseconds) {
    enum { SLICE = 15 };
    const BasaltView *terminal = &pc->terminal, *window = &pc->window;
    BasaltKey key = {.kind = BASALT_NO_KEY};
    if (terminal->state)
        key = terminal->display->key(terminal->state, window->state ? 0 : wait_milliseconds);
    if (key.kind == BASALT_NO_KEY && window->state)
        key = window->display->key(window->state, terminal->state && wait_milliseconds > SLICE
                                                      ? SLICE
                                                      : wait_milliseconds);
    return key;
}

static void write_page(BasaltRuntime *rt, const BasaltPc *pc) {
    char text[BASALT_PAGE_TEXT_SIZE];
    size_t length = basalt_is_graphic(&pc->video) ? 0 : basalt_page_as_text(&pc->video, text);
    while (length > 0 && text[length - 1] == '\n' && (length == 1 || text[length - 2] == '\n'))
        length--;
    rt->io.write(rt->io.user, text, length);
    basalt_note_line_end(rt);
}

void basalt_leave_terminal(BasaltRuntime *rt, BasaltPc *pc) {
    if (!pc->terminal.state)
        return;
    close_view(&pc->terminal);
    write_page(rt, pc);
    show_messages(pc);
}

void basalt_require_junior(BasaltRequest *r) {
    if (!basalt_pc(r->rt)->machine->has_junior_basic)
        basalt_fail(r->rt, r->at, BASALT_FAULT_SYNTAX,
                    "only a PCjr or a Tandy has this; use --machine tandy");
}

// The number's own words come first, and the cause follows as detail.
static void reword_error(const BasaltRules *rules, BasaltOutcome *outcome) {
    const char *words = basalt_words_of_fault(rules, outcome->fault);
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

// A picture or a window stays until a key is pressed. Text is written out again, to stay with the
// shell's.
static void finish_pc(BasaltRuntime *rt, void *state, BasaltStatus status) {
    BasaltPc *pc = state;
    basalt_take_screenshot(rt, &pc->video);
    if (status == BASALT_ERROR && rt->image->rules.words_errors_by_number)
        reword_error(&rt->image->rules, &rt->outcome);
    const bool is_transient = pc->window.state && !pc->window.display->outlasts_run;
    const bool would_vanish =
        pc->window.state
            ? is_transient && (basalt_is_graphic(&pc->video) || rt->settings.wants_window)
            : pc->terminal.state && basalt_is_graphic(&pc->video);
    pc->is_resting =
        would_vanish && pc->window.state && rt->settings.keeps_window && !pc->was_closed;
    if (would_vanish && !pc->is_resting && (status == BASALT_OK || status == BASALT_STOPPED)) {
        do
            basalt_show_pc(rt, pc, true);
        while (basalt_next_key(pc, 100).kind == BASALT_NO_KEY &&
               !(rt->interrupted && rt->interrupted(rt->engine)));
    }
    if (is_transient && !would_vanish && pc->has_only_window)
        write_page(rt, pc);
    pc->has_only_window = false;
    basalt_leave_terminal(rt, pc);
    if (pc->is_resting)
        pc->window.display->rest(pc->window.state, true);
    else
        close_view(&pc->window);
    basalt_note_watcher(rt, false);
}

static void rescue_pc(BasaltRuntime *rt, void *state) {
    show_messages(state);
    basalt_take_screenshot(rt, &((BasaltPc *)state)->video);
}

static void release_pc(BasaltRuntime *rt, void *state) {
    close_view(&((BasaltPc *)state)->terminal);
    close_view(&((BasaltPc *)state)->window);
    show_messages(state);
    if (rt->parts[BASALT_OWNER_CHANNEL].state)
        basalt_set_console(rt, NULL);
}

static void power_pc_on(BasaltRuntime *rt, void *state) {
    static const char macros[][BASALT_MACRO_SIZE] = {"LIST ",  "RUN\r",         "LOAD\"", "SAVE\"",
                                                     "CONT\r", ",\"LPT1:\"\r",  "TRON\r", "TROFF\r",
                                                     "KEY ",   "SCREEN 0,0,0\r"};
    BasaltPc *pc = state;
    if (!rt->image->rules.has_later_screen)
        memcpy(pc->macros, macros, sizeof macros);
    pc->channel = (BasaltChannel){.width = 80, .keeps_items_whole = true};
    pc->attribute = BASALT_PLAIN_ATTRIBUTE;
    pc->bottom = basalt_plain_mode()->rows - 2;
    pc->has_color_burst = true;
    basalt_enter_mode(&pc->video, basalt_plain_mode(), pc->attribute);
}

BasaltPc *basalt_pc(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltPc),
                                            .start = power_pc_on,
                                            .finish = finish_pc,
                                            .rescue = rescue_pc,
                                            .release = release_pc};
    return basalt_part(rt, BASALT_OWNER_PC, &lifetime);
}
