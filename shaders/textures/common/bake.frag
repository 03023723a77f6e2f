// Draws all the maps of a texture at once, upside down, as files want their rows. The maps that
// nobody asked for are plain variables, and the compiler drops the work that only they need.
#include <generated>
#include <vitrine/color.glsl>
#include <vitrine/hash.glsl>

uniform vec2 size;
uniform sampler2D motion; // to the next frame, in its own texels, with y down
uniform float aspect;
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
    Texel mean = plain_texel(vec4(0.0), 0.0, vec3(0.0), 0.0, 0.0, vec2(0.0), ivec2(0));
    const float SHARE = 1.0 / float(LOOKUPS);
    for (int i = 0; i < LOOKUPS; i++) {
        Texel texel = look_up(gl_FragCoord.xy + lookup_offset(i));
        mean.color += vec4(texel.color.rgb, 1.0) * texel.color.a;
        mean.height += SHARE * texel.height;
        mean.normal += texel.normal;
        mean.roughness += SHARE * texel.roughness;
        mean.metallic += SHARE * texel.metallic;
        mean.ao += SHARE * texel.ao;
        mean.emission += SHARE * texel.emission;
    }
    mean.color = vec4(mean.color.rgb / max(mean.color.a, 1e-9), mean.color.a / float(LOOKUPS));
    mean.normal = normalize(mean.normal);
    return mean;
}

// Light above 1 survives in a target of floats.
vec3 linear_to_extended_srgb(vec3 c) {
    return mix(linear_to_srgb(c), 1.055 * pow(max(c, 1.0), vec3(1.0 / 2.4)) - 0.055,
               greaterThan(c, vec3(1.0)));
}

void main() {
    texture_aspect = aspect;
    Texel middle = look_up(gl_FragCoord.xy), texel = middle;
    if (LOOKUPS > 1)
        texel = pixel_mean();

    color_map = vec4(COLOR_IS_DATA ? texel.color.rgb : linear_to_extended_srgb(texel.color.rgb), texel.color.a);
    normal_map = vec4(0.5 + 0.5 * texel.normal * vec3(1.0, green, 1.0), 1.0);
    height_map = vec4(texel.height);
    roughness_map = vec4(texel.roughness < 0.0 ? 0.5 : texel.roughness);
    ao_map = vec4(texel.ao);
    // A mean of two cells' coordinates would belong to neither.
    uv_map = vec4(middle.local, 0.0, 1.0);
    cell_map = vec4(vec2(middle.cell & int(levels)) / levels, hash_float(middle.cell), 1.0);
    metallic_map = vec4(texel.metallic);
    emission_map = vec4(linear_to_extended_srgb(texel.emission), 1.0);
    alpha_map = vec4(texel.color.a);
    orm_map = vec4(texel.ao, roughness_map.x, texel.metallic, 1.0);
    vec2 moved = textureLod(motion, gl_FragCoord.xy / size, 0.0).xy / vec2(textureSize(motion, 0));
    motion_map = vec4(0.5 + 4.0 * moved * vec2(1.0, -green), 0.0, 1.0);
    packed_map = PACKED;
}
