// One inline function for each row of operations.def, which runs a step and says whether it jumps.
// `step` has the operands, and may be a copy of the one at `place`.
#ifndef BASALT_INTERPRETER_VM_STEPS_H
#define BASALT_INTERPRETER_VM_STEPS_H

#include "interpreter/vm/accesses.h"
#include "interpreter/vm/callouts.h"
#include "interpreter/vm/calls.h"
#include "runtime/runtime.h"

// A WORD is kept in 64 bits, so that it also serves as an INT.
#define CELL(Type, field) (*(Type *)(void *)(frame + step->field))
#define GET_NONE(field)
#define GET_INT(field) CELL(int64_t, field)
#define GET_WORD(field) (int32_t) CELL(int64_t, field)
#define GET_REAL(field) CELL(double, field)
#define GET_SINGLE(field) CELL(float, field)
#define GET_MIXED(field) CELL(BasaltMixed, field)
#define GET_TEXT(field) CELL(BasaltText, field)
#define GET_STRING(field) &CELL(BasaltString, field)
#define GET_ARRAY(field) &CELL(BasaltArray, field)
#define GET_SERVICE(field)                                                                         \
    machine->calls.items[step->field].service, machine->calls.items[step->field].given,            \
        fill_slots(&machine->calls.items[step->field])

#define SET_NONE(value) value
#define SET_INT(value) GET_INT(result) = value
#define SET_WORD SET_INT
#define SET_REAL(value) GET_REAL(result) = value
#define SET_SINGLE(value) GET_SINGLE(result) = value
#define SET_MIXED(value) GET_MIXED(result) = value
#define SET_TEXT(value) GET_TEXT(result) = value

// A further argument with its comma, or nothing.
#define AND_NONE(field)
#define AND_INT(field) , GET_INT(field)
#define AND_WORD(field) , GET_WORD(field)
#define AND_REAL(field) , GET_REAL(field)
#define AND_SINGLE(field) , GET_SINGLE(field)
#define AND_MIXED(field) , GET_MIXED(field)
#define AND_TEXT(field) , GET_TEXT(field)
#define AND_STRING(field) , GET_STRING(field)
#define AND_ARRAY(field) , GET_ARRAY(field)
#define AND_SERVICE(field) , GET_SERVICE(field)

#define LOCAL_INT int64_t
#define LOCAL_WORD int32_t
#define LOCAL_REAL double
#define LOCAL_SINGLE float

// clang-format off
#define BODY_CONTROL(code, R, A, B, C, D) return false
#define BODY_INFIX(code, R, A, B, C, D)   SET_##R(GET_##A(a) code GET_##B(b)); return false
#define BODY_PREFIX(code, R, A, B, C, D)  SET_##R(code GET_##A(a)); return false
#define BODY_PURE(code, R, A, B, C, D)    SET_##R(code(GET_##A(a) AND_##B(b) AND_##C(c) AND_##D(d))); return false
#define BODY_STATEFUL(code, R, A, B, C, D) \
    machine->step = place;                  \
    SET_##R(code(rt AND_##A(a) AND_##B(b) AND_##C(c) AND_##D(d))); return false
#define BODY_ACTION(code, R, A, B, C, D) \
    machine->step = place;                \
    SET_##R(code(rt, place->at AND_##A(a) AND_##B(b) AND_##C(c) AND_##D(d))); return false
#define BODY_CHECKED BODY_ACTION
#define BODY_FINAL BODY_ACTION
#define BODY_IF(code, R, A, B, C, D)      return GET_##A(a) code GET_##B(b)
#define BODY_UNLESS(code, R, A, B, C, D)  return !(GET_##A(a) code GET_##B(b))
#define BODY_GUARD(code, R, A, B, C, D)      \
    LOCAL_##R value = 0;                     \
    if (!code(&value AND_##A(a) AND_##B(b) AND_##C(c))) \
        return true;                         \
    SET_##R(value); return false

#define OP(name, form, code, R, A, B, C, D)                                                      \
    BASALT_INLINE bool run_##name(BasaltRuntime *rt, Machine *machine, char *frame,              \
                                  const Step *place, const Step *step) {                         \
        (void)rt, (void)machine, (void)frame, (void)place, (void)step;                           \
        if (OP_##name == OP_MOVE)                                                                \
            memcpy(frame + step->result, frame + step->a, sizeof(int64_t));                      \
        if (OP_##name == OP_JUMP || OP_##name == OP_SWITCH)                                      \
            return true;                                                                         \
        BODY_##form(code, R, A, B, C, D);                                                        \
    }
// clang-format on
#include "frontend/language/operations.def"
#undef OP

#endif
