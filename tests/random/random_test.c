// Properties that must hold for every program. BASALT_PROGRAMS says how many to try, and
// BASALT_FIRST_SEED where to start.
#include "tests/random/dice.h"
#include "tests/random/generate.h"
#include "tests/support/host.h"

#include <stdlib.h>

TestSuite(random, SANDBOX);

static uint64_t setting(const char *name, uint64_t otherwise) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}

static const char *program_for(uint64_t seed, bool with_computed_jumps) {
    return generate_program(test_arena(), seed, dialect_at(seed % DIALECT_COUNT),
                            with_computed_jumps);
}

// With a slice, the run pauses after so many steps, and is edited at some of the pauses. That makes
// every loop and subroutine go through the stack, whatever the analyses had proved.
static Outcome interpret(const char *program, bool no_optimize, uint64_t slice) {
    Capture capture = {0};
    Basalt *basalt = create_captured(&capture, (BasaltConfig){.no_optimize = no_optimize});
    load(basalt, program);
    basalt_set_budget(basalt, slice);
    BasaltStatus status = basalt_run(basalt);
    for (uint32_t pause = 1; status == BASALT_PAUSED; pause++) {
        if ((pause & (pause - 1)) == 0)
            cr_assert_eq(basalt_execute(basalt, "2 REM edited"), BASALT_OK);
        status = basalt_resume(basalt);
    }
    basalt_destroy(basalt);
    return (Outcome){status != BASALT_OK, captured_output(&capture),
                     buffer_text(&capture.err).bytes};
}

static void expect_same(uint64_t seed, const char *way, Outcome expected, Outcome got) {
    if (expected.status == got.status && strcmp(expected.out, got.out) == 0 &&
        strcmp(expected.err, got.err) == 0)
        return;
    const char *kept =
        FORMAT("%s/failed-%llu.bas", getenv("BASALT_BUILD"), (unsigned long long)seed);
    write_file(kept, read_file("p.bas"));
    cr_expect_fail("%s differs when %s: %.1000s\nagainst: %.1000s", kept, way, got.err,
                   expected.err);
}

static void compare_engines(uint64_t half) {
    const uint64_t first = setting("BASALT_FIRST_SEED", 0);
    for (uint64_t seed = first + half; seed < first + setting("BASALT_PROGRAMS", 40); seed += 2) {
        const char *program = program_for(seed, true);
        write_file("p.bas", program);
        const Outcome expected = interpret(program, true, 0);
        cr_assert(!expected.status || strstr(expected.err, " in line "),
                  "seed %llu is not valid: %s", (unsigned long long)seed, expected.err);
        expect_same(seed, "optimised", expected, interpret(program, false, 0));
        expect_same(seed, "paused and edited", expected, interpret(program, false, 1 + seed % 7));
        if (setting("BASALT_INTERPRET_ONLY", 0))
            continue;
        const char *compiler = seed % 4 == 3 && !is_instrumented() ? "clang" : "cc";
        for (int optimizes = 0; optimizes < 2; optimizes++)
            expect_same(seed, optimizes ? "compiled and optimised" : "compiled", expected,
                        run(FORMAT("CC=%s CFLAGS=\"$CFLAGS -Wall -Wextra -pedantic -Werror\" "
                                   "basalt build %s p.bas && ./p",
                                   compiler, optimizes ? "" : "--no-optimize")));
    }
}

Test(random, engines_agree_on_even_seeds) {
    compare_engines(0);
}

Test(random, engines_agree_on_odd_seeds) {
    compare_engines(1);
}

Test(random, standalone_c_draws_no_warning) {
    static const char *const compilers[] = {"clang", "gcc", "x86_64-w64-mingw32-gcc"};
    for (uint64_t seed = 0; seed < 45; seed++) {
        write_file("p.bas", program_for(seed, true));
        expect_output(FORMAT("basalt emit --standalone p.bas -o p.c && %s -std=c11 -Wall -Wextra "
                             "-pedantic -Werror -S p.c",
                             compilers[seed % COUNT_OF(compilers)]),
                      "");
    }
}

Test(random, renumbering_keeps_the_output) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        const char *program = program_for(seed, false);
        write_file("p.bas", program);
        expect_output(FORMAT("basalt renum --start %llu --step %llu p.bas",
                             (unsigned long long)seed * 37, (unsigned long long)seed % 9 + 1),
                      "");
        const Outcome before = interpret(program, false, 0),
                      after = interpret(read_file("p.bas"), false, 0);
        cr_expect(before.status == after.status && strcmp(before.out, after.out) == 0, "seed %llu",
                  (unsigned long long)seed);
    }
}

// Whatever could trouble C, a shell or a decoder; but no line end or straight quote.
static const char *random_text(Dice *dice) {
    static const char *const pieces[] = {
        "\\", "?\?/",     "?",     "*/",  "/*",      "//", "%s",   "%n",   "$(x)",
        "`",  "'",        ":",     " ",   "\t",      "é",  "π",    "😀",    "\xE2\x80\xAE",
        "“",  "\xC2\xA0", "#line", "REM", "GOTO 10", "\a", "\033", "\177", "0",
        "x"};
    Buffer text = {0};
    for (uint32_t count = roll(dice, 12); count > 0; count--)
        buffer_format(test_arena(), &text, "%s", pieces[roll(dice, COUNT_OF(pieces))]);
    return buffer_text(&text).bytes;
}

Test(random, any_string_or_remark_passes_through_the_compiler) {
    Dice dice = {7};
    Buffer program = {0}, out = {0};
    for (int line = 1; line <= 600; line += 2) {
        const char *text = random_text(&dice);
        buffer_format(test_arena(), &program, "%d PRINT \"%s\"\n%d REM %s\n", line, text, line + 1,
                      random_text(&dice));
        buffer_format(test_arena(), &out, "%s\n", text);
    }
    expect_both_print(program.items, out.items);
    expect_output("basalt emit both.bas >p.c && for cc in gcc clang; do $cc -std=c11 -Wall -Wextra "
                  "-pedantic -Werror -fsyntax-only -I$BASALT_BUILD/include p.c || exit; done",
                  "");
}

Test(random, save_then_load_changes_nothing) {
    Dice dice = {8};
    for (uint64_t seed = 0; seed < 50; seed++) {
        const char *name = dialect_at(seed % DIALECT_COUNT)->name;
        // Without its remark, so that SAVE has to record the dialect.
        const char *program = FORMAT("%s99999   rem %s\n",
                                     strchr(program_for(seed, true), '\n') + 1, random_text(&dice));
        cr_expect_eq(run_with_input(FORMAT("basalt --dialect %s", name),
                                    FORMAT("%sSAVE \"first.bas\"\n", program))
                         .status,
                     0);
        expect_output("printf 'LOAD \"first.bas\"\\nDIALECT\\nLIST\\nSAVE \"second.bas\"\\n' | "
                      "basalt && cmp first.bas second.bas",
                      FORMAT("%s\n%s", name, program));
    }
}
