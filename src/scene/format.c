#include "scene/format.h"

#include "effects/effect.h"
#include "environments/environment.h"
#include "scene/checks.h"
#include "scene/model_rig.h"
#include "scene/test_plan.h"
#include "textures/texture.h"
#include "user_shaders/files.h"

static const Choices tonemaps = {
    "tonemap", (const char *const[]){"none", "neutral", "filmic", "reinhard", NULL}};
static const Choices lightings = {"lighting", (const char *const[]){"direct", "traced", NULL}};
static const Choices backdrops = {"backdrop",
                                  (const char *const[]){"transparent", "environment", NULL}};

static const Param params[] = {
    PARAM_INT(Preset, version, 1, 1, PRESET_VERSION, "the version of the format",
              .flags = PARAM_FIXED),
    {.key = "$schema",
     .kind = KIND_STRING,
     .offset = offsetof(Preset, schema),
     .help = "where an editor finds the JSON Schema; vitrine does not read it"},
    PARAM_STRING(Preset, extends,
                 "a preset's file or built-in name, or a list of them, to merge under this one"),
    PARAM_INT2(Preset, size, "[1280, 720]", 1, MAX_PICTURE_SIDE, "width and height in pixels",
               .flags = PARAM_FIXED | PARAM_SPLAT),
    PARAM_INT(Preset, frames, 1, 1, MAX_FRAMES, "the length of the clip", .flags = PARAM_FIXED),
    PARAM_DOUBLE(Preset, fps, 24, 0.001, 10000, "frames a second: frame i shows the time i / fps"),
    PARAM_BOOL(Preset, loop, false,
               "moves each period to the nearest that divides the clip, so that it closes"),
    PARAM_INT(Preset, seed, 0, 0, INT32_MAX,
              "another number gives another arrangement of all that is random",
              .flags = PARAM_FIXED),
    PARAM_INT(Preset, samples, 4, 1, 64, "samples in a pixel: more give smoother edges",
              .flags = PARAM_FIXED),
    PARAM_CHOICE(
        Preset, lighting, "direct", lightings,
        "direct lights each surface from the lamps and the whole environment; traced follows "
        "light as it bounces, glows and is focused by glass",
        .needs = "!show"),
    PARAM_FLOAT(
        Preset, lighting_quality, 1, 0.1, 1000,
        "multiplies the paths and photons that are traced: 4 takes about four times as long "
        "and halves the noise",
        .flags = PARAM_FIXED, .needs = "lighting=traced"),
    PARAM_BOOL(Preset, denoise, true,
               "filters the traced light, and leaves textures and edges sharp",
               .needs = "lighting=traced"),
    PARAM_INT(Preset, bounces, 16, 1, 32,
              "the most surfaces on a bent or reflected ray's way; beyond them, it leaves glass in "
              "a straight line, and mirrors show only the environment",
              .flags = PARAM_FIXED, .needs = "!show"),
    PARAM_INT(Preset, recursion, 4, 1, 32,
              "how many pictures deep a screen that sees a screen goes; beyond that it is black",
              .flags = PARAM_FIXED, .needs = "cameras, !show"),
    PARAM_CHOICE(Preset, tonemap, "neutral", tonemaps,
                 "how bright light is fitted into the picture: none clips, neutral keeps colours "
                 "true, filmic adds contrast, reinhard is soft",
                 .needs = "!show|tonemap=none", .cure = "remove this key"),
    PARAM_FLOAT(Preset, exposure, 0, -20, 20, "in stops: each one doubles the brightness",
                .needs = "!show"),
    PARAM_COLOR(Preset, background, "#2b2e33", "what shows where there is no object",
                .flags = PARAM_OR_NEXT, .needs = "!show"),
    PARAM_CHOICE(Preset, backdrop, "environment", backdrops,
                 "no background at all, or the environment itself, which is the default under a "
                 "sky, an image or a uniform one"),
    PARAM_COLOR(Preset, ambient, "#000000", "light that reaches every surface, shadowed or not",
                .needs = "!show"),
    PARAM_MAP(Preset, textures, texture_family, "textures by name, for any slot to use",
              .max = 1024),
    PARAM_BLOCK(Preset, environment, environment_family, "\"studio\"",
                "the surroundings, which light the scene and show in reflections",
                .needs = "!show"),
    PARAM_BLOCK(Preset, camera, camera_family, "{}", "the camera that takes the picture",
                .flags = PARAM_OR_NEXT, .needs = "!show"),
    PARAM_REFERENCE(Preset, named_camera, "camera", "one of `cameras`"),
    PARAM_MAP(Preset, cameras, camera_family, "cameras by name, for `camera` and for screens"),
    PARAM_LIST(Preset, lights, light_family, NULL, "lamps, which add to the environment's light",
               .max = MAX_LIGHTS, .needs = "!show"),
    PARAM_LIST(Preset, objects, object_family, NULL, "what is in the scene", .max = MAX_OBJECTS,
               .needs = "!show", .part = "the scene"),
    PARAM_LIST(Preset, effects, effect_family, NULL, "what is done to the whole picture, in order",
               .needs = "!show"),
    PARAM_GROUP(Preset, shaders, ShaderSettings, shader_settings_params,
                "what all of your own shaders share; see vitrine-shaders(7)"),
    PARAM_TEXTURE(Preset, show, SLOT_COLOR,
                  "a texture that fills the picture in place of the scene"),
    PARAM_BLOCK(Preset, test, test_family, "{}",
                "what `vitrine test` draws, and how it judges that"),
    {0},
};

static void list_objects(Preset *preset, const BlockList *objects, const Object *parent) {
    ARRAY_EACH (const Block, block, *objects) {
        Object *object = block->values;
        object->parent = parent;
        ARRAY_PUSH(preset->all_objects, object);
        list_objects(preset, &object->children, object);
    }
}

static void check_effects(const Preset *preset, Reader *reader) {
    const Camera *camera = preset->camera.values;
    const Block *effect = effects_reading_meshes(&preset->effects);
    if (effect && camera && projection_surrounds(camera->projection))
        reader_fault(reader, "effects",
                     "%s cannot be drawn in a panorama or a cube; remove it, or choose another "
                     "projection",
                     effect->type->name);
}

static void check_floating(const Preset *preset, Reader *reader) {
    ARRAY_EACH (Object *const, object, preset->all_objects) {
        if (!(*object)->floating.type || object_float_tier(*object) <= MAX_FLOAT_TIERS)
            continue;
        Error error = {0};
        error_add(&error, STATUS_BAD_INPUT,
                  "%s: what it floats on moves with it; name a surface that is neither this "
                  "object, one of its children, nor afloat on them",
                  (*object)->floating.place);
        reader_report(reader, &error);
        return;
    }
}

static void finish(void *values, Reader *reader) {
    Preset *preset = values;
    if (preset->extends)
        reader_fault(reader, "extends", "it cannot be overridden; write it in the preset");
    if (preset->size[0] * preset->size[1] > MAX_PICTURE_PIXELS)
        reader_fault(reader, "size",
                     "%dx%d is more pixels than the limit, those of 8192x8192; use a smaller size",
                     preset->size[0], preset->size[1]);
    const EnvironmentType *environment = environment_type(&preset->environment);
    if (environment && environment->scenic && !reader_given(reader, "background"))
        preset->backdrop = BACKDROP_ENVIRONMENT;
    if (preset->backdrop != BACKDROP_COLOR)
        preset->background = v3(0, 0, 0);
    if (preset->named_camera)
        preset->camera = *preset->named_camera;
    camera_check_size(preset->camera.values, preset->size, reader);
    check_effects(preset, reader);
    list_objects(preset, &preset->objects, NULL);
    ARRAY_EACH (Object *const, object, preset->all_objects)
        model_rig_attach(*object, preset->camera.values, &preset->lights, reader);
    check_ground(reader, "objects", &preset->objects, &(Block){0});
    check_floating(preset, reader);
    double drawn = 0;
    ARRAY_EACH (Object *const, object, preset->all_objects)
        drawn += object_copy_count(*object);
    if (drawn > MAX_OBJECTS)
        reader_fault(reader, "objects",
                     "with their children and copies they are more than the limit of %d; use fewer",
                     MAX_OBJECTS);
}

static void release(void *values) {
    free(((Preset *)values)->all_objects.items);
}

static const BlockType preset_type = {
    .name = "preset",
    .help = "a scene, its clip, and how it is drawn",
    .params = params,
    .size = sizeof(Preset),
    .finish = finish,
    .finish_always = true,
    .release = release,
};

static const Family preset_family = {"preset", (const BlockType *const[]){&preset_type, NULL},
                                     NULL};

const Grammar preset_grammar = {
    .root = &preset_family,
    .textures = &texture_family,
    .is_shader = shader_is_input,
    .referable = (const Family *const[]){&texture_family, &camera_family, &object_family, NULL},
};
