#include "interpreter/session/checkpoint.h"

#include "runtime/pc/pc.h"
#include "runtime/values/codepage.h"
#include "runtime/values/defaults.h"
#include "runtime/values/format.h"
#include "runtime/values/numeral.h"
#include "support/ascii.h"

#include <stdio.h>
#include <string.h>

void show_value(const Basalt *b, BasaltValue value, const char *name, char *out, size_t size) {
    char digits[BASALT_NUMBER_SIZE];
    if (!value.text) {
        const bool is_double = dialect_type_of(b->dialect, name) == TYPE_REAL || strchr(name, '&');
        const size_t count =
            b->dialect->has_number_kinds
                ? basalt_format_by_rules(digits, value.number,
                                         is_double ? BASALT_KIND_DOUBLE : BASALT_KIND_SINGLE,
                                         &b->dialect->rules)
                : basalt_format_real(digits, value.number, BASALT_STYLE_GENERAL);
        snprintf(out, size, "%.*s", (int)count - (*digits == ' '), digits + (*digits == ' '));
        return;
    }
    const BasaltPc *pc =
        b->dialect->rules.has_pc_characters ? b->rt.parts[BASALT_OWNER_PC].state : NULL;
    size_t length = 1, i = 0;
    out[0] = '"';
    for (; i < value.length && length + 10 < size; i++) {
        const uint8_t code = (uint8_t)value.text[i];
        if (pc)
            length += basalt_encode_character(out + length, pc->code_page.characters[code]);
        else
            out[length++] = (char)(code < ' ' ? '?' : code);
    }
    snprintf(out + length, size - length, i < value.length ? "\"..." : "\"");
}

// Returns whether its value has changed. A name with no mark has the type that is now in force.
static bool sample_watch(Basalt *b, Watch *watch) {
    char name[80];
    BasaltValue value = {0, NULL, 0};
    const bool is_bare = b->dialect->has_type_marks && !strpbrk(watch->name, BASALT_TYPE_MARKS);
    snprintf(name, sizeof name, "%.70s%c", watch->name,
             is_bare ? basalt_mark_of_letter(basalt_letter_types(&b->rt), ascii_upper(*watch->name))
                     : '\0');
    if (!basalt_get_value(b, name, watch->subscripts, watch->rank, &value))
        value = (BasaltValue){0, strchr(name, '$') ? "" : NULL, 0};
    uint64_t hash = 0;
    memcpy(&hash, &value.number, sizeof hash);
    for (size_t i = 0; i < value.length; i++)
        hash = (hash + 1 + (uint8_t)value.text[i]) * UINT64_C(0x100000001B3);
    const bool has_changed = hash != watch->hash;
    if (has_changed || b->debugger.is_fresh)
        show_value(b, value, name, watch->shown, sizeof watch->shown);
    watch->hash = hash;
    return has_changed;
}

static void check_watches(Basalt *b) {
    Debugger *d = &b->debugger;
    for (uint32_t i = 0; i < d->watches.count; i++) {
        const Watch before = d->watches.items[i];
        if (sample_watch(b, &d->watches.items[i]) && !d->is_fresh && !d->change[0])
            snprintf(d->change, sizeof d->change, "%.60s changed from %s to %s in line %ld",
                     before.text, before.shown, d->watches.items[i].shown, (long)d->line);
    }
    d->must_stop = d->change[0] != '\0';
}

static void check_line(Debugger *d, const BasaltRuntime *rt, const Line *line, bool begins_line) {
    const bool has_moved_on = begins_line || line->lineage != d->lineage;
    d->must_stop |=
        has_moved_on && (d->stride == STRIDE_INTO ||
                         (d->stride == STRIDE_OVER && rt->control.open_gosubs <= d->depth));
    for (uint32_t i = 0; begins_line && i < d->breakpoints.count; i++)
        if (d->breakpoints.items[i].lineage == line->lineage) {
            d->condition = d->breakpoints.items[i].condition;
            d->must_stop |= !d->condition;
        }
}

void debugger_check(BasaltRuntime *rt, BasaltAt at, int64_t statement) {
    Basalt *b = session_of(rt);
    Debugger *d = &b->debugger;
    const Unit *unit = b->running.machine->ir->unit;
    const Statement *next = &unit->statements.items[statement];
    const UnitLine *line = next->line == NO_INDEX ? NULL : &unit->lines.items[next->line];
    if (d->is_probing && line && next->kind == STATEMENT_END && !next->is_implied) {
        d->must_stop = true;
        basalt_leave(rt, at, BASALT_QUIT);
    }
    if (d->is_probing || statement < unit->program_start || next->is_implied)
        return;
    d->condition = NULL;
    d->change[0] = '\0';
    check_watches(b);
    if (line && !d->is_resumed) {
        // A POLL has no checkpoint.
        const bool follows_poll =
            line->first_statement + 1 == statement && next[-1].kind == STATEMENT_POLL;
        check_line(d, rt, &line->line, line->first_statement == statement || follows_poll);
    }
    d->is_fresh = d->is_resumed = false;
    d->lineage = line ? line->line.lineage : 0;
    d->line = line ? line_label(&line->line) : d->line;
    d->has_paused = d->must_stop || d->condition;
    if (d->has_paused)
        basalt_leave(rt, at, BASALT_PAUSED);
}
