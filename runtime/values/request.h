// The built-ins that are too many to deserve an operation each.
//
// A service gets its arguments as an array of slots. The pattern in services.def says which slot is
// which, and has checked each type and range before the run.
#ifndef BASALT_RUNTIME_VALUES_REQUEST_H
#define BASALT_RUNTIME_VALUES_REQUEST_H

#include "runtime/values/array.h"

typedef enum BasaltKind {
    BASALT_KIND_INTEGER,
    BASALT_KIND_SINGLE,
    BASALT_KIND_DOUBLE,
    BASALT_KIND_LOOSE, // a single if it is exactly one, else a double
    BASALT_KIND_TEXT,
    BASALT_KIND_LONG
} BasaltKind;

enum { BASALT_SLOT_COUNT = 12 };

typedef struct BasaltSlot {
    BasaltKind kind;
    double number;
    union {
        BasaltText text;
        struct {
            BasaltString *string;
            BasaltArray *array; // with an element's offset, or -1, in `number`
        };
    };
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

// The sum turns -0 into 0.
#define BASALT_NUMBER(name, value)                                                                 \
    { .kind = BASALT_KIND_##name, .number = (value) + 0.0 }

BASALT_INLINE BasaltSlot basalt_text_slot(BasaltText text) {
    return (BasaltSlot){.kind = BASALT_KIND_TEXT,
                        .text = {text.bytes ? text.bytes : "", text.length}};
}

BASALT_INLINE BasaltSlot basalt_string_slot(BasaltString *string) {
    return (BasaltSlot){.kind = BASALT_KIND_TEXT, .string = string};
}

// An element of a string array passes as a string too.
BASALT_INLINE BasaltSlot basalt_array_slot(BasaltArray *array, int64_t offset) {
    BasaltSlot slot = {.number = (double)offset};
    slot.array = array;
    slot.string = array->element == BASALT_ELEMENT_STRING && offset >= 0
                      ? (BasaltString *)array->elements + offset
                      : NULL;
    return slot;
}

// Only the slots that `given` has a bit for need exist.
BASALT_RT double basalt_serve(BasaltRuntime *rt, BasaltAt at, BasaltService *service,
                              uint32_t given, const BasaltSlot *slots);
BASALT_RT void basalt_serve_text(BasaltRuntime *rt, BasaltAt at, BasaltString *answer,
                                 BasaltService *service, uint32_t given, const BasaltSlot *slots);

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
