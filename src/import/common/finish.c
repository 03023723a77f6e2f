#include "import/common/finish.h"

#include <stdlib.h>

#include "import/common/markers.h"

// Each copy of a shared mesh costs about what this many triangles do, so smaller ones are merged
// like any others while memory allows.
static bool worth_sharing(const ModelSurface *surface, size_t copies) {
    const size_t break_even = 500, most_merged = 2000000, triangles = surface->mesh.triangles.count;
    return copies > 1 && !surface->joints.count && !surface->offsets.count &&
           (triangles >= break_even || triangles * copies > most_merged);
}

static bool check_size(Importer *importer) {
    Model *model = importer->model;
    size_t *copies = mem_alloc(model->surfaces.count, sizeof *copies), stored = 0, drawn = 0;
    ARRAY_EACH (const ModelInstance, instance, model->instances)
        copies[instance->surface]++;
    for (size_t i = 0; i < model->surfaces.count; i++) {
        ModelSurface *surface = &model->surfaces.items[i];
        surface->shared &= worth_sharing(surface, copies[i]);
        stored += surface->mesh.triangles.count * (surface->shared ? 1 : copies[i]);
        drawn += surface->mesh.triangles.count * copies[i];
    }
    free(copies);
    bool instanced = stored <= MODEL_MAX_TRIANGLES;
    return (instanced && drawn <= MODEL_MAX_INSTANCED_TRIANGLES) ||
           IMPORT_FAIL(importer, "its %zu triangles are more than the limit of %d; simplify it",
                       drawn, instanced ? MODEL_MAX_INSTANCED_TRIANGLES : MODEL_MAX_TRIANGLES);
}

static bool check_choices(Importer *importer) {
    const ModelRequest *request = importer->request;
    const Model *model = importer->model;
    size_t first, end;
    // A format that has any of these has made its choice already.
    return importer_choose_animations(importer, &first, &end) &&
           (!model_choice_is_made(request->variant) ||
            importer_choose(importer, "variant", request->variant, &model->variants) >= 0) &&
           (!model_choice_is_made(request->scene) ||
            importer_choose(importer, "scene", request->scene, &model->scenes) >= 0) &&
           (!model_choice_is_made(request->camera) ||
            (importer->model->chosen_camera =
                 importer_choose(importer, "camera", request->camera, &model->camera_names)) >= 0);
}

bool importer_finish(Importer *importer) {
    Model *model = importer->model;
    size_t kept = 0;
    ARRAY_EACH (const ModelInstance, instance, model->instances) {
        const ModelSurface *surface = &model->surfaces.items[instance->surface];
        size_t count = surface->kind == SURFACE_POINTS  ? surface->mesh.vertices.count
                       : surface->kind == SURFACE_LINES ? surface->mesh.vertices.count / 2
                                                        : surface->mesh.triangles.count;
        model->counts[surface->kind] += count;
        if (count)
            model->instances.items[kept++] = *instance;
    }
    model->instances.count = kept;
    if (!kept)
        return IMPORT_FAIL(importer,
                           "the file has no surfaces, lines or points; export it with its "
                           "meshes");
    if (!check_choices(importer))
        return false;
    if (model->counts[SURFACE_POINTS] || model->counts[SURFACE_LINES])
        markers_build(importer);
    return check_size(importer);
}
