#include "runtime/values/data.h"

#include "runtime/values/real.h"

static size_t *next_datum(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(size_t)};
    return basalt_part(rt, BASALT_OWNER_DATA, &lifetime);
}

void basalt_restore(BasaltRuntime *rt, int64_t datum) {
    *next_datum(rt) = (size_t)datum;
}

static const BasaltDatum *take_datum(BasaltRuntime *rt, BasaltAt at) {
    if (*next_datum(rt) >= rt->image->data_count)
        basalt_fail(rt, at, BASALT_FAULT_OUT_OF_DATA, "out of DATA");
    return &rt->image->data[(*next_datum(rt))++];
}

double basalt_read_real(BasaltRuntime *rt, BasaltAt at) {
    const BasaltDatum *datum = take_datum(rt, at);
    if (!datum->is_number && rt->image->rules.blames_data_line)
        basalt_blame(rt, datum->line);
    if (!datum->is_number)
        basalt_fail(rt, at, BASALT_FAULT_SYNTAX, "READ needs a number but found \"%.*s\"",
                    datum->text.length < 60 ? (int)datum->text.length : 60, datum->text.bytes);
    return rt->image->rules.overflow_warns ? basalt_warning_constant(rt, at, datum->number)
                                           : datum->number;
}

BasaltText basalt_read_text(BasaltRuntime *rt, BasaltAt at) {
    return take_datum(rt, at)->text;
}
