// What a texture must offer to fill a slot of a block. The types themselves are in textures/.
#pragma once

#include "gl/target.h"
#include "params/moment.h"
#include "params/param.h"

// What textures keep on the GL side, each redone only when it changes.
typedef struct TextureCache TextureCache;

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
    TEXTURE_PLANES = 1 << 13,  // it keeps its maps in PLANE_COUNT more pictures
    // It is read at one of the mesh's extra sets of uvs, where the program has that.
    TEXTURE_SECOND_UVS = 1 << 14,
    TEXTURE_THIRD_UVS = 1 << 15,

    TEXTURE_METALLIC = 1 << 9,
    TEXTURE_EMISSION = 1 << 10,
    TEXTURE_DATA = 1 << 11, // its colour is a map's numbers, which are never encoded as sRGB
    TEXTURE_HOLDS_PICTURES = 1 << 12, // it reads pictures, so its values depend on the slot's role

    TEXTURE_PATTERN = TEXTURE_NORMAL | TEXTURE_HEIGHT | TEXTURE_ROUGHNESS | TEXTURE_AO |
                      TEXTURE_CELLS | TEXTURE_FILTERED,
} TextureTrait;

// Every texture's struct starts with this. It is read at offset + rotate(repeat * uv), and unset
// (NaN) parts cost nothing.
typedef struct {
    vec2s repeat, offset;
    float rotation; // degrees
} Placement;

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
    void *state;   // `state_size` bytes, zero at first, that the cache keeps for the block
    uint32_t seed; // the preset's, combined with the block's own
} TextureUse;

enum { MAX_TEXTURE_INPUTS = 10, PLANE_COUNT = 4 };

// One reading of another texture by an operator.
typedef struct {
    const Block *texture; // NULL gives blank_texel()
    SlotRole role;
    // Optional GLSL functions. `Lookup lookup(NameTexture, Lookup, Texel...)`, which gets all the
    // inputs before this one, says where to read. `Texel adapt(Lookup, Texel)` recasts the answer.
    const char *lookup, *adapt;
} TextureInput;

typedef struct {
    TextureInput items[MAX_TEXTURE_INPUTS];
    size_t count;
} TextureInputs;

// For the type "waves", the shader defines `Texel waves_texel(WavesTexture, Lookup)`; one with
// prepare() takes `sampler2D, int role` as well. The struct has a field for each parameter, and a
// bool has_KEY for each optional one.
typedef struct {
    BlockType block; // with `is_texture`
    // Its TextureTraits in a slot of this role. It needs no context.
    unsigned (*traits)(const void *values, SlotRole role);
    // It is a picture with v = 0 in its first row, read as the slot's role says.
    bool picture;
    // An operator's: what it reads in a slot of this role. Its shader then defines
    // `Texel NAME_texel(NameTexture, Lookup, Texel...)`, with a Texel for each input.
    TextureInputs (*inputs)(const void *values, SlotRole role);

    size_t state_size;
    // Optional: makes the GL texture that the shader reads. It runs once for each role in use, and
    // again when block_revision() changes. It may draw.
    bool (*prepare)(const TextureUse *use, Sampled *result, Error *error);
    bool prepares_once; // nothing that prepare() reads can change
    // Optional: the further GL textures that prepare() makes for one with TEXTURE_PLANES. Its
    // shader takes them after the role, and they share the first one's sampler object.
    const GLuint *(*planes)(const TextureUse *use);
    // Optional: frees what the state holds.
    void (*forget)(void *state);
    // Optional: a shorter way to bake the colour, in place of prepare(). It fills `target`, which
    // is RGBA8 or RGBA16, with the values for the file; row 0 is the picture's top.
    bool (*draw)(const TextureUse *use, const Target *target, int samples, Error *error);
} TextureType;

_Static_assert(offsetof(TextureType, block) == 0, "a BlockType must lead to its record");

// NULL for a block that is not a texture.
static inline const TextureType *texture_type(const Block *block) {
    return block->type && block->type->is_texture ? (const TextureType *)block->type : NULL;
}

// Zero for NULL, an empty slot.
static inline unsigned texture_traits(const Block *texture, SlotRole role) {
    return texture ? texture_type(texture)->traits(texture->values, role) : 0;
}

static inline int texture_plane_count(const Block *texture) {
    return texture_traits(texture, SLOT_COLOR) & TEXTURE_PLANES ? PLANE_COUNT : 0;
}

static inline bool texture_is_placed(const Block *texture) {
    const Placement *placement = texture->values;
    return !isnan(placement->repeat.x) || !isnan(placement->offset.x) ||
           !isnan(placement->rotation);
}

// The role under which prepare()'s result is kept: a pattern's data serves every role.
static inline SlotRole prepared_role(const Block *texture, SlotRole role) {
    bool matters =
        texture_type(texture)->picture || texture_traits(texture, role) & TEXTURE_HOLDS_PICTURES;
    return matters ? role : SLOT_COLOR;
}
