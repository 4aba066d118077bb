// GET and PUT of pictures. The array holds the bytes that it would on a PC, so DATA can fill it.
#ifndef BASALT_RUNTIME_PC_SPRITES_H
#define BASALT_RUNTIME_PC_SPRITES_H

#include "runtime/values/request.h"

BASALT_RT void basalt_get_picture(BasaltRequest *r);
BASALT_RT void basalt_put_picture(BasaltRequest *r);

#endif
