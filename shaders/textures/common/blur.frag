// One axis of a Gaussian blur that wraps around. Gradients come from the Gaussian's derivative, so
// they are true even where the source has steps.
#include <generated>

uniform sampler2D colors;  // premultiplied
uniform sampler2D heights; // the height, its gradient, and the roughness
uniform sampler2D greys;   // the grey value, its gradient, and the occlusion
uniform sampler2D glows;   // the emission, and metallic
uniform sampler2D details; // a normal map's slope, the depth, and the typical grey
uniform float deviation;   // in texels
layout(location = 0) out vec4 results[5];

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy), there = here;
    float size = float(textureSize(colors, 0).x), spread = max(deviation, 0.2);
    float reach = ceil(3.0 * spread), total = 0.0, moment = 0.0;
    vec4 color = vec4(0.0), height = color, grey = color, glow = color, detail = color;
    vec2 rise = vec2(0.0);
    for (float x = -reach; x <= reach; x++) {
        there[AXIS] = int(mod(gl_FragCoord[AXIS] + x, size));
        float weight = exp(-0.5 * x * x / (spread * spread));
        vec4 its_height = texelFetch(heights, there, 0), its_grey = texelFetch(greys, there, 0);
        color += weight * texelFetch(colors, there, 0);
        height += weight * its_height;
        grey += weight * its_grey;
        if (GLOWS)
            glow += weight * texelFetch(glows, there, 0);
        if (HAS_DETAIL)
            detail += weight * texelFetch(details, there, 0);
        rise += x * weight * vec2(its_height.x, its_grey.x);
        total += weight;
        moment += x * x * weight;
    }
    height /= total;
    grey /= total;
    height[1 + AXIS] = size * rise.x / moment;
    grey[1 + AXIS] = size * rise.y / moment;
    results = vec4[](color / total, height, grey, glow / total,
                     vec4(detail.xy / total, texelFetch(details, here, 0).zw));
}
