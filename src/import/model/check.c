// A damaged file may make the importer overwrite its own memory and yet carry on, so the parent
// trusts nothing that it sends.
#include "import/model/model.h"

#define WITHIN(index, array) ((size_t)(index) < (array).count)

bool track_is_sound(const ModelTrack *track) {
    size_t width = track->target == TRACK_ROTATION ? 4 : track->target == TRACK_VISIBILITY ? 1 : 3;
    bool any_width =
        track->target == TRACK_WEIGHTS || (track->target == TRACK_MATERIAL && track->width <= 4);
    size_t per_key = track->width * (track->interpolation == KEYS_CUBIC ? 3 : 1);
    bool sound = track->target <= TRACK_MATERIAL && (any_width || track->width == width) &&
                 track->values.count && track->values.count == track->times.count * per_key;
    ARRAY_EACH (const float, time, track->times)
        sound &= isfinite(*time) && (time == track->times.items || *time >= time[-1]);
    ARRAY_EACH (const float, value, track->values)
        sound &= isfinite(*value) != 0;
    return sound;
}

static bool surface_is_sound(const Model *model, const ModelSurface *surface) {
    const Mesh *mesh = &surface->mesh;
    bool sound = WITHIN(surface->material, model->materials) &&
                 (unsigned)mesh->extra_uv_sets <= MAX_EXTRA_UV_SETS &&
                 mesh->extra_uvs.count == (mesh->extra_uv_sets ? mesh->vertices.count : 0);
    ARRAY_EACH (const Triangle, triangle, mesh->triangles)
        for (size_t k = 0; k < 3; k++)
            sound &= WITHIN(triangle->corners[k], mesh->vertices);
    ARRAY_EACH (const ModelJoint, joint, surface->joints)
        sound &= WITHIN(joint->node, model->nodes);
    ARRAY_EACH (const ModelInfluence, influence, surface->influences)
        sound &= WITHIN(influence->joint, surface->joints);
    ARRAY_EACH (const ModelOffset, offset, surface->offsets)
        sound &= WITHIN(offset->vertex, mesh->vertices) &&
                 WITHIN(offset->target, surface->weights) &&
                 offset->attribute < MORPH_ATTRIBUTE_COUNT;
    return sound;
}

static bool material_is_sound(const Model *model, const ModelMaterial *material) {
    bool sound = material->alpha_mode <= MODEL_BLEND;
    for (const ModelMap *map = material->maps; map < material->maps + MODEL_SLOT_COUNT; map++)
        sound &=
            !map->used || (WITHIN(map->image, model->images) && map->wrap[0] <= MODEL_WRAP_MIRROR &&
                           map->wrap[1] <= MODEL_WRAP_MIRROR);
    return sound;
}

static bool writes_within(const ModelTrack *track, size_t first, size_t end) {
    return track->offset >= first && track->offset < end && track->offset % sizeof(float) == 0 &&
           track->offset + track->width * sizeof(float) <= end;
}

static bool has_subject(const Model *model, const ModelTrack *track) {
    if (track->target != TRACK_MATERIAL)
        return WITHIN(track->subject, model->nodes);
    bool within =
        writes_within(track, offsetof(ModelMaterial, color), offsetof(ModelMaterial, maps));
    for (ModelSlot slot = 0; slot < MODEL_SLOT_COUNT; slot++)
        within |= writes_within(track, model_transform_offset(slot),
                                model_transform_offset(slot) + sizeof(UvTransform));
    return within && WITHIN(track->subject, model->materials);
}

bool model_is_sound(const Model *model) {
    bool sound = model->instances.count && model->files.count &&
                 model->durations.count == model->animations.count &&
                 model->cameras.count == model->camera_names.count &&
                 (!model->chosen_camera || WITHIN(model->chosen_camera, model->cameras));
    for (int i = 0; WITHIN(i, model->nodes); i++) {
        int parent = model->nodes.items[i].parent;
        sound &= i ? parent >= 0 && parent < i : parent == MODEL_NONE;
    }
    ARRAY_EACH (const ModelInstance, instance, model->instances)
        sound &= WITHIN(instance->node, model->nodes) &&
                 WITHIN(instance->surface, model->surfaces) &&
                 model->surfaces.items[instance->surface].mesh.triangles.count;
    ARRAY_EACH (const ModelSurface, surface, model->surfaces)
        sound &= surface_is_sound(model, surface);
    ARRAY_EACH (const ModelMaterial, material, model->materials)
        sound &= material_is_sound(model, material);
    ARRAY_EACH (const ModelTrack, track, model->tracks)
        sound &= track_is_sound(track) && has_subject(model, track);
    ARRAY_EACH (const ModelCamera, camera, model->cameras)
        sound &= WITHIN(camera->node, model->nodes);
    ARRAY_EACH (const ModelLight, light, model->lights)
        sound &= WITHIN(light->node, model->nodes) && light->kind <= LIGHT_SPOT;
    return sound;
}
