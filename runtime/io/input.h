// INPUT. A whole reply is read and checked first, and then taken value by value.
#ifndef BASALT_RUNTIME_IO_INPUT_H
#define BASALT_RUNTIME_IO_INPUT_H

#include "runtime/values/mixed.h"
#include "runtime/values/text.h"

typedef struct BasaltReply {
    size_t start, length; // within BasaltInput.line
    double real;
    BasaltMixed mixed;
} BasaltReply;

typedef struct BasaltInput {
    BasaltString line;
    BasaltReply *replies;
    size_t count, capacity;
    BasaltMixed letters[26]; // the variables that a reply may name
} BasaltInput;

BASALT_RT BasaltInput *basalt_replies(BasaltRuntime *rt);

// What a reader says of one line of reply.
typedef struct BasaltVerdict {
    const char *problem; // NULL if every value could be read
    bool has_extra;
} BasaltVerdict;

// Adds the values in `line` to the replies. `targets` has one character for each variable:
// '$' for a string, else its first letter.
typedef BasaltVerdict BasaltReplyReader(BasaltRuntime *rt, BasaltText line, BasaltText targets);

BASALT_RT void basalt_ask(BasaltRuntime *rt, BasaltAt at, BasaltText prompt, BasaltText targets,
                          BasaltReplyReader *reader);
// Asks for numbers and strings.
BASALT_RT void basalt_input(BasaltRuntime *rt, BasaltAt at, BasaltText prompt, BasaltText targets);

BASALT_RT int64_t basalt_reply_count(BasaltRuntime *rt);
BASALT_RT double basalt_reply_real(BasaltRuntime *rt, int64_t index);
BASALT_RT BasaltMixed basalt_reply_mixed(BasaltRuntime *rt, int64_t index);
BASALT_RT BasaltText basalt_reply_text(BasaltRuntime *rt, int64_t index);

#endif
