#include "import/gltf/gltf.h"

#include <string.h>

#include "base/decode.h"
#include "import/gltf/document.h"

static bool not_gltf(Importer *importer) {
    return IMPORT_FAIL(importer, "this is not a glTF 2.0 file; export it as one, or convert one of "
                                 "glTF 1.0 with gltf-pipeline");
}

// A GLB file is a header and chunks, each with its length and type: the JSON, then a buffer.
static bool unpack_glb(Gltf *gltf, const Text *file, Text *json) {
    enum { HEADER = 12, CHUNK_HEADER = 8 };
    uint32_t length = 0;
    for (size_t at = HEADER; at + CHUNK_HEADER <= file->count && !gltf->binary.bytes;
         at += CHUNK_HEADER + (size_t)length) {
        const char *chunk = file->items + at;
        memcpy(&length, chunk, sizeof length);
        bool is_json = memcmp(chunk + 4, "JSON", 4) == 0;
        if (!is_json && memcmp(chunk + 4, "BIN", 4) != 0)
            break;
        if (length > file->count - at - CHUNK_HEADER)
            return IMPORT_FAIL(gltf->importer, "the file is cut short; copy or export it again");
        if (is_json)
            text_append_bytes(json, chunk + CHUNK_HEADER, length);
        else
            gltf->binary = (Bytes){chunk + CHUNK_HEADER, length};
    }
    return json->count || not_gltf(gltf->importer);
}

static bool parse(Gltf *gltf, const Text *file) {
    Importer *importer = gltf->importer;
    Text json = {0};
    bool ok = string_starts_with(text_string(file), "glTF")
                  ? unpack_glb(gltf, file, &json)
                  : decode_text(importer->request->path, text_string(file), file->count, &json,
                                importer->error);
    const char *start = text_string(&json), *end = start;
    gltf->root = ok ? cJSON_ParseWithOpts(start, &end, false) : NULL;
    size_t line = 1;
    for (const char *at = start; !gltf->root && at < end; at++)
        line += *at == '\n';
    text_free(&json);
    if (ok && !gltf->root)
        return IMPORT_FAIL(importer, "line %zu: its JSON is damaged; export it again", line);
    const cJSON *asset = gltf_get(gltf->root, "asset");
    return ok && (gltf_string(asset, "version", "")[0] == '2' ||
                  gltf_number(asset, "version", 0) == 2 || not_gltf(importer));
}

static void index_document(Gltf *gltf) {
    const cJSON *root = gltf->root;
    gltf->accessors = gltf_items(gltf, root, "accessors");
    gltf->buffers = gltf_items(gltf, root, "buffers");
    gltf->views = gltf_items(gltf, root, "bufferViews");
    gltf->nodes = gltf_items(gltf, root, "nodes");
    gltf->meshes = gltf_items(gltf, root, "meshes");
    gltf->skins = gltf_items(gltf, root, "skins");
    gltf->materials = gltf_items(gltf, root, "materials");
    gltf->textures = gltf_items(gltf, root, "textures");
    gltf->samplers = gltf_items(gltf, root, "samplers");
    gltf->images = gltf_items(gltf, root, "images");
    gltf->cameras = gltf_items(gltf, root, "cameras");
    gltf->lights = gltf_items(gltf, gltf_extension(root, "KHR_lights_punctual"), "lights");
    gltf->buffer_bytes = arena_alloc(&gltf->arena, gltf->buffers.count, sizeof(Bytes));
    gltf->view_bytes = arena_alloc(&gltf->arena, gltf->views.count, sizeof(Bytes));
    gltf->elements = arena_alloc(&gltf->arena, gltf->accessors.count, sizeof(Elements));
}

static bool choose_variant(Gltf *gltf) {
    Importer *importer = gltf->importer;
    const cJSON *extension = gltf_extension(gltf->root, "KHR_materials_variants");
    const cJSON *variants = gltf_get(extension, "variants"), *variant;
    cJSON_ArrayForEach (variant, variants)
        model_add_name(&importer->model->variants, gltf_string(variant, "name", ""));
    ModelChoice choice = importer->request->variant;
    return !model_choice_is_made(choice) ||
           (gltf->variant = importer_choose(importer, "variant", choice,
                                            &importer->model->variants)) != MODEL_NONE;
}

bool gltf_import(Importer *importer, const Text *file) {
    Gltf gltf = {.importer = importer, .bytes_read = file->count, .variant = MODEL_NONE};
    bool ok = parse(&gltf, file) && gltf_check_extensions(&gltf);
    if (ok)
        index_document(&gltf);
    ok = ok && choose_variant(&gltf) && gltf_add_scene(&gltf) && gltf_add_animations(&gltf);
    table_free(&gltf.node_indices);
    table_free(&gltf.material_indices);
    table_free(&gltf.image_indices);
    table_free(&gltf.surface_indices);
    arena_free(&gltf.arena);
    cJSON_Delete(gltf.root);
    return ok && importer->error->status == STATUS_OK;
}
