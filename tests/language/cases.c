// Runs the .cases files beside this one. docs/testing.md gives their format.
#include "support/ascii.h"
#include "tests/support/command.h"

#include <criterion/parameterized.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

// Criterion copies parameters between processes, so they hold no pointers.
typedef struct CaseName {
    char file[512];
    uint32_t row;
} CaseName;

typedef struct Case {
    const char *label, *flags, *text;
    const char *input, *output, *error, *warning;
} Case;

static void free_names(struct criterion_test_params *parameters) {
    cr_free(parameters->params);
}

ParameterizedTestParameters(language, cases) {
    enum { MOST_CASES = 1000 };
    CaseName *names = cr_calloc(MOST_CASES, sizeof *names);
    size_t count = 0;
    char text[4096];
    glob_t files = {0};
    snprintf(text, sizeof text, "%s/tests/language/*.cases", getenv("BASALT_SOURCE"));
    if (glob(text, 0, NULL, &files) != 0)
        abort();
    for (size_t i = 0; i < files.gl_pathc; i++) {
        FILE *file = fopen(files.gl_pathv[i], "r");
        for (uint32_t row = 1; fgets(text, sizeof text, file); row++) {
            if (!match_prefix(text, "=== "))
                continue;
            if (count == MOST_CASES)
                abort();
            snprintf(names[count].file, sizeof names->file, "%s", files.gl_pathv[i]);
            names[count++].row = row;
        }
        fclose(file);
    }
    globfree(&files);
    return cr_make_param_array(CaseName, names, count, free_names);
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

static Case read_case(const CaseName *name) {
    const char *text = read_file(name->file);
    for (uint32_t row = 1; row < name->row; row++)
        text = next_line(text);
    const char *title = arena_copy(test_arena(), text, strcspn(text, "\n")),
               *flags = strstr(title, " --");
    Case c = {.label = FORMAT("%s:%u", strrchr(name->file, '/') + 1, name->row),
              .flags = flags ? flags : "",
              .input = "",
              .output = ""};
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

ParameterizedTest(const CaseName *name, language, cases, SANDBOX) {
    const Case c = read_case(name);
    if (strstr(name->file, "prompt")) {
        judge(&c, "prompt", run_with_input(FORMAT("basalt %s", c.flags), c.text));
        return;
    }
    write_file("p.bas", c.text);
    const Outcome interpreted = run_with_input(FORMAT("basalt %s p.bas", c.flags), c.input);
    const Outcome compiled = run_with_input(
        FORMAT("CFLAGS=\"$CFLAGS -Wall -Wextra -pedantic -Werror\" basalt build %s p.bas && ./p",
               c.flags),
        c.input);
    judge(&c, "interpreted", interpreted);
    judge(&c, "interpreted without optimisation",
          run_with_input(FORMAT("basalt --no-optimize %s p.bas", c.flags), c.input));
    judge(&c, "compiled", compiled);
    cr_expect(strcmp(interpreted.out, compiled.out) == 0 &&
                  strcmp(interpreted.err, compiled.err) == 0,
              "%s: the engines differ:\n%s\n%s", c.label, interpreted.err, compiled.err);
}
