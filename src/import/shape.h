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
    int variant, scene;
    const char *variant_name, *scene_name;
    float point_size, line_width;
    int file_camera;
    const char *file_camera_name;
    bool file_lights;
    float file_lights_intensity;

    Model model;
    ModelParts posed;
    ShapePart *parts; // one for each of `posed`; NULL if the import failed
    ARRAY(ShapePart) shown;
    bool is_still; // the preset has one frame
    bool gives_camera;
    size_t first_light, light_count; // its own, among the preset's
    uint64_t identity;
    void *wardrobe; // what the parts' materials need, which `release_wardrobe` frees
    void (*release_wardrobe)(void *wardrobe);
    void (*refresh_wardrobe)(void *wardrobe); // after the model's materials have been animated
} ModelShape;

extern const ShapeType model_shape;

// Reports what the model is drawn without: a warning, or a fault when strict.
void model_report_omission(Reader *reader, const char *key, OmissionKind kind, const char *format,
                           ...) PRINTF_LIKE(4, 5);
