// What kind of C to write.
#ifndef BASALT_CODEGEN_EMIT_OPTIONS_H
#define BASALT_CODEGEN_EMIT_OPTIONS_H

#include "ir/ir.h"
#include "runtime/core/settings.h"

typedef struct EmitOptions {
    const char *entry; // the name of a function to write in place of main, or NULL
    bool is_standalone;
    bool is_for_debugger;
    bool is_sandboxed, is_lenient, capitalises_replies, wants_window;
    uint32_t speed;
    const char *const *drives; // as in BasaltSettings
    size_t memory_limit;       // 0 for none
    const BasaltPackedFile *packed;
    uint32_t packed_count;
    bool counts_rounds; // of each loop, for basalt_os_breathe
} EmitOptions;

#endif
