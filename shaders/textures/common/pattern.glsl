// What the patterns share.
#include <textures/common/placement.glsl>
#include <vitrine/color.glsl>
#include <vitrine/hash.glsl>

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

// The normal of a surface that rises by `slope` for each unit of a lattice with `cells` across the
// texture. Where the lattice is shown stretched, a unit is the geometric mean of its sides.
vec3 relief_normal(Lookup at, vec2 slope, vec2 cells) {
    if (placed_aspect > 0.0 && !at.spherical) {
        float stretch = sqrt(cells.x / (cells.y * placed_aspect));
        slope *= vec2(stretch, 1.0 / stretch);
    }
    return normalize(vec3(-slope, 1.0));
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

// The radius of the sphere that has the area of the lattice.
float sphere_radius(vec2 cells) {
    return sqrt(cells.x * cells.y / (2.0 * TAU));
}

// The lattice's units around that sphere and from pole to pole, or `cells` for a flat lookup.
vec2 lattice_extent(Lookup at, vec2 cells) {
    return at.spherical ? sphere_radius(cells) * vec2(TAU, PI) : cells;
}
