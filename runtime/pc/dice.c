#include "runtime/pc/dice.h"

#include "runtime/io/bounded.h"
#include "runtime/pc/asking.h"

#include <string.h>

static void start_dice(BasaltRuntime *rt, void *state) {
    *(BasaltDice *)state = rt->image->rules.has_later_dice
                               ? (BasaltDice){0x50000, 0xFD43FD, 0xC39EC3}
                               : (BasaltDice){5228370, 214013, 2531011};
}

static BasaltDice *dice_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltDice), .start = start_dice};
    return basalt_part(rt, BASALT_OWNER_DICE, &lifetime);
}

float basalt_roll_anyhow(BasaltRuntime *rt, double x) {
    BasaltDice *dice = dice_of(rt);
    const float seed = (float)fmax(x, -1e38);
    uint32_t bits = 0;
    int exponent = 0;
    memcpy(&bits, &seed, sizeof bits);
    if (x < 0)
        dice->state = rt->image->rules.has_later_dice
                          ? bits + (bits >> 24)
                          : (uint32_t)(frexp(-(double)seed, &exponent) * 0x1000000);
    if (x != 0)
        dice->state = basalt_next_dice_state(dice, dice->state);
    return (float)dice->state / 0x1000000;
}

static int32_t ask_for_seed(const BasaltRequest *r) {
    const BasaltSlot slots[] = {[1].text =
                                    r->rt->image->rules.has_later_dice
                                        ? BASALT_TEXT("Random-number seed (-32768 to 32767)")
                                        : BASALT_TEXT("Random number seed (-32768 to 32767)"),
                                [3].text = BASALT_TEXT("0")};
    BasaltRequest question = {r->rt, r->at, 1 << 1 | 1 << 3, slots, 0, NULL};
    basalt_ask_values(&question);
    return basalt_round_to_short(r->rt, r->at,
                                 basalt_loose_value(r->rt, r->at, basalt_take_answer(r->rt)));
}

// The high half of a double is folded into the state's high bytes.
static void shake_later_dice(const BasaltRequest *r, BasaltDice *dice) {
    const double seed = basalt_given(r, 0) ? r->slots[0].number : ask_for_seed(r);
    uint64_t bits = 0;
    memcpy(&bits, &seed, sizeof bits);
    dice->state = (dice->state & 0xFF) | (uint32_t)(uint16_t)(bits >> 32 ^ bits >> 48) << 8;
}

// A float's last four bytes are folded into two.
void basalt_shake(BasaltRequest *r) {
    BasaltDice *dice = dice_of(r->rt);
    if (r->rt->image->rules.has_later_dice) {
        shake_later_dice(r, dice);
        return;
    }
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
    dice->state = (basalt_next_dice_state(dice, dice->state & 0xFF) + seed * 4455680) & 0xFFFFFF;
}
