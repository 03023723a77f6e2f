#include "render/traced/shadow_ray.h"

typedef enum { LETS_ALL, LETS_SOME, LETS_NONE } Verdict;

static Verdict verdict_of(const World *world, const Path *path, const RayHit *hit) {
    const SurfaceKind *kind = &world->kinds.items[hit->instance];
    const Instance *instance = &world->scene->instances.items[hit->instance];
    if (kind->absent || instance->drawable->object->is_lamp ||
        (kind->unshadowed && path->to_lamp) ||
        (hit->instance == path->emitter && instance->analytic))
        return LETS_ALL;
    if (instance->traits.holdout)
        return path->to_lamp ? LETS_ALL : LETS_NONE;
    if (kind->opaque)
        return LETS_NONE;
    if (kind->focuses && !path->through_glass && !path->untinted)
        return LETS_NONE;
    // The tint of glass and jelly stands for the whole way through, so their far sides add none.
    bool whole_body = instance->traits.untinted && !instance->thin;
    bool skipped = (path->untinted && !instance->traits.cutout) || (whole_body && hit->back) ||
                   instance->traits.casting == CAST_NONE;
    return skipped ? LETS_ALL : LETS_SOME;
}

// Returns whether any light is left.
static bool dim(const World *world, Path *path, const Description *description) {
    // Where sampling the BSDF could have found the same light, both must agree on what passes.
    bool as_paths_do = !path->to_lamp && path_instance(world, path)->traits.medium.ior == 0;
    path->throughput *= as_paths_do
                            ? description->transmission * description_transparency(description)
                            : description->lamps;
    return rgb_largest(path->throughput) > 0;
}

static void walk(PathQueue *queue, Path *path) {
    const World *world = queue->world;
    while (scene_intersect_ray(world->scene, &path->ray, path->reach, &path->hit)) {
        Verdict verdict = verdict_of(world, path, &path->hit);
        const Description *table = world->kinds.items[path->hit.instance].table;
        if (verdict == LETS_NONE)
            return;
        if (verdict == LETS_SOME && !table) {
            ARRAY_PUSH(queue->waiting, *path);
            return;
        }
        Interaction at = interaction_at(path_instance(world, path), &path->ray, &path->hit);
        if (verdict == LETS_SOME &&
            !dim(world, path, table_entry(table, -v3_dot(at.normal, path->ray.direction))))
            return;
        path_pass(path, &at);
    }
    queue->radiances.items[path->result] += path->throughput;
}

void shadow_ray_trace(PathQueue *queue, Path *path) {
    const World *world = queue->world;
    if (!scene_occluded_ray(world->scene, &path->ray, path->reach, &path->hit))
        queue->radiances.items[path->result] += path->throughput;
    else if (verdict_of(world, path, &path->hit) != LETS_NONE)
        walk(queue, path);
}

void shadow_ray_resume(PathQueue *queue, Path *path, const Description *description) {
    Interaction at = interaction_at(path_instance(queue->world, path), &path->ray, &path->hit);
    if (!dim(queue->world, path, description))
        return;
    path_pass(path, &at);
    walk(queue, path);
}
