#include "scene/preset.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "params/edit.h"
#include "scene/folder_defaults.h"
#include "scene/input.h"
#include "scene/model_rig.h"
#include "scene/shorthand.h"

typedef struct PresetSource {
    Document document;
    Reading reading;
    const char *folder; // the input's, with its slash
} PresetSource;

static void source_free(PresetSource *source) {
    reading_free(&source->reading);
    document_free(&source->document);
    free(source);
}

static void apply_overrides(Document *document, const PresetRequest *request, InputKind kind) {
    char *texture = NULL;
    if (kind == INPUT_PATTERN || kind == INPUT_SHADER)
        texture = string_format("textures.%s", json_get(document->root, "textures")->child->string);
    for (size_t i = 0; i < request->override_count; i++) {
        const char *assignment = request->overrides[i];
        const char *within = kind == INPUT_MODEL ? shorthand_model_within(assignment) : texture;
        if (i < request->label_count && request->labels[i])
            edit_override_as(document, &preset_grammar, assignment, within, request->labels[i]);
        else
            edit_override(document, &preset_grammar, assignment, within);
    }
    if (kind == INPUT_MODEL)
        shorthand_model_adapt(document->root);
    free(texture);
}

static void default_to_stand_ins(Document *document) {
    const cJSON *shaders = json_get(document->root, "shaders");
    if (!shaders || (cJSON_IsObject(shaders) && !json_get(shaders, "stand_ins")))
        edit_override_as(document, &preset_grammar, "shaders.stand_ins=true", NULL, "--stand-ins");
}

Preset *preset_load(const PresetRequest *request, Error *error) {
    PresetSource *source = mem_alloc(1, sizeof *source);
    Document *document = &source->document;
    document->error = error;
    document->strict = request->strict;
    document->requires_files = request->requires_files;
    document->defers_imports = request->defers_imports;
    document->legacy = request->legacy;
    document->stand_ins = request->stand_ins && !request->legacy;
    InputKind kind = input_classify(request->input, request->patterns_first);
    document->root = input_read(document, request->input, kind);
    if (document->root) {
        apply_overrides(document, request, kind);
        if (kind == INPUT_SHADER || (kind == INPUT_PRESET && strcmp(request->input, "-") != 0))
            folder_defaults_apply(document, request->input);
        if (document->stand_ins)
            default_to_stand_ins(document);
        reading_start(&source->reading, document, &preset_grammar);
    }
    if (document->faults) {
        source_free(source);
        return NULL;
    }
    int folder_length = (int)(path_name(request->input) - request->input);
    source->folder =
        arena_adopt(&document->arena, string_format("%.*s", folder_length, request->input));
    Preset *preset = source->reading.root.values;
    preset->source = source;
    preset->legacy = request->legacy;
    preset->name = arena_adopt(&document->arena, input_name(request->input));
    preset_set_time(preset, 0);
    return preset;
}

void preset_free(Preset *preset) {
    if (preset)
        source_free(preset->source);
}

bool preset_is_partial(const Preset *preset) {
    return preset->source->document.deferred;
}

static mat4s placement(const Object *object) {
    mat4s matrix = glms_translate_make(object->position);
    matrix = glms_rotate_z(matrix, glm_rad(object->rotation.z));
    matrix = glms_rotate_y(matrix, glm_rad(object->rotation.y));
    matrix = glms_rotate_x(matrix, glm_rad(object->rotation.x));
    return glms_scale(matrix, object->scale);
}

void preset_set_time(Preset *preset, double time) {
    preset->moment = (Moment){.time = time,
                              .fps = preset->fps,
                              .loop = preset->loop ? preset->frames / preset->fps : 0,
                              .seed = (uint32_t)preset->seed};
    reading_set_moment(&preset->source->reading, &preset->moment);
    ARRAY_EACH (Object *, each, preset->all_objects) {
        Object *object = *each;
        object->world = placement(object);
        if (object->parent)
            object->world = glms_mat4_mul(object->parent->world, object->world);
        model_rig_pose(object, preset->camera.values, &preset->lights, &preset->moment);
    }
}

vec3s preset_ambient(const Preset *preset) {
    vec3s sum = preset->ambient;
    ARRAY_EACH (const Block, light, preset->lights)
        sum = v3_add(sum, ((const Light *)light->values)->ambient);
    return sum;
}

static void rewrite_path(cJSON *node, const char *folder) {
    char *absolute = folder ? NULL : realpath(node->valuestring, NULL);
    if (absolute)
        json_set_path(node, absolute);
    else if (folder && string_starts_with(node->valuestring, folder))
        json_set_path(node, node->valuestring + strlen(folder));
    free(absolute);
}

// Makes every path relative to `folder` where it lies in it, or absolute for NULL.
static void rewrite_paths(cJSON *node, const char *folder) {
    if (json_is_path(node))
        rewrite_path(node, folder);
    for (cJSON *child = node->child; child; child = child->next)
        rewrite_paths(child, folder);
}

static char *print(const Preset *preset, const char *folder) {
    cJSON *copy = cJSON_Duplicate(preset->source->document.root, true);
    cJSON_DeleteItemFromObjectCaseSensitive(copy, "$schema");
    rewrite_paths(copy, folder);
    Text text = {0};
    json_print(&text, copy);
    cJSON_Delete(copy);
    return text_take(&text);
}

char *preset_print(const Preset *preset) {
    return print(preset, preset->source->folder);
}

char *preset_export(const Preset *preset) {
    return print(preset, NULL);
}

const char *const *preset_files(const Preset *preset, size_t *count) {
    *count = preset->source->document.files.count;
    return preset->source->document.files.items;
}
