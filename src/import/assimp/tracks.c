// Assimp's animations.
#include <stdlib.h>
#include <string.h>

#include "import/assimp/assimp.h"

static ModelTrack start_track(int node, TrackTarget target, size_t width) {
    return (ModelTrack){
        .subject = node, .target = target, .interpolation = KEYS_LINEAR, .width = width};
}

static void add_key(ModelTrack *track, double time, const float *value, size_t width) {
    ARRAY_PUSH(track->times, (float)time);
    for (size_t i = 0; i < width; i++)
        ARRAY_PUSH(track->values, value[i]);
}

static bool add_vectors(Assimp *assimp, ModelTrack track, const struct aiVectorKey *keys,
                        unsigned count, double rate) {
    for (const struct aiVectorKey *key = keys; count--; key++)
        add_key(&track, key->mTime / rate, (float[]){key->mValue.x, key->mValue.y, key->mValue.z},
                3);
    return importer_add_track(assimp->importer, &track);
}

static bool add_node_channel(Assimp *assimp, const struct aiNodeAnim *channel, double rate) {
    int node = assimp_find_node(assimp, channel->mNodeName.data);
    ModelTrack turns = start_track(node, TRACK_ROTATION, 4);
    for (unsigned i = 0; i < channel->mNumRotationKeys; i++) {
        struct aiQuaternion q = channel->mRotationKeys[i].mValue;
        add_key(&turns, channel->mRotationKeys[i].mTime / rate, (float[]){q.x, q.y, q.z, q.w}, 4);
    }
    return importer_add_track(assimp->importer, &turns) &&
           add_vectors(assimp, start_track(node, TRACK_TRANSLATION, 3), channel->mPositionKeys,
                       channel->mNumPositionKeys, rate) &&
           add_vectors(assimp, start_track(node, TRACK_SCALE, 3), channel->mScalingKeys,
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
static bool add_morph_channel(Assimp *assimp, const struct aiMeshMorphAnim *channel, double rate) {
    struct aiString name = channel->mName;
    char *star = strrchr(name.data, '*');
    if (star && assimp->format == FORMAT_FBX)
        *star = '\0';
    int node = assimp_find_node(assimp, name.data);
    ModelTrack track =
        start_track(node, TRACK_WEIGHTS, count_targets(assimp->importer->model, node));
    float *weights = mem_alloc(track.width, sizeof *weights);
    for (unsigned i = 0; track.width && i < channel->mNumKeys; i++) {
        const struct aiMeshMorphKey *key = &channel->mKeys[i];
        for (size_t target = 0; target < track.width; target++)
            weights[target] = NAN;
        for (unsigned k = 0; k < key->mNumValuesAndWeights; k++)
            if (key->mValues[k] < track.width)
                weights[key->mValues[k]] = (float)key->mWeights[k];
        add_key(&track, key->mTime / rate, weights, track.width);
    }
    free(weights);
    for (size_t target = 0; track.times.count && target < track.width; target++)
        fill_gaps(&track, target);
    return importer_add_track(assimp->importer, &track);
}

static double tick_rate(const struct aiAnimation *animation) {
    return animation->mTicksPerSecond > 0 ? animation->mTicksPerSecond : 25;
}

static bool add_animation(Assimp *assimp, const struct aiAnimation *animation) {
    double rate = tick_rate(animation);
    bool ok = true;
    for (unsigned i = 0; ok && i < animation->mNumChannels; i++)
        ok = add_node_channel(assimp, animation->mChannels[i], rate);
    for (unsigned i = 0; ok && i < animation->mNumMorphMeshChannels; i++)
        ok = add_morph_channel(assimp, animation->mMorphMeshChannels[i], rate);
    return ok;
}

bool assimp_add_tracks(Assimp *assimp) {
    const struct aiScene *scene = assimp->scene;
    Model *model = assimp->importer->model;
    for (unsigned i = 0; i < scene->mNumAnimations; i++) {
        const struct aiAnimation *animation = scene->mAnimations[i];
        model_add_name(&model->animations, animation->mName.data);
        ARRAY_PUSH(model->durations, (float)(animation->mDuration / tick_rate(animation)));
    }
    size_t first, end;
    bool ok = importer_choose_animations(assimp->importer, &first, &end);
    for (size_t i = first; ok && i < end; i++)
        ok = add_animation(assimp, scene->mAnimations[i]);
    return ok;
}
