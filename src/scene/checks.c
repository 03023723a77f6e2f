#include "scene/checks.h"

static bool is_animated(const Reader *reader, const vec3s *vector) {
    for (int axis = 0; axis < 3; axis++) {
        float low, high;
        if (reader_span(reader, &vector->raw[axis], &low, &high) && low != high)
            return true;
    }
    return false;
}

void check_direction(Reader *reader, const char *key, const vec3s *direction) {
    if (v3_length(*direction) == 0 && !is_animated(reader, direction))
        reader_fault(reader, key, "a vector of zero length points nowhere; give a direction");
}

void check_apart(Reader *reader, const char *key, const vec3s *target, const vec3s *position) {
    if (v3_length(v3_sub(*target, *position)) == 0 && !is_animated(reader, target) &&
        !is_animated(reader, position))
        reader_fault(reader, key, "it is the same point as \"position\"; move one of them");
}
