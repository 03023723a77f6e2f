// Choosing an animation, and converting those of Assimp.
#include <stdlib.h>
#include <string.h>

#include "import/assimp/importer.h"

// FBX's name for the action "Walk" of the object "Armature" is "Armature|Walk".
static size_t find_name(const char *const *names, size_t count, const char *wanted) {
    size_t found = count;
    for (size_t i = 0; i < count; i++) {
        const char *bar = strrchr(names[i], '|');
        if (strcmp(names[i], wanted) == 0)
            return i;
        if (found == count && bar && strcmp(bar + 1, wanted) == 0)
            found = i;
    }
    return found;
}

static void report_unknown(Importer *importer, const char *const *names, size_t count) {
    const ModelRequest *request = importer->request;
    Text fault = {0};
    if (request->animation)
        text_printf(&fault, "it has no animation \"%s\"; use ", request->animation);
    else
        text_printf(&fault, "it has no animation %d; use ", request->animation_index);
    for (size_t i = 0; i < count; i++)
        text_printf(&fault, "%zu or \"%s\", ", i, names[i]);
    importer_fault(importer, "%s%s", text_string(&fault),
                   count ? "\"all\" or \"none\"" : "\"none\", as it has none at all");
    text_free(&fault);
}

bool importer_choose_animations(Importer *importer, const char *const *names, size_t count,
                                size_t *first, size_t *end) {
    const char *wanted = importer->request->animation;
    int index = importer->request->animation_index;
    *first = wanted ? find_name(names, count, wanted) : (size_t)(index == MODEL_NONE ? 0 : index);
    *end = *first + 1;
    if (*first < count)
        return true;
    bool all = wanted && strcmp(wanted, "all") == 0;
    *first = 0;
    *end = all ? count : 0;
    if (all || (wanted ? strcmp(wanted, "none") == 0 : index == MODEL_NONE))
        return true;
    report_unknown(importer, names, count);
    return false;
}

bool importer_add_track(Importer *importer, const ModelTrack *track) {
    Model *model = importer->model;
    if (track->times.count && track->node != MODEL_NONE && track_is_sound(track)) {
        model->duration = fmax(model->duration, track->times.items[track->times.count - 1]);
        ARRAY_PUSH(model->tracks, *track);
        return true;
    }
    free(track->times.items);
    free(track->values.items);
    return !track->times.count || track->node == MODEL_NONE ||
           IMPORT_FAIL(importer, "the keys of its animation are damaged; export it again, or set "
                                 "\"animation\" to \"none\"");
}

static ModelTrack start_track(int node, TrackTarget target, size_t width) {
    return (ModelTrack){
        .node = node, .target = target, .interpolation = KEYS_LINEAR, .width = width};
}

static void add_key(ModelTrack *track, double time, const float *value) {
    ARRAY_PUSH(track->times, (float)time);
    for (size_t i = 0; i < track->width; i++)
        ARRAY_PUSH(track->values, value[i]);
}

static bool add_vectors(Importer *importer, ModelTrack track, const struct aiVectorKey *keys,
                        unsigned count, double rate) {
    for (const struct aiVectorKey *key = keys; count--; key++)
        add_key(&track, key->mTime / rate, (float[]){key->mValue.x, key->mValue.y, key->mValue.z});
    return importer_add_track(importer, &track);
}

static bool add_node_channel(Importer *importer, const struct aiNodeAnim *channel, double rate) {
    int node = importer_find_node(importer, channel->mNodeName.data);
    ModelTrack turns = start_track(node, TRACK_ROTATION, 4);
    for (unsigned i = 0; i < channel->mNumRotationKeys; i++) {
        struct aiQuaternion q = channel->mRotationKeys[i].mValue;
        add_key(&turns, channel->mRotationKeys[i].mTime / rate, (float[]){q.x, q.y, q.z, q.w});
    }
    return importer_add_track(importer, &turns) &&
           add_vectors(importer, start_track(node, TRACK_TRANSLATION, 3), channel->mPositionKeys,
                       channel->mNumPositionKeys, rate) &&
           add_vectors(importer, start_track(node, TRACK_SCALE, 3), channel->mScalingKeys,
                       channel->mNumScalingKeys, rate);
}

// A key need not mention every target; the weights that it leaves out are NaN until this.
static void fill_gaps(ModelTrack *track, size_t target) {
    const float *times = track->times.items;
    float *weights = track->values.items + target;
    size_t count = track->times.count, width = track->width, gap = 0;
    for (size_t key = 0; key <= count; key++) {
        if (key < count && isnan(weights[key * width]))
            continue;
        float to = key < count ? weights[key * width] : gap ? weights[(gap - 1) * width] : 0;
        for (size_t i = gap; i < key; i++)
            weights[i * width] =
                gap && key < count
                    ? glm_lerp(weights[(gap - 1) * width], to,
                               (times[i] - times[gap - 1]) / (times[key] - times[gap - 1]))
                    : to;
        gap = key + 1;
    }
}

static size_t count_targets(const Model *model, int node) {
    ARRAY_EACH (const ModelInstance, instance, model->instances)
        if (instance->node == node)
            return model->surfaces.items[instance->surface].weights.count;
    return 0;
}

// FBX's channel for the first mesh of the node "Face" is "Face*0".
static bool add_morph_channel(Importer *importer, const struct aiMeshMorphAnim *channel,
                              double rate) {
    struct aiString name = channel->mName;
    char *star = strrchr(name.data, '*');
    if (star && importer->format == FORMAT_FBX)
        *star = '\0';
    int node = importer_find_node(importer, name.data);
    ModelTrack track = start_track(node, TRACK_WEIGHTS, count_targets(importer->model, node));
    float *weights = mem_alloc(track.width, sizeof *weights);
    for (unsigned i = 0; track.width && i < channel->mNumKeys; i++) {
        const struct aiMeshMorphKey *key = &channel->mKeys[i];
        for (size_t target = 0; target < track.width; target++)
            weights[target] = NAN;
        for (unsigned k = 0; k < key->mNumValuesAndWeights; k++)
            if (key->mValues[k] < track.width)
                weights[key->mValues[k]] = (float)key->mWeights[k];
        add_key(&track, key->mTime / rate, weights);
    }
    free(weights);
    for (size_t target = 0; track.times.count && target < track.width; target++)
        fill_gaps(&track, target);
    return importer_add_track(importer, &track);
}

static bool add_animation(Importer *importer, const struct aiAnimation *animation) {
    double rate = animation->mTicksPerSecond > 0 ? animation->mTicksPerSecond : 25;
    bool ok = true;
    for (unsigned i = 0; ok && i < animation->mNumChannels; i++)
        ok = add_node_channel(importer, animation->mChannels[i], rate);
    for (unsigned i = 0; ok && i < animation->mNumMorphMeshChannels; i++)
        ok = add_morph_channel(importer, animation->mMorphMeshChannels[i], rate);
    return ok;
}

bool importer_add_tracks(Importer *importer) {
    const struct aiScene *scene = importer->scene;
    const char **names = mem_alloc(scene->mNumAnimations, sizeof *names);
    for (unsigned i = 0; i < scene->mNumAnimations; i++)
        names[i] = scene->mAnimations[i]->mName.data;
    size_t first, end;
    bool ok = importer_choose_animations(importer, names, scene->mNumAnimations, &first, &end);
    free(names);
    for (size_t i = first; ok && i < end; i++)
        ok = add_animation(importer, scene->mAnimations[i]);
    return ok;
}
