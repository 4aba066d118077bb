#include "tests/random/expressions.h"

const char *any_variable(Generator *g) {
    return PICK(g, "A", "B", "C", "D", "E");
}

const char *any_constant(Generator *g) {
    if (is(g, GW) && chance(g, g->largeness))
        return PICK(g, "32767", "(-32768)", "182", "16777216!", "16777213!", "4097", "1E38",
                    "123456789", "32767.5");
    if (chance(g, g->largeness))
        return is(g, BC | TC)
                   ? PICK(g, "2147483647", "46341", "65536", "1073741824")
                   : PICK(g, "2147483648", "94906267", "4503599627370495", "9007199254740991",
                          "3000000000000000", "67108864", "2147483647", "(-2147483648)");
    if (is(g, ECMA) && chance(g, g->fractions / 4))
        return PICK(g, "1E308", "1.5E154");
    if (!is(g, BC) && chance(g, g->fractions))
        return PICK(g, "0.5", "2.25", "0.1", "(-0.0)", "1E3", "7.0");
    return PICK(g, "0", "1", "2", "3", "4", "7", "10", "(-1)", "(-5)", "255");
}

const char *any_character(Generator *g) {
    return PICK(g, "MID$(S$, M, 1)", "LEFT$(S$, 1)", "RIGHT$(S$, 1)", "CHR$(66)", "\"X\"", "\"\"",
                "CHR$(255 * ABS(SGN(A)))", "MID$(S$, ABS(A) + 1, 1)", "T$", "T$", "U$", "T$(M)",
                "T$(2)", chance(g, 30) ? "S$" : "U$");
}

static const char *comparison(Generator *g, uint32_t depth) {
    if (!is(g, BC) && chance(g, 12)) {
        const char *a = any_expression(g, depth), *b = any_divisor(g);
        return TEXT("%s / %s %s INT(%s / %s)", a, b, PICK(g, "=", "<>"), a, b);
    }
    if (is(g, CAT | MS) && chance(g, 4))
        return TEXT("MID$(S$, 1, 2) %s RIGHT$(S$, ABS(SGN(A)) + 1)", PICK(g, "=", "<>", "<"));
    if (is(g, CAT | MS) && chance(g, 4)) {
        const char *one = any_character(g), *relation = PICK(g, "<", "<=", ">", ">=", "=", "<>"),
                   *other = chance(g, 50) ? any_character(g) : "S$";
        return chance(g, 50) ? TEXT("%s %s %s", one, relation, other)
                             : TEXT("%s %s %s", other, relation, one);
    }
    const char *left = any_expression(g, depth),
               *relation = PICK(g, "<", "<=", ">", ">=", "=", "<>");
    return TEXT("%s %s %s", left, relation, any_expression(g, depth));
}

const char *any_divisor(Generator *g) {
    if (chance(g, 60))
        return PICK(g, "2", "3", "8", "(-4)", "1000", "65537", "M");
    return chance(g, 6) ? PICK(g, "A", "B", "F") : TEXT("(%s * 2 + 1)", PICK(g, "I", "J", "Z"));
}

const char *any_subscript(Generator *g) {
    if (chance(g, 40))
        return PICK(g, "1", "3", "10", "M");
    if (is(g, BC))
        return PICK(g, "Z", "Z + 7", "Z / 3");
    return chance(g, 3) ? TEXT("%s%s", any_variable(g), PICK(g, "", " + 1", " - 1"))
                        : PICK(g, "Z - INT(Z / 11) * 11", "ABS(SGN(A)) + 2", "Z / 1000",
                               "ABS(I - INT(I / 5) * 5) + 1", "M - 1");
}

const char *any_element(Generator *g) {
    const char *first = any_subscript(g);
    if (is(g, BC) || (is(g, CAT) && chance(g, 30)))
        return TEXT("@(%s)", first);
    if (chance(g, 10))
        return TEXT("R(1, %s, 2)", first);
    if (g->has_flags && chance(g, 15))
        return TEXT("W(%s)", first);
    return chance(g, 50) ? TEXT("P(%s)", first) : TEXT("Q(%s, %s)", first, any_subscript(g));
}

static const char *division(Generator *g, const char *a) {
    const char *b = any_divisor(g);
    if (is(g, CAT | TC) && chance(g, 60))
        return TEXT("(%s %s %s)", a, PICK(g, "\\", "%"), b);
    if (is(g, GW) && chance(g, 40))
        return TEXT("(%s %s %s)", a, PICK(g, "\\", "MOD", "XOR", "EQV", "IMP"), b);
    if (chance(g, 25)) {
        const char *x = chance(g, g->arrays) ? any_element(g) : any_variable(g);
        if (!is(g, BC) && chance(g, 25))
            return TEXT("(INT(%s / %s) * %s)", x, b, b);
        return TEXT("(%s - %s(%s / %s) * %s)", x, is(g, BC) ? "" : "INT", x, b, b);
    }
    if (is(g, BC) || chance(g, g->fractions))
        return TEXT("(%s / %s)", a, b);
    return TEXT("INT(%s / %s)", a, b);
}

static const char *call(Generator *g, const char *a, uint32_t depth) {
    if (is(g, BC))
        return chance(g, 50) ? TEXT("@(%s)", a) : "RND(9)";
    if (is(g, CAT) && chance(g, 40)) {
        const char *name = PICK(g, "MIN(", "MAX(", "IIF(A, ");
        return TEXT("%s%s, %s)", name, a, any_expression(g, depth));
    }
    if (g->may_call_functions && chance(g, 30))
        return TEXT("%s(%s)", PICK(g, "FNA", "FNB"), a);
    if (is(g, CAT | MS) && chance(g, 15))
        return chance(g, 70)
                   ? TEXT("LEN(S$ + STR$(%s))", a)
                   : PICK(g, "VAL(MID$(S$, M, 1))", "VAL(RIGHT$(V$, 1))", "VAL(STR$(M * 7))",
                          "VAL(MID$(STR$(Z), 2) + \".5\")", "VAL(MID$(STR$(Z), 2))");
    if (!is(g, GW) && chance(g, 10))
        return is(g, MS) ? "INT(RND(1) * 9)" : "INT(RND * 9)";
    if (chance(g, g->fractions))
        return chance(g, 50) ? TEXT("SQR(ABS(%s))", a) : TEXT("ATN(%s)", a);
    if (is(g, GW))
        return TEXT("%s(%s)", PICK(g, "ABS", "INT", "SGN"), a);
    if (chance(g, 12)) {
        const char *base = PICK(g, "2", "(-3)", "10", "F", "F");
        return TEXT("(%s ^ %s)", base, PICK(g, "3", "31", "M", "SGN(A)", "INT(I)"));
    }
    return chance(g, 15) ? TEXT("(%s ^ 2)", a) : TEXT("%s(%s)", PICK(g, "ABS", "INT", "SGN"), a);
}

const char *any_expression(Generator *g, uint32_t depth) {
    if (depth == 0 || chance(g, 20))
        return chance(g, 35)   ? any_constant(g)
               : chance(g, 70) ? any_variable(g)
                               : PICK(g, "I", "J", "K", "Z", "F", "F");
    if (chance(g, g->arrays))
        return any_element(g);
    const uint32_t kind = 8 + any(g, 92);
    if (kind < 14 && is(g, CAT | BC | MS | GW))
        return TEXT("(%s)", comparison(g, depth - 1));
    const char *a = any_expression(g, depth - 1);
    if (kind < 34)
        return division(g, a);
    if (kind < 50)
        return call(g, a, depth - 1);
    if (kind < 54)
        return TEXT("(%s%s)", is(g, CAT | MS | GW) ? PICK(g, "-", "NOT ") : "-", a);
    const char *sign =
        kind < 58 && is(g, CAT | MS | GW) ? PICK(g, "AND", "OR") : PICK(g, "+", "+", "-", "-", "*");
    return TEXT("(%s %s %s)", a, sign, any_expression(g, depth - 1));
}

const char *any_condition(Generator *g) {
    const char *first = comparison(g, 1);
    if (!is(g, CAT | MS | GW) || chance(g, 70))
        return first;
    const char *connective = PICK(g, "AND", "OR", "AND NOT");
    return TEXT("%s %s %s", first, connective, comparison(g, 1));
}
