#include "textures/texture.h"

typedef enum { FORM_CIRCLE, FORM_SQUARE, FORM_POLYGON, FORM_STAR } Form;

static const Choices form_choices = {
    "shape_form", (const char *const[]){"circle", "square", "polygon", "star", NULL}};

typedef struct {
    Placement placement;
    Form form;
    int tiles[2];
    float radius;
    int sides;
    float inner, angle, outline, softness, depth;
} Shape;

static const Param params[] = {
    PARAM_CHOICE(Shape, form, "circle", form_choices, "what is drawn in the middle of each cell"),
    PARAM_INT2(Shape, tiles, "[1, 1]", 1, 4096, "cells along u and v", .flags = PARAM_SPLAT),
    PARAM_FLOAT(Shape, radius, 0.4, 0, 1,
                "from the middle to a corner, or to a square's side, in cells"),
    PARAM_INT(Shape, sides, 5, 3, 64, "a polygon's corners, or a star's points",
              .needs = "form=polygon|form=star"),
    PARAM_FLOAT(Shape, inner, 0.45, 0.01, 1, "how far out a star's notches are, against its points",
                .needs = "form=star"),
    PARAM_FLOAT(Shape, angle, 0, -1e6, 1e6, "turns each shape clockwise, in degrees",
                .needs = "form!=circle"),
    PARAM_FLOAT(Shape, outline, 0, 0, 1, "draws only a line this wide inside the edge; 0 fills it"),
    PARAM_FLOAT(Shape, softness, 0.02, 0, 1,
                "how far in from the edge it takes to reach white, in cells"),
    PARAM_FLOAT(Shape, depth, 0.02, -10, 10, "the relief that the normals show, in cells"),
    PLACEMENT_PARAMS(Shape),
    {0},
};

static unsigned traits(const void *values, SlotRole role) {
    (void)values, (void)role;
    return TEXTURE_HEIGHT | TEXTURE_NORMAL | TEXTURE_CELLS | TEXTURE_FILTERED;
}

const TextureType shape_texture = {
    .block = {.name = "shape",
              .is_texture = true,
              .help = "white circles, squares, polygons or stars on black",
              .params = params,
              .size = sizeof(Shape),
              .shader = "textures/shape.glsl"},
    .traits = traits,
};
