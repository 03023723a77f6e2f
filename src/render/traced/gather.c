#include "render/traced/gather.h"

#include <stdlib.h>

enum {
    TILE_PIXELS = TILE_SIZE * TILE_SIZE,
    MOST_LAYERS = 8, // in a pixel
    // Noise is judged over this many pixels along the Hilbert curve, which make a square, and
    // apart for up to this many surfaces in them.
    POOL_PIXELS = 64,
    POOL_KEYS = 8,
    NO_RECEIVER = -1,
};

// Samples for each unit of a sample's standard deviation, in the square root of light. Taking as
// many as the deviation, and not as its square, leaves the least error for the time.
static const float SAMPLES_PER_DEVIATION = 32;
// Where the deviation nears this, a few rare paths make it, and more samples help little.
static const float WORST_DEVIATION = 0.6f;

typedef struct {
    Float4 sum;
    float squares; // of the luminance
    float unoccluded;
    uint32_t count;
    float pooled_mean, pooled_variance; // of one sample, over the pixels around it
} Estimate;

struct GatherLayer {
    LayerGuide guide;
    uint16_t pixel, rank; // in the tile, and along its Hilbert curve
    bool on_edge;         // the filter will find few neighbours for it
    uint32_t first_receiver, receivers;
    Float4 weights[SIGNAL_COUNT];
    Estimate estimates[SIGNAL_COUNT];
    vec3s lean, detail;
};

// Neighbours along the curve are neighbours in the tile, so any run of a low-discrepancy sequence
// that is dealt out along it covers a compact patch evenly.
static uint16_t hilbert_rank(unsigned pixel) {
    unsigned x = pixel % TILE_SIZE, y = pixel / TILE_SIZE, rank = 0;
    for (unsigned half = TILE_SIZE / 2; half; half /= 2) {
        unsigned right = !!(x & half), down = !!(y & half);
        rank += half * half * ((3 * right) ^ down);
        if (!down) {
            unsigned flip = right ? TILE_SIZE - 1 : 0, swapped = x ^ flip;
            x = y ^ flip;
            y = swapped;
        }
    }
    return (uint16_t)rank;
}

static uint16_t ranks[TILE_PIXELS];

__attribute__((constructor)) static void rank_pixels(void) {
    for (unsigned pixel = 0; pixel < TILE_PIXELS; pixel++)
        ranks[pixel] = hilbert_rank(pixel);
}

static unsigned pixel_of(const Tile *tile, const ShadingPoint *point) {
    return tile->samples.items[point->sample].pixel;
}

static size_t band_pixel(const GatherSetup *setup, const Tile *tile, unsigned pixel) {
    return sampling_pixel(setup->sampling, tile->x + (int)(pixel % TILE_SIZE),
                          tile->y + (int)(pixel / TILE_SIZE));
}

static void sort_points(Gather *gather, const Tile *tile) {
    uint32_t starts[TILE_PIXELS + 1] = {0};
    ARRAY_EACH (const ShadingPoint, point, tile->points)
        starts[ranks[pixel_of(tile, point)] + 1]++;
    for (int rank = 0; rank < TILE_PIXELS; rank++)
        starts[rank + 1] += starts[rank];
    ARRAY_RESERVE(gather->order, tile->points.count);
    gather->order.count = tile->points.count;
    for (uint32_t i = 0; i < tile->points.count; i++)
        gather->order.items[starts[ranks[pixel_of(tile, &tile->points.items[i])]]++] = i;
}

// ---- Layers

static LayerGuide guide_of(const Receiver *receiver) {
    const ShadingPoint *point = receiver->point;
    const PathVertex *vertex = &receiver->vertex;
    unsigned flags = vertex->instance->traits.holdout ? LAYER_HOLDOUT | 1 << SIGNAL_DIFFUSE
                     : vertex->instance->traits.bumpy ? LAYER_BUMPY
                                                      : 0;
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++)
        flags |= (unsigned)(rgb_largest(receiver->weights[signal]) > 0) << signal;
    uint32_t way = 2U * point->reflected + point->turned;
    return (LayerGuide){vertex->at.position, 4 * point->hit.instance + way, vertex->at.normal, 0,
                        flags & 31};
}

// One surface may hide another that faces the same way, as the steps of a stair do.
static bool lie_apart(const LayerGuide *a, const LayerGuide *b, float pixel_width) {
    vec3s between = v3_sub(a->position, b->position);
    return fabsf(v3_dot(between, v3_add(a->normal, b->normal))) > 4 * pixel_width;
}

// The pixel's layers are the last ones. Returns NULL if the receiver needs one of its own.
static GatherLayer *find_layer(Gather *gather, const LayerGuide *guide, unsigned pixel,
                               float pixel_width) {
    GatherLayer *best = NULL;
    float likeness = -FLT_MAX;
    int count = 0;
    for (size_t i = gather->layers.count; i-- > 0 && gather->layers.items[i].pixel == pixel;
         count++) {
        GatherLayer *layer = &gather->layers.items[i];
        float own = v3_dot(layer->guide.normal, guide->normal) -
                    (layer->guide.key != guide->key ? 2.0f : 0) -
                    (lie_apart(&layer->guide, guide, pixel_width) ? 1.0f : 0);
        if (own > likeness && layer->guide.flags == guide->flags)
            best = layer, likeness = own;
    }
    return likeness > 0.9f || count >= MOST_LAYERS ? best : NULL;
}

static void add_to_layer(Gather *gather, const Receiver *receiver, unsigned pixel) {
    LayerGuide guide = guide_of(receiver);
    const ShadingPoint *point = receiver->point;
    GatherLayer *layer =
        find_layer(gather, &guide, pixel, point->width + point->spread * point->hit.distance);
    if (!layer) {
        size_t count = gather->layers.count;
        gather->extra_layers += count && gather->layers.items[count - 1].pixel == pixel;
        ARRAY_PUSH(gather->layers, (GatherLayer){.guide = guide,
                                                 .pixel = (uint16_t)pixel,
                                                 .rank = ranks[pixel],
                                                 .first_receiver = (uint32_t)NO_RECEIVER});
        layer = &gather->layers.items[count];
        gather->flags |= guide.flags;
    }
    ARRAY_PUSH(gather->next_receiver, layer->first_receiver);
    layer->first_receiver = (uint32_t)(receiver - gather->receivers.items);
    layer->receivers++;
    layer->on_edge |= !receiver->fills_pixel && !point->turned;
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++)
        layer->weights[signal] += receiver->weights[signal];
    layer->weights[SIGNAL_GLOSSY][3] = receiver->weights[SIGNAL_GLOSSY][3];
    if (guide.flags & LAYER_BUMPY)
        layer->detail = v3_madd(layer->detail, v3_sub(receiver->vertex.lobes.normal, layer->detail),
                                1 / (float)layer->receivers);
}

static void build_layers(Gather *gather, const GatherSetup *setup, const Tile *tile) {
    sort_points(gather, tile);
    gather->layers.count = gather->next_receiver.count = gather->extra_layers = gather->flags = 0;
    ARRAY_RESERVE(gather->receivers, tile->points.count);
    for (size_t i = 0; i < gather->order.count; i++) {
        const ShadingPoint *point = &tile->points.items[gather->order.items[i]];
        unsigned pixel = pixel_of(tile, point);
        size_t samples = sampling_samples_for(
            setup->sampling, setup->sampling->plans[band_pixel(setup, tile, pixel)]);
        receiver_init(&gather->receivers.items[i], &setup->estimators, point, 1 / (float)samples,
                      samples < (size_t)setup->sampling->band->samples);
        add_to_layer(gather, &gather->receivers.items[i], pixel);
    }
}

// ---- Sampling

static uint32_t add_radiances(PathQueue *queue, size_t count) {
    ARRAY_RESERVE(queue->radiances, queue->radiances.count + count);
    for (size_t i = 0; i < count; i++)
        queue->radiances.items[queue->radiances.count++] = f4_splat(0);
    return (uint32_t)(queue->radiances.count - count);
}

// The radiances start with one for each layer's exact light, and then there are two for each
// sample.
static void take_samples(Gather *gather, const GatherSetup *setup, const Tile *tile,
                         PathQueue *queue, GatherLayer *layer, Signal signal, uint32_t count) {
    uint32_t place = (uint32_t)tile->x + ((uint32_t)(tile->y + setup->sampling->band->top) << 16);
    uint32_t stream = setup->seed * 0x9e3779b9U + place * 0x85ebca6bU +
                      layer->guide.key * 0xc2b2ae35U + 2 * signal +
                      (layer->estimates[signal].count > 0);
    Shift4 shift = path_streams(stream).seeds;
    uint32_t member = layer->first_receiver, result = add_radiances(queue, 2 * (size_t)count);
    for (uint32_t i = 0; i < count; i++, result += 2) {
        uint32_t index = layer->rank * count + i;
        ARRAY_PUSH(gather->samples, (LightSample){.layer = (uint32_t)(layer - gather->layers.items),
                                                  .signal = signal});
        receiver_sample(&gather->receivers.items[member], &setup->estimators, queue, result,
                        kronecker_point(index, shift), shift[0] + index,
                        &gather->samples.items[gather->samples.count - 1]);
        member = gather->next_receiver.items[member];
        member = member == (uint32_t)NO_RECEIVER ? layer->first_receiver : member;
    }
}

static void collect_samples(Gather *gather, PathQueue *queue) {
    const Float4 *radiances = queue->radiances.items + gather->layers.count;
    ARRAY_EACH (const LightSample, sample, gather->samples) {
        GatherLayer *layer = &gather->layers.items[sample->layer];
        Estimate *estimate = &layer->estimates[sample->signal];
        Float4 light = rgb_with(radiances[0] + radiances[1], 0);
        if (!(rgb_luminance(light) < 1e30f)) // one NaN would spread through the filter
            light = f4_splat(0);
        float noise = rgb_luminance(light);
        if (layer->guide.flags & LAYER_HOLDOUT) {
            light = f4_splat(noise = sample->unoccluded - noise);
        } else if (sample->signal == SIGNAL_DIFFUSE && layer->guide.flags & LAYER_BUMPY &&
                   noise > 0) {
            for (int ray = 0; ray < 2; ray++)
                layer->lean =
                    v3_madd(layer->lean, sample->leans[ray], rgb_luminance(radiances[ray]));
        } else if (sample->signal == SIGNAL_GLOSSY && estimate->count) {
            // What counts in a ratio is how far this sample strays from the ratio so far.
            float ratio = rgb_luminance(estimate->sum) / estimate->unoccluded;
            float scale =
                (float)(estimate->count + 1) / (estimate->unoccluded + sample->unoccluded);
            noise = (noise - ratio * sample->unoccluded) * scale;
        }
        if (sample->signal != SIGNAL_GLOSSY && estimate->count)
            noise -= rgb_luminance(estimate->sum) / (float)estimate->count;
        // Welford's running sum of squared deviations.
        estimate->squares += noise * noise * (float)estimate->count / (float)(estimate->count + 1);
        estimate->sum += light;
        estimate->unoccluded += sample->signal == SIGNAL_SHADOW ? 1 : sample->unoccluded;
        estimate->count++;
        radiances += 2;
    }
    gather->samples.count = 0;
    queue->radiances.count = gather->layers.count;
}

static Float4 mean_of(const GatherLayer *layer, Signal signal) {
    const Estimate *estimate = &layer->estimates[signal];
    bool ratio = !(layer->guide.flags & LAYER_HOLDOUT);
    return estimate->sum / (ratio ? estimate->unoccluded : (float)estimate->count);
}

// Of the mean. A few samples often agree by chance, so the pool counts as some more, and a mean of
// few that strays from the pool's is taken to be noise.
static float variance_of(const Estimate *estimate, float mean) {
    const float pool_weight = 4;
    float count = (float)estimate->count, stray = (mean - estimate->pooled_mean) / count;
    return (estimate->squares + pool_weight * (estimate->pooled_variance + stray * stray)) /
           ((count - 1 + pool_weight) * count);
}

// How much of a signal shows in its pixel.
static float visibility_of(const GatherLayer *layer, Signal signal) {
    const Estimate *estimate = &layer->estimates[signal];
    if (layer->guide.flags & LAYER_HOLDOUT)
        return maxf(rgb_largest(f4_abs(layer->weights[signal])), layer->weights[signal][3]) *
               (float)estimate->count / estimate->unoccluded;
    return rgb_largest(layer->weights[signal]);
}

void gather_start(Gather *gather, const GatherSetup *setup, const Tile *tile, PathQueue *queue) {
    build_layers(gather, setup, tile);
    queue->radiances.count = gather->samples.count = 0;
    add_radiances(queue, gather->layers.count);
    PhotonMemo memo = {0};
    ARRAY_EACH (GatherLayer, layer, gather->layers) {
        Float4 caustic = receiver_caustic(&gather->receivers.items[layer->first_receiver],
                                          setup->estimators.world, &memo);
        if (layer->guide.flags & LAYER_HOLDOUT)
            layer->detail.x = rgb_luminance(caustic);
        for (uint32_t i = layer->first_receiver; i != (uint32_t)NO_RECEIVER;
             i = gather->next_receiver.items[i])
            receiver_add_exact(&gather->receivers.items[i], &setup->estimators, queue,
                               (uint32_t)(layer - gather->layers.items), caustic);
        for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
            bool faint = !(layer->guide.flags & LAYER_HOLDOUT) &&
                         rgb_largest(layer->weights[signal]) < 0.06f;
            float count =
                maxf(setup->effort * (faint ? 0.5f : 1), signal == SIGNAL_GLOSSY && !faint ? 2 : 1);
            if (layer->guide.flags >> signal & 1)
                take_samples(gather, setup, tile, queue, layer, signal, (uint32_t)count);
        }
    }
}

// What is known of a signal on one surface, over a patch of pixels.
typedef struct {
    float layers, shown_squares;
    float means, mean_squares; // sums of the layers' luminances
    float squares, freedom;    // within the layers
} Pool[SIGNAL_COUNT];

static Pool *pool_of(Pool pools[POOL_KEYS], const GatherLayer *layer) {
    return &pools[layer->guide.key * 2654435769U >> 29];
}

// Where the filter may not reach far, more samples must do its work.
static float signal_demand(const GatherLayer *layer, Signal signal) {
    if (signal == SIGNAL_GLOSSY)
        return clampf(0.3f / (layer->weights[signal][3] + 0.05f), 1.2f, 1.7f);
    return layer->on_edge || signal == SIGNAL_SHADOW ? 3 : 1;
}

// Adds the layer to its pool, and returns about how much light it gives its pixel.
static float pool_layer(Pool pool, const GatherLayer *layer) {
    float light = 0;
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        const Estimate *estimate = &layer->estimates[signal];
        if (!estimate->count)
            continue;
        float mean = rgb_luminance(mean_of(layer, signal)), shown = visibility_of(layer, signal);
        pool[signal].layers++;
        pool[signal].shown_squares += shown * shown;
        pool[signal].means += mean;
        pool[signal].mean_squares += mean * mean;
        pool[signal].squares += estimate->squares;
        pool[signal].freedom += (float)estimate->count - 1;
        // What lies behind a holdout is unknown, and is taken for grey.
        light += layer->guide.flags & LAYER_HOLDOUT ? 0.3f : shown * mean;
    }
    return light;
}

// Of one sample. Where each layer has only one, the pixels are compared with one another.
static float pooled_variance(Pool pool, Signal signal) {
    float layers = pool[signal].layers, mean = pool[signal].means / layers;
    if (pool[signal].freedom >= layers / 2)
        return pool[signal].squares / pool[signal].freedom;
    float spread = maxf(pool[signal].mean_squares - mean * pool[signal].means, 0);
    return (spread + (layers < 4 ? mean * mean / 2 : 0)) / layers;
}

static void refine_patch(Gather *gather, const GatherSetup *setup, const Tile *tile,
                         PathQueue *queue, GatherLayer *first, const GatherLayer *end) {
    Pool pools[POOL_KEYS] = {0};
    float light = 0, pixels = 0;
    for (const GatherLayer *layer = first; layer < end; layer++) {
        pixels += layer == first || layer->pixel != layer[-1].pixel ? 1.0f : 0;
        light += pool_layer(*pool_of(pools, layer), layer) +
                 rgb_luminance(queue->radiances.items[layer - gather->layers.items]);
    }
    float slope = setup->gain / (2 * sqrtf(maxf(setup->gain * light / pixels, 0) + 0.01f));
    for (GatherLayer *layer = first; layer < end; layer++) {
        Pool *pool = pool_of(pools, layer);
        for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
            Estimate *estimate = &layer->estimates[signal];
            if (!estimate->count)
                continue;
            estimate->pooled_mean = (*pool)[signal].means / (*pool)[signal].layers;
            estimate->pooled_variance = pooled_variance(*pool, signal);
            float shown = sqrtf((*pool)[signal].shown_squares / (*pool)[signal].layers);
            float deviation = slope * shown * sqrtf(estimate->pooled_variance);
            // A layer that shows less than those around it needs fewer.
            float share = minf(sqrtf(visibility_of(layer, signal) / (shown + 1e-20f)), 1);
            float wanted = setup->effort * share * SAMPLES_PER_DEVIATION *
                           signal_demand(layer, signal) * deviation /
                           (1 + deviation / WORST_DEVIATION);
            if (wanted >= (float)estimate->count + 1)
                take_samples(gather, setup, tile, queue, layer, signal,
                             (uint32_t)wanted - estimate->count);
        }
    }
}

void gather_refine(Gather *gather, const GatherSetup *setup, const Tile *tile, PathQueue *queue) {
    collect_samples(gather, queue);
    GatherLayer *end = gather->layers.items + gather->layers.count;
    for (GatherLayer *first = gather->layers.items, *next = first; first < end; first = next) {
        while (next < end && next->rank / POOL_PIXELS == first->rank / POOL_PIXELS)
            next++;
        refine_patch(gather, setup, tile, queue, first, next);
    }
}

static void store_layer(LightBuffer *buffer, size_t index, const GatherLayer *layer) {
    buffer->guides[index] = layer->guide;
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        const Estimate *estimate = &layer->estimates[signal];
        if (!(layer->guide.flags >> signal & 1))
            continue;
        Float4 mean = mean_of(layer, signal);
        buffer->weights[signal][index] = layer->weights[signal];
        buffer->signals[signal][index] = rgb_with(mean, variance_of(estimate, rgb_luminance(mean)));
    }
    const Estimate *diffuse = &layer->estimates[SIGNAL_DIFFUSE];
    if (layer->guide.flags & (LAYER_BUMPY | LAYER_HOLDOUT) && diffuse->count) {
        Float4 lean =
            layer->guide.flags & LAYER_BUMPY ? rgb_of(layer->lean) : f4_splat(diffuse->unoccluded);
        buffer->leans[index] = lean / (float)diffuse->count;
        buffer->details[index] = rgb_of(layer->detail);
    }
}

void gather_finish(Gather *gather, const GatherSetup *setup, const Tile *tile, PathQueue *queue) {
    collect_samples(gather, queue);
    LightBuffer *buffer = setup->buffer;
    size_t extra = gather->first_extra, last = 0;
    for (size_t i = 0; i < gather->layers.count; i++) {
        const GatherLayer *layer = &gather->layers.items[i];
        size_t pixel = band_pixel(setup, tile, layer->pixel), index = pixel;
        if (i && layer[-1].pixel == layer->pixel)
            buffer->guides[last].next = (index = extra++) & 0x7ffffff;
        store_layer(buffer, last = index, layer);
        float *color = setup->sampling->film.color + 4 * pixel;
        f4_store(color, f4_load(color) + rgb_with(queue->radiances.items[i], 0));
    }
}

void gather_free(Gather *gather) {
    free(gather->receivers.items);
    free(gather->next_receiver.items);
    free(gather->layers.items);
    free(gather->samples.items);
    free(gather->order.items);
}
