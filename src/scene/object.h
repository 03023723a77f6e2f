#pragma once

#include "params/param.h"
#include "scene/repeat.h"

enum { MAX_OBJECTS = 100000 };

typedef struct {
    const Block *on;
    float tilt, drift;
} Floating;

typedef struct Object {
    Block shape;    // unset in an object that only groups its children
    Block material; // pbr unless given
    BlockList deform;
    int detail; // 0 leaves it to the shape and its deformers
    Block tessellation;
    vec3s position, rotation, scale;
    bool visible, shadows;
    Block repeat;
    Block floating;
    BlockList children;

    bool material_given; // otherwise a model keeps its own materials
    bool is_lamp;        // the renderer has made it for an area light
    const Block *block;  // its name and place
    const struct Object *parent;
    mat4s world;
    vec3s fullest_scale; // the largest that `scale` ever gets along each axis
} Object;

extern const Family object_family;

// Whether it and every object above it are visible.
bool object_shows(const Object *object);
// How many floating objects must settle, one after another, before this one has its place. In a
// cycle it is more than MAX_FLOAT_TIERS.
enum { MAX_FLOAT_TIERS = 8 };
int object_float_tier(const Object *object);
// How many times the object is drawn, by its own `repeat` and by those of the objects above it.
double object_copy_count(const Object *object);
// Sets `copies` to the transforms, in world space, that take the object to each of its copies.
void object_copies(const Object *object, uint32_t seed, Transforms *copies);

// Refuses grass among `objects` unless `ground`, their parent's shape, can bear it.
void check_ground(Reader *reader, const char *key, const BlockList *objects, const Block *ground);
