#include "scene/object.h"

#include <stdlib.h>

#include "deformers/deformer.h"
#include "deformers/tessellation.h"
#include "materials/material.h"
#include "mesh/shape.h"
#include "params/track.h"
#include "scene/checks.h"
#include "scene/model_material.h"

// For the keys that an object without a shape, which only groups its children, has no use for.
#define NOT_INHERITED                                                                              \
    .needs = "shape|!children", .cure = "children do not inherit it, so give it to each child"

static const Param floating_params[] = {
    PARAM_REFERENCE(Floating, on, "object",
                    "the surface that carries it, or a vessel with a liquid",
                    .flags = PARAM_REQUIRED),
    PARAM_FLOAT(Floating, tilt, 1, 0, 1, "how far it leans with the surface; 0 stays upright"),
    PARAM_FLOAT(Floating, drift, 1, 0, 1, "how far steep waves sway it to and fro"),
    {0},
};

static const BlockType floating_type = {"float", "how an object rides on a surface",
                                        floating_params, .size = sizeof(Floating)};
static const Family floating_family = {"float", (const BlockType *const[]){&floating_type, NULL},
                                       "float"};

static const Param params[] = {
    PARAM_BLOCK(Object, shape, shape_family, "\"sphere\"",
                "its form; an object with children and no shape only groups them"),
    PARAM_BLOCK(Object, material, material_family, "\"pbr\"",
                "what it is made of; a model keeps its own materials unless this is given",
                NOT_INHERITED),
    PARAM_LIST(Object, deform, deformer_family, NULL, "what bends it, applied in order", .max = 16,
               NOT_INHERITED),
    PARAM_INT(Object, detail, 0, 0, MAX_DETAIL,
              "edges along the shape's longest side: more shows finer deformation, and is slower; "
              "0 leaves it to the shape and its deformers",
              .flags = PARAM_FIXED, NOT_INHERITED),
    PARAM_BLOCK(Object, tessellation, tessellation_family, NULL,
                "cuts its triangles finer with the tessellation stages, before the deformers",
                NOT_INHERITED),
    PARAM_VEC3(Object, position, "[0, 0, 0]", -FARTHEST, FARTHEST,
               "where its centre is, relative to its parent"),
    PARAM_VEC3(Object, rotation, "[0, 0, 0]", -1e6, 1e6, "degrees about X, then Y, then Z"),
    PARAM_VEC3(Object, scale, "1", -1e6, 1e6, "stretches it along its own axes; never 0",
               .flags = PARAM_SPLAT),
    PARAM_SWITCH(Object, visible, true, "false hides it and its children"),
    PARAM_BOOL(Object, shadows, true, "whether it casts shadows", NOT_INHERITED),
    PARAM_BLOCK(Object, repeat, repeat_family, NULL,
                "draws it and its children many times over, from one mesh"),
    {.key = "float",
     .kind = KIND_BLOCK,
     .offset = PARAM_OFFSET(Object, floating, Block),
     .family = &floating_family,
     .help = "makes it ride on a surface, from which the y of its `position` then counts"},
    PARAM_LIST(Object, children, object_family, NULL, "objects that move with it",
               .max = MAX_OBJECTS),
    {0},
};

static void check_shape(Reader *reader, const Object *object) {
    if (!object->shape.type)
        return;
    if (object->material.type)
        shape_check_wall(&object->shape, material_layers(&object->material).wall, reader);
    if (object->material.type && shape_is_open(&object->shape) &&
        material_layers(&object->material).needs_wall)
        reader_fault(reader, "material",
                     "an open %s has no inside for solid glass; give the glass a \"wall\", or "
                     "close the shape",
                     object->shape.type->name);
    if (shape_type(&object->shape)->plant && (object->detail || object->tessellation.type))
        reader_fault(reader, object->detail ? "detail" : "tessellation",
                     "blades are not cut finer; raise the shape's \"density\" for more of them");
}

static void finish(void *values, Reader *reader) {
    Object *object = values;
    object->block = reader_block(reader);
    object->material_given = reader_given(reader, "material");
    if (!object->material_given)
        model_dress(&object->shape, reader);
    if (reader_given(reader, "children") && !reader_given(reader, "shape"))
        object->shape = (Block){0};
    check_ground(reader, "children", &object->children, &object->shape);
    check_shape(reader, object);
    for (int axis = 0; axis < 3; axis++) {
        float low, high;
        reader_span(reader, &object->scale.raw[axis], &low, &high);
        object->fullest_scale.raw[axis] = maxf(fabsf(low), fabsf(high));
        if (low < 1e-9F && high > -1e-9F) {
            reader_fault(reader, "scale", "a scale may never be 0; use a small one, such as 0.001");
            return;
        }
    }
}

static const BlockType object_type = {
    .name = "object",
    .help = "a shape with a material, placed in the scene",
    .params = params,
    .size = sizeof(Object),
    .finish = finish,
};

const Family object_family = {"object", (const BlockType *const[]){&object_type, NULL}, NULL};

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

bool object_shows(const Object *object) {
    while (object && object->visible)
        object = object->parent;
    return !object;
}

static int float_tier(const Object *object, int above) {
    while (object && !object->floating.type)
        object = object->parent;
    const Block *on = object ? ((const Floating *)object->floating.values)->on : NULL;
    if (!on)
        return 0;
    if (above >= MAX_FLOAT_TIERS)
        return MAX_FLOAT_TIERS + 1;
    int surface = float_tier(on->values, above + 1);
    int parent = surface > MAX_FLOAT_TIERS ? 0 : float_tier(object->parent, above + 1);
    return 1 + (surface > parent ? surface : parent);
}

int object_float_tier(const Object *object) {
    return float_tier(object, 0);
}

double object_copy_count(const Object *object) {
    return object ? repeat_count(&object->repeat) * object_copy_count(object->parent) : 1;
}

// Replaces each of `copies` by one for each place of the object's own `repeat`.
static void multiply(const Object *object, uint32_t seed, Transforms *copies) {
    mat4s anchor = glms_translate(object->parent ? object->parent->world : glms_mat4_identity(),
                                  object->position);
    mat4s from_world = glms_mat4_inv(anchor);
    Transforms places = {0}, inner = *copies;
    repeat_lay_out(&object->repeat, seed, &places);
    *copies = (Transforms){0};
    ARRAY_EACH (const mat4s, place, places) {
        mat4s move = glms_mat4_mul(glms_mat4_mul(anchor, *place), from_world);
        ARRAY_EACH (const mat4s, copy, inner)
            ARRAY_PUSH(*copies, glms_mat4_mul(move, *copy));
    }
    free(places.items);
    free(inner.items);
}

void object_copies(const Object *object, uint32_t seed, Transforms *copies) {
    copies->count = 0;
    ARRAY_PUSH(*copies, glms_mat4_identity());
    for (; object; object = object->parent)
        if (object->repeat.type)
            multiply(object, seed, copies);
}
