// A loop can be repeated if it has no branch and loads no array that it stores in. No value in it
// is an overflow, so what the first run stores is right, and the second stores the same.
#include "ir/analysis/effects.h"
#include "ir/analysis/loops.h"
#include "ir/passes/editor.h"
#include "ir/passes/passes.h"

typedef struct Deferrer {
    Ir *ir;
    const uint32_t *use_count, *last_use;
    Reg *renamed;
    Reg is_immoderate, value; // the second is of the last guard, until it is noted
} Deferrer;

static bool loads_from(const Editor *editor, Span loop, Reg array) {
    for (const Instruction *i = &editor->code[loop.first]; i <= &editor->code[loop.last]; i++)
        if (i->operands[0] == array && effects_of(i->op) & LOADS)
            return true;
    return false;
}

static bool is_deferrable(const Editor *editor, const Instruction *guard) {
    const Deferrer *d = editor->client;
    return guard->op == OP_TRY_MODERATE && guard->is_bounded &&
           ir_is_temporary(d->ir, guard->result) && d->use_count[guard->result] == 1 &&
           editor->code[d->last_use[guard->result]].op == OP_SET_SINGLE_AT;
}

static bool can_repeat(const Editor *editor, Span loop) {
    bool has_guard = false;
    for (const Instruction *i = &editor->code[loop.first + 1]; i < &editor->code[loop.last]; i++) {
        has_guard |= is_deferrable(editor, i);
        if (i->op == OP_LABEL           ? editor->cfg.index.is_target[i->target]
            : i->op == OP_SET_SINGLE_AT ? loads_from(editor, loop, i->operands[0])
                                        : !is_deferrable(editor, i) && !op_is_harmless(i->op))
            return false;
    }
    return has_guard && find_counter(&editor->cfg, loop).variable;
}

static bool note_in_place_of_guard(void *client, uint32_t member, Instruction *copy) {
    Deferrer *d = client;
    (void)member;
    if (d->value)
        ir_move(d->ir, d->is_immoderate,
                APPLY(d->ir, OP_OR_IMMODERATE, d->is_immoderate, d->renamed[d->value]));
    d->value = copy->op == OP_TRY_MODERATE ? copy->result : 0;
    if (d->value) {
        copy->op = OP_MOVE;
        copy->target = NO_INDEX;
    }
    return true;
}

static void defer_in_loop(const Editor *editor, Span loop) {
    Deferrer *d = editor->client;
    Ir *ir = d->ir;
    const Label after = ir_new_label(ir);
    Edges saved = {0}; // from a variable to its copy
    insert_before(editor, loop.first);
    for (const Instruction *i = &editor->code[loop.first]; i < &editor->code[loop.last]; i++)
        if (i->result && !ir_is_temporary(ir, i->result)) {
            const Reg start = ir_add_local(ir, ir_register(ir, i->result)->type, "start");
            ir_move(ir, start, i->result);
            PUSH(editor->cfg.arena, saved, (Edge){i->result, start});
        }
    d->is_immoderate = ir_add_local(ir, TYPE_WORD, "is_immoderate");
    ir_move(ir, d->is_immoderate, ir_number(ir, TYPE_WORD, 0));
    copy_loop(editor, loop, d->renamed, note_in_place_of_guard);
    ir_branch(ir, OP_IF_INT_EQUAL, d->is_immoderate, ir_integer(ir, 0), after);
    for (uint32_t i = 0; i < saved.count; i++)
        ir_move(ir, saved.items[i].from, saved.items[i].to);
    ir_branch(ir, OP_ENTER_LOOP, 0, 0, editor->code[loop.first].target);
    insert_before(editor, loop.last + 1);
    ir_place(ir, after);
}

static void defer_in_version(const Editor *editor) {
    const Spans loops = find_inner_loops(&editor->cfg);
    for (uint32_t i = 0; i < loops.count; i++)
        if (can_repeat(editor, loops.items[i]))
            defer_in_loop(editor, loops.items[i]);
}

void defer_moderation_tests(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    edit_each_version(ir, defer_in_version,
                      &(Deferrer){.ir = ir,
                                  .use_count = ir_use_counts(scratch, ir),
                                  .last_use = ir_last_uses(scratch, ir),
                                  .renamed = NEW_ARRAY(scratch, Reg, ir->registers.count)});
    arena_destroy(scratch);
}
