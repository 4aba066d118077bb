#include "runtime/values/using.h"

#include "runtime/values/bytes.h"
#include "runtime/values/format.h"
#include "runtime/values/numeral.h"

#include <math.h>
#include <stdio.h>

enum { BASALT_MOST_PLACES = 24, BASALT_LONGEST_FIGURE = 480 };

static bool field_takes(BasaltText format, BasaltField *field, const char *marks) {
    const size_t length = strlen(marks);
    if (format.length - field->length < length ||
        memcmp(format.bytes + field->length, marks, length) != 0)
        return false;
    field->length += length;
    return true;
}

static bool find_text_field(BasaltText format, BasaltField *field) {
    *field = (BasaltField){.length = 1, .text_mark = format.bytes[0]};
    if (field->text_mark != '\\')
        return field->text_mark == '!' || field->text_mark == '&';
    while (field_takes(format, field, " ")) {
    }
    return field_takes(format, field, "\\");
}

bool basalt_find_field(BasaltText format, BasaltField *field) {
    if (find_text_field(format, field))
        return true;
    *field = (BasaltField){.length = 0};
    field->leads_with_sign = field_takes(format, field, "+");
    field->has_stars = field_takes(format, field, "**");
    field->has_dollar = field_takes(format, field, field->has_stars ? "$" : "$$");
    field->before = field->has_stars ? 2 : field->has_dollar;
    for (;; field->before++)
        if (field->before > 0 && field_takes(format, field, ","))
            field->has_commas = true;
        else if (!field_takes(format, field, "#"))
            break;
    field->has_point = field_takes(format, field, ".");
    while (field->has_point && field_takes(format, field, "#"))
        field->after++;
    field->has_exponent = field_takes(format, field, "^^^^");
    if (!field->leads_with_sign &&
        (field_takes(format, field, "+") || field_takes(format, field, "-")))
        field->closing_sign = format.bytes[field->length - 1];
    return field->before + field->after > 0;
}

// Keeps the first `count` digits, and rounds a half up.
static void round_digits(BasaltDigits *d, int count) {
    if (count >= d->count)
        return;
    const bool goes_up = count >= 0 && d->digits[count] >= '5';
    d->count = count < 0 ? 0 : count;
    while (goes_up && d->count > 0 && d->digits[d->count - 1] == '9')
        d->count--;
    if (goes_up && d->count > 0)
        d->digits[d->count - 1]++;
    else if (goes_up)
        *d = (BasaltDigits){"1", 1, d->exponent + 1};
}

// Writes `whole` digits, the point and the decimals.
static char *put_figure(char *out, const BasaltField *field, const BasaltDigits *d, int whole) {
    for (int i = whole < 0 ? whole : 0; i < whole + field->after; i++) {
        if (i == whole)
            *out++ = '.';
        else if (i > 0 && i < whole && (whole - i) % 3 == 0 && field->has_commas &&
                 !field->has_exponent)
            *out++ = ',';
        *out++ = (char)(i >= 0 && i < d->count ? d->digits[i] : '0');
    }
    if (field->has_point && field->after == 0)
        *out++ = '.';
    return out;
}

static char *put_size(char *out, const BasaltField *field, BasaltDigits d, char exponent_letter) {
    if (!field->has_exponent) {
        round_digits(&d, d.exponent + field->after);
        return put_figure(out, field, &d, d.count ? d.exponent : !field->has_point);
    }
    const bool needs_sign_place =
        !field->leads_with_sign && !field->closing_sign && !field->has_dollar && field->before > 0;
    const int whole = field->before - needs_sign_place;
    round_digits(&d, whole + field->after);
    out = put_figure(out, field, &d, d.count ? whole : 0);
    return out + snprintf(out, 16, "%c%+03d", exponent_letter, d.count ? d.exponent - whole : 0);
}

static size_t format_number(char *out, const BasaltField *field, const BasaltSlot *value,
                            const BasaltRules *rules) {
    const bool is_negative = value->number < 0,
               is_double = rules->number_style == BASALT_STYLE_BY_KIND &&
                           basalt_settle_kind(value->kind, value->number) == BASALT_KIND_DOUBLE;
    char size[BASALT_LONGEST_FIGURE] = "",
         *end = put_size(size, field,
                         (rules->has_ieee_numbers ? basalt_ieee_digits
                                                  : basalt_digits_of)(value->number, value->kind),
                         is_double ? 'D' : 'E');
    if (field->closing_sign)
        *end++ = (char)(is_negative ? '-' : field->closing_sign == '+' ? '+' : ' ');
    size_t length = 0;
    if (field->leads_with_sign || (is_negative && !field->closing_sign))
        out[length++] = is_negative ? '-' : '+';
    if (field->has_dollar)
        out[length++] = '$';
    if (size[0] == '.' && length + (size_t)(end - size) < field->length)
        out[length++] = '0';
    memcpy(out + length, size, (size_t)(end - size));
    return length + (size_t)(end - size);
}

void basalt_fill_field(BasaltRuntime *rt, BasaltAt at, const BasaltField *field,
                       const BasaltSlot *value, BasaltString *out) {
    if ((value->kind == BASALT_KIND_TEXT) != (field->text_mark != '\0'))
        basalt_fail(rt, at, BASALT_FAULT_TYPE, "the field of PRINT USING is for a %s",
                    field->text_mark ? "string" : "number");
    if (field->text_mark) {
        const bool is_whole = field->text_mark == '&';
        basalt_assign(rt, at, out,
                      basalt_slice(value->text, 0, is_whole ? INT32_MAX : (int64_t)field->length));
        basalt_fill_up(rt, at, out, is_whole ? 0 : field->length, ' ');
        return;
    }
    if (field->before + field->after > BASALT_MOST_PLACES)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL,
                    "a field of PRINT USING has more than %d digits", BASALT_MOST_PLACES);
    char figure[BASALT_LONGEST_FIGURE + 4];
    const size_t length = fabs(value->number) < HUGE_VAL
                              ? format_number(figure, field, value, &rt->image->rules)
                              : basalt_format_real(figure, value->number, BASALT_STYLE_GENERAL);
    basalt_assign(rt, at, out, length > field->length ? BASALT_TEXT("%") : BASALT_TEXT(""));
    basalt_fill_up(rt, at, out, length < field->length ? field->length - length : 0,
                   field->has_stars ? '*' : ' ');
    basalt_append(rt, at, out, (BasaltText){figure, length});
}
