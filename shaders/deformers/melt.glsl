// Works in world units, upright, with the origin under the middle of the object. The profile that
// keeps the volume comes from melt_profile.c; what is added here averages out.
#include <deformers/point.glsl>
#include <vitrine/hash.glsl>

const int SLICES = 96;

uniform mat4 to_upright, from_upright;
uniform float progress;
uniform vec2 solid_size;     // the object's radius and height
uniform vec2 slices[SLICES]; // from 0 to `reach`: the new height, and the share of widening
uniform float reach, thickness;
uniform float boxiness; // 1 for a shape that fills its box, 0 for one as round as a cylinder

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

// An odd function, so that what one side gains the other loses.
float lumps(vec2 p) {
    vec3 heading = TAU * (random(2.0, 0).x + vec3(0.0, 0.15, 0.36));
    vec3 waves = sin((p.x * cos(heading) + p.y * sin(heading)) * vec3(1.7, 2.9, 4.3));
    return dot(waves, vec3(1.0, 0.7, 0.4));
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

// Draws a box's corners in; at 1 its square has become a disc of the same area.
vec3 rounded(vec3 position, float amount) {
    vec2 from_center = position.xz - shape_center.xz;
    vec2 unit = clamp(2.0 * from_center / max(shape_size.xz, 1e-20), -1.0, 1.0);
    float area = mix(1.0, PI / 4.0, amount);
    from_center *= sqrt((1.0 - 0.5 * amount * unit.yx * unit.yx) / area);
    return vec3(shape_center.x + from_center.x, position.y, shape_center.z + from_center.y);
}

// The share by which the part that still stands widens: runs of wax below a softened shoulder.
float sweat(float angle, float y) {
    float turn = angle / TAU + 0.5, depth = 1.0 - y / solid_size.y;
    float runs = length(vec2(runnel(turn, y, 9.0, 1), 0.8 * runnel(turn + 0.02, y, 14.0, 2)));
    float shoulder = 1.0 - smoothstep(-0.1, 0.1, depth);
    return 0.14 * deformer.drips * (runs - 0.3) * smoothstep(0.0, 0.2, depth) - 0.2 * shoulder;
}

// Melts a point of the object onto an endless floor at height 0.
vec3 slump(vec3 position) {
    vec3 p = (to_upright * vec4(position, 1.0)).xyz;
    vec2 slice = slice_at(p.y);
    float softness = 0.98 * boxiness * smoothstep(0.0, 0.6, slice.y + 0.5 * progress);
    p.xz = (to_upright * vec4(rounded(position, softness), 1.0)).xz;

    float angle = atan(p.z, p.x + 1e-12);
    float solid = smoothstep(0.45 * reach, reach + 1e-20, p.y) * saturate(6.0 * progress);
    vec2 spread = p.xz * (1.0 + slice.y * (1.0 + 0.3 * deformer.unevenness * lobes(angle)) +
                          solid * sweat(angle, p.y));

    // Scaling heights, and not shifting them, keeps the slices in order and above the floor.
    float hollow = 0.7 - smoothstep(0.0, 1.0, length(p.xz) / solid_size.x);
    float sag = 0.1 * deformer.unevenness * lumps(spread / solid_size.x) +
                0.3 * hollow * solid * (1.0 - progress);
    return vec3(spread.x, slice.x * (1.0 - sag * progress), spread.y);
}

// Where a point is in relation to the ledge's edge.
struct Brink {
    vec2 outward;
    float beyond; // 0 on the ledge
    float along;  // a distance along the edge
};

Brink find_brink(vec2 p) {
    mat2 to_ledge = mat2(ledge_axis.x, -ledge_axis.y, ledge_axis.y, ledge_axis.x);
    vec2 local = to_ledge * (p - ledge_center), core = ledge_half_size - ledge_corner;
    vec2 nearest = clamp(local, -core, core), away = local - nearest;
    float gap = length(away);
    return Brink(away / max(gap, 1e-20) * to_ledge, max(gap - ledge_corner, 0.0),
                 nearest.x + nearest.y + ledge_corner * atan(abs(away.y), away.x + 1e-20));
}

// Fingers along an edge: how far inside one a point is, from 0 to 1, and that finger's length.
vec2 finger(float along) {
    float at = along / (2.3 * thickness + 1e-20);
    at += 0.2 * sin(1.3 * at);
    vec3 luck = random(floor(at), 3);
    return vec2(square(sin(PI * at)), luck.z * luck.z);
}

// Where wax that would lie `beyond` the edge, at this height, hangs instead: outward, and up.
vec2 hang(Brink brink, float height) {
    float bend = 0.9 * thickness + 1e-20;
    float angle = min(brink.beyond / bend, PI / 2.0), past = brink.beyond - angle * bend;

    // A finger stretches and thins behind its tip, which stays a round drop.
    vec2 shape = finger(brink.along);
    float pulled = smoothstep(0.0, 0.55 * overflow + 1e-20, past);
    float lead = 1.8 * shape.y * smoothstep(0.0, 0.6, shape.x) + 0.3 * shape.x;
    float run = past + deformer.drips * (overflow * pulled * lead - 0.7 * past);
    float ridge = sqrt(deformer.drips) * shape.x * (0.3 + 0.4 * shape.y) * pulled;
    float depth = height * mix(1.0, 0.45 + ridge, smoothstep(-bend, 3.0 * bend, brink.beyond) *
                                                      smoothstep(0.0, bend, brink.beyond));
    vec2 place = depth * vec2(sin(angle), cos(angle)) - vec2(0.0, run);

    // What reaches the ground curves outward along it.
    float below = 0.7 * depth - ledge_drop - place.y, fillet = max(bend - abs(below), 0.0);
    return place + vec2(0.6, 1.0) * (max(below, 0.0) + fillet * fillet / (4.0 * bend));
}

// Bends the puddle over the ledge's edge. What is still solid juts out, and only sags.
vec3 drape(vec3 p) {
    Brink brink = find_brink(p.xz);
    float height = min(p.y, 1.1 * thickness);
    float limp = smoothstep(0.0, 0.2, progress) *
                 (1.0 - smoothstep(1.5, 5.0, p.y / (thickness + 1e-20)));
    vec2 shift = (hang(brink, height) - vec2(brink.beyond, height)) * limp;
    return brink.beyond > 0.0 ? p + vec3(brink.outward * shift.x, shift.y).xzy : p;
}

vec3 deform(SurfacePoint point) {
    vec3 p = slump(point.position);
    p.y += 0.02 * thickness; // clear of the floor, so the two never fight for a pixel
    p = drape(p);
    p.y += ledge_top * smoothstep(0.0, 0.15, progress);
    return (from_upright * vec4(p, 1.0)).xyz;
}
