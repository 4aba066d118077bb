// The fuzz targets. Each must survive any bytes; the first byte chooses the dialect.
#ifndef BASALT_TESTS_FUZZ_TARGETS_H
#define BASALT_TESTS_FUZZ_TARGETS_H

#include <stddef.h>
#include <stdint.h>

// The decoder and the parser, and from there through to C and to renumbering.
int fuzz_parser(const uint8_t *data, size_t size);
// Replies to INPUT.
int fuzz_input(const uint8_t *data, size_t size);
// A stranger's program in the sandbox, with a budget, and then its lines typed at the prompt.
int fuzz_interpreter(const uint8_t *data, size_t size);

// The bytes as a tokenised program, and as the string, array or file of each statement that reads
// one.
int fuzz_pc(const uint8_t *data, size_t size);

#endif
