#pragma once

#include "params/param.h"

enum { MAX_OBJECTS = 100000 };

typedef struct Object {
    Block shape;    // unset in an object that only groups its children
    Block material; // pbr unless given
    BlockList deform;
    int detail; // 0 leaves it to the shape and its deformers
    Block tessellation;
    vec3s position, rotation, scale;
    bool visible, shadows;
    BlockList children;

    bool material_given; // otherwise a model keeps its own materials
    const Block *block;  // its name and place
    const struct Object *parent;
    mat4s world;
} Object;

extern const Family object_family;

// Refuses grass among `objects` unless `ground`, their parent's shape, can bear it.
void check_ground(Reader *reader, const char *key, const BlockList *objects, const Block *ground);
