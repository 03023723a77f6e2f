// The environment filtered by GGX: octahedral maps side by side, one for each level of roughness.
// llvmpipe reads these far faster than a cube map's mipmaps. src/render/light/ibl_prefilter.h has the layout.

uniform sampler2D environment_atlas;
uniform float environment_blur;

// From [-1, 1] squared to a direction and back. +Y is the centre of the square.
vec3 octahedral_direction(vec2 point) {
    float y = 1.0 - abs(point.x) - abs(point.y);
    point -= sign(point) * max(-y, 0.0);
    return normalize(vec3(point.x, y, point.y));
}

vec2 octahedral_point(vec3 direction) {
    direction /= abs(direction.x) + abs(direction.y) + abs(direction.z);
    vec2 side = mix(vec2(1.0), vec2(-1.0), lessThan(direction.xz, vec2(0.0)));
    return direction.xz + side * max(-direction.y, 0.0);
}

vec3 atlas_level(vec2 unit, int level) {
    int size = max(ATLAS_LARGEST >> level, ATLAS_SMALLEST);
    int left = 2 * (ATLAS_LARGEST - size) + ATLAS_SMALLEST * max(level - ATLAS_HALVINGS, 0);
    vec2 texel = vec2(left, 0) + 0.5 + unit * float(size - 1);
    return textureLod(environment_atlas, texel / vec2(ATLAS_WIDTH, ATLAS_LARGEST), 0.0).rgb;
}

vec3 environment_filtered(vec3 direction, float roughness) {
    vec2 unit = octahedral_point(direction) * 0.5 + 0.5;
    float level = float(ATLAS_LEVELS - 1) * roughness * (2.0 - roughness);
    int sharper = min(int(level), ATLAS_LEVELS - 2);
    return mix(atlas_level(unit, sharper), atlas_level(unit, sharper + 1), level - float(sharper));
}

// The backdrop, given what it is without blur. The atlas is coarser than that even at its finest,
// so it fades in.
vec3 environment_blurred(vec3 direction, vec3 sharp) {
    if (!ENVIRONMENT_BLURRED)
        return sharp;
    return mix(sharp, environment_filtered(direction, environment_blur), min(environment_blur * 20.0, 1.0));
}
