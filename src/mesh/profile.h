// The half of a vessel's section that a lathe turns: x is the distance from the axis. A profile
// starts on the axis at the bottom, and runs counter-clockwise around what it encloses.
#pragma once

#include "mesh/shape.h"

typedef struct {
    vec2s at, normal;
    float v; // from 0 to 1 up the outside; the base lies below that, and the rim and inside above
} ProfilePoint;

// Two points in one place make a corner.
typedef ARRAY(ProfilePoint) Profile;

void profile_add_line(Profile *profile, vec2s from, vec2s to);
// Half a turn at most, counter-clockwise. The normals are its radii at both ends.
void profile_add_arc(Profile *profile, vec2s from, vec2s to, vec2s first_normal, float turns);
// A smooth curve through at least two points, of which no neighbours coincide. It keeps a corner
// where the points turn by more than `corner` radians.
void profile_add_curve(Profile *profile, const vec2s *points, size_t count, float corner);

float profile_distance(const Profile *profile, vec2s point);
// Cuts it into pieces that are no longer than `step`.
void profile_subdivide(Profile *profile, float step);
// Sets each v, and returns the length for one unit of it.
float profile_lay_out(Profile *profile);

// The points from `first` up to the next corner.
size_t profile_run(const Profile *profile, size_t first);
