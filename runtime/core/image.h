// The constant tables of a program, which both engines hand to the runtime.
#ifndef BASALT_RUNTIME_CORE_IMAGE_H
#define BASALT_RUNTIME_CORE_IMAGE_H

#include "runtime/core/base.h"

typedef enum BasaltNumberStyle {
    BASALT_STYLE_GENERAL,      // as %.15g
    BASALT_STYLE_NINE_DIGITS,  // " .5 ", " 1E+09 "
    BASALT_STYLE_EIGHT_DIGITS, // " .5 ", " 1.E+9 "
    BASALT_STYLE_BY_KIND,      // " .5 ", " 1E+09 " for a single and " 1D+20 " for a double
} BasaltNumberStyle;

typedef enum BasaltShortReply {
    BASALT_SHORT_IS_ZERO,
    BASALT_SHORT_IS_KEPT,
    BASALT_SHORT_ASKS_MORE,
    BASALT_SHORT_ASKS_AGAIN
} BasaltShortReply;

// The computer whose screen and keyboard are a program's console. pc/machine.c has a row for each.
typedef enum BasaltMachineName {
    BASALT_NO_MACHINE,
    BASALT_MACHINE_VGA,
    BASALT_MACHINE_PCJR,
    BASALT_MACHINE_TANDY,
    BASALT_MACHINE_486,
    BASALT_MACHINE_COUNT
} BasaltMachineName;

// The Unicode of each code, with the pictures that a PC showed for control codes. Code 0 is a
// blank.
typedef struct BasaltCodePage {
    uint16_t characters[256];
} BasaltCodePage;

// The part of a dialect that matters only at run time.
typedef struct BasaltRules {
    BasaltNumberStyle number_style;
    BasaltShortReply short_reply;
    uint32_t zone_width;
    uint32_t margin; // 0 for none
    bool fixed_random_start;
    bool scales_numerals; // reads digits times a power of ten, rather than the nearest double
    bool skips_spaces;    // inside a number
    BasaltMachineName machine;
    uint32_t longest_string; // 0 for the general limit
    uint32_t most_files;     // 0 for as many as a PC had
    bool has_ieee_numbers;   // in their range and their bytes; an overflow is always an error
    bool has_later_dice;     // RND has other constants
    bool has_later_screen;  // with no macros, a last row that VIEW PRINT may take, and colours that
                            // wrap
    bool has_later_errors;  // some have other words and numbers
    bool has_far_arrays;    // each that has an address is in a segment of its own
    bool needs_dim;         // no array exists before its DIM
    bool has_pc_characters; // a string has one byte of the machine's code page for each character
    bool has_dos_paths;     // with drives, devices, '\\' and any letter case
    bool has_dos_text_files;      // lines are written with CR LF, and Ctrl-Z ends the text
    bool capitalises_environment; // the names in it
    bool blames_data_line;        // for an item that READ cannot take
    bool words_errors_by_number;  // as in "Illegal function call", with the cause as detail
    bool overflow_warns;
    bool error_ends_line;
    bool prompts_terminal_only;
} BasaltRules;

typedef struct BasaltPlace {
    uint32_t file; // index into BasaltImage.files
    uint32_t row;
    int32_t line;       // -1 for an unnumbered line
    uint32_t statement; // for RESUME
} BasaltPlace;

// An index into BasaltImage.places, or one of the two values below.
typedef int32_t BasaltAt;

enum { BASALT_NOWHERE = -1, BASALT_AT_CALLER = -2 };

typedef struct BasaltDatum {
    BasaltText text;
    double number;
    bool is_number;
    int32_t line;
} BasaltDatum;

typedef struct BasaltImage {
    BasaltRules rules;
    const BasaltCodePage *code_page; // NULL where strings are UTF-8
    const char *const *files;
    const BasaltPlace *places;
    const BasaltDatum *data;
    size_t data_count;
    bool has_traps; // the code can go on at a handler
} BasaltImage;

#endif
