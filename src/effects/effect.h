// Full-frame effects. The shader of the type "bloom" sees its parameters as `bloom` and everything
// in shaders/post/frame.glsl, and defines
//     vec4 bloom_effect(vec2 uv)
// which gives the new picture: linear and premultiplied, with uv (0, 0) at the bottom left.
#pragma once

#include "gl/target.h"
#include "params/moment.h"
#include "params/param.h"
#include "program/binding.h"

// Where the camera stands, and what it sees at the centre of the picture.
typedef struct {
    vec3s eye, forward;
    float half_height, tan_half_fov; // as in View
    float center_depth;
} EffectCamera;

typedef struct {
    float width;         // in pixels
    float crease_cosine; // faces whose normals agree less than this have a line between them
    bool outlines;
} LineStyle;

// A uniform beside the parameters.
typedef struct {
    const char *name;
    GLuint texture; // or 0, for `value`
    vec4s value;
} EffectInput;

enum { EFFECT_MAX_INPUTS = 8, EFFECT_MAX_STAGES = 32 };

// One run of one effect.
typedef struct {
    const Block *block;
    int width, height;
    GLuint color; // the picture so far
    GLuint depth; // along the camera's axis; 0 unless the type reads it
    EffectCamera camera;
    const Moment *moment;
    TextureCache *textures;
    // How far along the camera's axis an object's centre is.
    float (*object_depth)(const EffectCamera *camera, const Block *object);
    // For a type that `reads_meshes`: how much of each pixel the visible edges of `scene` cover,
    // with rows from the bottom up. The caller frees it.
    float *(*draw_edges)(const void *scene, LineStyle style);
    const void *scene;

    EffectInput inputs[EFFECT_MAX_INPUTS];
    size_t input_count;
    Target *stages; // EFFECT_MAX_STAGES of them, kept from frame to frame
    size_t stage_count;
} EffectRun;

typedef struct {
    BlockType block;
    bool reads_depth;
    bool reads_slopes; // from the depth, which must then be exact
    bool reads_meshes; // the scene then needs its BVHs, and the camera a flat picture
    // It needs no other pixel, so it joins the pass before it. Its function is then
    //     vec4 NAME_effect(vec4 color, vec2 uv)
    bool pointwise;
    // Optional, unless pointwise: draws what the effect's function reads, and sets its inputs.
    bool (*prepare)(EffectRun *run, const void *values, Error *error);
} EffectType;

_Static_assert(offsetof(EffectType, block) == 0, "a BlockType must lead to its record");

static inline const EffectType *effect_type(const Block *effect) {
    return (const EffectType *)effect->type;
}

// The first of these effects whose type `reads_meshes`, or NULL.
const Block *effects_reading_meshes(const BlockList *effects);

// These set a sampler2D or a vec4 for all that the run draws from now on.
void effect_set_texture(EffectRun *run, const char *name, GLuint texture);
void effect_set_vec4(EffectRun *run, const char *name, vec4s value);

// Draws `vec4 function(vec2 uv)` of the effect's shader into a new texture, and sets that as the
// input `name`. Returns the texture, or 0 on failure.
GLuint effect_stage(EffectRun *run, const char *function, const char *name, int width, int height,
                    Error *error);

// The same for floats in memory, one or four to a texel, with rows from the bottom up.
bool effect_upload(EffectRun *run, const char *name, int width, int height, int channels,
                   const void *texels, Error *error);

// How many of these effects one pass draws: the first, and the pointwise ones that can join it.
size_t effect_pass_length(const Block *effects, size_t count);
// Draws that pass, which starts at run->block.
bool effect_draw(EffectRun *run, size_t length, const Target *target, Error *error);

extern const Family effect_family;
