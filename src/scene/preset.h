// A checked preset. Its animated values are those of the moment it was last set to.
#pragma once

#include "base/error.h"
#include "base/memory.h"
#include "params/moment.h"
#include "params/param.h"
#include "scene/camera.h"
#include "scene/light.h"
#include "scene/object.h"
#include "user_shaders/settings.h"

typedef enum { TONEMAP_NONE, TONEMAP_NEUTRAL, TONEMAP_FILMIC, TONEMAP_REINHARD } Tonemap;
typedef enum { BACKDROP_COLOR = -1, BACKDROP_TRANSPARENT, BACKDROP_ENVIRONMENT } Backdrop;

typedef struct {
    int version;
    const char *schema, *extends;
    int size[2];
    int frames;
    double fps;
    bool loop;
    int seed;
    int samples;
    Tonemap tonemap;
    float exposure; // stops
    int backdrop;   // a Backdrop
    vec3s background;
    vec3s ambient;
    int bounces;       // the most surfaces that a ray may pass or leave
    int recursion;     // how many screens deep a screen shows itself
    Block environment; // never unset; "none" is a type
    Block camera;
    const Block *named_camera; // what `camera` is a copy of, when the preset gives a name
    BlockList cameras, lights, textures, objects, effects;
    const Block *show; // a texture that fills the picture in place of the scene
    ShaderSettings shaders;
    Block test;

    const char *name;            // for output files
    ARRAY(Object *) all_objects; // every object, each after its parent
    Moment moment;
    struct PresetSource *source; // its arena, tracks, resolved JSON and the files that it reads
} Preset;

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
} PresetRequest;

// Reads and checks, with no GL. NULL on failure, with every fault in `error`.
Preset *preset_load(const PresetRequest *request, Error *error);
void preset_free(Preset *preset);
// Whether a model was left unread, so that its faults and the files that it names are not known.
bool preset_is_partial(const Preset *preset);

// Sets every animated value, the moment and each object's `world` for this time.
void preset_set_time(Preset *preset, double time);

// The merged preset as JSON, with its overrides applied. Its paths start at the input's folder, so
// it stays the same when a project moves. The caller frees it.
char *preset_print(const Preset *preset);
// The same with absolute paths, so that it loads wherever it is saved.
char *preset_export(const Preset *preset);
// Every file that it was read from or names, each once.
const char *const *preset_files(const Preset *preset, size_t *count);
