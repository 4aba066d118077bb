// Writes one C function: labels, jumps and the BASIC lines as comments, around expression.c's work.
//
// Where there are several, each returns the number of the entry to go on at, or -1 at the end.
#include "codegen/expression.h"

#include "ir/comparison.h"

enum { LONGEST_CHAIN = 5, MOST_WITHOUT_TABLE = 4, LARGEST_TREE = 16 };

static bool is_alone(const Writer *w) {
    return w->procedure || w->e->layout.parts.count == 1;
}

static const char *leave_with(Writer *w, long entry) {
    if (!w->has_locals)
        return arena_format(w->arena, "return %ld;", entry);
    w->leaves = true;
    return arena_format(w->arena, "{ entry = %ld; goto leave; }", entry);
}

static const char *jump_to(Writer *w, Label label) {
    const Layout *layout = &w->e->layout;
    if (layout->part_of_label[label] != w->part)
        return leave_with(w, layout->entry_of_label[label]);
    return arena_format(w->arena, "goto %s;", label_name(w->e, label));
}

static void close_blocks(Writer *w, Label label) {
    for (int i = 0; i < w->e->blocks.ending_at[label]; i++) {
        if (w->ends_in_label)
            write_line(w, ";");
        w->open_blocks--;
        write_line(w, "}");
    }
}

static void open_block(Writer *w, Instruction branch) {
    branch.op = opposite_branch(branch.op);
    const Expression condition = apply_operation(w, &branch);
    settle_waiting(w);
    write_line(w, "if (%s) {", condition.text);
    w->open_blocks++;
}

static void write_label(Writer *w, Label label) {
    close_blocks(w, label);
    const Unit *unit = w->e->ir->unit;
    const uint32_t statement = w->e->ir->labels.items[label];
    const uint32_t line = statement == NO_INDEX ? NO_INDEX : unit->statements.items[statement].line;
    const bool starts_line =
        line != NO_INDEX && unit->lines.items[line].first_statement == statement;
    if (starts_line) {
        buffer_format(w->arena, &w->body, "\n%*s%s\n", 4 * (int)(w->open_blocks + 1), "",
                      c_comment(w->arena, unit->lines.items[line].line.text));
    }
    if (w->e->blocks.has_goto[label] ||
        (!is_alone(w) && w->e->layout.entry_of_label[label] != NO_INDEX)) {
        buffer_format(w->arena, &w->body, "%s:\n", label_name(w->e, label));
        w->ends_in_label = true;
    }
    if (w->e->options.counts_rounds && w->e->blocks.starts_loop[label] && !w->procedure) {
        write_line(w, "basalt_count_round(&rounds);");
        w->counts_rounds = true;
    }
}

// A `switch` cannot say that its default is rare, and GCC would test for that first.
static void write_chain(Writer *w, const Case *cases, uint32_t count, Label otherwise) {
    for (uint32_t i = 0; i < count; i++)
        write_line(w, i + 1 < count ? "if (key == %lld) %s" : "if (BASALT_LIKELY(key == %lld)) %s",
                   (long long)cases[i].value, jump_to(w, cases[i].label));
    write_line(w, "%s", jump_to(w, otherwise));
}

static void write_cases(Writer *w, const char *value, const Case *cases, uint32_t count,
                        Label otherwise) {
    if (otherwise == NO_INDEX && count > 0)
        otherwise = cases[--count].label;
    write_line(w, "switch (%s) {", value);
    for (uint32_t i = 0; i < count; i++)
        write_line(w, "case %lld: %s", (long long)cases[i].value, jump_to(w, cases[i].label));
    write_line(w, "default: %s",
               otherwise != NO_INDEX ? jump_to(w, otherwise)
               : is_alone(w)         ? "return;"
                                     : "return -1;");
    write_line(w, "}");
}

// Splits at the middle case until GCC makes no jump table of them. Some processors predict a
// table's one jump so much worse than a few comparisons that a loop of ON … GOSUB takes twice as
// long.
static void write_tree(Writer *w, const Case *cases, uint32_t count, Label otherwise) {
    if (count <= MOST_WITHOUT_TABLE) {
        write_cases(w, "key", cases, count, otherwise);
        return;
    }
    const uint32_t half = count / 2;
    write_line(w, "if (key == %lld) %s", (long long)cases[half].value,
               jump_to(w, cases[half].label));
    write_line(w, "if (key < %lld) {", (long long)cases[half].value);
    w->open_blocks++;
    write_tree(w, cases, half, otherwise);
    w->open_blocks--;
    write_line(w, "}");
    write_tree(w, cases + half + 1, count - half - 1, otherwise);
}

static void write_switch(Writer *w, const Instruction *choice) {
    const Ir *ir = w->e->ir;
    const Cases *cases = &ir->tables.items[choice->table];
    const Expression value = take_operand(w, choice->operands[0], TYPE_INT);
    settle_waiting(w);
    const bool is_hot = choice->region &&
                        choice->operands[0] != ir->regions.items[choice->region].way_out,
               is_chain = choice->is_cold && cases->count > 0 && cases->count <= LONGEST_CHAIN,
               is_tree =
                   is_hot && cases->count > MOST_WITHOUT_TABLE && cases->count <= LARGEST_TREE;
    if (!is_chain && !is_tree) {
        write_cases(w, value.text, cases->items, cases->count, choice->target);
        return;
    }
    write_line(w, "{");
    w->open_blocks++;
    write_line(w, "const int64_t key = %s;", value.text);
    (is_chain ? write_chain : write_tree)(w, cases->items, cases->count, choice->target);
    w->open_blocks--;
    write_line(w, "}");
}

static void keep_views(Writer *w, const Instruction *instruction) {
    const Reg first = instruction->operands[0];
    if (operation(instruction->op)->form == FORM_CONTROL && instruction->op != OP_MOVE) {
        for (uint32_t i = 0; i < w->stale_views.count; i++)
            write_line(w, "%s", refresh_view(w->e, w->stale_views.items[i]));
        w->stale_views.count = 0;
    }
    if (has_view(w->e, first))
        indexes_add(w->arena, &w->stale_views, first);
}

static void announce_region(Writer *w, uint32_t region) {
    if (!w->procedure && region != w->region)
        write_line(w, "/* %s */",
                   !region ? "The general version, which assumes nothing."
                   : w->e->ir->regions.items[region].is_fallback
                       ? "The careful version of the loop, for when the fast one has failed."
                       : "A fast version of the loop, after the checks of all that it assumes.");
}

static void enter_region(Writer *w, const Instruction *first) {
    const Code *code = &w->e->ir->code;
    const Instruction *end = code->items + ir_region_end(code, (uint32_t)(first - code->items));
    take_pointers(w, first, end);
    take_strings(w, first, end);
}

static void write_instruction(Writer *w, const Instruction *instruction) {
    keep_views(w, instruction);
    const bool enters_region =
        instruction->region && instruction->region != w->region && !w->procedure;
    const bool ended_in_label = w->ends_in_label;
    announce_region(w, instruction->region);
    w->ends_in_label = ended_in_label;
    w->region = instruction->region;
    const Form form = operation(instruction->op)->form;
    w->at = instruction->at >= 0 ? instruction->at : w->at;
    publish_known_strings(w, instruction);
    switch (instruction->op) {
    case OP_LABEL:
        write_label(w, instruction->target);
        if (enters_region)
            enter_region(w, instruction);
        return;
    case OP_JUMP:
    case OP_ENTER_LOOP: write_line(w, "%s", jump_to(w, instruction->target)); return;
    case OP_SWITCH: write_switch(w, instruction); return;
    case OP_ATTEMPT: write_attempt(w, instruction); return;
    case OP_CALL: write_call(w, instruction); return;
    case OP_LEAVE: write_leave(w); return;
    case OP_PASS_NUMBER:
    case OP_PASS_TEXT:
    case OP_PASS_STRING:
    case OP_PASS_ARRAY: pass_argument(w, instruction); return;
    case OP_START: return;
    case OP_END: write_line(w, is_alone(w) ? "return;" : "return -1;"); return;
    case OP_OPEN_SCREEN:
        // A function's caller owns the terminal.
        write_line(w, "basalt_open_screen(rt, %s);",
                   w->e->options.entry ? "NULL" : "basalt_terminal_screen()");
        return;
    default: break;
    }
    if (w->e->blocks.opens[instruction - w->e->ir->code.items]) {
        open_block(w, *instruction);
        return;
    }
    const Expression value = apply_operation(w, instruction);
    if (instruction->target == NO_INDEX) {
        deliver(w, instruction, value);
        refresh_known_strings(w, instruction);
        if (form == FORM_FINAL && w->procedure)
            write_leave(w);
        else if (form == FORM_FINAL && !is_alone(w))
            write_line(w, "return -1;");
        return;
    }
    settle_waiting(w);
    write_line(w, instruction->is_cold ? "if (BASALT_RARELY(%s)) %s" : "if (%s) %s", value.text,
               jump_to(w, instruction->target));
    if (form == FORM_GUARD)
        write_through(w, instruction->result);
}

// Whether the local stands for a member of the state, rather than living only in this function.
static bool is_shared(const Writer *w, Reg reg) {
    const Register *info = ir_register(w->e->ir, reg);
    if (info->storage == STORAGE_TEMPORARY || info->is_local)
        return false;
    return !is_alone(w) || info->is_observed;
}

static void write_way_out(Writer *w) {
    w->at = BASALT_NOWHERE;
    buffer_format(w->arena, &w->body, "\nleave:\n");
    for (uint32_t i = 0; i < w->locals.count; i++) {
        const Reg reg = w->locals.items[i];
        if (is_shared(w, reg) && (w->e->usage[reg] & USAGE_WRITTEN))
            write_line(w, "state->%s = %s;", state_member(w->e, reg), register_name(w->e, reg));
    }
    write_line(w, "return entry;");
}

static void declare_storage(Writer *w) {
    for (uint32_t i = 0; i < w->locals.count; i++)
        w->uses_state |= is_shared(w, w->locals.items[i]);
    if (w->uses_state)
        write_line(w, "BasState *const state = storage->numbers;");
    if (w->uses_strings)
        write_line(w, "BasaltString *const strings = storage->strings;");
    if (w->uses_arrays)
        write_line(w, "BasaltArray *const arrays = storage->arrays;");
    if (w->counts_rounds)
        write_line(w, "uint32_t rounds = 0;");
    declare_pointers(w);
    declare_known_strings(w);
    write_line(w, "(void)rt, (void)storage;");
}

static void declare_locals(Writer *w) {
    Emitter *e = w->e;
    for (uint32_t i = 0; i < w->locals.count; i++) {
        const Reg reg = w->locals.items[i];
        const Type type = ir_register(e->ir, reg)->type;
        if (w->procedure && indexes_contain(&w->procedure->parameters, reg))
            continue;
        const char *first = type == TYPE_MIXED ? "{{0}, 0}" : type == TYPE_TEXT ? "{NULL, 0}" : "0";
        write_line(w, "%s %s = %s%s;", c_type(type), register_name(e, reg),
                   is_shared(w, reg) ? "state->" : "",
                   is_shared(w, reg) ? state_member(e, reg) : first);
    }
    for (uint32_t i = 0; i < w->locals.count; i++) {
        if (!(e->usage[w->locals.items[i]] & USAGE_READ))
            write_line(w, "(void)%s;", register_name(e, w->locals.items[i]));
        e->usage[w->locals.items[i]] = 0;
    }
}

static void write_entries(Writer *w, const Indexes *entries) {
    write_line(w, "switch (entry) {");
    for (uint32_t i = 0; i + 1 < entries->count; i++)
        write_line(w, "case %u: %s", w->e->layout.entry_of_label[entries->items[i]],
                   jump_to(w, entries->items[i]));
    write_line(w, "default: %s", jump_to(w, entries->items[entries->count - 1]));
    write_line(w, "}");
}

static void write_body(Writer *w, const Part *part) {
    for (uint32_t i = 0; i < part->instructions.count; i++)
        write_instruction(w, &w->e->ir->code.items[part->instructions.items[i]]);
}

// The declarations are written last, since the body shows what they must be.
static void finish_function(Writer *w, const Part *part, const char *head, Buffer *out) {
    Arena *arena = w->e->arena;
    const Buffer body = w->body;
    w->body = (Buffer){0};
    w->at = BASALT_NOWHERE;
    if (!w->procedure)
        declare_storage(w);
    declare_locals(w);
    if (!is_alone(w))
        write_entries(w, &part->entries);
    buffer_format(arena, out, "%s {\n", head);
    buffer_add(arena, out, w->body.items, w->body.count);
    buffer_add(arena, out, body.items, body.count);
    buffer_format(arena, out, "}\n\n");
    arena_destroy(w->arena);
}

void emit_procedure(Emitter *e, const Part *part, Buffer *out) {
    Writer w = {.e = e,
                .arena = arena_beside(e->arena),
                .part = NO_INDEX,
                .prefix = "bas_",
                .procedure = e->ir->regions.items[part->region].procedure,
                .has_locals = true,
                .at = BASALT_NOWHERE};
    // They count as set, so that any which the body does not read is cast to void.
    for (uint32_t i = 0; i < w.procedure->parameters.count; i++) {
        PUSH(w.arena, w.locals, w.procedure->parameters.items[i]);
        e->usage[w.procedure->parameters.items[i]] = USAGE_WRITTEN;
    }
    write_body(&w, part);
    finish_function(&w, part, procedure_head(e, part->region), out);
}

void emit_part(Emitter *e, uint32_t index, Buffer *out) {
    const Part *part = &e->layout.parts.items[index];
    Writer w = {.e = e,
                .arena = arena_beside(e->arena),
                .part = index,
                .prefix = "",
                .has_locals = part->has_locals,
                .at = BASALT_NOWHERE};
    write_body(&w, part);
    if (w.leaves)
        write_way_out(&w);
    else if (!is_alone(&w)) // GCC wants one even in a loop that only an error ends
        write_line(&w, "return -1;");
    finish_function(&w, part,
                    is_alone(&w)
                        ? "static void bas_run(BasaltRuntime *rt, const BasaltStorage *storage)"
                        : arena_format(w.arena,
                                       "static int bas_part_%u(BasaltRuntime *rt, const "
                                       "BasaltStorage *storage, int entry)",
                                       index),
                    out);
}
