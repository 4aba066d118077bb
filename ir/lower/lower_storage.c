// Variables and arrays: making, reading, setting and clearing them.
#include "ir/lower/lower.h"
#include "ir/lower/lowerer.h"
#include "runtime/values/array.h"
#include "support/ascii.h"

// An array that is only ever named as a whole has one dimension.
static uint32_t declared_rank(const Symbol *array) {
    return array->rank + (array->rank == 0 && array->name[0] != '@');
}

// An array of a higher rank has none until it is first used.
static const Shape *first_shape(const Symbol *array) {
    static const Shape by_rank[] = {{1, {BASALT_CELL_COUNT}},
                                    {1, {BASALT_DEFAULT_EXTENT}},
                                    {2, {BASALT_DEFAULT_EXTENT, BASALT_DEFAULT_EXTENT}}};
    return declared_rank(array) < COUNT_OF(by_rank) ? &by_rank[declared_rank(array)] : NULL;
}

// An earlier program may have left it in a file's record.
static void note_inheritance(const Lowerer *l, Register *info, const char *key) {
    const Names *live = l->unit->settings.live_variables;
    info->is_inherited = !l->ir->owns_variables || (live && names_find(live, key) != NO_INDEX);
    // An earlier program may have left it in a file's record.
    info->has_escaped =
        strchr(key, '$') && l->unit->uses & USES_FILES && live && names_find(live, key) != NO_INDEX;
}

void create_storage(Lowerer *l) {
    Ir *ir = l->ir;
    const Unit *unit = l->unit;
    l->first_variable = ir->registers.count;
    for (uint32_t i = 0; i < unit->variables.list.count; i++) {
        const Symbol *symbol = &unit->variables.list.items[i];
        const Reg reg = ir_add_register(ir, dialect_type_of(l->dialect, symbol->name),
                                        STORAGE_VARIABLE, symbol->name);
        note_inheritance(l, ir_register(ir, with_kind(l, reg, kind_of_name(symbol->name))),
                         symbol->name);
    }
    l->first_array = ir->registers.count;
    for (uint32_t i = 0; i < unit->arrays.list.count; i++) {
        const Symbol *symbol = &unit->arrays.list.items[i];
        Register *array =
            ir_register(ir, ir_add_register(ir, TYPE_ARRAY, STORAGE_VARIABLE, symbol->name));
        array->shape = first_shape(symbol);
        note_inheritance(l, array, arena_format(l->scratch, "%s(", symbol->name));
    }
}

BasaltElement element_of_type(Type type) {
    return type == TYPE_WORD     ? BASALT_ELEMENT_WORD
           : type == TYPE_SINGLE ? BASALT_ELEMENT_SINGLE
           : type == TYPE_STRING ? BASALT_ELEMENT_STRING
                                 : BASALT_ELEMENT_REAL;
}

static void declare_array(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    const Symbol *symbol = &l->unit->arrays.list.items[index];
    const Reg name = ir_text(ir, text_of(symbol->name));
    const Reg element = ir_integer(ir, element_of_type(dialect_type_of(l->dialect, symbol->name)));
    APPLY(ir, OP_DECLARE, l->first_array + index, name, element,
          ir_integer(ir, l->dialect->rules.needs_dim ? -1 : (int64_t)declared_rank(symbol)));
}

void declare_arrays(Lowerer *l) {
    for (uint32_t i = 0; i < l->unit->arrays.list.count; i++)
        declare_array(l, i);
}

// Any use of an element would make it, and only a DIM leaves a trace.
void require_array(Lowerer *l, const Expr *array) {
    if (l->dialect->dims_once && l->unit->arrays.list.items[array->index].rank == 0)
        APPLY(l->ir, OP_REQUIRE_OLD, l->first_array + array->index);
}

void lower_erase(Lowerer *l, const Statement *statement) {
    FOR_EACH_EXPR (array, statement->list) {
        if (l->dialect->rules.needs_dim) {
            APPLY(l->ir, OP_WIPE, l->first_array + array->index, ir_integer(l->ir, false));
            continue;
        }
        require_array(l, array);
        APPLY(l->ir, OP_ERASE, l->first_array + array->index);
        declare_array(l, array->index);
    }
}

void lower_clearing(Lowerer *l) {
    Ir *ir = l->ir;
    for (uint32_t i = 0; i < l->unit->variables.list.count; i++)
        ir_move(ir, l->first_variable + i,
                l->unit->variables.list.items[i].is_text ? ir_text(ir, BASALT_TEXT(""))
                                                         : ir_integer(ir, 0));
    for (uint32_t i = 0; i < l->unit->arrays.list.count; i++)
        APPLY(ir, OP_ERASE, l->first_array + i);
    declare_arrays(l);
    APPLY(ir, OP_RESTORE, ir_integer(ir, 0));
    if (!l->dialect->clear_starts_afresh)
        return;
    ir_emit(ir, OP_START_AFRESH);
    for (uint32_t i = 0; i < l->unit->functions.count; i++)
        ir_move(ir, ir->definitions[i], ir_integer(ir, 0));
    if (l->letter_types)
        ir_move(ir, l->letter_types, ir_integer(ir, 0));
}

Access lower_access(Lowerer *l, const Expr *expr) {
    if (expr->kind == EXPR_VARIABLE)
        return (Access){expr, l->first_variable + expr->index, NULL};
    Reg *subscripts = NEW_ARRAY(l->scratch, Reg, expr->operands.count), *next = subscripts;
    FOR_EACH_EXPR (subscript, expr->operands) {
        *next = lower_index(l, subscript);
        if (l->dialect->has_blocks)
            *next = lower_from_lowest(l, expr, (uint32_t)(next - subscripts), *next);
        if (l->unit->base_is_one && expr->kind == EXPR_ELEMENT)
            APPLY(l->ir, OP_REQUIRE_BASE, *next);
        next++;
    }
    return (Access){expr, l->first_array + expr->index, subscripts};
}

Reg lower_offset(Lowerer *l, const Access *access) {
    Ir *ir = l->ir;
    const uint32_t rank = access->expr->operands.count;
    if (rank == 1)
        return APPLY(ir, OP_OFFSET1, access->base, access->subscripts[0]);
    if (rank == 2)
        return APPLY(ir, OP_OFFSET2, access->base, access->subscripts[0], access->subscripts[1]);
    APPLY(ir, OP_REQUIRE_RANK, access->base, ir_integer(ir, rank));
    Reg offset = ir_integer(ir, 0);
    for (uint32_t i = 0; i < rank; i++)
        offset =
            APPLY(ir, OP_OFFSET, access->base, ir_integer(ir, i), offset, access->subscripts[i]);
    return offset;
}

static const struct {
    Op load, store;
} element_ops[] = {[TYPE_WORD] = {OP_WORD_AT, OP_SET_WORD_AT},
                   [TYPE_REAL] = {OP_REAL_AT, OP_SET_REAL_AT},
                   [TYPE_SINGLE] = {OP_SINGLE_AT, OP_SET_SINGLE_AT},
                   [TYPE_MIXED] = {OP_REAL_AT, OP_SET_REAL_AT},
                   [TYPE_STRING] = {OP_TEXT_AT, OP_SET_TEXT_AT}};

Reg lower_fetch(Lowerer *l, const Access *access) {
    if (!access->subscripts)
        return access->base;
    if (access->expr->kind == EXPR_CELL)
        return APPLY(l->ir, l->dialect->number == TYPE_WORD ? OP_WORD_CELL : OP_REAL_CELL,
                     access->base, access->subscripts[0]);
    const Reg value = APPLY(l->ir, element_ops[type_of_name(l, access->expr)].load, access->base,
                            lower_offset(l, access));
    return with_kind(l, value, kind_of_name(access->expr->text.bytes));
}

Reg lower_load(Lowerer *l, const Expr *expr) {
    const Access access = lower_access(l, expr);
    return lower_fetch(l, &access);
}

void lower_store(Lowerer *l, const Access *access, Reg value) {
    Ir *ir = l->ir;
    const Expr *expr = access->expr;
    value = lower_to_kind(l, value, kind_of_name(expr->text.bytes));
    if (expr->width > 0) {
        const Reg padded = take_buffer(l);
        APPLY(ir, OP_PAD, padded, value, ir_integer(ir, expr->width));
        value = padded;
    }
    if (!access->subscripts)
        ir_move(ir, access->base, value);
    else if (expr->kind == EXPR_CELL && l->dialect->number == TYPE_WORD)
        APPLY(ir, OP_SET_WORD_CELL, access->base, access->subscripts[0], value);
    else
        APPLY(ir, element_ops[type_of_name(l, expr)].store, access->base, lower_offset(l, access),
              value);
}

// @(i) = "text", 1, 2 fills consecutive cells.
static void lower_cell_list(Lowerer *l, Access access, ExprList values) {
    Ir *ir = l->ir;
    const Reg cell = hidden_variable(l, TYPE_INT, "cell");
    ir_move(ir, cell, access.subscripts[0]);
    access.subscripts = &cell;
    FOR_EACH_EXPR (value, values) {
        const Reg item = lower_value(l, value);
        if (value->is_text) {
            ir_move(ir, cell, APPLY(ir, OP_STORE_CODES, access.base, cell, item));
        } else {
            lower_store(l, &access, item);
            ir_move(ir, cell, APPLY(ir, OP_INT_ADD, cell, ir_integer(ir, 1)));
        }
    }
}

void lower_let(Lowerer *l, const Statement *statement) {
    const Expr *target = statement->target, *value = statement->list.first;
    const Access access = lower_access(l, target);
    if (target->kind == EXPR_CELL && (value->next || value->is_text))
        lower_cell_list(l, access, statement->list);
    else
        lower_assignment(l, &access, value);
}

void lower_dim(Lowerer *l, const Statement *statement) {
    Ir *ir = l->ir;
    FOR_EACH_EXPR (array, statement->list) {
        const Access bounds = lower_access(l, array);
        if (!bounds.subscripts)
            continue;
        if (l->dialect->dims_once)
            APPLY(ir, OP_REQUIRE_NEW, bounds.base);
        for (uint32_t i = 0; i < array->operands.count; i++)
            APPLY(ir, OP_BOUND, bounds.base, ir_integer(ir, i), bounds.subscripts[i]);
        APPLY(ir, OP_DIM, bounds.base, ir_integer(ir, array->operands.count));
    }
}
