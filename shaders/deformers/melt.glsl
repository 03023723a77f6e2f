// Works in world units, upright, with the origin under the middle of the object. The profile that
// keeps the volume comes from melt_profile.c; what is added here averages out.
#include <deformers/point.glsl>
#include <vitrine/noise.glsl>

const int SLICES = 96;

uniform mat4 to_upright, from_upright;
uniform float progress;
uniform vec2 solid_size;     // the object's radius and height
uniform vec2 slices[SLICES]; // from 0 to `reach`: the new height, and the share of widening
uniform float reach, thickness;

uniform float ledge_top, ledge_drop, ledge_corner;
uniform vec2 ledge_center, ledge_axis, ledge_half_size;
uniform float overflow; // how far past the nearest edge the puddle would run on a floor

vec3 random(float cell, int layer) {
    return hash_vec3(ivec3(int(cell), layer, deformer.seed));
}

// A quadratic spline through the table, so that normals do not show its steps.
vec2 slice_at(float y) {
    float at = saturate(y / max(reach, 1e-20)) * float(SLICES - 1);
    int middle = clamp(int(at + 0.5), 1, SLICES - 2);
    float t = at - float(middle), inner = clamp(t, -0.5, 0.5);
    vec2 before = slices[middle - 1], here = slices[middle], after = slices[middle + 1];
    vec2 slice = here + 0.5 * (after - before) * t +
                 (after - 2.0 * here + before) * (0.125 + inner * (t - 0.5 * inner));
    return vec2(slice.x + max(y - reach, 0.0), slice.y);
}

float lobe(float angle, float count, float phase) {
    return sin(count * angle + TAU * phase) / sqrt(count);
}

// Whole harmonics, so that it closes and its mean is 0.
float lobes(float angle) {
    vec3 low = random(0.0, 0), high = random(1.0, 0);
    return 0.7 * lobe(angle, 2.0, low.x) + lobe(angle, 3.0, low.y) + lobe(angle, 5.0, low.z) +
           0.8 * lobe(angle, 7.0, high.x) + 0.5 * lobe(angle, 11.0, high.y);
}

// The height, from 0 to 1, of one of `count` runs of wax that creep down the side, each behind a
// heavier drop. `turn` is the share of the way round, and `y` the height in the solid object.
float runnel(float turn, float y, float count, int layer) {
    float cell = floor(turn * count), lane = TAU * solid_size.x / count;
    vec3 luck = random(mod(cell, count), layer);
    float width = lane * mix(0.2, 0.32, luck.x);
    float travel = saturate((progress - 0.25 * luck.y) * mix(0.9, 3.0, luck.z));
    float above = (y - solid_size.y * (1.0 - travel)) / width - 1.5;
    float wander = 0.12 * sin(0.35 * y / width + TAU * luck.y);
    float aside = (turn * count - cell - 0.5 - wander) * lane / width;
    float girth = 0.75 + 0.4 * exp(-0.15 * above * above);
    float inside = 1.0 - (aside * aside + 0.5 * square(min(above, 0.0))) / (girth * girth);
    return girth * smoothstep(0.0, 1.3, inside) * width / (0.25 * lane);
}

// Melts a point onto an endless floor at height 0.
vec3 slump(vec3 p) {
    vec2 slice = slice_at(p.y);
    float angle = atan(p.z, p.x + 1e-12), turn = angle / TAU + 0.5;
    float solid = smoothstep(0.45 * reach, reach + 1e-20, p.y) * saturate(6.0 * progress);

    float runs = max(runnel(turn, p.y, 11.0, 1), 0.0) + 0.7 * runnel(turn + 0.02, p.y, 17.0, 2);
    float widening = slice.y * (1.0 + 0.3 * deformer.unevenness * lobes(angle)) +
                     0.13 * deformer.drips * (runs - 0.3) * solid;
    vec2 spread = p.xz * (1.0 + widening);

    // Scaling heights, and not shifting them, keeps the slices in order and above the floor.
    float lumps = gradient_noise(1.3 * spread / solid_size.x + float(deformer.seed % 1000) + 0.5);
    float hollow = 0.5 - saturate(dot(p.xz, p.xz) / square(solid_size.x));
    float sag = 0.6 * deformer.unevenness * lumps + 0.25 * hollow * solid;
    return vec3(spread.x, slice.x * (1.0 - sag * progress), spread.y);
}

// Where a point is in relation to the ledge's outline.
struct Brink {
    vec2 outward;
    float beyond; // 0 on the ledge
    float along;  // a distance along the outline
};

Brink find_brink(vec2 p) {
    mat2 to_ledge = mat2(ledge_axis.x, -ledge_axis.y, ledge_axis.y, ledge_axis.x);
    vec2 local = to_ledge * (p - ledge_center), core = ledge_half_size - ledge_corner;
    vec2 nearest = clamp(local, -core, core), away = local - nearest;
    float gap = length(away);
    return Brink(away / max(gap, 1e-20) * to_ledge, max(gap - ledge_corner, 0.0),
                 nearest.x + nearest.y + ledge_corner * atan(abs(away.y), away.x + 1e-20));
}

// Fingers along an edge: how far in a point is, from 0 to 1, and the length of its finger.
vec2 finger(float along) {
    float at = along / (2.2 * thickness + 1e-20), cell = floor(at);
    vec3 luck = random(cell, 3);
    float width = mix(0.36, 0.5, luck.x);
    float aside = (at - cell - 0.5 - (0.5 - width) * (2.0 * luck.y - 1.0)) / width;
    return vec2(smoothstep(0.0, 1.0, 1.0 - aside * aside), mix(0.15, 1.0, luck.z * luck.z));
}

// Bends what lies beyond the ledge around its edge, down its side and out along the ground.
vec3 drape(vec3 p) {
    Brink brink = find_brink(p.xz);
    float limp = smoothstep(0.0, 0.2, progress) *
                 (1.0 - smoothstep(2.0 * thickness, 6.0 * thickness + 1e-20, p.y));
    float bend = 0.7 * thickness + 1e-20;
    float angle = min(brink.beyond / bend, limp * PI / 2.0), past = brink.beyond - angle * bend;

    // A finger stretches and thins behind its tip, which stays round.
    vec2 shape = finger(brink.along);
    float pulled = smoothstep(0.0, 0.4 * overflow + 1e-20, past);
    float dripping = deformer.drips * limp;
    float run = past * (1.0 - 0.8 * dripping) +
                3.0 * dripping * overflow * pulled * shape.y * smoothstep(0.0, 0.8, shape.x);
    float film = 0.3 + shape.x * (0.4 + 0.3 * square(pulled));
    float depth = p.y * mix(1.0, mix(0.7, film, sqrt(deformer.drips)),
                            limp * smoothstep(0.0, 2.5 * bend, brink.beyond));

    // Outward, and up.
    vec2 place = depth * vec2(sin(angle), cos(angle)) + run * vec2(cos(angle), -sin(angle));
    float landed = max(depth - ledge_drop - place.y, 0.0);
    place += landed * vec2(0.5, 1.0);
    vec2 flat_place = p.xz + brink.outward * (place.x - brink.beyond);
    return brink.beyond > 0.0 ? vec3(flat_place.x, place.y, flat_place.y) : p;
}

vec3 deform(SurfacePoint point) {
    vec3 p = slump((to_upright * vec4(point.position, 1.0)).xyz);
    p.y += 0.02 * thickness; // clear of the floor, so the two never fight for a pixel
    p = drape(p);
    p.y += ledge_top * smoothstep(0.0, 0.15, progress);
    return (from_upright * vec4(p, 1.0)).xyz;
}
