// Reads the picture that common/ocean.frag has drawn.
#include <textures/common/pattern.glsl>
#include <textures/common/picture.glsl>

// The share of the pixel that foam covers. It opens into a lace of bubbles as the crest relaxes.
float ocean_foam(OceanTexture ocean, Lookup at, float crowding, float height) {
    float width = footprint_width(at, vec2(1.0)), phase = cycle(4.0), lace = 0.0;
    for (int i = 0; i < 2; i++) {
        int cells = i == 0 ? 56 : 150;
        float ridge = abs(surface_noise(at, ivec2(cells), vec2(1.0), i + 1, phase).x);
        lace += mix(ridge, 0.16, unresolved(width * float(cells)));
    }
    float breaking = 0.6 * crowding + 4.0 * (height - 0.5) - mix(2.0, -0.8, ocean.foam);
    return min(8.0 * ocean.foam, 1.0) * square(smoothstep(-1.2, 1.5, breaking - 1.2 * lace + 0.3));
}

Texel ocean_texel(OceanTexture ocean, Lookup at, sampler2D surface, int role) {
    at.spherical = false;
    vec4 sea = textureLod(surface, at.uv, picture_level(at, vec2(textureSize(surface, 0))));
    float foam = ocean_foam(ocean, at, sea.w, sea.x);

    // Heights span twice the significant wave height, counting only the waves that fit the tile.
    float peak = 0.8327 * square(ocean.wind), kept = 1.0 - exp(-1.25 * square(ocean.size / peak));
    float span = 2.0 * 0.0214 * square(ocean.wind) * sqrt(kept) / ocean.size;

    Texel texel = blank_texel();
    float glow = saturate(1.7 * sea.x - 0.3 + 0.05 * sea.w);
    texel.color.rgb = mix(mix(ocean.colors[0], ocean.colors[1], square(glow)), ocean.foam_color, foam);
    texel.height = sea.x;
    set_relief(texel, at, sea.yz, ocean.depth * span, vec2(1.0));
    texel.roughness = mix(0.08, 0.8, foam);
    texel.local = fract(at.uv);
    return texel;
}
