// glTF's animations.
#include <stdlib.h>
#include <string.h>

#include "import/gltf/gltf.h"

static const struct {
    const char *path;
    size_t width; // 0 for one weight for each morph target
} targets[] = {
    [TRACK_TRANSLATION] = {"translation", 3},
    [TRACK_ROTATION] = {"rotation", 4},
    [TRACK_SCALE] = {"scale", 3},
    [TRACK_WEIGHTS] = {"weights", 0},
};

static bool read_keys(Gltf *gltf, const cJSON *sampler, ModelTrack *track) {
    const char *mode = gltf_string(sampler, "interpolation", "LINEAR");
    track->interpolation = strcmp(mode, "STEP") == 0          ? KEYS_STEP
                           : strcmp(mode, "CUBICSPLINE") == 0 ? KEYS_CUBIC
                                                              : KEYS_LINEAR;
    size_t width;
    if (!gltf_read_accessor(gltf, gltf_lookup(&gltf->accessors, sampler, "input"), &track->times,
                            &width) ||
        !gltf_read_accessor(gltf, gltf_lookup(&gltf->accessors, sampler, "output"), &track->values,
                            &width))
        return false;
    size_t values = track->times.count * (track->interpolation == KEYS_CUBIC ? 3 : 1);
    track->width = targets[track->target].width;
    if (!track->width && values)
        track->width = track->values.count / values;
    return true;
}

// A channel that moves something else, by an extension, is passed over.
static bool add_channel(Gltf *gltf, const cJSON *channel, const JsonItems *samplers) {
    const cJSON *target = gltf_get(channel, "target");
    for (TrackTarget kind = 0; kind < COUNT_OF(targets); kind++) {
        if (!gltf_get(target, "node") ||
            strcmp(gltf_string(target, "path", ""), targets[kind].path) != 0)
            continue;
        ModelTrack track = {.node = gltf_find_node(gltf, gltf_size(target, "node")),
                            .target = kind};
        return read_keys(gltf, gltf_lookup(samplers, channel, "sampler"), &track) &&
               importer_add_track(gltf->importer, &track);
    }
    return true;
}

static bool add_animation(Gltf *gltf, const cJSON *animation) {
    JsonItems samplers = gltf_items(animation, "samplers");
    const cJSON *channels = gltf_get(animation, "channels"), *channel;
    bool ok = true;
    cJSON_ArrayForEach (channel, channels)
        ok = ok && add_channel(gltf, channel, &samplers);
    free(samplers.items);
    return ok;
}

bool gltf_add_tracks(Gltf *gltf) {
    JsonItems animations = gltf_items(gltf->root, "animations");
    const char **names = mem_alloc(animations.count, sizeof *names);
    for (size_t i = 0; i < animations.count; i++)
        names[i] = gltf_string(animations.items[i], "name", "");
    size_t first, end;
    bool ok = importer_choose_animations(gltf->importer, names, animations.count, &first, &end);
    for (size_t i = 0; ok && i < animations.count; i++)
        ok = i < first || i >= end || add_animation(gltf, animations.items[i]);
    free(names);
    free(animations.items);
    return ok;
}
