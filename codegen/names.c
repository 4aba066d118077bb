// The C names of registers, places and labels. Each kind has its own prefix, so none can meet a
// keyword, a name of the C library, or another.
#include "codegen/emitter.h"
#include "runtime/io/channel.h"
#include "runtime/io/trap.h"
#include "runtime/values/array.h"

#include <string.h>

static const char *spell_register(Arena *arena, const Register *info, Reg reg) {
    if (info->storage == STORAGE_TEMPORARY)
        return arena_format(arena, "t%u", reg);
    const char *name = c_name(arena, info->name);
    if (info->storage == STORAGE_HIDDEN)
        return arena_format(arena, "%c%u_%s",
                            info->is_static ? 'g'
                            : info->home    ? 'n'
                                            : 'h',
                            reg, name);
    const bool is_text = strchr(info->name, '$');
    if (info->type == TYPE_ARRAY)
        return arena_format(arena, "%s_%s", is_text ? "sa" : "a", name);
    return arena_format(arena, "%s_%s", is_text ? "s" : "v", name);
}

const char *register_name(Emitter *e, Reg reg) {
    const Register *info = ir_register(e->ir, reg);
    if (e->name[reg])
        return e->name[reg];
    if (info->type == TYPE_STRING)
        PUSH(e->arena, e->strings, reg);
    else if (info->type == TYPE_ARRAY)
        PUSH(e->arena, e->arrays, reg);
    return e->name[reg] = arena_format(e->arena, "%s%s", has_view(e, reg) ? "at_" : "",
                                       spell_register(e->arena, info, reg));
}

const char *state_member(Emitter *e, Reg reg) {
    if (!e->is_in_state[reg])
        PUSH(e->arena, e->state, reg);
    e->is_in_state[reg] = true;
    return register_name(e, reg);
}

// Whether jumps to the line's number lead to it. Where numbers repeat, only one line is such.
static bool owns_its_number(const Unit *unit, const UnitLine *line) {
    return unit_find_line(unit, line->line.number) == line->first_statement;
}

const char *place_name(Emitter *e, BasaltAt at) {
    if (at < 0)
        return at == BASALT_AT_CALLER ? "BASALT_AT_CALLER" : "BASALT_NOWHERE";
    if (!e->place_name[at]) {
        const UnitLine *line = ir_line_at(e->ir, at);
        PUSH(e->arena, e->places, (uint32_t)at);
        const Unit *unit = e->ir->unit;
        const char *name = owns_its_number(unit, line)
                               ? arena_format(e->arena, "at_%ld", (long)line->line.number)
                               : arena_format(e->arena, "at_row_%u_%ld", line->line.row,
                                              (long)(line - unit->lines.items));
        // With a handler, each statement of a line has a place.
        e->place_name[at] =
            (uint32_t)at < unit->lines.count
                ? name
                : arena_format(e->arena, "%s_%u", name,
                               (uint32_t)at - unit->lines.count - line->first_statement + 1);
    }
    return e->place_name[at];
}

#define NAMED(enumerator) [enumerator] = #enumerator

const char *kind_name(BasaltKind kind) {
    static const char *const names[] = {NAMED(BASALT_KIND_INTEGER), NAMED(BASALT_KIND_SINGLE),
                                        NAMED(BASALT_KIND_DOUBLE),  NAMED(BASALT_KIND_LOOSE),
                                        NAMED(BASALT_KIND_TEXT),    NAMED(BASALT_KIND_LONG)};
    return names[kind];
}

const char *constant_name(const Emitter *e, const Instruction *instruction, int operand) {
    static const char *const moves[] = {NAMED(BASALT_MOVE_ZONE), NAMED(BASALT_MOVE_TAB),
                                        NAMED(BASALT_MOVE_SPACES), NAMED(BASALT_MOVE_END),
                                        NAMED(BASALT_MOVE_OPEN_END)};
    static const char *const elements[] = {
        NAMED(BASALT_ELEMENT_REAL),        NAMED(BASALT_ELEMENT_WORD),
        NAMED(BASALT_ELEMENT_STRING),      NAMED(BASALT_ELEMENT_NUMBER),
        NAMED(BASALT_ELEMENT_SINGLE),      NAMED(BASALT_ELEMENT_WIDE_NUMBER),
        NAMED(BASALT_ELEMENT_SMALL_NUMBER)};
    const Op op = instruction->op;
    const Register *constant = ir_register(e->ir, instruction->operands[operand]);
    if (constant->storage != STORAGE_CONSTANT)
        return NULL;
    if (op == OP_SEND_MOVE && operand == 0)
        return moves[(int)constant->number];
    if (op == OP_DECLARE && operand == 2)
        return elements[(int)constant->number];
    if ((op == OP_SEND_NUMBER && operand == 0) || (op == OP_BIND_NUMBER && operand == 1))
        return kind_name((BasaltKind)constant->number);
    if (op == OP_RAISE && operand == 0)
        return arena_format(e->arena, "%d /* %s */", (int)constant->number,
                            basalt_fault_words((BasaltFault)constant->number));
    return NULL;
}

const char *label_name(const Emitter *e, Label label) {
    const Unit *unit = e->ir->unit;
    const uint32_t statement = e->ir->labels.items[label];
    const uint32_t index =
        statement == NO_INDEX ? NO_INDEX : unit->statements.items[statement].line;
    if (index == NO_INDEX || unit->lines.items[index].line.number == UNNUMBERED)
        return arena_format(e->arena, "label_%u", label);
    const UnitLine *line = &unit->lines.items[index];
    if (label == line->first_statement && owns_its_number(unit, line))
        return arena_format(e->arena, "line_%ld", (long)line->line.number);
    return arena_format(e->arena, "%s_%ld_%u", label == statement ? "line" : "fast",
                        (long)line->line.number, label);
}

const char *text_bytes(Emitter *e, BasaltText text) {
    enum { BYTES_PER_ROW = 12 };
    if (text.length <= C_LONGEST_LITERAL)
        return c_string(e->arena, text);
    const char *name = arena_format(e->arena, "bas_text_%u", e->long_texts.count);
    buffer_format(e->arena, &e->long_texts, "static const char %s[] = {", name);
    for (size_t i = 0; i < text.length; i++)
        buffer_format(e->arena, &e->long_texts, "%s'\\%o',", i % BYTES_PER_ROW ? " " : "\n    ",
                      (unsigned char)text.bytes[i]);
    buffer_format(e->arena, &e->long_texts, " 0};\n\n");
    return name;
}
