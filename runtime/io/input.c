#include "runtime/io/input.h"

#include "runtime/core/report.h"
#include "runtime/io/print.h"
#include "runtime/io/typing.h"
#include "runtime/values/scan.h"

static void release_replies(BasaltRuntime *rt, void *state) {
    BasaltInput *input = state;
    basalt_string_release(rt, &input->line);
    basalt_deallocate(rt, input->replies, input->capacity * sizeof *input->replies);
}

BasaltInput *basalt_replies(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltInput),
                                            .release = release_replies};
    return basalt_part(rt, BASALT_OWNER_REPLIES, &lifetime);
}

int64_t basalt_reply_count(BasaltRuntime *rt) {
    return (int64_t)basalt_replies(rt)->count;
}

double basalt_reply_real(BasaltRuntime *rt, int64_t index) {
    return basalt_replies(rt)->replies[index].real;
}

BasaltMixed basalt_reply_mixed(BasaltRuntime *rt, int64_t index) {
    return basalt_replies(rt)->replies[index].mixed;
}

BasaltText basalt_reply_text(BasaltRuntime *rt, int64_t index) {
    const BasaltInput *input = basalt_replies(rt);
    return (BasaltText){input->line.text.bytes + input->replies[index].start,
                        input->replies[index].length};
}

// Lines pile up, because one INPUT may take its strings from several.
static BasaltText read_reply_line(BasaltRuntime *rt, BasaltAt at, BasaltText prompt) {
    BasaltString *line = &basalt_replies(rt)->line;
    if (rt->io.input_is_terminal || !rt->image->rules.prompts_terminal_only)
        basalt_write(rt, prompt);
    basalt_flush(rt);
    const size_t start = line->text.length;
    if (!basalt_read_reply(rt, at, line))
        basalt_fail(rt, at, BASALT_FAULT_UNTRAPPABLE, "end of input");
    basalt_append(rt, at, line, BASALT_TEXT("\n"));
    basalt_note_line_end(rt);
    return basalt_trim((BasaltText){line->text.bytes + start, line->text.length - start - 1});
}

static void forget_replies(BasaltRuntime *rt, BasaltAt at, size_t wanted) {
    BasaltInput *input = basalt_replies(rt);
    BasaltReply *replies = basalt_allocate(rt, at, wanted * sizeof *replies);
    basalt_deallocate(rt, input->replies, input->capacity * sizeof *replies);
    input->replies = replies;
    input->capacity = wanted;
    input->count = input->line.text.length = 0;
}

static void refuse_reply(BasaltRuntime *rt, BasaltAt at, BasaltText line, const char *problem) {
    char cause[160];
    snprintf(cause, sizeof cause, "the reply \"%.*s\" %s; asking again",
             line.length < 60 ? (int)line.length : 60, line.bytes, problem);
    basalt_warn(rt, at, cause);
}

void basalt_ask(BasaltRuntime *rt, BasaltAt at, BasaltText prompt, BasaltText targets,
                BasaltReplyReader *reader) {
    const BasaltShortReply policy = rt->image->rules.short_reply;
    forget_replies(rt, at, targets.length);
    for (;;) {
        const BasaltText line =
            read_reply_line(rt, at, basalt_replies(rt)->count ? BASALT_TEXT("?? ") : prompt);
        BasaltVerdict verdict = reader(rt, line, targets);
        const bool is_short = basalt_replies(rt)->count < targets.length;
        if (policy == BASALT_SHORT_ASKS_AGAIN && !verdict.problem &&
            (is_short || verdict.has_extra))
            verdict.problem = is_short ? "has too few values" : "has too many values";
        if (verdict.problem) {
            refuse_reply(rt, at, line, verdict.problem);
            forget_replies(rt, at, targets.length);
        } else if (policy != BASALT_SHORT_ASKS_MORE || !is_short) {
            if (verdict.has_extra)
                basalt_warn(rt, at, "extra values in the reply are ignored");
            return;
        }
    }
}

static size_t find_byte(BasaltText text, size_t from, char byte) {
    while (from < text.length && text.bytes[from] != byte)
        from++;
    return from;
}

// Whether the standard lets this stand without quotes. Letters of any case or script pass.
static bool is_plain_string(BasaltText text) {
    for (size_t i = 0; i < text.length; i++)
        if (text.bytes[i] && strchr("!\"#$%&'()*/:;<=>?@[\\]^_`{|}~", text.bytes[i]))
            return false;
    return true;
}

// Takes one value and its comma off `line`. Sets `*more` if there was a comma.
static const char *take_value(BasaltRuntime *rt, BasaltText *line, char target, bool *more) {
    const bool is_strict = rt->image->rules.short_reply == BASALT_SHORT_ASKS_AGAIN;
    const bool quoted = line->length > 0 && line->bytes[0] == '"';
    const size_t quote = quoted ? find_byte(*line, 1, '"') : 0;
    const size_t comma = find_byte(*line, quote, ',');
    BasaltText value = basalt_trim((BasaltText){line->bytes, comma});
    if (quoted && (value.length > quote + 1 || (is_strict && quote == line->length)))
        return "has a misplaced quote";
    if (is_strict && value.length == 0)
        return "has an empty value";

    BasaltReply *reply = &basalt_replies(rt)->replies[basalt_replies(rt)->count++];
    if (target != '$' && value.length > 0 &&
        !basalt_is_number(value, &rt->image->rules, &reply->real))
        return "is not a number";
    if (is_strict && !quoted && !is_plain_string(value))
        return "has punctuation outside quotes";
    if (is_strict && fabs(reply->real) == HUGE_VAL)
        return "is too large";
    if (quoted)
        value = (BasaltText){line->bytes + 1, quote - 1};
    reply->start = (size_t)(value.bytes - basalt_replies(rt)->line.text.bytes);
    reply->length = value.length;
    *more = comma < line->length;
    *line = basalt_trim((BasaltText){line->bytes + comma + *more, line->length - comma - *more});
    return NULL;
}

static BasaltVerdict read_values(BasaltRuntime *rt, BasaltText line, BasaltText targets) {
    BasaltVerdict verdict = {NULL, true};
    while (verdict.has_extra && !verdict.problem && basalt_replies(rt)->count < targets.length)
        verdict.problem =
            take_value(rt, &line, targets.bytes[basalt_replies(rt)->count], &verdict.has_extra);
    return verdict;
}

void basalt_input(BasaltRuntime *rt, BasaltAt at, BasaltText prompt, BasaltText targets) {
    basalt_ask(rt, at, prompt, targets, read_values);
}
