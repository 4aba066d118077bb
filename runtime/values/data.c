#include "runtime/values/data.h"

#include "runtime/values/real.h"

static const BasaltDatum *take_datum(BasaltRuntime *rt, BasaltAt at) {
    if (rt->next_datum >= rt->image->data_count)
        basalt_fail(rt, at, "out of DATA");
    return &rt->image->data[rt->next_datum++];
}

double basalt_read_real(BasaltRuntime *rt, BasaltAt at) {
    const BasaltDatum *datum = take_datum(rt, at);
    if (!datum->is_number)
        basalt_fail(rt, at, "READ needs a number but found \"%.*s\"",
                    datum->text.length < 60 ? (int)datum->text.length : 60, datum->text.bytes);
    return rt->image->rules.overflow_warns ? basalt_warning_constant(rt, at, datum->number)
                                           : datum->number;
}

BasaltText basalt_read_text(BasaltRuntime *rt, BasaltAt at) {
    return take_datum(rt, at)->text;
}
