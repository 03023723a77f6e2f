// A user's code may construct a Texel from its first seven fields.
#include <vitrine/texel.glsl>

#define Texel(color, height, normal, roughness, ao, local, cell)                                   \
    plain_texel(color, height, normal, roughness, ao, local, cell)
