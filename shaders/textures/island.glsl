// Each vec3 here is a value followed by its gradient in uv.
#include <textures/common/pattern.glsl>

const vec3 ISLAND_ONE = vec3(1.0, 0.0, 0.0);

vec3 island_distance(vec2 uv, vec2 from) {
    float reach = length(vec3(uv - from, 0.01));
    return vec3(reach, (uv - from) / reach);
}

// Ridges, from 0 to 1. Finer ones grow only on the flanks of coarser ones, so valleys stay smooth.
vec3 island_crags(IslandTexture island, Lookup at) {
    float width = footprint_width(at, vec2(island.tiles)), weight = 0.55;
    vec3 sum = vec3(0.0), shelter = ISLAND_ONE;
    for (int i = 0; i < island.octaves; i++, weight *= 0.47) {
        vec3 noise = surface_noise(at, island.tiles << i, vec2(1.0), i + 1, 0.0);
        float folded = sqrt(noise.x * noise.x + 1e-3);
        vec3 ridge = ISLAND_ONE - 1.5 * vec3(folded, noise.x / folded * noise.yz);
        ridge = mix(slope_product(ridge, ridge), 0.6 * ISLAND_ONE, unresolved(width * float(1 << i)));
        sum += weight * slope_product(ridge, shelter);
        shelter = 0.4 * ISLAND_ONE + 0.6 * ridge;
    }
    return sum;
}

Texel island_texel(IslandTexture island, Lookup at) {
    vec2 uv = fract(at.uv);
    vec3 bays = surface_noise(at, island.tiles, vec2(1.0), 0, 0.0);
    vec3 offshore = island_distance(uv, vec2(0.5)), crags = island_crags(island, at);
    vec3 land = slope_step(0.46, 0.2, offshore + 0.25 * island.coast * bays);
    vec3 massif = slope_step(0.42, -0.08, island_distance(uv, island.summit));

    vec3 height = 0.16 * ISLAND_ONE + 0.07 * crags;
    height += 0.77 * island.mountains *
              slope_product(slope_product(massif, massif), 0.35 * ISLAND_ONE + 0.65 * crags);
    height = slope_product(slope_product(height, land), slope_step(0.5, 0.42, offshore));

    Texel texel = blank_texel();
    texel.color.rgb = palette(island.colors, sqrt(saturate(1.2 * height.x)));
    texel.height = height.x;
    set_relief(texel, at, height.yz, island.depth, vec2(1.0));
    texel.roughness = 0.9;
    texel.ao = mix(1.0, 0.5 + 0.5 * crags.x, massif.x);
    texel.local = uv;
    texel.cell = ivec2(0);
    return texel;
}
