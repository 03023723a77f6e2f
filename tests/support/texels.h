// Looks textures up as a material would, and reads the answers back. It needs gl_setup().
#pragma once

#include "program/binding.h"
#include "textures/texture.h"

typedef struct {
    vec4s color;
    vec3s normal;
    float height;
    vec2s local;
    int cell[2];
    float roughness, ao, metallic, grey;
    vec3s emission;
    float depth; // of the relief
} Texel;

// A raster of lookups at the middles of width × height boxes. Row 0 has the lowest v.
typedef struct {
    int width, height;
    vec2s origin, span; // in uv; a span of zero is the unit square
    vec2s footprint;    // along u and v; zero takes point samples
    bool spherical;
    float aspect; // texture_aspect
    SlotRole role;
    Moment moment;
} Lookups;

// A block from JSON in which ' stands for ". Free it with block_free().
Block *block_of(const Family *family, const char *format, ...) PRINTF_LIKE(2, 3);
#define texture_of(...) block_of(&texture_family, __VA_ARGS__)

// The caller frees the results.
Texel *texels_cached(TextureCache *cache, const Block *texture, const Lookups *lookups);
Texel *texels_of(const Block *texture, const Lookups *lookups);
Texel texel_at(const Block *texture, SlotRole role, float u, float v);

vec2s lookup_uv(const Lookups *lookups, int x, int y);
// The largest difference in any map.
float texel_difference(const Texel *a, const Texel *b);
bool same_cell(const Texel *a, const Texel *b);
