// Properties that must hold for every program. BASALT_PROGRAMS says how many to try,
// BASALT_COMPILED how many of them to compile, and BASALT_FIRST_SEED where to start.
#include "interpreter/hosted.h"
#include "support/ascii.h"
#include "tests/random/dice.h"
#include "tests/random/generate.h"
#include "tests/random/modules.h"
#include "tests/random/recursions.h"
#include "tests/reference/reference.h"
#include "tests/support/host.h"

#include <stdlib.h>

TestSuite(random, SANDBOX);

// The last dialect has blocks, and programs of its own.
enum { LINE_DIALECTS = DIALECT_COUNT - 1 };

static uint64_t setting(const char *name, uint64_t otherwise) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}

static const char *program_for(uint64_t seed, bool with_computed_jumps) {
    return generate_program(test_arena(), seed, dialect_at(seed % LINE_DIALECTS),
                            with_computed_jumps);
}

typedef struct Trial {
    Arena *arena;
    uint64_t seed;
    const char *program, *input;
} Trial;

// With `most_steps`, the run pauses at random; without, it is translated as the compiler would. An
// edit at some of the pauses makes every loop and subroutine go through the stack, whatever the
// analyses had proved.
static Outcome interpret(const Trial *trial, bool no_optimize, uint32_t most_steps, bool edits) {
    Capture capture = {.arena = trial->arena, .input = trial->input};
    Dice dice = {trial->seed};
    Basalt *basalt = create_captured(&capture, (BasaltConfig){.no_optimize = no_optimize});
    basalt_load_text(basalt, "p.bas", trial->program, strlen(trial->program));
    basalt_set_budget(basalt, most_steps);
    BasaltStatus status = most_steps ? basalt_run(basalt) : basalt_run_last(basalt);
    for (uint32_t pause = 1; status == BASALT_PAUSED; pause++) {
        basalt_set_budget(basalt, 0);
        if (edits && !strstr(trial->program, "ON ERROR") && pause < 100 &&
            (pause & (pause - 1)) == 0)
            basalt_execute(basalt, "2 REM edited");
        // These must change nothing, whatever a fast version held in its own form.
        if (trial->seed % 3 == 0 && pause < 200 && pause % 7 == 0)
            basalt_execute(basalt, strstr(trial->program, "DIM P(") && pause > 20
                                       ? "LET P(3) = P(3)"
                                       : "LET D = D");
        basalt_set_budget(basalt, 1 + roll(&dice, most_steps ? most_steps : 1));
        status = basalt_resume(basalt);
    }
    basalt_destroy(basalt);
    return (Outcome){status != BASALT_OK, captured_output(&capture),
                     buffer_text(&capture.err).bytes};
}

// The severity and the line of each message of the run, as the reference evaluator gives them.
static const char *gist_of(Arena *arena, const char *messages) {
    Buffer gist = {0};
    for (const char *end = NULL; (end = strchr(messages, '\n')); messages = end + 1) {
        const char *line = arena_copy(arena, messages, (size_t)(end - messages)),
                   *place = strstr(line, " in line ");
        if (place || strstr(line, "error: "))
            buffer_format(arena, &gist, "%s in line %ld\n",
                          strstr(line, "error: ") ? "error" : "warning",
                          place ? strtol(place + strlen(" in line "), NULL, 10) : 0);
    }
    return buffer_text(&gist).bytes;
}

static void expect_same(const Trial *trial, const char *way, Outcome expected, Outcome got) {
    if (expected.status == got.status && strcmp(expected.out, got.out) == 0 &&
        strcmp(expected.err, gist_of(trial->arena, got.err)) == 0)
        return;
    const char *kept =
        FORMAT("%s/failed-%llu", getenv("BASALT_BUILD"), (unsigned long long)trial->seed);
    write_file(FORMAT("%s.bas", kept), trial->program);
    write_file(FORMAT("%s.in", kept), trial->input);
    write_file(FORMAT("%s.out", kept), expected.out);
    cr_expect_fail("%s.bas differs when %s: %.300s\nagainst: %.300s", kept, way, got.err,
                   expected.err);
}

// Only `cc` is sure to have the sanitizers that the runtime was built with.
static Outcome compile(const Trial *trial, const char *compiler, const char *flags) {
    write_file("p.bas", trial->program);
    return run_with_input(
        FORMAT(
            "CC=%s CFLAGS=\"$CFLAGS -Wall -Wextra -pedantic -Werror\" basalt build %s p.bas && ./p",
            is_instrumented() ? "cc" : compiler, flags),
        trial->input);
}

static void compare_with_reference(uint64_t seed, bool compiles) {
    Arena *arena = arena_beside(test_arena());
    const Dialect *dialect = dialect_at(seed / 2 % LINE_DIALECTS);
    const char *program = arena_format(arena, "%s%s", generate_opening(arena, seed, dialect),
                                       generate_program(arena, seed, dialect, true));
    const Trial trial = {arena, seed, program, generate_input(arena, seed, dialect)};
    const Outcome expected = reference_run(arena, dialect, trial.program, trial.input);
    expect_same(&trial, "optimised", expected, interpret(&trial, false, 0, false));
    expect_same(&trial, "paused", expected,
                interpret(&trial, seed % 7 == 0,
                          1 + (uint32_t)(seed % 11 * (seed % 5 == 0 ? 9 : 1)), seed % 13 < 3));
    if (compiles)
        expect_same(
            &trial, "compiled", expected,
            compile(&trial, seed % 11 < 3 ? "clang" : "cc", seed % 7 == 1 ? "--no-optimize" : ""));
    arena_destroy(arena);
}

static void compare_engines(uint64_t half) {
    const uint64_t first = setting("BASALT_FIRST_SEED", 0),
                   count = setting("BASALT_PROGRAMS", 3000);
    const uint64_t compiled = setting("BASALT_COMPILED", 48);
    for (uint64_t i = half; i < count; i += 2)
        compare_with_reference(first + i, i < compiled);
}

Test(random, engines_agree_on_even_seeds) {
    compare_engines(0);
}

Test(random, engines_agree_on_odd_seeds) {
    compare_engines(1);
}

// Returns false for a program that asks for the one kind of aliasing that is refused.
static bool compare_module(uint64_t seed, bool compiles) {
    Arena *arena = arena_beside(test_arena());
    const RandomModule module = generate_module(arena, seed);
    const Trial trial = {arena, seed, module.text, ""};
    const Outcome expected = {0, evaluate_module(arena, &module), ""},
                  got = interpret(&trial, false, seed % 4 == 1 ? 9 : 0, false);
    const bool is_refused = strstr(got.err, "a recursion cannot be given two parts") != NULL;
    if (!is_refused)
        expect_same(&trial, "optimised", expected, got);
    if (!is_refused && compiles)
        expect_same(&trial, "compiled", expected,
                    compile(&trial,
                            seed % 37 == 1  ? "clang"
                            : seed % 37 < 4 ? "cc"
                                            : "tcc",
                            ""));
    arena_destroy(arena);
    return !is_refused;
}

Test(random, modules_agree_with_their_trees) {
    const uint64_t first = setting("BASALT_FIRST_SEED", 0), count = setting("BASALT_PROGRAMS", 300),
                   compiled = setting("BASALT_COMPILED", 16);
    uint64_t compared = 0;
    for (uint64_t i = 0; i < count; i++)
        compared += compare_module(first + i, i < compiled);
    cr_log_info("%llu were compared", (unsigned long long)compared);
    cr_expect_geq(compared * 10, count * 9);
}

// Most go through tcc, which takes a fiftieth of the time.
Test(random, recursions_agree_as_c_functions) {
    static const char *const dialects[] = {"microsoft", "tinycat", "gwbasic", "microsoft",
                                           "ecma55"};
    const uint64_t first = setting("BASALT_FIRST_SEED", 0),
                   count = setting("BASALT_RECURSIONS", 250);
    uint64_t with_functions = 0;
    for (uint64_t seed = first; seed < first + count; seed++) {
        Arena *arena = arena_beside(test_arena());
        const Dialect *dialect = dialect_named(text_of(dialects[seed % COUNT_OF(dialects)]));
        const Trial trial = {
            arena, seed, generate_recursion(arena, seed, dialect),
            arena_format(arena, "%s\n1\n-1\n12\n2\n-3\n1\n", seed % 13 == 0 ? "2.5" : "3")};
        const Outcome expected = reference_run(arena, dialect, trial.program, trial.input);
        expect_same(&trial, "optimised", expected, interpret(&trial, false, 0, false));
        expect_same(&trial, "compiled", expected,
                    compile(&trial,
                            seed % 37 == 1  ? "clang"
                            : seed % 37 < 3 ? "cc"
                                            : "tcc",
                            ""));
        with_functions +=
            run_with_input("basalt emit --ir p.bas | grep -q attempt", "").status == 0;
        arena_destroy(arena);
    }
    cr_expect_geq(with_functions * 3, count, "only %llu had procedures",
                  (unsigned long long)with_functions);
}

Test(random, standalone_c_draws_no_warning) {
    static const char *const compilers[] = {"clang", "gcc", "x86_64-w64-mingw32-gcc"};
    for (uint64_t seed = 0; seed < 45; seed++) {
        write_file("p.bas", program_for(seed, true));
        const size_t usable =
            COUNT_OF(compilers) -
            (dialect_at(seed % LINE_DIALECTS)->rules.machine != BASALT_NO_MACHINE);
        expect_output(FORMAT("basalt emit --standalone p.bas -o p.c && %s -std=c11 -Wall -Wextra "
                             "-pedantic -Werror -S p.c",
                             compilers[seed / LINE_DIALECTS % usable]),
                      "");
    }
}

Test(random, renumbering_keeps_the_output) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        const char *program = program_for(seed, false);
        if (strstr(program, "ERL")) // which shows the numbers
            continue;
        write_file("p.bas", program);
        expect_output(FORMAT("basalt renum --start %llu --step %llu p.bas",
                             (unsigned long long)seed * 37, (unsigned long long)seed % 9 + 1),
                      "");
        const char *input = generate_input(test_arena(), seed, dialect_at(seed % LINE_DIALECTS));
        const Outcome before =
                          interpret(&(Trial){test_arena(), seed, program, input}, false, 0, false),
                      after = interpret(&(Trial){test_arena(), seed, read_file("p.bas"), input},
                                        false, 0, false);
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
        const char *name = dialect_at(seed % LINE_DIALECTS)->name;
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
