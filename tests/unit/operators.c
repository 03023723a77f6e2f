// Each operator and source against its formula, and what the reader makes of graphs.
#include <stdlib.h>
#include <string.h>

#include "params/block.h"
#include "program/graph.h"
#include "support/gl.h"
#include "support/json.h"
#include "support/texels.h"
#include "support/unit.h"

static Texel probe_at(double time, float u, float v, Block *texture) {
    Lookups lookups = {
        1, 1, {{u - 0.5f, v - 0.5f}}, .role = SLOT_HEIGHT, .aspect = 1, .moment = {.time = time}};
    Texel *texels = texels_of(texture, &lookups), texel = texels[0];
    free(texels);
    block_free(texture);
    return texel;
}

#define PROBE(u, v, ...) probe_at(0, u, v, texture_of(__VA_ARGS__))

static void assert_refused(const char *json, const char *message) {
    char *text = json_format("%s", json);
    Error error = {0};
    assert_null(block_parse(&texture_family, text, &texture_family, &error));
    if (!strstr(text_string(&error.message), message))
        fail_msg("no \"%s\" in: %s", message, text_string(&error.message));
    error_clear(&error);
    free(text);
}

static void blend_modes_follow_their_formulas(void **state) {
    (void)state;
    static const struct {
        const char *mode;
        float full; // of 0.6 and 0.3
    } modes[] = {{"mix", 0.3f},      {"add", 0.9f}, {"multiply", 0.18f}, {"screen", 0.72f},
                 {"overlay", 0.44f}, {"min", 0.3f}, {"max", 0.6f}};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        Texel texel = PROBE(
            0.25f, 0.5f, "{'type': 'blend', 'a': 0.6, 'b': 0.3, 'mask': 'gradient', 'mode': '%s'}",
            modes[i].mode);
        assert_near(texel.color.y, 0.75 * 0.6 + 0.25 * modes[i].full, 1e-5);
        assert_near(texel.height, texel.color.y, 1e-5);
    }
    const char *higher = "{'type': 'blend', 'mode': 'height', 'a': 0.5, 'b': 'gradient'}";
    assert_near(PROBE(0.2f, 0.5f, "%s", higher).height, 0.5, 1e-5);
    assert_near(PROBE(0.8f, 0.5f, "%s", higher).height, 0.8, 1e-5);
}

static void far_away_a_ramp_keeps_its_mean(void **state) {
    (void)state;
    // Each threshold lies above its source's mean, where a ramp of the mean is black.
    static const char *const sources[] = {
        "'noise', 'stops': [[0.6, 0], [0.62, 1]]",
        "{'type': 'cells', 'measure': 'border'}, 'stops': [[0.45, 0], [0.47, 1]]"};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        Block *texture = texture_of("{'type': 'ramp', 'source': %s}", sources[i]);
        Texel *near = texels_of(texture, &(Lookups){64, 64});
        Texel *far = texels_of(texture, &(Lookups){1, 1, .footprint = {{1, 1}}});
        double mean = 0;
        for (int k = 0; k < 64 * 64; k++)
            mean += near[k].color.x / (64.0 * 64);
        assert_true(mean > 0.2);
        assert_near(far->color.x, mean, 0.08);
        free(near);
        free(far);
        block_free(texture);
    }
}

static void a_clear_colour_does_not_tint_a_blend(void **state) {
    (void)state;
    Texel texel = PROBE(0, 0, "{'type': 'blend', 'a': '#f00', 'b': {'type': 'solid', 'alpha': 0}}");
    assert_near(texel.color.y, 0, 1e-6);
    assert_near(texel.color.w, 0.5, 1e-6);
}

static void ramp_and_levels_follow_their_formulas(void **state) {
    (void)state;
    static const char *const clear_blues[] = {"'#0000ff00'", "'#00f0'", "[0, 0, 1, 0]",
                                              "'#00f', 0"};
    for (size_t i = 0; i < COUNT_OF(clear_blues); i++) {
        Texel texel = PROBE(0.6f, 0,
                            "{'type': 'ramp', 'source': 'gradient', 'stops': [[0.1, '#0f0'], [0.5, "
                            "'#f00'], [0.9, %s]]}",
                            clear_blues[i]);
        assert_near(glms_vec4_distance(texel.color, (vec4s){{0.75f, 0, 0.25f, 0.75f}}), 0, 1e-5);
        assert_near(texel.height, 0.6, 1e-5);
    }
    Texel texel = PROBE(
        0.3f, 0,
        "{'type': 'levels', 'source': 'gradient', 'from': [0.2, 0.6], 'to': [1, 0.2], 'gamma': 2}");
    assert_near(texel.height, 0.6, 1e-4);
    assert_near(texel.color.x, 0.6, 1e-4);
}

static void warp_and_advect_move_as_far_as_they_say(void **state) {
    (void)state;
    const char *warp = "{'type': 'warp', 'source': 'gradient', 'amount': 0.1, %s}";
    assert_near(PROBE(0.5f, 0, warp, "'by': 0.5").height, 0.5, 1e-5);
    assert_near(PROBE(0.5f, 0, warp, "'by': 1, 'swirl': 0").height, 0.4, 1e-5);
    assert_near(PROBE(0.5f, 0, warp, "'by': [0.25, 0.5, 0], 'field': 'color'").height, 0.55, 1e-5);

    const char *scrolled =
        "{'type': 'advect', 'source': 'gradient', 'scroll': [1, 0], 'period': 4}";
    assert_near(probe_at(1, 0.5f, 0, texture_of("%s", scrolled)).height, 0.25, 1e-5);
    // At first only one copy shows, and it travels `amount` in a period.
    const char *carried = "{'type': 'advect', 'source': 'gradient', 'by': 1, 'swirl': 0, "
                          "'stagger': 0, 'amount': 0.2, 'period': 1}";
    assert_near(probe_at(0.01, 0.5f, 0, texture_of("%s", carried)).height, 0.498, 2e-4);
}

static void blur_is_a_gaussian(void **state) {
    (void)state;
    // The edge of a square, one standard deviation inside it.
    Texel texel = PROBE(0.28f, 0.5f,
                        "{'type': 'blur', 'radius': 0.03, 'source': {'type': 'shape', 'form': "
                        "'square', 'radius': 0.25, 'softness': 0}}");
    assert_near(texel.height, 0.8413, 0.015);
    assert_near(texel.color.x, 0.8413, 0.015);
}

static void maps_takes_any_map_of_any_texture(void **state) {
    (void)state;
    Texel bricks = PROBE(0.3f, 0.2f, "{'type': 'bricks'}");
    Texel texel = PROBE(
        0.3f, 0.2f,
        "{'type': 'maps', 'source': 'bricks', 'roughness': 'bricks.height', "
        "'metallic': 'gradient', 'alpha': 0.25, 'emission': [0, 2, 0], 'emission_strength': 3}");
    assert_near(texel.roughness, bricks.height, 1e-6);
    assert_near(texel.metallic, 0.3, 1e-6);
    assert_near(texel.color.w, 0.25, 1e-6);
    assert_near(texel.emission.y, 6, 1e-5);
    assert_near(texel.color.x, bricks.color.x, 1e-6);
    assert_near(texel.ao, bricks.ao, 1e-6);
    assert_near(v3_length(v3_sub(texel.normal, bricks.normal)), 0, 1e-5);
}

static void shapes_have_their_areas(void **state) {
    (void)state;
    static const struct {
        const char *keys;
        double area;
    } shapes[] = {{"'form': 'circle'", 0.50265},
                  {"'form': 'circle', 'outline': 0.1", 0.21991},
                  {"'form': 'square', 'angle': 10", 0.64},
                  {"'form': 'polygon', 'sides': 6", 0.41569},
                  {"'form': 'star', 'inner': 0.5", 0.23511}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Block *shape = texture_of("{'type': 'shape', 'softness': 0, %s}", shapes[i].keys);
        Texel *texels = texels_of(shape, &(Lookups){128, 128, .footprint = {{0.008f, 0.008f}}});
        double area = 0;
        for (int at = 0; at < 128 * 128; at++)
            area += texels[at].height / (128 * 128);
        assert_near(area, shapes[i].area, 0.003);
        free(texels);
        block_free(shape);
    }
}

// The distance to the border must be that to the nearest lookup which falls in another cell.
static void borders_are_true_distances_in_both_metrics(void **state) {
    (void)state;
    enum { SIDE = 160, TILES = 4, REACH = 6 };
    static const char *const metrics[] = {"euclidean", "manhattan"};
    for (int metric = 0; metric < 2; metric++) {
        Block *cells =
            texture_of("{'type': 'cells', 'measure': 'border', 'tiles': %d, 'metric': '%s'}", TILES,
                       metrics[metric]);
        Texel *texels = texels_of(cells, &(Lookups){SIDE, SIDE});
        for (int at = 0; at < SIDE * SIDE; at += 7) {
            float nearest = REACH;
            for (int y = -REACH; y <= REACH; y++)
                for (int x = -REACH; x <= REACH; x++) {
                    int other = (at / SIDE + y + SIDE) % SIDE * SIDE + (at + x + SIDE) % SIDE;
                    if (!same_cell(&texels[at], &texels[other]))
                        nearest = minf(nearest, hypotf((float)x, (float)y));
                }
            assert_near(minf(texels[at].height / 2 * SIDE / TILES, REACH), nearest - 0.6, 1.1);
        }
        free(texels);
        block_free(cells);
    }
}

static void the_ocean_has_its_spectrum_s_height_and_some_foam(void **state) {
    (void)state;
    enum { COUNT = 64 * 64 };
    Block *ocean =
        texture_of("{'type': 'ocean', 'size': 60, 'wind': 4, 'resolution': 128, 'foam': 0.5}");
    Texel *texels = texels_of(ocean, &(Lookups){64, 64, .aspect = 1});
    double variance = 0, foamy = 0, foam_height = 0;
    for (const Texel *texel = texels; texel < texels + COUNT; texel++) {
        variance += pow((texel->height - 0.5) * texel->depth * 60, 2) / COUNT;
        foamy += texel->roughness > 0.4f;
        foam_height += texel->roughness > 0.4f ? texel->height : 0;
    }
    assert_near(4 * sqrt(variance), 0.21 * 4 * 4 / 9.81, 0.08);
    assert_near(foamy / COUNT, 0.2, 0.19);
    assert_true(foam_height / foamy > 0.6);
    free(texels);
    block_free(ocean);
}

// `count` blends, of which each reads the one before it twice.
static char *doubling_chain(int count, const char *keys) {
    Text json = {0};
    text_append(&json, "{'type': 'maps', 'with': {'t0': 'noise'");
    for (int i = 1; i <= count; i++)
        text_printf(&json, ", 't%d': {'type': 'blend', 'a': 't%d', 'b': 't%d'%s}", i, i - 1, i - 1,
                    keys);
    text_printf(&json, "}, 'source': 't%d'}", count);
    return text_take(&json);
}

static void a_source_that_is_used_twice_is_read_once(void **state) {
    (void)state;
    char *json = doubling_chain(8, "");
    Block *texture = texture_of("%s", json);
    Graph graph = graph_of(texture, SLOT_COLOR, "chain");
    assert_int_equal(graph.reads.count, 1 + 8 + 1);
    graph_free(&graph);
    block_free(texture);
    free(json);
}

static void cycles_and_huge_graphs_are_refused(void **state) {
    (void)state;
    assert_refused("{'type': 'maps', 'source': 'x', 'with': {'x': {'type': 'blur', 'source': 'y'}, "
                   "'y': {'type': 'levels', 'source': 'x'}}}",
                   "break the cycle");
    char *wide = doubling_chain(20, ""), *deep = doubling_chain(60, ", 'mask': 't0'");
    assert_refused(wide, "more than the limit of 10000 textures");
    assert_refused(deep, "more than the limit of");
    free(wide);
    free(deep);

    Text json = {0};
    for (int i = 0; i < 7; i++)
        text_append(&json, "{'type': 'advect', 'by': 0.7, 'source': ");
    text_append(&json, "'noise'}}}}}}}");
    assert_refused(json.items, "more than the limit of 96 textures for each pixel");
    text_free(&json);
    assert_refused("{'type': 'ramp', 'source': 1, 'stops': [[1, 0], [0, 1]]}", "rising order");
}

static void names_hold_within_their_operator(void **state) {
    (void)state;
    const char *inner =
        "{'type': 'maps', 'source': 'x', 'with': {'x': {'type': 'solid', 'color': 0.2}}}";
    Texel texel =
        PROBE(0, 0, "{'type': 'blend', 'a': 'x', 'b': %s, 'with': {'x': 'solid'}}", inner);
    assert_near(texel.color.x, 0.6, 1e-6);
    char *outside = string_format("{'type': 'blend', 'a': 'x', 'b': %s}", inner);
    assert_refused(outside, "no texture is named \"x\"");
    free(outside);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blend_modes_follow_their_formulas),
        cmocka_unit_test(far_away_a_ramp_keeps_its_mean),
        cmocka_unit_test(a_clear_colour_does_not_tint_a_blend),
        cmocka_unit_test(ramp_and_levels_follow_their_formulas),
        cmocka_unit_test(warp_and_advect_move_as_far_as_they_say),
        cmocka_unit_test(blur_is_a_gaussian),
        cmocka_unit_test(maps_takes_any_map_of_any_texture),
        cmocka_unit_test(shapes_have_their_areas),
        cmocka_unit_test(borders_are_true_distances_in_both_metrics),
        cmocka_unit_test(the_ocean_has_its_spectrum_s_height_and_some_foam),
        cmocka_unit_test(a_source_that_is_used_twice_is_read_once),
        cmocka_unit_test(cycles_and_huge_graphs_are_refused),
        cmocka_unit_test(names_hold_within_their_operator),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
