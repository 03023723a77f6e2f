#include "render/hit.h"

bool prop_cross(const Prop *prop, vec3s origin, vec3s direction, Faces faces, Crossing *nearest) {
    // The direction is not normalised again, so distances stay those of the world.
    origin = m4_point(&prop->inverse, origin);
    direction = m4_direction(&prop->inverse, direction);
    return prop->exact
               ? solid_cross(&prop->body->solid, origin, direction, faces, nearest)
               : triangle_tree_cross(&prop->stored->tree, origin, direction, faces, nearest);
}

void hit_cross_seen(const Prop *prop, uint32_t id, Hit *hit) {
    vec3s origin = m4_point(&prop->inverse, hit->ray.origin);
    vec3s direction = m4_direction(&prop->inverse, hit->ray.direction);
    Crossing *crossing = &hit->crossing;
    crossing->distance = FLT_MAX;
    if (prop->exact && solid_cross(&prop->body->solid, origin, direction, prop->faces, crossing))
        return;
    const Mesh *mesh = prop->body->mesh;
    triangle_cross_near(mesh, id - prop->first_id, origin, direction, crossing);
    // At a silhouette the ray can just miss the side that the rasterizer saw.
    if (prop->faces != FACES_BOTH)
        crossing->back = prop->faces == FACES_BACK;
    else if (crossing->back && mesh->closed)
        crossing->back = bounds_contain(prop->bounds, hit->ray.origin);
}

// An outline lies behind its object, but must not show through it.
static bool is_veiled(const Stage *stage, const Prop *prop, const Ray *ray) {
    return prop->body->role == BODY_OUTLINE && ray->veil != NO_PROP &&
           stage->props.items[ray->veil].body->object == prop->body->object;
}

void hit_find_nearest(const Stage *stage, Hit *hit) {
    const Ray *ray = &hit->ray;
    BvhWalk walk;
    bvh_start(&walk, &stage->tree, ray->origin, ray->direction);
    for (int32_t leaf; (leaf = bvh_next(&walk, hit->crossing.distance)) >= 0;) {
        uint32_t index = stage->tree.leaves.items[leaf].items[0];
        const Prop *prop = &stage->props.items[index];
        if (!is_veiled(stage, prop, ray) &&
            prop_cross(prop, ray->origin, ray->direction, prop->faces, &hit->crossing))
            hit->prop = index;
    }
}

static Spot solid_spot(const Prop *prop, const Hit *hit) {
    Spot spot = {.position = v3_step(hit->ray.origin, hit->ray.direction, hit->crossing.distance)};
    vec3s outward = solid_normal(&prop->body->solid, m4_point(&prop->inverse, spot.position));
    spot.normal = spot.face = v3_unit(m4_normal(&prop->inverse, outward));
    return spot;
}

static Spot triangle_spot(const Prop *prop, const Crossing *crossing) {
    const Mesh *mesh = prop->body->mesh;
    const uint32_t *corners = mesh->triangles.items[crossing->triangle].corners;
    vec3s first = mesh->vertices.items[corners[0]].position;
    vec3s face = v3_cross(v3_sub(mesh->vertices.items[corners[1]].position, first),
                          v3_sub(mesh->vertices.items[corners[2]].position, first));
    vec3s normal = crossing_blend(mesh, crossing, offsetof(Vertex, normal));
    return (Spot){
        m4_point(&prop->world, crossing_blend(mesh, crossing, offsetof(Vertex, position))),
        v3_unit(m4_normal(&prop->inverse, normal)), v3_unit(m4_normal(&prop->inverse, face))};
}

Spot hit_spot(const Prop *prop, const Hit *hit) {
    Spot spot = prop->exact ? solid_spot(prop, hit) : triangle_spot(prop, &hit->crossing);
    if (hit->crossing.back) {
        spot.normal = v3_scale(spot.normal, -1);
        spot.face = v3_scale(spot.face, -1);
    }
    return spot;
}

vec3s spot_departure(const Spot *spot, const Hit *hit, vec3s direction) {
    // Rounding grows with the coordinates and with the way that the ray has come.
    vec3s p = spot->position;
    float gap = 4e-6f * (fabsf(p.x) + fabsf(p.y) + fabsf(p.z) + hit->crossing.distance);
    return v3_step(p, spot->face, v3_dot(direction, spot->face) < 0 ? -gap : gap);
}
