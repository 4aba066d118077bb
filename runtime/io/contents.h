// Files that are read or written all at once: programs, and images of memory.
#ifndef BASALT_RUNTIME_IO_CONTENTS_H
#define BASALT_RUNTIME_IO_CONTENTS_H

#include "runtime/io/path.h"

// Returns 0 or an errno value. It takes no more than a program's source may hold.
BASALT_RT int basalt_try_read_whole(const BasaltRequest *r, const char *path,
                                    BasaltString *contents);
BASALT_RT void basalt_write_whole(const BasaltRequest *r, const BasaltPath *path,
                                  BasaltText contents);

#endif
