#include "frontend/language/dialect.h"

#include "runtime/core/limits.h"
#include "support/ascii.h"

static const Op real_arithmetic[] = {
    [OPERATOR_ADD] = OP_ADD,
    [OPERATOR_SUBTRACT] = OP_SUBTRACT,
    [OPERATOR_MULTIPLY] = OP_MULTIPLY,
    [OPERATOR_DIVIDE] = OP_DIVIDE,
    [OPERATOR_WHOLE_DIVIDE] = OP_FLOOR_DIVIDE,
    [OPERATOR_MOD] = OP_MOD,
    [OPERATOR_POWER] = OP_POWER,
    [OPERATOR_NEGATE] = OP_NEGATE,
};

static const Op warning_arithmetic[] = {
    [OPERATOR_ADD] = OP_WARNING_ADD,           [OPERATOR_SUBTRACT] = OP_WARNING_SUBTRACT,
    [OPERATOR_MULTIPLY] = OP_WARNING_MULTIPLY, [OPERATOR_DIVIDE] = OP_WARNING_DIVIDE,
    [OPERATOR_POWER] = OP_WARNING_POWER,       [OPERATOR_NEGATE] = OP_NEGATE,
};

static const Op word_arithmetic[] = {
    [OPERATOR_ADD] = OP_WORD_ADD,           [OPERATOR_SUBTRACT] = OP_WORD_SUBTRACT,
    [OPERATOR_MULTIPLY] = OP_WORD_MULTIPLY, [OPERATOR_DIVIDE] = OP_WORD_DIVIDE,
    [OPERATOR_NEGATE] = OP_WORD_NEGATE,
};

static const Op mixed_arithmetic[] = {
    [OPERATOR_ADD] = OP_MIXED_ADD,
    [OPERATOR_SUBTRACT] = OP_MIXED_SUBTRACT,
    [OPERATOR_MULTIPLY] = OP_MIXED_MULTIPLY,
    [OPERATOR_DIVIDE] = OP_MIXED_DIVIDE,
    [OPERATOR_WHOLE_DIVIDE] = OP_WORD_DIVIDE,
    [OPERATOR_MOD] = OP_MIXED_MOD,
    [OPERATOR_POWER] = OP_MIXED_POWER,
    [OPERATOR_NEGATE] = OP_MIXED_NEGATE,
};

static const Op bounded_arithmetic[] = {
    [OPERATOR_ADD] = OP_BOUNDED_ADD,           [OPERATOR_SUBTRACT] = OP_BOUNDED_SUBTRACT,
    [OPERATOR_MULTIPLY] = OP_BOUNDED_MULTIPLY, [OPERATOR_DIVIDE] = OP_BOUNDED_DIVIDE,
    [OPERATOR_WHOLE_DIVIDE] = OP_SHORT_DIVIDE, [OPERATOR_MOD] = OP_SHORT_MOD,
    [OPERATOR_POWER] = OP_BOUNDED_POWER,       [OPERATOR_NEGATE] = OP_SINGLE_NEGATE,
};

static const Dialect dialects[DIALECT_COUNT] = {
    {
        .name = "tinycat",
        .code_page = "WINDOWS-1252",
        .member = CAT,
        .reading = READING_WORDS,
        .crunched_keywords = MS,
        .borrows = true,
        .minus_binds_tightest = true,
        .power_groups_right = true,
        .number = TYPE_REAL,
        .arithmetic = real_arithmetic,
        .true_is_negative = true,
        .comma = COMMA_JOINS,
        .question = "",
        .input = OP_INPUT,
        .stop = OP_STOP,
        .zero_step = ZERO_STEP_FAILS,
        .clear_drops_variables = true,
        .has_letter_commands = true,
        .load_merges = true,
        .stop_opens_prompt = true,
        .rules = {.number_style = BASALT_STYLE_GENERAL, .short_reply = BASALT_SHORT_IS_ZERO},
    },
    {
        .name = "tinybc",
        .code_page = "CP850",
        .member = BC,
        .recognition = {1, "PR SIZE NAP INKEY INCHAR OUT COLOR LOCATE SYSTEM",
                        MARK(CELLS) | MARK(NO_THEN) | MARK(RND_OF_RANGE), false},
        .reading = READING_CRUNCHED,
        .crunched_keywords = BC,
        .has_letter_names = true,
        .letters_take_no_arguments = true,
        .keeps_file_order = true,
        .number = TYPE_WORD,
        .arithmetic = word_arithmetic,
        .comma = COMMA_IS_SPACE,
        .question = "? ",
        .input = OP_INPUT_WORDS,
        .has_letter_commands = true,
        .run_zeroes_variables = true,
        .clear_drops_program = true,
        .rules = {.short_reply = BASALT_SHORT_IS_KEPT},
    },
    {
        .name = "tcbasic",
        .code_page = "WINDOWS-1252",
        .member = TC,
        .reading = READING_CRUNCHED,
        .crunched_keywords = TC,
        .has_letter_names = true,
        .power_groups_right = true,
        .number = TYPE_MIXED,
        .arithmetic = mixed_arithmetic,
        .comma = COMMA_JOINS,
        .question = "? ",
        .input = OP_INPUT_FORMULAS,
        .stop = OP_QUIT,
        .zero_step = ZERO_STEP_COUNTS_UP,
        .for_tests_first = true,
        .for_rereads_bounds = true,
        .clear_drops_variables = true,
        .clear_drops_program = true,
        .rules = {.short_reply = BASALT_SHORT_IS_ZERO,
                  .fixed_random_start = true,
                  .prompts_terminal_only = true},
    },
    {
        .name = "microsoft",
        .code_page = "WINDOWS-1252",
        .member = MS,
        .recognition = {2, "DATA DIM ON TAB",
                        MARK(COLON) | MARK(STRING_VARIABLE) | MARK(ARRAY) | MARK(THEN_LINE) |
                            MARK(INNER_SEMICOLON) | MARK(PROMPT_SEMICOLON) | MARK(FN_PREFIX) |
                            MARK(RND_OF_ONE),
                        false},
        .reading = READING_WORDS,
        .crunched_keywords = MS,
        .number = TYPE_REAL,
        .arithmetic = real_arithmetic,
        .true_is_negative = true,
        .logic_is_bitwise = true,
        .comma = COMMA_IS_ZONE,
        .question = "? ",
        .input = OP_INPUT,
        .stop = OP_STOP,
        .zero_step = ZERO_STEP_ENDS_AT_LIMIT,
        .for_closes_inner_loops = true,
        .may_redefine = true,
        .run_zeroes_variables = true,
        .clear_drops_variables = true,
        .rules = {.number_style = BASALT_STYLE_NINE_DIGITS,
                  .short_reply = BASALT_SHORT_ASKS_MORE,
                  .zone_width = 14,
                  .skips_spaces = true},
    },
    {
        .name = "ecma55",
        .code_page = "WINDOWS-1252",
        .member = ECMA,
        .reading = READING_WORDS,
        .crunched_keywords = ECMA,
        .number = TYPE_REAL,
        .arithmetic = warning_arithmetic,
        .rounds_integers = true,
        .comma = COMMA_IS_ZONE,
        .question = "? ",
        .input = OP_INPUT,
        .stop = OP_END,
        .zero_step = ZERO_STEP_NEVER_ENDS,
        .for_tests_first = true,
        .for_reads_bounds_first = true,
        .on_must_choose = true,
        .has_declarations = true,
        .run_zeroes_variables = true,
        .clear_drops_variables = true,
        .rules = {.number_style = BASALT_STYLE_EIGHT_DIGITS,
                  .short_reply = BASALT_SHORT_ASKS_AGAIN,
                  .zone_width = 16,
                  .margin = 80,
                  .fixed_random_start = true,
                  .scales_numerals = true,
                  .overflow_warns = true,
                  .error_ends_line = true},
    },
    {
        .name = "gwbasic",
        .code_page = "CP437",
        .member = GW,
        .recognition = {.takes_the_rest = true},
        .reading = READING_RESERVED,
        .faults_by_statement = true,
        .number = TYPE_SINGLE,
        .arithmetic = bounded_arithmetic,
        .has_number_kinds = true,
        .has_type_marks = true,
        .signs_take_strings = true,
        .joins_broken_lines = true,
        .comma = COMMA_IS_ZONE,
        .on_takes_a_byte = true,
        .dims_once = true,
        .swaps_what_exists = true,
        .clear_starts_afresh = true,
        .has_dos_commands = true,
        .continues_after_end = true,
        .true_is_negative = true,
        .logic_is_bitwise = true,
        .stop = OP_STOP,
        .zero_step = ZERO_STEP_COUNTS_UP,
        .for_tests_first = true,
        .for_reads_bounds_first = true,
        .for_closes_inner_loops = true,
        .for_pairs_by_text = true,
        .may_redefine = true,
        .run_zeroes_variables = true,
        .clear_drops_variables = true,
        .rules = {.number_style = BASALT_STYLE_BY_KIND,
                  .machine = BASALT_MACHINE_VGA,
                  .longest_string = UINT8_MAX,
                  .has_pc_characters = true,
                  .has_dos_paths = true,
                  .has_dos_text_files = true,
                  .capitalises_environment = true,
                  .blames_data_line = true,
                  .words_errors_by_number = true},
    },
    {
        .name = "qbasic",
        .code_page = "CP437",
        .member = GW | QB | EXPANDED,
        .reading = READING_RESERVED,
        .keeps_file_order = true,
        .has_blocks = true,
        .number = TYPE_SINGLE,
        .arithmetic = bounded_arithmetic,
        .has_number_kinds = true,
        .has_longs = true,
        .true_is_negative = true,
        .logic_is_bitwise = true,
        .comma = COMMA_IS_ZONE,
        .stop = OP_STOP,
        .zero_step = ZERO_STEP_COUNTS_UP,
        .for_tests_first = true,
        .for_rereads_bounds = true,
        .for_reads_bounds_first = true,
        .for_pairs_by_text = true,
        .on_takes_a_byte = true,
        .run_zeroes_variables = true,
        .clear_drops_variables = true,
        .rules = {.number_style = BASALT_STYLE_BY_KIND,
                  .machine = BASALT_MACHINE_486,
                  .longest_string = INT16_MAX,
                  .most_files = BASALT_MAX_FILE_NUMBER,
                  .has_ieee_numbers = true,
                  .has_later_dice = true,
                  .has_later_screen = true,
                  .has_later_errors = true,
                  .has_far_arrays = true,
                  .needs_dim = true,
                  .has_pc_characters = true,
                  .has_dos_paths = true,
                  .has_dos_text_files = true,
                  .capitalises_environment = true,
                  .words_errors_by_number = true},
    },
};

const Dialect *dialect_at(size_t index) {
    return &dialects[index];
}

const Dialect *dialect_named(BasaltText name) {
    for (size_t i = 0; i < DIALECT_COUNT; i++)
        if (same_word(name, dialects[i].name))
            return &dialects[i];
    return NULL;
}

const Dialect *dialect_ranked(size_t rank) {
    for (size_t i = 0; i < DIALECT_COUNT; i++)
        if (dialects[i].recognition.rank == rank)
            return &dialects[i];
    return NULL;
}

const Dialect *dialect_for_the_rest(void) {
    size_t i = 0;
    while (i + 1 < DIALECT_COUNT && !dialects[i].recognition.takes_the_rest)
        i++;
    return &dialects[i];
}

const Dialect *dialect_with_blocks(void) {
    return dialect_among(QB);
}

Type dialect_type_of(const Dialect *dialect, const char *name) {
    return strchr(name, '$')     ? TYPE_STRING
           : strpbrk(name, "%&") ? TYPE_WORD
           : strchr(name, '#')   ? TYPE_REAL
                                 : dialect->number;
}

const Dialect *dialect_among(Dialects set) {
    size_t i = 0;
    while (i + 1 < DIALECT_COUNT && !(dialects[i].member & set))
        i++;
    return &dialects[i];
}

const char *dialect_names(void) {
    return "tinycat, tinybc, tcbasic, microsoft, ecma55, gwbasic, qbasic";
}
