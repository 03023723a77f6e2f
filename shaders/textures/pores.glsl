// Nested holes. Going inward, each ring rises to a lip, and a steep wall drops to the next.
#include <textures/common/lattice.glsl>

const float PORE_SKIN = 0.68, PORE_LIP = 0.26; // the height of the skin, and of a lip above it

vec2 complex_product(vec2 a, vec2 b) {
    return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// Lobes and creases around a pore, as sums of sines of the angle: each is a value and its rate of
// change with the angle. Powers of the unit complex number `z` give the multiples of the angle.
void pore_folds(vec2 z, vec3 random, out vec2 lobes, out vec2 creases) {
    vec2 z2 = complex_product(z, z), z3 = complex_product(z2, z), z5 = complex_product(z3, z2);
    vec2 z8 = complex_product(z5, z3), z13 = complex_product(z8, z5);
    vec2 z21 = complex_product(z13, z8);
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

// The floor of a band, and the height of its lip above that. Both are zero in the throat.
vec2 pore_terrace(float number, int rings) {
    float left = 1.0 - number / float(rings);
    return left * vec2(PORE_SKIN, PORE_LIP);
}

// The height, and its rate of change with the radius. `nook` is 1 at the foot of a wall.
vec2 pore_profile(float radius, PoreBand band, int rings, out float nook) {
    float width = band.outer - band.inner, u = saturate((radius - band.inner) / width);
    vec2 terrace = pore_terrace(band.number, rings), above = pore_terrace(band.number - 1.0, rings);

    // The lip is (1 - u)³, with u bent along a hyperbola to round the crest.
    const float SPAN = sqrt(2.0) - 1.0;
    float bent = sqrt(u * u + 1.0), rest = 1.0 - (bent - 1.0) / SPAN;
    vec2 lip = rest * rest * vec2(rest, -3.0 * u / (bent * SPAN));

    float walled = min(band.number, 1.0);
    vec2 wall = walled * smooth_ramp(0.2, 1.0, u);
    nook = walled * (1.0 - wall.x) * (1.0 - lip.x);
    vec2 height = terrace.y * lip + (above.x + above.y - terrace.x) * wall;
    return vec2(terrace.x + height.x, height.y / width);
}

// What the profile becomes from too far to tell its rings apart.
vec2 pore_funnel(float radius, float rim) {
    return (PORE_SKIN + PORE_LIP) * smooth_ramp(0.1 * rim, rim, radius) -
           PORE_LIP * smooth_ramp(rim, 1.0, radius);
}

// Where a point lies in the flesh, each from 0 to 1.
struct Flesh {
    float raw;    // on the lips or within them
    float sunk;   // down the throat
    float nook;   // under a wall
    float furrow; // between pores
};

// The height with its gradient in local units. `blur` merges the rings into a funnel.
vec3 pore_relief(vec3 radius, float radii[6], int rings, float blur, out Flesh flesh) {
    float rim = radii[0], nook;
    vec2 profile = pore_profile(radius.x, pore_band(radius.x, radii, rings), rings, nook);
    profile = mix(profile, pore_funnel(radius.x, rim), blur);

    flesh.raw = 1.0 - smoothstep(0.8 * rim, mix(rim, 1.0, 0.6), radius.x);
    flesh.sunk = step(radius.x, rim) * (1.0 - profile.x / (PORE_SKIN + PORE_LIP));
    flesh.nook = mix(nook, 0.3 * (1.0 - smoothstep(0.6 * rim, rim, radius.x)), blur);
    flesh.furrow = smoothstep(0.82, 1.15, radius.x);
    return vec3(profile.x, profile.y * radius.yz);
}

// `flush` is the blood that shows through the skin.
vec3 flesh_color(vec3 colors[3], Flesh flesh, float flush) {
    vec3 color = mix(colors[0], colors[1], saturate(flush + 1.2 * flesh.sunk + 0.7 * flesh.furrow));
    color = mix(color, colors[2], saturate(0.8 * flesh.sunk + flesh.nook + 0.5 * flesh.furrow));
    return color * (1.0 - smoothstep(0.6, 0.97, flesh.sunk));
}

// Slopes too small to see scatter the gloss, and no highlight reaches the bottom of the throat.
float flesh_roughness(Flesh flesh, float wetness, float blur) {
    float wet = mix(0.28, 0.2 + 0.15 * blur, flesh.raw);
    return mix(0.9, wet, wetness * (1.0 - smoothstep(0.6, 0.95, flesh.sunk)));
}

Texel pores_texel(PoresTexture pores, Lookup at, sampler2D table, int role) {
    LatticeCell cell = LATTICE_CELL(pores, at, table);
    vec4 outer = lattice_motif(table, cell, 0), inner = lattice_motif(table, cell, 1);
    float radii[6] = {outer.x, outer.y, outer.z, outer.w, inner.x, inner.y};
    vec3 random = hash_vec3(ivec3(cell.grid.index, 4));
    float width = footprint_width(at, cell.extent), far = unresolved(1.5 * width);
    float blur = unresolved(3.0 * float(pores.rings) * width / radii[0]);

    float crease;
    Flesh flesh;
    vec2 pucker = pores.wrinkles * vec2(0.14, 0.05 * (1.0 - unresolved(12.0 * width / radii[0])));
    vec3 radius = pore_radius(cell.grid.local, inner.zw, random, pucker, crease);
    vec3 height = pore_relief(radius, radii, pores.rings, blur, flesh);
    height.yz *= cell.grid.jacobian;

    // The skin's lumps and veins run on from cell to cell.
    const int GRAIN = 5;
#if SURFACE_CELLS
    vec4 solid = noise_slope(float(GRAIN) * surface_cell.point);
    vec3 lumps = vec3(solid.x, float(GRAIN) * solid.yzw * surface_cell.axes);
#else
    vec3 lumps = surface_noise(at, GRAIN * pores.tiles, cell.extent, 0, 0.0);
#endif
    float shown = pores.wrinkles * (1.0 - unresolved(2.0 * float(GRAIN) * width));
    float vein = square(max(1.0 - 9.0 * abs(lumps.x), 0.0));
    height = slope_product(height, vec3(1.0, 0.0, 0.0) + 0.08 * shown * lumps);
    float flush = flesh.raw * mix(0.4, 0.8, random.x) + 14.0 * crease +
                  shown * (0.4 * vein - 0.9 * lumps.x);

    Texel texel = lattice_texel(cell.grid);
    texel.color.rgb = mix(flesh_color(pores.colors, flesh, flush),
                          0.37 * (pores.colors[0] + pores.colors[1]), far);
    texel.height = mix(height.x, PORE_SKIN, far);
    set_relief(texel, at, (1.0 - far) * height.yz, pores.depth, cell.extent);
    float open = (1.0 - flesh.sunk) * (1.0 - 0.6 * flesh.nook - 0.3 * flesh.furrow);
    texel.ao = mix(open, 0.73, far);
    texel.roughness = mix(flesh_roughness(flesh, pores.wetness, blur),
                          mix(0.9, 0.4, pores.wetness), far);
    return texel;
}
