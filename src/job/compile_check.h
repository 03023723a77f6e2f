// `check --compile`: hands an input's GLSL to the driver, in a worker.
#pragma once

#include "scene/preset.h"

bool compile_check(const PresetRequest *request, Error *error);
