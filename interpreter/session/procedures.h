// A host's call of a procedure by its name.
#ifndef BASALT_INTERPRETER_SESSION_PROCEDURES_H
#define BASALT_INTERPRETER_SESSION_PROCEDURES_H

#include "interpreter/session/session.h"

typedef struct ProcedureCall {
    const char *name;
    BasaltValue *arguments;
    size_t count;
    BasaltValue *result;
} ProcedureCall;

BasaltStatus run_procedure(Basalt *b, const ProcedureCall *call);

#endif
