#include <vitrine/color.glsl>

Texel solid_texel(SolidTexture solid, Lookup at) {
    // The weights of luminance() do not add up to exactly 1.
    vec3 color = solid.color;
    float grey = color.r == color.g && color.g == color.b ? color.r : luminance(color);
    Texel texel = blank_texel();
    texel.color = vec4(color, solid.alpha);
    texel.height = min(grey, 1.0);
    texel.grey = vec4(grey, 0.0, 0.0, grey);
    return texel;
}
