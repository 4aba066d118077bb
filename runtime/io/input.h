// INPUT. A whole reply is read and checked first, and then taken value by value.
#ifndef BASALT_RUNTIME_IO_INPUT_H
#define BASALT_RUNTIME_IO_INPUT_H

#include "runtime/core/context.h"

// What a reader says of one line of reply.
typedef struct BasaltVerdict {
    const char *problem; // NULL if every value could be read
    bool has_extra;
} BasaltVerdict;

// Adds the values in `line` to rt->input.replies. `targets` has one character for each variable:
// '$' for a string, else its first letter.
typedef BasaltVerdict BasaltReplyReader(BasaltRuntime *rt, BasaltText line, BasaltText targets);

BASALT_RT void basalt_ask(BasaltRuntime *rt, BasaltAt at, BasaltText prompt, BasaltText targets,
                          BasaltReplyReader *reader);
// Asks for numbers and strings.
BASALT_RT void basalt_input(BasaltRuntime *rt, BasaltAt at, BasaltText prompt, BasaltText targets);

BASALT_INLINE int64_t basalt_reply_count(BasaltRuntime *rt) {
    return (int64_t)rt->input.count;
}

BASALT_INLINE double basalt_reply_real(BasaltRuntime *rt, int64_t index) {
    return rt->input.replies[index].real;
}

BASALT_INLINE BasaltMixed basalt_reply_mixed(BasaltRuntime *rt, int64_t index) {
    return rt->input.replies[index].mixed;
}

BASALT_INLINE BasaltText basalt_reply_text(BasaltRuntime *rt, int64_t index) {
    const BasaltReply *reply = &rt->input.replies[index];
    return (BasaltText){rt->input.line.text.bytes + reply->start, reply->length};
}

#endif
