#include "render/traced/tracer.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/parallel.h"
#include "base/stats.h"
#include "render/traced/cache_fill.h"
#include "render/traced/caustics.h"
#include "render/traced/denoise.h"
#include "render/traced/gather.h"
#include "render/traced/survey.h"

// The filter is as wide as a share of the picture, so a small picture needs more paths in each
// pixel than one of this height, and a large one fewer, within these limits.
static const float NOMINAL_HEIGHT = 720, LEAST_EFFORT = 0.5f, MOST_EFFORT = 8;
// At a quality of 1, in times white.
static const float FIREFLY_LIMIT = 12;

typedef struct {
    LightTransport transport;
    World world;
    Survey survey;
    uint64_t caustics_revision, cache_revision;
    Wavefront wavefront;
    LightBuffer buffer;
    Gather gathers[MAX_BATCH_TILES];

    const ViewRequest *request;
    GatherSetup setup;
    const Tile *tiles;
} Tracer;

// Of all that decides where light goes.
static uint64_t light_revision(const ViewRequest *request) {
    const Preset *preset = request->preset;
    uint64_t revision = HASH_VALUE(HASH_VALUE(0, preset->lighting_quality), preset->bounces);
    ARRAY_EACH (const Light, light, request->lighting->lamps) {
        Lamp lamp = lamp_of(light);
        const float numbers[] = {(float)lamp.kind, lamp.shadows, lamp.edge, lamp.core, lamp.cap};
        const vec3s vectors[] = {lamp.position, lamp.axis, lamp.attenuation};
        revision = HASH_VALUE(HASH_VALUE(HASH_VALUE(revision, numbers), vectors), lamp.color);
    }
    ARRAY_EACH (const Instance, instance, request->scene->instances) {
        uint64_t material = block_revision(instance->drawable->material, &preset->moment);
        revision = HASH_VALUE(HASH_VALUE(revision, instance->revision), material);
    }
    return revision | 1;
}

static bool update_caustics(Tracer *tracer, Error *error) {
    World *world = &tracer->world;
    uint64_t revision = caustics_are_possible(world) ? light_revision(tracer->request) : 0;
    if (revision == tracer->caustics_revision)
        return true;
    tracer->caustics_revision = 0;
    photon_map_free(&world->caustics);
    const char *outer = stats_switch("photons");
    bool ok = !revision || caustics_trace(world, &tracer->wavefront,
                                          tracer->request->preset->lighting_quality, error);
    stats_switch(outer);
    tracer->caustics_revision = ok ? revision : 0;
    return ok;
}

// Without the denoiser every path is followed to its end, so that more of them converge.
static bool update_cache(Tracer *tracer, Error *error) {
    World *world = &tracer->world;
    const Preset *preset = tracer->request->preset;
    uint64_t revision =
        light_revision(tracer->request) ^ block_revision(&preset->environment, &preset->moment);
    revision = HASH_VALUE(revision, world->firefly_limit);
    // What screens show is in no parameter.
    ARRAY_EACH (const EmitterGroup, group, world->emitters.groups)
        revision = HASH_VALUE(revision, group->emissions);
    if (!preset->denoise || revision == tracer->cache_revision)
        return true;
    const char *outer = stats_switch("light cache");
    bool ok = cache_fill(world, &tracer->wavefront,
                         preset->lighting_quality * tracer->request->light_share, error);
    stats_switch(outer);
    tracer->cache_revision = ok ? revision : 0;
    return ok;
}

static bool begin_view(LightTransport *transport, const ViewRequest *request, Shading *shading,
                       Error *error) {
    Tracer *tracer = (Tracer *)transport;
    const Preset *preset = request->preset;
    World *world = &tracer->world;
    float gain = exp2f(preset->exposure);
    tracer->request = request;
    tracer->wavefront.shading = shading;
    transport->margin = preset->denoise ? denoise_reach(request->view.height) : 0;
    world->scene = request->scene;
    world->bounces = preset->bounces;
    world->firefly_limit = FIREFLY_LIMIT * maxf(preset->lighting_quality, 1) / gain;
    world->plain_backdrop = !request->background.shaded && preset->backdrop != BACKDROP_TRANSPARENT;
    world->backdrop = rgb_with(f4_load(&request->background.plain), 0);
    world->lamps.count = 0;
    ARRAY_EACH (const Light, light, request->lighting->lamps)
        ARRAY_PUSH(world->lamps, lamp_of(light));
    float shrink = NOMINAL_HEIGHT / (float)preset->size[1];
    tracer->setup = (GatherSetup){
        .estimators = {world, &request->view, &request->background,
                       preset->denoise && world->environment.varies},
        .buffer = &tracer->buffer,
        .effort = preset->lighting_quality *
                  clampf(shrink * sqrtf(shrink), LEAST_EFFORT, MOST_EFFORT) * request->light_share /
                  ceilf((float)request->samples / PIXEL_SAMPLES),
        .gain = gain,
        .seed = (uint32_t)preset->seed + request->light_seed * 0x10000U};
    return survey_world(&tracer->survey, world, &tracer->wavefront, error) &&
           update_caustics(tracer, error) && update_cache(tracer, error);
}

static void begin_band(LightTransport *transport, const PixelSampling *sampling) {
    Tracer *tracer = (Tracer *)transport;
    tracer->setup.sampling = sampling;
    tracer->setup.seed++;
    light_buffer_reset(&tracer->buffer, sampling->film.width, sampling->film.height);
}

static void start_tile(void *data, size_t i) {
    Tracer *tracer = data;
    gather_start(&tracer->gathers[i], &tracer->setup, &tracer->tiles[i],
                 &tracer->wavefront.queues[i]);
}

static void refine_tile(void *data, size_t i) {
    Tracer *tracer = data;
    gather_refine(&tracer->gathers[i], &tracer->setup, &tracer->tiles[i],
                  &tracer->wavefront.queues[i]);
}

static void finish_tile(void *data, size_t i) {
    Tracer *tracer = data;
    gather_finish(&tracer->gathers[i], &tracer->setup, &tracer->tiles[i],
                  &tracer->wavefront.queues[i]);
}

// A tile of glass needs many times the usual memory. Kept, every place in the batch would come to
// hold that much.
static void release_large_gathers(Tracer *tracer, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (tracer->gathers[i].receivers.capacity <= PIXEL_SAMPLES * TILE_SIZE * TILE_SIZE)
            continue;
        gather_free(&tracer->gathers[i]);
        tracer->gathers[i] = (Gather){0};
    }
}

static bool light_tiles(LightTransport *transport, const Tile *tiles, size_t count, Error *error) {
    Tracer *tracer = (Tracer *)transport;
    const char *outer = stats_switch("paths");
    tracer->tiles = tiles;
    parallel_for(count, start_tile, tracer);
    bool ok = wavefront_drain(&tracer->wavefront, count, error);
    if (ok)
        parallel_for(count, refine_tile, tracer);
    if ((ok = ok && wavefront_drain(&tracer->wavefront, count, error))) {
        for (Gather *gather = tracer->gathers; gather < tracer->gathers + count; gather++) {
            gather->first_extra = light_buffer_extend(&tracer->buffer, gather->extra_layers);
            tracer->buffer.flags |= gather->flags;
        }
        parallel_for(count, finish_tile, tracer);
        release_large_gathers(tracer, count);
    }
    stats_switch(outer);
    return ok;
}

static void finish_band(LightTransport *transport) {
    Tracer *tracer = (Tracer *)transport;
    const char *outer = stats_switch("denoise");
    if (tracer->request->preset->denoise)
        denoise(&tracer->buffer, tracer->request->view.height);
    light_buffer_compose(&tracer->buffer, &tracer->setup.sampling->film);
    stats_switch(outer);
}

LightTransport *tracer_create(void) {
    Tracer *tracer = mem_alloc(1, sizeof *tracer);
    tracer->transport = (LightTransport){begin_view, begin_band, light_tiles, finish_band, 0};
    for (size_t i = 0; i < MAX_BATCH_TILES; i++)
        tracer->wavefront.queues[i].world = &tracer->world;
    ggx_prepare();
    return &tracer->transport;
}

void tracer_destroy(LightTransport *transport) {
    Tracer *tracer = (Tracer *)transport;
    if (!tracer)
        return;
    World *world = &tracer->world;
    for (size_t i = 0; i < MAX_BATCH_TILES; i++)
        gather_free(&tracer->gathers[i]);
    light_buffer_free(&tracer->buffer);
    wavefront_free(&tracer->wavefront);
    survey_free(&tracer->survey);
    cache_clear(&world->cache);
    photon_map_free(&world->caustics);
    environment_sampler_free(&world->environment);
    free(world->emitters.groups.items);
    free(world->lamps.items);
    free(world->kinds.items);
    free(tracer);
}

void tracer_find_suns(LightTransport *transport, Lighting *lighting) {
    EnvironmentSampler *environment = &((Tracer *)transport)->world.environment;
    environment_sampler_update(environment, lighting->preset, lighting->environment);
    for (int i = 0; environment->varies && i < environment->sun_count; i++)
        ARRAY_PUSH(lighting->lamps, environment->suns[i]);
}
