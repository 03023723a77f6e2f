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
    PARAM_FILE(ModelShape, file, "a glTF, GLB, OBJ, STL, PLY, FBX, 3DS or Collada file",
               .flags = PARAM_REQUIRED),
    PARAM_OPTIONAL_FLOAT(ModelShape, fit, 1e-6, 1e6,
                         "scales it so that its longest side has this length",
                         .flags = PARAM_FIXED),
    PARAM_CHOICE(ModelShape, anchor, "center", anchors,
                 "what lies at the object's position: its middle, the middle of its underside, or "
                 "the file's own origin"),
    PARAM_CHOICE(ModelShape, up, "auto", axes,
                 "the file's axis that points up; auto is z for STL and 3DS, what FBX and Collada "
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
    {0},
};

static bool any_part_moves(const ModelShape *shape) {
    bool moves = false;
    ARRAY_EACH (const ModelPart, part, shape->posed.parts)
        moves |= part->moves;
    return moves;
}

static void describe_parts(ModelShape *shape, bool all) {
    for (size_t i = 0; i < shape->posed.parts.count; i++) {
        const ModelPart *posed = &shape->posed.parts.items[i];
        if (!all && !posed->moves)
            continue;
        ShapePart *part = &shape->parts[i];
        part->mesh = &posed->mesh;
        part->matrix = glms_mat4_identity();
        part->revision = HASH_VALUE(HASH_VALUE(shape->identity, i), shape->posed.pose.time);
        part->topology = mesh_topology(&posed->mesh);
    }
}

void model_fault(Reader *reader, const char *key, const char *message) {
    // A bare model is its own preset, whose name the reader puts first anyway.
    const char *place = reader_block(reader)->place, *end = strstr(place, ": ");
    size_t length = end ? (size_t)(end - place) + 2 : 0;
    reader_fault(reader, key, "%s", message + (strncmp(message, place, length) == 0 ? length : 0));
}

static bool load(ModelShape *shape, Reader *reader) {
    ModelRequest request = {.path = shape->file,
                            .up = shape->up,
                            .animation = shape->animation_name,
                            .animation_index =
                                reader_given(reader, "animation") ? shape->animation : MODEL_NONE,
                            .crease = shape->crease};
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
    for (size_t i = 0; i < 2 && !any_part_moves(shape) && !reader_given(reader, "animation"); i++)
        reader_no_effect(reader, i ? "time" : "period",
                         "nothing in the model is animated; remove this key");
    // A model that stands still is never posed again.
    if (!any_part_moves(shape))
        ARRAY_EACH (ModelSurface, surface, shape->model.surfaces)
            mesh_free(&surface->mesh);
}

static void release(void *values) {
    ModelShape *shape = values;
    if (shape->wardrobe)
        shape->release_wardrobe(shape->wardrobe);
    free(shape->parts);
    model_parts_free(&shape->posed);
    model_free(&shape->model);
}

static double animation_time(const ModelShape *shape, const Moment *moment) {
    double duration = shape->model.duration;
    if (!isnan(shape->time))
        return shape->time;
    return duration * moment_cycle(moment, isnan(shape->period) ? duration : shape->period);
}

static ShapeParts parts(void *values, const Moment *moment) {
    ModelShape *shape = values;
    double time = animation_time(shape, moment);
    if (time != shape->posed.pose.time && any_part_moves(shape)) {
        model_parts_pose(&shape->posed, &shape->model, time);
        describe_parts(shape, false);
    }
    return (ShapeParts){shape->parts, shape->posed.parts.count};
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
