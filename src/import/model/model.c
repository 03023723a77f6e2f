#include "import/model/model.h"

#include <stdlib.h>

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
    free(model->nodes.items);
    free(model->surfaces.items);
    free(model->instances.items);
    free(model->materials.items);
    free(model->images.items);
    free(model->tracks.items);
    texts_free(&model->files);
    texts_free(&model->missing);
    *model = (Model){0};
}
