// The built-ins that are too many and too slow to deserve an operation each.
//
// Generated code passes a service's arguments one by one, each to its slot, and then calls it. The
// pattern in services.def says which slot is which, and has checked each type and range.
#ifndef BASALT_RUNTIME_VALUES_REQUEST_H
#define BASALT_RUNTIME_VALUES_REQUEST_H

#include "runtime/values/array.h"

typedef enum BasaltKind {
    BASALT_KIND_INTEGER,
    BASALT_KIND_SINGLE,
    BASALT_KIND_DOUBLE,
    BASALT_KIND_LOOSE, // a single if it is exactly one, else a double
    BASALT_KIND_TEXT
} BasaltKind;

enum { BASALT_SLOT_COUNT = 12 };

typedef struct BasaltSlot {
    BasaltKind kind;
    double number;
    BasaltText text;
    BasaltString *string;
    BasaltArray *array; // with an element's offset, or -1, in `number`
} BasaltSlot;

typedef struct BasaltRequest {
    BasaltRuntime *rt;
    BasaltAt at;
    uint32_t given; // a bit for each slot
    const BasaltSlot *slots;
    double result;
    BasaltString *answer; // a string result, which starts out empty
} BasaltRequest;

typedef void BasaltService(BasaltRequest *r);

BASALT_RT void basalt_pass_number(BasaltRuntime *rt, int64_t slot, int64_t kind, double number);
BASALT_RT void basalt_pass_text(BasaltRuntime *rt, int64_t slot, BasaltText text);
BASALT_RT void basalt_pass_string(BasaltRuntime *rt, BasaltString *string, int64_t slot);
// An element of a string array passes as a string too.
BASALT_RT void basalt_pass_array(BasaltRuntime *rt, BasaltArray *array, int64_t slot,
                                 int64_t offset);
BASALT_RT double basalt_serve(BasaltRuntime *rt, BasaltAt at, BasaltService *service);
BASALT_RT void basalt_serve_text(BasaltRuntime *rt, BasaltAt at, BasaltString *answer,
                                 BasaltService *service);

// Fails with "Illegal function call" unless the condition holds.
BASALT_INLINE void basalt_require(const BasaltRequest *r, bool condition, const char *problem) {
    if (!condition)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ILLEGAL_CALL, "%s", problem);
}
BASALT_RT void basalt_answer(const BasaltRequest *r, const char *bytes, size_t length);
// For what the manual says does nothing, or always gives 0.
BASALT_RT void basalt_do_nothing(BasaltRequest *r);

BASALT_INLINE bool basalt_given(const BasaltRequest *r, int slot) {
    return r->given >> slot & 1;
}

// A slot that its pattern has made a small whole number.
BASALT_INLINE int basalt_option(const BasaltRequest *r, int slot, int otherwise) {
    return basalt_given(r, slot) ? (int)r->slots[slot].number : otherwise;
}

#endif
