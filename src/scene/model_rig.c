#include "scene/model_rig.h"

#include <string.h>

#include "import/shape.h"
#include "params/block.h"
#include "params/table.h"
#include "scene/light.h"

static ModelShape *rigged_shape(const Object *object) {
    ModelShape *shape = object->shape.type == &model_shape.block ? object->shape.values : NULL;
    return shape && shape->parts && (shape->gives_camera || shape->file_lights) ? shape : NULL;
}

static Block make_light(const ModelLight *source, const char *place, Arena *arena) {
    static const char *const types[] = {
        [LIGHT_DIRECTIONAL] = "directional", [LIGHT_POINT] = "point", [LIGHT_SPOT] = "spot"};
    Block *defaults = block_create(family_find(&light_family, types[source->kind]));
    Light *light = memcpy(arena_alloc(arena, 1, sizeof *light), defaults->values, sizeof *light);
    Block block = {.type = defaults->type, .values = light, .place = place};
    block_free(defaults);
    light->color = glms_vec3_clamp(source->color, 0, 1);
    if (source->kind == LIGHT_SPOT) {
        light->angle = clampf(glm_deg(source->outer_angle), 0.1f, 89);
        light->blend = clampf(1 - glm_deg(source->inner_angle) / light->angle, 0, 1);
    }
    return block;
}

static void attach_lights(BlockList *list, const Object *object, ModelShape *shape,
                          Reader *reader) {
    size_t own = list->count, room = own < MAX_LIGHTS ? MAX_LIGHTS - own : 0;
    size_t wanted = shape->model.lights.count;
    shape->first_light = own;
    shape->light_count = wanted < room ? wanted : room;
    if (wanted > room)
        model_report_omission(
            reader, "lights", OMITTED_GEOMETRY,
            "%s: %zu of its lights are left out, as a scene has at most %d; remove some",
            shape->file, wanted - room, MAX_LIGHTS);
    Block *lights = arena_alloc(reader_arena(reader), own + shape->light_count, sizeof *lights);
    for (size_t i = 0; i < own + shape->light_count; i++)
        lights[i] = i < own ? list->items[i]
                            : make_light(&shape->model.lights.items[i - own], object->shape.place,
                                         reader_arena(reader));
    *list = (BlockList){lights, own + shape->light_count};
}

static void attach_camera(Camera *camera, const ModelShape *shape, Reader *reader) {
    if (!isnan(camera->position.x) || !isnan(camera->target.x) || camera->subject)
        reader_fault(reader, "camera",
                     "it is placed here and by the `file_camera` of %s; remove one of the two",
                     shape->file);
    camera->position = v3(0, 0, 0);
    if (shape->model.cameras.items[shape->model.chosen_camera].orthographic)
        camera->projection = CAMERA_ORTHOGRAPHIC;
}

void model_rig_attach(const Object *object, Camera *camera, BlockList *lights, Reader *reader) {
    ModelShape *shape = rigged_shape(object);
    if (shape && shape->file_lights)
        attach_lights(lights, object, shape, reader);
    if (shape && shape->gives_camera && camera)
        attach_camera(camera, shape, reader);
}

// A node in the world.
typedef struct {
    vec3s position, forward, up;
} Station;

static Station station_of(const Object *object, const ModelShape *shape, int node) {
    const Affine *frame = &shape->posed.pose.worlds[node];
    vec3s back = m4_direction(&object->world, d3_narrow(d3_unit(frame->z)));
    vec3s up = m4_direction(&object->world, d3_narrow(d3_unit(frame->y)));
    return (Station){m4_point(&object->world, d3_narrow(frame->origin)),
                     v3_length(back) > 0 ? v3_normalize(v3_scale(back, -1)) : v3(0, 0, -1),
                     v3_length(up) > 0 ? v3_normalize(up) : v3(0, 1, 0)};
}

// It aims at the depth of the model's middle, so that an orbit goes round the model.
static void pose_camera(Camera *camera, const Object *object, const ModelShape *shape,
                        float scale) {
    const ModelCamera *source = &shape->model.cameras.items[shape->model.chosen_camera];
    Station station = station_of(object, shape, source->node);
    Bounds reach = bounds_transformed(shape->posed.reach, &object->world);
    float depth = v3_dot(v3_sub(bounds_center(reach), station.position), station.forward);
    camera->position = station.position;
    camera->target = v3_madd(station.position, station.forward,
                             maxf(depth, v3_largest(bounds_size(reach)) / 10));
    camera->up = station.up;
    if (source->orthographic)
        camera->height = maxf(2 * fabsf(source->half_height) * scale, 1e-9f);
    else
        camera->fov = clampf(glm_deg(source->fov), 0.1f, 170);
}

// As in Khronos's viewer, a white surface under one lux has a radiance of 1/π. Scaling the model
// scales the distances, which the intensity makes up for.
static void pose_light(Light *light, const Object *object, const ModelShape *shape,
                       const ModelLight *source, float scale) {
    Station station = station_of(object, shape, source->node);
    float intensity = source->intensity * shape->file_lights_intensity / GLM_PIf;
    if (source->kind != LIGHT_DIRECTIONAL) {
        light->position = station.position;
        intensity *= scale * scale;
    }
    light->direction = station.forward;
    light->intensity = shape->posed.pose.hidden[source->node] ? 0 : clampf(intensity, 0, 1e9f);
}

void model_rig_pose(const Object *object, Camera *camera, const BlockList *lights,
                    const Moment *moment) {
    ModelShape *shape = rigged_shape(object);
    if (!shape)
        return;
    model_shape.parts(shape, moment);
    float scale = (float)shape->posed.place.x.x * cbrtf(fabsf(glms_mat4_det(object->world)));
    if (shape->gives_camera)
        pose_camera(camera, object, shape, scale);
    for (size_t i = 0; i < shape->light_count; i++)
        pose_light(lights->items[shape->first_light + i].values, object, shape,
                   &shape->model.lights.items[i], scale);
}
