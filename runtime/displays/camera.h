// Screenshots as PNG files, through libpng.
#ifndef BASALT_RUNTIME_DISPLAYS_CAMERA_H
#define BASALT_RUNTIME_DISPLAYS_CAMERA_H

#include "runtime/pc/devices.h"

BASALT_RT const BasaltCamera *basalt_png_camera(void);

#endif
