
#include "interpreter/session/host.h"
#include "frontend/syntax/keyword.h"

#include "runtime/io/print.h"
#include "runtime/values/text.h"
#include "support/ascii.h"

typedef struct NewRoutine {
    Basalt *basalt;
    HostRoutine routine;
    HostCallback callback;
    bool is_added;
} NewRoutine;

static void add_routine(void *argument) {
    NewRoutine *new = argument;
    Basalt *b = new->basalt;
    HostRoutine routine = new->routine;
    const BasaltText word = text_of(routine.name);
    routine.name = copy_in_capitals(b->arena, word.bytes, word.length);
    routine.signature = arena_copy(b->arena, routine.signature, strlen(routine.signature));
    if (keyword_find(word) || builtin_find(routine.name, routine.is_statement, b->dialect, 0) ||
        command_read(routine.name, false).kind != COMMAND_NONE ||
        host_routine_find(&b->host.routines, word, routine.is_statement) != NO_INDEX)
        return;
    b->host.callbacks.count = b->host.routines.count;
    PUSH(b->arena, b->host.callbacks, new->callback);
    PUSH(b->arena, b->host.routines, routine);
    new->is_added = true;
}

static bool define(Basalt *b, HostRoutine routine, HostCallback callback) {
    const size_t count = strlen(routine.signature);
    if (b->is_busy || !callback.routine || !is_variable_name(routine.name) ||
        (routine.is_statement && strchr(routine.name, '$')) || count > BASALT_MAX_HOST_ARGUMENTS ||
        strspn(routine.signature, "ns") < count)
        return false;
    session_drop_prepared(b);
    NewRoutine new = {b, routine, callback, false};
    return heap_try(&b->heap, add_routine, &new) && new.is_added;
}

bool basalt_define_function(Basalt *basalt, const char *name, const char *signature,
                            BasaltRoutine *routine, void *user) {
    return define(basalt, (HostRoutine){name, signature, false}, (HostCallback){routine, user});
}

bool basalt_define_statement(Basalt *basalt, const char *name, const char *signature,
                             BasaltRoutine *routine, void *user) {
    return define(basalt, (HostRoutine){name, signature, true}, (HostCallback){routine, user});
}

void host_pass_value(BasaltRuntime *rt, double number, const BasaltText *text) {
    Host *host = &session_of(rt)->host;
    BasaltValue value = {.number = number + 0.0};
    if (text) {
        BasaltString *copy = &host->texts[host->argument_count];
        basalt_assign(rt, BASALT_NOWHERE, copy, *text);
        basalt_append(rt, BASALT_NOWHERE, copy, BASALT_TEXT("\0"));
        value = (BasaltValue){.text = copy->text.bytes, .length = text->length};
    }
    host->arguments[host->argument_count++] = value;
}

double host_call_routine(BasaltRuntime *rt, BasaltAt at, int64_t index, BasaltString *text) {
    Host *host = &session_of(rt)->host;
    const HostCallback *callback = &host->callbacks.items[index];
    BasaltValue result = {0};
    basalt_flush(rt); // so that what the host prints comes in order
    host->argument_count = 0;
    const char *problem = callback->routine(callback->user, host->arguments, &result);
    if (problem)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "%s: %s", host->routines.items[index].name,
                    problem);
    if (text)
        basalt_assign(rt, at, text, (BasaltText){result.text, result.text ? result.length : 0});
    return result.number;
}
