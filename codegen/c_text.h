// BASIC's names, numbers and text as C tokens. Whatever a user wrote stays text.
#ifndef BASALT_CODEGEN_C_TEXT_H
#define BASALT_CODEGEN_C_TEXT_H

#include "ir/ir.h"

// A string literal. C compilers need not take one of more than C_LONGEST_LITERAL bytes.
enum { C_LONGEST_LITERAL = 4000 };

const char *c_string(Arena *arena, BasaltText text);
const char *c_comment(Arena *arena, const char *text);
const char *c_real(Arena *arena, double x);
// A numeric constant of any type.
const char *c_number(Arena *arena, const Register *constant);
const char *c_type(Type type);
// A variable's name in lower case, without '$'; "Cells" for '@'.
const char *c_name(Arena *arena, const char *name);
// Whether a user may give a C function this name.
bool c_is_free_name(const char *name);

#endif
