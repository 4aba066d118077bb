// A compiled program as a C function: copies the caller's variables in and out.
#include "runtime/start/entry.h"
#include "runtime/values/elements.h"
#include "runtime/values/mixed.h"

#include <stdlib.h>

typedef struct BasaltCall {
    BasaltRun *run;
    const BasaltBinding *bindings;
    size_t count;
    char *variables;
} BasaltCall;

static void import_array(BasaltRuntime *rt, BasaltArray *array, const BasaltBinding *binding,
                         const BasaltArrayVariable *member) {
    if (!member->values || member->count == 0)
        return;
    basalt_declare(rt, BASALT_NOWHERE, array, BASALT_TEXT("of the caller"),
                   binding->type - BASALT_BOUND_ARRAY, 1);
    basalt_fill_array(rt, array, member->values, member->count);
}

static void import_and_run(BasaltRuntime *rt, void *argument) {
    const BasaltCall *call = argument;
    const BasaltStorage *storage = &call->run->storage;
    const bool follows_error = rt->control.bottom != NULL;
    for (const BasaltBinding *b = call->bindings;
         !follows_error && b != call->bindings + call->count; b++) {
        const void *member = call->variables + b->member;
        if (b->type >= BASALT_BOUND_ARRAY) {
            import_array(rt, &storage->arrays[b->variable], b, member);
            continue;
        }
        if (b->type == BASALT_BOUND_STRING) {
            const char *text = ((const BasaltTextVariable *)member)->text;
            basalt_assign(rt, BASALT_NOWHERE, &storage->strings[b->variable],
                          (BasaltText){text, text ? strlen(text) : 0});
            continue;
        }
        void *variable = (char *)storage->numbers + b->variable;
        const double value = *(const double *)member;
        if (b->type == BASALT_BOUND_REAL)
            *(double *)variable = value;
        else if (b->type == BASALT_BOUND_SINGLE)
            *(float *)variable = (float)value;
        else if (b->type == BASALT_BOUND_WORD)
            *(int32_t *)variable = basalt_real_to_word(value);
        else
            *(BasaltMixed *)variable = basalt_mixed_from_real(value);
    }
    basalt_run_body(rt, call->run);
}

static void export_text(BasaltRuntime *rt, BasaltString *string, BasaltTextVariable *member) {
    basalt_append(rt, BASALT_NOWHERE, string, BASALT_TEXT("\0"));
    free(member->owned);
    member->text = member->owned = (char *)string->text.bytes;
    memset(string, 0, sizeof *string); // the caller's now, and freed by basalt_release_variables
}

static void export_variables(BasaltRuntime *rt, void *argument) {
    const BasaltCall *call = argument;
    const BasaltStorage *storage = &call->run->storage;
    for (const BasaltBinding *b = call->bindings; b != call->bindings + call->count; b++) {
        void *member = call->variables + b->member;
        if (b->type >= BASALT_BOUND_ARRAY) {
            BasaltArrayVariable *array = member;
            if (array->values)
                array->count = basalt_copy_array(&storage->arrays[b->variable], array->values,
                                                 array->capacity);
            continue;
        }
        if (b->type == BASALT_BOUND_STRING) {
            export_text(rt, &storage->strings[b->variable], member);
            continue;
        }
        const void *variable = (const char *)storage->numbers + b->variable;
        if (b->type == BASALT_BOUND_REAL)
            *(double *)member = *(const double *)variable + 0.0;
        else if (b->type == BASALT_BOUND_SINGLE)
            *(double *)member = (double)*(const float *)variable + 0.0;
        else if (b->type == BASALT_BOUND_WORD)
            *(double *)member = *(const int32_t *)variable;
        else
            *(double *)member = basalt_mixed_to_real(*(const BasaltMixed *)variable);
    }
}

BasaltStatus basalt_call(const BasaltProgram *program, const BasaltIo *io,
                         const BasaltBinding *bindings, size_t binding_count, void *variables,
                         BasaltError *error) {
    if (error)
        *error = (BasaltError){.line = -1};
    BasaltRun *run = basalt_run_create(program, io, error);
    if (!run)
        return BASALT_ERROR;
    BasaltCall call = {run, bindings, variables ? binding_count : 0, variables};
    BasaltStatus status = basalt_protect(&run->rt, import_and_run, &call);
    run->rt.catcher = NULL;
    if (basalt_protect(&run->rt, export_variables, &call) != BASALT_OK)
        status = BASALT_ERROR;
    return basalt_run_finish(run, status, error);
}

void basalt_release_variables(const BasaltBinding *bindings, size_t binding_count,
                              void *variables) {
    for (size_t i = 0; variables && i < binding_count; i++) {
        if (bindings[i].type != BASALT_BOUND_STRING)
            continue;
        BasaltTextVariable *member = (void *)((char *)variables + bindings[i].member);
        free(member->owned);
        member->text = member->owned = NULL;
    }
}
