// Draws a texture into the pictures of blur.frag.
#include <generated>
#include <textures/common/operator.glsl>

uniform float size;
uniform int lookups; // along each side of a texel
layout(location = 0) out vec4 results[5];

void main() {
    texture_aspect = 1.0;
    float pitch = 1.0 / (size * float(lookups)), share = 1.0 / float(lookups * lookups);
    vec4 color = vec4(0.0), height = color, grey = color, glow = color, detail = color;
    for (int y = 0; y < lookups; y++)
        for (int x = 0; x < lookups; x++) {
            vec2 uv = floor(gl_FragCoord.xy) / size + (vec2(x, y) + 0.5) * pitch;
            Lookup at = Lookup(uv, vec2(pitch, 0.0), vec2(0.0, pitch), false);
            Texel texel = HAS_HEIGHTS != 0 ? with_heights(source(at), heights(at)) : source(at);
            color += share * vec4(texel.color.rgb, 1.0) * texel.color.a;
            height += share * vec4(texel.height, texel.relief.depth, 0.0, texel.roughness);
            grey += share * vec4(texel.grey.xw, 0.0, texel.ao);
            glow += share * vec4(texel.emission, texel.metallic);
            detail.xy += share * texel.relief.detail;
        }
    results = vec4[](color, height, grey, glow, vec4(detail.xy, height.y, grey.y));
}
