// Reads the pictures that common/blur.frag has drawn.
#include <textures/common/operator.glsl>
#include <textures/common/picture.glsl>

Texel blur_texel(BlurTexture blur, Lookup at, sampler2D colors, int role, sampler2D heights,
                 sampler2D greys, sampler2D glows, sampler2D details) {
    float level = picture_level(at, vec2(textureSize(colors, 0)));
    vec4 color = textureLod(colors, at.uv, level), height = textureLod(heights, at.uv, level);
    vec4 grey = textureLod(greys, at.uv, level), glow = textureLod(glows, at.uv, level);
    vec4 detail = textureLod(details, at.uv, level);

    Texel texel = blank_texel();
    texel.color = vec4(color.rgb / max(color.a, 1e-9), min(color.a * 1.000001, 1.0));
    texel.height = height.x;
    texel.relief = Relief(height.yz, blur.has_depth ? blur.depth : detail.z, detail.xy);
    texel.normal = normal_of_relief(texel.relief, placed_aspect > 0.0 ? placed_aspect : 1.0);
    texel.grey = vec4(grey.xyz, detail.w);
    texel.roughness = height.w;
    texel.ao = grey.w;
    texel.emission = glow.rgb;
    texel.metallic = glow.a;
    return texel;
}
