// What every texture answers, whether it is a pattern, an image or a shader.
#include <shared/slot_role.h>

struct Lookup {
    vec2 uv;
    vec2 dx, dy;    // the pixel's footprint in uv; zero asks for a point sample
    bool spherical; // u is longitude and v latitude, so a pattern can avoid pinching at the poles
};

struct Texel {
    vec4 color;      // linear, with straight alpha
    float height;    // 0 to 1
    vec3 normal;     // in tangent space: +x along u, +y along v
    float roughness; // negative where the texture has none
    float ao;
    vec2 local; // the coordinate within the cell
    ivec2 cell;
};

// The width over the height of the uv square where it is shown, for those who know it. While it is
// 0, a pattern's normals assume that its cells come out regular.
float texture_aspect = 0.0;

Texel blank_texel() {
    return Texel(vec4(1.0), 0.0, vec3(0.0, 0.0, 1.0), -1.0, 1.0, vec2(0.0), ivec2(0));
}
