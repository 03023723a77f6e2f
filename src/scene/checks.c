#include "scene/checks.h"

#include "mesh/shape.h"
#include "scene/object.h"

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

void check_ground(Reader *reader, const char *key, const BlockList *objects, const Block *ground) {
    if (ground->type && !shape_type(ground)->plant)
        return;
    ARRAY_EACH (const Block, object, *objects) {
        const Block *shape = object->values ? &((const Object *)object->values)->shape : NULL;
        if (shape && shape->type && shape_type(shape)->plant)
            reader_fault(reader, key,
                         "%s has nothing to grow on here; list it among the \"children\" of an "
                         "object with a surface, such as a plane",
                         shape->type->name);
    }
}
