// What is out of focus is blurred in two layers, in front of the focus and behind it, so that a
// sharp subject never bleeds into its background and a blurred foreground spreads over both.
#include <stdlib.h>

#include "base/memory.h"
#include "effects/focus_layers.h"

typedef enum { DEFOCUS_BOKEH, DEFOCUS_GAUSSIAN } Defocus;

typedef struct {
    Defocus mode;
    float focus;
    int spot;
    const Block *object;
    float offset;
    float aperture, max_blur;
    int blades;
    float rotation;
    vec2s blur;
    float range;
} DepthOfField;

static const Choices modes = {"defocus", (const char *const[]){"bokeh", "gaussian", NULL}};
static const Choices focus_points = {"spot", (const char *const[]){"center", NULL}};

static const Param params[] = {
    PARAM_CHOICE(DepthOfField, mode, "bokeh", modes,
                 "bokeh turns points into discs, as a lens does; gaussian fades to one soft blur"),
    PARAM_OPTIONAL_FLOAT(DepthOfField, focus, 1e-6, 1e9,
                         "the distance that is sharp, along the camera's axis",
                         .flags = PARAM_OR_NEXT | PARAM_CPU),
    PARAM_CHOICE(DepthOfField, spot, "center", focus_points, "what is nearest the picture's centre",
                 .flags = PARAM_OR_NEXT | PARAM_CPU),
    PARAM_REFERENCE(DepthOfField, object, "object", "an object, wherever it goes"),
    PARAM_FLOAT(DepthOfField, offset, 0, -1e6, 1e6,
                "moves the focus this much further away; negative finds the front of an object",
                .flags = PARAM_CPU),
    PARAM_OPTIONAL_FLOAT(DepthOfField, aperture, 0, 1e6,
                         "bokeh: the lens's diameter in scene units, by default 1/40 of the focus "
                         "distance; wider blurs more",
                         .flags = PARAM_CPU),
    PARAM_FLOAT(DepthOfField, max_blur, 0.04, 0, 0.1,
                "bokeh: the radius of the largest disc, in picture heights", .flags = PARAM_CPU),
    PARAM_INT(DepthOfField, blades, 0, 0, 16,
              "bokeh: 3 or more make the discs polygons of that many sides", .flags = PARAM_CPU),
    PARAM_FLOAT(DepthOfField, rotation, 0, -1e6, 1e6, "bokeh: turns the polygons, in degrees",
                .flags = PARAM_CPU, .needs = "blades"),
    PARAM_VEC2(DepthOfField, blur, "[0.008, 0.008]", 0, 0.05,
               "gaussian: the standard deviation across and down, in picture heights",
               .flags = PARAM_SPLAT | PARAM_CPU),
    PARAM_OPTIONAL_FLOAT(DepthOfField, range, 1e-6, 1e9,
                         "gaussian: how far from the focus the blur is complete, by default half "
                         "of the focus distance",
                         .flags = PARAM_CPU),
    {0},
};

static void finish(void *values, Reader *reader) {
    static const char *const keys[][5] = {
        [DEFOCUS_BOKEH] = {"aperture", "max_blur", "blades", "rotation"},
        [DEFOCUS_GAUSSIAN] = {"blur", "range"}};
    const DepthOfField *dof = values;
    Defocus other = dof->mode == DEFOCUS_BOKEH ? DEFOCUS_GAUSSIAN : DEFOCUS_BOKEH;
    for (const char *const *key = keys[other]; *key; key++) {
        if (reader_given(reader, *key))
            reader_fault(reader, *key, "only the mode \"%s\" has it; set `mode`, or leave it out",
                         modes.values[other]);
    }
    if (dof->blades == 1 || dof->blades == 2)
        reader_fault(reader, "blades", "a polygon needs 3 or more; 0 gives a circle");
}

static float focus_distance(const EffectRun *run, const DepthOfField *dof) {
    float distance = dof->object          ? run->object_depth(&run->camera, dof->object)
                     : !isnan(dof->focus) ? dof->focus
                                          : run->camera.center_depth;
    return maxf(distance + dof->offset, 1e-6f);
}

// `rows` is the picture's height in texels of a layer.
static Lens choose_lens(const EffectRun *run, const DepthOfField *dof, float rows) {
    float focus = focus_distance(run, dof);
    if (dof->mode == DEFOCUS_GAUSSIAN)
        return (Lens){focus, 1 / (isnan(dof->range) ? focus / 2 : dof->range), 1, false};
    // A point at infinity covers the aperture's own width on the plane of focus.
    float aperture = isnan(dof->aperture) ? focus / 40 : dof->aperture;
    float plane_height = 2 * (run->camera.half_height + focus * run->camera.tan_half_fov);
    return (Lens){focus, aperture / 2 / plane_height * rows, dof->max_blur * rows, true};
}

// Turns the sharp layer into all that is not near, continued behind what is.
static void fill_behind_near(FocusLayers *layers, const float *far_covers) {
    for (int i = 0; i < layers->sharp.width * layers->sharp.height; i++) {
        layers->sharp.texels[i].color += layers->far.texels[i].color * far_covers[i];
        layers->sharp.texels[i].cover += far_covers[i];
    }
    layer_complete(&layers->sharp);
}

static float *layer_covers(const Layer *layer) {
    size_t count = (size_t)layer->width * (size_t)layer->height;
    float *covers = mem_alloc(count, sizeof *covers);
    for (size_t i = 0; i < count; i++)
        covers[i] = layer->texels[i].cover;
    return covers;
}

static bool send_colors(EffectRun *run, const char *name, const Layer *layer, Error *error) {
    size_t count = (size_t)layer->width * (size_t)layer->height;
    Rgba *colors = mem_alloc(count, sizeof *colors);
    for (size_t i = 0; i < count; i++)
        colors[i] = layer->texels[i].color;
    bool sent = effect_upload(run, name, layer->width, layer->height, 4, colors, error);
    free(colors);
    return sent;
}

// Sends a number for each of the layer's texels, and frees them.
static bool send_numbers(EffectRun *run, const char *name, const Layer *layer, float *numbers,
                         Error *error) {
    bool sent = effect_upload(run, name, layer->width, layer->height, 1, numbers, error);
    free(numbers);
    return sent;
}

// Shrinking and enlarging a layer blur it already, by this much in texels.
static float resampling_variance(const FocusLayers *layers) {
    return layers->scale > 1 ? 0.25f : 0;
}

static bool blur_bokeh(EffectRun *run, const DepthOfField *dof, FocusLayers *layers, Error *error) {
    Iris iris = {dof->blades, glm_rad(fmodf(dof->rotation, 360)), resampling_variance(layers)};
    spread_bokeh(&layers->far, iris, &layers->sharp);
    iris.turn += GLM_PIf; // rays cross at the focus, so in front of it the iris shows upside down
    spread_bokeh(&layers->near, iris, NULL);
    return send_numbers(run, "small_radius", &layers->sharp, layer_widest_nearby(&layers->sharp),
                        error);
}

static bool blur_gaussian(EffectRun *run, const DepthOfField *dof, FocusLayers *layers,
                          Error *error) {
    float rows = (float)run->height / (float)layers->scale;
    vec2s deviation;
    for (int axis = 0; axis < 2; axis++)
        deviation.raw[axis] =
            sqrtf(maxf(glm_pow2(dof->blur.raw[axis] * rows) - resampling_variance(layers), 0));
    Layer soft = layers->sharp;
    soft.texels =
        mem_copy(soft.texels, (size_t)soft.width * (size_t)soft.height, sizeof(LayerTexel));
    spread_gaussian(&layers->near, deviation);
    spread_gaussian(&layers->far, deviation);
    spread_gaussian(&soft, deviation);
    layer_complete(&soft);
    bool sent = send_colors(run, "soft_layer", &soft, error);
    free(soft.texels);
    return sent;
}

static bool prepare(EffectRun *run, const void *values, Error *error) {
    const DepthOfField *dof = values;
    int scale = focus_scale(run->height);
    float rows = (float)run->height / (float)scale;
    Lens lens = choose_lens(run, dof, rows);
    effect_set_vec4(run, "lens", (vec4s){{lens.focus, lens.gain, lens.limit, (float)scale}});

    FocusLayers layers = focus_split(run, lens);
    float *far_covers = layer_covers(&layers.far);
    bool sent = dof->mode == DEFOCUS_BOKEH ? blur_bokeh(run, dof, &layers, error)
                                           : blur_gaussian(run, dof, &layers, error);
    layer_complete(&layers.far);
    fill_behind_near(&layers, far_covers);
    free(far_covers);

    sent = sent && send_colors(run, "far_layer", &layers.far, error) &&
           send_colors(run, "behind_near", &layers.sharp, error) &&
           send_colors(run, "near_layer", &layers.near, error) &&
           send_numbers(run, "near_cover", &layers.near, layer_covers(&layers.near), error);
    focus_free(&layers);
    return sent;
}

const EffectType depth_of_field_effect = {
    .block = {.name = "depth_of_field",
              .help = "blurs what is nearer or further than the focus",
              .params = params,
              .size = sizeof(DepthOfField),
              .shader = "effects/depth_of_field.glsl",
              .finish = finish},
    .reads_depth = true,
    .prepare = prepare,
};
