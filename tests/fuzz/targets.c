#include "tests/fuzz/targets.h"

#include "codegen/emit.h"
#include "frontend/analysis/diagnose.h"
#include "frontend/program/renumber.h"
#include "interpreter/basalt.h"
#include "ir/pipeline/pipeline.h"
#include "support/ascii.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct Sample {
    const Dialect *dialect; // NULL to choose
    BasaltText text;
    size_t taken, written;
    Heap heap;
} Sample;

static Sample sample_of(const uint8_t *data, size_t size) {
    const size_t choice = size ? data[0] % (DIALECT_COUNT + 1) : 0;
    return (Sample){.dialect = choice < DIALECT_COUNT ? dialect_at(choice) : NULL,
                    .text = {size ? (const char *)data + 1 : "", size ? size - 1 : 0}};
}

static int write_a_little(void *user, const char *bytes, size_t count) {
    enum { MOST_OUTPUT = 200000 };
    (void)bytes;
    return (((Sample *)user)->written += count) > MOST_OUTPUT ? EPIPE : 0;
}

static int read_sample(void *user) {
    Sample *sample = user;
    return sample->taken < sample->text.length ? (unsigned char)sample->text.bytes[sample->taken++]
                                               : BASALT_INPUT_END;
}

// Touches every byte, for the sanitizers to see.
static void read_report(void *user, const BasaltReport *report) {
    ((Sample *)user)->written +=
        strlen(report->message) + (report->source ? strlen(report->source) : 0);
}

static BasaltIo io_of(Sample *sample) {
    return (BasaltIo){
        .user = sample, .write = write_a_little, .read = read_sample, .report = read_report};
}

static void translate_sample(void *argument) {
    Sample *sample = argument;
    Arena *arena = arena_create(&sample->heap);
    const BasaltIo io = io_of(sample);
    Reporter reporter = {.io = &io};
    const LoadOptions options = {.dialect = sample->dialect, .script.refuses_load = true};
    Origin origin = {"sample.bas", sample->text};
    Program program;
    if (!program_load(arena, &reporter, &origin, 1, &options, &program))
        return;
    const Source source = source_of_lines(arena, &program.script.lines, program.dialect);
    const Unit *unit =
        analyse_source(arena, &(Settings){.dialect = program.dialect, .is_lenient = true}, &source);
    report_errors(unit, &reporter);
    warn_of_likely_mistakes(unit, &reporter);
    emit_program(
        translate(unit, &(LowerOptions){.owns_variables = true, .for_procedures = true}, true),
        &(EmitOptions){0});
    BasaltText renumbered;
    renumber_file(arena, &reporter, &origin, &options, true, (Numbering){10, 10, 0}, &renumbered);
}

int fuzz_parser(const uint8_t *data, size_t size) {
    Sample sample = sample_of(data, size);
    heap_try(&sample.heap, translate_sample, &sample);
    heap_release(&sample.heap);
    return 0;
}

static Basalt *create_for(Sample *sample) {
    enum { BUDGET = 300 };
    Basalt *basalt =
        basalt_create(&(BasaltConfig){.io = io_of(sample),
                                      .dialect = sample->dialect ? sample->dialect->name : NULL,
                                      .lenient = true});
    if (!basalt)
        abort();
    basalt_set_budget(basalt, BUDGET);
    basalt_set_memory_limit(basalt, 200000000);
    return basalt;
}

int fuzz_input(const uint8_t *data, size_t size) {
    Sample sample = sample_of(data, size);
    const bool has_strings = !sample.dialect || !sample.dialect->has_letter_names;
    const char *program = has_strings ? "1 INPUT A,B$,C\n2 INPUT D$\n3 PRINT A,B$,C,D$\n4 GOTO 1"
                                      : "1 INPUT A,B,C\n2 PRINT A,B,C\n3 GOTO 1";
    Basalt *basalt = create_for(&sample);
    basalt_load_text(basalt, NULL, program, strlen(program));
    basalt_run(basalt);
    basalt_destroy(basalt);
    return 0;
}

static void type_lines(Basalt *basalt, BasaltText text) {
    enum { MOST_LINES = 12 };
    char *lines = strndup(text.bytes, text.length), *rest = NULL;
    const char *line = lines ? strtok_r(lines, "\r\n", &rest) : NULL;
    for (int count = 0; line && count < MOST_LINES; count++, line = strtok_r(NULL, "\r\n", &rest))
        basalt_execute(basalt, line);
    free(lines);
}

int fuzz_interpreter(const uint8_t *data, size_t size) {
    Sample sample = sample_of(data, size);
    // NAP is meant to take its time. Zeroes are skipped, because they would hide it in UTF-16.
    for (size_t i = 0, matched = 0; i < sample.text.length; i++) {
        const char c = ascii_upper(sample.text.bytes[i]);
        matched = !c ? matched : c == "NAP"[matched] ? matched + 1 : c == 'N';
        if (matched == strlen("NAP"))
            return 0;
    }
    Basalt *basalt = create_for(&sample);
    basalt_load_text(basalt, "sample.bas", sample.text.bytes, sample.text.length);
    basalt_run(basalt);
    type_lines(basalt, sample.text);
    basalt_resume(basalt);
    basalt_destroy(basalt);
    return 0;
}

static void list_as_tokenised(Sample *sample, char first) {
    char *bytes = malloc(sample->text.length + 1);
    if (!bytes)
        abort();
    bytes[0] = first;
    memcpy(bytes + 1, sample->text.bytes, sample->text.length);
    Sample tokenised = {.text = {bytes, sample->text.length + 1}};
    heap_try(&tokenised.heap, translate_sample, &tokenised);
    heap_release(&tokenised.heap);
    free(bytes);
}

// The sample is a list of ports, addresses, coordinates and bytes.
static void fuzz_vga(const uint8_t *data, size_t size) {
    static const char program[] =
        "ON ERROR GOTO trouble: SCREEN M: DIM P(130) AS INTEGER\n"
        "TYPE Regs: a AS INTEGER: b AS INTEGER: c AS INTEGER: d AS INTEGER: END TYPE\n"
        "DIM R(3) AS Regs\n"
        "FOR I = 1 TO LEN(T$) \\ 2: P(I - 1) = CVI(MID$(T$, 2 * I - 1)): NEXT\n"
        "WIDTH , P(8) AND 63: PUT (P(2), P(3)), P: PALETTE USING P(P(9) AND 127)\n"
        "GET (P(4), P(5))-(P(6), P(7)), P(P(10) AND 127)\n"
        "FOR I = 0 TO 15: OUT &H3C0 + (P(I) AND 31), P(I) \\ 256: X = INP(P(I + 1)): NEXT\n"
        "DEF SEG = &HA000 + (P(0) AND &HFFF): FOR J& = P(1) TO P(1) + 40: POKE J&, PEEK(J& + "
        "P(2)): NEXT\n"
        "DEF SEG = VARSEG(R(0)): POKE VARPTR(R(1)) + P(3), P(4): POKE P(5), PEEK(P(6))\n"
        "DEF SEG: POKE SADD(T$) + P(7), 1: PUT (0, 0), P(P(11) AND 127), PSET: PRINT T$\n"
        "R(0).a = P(0) AND 15: R(0).b = P(1): R(0).c = P(2): CALL INTERRUPT(&H33, R(0), R(1)): "
        "END\n"
        "trouble: RESUME NEXT\n";
    static const int modes[] = {0, 9, 11, 12, 13};
    Sample sample = sample_of(data, size);
    Basalt *basalt = basalt_create(&(BasaltConfig){.io = io_of(&sample), .dialect = "qbasic"});
    if (!basalt)
        abort();
    basalt_load_text(basalt, NULL, program, strlen(program));
    basalt_set_number(basalt, "M", modes[data[0] / 2 % COUNT_OF(modes)]);
    basalt_set_value(basalt, "T$", NULL, 0,
                     &(BasaltValue){0, sample.text.bytes, sample.text.length % 256});
    if (basalt_run(basalt) != BASALT_OK) // its handler takes every error
        abort();
    basalt_destroy(basalt);
}

int fuzz_pc(const uint8_t *data, size_t size) {
    static const char program[] =
        "1 ON ERROR GOTO 9: SCREEN M: DIM P%(130): S$ = \"U=N;\": N = 5\n"
        "2 FOR I = 1 TO LEN(T$) \\ 2: P%(I - 1) = CVI(MID$(T$, 2 * I - 1)): NEXT\n"
        "3 PRINT USING T$; 1.5; -1E20; S$; 1D-9: DRAW T$: PLAY T$: PUT (P%(2), P%(3)), P%\n"
        "4 VIEW (P%(4), P%(5))-(P%(6), P%(7)): CIRCLE (P%(0), P%(1)), P%(2): PAINT (P%(3), P%(4)), "
        "T$\n"
        "5 LINE (P%(0), P%(1))-(P%(2), P%(3)), , BF: DEF SEG = P%(0): POKE P%(1), 1: BLOAD F$: "
        "END\n"
        "9 RESUME NEXT\n";
    static const int modes[] = {0, 1, 2, 7, 8, 9};
    Sample sample = sample_of(data, size);
    char path[] = "/tmp/basalt-fuzz-XXXXXX";
    if (size > 0 && data[0] % 4 < 2)
        fuzz_vga(data, size);
    list_as_tokenised(&sample, size && data[0] % 2 ? '\xFF' : '\xFE');
    const int file = mkstemp(path);
    Basalt *basalt = basalt_create(
        &(BasaltConfig){.io = io_of(&sample), .dialect = "gwbasic", .allow_program_files = true});
    if (!basalt || file < 0 || write(file, "\xFD", 1) != 1 ||
        write(file, sample.text.bytes, sample.text.length) < 0)
        abort();
    close(file);
    basalt_load_text(basalt, NULL, program, strlen(program));
    basalt_set_number(basalt, "M", modes[size ? data[0] % COUNT_OF(modes) : 0]);
    basalt_set_text(basalt, "F$", path);
    basalt_set_value(basalt, "T$", NULL, 0,
                     &(BasaltValue){0, sample.text.bytes, sample.text.length % 256});
    basalt_run(basalt);
    basalt_destroy(basalt);
    unlink(path);
    return 0;
}
