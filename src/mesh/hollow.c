#include "mesh/hollow.h"

#include <stdlib.h>

enum { STEPS = 1500, FAN_STEPS = 12 };

// A point of the outline, moved inward by the wall.
typedef struct {
    ProfilePoint point;
    bool spare; // it lies on the line between its neighbours
    bool starts_room;
} Candidate;

typedef ARRAY(Candidate) Candidates;

static Candidates candidates_of(const Profile *outline, float wall, float step) {
    Candidates all = {0};
    ARRAY_EACH (const ProfilePoint, to, *outline) {
        const ProfilePoint *from = to > outline->items ? to - 1 : to;
        float length = glms_vec2_distance(from->at, to->at);
        // Around a corner that points inward, the wall's inside is an arc.
        bool fans = length == 0 && glms_vec2_cross(from->normal, to->normal) < -0.05f;
        int pieces = fans ? FAN_STEPS : (int)maxf(ceilf(length / step), 1);
        for (int i = 1; i <= pieces; i++) {
            float t = (float)i / (float)pieces;
            vec2s normal = glms_vec2_normalize(glms_vec2_lerp(from->normal, to->normal, t));
            vec2s at = glms_vec2_muladds(normal, -wall, glms_vec2_lerp(from->at, to->at, t));
            ARRAY_PUSH(all, (Candidate){{at, normal, 0}, !fans && i < pieces, false});
        }
    }
    return all;
}

// Two stretches that have lost what overlapped are drawn on to where they meet.
static void mitre(ProfilePoint *end, ProfilePoint *start, float reach) {
    float sine = glms_vec2_cross(end->normal, start->normal);
    if (fabsf(sine) < 0.1f)
        return;
    float along = glms_vec2_dot(glms_vec2_sub(start->at, end->at), start->normal) / sine;
    end->at = start->at = glms_vec2_muladds((vec2s){{-end->normal.y, end->normal.x}},
                                            clampf(along, -reach, reach), end->at);
}

static float area_of(const Candidate *first, const Candidate *end) {
    float area = 0;
    for (; first + 1 < end; first++)
        area += (first[0].point.at.x + first[1].point.at.x) / 2 *
                (first[1].point.at.y - first[0].point.at.y);
    return area;
}

static Profile closed_to_axis(const Candidate *first, const Candidate *end, bool open) {
    Profile room = {0};
    vec2s bottom = first->point.at, top = end[-1].point.at;
    profile_add_line(&room, (vec2s){{0, bottom.y}}, bottom);
    for (const Candidate *next = first; next < end; next++)
        if (!next->spare || next == first || next == end - 1)
            ARRAY_PUSH(room, next->point);
    if (!open)
        profile_add_line(&room, top, (vec2s){{0, top.y}});
    return room;
}

// Keeps the candidates that the wall leaves room for. A gap beyond `reach` parts two rooms.
static void keep_roomy(Candidates *all, const Profile *outline, float wall, float floor,
                       float reach) {
    size_t kept = 0;
    bool gap = true;
    for (size_t i = 0; i < all->count; i++) {
        Candidate next = all->items[i], *last = kept ? &all->items[kept - 1] : NULL;
        vec2s way = last ? glms_vec2_sub(next.point.at, last->point.at) : (vec2s){0};
        bool near = last && (!gap || glms_vec2_norm(way) < reach);
        if (next.point.at.x < 0 || next.point.at.y < floor ||
            (near && !gap && glms_vec2_cross(next.point.normal, way) <= 0) ||
            profile_distance(outline, next.point.at) < 0.995f * wall) {
            gap = true;
            continue;
        }
        next.starts_room = !near;
        if (near && gap) {
            mitre(&last->point, &next.point, reach);
            last->spare = next.spare = false;
        }
        all->items[kept++] = next;
        gap = false;
    }
    all->count = kept;
}

static const Candidate *end_of_room(const Candidates *all, const Candidate *first) {
    const Candidate *end = first + 1;
    while (end < all->items + all->count && !end->starts_room)
        end++;
    return end;
}

Profile profile_hollow(const Profile *outline, float wall, float floor, bool open) {
    float length = 0;
    for (size_t i = 1; i < outline->count; i++)
        length += glms_vec2_distance(outline->items[i - 1].at, outline->items[i].at);
    float step = length / STEPS;
    Candidates all = candidates_of(outline, wall, step);
    keep_roomy(&all, outline, wall, floor, 4 * step + 0.25f * wall);
    const Candidate *chosen = NULL;
    float least = 0;
    ARRAY_EACH (const Candidate, first, all) {
        float area = first->starts_room ? area_of(first, end_of_room(&all, first)) : 0;
        if (area > least) {
            chosen = first;
            least = open ? 0 : area;
        }
    }
    Profile room = chosen ? closed_to_axis(chosen, end_of_room(&all, chosen), open) : (Profile){0};
    free(all.items);
    return room;
}
