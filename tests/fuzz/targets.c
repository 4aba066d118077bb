#include "tests/fuzz/targets.h"

#include "codegen/emit.h"
#include "frontend/analysis/diagnose.h"
#include "frontend/program/renumber.h"
#include "interpreter/basalt.h"
#include "ir/passes/passes.h"
#include "support/ascii.h"

#include <errno.h>
#include <stdlib.h>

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
    emit_program(translate(unit, &(LowerOptions){0}, true), &(EmitOptions){0});
    BasaltText renumbered;
    renumber_file(arena, &reporter, &origin, &options, true, (Numbering){10, 10}, &renumbered);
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
