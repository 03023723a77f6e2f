#include "render/traced/transport.h"

#include "render/traced/shadow_ray.h"

// A path that has met nothing but light so far is as noisy as it looks, and is not limited.
static void add_light(PathQueue *queue, const Path *path, Float4 light) {
    bool direct = path->depth <= 1 && (path->pdf > 0 || !path->diffused);
    if (path->kind == PATH_RADIANCE)
        queue->radiances.items[path->result] +=
            direct ? light : path_limited(queue->world, path, light);
}

// Beer and Lambert's law, and the glow along the way.
static void cross_medium(PathQueue *queue, Path *path, float distance) {
    const Medium *medium = media_along(queue->world->scene, &path->media, path->ray.origin.y);
    if (!medium)
        return;
    distance = distance < FLT_MAX ? distance : medium_escape_distance(medium);
    Float4 glow = {0};
    for (int i = 0; i < 3; i++) {
        float depth = medium->absorption.raw[i] * distance, kept = expf(-depth);
        glow[i] = path->throughput[i] * medium->glow.raw[i] * distance *
                  (depth > 0.01f ? (1 - kept) / depth : 1 - depth / 2);
        path->throughput[i] *= kept;
    }
    add_light(queue, path, glow);
}

static void cross_level(Path *path, const Instance *liquid, float distance) {
    bool rising = path->ray.direction.y > 0;
    float ior = liquid->traits.medium.ior;
    vec3s position = v3_madd(path->ray.origin, path->ray.direction, distance);
    vec3s normal = v3(0, rising ? -1 : 1, 0);
    Interaction at = {position, normal, normal, position, 4e-6f * (fabsf(position.y) + distance)};
    Dielectric level = {normal, v3_scale(path->ray.direction, -1), rising ? ior : 1 / ior, 0,
                        false};
    path->hit.distance = distance;
    path_cross_boundary(path, &at, &level, random_next(&path->random));
}

// Finds the next surface. False if the path has ended instead.
static bool advance(PathQueue *queue, Path *path) {
    const World *world = queue->world;
    while (path->depth <= world->bounces) {
        const Instance *medium =
            path->media.count ? media_current(world->scene, &path->media) : NULL;
        float level = medium_distance_to_level(medium, path->ray.origin, path->ray.direction);
        bool met = scene_intersect_ray(world->scene, &path->ray, level, &path->hit);
        if (medium)
            cross_medium(queue, path, met ? path->hit.distance : level);
        if (met)
            return true;
        if (!medium || level == FLT_MAX) {
            if (path->kind == PATH_RADIANCE)
                add_light(queue, path, path_escaped_light(world, path));
            return false;
        }
        cross_level(path, medium, level);
    }
    return false;
}

static float medium_scale(const World *world, const MediaStack *media, float height) {
    float ior = media->count ? medium_ior(media_current(world->scene, media), height) : 1;
    return 1 / (ior * ior);
}

// Light is denser in a medium by the square of its index, and thins again on its way to the camera.
// Other paths leave both out, so a photon's power does too.
static void store_photon(PathQueue *queue, const Path *path, const Interaction *at) {
    Float4 power = path->throughput * medium_scale(queue->world, &path->media, at->position.y);
    ARRAY_PUSH(queue->photons, (Photon){rgb_with(power, path->worth), at->position, at->normal,
                                        path->hit.instance});
}

// Whether it is as if the instance were not there.
static bool is_unseen(const World *world, const Path *path, const Instance *instance) {
    const SurfaceKind *kind = &world->kinds.items[path->hit.instance];
    if (kind->absent || path->kind != PATH_PHOTON)
        return kind->absent;
    return instance->drawable->object->is_lamp || (kind->unshadowed && kind->focuses) ||
           (path->target && (kind->unshadowed || instance->traits.holdout));
}

static bool is_false_boundary(const World *world, const Path *path, const Instance *instance) {
    return instance->traits.medium.ior > 0 && path->media.count &&
           media_boundary(world->scene, &path->media, path->hit.instance, path->hit.back).is_false;
}

static bool scatter_photon(const World *world, Path *path, PathVertex *vertex) {
    const SurfaceKind *kind = &world->kinds.items[path->hit.instance];
    Lobes *lobes = &vertex->lobes;
    for (LobeKind lobe = 0; lobe < LOBE_THROUGH; lobe++)
        if (lobe != LOBE_SPECULAR || !kind->focuses || vertex->instance->traits.medium.ior > 0)
            lobes->albedos[lobe] = f4_splat(0);
    lobes_weigh(lobes, FLT_MAX);
    Float4 u = random_next(&path->random);
    LobeKind lobe = lobes_choose(lobes, u[2]);
    return lobe < LOBE_COUNT && vertex_scatter(world, path, vertex, lobe, first_pair(u));
}

// The ground shows what lies beyond it, darkened as it is: it is the matt floor that would look so.
static void describe_holdout(const World *world, const Path *path, PathVertex *vertex) {
    const Interaction *at = &vertex->at;
    Float4 open = environment_filtered(&world->environment, at->normal, 1);
    ARRAY_EACH (const Lamp, lamp, world->lamps) {
        LampView view = lamp_seen_from(lamp, at->position);
        open += view.color * maxf(v3_dot(view.direction, at->normal), 0);
    }
    Float4 beyond = environment_coarse(&world->environment, path->ray.direction);
    vertex->lobes = (Lobes){.normal = at->normal, .view = v3_scale(path->ray.direction, -1)};
    vertex->lobes.albedos[LOBE_DIFFUSE] = rgb_with(beyond / (open + 1e-6f), 0);
    vertex->frosted = false;
}

static bool scatter_radiance(PathQueue *queue, Path *path, PathVertex *vertex) {
    const World *world = queue->world;
    Lobes *lobes = &vertex->lobes;
    if (path->diffused)
        lobes_regularize(lobes);
    // The first bounces are plain to see, so they survive longer.
    lobes_weigh(lobes,
                (path->diffused && path->depth > 1 ? 1.0f : 4.0f) * rgb_largest(path->throughput));
    Float4 u = random_next(&path->random);
    if (lobes->chances[LOBE_THROUGH] < 1 || vertex->frosted) {
        LightConnection connection;
        if (vertex_choose_light(world, vertex, u, &connection))
            vertex_connect(queue, path, vertex, &connection);
        if (world->lamps.count)
            vertex_connect_lamp(queue, path, vertex, u);
        u = random_next(&path->random);
    }
    if (world->caustics.level_count && lobes->chances[LOBE_DIFFUSE] > 0 &&
        !vertex->instance->traits.untinted)
        add_light(queue, path,
                  path->throughput * lobes->albedos[LOBE_DIFFUSE] *
                      photon_map_blurred(&world->caustics, path->hit.instance, vertex->at.position,
                                         vertex->at.normal));
    LobeKind lobe = lobes_choose(lobes, u[2]);
    return lobe < LOBE_COUNT && vertex_scatter(world, path, vertex, lobe, first_pair(u));
}

// In a medium the cache's paths, which start in the open, would not know it.
static bool end_in_cache(PathQueue *queue, const Path *path, const PathVertex *vertex) {
    const World *world = queue->world;
    Float4 radiance;
    if (!world->kinds.items[path->hit.instance].cached || path->kind != PATH_RADIANCE ||
        path->media.count ||
        !radiance_cache_lookup(
            &world->cache, path->hit.instance, vertex->at.position, vertex->at.normal,
            0.6f * path->blur * (path->travelled + path->hit.distance), &radiance))
        return false;
    add_light(queue, path, path->throughput * radiance);
    return true;
}

// Returns whether the path goes on.
static bool meet(PathQueue *queue, Path *path, PathVertex *vertex, const Description *description) {
    const World *world = queue->world;
    Float4 emission = rgb_with(description->emission, 0);
    if (path->kind == PATH_RADIANCE && rgb_largest(emission) > 0 && !path->reflected_only) {
        float cosine = -v3_dot(vertex->at.geometric_normal, path->ray.direction);
        add_light(queue, path,
                  path->throughput * emission *
                      path_emission_weight(world, path, emission, cosine));
    }
    // What a shiny surface shows depends too much on the viewer for the cache to hold it.
    if (path->reflected_only && description_roughness(description) < 0.55f &&
        rgb_largest(description->specular) > 2 * rgb_largest(description->diffuse) + 0.2f) {
        queue->radiances.items[path->result] = f4_splat(INFINITY);
        return false;
    }
    path->reflected_only = false;
    if (end_in_cache(queue, path, vertex))
        return false;
    if (vertex->instance->drawable->object->is_lamp) {
        path_pass(path, &vertex->at);
        return true;
    }
    vertex_describe(vertex, path, description);
    return path->kind == PATH_PHOTON ? scatter_photon(world, path, vertex)
                                     : scatter_radiance(queue, path, vertex);
}

// Stores the photon if this is a surface for it. Returns whether it may go on.
static bool photon_arrives(PathQueue *queue, Path *path, const PathVertex *vertex) {
    const SurfaceKind *kind = &queue->world->kinds.items[path->hit.instance];
    if (kind->focuses) {
        // Each object has photons of its own, and so must not take another's.
        bool own = !path->target || path->target == vertex->instance->drawable->object;
        path->target = NULL;
        return own;
    }
    if (!path->target && !vertex->instance->traits.untinted)
        store_photon(queue, path, &vertex->at);
    return !kind->opaque && !vertex->instance->traits.holdout;
}

// Returns whether the path goes on at once.
static bool arrive(PathQueue *queue, Path *path) {
    const World *world = queue->world;
    PathVertex vertex;
    vertex.instance = path_instance(world, path);
    vertex.at = interaction_at(vertex.instance, &path->ray, &path->hit);
    bool unseen = is_unseen(world, path, vertex.instance);
    if (unseen || is_false_boundary(world, path, vertex.instance)) {
        if (!unseen)
            media_cross(world->scene, &path->media, path->hit.instance, path->hit.back);
        path_pass(path, &vertex.at);
        return true;
    }
    if (path->kind == PATH_PHOTON && !photon_arrives(queue, path, &vertex))
        return false;
    if (vertex.instance->traits.holdout) {
        describe_holdout(world, path, &vertex);
        return scatter_radiance(queue, path, &vertex);
    }
    static const Description clear = {.emission = {0, 0, 0, 1}, .transmission = {1, 1, 1}};
    if (is_seen_from_within(vertex.instance, path->hit.back) && !vertex.instance->traits.frosts)
        return meet(queue, path, &vertex, &clear);
    const Description *table = world->kinds.items[path->hit.instance].table;
    if (!table) {
        if (!vertex.instance->traits.emissive && end_in_cache(queue, path, &vertex))
            return false;
        ARRAY_PUSH(queue->waiting, *path);
        return false;
    }
    return meet(queue, path, &vertex,
                table_entry(table, -v3_dot(vertex.at.normal, path->ray.direction)));
}

void transport_trace(PathQueue *queue, Path *path) {
    while (advance(queue, path) && arrive(queue, path))
        continue;
}

void transport_start_at_hit(PathQueue *queue, Path *path) {
    if (arrive(queue, path))
        transport_trace(queue, path);
}

void transport_resume(PathQueue *queue, Path *path, const Description *description) {
    if (path->kind == PATH_PROBE) {
        queue->probed[path->result] = *description;
    } else if (path->kind == PATH_SHADOW) {
        shadow_ray_resume(queue, path, description);
    } else {
        PathVertex vertex;
        vertex.instance = path_instance(queue->world, path);
        vertex.at = interaction_at(vertex.instance, &path->ray, &path->hit);
        if (meet(queue, path, &vertex, description))
            transport_trace(queue, path);
    }
}
