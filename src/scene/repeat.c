#include "scene/repeat.h"

#include "base/hash.h"
#include "scene/checks.h"

enum { MAX_COPIES = 100000 };

// A scattered copy takes the roomiest of this many places (Mitchell's best candidate, 1991).
enum { MOST_CANDIDATES = 16, MOST_SPREAD_COPIES = 2000 };

// The values of every layout; each table has the rows that apply to it.
typedef struct {
    int count, columns, rows, layers;
    vec3s spacing, size, rotation;
    float radius, arc;
    bool turn;
    float evenness;
    vec2s scale;
    int seed;
} Repeat;

typedef struct {
    BlockType block;
    // Adds each copy's place, relative to the object's position.
    void (*lay_out)(const Repeat *repeat, uint64_t seed, Transforms *places);
} RepeatType;

#define COUNT_ROW(field, value, help)                                                              \
    PARAM_INT(Repeat, field, value, 1, MAX_COPIES, help, .flags = PARAM_FIXED)

static const Param grid_params[] = {
    COUNT_ROW(columns, 3, "copies along X"),
    COUNT_ROW(rows, 3, "copies along Z"),
    COUNT_ROW(layers, 1, "copies along Y, from the object's own height upward"),
    PARAM_VEC3(Repeat, spacing, "2.5", -FARTHEST, FARTHEST,
               "from one copy to the next along X, Y and Z", .flags = PARAM_SPLAT),
    {0},
};

static const Param ring_params[] = {
    COUNT_ROW(count, 8, "how many copies there are"),
    PARAM_FLOAT(Repeat, radius, 3, 0, FARTHEST, "from the object's position to each copy"),
    PARAM_FLOAT(Repeat, arc, 360, -1e6, 1e6,
                "the degrees about Y that the copies share evenly, starting from +Z"),
    PARAM_BOOL(Repeat, turn, true, "whether each copy turns, so that its +Z faces outward"),
    {0},
};

static const Param scatter_params[] = {
    COUNT_ROW(count, 20, "how many copies there are"),
    PARAM_VEC3(Repeat, size, "[10, 0, 10]", 0, FARTHEST,
               "the box around the object's position that holds the copies' positions",
               .flags = PARAM_SPLAT),
    PARAM_FLOAT(Repeat, evenness, 0.5, 0, 1,
                "0 lets copies fall anywhere, and 1 keeps the first 2,000 well apart",
                .flags = PARAM_FIXED),
    PARAM_VEC3(Repeat, rotation, "[0, 180, 0]", 0, 180,
               "the most degrees that a copy turns either way about X, Y and Z",
               .flags = PARAM_SPLAT),
    PARAM_VEC2(Repeat, scale, "1", 1e-6, 1e6, "the sizes of the smallest and the largest copy",
               .flags = PARAM_SPLAT),
    PARAM_INT(Repeat, seed, 0, 0, 1000000, "another number gives another arrangement"),
    {0},
};

static void lay_out_grid(const Repeat *grid, uint64_t seed, Transforms *places) {
    (void)seed;
    vec3s middle = v3((float)(grid->columns - 1) / 2, 0, (float)(grid->rows - 1) / 2);
    for (int y = 0; y < grid->layers; y++) {
        for (int z = 0; z < grid->rows; z++) {
            for (int x = 0; x < grid->columns; x++) {
                vec3s cell = v3_sub(v3((float)x, (float)y, (float)z), middle);
                ARRAY_PUSH(*places, glms_translate_make(v3_mul(cell, grid->spacing)));
            }
        }
    }
}

static void lay_out_ring(const Repeat *ring, uint64_t seed, Transforms *places) {
    (void)seed;
    for (int i = 0; i < ring->count; i++) {
        float angle = glm_rad(ring->arc) * (float)i / (float)ring->count;
        mat4s place = glms_translate_make(v3_scale(v3(sinf(angle), 0, cosf(angle)), ring->radius));
        ARRAY_PUSH(*places, ring->turn ? glms_rotate_y(place, angle) : place);
    }
}

// A point of the cube from -0.5 to 0.5.
static vec3s draw_point(uint64_t *key) {
    *key += 3;
    return v3(hash_unit(*key) - 0.5f, hash_unit(*key + 1) - 0.5f, hash_unit(*key + 2) - 0.5f);
}

static vec3s roomiest_place(const Repeat *scatter, const Transforms *taken, uint64_t key) {
    vec3s best = v3_mul(draw_point(&key), scatter->size), place = best;
    int candidates = 1 + (int)(scatter->evenness * (MOST_CANDIDATES - 1));
    float best_room = 0;
    for (int i = 0; i < candidates && candidates > 1 && taken->count < MOST_SPREAD_COPIES; i++) {
        float room = FLT_MAX;
        for (size_t other = 0; other < taken->count && room > best_room; other++)
            room = minf(room, glms_vec3_distance2(place, glms_vec3(taken->items[other].col[3])));
        if (room > best_room) {
            best_room = room;
            best = place;
        }
        place = v3_mul(draw_point(&key), scatter->size);
    }
    return best;
}

static void lay_out_scatter(const Repeat *scatter, uint64_t seed, Transforms *places) {
    for (int i = 0; i < scatter->count; i++) {
        uint64_t key = HASH_VALUE(HASH_VALUE(seed, scatter->seed), i);
        vec3s turn = v3_scale(v3_mul(draw_point(&key), scatter->rotation), 2 * glm_rad(1));
        float size = glm_lerp(scatter->scale.x, scatter->scale.y, draw_point(&key).x + 0.5f);
        mat4s place = glms_translate_make(roomiest_place(scatter, places, key));
        place = glms_rotate_x(glms_rotate_y(glms_rotate_z(place, turn.z), turn.y), turn.x);
        ARRAY_PUSH(*places, glms_scale_uni(place, size));
    }
}

static const RepeatType grid = {
    {.name = "grid",
     .help = "rows and columns of copies, centred on the object's position",
     .params = grid_params,
     .size = sizeof(Repeat)},
    lay_out_grid,
};

static const RepeatType ring = {
    {.name = "ring",
     .help = "a level circle of copies around the object's position",
     .params = ring_params,
     .size = sizeof(Repeat)},
    lay_out_ring,
};

static const RepeatType scatter = {
    {.name = "scatter",
     .help = "copies at random places, turned and sized at random",
     .params = scatter_params,
     .size = sizeof(Repeat)},
    lay_out_scatter,
};

static const BlockType *const types[] = {&grid.block, &ring.block, &scatter.block, NULL};

const Family repeat_family = {"repeat", types, NULL};

double repeat_count(const Block *repeat) {
    const Repeat *values = repeat->values;
    if (repeat->type == &grid.block)
        return (double)values->columns * values->rows * values->layers;
    return repeat->type ? values->count : 1;
}

void repeat_lay_out(const Block *repeat, uint32_t seed, Transforms *places) {
    ((const RepeatType *)repeat->type)->lay_out(repeat->values, seed, places);
}
