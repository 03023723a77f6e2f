// Reads a picture as a slot's role asks.
#include <textures/common/placement.glsl>
#include <vitrine/color.glsl>

// Of the picture that was last read: 0 at its full size or larger, and 1 from half that size down.
float picture_minification;

// The mipmap level for the footprint. A long, thin one is allowed to alias a little along its
// length, rather than blur across its width.
float picture_level(Lookup at, vec2 size) {
    vec2 dx = at.dx * size, dy = at.dy * size;
    float a = dot(dx, dx), b = dot(dy, dy);
    return 0.5 * log2(max(max(min(a, b), 0.25 * max(a, b)), 1e-8));
}

// Red, green and blue are equal in most height maps, and luminance() leaves those as they are.
float picture_height(sampler2D picture, vec2 uv, float level) {
    return luminance(textureLod(picture, uv, level).rgb);
}

// `depth` is the height of white over black, as a share of the picture's width.
Texel picture_texel(sampler2D picture, Lookup at, int role, float depth, bool directx) {
    vec2 size = vec2(textureSize(picture, 0));
    float level = picture_level(at, size);
    picture_minification = clamp(level, 0.0, 1.0);

    Texel texel = blank_texel();
    texel.color = textureLod(picture, at.uv, level);
    texel.height = luminance(texel.color.rgb);
    texel.local = fract(at.uv);
    texel.relief.depth = depth * sqrt(size.x / size.y);
    if (role == SLOT_NORMAL) {
        vec3 normal = 2.0 * texel.color.xyz - 1.0;
        normal.y = directx ? -normal.y : normal.y;
        texel.normal = dot(normal, normal) > 1e-8 ? normalize(normal) : texel.normal;
        texel.relief = Relief(vec2(0.0), 0.0, -texel.normal.xy / max(texel.normal.z, 1e-3));
    }
    if (role == SLOT_HEIGHT) {
        vec3 reach = vec3(exp2(max(level, 0.0)) / size, 0.0);
        vec2 rise = vec2(picture_height(picture, at.uv + reach.xz, level) -
                             picture_height(picture, at.uv - reach.xz, level),
                         picture_height(picture, at.uv + reach.zy, level) -
                             picture_height(picture, at.uv - reach.zy, level));
        texel.normal = normalize(vec3(-depth * rise / (2.0 * reach.x), 1.0));
        texel.relief.slope = rise / (2.0 * reach.xy);
    }
    texel.grey = vec4(texel.height, texel.relief.slope, picture_height(picture, vec2(0.5), 16.0));
    return texel;
}
