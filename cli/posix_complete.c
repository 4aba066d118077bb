#include "cli/complete.h"

#include "frontend/language/command.h"
#include "frontend/syntax/keyword.h"
#include "support/ascii.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

static void add_candidate(Completion *completion, const char *word, size_t typed,
                          const char *ending) {
    char rest[sizeof completion->addition];
    snprintf(rest, sizeof rest, "%s%s", word + typed, ending);
    completion->typed_length = typed;
    completion->is_whole |= !word[typed];
    if (completion->count > 0 && is_listed(text_of(word), completion->choices))
        return;
    if (completion->count++ == 0)
        memcpy(completion->addition, rest, sizeof rest);
    size_t shared = 0;
    while (rest[shared] && rest[shared] == completion->addition[shared])
        shared++;
    completion->addition[shared] = '\0';
    const size_t used = strlen(completion->choices);
    snprintf(completion->choices + used, sizeof completion->choices - used, "%s ", word);
}

static void complete_file(const char *path, Completion *completion) {
    const bool is_quoted = *path == '"';
    path += is_quoted;
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    char folder_name[PATH_MAX];
    snprintf(folder_name, sizeof folder_name, "%.*s.", (int)(name - path), path);
    DIR *folder = opendir(folder_name);
    if (!folder)
        return;
    for (const struct dirent *entry = NULL; (entry = readdir(folder));) {
        struct stat info;
        if (strncmp(entry->d_name, name, strlen(name)) != 0 ||
            (entry->d_name[0] == '.' && name[0] != '.'))
            continue;
        const bool is_folder =
            fstatat(dirfd(folder), entry->d_name, &info, 0) == 0 && S_ISDIR(info.st_mode);
        add_candidate(completion, entry->d_name, strlen(name),
                      is_folder   ? "/"
                      : is_quoted ? "\""
                                  : "");
    }
    closedir(folder);
}

static void consider(Completion *completion, const char *word, const char *typed) {
    if (match_prefix(word, typed))
        add_candidate(completion, word, strlen(typed), "");
}

static void complete_name(const Basalt *basalt, const char *typed, bool is_first_word,
                          Completion *completion) {
    for (size_t i = 0; is_first_word && command_word_at(i); i++)
        consider(completion, command_word_at(i), typed);
    for (size_t i = 0; keyword_at(i); i++)
        consider(completion, keyword_at(i)->construct.name, typed);
    for (size_t i = 0; builtin_at(i); i++)
        consider(completion, builtin_at(i)->construct.name, typed);
    for (size_t i = 0; basalt_variable_at(basalt, i); i++)
        consider(completion, basalt_variable_at(basalt, i), typed);
    // The rest follows the case of what was typed.
    for (char *c = completion->addition; *c && typed[strlen(typed) - 1] >= 'a'; c++)
        *c = ascii_lower(*c);
}

// In a string, a remark or DATA.
static bool is_in_prose(const char *line) {
    bool is_quoted = false;
    for (const char *c = line; *c; c++) {
        is_quoted ^= *c == '"';
        const bool starts_word = c == line || !is_letter(c[-1]);
        if (!is_quoted &&
            (*c == '\'' || (starts_word && (match_prefix(c, "REM ") || match_prefix(c, "REM\t") ||
                                            match_prefix(c, "DATA ")))))
            return true;
    }
    return is_quoted;
}

void complete(const Basalt *basalt, BasaltText typed, Completion *completion) {
    char line[PATH_MAX];
    *completion = (Completion){0};
    if (typed.length >= sizeof line)
        return;
    snprintf(line, sizeof line, "%.*s", (int)typed.length, typed.bytes);
    const char *word = line + typed.length;
    while (word > line && is_name_character(word[-1]))
        word--;
    const bool is_first_word = word == skip_blanks(line);
    const Command command = command_read(line, true);
    completion->is_name =
        is_first_word || (command.kind != COMMAND_LOAD && command.kind != COMMAND_SAVE &&
                          command.kind != COMMAND_BUILD);
    if (!completion->is_name)
        complete_file(command.argument, completion);
    else if (*word && !is_in_prose(line))
        complete_name(basalt, word, is_first_word || command.kind == COMMAND_HELP, completion);
}
