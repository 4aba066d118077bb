// The PC's statements that the random programs use, straight from the manual.
#include "support/ascii.h"
#include "tests/reference/evaluator.h"

#include <math.h>

static int within(Evaluator *e, Value value, int lowest) {
    const int x = (int)convert(e, value, INTEGER).number;
    if (x < lowest || x > UINT8_MAX)
        fail(e, BASALT_FAULT_ILLEGAL_CALL);
    return x;
}

static uint8_t *pixel_at(Evaluator *e, Value across, Value down) {
    const int x = (int)convert(e, across, INTEGER).number,
              y = (int)convert(e, down, INTEGER).number - 192;
    return x >= 0 && x < 640 && y >= 0 && y < 8 ? &e->last_row[y][x] : NULL;
}

static uint8_t *byte_at(Evaluator *e, Value address) {
    if (address.number < INT16_MIN || address.number > UINT16_MAX)
        fail(e, BASALT_FAULT_OVERFLOW);
    return &e->memory[(uint16_t)(int)address.number];
}

static void overwrite(Evaluator *e, const Expr *const parts[]) {
    const size_t start = (size_t)within(e, evaluate(e, parts[1]), 1) - 1,
                 count = (size_t)within(e, evaluate(e, parts[2]), 0);
    const BasaltText text = evaluate(e, parts[3]).text;
    Value *target = locate(e, parts[0], NULL, &(Value){.kind = TEXT});
    char *bytes = arena_copy(e->arena, target->text.bytes, target->text.length);
    if (start >= target->text.length && count > 0)
        fail(e, BASALT_FAULT_ILLEGAL_CALL);
    for (size_t i = 0; i < count && i < text.length && start + i < target->text.length; i++)
        bytes[start + i] = text.bytes[i];
    target->text.bytes = bytes;
}

bool serve_on_pc(Evaluator *e, const Expr *call) {
    const Expr *parts[4] = {call, call, call, call};
    size_t count = 0;
    FOR_EACH_EXPR (part, call->operands)
        if (part->kind != EXPR_MARK && part->kind != EXPR_COMMA && count < COUNT_OF(parts))
            parts[count++] = part;
    if (same_word(call->text, "MID$")) {
        overwrite(e, parts);
    } else if (same_word(call->text, "POKE")) {
        uint8_t *byte = byte_at(e, evaluate(e, parts[0]));
        *byte = (uint8_t)within(e, evaluate(e, parts[1]), 0);
    } else if (same_word(call->text, "PSET")) {
        const Value x = evaluate(e, parts[0]), y = evaluate(e, parts[1]);
        const int color = within(e, evaluate(e, parts[2]), 0);
        uint8_t *pixel = pixel_at(e, x, y);
        if (pixel)
            *pixel = (uint8_t)(color < 15 ? color : 15);
    }
    // The handlers of events change nothing that is printed.
    return is_listed(call->text, "MID$ POKE PSET SCREEN ON KEY TIMER");
}

Value ask_pc(Evaluator *e, BasaltText name, const Value *arguments) {
    const uint8_t *byte = same_word(name, "PEEK") ? byte_at(e, arguments[0])
                                                  : pixel_at(e, arguments[0], arguments[1]);
    return (Value){.kind = FLOAT, .number = byte ? *byte : -1};
}
