#include "mesh/vessel.h"

#include <stdlib.h>

#include "mesh/hollow.h"
#include "mesh/lathe.h"

enum { ROUND_SEGMENTS = 96, CORNER_SEGMENTS = 6 };

Vessel vessel_with_straight_sides(float radius, float height, float bevel) {
    Vessel vessel = {.open = true, .floor = -FLT_MAX, .bevel = bevel};
    vec2s foot = {{radius - bevel, -height / 2}}, side = {{radius, bevel - height / 2}};
    profile_add_line(&vessel.outline, (vec2s){{0, foot.y}}, foot);
    profile_add_arc(&vessel.outline, foot, side, (vec2s){{0, -1}}, 0.25f);
    profile_add_line(&vessel.outline, side, (vec2s){{radius, height / 2}});
    return vessel;
}

// ---- The profile

// Takes this much off the end, to make room for the rim.
static void shorten(Profile *profile, float length) {
    for (; profile->count > 1; profile->count--) {
        ProfilePoint *end = &profile->items[profile->count - 1];
        float piece = glms_vec2_distance(end[-1].at, end->at);
        if (piece > length) {
            end->at = glms_vec2_lerp(end->at, end[-1].at, length / piece);
            end->v = glm_lerp(end->v, end[-1].v, length / piece);
            return;
        }
        length -= piece;
    }
}

// Goes on over a round rim and down the inside.
static void add_inside(Profile *profile, const Profile *room, float length) {
    size_t first = profile->count;
    vec2s lip = profile->items[first - 1].at, inner_lip = room->items[room->count - 1].at;
    profile_add_arc(profile, lip, inner_lip, glms_vec2_normalize(glms_vec2_sub(lip, inner_lip)),
                    0.5f);
    for (size_t i = room->count; i-- > 0;)
        ARRAY_PUSH(*profile,
                   (ProfilePoint){room->items[i].at, glms_vec2_negate(room->items[i].normal), 0});
    for (size_t i = first; i < profile->count; i++) {
        ProfilePoint *point = &profile->items[i];
        point->v =
            i == first ? 1 : point[-1].v + glms_vec2_distance(point[-1].at, point->at) / length;
    }
}

// Turns the outline into the profile to sweep, and returns its length for one unit of v.
static float shape_profile(Vessel *vessel, const ShapeRequest *request) {
    Profile *profile = &vessel->outline;
    float length = profile_lay_out(profile);
    float wall = vessel->open ? maxf(request->wall, request->inset) : request->inset;
    if (wall <= 0)
        return length;
    if (vessel->open)
        shorten(profile, wall / 2);
    Profile room = profile_hollow(profile, wall, vessel->floor, vessel->open);
    if (request->inset <= 0) {
        if (room.count)
            add_inside(profile, &room, length);
        free(room.items);
        return length;
    }
    free(profile->items);
    *profile = room;
    if (vessel->open && room.count) {
        vec2s lip = room.items[room.count - 1].at;
        profile_add_line(profile, lip, (vec2s){{0, lip.y}});
    }
    return profile_lay_out(profile);
}

// ---- Sweeping it

typedef struct {
    const Vessel *vessel;
    const ShapeRequest *request;
    float radius, size, length;
} Sweep;

static void sweep_round(Mesh *mesh, const Sweep *sweep, const ProfilePoint *points, size_t count) {
    LatheProfile run = {0};
    for (const ProfilePoint *point = points; point < points + count; point++)
        ARRAY_PUSH(run,
                   (LathePoint){point->at.x, point->at.y, point->normal, point->v, sweep->length});
    lathe(mesh, &run,
          shape_circle_segments(sweep->request, sweep->radius, sweep->size, ROUND_SEGMENTS));
}

// One side of a box, with half of the upright edge at each end. `across` runs from -1 to 1 over its
// flat part, and `bend` from 0 to ±1 around an edge.
static Vertex side_vertex(const Sweep *sweep, const ProfilePoint *point, vec3s out, float across,
                          float bend) {
    const Vessel *vessel = sweep->vessel;
    vec3s right = v3(out.z, 0, -out.x), half = v3(vessel->half_size.x, 0, vessel->half_size.y);
    float inset = sweep->radius - point->at.x, edge = maxf(vessel->bevel - inset, 0);
    float half_width = fabsf(v3_dot(half, right)), half_depth = fabsf(v3_dot(half, out));
    vec2s turn =
        fabsf(bend) < 1 ? turn_direction(bend / 8) : (vec2s){{GLM_SQRT1_2f, bend * GLM_SQRT1_2f}};
    float x = across * (half_width - inset - edge) + edge * turn.y;
    float z = (half_depth - inset - edge) + edge * turn.x;
    vec3s facing = v3_madd(v3_scale(out, turn.x), right, turn.y), east = v3(facing.z, 0, -facing.x);
    vec3s normal = v3_madd(v3(0, point->normal.y, 0), facing, point->normal.x);
    return vertex_at(v3_madd(v3_madd(v3(0, point->at.y, 0), right, x), out, z), normal,
                     (vec2s){{0.5f + x / (2 * half_width), point->v}},
                     v3_scale(east, 2 * half_width),
                     v3_scale(v3_cross(normal, east), sweep->length));
}

static void sweep_square(Mesh *mesh, const Sweep *sweep, const ProfilePoint *points, size_t count) {
    static const vec3s sides[] = {{{0, 0, 1}}, {{1, 0, 0}}, {{0, 0, -1}}, {{-1, 0, 0}}};
    int bends = sweep->vessel->bevel > 0 ? CORNER_SEGMENTS : 0;
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        int spans = shape_side_segments(sweep->request, 2 * sweep->vessel->half_size.raw[side % 2],
                                        sweep->size);
        for (size_t row = 0; row < count; row++) {
            for (int i = -bends; i <= spans + bends; i++) {
                int span = i < 0 ? 0 : i > spans ? spans : i;
                ARRAY_PUSH(mesh->vertices, side_vertex(sweep, &points[row], sides[side],
                                                       (float)(2 * span - spans) / (float)spans,
                                                       (float)(i - span) / CORNER_SEGMENTS));
            }
        }
        mesh_stitch_grid(mesh, spans + 2 * bends, (int)count - 1);
    }
}

// A label lies on the outside alone, so elsewhere the vertices of hollow glass clear its alpha.
static void leave_bare(Mesh *mesh, size_t first) {
    for (size_t i = first; i < mesh->vertices.count; i++)
        mesh->vertices.items[i].color[3] = 0;
    mesh->colored = true;
}

void vessel_build(Vessel *vessel, const ShapeRequest *request, Mesh *mesh) {
    Profile *profile = &vessel->outline;
    Bounds bounds = bounds_empty();
    ARRAY_EACH (const ProfilePoint, point, *profile)
        bounds = bounds_with(bounds, v3(point->at.x, point->at.y, 0));
    float widest = maxf(bounds.high.x, glms_vec2_max(vessel->half_size));
    Sweep sweep = {vessel, request, bounds.high.x, maxf(2 * widest, bounds_size(bounds).y), 0};
    sweep.length = shape_profile(vessel, request);
    if (request->detail)
        profile_subdivide(profile, sweep.size / (float)request->detail);
    for (size_t first = 0, count; first < profile->count; first += count) {
        const ProfilePoint *run = &profile->items[first];
        size_t first_vertex = mesh->vertices.count;
        count = profile_run(profile, first);
        (vessel->half_size.x > 0 ? sweep_square : sweep_round)(mesh, &sweep, run, count);
        if (request->wall > 0 && request->inset <= 0 && (run[count - 1].v <= 0 || run->v >= 1))
            leave_bare(mesh, first_vertex);
    }
    mesh->closed = !vessel->open || request->wall > 0 || request->inset > 0;
    free(profile->items);
    *profile = (Profile){0};
}
