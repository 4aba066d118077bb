// `emit --entry`: a typed C function for each procedure that a host may call.
#ifndef BASALT_CODEGEN_EXPORTS_H
#define BASALT_CODEGEN_EXPORTS_H

#include "codegen/emitter.h"

void declare_exports(const Ir *ir, const char *entry, Buffer *out);
// `variables` is the C for the exchange of the module's variables.
void define_exports(Emitter *e, const char *variables, Buffer *out);

#endif
