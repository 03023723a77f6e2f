// Draws one map of a texture into a plain picture.
#include <generated>
#include <vitrine/color.glsl>

uniform vec2 size;
out vec4 result;

void main() {
    texture_aspect = size.x / size.y;
    Texel texel = source(
        Lookup(gl_FragCoord.xy / size, vec2(1.0 / size.x, 0.0), vec2(0.0, 1.0 / size.y), false));
    result = texel.color;
    if (ENCODES)
        result.rgb = linear_to_srgb(result.rgb);
    if (ROLE == SLOT_NORMAL)
        result = vec4(0.5 + 0.5 * texel.normal, 1.0);
    if (ROLE == SLOT_HEIGHT)
        result = vec4(vec3(texel.height), 1.0);
}
