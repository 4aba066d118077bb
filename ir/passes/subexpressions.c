#include "ir/passes/passes.h"

#include "ir/access.h"
#include "ir/analysis/dataflow.h"
#include "ir/analysis/effects.h"
#include "ir/analysis/interval.h"
#include "ir/analysis/loops.h"
#include "ir/passes/editor.h"

#include <string.h>

enum { MOST_VALUES = 256, BUCKET_COUNT = 256 };

typedef struct ValueSet {
    uint64_t words[MOST_VALUES / 64];
} ValueSet;

// An operation on variables, constants and earlier values.
typedef struct Value {
    Instruction form;             // with 0 for each operand that is a value
    uint32_t parts[MAX_OPERANDS]; // those values, plus one
    uint32_t occurrences;
    uint32_t older; // in its bucket, plus one
    uint32_t bit;   // in a ValueSet, plus one; 0 unless it is repeated
    Reg holder;     // the variable that carries it past labels
    Reg current;    // the register that has had it since the last label
} Value;

typedef struct Occurrence {
    uint32_t value; // plus one
    ValueSet killed, available,
        peeked;      // the last are loaded ahead, before the loop that starts here
    ValueSet needed; // in their holders, afterwards
    bool is_redundant;
    Reg source; // of a redundant one; 0 for its holder
    uint32_t before,
        after; // for a counter's step: an element, plus one, and what it is then called
} Occurrence;

// A register that values are made of, as one of them uses it.
typedef struct Ingredient {
    const Instruction *form;
    int operand;
    ValueSet dependants, readers; // the second have it as their own operand
} Ingredient;

typedef VECTOR(Ingredient) Ingredients;

typedef struct Eliminator {
    const Editor *editor;
    VECTOR(Value) values;
    uint32_t buckets[BUCKET_COUNT]; // the newest value of each, plus one
    Occurrence *at;                 // by instruction, from the first
    uint32_t *definition;           // by temporary
    Reg *alias;                     // by temporary
} Eliminator;

static bool set_has(const ValueSet *set, const Value *value) {
    return value && value->bit && set->words[(value->bit - 1) / 64] >> (value->bit - 1) % 64 & 1;
}

static void set_put(ValueSet *set, const Value *value, bool is_member) {
    if (value && value->bit && set_has(set, value) != is_member)
        set->words[(value->bit - 1) / 64] ^= UINT64_C(1) << (value->bit - 1) % 64;
}

static Occurrence *occurrence(const Eliminator *e, uint32_t index) {
    return &e->at[index - e->editor->cfg.span.first];
}

static Value *value_at(const Eliminator *e, uint32_t index) {
    return occurrence(e, index)->value ? &e->values.items[occurrence(e, index)->value - 1] : NULL;
}

// It changes at most a temporary.
static bool is_inert(const Ir *ir, const Instruction *change) {
    return ir_is_temporary(ir, change->result) ? !op_has_effect(change->op)
                                               : change->op == OP_LABEL;
}

static bool kills(const Eliminator *e, const Instruction *change, const Value *value) {
    if (is_inert(e->editor->ir, change))
        return false;
    for (int k = 0; k < MAX_OPERANDS; k++)
        if (value->parts[k] ? kills(e, change, &e->values.items[value->parts[k] - 1])
                            : may_affect(e->editor->ir, change, &value->form, k))
            return true;
    return false;
}

// The value, plus one, that a temporary still stands for at `use`; or 0.
static uint32_t value_of_temporary(const Eliminator *e, Reg temporary, uint32_t use) {
    const Value *value = value_at(e, e->definition[temporary]);
    for (uint32_t i = e->definition[temporary] + 1; value && i < use; i++)
        if (kills(e, &e->editor->code[i], value))
            return 0;
    return occurrence(e, e->definition[temporary])->value;
}

// A store makes the value that a load would give.
static uint32_t number_value(Eliminator *e, uint32_t index) {
    const Ir *ir = e->editor->ir;
    Value value = {.form = e->editor->code[index]};
    if (load_for_store(value.form.op) != OP_MOVE)
        value.form = (Instruction){.op = load_for_store(value.form.op),
                                   .operands = {value.form.operands[0], value.form.operands[1]}};
    const Operation *info = operation(value.form.op);
    if (info->form == FORM_CONTROL || op_compares_and_jumps(value.form.op) ||
        op_has_effect(value.form.op) || effects_of(value.form.op) & IS_VOLATILE ||
        !value.form.operands[0])
        return 0;
    for (int k = 0; k < MAX_OPERANDS; k++)
        if (ir_is_temporary(ir, value.form.operands[k]) &&
            (value.parts[k] = value_of_temporary(e, value.form.operands[k], index)))
            value.form.operands[k] = 0;
    uint32_t
        *newest =
            &e->buckets[(value.form.op * 31U + value.parts[0] * 7 + value.parts[1]) % BUCKET_COUNT],
        number = *newest - 1;
    while (number != NO_INDEX &&
           (memcmp(e->values.items[number].parts, value.parts, sizeof value.parts) != 0 ||
            !ir_is_same_operation(ir, &e->values.items[number].form, &value.form)))
        number = e->values.items[number].older - 1;
    if (number == NO_INDEX) {
        value.older = *newest;
        number = PUSH(e->editor->cfg.arena, e->values, value);
        *newest = number + 1;
    }
    e->values.items[number].occurrences++;
    return number + 1;
}

static void add_ingredients(const Eliminator *e, Ingredients *all, const Value *whole,
                            const Value *part) {
    for (int k = 0; k < MAX_OPERANDS; k++) {
        const Reg reg = part->form.operands[k];
        if (part->parts[k])
            add_ingredients(e, all, whole, &e->values.items[part->parts[k] - 1]);
        if (!reg || ir_register(e->editor->ir, reg)->storage == STORAGE_CONSTANT)
            continue;
        uint32_t i = 0;
        while (i < all->count &&
               (all->items[i].form->operands[all->items[i].operand] != reg ||
                (effects_of(all->items[i].form->op) ^ effects_of(part->form.op)) & LOADS))
            i++;
        if (i == all->count)
            PUSH(e->editor->cfg.arena, *all, (Ingredient){.form = &part->form, .operand = k});
        set_put(&all->items[i].dependants, whole, true);
        if (part == whole)
            set_put(&all->items[i].readers, whole, true);
    }
}

// As `kills`, for all the values at once.
static void find_killed(const Eliminator *e, const Ingredients *all, uint32_t index) {
    const Ir *ir = e->editor->ir;
    const Instruction *change = &e->editor->code[index];
    const bool is_quiet = is_inert(ir, change);
    for (const Ingredient *i = all->items; i && i < all->items + all->count; i++) {
        const bool is_result = i->form->operands[i->operand] == change->result;
        if (!is_result && (is_quiet || !may_affect(ir, change, i->form, i->operand)))
            continue;
        for (size_t k = 0; k < COUNT_OF(i->readers.words); k++)
            occurrence(e, index)->killed.words[k] |=
                (is_quiet ? i->readers : i->dependants).words[k];
    }
}

static void find_values(Eliminator *e) {
    const Span span = e->editor->cfg.span;
    Ingredients ingredients = {0};
    for (uint32_t i = span.first; i <= span.last; i++) {
        occurrence(e, i)->value = number_value(e, i);
        e->definition[e->editor->code[i].result] = i;
    }
    for (uint32_t number = 0, bits = 0; number < e->values.count && bits < MOST_VALUES; number++) {
        Value *value = &e->values.items[number];
        value->bit = value->occurrences > 1 || is_element_load(value->form.op) ? ++bits : 0;
        if (value->bit)
            add_ingredients(e, &ingredients, value, value);
    }
    for (uint32_t i = span.first; i <= span.last; i++)
        find_killed(e, &ingredients, i);
}

static bool follow_available(const Dataflow *flow, uint32_t index, bool jumps, void *state) {
    const Eliminator *e = flow->client;
    Occurrence *here = occurrence(e, index);
    ValueSet *available = state;
    const Value *value = jumps ? NULL : value_at(e, index);
    here->available = *available;
    set_put(available, value, true);
    for (size_t i = 0; i < COUNT_OF(available->words) && !jumps; i++)
        available->words[i] =
            (available->words[i] & ~here->killed.words[i]) | here[1].peeked.words[i];
    if (load_for_store(e->editor->code[index].op) != OP_MOVE)
        set_put(available, value, true);
    if (here->before && !jumps)
        set_put(available, &e->values.items[here->after - 1],
                set_has(&here->available, &e->values.items[here->before - 1]));
    return true;
}

static void find_available(Eliminator *e) {
    const Cfg *cfg = &e->editor->cfg;
    dataflow_solve(&(Dataflow){.cfg = cfg,
                               .state_size = sizeof(ValueSet),
                               .client = e,
                               .step = follow_available,
                               .join = join_by_intersection},
                   cfg->span.first, &(ValueSet){{0}});
}

// The check of the element's subscripts, if it can be loaded ahead; or NULL.
static const Value *offset_of(const Eliminator *e, const Value *element) {
    const AccessOps *ops = element ? access_ops_with(element->form.op) : NULL;
    const Value *offset = ops && ops->peek != OP_MOVE && element->parts[1]
                              ? &e->values.items[element->parts[1] - 1]
                              : NULL;
    return offset && (offset->form.op == OP_OFFSET1 || offset->form.op == OP_OFFSET2) ? offset
                                                                                      : NULL;
}

static bool is_invariant(const Eliminator *e, Span loop, const Value *offset, int k) {
    const Reg subscript = offset->form.operands[k];
    return !offset->parts[k] && !ir_is_temporary(e->editor->ir, subscript) &&
           !loop_may_change(&e->editor->cfg, loop, subscript);
}

// The element, plus one, that a(i, j) is once the loop's last step has raised j: a(i, j - 1). Or 0.
static uint32_t renamed_by_step(const Eliminator *e, Span loop, const Value *element) {
    const Ir *ir = e->editor->ir;
    const Instruction *step = &e->editor->code[loop.last - 1];
    const Value *offset = offset_of(e, element);
    const int last = offset->form.op == OP_OFFSET2 ? 2 : 1;
    if (step->result != offset->form.operands[last] || step->operands[0] != step->result ||
        (last == 2 && !is_invariant(e, loop, offset, 1)))
        return 0;
    for (uint32_t i = loop.first; i < loop.last; i++) {
        const Value *other = offset_of(e, value_at(e, i));
        const Instruction *back =
            other && other->parts[last] ? &e->values.items[other->parts[last] - 1].form : NULL;
        if (back && back->operands[0] == step->result && constant_step(ir, back) &&
            constant_step(ir, back) == -constant_step(ir, step) &&
            other->form.op == offset->form.op &&
            other->form.operands[0] == offset->form.operands[0] &&
            value_at(e, i)->form.op == element->form.op &&
            (last == 1 || ir_is_same(ir, other->form.operands[1], offset->form.operands[1])))
            return occurrence(e, i)->value;
    }
    return 0;
}

// An element that one iteration leaves for the next lacks only a load before the first.
static bool choose_peeks(const Eliminator *e) {
    const Spans loops = find_inner_loops(&e->editor->cfg);
    bool has_any = false;
    for (const Span *loop = loops.items; loop && loop < loops.items + loops.count; loop++)
        for (uint32_t i = loop->first; i < loop->last; i++) {
            Occurrence *step = occurrence(e, loop->last - 1);
            const Value *element = value_at(e, i), *offset = op_stores_number(e->editor->code[i].op)
                                                                 ? offset_of(e, element)
                                                                 : NULL;
            if (!offset || !set_has(&step->available, element))
                continue;
            if (!step->before && (step->after = renamed_by_step(e, *loop, element))) {
                step->before = occurrence(e, i)->value;
                element = &e->values.items[step->after - 1];
            } else if (!is_invariant(e, *loop, offset, 1) || !is_invariant(e, *loop, offset, 2)) {
                continue;
            }
            set_put(&occurrence(e, loop->first)->peeked, element, true);
            has_any = true;
        }
    return has_any;
}

// Those that a register has: all of them, or those that `reg` has.
static void forget_values(const Eliminator *e, Indexes *held, bool forgets_all, Reg reg) {
    uint32_t kept = 0;
    for (uint32_t k = 0; k < held->count; k++) {
        Value *value = &e->values.items[held->items[k]];
        if (forgets_all || value->current == reg)
            value->current = 0;
        else
            held->items[kept++] = held->items[k];
    }
    held->count = kept;
}

static void find_redundant(const Eliminator *e) {
    Indexes held = {0};
    for (uint32_t i = e->editor->cfg.span.first; i <= e->editor->cfg.span.last; i++) {
        const Instruction *instruction = &e->editor->code[i];
        const Op op = instruction->op;
        Occurrence *here = occurrence(e, i);
        Value *value = value_at(e, i);
        if (set_has(&here->available, value) && !op_has_effect(op) &&
            operation(op)->result != TYPE_TEXT) {
            here->source = value->current;
            here->is_redundant = value->current || !instruction->result || is_element_load(op);
        }
        const bool is_joined =
            op == OP_LABEL && e->editor->cfg.index.is_target[instruction->target];
        if (is_joined || !ir_is_temporary(e->editor->ir, instruction->result))
            forget_values(e, &held, is_joined, instruction->result);
        if (value && !here->source) {
            value->current = op_has_effect(op) ? instruction->operands[2] : instruction->result;
            PUSH(e->editor->cfg.arena, held, here->value - 1);
        }
    }
}

static bool follow_needed(const Dataflow *flow, uint32_t index, bool jumps, void *state) {
    const Eliminator *e = flow->client;
    Occurrence *here = occurrence(e, index);
    ValueSet *needed = state;
    (void)jumps;
    for (size_t i = 0; i < COUNT_OF(needed->words) && e->editor->code[index].target == NO_INDEX;
         i++)
        needed->words[i] &= ~here[1].peeked.words[i];
    here->needed = *needed;
    if (here->before)
        set_put(needed, &e->values.items[here->before - 1], true);
    if (!here->source)
        set_put(needed, value_at(e, index), here->is_redundant && e->editor->code[index].result);
    return true;
}

static Reg holder_of(const Eliminator *e, Value *element) {
    if (!element->holder)
        element->holder = add_element_variable(e->editor->ir, element->form.op);
    return element->holder;
}

static void write_peeks(const Eliminator *e, uint32_t header) {
    Ir *ir = e->editor->ir;
    for (Value *element = e->values.items; element && element < e->values.items + e->values.count;
         element++) {
        if (!set_has(&occurrence(e, header)->peeked, element))
            continue;
        const Value *offset = offset_of(e, element);
        Reg place[MAX_OPERANDS] = {offset->form.operands[0]};
        insert_before(e->editor, header);
        for (int k = 1; k <= 2; k++) {
            const Instruction *sum =
                offset->parts[k] ? &e->values.items[offset->parts[k] - 1].form : NULL;
            place[k] = sum ? APPLY(ir, interval_family(sum->op), sum->operands[0], sum->operands[1])
                       : offset->form.operands[k] ? offset->form.operands[k]
                                                  : ir_integer(ir, 0);
        }
        ir_move(ir, holder_of(e, element),
                ir_apply(ir, access_ops_with(element->form.op)->peek, place));
    }
}

static void rewrite(const Eliminator *e, uint32_t index) {
    Ir *ir = e->editor->ir;
    Instruction *instruction = &e->editor->code[index];
    const Occurrence *here = occurrence(e, index);
    const Reg result = instruction->result;
    for (int k = 0; k < MAX_OPERANDS; k++)
        if (e->alias[instruction->operands[k]])
            instruction->operands[k] = e->alias[instruction->operands[k]];
    if (instruction->op == OP_LABEL)
        write_peeks(e, index);
    if (here->before) {
        insert_before(e->editor, index);
        ir_move(ir, holder_of(e, &e->values.items[here->after - 1]),
                holder_of(e, &e->values.items[here->before - 1]));
    }
    if (here->is_redundant) {
        const Reg source = e->alias[here->source]    ? e->alias[here->source]
                           : here->source || !result ? here->source
                                                     : holder_of(e, value_at(e, index));
        delete_instruction(instruction);
        if (ir_is_temporary(ir, result) && ir_register(ir, source)->storage <= STORAGE_TEMPORARY &&
            ir_register(ir, source)->type == ir_register(ir, result)->type)
            e->alias[result] = source;
        else
            instruction->result = result, instruction->operands[0] = source;
    } else if (set_has(&here->needed, value_at(e, index))) {
        insert_before(e->editor, index + 1);
        ir_emit(ir, OP_MOVE)->operands[0] = result ? result : stored_value(instruction);
        ir->code.items[ir->code.count - 1].result = holder_of(e, value_at(e, index));
    }
}

static void eliminate_in_version(const Editor *editor) {
    const Cfg *cfg = &editor->cfg;
    Eliminator e = *(const Eliminator *)editor->client;
    e.editor = editor;
    e.at = NEW_ARRAY(cfg->arena, Occurrence, cfg->span.last - cfg->span.first + 2);
    find_values(&e);
    find_available(&e);
    if (choose_peeks(&e))
        find_available(&e);
    find_redundant(&e);
    dataflow_solve(&(Dataflow){.cfg = cfg,
                               .is_backward = true,
                               .state_size = sizeof(ValueSet),
                               .client = &e,
                               .step = follow_needed,
                               .join = join_by_union},
                   cfg->span.first, NULL);
    for (uint32_t i = cfg->span.first; i <= cfg->span.last; i++)
        rewrite(&e, i);
}

void eliminate_subexpressions(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    edit_each_version(ir, eliminate_in_version,
                      &(Eliminator){.definition = NEW_ARRAY(scratch, uint32_t, ir->registers.count),
                                    .alias = NEW_ARRAY(scratch, Reg, ir->registers.count)});
    arena_destroy(scratch);
}
