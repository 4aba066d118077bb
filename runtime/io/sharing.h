// OPEN's clauses for sharing, and LOCK. They hold between programs as between two numbers of one.
#ifndef BASALT_RUNTIME_IO_SHARING_H
#define BASALT_RUNTIME_IO_SHARING_H

#include "runtime/io/file.h"

// Returns 0, or EAGAIN if the file's access or its denials conflict with another's.
BASALT_RT int basalt_claim_file(const BasaltFile *file, BasaltSharing sharing);
// Fails if another program has the file open and lets nobody else write to it.
BASALT_RT void basalt_require_unclaimed(const BasaltRequest *r, const char *path);

// `slot` holds its number, if that is given.
BASALT_RT BasaltByteRange basalt_record_range(const BasaltRequest *r, const BasaltFile *file,
                                              int slot, uint64_t otherwise);
BASALT_RT void basalt_lock(BasaltRequest *r);
BASALT_RT void basalt_unlock(BasaltRequest *r);

#endif
