// Printing to a chosen place: the console, a file or the printer. A statement selects one, and a
// style, and then sends its items.
#ifndef BASALT_RUNTIME_IO_CHANNEL_H
#define BASALT_RUNTIME_IO_CHANNEL_H

#include "runtime/values/request.h"

enum { BASALT_ENDLESS_WIDTH = 255 };

typedef struct BasaltChannel {
    void (*put)(BasaltRuntime *rt, BasaltAt at, struct BasaltChannel *channel, BasaltText text);
    // `is_last` is for the end of a statement that leaves no line open.
    void (*end_line)(BasaltRuntime *rt, BasaltAt at, struct BasaltChannel *channel, bool is_last);
    size_t column, width;
    bool keeps_items_whole; // starts a new line for one that would not fit
    int (*await_key)(BasaltRuntime *rt, BasaltAt at); // of a console
} BasaltChannel;

typedef enum BasaltMove {
    BASALT_MOVE_ZONE,
    BASALT_MOVE_TAB,
    BASALT_MOVE_SPACES,
    BASALT_MOVE_END,     // of the statement, with a new line
    BASALT_MOVE_OPEN_END // or without
} BasaltMove;

// NULL is plain standard output.
BASALT_RT void basalt_set_console(BasaltRuntime *rt, BasaltChannel *console);
BASALT_RT BasaltChannel *basalt_console_channel(BasaltRuntime *rt);
BASALT_RT void basalt_select(BasaltRuntime *rt, BasaltChannel *channel);
BASALT_RT void basalt_select_console(BasaltRuntime *rt);
// PRINT USING and WRITE.
BASALT_RT void basalt_use_format(BasaltRuntime *rt, BasaltAt at, BasaltText format);
BASALT_RT void basalt_use_quotes(BasaltRuntime *rt);

BASALT_RT void basalt_send_text(BasaltRuntime *rt, BasaltAt at, BasaltText text);
BASALT_RT void basalt_send_number(BasaltRuntime *rt, BasaltAt at, int64_t kind, double x);
BASALT_RT void basalt_send_move(BasaltRuntime *rt, BasaltAt at, int64_t move, int64_t count);
// The column of a stream after the text.
BASALT_RT void basalt_advance_column(BasaltChannel *channel, BasaltText text);

#endif
