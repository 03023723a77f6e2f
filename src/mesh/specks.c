#include "mesh/specks.h"

enum { BINS = 64, GAP_RATIO = 4, MOST_ROUNDS = 4 };
static const double SPECK_SHARE = 0.01;

// How the triangles are spread along one axis.
typedef struct {
    double area[BINS];
    bool covered[BINS];
} Histogram;

typedef struct {
    Bounds bounds; // of the triangles that count
    size_t strays; // those that do not
    Histogram axes[3];
} Survey;

bool placed_triangle(const PlacedMesh *placed, const Triangle *triangle, vec3s corners[3],
                     float *area) {
    for (int i = 0; i < 3; i++)
        corners[i] =
            m4_point(&placed->matrix, placed->mesh->vertices.items[triangle->corners[i]].position);
    vec3s normal = v3_cross(v3_sub(corners[1], corners[0]), v3_sub(corners[2], corners[0]));
    // Squares of a very small or large model's areas would leave the range of a float.
    *area = (float)sqrt((double)normal.x * normal.x + (double)normal.y * normal.y +
                        (double)normal.z * normal.z) /
            2;
    return *area > 0;
}

static void add_triangle(Survey *survey, Bounds own, float area, Bounds room, float bin_size) {
    survey->bounds = bounds_union(survey->bounds, own);
    for (int axis = 0; axis < 3; axis++) {
        int first = (int)clampf((own.low.raw[axis] - room.low.raw[axis]) / bin_size, 0, BINS - 1);
        int last = (int)clampf((own.high.raw[axis] - room.low.raw[axis]) / bin_size, 0, BINS - 1);
        for (int bin = first; bin <= last; bin++) {
            survey->axes[axis].covered[bin] = true;
            survey->axes[axis].area[bin] += area / (float)(last - first + 1);
        }
    }
}

static Survey survey_room(const PlacedMesh *meshes, size_t count, Bounds room, float bin_size) {
    Survey survey = {.bounds = bounds_empty()};
    for (const PlacedMesh *placed = meshes; placed < meshes + count; placed++) {
        ARRAY_EACH (const Triangle, triangle, placed->mesh->triangles) {
            vec3s at[3];
            float area;
            if (!placed_triangle(placed, triangle, at, &area))
                continue;
            if (bounds_contain(room, at[0]))
                add_triangle(&survey,
                             bounds_with(bounds_with((Bounds){at[0], at[0]}, at[1]), at[2]), area,
                             room, bin_size);
            else
                survey.strays++;
        }
    }
    return survey;
}

// The bin, counted from one end, by which more than specks have been passed.
static int first_of_substance(const Histogram *histogram, int start, int step) {
    double total = 0, passed = 0;
    for (int bin = 0; bin < BINS; bin++)
        total += histogram->area[bin];
    int bin = start;
    while ((passed += histogram->area[bin]) < SPECK_SHARE * total)
        bin += step;
    return bin;
}

// The last covered bin that is reached from `bin` without crossing a gap longer than `reach`.
static int last_within_reach(const Histogram *histogram, int bin, int step, int reach) {
    for (int next = bin; next >= 0 && next < BINS && (next - bin) * step <= reach + 1; next += step)
        bin = histogram->covered[next] ? next : bin;
    return bin;
}

// The part of the room that holds all but the specks, with a bin to spare.
static Bounds main_part(const Survey *survey, Bounds room, float bin_size) {
    int first[3], last[3], size = 0;
    for (int axis = 0; axis < 3; axis++) {
        first[axis] = first_of_substance(&survey->axes[axis], 0, 1);
        last[axis] = first_of_substance(&survey->axes[axis], BINS - 1, -1);
        size = last[axis] - first[axis] + 1 > size ? last[axis] - first[axis] + 1 : size;
    }
    Bounds part;
    for (int axis = 0; axis < 3; axis++) {
        const Histogram *histogram = &survey->axes[axis];
        int low = last_within_reach(histogram, first[axis], -1, GAP_RATIO * size);
        int high = last_within_reach(histogram, last[axis], 1, GAP_RATIO * size);
        part.low.raw[axis] = room.low.raw[axis] + (float)(low - 1) * bin_size;
        part.high.raw[axis] = room.low.raw[axis] + (float)(high + 2) * bin_size;
    }
    return part;
}

static Bounds with_margin(Bounds bounds) {
    float margin = 1e-3f * v3_largest(bounds_size(bounds));
    return (Bounds){glms_vec3_subs(bounds.low, margin), glms_vec3_adds(bounds.high, margin)};
}

Bounds bounds_without_specks(const PlacedMesh *meshes, size_t count, size_t *specks) {
    Bounds room = bounds_empty();
    for (const PlacedMesh *placed = meshes; placed < meshes + count; placed++)
        if (placed->mesh->triangles.count)
            room = bounds_union(room, bounds_transformed(placed->mesh->bounds, &placed->matrix));
    *specks = 0;
    // Each round looks closer at what the last one kept.
    for (int round = 1; !bounds_is_empty(room); round++) {
        room = with_margin(room);
        float bin_size = maxf(v3_largest(bounds_size(room)) / BINS, FLT_MIN);
        Survey survey = survey_room(meshes, count, room, bin_size);
        *specks = survey.strays;
        if (bounds_is_empty(survey.bounds) || round == MOST_ROUNDS)
            return survey.bounds;
        Bounds part = main_part(&survey, room, bin_size);
        bool whole =
            bounds_contain(part, survey.bounds.low) && bounds_contain(part, survey.bounds.high);
        if (whole && v3_largest(bounds_size(survey.bounds)) > BINS / 2.0f * bin_size)
            return survey.bounds;
        room = whole ? survey.bounds : part;
    }
    return room;
}
