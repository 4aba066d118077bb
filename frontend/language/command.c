#include "frontend/language/command.h"

#include "runtime/values/text.h"
#include "support/ascii.h"

// For a one-letter form, the first row with that letter and `has_letter` wins.
static const struct {
    const char *word;
    CommandKind kind;
    bool has_letter;
} commands[] = {
    {"BUILD", COMMAND_BUILD, false},     {"BYE", COMMAND_BYE, false},
    {"CLEAR", COMMAND_CLEAR, true},      {"CONTINUE", COMMAND_CONTINUE, false},
    {"CONT", COMMAND_CONTINUE, false},   {"DELETE", COMMAND_DELETE, false},
    {"DIALECT", COMMAND_DIALECT, false}, {"EDIT", COMMAND_EDIT, false},
    {"HELP", COMMAND_HELP, true},        {"LIST", COMMAND_LIST, true},
    {"LOAD", COMMAND_LOAD, false},       {"NEW", COMMAND_NEW, false},
    {"QUIT", COMMAND_BYE, true},         {"RENUM", COMMAND_RENUM, false},
    {"RUN", COMMAND_RUN, true},          {"SAVE", COMMAND_SAVE, true},
    {"TROFF", COMMAND_TROFF, false},     {"TRON", COMMAND_TRON, false},
};

const char *command_word_at(size_t index) {
    return index < COUNT_OF(commands) ? commands[index].word : NULL;
}

Command command_read(const char *line, bool takes_letters) {
    BasaltText word = {skip_blanks(line), 0};
    while (is_letter(word.bytes[word.length]))
        word.length++;
    const char *argument = skip_blanks(word.bytes + word.length);
    const char *after_digits = skip_blanks(argument + strspn(argument, "0123456789"));
    const Command none = {COMMAND_NONE, "", ""};
    if (is_one_of(*after_digits, "=($") || word.bytes[word.length] == '_')
        return none;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const bool is_letter_form = takes_letters && commands[i].has_letter && word.length == 1 &&
                                    ascii_upper(word.bytes[0]) == commands[i].word[0];
        if (is_letter_form && commands[i].kind == COMMAND_LIST && *argument && !is_digit(*argument))
            return (Command){COMMAND_LOAD, "LOAD", argument};
        if (is_letter_form || same_word(word, commands[i].word))
            return (Command){commands[i].kind, commands[i].word, argument};
    }
    return none;
}

const char *command_argument(const char *line, const char *word) {
    const char *start = skip_blanks(line), *after = start + match_prefix(start, word);
    const bool is_name = after == start || is_name_character(*after) || is_one_of(*after, "$%!#") ||
                         (*after == '.' && is_name_character(after[1])) ||
                         is_one_of(*skip_blanks(after), "=(:");
    return is_name ? NULL : skip_blanks(after);
}

const char *command_with_line(Arena *arena, const char *argument, int32_t line) {
    Buffer text = {0};
    for (bool is_quoted = false; *argument; argument++) {
        is_quoted ^= *argument == '"';
        if (*argument == '.' && !is_quoted)
            buffer_format(arena, &text, "%ld", (long)line);
        else
            buffer_add(arena, &text, argument, 1);
    }
    return buffer_text(&text).bytes;
}

const char *command_name(Arena *arena, const Command *command) {
    static const char *const quotes[][2] = {{"\"", "\""}, {"“", "”"}};
    const BasaltText text = basalt_trim(text_of(command->argument));
    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        const size_t width = match_prefix(text.bytes, quotes[i][0]);
        if (!width)
            continue;
        const char *close = strstr(text.bytes + width, quotes[i][1]);
        if (close && close + width != text.bytes + text.length)
            return NULL;
        return arena_copy(arena, text.bytes + width, text.length - (close ? 2 * width : width));
    }
    return arena_copy(arena, text.bytes, text.length);
}

int32_t read_line_number(const char **text) {
    if (!is_digit(**text))
        return -1;
    int64_t number = 0;
    for (; is_digit(**text); ++*text)
        if (number <= BASALT_MAX_LINE_NUMBER)
            number = number * 10 + (**text - '0');
    return number <= BASALT_MAX_LINE_NUMBER ? (int32_t)number : -2;
}

bool command_numbers(const Command *command, NumberPair *pair) {
    const char *rest = command->argument;
    pair->first = read_line_number(&rest);
    rest = skip_blanks(rest);
    pair->has_separator = is_one_of(*rest, "-,");
    pair->second = -1;
    if (pair->has_separator) {
        rest = skip_blanks(rest + 1);
        pair->second = read_line_number(&rest);
    }
    return !*skip_blanks(rest) && pair->first >= -1 && pair->second >= -1;
}
