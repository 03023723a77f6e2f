// The preset format: its top-level keys, their table, and its limits.
#pragma once

#include "base/memory.h"
#include "params/moment.h"
#include "params/param.h"
#include "params/reader.h"
#include "scene/camera.h"
#include "scene/light.h"
#include "scene/object.h"
#include "user_shaders/settings.h"

enum {
    PRESET_VERSION = 1,
    MAX_PRESET_FILES = 64, // that `extends` may merge
    MAX_PICTURE_SIDE = 16384,
    MAX_PICTURE_PIXELS = 8192 * 8192,
    MAX_FRAMES = 1000000,
};

typedef enum { TONEMAP_NONE, TONEMAP_NEUTRAL, TONEMAP_FILMIC, TONEMAP_REINHARD } Tonemap;
typedef enum { LIGHTING_DIRECT, LIGHTING_TRACED } LightingMode;
typedef enum { BACKDROP_COLOR = -1, BACKDROP_TRANSPARENT, BACKDROP_ENVIRONMENT } Backdrop;

typedef struct {
    const char *schema, *extends;
    int version;
    int size[2];
    int frames;
    double fps;
    int seed;
    int samples;
    LightingMode lighting;
    float lighting_quality;
    bool loop, denoise;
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
    bool legacy;                 // it is drawn for a golden of release 1.0.0
    Moment moment;
    struct PresetSource *source; // its arena, tracks, resolved JSON and the files that it reads
} Preset;

extern const Grammar preset_grammar;
