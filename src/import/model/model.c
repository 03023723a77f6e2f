#include "import/model/model.h"

#include <stdlib.h>

ModelMaterial model_plain_material(void) {
    ModelMaterial material = {.color = v3(1, 1, 1),
                              .alpha = 1,
                              .alpha_cutoff = 0.5f,
                              .roughness = 0.5f,
                              .normal_strength = 1,
                              .occlusion_strength = 1,
                              .emission_strength = 1};
    for (size_t at = offsetof(ModelMaterial, ior); at < offsetof(ModelMaterial, maps);
         at += sizeof(float))
        *(float *)((char *)&material + at) = NAN;
    return material;
}

ModelMaterial model_absent_material(void) {
    ModelMaterial material = model_plain_material();
    material.absent = material.double_sided = true;
    return material;
}

size_t model_transform_offset(ModelSlot slot) {
    return offsetof(ModelMaterial, maps) + slot * sizeof(ModelMap) + offsetof(ModelMap, transform);
}

const ModelMap *model_leading_map(const ModelMaterial *material) {
    for (int role = 0; role < MODEL_SLOT_COUNT; role++)
        if (material->maps[role].used)
            return &material->maps[role];
    return NULL;
}

static void texts_free(Texts *texts) {
    ARRAY_EACH (Text, text, *texts)
        text_free(text);
    free(texts->items);
}

void model_free(Model *model) {
    ARRAY_EACH (ModelSurface, surface, model->surfaces) {
        mesh_free(&surface->mesh);
        free(surface->joints.items);
        free(surface->influences.items);
        free(surface->offsets.items);
        free(surface->weights.items);
    }
    ARRAY_EACH (ModelImage, image, model->images) {
        text_free(&image->name);
        text_free(&image->path);
        text_free(&image->bytes);
    }
    ARRAY_EACH (ModelTrack, track, model->tracks) {
        free(track->times.items);
        free(track->values.items);
    }
    ARRAY_EACH (ModelMaterial, material, model->materials)
        text_free(&material->name);
    ARRAY_EACH (ModelOmission, omission, model->omissions)
        text_free(&omission->message);
    free(model->nodes.items);
    free(model->surfaces.items);
    free(model->instances.items);
    free(model->materials.items);
    free(model->images.items);
    free(model->tracks.items);
    free(model->cameras.items);
    free(model->lights.items);
    free(model->omissions.items);
    free(model->durations.items);
    texts_free(&model->files);
    texts_free(&model->animations);
    texts_free(&model->variants);
    texts_free(&model->scenes);
    texts_free(&model->camera_names);
    texts_free(&model->extensions);
    *model = (Model){0};
}
