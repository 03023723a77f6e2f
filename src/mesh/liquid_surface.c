#include "mesh/liquid_surface.h"

#include <stdlib.h>

enum { RIPPLES = 7, FEWEST_RINGS = 20, MOST_RINGS = 64, FEWEST_SPOKES = 64, MOST_SPOKES = 256 };

// How steeply a meniscus meets an upright wall.
static const float CONTACT_SLOPE = 0.9f;

typedef struct {
    const Shore *loop;
    size_t count;
    const SurfaceStyle *style;
    vec3s center;
    float meniscus_slope, ripples; // as far as the wall and the depth leave room for them
    float phases[RIPPLES];
} Pond;

typedef struct {
    float height;
    vec3s gradient;
} Relief;

static vec3s flattened(vec3s v, vec3s up) {
    return v3_madd(v, up, -v3_dot(v, up));
}

// The distance to the wall, and the way in which it grows.
static Relief distance_to_wall(const Pond *pond, vec3s point) {
    const Shore *nearest = pond->loop;
    float least = FLT_MAX, share = 0;
    for (const Shore *shore = pond->loop; shore < pond->loop + pond->count; shore++) {
        vec3s piece = v3_sub(shore->ends[1], shore->ends[0]),
              offset = v3_sub(point, shore->ends[0]);
        float along = clampf(v3_dot(offset, piece) / maxf(v3_dot(piece, piece), FLT_MIN), 0, 1);
        offset = v3_madd(offset, piece, -along);
        if (v3_dot(offset, offset) < least) {
            least = v3_dot(offset, offset);
            nearest = shore;
            share = along;
        }
    }
    vec3s normal = glms_vec3_lerp(nearest->normals[0], nearest->normals[1], share);
    return (Relief){maxf(sqrtf(least) - pond->style->margin, 0),
                    v3_scale(v3_normalize(flattened(normal, pond->style->up)), -1)};
}

// Rings that run in from the wall, crossed by ever shorter waves. Their steepness is about 1.
static Relief ripples_at(const Pond *pond, vec3s point) {
    Relief sum = {0};
    float k = 2 * GLM_PIf / pond->style->ripple_size;
    for (int i = 0; i < RIPPLES; i++) {
        vec3s away = v3_sub(point, pond->center);
        vec3s heading = v3(cosf(2.4f * (float)i), 0, sinf(2.4f * (float)i));
        float travelled = v3_dot(away, heading), weight = 0.25f;
        if (i == 0) {
            travelled = hypotf(v3_length(away), 1 / k);
            heading = v3_scale(away, 1 / travelled);
            weight = 0.8f;
        }
        float wavenumber = i ? k * (0.45f + 0.13f * (float)i) : k;
        float angle = wavenumber * travelled + pond->phases[i];
        sum.height += weight * sinf(angle) / wavenumber;
        sum.gradient = v3_madd(sum.gradient, heading, weight * cosf(angle));
    }
    return sum;
}

// Measured from the line of contact, where the ripples die away.
static Relief relief_at(const Pond *pond, vec3s point) {
    const SurfaceStyle *style = pond->style;
    Relief wall = distance_to_wall(pond, point), relief = {0};
    if (pond->meniscus_slope > 0) {
        float reach = style->meniscus / CONTACT_SLOPE, left = expf(-wall.height / reach);
        relief = (Relief){pond->meniscus_slope * reach * (left - 1),
                          v3_scale(wall.gradient, -pond->meniscus_slope * left)};
    }
    if (pond->ripples > 0) {
        Relief ripples = ripples_at(pond, point);
        float reach = style->ripple_size / 4, left = expf(-wall.height / reach);
        relief.height += pond->ripples * ripples.height * (1 - left);
        relief.gradient = v3_madd(relief.gradient, ripples.gradient, pond->ripples * (1 - left));
        relief.gradient =
            v3_madd(relief.gradient, wall.gradient, pond->ripples * ripples.height * left / reach);
    }
    return relief;
}

// Moves the centre to where all of the shore can be seen from, if there is such a place.
static vec3s lookout(const Pond *pond, float radius) {
    vec3s center = pond->center;
    for (int round = 0; round < 16; round++) {
        for (const Shore *shore = pond->loop; shore < pond->loop + pond->count; shore++) {
            vec3s outward = v3_normalize(flattened(shore->normals[0], pond->style->up));
            float behind = v3_dot(v3_sub(center, shore->ends[0]), outward) + 0.02f * radius;
            center = v3_madd(center, outward, -maxf(behind, 0));
        }
    }
    return center;
}

// Finds the centroid, and returns the area.
static float survey(Pond *pond) {
    vec3s origin = pond->loop->ends[0], moment = {0};
    float area = 0;
    for (const Shore *shore = pond->loop; shore < pond->loop + pond->count; shore++) {
        vec3s a = v3_sub(shore->ends[0], origin), b = v3_sub(shore->ends[1], origin);
        float part = v3_dot(v3_cross(a, b), pond->style->up) / 2;
        area += part;
        moment = v3_madd(moment, v3_add(a, b), part / 3);
    }
    pond->center = v3_madd(origin, moment, area > 0 ? 1 / area : 0);
    return area;
}

// The surface must not dip through a shallow wall or the floor.
static void limit_relief(Pond *pond) {
    const SurfaceStyle *style = pond->style;
    float steepness = FLT_MAX;
    for (const Shore *shore = pond->loop; shore < pond->loop + pond->count; shore++) {
        float downward = maxf(-v3_dot(shore->normals[0], style->up), 1e-3f);
        steepness = minf(steepness, sqrtf(maxf(1 - downward * downward, 0)) / downward);
    }
    if (style->meniscus > 0)
        pond->meniscus_slope =
            minf(0.6f * steepness, CONTACT_SLOPE * minf(0.4f * style->depth / style->meniscus, 1));
    pond->ripples = minf(style->ripples, minf(0.3f * steepness, style->depth / style->ripple_size));
    for (int i = 0; i < RIPPLES; i++) {
        double period = style->ripple_period * (i ? 1.7 - 0.13 * i : 1);
        pond->phases[i] =
            2 * GLM_PIf * (float)moment_cycle(style->moment, period) + 1.9f * (float)(i * i);
    }
}

// The relief stands along `up`, so the part of the mesh's volume that it adds is a sum of prisms.
static float volume_above(const Mesh *mesh, size_t first_triangle, vec3s origin, vec3s up) {
    float volume = 0;
    for (size_t i = first_triangle; i < mesh->triangles.count; i++) {
        vec3s corners[3];
        float height = 0;
        for (int k = 0; k < 3; k++) {
            corners[k] =
                v3_sub(mesh->vertices.items[mesh->triangles.items[i].corners[k]].position, origin);
            height += v3_dot(corners[k], up) / 3;
        }
        volume +=
            height *
            v3_dot(v3_cross(v3_sub(corners[1], corners[0]), v3_sub(corners[2], corners[0])), up) /
            2;
    }
    return volume;
}

// `inward` runs from 0 at the shore to 1 at the centre.
static void add_vertex(Mesh *mesh, const Pond *pond, vec3s shore, float inward) {
    vec3s up = pond->style->up;
    vec3s point = inward < 1 ? v3_madd(shore, v3_sub(pond->center, shore), inward) : pond->center;
    Relief relief = relief_at(pond, point);
    vec3s normal = v3_normalize(v3_sub(up, flattened(relief.gradient, up)));
    ARRAY_PUSH(mesh->vertices, vertex_at(v3_madd(point, up, inward > 0 ? relief.height : 0), normal,
                                         (vec2s){0}, v3(1, 0, 0), v3(0, 0, -1)));
}

// Rings from the shore to the centre, which crowd towards the shore for the meniscus.
SurfaceSize liquid_surface_add(Mesh *mesh, const Shore *loop, size_t count,
                               const SurfaceStyle *style) {
    Pond pond = {.loop = loop, .count = count, .style = style};
    float area = survey(&pond), radius = sqrtf(maxf(area, 0) / GLM_PIf);
    if (radius == 0)
        return (SurfaceSize){0};
    pond.center = lookout(&pond, radius);
    limit_relief(&pond);
    float waves = pond.ripples > 0 ? radius / style->ripple_size : 0;
    bool flat = waves == 0 && pond.meniscus_slope == 0;
    int rings = flat ? 1 : (int)clampf(20 * waves, FEWEST_RINGS, MOST_RINGS);
    float step =
        flat ? FLT_MAX : 2 * GLM_PIf * radius / clampf(48 * waves, FEWEST_SPOKES, MOST_SPOKES);
    ARRAY(vec3s) spokes = {0};
    for (const Shore *shore = loop; shore < loop + count; shore++) {
        vec3s piece = v3_sub(shore->ends[1], shore->ends[0]);
        int parts = 1 + (int)(v3_length(piece) / step);
        for (int i = 0; i < parts; i++)
            ARRAY_PUSH(spokes, v3_madd(shore->ends[0], piece, (float)i / (float)parts));
    }
    ARRAY_PUSH(spokes, loop->ends[0]);
    size_t first_triangle = mesh->triangles.count;
    for (int ring = 0; ring <= rings; ring++)
        ARRAY_EACH (const vec3s, spoke, spokes)
            add_vertex(mesh, &pond, *spoke, (float)(ring * ring) / (float)(rings * rings));
    mesh_stitch_grid(mesh, (int)spokes.count - 1, rings);
    free(spokes.items);
    return (SurfaceSize){area, volume_above(mesh, first_triangle, pond.center, style->up)};
}
