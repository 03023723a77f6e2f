#include "import/common/importer.h"

#include <string.h>

#include "base/printable.h"

enum { MAX_OMISSIONS = 200 };

void importer_fault(Importer *importer, const char *format, ...) {
    Text fault = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&fault, format, arguments);
    va_end(arguments);
    error_add(importer->error, STATUS_BAD_INPUT, "%s: %s", importer->request->path,
              text_string(&fault));
    text_free(&fault);
}

void importer_omit(Importer *importer, OmissionKind kind, const char *format, ...) {
    ModelOmission omission = {.kind = kind};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&omission.message, format, arguments);
    va_end(arguments);
    text_make_printable(&omission.message);
    bool known = importer->model->omissions.count >= MAX_OMISSIONS;
    ARRAY_EACH (const ModelOmission, other, importer->model->omissions)
        known |= strcmp(text_string(&other->message), text_string(&omission.message)) == 0;
    if (known)
        text_free(&omission.message);
    else
        ARRAY_PUSH(importer->model->omissions, omission);
}

void model_add_name(Texts *names, const char *name) {
    Text text = {0};
    text_append(&text, name);
    text_make_printable(&text);
    ARRAY_PUSH(*names, text);
}

void importer_assign_uv_sets(Importer *importer, ModelMaterial *material) {
    int count = 0;
    for (ModelMap *map = material->maps; map < material->maps + MODEL_SLOT_COUNT; map++) {
        if (!map->used)
            continue;
        int set = 0;
        while (set < count && material->uv_sets[set] != map->uv_set)
            set++;
        if (set > MAX_EXTRA_UV_SETS) {
            importer_omit(importer, OMITTED_LOOK,
                          "its texture \"%.200s\" is left out, as a material has at most %d sets "
                          "of uvs; bake it to a set that another of its textures uses",
                          text_string(&importer->model->images.items[map->image].name),
                          1 + MAX_EXTRA_UV_SETS);
            *map = (ModelMap){.lost = true};
            continue;
        }
        material->uv_sets[set] = map->uv_set;
        map->uv_set = set;
        count += set == count;
    }
    material->extra_uv_sets = count ? count - 1 : 0;
}

int importer_add_node(Importer *importer, int parent, Affine rest) {
    ARRAY_PUSH(importer->model->nodes,
               (ModelNode){.parent = parent, .rest = rest, .trs = affine_to_trs(&rest)});
    return (int)importer->model->nodes.count - 1;
}

void importer_add_root(Importer *importer, UpAxis usual, Double3 shift) {
    static const Affine turns[] = {
        [UP_X] = {.x.y = 1, .y.x = -1, .z.z = 1}, [UP_MINUS_X] = {.x.y = -1, .y.x = 1, .z.z = 1},
        [UP_Y] = {.x.x = 1, .y.y = 1, .z.z = 1},  [UP_MINUS_Y] = {.x.x = 1, .y.y = -1, .z.z = -1},
        [UP_Z] = {.x.x = 1, .y.z = -1, .z.y = 1}, [UP_MINUS_Z] = {.x.x = 1, .y.z = 1, .z.y = -1},
    };
    Affine turn = turns[importer->request->up == UP_AUTO ? usual : importer->request->up];
    turn.origin = affine_direction(&turn, shift);
    importer_add_node(importer, MODEL_NONE, turn);
}

void importer_add_bare_scene(Importer *importer, UpAxis usual, Double3 shift) {
    importer_add_root(importer, usual, shift);
    ARRAY_PUSH(importer->model->materials, model_absent_material());
    ARRAY_PUSH(importer->model->instances, (ModelInstance){0, 0});
}

Double3 importer_choose_shift(Double3 first, Double3 second) {
    return d3_length(first) > 1e4 * d3_length(d3_sub(second, first)) ? first : (Double3){0};
}
