#include "codegen/expression.h"

#include "support/ascii.h"

// Far below the 256 levels of brackets that clang takes.
enum { DEEPEST_EXPRESSION = 16 };

static void write_line_directive(Writer *w, BasaltAt at) {
    const Line *line = &ir_line_at(w->e->ir, at)->line;
    if (line->file)
        buffer_format(w->arena, &w->body, "#line %u %s\n", line->row,
                      c_string(w->arena, text_of(line->file)));
}

void write_line(Writer *w, const char *format, ...) {
    if (w->e->options.is_for_debugger && w->at >= 0)
        write_line_directive(w, w->at);
    va_list arguments;
    va_start(arguments, format);
    for (uint32_t i = 0; i <= w->open_blocks; i++)
        buffer_add(w->arena, &w->body, "    ", 4);
    w->ends_in_label = false;
    buffer_vformat(w->arena, &w->body, format, arguments);
    buffer_add(w->arena, &w->body, "\n", 1);
    va_end(arguments);
}

// How a numeric variable or temporary is spelt here.
static const char *spell(Writer *w, Reg reg, Usage usage) {
    Emitter *e = w->e;
    if (ir_register(e->ir, reg)->is_static)
        return register_name(e, reg);
    if (!w->has_locals && !ir_is_temporary(e->ir, reg)) {
        w->uses_state = true;
        return arena_format(w->arena, "state->%s", state_member(e, reg));
    }
    if (!e->usage[reg])
        PUSH(w->arena, w->locals, reg);
    e->usage[reg] = (uint8_t)(e->usage[reg] | usage);
    return register_name(e, reg);
}

static const char *spell_text_constant(Writer *w, BasaltText text) {
    return arena_format(w->arena, "BASALT_TEXT(%s)", text_bytes(w->e, text));
}

static Expression remove_waiting(Writer *w, uint32_t index) {
    const Expression found = w->waiting.items[index];
    memmove(&w->waiting.items[index], &w->waiting.items[index + 1],
            (--w->waiting.count - index) * sizeof found);
    return found;
}

Expression take_operand(Writer *w, Reg reg, Type wanted) {
    const Register *info = ir_register(w->e->ir, reg);
    for (uint32_t i = w->waiting.count; i-- > 0;)
        if (w->waiting.items[i].temporary == reg)
            return remove_waiting(w, i);
    Expression operand = {.is_narrow =
                              info->type == TYPE_WORD || info->storage == STORAGE_CONSTANT};
    if (info->type == TYPE_SERVICE) {
        operand = take_request(w, info->name);
    } else if (info->storage == STORAGE_CONSTANT) {
        operand.text =
            info->type == TYPE_TEXT ? spell_text_constant(w, info->text) : c_number(w->arena, info);
        operand.is_compound = operand.text[0] == '-';
    } else if (info->type == TYPE_STRING && wanted == TYPE_TEXT && spell_known_string(w, reg)) {
        operand.text = arena_format(w->arena, "%s.text", spell_known_string(w, reg));
    } else if (info->type == TYPE_STRING) {
        w->uses_strings = true;
        operand.text =
            arena_format(w->arena, wanted == TYPE_TEXT ? "%sstrings[%s].text" : "&%sstrings[%s]",
                         w->prefix, register_name(w->e, reg));
    } else if (info->type == TYPE_ARRAY) {
        w->uses_arrays = true;
        operand.text = arena_format(w->arena, "&%sarrays[%s]", w->prefix, register_name(w->e, reg));
    } else {
        operand.text = spell(w, reg, USAGE_READ);
    }
    return operand;
}

static const char *enclosed(const Writer *w, const Expression *operand) {
    return operand->is_compound ? arena_format(w->arena, "(%s)", operand->text) : operand->text;
}

// Inlined handling of strings, pixels and the like is most of a C compiler's work in a large
// program.
static const char *callee(Writer *w, Op op) {
    const Operation *info = operation(op);
    bool is_bulky = info->result == TYPE_TEXT || op == OP_ROLL || op == OP_ROLL_NEXT ||
                    op == OP_ROUND_TO_SHORT || op == OP_ROUND_TO_LONG || op == OP_PEEK ||
                    op == OP_POKE || op == OP_POINT || op == OP_SET_POINT;
    for (int k = 0; k < MAX_OPERANDS; k++)
        is_bulky |= info->operands[k] == TYPE_TEXT;
    if (w->has_locals || !is_bulky || info->form == FORM_FINAL || info->form == FORM_STATEFUL)
        return info->code;
    w->e->is_outlined[op] = true;
    return arena_format(w->arena, "bas_%s", info->name);
}

// A test of one side needs no offset, and so fewer registers.
static const char *guard_suffix(const Instruction *guard) {
    const Op op = guard->op;
    const bool has_form = op == OP_TRY_ADD || op == OP_TRY_SCALE || op == OP_TRY_INITIAL_AT;
    return has_form && guard->is_one_sided ? "_high" : "";
}

static const char *spell_call(Writer *w, const Instruction *instruction, const Expression *operands,
                              int count) {
    const Operation *info = operation(instruction->op);
    const char *known = spell_known_access(w, instruction, operands);
    if (known)
        return known;
    const bool takes_known = takes_known_strings(w, instruction);
    Buffer call = {0};
    buffer_format(w->arena, &call, "%s%s%s(", info->form == FORM_GUARD ? "!" : "",
                  callee(w, instruction->op), takes_known ? "_known" : guard_suffix(instruction));
    if (info->form == FORM_GUARD)
        buffer_format(w->arena, &call, "&%s",
                      spell(w, instruction->result, USAGE_READ | USAGE_WRITTEN));
    else if (info->form == FORM_STATEFUL)
        buffer_format(w->arena, &call, "%srt", w->prefix);
    else if (info->form != FORM_PURE)
        buffer_format(w->arena, &call, "%srt, %s", w->prefix, place_name(w->e, instruction->at));
    for (int i = 0; i < count; i++) {
        buffer_format(w->arena, &call, "%s", i > 0 || info->form != FORM_PURE ? ", " : "");
        if (takes_known && info->operands[i] == TYPE_STRING)
            buffer_format(w->arena, &call, "&%s, ",
                          spell_known_string(w, instruction->operands[i]));
        buffer_format(w->arena, &call, "%s", operands[i].text);
    }
    buffer_add(w->arena, &call, ")", 1);
    return call.items;
}

// `10 < a` reads better as `a > 10`.
static const char *spell_comparison(Writer *w, const Instruction *branch,
                                    const Expression *operands) {
    const Operation *info = operation(branch->op);
    const bool is_mirrored = ir_is_constant(w->e->ir, branch->operands[0]) && info->code[0] == '<';
    const char *test = arena_format(w->arena, "%s %c%s %s", enclosed(w, &operands[is_mirrored]),
                                    is_mirrored ? '>' : info->code[0], info->code + 1,
                                    enclosed(w, &operands[!is_mirrored]));
    return info->form == FORM_UNLESS ? arena_format(w->arena, "!(%s)", test) : test;
}

// With & and |, GCC tests the sides in any order, and the program's own is likelier to be the best.
static const char *connective_for(Op op, const Expression *operands) {
    if (!operands[0].is_truth || !operands[1].is_truth || operands[1].is_ordered)
        return NULL;
    return op == OP_INT_AND ? "&&" : op == OP_INT_OR ? "||" : NULL;
}

Expression apply_operation(Writer *w, const Instruction *instruction) {
    const Operation *info = operation(instruction->op);
    const Type type = ir_register(w->e->ir, instruction->result)->type;
    Expression operands[MAX_OPERANDS] = {{.text = ""}, {.text = ""}};
    Expression result = {.is_ordered = !op_is_harmless(instruction->op),
                         .is_narrow = type == TYPE_WORD || info->result == TYPE_WORD};
    int count = 0;
    for (; count < MAX_OPERANDS && instruction->operands[count]; count++) {
        operands[count] = take_operand(w, instruction->operands[count], info->operands[count]);
        const char *constant = constant_name(w->e, instruction, count);
        operands[count].text = constant ? constant : operands[count].text;
        result.is_ordered |= operands[count].is_ordered;
        result.depth =
            operands[count].depth >= result.depth ? operands[count].depth + 1 : result.depth;
    }
    const char *widening = info->result == TYPE_INT && !result.is_narrow && operands[0].is_narrow &&
                                   operands[count > 1].is_narrow
                               ? "(int64_t)"
                               : "";
    result.is_compound =
        info->form == FORM_INFIX || (info->form == FORM_PREFIX && info->code[0] == '-');
    if (instruction->op == OP_MOVE)
        return operands[0];
    const char *connective = connective_for(instruction->op, operands);
    result.is_truth = connective || op_gives_truth(instruction->op);
    result.is_narrow |= connective != NULL;
    if (info->form == FORM_INFIX)
        result.text = arena_format(w->arena, "%s%s %s %s", widening, enclosed(w, &operands[0]),
                                   connective ? connective : info->code, enclosed(w, &operands[1]));
    else if (info->form == FORM_PREFIX)
        result.text =
            arena_format(w->arena, "%s%s%s", info->code, widening, enclosed(w, &operands[0]));
    else if (op_compares_and_jumps(instruction->op))
        result.text = spell_comparison(w, instruction, operands);
    else
        result.text = spell_call(w, instruction, operands, count);
    return result;
}

static void settle(Writer *w, Expression value) {
    write_line(w, "%s = %s;", spell(w, value.temporary, USAGE_WRITTEN), value.text);
}

void settle_waiting(Writer *w) {
    for (uint32_t i = 0; i < w->waiting.count; i++)
        settle(w, w->waiting.items[i]);
    w->waiting.count = 0;
}

// An error leaves by longjmp, past the locals. A handler or a caller that may read the variable
// needs each new value in the state as well.
void write_through(Writer *w, Reg reg) {
    const Ir *ir = w->e->ir;
    const Reg variable = ir_register(ir, reg)->home ? ir_register(ir, reg)->home : reg;
    if (!w->has_locals || !ir_register(ir, variable)->is_observed)
        return;
    const Type type = ir_register(ir, reg)->type;
    const char *conversion =
        variable == reg
            ? ""
            : operation(conversion_between(type, ir_register(ir, variable)->type))->code;
    w->uses_state = true;
    write_line(w, "state->%s = %s(%s);", state_member(w->e, variable), conversion,
               spell(w, reg, USAGE_READ));
}

void deliver(Writer *w, const Instruction *instruction, Expression value) {
    const Reg result = instruction->result;
    const bool is_temporary = ir_is_temporary(w->e->ir, result);
    if (is_temporary && w->e->use_count[result] == 1 && value.depth < DEEPEST_EXPRESSION) {
        for (uint32_t i = 0; value.is_ordered && i < w->waiting.count; i++)
            if (w->waiting.items[i].is_ordered)
                settle(w, remove_waiting(w, i));
        value.temporary = result;
        PUSH(w->arena, w->waiting, value);
        return;
    }
    settle_waiting(w);
    if (!result) {
        write_line(w, "%s;", value.text);
    } else if (is_temporary && w->e->use_count[result] == 0) {
        write_line(w, "(void)%s;", enclosed(w, &value));
    } else {
        write_line(w, "%s = %s;", spell(w, result, USAGE_WRITTEN), value.text);
        if (instruction->op != OP_UNSET)
            write_through(w, result);
    }
}
