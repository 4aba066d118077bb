// The printer, and choosing where PRINT goes.
#ifndef BASALT_RUNTIME_IO_PRINTER_H
#define BASALT_RUNTIME_IO_PRINTER_H

#include "runtime/io/file.h"

BASALT_RT void basalt_select_file(BasaltRuntime *rt, BasaltAt at, int64_t number);
BASALT_RT void basalt_select_printer(BasaltRuntime *rt, BasaltAt at);
BASALT_RT void basalt_file_width(BasaltRequest *r);
BASALT_RT void basalt_printer_width(BasaltRequest *r);
BASALT_RT void basalt_printer_column(BasaltRequest *r);

#endif
