// Everything that generated C may call. It is not a stable interface: compile generated C against
// the release that emitted it.
#ifndef BASALT_RUNTIME_RUNTIME_H
#define BASALT_RUNTIME_RUNTIME_H

#include "runtime/core/control.h"
#include "runtime/displays/terminal.h"
#include "runtime/io/clock.h"
#include "runtime/io/formula.h"
#include "runtime/io/input.h"
#include "runtime/io/print.h"
#include "runtime/io/shell.h"
#include "runtime/pc/screen.h"
#include "runtime/start/program.h"
#include "runtime/values/array.h"
#include "runtime/values/codepage.h"
#include "runtime/values/data.h"
#include "runtime/values/mixed.h"
#include "runtime/values/random.h"
#include "runtime/values/text.h"
#include "runtime/values/whole.h"

#endif
