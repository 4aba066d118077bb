// N falls at each call, so that every program ends. P points into the stacks S and T, X and Y are
// arguments, R is an answer, C a count and B a total, W a table and V a board.
#include "tests/random/recursions.h"

#include "tests/random/generator.h"

enum { FIRST_SUBROUTINE = 1000, SUBROUTINE_LINES = 1000, LEAF = 5000, FINISH = 900 };

typedef struct Author {
    Generator g;
    uint32_t line; // the next
    uint32_t subroutines;
    bool may_finish;     // from within the recursion
    bool changes_inputs; // between calls, so that a later one takes paths that the first did not
    const char *rise, *fall; // of the pointer
} Author;

static void say(Author *a, const char *text) {
    buffer_format(a->g.arena, &a->g.text, "%u %s\n", a->line++, text);
}

#define SAY(...) say(a, TEXT(__VA_ARGS__))

static bool slips(Generator *g) {
    return chance(g, g->wildness);
}

static const char *any_amount(Generator *g) {
    if (chance(g, g->largeness))
        return PICK(g, "2147483640", "1125899906842624", "4503599627370490", "16777210",
                    "Y * 99991");
    if (chance(g, g->fractions))
        return PICK(g, "N / 2", "0.5", "7 / (C - 9)");
    return PICK(g, "1", "2", "3", "N", "M", "W(N)", "W(M)", "V(2)", "Y");
}

static const char *any_test(Generator *g) {
    return TEXT("%s %s %s", PICK(g, "X", "Y", "N", "V(N)", "W(N)"), PICK(g, "<", ">", "=", "<>"),
                PICK(g, "1", "2", "M", "Y", "V(1)"));
}

static const char *any_work(Generator *g) {
    const char *amount = any_amount(g);
    if (slips(g))
        return PICK(g, "LET B = B + S(P)", "LET S(P + 1) = 9", "LET S(P - 1) = N", "LET T(P) = 4",
                    "LET V(X) = 1", "LET B = B + S(21)", "LET Y = Y + 1", "LET B = B + T(P + 1)");
    switch (any(g, 8)) {
    case 0: return "LET C = C + 1";
    case 1: return TEXT("LET B = B + %s", amount);
    case 2: return TEXT("LET V(N) = V(N) + %s", amount);
    case 3: return TEXT("LET G(N, M) = G(M, N) - %s", amount);
    case 4: return TEXT("LET R = X + %s", amount);
    case 5: return PICK(g, "LET B = B + X", "LET B = B - Y", "LET B = B + X * Y");
    case 6: return TEXT("GOSUB %d", LEAF);
    default: return TEXT("LET V(M) = %s", amount);
    }
}

static void add_work(Author *a) {
    Generator *g = &a->g;
    if (a->may_finish && chance(g, 30))
        SAY("IF %s THEN %d", PICK(g, "X = 5", "V(2) > 6", "Y + N = 4", "X < 0"), FINISH);
    if (chance(g, 30))
        SAY("IF %s THEN %u", any_test(g), a->line + 2);
    say(a, any_work(g));
    say(a, "REM");
}

static void add_call(Author *a) {
    Generator *g = &a->g;
    const uint32_t step = 1 + chance(g, 20);
    SAY("LET N = N - %u", step);
    SAY("GOSUB %u", FIRST_SUBROUTINE + any(g, a->subroutines) * SUBROUTINE_LINES);
    SAY("LET N = N + %u", step);
    if (chance(g, 30))
        say(a, PICK(g, "LET B = B + R", "LET R = R + 1", "LET V(1) = R"));
}

static void add_wrapped_call(Author *a, uint32_t depth);

static void add_change_and_undoing(Author *a, uint32_t depth) {
    Generator *g = &a->g;
    const char *name = PICK(g, "X", "X", "Y"), *amount = any_amount(g);
    const bool negates = chance(g, 15);
    say(a, negates ? TEXT("LET %s = 3 - %s", name, name)
                   : TEXT("LET %s = %s + %s", name, name, amount));
    add_wrapped_call(a, depth);
    say(a, negates ? TEXT("LET %s = 3 - %s", name, name)
                   : TEXT("LET %s = %s - %s", name, name, slips(g) ? any_amount(g) : amount));
}

static void add_saving(Author *a, uint32_t depth) {
    Generator *g = &a->g;
    const char *name = PICK(g, "X", "Y", "R"), *slot = PICK(g, "S(P)", "S(P)", "T(P)");
    SAY("LET P = P %s", slips(g) ? "+ 0" : a->rise);
    if (slips(g))
        SAY("IF %s THEN %u", any_test(g), a->line + 2);
    SAY("LET %s = %s", slot, name);
    SAY("LET %s = %s %s %s", name, name, PICK(g, "+", "-"), any_amount(g));
    const bool pops_early = slips(g);
    if (pops_early)
        SAY("LET P = P %s", a->fall);
    add_wrapped_call(a, depth);
    if (pops_early)
        SAY("LET P = P %s", a->rise);
    SAY("LET %s = %s%s", name, slot, PICK(g, "", "", " + 1", " + R"));
    SAY("LET P = P %s", a->fall);
}

// Its counter waits in a stack during the calls.
static void add_loop(Author *a, uint32_t depth) {
    Generator *g = &a->g;
    SAY("LET P = P %s", a->rise);
    SAY("FOR I = %s",
        PICK(g, "1 TO 2", "1 TO N", "N TO 1 STEP -2", "2 TO 6 STEP N + 1", "1 TO N / 2"));
    say(a, "LET K(P) = I");
    add_wrapped_call(a, depth);
    say(a, "LET I = K(P)");
    say(a, "NEXT I");
    SAY("LET P = P %s", a->fall);
}

static void add_wrapped_call(Author *a, uint32_t depth) {
    const uint32_t kind = depth == 0 ? 0 : any(&a->g, 4);
    if (chance(&a->g, 30))
        add_work(a);
    if (kind == 0)
        add_call(a);
    else if (kind == 1)
        add_saving(a, depth - 1);
    else
        add_change_and_undoing(a, depth - 1);
}

// Two calls with one slot, and a path that only some inputs take.
static void add_frame(Author *a) {
    Generator *g = &a->g;
    SAY("LET P = P %s", a->rise);
    say(a, "LET S(P) = X");
    add_wrapped_call(a, 0);
    say(a, "LET X = S(P)");
    say(a, "LET S(P) = R + 1");
    add_wrapped_call(a, 0);
    say(a, "LET R = R + S(P)");
    SAY("IF %s THEN %u", PICK(g, "Z >= 0", "Z > -1"), a->line + 2);
    SAY("LET B = B + %s", PICK(g, "S(24) + S(16)", "S(P + 1) + S(P - 1)", "S(23) + S(17)"));
    SAY("LET P = P %s", a->fall);
}

static void add_subroutine(Author *a, uint32_t number) {
    Generator *g = &a->g;
    a->line = FIRST_SUBROUTINE + number * SUBROUTINE_LINES;
    if (chance(g, 50))
        say(a, "LET C = C + 1");
    SAY("IF N > 0 THEN %u", a->line + 4);
    say(a, PICK(g, "LET R = X", "LET R = 1", "LET R = Y - N"));
    say(a, PICK(g, "REM", "LET B = B + X", "LET C = C + 2", TEXT("GOSUB %d", LEAF)));
    say(a, "RETURN");
    if (a->changes_inputs)
        add_frame(a);
    for (uint32_t calls = a->changes_inputs ? 0 : 1 + any(g, 2), first = 1; calls > 0;
         calls--, first = 0) {
        if (first && chance(g, 30))
            add_loop(a, 1);
        else
            add_wrapped_call(a, 2);
    }
    add_work(a);
    say(a, "RETURN");
}

// A long one stays a call.
static void add_leaf(Author *a) {
    a->line = LEAF;
    for (uint32_t count = chance(&a->g, 30) ? 26 : 1; count > 0; count--)
        say(a, PICK(&a->g, "LET B = B + X", "LET V(3) = V(3) + 1", "LET C = C + 1"));
    say(a, "RETURN");
}

static void add_printing(Author *a) {
    Generator *g = &a->g;
    static const char *const shown[] = {"B", "C", "R", "X", "Y", "V(1)", "V(2)", "G(2, 1)"};
    for (size_t i = 0; i < COUNT_OF(shown); i++)
        if (i == 0 || chance(g, 70)) {
            SAY("PRINT %s", shown[i]);
            SAY("PRINT %s - INT(%s / 65536) * 65536", shown[i], shown[i]);
        }
    if (slips(g))
        say(a, PICK(g, "PRINT S(21) + S(19)", "PRINT T(21) + T(19) + P", "PRINT K(21) + K(19)"));
}

static void add_main(Author *a) {
    Generator *g = &a->g;
    SAY("DIM S(%s), T(60), K(60), V(9), W(9), G(%s, 6)", slips(g) ? "23" : "60",
        slips(g) ? "3" : "6");
    say(a, "INPUT X");
    say(a, "LET M = 2");
    say(a, "LET P = 20");
    SAY("LET C = %s",
        chance(g, g->largeness) ? PICK(g, "4503599627370490", "9007199254740985") : "0");
    say(a, "FOR J = 0 TO 9");
    say(a, "LET W(J) = J * J - 7");
    say(a, "NEXT J");
    const bool loops = a->changes_inputs || chance(g, 60);
    if (loops)
        say(a, "FOR J = 1 TO 3");
    for (uint32_t calls = 1 + chance(g, 30); calls > 0; calls--) {
        if (a->changes_inputs)
            say(a, "INPUT Z");
        SAY("LET N = %s", PICK(g, "3", "4", "M + 1"));
        SAY("GOSUB %u", FIRST_SUBROUTINE + any(g, a->subroutines) * SUBROUTINE_LINES);
        if (slips(g))
            say(a,
                PICK(g, "LET P = P + 1", "LET P = P - 1", "LET B = B + S(P + 1)", "LET X = X / 2"));
    }
    if (chance(g, 30))
        say(a, "PRINT B");
    if (loops)
        say(a, "NEXT J");
    a->line = FINISH;
    say(a, PICK(g, "PRINT P", "PRINT N", "REM", TEXT("GOSUB %d", LEAF)));
    if (a->may_finish && slips(g)) {
        SAY("IF N > 1 THEN %u", a->line + 2);
        say(a, "RETURN");
    }
    add_printing(a);
    say(a, "GOTO 9999");
}

const char *generate_recursion(Arena *arena, uint64_t seed, const Dialect *dialect) {
    Author author = {.g = {.arena = arena, .dice = {seed}, .dialect = dialect}, .line = 1},
           *a = &author;
    Generator *g = &a->g;
    g->wildness = any(g, 3) * 6;
    g->largeness = any(g, 3) * 8;
    g->fractions = any(g, 2) * 6;
    a->subroutines = 1 + chance(g, 30);
    a->may_finish = chance(g, 30);
    a->changes_inputs = chance(g, 40);
    const bool rises = chance(g, 80);
    a->rise = rises ? "+ 1" : "- 1";
    a->fall = rises ? "- 1" : "+ 1";
    SAY("REM DIALECT %s", dialect->name);
    add_main(a);
    for (uint32_t i = 0; i < a->subroutines; i++)
        add_subroutine(a, i);
    add_leaf(a);
    a->line = 9999;
    say(a, "END");
    return g->text.items;
}
