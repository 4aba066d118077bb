// Variables that the runtime reaches by name or by address. See runtime/io/offers.h and
// runtime/pc/addresses.h.
#include "ir/lower/lower.h"
#include "ir/lower/lowerer.h"
#include "runtime/io/offers.h"
#include "support/ascii.h"

enum { MOST_LENT_IN_PLACE = 8 };

// The variables, and then the arrays, are in the order of their registers.
static uint32_t symbol_count(const Lowerer *l) {
    return l->unit->variables.list.count + l->unit->arrays.list.count;
}

static const Symbol *symbol_at(const Lowerer *l, uint32_t index) {
    const uint32_t variables = l->unit->variables.list.count;
    return index < variables ? &l->unit->variables.list.items[index]
                             : &l->unit->arrays.list.items[index - variables];
}

static Reg key_of(const Lowerer *l, uint32_t index) {
    return ir_text(l->ir, text_of(arena_format(l->ir->arena, "%s%s", symbol_at(l, index)->name,
                                               index < l->unit->variables.list.count ? "" : "(")));
}

void bind_addressed(Lowerer *l) {
    Ir *ir = l->ir;
    for (uint32_t i = 0; i < symbol_count(l); i++) {
        const Reg reg = l->first_variable + i;
        const Type type = ir_register(ir, reg)->type;
        if (!symbol_at(l, i)->is_addressed)
            continue;
        if (PUSH(l->scratch, l->addressed, reg) == 0)
            ir_emit(ir, OP_UNBIND_ALL);
        ir_register(ir, reg)->is_addressed = !type_is_number(type);
        ir_register(ir, reg)->has_escaped |= !type_is_number(type);
        l->lent_count += type_is_number(type);
        if (type_is_number(type))
            APPLY(ir, OP_BIND_NUMBER, key_of(l, i), ir_integer(ir, kind_of_value(l, reg)));
        else
            APPLY(ir, type == TYPE_ARRAY ? OP_BIND_ARRAY : OP_BIND_STRING, reg, key_of(l, i));
        const RecordPart *part = &symbol_at(l, i)->part;
        if (part->leader)
            APPLY(ir, OP_BIND_PART,
                  ir_text(ir, text_of(arena_format(ir->arena, "%s%s", part->leader,
                                                   type == TYPE_ARRAY ? "(" : ""))),
                  ir_integer(ir, part->offset), ir_integer(ir, part->width),
                  ir_integer(ir, part->record_size));
    }
}

static void lend_numbers(Lowerer *l) {
    for (uint32_t slot = 0; slot < l->addressed.count; slot++)
        if (type_is_number(ir_register(l->ir, l->addressed.items[slot])->type))
            APPLY(l->ir, OP_LEND_NUMBER, ir_integer(l->ir, slot), l->addressed.items[slot]);
}

static void take_numbers_back(Lowerer *l) {
    for (uint32_t slot = 0; slot < l->addressed.count; slot++)
        if (type_is_number(ir_register(l->ir, l->addressed.items[slot])->type))
            ir_move(l->ir, l->addressed.items[slot],
                    APPLY(l->ir, OP_LENT_NUMBER, ir_integer(l->ir, slot)));
}

static void offer_symbols(Lowerer *l, bool offers_all) {
    Ir *ir = l->ir;
    ir_emit(ir, OP_WITHDRAW_OFFERS);
    for (uint32_t i = 0; i < symbol_count(l); i++) {
        const Reg reg = l->first_variable + i;
        if (!offers_all && !symbol_at(l, i)->is_common)
            continue;
        if (ir_register(ir, reg)->type == TYPE_ARRAY)
            APPLY(ir, OP_OFFER_ARRAY, reg, key_of(l, i));
        else
            APPLY(ir, symbol_at(l, i)->is_text ? OP_OFFER_TEXT : OP_OFFER_NUMBER, key_of(l, i),
                  reg);
    }
}

static void offer_all(Lowerer *l) {
    offer_symbols(l, true);
}

static void offer_common(Lowerer *l) {
    offer_symbols(l, false);
}

static void offer_definitions(Lowerer *l) {
    Ir *ir = l->ir;
    for (uint32_t i = 0; i < l->unit->definitions.count; i++) {
        const Definition *definition = &l->unit->definitions.items[i];
        const UnitLine *line = &l->unit->lines.items[statement_at(l, definition->statement)->line];
        const Label other = ir_new_label(ir);
        ir_branch(ir, OP_IF_INT_UNEQUAL, ir->definitions[definition->function],
                  ir_integer(ir, definition_mark(l->unit, i)), other);
        APPLY(ir, OP_OFFER_DEFINITION,
              ir_text(ir, text_of(l->unit->functions.items[definition->function].name)),
              ir_integer(ir, line->line.number),
              ir_integer(ir, definition->statement - line->first_statement));
        ir_place(ir, other);
    }
}

static void (*const chore_code[CHORE_COUNT])(Lowerer *l) = {
    [CHORE_CLEAR] = lower_clearing,        [CHORE_LEND] = lend_numbers,
    [CHORE_TAKE_BACK] = take_numbers_back, [CHORE_OFFER_ALL] = offer_all,
    [CHORE_OFFER_COMMON] = offer_common,   [CHORE_OFFER_DEFINITIONS] = offer_definitions};

void do_chore(Lowerer *l, Chore chore) {
    if ((chore == CHORE_LEND || chore == CHORE_TAKE_BACK) && l->lent_count <= MOST_LENT_IN_PLACE) {
        chore_code[chore](l);
        return;
    }
    const Label back = ir_new_label(l->ir);
    hold_temporaries(l);
    call_shared(l, &l->chores[chore], back);
    ir_place(l->ir, back);
}

void finish_chores(Lowerer *l) {
    l->ir->stamp.at = BASALT_NOWHERE;
    for (int chore = 0; chore < CHORE_COUNT; chore++)
        if (l->chores[chore].link) {
            ir_place(l->ir, l->chores[chore].entry);
            chore_code[chore](l);
            ir_switch(l->ir, l->chores[chore].link, l->chores[chore].table, NO_INDEX);
        }
}

void offer_if_named(Lowerer *l, Reg text) {
    Ir *ir = l->ir;
    const Label done = ir_new_label(ir);
    if (ir_is_constant(ir, text) && !basalt_may_name(ir_register(ir, text)->text))
        return;
    hold_temporaries(l);
    if (!ir_is_constant(ir, text))
        ir_branch(ir, OP_IF_INT_EQUAL, APPLY(ir, OP_MAY_NAME, text), ir_integer(ir, 0), done);
    do_chore(l, CHORE_OFFER_ALL);
    ir_place(ir, done);
}
