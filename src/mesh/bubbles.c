#include "mesh/bubbles.h"

#include <stdlib.h>

#include "base/hash.h"
#include "mesh/lathe.h"

enum { SEGMENTS = 14, TRIES = 6 };

// The heights between which a bubble is clear of the wall.
typedef struct {
    float low, high;
} Span;

// From the lowest ceiling and the highest floor of the triangles that come within `radius` of the
// upright line. It errs towards a shorter span.
static Span clear_span(const Mesh *hollow, vec3s at, float radius) {
    Span span = {-FLT_MAX, FLT_MAX};
    ARRAY_EACH (const Triangle, triangle, hollow->triangles) {
        vec3s corners[3];
        Bounds box = bounds_empty();
        for (int i = 0; i < 3; i++) {
            corners[i] = v3_sub(hollow->vertices.items[triangle->corners[i]].position, at);
            box = bounds_with(box, corners[i]);
        }
        if (maxf(box.low.x, box.low.z) > radius || minf(box.high.x, box.high.z) < -radius)
            continue;
        vec3s normal =
            v3_normalize(v3_cross(v3_sub(corners[1], corners[0]), v3_sub(corners[2], corners[0])));
        // The bubble's centre must stay a radius behind the triangle's plane, or clear of its box.
        float room = v3_dot(normal, corners[0]) - radius;
        if (normal.y < -1e-3f)
            span.low = maxf(span.low, at.y + minf(room / normal.y, box.high.y + radius));
        else if (normal.y > 1e-3f)
            span.high = minf(span.high, at.y + maxf(room / normal.y, box.low.y - radius));
        else if (room < 0)
            return (Span){0};
    }
    return span.low > -FLT_MAX && span.high < FLT_MAX ? span : (Span){0};
}

static void add_bubble(Mesh *mesh, vec3s center, float radius) {
    size_t first = mesh->vertices.count;
    LatheProfile profile = {0};
    for (int i = SEGMENTS / 2; i >= 0; i--) {
        vec2s out = turn_direction((float)i / SEGMENTS - 0.25f);
        ARRAY_PUSH(profile,
                   (LathePoint){radius * out.x, radius * out.y, glms_vec2_negate(out), 0, 1});
    }
    lathe(mesh, &profile, SEGMENTS);
    for (Vertex *vertex = &mesh->vertices.items[first]; first++ < mesh->vertices.count; vertex++)
        vertex->position = vertex->rest = v3_add(vertex->position, center);
}

void bubbles_add(Mesh *mesh, const Bubbles *bubbles, vec3s up, float height, const Moment *moment) {
    float radius = bubbles->radius;
    Bounds own = bubbles->hollow->bounds;
    Mesh hollow = mesh_copy(bubbles->hollow);
    mesh_transform(&hollow, &bubbles->turn);
    for (int bubble = 0; bubble < bubbles->count; bubble++) {
        uint64_t key = HASH_VALUE(moment->seed, bubble);
        float size = radius * (0.5f + 0.7f * hash_unit(key++));
        double period = bubbles->period * (1.3 - 0.5 * size / radius);
        float risen = fmodf((float)moment_cycle(moment, period) + hash_unit(key++), 1);
        vec3s at = {0};
        Span span = {0};
        for (int attempt = 0; attempt < TRIES && span.high <= span.low; attempt++, key += 3) {
            vec3s share = v3(hash_unit(key), hash_unit(key + 1), hash_unit(key + 2));
            at = m4_point(&bubbles->turn, v3_add(own.low, v3_mul(bounds_size(own), share)));
            span = clear_span(&hollow, at, size);
        }
        span.high = minf(span.high, (height - size - at.x * up.x - at.z * up.z) / up.y);
        // It grows from nothing at the floor, and shrinks away below the surface.
        size *= minf(minf(8 * risen, 20 * (1 - risen)), minf((span.high - span.low) / size, 1));
        if (size > 0.02f * radius)
            add_bubble(mesh, v3(at.x, glm_lerp(span.low, span.high, risen), at.z), size);
    }
    mesh_free(&hollow);
}
