#include "render/traced/estimators.h"

#include "render/raster/raster.h"
#include "render/traced/shadow_ray.h"
#include "render/traced/transport.h"

// Without any light from around, a ground still shows where things touch it.
static const float FAINTEST_SKY = 1e-3f;

static Float4 glossy_albedo(const Lobes *lobes) {
    Float4 sum = {0};
    for (LobeKind kind = LOBE_SPECULAR; kind < LOBE_COUNT; kind++)
        sum += lobes->albedos[kind];
    return sum;
}

// The vertex with only the signal's lobes, whose albedos sum to 1.
INLINE void isolate_lobes(const PathVertex *whole, Signal signal, PathVertex *vertex) {
    static const Lobes white = {.albedos[LOBE_DIFFUSE] = {1, 1, 1}, .chances[LOBE_DIFFUSE] = 1};
    Lobes *lobes = &vertex->lobes;
    vertex->instance = whole->instance;
    vertex->at = whole->at;
    vertex->thickness = whole->thickness;
    vertex->frosted = whole->frosted;
    if (signal == SIGNAL_DIFFUSE) {
        // Bumps are put back after filtering, from the side that the light comes from.
        *lobes = white;
        lobes->normal = whole->at.normal;
        lobes->view = whole->lobes.view;
        return;
    }
    *lobes = whole->lobes;
    Float4 scale = 1 / f4_max(glossy_albedo(lobes), f4_splat(1e-20f));
    lobes->albedos[LOBE_DIFFUSE] = f4_splat(0);
    for (LobeKind kind = LOBE_SPECULAR; kind < LOBE_COUNT; kind++)
        lobes->albedos[kind] *= scale;
    lobes_weigh(lobes, FLT_MAX);
}

// ---- Lamps

// The shader gives the light of all lamps without shadows, in the material's own way. This tells
// each lamp's share in that, and rays then find what arrives of it (after Heitz et al., "Combining
// Analytic Direct Illumination and Stochastic Shadows", 2018).
typedef struct {
    LampView views[MAX_LAMPS];
    Float4 shares[MAX_LAMPS];
    Float4 soft; // the sum of the soft lamps' shares
} LampShares;

static bool is_soft(const Lamp *lamp) {
    return lamp->shadows && lamp->cap > 0;
}

static void share_among_lamps(const World *world, const PathVertex *vertex, LampShares *shares) {
    Float4 total = f4_splat(1e-30f);
    for (size_t i = 0; i < world->lamps.count; i++) {
        LampView view = shares->views[i] =
            lamp_seen_from(&world->lamps.items[i], vertex->at.position);
        Float4 share = f4_splat(1);
        if (world->lamps.count > 1) {
            // A stylised material may show light where the lobes have none.
            float facing = v3_dot(view.direction, vertex->lobes.normal);
            float stylised =
                vertex->instance->traits.backlit ? 0.05f : 1e-3f * maxf(facing + 0.1f, 0);
            share = view.color * (lobes_evaluate(&vertex->lobes, view.direction, 0) + stylised);
        }
        total += shares->shares[i] = share;
    }
    shares->soft = f4_splat(0);
    for (size_t i = 0; i < world->lamps.count; i++) {
        shares->shares[i] /= total;
        if (is_soft(&world->lamps.items[i]))
            shares->soft += shares->shares[i];
    }
}

// Moves a ray's start to another place in the pixel, along the surface's plane.
static vec3s spread_over_pixel(const Receiver *receiver, const View *view, vec2s place) {
    const Path *path = &receiver->path;
    const Interaction *at = &receiver->vertex.at;
    if (!receiver->fills_pixel)
        return at->lifted;
    float width = path->width + path->spread * path->hit.distance;
    vec3s step = v3_madd(v3_scale(view->right, (place.x - 0.5f) * width), view->up,
                         (0.5f - place.y) * width);
    float along = v3_dot(step, at->geometric_normal) /
                  minf(v3_dot(path->ray.direction, at->geometric_normal), -0.1f);
    step = v3_madd(step, path->ray.direction, -along);
    return v3_madd(v3_add(at->lifted, step), at->geometric_normal,
                   0.1f * width - v3_dot(step, at->geometric_normal));
}

static void trace_to_lamp(const Receiver *receiver, PathQueue *queue, uint32_t result, vec3s origin,
                          const LampView *view, vec3s direction, Float4 light) {
    const Interaction *at = &receiver->vertex.at;
    const MaterialTraits *traits = &receiver->vertex.instance->traits;
    bool behind = traits->backlit && v3_dot(view->direction, at->normal) < 0;
    Ray ray = behind ? (Ray){interaction_below(at), direction}
                     : (Ray){origin, folded_to(direction, at->normal)};
    Path shadow;
    shadow_ray_start(&shadow, &receiver->path, ray, view->distance, light);
    shadow.result = result;
    shadow.to_lamp = true;
    shadow.untinted = traits->untinted;
    shadow_ray_trace(queue, &shadow);
}

static void add_hard_lamps(const Receiver *receiver, const EstimatorSetup *setup, PathQueue *queue,
                           uint32_t result) {
    const World *world = setup->world;
    LampShares shares;
    share_among_lamps(world, &receiver->vertex, &shares);
    int rays = receiver->fills_pixel ? PIXEL_SAMPLES : 1;
    for (size_t i = 0; i < world->lamps.count; i++) {
        const Lamp *lamp = &world->lamps.items[i];
        Float4 light = receiver->hard_light * shares.shares[i] / (1 - shares.soft + 1e-12f);
        if (is_soft(lamp) || rgb_largest(light) < 1e-6f)
            continue;
        if (!lamp->shadows)
            queue->radiances.items[result] += light;
        for (int ray = 0; ray < rays && lamp->shadows; ray++) {
            vec3s origin =
                spread_over_pixel(receiver, setup->view, (vec2s){{SAMPLE_X[ray], SAMPLE_Y[ray]}});
            trace_to_lamp(receiver, queue, result, origin, &shares.views[i],
                          shares.views[i].direction, light / (float)rays);
        }
    }
}

static void sample_soft_lamps(const Receiver *receiver, const EstimatorSetup *setup,
                              PathQueue *queue, uint32_t result, Float4 u) {
    const World *world = setup->world;
    LampShares shares;
    share_among_lamps(world, &receiver->vertex, &shares);
    vec3s origin = spread_over_pixel(receiver, setup->view, second_pair(u));
    for (size_t i = 0; i < world->lamps.count; i++) {
        const Lamp *lamp = &world->lamps.items[i];
        Float4 light = shares.shares[i] / (shares.soft + 1e-20f);
        if (is_soft(lamp) && rgb_largest(light) > 1e-4f)
            trace_to_lamp(receiver, queue, result, origin, &shares.views[i],
                          lamp_direction(lamp, &shares.views[i], first_pair(u)), light);
    }
}

// ---- A holdout

static float holdout_alpha(const Description *description) {
    return description->specular[0];
}

static float holdout_contact(const Description *description) {
    return description->specular[1];
}

static float holdout_ambient(const Description *description) {
    return description->specular[2];
}

// What the pixel gains where the shadow is full.
static Float4 holdout_weight(const EstimatorSetup *setup, const ShadingPoint *point, float share) {
    const Background *background = setup->background;
    Float4 behind = f4_load(&background->plain);
    if (background->shaded || (background->lit && point->reflected))
        behind = environment_filtered(&setup->world->environment, point->ray.direction, 0.2f);
    float alpha = holdout_alpha(&point->description);
    Float4 throughput = point->throughput * share;
    float mean = (throughput[0] + throughput[1] + throughput[2]) / 3;
    return rgb_with(throughput * (point->description.diffuse - behind * alpha),
                    mean * behind[3] * alpha);
}

// Only what reaches it directly counts, so that it is clear wherever nothing is in the way.
static void sample_holdout(const Receiver *receiver, const World *world, PathQueue *queue,
                           Path *path, Float4 u, LightSample *sample) {
    PathVertex vertex;
    isolate_lobes(&receiver->vertex, SIGNAL_DIFFUSE, &vertex);
    path->through_glass = true;
    Path scattered = *path;
    vertex_scatter(world, &scattered, &vertex, LOBE_DIFFUSE, first_pair(u));
    LightConnection lights[2] = {{scattered.ray.direction, FLT_MAX, NO_INSTANCE,
                                  path_escaped_light(world, &scattered) + FAINTEST_SKY}};
    float ambient = holdout_ambient(&receiver->point->description);
    sample->unoccluded += ambient;
    queue->radiances.items[path->result] += ambient;
    Float4 numbers = {u[2], u[3], random_next(&path->random)[0], 0};
    int count = 1 + vertex_choose_light(world, &vertex, numbers, &lights[1]);
    for (int i = 0; i < count; i++) {
        float contact =
            lights[i].emitter == NO_INSTANCE ? holdout_contact(&receiver->point->description) : 1;
        sample->unoccluded += rgb_luminance(lights[i].light);
        queue->radiances.items[path->result] += lights[i].light * (1 - contact);
        lights[i].light *= contact;
        vertex_connect(queue, path, &vertex, &lights[i]);
    }
    ARRAY_EACH (const Lamp, lamp, world->lamps) {
        LampView view = lamp_seen_from(lamp, vertex.at.position);
        Float4 light = view.color * maxf(v3_dot(view.direction, vertex.at.normal), 0);
        sample->unoccluded += rgb_luminance(light);
        if (!lamp->shadows)
            queue->radiances.items[path->result] += light;
        else if (rgb_largest(light) > 0)
            trace_to_lamp(receiver, queue, path->result, vertex.at.lifted, &view,
                          lamp_direction(lamp, &view, second_pair(u)), light);
    }
}

// ---- The lobes

static bool is_relative(const EstimatorSetup *setup, const PathVertex *vertex) {
    return setup->relative_gloss && !vertex->frosted;
}

// The luminance that the glossy lobes would see with nothing in the way.
static float prefiltered_gloss(const World *world, const Lobes *lobes) {
    vec3s mirrored = mirrored_in(v3_scale(lobes->view, -1), lobes->normal);
    float sum = 0, total = 1e-20f;
    for (LobeKind kind = LOBE_SPECULAR; kind <= LOBE_TRANSLUCENT; kind++) {
        float albedo = rgb_luminance(lobes->albedos[kind]);
        if (albedo <= 0)
            continue;
        float alpha = kind == LOBE_SPECULAR    ? lobes->alpha
                      : kind == LOBE_CLEARCOAT ? lobes->clearcoat_alpha
                                               : 1;
        vec3s direction = kind == LOBE_TRANSLUCENT
                              ? v3_scale(lobes->normal, -1)
                              : glms_vec3_lerp(mirrored, lobes->normal, alpha * alpha);
        sum += albedo *
               rgb_luminance(environment_filtered(&world->environment, direction, sqrtf(alpha)));
        total += albedo;
    }
    return sum / total;
}

// The sharpest lobe that matters decides how far the signal may be filtered.
static float gloss_alpha(const PathVertex *vertex) {
    const Lobes *lobes = &vertex->lobes;
    float alpha = 1, least = 0.2f * rgb_largest(glossy_albedo(lobes));
    if (vertex->frosted || rgb_largest(lobes->albedos[LOBE_SPECULAR]) > least)
        alpha = lobes->alpha;
    if (rgb_largest(lobes->albedos[LOBE_CLEARCOAT]) > least)
        alpha = minf(alpha, lobes->clearcoat_alpha);
    return alpha;
}

void receiver_init(Receiver *receiver, const EstimatorSetup *setup, const ShadingPoint *point,
                   float share, bool fills_pixel) {
    const World *world = setup->world;
    receiver->point = point;
    receiver->fills_pixel = fills_pixel && !point->turned;
    Path *path = &receiver->path;
    *path = (Path){.ray = point->ray,
                   .hit = point->hit,
                   .throughput = {1, 1, 1},
                   .width = point->width,
                   .spread = point->spread,
                   .sees_backdrop = !point->reflected,
                   .media = point->media};
    PathVertex *vertex = &receiver->vertex;
    vertex->instance = path_instance(world, path);
    vertex->at = interaction_at(vertex->instance, &path->ray, &path->hit);
    vertex_describe(vertex, path, &point->description);
    Lobes *lobes = &vertex->lobes;
    Float4 *weights = receiver->weights, throughput = point->throughput * share;
    weights[SIGNAL_GLOSSY] = weights[SIGNAL_SHADOW] = receiver->hard_light = f4_splat(0);
    if (vertex->instance->traits.holdout) {
        weights[SIGNAL_DIFFUSE] = holdout_weight(setup, point, share);
        return;
    }
    // The camera's own rays have gone on where they stay sharp.
    vertex->frosted &= point->frosted;
    if (!vertex->frosted)
        lobes->albedos[LOBE_THROUGH] = f4_splat(0);
    if (point->mirrored)
        lobes->albedos[LOBE_SPECULAR] = f4_splat(0);
    lobes_weigh(lobes, FLT_MAX);
    weights[SIGNAL_DIFFUSE] = throughput * lobes->albedos[LOBE_DIFFUSE];
    Float4 gloss = throughput * glossy_albedo(lobes);
    if (rgb_largest(gloss) > 0) {
        if (is_relative(setup, vertex))
            gloss *= prefiltered_gloss(world, lobes) + gloss_floor(world);
        weights[SIGNAL_GLOSSY] = rgb_with(gloss, gloss_alpha(vertex));
    }
    Float4 lamps = rgb_with(throughput * point->description.lamps, 0);
    if (rgb_largest(lamps) > 1e-5f) {
        LampShares shares;
        share_among_lamps(world, vertex, &shares);
        weights[SIGNAL_SHADOW] = lamps * shares.soft;
        receiver->hard_light = lamps - weights[SIGNAL_SHADOW];
    }
}

// In a jar or under water, photons bring all of the lamps' light. As much of it as the lamps would
// have brought directly is shown in the material's own way, with its highlights and its bumps.
static Float4 caustic_light(const Receiver *receiver, const World *world, Float4 irradiance) {
    const Interaction *at = &receiver->vertex.at;
    Float4 open = f4_splat(1e-9f), share = {0};
    if (receiver->path.media.count) {
        ARRAY_EACH (const Lamp, lamp, world->lamps) {
            LampView view = lamp_seen_from(lamp, at->position);
            open += view.color * maxf(v3_dot(view.direction, at->normal), 0);
        }
        share = f4_min(irradiance / open, f4_splat(1));
    }
    return (receiver->hard_light + receiver->weights[SIGNAL_SHADOW]) * share +
           receiver->weights[SIGNAL_DIFFUSE] * (irradiance - open * share);
}

Float4 receiver_caustic(const Receiver *receiver, const World *world, PhotonMemo *memo) {
    const PathVertex *vertex = &receiver->vertex;
    if (!world->caustics.level_count || vertex->instance->traits.untinted)
        return f4_splat(0);
    return photon_map_irradiance(&world->caustics, receiver->path.hit.instance, vertex->at.position,
                                 vertex->at.normal, memo);
}

void receiver_add_exact(const Receiver *receiver, const EstimatorSetup *setup, PathQueue *queue,
                        uint32_t result, Float4 caustic) {
    if (rgb_largest(receiver->hard_light) > 1e-6f)
        add_hard_lamps(receiver, setup, queue, result);
    if (rgb_largest(caustic) > 0 && !receiver->vertex.instance->traits.holdout)
        queue->radiances.items[result] += caustic_light(receiver, setup->world, caustic);
}

INLINE vec3s lean_of(vec3s direction, vec3s normal) {
    float cosine = v3_dot(direction, normal);
    return v3_scale(v3_madd(direction, normal, -cosine), 1 / maxf(cosine, 0.2f));
}

static void sample_lobes(const Receiver *receiver, const World *world, PathQueue *queue, Path *path,
                         Float4 u, bool relative, LightSample *sample) {
    PathVertex vertex;
    isolate_lobes(&receiver->vertex, sample->signal, &vertex);
    Float4 choices = random_next(&path->random);
    LightConnection connection;
    if (vertex_choose_light(world, &vertex, (Float4){u[2], u[3], choices[0], 0}, &connection)) {
        path->result++;
        vertex_connect(queue, path, &vertex, &connection);
        path->result--;
        sample->leans[1] = lean_of(connection.direction, vertex.at.normal);
        sample->unoccluded +=
            connection.emitter == NO_INSTANCE ? rgb_luminance(connection.light) : 0;
    }
    // Through a pane the path never meets a second rough face, at which lamps would be sampled.
    if (vertex.frosted && sample->signal == SIGNAL_GLOSSY && world->lamps.count &&
        (vertex.instance->thin || vertex.instance->traits.medium.ior == 0)) {
        PathVertex pane = vertex;
        for (LobeKind kind = 0; kind < LOBE_THROUGH; kind++)
            pane.lobes.albedos[kind] = f4_splat(0);
        vertex_connect_lamp(queue, path, &pane, choices);
    }
    LobeKind lobe = lobes_choose(&vertex.lobes, choices[3] * 0.99999f);
    if (lobe == LOBE_COUNT || !vertex_scatter(world, path, &vertex, lobe, first_pair(u)))
        return;
    sample->leans[0] = lean_of(path->ray.direction, vertex.at.normal);
    if (relative)
        sample->unoccluded += rgb_luminance(path_escaped_light(world, path));
    transport_trace(queue, path);
}

void receiver_sample(const Receiver *receiver, const EstimatorSetup *setup, PathQueue *queue,
                     uint32_t result, Float4 u, uint32_t seed, LightSample *sample) {
    if (sample->signal == SIGNAL_SHADOW) {
        sample_soft_lamps(receiver, setup, queue, result, u);
        return;
    }
    Path path = receiver->path;
    path.result = result;
    path.random = path_streams(seed);
    if (receiver->vertex.instance->traits.holdout) {
        sample_holdout(receiver, setup->world, queue, &path, u, sample);
        return;
    }
    bool relative = sample->signal == SIGNAL_GLOSSY && is_relative(setup, &receiver->vertex);
    sample_lobes(receiver, setup->world, queue, &path, u, relative, sample);
    sample->unoccluded = relative ? sample->unoccluded + gloss_floor(setup->world) : 1;
}
