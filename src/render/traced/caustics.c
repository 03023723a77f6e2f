#include "render/traced/caustics.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "render/traced/transport.h"

enum { PHOTONS = 1 << 20, MOST_PHOTONS = 1 << 26, CHUNK = 2048, FEWEST_IN_BEAM = 64 };

// A cell of the finest grid is this many times as wide as the photons lie apart when they set out.
static const float CELL_SPACINGS = 3;
// Photons from a lamp of no size land as evenly as they set out, so fewer give a smooth estimate.
// Half of that gain is left at this spread.
static const float HARD_LAMP_WORTH = 6, HARD_LAMP_SPREAD = 0.01f;

// The photons from one lamp at one object. They cross a window, which faces a directional lamp or
// is all of a cone around any other.
typedef struct {
    const Lamp *lamp;
    const Object *target;
    Frame frame; // z is the way that they go
    vec3s center;
    float distance; // of the centre from where they start
    vec2s focus;    // in the window: they are densest here, and thin out beyond `scale`
    float scale;
    vec2s first, range; // the window's sides, as arctangents about the focus
    float cap;          // for a cone
    float area;         // that they cover at the object, as if they were all as dense
    MediaStack media;
    uint32_t count;
} Beam;

typedef struct {
    const Beam *beam;
    uint32_t first;
} Chunk;

typedef struct {
    Wavefront *wavefront;
    Chunk chunks[MAX_BATCH_TILES];
} Batch;

static bool is_target(const World *world, size_t index) {
    return world->kinds.items[index].focuses && !world->kinds.items[index].unshadowed;
}

bool caustics_are_possible(const World *world) {
    bool lamp = false, target = false;
    ARRAY_EACH (const Lamp, each, world->lamps)
        lamp |= each->shadows;
    for (size_t i = 0; i < world->kinds.count; i++)
        target |= is_target(world, i);
    return lamp && target;
}

static void aim_directional(Beam *beam, Bounds box, Bounds subject, Bounds whole) {
    beam->frame = frame_around(beam->lamp->axis);
    Bounds window = bounds_empty();
    for (int corner = 0; corner < 8; corner++)
        window = bounds_with(
            window, frame_to_local(&beam->frame, v3_sub(bounds_corner(box, corner), beam->center)));
    vec3s focus = frame_to_local(&beam->frame, v3_sub(bounds_center(subject), beam->center));
    float margin = beam->lamp->spread * window.high.z;
    beam->scale = v3_length(bounds_size(subject));
    beam->distance = v3_length(bounds_size(whole));
    beam->area = 1;
    for (int axis = 0; axis < 2; axis++) {
        float low = window.low.raw[axis] - margin, high = window.high.raw[axis] + margin;
        float middle = beam->focus.raw[axis] = clampf(focus.raw[axis], low, high);
        beam->first.raw[axis] = atanf((low - middle) / beam->scale);
        beam->range.raw[axis] = atanf((high - middle) / beam->scale) - beam->first.raw[axis];
        beam->area *= beam->range.raw[axis] * beam->scale;
    }
}

static void aim_cone(Beam *beam, const RenderScene *scene, Bounds box) {
    const Lamp *lamp = beam->lamp;
    vec3s offset = v3_sub(beam->center, lamp->position);
    float radius = v3_length(bounds_size(box)) / 2, distance = v3_length(offset);
    float sine = radius / maxf(distance, 1e-20f) + lamp->spread;
    beam->frame = frame_around(distance > 0 ? v3_scale(offset, 1 / distance) : v3(0, -1, 0));
    beam->cap = sine < 1 ? sine * sine / (1 + sqrtf(1 - sine * sine)) : 2;
    if (lamp->kind == LIGHT_SPOT && 1 - lamp->edge < beam->cap) {
        beam->frame = frame_around(lamp->axis);
        beam->cap = 1 - lamp->edge;
    }
    // A lamp over a wide pool lights what is below it, not the pool's middle.
    vec3s nearest = glms_vec3_maxv(box.low, glms_vec3_minv(lamp->position, box.high));
    beam->distance =
        sine < 1 ? distance : maxf(v3_length(v3_sub(nearest, lamp->position)), 0.2f * radius);
    beam->area = 2 * GLM_PIf * beam->cap * beam->distance * beam->distance;
    beam->media = media_around(scene, lamp->position);
}

typedef ARRAY(Beam) Beams;

// An object's instances follow one another.
static void find_beams(const World *world, Beams *beams) {
    const RenderScene *scene = world->scene;
    Bounds box = bounds_empty();
    for (size_t i = 0; i < scene->instances.count; i++) {
        const Instance *instance = &scene->instances.items[i];
        box = is_target(world, i) ? bounds_union(box, instance->bounds) : box;
        bool last = i + 1 == scene->instances.count ||
                    instance[1].drawable->object != instance->drawable->object;
        if (!last || bounds_is_empty(box))
            continue;
        ARRAY_EACH (const Lamp, lamp, world->lamps) {
            Beam beam = {
                .lamp = lamp, .target = instance->drawable->object, .center = bounds_center(box)};
            if (lamp->kind == LIGHT_DIRECTIONAL)
                aim_directional(&beam, box, world->subject, world->whole);
            else
                aim_cone(&beam, scene, box);
            if (lamp->shadows && beam.area > 0 && rgb_largest(lamp->color) > 0)
                ARRAY_PUSH(*beams, beam);
        }
        box = bounds_empty();
    }
}

// A large object gets more photons than a small one, though they lie farther apart on it.
static float beam_weight(const Beam *beam) {
    const Lamp *lamp = beam->lamp;
    float fading = lamp->kind == LIGHT_DIRECTIONAL ? 1 : lamp_fading(lamp, beam->distance);
    return sqrtf(beam->area * rgb_largest(lamp->color) * fading);
}

// Returns how far apart the photons of a typical beam lie.
static float share_photons(Beams *beams, float photons) {
    float total = 0, log_spacing = 0;
    ARRAY_EACH (const Beam, beam, *beams)
        total += beam_weight(beam);
    ARRAY_EACH (Beam, beam, *beams) {
        beam->count = (uint32_t)maxf(photons * beam_weight(beam) / total, FEWEST_IN_BEAM);
        log_spacing += logf(beam->area / (float)beam->count) / 2 / (float)beams->count;
    }
    return expf(log_spacing);
}

static void launch_directional(const Beam *beam, Float4 u, Path *photon) {
    const Lamp *lamp = beam->lamp;
    vec3s point = v3(0, 0, 0);
    float area = beam->area;
    for (int axis = 0; axis < 2; axis++) {
        float offset = tanf(beam->first.raw[axis] + u[axis] * beam->range.raw[axis]);
        point.raw[axis] = beam->focus.raw[axis] + beam->scale * offset;
        area *= 1 + offset * offset;
    }
    vec3s direction = cone_direction(lamp->axis, lamp->cap, second_pair(u));
    point = v3_add(beam->center, frame_to_world(&beam->frame, point));
    photon->ray = (Ray){v3_madd(point, direction, -beam->distance), direction};
    photon->throughput = lamp->color * area;
}

// A soft lamp is as wide as it looks from the object.
static void launch_from_point(const World *world, const Beam *beam, Float4 u, Path *photon) {
    const Lamp *lamp = beam->lamp;
    vec3s outward = cone_direction(beam->frame.z, beam->cap, first_pair(u));
    vec3s direction = cone_direction(outward, lamp->cap, second_pair(u));
    vec3s point = v3_madd(lamp->position, outward, beam->distance);
    photon->ray = (Ray){v3_madd(point, direction, -beam->distance), direction};
    float ior = medium_ior(media_current(world->scene, &beam->media), lamp->position.y);
    photon->throughput = lamp->color * (beam->area * lamp_beam(lamp, outward) *
                                        lamp_fading(lamp, beam->distance) * ior * ior);
}

INLINE float radical_inverse(uint32_t index, uint32_t base) {
    uint32_t reversed = 0, scale = 1;
    for (int digit = 0; digit < 12; digit++, index /= base, scale *= base)
        reversed = reversed * base + index % base;
    return (float)reversed / (float)scale;
}

static void send_chunk(void *data, size_t index) {
    Batch *batch = data;
    PathQueue *queue = &batch->wavefront->queues[index];
    Chunk chunk = batch->chunks[index];
    const Beam *beam = chunk.beam;
    float spacing = sqrtf(beam->area / (float)beam->count);
    for (uint32_t i = chunk.first; i < chunk.first + CHUNK && i < beam->count; i++) {
        Path photon = {.kind = PATH_PHOTON,
                       .width = spacing,
                       .target = beam->target,
                       .worth =
                           1 + (HARD_LAMP_WORTH - 1) / (1 + beam->lamp->spread / HARD_LAMP_SPREAD),
                       .random = path_streams(i),
                       .media = beam->media};
        // A lattice: row by row across the window, so that neighbours follow one another. A
        // second lattice over the lamp's disc would beat against it.
        Float4 u = {((float)i + 0.5f) / (float)beam->count,
                    (float)(i * 2654435769U >> 8) * 0x1p-24f, radical_inverse(i, 2),
                    radical_inverse(i, 3)};
        if (beam->lamp->kind == LIGHT_DIRECTIONAL)
            launch_directional(beam, u, &photon);
        else
            launch_from_point(queue->world, beam, u, &photon);
        photon.throughput /= (float)beam->count;
        if (rgb_largest(photon.throughput) > 0)
            transport_trace(queue, &photon);
    }
}

static bool send_batch(Batch *batch, size_t count, PhotonGrid *grid, Error *error) {
    parallel_for(count, send_chunk, batch);
    bool ok = wavefront_drain(batch->wavefront, count, error);
    for (size_t i = 0; i < count; i++) {
        PathQueue *queue = &batch->wavefront->queues[i];
        ARRAY_EACH (const Photon, photon, queue->photons)
            photon_grid_add(grid, photon);
        queue->photons.count = 0;
    }
    return ok;
}

bool caustics_trace(World *world, Wavefront *wavefront, float quality, Error *error) {
    Beams beams = {0};
    find_beams(world, &beams);
    // Half of any further photons go to sharpness, and half to smoothness.
    float spacing = share_photons(&beams, minf(PHOTONS * quality, (float)MOST_PHOTONS));
    PhotonGrid grid = {.cell_size = CELL_SPACINGS * spacing * powf(maxf(quality, 1), 0.25f)};
    Batch batch = {.wavefront = wavefront};
    size_t count = 0;
    bool ok = true;
    ARRAY_EACH (const Beam, beam, beams) {
        for (uint32_t first = 0; ok && first < beam->count; first += CHUNK) {
            batch.chunks[count++] = (Chunk){beam, first};
            if (count == wavefront_width()) {
                ok = send_batch(&batch, count, &grid, error);
                count = 0;
            }
        }
    }
    ok = ok && send_batch(&batch, count, &grid, error);
    photon_map_build(&world->caustics, &grid);
    free(beams.items);
    return ok;
}
