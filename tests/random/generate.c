// A program is a row of blocks, ten lines apart. Jumps land only on the start of a block, where
// a counter runs down, so that no program loops for ever.
#include "tests/random/generate.h"

#include "support/ascii.h"
#include "tests/random/expressions.h"
#include "tests/random/statements.h"

static void add_line(Generator *g, uint32_t number, const char *text) {
    buffer_format(g->arena, &g->text, "%u %s\n", number, text);
}

static void add_running_total(Generator *g, uint32_t line) {
    const char *row = PICK(g, "P(", "Q(3, ", "Q(M, ");
    add_line(g, line, TEXT("FOR L = %s", PICK(g, "2 TO 10", "2 TO M", "2 TO 9 STEP 2")));
    add_line(g, line + 1, chance(g, 30) ? any_assignment(g) : TEXT("LET A = %sL - 1)", row));
    const char *store = TEXT("LET %sL) = %sL - 1) + %s", row, row, any_expression(g, 1));
    add_line(g, line + 2, !is(g, ECMA) && chance(g, 20) ? conditionally(g, store) : store);
    add_line(g, line + 3, chance(g, 30) ? any_assignment(g) : TEXT("LET B = %sL - 1)", row));
    add_line(g, line + 4, "NEXT L");
}

static const char *at_times_conditional(Generator *g, const char *statement) {
    return !is(g, ECMA) && chance(g, 30) ? TEXT("IF L > 3 THEN %s", statement) : statement;
}

// Its subscripts are linear in the counter, and some leave the array at one end.
static void add_sweep(Generator *g, uint32_t line) {
    const char *elements[2];
    for (size_t i = 0; i < COUNT_OF(elements); i++) {
        const char *place = chance(g, 10)
                                ? PICK(g, "L + M", "L - 3", "L * F", "L * L", "L + A", "M - L * 2")
                                : PICK(g, "L", "L", "L + 1", "M + 1 - L", "L + L - L", "X", "X");
        elements[i] = chance(g, 25) ? TEXT("Q(%s, 3)", place)
                                    : TEXT("%s%s)", PICK(g, "P(", "Q(M, ", "Q(L, "), place);
    }
    add_line(
        g, line,
        TEXT("FOR L = %s", PICK(g, "1 TO M", "M TO 1 STEP -1", "1 TO M STEP 2", "3 TO M - 6",
                                "2 TO M + Z / 2000", "M - 1 TO M + 1", "M + 2 TO M - 3 STEP -2")));
    const char *store = TEXT("LET %s = %s + L", elements[0], elements[1]);
    const char *place = TEXT("LET X = %s", PICK(g, "L + 1", "M + 1 - L", "L + 1", "L / 2 + 1",
                                                "M * 2 / 2", "L + M / 4"));
    const bool is_early = chance(g, 80);
    add_line(g, line + 1, is_early ? at_times_conditional(g, place) : "REM");
    add_line(g, line + 2, at_times_conditional(g, store));
    add_line(g, line + 3, !is_early ? place : chance(g, 20) ? any_assignment(g) : "REM");
    add_line(g, line + 4, "NEXT L");
}

// It may run off either end of the string.
static void add_scan(Generator *g, uint32_t line) {
    add_line(g, line, TEXT("FOR L = %s", PICK(g, "1 TO 3", "1 TO M", "M TO 2 STEP -2", "2 TO 17")));
    add_line(g, line + 1,
             TEXT("IF MID$(S$, %s, 1) > \"4\" THEN LET D = D + L",
                  chance(g, 3) ? "L - 1" : PICK(g, "L", "L + 1", "18 - L")));
    add_line(g, line + 2,
             chance(g, 70) ? TEXT("LET A = A + %s", PICK(g, "P(3)", "2147483647"))
                           : any_assignment(g));
    add_line(g, line + 3, "NEXT L");
}

// It may run off any edge of the screen.
static void add_pixel_loop(Generator *g, uint32_t line) {
    const char *places[2];
    for (size_t i = 0; i < COUNT_OF(places); i++)
        places[i] = PICK(g, "L, 195", "L - 1, 192", "640 - L, 199", "M, 192 + L", "L * M, 190 + M",
                         "L + 1, 195");
    add_line(g, line, TEXT("FOR L = %s", PICK(g, "1 TO 12", "0 TO M", "M TO 1 STEP -1")));
    add_line(g, line + 1, TEXT("LET D = POINT(%s) + D / 2", places[0]));
    add_line(g, line + 2,
             at_times_conditional(
                 g, TEXT("PSET (%s), %s", places[1], PICK(g, "L", "M", "Z / 200", "L + 9"))));
    add_line(g, line + 3,
             chance(g, 30) ? any_assignment(g) : "LET E = POINT(L, 195) + POINT(M, 199)");
    add_line(g, line + 4, "NEXT L");
}

static void add_dispatch(Generator *g, uint32_t line) {
    add_line(g, line,
             TEXT("FOR L = %s: ON %s GOTO %u, %u, %u, %u, %u",
                  PICK(g, "1 TO 9", "1 TO M", "M TO 1 STEP -1"),
                  PICK(g, "L", "L - INT(L / 5) * 5", "ABS(SGN(P(L))) + L", "ABS(L - F)"), line + 2,
                  line + 1, line + 4, line + 3, line + 1));
    for (uint32_t arm = line + 1; arm <= line + 2; arm++)
        add_line(g, arm, TEXT("%s: GOTO %u", any_assignment(g), line + 3 + any(g, 2)));
    add_line(g, line + 3, any_assignment(g));
    add_line(g, line + 4, "NEXT L");
}

// Too short to need the counter, whose jumps would keep it from being a plain loop.
static void add_tight_loop(Generator *g, uint32_t line) {
    if (is(g, BC) || !chance(g, 12))
        return;
    if (is(g, TC) || chance(g, 25)) {
        add_line(g, line, "FOR L = 1 TO 6");
        add_line(g, line + 1, !is(g, ECMA) && chance(g, 30) ? any_extreme(g) : any_assignment(g));
        add_line(g, line + 2, "NEXT L");
        return;
    }
    if (is(g, CAT | MS) && chance(g, 20)) {
        add_scan(g, line);
        return;
    }
    if (g->has_pc && chance(g, 40)) {
        add_pixel_loop(g, line);
        return;
    }
    if (is(g, CAT | MS | GW) && chance(g, 20)) {
        add_dispatch(g, line);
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
                  chance(g, 50) ? PICK(g, "L", "P(L)", "Q(L, 3) * L") : any_expression(g, 2)));
    add_line(g, line + 2, chance(g, 50) ? any_assignment(g) : TEXT("LET A = %s", target));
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
                     TEXT("IF %s THEN %u ELSE %s", any_condition(g), line_of(g->block + (left > 0)),
                          "LET E = E + 1"));
        add_line(g, line + 8, left ? any_statement(g, left) : last);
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
    add_line(g, line, any_assignment(g));
    if (chance(g, 50))
        add_early_return(g, line + 1, any_condition(g));
    add_tight_loop(g, line + 2);
    add_line(g, line + 8,
             helper > 0 && chance(g, 60) ? TEXT("GOSUB %u", helper_line(0)) : any_assignment(g));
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
    add_line(g, line + 5, chance(g, 50) ? TEXT("GOSUB %u", helper_line(1)) : any_assignment(g));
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
    add_line(g, line + 6, chance(g, 50) ? any_assignment(g) : "LET E = E + Y");
    add_line(g, line + 7, has_stack ? "LET Y = V(U) - 2" : "LET Y = Y - 1");
    add_line(g, line + 8, TEXT("GOSUB %u", chance(g, 40) ? first + 50 : line));
    add_line(g, line + 9, has_stack ? "LET U = U - 1" : "LET Y = Y + 2");
    add_line(g, line + 10, "RETURN");
    add_line(g, first + 50, TEXT("GOSUB %u", line));
    add_line(g, first + 51, chance(g, 50) ? any_assignment(g) : TEXT("GOSUB %u", helper_line(0)));
    add_line(g, first + 99, "RETURN");
}

static void add_beginning(Generator *g) {
    add_line(g, 1, TEXT("REM DIALECT %s", g->dialect->name));
    if (is(g, GW) && chance(g, 70))
        add_line(g, 5, TEXT("ON ERROR GOTO %d", HANDLER));
    if (is(g, GW) && chance(g, 40))
        add_line(g, 6,
                 TEXT("ON KEY(1) GOSUB %d: KEY(1) ON: ON TIMER(.00001) GOSUB %d: TIMER ON",
                      EVENT_HANDLER, EVENT_HANDLER));
    if (g->has_pc)
        add_line(g, 7, "SCREEN 8: LET S$ = \"ABCDEFGHIJ\"");
    for (uint32_t i = 0; i < 5; i++)
        add_line(g, 10 + i, TEXT("LET %c = %s", 'A' + (int)i, any_constant(g)));
    add_line(g, 15, TEXT("LET M = %s", PICK(g, "5", "7", "8")));
    add_line(g, 17, "INPUT F"); // which no loop sets, so its type is only guessed
    if (is(g, BC | TC))
        return;
    if (is(g, ECMA) && chance(g, 15))
        add_line(g, 18, "OPTION BASE 1");
    add_line(g, 20,
             PICK(g, "REM", "DIM P(12), Q(10, 11), R(2, 10, 2)",
                  is(g, ECMA) ? "REM"
                              : PICK(g, "DIM P(M + 5), Q(2 * M, 11)",
                                     "DIM Q(ABS(M) + 4, 10), R(ABS(M), 10, ABS(M) - 3)")));
    add_line(g, 30, TEXT("DEF FNA(A) = %s", any_expression(g, 2)));
    add_line(g, 31, TEXT("DEF FNB(B) = FNA(B + 1) - %s", any_expression(g, chance(g, 30) ? 7 : 2)));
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
        add_line(g, line, "PRINT P(3): PRINT Q(3, 10): PRINT S$: END");
        add_line(g, HANDLER, "PRINT ERR: PRINT ERL: H = H + 1: IF H > 200 THEN END");
        add_line(g, HANDLER + 1,
                 PICK(g, "RESUME NEXT", "RESUME NEXT", "PRINT A: PRINT L: END", "RESUME 100",
                      "GOTO 90000", "RESUME 90002"));
        add_line(g, EVENT_HANDLER, "FOR T = 1 TO 3: LET W = W + 1: NEXT T: RETURN");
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
    g->has_pc = is(g, GW) && chance(g, 40);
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
