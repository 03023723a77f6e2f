// A checked preset. Its animated values are those of the moment it was last set to.
#pragma once

#include "base/error.h"
#include "scene/format.h"

typedef struct {
    const char *input;            // a file, a folder of shader passes, "-", or a built-in's name
    const char *const *overrides; // PATH=VALUE, applied in order
    size_t override_count;
    // For messages, the options that the first overrides stand for; NULL is --set.
    const char *const *labels;
    size_t label_count;
    bool patterns_first; // a bare name is a pattern before it is a preset
    bool strict;         // a key without effect is a fault, and so is a model's missing texture
    bool requires_files; // only the missing texture is
    bool defers_imports; // leaves models unread: enough to plan with, but not to draw
    bool stand_ins;      // `shaders.stand_ins` is true unless it is given
    bool legacy;         // shaders are fed, and glass is sampled, as in release 1.0.0
} PresetRequest;

// Reads and checks, with no GL. NULL on failure, with every fault in `error`.
Preset *preset_load(const PresetRequest *request, Error *error);
void preset_free(Preset *preset);
// Whether a model was left unread, so that its faults and the files that it names are not known.
bool preset_is_partial(const Preset *preset);

// Sets every animated value, the moment and each object's `world` for this time.
void preset_set_time(Preset *preset, double time);
// The light that reaches every surface: the preset's own `ambient`, and that of each light.
vec3s preset_ambient(const Preset *preset);

// The merged preset as JSON, with its overrides applied. Its paths start at the input's folder, so
// it stays the same when a project moves. The caller frees it.
char *preset_print(const Preset *preset);
// The same with absolute paths, so that it loads wherever it is saved.
char *preset_export(const Preset *preset);
// Every file that it was read from or names, each once.
const char *const *preset_files(const Preset *preset, size_t *count);
