// A program is a row of blocks, ten lines apart. Jumps land only on the start of a block, where
// a counter runs down, so that no program loops for ever.
#include "tests/random/generate.h"

#include "support/ascii.h"
#include "tests/random/dice.h"

#include <string.h>

enum {
    FIRST_LINE = 100,
    FIRST_HELPER = 80000,
    HELPERS = 5,
    LAST_LINES = 90000,
    HANDLER = 95000,
    MOST_OPEN = 3,
    SUBROUTINES = 3
};

typedef struct Generator {
    Arena *arena;
    Dice dice;
    const Dialect *dialect;
    Buffer text;
    bool with_computed_jumps;
    uint32_t wildness, largeness, fractions, arrays; // out of 100, different for each program
    uint32_t block, main_blocks, subroutine_blocks;
    uint32_t first_of_section, section_blocks, section;
    char open[MOST_OPEN]; // loop variables, or '*' for DO
    uint32_t open_count;
    bool may_call_functions;
    bool has_flags; // may read W, an array that is given only a few known values
} Generator;

#define TEXT(...) arena_format(g->arena, __VA_ARGS__)
#define PICK(g, ...)                                                                               \
    pick(g, (const char *const[]){__VA_ARGS__}, COUNT_OF(((const char *const[]){__VA_ARGS__})))

static uint32_t any(Generator *g, uint32_t count) {
    return roll(&g->dice, count);
}

static bool chance(Generator *g, uint32_t percent) {
    return any(g, 100) < percent;
}

static const char *pick(Generator *g, const char *const *choices, size_t count) {
    return choices[any(g, (uint32_t)count)];
}

static bool is(const Generator *g, Dialects dialects) {
    return g->dialect->member & dialects;
}

static const char *variable(Generator *g) {
    return PICK(g, "A", "B", "C", "D", "E");
}

static const char *constant(Generator *g) {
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

static const char *expression(Generator *g, uint32_t depth);

static const char *divisor(Generator *g);

static const char *character(Generator *g) {
    return PICK(g, "MID$(S$, M, 1)", "LEFT$(S$, 1)", "RIGHT$(S$, 1)", "CHR$(66)", "\"X\"", "\"\"",
                "CHR$(255 * ABS(SGN(A)))", "MID$(S$, ABS(A) + 1, 1)", "T$", "T$", "U$", "T$(M)",
                "T$(2)", chance(g, 30) ? "S$" : "U$");
}

static const char *comparison(Generator *g, uint32_t depth) {
    if (!is(g, BC) && chance(g, 12)) {
        const char *a = expression(g, depth), *b = divisor(g);
        return TEXT("%s / %s %s INT(%s / %s)", a, b, PICK(g, "=", "<>"), a, b);
    }
    if (is(g, CAT | MS) && chance(g, 4))
        return TEXT("MID$(S$, 1, 2) %s RIGHT$(S$, ABS(SGN(A)) + 1)", PICK(g, "=", "<>", "<"));
    if (is(g, CAT | MS) && chance(g, 4)) {
        const char *left = character(g), *relation = PICK(g, "=", "<>", "<", ">=");
        return TEXT("%s %s %s", left, relation, chance(g, 50) ? character(g) : "S$");
    }
    const char *left = expression(g, depth), *relation = PICK(g, "<", "<=", ">", ">=", "=", "<>");
    return TEXT("%s %s %s", left, relation, expression(g, depth));
}

static const char *divisor(Generator *g) {
    if (chance(g, 60))
        return PICK(g, "2", "3", "8", "(-4)", "1000", "65537", "M");
    return chance(g, 6) ? PICK(g, "A", "B", "F") : TEXT("(%s * 2 + 1)", PICK(g, "I", "J", "Z"));
}

static const char *subscript(Generator *g) {
    if (chance(g, 40))
        return PICK(g, "1", "3", "10", "M");
    if (is(g, BC))
        return PICK(g, "Z", "Z + 7", "Z / 3");
    return chance(g, 3) ? TEXT("%s%s", variable(g), PICK(g, "", " + 1", " - 1"))
                        : PICK(g, "Z - INT(Z / 11) * 11", "ABS(SGN(A)) + 2", "Z / 1000",
                               "ABS(I - INT(I / 5) * 5) + 1", "M - 1");
}

static const char *element(Generator *g) {
    const char *first = subscript(g);
    if (is(g, BC) || (is(g, CAT) && chance(g, 30)))
        return TEXT("@(%s)", first);
    if (chance(g, 10))
        return TEXT("R(1, %s, 2)", first);
    if (g->has_flags && chance(g, 15))
        return TEXT("W(%s)", first);
    return chance(g, 50) ? TEXT("P(%s)", first) : TEXT("Q(%s, %s)", first, subscript(g));
}

static const char *division(Generator *g, const char *a) {
    const char *b = divisor(g);
    if (is(g, CAT | TC) && chance(g, 60))
        return TEXT("(%s %s %s)", a, PICK(g, "\\", "%"), b);
    if (is(g, GW) && chance(g, 40))
        return TEXT("(%s %s %s)", a, PICK(g, "\\", "MOD", "XOR", "EQV", "IMP"), b);
    if (chance(g, 25)) {
        const char *x = chance(g, g->arrays) ? element(g) : variable(g);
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
        return TEXT("%s%s, %s)", name, a, expression(g, depth));
    }
    if (g->may_call_functions && chance(g, 30))
        return TEXT("%s(%s)", PICK(g, "FNA", "FNB"), a);
    if (is(g, CAT | MS) && chance(g, 15))
        return chance(g, 70) ? TEXT("LEN(S$ + STR$(%s))", a)
                             : PICK(g, "VAL(MID$(S$, M, 1))", "VAL(RIGHT$(V$, 1))");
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

static const char *expression(Generator *g, uint32_t depth) {
    if (depth == 0 || chance(g, 20))
        return chance(g, 35)   ? constant(g)
               : chance(g, 70) ? variable(g)
                               : PICK(g, "I", "J", "K", "Z", "F", "F");
    if (chance(g, g->arrays))
        return element(g);
    const uint32_t kind = 8 + any(g, 92);
    if (kind < 14 && is(g, CAT | BC | MS | GW))
        return TEXT("(%s)", comparison(g, depth - 1));
    const char *a = expression(g, depth - 1);
    if (kind < 34)
        return division(g, a);
    if (kind < 50)
        return call(g, a, depth - 1);
    if (kind < 54)
        return TEXT("(%s%s)", is(g, CAT | MS | GW) ? PICK(g, "-", "NOT ") : "-", a);
    const char *sign =
        kind < 58 && is(g, CAT | MS | GW) ? PICK(g, "AND", "OR") : PICK(g, "+", "+", "-", "-", "*");
    return TEXT("(%s %s %s)", a, sign, expression(g, depth - 1));
}

static const char *condition(Generator *g) {
    const char *first = comparison(g, 1);
    if (!is(g, CAT | MS | GW) || chance(g, 70))
        return first;
    const char *connective = PICK(g, "AND", "OR", "AND NOT");
    return TEXT("%s %s %s", first, connective, comparison(g, 1));
}

static uint32_t line_of(uint32_t block) {
    return FIRST_LINE + 10 * block;
}

static uint32_t nearby_line(Generator *g) {
    const uint32_t low = g->block > g->first_of_section + 6 ? g->block - 6 : g->first_of_section;
    const uint32_t last = g->first_of_section + g->section_blocks - 1, block = low + any(g, 12);
    return line_of(block < last ? block : last);
}

static const char *jump(Generator *g) {
    const uint32_t line = nearby_line(g);
    if (g->with_computed_jumps && chance(g, 25) &&
        line < line_of(g->first_of_section + g->section_blocks - 2))
        return TEXT(chance(g, 50) ? "GOTO %u + 10 * %s" : "GOTO %u + %s * (5 + 5)", line,
                    is(g, BC | TC) ? "(Z - Z / 2 * 2)" : "ABS(SGN(INT(Z / 2) - Z / 2))");
    if (is(g, MS | ECMA | CAT | GW) && chance(g, 15))
        return TEXT("ON Z - INT(Z / 2) * 2 + 1 GOTO %u, %u", line, nearby_line(g));
    return TEXT("GOTO %u", line);
}

static uint32_t helper_line(uint32_t helper) {
    return FIRST_HELPER + 100 * helper;
}

// Only later subroutines, unless the program is wild enough for recursion.
static const char *subroutine_call(Generator *g) {
    if (chance(g, 50))
        return TEXT(is(g, CAT | MS | GW) && chance(g, 20) ? "ON Z - INT(Z / 3) * 3 GOSUB %u, %u"
                                                          : "GOSUB %u",
                    helper_line(any(g, HELPERS)), helper_line(0));
    const uint32_t callee =
        chance(g, g->wildness) ? any(g, SUBROUTINES) : g->section + any(g, SUBROUTINES);
    if (callee >= SUBROUTINES)
        return "REM";
    const uint32_t first = g->main_blocks + callee * g->subroutine_blocks,
                   last = first + g->subroutine_blocks - 1;
    if (g->with_computed_jumps && chance(g, g->wildness))
        return TEXT("GOSUB %u + 10 * (M / M)", line_of(first));
    if (is(g, CAT | MS | GW) && chance(g, 20))
        return TEXT("ON Z - INT(Z / 3) * 3 GOSUB %u, %u", line_of(first), line_of(last));
    // The last block of this subroutine is one more, which shares its RETURN.
    if (g->section > 0 && chance(g, g->wildness * 2))
        return TEXT("GOSUB %u", line_of(g->first_of_section + g->section_blocks - 1));
    return TEXT("GOSUB %u", line_of(first));
}

static const char *character_statement(Generator *g) {
    const char *name = PICK(g, "T$", "U$", "T$(M)", "T$(2)");
    if (chance(g, 70))
        return TEXT("LET %s = %s", name, character(g));
    return chance(g, 50) ? TEXT("LET S$ = RIGHT$(S$ + %s, 20)", name)
                         : TEXT(chance(g, 10) ? "LET D = ASC(%s)" : "LET D = LEN(%s)", name);
}

// Each way of changing a string where it lies, and copies whose source may or may not be read
// again.
static const char *text_statement(Generator *g) {
    if (chance(g, 25))
        return PICK(g, "LET V$ = S$: LET S$ = STR$(M)", "LET S$ = V$", "LET V$ = S$ + \"7\"",
                    "LET V$ = U$ + STR$(I) + V$", "LET V$ = MID$(V$, M)");
    if (chance(g, 40))
        return TEXT("LET S$ = %s",
                    PICK(g, "\"5\" + S$", "STR$(SGN(A)) + S$", "MID$(S$, 3)", "RIGHT$(S$, M)",
                         "LEFT$(S$, M - 1) + \"4\" + MID$(S$, M + 1)",
                         "LEFT$(S$, 2) + STR$(I) + MID$(S$, 5, 20)",
                         "LEFT$(S$, 3) + LEFT$(U$, 2) + RIGHT$(V$, 9)"));
    return TEXT("LET S$ = %s",
                PICK(g, "RIGHT$(S$ + STR$(A), 20)", "MID$(S$, 2) + \"X\"", "S$ + CHR$(65 + SGN(Z))",
                     "LEFT$(S$, 9) + T$ + U$", "S$ + MID$(S$, M, 1)",
                     "CHR$(65 + SGN(A)) + LEFT$(S$, 18)", "T$ + STR$(M) + MID$(\"ABC\", M, 1)"));
}

static const char *assignment(Generator *g) {
    if (is(g, CAT | MS) && chance(g, 8))
        return character_statement(g);
    if (g->has_flags && chance(g, 5)) {
        const char *place = subscript(g);
        return TEXT("LET W(%s) = %s", place, PICK(g, "1", "3", "(-2)", "W(1)", "-W(3)", "11"));
    }
    if (is(g, CAT | MS) && chance(g, 12))
        return text_statement(g);
    const char *target = chance(g, g->arrays + 5) && g->arrays ? element(g) : variable(g);
    if (*target == 'W' && chance(g, 90))
        target = "P(W(3))";
    if (chance(g, 8))
        return TEXT("LET %s = %s + 1", target, target);
    if (chance(g, 4))
        return TEXT("LET %s = %s / %s", target, PICK(g, "A", "(B * 8)", "(C + C)"), divisor(g));
    if (is(g, CAT | MS) && chance(g, 1))
        return "DIM P(M + 5)";
    // Steady growth carries a value through every size, 2^53 included.
    if (chance(g, 2 * g->largeness))
        return TEXT(
            "LET %s = %s %s", target, target,
            PICK(g, "* 3 + 1", "* (-2) - 1", "+ 1125899906842623", "- I * 94906267 * 9490627"));
    return TEXT("LET %s = %s", target, expression(g, 3));
}

static const char *open_loop(Generator *g) {
    const char name = "IJK*"[is(g, CAT) && chance(g, 25) ? 3
                             : chance(g, g->wildness)    ? any(g, 3)
                                                         : g->open_count];
    g->open[g->open_count++] = name;
    if (name == '*')
        return "DO";
    const char *bounds = PICK(g, "1 TO 5", "0 TO 12 STEP 3", "4 TO -3 STEP -2", "1 TO Z / 50",
                              "2 TO 1", "1 TO M", "-2 TO 9 STEP SGN(Z) + 1", "3 TO 0 STEP -SGN(Z)");
    if (chance(g, g->fractions))
        bounds = "0.5 TO 3 STEP 0.75";
    else if (!is(g, TC | GW) && chance(g, g->largeness))
        bounds = "4503599627370493 TO 4503599627370499";
    return TEXT("FOR %c = %s", name, bounds);
}

static const char *close_loop(Generator *g, char name) {
    if (name == '*')
        return TEXT("LOOP %s", PICK(g, "UNTIL Z % 5 = 0", "WHILE Z % 4 <> 0"));
    return is(g, CAT | MS | GW) && chance(g, 30) ? "NEXT" : TEXT("NEXT %c", name);
}

static const char *conditional(Generator *g, const char *action) {
    const char *test = condition(g);
    if (is(g, ECMA))
        return TEXT("IF %s THEN %u", test,
                    chance(g, 3 * g->wildness) ? nearby_line(g) : line_of(g->block + 1));
    return is(g, CAT | MS | GW) && chance(g, 25) && strcmp(action, "REM") != 0
               ? TEXT("IF %s THEN %s ELSE %s", test, action, assignment(g))
               : TEXT("IF %s THEN %s", test, action);
}

static const char *extreme(Generator *g) {
    const char *name = variable(g),
               *value = chance(g, 50) ? PICK(g, "L", "Z", "A") : expression(g, 1);
    return TEXT("IF %s %s %s THEN LET %s = %s", value, PICK(g, "<", ">", "<=", ">="), name, name,
                value);
}

static const char *statement(Generator *g, uint32_t blocks_left) {
    const uint32_t kind = any(g, 100);
    if (g->open_count > 0 && (g->open_count >= blocks_left || kind < 12))
        return close_loop(g, g->open[--g->open_count]);
    if (kind < 26 && !is(g, BC) && g->open_count < MOST_OPEN && g->open_count + 1 < blocks_left)
        return open_loop(g);
    if (chance(g, g->wildness + (is(g, BC) ? 15 : 0))) {
        if (g->open_count > 0 && chance(g, 15))
            return conditional(g, close_loop(g, g->open[any(g, g->open_count)]));
        if (is(g, CAT | MS) && chance(g, 15)) {
            const char *name = PICK(g, "I", "J", "K");
            return conditional(g, TEXT("FOR %s = 1 TO 3: %s", name, jump(g)));
        }
        return conditional(g, g->section > 0 && chance(g, 25) ? "RETURN" : jump(g));
    }
    if (kind == 99)
        return TEXT("INPUT %s", is(g, GW) ? "A" : variable(g));
    if (kind < 36)
        return chance(g, 50) ? subroutine_call(g) : conditional(g, subroutine_call(g));
    if (kind < 39 && !is(g, ECMA))
        return extreme(g);
    if (kind < 41)
        return TEXT("PRINT %s", expression(g, 2));
    return kind < 52 ? conditional(g, assignment(g)) : assignment(g);
}

static void add_line(Generator *g, uint32_t number, const char *text) {
    buffer_format(g->arena, &g->text, "%u %s\n", number, text);
}

static void add_running_total(Generator *g, uint32_t line) {
    const char *row = PICK(g, "P(", "Q(3, ", "Q(M, ");
    add_line(g, line, TEXT("FOR L = %s", PICK(g, "2 TO 10", "2 TO M", "2 TO 9 STEP 2")));
    add_line(g, line + 1, chance(g, 30) ? assignment(g) : TEXT("LET A = %sL - 1)", row));
    const char *store = TEXT("LET %sL) = %sL - 1) + %s", row, row, expression(g, 1));
    add_line(g, line + 2, !is(g, ECMA) && chance(g, 20) ? conditional(g, store) : store);
    add_line(g, line + 3, chance(g, 30) ? assignment(g) : TEXT("LET B = %sL - 1)", row));
    add_line(g, line + 4, "NEXT L");
}

// Its subscripts are linear in the counter, and some leave the array at one end.
static void add_sweep(Generator *g, uint32_t line) {
    const char *elements[2];
    for (size_t i = 0; i < COUNT_OF(elements); i++) {
        const char *place = chance(g, 10)
                                ? PICK(g, "L + M", "L - 3", "L * F", "L * L", "L + A", "M - L * 2")
                                : PICK(g, "L", "L", "L + 1", "M + 1 - L", "L + L - L");
        elements[i] = chance(g, 25) ? TEXT("Q(%s, 3)", place)
                                    : TEXT("%s%s)", PICK(g, "P(", "Q(M, ", "Q(L, "), place);
    }
    add_line(g, line,
             TEXT("FOR L = %s", PICK(g, "1 TO M", "M TO 1 STEP -1", "1 TO M STEP 2", "3 TO M - 6",
                                     "2 TO M + Z / 2000")));
    const char *store = TEXT("LET %s = %s + L", elements[0], elements[1]);
    add_line(g, line + 1, !is(g, ECMA) && chance(g, 30) ? TEXT("IF L > 3 THEN %s", store) : store);
    add_line(g, line + 2, chance(g, 20) ? assignment(g) : "REM");
    add_line(g, line + 3, "NEXT L");
}

// It may run off either end of the string.
static void add_scan(Generator *g, uint32_t line) {
    add_line(g, line, TEXT("FOR L = %s", PICK(g, "1 TO 3", "1 TO M", "M TO 2 STEP -2", "2 TO 17")));
    add_line(g, line + 1,
             TEXT("IF MID$(S$, %s, 1) > \"4\" THEN LET D = D + L",
                  chance(g, 3) ? "L - 1" : PICK(g, "L", "L + 1", "18 - L")));
    add_line(g, line + 2,
             chance(g, 70) ? TEXT("LET A = A + %s", PICK(g, "P(3)", "2147483647")) : assignment(g));
    add_line(g, line + 3, "NEXT L");
}

// Too short to need the counter, whose jumps would keep it from being a plain loop.
static void add_tight_loop(Generator *g, uint32_t line) {
    if (is(g, BC) || !chance(g, 12))
        return;
    if (is(g, TC) || chance(g, 25)) {
        add_line(g, line, "FOR L = 1 TO 6");
        add_line(g, line + 1, !is(g, ECMA) && chance(g, 30) ? extreme(g) : assignment(g));
        add_line(g, line + 2, "NEXT L");
        return;
    }
    if (is(g, CAT | MS) && chance(g, 20)) {
        add_scan(g, line);
        return;
    }
    if (chance(g, 35)) {
        add_sweep(g, line);
        return;
    }
    if (chance(g, 35)) {
        add_running_total(g, line);
        return;
    }
    const char *target = PICK(g, "P(M)", "P(3)", "P(I)", "Q(3, M)", "Q(J, 10)");
    add_line(g, line, TEXT("FOR L = %s", PICK(g, "1 TO 10", "1 TO M", "9 TO 0 STEP -3")));
    add_line(g, line + 1,
             TEXT("LET %s = %s + %s", target, target,
                  chance(g, 50) ? PICK(g, "L", "P(L)", "Q(L, 3) * L") : expression(g, 2)));
    add_line(g, line + 2, chance(g, 50) ? assignment(g) : TEXT("LET A = %s", target));
    add_line(g, line + 3, "NEXT L");
}

static void add_count(Generator *g, uint32_t line) {
    add_line(g, line, "LET Z = Z + 1");
    add_line(g, line + 1, TEXT("IF Z > 3000 THEN %s%d", is(g, ECMA) ? "" : "GOTO ", LAST_LINES));
}

static void add_section(Generator *g, uint32_t blocks, const char *last) {
    g->first_of_section = g->block;
    g->section_blocks = blocks;
    for (uint32_t left = blocks; left-- > 0; g->block++) {
        const uint32_t line = line_of(g->block);
        add_count(g, line);
        add_tight_loop(g, line + 2);
        if (is(g, CAT | MS) && chance(g, 6))
            add_line(g, line + 7,
                     TEXT("IF Z / 4 > INT(Z / 4) AND %s THEN %u ELSE LET E = E + 1",
                          PICK(g, "Z > 0", "A <> B", "F < 5"), line));
        else if (is(g, CAT | MS) && chance(g, g->wildness))
            add_line(g, line + 7,
                     TEXT("IF %s THEN %u ELSE %s", condition(g), line_of(g->block + (left > 0)),
                          "LET E = E + 1"));
        add_line(g, line + 8, left ? statement(g, left) : last);
    }
    g->section++;
}

static void add_early_return(Generator *g, uint32_t line, const char *test) {
    add_line(g, line,
             is(g, ECMA) ? TEXT("IF %s THEN %u", test, line / 100 * 100 + 99)
                         : TEXT("IF %s THEN RETURN", test));
}

static void add_small_helper(Generator *g, uint32_t helper) {
    const uint32_t line = helper_line(helper);
    add_line(g, line, assignment(g));
    if (chance(g, 50))
        add_early_return(g, line + 1, condition(g));
    add_tight_loop(g, line + 2);
    add_line(g, line + 8,
             helper > 0 && chance(g, 60) ? TEXT("GOSUB %u", helper_line(0)) : assignment(g));
    add_line(g, line + 99, "RETURN");
}

// Its loop calls the code that it also leaves by, so only the way round the loop leads from that
// call to the RETURN.
static void add_leaving_helper(Generator *g, uint32_t line) {
    if (!is(g, BC) && chance(g, 30)) {
        add_line(g, line, "FOR O = 1 TO 3");
        add_line(g, line + 1,
                 TEXT("IF O = %u THEN %s%u", 1 + any(g, 3), is(g, ECMA) ? "" : "GOTO ", line + 5));
        add_line(g, line + 2, TEXT("GOSUB %u", line + 5));
        add_line(g, line + 3, "NEXT O");
        add_line(g, line + 4, TEXT("GOTO %d", LAST_LINES));
    } else {
        add_line(g, line, "REM");
    }
    add_count(g, line + 5);
    add_line(g, line + 99, "RETURN");
}

// Most programs must be free of recursion, or no GOSUB would go without a stack.
static void add_recursive_helper(Generator *g, uint32_t line) {
    add_line(g, line, "LET Z = Z + 1");
    add_early_return(g, line + 1, "Z > 3000");
    add_early_return(g, line + 2, "N > 2");
    add_line(g, line + 3, "LET N = N + 1");
    if (!is(g, BC))
        add_line(
            g, line + 4,
            TEXT("FOR G = %s", PICK(g, "1 TO 2", "1 TO 9 - N * N", "9 TO N STEP -N", "1 TO 5.5 - N",
                                    "4 TO M", "M TO 2 STEP -M / 2", "1 TO ABS(SGN(A)) + 1")));
    add_line(g, line + 5, chance(g, 50) ? TEXT("GOSUB %u", helper_line(1)) : assignment(g));
    add_line(g, line + 6, TEXT("GOSUB %u", chance(g, 30) ? line : helper_line(0)));
    if (!is(g, BC))
        add_line(g, line + 7, "NEXT G");
    add_line(g, line + 8, "LET N = N - 1");
    add_line(g, line + 99, "RETURN");
}

// Two calls of itself after tests for its base cases. One may be by way of another subroutine.
static void add_branching_helper(Generator *g, uint32_t first) {
    const uint32_t line = first + 10;
    const bool has_stack = g->arrays && !is(g, BC) && chance(g, 60);
    add_line(g, first, TEXT("LET Y = %s", PICK(g, "3", "4", "M - 3", "2 + Z / 1000")));
    if (chance(g, 50))
        add_line(g, first + 1, TEXT("GOSUB %u", line));
    add_line(g, first + 2, "RETURN");
    add_early_return(g, line, "Y = 0");
    add_early_return(g, line + 1, PICK(g, "Y < 0", "Y < 0", "0 > Y", "Y <= 0"));
    add_line(g, line + 2, has_stack ? "LET U = U + 1" : "LET Z = Z + 1");
    add_line(g, line + 3, has_stack ? "LET V(U) = Y" : "REM");
    add_line(g, line + 4, "LET Y = Y - 1");
    add_line(g, line + 5, TEXT("GOSUB %u", line));
    add_line(g, line + 6, chance(g, 50) ? assignment(g) : "LET E = E + Y");
    add_line(g, line + 7, has_stack ? "LET Y = V(U) - 2" : "LET Y = Y - 1");
    add_line(g, line + 8, TEXT("GOSUB %u", chance(g, 40) ? first + 50 : line));
    add_line(g, line + 9, has_stack ? "LET U = U - 1" : "LET Y = Y + 2");
    add_line(g, line + 10, "RETURN");
    add_line(g, first + 50, TEXT("GOSUB %u", line));
    add_line(g, first + 51, chance(g, 50) ? assignment(g) : TEXT("GOSUB %u", helper_line(0)));
    add_line(g, first + 99, "RETURN");
}

static void add_beginning(Generator *g) {
    add_line(g, 1, TEXT("REM DIALECT %s", g->dialect->name));
    if (is(g, GW) && chance(g, 70))
        add_line(g, 5, TEXT("ON ERROR GOTO %d", HANDLER));
    for (uint32_t i = 0; i < 5; i++)
        add_line(g, 10 + i, TEXT("LET %c = %s", 'A' + (int)i, constant(g)));
    add_line(g, 15, TEXT("LET M = %s", PICK(g, "5", "7", "8")));
    add_line(g, 17, "INPUT F"); // which no loop sets, so its type is only guessed
    if (is(g, BC | TC))
        return;
    if (is(g, ECMA) && chance(g, 15))
        add_line(g, 18, "OPTION BASE 1");
    add_line(g, 20,
             PICK(g, "REM", "DIM P(12), Q(10, 11), R(2, 10, 2)",
                  is(g, ECMA) ? "REM" : "DIM P(M + 5), Q(2 * M, 11)"));
    add_line(g, 30, TEXT("DEF FNA(A) = %s", expression(g, 2)));
    add_line(g, 31, TEXT("DEF FNB(B) = FNA(B + 1) - %s", expression(g, chance(g, 30) ? 7 : 2)));
    g->may_call_functions = true;
    if (is(g, MS) && chance(g, 30))
        add_line(g, 32, "IF A > 1 THEN DEF FNA(X) = X - Z");
}

static void add_ending(Generator *g) {
    uint32_t line = LAST_LINES;
    for (const char *name = "ABCDEIJKZ"; *name; name++) {
        add_line(g, line++, TEXT("PRINT %c", *name));
        if (!is(g, BC | TC))
            add_line(g, line++, TEXT("PRINT %c - INT(%c / 65536) * 65536", *name, *name));
    }
    if (is(g, CAT | MS))
        add_line(g, line++,
                 "PRINT LEN(T$), T$ < U$, T$(2) = \"X\", LEN(S$), LEFT$(S$, 30), RIGHT$(V$, 9)");
    if (is(g, GW)) {
        add_line(g, line, "PRINT P(3): PRINT Q(3, 10): END");
        add_line(g, HANDLER, "PRINT ERR: PRINT ERL: H = H + 1: IF H > 200 THEN END");
        add_line(g, HANDLER + 1, "RESUME NEXT");
    } else if (!is(g, TC))
        add_line(g, line,
                 is(g, BC) ? "PRINT @(1), @(3), @(10)"
                           : "PRINT P(1), P(3), P(10), Q(3, 10), R(1, 3, 2)");
}

// Gives some of the one-letter names a type's mark.
static const char *with_marks(Arena *arena, const char *text) {
    Buffer marked = {0};
    for (const char *c = text; *c; c++) {
        buffer_add(arena, &marked, c, 1);
        if (is_one_of(*c, "BCEJQ") && !is_name_character(c[-1]) && !is_name_character(c[1]))
            buffer_add(arena, &marked, *c == 'C' ? "#" : "%", 1);
    }
    return marked.items;
}

const char *generate_program(Arena *arena, uint64_t seed, const Dialect *dialect,
                             bool with_computed_jumps) {
    Generator generator = {.arena = arena,
                           .dice = {seed},
                           .dialect = dialect,
                           .with_computed_jumps = with_computed_jumps && dialect->member != GW},
              *g = &generator;
    g->wildness = any(g, 3) * 8;
    g->largeness = any(g, 3) * 8;
    g->fractions = any(g, 3) * 10;
    g->arrays = is(g, TC) ? 0 : 8 + any(g, 3) * 20;
    g->has_flags = !is(g, BC | TC) && chance(g, 50);
    g->main_blocks = chance(g, 10) ? 150 : 6 + any(g, 20);
    g->subroutine_blocks = 2 + any(g, 5);
    add_beginning(g);
    add_section(g, g->main_blocks, TEXT("GOTO %d", chance(g, 50) ? FIRST_LINE : LAST_LINES));
    for (int i = 0; i < SUBROUTINES; i++)
        add_section(g, g->subroutine_blocks, "RETURN");
    add_small_helper(g, 0);
    add_small_helper(g, 1);
    add_recursive_helper(g, helper_line(2));
    add_leaving_helper(g, helper_line(3));
    add_branching_helper(g, helper_line(4));
    add_ending(g);
    return is(g, GW) ? with_marks(arena, g->text.items) : g->text.items;
}

const char *generate_opening(Arena *arena, uint64_t seed, const Dialect *dialect) {
    Generator generator = {.arena = arena, .dice = {seed * 3}, .dialect = dialect}, *g = &generator;
    return is(g, CAT) && chance(g, 30) ? TEXT("GOSUB %u + Z\n", helper_line(3)) : "";
}

const char *generate_input(Arena *arena, uint64_t seed, const Dialect *dialect) {
    Generator generator = {.arena = arena, .dice = {~seed}, .dialect = dialect}, *g = &generator;
    for (int i = 0; i < 40; i++)
        buffer_format(arena, &g->text, "%s\n",
                      is(g, BC) || chance(g, 50)
                          ? PICK(g, "3", "-2", "7", "0", "100000")
                          : PICK(g, "1.05", "-0.5", "2.75", is(g, ECMA) ? "1.7E308" : "1.5E30"));
    return g->text.items;
}
