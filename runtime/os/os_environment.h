// The environment, in UTF-8. A text that it gives lasts until the next call.
#ifndef BASALT_RUNTIME_OS_OS_ENVIRONMENT_H
#define BASALT_RUNTIME_OS_OS_ENVIRONMENT_H

#include "runtime/core/base.h"

// As NAME=value, counting from 0. Returns NULL past the last.
BASALT_RT const char *basalt_os_environment_at(size_t index);
// Returns NULL if it is not set.
BASALT_RT const char *basalt_os_environment(const char *name);
// An empty value removes the name. Returns 0 or an errno value.
BASALT_RT int basalt_os_set_environment(const char *name, const char *value);

#endif
