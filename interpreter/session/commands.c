
#include "interpreter/session/commands.h"
#include "frontend/language/help.h"
#include "frontend/program/renumber.h"
#include "interpreter/session/files.h"
#include "interpreter/session/resume.h"
#include "interpreter/session/run.h"
#include "support/ascii.h"

#include "frontend/source/code_page.h"
#include "runtime/io/channel.h"
#include "runtime/io/drive.h"
#include "runtime/io/folder.h"
#include "runtime/io/printer.h"
#include "runtime/values/codepage.h"
#include "support/file.h"

#include <errno.h>

static bool read_range(Basalt *b, const Command *command, NumberPair *range) {
    if (!command_numbers(command, range)) {
        report_error(&b->reporter, "expected a line number or a range such as 10-50 after %s",
                     command->word);
        return false;
    }
    if (!range->has_separator)
        range->second = range->first;
    if (range->second < 0)
        range->second = BASALT_MAX_LINE_NUMBER;
    return true;
}

static void print_listing(BasaltRuntime *rt, void *text) {
    uint32_t character = 0, missing = 0;
    basalt_select_printer(rt, BASALT_NOWHERE);
    for (const char *byte = text; *byte; byte++) {
        const int code = basalt_decode_byte(&character, &missing, *byte)
                             ? basalt_pc_code(rt->image->code_page, character)
                             : 0;
        if (code == '\n')
            basalt_send_move(rt, BASALT_NOWHERE, BASALT_MOVE_END, 0);
        else if (code != 0)
            basalt_send_text(rt, BASALT_NOWHERE, basalt_initial_text(code < 0 ? '?' : code));
    }
}

static BasaltStatus send_listing(Basalt *b, Arena *scratch, const char *target, BasaltText text) {
    BasaltCodePage page;
    if (!target || is_listed(text_of(target), "SCRN: CONS:"))
        return session_write(b, text.bytes);
    if (!is_listed(text_of(target), "LPT1: LPT2: LPT3:")) {
        const int problem = !b->config.allow_files ? EACCES
                            : file_is_regular(target)
                                ? EEXIST
                                : file_replace(scratch, target, text, FILE_TEXT);
        return problem ? session_fail(b, "cannot list to %s: %s", target, strerror(problem))
                       : BASALT_OK;
    }
    code_page_load(session_code_page(b), &page);
    b->idle_image.code_page = &page;
    const BasaltStatus status = basalt_protect(&b->rt, print_listing, (void *)text.bytes);
    b->idle_image.code_page = NULL;
    if (status != BASALT_OK)
        return session_fail(b, "%s", b->rt.outcome.cause);
    return BASALT_OK;
}

static BasaltStatus list_lines(Basalt *b, Arena *scratch, const Command *command) {
    const char *quote = b->dialect->has_dos_commands ? strchr(command->argument, '"') : NULL,
               *target = strcmp(command->word, "LLIST") == 0 ? "LPT1:" : NULL;
    Command lines = *command;
    NumberPair range;
    if (quote) {
        target = command_name(scratch, &(Command){.argument = quote});
        lines.argument = arena_copy(scratch, command->argument, strcspn(command->argument, ",\""));
    }
    if (!read_range(b, &lines, &range))
        return BASALT_ERROR;
    Buffer text = {0};
    for (uint32_t i = 0; i < listing_lines(&b->listing)->count; i++) {
        const Line *line = &listing_lines(&b->listing)->items[i];
        if (line->number >= range.first && line->number <= range.second)
            buffer_format(scratch, &text, "%s\n", line->text);
    }
    return send_listing(b, scratch, target, buffer_text(&text));
}

static BasaltStatus delete_lines(Basalt *b, const Command *command) {
    NumberPair range;
    if (!read_range(b, command, &range))
        return BASALT_ERROR;
    if (!strpbrk(command->argument, "0123456789"))
        return session_fail(b, "expected a line number after DELETE; NEW deletes every line");
    listing_delete(&b->listing, range.first, range.second);
    return BASALT_OK;
}

static bool read_numbering(const Basalt *b, const char *rest, Numbering *numbering) {
    int32_t *const parts[] = {
        &numbering->start, b->dialect->has_dos_commands ? &numbering->first_old : &numbering->step,
        b->dialect->has_dos_commands ? &numbering->step : NULL, NULL};
    *numbering = (Numbering){10, 10, 0};
    for (int32_t *const *part = parts; *part; part++) {
        const int32_t number = read_line_number(&rest);
        **part = number == -1 ? **part : number;
        rest = skip_blanks(rest);
        if (number < -1 || !is_one_of(*rest, ",-") || !part[1])
            return number >= -1 && !*rest && numbering->step > 0;
        rest = skip_blanks(rest + 1);
    }
    return false;
}

static BasaltStatus renumber_listing(Basalt *b, Arena *scratch, const Command *command) {
    Numbering numbering;
    if (!read_numbering(b, command->argument, &numbering))
        return session_fail(
            b, b->dialect->has_dos_commands
                   ? "expected the new number, the old one and a step after RENUM, as in RENUM "
                     "100, 20, 5"
                   : "expected a first number and a step after RENUM, as in RENUM 100, 10");
    const Settings settings = session_settings(b);
    // SAVE puts the file's unnumbered lines back, and they may name lines too.
    const Lines opening = b->last_file.unnumbered.opening;
    Lines lines = listing_after(&b->listing, scratch, &opening);
    if (!renumber_lines(scratch, &b->reporter, &settings, numbering, opening.count, &lines))
        return BASALT_ERROR;
    for (uint32_t i = 0; i < opening.count; i++)
        opening.items[i].text =
            arena_copy(b->arena, lines.items[i].text, strlen(lines.items[i].text));
    listing_rewrite(&b->listing,
                    &(Lines){lines.items + opening.count, listing_lines(&b->listing)->count, 0});
    return BASALT_OK;
}

static void drop_program(Basalt *b) {
    b->is_sparse = false;
    listing_clear(&b->listing);
    run_discard(b, &b->suspension.run);
    store_drop_definitions(&b->store, true);
    b->last_file = (LastFile){.path = NULL};
    if (b->dialect->run_zeroes_variables)
        store_drop_variables(&b->store);
}

static void clear(Basalt *b) {
    if (b->dialect->clear_drops_variables)
        store_drop_variables(&b->store);
    if (b->dialect->clear_drops_program)
        drop_program(b);
}

static BasaltStatus run_command(Basalt *b, Arena *scratch, const Command *command) {
    NumberPair start;
    if (!command_numbers(command, &start) || start.has_separator)
        return session_fail(b, "expected nothing or a line number after RUN");
    Lines opening = {0};
    if (start.first >= 0) {
        const Line jump = {.text = arena_format(scratch, "GOTO %ld", (long)start.first),
                           .number = UNNUMBERED};
        PUSH(scratch, opening, jump);
    }
    return run_program(b, &opening, b->dialect->run_zeroes_variables);
}

static void warn_of_errors(Basalt *b, Arena *scratch, const char *name) {
    const Settings settings = session_settings(b);
    const uint32_t count = unit_error_count(
        analyse_source(scratch, &settings, &(Source){.program = *listing_lines(&b->listing)}));
    if (count > 0)
        report(&b->reporter, BASALT_SEVERITY_WARNING, name, 0, "%u line%s to mend; RUN lists %s",
               count, count == 1 ? "" : "s", count == 1 ? "it" : "them");
}

static const char *with_usual_ending(Arena *scratch, const char *name) {
    static const char *const endings[] = {"", ".bas", ".BAS"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const char *path = arena_format(scratch, "%s%s", name, endings[i]);
        if (i == 0 ? file_is_regular(path) : file_exists(path))
            return path;
    }
    return name;
}

char command_option(const Basalt *b, const Command *command) {
    const char *comma = strrchr(command->argument, ','),
               *letter = comma ? skip_blanks(comma + 1) : "";
    return (char)(b->dialect->has_dos_commands && is_letter(*letter) && !*skip_blanks(letter + 1)
                      ? ascii_upper(*letter)
                      : '\0');
}

typedef struct DosName {
    Arena *arena;
    const char *path;
} DosName;

static void find_dos_name(BasaltRuntime *rt, void *argument) {
    DosName *name = argument;
    const char *whole =
                   arena_format(name->arena, "%s%s",
                                *name->path == '/' ? "" : basalt_drive_folder(rt, 0), name->path),
               *folder = file_folder(name->arena, whole),
               *spelling = file_is_regular(whole)
                               ? NULL
                               : basalt_find_spelling(rt, folder, whole + strlen(folder), NULL);
    name->path = spelling ? arena_format(name->arena, "%s%s", folder, spelling) : whole;
}

// As DOS took it: with .BAS if it has no point, in any case, and in the folder that CHDIR chose.
static const char *as_dos_name(Basalt *b, Arena *scratch, const char *name, bool is_loaded) {
    const bool has_point = strchr(name + strlen(file_folder(scratch, name)), '.') != NULL;
    DosName found = {scratch, has_point ? name : arena_format(scratch, "%s.BAS", name)};
    basalt_protect(&b->rt, find_dos_name, &found);
    return is_loaded && !file_is_regular(found.path) ? name : found.path;
}

static BasaltStatus load_or_save(Basalt *b, Arena *scratch, const Command *command, bool is_typed) {
    if (!(is_typed ? b->config.allow_files : b->config.allow_program_files))
        return session_fail(b, "%s is not allowed in the sandbox", command->word);
    const char option = command_option(b, command), *argument = command->argument;
    if (option && !strchr(command->kind == COMMAND_SAVE ? "AP" : "R", option))
        return session_fail(b, "expected %s after the comma",
                            command->kind == COMMAND_SAVE ? "A or P" : "R");
    const char *name = command_name(
        scratch,
        &(Command){.argument = option ? arena_copy(scratch, argument,
                                                   (size_t)(strrchr(argument, ',') - argument))
                                      : argument});
    if (name && *name && b->dialect->has_dos_commands)
        name = as_dos_name(b, scratch, name, command->kind != COMMAND_SAVE);
    if (name && !*command->argument && command->kind == COMMAND_SAVE)
        name = b->last_file.path;
    if (!name || !*name)
        return session_fail(b, "expected a file name after %s", command->word);
    if (command->kind == COMMAND_SAVE)
        return files_save(b, name, option);
    // "-" would swallow the rest of the session's own input.
    Origin origin = {strcmp(name, "-") == 0 ? "./-" : with_usual_ending(scratch, name), {NULL, 0}};
    if (command->kind == COMMAND_RUN && !session_may_drop_lines(b))
        return BASALT_STOPPED;
    if (files_load(b, &origin, 1, command->kind == COMMAND_LOAD) != BASALT_OK)
        return BASALT_ERROR;
    if (command->kind == COMMAND_RUN || option)
        store_drop_variables(&b->store);
    else
        warn_of_errors(b, scratch, name);
    return BASALT_OK;
}

static BasaltStatus name_dialect(Basalt *b, Arena *scratch, const Command *command) {
    if (!*command->argument)
        return session_write(b, arena_format(scratch, "%s\n", b->dialect->name));
    const char *name = command_name(scratch, command);
    const Dialect *dialect = name ? dialect_named(text_of(name)) : NULL;
    Suggestion nearest = {.typed = text_of(command->argument)};
    for (size_t i = 0; i < DIALECT_COUNT; i++)
        suggestion_consider(&nearest, dialect_at(i)->name);
    if (!dialect)
        return session_fail(b, "unknown dialect %s; the dialects are %s%s", command->argument,
                            dialect_names(), suggestion_text(scratch, &nearest));
    session_set_dialect(b, dialect);
    b->has_named_dialect = true;
    b->forced_dialect = b->forced_dialect ? dialect : NULL;
    return BASALT_OK;
}

static BasaltStatus show_help(Basalt *b, Arena *scratch, const char *word) {
    const char *text = help_text(scratch, word, b->dialect);
    if (text)
        return session_write(b, text);
    return session_fail(b, "there is no help for %s; HELP lists the words", word);
}

static BasaltStatus run_plain_command(Basalt *b, const Command *command) {
    // A CLEAR that only drops variables may name an amount of memory.
    if (*command->argument &&
        !(command->kind == COMMAND_CLEAR && b->dialect->clear_drops_variables &&
          !b->dialect->clear_drops_program))
        return session_fail(b, "expected nothing after %s", command->word);
    const bool drops_program = command->kind == COMMAND_NEW ||
                               (command->kind == COMMAND_CLEAR && b->dialect->clear_drops_program);
    if (drops_program && !session_may_drop_lines(b))
        return BASALT_OK;
    switch (command->kind) {
    case COMMAND_BYE: return BASALT_QUIT;
    case COMMAND_CONTINUE: return resume_program(b);
    case COMMAND_CLEAR: clear(b); break;
    case COMMAND_NEW: drop_program(b); break;
    default: b->traces = command->kind == COMMAND_TRON;
    }
    return BASALT_OK;
}

static BasaltStatus dispatch_command(Basalt *b, Arena *scratch, const Command *command,
                                     bool is_typed) {
    switch (command->kind) {
    case COMMAND_LIST: return list_lines(b, scratch, command);
    case COMMAND_DELETE: return delete_lines(b, command);
    case COMMAND_RENUM: return renumber_listing(b, scratch, command);
    case COMMAND_RUN:
        return command_runs_file(command) ? load_or_save(b, scratch, command, is_typed)
                                          : run_command(b, scratch, command);
    case COMMAND_LOAD:
    case COMMAND_SAVE: return load_or_save(b, scratch, command, is_typed);
    case COMMAND_DIALECT: return name_dialect(b, scratch, command);
    case COMMAND_HELP: return show_help(b, scratch, command->argument);
    case COMMAND_BUILD:
    case COMMAND_EDIT:
        return session_fail(b, "%s works only when typed at the basalt prompt", command->word);
    default: return run_plain_command(b, command);
    }
}

BasaltStatus command_run(Basalt *b, const Command *command, bool is_typed) {
    Arena *scratch = arena_create(&b->heap);
    Command spelt = *command;
    if (command->kind == COMMAND_LIST || command->kind == COMMAND_DELETE ||
        command->kind == COMMAND_RENUM)
        spelt.argument = command_with_line(scratch, command->argument, b->current_line);
    const BasaltStatus status = dispatch_command(b, scratch, &spelt, is_typed);
    arena_destroy(scratch);
    return status;
}
