// PRINT, INPUT, DATA, and the statements of builtins.def.
#include "ir/lower/lowerer.h"
#include "runtime/io/channel.h"
#include "support/ascii.h"

static void print_item(Lowerer *l, const Expr *item) {
    static const Op printers[] = {
        [TYPE_WORD] = OP_PRINT_INT, [TYPE_REAL] = OP_PRINT_REAL, [TYPE_MIXED] = OP_PRINT_MIXED};
    Ir *ir = l->ir;
    if (item->kind == EXPR_COMMA) {
        if (l->dialect->comma == COMMA_IS_ZONE)
            ir_emit(ir, OP_PRINT_ZONE);
        else if (l->dialect->comma == COMMA_IS_SPACE)
            APPLY(ir, OP_PRINT_TEXT, ir_text(ir, BASALT_TEXT(" ")));
    } else if (item->kind == EXPR_BUILTIN && (item->builtin->construct.traits & PRINT_ITEM)) {
        lower_builtin(l, item);
    } else if (item->kind != EXPR_SEMICOLON) {
        APPLY(ir, item->is_text ? OP_PRINT_TEXT : printers[l->dialect->number],
              lower_value(l, item));
    }
}

static void send_move(Lowerer *l, BasaltMove move, Reg count) {
    APPLY(l->ir, OP_SEND_MOVE, ir_integer(l->ir, move), count ? count : ir_integer(l->ir, 0));
}

static void send_item(Lowerer *l, const Statement *statement, const Expr *item) {
    if (item->kind == EXPR_COMMA && !statement->value && !statement->is_quoted &&
        l->dialect->comma == COMMA_IS_ZONE) {
        send_move(l, BASALT_MOVE_ZONE, 0);
    } else if (item->kind == EXPR_BUILTIN && (item->builtin->construct.traits & PRINT_ITEM)) {
        send_move(l, item->builtin->op == OP_SPC ? BASALT_MOVE_SPACES : BASALT_MOVE_TAB,
                  lower_index(l, item->operands.first));
    } else if (item->is_text) {
        APPLY(l->ir, OP_SEND_TEXT, lower_value(l, item));
    } else if (item->kind != EXPR_COMMA && item->kind != EXPR_SEMICOLON) {
        const Reg value = lower_value(l, item);
        APPLY(l->ir, OP_SEND_NUMBER, ir_integer(l->ir, kind_of_value(l, value)), value);
    }
}

// Returns false for plain PRINT to standard output, which needs no channel.
static bool select_channel(Lowerer *l, const Statement *statement) {
    if (statement->target)
        APPLY(l->ir, OP_SELECT_FILE, lower_ranged(l, statement->target, 0, UINT8_MAX));
    else if (statement->is_for_printer)
        ir_emit(l->ir, OP_SELECT_PRINTER);
    else if (statement->value || statement->is_quoted || l->dialect->rules.machine)
        ir_emit(l->ir, OP_SELECT_CONSOLE);
    else
        return false;
    if (statement->value)
        APPLY(l->ir, OP_USE_FORMAT, lower_value(l, statement->value));
    if (statement->is_quoted)
        ir_emit(l->ir, OP_USE_QUOTES);
    return true;
}

void lower_print(Lowerer *l, const Statement *statement) {
    const bool has_channel = select_channel(l, statement);
    FOR_EACH_EXPR (item, statement->list) {
        begin_expression_scope(l);
        if (has_channel)
            send_item(l, statement, item);
        else
            print_item(l, item);
    }
    const Expr *last = statement->list.last;
    const bool ends_line =
        !last || (last->kind != EXPR_COMMA && last->kind != EXPR_SEMICOLON &&
                  !(last->builtin && (last->builtin->construct.traits & HOLDS_LINE)));
    if (has_channel)
        send_move(l, ends_line ? BASALT_MOVE_END : BASALT_MOVE_OPEN_END, 0);
    else if (ends_line)
        ir_emit(l->ir, OP_PRINT_NEWLINE);
}

// The variable that a reply means by this letter, or 0 if it cannot have been set.
static Reg letter_variable(Lowerer *l, int letter) {
    const char name[] = {(char)('A' + letter), '\0'};
    const uint32_t index = names_find(&l->unit->variables.index, name);
    const Names *live = l->unit->settings.live_variables;
    if (index != NO_INDEX)
        return l->first_variable + index;
    if (!l->letters[letter] && live && names_find(live, name) != NO_INDEX) {
        l->letters[letter] = ir_add_register(l->ir, l->dialect->number, STORAGE_VARIABLE,
                                             arena_copy(l->ir->arena, name, 1));
        ir_register(l->ir, l->letters[letter])->is_inherited = true;
    }
    return l->letters[letter];
}

static void ask(Lowerer *l, const Statement *statement) {
    Ir *ir = l->ir;
    Buffer prompt = {0}, targets = {0};
    if (statement->value)
        buffer_add(ir->arena, &prompt, statement->value->text.bytes, statement->value->text.length);
    buffer_format(ir->arena, &prompt, "%s", l->dialect->question);
    FOR_EACH_EXPR (target, statement->list)
        buffer_add(ir->arena, &targets, target->is_text ? "$" : target->text.bytes, 1);
    for (int letter = 0; letter < 26 && l->dialect->input != OP_INPUT; letter++) {
        const Reg variable = letter_variable(l, letter);
        if (variable)
            APPLY(ir, OP_OFFER_LETTER, ir_integer(ir, letter), variable);
    }
    const Reg prompt_text = ir_text(ir, buffer_text(&prompt));
    APPLY(ir, l->dialect->input, prompt_text, ir_text(ir, buffer_text(&targets)));
}

void lower_input(Lowerer *l, const Statement *statement) {
    Ir *ir = l->ir;
    const Op take_number = l->dialect->number == TYPE_REAL ? OP_REPLY_REAL : OP_REPLY_MIXED;
    const Label done = ir_new_label(ir);
    int64_t index = 0;
    ask(l, statement);
    FOR_EACH_EXPR (target, statement->list) {
        if (l->dialect->rules.short_reply == BASALT_SHORT_IS_KEPT) {
            const Reg count = APPLY(ir, OP_REPLY_COUNT, 0);
            ir_branch(ir, OP_IF_INT_AT_MOST, count, ir_integer(ir, index), done);
        }
        const Access access = lower_access(l, target);
        lower_store(
            l, &access,
            APPLY(ir, target->is_text ? OP_REPLY_TEXT : take_number, ir_integer(ir, index++)));
    }
    ir_place(ir, done);
}

static Reg read_number(const Lowerer *l) {
    return ir_convert(
        l->ir, APPLY(l->ir, l->tables.data_fits_words ? OP_READ_WORD : OP_READ_REAL, 0), TYPE_REAL);
}

void lower_read(Lowerer *l, const Statement *statement) {
    FOR_EACH_EXPR (target, statement->list) {
        const Access access = lower_access(l, target);
        lower_store(l, &access, target->is_text ? APPLY(l->ir, OP_READ_TEXT, 0) : read_number(l));
    }
}

void lower_restore(Lowerer *l, const Statement *statement) {
    const Expr *line = statement->list.first;
    if (line && line->index == NO_INDEX)
        lower_failure(l, BASALT_FAULT_MISSING_LINE, "RESTORE to missing line %.*s",
                      (int)line->text.length, line->text.bytes);
    else
        APPLY(l->ir, OP_RESTORE, ir_integer(l->ir, line ? l->tables.data_before[line->index] : 0));
}

void lower_procedure(Lowerer *l, const Expr *call) {
    if (call->kind == EXPR_HOST) {
        lower_host_call(l, call);
        return;
    }
    const Trait traits = call->builtin->construct.traits;
    if (!(traits & (FILLS_ONE | FILLS_PARTS))) {
        lower_builtin(l, call);
        return;
    }
    int64_t part = 0;
    FOR_EACH_EXPR (target, call->operands) {
        const Access access = lower_access(l, target);
        lower_store(
            l, &access,
            APPLY(l->ir, call->builtin->op, traits & FILLS_PARTS ? ir_integer(l->ir, part++) : 0));
    }
}
