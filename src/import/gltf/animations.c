// glTF's animations, of nodes and, through KHR_animation_pointer, of materials.
#include <stdlib.h>
#include <string.h>

#include "import/gltf/document.h"

static const struct {
    const char *path;
    size_t width; // 0 for one weight for each morph target
} node_targets[] = {
    [TRACK_TRANSLATION] = {"translation", 3},
    [TRACK_ROTATION] = {"rotation", 4},
    [TRACK_SCALE] = {"scale", 3},
    [TRACK_WEIGHTS] = {"weights", 0},
    [TRACK_VISIBILITY] = {"extensions/KHR_node_visibility/visible", 1},
};

static bool aim_at_node(const Gltf *gltf, size_t index, const char *path, ModelTrack *track) {
    for (TrackTarget target = 0; target < COUNT_OF(node_targets); target++)
        if (strcmp(path, node_targets[target].path) == 0) {
            *track = (ModelTrack){.subject = gltf_find_node(gltf, index),
                                  .target = target,
                                  .width = node_targets[target].width};
            return true;
        }
    return false;
}

static bool aim_at_material(const Gltf *gltf, size_t index, const char *path, ModelTrack *track) {
    uint32_t material = table_lookup(&gltf->material_indices, index);
    *track = (ModelTrack){.subject = material == TABLE_NONE ? MODEL_NONE : (int)material,
                          .target = TRACK_MATERIAL};
    return gltf_find_material_numbers(path, &track->offset, &track->width);
}

// For a pointer such as "/nodes/3/scale" and the list "/nodes/", gives 3 and returns "scale".
static const char *path_within(const char *pointer, const char *list, size_t *index) {
    char *end = NULL;
    if (string_starts_with(pointer, list))
        *index = strtoul(pointer + strlen(list), &end, 10);
    return end && *end == '/' ? end + 1 : NULL;
}

// False for a channel that is passed over.
static bool aim(Gltf *gltf, const cJSON *target, ModelTrack *track) {
    const ModelRequest *request = gltf->importer->request;
    const char *pointer =
        gltf_string(gltf_extension(target, "KHR_animation_pointer"), "pointer", NULL);
    if (!pointer)
        return aim_at_node(gltf, gltf_index(gltf_get(target, "node")),
                           gltf_string(target, "path", ""), track);
    size_t index = 0;
    const char *of_node = path_within(pointer, "/nodes/", &index);
    const char *of_material = path_within(pointer, "/materials/", &index);
    if ((of_node && aim_at_node(gltf, index, of_node, track)) ||
        (of_material && aim_at_material(gltf, index, of_material, track)))
        return true;
    bool unseen =
        (string_starts_with(pointer, "/cameras/") && !model_choice_is_made(request->camera)) ||
        (string_starts_with(pointer, "/extensions/KHR_lights") && !request->lights);
    if (!unseen)
        importer_omit(gltf->importer, of_material ? OMITTED_LOOK : OMITTED_GEOMETRY,
                      "its animation of %.120s is not played; key it in the preset instead",
                      pointer);
    return false;
}

static bool read_floats(Gltf *gltf, const cJSON *accessor, Floats *floats) {
    Elements elements;
    if (!gltf_read_values(gltf, gltf_index(accessor), &elements))
        return false;
    floats->count = floats->capacity = elements.count * elements.width;
    floats->items = mem_copy(elements.values, floats->count, sizeof *floats->items);
    return true;
}

static bool add_channel(Gltf *gltf, const cJSON *channel, const JsonItems *samplers) {
    ModelTrack track;
    if (!aim(gltf, gltf_get(channel, "target"), &track) || track.subject == MODEL_NONE)
        return true;
    const cJSON *sampler = gltf_lookup(samplers, channel, "sampler");
    const char *mode = gltf_string(sampler, "interpolation", "LINEAR");
    track.interpolation = strcmp(mode, "STEP") == 0          ? KEYS_STEP
                          : strcmp(mode, "CUBICSPLINE") == 0 ? KEYS_CUBIC
                                                             : KEYS_LINEAR;
    if (!read_floats(gltf, gltf_get(sampler, "input"), &track.times) ||
        !read_floats(gltf, gltf_get(sampler, "output"), &track.values)) {
        free(track.times.items);
        return false;
    }
    size_t values = track.times.count * (track.interpolation == KEYS_CUBIC ? 3 : 1);
    if (!track.width && values)
        track.width = track.values.count / values;
    return importer_add_track(gltf->importer, &track);
}

static bool add_animation(Gltf *gltf, const cJSON *animation) {
    JsonItems samplers = gltf_items(gltf, animation, "samplers");
    const cJSON *channels = gltf_get(animation, "channels"), *channel;
    cJSON_ArrayForEach (channel, channels)
        if (!add_channel(gltf, channel, &samplers))
            return false;
    return true;
}

// The accessors of times must state their greatest value.
static float stated_duration(const Gltf *gltf, const cJSON *animation) {
    const cJSON *samplers = gltf_get(animation, "samplers"), *sampler;
    float duration = 0;
    cJSON_ArrayForEach (sampler, samplers) {
        float last = 0;
        gltf_floats(gltf_get(gltf_lookup(&gltf->accessors, sampler, "input"), "max"), &last, 1);
        duration = maxf(duration, last);
    }
    return duration;
}

bool gltf_add_animations(Gltf *gltf) {
    Model *model = gltf->importer->model;
    JsonItems animations = gltf_items(gltf, gltf->root, "animations");
    ARRAY_EACH (cJSON *const, animation, animations) {
        model_add_name(&model->animations, gltf_string(*animation, "name", ""));
        ARRAY_PUSH(model->durations, stated_duration(gltf, *animation));
    }
    size_t first, end;
    bool ok = importer_choose_animations(gltf->importer, &first, &end);
    for (size_t i = first; ok && i < end && i < animations.count; i++)
        ok = add_animation(gltf, animations.items[i]);
    return ok;
}
