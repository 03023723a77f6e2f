// The `model` shape, for the layer that turns its materials into blocks.
#pragma once

#include "import/parts.h"
#include "mesh/shape.h"

typedef struct {
    const char *file;
    float fit;
    Anchor anchor;
    UpAxis up;
    float crease;
    int animation;
    const char *animation_name;
    float period, time;

    Model model;
    ModelParts posed;
    ShapePart *parts; // one for each of `posed`; NULL if the import failed
    uint64_t identity;
    void *wardrobe; // what the parts' materials need, which `release_wardrobe` frees
    void (*release_wardrobe)(void *wardrobe);
} ModelShape;

extern const ShapeType model_shape;

// Like reader_fault(), for a message that starts with the model's name.
void model_fault(Reader *reader, const char *key, const char *message);
