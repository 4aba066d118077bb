#include "ir/passes/editor.h"

void insert_before(const Editor *editor, uint32_t index) {
    editor->ir->stamp =
        ir_stamp_of(&editor->code[index < editor->cfg.span.last ? index : editor->cfg.span.last]);
    PUSH(editor->ir->arena, *editor->insertions, (Edge){index, editor->ir->code.count});
}

void edit_each_version(Ir *ir, void (*edit)(const Editor *editor), void *client) {
    Arena *scratch = arena_beside(ir->arena);
    CodeIndex index = index_code(scratch, ir);
    const Code code = ir_set_code_aside(scratch, ir);
    Edges insertions = {0};
    index.code = code.items;
    for (uint32_t first = 0; first < code.count; first = ir_region_end(&code, first)) {
        if (!code.items[first].region)
            continue;
        Arena *arena = arena_beside(scratch);
        const Span span = {first, ir_region_end(&code, first) - 1};
        edit(&(Editor){cfg_build(arena, index, span, (CfgOptions){.has_dominators = true}), ir,
                       code.items, client, &insertions});
        arena_destroy(arena);
    }
    const Code inserted = ir_set_code_aside(scratch, ir);
    PUSH(ir->arena, insertions, (Edge){NO_INDEX, inserted.count});
    const Edge *next = insertions.items;
    for (uint32_t i = 0; i < code.count; i++) {
        for (; next->from == i; next++)
            ir_keep_code(ir, &inserted, next->to, next[1].to);
        if (code.items[i].op != OP_MOVE || code.items[i].result)
            PUSH(ir->arena, ir->code, code.items[i]);
    }
    arena_destroy(scratch);
}

void copy_loop(const Editor *editor, Span loop, Reg *renamed, Rewrite *rewrite) {
    Ir *ir = editor->ir;
    const Instruction *members = &editor->code[loop.first];
    const uint32_t count = loop.last - loop.first + 1, *position = editor->cfg.index.position;
    Label *labels = NEW_ARRAY(editor->cfg.arena, Label, count);
    for (uint32_t i = 0; i < count; i++)
        if (members[i].op == OP_LABEL)
            labels[i] = ir_copy_label(ir, members[i].target);
    for (uint32_t i = 0; i < count; i++) {
        Instruction copy = members[i];
        if (!rewrite(editor->client, i, &copy))
            continue;
        for (int k = 0; k < MAX_OPERANDS; k++)
            if (ir_is_temporary(ir, copy.operands[k]))
                copy.operands[k] = renamed[copy.operands[k]];
        if (ir_is_temporary(ir, copy.result))
            copy.result = renamed[members[i].result] =
                ir_add_register(ir, ir_register(ir, copy.result)->type, STORAGE_TEMPORARY, NULL);
        if (copy.target != NO_INDEX && position[copy.target] - loop.first < count)
            copy.target = labels[position[copy.target] - loop.first];
        PUSH(ir->arena, ir->code, copy);
    }
}
