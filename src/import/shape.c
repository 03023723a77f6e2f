#include "import/shape.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "import/load.h"

static const Choices anchors = {"anchor", (const char *const[]){"center", "base", "origin", NULL}};
static const Choices axes = {"up",
                             (const char *const[]){"auto", "x", "y", "z", "-x", "-y", "-z", NULL}};

static const Param params[] = {
    PARAM_FILE(ModelShape, file, "a glTF, GLB, OBJ, STL, PLY, FBX, 3DS, Collada, 3MF or OFF file",
               .flags = PARAM_REQUIRED),
    PARAM_OPTIONAL_FLOAT(ModelShape, fit, 1e-6, 1e6,
                         "scales it so that its longest side has this length",
                         .flags = PARAM_FIXED),
    PARAM_CHOICE(ModelShape, anchor, "center", anchors,
                 "what lies at the object's position: its middle, the middle of its underside, or "
                 "the file's own origin"),
    PARAM_CHOICE(
        ModelShape, up, "auto", axes,
        "the file's axis that points up; auto is z for STL, 3MF and 3DS, what FBX and Collada "
        "files declare, and else y"),
    PARAM_OPTIONAL_FLOAT(ModelShape, crease, 0, 180,
                         "replaces the file's normals: edges that bend by more degrees than this "
                         "look sharp, and the rest smooth",
                         .flags = PARAM_FIXED),
    PARAM_INT(ModelShape, animation, 0, 0, 1e6, "which of its animations plays, by index",
              .flags = PARAM_FIXED | PARAM_OR_NEXT),
    PARAM_STRING(ModelShape, animation_name,
                 "by name; \"all\" plays them together, and \"none\" shows it at rest"),
    PARAM_OPTIONAL_FLOAT(ModelShape, period, 0, 1e6,
                         "seconds for one pass of the animation, in place of its own length",
                         .flags = PARAM_FIXED, .needs = "!time, animation!=none"),
    PARAM_OPTIONAL_FLOAT(ModelShape, time, 0, 1e6,
                         "holds the animation this many seconds in; key it to play at any pace",
                         .needs = "animation!=none"),
    PARAM_RANGE(ModelShape, variant, int, KIND_INT, NULL, 0, 1e6,
                "which of a glTF file's material variants it wears, in place of its usual "
                "materials: by index",
                .flags = PARAM_FIXED | PARAM_OR_NEXT),
    PARAM_STRING(ModelShape, variant_name, "by name"),
    PARAM_RANGE(
        ModelShape, scene, int, KIND_INT, NULL, 0, 1e6,
        "which of a glTF file's scenes is drawn, in place of the one that it chooses: by index",
        .flags = PARAM_FIXED | PARAM_OR_NEXT),
    PARAM_STRING(ModelShape, scene_name, "by name"),
    PARAM_OPTIONAL_FLOAT(
        ModelShape, point_size, 1e-6, 1,
        "the width of its points, as a share of its longest side; unset, they about touch",
        .flags = PARAM_FIXED),
    PARAM_OPTIONAL_FLOAT(ModelShape, line_width, 1e-6, 1,
                         "the same for its lines; unset, a pixel or two if it fills the picture",
                         .flags = PARAM_FIXED),
    PARAM_RANGE(ModelShape, file_camera, int, KIND_INT, NULL, 0, 1e6,
                "one of a glTF file's cameras, which then takes the picture: by index",
                .flags = PARAM_FIXED | PARAM_OR_NEXT),
    PARAM_STRING(ModelShape, file_camera_name, "by name"),
    PARAM_BOOL(ModelShape, file_lights, false, "adds a glTF file's lights to the preset's"),
    PARAM_FLOAT(ModelShape, file_lights_intensity, 1, 0, 1e6,
                "multiplies them; at 1, a white surface is white under 3.14 lux",
                .needs = "file_lights"),
    {0},
};

static bool any_part_moves(const ModelShape *shape) {
    bool moves = false;
    ARRAY_EACH (const ModelPart, part, shape->posed.parts)
        moves |= part->moves;
    return moves;
}

static bool is_animated(const ModelShape *shape) {
    bool animated = any_part_moves(shape);
    ARRAY_EACH (const ModelTrack, track, shape->model.tracks)
        animated |= track->target == TRACK_MATERIAL;
    return animated;
}

// The copies of a shared mesh have one revision, so the renderer keeps one mesh and one BVH.
static void describe_parts(ModelShape *shape, bool all) {
    for (size_t i = 0; i < shape->posed.parts.count; i++) {
        const ModelPart *posed = &shape->posed.parts.items[i];
        if (!all && !posed->moves)
            continue;
        ShapePart *part = &shape->parts[i];
        part->mesh = posed->mesh;
        part->matrix = posed->matrix;
        if (posed->surface->shared) {
            ptrdiff_t surface = posed->surface - shape->model.surfaces.items;
            part->topology = part->revision = HASH_VALUE(shape->identity, surface);
        } else if (posed->mesh) {
            part->revision = HASH_VALUE(HASH_VALUE(shape->identity, i), shape->posed.pose.time);
            part->topology = mesh_topology(posed->mesh);
        }
    }
}

static void model_fault(Reader *reader, const char *key, const char *message) {
    // A bare model is its own preset, whose name the reader puts first anyway.
    const char *place = reader_block(reader)->place, *end = strstr(place, ": ");
    size_t length = end ? (size_t)(end - place) + 2 : 0;
    reader_fault(reader, key, "%s", message + (strncmp(message, place, length) == 0 ? length : 0));
}

void model_report_omission(Reader *reader, const char *key, OmissionKind kind, const char *format,
                           ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    if (kind == OMITTED_FILE ? reader_requires_files(reader) : reader_strict(reader))
        model_fault(reader, key, text_string(&message));
    else
        warning("%s", text_string(&message));
    text_free(&message);
}

static ModelChoice choice_of(const Reader *reader, const char *key, const char *name, int index) {
    return (ModelChoice){name, reader_given(reader, key) ? index : MODEL_NONE};
}

static bool load(ModelShape *shape, Reader *reader) {
    const int *size = reader_top_level(reader, "size");
    ModelRequest request = {
        .path = shape->file,
        .up = shape->up,
        .animation = choice_of(reader, "animation", shape->animation_name, shape->animation),
        .variant = choice_of(reader, "variant", shape->variant_name, shape->variant),
        .scene = choice_of(reader, "scene", shape->scene_name, shape->scene),
        .camera = choice_of(reader, "file_camera", shape->file_camera_name, shape->file_camera),
        .lights = shape->file_lights,
        .crease = shape->crease,
        .point_size = shape->point_size,
        .line_width = shape->line_width,
        .pixel_size = size ? 1 / maxf(minf((float)size[0], (float)size[1]), 16) : 0};
    shape->gives_camera = model_choice_is_made(request.camera);
    Error error = {0};
    if (model_import(&request, &shape->model, &error) &&
        !model_parts_create(&shape->posed, &shape->model, shape->anchor, shape->fit))
        error_add(&error, STATUS_BAD_INPUT,
                  "%s: its nodes leave it no surfaces of a finite size; export it again",
                  shape->file);
    bool ok = error.status == STATUS_OK;
    if (!ok)
        model_fault(reader, "file", text_string(&error.message));
    error_clear(&error);
    return ok;
}

static void report_idle_keys(const ModelShape *shape, Reader *reader) {
    for (size_t i = 0; i < 2 && !is_animated(shape) && !reader_given(reader, "animation"); i++)
        reader_no_effect(reader, i ? "time" : "period",
                         "nothing in the model is animated; remove this key");
    if (shape->file_lights && !shape->model.lights.count)
        reader_no_effect(reader, "file_lights", "the model has no lights; remove this key");
    if (!shape->model.counts[SURFACE_POINTS])
        reader_no_effect(reader, "point_size", "the model has no points; remove this key");
    if (!shape->model.counts[SURFACE_LINES])
        reader_no_effect(reader, "line_width", "the model has no lines; remove this key");
}

static void finish(void *values, Reader *reader) {
    static atomic_ulong imports;
    ModelShape *shape = values;
    if (!shape->file || reader_defers_import(reader) || !load(shape, reader))
        return;
    ARRAY_EACH (const Text, file, shape->model.files)
        reader_depends_on(reader, text_string(file));
    unsigned long serial = ++imports;
    shape->identity = HASH_VALUE(hash_string(0, shape->file), serial);
    shape->parts = mem_alloc(shape->posed.parts.count, sizeof *shape->parts);
    describe_parts(shape, true);
    model_animate_materials(&shape->model, 0);
    const int *frames = reader_top_level(reader, "frames");
    shape->is_still = frames && *frames == 1;
    ARRAY_EACH (const ModelOmission, omission, shape->model.omissions)
        if (omission->kind == OMITTED_GEOMETRY)
            model_report_omission(reader, "file", omission->kind, "%s: %s", shape->file,
                                  text_string(&omission->message));
    report_idle_keys(shape, reader);
    bool moves = any_part_moves(shape);
    // A model that stands still is never posed again.
    ARRAY_EACH (ModelSurface, surface, shape->model.surfaces)
        if (!surface->shared && !moves)
            mesh_free(&surface->mesh);
}

static void release(void *values) {
    ModelShape *shape = values;
    if (shape->wardrobe)
        shape->release_wardrobe(shape->wardrobe);
    free(shape->parts);
    free(shape->shown.items);
    model_parts_free(&shape->posed);
    model_free(&shape->model);
}

static double animation_time(const ModelShape *shape, const Moment *moment) {
    double duration = shape->model.duration;
    if (!isnan(shape->time))
        return shape->time;
    if (shape->is_still && moment->time == 0)
        return shape->posed.poster_time;
    return duration * moment_cycle(moment, isnan(shape->period) ? duration : shape->period);
}

static ShapeParts parts(void *values, const Moment *moment) {
    ModelShape *shape = values;
    double time = animation_time(shape, moment);
    if (time != shape->posed.pose.time && shape->model.tracks.count) {
        model_parts_pose(&shape->posed, &shape->model, time);
        describe_parts(shape, false);
        model_animate_materials(&shape->model, time);
        if (shape->wardrobe)
            shape->refresh_wardrobe(shape->wardrobe);
    }
    shape->shown.count = 0;
    for (size_t i = 0; i < shape->posed.parts.count; i++)
        if (shape->parts[i].mesh)
            ARRAY_PUSH(shape->shown, shape->parts[i]);
    return (ShapeParts){shape->shown.items, shape->shown.count};
}

const ShapeType model_shape = {
    .block = {.name = "model",
              .help = "a model from a file, with its own materials unless the object gives one",
              .params = params,
              .size = sizeof(ModelShape),
              .named_by_file = true,
              .finish = finish,
              .release = release},
    .parts = parts,
};
