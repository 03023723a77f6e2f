#include "mesh/profile.h"

#include <stdlib.h>

#include "mesh/lathe.h"

// A curve turns by about this many radians from one point to the next.
static const float FINEST_TURN = 0.07f;

static vec2s right_of(vec2s direction) {
    return (vec2s){{direction.y, -direction.x}};
}

static vec2s heading(vec2s from, vec2s to) {
    return glms_vec2_normalize(glms_vec2_sub(to, from));
}

static float angle_between(vec2s a, vec2s b) {
    return fabsf(atan2f(glms_vec2_cross(a, b), glms_vec2_dot(a, b)));
}

void profile_add_line(Profile *profile, vec2s from, vec2s to) {
    if (glms_vec2_eqv(from, to))
        return;
    vec2s normal = right_of(heading(from, to));
    ARRAY_PUSH(*profile, (ProfilePoint){from, normal, 0});
    ARRAY_PUSH(*profile, (ProfilePoint){to, normal, 0});
}

void profile_add_arc(Profile *profile, vec2s from, vec2s to, vec2s first_normal, float turns) {
    if (glms_vec2_eqv(from, to))
        return;
    float radius = glms_vec2_distance(from, to) / (2 * sinf(GLM_PIf * turns));
    int steps = (int)ceilf(40 * turns);
    for (int i = 0; i <= steps; i++) {
        vec2s turn = turn_direction(turns * (float)i / (float)steps);
        vec2s normal = glms_vec2_muladds(right_of(first_normal), -turn.y,
                                         glms_vec2_scale(first_normal, turn.x));
        vec2s at = glms_vec2_muladds(glms_vec2_sub(normal, first_normal), radius, from);
        ARRAY_PUSH(*profile, (ProfilePoint){i < steps ? at : to, normal, 0});
    }
}

// The way in which the curve passes `here`, coming from `before`, or zero at a corner. The longer
// piece has more say, so that a stem or a side stays straight.
static vec2s tangent_at(vec2s before, vec2s here, vec2s after, float corner) {
    bool sharp = angle_between(heading(before, here), heading(here, after)) > corner;
    return sharp ? (vec2s){0} : heading(before, after);
}

static vec2s mirrored(vec2s direction, vec2s axis) {
    return glms_vec2_sub(glms_vec2_scale(axis, 2 * glms_vec2_dot(direction, axis)), direction);
}

// One cubic Hermite piece, from points[1] to points[2].
static void add_piece(Profile *profile, const vec2s points[4], const vec2s tangents[2]) {
    vec2s chord = glms_vec2_sub(points[2], points[1]), handles[2];
    float length = glms_vec2_norm(chord);
    float bend = angle_between(tangents[0], chord) + angle_between(tangents[1], chord);
    for (size_t end = 0; end < 2; end++) {
        float next = glms_vec2_distance(points[2 * end], points[2 * end + 1]);
        handles[end] = glms_vec2_scale(tangents[end], next > 0 ? minf(length, 2 * next) : length);
    }
    int steps = bend < 1e-4f ? 1 : 2 + (int)(1.3f * bend / FINEST_TURN);
    bool continues = profile->count && glms_vec2_eqv(profile->items[profile->count - 1].normal,
                                                     right_of(tangents[0]));
    for (int i = continues && points[1].y != points[0].y; i < steps; i++) {
        float t = (float)i / (float)steps, u = 1 - t;
        vec2s at = glms_vec2_muladds(chord, t * t * (3 - 2 * t), points[1]);
        at = glms_vec2_muladds(handles[0], t * u * u, at);
        at = glms_vec2_muladds(handles[1], -t * t * u, at);
        vec2s way = glms_vec2_scale(chord, 6 * t * u);
        way = glms_vec2_muladds(handles[0], u * (1 - 3 * t), way);
        way = glms_vec2_muladds(handles[1], t * (3 * t - 2), way);
        at.x = maxf(at.x, 0);
        ARRAY_PUSH(*profile, (ProfilePoint){at, right_of(glms_vec2_normalize(way)), 0});
    }
    ARRAY_PUSH(*profile, (ProfilePoint){points[2], right_of(tangents[1]), 0});
}

// What lies beyond an end: the other end of a ring, the mirror image across the axis, or nothing.
static vec2s beyond(vec2s end, vec2s next, vec2s other_end, vec2s other_next) {
    if (end.x == 0)
        return (vec2s){{-next.x, next.y}};
    return glms_vec2_eqv(end, other_end) ? other_next : end;
}

void profile_add_curve(Profile *profile, const vec2s *points, size_t count, float corner) {
    const vec2s *last = &points[count - 1];
    for (const vec2s *from = points; from < last; from++) {
        vec2s near[4] = {from > points ? from[-1] : beyond(*points, points[1], *last, last[-1]),
                         from[0], from[1],
                         from + 1 < last ? from[2] : beyond(*last, last[-1], *points, points[1])};
        vec2s chord = heading(near[1], near[2]), tangents[2];
        bool loose[2];
        for (size_t end = 0; end < 2; end++) {
            tangents[end] = tangent_at(near[end], near[end + 1], near[end + 2], corner);
            loose[end] = glms_vec2_eqv(near[2 * end], near[2 * end + 1]) ||
                         glms_vec2_norm(tangents[end]) == 0;
        }
        // A loose end lets the piece be an arc of a circle, unless it is level: a base is flat.
        for (size_t end = 0; end < 2; end++)
            if (loose[end])
                tangents[end] =
                    loose[1 - end] || chord.y == 0 ? chord : mirrored(tangents[1 - end], chord);
        add_piece(profile, near, tangents);
    }
}

float profile_distance(const Profile *profile, vec2s point) {
    float nearest = FLT_MAX;
    for (size_t i = 1; i < profile->count; i++) {
        vec2s from = profile->items[i - 1].at, piece = glms_vec2_sub(profile->items[i].at, from);
        vec2s offset = glms_vec2_sub(point, from);
        float along = glms_vec2_dot(offset, piece) / maxf(glms_vec2_norm2(piece), FLT_MIN);
        nearest =
            minf(nearest, glms_vec2_distance2(offset, glms_vec2_scale(piece, clampf(along, 0, 1))));
    }
    return sqrtf(nearest);
}

void profile_subdivide(Profile *profile, float step) {
    Profile fine = {0};
    ARRAY_EACH (const ProfilePoint, to, *profile) {
        const ProfilePoint *from = to > profile->items ? to - 1 : to;
        int pieces = (int)ceilf(glms_vec2_distance(from->at, to->at) / step);
        for (int i = 1; i < pieces; i++) {
            float t = (float)i / (float)pieces;
            ARRAY_PUSH(fine, (ProfilePoint){
                                 glms_vec2_lerp(from->at, to->at, t),
                                 glms_vec2_normalize(glms_vec2_lerp(from->normal, to->normal, t)),
                                 glm_lerp(from->v, to->v, t)});
        }
        ARRAY_PUSH(fine, *to);
    }
    free(profile->items);
    *profile = fine;
}

float profile_lay_out(Profile *profile) {
    float length = 0, base = 0;
    bool flat = true;
    for (size_t i = 1; i < profile->count; i++) {
        length += glms_vec2_distance(profile->items[i - 1].at, profile->items[i].at);
        profile->items[i].v = length;
        flat &= profile->items[i].at.y == profile->items[0].at.y;
        base = flat ? length : base;
    }
    base = flat ? 0 : base;
    ARRAY_EACH (ProfilePoint, point, *profile)
        point->v = (point->v - base) / (length - base);
    return length - base;
}

size_t profile_run(const Profile *profile, size_t first) {
    size_t end = first + 1;
    while (end < profile->count &&
           !glms_vec2_eqv(profile->items[end].at, profile->items[end - 1].at))
        end++;
    return end - first;
}
