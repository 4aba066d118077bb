#include "runtime/values/defaults.h"

BasaltDefaults *basalt_defaults(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltDefaults)};
    return basalt_part(rt, BASALT_OWNER_DEFAULTS, &lifetime);
}

BasaltLetterTypes basalt_letter_types(BasaltRuntime *rt) {
    return basalt_defaults(rt)->letter_types;
}

void basalt_set_letter_types(BasaltRuntime *rt, BasaltLetterTypes types) {
    basalt_defaults(rt)->letter_types = types;
}

void basalt_set_base(BasaltRuntime *rt, int64_t base) {
    basalt_defaults(rt)->base = base;
}
