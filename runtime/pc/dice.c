#include "runtime/pc/dice.h"

#include "runtime/io/bounded.h"
#include "runtime/pc/asking.h"

static void start_dice(BasaltRuntime *rt, void *state) {
    (void)rt;
    *(uint32_t *)state = 5228370;
}

static uint32_t *dice_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(uint32_t), .start = start_dice};
    return basalt_part(rt, BASALT_OWNER_DICE, &lifetime);
}

float basalt_roll_anyhow(BasaltRuntime *rt, double x) {
    uint32_t *state = dice_of(rt);
    int exponent = 0;
    if (x < 0)
        *state = (uint32_t)(frexp((double)(float)-x, &exponent) * 0x1000000);
    if (x != 0)
        *state = basalt_next_dice_state(*state);
    return (float)*state / 0x1000000;
}

static int32_t ask_for_seed(const BasaltRequest *r) {
    const BasaltSlot slots[] = {[1].text = BASALT_TEXT("Random number seed (-32768 to 32767)"),
                                [3].text = BASALT_TEXT("0")};
    BasaltRequest question = {r->rt, r->at, 1 << 1 | 1 << 3, slots, 0, NULL};
    basalt_ask_values(&question);
    return basalt_round_to_short(r->rt, r->at,
                                 basalt_loose_value(r->rt, r->at, basalt_take_answer(r->rt)));
}

// A float's last four bytes are folded into two.
void basalt_shake(BasaltRequest *r) {
    uint32_t seed = 0;
    const BasaltKind kind = basalt_given(r, 0)
                                ? basalt_settle_kind(r->slots[0].kind, r->slots[0].number)
                                : BASALT_KIND_INTEGER;
    if (kind == BASALT_KIND_INTEGER) {
        seed = (uint32_t)(basalt_given(r, 0) ? basalt_option(r, 0, 0) : ask_for_seed(r));
    } else {
        uint8_t bytes[8] = {0};
        const size_t size = kind == BASALT_KIND_SINGLE ? 4 : 8;
        basalt_to_binary(bytes + 8 - size, size, r->slots[0].number);
        seed = (uint32_t)((bytes[4] ^ bytes[6]) | (bytes[5] ^ bytes[7]) << 8);
        seed |= seed & 0x8000 ? 0xFFFF0000 : 0;
    }
    *dice_of(r->rt) = (basalt_next_dice_state(*dice_of(r->rt) & 0xFF) + seed * 4455680) & 0xFFFFFF;
}
