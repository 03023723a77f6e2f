// The small presets that a bare pattern, shader or model stands for.
#pragma once

#include "params/json.h"

// Shows one texture, which is called `name`. `file` is NULL for a pattern.
cJSON *shorthand_texture(const char *name, const char *type, const char *file);
cJSON *shorthand_model(const char *file);
