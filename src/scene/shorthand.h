// The small presets that a bare pattern, shader or model stands for.
#pragma once

#include "params/document.h"

// Shows one texture, which is called `name`. `file` is NULL for a pattern.
cJSON *shorthand_texture(const char *name, const char *type, const char *file);
// The same for a shader's file or folder, as a `shader`, or with its other stages as a `program`.
cJSON *shorthand_shader(const char *name, const char *file, const Document *document);
cJSON *shorthand_model(const char *file);
// Where PATH=VALUE starts on a bare model, if not at the top: `up=z` at the shape, and
// `material=glass` at the object.
const char *shorthand_model_within(const char *assignment);
// After the overrides: on a turntable the model's own animation must loop too, and a camera below
// the model needs a lamp there.
void shorthand_model_adapt(cJSON *preset);
