#include "deformers/melt_profile.h"

// Where the puddle spreads most, as a share of the reach. Slices below become its underside.
static const float BULGE = 0.22f;
// The share of its thickness that the puddle gains evenly, so that no two slices end up level.
static const float DOME = 0.25f;

static Bounds placed_bounds(const Mesh *meshes, size_t count, const mat4s *world) {
    Bounds bounds = bounds_empty();
    for (const Mesh *mesh = meshes; mesh < meshes + count; mesh++)
        ARRAY_EACH (const Vertex, vertex, mesh->vertices)
            bounds = bounds_with(bounds, m4_point(world, vertex->position));
    return bounds;
}

// Adds each triangle's area seen from above, negative where it faces down, to the slices by height.
static void add_flux(const Mesh *mesh, const mat4s *world, Bounds bounds, float *flux) {
    float scale = MELT_SLICES / maxf(bounds_size(bounds).y, FLT_MIN * MELT_SLICES);
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        vec3s p[3];
        for (int i = 0; i < 3; i++)
            p[i] = m4_point(world, mesh->vertices.items[triangle->corners[i]].position);
        float area = v3_cross(v3_sub(p[1], p[0]), v3_sub(p[2], p[0])).y / 2;
        float at =
            clampf(((p[0].y + p[1].y + p[2].y) / 3 - bounds.low.y) * scale, 0, MELT_SLICES - 1e-3f);
        flux[(int)at] += area * (floorf(at) + 1 - at);
        flux[(int)at + 1] += area * (at - floorf(at));
    }
}

// A cross-section's area is the net area that faces up above it. Counting from the top forgives
// the holes that models have underneath.
Sections melt_sections(const Mesh *meshes, size_t count, const mat4s *world) {
    Sections sections = {.bounds = placed_bounds(meshes, count, world)};
    float flux[MELT_SLICES + 1] = {0}, area = 0;
    for (size_t i = 0; i < count; i++)
        add_flux(&meshes[i], world, sections.bounds, flux);
    for (int i = MELT_SLICES - 1; i >= 0; i--) {
        area += flux[i + 1];
        sections.areas[i] = fabsf(area);
        sections.volume += fabsf(area) * bounds_size(sections.bounds).y / MELT_SLICES;
        sections.widest = maxf(sections.widest, fabsf(area));
    }
    return sections;
}

static float area_at(const Sections *sections, float y) {
    float at = clampf(y / bounds_size(sections->bounds).y * MELT_SLICES - 0.5f, 0, MELT_SLICES - 1);
    int below = (int)minf(at, MELT_SLICES - 2);
    return glm_lerp(sections->areas[below], sections->areas[below + 1], at - (float)below);
}

// The integral of smootherstep: 0 below 0, and a slope of 1 above 1.
static float ramp(float x) {
    float t = clampf(x, 0, 1);
    return t * t * t * t * (t * (t - 3) + 2.5f) + maxf(x - 1, 0);
}

// The state of the search for a profile. Positions are shares of the reach.
typedef struct {
    float areas[MELT_SLICES], bulges[MELT_SLICES];
    float front, band; // the middle of the zone between molten and solid, and half of its height
    float spread;      // the widening where the bulge is 1
} Search;

static float position(int slice) {
    return (float)slice / (MELT_SLICES - 1);
}

// The slice that ends up widest. It is a soft maximum, so that it cannot jump between frames.
static float find_rim(const Search *search, float *radius) {
    float radii[MELT_SLICES], sum = 0, total = 0;
    *radius = 1e-20f;
    for (int i = 0; i < MELT_SLICES; i++) {
        radii[i] = sqrtf(search->areas[i] / GLM_PIf) * (1 + search->spread * search->bulges[i]);
        *radius = maxf(*radius, radii[i]);
    }
    for (int i = 0; i < MELT_SLICES; i++) {
        float weight = powf(radii[i] / *radius, 60) + 1e-12f;
        sum += weight * position(i);
        total += weight;
    }
    return sum / total;
}

// The puddle gains most of its thickness at the rim, over just enough slices to make that round.
static void set_heights(const Search *search, MeltProfile *profile) {
    float rim = find_rim(search, &profile->radius);
    float overhang = profile->radius * search->spread / (1 + search->spread);
    float width = clampf(0.25f * sqrtf(profile->thickness / maxf(overhang, 1e-20f)), 0.03f, 4);
    float first = tanhf(-rim / width), last = tanhf((1 - rim) / width);
    for (int i = 0; i < MELT_SLICES; i++) {
        float y = position(i), rise = (tanhf((y - rim) / width) - first) / (last - first);
        float solid = 2 * search->band * ramp(0.5f + (y - search->front) / (2 * search->band));
        profile->slices[i].x =
            profile->thickness * glm_lerp(rise, y * (2 - y), DOME) + profile->reach * solid;
    }
}

// The new volume is a quadratic in the spread. This is the root at which it equals the old one.
static float solve_spread(const Search *search, const MeltProfile *profile) {
    double a = 0, b = 0, c = 0;
    for (int i = 0; i + 1 < MELT_SLICES; i++) {
        double area = (search->areas[i] + search->areas[i + 1]) / 2;
        double bulge = (search->bulges[i] + search->bulges[i + 1]) / 2;
        double depth = profile->slices[i + 1].x - profile->slices[i].x;
        a += area * depth * bulge * bulge;
        b += area * depth * bulge;
        c += area * (depth - profile->reach * position(1));
    }
    return a > 0 && c < 0 ? (float)fmin((sqrt(b * b - a * c) - b) / a, 50) : 0;
}

MeltProfile melt_profile(const Sections *sections, float progress, float thickness) {
    float height = bounds_size(sections->bounds).y, band = 0.8f * (1 - progress) + 1e-4f;
    float molten = 1.03f * progress * height; // in the end the top is well inside the puddle
    MeltProfile profile = {.reach = molten * (1 + band)};
    if (!(molten > 0 && thickness > 0))
        return (MeltProfile){0};
    // At first the wax only bulges; then it flows, and gets no thicker.
    profile.thickness = thickness * tanhf(0.8f * molten / thickness);

    Search search = {.front = 1 / (1 + band), .band = band / (1 + band), .spread = 1};
    for (int i = 0; i < MELT_SLICES; i++) {
        float x = (position(i) - BULGE) / (1 - BULGE);
        search.areas[i] = area_at(sections, position(i) * profile.reach);
        search.bulges[i] = powf(maxf(1 - x * x, 0), 3);
    }
    for (int round = 0; round < 6; round++) {
        set_heights(&search, &profile);
        search.spread = solve_spread(&search, &profile);
    }
    for (int i = 0; i < MELT_SLICES; i++)
        profile.slices[i].y = search.spread * search.bulges[i];
    return profile;
}
