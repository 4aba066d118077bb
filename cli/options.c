#include "cli/options.h"

#include "codegen/c_text.h"
#include "frontend/language/command.h"
#include "frontend/source/code_page.h"
#include "ir/pipeline/pipeline.h"
#include "runtime/io/pace.h"
#include "runtime/pc/machine.h"
#include "support/ascii.h"
#include "support/spelling.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum LongOption {
    OPTION_DIALECT = 256,
    OPTION_ENCODING,
    OPTION_LENIENT,
    OPTION_SANDBOX,
    OPTION_NO_OPTIMIZE,
    OPTION_STANDALONE,
    OPTION_IR,
    OPTION_IR_AFTER,
    OPTION_SKIP_PASS,
    OPTION_ENTRY,
    OPTION_HEADER,
    OPTION_PLAIN_DEPFILE,
    OPTION_DEPFILE,
    OPTION_WERROR,
    OPTION_SPEED,
    OPTION_MACHINE,
    OPTION_CODE_PAGE,
    OPTION_WINDOW,
    OPTION_BREAK,
    OPTION_DRIVE,
    OPTION_SCRIPT,
    OPTION_TARGET,
    OPTION_WITH,
    OPTION_QUIET,
    OPTION_UPPER,
    OPTION_PROFILE,
    OPTION_MEMORY,
    OPTION_BUDGET,
    OPTION_START,
    OPTION_STEP
} LongOption;

static const struct option long_options[] = {
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'v'},
    {"output", required_argument, NULL, 'o'},
    {"dialect", required_argument, NULL, OPTION_DIALECT},
    {"encoding", required_argument, NULL, OPTION_ENCODING},
    {"lenient", no_argument, NULL, OPTION_LENIENT},
    {"sandbox", no_argument, NULL, OPTION_SANDBOX},
    {"no-optimize", no_argument, NULL, OPTION_NO_OPTIMIZE},
    {"standalone", no_argument, NULL, OPTION_STANDALONE},
    {"ir", no_argument, NULL, OPTION_IR},
    {"ir-after", required_argument, NULL, OPTION_IR_AFTER},
    {"skip-pass", required_argument, NULL, OPTION_SKIP_PASS},
    {"entry", required_argument, NULL, OPTION_ENTRY},
    {"header", required_argument, NULL, OPTION_HEADER},
    {"depfile", required_argument, NULL, OPTION_DEPFILE},
    {"plain-depfile", required_argument, NULL, OPTION_PLAIN_DEPFILE},
    {"werror", no_argument, NULL, OPTION_WERROR},
    {"speed", required_argument, NULL, OPTION_SPEED},
    {"machine", required_argument, NULL, OPTION_MACHINE},
    {"codepage", required_argument, NULL, OPTION_CODE_PAGE},
    {"window", no_argument, NULL, OPTION_WINDOW},
    {"break", required_argument, NULL, OPTION_BREAK},
    {"drive", required_argument, NULL, OPTION_DRIVE},
    {"script", required_argument, NULL, OPTION_SCRIPT},
    {"target", required_argument, NULL, OPTION_TARGET},
    {"with", required_argument, NULL, OPTION_WITH},
    {"quiet", no_argument, NULL, OPTION_QUIET},
    {"upper", no_argument, NULL, OPTION_UPPER},
    {"profile", no_argument, NULL, OPTION_PROFILE},
    {"memory", required_argument, NULL, OPTION_MEMORY},
    {"budget", required_argument, NULL, OPTION_BUDGET},
    {"start", required_argument, NULL, OPTION_START},
    {"step", required_argument, NULL, OPTION_STEP},
    {NULL, 0, NULL, 0},
};

const char *options_help(void) {
    return "Usage: basalt                          the prompt\n"
           "       basalt [run] FILE...            interpret\n"
           "       basalt --script FILE ARG...     interpret, with the ARGs in COMMAND$\n"
           "       basalt -e TEXT                  interpret this text\n"
           "       basalt -i FILE...                load, and stay at the prompt\n"
           "       basalt build FILE... [-o EXE]   compile, through $CC, $CFLAGS and $LDFLAGS\n"
           "       basalt emit FILE... [-o OUT.c]  write C, by default to standard output\n"
           "       basalt check FILE...            report errors and warnings\n"
           "       basalt list FILE...             print as text, even if tokenised\n"
           "       basalt renum FILE                 renumber in place\n"
           "       basalt -N FILE                  renumber in place, from N\n"
           "\n"
           "A FILE of - is standard input.\n"
           "\n"
           "  --dialect NAME   tinycat, tinybc, tcbasic, microsoft, ecma55 or gwbasic\n"
           "                   (default: $BASALT_DIALECT, or chosen from the program)\n"
           "  --encoding NAME  of the files, as iconv names it (default: recognised)\n"
           "  --lenient        a line with a syntax error fails only if it is reached\n"
           "  --sandbox        refuse commands and files inside a program\n"
           "  --memory SIZE    a cap on memory, such as 64M\n"
           "  --speed PACE     auto, max, xt for an IBM PC's, or statements a second\n"
           "                   (default: $BASALT_SPEED, or auto: only waits are slowed)\n"
           "  --machine NAME   vga, pcjr, tandy or 486 (default: chosen from the program)\n"
           "  --codepage N     the PC's code page, such as 850 or 866 (default: 437)\n"
           "  --window         show the PC's screen in a window from the start\n"
           "  --drive L=FOLDER where a drive letter leads (default: the current folder)\n"
           "  --upper          turn typed replies to capitals\n"
           "  --quiet          drop notes\n"
           "  --no-optimize    turn the optimiser off\n"
           "  --skip-pass NAME leave out one of its passes\n"
           "  -h, --help       show this\n"
           "  -v, --version    show the version\n"
           "\n"
           "-i:\n"
           "  --break N        run, and stop before line N\n"
           "run:\n"
           "  --budget N       fail after N steps, such as passes of a loop\n"
           "  --profile        report the lines that took the most time\n"
           "build:\n"
           "  --target SYSTEM  linux, windows for an .exe, or web for an .html\n"
           "  --with PATH      pack a file or a folder into it; may be repeated\n"
           "build, emit:\n"
           "  -o FILE          where to write\n"
           "  -g               let a debugger step through the BASIC source\n"
           "  --depfile FILE   list the files that were read, for Make\n"
           "  --plain-depfile FILE  the same, for Ninja and CMake\n"
           "emit:\n"
           "  --ir             write the intermediate form in place of C\n"
           "  --ir-after NAME  the same, as it is after that pass\n"
           "  --standalone     include the parts of the runtime that are needed\n"
           "  --entry NAME     write a C function in place of main\n"
           "  --header FILE    write that function's header\n"
           "build, emit, check:\n"
           "  --werror         fail on warnings\n"
           "renum:\n"
           "  --start N        the first number (default: 10)\n"
           "  --step N         the gap between numbers (default: 10)\n"
           "\n"
           "Exit status: 0, 1 for an error, 2 for wrong usage, 130 for Ctrl-C.\n";
}

typedef struct Parse {
    Options *options;
    Reporter *reporter;
    bool stays_at_prompt, has_numbering, renumbers_briefly;
} Parse;

#define refuse(parse, ...) (report_error((parse)->reporter, __VA_ARGS__), false)

static bool read_number(Parse *p, const char *option, const char *text, int32_t lowest,
                        int32_t *number) {
    const char *end = text;
    *number = read_line_number(&end);
    p->has_numbering = true;
    return (!*end && *number >= lowest) ||
           refuse(p, "%s needs a whole number from %d to %d, not '%s'", option, lowest,
                  BASALT_MAX_LINE_NUMBER, text);
}

// With K, M or G after it, for thousands in binary.
static bool read_amount(Parse *p, const char *option, uint64_t highest, uint64_t *amount) {
    char *end = NULL;
    const double number = is_digit(*optarg) ? strtod(optarg, &end) : 0;
    const char *unit = end && *end ? strchr("KMG", ascii_upper(*end)) : NULL;
    const double value = number * (!unit          ? 1
                                   : *unit == 'K' ? 0x1p10
                                   : *unit == 'M' ? 0x1p20
                                                  : 0x1p30);
    if (!end || end[unit != NULL] || value < 1 || value > (double)highest)
        return refuse(p, "%s needs a number from 1 to %llu, not '%s'", option,
                      (unsigned long long)highest, optarg);
    *amount = (uint64_t)value;
    return true;
}

static bool take_limit(Parse *p, int option) {
    uint64_t amount = 0;
    if (option == OPTION_BUDGET)
        return read_amount(p, "--budget", UINT64_C(1) << 62, &p->options->budget);
    const bool is_read = read_amount(p, "--memory", SIZE_MAX / 4, &amount);
    p->options->memory_limit = (size_t)amount;
    return is_read;
}

static bool take_speed(Parse *p) {
    uint64_t amount = 0;
    p->options->has_speed = true;
    if (basalt_read_speed(optarg, &p->options->speed))
        return true;
    if (!is_digit(*optarg))
        return refuse(p, "--speed needs a number, or auto, max or xt, not '%s'", optarg);
    const bool is_read = read_amount(p, "--speed", BASALT_FULL_SPEED, &amount);
    p->options->speed = (uint32_t)amount;
    return is_read;
}

static bool take_breakpoint(Parse *p) {
    Options *o = p->options;
    const char *end = optarg;
    if (o->breakpoint_count == COUNT_OF(o->breakpoints))
        return refuse(p, "--break may be given %zu times; BREAK at the prompt sets more",
                      COUNT_OF(o->breakpoints));
    o->breakpoints[o->breakpoint_count] = read_line_number(&end);
    return (o->breakpoints[o->breakpoint_count++] >= 0 && !*end) ||
           refuse(p, "--break needs a line's number, not '%s'", optarg);
}

static bool take_machine(Parse *p) {
    for (int name = BASALT_NO_MACHINE + 1; name < BASALT_MACHINE_COUNT; name++)
        if (same_word(text_of(optarg), basalt_machine((BasaltMachineName)name)->name)) {
            p->options->pc.machine = (BasaltMachineName)name;
            return true;
        }
    return refuse(p, "unknown machine '%s'; the machines are vga, pcjr, tandy and 486", optarg);
}

static bool take_code_page(Parse *p) {
    Options *o = p->options;
    BasaltCodePage page;
    snprintf(o->code_page, sizeof o->code_page, "CP%.8s", optarg + match_prefix(optarg, "CP"));
    o->pc.code_page = o->code_page;
    return code_page_load(o->code_page, &page) ||
           refuse(
               p,
               "unknown code page '%s'; it needs one byte for each character, as 850 and 866 have",
               optarg);
}

static bool take_target(Parse *p) {
    for (TargetSystem target = TARGET_LINUX; target < TARGET_COUNT; target++)
        if (strcmp(optarg, target_row(target)->name) == 0) {
            p->options->target = target;
            return true;
        }
    return refuse(p, "unknown target '%s'; the targets are linux, windows and web", optarg);
}

static bool take_drive(Parse *p) {
    if (!is_letter(optarg[0]) || optarg[1] != '=' || !optarg[2])
        return refuse(p, "--drive needs a letter and a folder, as in B=backup, not '%s'", optarg);
    p->options->drives[ascii_upper(optarg[0]) - 'A'] = optarg + 2;
    return true;
}

static const char *hint(const Suggestion *nearest, const char *prefix, char text[64]) {
    if (!nearest->word)
        return "";
    snprintf(text, 64, "; did you mean %s%.30s?", prefix, nearest->word);
    return text;
}

static bool take_dialect(Parse *p, const char *name, const Dialect **dialect) {
    Suggestion nearest = {.typed = text_of(name)};
    char text[64];
    for (size_t i = 0; i < DIALECT_COUNT; i++)
        suggestion_consider(&nearest, dialect_at(i)->name);
    *dialect = dialect_named(text_of(name));
    return *dialect || refuse(p, "unknown dialect '%s'; the dialects are %s%s", name,
                              dialect_names(), hint(&nearest, "", text));
}

static bool take_pass(Parse *p, const char **name) {
    Suggestion nearest = {.typed = text_of(optarg)};
    char text[64];
    for (size_t i = 0; pass_at(i); i++) {
        suggestion_consider(&nearest, pass_at(i)->name);
        *name = strcmp(pass_at(i)->name, optarg) == 0 ? optarg : *name;
    }
    return *name == optarg || refuse(p, "unknown pass '%s'%s", optarg, hint(&nearest, "", text));
}

static bool refuse_option(Parse *p, const char *word) {
    if (optopt > 0 && word[1] != '-')
        return refuse(p, "unknown option -%c", optopt);
    Suggestion nearest = {.typed = {word + 2, strcspn(word + 2, "=")}};
    char text[64];
    for (const struct option *known = long_options; known->name; known++)
        suggestion_consider(&nearest, known->name);
    return refuse(p, "unknown option %s%s", word, hint(&nearest, "--", text));
}

static bool take_option(Parse *p, int option, const char *word) {
    Options *o = p->options;
    switch (option) {
    case 'h': o->action = ACTION_HELP; break;
    case 'v': o->action = ACTION_VERSION; break;
    case 'i': p->stays_at_prompt = true; break;
    case 'g': o->is_for_debugger = true; break;
    case 'o': o->output = optarg; break;
    case 'e': o->program_text = optarg; break;
    case OPTION_QUIET: o->is_quiet = true; break;
    case OPTION_UPPER: o->capitalises_replies = true; break;
    case OPTION_PROFILE: o->profiles = true; break;
    case OPTION_SPEED: return take_speed(p);
    case OPTION_BREAK: return take_breakpoint(p);
    case OPTION_MACHINE: return take_machine(p);
    case OPTION_CODE_PAGE: return take_code_page(p);
    case OPTION_WINDOW: o->wants_window = true; break;
    case OPTION_MEMORY:
    case OPTION_BUDGET: return take_limit(p, option);
    case OPTION_DRIVE: return take_drive(p);
    case OPTION_TARGET: return take_target(p);
    case OPTION_WITH: o->packed[o->packed_count++] = optarg; break;
    case OPTION_LENIENT: o->is_lenient = true; break;
    case OPTION_SANDBOX: o->is_sandboxed = true; break;
    case OPTION_NO_OPTIMIZE: o->no_optimize = true; break;
    case OPTION_STANDALONE: o->is_standalone = true; break;
    case OPTION_IR: o->shows_ir = true; break;
    case OPTION_IR_AFTER: o->shows_ir = true; return take_pass(p, &o->last_pass);
    case OPTION_SKIP_PASS: return take_pass(p, &o->skipped_pass);
    case OPTION_WERROR: o->warnings_fail = true; break;
    case OPTION_HEADER: o->header = optarg; break;
    case OPTION_DEPFILE:
    case OPTION_PLAIN_DEPFILE:
        o->depfile = optarg;
        o->has_plain_depfile = option == OPTION_PLAIN_DEPFILE;
        break;
    case OPTION_START: return read_number(p, "--start", optarg, 0, &o->numbering.start);
    case OPTION_STEP: return read_number(p, "--step", optarg, 1, &o->numbering.step);
    case OPTION_DIALECT: return take_dialect(p, optarg, &o->dialect);
    case OPTION_ENCODING:
        o->encoding = optarg;
        return encoding_is_known(optarg) ||
               refuse(p, "unknown encoding '%s'; `iconv -l` lists them", optarg);
    case OPTION_ENTRY:
        o->entry = optarg;
        return c_is_free_name(optarg) ||
               refuse(p, "'%s' cannot be the name of a C function", optarg);
    case ':': return refuse(p, "%s needs a value", word);
    case '?': return refuse_option(p, word);
    default: // -N is a digit option, with the other digits as its value
        p->renumbers_briefly = true;
        return read_number(p, "-N", word + 1, 0, &o->numbering.start);
    }
    return true;
}

static void choose_action(Parse *p) {
    static const char *const names[] = {
        [ACTION_RUN] = "run",     [ACTION_BUILD] = "build", [ACTION_EMIT] = "emit",
        [ACTION_CHECK] = "check", [ACTION_RENUM] = "renum", [ACTION_LIST] = "list"};
    Options *o = p->options;
    o->action = p->renumbers_briefly                                            ? ACTION_RENUM
                : (o->file_count > 0 || o->program_text) && !p->stays_at_prompt ? ACTION_RUN
                                                                                : ACTION_PROMPT;
    for (size_t i = 0; i < COUNT_OF(names) && o->action == ACTION_RUN; i++)
        if (names[i] && o->file_count > (i == ACTION_LIST || o->arguments) &&
            strcmp(o->files[0], names[i]) == 0) {
            o->action = (Action)i;
            o->files++;
            o->file_count--;
            return;
        }
}

static bool may_build(const Parse *p) {
    return p->options->action == ACTION_BUILD || p->stays_at_prompt;
}

static bool makes_code(const Options *options) {
    return options->action == ACTION_EMIT || options->action == ACTION_BUILD;
}

static bool check_combination(const Parse *p) {
    const Options *o = p->options;
    const bool emits = o->action == ACTION_EMIT, generates = makes_code(o);
    const struct {
        bool is_wrong;
        const char *message;
    } rules[] = {
        {o->action != ACTION_PROMPT && o->file_count == 0 && !o->program_text, "expected a file"},
        {o->program_text && (o->file_count > 0 || o->action != ACTION_RUN),
         "-e goes in place of a file to run"},
        {(o->arguments || o->budget || o->profiles) && o->action != ACTION_RUN,
         "--script, --budget and --profile go with run"},
        {o->action == ACTION_RENUM && o->file_count > 1, "renum takes one file"},
        {p->stays_at_prompt && o->action != ACTION_PROMPT, "-i goes with files alone"},
        {p->has_numbering && o->action != ACTION_RENUM, "--start and --step go with renum"},
        {(o->output || o->is_for_debugger || o->depfile) && !generates,
         "-o, -g and --depfile go with build or emit"},
        {(o->is_standalone || o->entry || o->header) && !emits,
         "--standalone, --entry and --header go with emit"},
        {(o->target || o->packed_count > 0) && !may_build(p), "--target and --with go with build"},
        {o->shows_ir && !emits, "--ir goes with emit"},
        {o->warnings_fail && !generates && o->action != ACTION_CHECK,
         "--werror goes with check, build or emit"},
        {(o->wants_window || o->pc.machine) && o->dialect && !o->dialect->rules.machine,
         "--window and --machine need a dialect that has a PC, such as gwbasic"},
        {o->wants_window && o->entry, "--window does not go with --entry"},
        {o->breakpoint_count > 0 && !p->stays_at_prompt, "--break goes with -i"},
        {o->header && !o->entry, "--header needs --entry"},
        {emits && o->depfile && !o->output, "--depfile needs -o, which names the target"},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (rules[i].is_wrong)
            return refuse(p, "%s", rules[i].message);
    return true;
}

bool options_parse(int argc, char **argv, Reporter *reporter, Options *options) {
    *options = (Options){.program_name = argv[0],
                         .packed = calloc((size_t)argc, sizeof *options->packed),
                         .numbering = {10, 10, 0}};
    Parse p = {options, reporter, false, false, false};
    if (!options->packed)
        return refuse(&p, "out of memory");
    // The leading '-' has file names come back in order, whatever POSIXLY_CORRECT says.
    static const char short_options[] = "-:hvige:o:0::1::2::3::4::5::6::7::8::9::";
    int file_count = 0;
    for (int at = 1, option = 0;
         (option = getopt_long(argc, argv, short_options, long_options, NULL)) != -1; at = optind) {
        if (option == OPTION_SCRIPT) {
            argv[optind - 1] = argv[1 + file_count++] = optarg;
            options->arguments = (const char *const *)argv + optind - 1;
            options->argument_count = (size_t)(argc - optind) + 1;
            optind = argc;
            break;
        }
        if (option == 1)
            argv[1 + file_count++] = optarg;
        else if (!take_option(&p, option, argv[at]))
            return false;
        if (options->action == ACTION_HELP || options->action == ACTION_VERSION)
            return true;
    }
    while (optind < argc)
        argv[1 + file_count++] = argv[optind++];
    options->files = (const char *const *)argv + 1;
    options->file_count = (size_t)file_count;
    choose_action(&p);
    const char *usual = getenv("BASALT_DIALECT");
    if (usual && *usual && !take_dialect(&p, usual, &options->usual_dialect))
        return false;
    if (options->wants_window || options->pc.machine || options->pc.code_page)
        options->usual_dialect = dialect_for_the_rest();
    return check_combination(&p);
}
