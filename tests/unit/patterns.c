// What must hold for every pattern. A type that `known` leaves out is tested with its defaults.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "params/block.h"
#include "params/table.h"
#include "support/gl.h"
#include "support/texels.h"
#include "support/unit.h"

typedef struct {
    const char *keys;
    float unit;   // of `depth`, in texture widths, with 5 by 6 tiles
    float sphere; // the same in radians, or 0 if it keeps to u and v there
    bool moves, random;
    bool unlisted; // so its unit is measured, and it may or may not follow the seed
} Pattern;

// Cells are one unit wide: 5 by 6 hexagons cover 30 · √3/2 units², and the sphere has 42 of them.
#define HEX_UNIT 0.19619f
#define QUAD_UNIT 0.18257f
#define GEODESIC_UNIT 0.58778f

static const Pattern known[] = {
    {"'type': 'pores'", HEX_UNIT, GEODESIC_UNIT, true, true},
    {"'type': 'pores', 'grid': 'quad', 'mapping': 'fan', 'rings': 6", QUAD_UNIT, 0, true, true},
    {"'type': 'tiles', 'distortion': 0.24", QUAD_UNIT, GEODESIC_UNIT, true, true},
    {"'type': 'tiles', 'grid': 'hex', 'mapping': 'fan', 'distortion': 0.2", HEX_UNIT, 0, true,
     true},
    {"'type': 'voronoi', 'dots': 0.1", QUAD_UNIT, GEODESIC_UNIT, true, true},
    {"'type': 'voronoi', 'metric': 'manhattan'", QUAD_UNIT, 0, true, true},
    {"'type': 'caustics'", QUAD_UNIT, GEODESIC_UNIT, true, true},
    {"'type': 'noise', 'octaves': 2, 'period': 5", QUAD_UNIT, 0.64721f, true, true},
    {"'type': 'noise', 'octaves': 2, 'style': 'ridged'", QUAD_UNIT, 0, false, true},
    {"'type': 'bricks'", 1 / 6.0f, 0, false, true},
    {"'type': 'waves'", 1, 3.5449f, true, true},
    {"'type': 'scanlines', 'lines': 7, 'triads': 9", 1 / 7.0f, 0, true, false},
    {"'type': 'checker', 'tiles': [4, 6]", 0.20412f, 0, false, false},
};

static ARRAY(Pattern) patterns;
static Arena arena;

#define EACH_PATTERN(pattern) ARRAY_EACH (const Pattern, pattern, patterns)

static const float DEPTH = 0.05f;

static Block *pattern_with(const Pattern *pattern, int columns, int rows) {
    Block *plain = texture_of("{%s}", pattern->keys);
    const Param *params = plain->type->params;
    block_free(plain);
    Text json = {0};
    text_append(&json, pattern->keys);
    if (table_find(params, "depth"))
        text_printf(&json, ", 'depth': %g", DEPTH);
    if (table_find(params, "tiles") && !strstr(pattern->keys, "'tiles':"))
        text_printf(&json, ", 'tiles': [%d, %d]", columns, rows);
    Block *texture = texture_of("{%s}", json.items);
    text_free(&json);
    return texture;
}

static Lookups square(int side) {
    return (Lookups){side, side, .role = SLOT_HEIGHT, .aspect = 1, .moment = {.time = 0.7}};
}

// The share of lookups whose answers differ by more than `tolerance`.
static double share_unlike(const Block *texture, const Lookups *a, const Lookups *b,
                           float tolerance) {
    Texel *first = texels_of(texture, a), *second = texels_of(texture, b);
    int count = a->width * a->height, unlike = 0;
    for (int i = 0; i < count; i++)
        unlike += !(texel_difference(&first[i], &second[i]) <= tolerance);
    free(first);
    free(second);
    return (double)unlike / count;
}

static void require_below(const Pattern *pattern, const char *what, double value, double limit) {
    if (!(value <= limit))
        fail_msg("%s: %s is %g, over %g", pattern->keys, what, value, limit);
}

// Lookups along an edge of the texture. The footprint smooths steps that belong on the edge.
static Lookups along_edge(int axis, float where, uint32_t seed) {
    Lookups edge = {axis ? 97 : 1,       axis ? 1 : 97,
                    .span = {{1, 1}},    .footprint = {{2e-3f, 2e-3f}},
                    .role = SLOT_HEIGHT, .moment = {.time = 0.37 * seed, .seed = seed}};
    edge.span.raw[axis] = 1e-9f;
    edge.origin.raw[axis] = where;
    return edge;
}

static void no_seam_for_any_seed_or_count(void **state) {
    (void)state;
    EACH_PATTERN(pattern)
    for (uint32_t seed = 0; seed < 12; seed++) {
        Block *texture = pattern_with(pattern, 1 + (int)seed % 5, 1 + (int)seed * 5 % 7);
        for (int axis = 0; axis < 2; axis++) {
            Lookups start = along_edge(axis, 2e-7f, seed), end = along_edge(axis, 1 - 2e-7f, seed);
            require_below(pattern, "the seam", share_unlike(texture, &start, &end, 0.02f), 0.03);
        }
        block_free(texture);
    }
}

static void repeats_beyond_the_unit_square(void **state) {
    (void)state;
    EACH_PATTERN(pattern) {
        Block *texture = pattern_with(pattern, 5, 6);
        Lookups home = square(31), away = home;
        away.origin = (vec2s){{-2, 3}};
        require_below(pattern, "the change", share_unlike(texture, &home, &away, 0.01f), 0.04);
        block_free(texture);
    }
}

static void follows_time_and_seed_and_loops(void **state) {
    (void)state;
    EACH_PATTERN(pattern) {
        Block *texture = pattern_with(pattern, 5, 6);
        Lookups start = square(31), later = start, end = start, reseeded = start;
        start.moment = (Moment){.loop = 2.3};
        later.moment = (Moment){.time = 0.9, .loop = 2.3};
        end.moment = (Moment){.time = 2.3 - 1e-6, .loop = 2.3};
        reseeded.moment = (Moment){.loop = 2.3, .seed = 1};
        require_below(pattern, "the jump", share_unlike(texture, &start, &end, 0.01f), 0.005);
        assert_int_equal(share_unlike(texture, &start, &later, 0.01f) > 0.2, pattern->moves);
        if (!pattern->unlisted)
            assert_int_equal(share_unlike(texture, &start, &reseeded, 0.01f) > 0.2,
                             pattern->random);
        assert_int_equal(block_revision(texture, &start.moment) !=
                             block_revision(texture, &later.moment),
                         pattern->moves);
        block_free(texture);
    }
}

static void a_random_pattern_has_a_seed_of_its_own(void **state) {
    (void)state;
    EACH_PATTERN(pattern) {
        if (!pattern->random)
            continue;
        Block *plain = texture_of("{%s}", pattern->keys);
        Block *seeded = texture_of("{%s, 'seed': 7}", pattern->keys);
        Lookups lookups = square(31);
        Texel *first = texels_of(plain, &lookups), *second = texels_of(seeded, &lookups);
        int alike = 0;
        for (int i = 0; i < 31 * 31; i++)
            alike += texel_difference(&first[i], &second[i]) < 0.01f;
        require_below(pattern, "the share that the seed leaves", alike / (31.0 * 31), 0.8);
        free(first);
        free(second);
        block_free(plain);
        block_free(seeded);
    }
}

// A normal's slope must lie between the differences of the heights to either side.
static double share_off_the_gradient(const Block *texture, Lookups lookups, float unit) {
    const float step = 1.5e-4f;
    Texel *middle = texels_of(texture, &lookups), *around[4];
    for (int i = 0; i < 4; i++) {
        Lookups moved = lookups;
        moved.origin.raw[i / 2] += i % 2 ? step : -step;
        around[i] = texels_of(texture, &moved);
    }
    int sloped = 0, off = 0;
    for (int i = 0; i < lookups.width * lookups.height; i++) {
        float v = lookup_uv(&lookups, 0, i / lookups.width).y;
        vec2s length = {{1, 1}}; // of a unit of u and of v
        if (lookups.spherical)
            length = (vec2s){{2 * GLM_PIf * sinf(GLM_PIf * v), GLM_PIf}};
        bool wrong = false;
        for (int c = 0; c < 2; c++) {
            float scale = DEPTH * unit / (step * length.raw[c]);
            float before = scale * (middle[i].height - around[2 * c][i].height);
            float after = scale * (around[2 * c + 1][i].height - middle[i].height);
            float slope = -middle[i].normal.raw[c] / middle[i].normal.z;
            wrong |= !(fabsf(slope - (before + after) / 2) <
                       5e-4f + 0.01f * fabsf(slope) + fabsf(after - before) / 2);
        }
        sloped += middle[i].normal.z < 0.99999f;
        off += wrong;
    }
    free(middle);
    for (int i = 0; i < 4; i++)
        free(around[i]);
    return sloped ? (double)off / sloped : off;
}

// The unit that fits the normals to the heights, as a ratio of their summed slopes along u.
static float measure_unit(const Block *texture, Lookups lookups) {
    const float step = 1.5e-4f;
    Texel *here = texels_of(texture, &lookups);
    lookups.origin.x += step;
    Texel *next = texels_of(texture, &lookups);
    double slopes = 0, rises = 0;
    for (int i = 0; i < lookups.width * lookups.height; i++) {
        slopes +=
            fabsf(here[i].normal.x / here[i].normal.z + next[i].normal.x / next[i].normal.z) / 2;
        rises += DEPTH * fabsf(next[i].height - here[i].height) / step;
    }
    free(here);
    free(next);
    return rises > 0 ? (float)(slopes / rises) : 1;
}

static void normal_is_the_gradient_of_the_height(void **state) {
    (void)state;
    EACH_PATTERN(pattern) {
        Block *texture = pattern_with(pattern, 5, 6);
        Lookups lookups = square(53);
        lookups.origin = (vec2s){{0.003f, 0.002f}};
        float unit = pattern->unlisted ? measure_unit(texture, lookups) : pattern->unit;
        require_below(pattern, "the share of wrong normals",
                      share_off_the_gradient(texture, lookups, unit), 0.01);
        lookups.footprint = (vec2s){{0.02f, 0.02f}};
        require_below(pattern, "the share of wrong filtered normals",
                      share_off_the_gradient(texture, lookups, unit), 0.01);
        lookups = square(53);
        lookups.spherical = true;
        if (pattern->sphere > 0)
            require_below(pattern, "the share of wrong normals on a sphere",
                          share_off_the_gradient(texture, lookups, pattern->sphere), 0.02);
        block_free(texture);
    }
}

static void sphere_has_no_seam_and_no_pinch(void **state) {
    (void)state;
    EACH_PATTERN(pattern) {
        if (pattern->sphere <= 0)
            continue;
        Block *texture = pattern_with(pattern, 24, 14);
        Lookups west = along_edge(0, 2e-7f, 1), east = along_edge(0, 1 - 2e-7f, 1);
        west.spherical = east.spherical = true;
        require_below(pattern, "the seam", share_unlike(texture, &west, &east, 0.02f), 0.03);

        // A pinched pattern runs through all its columns on the smallest circle about a pole.
        for (int pole = 0; pole < 2; pole++) {
            Lookups circle = along_edge(1, pole ? 1 - 1e-5f : 1e-5f, 1);
            circle.spherical = true;
            Texel *texels = texels_of(texture, &circle);
            for (int i = 1; i < circle.width; i++)
                assert_near(texels[i].height, texels[0].height, 0.01);
            free(texels);
        }
        block_free(texture);
    }
}

static Texel mean_of(const Texel *texels, int count) {
    Texel mean = {.normal = {{0, 0, 1}}};
    for (const Texel *texel = texels; texel < texels + count; texel++) {
        mean.color = glms_vec4_muladds(texel->color, 1 / (float)count, mean.color);
        mean.height += texel->height / (float)count;
        mean.ao += texel->ao / (float)count;
    }
    return mean;
}

static void fades_to_its_mean_in_the_distance(void **state) {
    (void)state;
    EACH_PATTERN(pattern) {
        if (strstr(pattern->keys, "'island'")) // one landform, which keeps its shape
            continue;
        Block *texture = pattern_with(pattern, 12, 12);
        Lookups near = square(151), far = square(7);
        far.footprint = (vec2s){{1, 1}};
        Texel *sharp = texels_of(texture, &near), *blurred = texels_of(texture, &far);
        Texel mean = mean_of(sharp, 151 * 151);
        mean.roughness = blurred[0].roughness; // which rises, to stand in for the lost slopes
        for (int i = 0; i < 7 * 7; i++)
            require_below(pattern, "the error", texel_difference(&blurred[i], &mean), 0.05);
        free(sharp);
        free(blurred);
        block_free(texture);
    }
}

static void every_map_stays_in_range(void **state) {
    (void)state;
    EACH_PATTERN(pattern) {
        Block *texture = pattern_with(pattern, 4, 4);
        Lookups lookups = square(64);
        lookups.origin = (vec2s){{-1 / 128.0f, -1 / 128.0f}}; // on the cells' corners and middles
        Texel *texels = texels_of(texture, &lookups);
        for (const Texel *texel = texels; texel < texels + 64 * 64; texel++) {
            const float unit[] = {texel->height, texel->roughness, texel->ao, texel->local.x,
                                  texel->local.y};
            for (size_t i = 0; i < COUNT_OF(unit); i++)
                require_below(pattern, "a distance from ½", fabsf(unit[i] - 0.5f), 0.5001);
            assert_true(glms_vec4_min(texel->color) >= 0 && texel->color.w == 1);
            assert_near(v3_length(texel->normal), 1, 1e-4);
        }
        free(texels);
        block_free(texture);
    }
}

static void add_patterns_of(const BlockType *type) {
    const char *keys = arena_adopt(&arena, string_format("'type': '%s'", type->name));
    size_t before = patterns.count;
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (string_starts_with(known[i].keys, keys))
            ARRAY_PUSH(patterns, known[i]);
    if (patterns.count > before)
        return;
    Block *texture = texture_of("{%s}", keys);
    bool moves = type->moves && !(texture_traits(texture, SLOT_COLOR) & TEXTURE_STILL);
    // Operators, and the sources that lack some maps, are tested in graphs.c.
    if ((texture_traits(texture, SLOT_COLOR) & TEXTURE_PATTERN) == TEXTURE_PATTERN)
        ARRAY_PUSH(patterns, (Pattern){keys, .moves = moves, .unlisted = true});
    block_free(texture);
}

static int setup(void **state) {
    for (const BlockType *const *type = texture_family.types; *type; type++) {
        const TextureType *texture = texture_type(&(Block){.type = *type});
        if (!texture || !texture->traits) {
            print_error("the texture %s needs .block.is_texture and .traits\n", (*type)->name);
            return 1;
        }
        if (!texture->picture && !table_find((*type)->params, "with"))
            add_patterns_of(*type);
    }
    return gl_setup(state);
}

static int teardown(void **state) {
    free(patterns.items);
    arena_free(&arena);
    return gl_teardown(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_seam_for_any_seed_or_count),
        cmocka_unit_test(repeats_beyond_the_unit_square),
        cmocka_unit_test(follows_time_and_seed_and_loops),
        cmocka_unit_test(a_random_pattern_has_a_seed_of_its_own),
        cmocka_unit_test(normal_is_the_gradient_of_the_height),
        cmocka_unit_test(sphere_has_no_seam_and_no_pinch),
        cmocka_unit_test(fades_to_its_mean_in_the_distance),
        cmocka_unit_test(every_map_stays_in_range),
    };
    return cmocka_run_group_tests(tests, setup, teardown);
}
