#include "runtime/pc/macro.h"

#include "runtime/io/offers.h"
#include "runtime/pc/addresses.h"
#include "runtime/values/defaults.h"
#include "runtime/values/elements.h"

#include <math.h>

void basalt_macro_fail(const BasaltMacro *macro) {
    basalt_fail(macro->request->rt, macro->request->at, BASALT_FAULT_ILLEGAL_CALL,
                "bad command at character %u of the string", (unsigned)macro->place);
}

int basalt_macro_peek(BasaltMacro *macro) {
    while (macro->place < macro->text.length && macro->text.bytes[macro->place] == ' ')
        macro->place++;
    return macro->place < macro->text.length
               ? basalt_upper((uint8_t)macro->text.bytes[macro->place])
               : 0;
}

bool basalt_macro_takes(BasaltMacro *macro, int character) {
    const bool is_next = basalt_macro_peek(macro) == character;
    macro->place += is_next;
    return is_next;
}

static bool is_macro_digit(int c) {
    return c >= '0' && c <= '9';
}

static void require_macro_type(const BasaltMacro *macro, bool is_right) {
    if (!is_right)
        basalt_fail(macro->request->rt, macro->request->at, BASALT_FAULT_TYPE,
                    "the variable in the string has the wrong type");
}

static double macro_digits(BasaltMacro *macro) {
    double value = 0;
    for (; is_macro_digit(basalt_macro_peek(macro)); macro->place++)
        value = value * 10 + (basalt_macro_peek(macro) - '0');
    return value;
}

// Returns NULL if the program has no such variable.
static const BasaltOffer *macro_name(BasaltMacro *macro, bool wants_text) {
    BasaltRuntime *rt = macro->request->rt;
    char name[48] = "";
    size_t length = 0;
    for (int c = 0; length < 40 && ((c = basalt_macro_peek(macro)) == '.' || is_macro_digit(c) ||
                                    (c >= 'A' && c <= 'Z'));
         macro->place++)
        name[length++] = (char)c;
    basalt_macro_require(macro, length > 0 && name[0] >= 'A');
    const int next = basalt_macro_peek(macro);
    const bool has_mark = next && strchr(BASALT_TYPE_MARKS, next);
    const char mark =
        (char)(has_mark ? next : basalt_mark_of_letter(basalt_letter_types(rt), name[0]));
    require_macro_type(macro, (mark == '$') == wants_text);
    macro->place += has_mark;
    name[length] = mark;
    length += mark != '!';
    name[length] = '(';
    name[length + (basalt_macro_peek(macro) == '(')] = '\0';
    return basalt_table_find(basalt_offers(rt), name);
}

static BasaltSlot macro_element(BasaltMacro *macro, const BasaltArray *array) {
    const BasaltRequest *r = macro->request;
    int64_t offset = 0;
    uint32_t rank = 0;
    if (!array || !array->elements)
        basalt_macro_fail(macro);
    do {
        const bool is_literal = is_macro_digit(basalt_macro_peek(macro));
        const BasaltOffer *index = is_literal ? NULL : macro_name(macro, false);
        const double subscript = is_literal ? macro_digits(macro)
                                 : index    ? round(index->number)
                                            : 0;
        basalt_macro_require(macro, rank < array->rank && fabs(subscript) < INT32_MAX);
        offset = basalt_offset(r->rt, r->at, array, rank++, offset, (int64_t)subscript);
    } while (basalt_macro_takes(macro, ','));
    basalt_macro_require(macro, rank == array->rank && basalt_macro_takes(macro, ')'));
    if (array->element == BASALT_ELEMENT_STRING)
        return (BasaltSlot){.text = basalt_text_at(array, offset)};
    return (BasaltSlot){.number = basalt_any_number_at(array, offset)};
}

// By its name and a semicolon, or by the three bytes of VARPTR$.
static BasaltSlot macro_variable(BasaltMacro *macro, bool wants_text) {
    if (basalt_macro_peek(macro) <= 8 && macro->place + 3 <= macro->text.length) {
        const uint8_t *handle = (const uint8_t *)macro->text.bytes + macro->place;
        const BasaltSlot value = basalt_value_at(macro->request, handle[1] + handle[2] * 256U);
        macro->place += 3;
        require_macro_type(macro, (value.kind == BASALT_KIND_TEXT) == wants_text);
        return value;
    }
    const BasaltOffer *offer = macro_name(macro, wants_text);
    BasaltSlot value = {.number = offer ? offer->number : 0,
                        .text = offer ? offer->text : BASALT_TEXT("")};
    if (basalt_macro_takes(macro, '('))
        value = macro_element(macro, offer ? offer->array : NULL);
    basalt_macro_require(macro, basalt_macro_takes(macro, ';'));
    return value;
}

int basalt_macro_number(BasaltMacro *macro, int otherwise, int lowest, int highest) {
    const bool is_negative = basalt_macro_takes(macro, '-'),
               has_sign = is_negative || basalt_macro_takes(macro, '+');
    double value = otherwise;
    if (basalt_macro_takes(macro, '='))
        value = round(macro_variable(macro, false).number);
    else if (is_macro_digit(basalt_macro_peek(macro)))
        value = macro_digits(macro);
    else
        basalt_macro_require(macro, !has_sign);
    value = is_negative ? -value : value;
    basalt_macro_require(macro, value >= lowest && value <= highest);
    return (int)value;
}

// The budget stops a string that runs itself, or runs others without end.
static void run_macro_text(BasaltMacro macro, BasaltMacroCommand *command, void *state, int depth,
                           int *budget) {
    for (int letter = 0; (letter = basalt_macro_peek(&macro)) != 0;) {
        macro.place++;
        if (depth > 32 || --*budget < 0)
            basalt_fail(macro.request->rt, macro.request->at, BASALT_FAULT_MEMORY,
                        "the strings run one another without end");
        if (letter == 'X')
            run_macro_text((BasaltMacro){macro.request, macro_variable(&macro, true).text, 0},
                           command, state, depth + 1, budget);
        else if (letter != ';')
            command(&macro, letter, state);
    }
}

void basalt_run_macro(const BasaltRequest *r, int slot, BasaltMacroCommand *command, void *state) {
    int budget = 100000;
    run_macro_text((BasaltMacro){r, r->slots[slot].text, 0}, command, state, 0, &budget);
}
