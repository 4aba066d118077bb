// The actions that work on files without running them: build, emit, check and renum.
#ifndef BASALT_CLI_TOOLS_H
#define BASALT_CLI_TOOLS_H

#include "cli/options.h"

// Does options->action to the origins, and reports what goes wrong.
BasaltStatus tool_run(const Options *options, Reporter *reporter, Origin *origins, size_t count);
BasaltStatus write_standard_output(Reporter *reporter, BasaltText text);

#endif
