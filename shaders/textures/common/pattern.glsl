// What the patterns share.
#include <textures/common/placement.glsl>
#include <textures/common/surface_cells.glsl>
#include <vitrine/color.glsl>
#include <vitrine/noise.glsl>

// The pixel's extent along each axis of a lattice with `cells` across the texture.
vec2 footprint_box(Lookup at, vec2 cells) {
    return sqrt(at.dx * at.dx + at.dy * at.dy) * cells;
}

// One width for the pixel on that lattice. On a sphere, u covers less ground toward the poles.
float footprint_width(Lookup at, vec2 cells) {
    if (at.spherical)
        cells.x *= sin(PI * at.uv.y);
    vec2 dx = at.dx * cells, dy = at.dy * cells;
    return sqrt(0.5 * (dot(dx, dx) + dot(dy, dy)));
}

// Gives a texel that has its height the rest of its relief. `slope` is the height's gradient and
// `depth` its scale, both in units of a lattice with `cells` across the texture. Where the lattice
// is shown stretched, a unit is the geometric mean of its sides.
void set_relief(inout Texel texel, Lookup at, vec2 slope, float depth, vec2 cells) {
    vec2 ground = vec2(at.spherical ? sin(PI * at.uv.y) : 1.0, 1.0);
    texel.relief = Relief(slope * cells * ground, depth * inversesqrt(cells.x * cells.y), vec2(0.0));
    texel.grey = vec4(texel.height, texel.relief.slope, 0.5);
    float aspect = placed_aspect > 0.0 ? placed_aspect : cells.x / cells.y;
    texel.normal = at.spherical ? normalize(vec3(-depth * slope, 1.0))
                                : normal_of_relief(texel.relief, aspect);
}

// A pattern that is nothing but a value, which its gradient follows as in set_relief().
Texel grey_texel(Lookup at, vec3 value, float depth, vec2 cells) {
    Texel texel = blank_texel();
    texel.color.rgb = value.xxx;
    texel.height = value.x;
    set_relief(texel, at, value.yz, depth, cells);
    return texel;
}

// The grey value of a pattern whose colour follows its height from `low` to `high`.
vec4 grey_between(vec3 low, vec3 high, Texel texel) {
    return luminance(low) * vec4(1.0, 0.0, 0.0, 1.0) + luminance(high - low) * texel.grey;
}

// smoothstep() and its derivative.
vec2 smooth_ramp(float from, float to, float x) {
    float scale = 1.0 / (to - from), t = saturate((x - from) * scale);
    return vec2(t * t * (3.0 - 2.0 * t), 6.0 * t * (1.0 - t) * scale);
}

// Rises from 0 to 1 as a pixel grows too wide to show features one unit apart.
float unresolved(float width) {
    return smoothstep(0.25, 0.75, width);
}

// Columns east, north and up at a longitude and latitude; u = 0.5 faces +Z.
mat3 sphere_frame(vec2 uv) {
    float longitude = TAU * (uv.x - 0.5), latitude = PI * (uv.y - 0.5);
    float s = sin(longitude), c = cos(longitude), rise = sin(latitude), ring = cos(latitude);
    return mat3(c, 0.0, -s, -rise * s, ring, -rise * c, ring * s, rise, ring * c);
}

// A lookup as a point in space, on a plane or a sphere, so that one pattern serves both.
struct PatternPoint {
    vec3 position;
    mat2x3 axes; // the directions of u and v
    vec2 extent; // units across the texture
};

PatternPoint sphere_point(Lookup at, float radius) {
    mat3 frame = sphere_frame(at.uv);
    return PatternPoint(radius * frame[2], mat2x3(frame), radius * vec2(TAU, PI));
}

// The plane or the sphere has an area of cells.x * cells.y.
PatternPoint pattern_point(Lookup at, vec2 cells) {
    if (at.spherical)
        return sphere_point(at, sqrt(cells.x * cells.y / (2.0 * TAU)));
    return PatternPoint(vec3(at.uv * cells, 0.0), mat2x3(1.0), cells);
}

// Tiling noise with `cells` across the texture, and its gradient on a lattice of this extent.
vec3 surface_noise(Lookup at, ivec2 cells, vec2 extent, int layer, float phase) {
    PatternPoint point = pattern_point(at, vec2(cells));
    vec3 p = point.position + vec3(0.37, 0.71, 0.53) * float(layer); // keeps layers' lattices apart
    vec3 scale = vec3(1.0, point.extent / extent);
    if (!at.spherical)
        return scale * tiling_noise_slope(p.xy, cells, layer, phase);
    vec4 noise = noise_slope(p, phase);
    return scale * vec3(noise.x, noise.yzw * point.axes);
}

// The product of two values, each followed by its gradient.
vec3 slope_product(vec3 a, vec3 b) {
    return vec3(a.x * b.x, a.x * b.yz + b.x * a.yz);
}

// smoothstep() of a value with its gradient.
vec3 slope_step(float from, float to, vec3 x) {
    vec2 ramp = smooth_ramp(from, to, x.x);
    return vec3(ramp.x, ramp.y * x.yz);
}

// Runs through three colours as t goes from 0 to 1.
vec3 palette(vec3 colors[3], float t) {
    return mix(mix(colors[0], colors[1], saturate(2.0 * t)), colors[2], saturate(2.0 * t - 1.0));
}

vec3 palette_mean(vec3 colors[3]) {
    return 0.25 * (colors[0] + colors[2]) + 0.5 * colors[1];
}

// The share of a pixel `width` wide that falls on a groove `groove` wide, when its middle is
// `away` from the groove's.
float groove_cover(float away, float groove, float width) {
    vec2 edges = clamp((0.5 * vec2(groove, -groove) - away) / max(width, 1e-6), -0.5, 0.5);
    return edges.x - edges.y;
}
