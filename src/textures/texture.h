// Textures: patterns that GLSL computes where they are seen, and pictures that it samples.
#pragma once

#include "gl/target.h"
#include "params/moment.h"
#include "params/param.h"

// What textures keep on the GL side, each redone only when it changes.
typedef struct TextureCache TextureCache;

// A texture is read at offset + rotate(repeat * uv). Unset (NaN) parts cost nothing.
typedef struct {
    vec2s repeat, offset;
    float rotation; // degrees
} Placement;

// Every texture's struct starts with `Placement placement`, and its table has these rows.
// clang-format off
#define PLACEMENT_ROW(S, f, Type, of, ...)                                                         \
    {.key = #f, .kind = of, .offset = PARAM_OFFSET(S, placement.f, Type),                          \
     .min = -1e6, .max = 1e6, .help = __VA_ARGS__}

#define PLACEMENT_PARAMS(S)                                                                        \
    PLACEMENT_ROW(S, repeat, vec2s, KIND_VEC2,                                                     \
                  "how many times the texture fits along u and v; negative mirrors it",            \
                  .flags = PARAM_SPLAT),                                                           \
    PLACEMENT_ROW(S, offset, vec2s, KIND_VEC2,                                                     \
                  "slides the texture left and down, in whole textures"),                          \
    PLACEMENT_ROW(S, rotation, float, KIND_FLOAT,                                                  \
                  "turns the texture clockwise about uv (0, 0), in degrees")
// clang-format on

typedef enum {
    // The fields of Texel that it fills, beside the colour.
    TEXTURE_NORMAL = 1 << 0,
    TEXTURE_HEIGHT = 1 << 1,
    TEXTURE_ROUGHNESS = 1 << 2,
    TEXTURE_AO = 1 << 3,
    TEXTURE_CELLS = 1 << 4, // local and cell

    TEXTURE_ALPHA = 1 << 5,    // alpha may be below 1
    TEXTURE_FILTERED = 1 << 6, // it averages over Lookup's footprint, so one sample a pixel will do
    TEXTURE_STILL = 1 << 7,    // although its type moves, these values do not
    TEXTURE_REPLAYS = 1 << 8,  // a frame needs all those before it to be drawn

    TEXTURE_PATTERN = TEXTURE_NORMAL | TEXTURE_HEIGHT | TEXTURE_ROUGHNESS | TEXTURE_AO |
                      TEXTURE_CELLS | TEXTURE_FILTERED,
} TextureTrait;

// `sampler` may be 0, for the texture's own filtering.
typedef struct {
    GLuint texture, sampler;
} Sampled;

// What a type's callbacks work on.
typedef struct {
    TextureCache *cache;
    const Block *block;
    const Moment *moment;
    SlotRole role;
    void *state; // `state_size` bytes, zero at first, that the cache keeps for the block
} TextureUse;

// For the type "waves", the shader defines `Texel waves_texel(WavesTexture, Lookup)`; one with
// prepare() takes `sampler2D, int role` as well. The struct has a field for each parameter, and a
// bool has_KEY for each optional one.
typedef struct {
    BlockType block;
    // Its TextureTraits in a slot of this role. It needs no context.
    unsigned (*traits)(const void *values, SlotRole role);
    // It is a picture with v = 0 in its first row, read as the slot's role says.
    bool picture;

    size_t state_size;
    // Optional: makes the GL texture that the shader reads. It runs once for each role in use, and
    // again when block_revision() changes. It may draw.
    bool (*prepare)(const TextureUse *use, Sampled *result, Error *error);
    bool prepares_once; // nothing that prepare() reads can change
    // Optional: frees what the state holds.
    void (*forget)(void *state);
    // Optional: a shorter way to bake the colour, in place of prepare(). It fills `target`, which
    // is RGBA8 or RGBA16, with the values for the file; row 0 is the picture's top.
    bool (*draw)(const TextureUse *use, const Target *target, int samples, Error *error);
} TextureType;

extern const Family texture_family;

// NULL for a block that is not a texture.
const TextureType *texture_type(const Block *block);
// Zero for NULL, an empty slot.
unsigned texture_traits(const Block *texture, SlotRole role);
// What any picture gives in a slot of this role.
unsigned picture_traits(SlotRole role);
// What a pattern gives that moves with this period.
unsigned pattern_traits(float period);
bool texture_is_placed(const Block *texture);

bool texture_has_alpha(const Block *texture);
bool texture_filters_itself(const Block *texture);
