// Draws all the maps of a texture at once, upside down, as files want their rows. The maps that
// nobody asked for are plain variables, and the compiler drops the work that only they need.
#include <generated>
#include <vitrine/color.glsl>
#include <vitrine/hash.glsl>

uniform vec2 size;
uniform float green;  // -1 for DirectX
uniform float levels; // the largest sample of the cell map

Texel look_up(vec2 pixel) {
    vec2 reach = float(FILTERED) / (size * sqrt(float(LOOKUPS)));
    Lookup at = Lookup(vec2(pixel.x, size.y - pixel.y) / size, vec2(reach.x, 0.0),
                       vec2(0.0, reach.y), false);
    Texel texel = relief_source(at);
#if HAS_COLOR_SOURCE
    texel.color = color_source(at).color;
#endif
    return texel;
}

// Filtered lookups tile the pixel. Points each take a column of it, and rows by the golden ratio.
vec2 lookup_offset(int i) {
    const float SIDE = round(sqrt(float(LOOKUPS)));
    if (FILTERED)
        return fract(vec2(float(i) + 0.5, floor((float(i) + 0.5) / SIDE) + 0.5) / SIDE) - 0.5;
    float from_middle = float(i) - 0.5 * float(LOOKUPS - 1);
    return vec2(from_middle / float(LOOKUPS), fract(0.5 + 0.618034 * from_middle) - 0.5);
}

Texel pixel_mean() {
    Texel sum = plain_texel(vec4(0.0), 0.0, vec3(0.0), 0.0, 0.0, vec2(0.0), ivec2(0));
    for (int i = 0; i < LOOKUPS; i++) {
        Texel texel = look_up(gl_FragCoord.xy + lookup_offset(i));
        sum.color += vec4(texel.color.rgb, 1.0) * texel.color.a;
        sum.height += texel.height;
        sum.normal += texel.normal;
        sum.roughness += texel.roughness;
        sum.ao += texel.ao;
    }
    float count = float(LOOKUPS);
    return plain_texel(vec4(sum.color.rgb / max(sum.color.a, 1e-9), sum.color.a / count),
                 sum.height / count, normalize(sum.normal), sum.roughness / count, sum.ao / count,
                 sum.local, sum.cell);
}

// Light above 1 survives in a target of floats.
vec3 linear_to_extended_srgb(vec3 c) {
    return mix(linear_to_srgb(c), 1.055 * pow(max(c, 1.0), vec3(1.0 / 2.4)) - 0.055,
               greaterThan(c, vec3(1.0)));
}

void main() {
    texture_aspect = size.x / size.y;
    Texel middle = look_up(gl_FragCoord.xy), texel = middle;
    if (LOOKUPS > 1)
        texel = pixel_mean();

    color_map = vec4(linear_to_extended_srgb(texel.color.rgb), texel.color.a);
    normal_map = vec4(0.5 + 0.5 * texel.normal * vec3(1.0, green, 1.0), 1.0);
    height_map = vec4(texel.height);
    roughness_map = vec4(texel.roughness);
    ao_map = vec4(texel.ao);
    // A mean of two cells' coordinates would belong to neither.
    uv_map = vec4(middle.local, 0.0, 1.0);
    cell_map = vec4(vec2(middle.cell & int(levels)) / levels, hash_float(middle.cell), 1.0);
}
