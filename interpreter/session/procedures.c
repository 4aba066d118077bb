#include "interpreter/session/procedures.h"

#include "interpreter/session/run.h"
#include "runtime/values/text.h"
#include "support/ascii.h"

#include <stdio.h>

typedef struct Exchange {
    Basalt *basalt;
    const ProcedureCall *call;
    uint32_t choice;
    const Export *procedure;
} Exchange;

static void *stored_value(Basalt *b, uint32_t position, const ExportedValue *value) {
    const bool is_text = value->kind == BASALT_KIND_TEXT;
    char name[32];
    snprintf(name, sizeof name, EXPORTED_VALUE "%c", position, is_text ? '$' : '#');
    return store_variable(&b->store, name, is_text ? TYPE_STRING : TYPE_REAL);
}

static void pass_arguments(BasaltRuntime *rt, void *argument) {
    const Exchange *e = argument;
    *(double *)store_variable(&e->basalt->store, EXPORTED_CHOICE "#", TYPE_REAL) = e->choice;
    for (uint32_t i = 0; i < e->call->count; i++) {
        const BasaltValue *value = &e->call->arguments[i];
        void *stored = stored_value(e->basalt, i + 1, &e->procedure->parameters.items[i]);
        if (value->text)
            basalt_assign(rt, BASALT_NOWHERE, stored, (BasaltText){value->text, value->length});
        else
            *(double *)stored = value->number;
    }
}

static BasaltValue take_value(BasaltRuntime *rt, uint32_t position, const ExportedValue *value) {
    void *stored = stored_value(session_of(rt), position, value);
    if (value->kind != BASALT_KIND_TEXT)
        return (BasaltValue){*(double *)stored, NULL, 0};
    BasaltString *string = stored;
    basalt_append(rt, BASALT_NOWHERE, string, BASALT_TEXT("\0"));
    string->text.length--;
    return (BasaltValue){0, string->text.bytes, string->text.length};
}

static void take_results(BasaltRuntime *rt, void *argument) {
    const Exchange *e = argument;
    for (uint32_t i = 0; i < e->call->count; i++)
        if (e->procedure->parameters.items[i].is_changed)
            e->call->arguments[i] = take_value(rt, i + 1, &e->procedure->parameters.items[i]);
    if (e->call->result)
        *e->call->result = e->procedure->is_function ? take_value(rt, 0, &e->procedure->result)
                                                     : (BasaltValue){0, NULL, 0};
}

static BasaltStatus choose_procedure(Exchange *e, const Unit *unit) {
    const ProcedureCall *call = e->call;
    for (uint32_t i = 0; i < unit->exports.count; i++)
        if (same_word((BasaltText){call->name, strcspn(call->name, "%&!#$")},
                      unit->exports.items[i].name))
            *e = (Exchange){e->basalt, call, i + 1, &unit->exports.items[i]};
    if (!e->procedure)
        return session_fail(
            e->basalt, "there is no procedure %s that takes only numbers and strings", call->name);
    if (call->count != e->procedure->parameters.count)
        return session_fail(e->basalt, "Argument-count mismatch: %s takes %u", call->name,
                            e->procedure->parameters.count);
    for (uint32_t i = 0; i < call->count; i++)
        if ((call->arguments[i].text != NULL) !=
            (e->procedure->parameters.items[i].kind == BASALT_KIND_TEXT))
            return session_fail(e->basalt, "Parameter type mismatch: argument %u of %s", i + 1,
                                call->name);
    if (basalt_protect(&e->basalt->rt, pass_arguments, e) != BASALT_OK)
        return session_fail(e->basalt, "%s", e->basalt->rt.outcome.cause);
    return BASALT_OK;
}

BasaltStatus run_procedure(Basalt *b, const ProcedureCall *call) {
    Run run = prepare_procedures(b);
    Exchange e = {b, call, 0, NULL};
    if (!run.machine || choose_procedure(&e, run.machine->ir->unit) != BASALT_OK) {
        run_discard(b, &run);
        return BASALT_ERROR;
    }
    // The run may end in another program, and take its unit with it.
    Arena *scratch = arena_create(&b->heap);
    Export kept = {.is_function = e.procedure->is_function, .result = e.procedure->result};
    for (uint32_t i = 0; i < call->count; i++)
        PUSH(scratch, kept.parameters, e.procedure->parameters.items[i]);
    e.procedure = &kept;
    BasaltStatus status = run_from(b, run, NO_INDEX);
    if (status == BASALT_OK && basalt_protect(&b->rt, take_results, &e) != BASALT_OK)
        status = session_fail(b, "%s", b->rt.outcome.cause);
    arena_destroy(scratch);
    return status;
}
