#include "frontend/analysis/pattern.h"

#include "frontend/syntax/build.h"
#include "support/ascii.h"

#include <stdlib.h>

enum { LONGEST_PATTERN = 48 };

typedef struct Item {
    const char *text;
    size_t length;
    uint8_t slot, partner; // the other bracket
} Item;

typedef struct Matcher {
    Arena *arena;
    Item items[LONGEST_PATTERN];
    size_t count;
    Arguments arguments;
    // The furthest part that any row was stopped at, and what that row wanted there.
    uint32_t reach;
    Item wanted;
    const Service *row, *nearest, *row_at_end;
    Arguments start;
} Matcher;

static bool takes_value(char letter) {
    return letter >= 'a' && letter <= 'z';
}

static void read_pattern(Matcher *m, const char *pattern) {
    uint8_t open[LONGEST_PATTERN] = {0}, slot = 0;
    size_t depth = 0;
    for (m->count = 0; *pattern; m->count++) {
        Item *item = &m->items[m->count];
        const size_t length = strcspn(pattern, " ");
        slot = is_digit(pattern[length - 1]) && pattern[1] != '<'
                   ? (uint8_t)(pattern[length - 1] - '0')
                   : slot;
        *item = (Item){pattern, length, slot, 0};
        slot = (uint8_t)(slot + (takes_value(*pattern) || is_one_of(*pattern, "{?~")));
        if (is_one_of(*pattern, "[<")) {
            open[depth++] = (uint8_t)m->count;
        } else if (is_one_of(*pattern, "]>")) {
            item->partner = open[--depth];
            m->items[item->partner].partner = (uint8_t)m->count;
        }
        pattern = skip_blanks(pattern + length);
    }
}

// Moves past the parts that spell `words`, in which '_' stands between two.
static bool take_words(Expr **part, const char *words) {
    Expr *next = *part;
    for (size_t length = 0;; words += length + 1) {
        length = strcspn(words, " |}_");
        const bool is_word = next && (next->kind == EXPR_MARK || next->kind == EXPR_COMMA ||
                                      next->kind == EXPR_SEMICOLON ||
                                      (next->kind == EXPR_NAME && !next->has_parentheses));
        if (!is_word || next->text.length != length || memcmp(next->text.bytes, words, length) != 0)
            return false;
        next = next->next;
        if (words[length] != '_')
            break;
    }
    *part = next;
    return true;
}

static bool looks_like_text(const Expr *expr) {
    while (expr->kind == EXPR_GROUP || (expr->kind == EXPR_OPERATOR && expr->op == OPERATOR_ADD))
        expr = expr->operands.first;
    return expr->is_text;
}

static bool suits(char letter, const Expr *part, const Item *item) {
    if (part->kind == EXPR_MARK || part->kind == EXPR_COMMA || part->kind == EXPR_SEMICOLON)
        return false;
    if (part->kind == EXPR_FAULT)
        return !is_one_of(letter, "kvwrtuldqz");
    if (letter == 'd') // as the only string of RUN, a name may be one by DEFSTR
        return looks_like_text(part) || strncmp(item->text, "d [ , {R}", 9) == 0;
    if (letter == 'w')
        return part->kind == EXPR_NAME && !part->has_parentheses;
    if (letter == 'q')
        return part->kind == EXPR_STRING;
    if (letter == 'l')
        return part->kind == EXPR_NUMBER && part->is_digits;
    return !is_one_of(letter, "kvrtuz") || part->kind == EXPR_NAME || part->kind == EXPR_FIELD;
}

static bool take_item(Matcher *m, const Item *item, Expr **part) {
    Argument argument = {*item->text, item->slot, 0, is_one_of(*item->text, "cp"), UINT8_MAX, NULL};
    if (takes_value(argument.letter) && item->text[1] == '<')
        argument.highest = (uint8_t)(strtol(item->text + 2, NULL, 10) - 1);
    if (argument.letter == '{') {
        const char *choice = item->text;
        for (; !take_words(part, choice + 1); argument.choice++) {
            choice += strcspn(choice + 1, "|}") + 1;
            if (*choice == '}')
                return false;
        }
    } else if (takes_value(argument.letter)) {
        if (!*part || !suits(argument.letter, *part, item))
            return false;
        argument.expr = *part;
        *part = (*part)->next;
    } else if (argument.letter == '*') {
        *part = NULL;
        return true;
    } else if (!is_one_of(argument.letter, "!?~")) {
        return take_words(part, item->text);
    }
    PUSH(m->arena, m->arguments, argument);
    return true;
}

static bool stop_at(Matcher *m, const Expr *part, Item wanted) {
    const uint32_t reach = part ? part->offset + 1 : UINT32_MAX;
    if (reach > m->reach) {
        m->nearest = m->row;
        m->start.count = 0;
        for (uint32_t i = 0; i < m->arguments.count; i++)
            PUSH(m->arena, m->start, m->arguments.items[i]);
    }
    if (reach >= m->reach) {
        m->reach = reach;
        m->wanted = wanted;
        m->row_at_end = m->row;
    }
    return false;
}

// A group repeats while parts are left. After its first round, an option in it is one item, taken
// if it can be.
static bool match_from(Matcher *m, size_t index, Expr *part) {
    bool is_repeating = false;
    for (; index < m->count; index++) {
        const Item *item = &m->items[index];
        const uint32_t count = m->arguments.count;
        if (*item->text == '[' && !is_repeating) {
            if (match_from(m, index + 1, part))
                return true;
            m->arguments.count = count;
            index = item->partner;
        } else if (*item->text == '[') {
            index = take_item(m, item + 1, &part) ? index + 1 : item->partner;
        } else if (*item->text == '>' && part) {
            is_repeating = true;
            index = item->partner;
        } else if (!is_one_of(*item->text, "]<>") && !take_item(m, item, &part)) {
            return stop_at(m, part, *item);
        }
    }
    return !part || stop_at(m, part, (Item){NULL, 0, 0, 0});
}

static bool ends_well(Matcher *m, const Expr *last) {
    return !(m->row->construct.traits & ENDS_IN_VALUE) || (last && last->kind != EXPR_COMMA) ||
           stop_at(m, NULL, (Item){"n", 1, 0, 0});
}

static void explain_mismatch(const Unit *unit, const Matcher *m, Verdict *verdict, const Expr *call,
                             bool is_statement) {
    const char *wanted = m->wanted.text, *word = call->text.bytes;
    const uint32_t offset = m->reach == UINT32_MAX || !is_statement ? call->offset : m->reach - 1;
    if (!is_statement)
        verdict_fail(unit->arena, verdict, offset, "expected other arguments for %s", word);
    else if (!wanted)
        verdict_fail(unit->arena, verdict, offset, "expected the end of the %s statement", word);
    else if (takes_value(*wanted))
        verdict_fail(unit->arena, verdict, offset, "expected %s in %s",
                     *wanted == 'l'                  ? "a line number"
                     : is_one_of(*wanted, "kvwrtuz") ? "a variable"
                                                     : "a value",
                     word);
    else
        verdict_fail(unit->arena, verdict, offset, "expected '%.*s' in %s", (int)m->wanted.length,
                     wanted, word);
    if (is_statement && m->reach == UINT32_MAX && wanted && m->nearest->function &&
        is_one_of(*wanted, "nfibcasxhmp"))
        verdict->fault = BASALT_FAULT_OPERAND;
}

static void take_arguments(Expr *call, const Service *row, Arguments arguments) {
    *call = (Expr){.kind = EXPR_SERVICE,
                   .offset = call->offset,
                   .depth = call->depth,
                   .text = call->text,
                   .next = call->next,
                   .service = row,
                   .arguments = arguments,
                   .is_text = row->result == BASALT_KIND_TEXT};
    for (uint32_t i = 0; i < arguments.count; i++)
        if (arguments.items[i].expr) {
            arguments.items[i].expr->next = NULL;
            call->operands = add_expr(call->operands, arguments.items[i].expr);
        }
}

// Most statements look at what follows them only when they are done.
static bool does_its_work_first(const Matcher *m) {
    return !m->wanted.text && m->row_at_end == m->nearest &&
           !(m->nearest->construct.traits & (CHAINS | CHECKS_FIRST)) &&
           (m->start.count == 0 || !m->nearest->function ||
            !is_one_of(m->start.items[m->start.count - 1].letter, "!?tu"));
}

bool match_service(const Unit *unit, Verdict *verdict, Expr *call, bool is_statement) {
    Matcher m = {.arena = unit->arena};
    // The tokenizer has seen to it that the word has a row.
    m.row = m.nearest = service_find(call->text, is_statement, unit->settings.dialect, NULL);
    do {
        read_pattern(&m, m.row->pattern);
        m.arguments.count = 0;
        if (match_from(&m, 0, call->operands.first) && ends_well(&m, call->operands.last)) {
            take_arguments(call, m.row, m.arguments);
            verdict_use(unit, verdict, &m.row->construct, call->offset);
            return true;
        }
    } while ((m.row = service_find(call->text, is_statement, unit->settings.dialect, m.row)));
    explain_mismatch(unit, &m, verdict, call, is_statement);
    Expr *fault = NEW(unit->arena, Expr);
    *fault = (Expr){.kind = EXPR_FAULT, .number = verdict->fault, .text = text_of(verdict->error)};
    if (is_statement && does_its_work_first(&m))
        PUSH(unit->arena, m.start, (Argument){.letter = '!'});
    PUSH(unit->arena, m.start, (Argument){.letter = 'x', .expr = fault});
    take_arguments(call, m.nearest, m.start);
    return false;
}
