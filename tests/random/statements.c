#include "tests/random/statements.h"

#include "tests/random/expressions.h"

#include <string.h>

uint32_t line_of(uint32_t block) {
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

uint32_t helper_line(uint32_t helper) {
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
        return TEXT("LET %s = %s", name, any_character(g));
    return chance(g, 50) ? TEXT("LET S$ = RIGHT$(S$ + %s, 20)", name)
                         : TEXT(chance(g, 10) ? "LET D = ASC(%s)" : "LET D = LEN(%s)", name);
}

// Short lives of X$ and Y$, during which the text that they came from may change.
static const char *borrowing_statement(Generator *g) {
    const char *source =
        PICK(g, "S$", "MID$(S$, 2, 6)", "X$(2)", "LEFT$(X$(M), 4)", "STR$(Z)", "V$", "\"WORD\"");
    const char *second = PICK(g, "LET Y$ = X$", "LET Y$ = MID$(X$, 2)", "LET Y$ = STR$(M)",
                              "LET X$ = LEFT$(X$, 3): LET Y$ = X$(2)");
    const char *change =
        PICK(g, "LET S$ = STR$(Z)", "LET X$(2) = STR$(Z) + \"AB\"", "LET X$(M) = RIGHT$(S$, 9)",
             "LET S$ = LEFT$(Y$, 2) + S$", "LET S$ = LEFT$(S$, 1) + LEFT$(Y$, 3) + MID$(S$, 3)",
             "LET S$ = \"Q\" + LEFT$(Y$, 9)", "LET V$ = S$: LET S$ = \"NEW\"",
             "LET X$(2) = \"<\" + X$(2): LET X$(2) = LEFT$(X$(2), 9)",
             "LET X$(M) = LEFT$(X$(M), 1) + LEFT$(Y$, 2) + MID$(X$(M), 3, 9)",
             "LET X$(M) = MID$(X$(M), 2)", "LET S$ = LEFT$(S$, 1) + \"##\" + MID$(S$, 4)",
             "LET V$ = LEFT$(V$, 0) + \"##\" + MID$(V$, 3)");
    return TEXT("LET X$ = %s: %s: %s: PRINT %s", source, second, change,
                PICK(g, "X$", "Y$", "X$, Y$", "LEFT$(S$, 9), X$(M)"));
}

// Each way of changing a string where it lies, and copies whose source may or may not be read
// again.
static const char *text_statement(Generator *g) {
    if (chance(g, 25))
        return borrowing_statement(g);
    if (chance(g, 25))
        return PICK(g, "LET V$ = S$: LET S$ = STR$(M)", "LET S$ = V$", "LET V$ = S$ + \"7\"",
                    "LET V$ = U$ + STR$(I) + V$", "LET V$ = MID$(V$, M)");
    if (chance(g, 40))
        return TEXT("LET S$ = %s", PICK(g, "\"5\" + S$", "STR$(SGN(A)) + S$", "MID$(S$, 3)",
                                        "RIGHT$(S$, M)", "LEFT$(S$, M)", "MID$(S$, M - 3, 9)",
                                        "LEFT$(S$, M - 1) + \"4\" + MID$(S$, M + 1)",
                                        "LEFT$(S$, 2) + STR$(I) + MID$(S$, 5, 20)",
                                        "LEFT$(S$, 3) + LEFT$(U$, 2) + RIGHT$(V$, 9)"));
    return TEXT("LET S$ = %s",
                PICK(g, "RIGHT$(S$ + STR$(A), 20)", "MID$(S$, 2) + \"X\"", "S$ + CHR$(65 + SGN(Z))",
                     "LEFT$(S$, 9) + T$ + U$", "S$ + MID$(S$, M, 1)",
                     "CHR$(65 + SGN(A)) + LEFT$(S$, 18)", "T$ + STR$(M) + MID$(\"ABC\", M, 1)"));
}

static const char *pc_statement(Generator *g) {
    const char *small = PICK(g, "M", "I", "Z / 300", "ABS(SGN(A))"),
               *whole = TEXT("INT(%s)", any_expression(g, 1));
    switch (any(g, 5)) {
    case 0: return TEXT("MID$(S$, %s, 2) = %s", small, PICK(g, "\"xy\"", "CHR$(97 + M)", "\"\""));
    case 1: return TEXT("POKE %s, %s", whole, small);
    case 2: return TEXT("LET D = PEEK(%s)", whole);
    case 3: return TEXT("PSET (%s, 195), %s", whole, small);
    default: return TEXT("LET A = POINT(%s, 195)", whole);
    }
}

const char *any_assignment(Generator *g) {
    if (g->has_pc && chance(g, 15))
        return pc_statement(g);
    // It passes the moderate singles, and the gap between the largest of a PC and of IEEE.
    if (is(g, GW) && chance(g, g->fractions / 2))
        return TEXT("LET %s = %s", PICK(g, "A", "D", "P(3)", "P(M)"),
                    PICK(g, "A * 7.5 + P(3)", "D * D * D * D - A", "P(3) * A * D / 3",
                         "A + D - P(M) + 0.5", "(A + A) / 4 + D * 1.5"));
    if (is(g, CAT | MS) && chance(g, 8))
        return character_statement(g);
    if (g->has_flags && chance(g, 5)) {
        const char *place = any_subscript(g);
        return TEXT("LET W(%s) = %s", place, PICK(g, "1", "3", "(-2)", "W(1)", "-W(3)", "11"));
    }
    if (is(g, CAT | MS) && chance(g, 12))
        return text_statement(g);
    const char *target = chance(g, g->arrays + 5) && g->arrays ? any_element(g) : any_variable(g);
    if (*target == 'W' && chance(g, 90))
        target = "P(W(3))";
    if (chance(g, 8))
        return TEXT("LET %s = %s + 1", target, target);
    if (chance(g, 4))
        return TEXT("LET %s = %s / %s", target, PICK(g, "A", "(B * 8)", "(C + C)"), any_divisor(g));
    if (is(g, CAT | MS) && chance(g, 1))
        return "DIM P(M + 5)";
    // Steady growth carries a value through every size, 2^53 included.
    if (chance(g, 2 * g->largeness))
        return TEXT(
            "LET %s = %s %s", target, target,
            PICK(g, "* 3 + 1", "* (-2) - 1", "+ 1125899906842623", "- I * 94906267 * 9490627"));
    return TEXT("LET %s = %s", target, any_expression(g, 3));
}

static const char *open_loop(Generator *g) {
    const char name = "IJK*"[is(g, CAT) && chance(g, 25) ? 3
                             : chance(g, g->wildness)    ? any(g, 3)
                                                         : g->open_count];
    g->open[g->open_count++] = name;
    if (name == '*')
        return "DO";
    const char *bounds = PICK(g, "1 TO 5", "0 TO 12 STEP 3", "4 TO -3 STEP -2", "1 TO Z / 50",
                              "2 TO 1", "1 TO M", "-2 TO 9 STEP SGN(Z) + 1", "3 TO 0 STEP -SGN(Z)",
                              "Z - 1 TO Z + 1", "M TO M + 5 STEP 2");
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

const char *conditionally(Generator *g, const char *action) {
    const char *test = any_condition(g);
    if (is(g, ECMA))
        return TEXT("IF %s THEN %u", test,
                    chance(g, 3 * g->wildness) ? nearby_line(g) : line_of(g->block + 1));
    return is(g, CAT | MS | GW) && chance(g, 25) && strcmp(action, "REM") != 0
               ? TEXT("IF %s THEN %s ELSE %s", test, action, any_assignment(g))
               : TEXT("IF %s THEN %s", test, action);
}

const char *any_extreme(Generator *g) {
    const char *name = any_variable(g),
               *value = chance(g, 50) ? PICK(g, "L", "Z", "A") : any_expression(g, 1);
    return TEXT("IF %s %s %s THEN LET %s = %s", value, PICK(g, "<", ">", "<=", ">="), name, name,
                value);
}

const char *any_statement(Generator *g, uint32_t blocks_left) {
    const uint32_t kind = any(g, 100);
    if (g->open_count > 0 && (g->open_count >= blocks_left || kind < 12))
        return close_loop(g, g->open[--g->open_count]);
    if (kind < 26 && !is(g, BC) && g->open_count < MOST_OPEN && g->open_count + 1 < blocks_left)
        return open_loop(g);
    if (chance(g, g->wildness + (is(g, BC) ? 15 : 0))) {
        if (g->open_count > 0 && chance(g, 15))
            return conditionally(g, close_loop(g, g->open[any(g, g->open_count)]));
        if (is(g, CAT | MS) && chance(g, 15)) {
            const char *name = PICK(g, "I", "J", "K");
            return conditionally(g, TEXT("FOR %s = 1 TO 3: %s", name, jump(g)));
        }
        return conditionally(g, g->section > 0 && chance(g, 25) ? "RETURN" : jump(g));
    }
    if (kind == 99)
        return TEXT("INPUT %s", is(g, GW) ? "A" : any_variable(g));
    if (kind < 36)
        return chance(g, 50) ? subroutine_call(g) : conditionally(g, subroutine_call(g));
    if (kind < 39 && !is(g, ECMA))
        return any_extreme(g);
    if (kind < 41)
        return TEXT("PRINT %s", any_expression(g, 2));
    return kind < 52 ? conditionally(g, any_assignment(g)) : any_assignment(g);
}
