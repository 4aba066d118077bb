// A compiled program as a C function: copies the caller's variables in and out.
#include "runtime/start/entry.h"
#include "runtime/values/elements.h"
#include "runtime/values/mixed.h"

#include <stdlib.h>

typedef struct BasaltCall {
    BasaltRun *run;
    BasaltExchange exchanges[2];
} BasaltCall;

static void import_array(BasaltRuntime *rt, BasaltArray *array, const BasaltBinding *binding,
                         const BasaltArrayVariable *member) {
    if (!member->values || member->count == 0)
        return;
    basalt_declare(rt, BASALT_NOWHERE, array, BASALT_TEXT("of the caller"),
                   binding->type - BASALT_BOUND_ARRAY, 1);
    basalt_fill_array(rt, array, member->values, member->count);
}

static void import_members(BasaltRuntime *rt, const BasaltStorage *storage,
                           BasaltExchange exchange) {
    for (size_t i = 0; exchange.members && i < exchange.count; i++) {
        const BasaltBinding *b = &exchange.bindings[i];
        const void *member = (char *)exchange.members + b->member;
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
}

static void import_and_run(BasaltRuntime *rt, void *argument) {
    const BasaltCall *call = argument;
    const bool follows_error = rt->control.bottom != NULL;
    for (int i = 0; i < 2 && !follows_error; i++)
        import_members(rt, &call->run->storage, call->exchanges[i]);
    basalt_run_body(rt, call->run);
}

static void export_text(BasaltRuntime *rt, BasaltString *string, BasaltTextVariable *member) {
    basalt_append(rt, BASALT_NOWHERE, string, BASALT_TEXT("\0"));
    free(member->owned);
    member->text = member->owned = (char *)string->text.bytes;
    memset(string, 0, sizeof *string); // the caller's now, and freed by basalt_release_variables
}

static void export_members(BasaltRuntime *rt, const BasaltStorage *storage,
                           BasaltExchange exchange) {
    for (size_t i = 0; exchange.members && i < exchange.count; i++) {
        const BasaltBinding *b = &exchange.bindings[i];
        void *member = (char *)exchange.members + b->member;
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

static void export_variables(BasaltRuntime *rt, void *argument) {
    const BasaltCall *call = argument;
    for (int i = 0; i < 2; i++)
        export_members(rt, &call->run->storage, call->exchanges[i]);
}

BasaltStatus basalt_call(const BasaltProgram *program, const BasaltIo *io, BasaltExchange variables,
                         BasaltExchange arguments, BasaltError *error) {
    if (error)
        *error = (BasaltError){.line = -1};
    BasaltRun *run = basalt_run_create(program, io, error);
    if (!run)
        return BASALT_ERROR;
    BasaltCall call = {run, {variables, arguments}};
    BasaltStatus status = basalt_protect(&run->rt, import_and_run, &call);
    run->rt.catcher = NULL;
    if (basalt_protect(&run->rt, export_variables, &call) != BASALT_OK)
        status = BASALT_ERROR;
    return basalt_run_finish(run, status, error);
}

void basalt_move_text(BasaltTextVariable *to, BasaltTextVariable *from) {
    free(to->owned);
    *to = *from;
    *from = (BasaltTextVariable){NULL, NULL};
}

void basalt_release_variables(BasaltExchange variables) {
    for (size_t i = 0; variables.members && i < variables.count; i++)
        if (variables.bindings[i].type == BASALT_BOUND_STRING)
            basalt_move_text((void *)((char *)variables.members + variables.bindings[i].member),
                             &(BasaltTextVariable){NULL, NULL});
}
