// Runs the .cases files beside this one. docs/testing.md gives their format.
#include "support/ascii.h"
#include "tests/support/command.h"

#include <criterion/parameterized.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

// Criterion copies parameters between processes, so they hold no pointers.
typedef struct CaseFile {
    char path[512];
} CaseFile;

typedef struct Case {
    const char *label, *flags, *text;
    const char *input, *output, *error, *warning;
} Case;

static void free_files(struct criterion_test_params *parameters) {
    cr_free(parameters->params);
}

ParameterizedTestParameters(language, cases) {
    char pattern[4096];
    glob_t found = {0};
    snprintf(pattern, sizeof pattern, "%s/tests/language/*.cases", getenv("BASALT_SOURCE"));
    if (glob(pattern, 0, NULL, &found) != 0)
        abort();
    const size_t count = found.gl_pathc;
    CaseFile *files = cr_calloc(count, sizeof *files);
    for (size_t i = 0; i < count; i++)
        snprintf(files[i].path, sizeof files->path, "%s", found.gl_pathv[i]);
    globfree(&found);
    return cr_make_param_array(CaseFile, files, count, free_files);
}

static const char *next_line(const char *text) {
    return strchr(text, '\n') + 1;
}

static const char *take_section(const char **text) {
    const char *start = *text;
    while (**text && !match_prefix(*text, "--- ") && !match_prefix(*text, "=== "))
        *text = next_line(*text);
    return arena_copy(test_arena(), start, (size_t)(*text - start));
}

static Case read_case(const char *label, const char *text) {
    const char *title = arena_copy(test_arena(), text, strcspn(text, "\n")),
               *flags = strstr(title, " --");
    Case c = {.label = label, .flags = flags ? flags : "", .input = "", .output = ""};
    text = next_line(text);
    c.text = take_section(&text);
    while (match_prefix(text, "--- ")) {
        const char **section = match_prefix(text, "--- input")    ? &c.input
                               : match_prefix(text, "--- output") ? &c.output
                               : match_prefix(text, "--- error")  ? &c.error
                                                                  : &c.warning;
        text = next_line(text);
        *section = take_section(&text);
    }
    return c;
}

// Editors strip spaces from the ends of lines, so they cannot count.
static const char *without_closing_spaces(const char *text) {
    Buffer result = {0};
    for (; *text; text++)
        if (text[strspn(text, " ")] != '\n' || *text == '\n')
            buffer_add(test_arena(), &result, text, 1);
    return buffer_text(&result).bytes;
}

static void judge(const Case *c, const char *engine, Outcome outcome) {
    cr_expect(outcome.status == (c->error != NULL), "%s, %s: status %d: %s", c->label, engine,
              outcome.status, outcome.err);
    cr_expect(strcmp(without_closing_spaces(outcome.out), c->output) == 0,
              "%s, %s: expected\n%sbut got\n%s", c->label, engine, c->output, outcome.out);
    const char *words = c->error ? c->error : c->warning;
    cr_expect(words || !*outcome.err, "%s, %s: unexpected: %s", c->label, engine, outcome.err);
    for (; words && *words; words = next_line(words)) {
        const char *line = arena_copy(test_arena(), words, strcspn(words, "\n"));
        cr_expect(strstr(outcome.err, line), "%s, %s: \"%s\" is not in: %s", c->label, engine, line,
                  outcome.err);
    }
}

static void run_case(const char *label, const char *text) {
    const Case c = read_case(label, text);
    enter_empty_folder(label);
    if (strstr(label, "prompt")) {
        judge(&c, "prompt", run_with_input(FORMAT("basalt %s", c.flags), c.text));
        return;
    }
    write_file("p.bas", c.text);
    // It is built first, or it would be told to pack the files that a run leaves.
    const Outcome built = run(FORMAT(
        "CFLAGS=\"$CFLAGS -Wall -Wextra -pedantic -Werror\" basalt build %s p.bas", c.flags));
    const Outcome interpreted = run_with_input(FORMAT("basalt %s p.bas", c.flags), c.input);
    Outcome compiled = built.status ? built : run_with_input("./p", c.input);
    compiled.err = built.status ? built.err : FORMAT("%s%s", built.err, compiled.err);
    judge(&c, "interpreted", interpreted);
    judge(&c, "interpreted without optimisation",
          run_with_input(FORMAT("basalt --no-optimize %s p.bas", c.flags), c.input));
    judge(&c, "compiled", compiled);
    cr_expect(strcmp(interpreted.out, compiled.out) == 0 &&
                  strcmp(interpreted.err, compiled.err) == 0,
              "%s: the engines differ:\n%s\n%s", c.label, interpreted.err, compiled.err);
}

ParameterizedTest(const CaseFile *file, language, cases, SANDBOX) {
    uint32_t row = 1;
    for (const char *text = read_file(file->path); *text; text = next_line(text), row++)
        if (match_prefix(text, "=== "))
            run_case(FORMAT("%s-%u", strrchr(file->path, '/') + 1, row), text);
}
