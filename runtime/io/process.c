#include "runtime/io/process.h"

#include "runtime/io/clock.h"
#include "runtime/io/pace.h"
#include "runtime/io/shell.h"
#include "runtime/os/os_clock.h"
#include "runtime/os/os_environment.h"
#include "runtime/values/codepage.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

// How far the program's clock is ahead of the system's, in seconds.
static double *clock_offset(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(double)};
    return basalt_part(rt, BASALT_OWNER_CALENDAR, &lifetime);
}

static struct tm calendar_now(BasaltRuntime *rt, double *fraction) {
    const double moment = basalt_os_date() + *clock_offset(rt);
    *fraction = moment - (double)(time_t)moment;
    return basalt_os_local_time((time_t)moment);
}

double basalt_time_of_day(BasaltRuntime *rt) {
    double fraction = 0;
    const struct tm now = calendar_now(rt, &fraction);
    return now.tm_hour * 3600 + now.tm_min * 60 + now.tm_sec + fraction;
}

void basalt_seconds(BasaltRequest *r) {
    *clock_offset(r->rt) += basalt_take_skipped_time(r->rt);
    r->result = basalt_shown_time(r->rt, basalt_time_of_day(r->rt));
}

static void answer_moment(const BasaltRequest *r, bool is_date) {
    char text[32];
    double fraction = 0;
    const struct tm now = calendar_now(r->rt, &fraction);
    basalt_answer(r, text,
                  is_date ? strftime(text, sizeof text, "%m-%d-%Y", &now)
                          : strftime(text, sizeof text, "%H:%M:%S", &now));
}

void basalt_date_text(BasaltRequest *r) {
    answer_moment(r, true);
}

void basalt_time_text(BasaltRequest *r) {
    answer_moment(r, false);
}

// Reads up to three numbers, and returns how many; or 0 if the text has anything else.
static int split_moment(BasaltText text, const char *separators, int parts[3]) {
    int count = 0;
    bool has_digit = false;
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.bytes[i];
        const bool is_digit = c >= '0' && c <= '9';
        if (is_digit && parts[count] < 1000)
            parts[count] = parts[count] * 10 + (c - '0');
        else if (!has_digit || !c || !strchr(separators, c) || ++count == 3)
            return 0;
        has_digit = is_digit;
    }
    return has_digit ? count + 1 : 0;
}

void basalt_set_time(BasaltRequest *r) {
    int parts[3] = {0, 0, 0};
    basalt_require(r,
                   split_moment(r->slots[0].text, ":.", parts) > 0 && parts[0] < 24 &&
                       parts[1] < 60 && parts[2] < 60,
                   "expected a time such as 23:59:00");
    *clock_offset(r->rt) +=
        parts[0] * 3600 + parts[1] * 60 + parts[2] - basalt_time_of_day(r->rt) + 1e-3;
}

void basalt_set_date(BasaltRequest *r) {
    int parts[3] = {0, 0, 0};
    double fraction = 0;
    const bool is_whole = split_moment(r->slots[0].text, "-/", parts) == 3;
    const int year = parts[2] + (parts[2] <= 77 ? 2000 : parts[2] < 100 ? 1900 : 0);
    struct tm now = calendar_now(r->rt, &fraction), wanted = now;
    wanted.tm_mon = parts[0] - 1;
    wanted.tm_mday = parts[1];
    wanted.tm_year = year - 1900;
    wanted.tm_isdst = -1;
    const double shift = difftime(mktime(&wanted), mktime(&now));
    basalt_require(r,
                   is_whole && year >= 1980 && year <= 2099 && wanted.tm_mon == parts[0] - 1 &&
                       wanted.tm_mday == parts[1],
                   "expected a date such as 12-31-1999");
    *clock_offset(r->rt) += shift;
}

// DOS had its names in capitals.
static void release_setting(BasaltRuntime *rt, void *text) {
    basalt_string_release(rt, text);
}

// Gives the name and the value, each ended by a zero. DOS had its names in capitals.
static const char *spell_setting(const BasaltRequest *r, BasaltText name, BasaltText value) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltString),
                                            .release = release_setting};
    BasaltString *setting = basalt_part(r->rt, BASALT_OWNER_ENVIRONMENT, &lifetime);
    basalt_require(r, name.length > 0, "expected the name of an environment variable");
    setting->text.length = 0;
    basalt_append_for_system(r->rt, r->at, setting, name);
    for (size_t i = 0; r->rt->image->rules.capitalises_environment && i < setting->text.length; i++)
        ((char *)setting->text.bytes)[i] = (char)basalt_upper(setting->text.bytes[i]);
    basalt_append(r->rt, r->at, setting, BASALT_TEXT("\0"));
    basalt_append_for_system(r->rt, r->at, setting, value);
    basalt_append(r->rt, r->at, setting, BASALT_TEXT("\0"));
    return setting->text.bytes;
}

// A program that may not read files may not read secrets here either.
void basalt_environment(BasaltRequest *r) {
    const char *value =
        r->slots[0].kind == BASALT_KIND_TEXT
            ? basalt_os_environment(spell_setting(r, r->slots[0].text, BASALT_TEXT("")))
            : basalt_os_environment_at((size_t)basalt_option(r, 0, 1) - 1);
    if (value && r->rt->settings.allows_files)
        basalt_append_from_system(r->rt, r->at, r->answer, (BasaltText){value, strlen(value)});
    basalt_require_length(r->rt, r->at, r->answer->text.length, r->rt->image->rules.longest_string);
}

void basalt_set_environment(BasaltRequest *r) {
    const BasaltText text = r->slots[0].text;
    const char *equals = memchr(text.bytes, '=', text.length);
    const int64_t length = equals ? equals - text.bytes : 0;
    const char *name =
        spell_setting(r, basalt_slice(text, 0, length), basalt_slice(text, length + 1, INT32_MAX));
    basalt_require(r, r->rt->settings.allows_files, "ENVIRON is not allowed in the sandbox");
    basalt_require(r, basalt_os_set_environment(name, name + strlen(name) + 1) == 0,
                   "the environment cannot hold that");
}

void basalt_command_line(BasaltRequest *r) {
    const BasaltSettings *settings = &r->rt->settings;
    const size_t first = (size_t)basalt_option(r, 0, 1),
                 end = basalt_given(r, 0) ? first + 1 : SIZE_MAX;
    for (size_t i = first; i < end && i < settings->argument_count; i++) {
        basalt_answer(r, " ", i > first);
        basalt_answer(r, settings->arguments[i], strlen(settings->arguments[i]));
    }
}

void basalt_end_with(BasaltRuntime *rt, BasaltAt at, int64_t code) {
    if (code < 0 || code > UINT8_MAX)
        basalt_bad_argument(rt, at, "END", code);
    rt->outcome.exit_code = (int)code;
}
