#include "frontend/analysis/machine.h"

#include "runtime/pc/machine.h"
#include "support/ascii.h"

static bool has_mode(BasaltMachineName name, double number) {
    return number >= 0 && number <= UINT8_MAX &&
           basalt_find_mode(basalt_machine(name), (int)number, 80, 0) != NULL;
}

// A Tandy runs what a PCjr does. A program with modes of both kinds asks which machine it is on.
BasaltMachineName choose_machine_for(const Unit *unit) {
    const BasaltMachineName usual = unit->settings.dialect->rules.machine;
    if (!usual || unit->settings.pc.machine)
        return usual ? unit->settings.pc.machine : usual;
    bool needs_junior = unit->uses & NEEDS_JUNIOR, needs_usual = false;
    for (uint32_t i = 0; i < unit->program_end; i++) {
        const Expr *call = unit->statements.items[i].target;
        if (unit->statements.items[i].kind != STATEMENT_SERVICE ||
            !same_word(call->text, "SCREEN") || call->arguments.count == 0)
            continue;
        const Argument *mode = &call->arguments.items[0];
        if (mode->slot != 0 || !mode->expr || mode->expr->kind != EXPR_NUMBER)
            continue;
        const bool is_usual = has_mode(usual, mode->expr->number),
                   is_junior = has_mode(BASALT_MACHINE_TANDY, mode->expr->number);
        needs_junior |= is_junior && !is_usual;
        needs_usual |= is_usual && !is_junior;
    }
    return needs_junior && !needs_usual ? BASALT_MACHINE_TANDY : usual;
}
