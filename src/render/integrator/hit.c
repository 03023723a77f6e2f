#include "render/integrator/hit.h"

// Directions are not normalised again, so distances stay those of the world.
INLINE Beam in_own_space(const Prop *prop, const Beam *beam) {
    return (Beam){vs_point(&prop->inverse, beam->origin),
                  vs_direction(&prop->inverse, beam->direction), beam->lanes};
}

static LaneSet cross_own(const Prop *prop, const Beam *own, Faces faces, Crossings *nearest) {
    return prop->exact ? solid_cross(&prop->body->solid, own, faces, nearest)
                       : triangle_tree_cross(&prop->stored->tree, own, faces, nearest);
}

LaneSet prop_cross(const Prop *prop, const Beam *beam, Faces faces, Crossings *nearest) {
    Beam own = in_own_space(prop, beam);
    return cross_own(prop, &own, faces, nearest);
}

void prop_cross_seen(const Prop *prop, const Beam *beam, LaneMask ids, Crossings *crossings) {
    Beam own = in_own_space(prop, beam);
    *crossings =
        (Crossings){.distance = lanes_of(FLT_MAX), .triangle = ids - (int32_t)prop->first_id};
    if (prop->exact && solid_cross(&prop->body->solid, &own, prop->faces, crossings) == beam->lanes)
        return;
    const Mesh *mesh = prop->body->mesh;
    triangles_cross_near(mesh, &own, crossings);
    // At a silhouette a ray can just miss the side that the rasterizer saw.
    vec3s eye = v3(beam->origin.x[0], beam->origin.y[0], beam->origin.z[0]);
    if (crossings->back &&
        (prop->faces == FACES_FRONT || (mesh->closed && !bounds_contain(prop->bounds, eye))))
        crossings->back = 0;
}

LaneMask rays_find_nearest(const Stage *stage, const Rays *rays, Crossings *nearest) {
    LaneMask props = ~(LaneMask){0};
    BvhWalk walk;
    bvh_start(&walk, &stage->tree, &rays->beam);
    int32_t leaf;
    for (LaneSet lanes; (lanes = bvh_next(&walk, nearest->distance, &leaf));) {
        uint32_t index = stage->tree.leaves.items[leaf].items[0];
        const Prop *prop = &stage->props.items[index];
        Beam own = in_own_space(prop, &rays->beam);
        own.lanes = lanes;
        LaneSet met = cross_own(prop, &own, prop->faces, nearest);
        props = masks_select(lanes_mask(met), (LaneMask){0} + (int32_t)index, props);
    }
    return props;
}

INLINE Vectors facing_rays(const Prop *prop, const Hits *hits, Vectors outward) {
    Vectors normal = vs_unit(vs_normal(&prop->inverse, outward));
    return hits->back ? vs_negated(normal) : normal;
}

void hits_locate(const Prop *prop, const Hits *hits, bool departing, Spots *spots) {
    const Crossings *at = &hits->crossings;
    if (prop->exact) {
        spots->position = vs_step(hits->rays.beam.origin, hits->rays.beam.direction, at->distance);
        Vectors own = vs_point(&prop->inverse, spots->position);
        spots->normal = spots->face =
            facing_rays(prop, hits, solid_normal(&prop->body->solid, own));
        return;
    }
    const size_t position = offsetof(Vertex, position), normal = offsetof(Vertex, normal);
    Corners corners = hits_corners(prop, hits);
    spots->position = vs_point(&prop->world, corners_blend(&corners, at, position, NULL));
    spots->normal = facing_rays(prop, hits, corners_blend(&corners, at, normal, NULL));
    if (!departing)
        return;
    Vectors first = corners_read(&corners, 0, position, NULL);
    Vectors face = vs_cross(vs_sub(corners_read(&corners, 1, position, NULL), first),
                            vs_sub(corners_read(&corners, 2, position, NULL), first));
    spots->face = facing_rays(prop, hits, face);
}
