// Keeps a backup from destroying its original. Drives often lead to one folder here, where on a PC
// they were different disks.
#ifndef BASALT_RUNTIME_IO_ORIGINALS_H
#define BASALT_RUNTIME_IO_ORIGINALS_H

#include "runtime/io/path.h"

// For any use of a file. If it has just been emptied or deleted under another drive, this puts it
// back and fails.
BASALT_RT void basalt_reach_file(const BasaltRequest *r, const BasaltPath *path);
// For before a file is emptied, deleted or renamed. It fails if another drive has reached it.
BASALT_RT void basalt_require_one_drive(const BasaltRequest *r, const BasaltPath *path);
// For after that, with a file that is about to lose its contents.
BASALT_RT void basalt_keep_former_contents(const BasaltRequest *r, const BasaltPath *path);
// For when the new contents are complete, and the former ones are wanted no more.
BASALT_RT void basalt_drop_former_contents(BasaltRuntime *rt, const char *path);

#endif
