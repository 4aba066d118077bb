#include "runtime/io/formula.h"

#include "runtime/io/clock.h"
#include "runtime/io/input.h"
#include "runtime/values/mixed.h"
#include "runtime/values/random.h"
#include "runtime/values/scan.h"
#include "runtime/values/text.h"

typedef struct BasaltFormula {
    BasaltRuntime *rt;
    BasaltText rest;
    int depth;
    const char *problem;
    BasaltMixed letters[26]; // a copy, so that a refused reply changes nothing
} BasaltFormula;

static void formula_skip(BasaltFormula *f, size_t count) {
    f->rest = basalt_trim((BasaltText){f->rest.bytes + count, f->rest.length - count});
}

static bool formula_takes(BasaltFormula *f, const char *word) {
    const size_t length = strlen(word);
    for (size_t i = 0; i < length; i++)
        if (i == f->rest.length || basalt_upper(f->rest.bytes[i]) != word[i])
            return false;
    formula_skip(f, length);
    return true;
}

static BasaltMixed formula_fault(BasaltFormula *f, const char *problem) {
    if (!f->problem)
        f->problem = problem;
    f->rest.length = 0;
    return basalt_mixed_word(1);
}

static bool formula_takes_letter(BasaltFormula *f, BasaltMixed *value) {
    const int letter = f->rest.length > 0 ? basalt_upper(f->rest.bytes[0]) - 'A' : -1;
    if (letter < 0 || letter >= 26)
        return false;
    *value = f->letters[letter];
    formula_skip(f, 1);
    return true;
}

static BasaltMixed formula_sum(BasaltFormula *f);

static BasaltMixed formula_group(BasaltFormula *f) {
    if (!formula_takes(f, "("))
        return formula_fault(f, "is not an expression");
    const BasaltMixed value = formula_sum(f);
    return formula_takes(f, ")") ? value : formula_fault(f, "lacks a ')'");
}

static bool formula_takes_function(BasaltFormula *f, BasaltMixed *value) {
    static const struct {
        const char *name;
        double (*apply)(double);
    } plain[] = {{"SIN", basalt_sin}, {"COS", basalt_cos}, {"TAN", basalt_tan},
                 {"ATN", basalt_atn}, {"EXP", basalt_exp}, {"SQR", sqrt},
                 {"LOG", log},        {"COT", basalt_tan}};
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++) {
        if (!formula_takes(f, plain[i].name))
            continue;
        double result = plain[i].apply(basalt_mixed_to_real(formula_group(f)));
        if (strcmp(plain[i].name, "COT") == 0)
            result = 1 / result;
        *value = fabs(result) < HUGE_VAL ? basalt_mixed_single((float)result)
                                         : formula_fault(f, "has an argument out of range");
        return true;
    }
    if (formula_takes(f, "ABS"))
        *value = basalt_mixed_abs(formula_group(f));
    else if (formula_takes(f, "INT"))
        *value = basalt_mixed_word(basalt_mixed_to_word(formula_group(f)));
    else if (formula_takes(f, "SGN"))
        *value = basalt_mixed_word((int32_t)basalt_sgn(basalt_mixed_to_real(formula_group(f))));
    else if (formula_takes(f, "RND"))
        *value = basalt_mixed_single(basalt_rnd_single(f->rt));
    else if (formula_takes(f, "TIME"))
        *value = basalt_mixed_word(basalt_time(f->rt));
    else if (formula_takes(f, "\xCF\x80"))
        *value = basalt_mixed_single((float)BASALT_PI);
    else
        return false;
    return true;
}

static BasaltMixed formula_operand(BasaltFormula *f) {
    BasaltMixed value = basalt_mixed_word(0);
    double real = 0;
    const size_t length = basalt_scan_number(f->rest, &real);
    if (length > 0) {
        if (basalt_scan_word(f->rest, &value.as.word) != length)
            value = basalt_mixed_single((float)real);
        formula_skip(f, length);
        return value;
    }
    if (formula_takes_function(f, &value) || formula_takes_letter(f, &value))
        return value;
    return formula_group(f);
}

static BasaltMixed formula_raise(BasaltFormula *f, BasaltMixed base, BasaltMixed exponent) {
    const double x = basalt_mixed_to_real(base), y = basalt_mixed_to_real(exponent);
    if ((x == 0 && y < 0) || (x < 0 && basalt_truncate(y) != y))
        return formula_fault(f, "has a power out of range");
    return basalt_mixed_power(f->rt, BASALT_NOWHERE, base, exponent);
}

static BasaltMixed formula_factor(BasaltFormula *f) {
    if (f->depth > BASALT_MAX_NESTING)
        return formula_fault(f, "is nested too deeply");
    f->depth++;
    BasaltMixed value;
    if (formula_takes(f, "-")) {
        value = basalt_mixed_negate(formula_factor(f));
    } else if (formula_takes(f, "+")) {
        value = formula_factor(f);
    } else {
        value = formula_operand(f);
        if (formula_takes(f, "^"))
            value = formula_raise(f, value, formula_factor(f));
    }
    f->depth--;
    return value;
}

static BasaltMixed formula_divisor(BasaltFormula *f, bool truncated) {
    BasaltMixed divisor = formula_factor(f);
    if (truncated)
        divisor = basalt_mixed_word(basalt_mixed_to_word(divisor));
    return basalt_mixed_to_real(divisor) == 0 ? formula_fault(f, "has a division by zero")
                                              : divisor;
}

static BasaltMixed formula_product(BasaltFormula *f) {
    BasaltMixed value = formula_factor(f);
    for (;;) {
        if (formula_takes(f, "*"))
            value = basalt_mixed_multiply(value, formula_factor(f));
        else if (formula_takes(f, "/"))
            value = basalt_mixed_divide(f->rt, BASALT_NOWHERE, value, formula_divisor(f, false));
        else if (formula_takes(f, "\\"))
            value = basalt_mixed_divide(f->rt, BASALT_NOWHERE,
                                        basalt_mixed_word(basalt_mixed_to_word(value)),
                                        formula_divisor(f, true));
        else if (formula_takes(f, "%") || formula_takes(f, "MOD"))
            value = basalt_mixed_mod(f->rt, BASALT_NOWHERE, value, formula_divisor(f, false));
        else
            return value;
    }
}

static BasaltMixed formula_sum(BasaltFormula *f) {
    BasaltMixed value = formula_product(f);
    for (;;) {
        if (formula_takes(f, "+"))
            value = basalt_mixed_add(value, formula_product(f));
        else if (formula_takes(f, "-"))
            value = basalt_mixed_subtract(value, formula_product(f));
        else
            return value;
    }
}

static BasaltMixed formula_item(BasaltFormula *f) {
    const bool is_empty = f->rest.bytes[0] == ',';
    const BasaltMixed value = is_empty ? basalt_mixed_word(0) : formula_sum(f);
    if (f->rest.length > 0 && !formula_takes(f, ","))
        formula_fault(f, "is not an expression");
    return value;
}

static BasaltMixed word_item(BasaltFormula *f) {
    BasaltMixed value = basalt_mixed_word(0);
    double real = 0;
    const size_t length = basalt_scan_number(f->rest, &real);
    if (length > 0) {
        value = basalt_mixed_word(basalt_real_to_word(real));
        formula_skip(f, length);
    } else if (formula_takes_letter(f, &value)) {
        // YES is read as Y, which old programs count on.
        while (f->rest.length > 0 && f->rest.bytes[-1] != ' ' &&
               basalt_upper(*f->rest.bytes) >= 'A')
            formula_skip(f, 1);
    } else {
        formula_fault(f, "is not a number or a variable");
    }
    formula_takes(f, ",");
    return value;
}

// A value may name a variable that the same reply has just set.
static BasaltVerdict read_items(BasaltRuntime *rt, BasaltText line, BasaltText targets,
                                BasaltMixed (*read_item)(BasaltFormula *)) {
    BasaltFormula f = {.rt = rt, .rest = line};
    BasaltInput *input = basalt_replies(rt);
    memcpy(f.letters, input->letters, sizeof f.letters);
    for (; f.rest.length > 0 && input->count < targets.length; input->count++) {
        const BasaltMixed value = read_item(&f);
        const char target = targets.bytes[input->count];
        input->replies[input->count].mixed = value;
        if (target >= 'A' && target <= 'Z')
            f.letters[target - 'A'] = value;
    }
    return (BasaltVerdict){f.problem, f.rest.length > 0};
}

static BasaltVerdict read_words(BasaltRuntime *rt, BasaltText line, BasaltText targets) {
    return read_items(rt, line, targets, word_item);
}

static BasaltVerdict read_formulas(BasaltRuntime *rt, BasaltText line, BasaltText targets) {
    return read_items(rt, line, targets, formula_item);
}

void basalt_offer_letter(BasaltRuntime *rt, int64_t letter, BasaltMixed value) {
    basalt_replies(rt)->letters[letter] = value;
}

void basalt_input_words(BasaltRuntime *rt, BasaltAt at, BasaltText prompt, BasaltText targets) {
    basalt_ask(rt, at, prompt, targets, read_words);
}

void basalt_input_formulas(BasaltRuntime *rt, BasaltAt at, BasaltText prompt, BasaltText targets) {
    basalt_ask(rt, at, prompt, targets, read_formulas);
}
