#include "base/hash.h"
#include "mesh/lathe.h"
#include "mesh/scatter.h"

enum { BLADE_VERTICES = 7, BLADE_TRIANGLES = 5 };

typedef struct {
    float strength, period, wavelength, offset;
    vec3s direction;
} Wind;

typedef struct {
    float density, height, width;
    vec2s range;
    float slope, patchiness, patch_size, variation, curl;
    vec3s root_color, tip_color;
    Wind wind;
    bool face_camera;
} Grass;

static const Param wind_params[] = {
    PARAM_FLOAT(Wind, strength, 0.25, 0, 2, "how far a tip sways, in blade heights"),
    PARAM_FLOAT(Wind, offset, 0.15, -2, 2, "how far the blades lean between gusts, likewise"),
    PARAM_FLOAT(Wind, period, 2, -1e6, 1e6, "seconds from gust to gust; 0 holds the grass still",
                .needs = "strength"),
    PARAM_FLOAT(Wind, wavelength, 3, 1e-4, 1e6, "the distance from gust to gust",
                .needs = "strength"),
    PARAM_VEC3(Wind, direction, "[1, 0, 0.4]", -1e6, 1e6, "the way that it blows",
               .needs = "strength|offset"),
    {0},
};

static const Param params[] = {
    PARAM_FLOAT(Grass, density, 400, 0, 1e9, "blades on each square unit of the parent"),
    PARAM_FLOAT(Grass, height, 0.25, 1e-6, 1e4, "the height of an average blade"),
    PARAM_FLOAT(Grass, width, 0.02, 1e-6, 1e4, "the width of a blade at its root"),
    PARAM_VEC2(Grass, range, NULL, -1e6, 1e6,
               "the lowest and highest ground that it grows on, as the parent's own y"),
    PARAM_FLOAT(Grass, slope, 50, 0, 180,
                "the steepest ground that it grows on, in degrees; 180 covers a ball in fur"),
    PARAM_FLOAT(Grass, patchiness, 0.3, 0, 1,
                "0 is an even lawn, 1 leaves bare ground between tufts"),
    PARAM_FLOAT(Grass, patch_size, 0.7, 1e-4, 1e6, "how far apart the tufts are",
                .needs = "patchiness"),
    PARAM_FLOAT(Grass, variation, 0.5, 0, 1, "how much the blades differ in height and shade"),
    PARAM_FLOAT(Grass, curl, 0.35, 0, 2, "how far each blade droops its own way, in blade heights"),
    PARAM_COLOR(Grass, root_color, "#2f5a1c", "the colour at the ground"),
    PARAM_COLOR(Grass, tip_color, "#a8cc58", "the colour at the tips"),
    PARAM_GROUP(Grass, wind, Wind, wind_params, "what sways the blades"),
    PARAM_BOOL(Grass, face_camera, false, "turns each blade's flat side to the camera"),
    {0},
};

static void finish(void *values, Reader *reader) {
    const Grass *grass = values;
    if (grass->range.x > grass->range.y)
        reader_fault(reader, "range", "it runs from %g down to %g; give the lower height first",
                     (double)grass->range.x, (double)grass->range.y);
}

// Value noise, from 0 to 1.
static float tufts(float x, float z) {
    float sum = 0, tx = glm_smooth(x - floorf(x)), tz = glm_smooth(z - floorf(z));
    for (int corner = 0; corner < 4; corner++) {
        int64_t cell[] = {(int64_t)floorf(x) + (corner & 1), (int64_t)floorf(z) + corner / 2};
        sum += hash_unit(HASH_VALUE(0, cell)) * (corner & 1 ? tx : 1 - tx) *
               (corner & 2 ? tz : 1 - tz);
    }
    return sum;
}

// From 0 to 1: it falls off between the tufts, and toward the ends of the range.
static float vigor(const void *values, const Vertex *ground) {
    const Grass *grass = values;
    float y = ground->position.y, margin = minf(y - grass->range.x, grass->range.y - y);
    float slope = glm_deg(acosf(clampf(ground->normal.y, -1, 1)));
    if (margin < 0 || slope > grass->slope)
        return 0;
    vec3s at = v3_scale(ground->rest, 1 / grass->patch_size);
    float tuft = tufts(0.8f * at.x + 0.6f * at.z + at.y, 0.8f * at.z - 0.6f * at.x - at.y);
    float result = glm_lerp(1, glm_smoothstep(0.3f, 0.7f, tuft), grass->patchiness);
    float fringe = minf(grass->height, (grass->range.y - grass->range.x) / 4);
    return isnan(margin) ? result : result * minf(margin / maxf(fringe, FLT_MIN), 1);
}

static bool plant(const void *values, const Mesh *ground, uint32_t seed, Roots *roots) {
    Scatter scatter = {((const Grass *)values)->density, seed, vigor, values};
    return scatter_roots(&scatter, ground, roots);
}

// What is the same for all blades in a frame.
typedef struct {
    const Grass *grass;
    vec3s downwind, eye;
    float cycle;
} Weather;

// How far the wind moves the tip, in blade heights: gusts that roll across, and a flutter.
static vec3s sway(const Weather *weather, const Root *root) {
    const Wind *wind = &weather->grass->wind;
    vec3s across = v3(-weather->downwind.z, 0, weather->downwind.x);
    float front = v3_dot(root->position, weather->downwind) / wind->wavelength +
                  0.2f * sinf(4 * v3_dot(root->position, across) / wind->wavelength);
    float gust = sinf(2 * GLM_PIf * (weather->cycle - front + 0.15f * hash_unit(root->key + 1)));
    float flutter = sinf(2 * GLM_PIf * (2 * weather->cycle + hash_unit(root->key + 2)));
    return v3_madd(v3_scale(weather->downwind, wind->offset + wind->strength * gust), across,
                   0.3f * wind->strength * flutter);
}

// The direction of the blade's width.
static vec3s blade_side(const Weather *weather, const Root *root, vec3s up, vec3s lean) {
    vec3s toward = weather->grass->face_camera ? v3_sub(weather->eye, root->position) : lean;
    vec3s side = v3_cross(up, toward);
    return v3_length(side) > 0 ? v3_normalize(side) : v3_normalize(glms_vec3_ortho(up));
}

static void write_blade(const Weather *weather, const Root *root, Vertex *vertices) {
    static const float rows[] = {0, 0.25f, 0.75f, 1}, widths[] = {1, 0.95f, 0.55f, 0};
    const Grass *grass = weather->grass;
    float height = grass->height * (1 + grass->variation * (hash_unit(root->key + 3) - 0.5f)) *
                   glm_lerp(0.5f, 1, root->vigor);
    float shade = 1 + grass->variation * (hash_unit(root->key + 4) - 0.5f);
    // Grass seeks the sky, and fur stands off the skin.
    vec3s up = v3_normalize(v3_madd(root->normal, v3(0, 1, 0), 2 * maxf(root->normal.y, 0)));
    vec2s turn = turn_direction(hash_unit(root->key + 5));
    vec3s heading = v3(turn.x, 0, turn.y), side = blade_side(weather, root, up, heading);
    vec3s stem = v3_scale(v3_add(up, sway(weather, root)), height);
    vec3s droop = v3_scale(heading, 2 * height * grass->curl * hash_unit(root->key + 6));

    for (int row = 0; row < 4; row++) {
        float t = rows[row];
        vec3s middle = v3_madd(v3_madd(root->position, stem, t), droop, t * t);
        vec3s dpdv = v3_madd(stem, droop, 2 * t), normal = v3_normalize(v3_cross(side, dpdv));
        vec3s color = v3_scale(glms_vec3_lerp(grass->root_color, grass->tip_color, t), shade);
        for (int edge = 0; edge < (row < 3 ? 2 : 1); edge++) {
            float aside = widths[row] * ((float)edge - 0.5f);
            *vertices++ = (Vertex){v3_madd(middle, side, aside * grass->width),
                                   normal,
                                   {{0.5f + aside, t}},
                                   v3_scale(side, grass->width),
                                   dpdv,
                                   v3_madd(root->position, up, t * height),
                                   root->normal,
                                   {color.x, color.y, color.z, 1}};
        }
    }
}

static void index_blades(Mesh *mesh, size_t count) {
    static const uint32_t blade[BLADE_TRIANGLES][3] = {
        {0, 1, 3}, {0, 3, 2}, {2, 3, 5}, {2, 5, 4}, {4, 5, 6}};
    ARRAY_RESERVE(mesh->triangles, count * BLADE_TRIANGLES);
    for (size_t i = mesh->triangles.count; i < count * BLADE_TRIANGLES; i++)
        for (int k = 0; k < 3; k++)
            mesh->triangles.items[i].corners[k] =
                (uint32_t)(i / BLADE_TRIANGLES * BLADE_VERTICES) + blade[i % BLADE_TRIANGLES][k];
    mesh->triangles.count = count * BLADE_TRIANGLES;
}

static void grow(const void *values, const Roots *roots, const Moment *moment, vec3s eye,
                 Mesh *mesh) {
    const Grass *grass = values;
    Weather weather = {grass, v3_normalize(grass->wind.direction), eye,
                       (float)moment_cycle(moment, grass->wind.period)};
    index_blades(mesh, roots->count);
    ARRAY_RESERVE(mesh->vertices, roots->count * BLADE_VERTICES);
    mesh->vertices.count = roots->count * BLADE_VERTICES;
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < roots->count; i++) {
        Vertex *blade = &mesh->vertices.items[i * BLADE_VERTICES];
        write_blade(&weather, &roots->items[i], blade);
        for (int k = 0; k < BLADE_VERTICES; k++)
            bounds = bounds_with(bounds, blade[k].position);
    }
    mesh->bounds = bounds;
    mesh->colored = true;
}

static uint64_t pose(const void *values, const Moment *moment, vec3s eye) {
    const Grass *grass = values;
    double cycle = grass->wind.strength > 0 ? moment_cycle(moment, grass->wind.period) : 0;
    return HASH_VALUE(grass->face_camera ? HASH_VALUE(0, eye) : 0, cycle);
}

const ShapeType grass_shape = {
    .block = {"grass", "blades that grow on the parent object's surface, after its deformers",
              params, sizeof(Grass), .finish = finish},
    .plant = plant,
    .grow = grow,
    .pose = pose,
};
