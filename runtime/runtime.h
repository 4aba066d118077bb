// Everything that generated C may call. It is not a stable interface: compile generated C against
// the release that emitted it.
#ifndef BASALT_RUNTIME_RUNTIME_H
#define BASALT_RUNTIME_RUNTIME_H

#include "array.h"
#include "clock.h"
#include "codepage.h"
#include "control.h"
#include "data.h"
#include "formula.h"
#include "input.h"
#include "mixed.h"
#include "print.h"
#include "program.h"
#include "random.h"
#include "screen.h"
#include "shell.h"
#include "terminal.h"
#include "text.h"
#include "whole.h"

#endif
