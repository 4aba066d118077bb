#include "runtime/values/request.h"

double basalt_serve(BasaltRuntime *rt, BasaltAt at, BasaltService *service, uint32_t given,
                    const BasaltSlot *slots) {
    BasaltRequest request = {rt, at, given, slots, 0, NULL};
    service(&request);
    return request.result;
}

void basalt_serve_text(BasaltRuntime *rt, BasaltAt at, BasaltString *answer, BasaltService *service,
                       uint32_t given, const BasaltSlot *slots) {
    answer->text.length = 0;
    service(&(BasaltRequest){rt, at, given, slots, 0, answer});
}

void basalt_answer(const BasaltRequest *r, const char *bytes, size_t length) {
    basalt_append(r->rt, r->at, r->answer, (BasaltText){bytes, length});
}

void basalt_do_nothing(BasaltRequest *r) {
    r->result = 0;
}
