// What must hold for every graph of operators, tried on seeded random ones. GRAPHS=N tries more.
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/path.h"
#include "params/block.h"
#include "params/texture_forms.h"
#include "support/gl.h"
#include "support/texels.h"
#include "support/unit.h"

enum { SIDE = 29, COUNT = SIDE * SIDE };

static ARRAY(const char *) graphs;
static size_t random_graphs;
static Arena arena;
static uint64_t draws;

#define EACH_GRAPH(graph) ARRAY_EACH (const char *, graph, graphs)

static float random_between(float low, float high) {
    return low + (high - low) * hash_unit(++draws);
}

static int random_below(int count) {
    return (int)random_between(0, (float)count) % count;
}

#define ONE_OF(...)                                                                                \
    ((const char *const[]){__VA_ARGS__}[random_below(COUNT_OF(((const char *[]){__VA_ARGS__})))])

static void append_source(Text *json) {
    text_append(json,
                ONE_OF("'type': 'noise', 'octaves': 2, 'tiles': [3, 2], 'period': 3",
                       "'type': 'noise', 'octaves': 1, 'style': 'ridged', 'seed': 5",
                       "'type': 'cells', 'tiles': 3, 'period': 1.7",
                       "'type': 'cells', 'tiles': 3, 'measure': 'border', 'rounding': 0.2",
                       "'type': 'cells', 'tiles': 3, 'measure': 'cracks', 'width': 0.6",
                       "'type': 'gradient', 'mirror': true", "'type': 'gradient', 'form': 'radial'",
                       "'type': 'shape', 'form': 'star', 'tiles': 2, 'softness': 0.2",
                       "'type': 'checker', 'tiles': 2, 'bevel': 0.5", "'type': 'waves'"));
}

enum { BLEND, RAMP, LEVELS, WARP, ADVECT, MAPS, PICK, BLUR, OPERATORS };

static void append_graph(Text *json, int depth, int kind);

static void append_slot(Text *json, const char *key, int depth) {
    text_printf(json, ", '%s': ", key);
    append_graph(json, random_below(depth), random_below(OPERATORS));
}

static void append_operator(Text *json, int depth, int kind) {
    const char *field = ONE_OF("grey", "grey", "curl");
    switch (kind) {
    case BLEND:
        text_printf(json, "'type': 'blend', 'mode': '%s'",
                    ONE_OF("mix", "add", "multiply", "screen", "overlay", "min", "max", "height"));
        append_slot(json, "a", depth);
        append_slot(json, "b", depth);
        append_slot(json, "mask", depth);
        return;
    case RAMP:
        text_printf(json, "'type': 'ramp', 'stops': [[0, '#012', 0.2], [%g, '#f80'], [1, '#468']]",
                    random_between(0.3f, 0.7f));
        break;
    case LEVELS:
        text_printf(
            json, "'type': 'levels', 'from': [%g, 0.9], 'to': [1, 0.1], 'gamma': 0.7, 'smooth': %s",
            random_between(0, 0.3f), ONE_OF("true", "false"));
        break;
    case WARP:
    case ADVECT:
        text_printf(json, "'type': %s, 'amount': %g, 'direction': %g, 'field': '%s'",
                    kind == WARP ? "'warp'" : "'advect', 'period': 1.1, 'scroll': [1, -1]",
                    random_between(0.02f, 0.08f), random_between(0, 360), field);
        if (!strcmp(field, "curl")) // a slope that jumps would tear the source
            text_append(json, ", 'by': {'type': 'noise', 'octaves': 1, 'tiles': 2, 'period': 2}");
        else
            append_slot(json, "by", depth);
        break;
    case MAPS:
        text_append(json, "'type': 'maps', 'metallic': 0.4, 'emission': '#f40'");
        append_slot(json, ONE_OF("height", "roughness", "alpha"), depth);
        break;
    case PICK:
        text_printf(json, "'type': 'pick', 'map': '%s'", ONE_OF("grey", "height"));
        break;
    default:
        text_append(json, "'type': 'blur', 'radius': 0.03");
    }
    append_slot(json, "source", depth);
}

static void append_graph(Text *json, int depth, int kind) {
    text_append(json, "{");
    if (depth)
        append_operator(json, depth, kind);
    else
        append_source(json);
    text_append(
        json, ONE_OF("", "", "", ", 'repeat': [2, -1]", ", 'offset': [0.3, 0.1], 'rotation': 90"));
    text_append(json, "}");
}

static Lookups square(void) {
    return (Lookups){
        SIDE, SIDE, {{0.003f, 0.002f}}, .role = SLOT_HEIGHT, .aspect = 1, .moment = {.time = 0.7}};
}

static void require_alike(const char *graph, const char *what, const Texel *a, const Texel *b,
                          float tolerance, double share) {
    int unlike = 0;
    for (int i = 0; i < COUNT; i++)
        unlike += !(texel_difference(&a[i], &b[i]) <= tolerance);
    if (unlike > share * COUNT)
        fail_msg("%s, at %d of %d places: %s", what, unlike, COUNT, graph);
}

static void require_same_at(const char *graph, const char *what, Lookups a, Lookups b) {
    Block *texture = texture_of("%s", graph);
    Texel *first = texels_of(texture, &a), *second = texels_of(texture, &b);
    for (int i = 0; i < COUNT;
         i++) // a crease may lie along the edge, and normals have their own test
        first[i].normal = second[i].normal;
    require_alike(graph, what, first, second, 0.03f, 0.03);
    free(first);
    free(second);
    block_free(texture);
}

static void no_seam_in_space(void **state) {
    (void)state;
    EACH_GRAPH(graph)
    for (int axis = 0; axis < 2; axis++) {
        Lookups start = square(), end;
        start.width = axis ? COUNT : 1;
        start.height = axis ? 1 : COUNT;
        start.span = (vec2s){{1, 1}};
        start.span.raw[axis] = 1e-9f;
        start.footprint = (vec2s){{4e-3f, 4e-3f}};
        end = start;
        start.origin.raw[axis] = 2e-7f;
        end.origin.raw[axis] = 1 - 2e-7f;
        require_same_at(*graph, "a seam", start, end);
    }
}

static void no_seam_in_time(void **state) {
    (void)state;
    EACH_GRAPH(graph) {
        Lookups start = square(), end = square();
        start.moment = (Moment){.loop = 2.3};
        end.moment = (Moment){.time = 2.3 - 1e-6, .loop = 2.3};
        require_same_at(*graph, "a jump in time", start, end);
    }
}

// One depth must serve everywhere, and with it the normal must lie between the differences of the
// heights to either side.
static void normal_is_the_gradient_of_the_height(void **state) {
    (void)state;
    const float step = 1e-4f;
    EACH_GRAPH(graph) {
        Block *texture = texture_of("%s", *graph);
        Lookups lookups = square();
        Texel *middle = texels_of(texture, &lookups), *around[4];
        for (int i = 0; i < 4; i++) {
            Lookups moved = lookups;
            moved.origin.raw[i / 2] += i % 2 ? step : -step;
            around[i] = texels_of(texture, &moved);
        }
        float mean = 0, scale = middle[0].depth / step;
        for (int i = 0; i < COUNT; i++)
            mean += hypotf(middle[i].normal.x, middle[i].normal.y) / middle[i].normal.z / COUNT;
        // Between the texels of a picture the height is straight, and the normal is not.
        bool drawn = strstr(*graph, "blur") || strstr(*graph, "water");
        float slack = (drawn ? 0.5f : 0.02f) * mean + 2e-6f * fabsf(scale);
        int off = 0;
        for (int i = 0; i < 2 * COUNT; i++) {
            int at = i / 2, axis = i % 2;
            float before = scale * (middle[at].height - around[2 * axis][at].height);
            float after = scale * (around[2 * axis + 1][at].height - middle[at].height);
            float slope = -middle[at].normal.raw[axis] / middle[at].normal.z;
            off += !(fabsf(slope - (before + after) / 2) <=
                     slack + 0.02f * fabsf(slope) + fabsf(after - before) / 2);
        }
        if (off > 0.02 * 2 * COUNT)
            fail_msg("%d of %d slopes are wrong: %s", off, 2 * COUNT, *graph);
        free(middle);
        for (int i = 0; i < 4; i++)
            free(around[i]);
        block_free(texture);
    }
}

static void a_mask_of_0_or_1_gives_that_input(void **state) {
    (void)state;
    Lookups lookups = square();
    for (size_t i = 0; i + 1 < random_graphs / 2; i += 2)
        for (int mask = 0; mask < 2; mask++) {
            const char *json = graphs.items[i + (size_t)mask];
            Block *input = texture_of("%s", json);
            Block *blend =
                texture_of("{'type': 'blend', 'a': %s, 'b': %s, 'mask': %d, 'mode': '%s'}",
                           graphs.items[i], graphs.items[i + 1], mask, i % 4 ? "height" : "mix");
            Texel *wanted = texels_of(input, &lookups), *got = texels_of(blend, &lookups);
            for (int at = 0; at < COUNT; at++) // one without roughness takes the other's
                got[at].roughness = wanted[at].roughness < 0 ? -1 : got[at].roughness;
            require_alike(json, "the blend differs from its input", wanted, got, 2e-5f, 0.002);
            free(wanted);
            free(got);
            block_free(input);
            block_free(blend);
        }
}

static int setup(void **state) {
    const char *wanted = getenv("GRAPHS");
    random_graphs = wanted ? strtoul(wanted, NULL, 10) : 2 * OPERATORS;
    for (size_t i = 0; i < random_graphs; i++) {
        Text json = {0};
        append_graph(&json, 3, (int)(i % OPERATORS));
        ARRAY_PUSH(graphs, arena_adopt(&arena, text_take(&json)));
    }
    for (size_t i = 0; library_item(i); i++) {
        const char *name = arena_adopt(&arena, path_stem(library_item(i)->path));
        ARRAY_PUSH(graphs, arena_adopt(&arena, string_format("{'type': '%s'}", name)));
    }
    return gl_setup(state);
}

static int teardown(void **state) {
    free(graphs.items);
    arena_free(&arena);
    return gl_teardown(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_seam_in_space),
        cmocka_unit_test(no_seam_in_time),
        cmocka_unit_test(normal_is_the_gradient_of_the_height),
        cmocka_unit_test(a_mask_of_0_or_1_gives_that_input),
    };
    return cmocka_run_group_tests(tests, setup, teardown);
}
