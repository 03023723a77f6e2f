#include "textures/texture.h"

typedef enum { FORM_LINEAR, FORM_RADIAL } Form;

static const Choices form_choices = {"gradient_form",
                                     (const char *const[]){"linear", "radial", NULL}};

typedef struct {
    Placement placement;
    Form form;
    vec2s from, to;
    bool mirror;
    float depth;
} Gradient;

static const Param params[] = {
    PARAM_CHOICE(Gradient, form, "linear", form_choices,
                 "along the line from `from` to `to`, or in circles about `from`"),
    PARAM_VEC2(Gradient, from, NULL, -1e3, 1e3,
               "the uv where it is 0; unset, the left edge, or the middle for radial"),
    PARAM_VEC2(Gradient, to, "[1, 0.5]", -1e3, 1e3, "the uv where it is 1"),
    PARAM_BOOL(Gradient, mirror, false,
               "reaches 1 halfway and returns to 0, so that a linear gradient tiles"),
    PARAM_FLOAT(Gradient, depth, 0.1, -10, 10,
                "the relief that the normals show, in texture widths"),
    PLACEMENT_PARAMS(Gradient),
    {0},
};

static void finish(void *values, Reader *reader) {
    Gradient *gradient = values;
    if (isnan(gradient->from.x))
        gradient->from = (vec2s){{gradient->form == FORM_RADIAL ? 0.5f : 0, 0.5f}};
    float low, high;
    bool animated = reader_span(reader, &gradient->from.x, &low, &high) ||
                    reader_span(reader, &gradient->to.x, &low, &high);
    if (!animated && glms_vec2_eqv(gradient->from, gradient->to))
        reader_fault(reader, "to", "it is the same point as `from`; move one of them");
}

static unsigned traits(const void *values, SlotRole role) {
    (void)values, (void)role;
    return TEXTURE_HEIGHT | TEXTURE_NORMAL | TEXTURE_FILTERED;
}

const TextureType gradient_texture = {
    .block = {.name = "gradient",
              .is_texture = true,
              .help = "from black to white, along a line or in circles",
              .params = params,
              .size = sizeof(Gradient),
              .shader = "textures/gradient.glsl",
              .finish = finish},
    .traits = traits,
};
