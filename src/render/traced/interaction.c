#include "render/traced/interaction.h"

#include "render/traced/warp.h"

typedef struct {
    const Vertex *corners[3];
    float weights[3];
} TrianglePoint;

INLINE TrianglePoint triangle_point(const Instance *instance, const RayHit *hit) {
    const Mesh *mesh = instance->drawable->mesh;
    const uint32_t *indices = mesh->triangles.items[hit->triangle].corners;
    const Vertex *all = mesh->vertices.items;
    return (TrianglePoint){{&all[indices[0]], &all[indices[1]], &all[indices[2]]},
                           {1 - hit->u - hit->v, hit->u, hit->v}};
}

INLINE vec3s point_position(const TrianglePoint *point) {
    vec3s first = point->corners[0]->position;
    return v3_madd(v3_madd(first, v3_sub(point->corners[1]->position, first), point->weights[1]),
                   v3_sub(point->corners[2]->position, first), point->weights[2]);
}

INLINE vec3s facing_ray(const Instance *instance, const RayHit *hit, vec3s outward) {
    vec3s normal = v3_normalize(m4_normal(&instance->inverse, outward));
    return hit->back ? v3_scale(normal, -1) : normal;
}

// A flat triangle lies below the curved surface that its normals stand for, where its neighbours
// would shade it. This finds the way up (Hanika, "Hacking the Shadow Terminator", 2021).
INLINE vec3s lift_to_curve(const TrianglePoint *point, vec3s position) {
    vec3s lift = v3(0, 0, 0);
    for (int i = 0; i < 3; i++) {
        const Vertex *corner = point->corners[i];
        float below = minf(v3_dot(v3_sub(position, corner->position), corner->normal), 0);
        lift = v3_madd(lift, corner->normal, -below * point->weights[i]);
    }
    return lift;
}

Interaction interaction_at(const Instance *instance, const Ray *ray, const RayHit *hit) {
    Interaction at;
    vec3s lift = v3(0, 0, 0);
    if (instance->analytic) {
        at.position = v3_madd(ray->origin, ray->direction, hit->distance);
        Vec3x4 outward = analytic_normal(&instance->drawable->analytic,
                                         v3x4_splat(m4_point(&instance->inverse, at.position)));
        at.normal = at.geometric_normal = facing_ray(instance, hit, v3x4_lane(outward, 0));
    } else {
        TrianglePoint point = triangle_point(instance, hit);
        vec3s position = point_position(&point), first = point.corners[0]->position;
        vec3s normal = v3(0, 0, 0);
        for (int i = 0; i < 3; i++)
            normal = v3_madd(normal, point.corners[i]->normal, point.weights[i]);
        at.position = m4_point(&instance->world, position);
        at.normal = facing_ray(instance, hit, normal);
        at.geometric_normal = facing_ray(instance, hit,
                                         v3_cross(v3_sub(point.corners[1]->position, first),
                                                  v3_sub(point.corners[2]->position, first)));
        // In a thin wall of glass the lift could cross the next surface.
        if (!hit->back && instance->traits.medium.ior == 0)
            lift = m4_direction(&instance->world, lift_to_curve(&point, position));
    }
    vec3s p = at.position;
    at.gap = 4e-6f * (fabsf(p.x) + fabsf(p.y) + fabsf(p.z) + hit->distance);
    at.lifted = v3_madd(v3_add(p, lift), at.geometric_normal, at.gap);
    return at;
}

static vec3s analytic_nearest(const AnalyticShape *analytic, vec3s point) {
    vec3s outward = v3x4_lane(analytic_normal(analytic, v3x4_splat(point)), 0);
    bool round = analytic->kind == ANALYTIC_SPHERE ||
                 (analytic->kind == ANALYTIC_CYLINDER && outward.y == 0);
    return round ? v3_madd(point, outward, analytic->half_size.x / v3_length(outward) - 1) : point;
}

void interaction_probe(const Instance *instance, RayHit *hit, float cosine, float turn, Ray *ray) {
    TrianglePoint point = triangle_point(instance, hit);
    hit->distance = 0;
    *ray = (Ray){m4_point(&instance->world, point_position(&point)), v3(0, 0, 0)};
    // The mesh of a round analytic shape lies a little within it.
    const AnalyticShape *analytic = &instance->drawable->analytic;
    if (instance->analytic)
        ray->origin =
            m4_point(&instance->world, analytic_nearest(analytic, point_position(&point)));
    Frame frame = frame_around(interaction_at(instance, ray, hit).normal);
    vec2s aside = glms_vec2_scale(circle_point(turn), sqrtf(1 - cosine * cosine));
    ray->direction = frame_to_world(&frame, v3(aside.x, aside.y, -cosine));
}
