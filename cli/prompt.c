#include "cli/prompt.h"

#include "cli/editor.h"
#include "cli/interrupt.h"
#include "cli/tools.h"
#include "frontend/language/command.h"
#include "interpreter/hosted.h"
#include "runtime/os/os_self.h"
#include "support/ascii.h"
#include "support/file.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct Prompt {
    Basalt *basalt;
    const Options *options;
    Reporter *reporter;
    Editor *editor; // NULL for a pipe
    Heap heap;
    const char *line;
    Numbering automatic; // the next number and the step, or a step of 0
    char numbered[BASALT_MAX_LINE_BYTES + 32];
    BasaltStatus status;
    char piped[BASALT_MAX_LINE_BYTES + 2];
} Prompt;

#define fail(prompt, ...) (report_error((prompt)->reporter, __VA_ARGS__), BASALT_ERROR)

// Through the same stream as INPUT, which reads the lines that follow. Of a line that is too long,
// enough is kept for it to be refused.
static const char *read_piped_line(Prompt *p) {
    size_t length = 0;
    int byte = 0;
    while ((byte = basalt_os_read_input()) >= 0 && byte != '\n')
        if (length + 1 < sizeof p->piped && byte != '\0' && byte != '\032')
            p->piped[length++] = (char)byte;
    p->piped[length] = '\0';
    return byte < 0 && length == 0 ? NULL : p->piped + match_prefix(p->piped, "\xEF\xBB\xBF");
}

static BasaltStatus edit_line(const Prompt *p, const Command *command) {
    NumberPair number;
    if (!command_numbers(command, &number) || number.first < 0 || number.has_separator)
        return fail(p, "expected a line number after EDIT");
    const char *found = NULL, *text = NULL;
    for (size_t i = 0; (text = basalt_line_at(p->basalt, i)); i++) {
        const char *digits = skip_blanks(text);
        if (read_line_number(&digits) == number.first)
            found = text;
    }
    if (!found)
        return fail(p, "line %ld does not exist", (long)number.first);
    if (!p->editor)
        return fail(p, "EDIT needs a terminal; type the line again instead");
    editor_preload(p->editor, found);
    return BASALT_OK;
}

static bool is_basic_source(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && same_word(text_of(dot), ".bas");
}

static BasaltStatus build_listing(Prompt *p, const Command *command) {
    Arena *arena = arena_create(&p->heap);
    Options options = *p->options;
    options.action = ACTION_BUILD;
    options.dialect = dialect_named(text_of(basalt_dialect(p->basalt)));
    options.encoding = "UTF-8";
    options.output = command_name(arena, command);
    if (!options.output || !*options.output)
        return fail(p, "expected the name of the executable after BUILD");
    if (is_basic_source(options.output))
        return fail(p, "%s looks like the name of a source file; choose another for the executable",
                    options.output);
    Buffer text = {0};
    for (size_t i = 0; basalt_line_at(p->basalt, i); i++)
        buffer_format(arena, &text, "%s\n", basalt_line_at(p->basalt, i));
    return tool_run(&options, p->reporter, &(Origin){NULL, buffer_text(&text)}, 1);
}

// These words are the prompt's alone, so that a program or its host may still use them as names.
static bool is_own_command(const Prompt *p, const char *word, Command *command) {
    const char *start = skip_blanks(p->line), *after = start + match_prefix(start, word);
    if (after == start || is_name_character(*after) || strpbrk(after, "=($:"))
        return false;
    *command = (Command){COMMAND_NONE, word, skip_blanks(after)};
    return true;
}

static BasaltStatus start_numbering(Prompt *p, const Command *command) {
    NumberPair pair;
    if (!command_numbers(command, &pair) || pair.second == 0)
        return fail(p, "expected a first number and a step after AUTO, as in AUTO 100, 10");
    p->automatic =
        (Numbering){pair.first < 0 ? 10 : pair.first, pair.second < 0 ? 10 : pair.second, 0};
    return BASALT_OK;
}

static BasaltStatus list_files(Prompt *p, const Command *command) {
    Arena *arena = arena_create(&p->heap);
    const char *pattern = command_name(arena, command);
    const Strings found = pattern ? file_matches(arena, *pattern ? pattern : "*") : (Strings){0};
    BasaltStatus status = found.count > 0 ? BASALT_OK : fail(p, "no file matches");
    for (uint32_t i = 0; i < found.count && status == BASALT_OK; i++)
        status = write_standard_output(p->reporter,
                                       text_of(arena_format(arena, "%s\n", found.items[i])));
    return status;
}

static void execute_line(Prompt *p) {
    route_interrupts(p->basalt);
    p->status = basalt_execute(p->basalt, p->line);
    route_interrupts(NULL);
}

static void take_line(void *argument) {
    Prompt *p = argument;
    Command command = command_read(p->line, false);
    if (basalt_is_in_block(p->basalt)) {
        execute_line(p);
        return;
    }
    if (is_own_command(p, "EXIT", &command)) {
        p->status = BASALT_QUIT;
    } else if (is_own_command(p, "AUTO", &command)) {
        command.argument = command_with_line(arena_create(&p->heap), command.argument,
                                             basalt_current_line(p->basalt));
        p->status = start_numbering(p, &command);
    } else if (!dialect_named(text_of(basalt_dialect(p->basalt)))->has_dos_commands &&
               is_own_command(p, "FILES", &command)) {
        p->status = list_files(p, &command);
    } else if (command.kind == COMMAND_EDIT) {
        command.argument = command_with_line(arena_create(&p->heap), command.argument,
                                             basalt_current_line(p->basalt));
        p->status = edit_line(p, &command);
    } else if (command.kind == COMMAND_BUILD) {
        p->status = build_listing(p, &command);
    } else {
        execute_line(p);
    }
}

// NULL is Ctrl-D, which says yes to leaving and no to anything else.
static bool is_confirmed(const Prompt *p, const char *question, bool at_end) {
    const char *answer = editor_read(p->editor, question);
    return answer ? ascii_lower(*skip_blanks(answer)) == 'y' : at_end;
}

static bool may_leave(const Prompt *p) {
    return !p->editor || !basalt_has_unsaved_changes(p->basalt) ||
           is_confirmed(p, "The program has unsaved changes. Leave anyway? [y/N] ", true);
}

static bool may_drop_lines(void *prompt) {
    Prompt *p = prompt;
    route_interrupts(NULL);
    const bool may_drop =
        is_confirmed(p, "The program has unsaved changes. Drop them? [y/N] ", false);
    route_interrupts(p->basalt);
    return may_drop;
}

static bool has_line(const Prompt *p, int32_t number) {
    for (size_t i = 0; basalt_line_at(p->basalt, i); i++) {
        const char *digits = skip_blanks(basalt_line_at(p->basalt, i));
        if (read_line_number(&digits) == number)
            return true;
    }
    return false;
}

// After AUTO the prompt is the next number, with a star if that would replace a line. An empty line
// ends it.
static const char *read_next_line(Prompt *p) {
    char prompt[32] = "> ";
    if (basalt_is_in_block(p->basalt))
        prompt[0] = '|';
    if (p->automatic.step)
        snprintf(prompt, sizeof prompt, "%ld%s", (long)p->automatic.start,
                 has_line(p, p->automatic.start) ? "*" : " ");
    const char *line = p->editor ? editor_read(p->editor, prompt) : read_piped_line(p);
    if (!line || !*skip_blanks(line))
        p->automatic.step = 0;
    if (!p->automatic.step)
        return line;
    snprintf(p->numbered, sizeof p->numbered, "%ld %s", (long)p->automatic.start, line);
    return p->numbered;
}

static void advance_numbering(Prompt *p) {
    if (p->line != p->numbered || p->status != BASALT_OK)
        return;
    if (p->automatic.step > BASALT_MAX_LINE_NUMBER - p->automatic.start)
        p->automatic.step = 0;
    p->automatic.start += p->automatic.step;
}

static BasaltStatus read_and_run(Prompt *p, BasaltStatus status) {
    bool has_failed = status == BASALT_ERROR;
    for (;;) {
        p->line = read_next_line(p);
        if (p->editor && p->line && *skip_blanks(p->line))
            editor_remember(p->editor, p->line);
        if (!p->line && basalt_is_in_block(p->basalt))
            has_failed =
                fail(p, "the last block was never closed, so it did not run") == BASALT_ERROR;
        p->status = BASALT_QUIT;
        if (p->line && !heap_try(&p->heap, take_line, p))
            p->status = fail(p, "out of memory");
        heap_release(&p->heap);
        advance_numbering(p);
        has_failed |= p->status == BASALT_ERROR;
        if (p->status == BASALT_CLOSED)
            return BASALT_CLOSED;
        if (p->status == BASALT_QUIT && may_leave(p))
            return has_failed && !p->editor ? BASALT_ERROR : BASALT_OK;
    }
}

BasaltStatus prompt_run(Basalt *basalt, const Options *options, Reporter *reporter,
                        BasaltStatus status) {
    Prompt p = {.basalt = basalt, .options = options, .reporter = reporter};
    if (reporter->io->input_is_terminal) {
        p.editor = editor_open(basalt);

        if (status != BASALT_STOPPED)
            fprintf(stderr, "Basalt %s, %s dialect. HELP explains; BYE leaves.\n", BASALT_VERSION,
                    basalt_dialect(basalt));
    }
    basalt_set_confirmation(basalt, p.editor ? may_drop_lines : NULL, &p);
    basalt_runtime_of(basalt)->settings.keeps_window = true;
    for (size_t i = 0; i < options->breakpoint_count && status == BASALT_OK; i++) {
        char command[32];
        snprintf(command, sizeof command, "BREAK %ld", (long)options->breakpoints[i]);
        status = basalt_execute(basalt, command);
    }
    if (options->breakpoint_count > 0 && status == BASALT_OK) {
        route_interrupts(basalt);
        status = basalt_execute(basalt, "RUN");
        route_interrupts(NULL);
    }
    status = read_and_run(&p, status);
    basalt_set_confirmation(basalt, NULL, NULL);
    editor_close(p.editor);
    return status;
}
