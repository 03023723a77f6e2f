#include "mesh/lathe.h"

#include <stdlib.h>

vec2s turn_direction(float turns) {
    float quarters = roundf(4 * turns), angle = (4 * turns - quarters) * GLM_PI_2f;
    vec2s direction = {{cosf(angle), sinf(angle)}};
    for (int i = (int)quarters & 3; i > 0; i--)
        direction = (vec2s){{-direction.y, direction.x}};
    return direction;
}

Vertex lathe_vertex(const LathePoint *point, float u) {
    vec2s turn = turn_direction(u);
    vec3s out = v3(-turn.y, 0, -turn.x), east = v3(-turn.x, 0, turn.y);
    vec3s normal = v3_madd(v3(0, point->normal.y, 0), out, point->normal.x);
    // On the axis dpdu would vanish, and with it the tangent frame.
    float girth = maxf(2 * GLM_PIf * point->radius, 1e-3f * point->length);
    return vertex_at(v3_madd(v3(0, point->y, 0), out, point->radius), normal,
                     (vec2s){{u, point->v}}, v3_scale(east, girth),
                     v3_scale(v3_cross(normal, east), point->length));
}

void lathe(Mesh *mesh, LatheProfile *profile, int segments) {
    ARRAY_EACH (const LathePoint, point, *profile)
        for (int i = 0; i <= segments; i++)
            ARRAY_PUSH(mesh->vertices, lathe_vertex(point, (float)i / (float)segments));
    mesh_stitch_grid(mesh, segments, (int)profile->count - 1);
    free(profile->items);
    *profile = (LatheProfile){0};
}
