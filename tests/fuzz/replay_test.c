// Replays the inputs in found/ through every fuzz target. A crash or a sanitizer's report
// fails the test.
#include "tests/fuzz/targets.h"
#include "tests/support/command.h"

#include <glob.h>

TestSuite(fuzz, SANDBOX);

Test(fuzz, kept_inputs_do_no_harm) {
    glob_t files = {0};
    cr_assert_eq(glob(project_file("tests/fuzz/found/*"), 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const BasaltText input = read_bytes(files.gl_pathv[i]);
        fuzz_parser((const uint8_t *)input.bytes, input.length);
        fuzz_input((const uint8_t *)input.bytes, input.length);
        fuzz_pc((const uint8_t *)input.bytes, input.length);
        fuzz_interpreter((const uint8_t *)input.bytes, input.length);
    }
    globfree(&files);
}
