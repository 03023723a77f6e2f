#include "render/traced/vertex.h"

#include "render/traced/shadow_ray.h"

// Textures are read this blurred, in radians, after a diffuse bounce.
static const float DIFFUSE_SPREAD = 0.05f;
// A thin sheet of a material that does not refract blurs as glass does.
static const float SHEET_IOR = 1.5f;

void vertex_describe(PathVertex *vertex, const Path *path, const Description *description) {
    const MaterialTraits *traits = &vertex->instance->traits;
    vec3s normal = description_normal(description);
    lobes_describe(&vertex->lobes, description,
                   v3_dot(normal, normal) > 0 ? normal : vertex->at.normal,
                   v3_scale(path->ray.direction, -1));
    vertex->thickness = description_thickness(description);
    vertex->frosted = traits->frosts && description_roughness(description) > CLEAR_ROUGHNESS;
    Float4 *albedos = vertex->lobes.albedos;
    if (is_seen_from_within(vertex->instance, path->hit.back)) {
        memset(albedos, 0, sizeof vertex->lobes.albedos);
        albedos[LOBE_THROUGH] = (Float4){1, 1, 1, 0};
    }
    // A stylised material may describe more light than it receives.
    if (traits->backlit) {
        Float4 room = 1 - albedos[LOBE_DIFFUSE] - albedos[LOBE_SPECULAR] - albedos[LOBE_CLEARCOAT] -
                      albedos[LOBE_THROUGH];
        albedos[LOBE_TRANSLUCENT] = f4_min(albedos[LOBE_TRANSLUCENT], f4_max(room, f4_splat(0)));
    }
}

// The share of the light samples that go to the environment rather than to the emitters.
static float environment_share(const World *world) {
    bool peaked = world->environment.varies && world->environment.peaked;
    return !peaked ? 0 : world->emitters.groups.count ? 0.5f : 1;
}

bool vertex_choose_light(const World *world, const PathVertex *vertex, Float4 u,
                         LightConnection *connection) {
    float share = environment_share(world), pdf;
    Float4 radiance;
    if (u[2] < share) {
        vec3s direction = environment_sample(&world->environment, first_pair(u));
        radiance = environment_coarse(&world->environment, direction);
        pdf = radiance[3] * share;
        if (!(pdf > 0))
            return false;
        radiance /= pdf;
        *connection = (LightConnection){direction, FLT_MAX, NO_INSTANCE, {0}};
    } else {
        EmitterSample sample;
        if (!world->emitters.groups.count ||
            !emitters_sample(&world->emitters, vertex->at.position, vertex->lobes.normal,
                             first_pair(u), &sample))
            return false;
        pdf = sample.pdf * (1 - share);
        radiance = sample.radiance / (1 - share);
        *connection =
            (LightConnection){sample.direction, sample.distance * 0.998f, sample.instance, {0}};
    }
    connection->light = radiance * lobes_evaluate(&vertex->lobes, connection->direction, pdf);
    return rgb_largest(connection->light) > 0;
}

INLINE Ray ray_outward(const PathVertex *vertex, vec3s direction) {
    return (Ray){vertex->at.lifted, folded_to(direction, vertex->at.geometric_normal)};
}

void vertex_connect(PathQueue *queue, const Path *path, const PathVertex *vertex,
                    const LightConnection *connection) {
    Path shadow;
    Float4 light = path->throughput * connection->light;
    shadow_ray_start(&shadow, path, ray_outward(vertex, connection->direction),
                     connection->distance,
                     path->depth ? path_limited(queue->world, path, light) : light);
    shadow.emitter = connection->emitter;
    shadow.through_glass = path->through_glass;
    shadow_ray_trace(queue, &shadow);
}

static Dielectric boundary_at(const World *world, const Path *path, const PathVertex *vertex) {
    const Instance *instance = vertex->instance;
    Dielectric boundary = {vertex->lobes.normal, vertex->lobes.view, 1 / SHEET_IOR,
                           vertex->frosted ? vertex->lobes.alpha : 0, true};
    if (instance->traits.medium.ior > 0) {
        MediaBoundary media =
            media_boundary(world->scene, &path->media, path->hit.instance, path->hit.back);
        float height = vertex->at.position.y;
        boundary.eta = medium_ior(media.before, height) / medium_ior(media.behind, height);
        boundary.thin = instance->thin;
    }
    return boundary;
}

// Chooses one lamp by the light that it brings, and returns that over its chance.
static const Lamp *choose_lamp(const World *world, const PathVertex *vertex, bool both_sides,
                               float u, LampView *chosen) {
    const Lamp *found = NULL;
    float total = 0, weight = 0;
    ARRAY_EACH (const Lamp, lamp, world->lamps) {
        LampView view = lamp_seen_from(lamp, vertex->at.position);
        float facing = v3_dot(view.direction, vertex->lobes.normal);
        float own =
            rgb_largest(view.color) * ((both_sides ? fabsf(facing) : facing) + lamp->spread);
        if (own <= 0)
            continue;
        total += own;
        float chance = own / total;
        if (u < chance) {
            u /= chance;
            found = lamp, weight = own, *chosen = view;
        } else {
            u = (u - chance) / (1 - chance);
        }
    }
    if (found)
        chosen->color *= total / weight;
    return found;
}

void vertex_connect_lamp(PathQueue *queue, const Path *path, const PathVertex *vertex, Float4 u) {
    const World *world = queue->world;
    const Lobes *lobes = &vertex->lobes;
    // After a diffuse bounce, photons stand for the light that crosses frosted glass.
    bool frosted = vertex->frosted && !path->diffused;
    LampView view = {0};
    const Lamp *lamp =
        choose_lamp(world, vertex, frosted || lobes->chances[LOBE_TRANSLUCENT] > 0, u[2], &view);
    if (!lamp)
        return;
    vec3s direction = lamp_direction(lamp, &view, first_pair(u));
    Float4 bsdf = lobes_evaluate(lobes, direction, 0);
    if (frosted) {
        Dielectric boundary = boundary_at(world, path, vertex);
        bsdf += lobes->albedos[LOBE_THROUGH] * dielectric_transmittance(&boundary, direction);
    }
    Float4 light = path_limited(world, path, path->throughput * view.color * bsdf * GLM_PIf);
    if (rgb_largest(light) <= 0)
        return;
    if (!lamp->shadows) {
        queue->radiances.items[path->result] += light;
        return;
    }
    bool behind = v3_dot(direction, lobes->normal) < 0;
    Path shadow;
    shadow_ray_start(&shadow, path,
                     behind ? (Ray){interaction_below(&vertex->at), direction}
                            : ray_outward(vertex, direction),
                     view.distance, light);
    shadow.to_lamp = true;
    shadow.untinted = vertex->instance->traits.untinted && !frosted;
    shadow_ray_trace(queue, &shadow);
}

INLINE void turn(Path *path, vec3s origin, vec3s direction, float spread) {
    path->width += path->spread * path->hit.distance;
    path->spread = maxf(path->spread, spread);
    path->ray = (Ray){origin, direction};
    path->travelled = 0;
    path->depth++;
}

bool path_cross_boundary(Path *path, const Interaction *at, const Dielectric *boundary, Float4 u) {
    vec3s direction;
    bool crossed = dielectric_sample(boundary, u, &direction);
    if (crossed && boundary->thin && boundary->alpha == 0) {
        path_pass(path, at);
        return true;
    }
    vec3s side = v3_scale(at->geometric_normal, crossed ? -1 : 1);
    turn(path, v3_madd(at->position, side, at->gap), folded_to(direction, side),
         minf(boundary->alpha / 2, DIFFUSE_SPREAD));
    path->pdf = 0;
    path->blur = maxf(path->blur, boundary->alpha / 2);
    path->sees_backdrop &= crossed;
    return crossed;
}

static void scatter_through(const World *world, Path *path, const PathVertex *vertex, vec2s u) {
    const Instance *instance = vertex->instance;
    bool refracts = instance->traits.medium.ior > 0;
    // Shadow rays go straight through a sheet, so only the camera's own view of one is blurred.
    if (!refracts && !(vertex->frosted && path->depth == 0)) {
        path_pass(path, &vertex->at);
        return;
    }
    Dielectric boundary = boundary_at(world, path, vertex);
    if (boundary.thin && path->depth > 0)
        boundary.alpha = 0;
    Float4 numbers = {u.x, u.y, refracts ? random_next(&path->random)[0] : 1, 0};
    if (!path_cross_boundary(path, &vertex->at, &boundary, numbers) || !refracts)
        return;
    media_cross(world->scene, &path->media, path->hit.instance, path->hit.back);
    if (instance->thin)
        path->throughput *= rgb_of(instance->traits.pane_tint);
}

bool vertex_scatter(const World *world, Path *path, const PathVertex *vertex, LobeKind kind,
                    vec2s u) {
    const Lobes *lobes = &vertex->lobes;
    if (kind == LOBE_THROUGH) {
        path->throughput *= lobes->albedos[kind] / lobes->chances[kind];
        scatter_through(world, path, vertex, u);
        return true;
    }
    BsdfSample sample = lobes_sample(lobes, kind, u);
    bool diffuse = kind == LOBE_DIFFUSE || kind == LOBE_TRANSLUCENT;
    Ray ray = ray_outward(vertex, sample.direction);
    if (kind == LOBE_TRANSLUCENT) {
        vec3s beyond = v3_madd(interaction_below(&vertex->at), path->ray.direction,
                               vertex->thickness * 1.001f);
        ray = (Ray){beyond,
                    vertex->thickness > 0
                        ? cosine_direction(path->ray.direction, u)
                        : folded_to(sample.direction, v3_scale(vertex->at.geometric_normal, -1))};
    }
    turn(path, ray.origin, ray.direction,
         diffuse ? DIFFUSE_SPREAD : minf(lobes->alpha / 2, DIFFUSE_SPREAD));
    path->throughput *= sample.weight;
    path->blur = diffuse ? 1 : kind == LOBE_SPECULAR ? lobes->alpha : lobes->clearcoat_alpha;
    path->pdf = sample.pdf;
    path->diffused |= diffuse;
    path->sees_backdrop = false;
    return rgb_largest(path->throughput) > 0;
}

Float4 path_escaped_light(const World *world, const Path *path) {
    const EnvironmentSampler *environment = &world->environment;
    if (path->sees_backdrop && world->plain_backdrop)
        return path->throughput * world->backdrop;
    Float4 radiance = environment_coarse(environment, path->ray.direction);
    if (!environment->varies)
        return path->throughput * radiance;
    float weight =
        path->pdf > 0 ? power_heuristic(path->pdf, radiance[3] * environment_share(world)) : 1;
    if (path->spread < DIFFUSE_SPREAD)
        radiance = environment_filtered(environment, path->ray.direction, 0);
    return path->throughput * radiance * weight;
}

float path_emission_weight(const World *world, const Path *path, Float4 emission, float cosine) {
    bool sampled = path->pdf > 0 && world->kinds.items[path->hit.instance].emits &&
                   !(path->hit.back && path_instance(world, path)->drawable->mesh->closed);
    if (!sampled)
        return 1;
    float pdf =
        emitters_pdf(&world->emitters, emission, path->travelled + path->hit.distance, cosine);
    return power_heuristic(path->pdf, pdf * (1 - environment_share(world)));
}
