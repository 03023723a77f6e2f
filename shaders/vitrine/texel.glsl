// What every texture answers, whether it is a pattern, an image, a shader or a graph of them.
#include <shared/slot_role.h>

struct Lookup {
    vec2 uv;
    vec2 dx, dy;    // the pixel's footprint in uv; zero asks for a point sample
    bool spherical; // u is longitude and v latitude, so a pattern can avoid pinching at the poles
};

// What operators need in order to change a height and keep its normal true.
struct Relief {
    vec2 slope;  // the height's gradient in uv
    float depth; // how far height 1 stands above height 0, in texture widths
    vec2 detail; // the slope of a normal map, for which there are no heights
};

struct Texel {
    vec4 color;      // linear, with straight alpha
    float height;    // 0 to 1
    vec3 normal;     // in tangent space: +x along u, +y along v
    float roughness; // negative where the texture has none
    float ao;
    vec2 local; // the coordinate within the cell
    ivec2 cell;
    float metallic;
    vec3 emission;
    Relief relief;
    // The texture as one number, for masks and ramps: its value, its gradient in uv, and a typical
    // value that is the same everywhere.
    vec4 grey;
    float variance; // of that value within the pixel, from the detail that is too fine to draw
};

// The width over the height of the uv square where it is shown, for those who know it. While it is
// 0, a pattern's normals assume that its cells come out regular.
float texture_aspect = 0.0;

const float DEFAULT_RELIEF_DEPTH = 0.02;

Texel plain_texel(vec4 color, float height, vec3 normal, float roughness, float ao, vec2 local,
                  ivec2 cell) {
    return Texel(color, height, normal, roughness, ao, local, cell, 0.0, vec3(0.0),
                 Relief(vec2(0.0), DEFAULT_RELIEF_DEPTH, vec2(0.0)), vec4(1.0, 0.0, 0.0, 1.0), 0.0);
}

Texel blank_texel() {
    return plain_texel(vec4(1.0), 0.0, vec3(0.0, 0.0, 1.0), -1.0, 1.0, vec2(0.0), ivec2(0));
}
