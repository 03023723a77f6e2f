// Nested holes. Going inward, each ring rises to a lip, and a steep wall drops to the next.
#include <textures/common/lattice.glsl>

const float PORE_SKIN = 0.7, PORE_LIP = 0.26; // the height of the skin, and of a lip above it

vec2 complex_product(vec2 a, vec2 b) {
    return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// Lobes and creases around a pore, as sums of sines of the angle: each is a value and its rate of
// change with the angle. Powers of the unit complex number `z` give the multiples of the angle.
void pore_folds(vec2 z, vec3 random, out vec2 lobes, out vec2 creases) {
    vec2 z2 = complex_product(z, z), z3 = complex_product(z2, z), z5 = complex_product(z3, z2);
    vec2 z8 = complex_product(z5, z3), z13 = complex_product(z8, z5), z21 = complex_product(z13, z8);
    vec3 r = 2.0 * random - 1.0;
    vec2 three = complex_product(z3, r.xy), five = complex_product(z5, 0.5 * r.zx);
    vec2 thirteen = complex_product(z13, r.yz), twenty_one = complex_product(z21, 0.7 * r.yx);
    lobes = vec2(three.y + five.y, 3.0 * three.x + 5.0 * five.x);
    creases = vec2(thirteen.y + twenty_one.y, 13.0 * thirteen.x + 21.0 * twenty_one.x);
}

// The distance from the pore's throat, 1 on the cell's inscribed circle, with its gradient in local
// units. Both the lean and the folds die away there, so that neighbours meet on level skin.
vec3 pore_radius(vec2 local, vec2 lean, vec3 random, vec2 pucker, out float crease) {
    float inside = max(1.0 - dot(local, local), 0.0);
    vec2 p = local - lean * inside * inside;
    float radius = max(length(p), 1e-5);
    vec2 outward = p / radius, lobes, creases;
    pore_folds(outward, random, lobes, creases);
    vec2 fold = pucker.x * lobes + pucker.y * creases;
    crease = creases.x * pucker.y * inside;

    vec2 gradient = (1.0 + fold.x * inside) * outward + fold.y * inside * perpendicular(outward);
    gradient += local * (4.0 * inside * dot(gradient, lean) - 2.0 * radius * fold.x * sign(inside));
    return vec3(radius * (1.0 + fold.x * inside), gradient);
}

// The stretch between two rings.
struct PoreBand {
    float inner, outer;
    float number; // 0 outside the first ring, and the count of rings in the throat
};

PoreBand pore_band(float radius, float radii[6], int rings) {
    PoreBand band = PoreBand(radii[0], 1.0, 0.0);
    for (int i = 0; i < rings; i++)
        if (radius < radii[i])
            band = PoreBand(i + 1 < rings ? radii[min(i + 1, 5)] : 0.0, radii[i], float(i + 1));
    return band;
}

// The floor of a band and the height of its lip above that. Both are zero in the throat.
vec2 pore_terrace(float number, int rings) {
    float left = 1.0 - number / float(rings);
    return left * vec2(PORE_SKIN * (0.35 + 0.65 * left), PORE_LIP);
}

struct PoreProfile {
    vec2 height; // and its rate of change with the radius
    float lip;   // 1 on a crest
    float sunk;  // 0 on the skin, 1 in the throat
    float nook;  // 1 at the foot of a wall
};

PoreProfile pore_profile(float radius, PoreBand band, int rings) {
    float width = band.outer - band.inner, u = saturate((radius - band.inner) / width);
    vec2 terrace = pore_terrace(band.number, rings), above = pore_terrace(band.number - 1.0, rings);

    // The lip is (1 - u)³, with u bent near 0 to round the crest.
    const float ROUND = 0.3, SPAN = sqrt(1.0 + ROUND * ROUND) - ROUND;
    float bent = sqrt(u * u + ROUND * ROUND), rest = 1.0 - (bent - ROUND) / SPAN;
    vec2 lip = rest * rest * vec2(rest, -3.0 * u / (bent * SPAN));
    float walled = min(band.number, 1.0);
    vec2 wall = walled * smooth_ramp(0.4, 1.0, u);

    vec2 height = terrace.y * lip + (above.x + above.y - terrace.x) * wall;
    return PoreProfile(vec2(terrace.x + height.x, height.y / width),
                       lip.x * sign(terrace.y) + wall.x * wall.x, (band.number - wall.x) / float(rings),
                       walled * (1.0 - wall.x) * (1.0 - lip.x));
}

// The same pore from too far to tell its rings apart.
PoreProfile pore_blurred(PoreProfile sharp, float radius, float rim, float blur) {
    vec2 funnel = smooth_ramp(0.15 * rim, 1.1 * rim, radius);
    return PoreProfile(mix(sharp.height, (PORE_SKIN + 0.3 * PORE_LIP) * funnel, blur),
                       mix(sharp.lip, 0.4 * (1.0 - smoothstep(rim, 1.0, radius)), blur),
                       mix(sharp.sunk, saturate((rim - radius) / (0.75 * rim)), blur),
                       mix(sharp.nook, 0.4 * (1.0 - funnel.x), blur));
}

vec3 pore_color(vec3 colors[3], PoreProfile profile, float flush) {
    vec3 color = mix(colors[0], colors[1], saturate(flush + 3.0 * profile.sunk));
    color = mix(color, colors[2], saturate(1.3 * profile.sunk - 0.2 + 0.5 * profile.nook));
    return color * (1.0 - smoothstep(0.55, 1.0, profile.sunk));
}

Texel pores_texel(PoresTexture pores, Lookup at, sampler2D table, int role) {
    LatticeCell cell = LATTICE_CELL(pores, at, table);
    vec4 outer = lattice_motif(table, cell, 0), inner = lattice_motif(table, cell, 1);
    float radii[6] = {outer.x, outer.y, outer.z, outer.w, inner.x, inner.y};
    vec3 random = hash_vec3(ivec3(cell.grid.index, 4));
    float width = footprint_width(at, cell.extent), far = unresolved(width);

    float crease;
    vec2 pucker = pores.wrinkles * vec2(0.16, 0.05 * (1.0 - unresolved(10.0 * width)));
    vec3 radius = pore_radius(cell.grid.local, inner.zw, random, pucker, crease);
    PoreProfile profile = pore_profile(radius.x, pore_band(radius.x, radii, pores.rings), pores.rings);
    profile = pore_blurred(profile, radius.x, radii[0], unresolved(2.5 * float(pores.rings) * width));

    // The skin's blotches run on from cell to cell, and fade down the throat.
    const int GRAIN = 6;
    vec3 blotch = surface_noise(at, GRAIN * pores.tiles, cell.extent, 0, 0.0);
    blotch *= pores.wrinkles * (1.0 - unresolved(float(GRAIN) * width));
    vec3 height = vec3(profile.height.x, profile.height.y * radius.yz * cell.grid.jacobian);
    height = slope_product(height, vec3(1.0, 0.0, 0.0) + 0.06 * blotch);

    float skin = 1.0 - smoothstep(radii[0], 1.0, radius.x);
    float flush = 0.25 * smoothstep(0.9, 1.15, radius.x) + skin * skin * skin * (0.25 + 0.45 * random.x) - 0.5 * blotch.x + 8.0 * crease;
    vec3 mean = pore_color(pores.colors, PoreProfile(vec2(0.0), 0.0, 0.0, 0.0), 0.4) * 0.7;

    Texel texel = lattice_texel(cell.grid);
    texel.color.rgb = mix(pore_color(pores.colors, profile, flush), mean, far);
    texel.height = mix(height.x, 0.62, far);
    texel.normal = relief_normal(at, pores.depth * (1.0 - far) * height.yz, cell.extent);
    texel.ao = mix(square(1.0 - 0.95 * profile.sunk) * (1.0 - 0.4 * profile.nook), 0.75, far);
    texel.roughness = mix(0.9, mix(0.42, 0.16, skin) + 0.2 * far, pores.wetness);
    return texel;
}
