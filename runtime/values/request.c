#include "runtime/values/request.h"

typedef struct BasaltPassed {
    BasaltSlot slots[BASALT_SLOT_COUNT];
    uint32_t given;
} BasaltPassed;

static BasaltPassed *passed_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltPassed)};
    return basalt_part(rt, BASALT_OWNER_REQUEST, &lifetime);
}

static void pass_slot(BasaltRuntime *rt, int64_t slot, BasaltSlot value) {
    passed_of(rt)->slots[slot] = value;
    passed_of(rt)->given |= UINT32_C(1) << slot;
}

void basalt_pass_number(BasaltRuntime *rt, int64_t slot, int64_t kind, double number) {
    pass_slot(rt, slot, (BasaltSlot){.kind = (BasaltKind)kind, .number = number + 0.0});
}

void basalt_pass_text(BasaltRuntime *rt, int64_t slot, BasaltText text) {
    pass_slot(rt, slot,
              (BasaltSlot){.kind = BASALT_KIND_TEXT, .text = text.length ? text : BASALT_TEXT("")});
}

void basalt_pass_string(BasaltRuntime *rt, BasaltString *string, int64_t slot) {
    pass_slot(rt, slot, (BasaltSlot){.kind = BASALT_KIND_TEXT, .string = string});
}

void basalt_pass_array(BasaltRuntime *rt, BasaltArray *array, int64_t slot, int64_t offset) {
    const bool is_string = array->element == BASALT_ELEMENT_STRING && offset >= 0;
    pass_slot(rt, slot,
              (BasaltSlot){.number = (double)offset,
                           .array = array,
                           .string = is_string ? (BasaltString *)array->elements + offset : NULL});
}

static double call_service(BasaltRuntime *rt, BasaltAt at, BasaltString *answer,
                           BasaltService *service) {
    BasaltPassed *passed = passed_of(rt);
    BasaltRequest request = {rt, at, passed->given, passed->slots, 0, answer};
    passed->given = 0;
    service(&request);
    return request.result;
}

double basalt_serve(BasaltRuntime *rt, BasaltAt at, BasaltService *service) {
    return call_service(rt, at, NULL, service);
}

void basalt_serve_text(BasaltRuntime *rt, BasaltAt at, BasaltString *answer,
                       BasaltService *service) {
    answer->text.length = 0;
    call_service(rt, at, answer, service);
}

void basalt_answer(const BasaltRequest *r, const char *bytes, size_t length) {
    basalt_append(r->rt, r->at, r->answer, (BasaltText){bytes, length});
}

void basalt_do_nothing(BasaltRequest *r) {
    r->result = 0;
}
