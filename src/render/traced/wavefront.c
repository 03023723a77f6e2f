#include "render/traced/wavefront.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "render/traced/transport.h"

enum { MOST_AT_ONCE = 1536, OPEN_PACKETS = 16 };

static void set_lane(Hits *hits, unsigned lane, const Path *path, size_t index) {
    PathPacket *paths = &hits->paths;
    v3x4_set_lane(&paths->rays.origin, lane, path->ray.origin);
    v3x4_set_lane(&paths->rays.direction, lane, path->ray.direction);
    paths->rays.lanes |= 1U << lane;
    paths->width[lane] = path->width;
    paths->spread[lane] = path->spread;
    paths->samples[lane] = (uint16_t)index;
    hits->intersections.distance[lane] = path->hit.distance;
    hits->intersections.triangle[lane] = (int32_t)path->hit.triangle;
    hits->intersections.barycentrics[0][lane] = path->hit.u;
    hits->intersections.barycentrics[1][lane] = path->hit.v;
}

// Hits on the same side of one instance share a packet.
static void pack_hits(void *data, size_t index) {
    Wavefront *wavefront = data;
    PathQueue *queue = &wavefront->queues[index];
    Tile *tile = &wavefront->tiles[index];
    size_t count = queue->waiting.count < MOST_AT_ONCE ? queue->waiting.count : MOST_AT_ONCE;
    queue->waiting.count -= count;
    wavefront->described[index].count = tile->descriptions.count = count;
    ARRAY_RESERVE(wavefront->described[index], count);
    ARRAY_RESERVE(tile->descriptions, count);
    size_t open[OPEN_PACKETS] = {0}; // 1 + the index of a packet that may have room
    for (size_t i = 0; i < count; i++) {
        const Path *path = &queue->waiting.items[queue->waiting.count + i];
        wavefront->described[index].items[i] = *path;
        size_t *known = &open[(2 * path->hit.instance + path->hit.back) % OPEN_PACKETS];
        const Hits *last = *known ? &tile->hits.items[*known - 1] : NULL;
        if (!last || last->instance != path->hit.instance || last->back != path->hit.back ||
            lane_count(last->paths.rays.lanes) == LANES) {
            ARRAY_PUSH(tile->hits, (Hits){.instance = path->hit.instance, .back = path->hit.back});
            *known = tile->hits.count;
        }
        Hits *hits = &tile->hits.items[*known - 1];
        set_lane(hits, lane_count(hits->paths.rays.lanes), path, i);
    }
}

static void resume_paths(void *data, size_t index) {
    Wavefront *wavefront = data;
    for (size_t i = 0; i < wavefront->described[index].count; i++)
        transport_resume(&wavefront->queues[index], &wavefront->described[index].items[i],
                         &wavefront->tiles[index].descriptions.items[i]);
}

static bool any_waits(const Wavefront *wavefront, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (wavefront->queues[i].waiting.count)
            return true;
    return false;
}

size_t wavefront_width(void) {
    size_t width = 6 * (size_t)parallel_threads();
    return width < MAX_BATCH_TILES ? width : MAX_BATCH_TILES;
}

bool wavefront_drain(Wavefront *wavefront, size_t count, Error *error) {
    while (any_waits(wavefront, count)) {
        parallel_for(count, pack_hits, wavefront);
        if (!shading_describe(wavefront->shading, wavefront->tiles, count, error))
            return false;
        parallel_for(count, resume_paths, wavefront);
    }
    return true;
}

void wavefront_free(Wavefront *wavefront) {
    for (size_t i = 0; i < MAX_BATCH_TILES; i++) {
        free(wavefront->queues[i].waiting.items);
        free(wavefront->queues[i].radiances.items);
        free(wavefront->queues[i].photons.items);
        free(wavefront->described[i].items);
        tile_free(&wavefront->tiles[i]);
    }
}
