// VARPTR, and the variables whose addresses it has given.
//
// A program binds each such variable to a slot as it starts. Strings and arrays are then reached
// where they lie. A number may be in a register, so the program lends its value to any statement
// that reads memory, and takes it back after one that writes.
#ifndef BASALT_RUNTIME_PC_ADDRESSES_H
#define BASALT_RUNTIME_PC_ADDRESSES_H

#include "runtime/values/request.h"
#include "runtime/values/table.h"

// Far arrays lie between the end of the data segment and the screen. The offsets here are from
// that segment's start.
enum {
    BASALT_DATA_SEGMENT = 0x13AD,
    BASALT_SEGMENT_SIZE = 0x10000,
    BASALT_FAR_END = 0xA0000 - 16 * BASALT_DATA_SEGMENT
};

// Their keys are as those of offers. They outlast a program, for the next line at a prompt. It may
// be NULL.
BASALT_RT const BasaltTable *basalt_addressed(const BasaltRuntime *rt);

BASALT_RT void basalt_unbind_all(BasaltRuntime *rt);
// The slots count up from 0, in the order of these calls.
BASALT_RT void basalt_bind_number(BasaltRuntime *rt, BasaltText name, int64_t kind);
BASALT_RT void basalt_bind_string(BasaltRuntime *rt, BasaltString *string, BasaltText name);
BASALT_RT void basalt_bind_array(BasaltRuntime *rt, BasaltArray *array, BasaltText name);
// Makes the last slot a part of each record of `leader`. `width` is that of a fixed string.
BASALT_RT void basalt_bind_part(BasaltRuntime *rt, BasaltText leader, int64_t offset, int64_t width,
                                int64_t record_size);
BASALT_RT void basalt_lend_number(BasaltRuntime *rt, int64_t slot, double number);
BASALT_RT double basalt_lent_number(BasaltRuntime *rt, int64_t slot);

// Where no variable lies, the first returns -1.
BASALT_RT int basalt_peek_variable(const BasaltRequest *r, size_t offset);
BASALT_RT void basalt_poke_variable(const BasaltRequest *r, size_t offset, uint8_t byte);
// Fails if no variable or element starts there.
BASALT_RT BasaltSlot basalt_value_at(const BasaltRequest *r, size_t offset);

// These take a slot, and the offset of an element.
BASALT_RT void basalt_variable_address(BasaltRequest *r);
BASALT_RT void basalt_variable_segment(BasaltRequest *r);
BASALT_RT void basalt_string_address(BasaltRequest *r);
BASALT_RT void basalt_variable_handle(BasaltRequest *r);
BASALT_RT void basalt_file_address(BasaltRequest *r);

#endif
