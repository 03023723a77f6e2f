#include "effects/spread.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { RADIUS_STEPS = 16, SLICES = 16 };

// Less than this is what rounding leaves of a disc after its last texel.
#define LEAST_COVER 1e-4f

// Where a disc differs from the texel on its left.
typedef struct {
    int offset;
    float change;
} RimTexel;

typedef ARRAY(RimTexel) Rim;

typedef struct {
    Iris iris;
    int margin, stride; // of `changes`, which has room for the widest disc beyond each border
    LayerTexel *changes;
    bool *touched; // for each row of it
    Rim *rims;     // by radius, each made on first use
} Canvas;

Layer layer_create(int width, int height) {
    return (Layer){width, height, mem_alloc((size_t)width * (size_t)height, sizeof(LayerTexel))};
}

static int mirrored(int index, int size) {
    if (index >= 0 && index < size)
        return index;
    index = (index < 0 ? -1 - index : index) % (2 * size);
    return index < size ? index : 2 * size - 1 - index;
}

// The share of a texel that the iris covers. A polygon's corners lie on the circle.
static float iris_cover(Iris iris, float radius, int x, int y) {
    float reach = sqrtf((float)(x * x + y * y));
    if (iris.blades >= 3) {
        float side = 2 * GLM_PIf / (float)iris.blades;
        float from_corner = atan2f((float)-x, (float)y) - iris.turn;
        reach *= cosf(remainderf(from_corner - side / 2, side));
        radius *= cosf(side / 2);
    }
    return clampf(radius + 0.5f - reach, 0, 1);
}

static const Rim *rim_for(Canvas *canvas, float radius) {
    int step = (int)(radius * RADIUS_STEPS + 0.5f), reach = step / RADIUS_STEPS + 2;
    Rim *rim = &canvas->rims[step];
    if (rim->count)
        return rim;
    // A disc's variance is a quarter of its radius squared.
    float drawn =
        sqrtf(maxf(glm_pow2((float)step / RADIUS_STEPS) - 4 * canvas->iris.blurred, 0.25f));
    float area = 0;
    for (int y = -reach; y <= reach; y++) {
        float before = 0;
        for (int x = -reach; x <= reach + 1; x++) {
            float cover = iris_cover(canvas->iris, drawn, x, y);
            if (cover != before)
                ARRAY_PUSH(*rim, (RimTexel){y * canvas->stride + x, cover - before});
            area += before = cover;
        }
    }
    ARRAY_EACH (RimTexel, texel, *rim)
        texel->change /= area;
    return rim;
}

// Radii within a factor of two are at about one depth, and do not hide one another.
static int slice_of(float radius) {
    int slice = 0;
    for (int whole = (int)radius; whole > 1; whole /= 2)
        slice++;
    return slice;
}

// The layer is mirrored beyond its borders, so that it keeps its cover up to them.
static void scatter_slice(Canvas *canvas, const Layer *layer, int slice) {
    int reach = (2 << slice) + 2;
    reach = reach < canvas->margin / 2 ? reach : canvas->margin / 2;
    for (int y = -reach; y < layer->height + reach; y++) {
        const LayerTexel *row = layer->texels + mirrored(y, layer->height) * layer->width;
        LayerTexel *out = canvas->changes + (y + canvas->margin) * canvas->stride + canvas->margin;
        bool any = false;
        for (int x = -reach; x < layer->width + reach; x++) {
            LayerTexel texel = row[mirrored(x, layer->width)];
            if (texel.cover <= 0 || slice_of(texel.radius) != slice)
                continue;
            const Rim *rim = rim_for(canvas, texel.radius);
            for (const RimTexel *edge = rim->items, *end = edge + rim->count; edge < end; edge++)
                add_scaled(out + x + edge->offset, &texel, edge->change);
            any = true;
        }
        for (int near = y - reach; any && near <= y + reach; near++)
            canvas->touched[near + canvas->margin] = true;
    }
}

// Sums the canvas along its rows into what `sharp` and `result` have left uncovered, and wipes it.
static void lay_behind(Canvas *canvas, const Layer *sharp, Layer *result) {
    for (int y = 0; y < result->height; y++) {
        if (!canvas->touched[y + canvas->margin])
            continue;
        LayerTexel *row = canvas->changes + (y + canvas->margin) * canvas->stride, sum = {0};
        LayerTexel *out = result->texels + y * result->width;
        for (int x = -canvas->margin; x < result->width; x++) {
            add_scaled(&sum, &row[x + canvas->margin], 1);
            if (x < 0 || sum.cover < LEAST_COVER)
                continue;
            // A trace is let through, so that the layer goes on smoothly behind a silhouette.
            float hidden = sharp ? 0.99f * sharp->texels[y * sharp->width + x].cover : 0;
            float room = 1 - hidden - out[x].cover;
            if (room > 0)
                add_scaled(&out[x], &sum, minf(room / sum.cover, 1));
        }
        memset(row, 0, (size_t)canvas->stride * sizeof *row);
        canvas->touched[y + canvas->margin] = false;
    }
}

void spread_bokeh(Layer *layer, Iris iris, const Layer *sharp) {
    bool used[SLICES] = {0};
    float widest = 0;
    for (int i = 0; i < layer->width * layer->height; i++) {
        if (layer->texels[i].cover > 0) {
            used[slice_of(layer->texels[i].radius)] = true;
            widest = maxf(widest, layer->texels[i].radius);
        }
    }
    if (widest == 0)
        return;
    int margin = 2 * ((int)widest + 4), stride = layer->width + 2 * margin;
    size_t rows = (size_t)layer->height + 2 * (size_t)margin;
    size_t rim_count = (size_t)(widest * RADIUS_STEPS) + 2;
    Canvas canvas = {iris,
                     margin,
                     stride,
                     mem_alloc(rows * (size_t)stride, sizeof(LayerTexel)),
                     mem_alloc(rows, sizeof(bool)),
                     mem_alloc(rim_count, sizeof(Rim))};
    Layer result = layer_create(layer->width, layer->height);
    for (int i = 0; i < SLICES; i++) {
        int slice = sharp ? i : SLICES - 1 - i;
        if (used[slice]) {
            scatter_slice(&canvas, layer, slice);
            lay_behind(&canvas, sharp, &result);
        }
    }
    for (size_t i = 0; i < rim_count; i++)
        free(canvas.rims[i].items);
    free(canvas.rims);
    free(canvas.touched);
    free(canvas.changes);
    free(layer->texels);
    *layer = result;
}

// Blurs each row, and writes it as a column.
static Layer blurred_and_transposed(const Layer *layer, float deviation) {
    int reach = (int)ceilf(3 * deviation), taps = 2 * reach + 1;
    float *weights = mem_alloc((size_t)taps, sizeof *weights), total = 0;
    for (int i = -reach; i <= reach; i++)
        total += weights[i + reach] =
            i ? expf(-0.5f * (float)(i * i) / (deviation * deviation)) : 1;
    LayerTexel *row = mem_alloc((size_t)layer->width + (size_t)taps, sizeof *row);
    Layer result = layer_create(layer->height, layer->width);
    for (int y = 0; y < layer->height; y++) {
        for (int x = -reach; x < layer->width + reach; x++)
            row[x + reach] = layer->texels[y * layer->width + mirrored(x, layer->width)];
        for (int x = 0; x < layer->width; x++) {
            LayerTexel sum = {0};
            for (int i = 0; i < taps; i++)
                add_scaled(&sum, &row[x + i], weights[i]);
            add_scaled(&result.texels[x * layer->height + y], &sum, 1 / total);
        }
    }
    free(weights);
    free(row);
    return result;
}

void spread_gaussian(Layer *layer, vec2s deviation) {
    Layer across = blurred_and_transposed(layer, deviation.x);
    free(layer->texels);
    *layer = blurred_and_transposed(&across, deviation.y);
    free(across.texels);
}
