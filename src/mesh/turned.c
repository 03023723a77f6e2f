// The `lathe` shape.
#include <stdlib.h>

#include "mesh/vessel.h"

enum { MOST_POINTS = 1000, THICKNESS_STEPS = 200 };

typedef struct {
    NumberList profile;
    float corner, floor;

    const vec2s *points; // without repeats, and from the bottom up
    size_t count;
    float thickness;
} Turned;

static const Param params[] = {
    PARAM_NUMBERS(
        Turned, profile, -1e6, 1e6,
        "points [radius, y] up its outside, which a smooth curve joins; it is open if the "
        "last radius is not 0",
        .count = 2, .flags = PARAM_REQUIRED),
    PARAM_FLOAT(Turned, corner, 50, 0, 180,
                "a turn of more than this many degrees stays sharp; 0 joins the points by lines",
                .flags = PARAM_FIXED),
    PARAM_OPTIONAL_FLOAT(Turned, floor, -1e6, 1e6,
                         "in glass with a `wall`, all below this height is solid: a stem or a "
                         "thick base",
                         .flags = PARAM_FIXED),
    {0},
};

static bool is_ring(const Turned *turned) {
    return turned->points[0].x > 0 &&
           glms_vec2_eqv(turned->points[0], turned->points[turned->count - 1]);
}

static bool is_open(const void *values) {
    const Turned *turned = values;
    return turned->count && turned->points[turned->count - 1].x > 0 && !is_ring(turned);
}

static Vessel vessel_of(const Turned *turned) {
    Vessel vessel = {.open = is_open(turned),
                     .floor = isnan(turned->floor) ? -FLT_MAX : turned->floor};
    if (!is_ring(turned))
        profile_add_line(&vessel.outline, (vec2s){{0, turned->points[0].y}}, turned->points[0]);
    profile_add_curve(&vessel.outline, turned->points, turned->count, glm_rad(turned->corner));
    return vessel;
}

// The radius of the largest ball on the axis that fits inside, above the floor and below the lip.
static float room_inside(const Turned *turned) {
    Vessel vessel = vessel_of(turned);
    float low = maxf(turned->points[0].y, vessel.floor), high = turned->points[turned->count - 1].y;
    float room = 0;
    for (int i = 1; i < THICKNESS_STEPS && low < high; i++) {
        float y = glm_lerp(low, high, (float)i / THICKNESS_STEPS);
        room = maxf(room, minf(profile_distance(&vessel.outline, (vec2s){{0, y}}), high - y));
    }
    free(vessel.outline.items);
    return room;
}

static void put_bottom_first(vec2s *points, size_t count) {
    float area = 0;
    for (size_t i = 1; i < count; i++)
        area += (points[i].x + points[i - 1].x) * (points[i].y - points[i - 1].y);
    for (size_t i = 0; area < 0 && i < count / 2; i++) {
        vec2s first = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = first;
    }
}

static void finish(void *values, Reader *reader) {
    Turned *turned = values;
    vec2s *points = arena_alloc(reader_arena(reader), turned->profile.count / 2, sizeof *points);
    size_t count = 0;
    float widest = 0;
    for (size_t i = 0; i < turned->profile.count; i += 2) {
        vec2s point = {{(float)turned->profile.items[i], (float)turned->profile.items[i + 1]}};
        if (point.x < 0) {
            reader_fault(reader, "profile",
                         "the radius %g is negative; give each point as [radius, y]",
                         (double)point.x);
            return;
        }
        widest = maxf(widest, point.x);
        if (!count || glms_vec2_distance(point, points[count - 1]) > 1e-7f)
            points[count++] = point;
    }
    if (count < 2 || count > MOST_POINTS || widest == 0) {
        reader_fault(reader, "profile",
                     "it needs from 2 to %d different points, not all on the axis, such as "
                     "[[0.3, 0], [0.4, 1]]",
                     MOST_POINTS);
        return;
    }
    put_bottom_first(points, count);
    turned->points = points;
    turned->count = count;
    turned->thickness = room_inside(turned);
}

static void build(const void *values, const ShapeRequest *request, Mesh *mesh) {
    Vessel vessel = vessel_of(values);
    vessel_build(&vessel, request, mesh);
}

static float thickness(const void *values) {
    const Turned *turned = values;
    return turned->count ? turned->thickness : FLT_MAX;
}

const ShapeType lathe_shape = {
    .block = {"lathe", "a profile turned about Y: a wine glass, a bottle, a bowl or a chess piece",
              params, sizeof(Turned), .finish = finish},
    .build = build,
    .thickness = thickness,
    .is_open = is_open,
};
