#include "cli/describe_model.h"

#include <stdlib.h>
#include <string.h>

#include "base/printable.h"
#include "import/shape.h"
#include "params/json.h"
#include "scene/preset.h"

typedef struct {
    const char *path;
    cJSON *omissions;
} Listener;

static void keep_omission(const char *message, void *context) {
    const Listener *listener = context;
    size_t length = strlen(listener->path);
    bool named =
        string_starts_with(message, listener->path) && string_starts_with(message + length, ": ");
    Text line = {0};
    text_append(&line, named ? message + length + 2 : message);
    while (line.count && line.items[line.count - 1] == '\n')
        line.items[--line.count] = '\0';
    cJSON_AddItemToArray(listener->omissions, cJSON_CreateString(text_string(&line)));
    text_free(&line);
}

// Floats have no more digits than these.
static cJSON *rounded(double number) {
    char *digits = string_format("%.6g", isfinite(number) ? number : 0);
    cJSON *json = cJSON_CreateNumber(strtod(digits, NULL));
    free(digits);
    return json;
}

static void add_size(cJSON *report, const ModelShape *shape) {
    Bounds bounds = bounds_empty();
    ARRAY_EACH (const ModelPart, part, shape->posed.parts)
        bounds = bounds_union(bounds, part->bounds);
    cJSON *size = cJSON_AddArrayToObject(report, "size");
    for (int axis = 0; axis < 3; axis++)
        cJSON_AddItemToArray(
            size, rounded(maxf(bounds_size(bounds).raw[axis], 0) / shape->posed.place.x.x));
}

static cJSON *add_named(cJSON *list, const Text *name) {
    cJSON *item = cJSON_CreateObject();
    cJSON_AddStringToObject(item, "name", text_string(name));
    cJSON_AddItemToArray(list, item);
    return item;
}

static cJSON *add_names(cJSON *report, const char *key, const Texts *names) {
    cJSON *list = cJSON_AddArrayToObject(report, key);
    ARRAY_EACH (const Text, name, *names)
        add_named(list, name);
    return list;
}

// Those that some surface wears.
static void add_materials(cJSON *report, const Model *model) {
    cJSON *list = cJSON_AddArrayToObject(report, "materials");
    bool *worn = mem_alloc(model->materials.count, sizeof *worn);
    ARRAY_EACH (const ModelInstance, instance, model->instances)
        worn[model->surfaces.items[instance->surface].material] = true;
    for (size_t i = 0; i < model->materials.count; i++)
        if (worn[i] && !model->materials.items[i].absent)
            add_named(list, &model->materials.items[i].name);
    free(worn);
}

static void add_contents(cJSON *report, const Model *model) {
    cJSON_AddNumberToObject(report, "triangles", (double)model->counts[SURFACE_TRIANGLES]);
    cJSON_AddNumberToObject(report, "lines", (double)model->counts[SURFACE_LINES]);
    cJSON_AddNumberToObject(report, "points", (double)model->counts[SURFACE_POINTS]);
    add_materials(report, model);
    cJSON_AddNumberToObject(report, "images", (double)model->images.count);
    cJSON *item = add_names(report, "animations", &model->animations)->child;
    for (size_t i = 0; item; item = item->next, i++)
        cJSON_AddItemToObject(item, "duration", rounded(model->durations.items[i]));
    add_names(report, "variants", &model->variants);
    add_names(report, "scenes", &model->scenes);
    item = add_names(report, "cameras", &model->camera_names)->child;
    for (size_t i = 0; item; item = item->next, i++)
        cJSON_AddStringToObject(item, "projection",
                                model->cameras.items[i].orthographic ? "orthographic"
                                                                     : "perspective");
    cJSON_AddNumberToObject(report, "lights", (double)model->lights.count);
    cJSON *extensions = cJSON_AddArrayToObject(report, "extensions");
    ARRAY_EACH (const Text, name, model->extensions)
        cJSON_AddItemToArray(extensions, cJSON_CreateString(text_string(name)));
}

static void write_item(Text *text, const cJSON *item, size_t index) {
    if (cJSON_IsString(item)) {
        Text line = {0};
        text_append(&line, item->valuestring);
        text_make_printable(&line);
        text_append(text, text_string(&line));
        text_free(&line);
        return;
    }
    const char *name = json_get_string(item, "name"),
               *projection = json_get_string(item, "projection");
    text_printf(text, "[%zu] %s", index, name && *name ? name : "(no name)");
    if (json_get(item, "duration"))
        text_printf(text, ", %g s", cJSON_GetNumberValue(json_get(item, "duration")));
    if (projection)
        text_printf(text, ", %s", projection);
}

// A line for each value, under its key.
static void write_plain(Text *text, const cJSON *report) {
    const cJSON *row, *item;
    cJSON_ArrayForEach (row, report) {
        text_printf(text, "%-12s",
                    strcmp(row->string, "not_drawn") == 0 ? "not drawn" : row->string);
        size_t index = 0;
        if (cJSON_IsString(row))
            write_item(text, row, 0);
        else if (cJSON_IsNumber(row))
            text_printf(text, "%.0f", row->valuedouble);
        else if (!row->child)
            text_append(text, "none");
        cJSON_ArrayForEach (item, row) {
            text_append(text, !index ? "" : cJSON_IsNumber(item) ? " x " : "\n            ");
            if (cJSON_IsNumber(item))
                text_printf(text, "%g", item->valuedouble);
            else
                write_item(text, item, index);
            index++;
        }
        text_append(text, "\n");
    }
}

// It loads the model as `render` would, so that a picture which cannot be decoded is found too.
void describe_model(Text *text, const char *path, bool as_json, Error *error) {
    Listener listener = {path, cJSON_CreateArray()};
    warning_redirect(keep_omission, &listener);
    Preset *preset = preset_load(&(PresetRequest){.input = path}, error);
    warning_redirect(NULL, NULL);
    cJSON *report = cJSON_CreateObject();
    cJSON_AddStringToObject(report, "file", path);
    if (preset) {
        ModelShape *shape = preset->all_objects.items[0]->shape.values;
        model_shape.parts(shape, &preset->moment);
        add_size(report, shape);
        add_contents(report, &shape->model);
    }
    cJSON_AddItemToObject(report, "not_drawn", listener.omissions);
    if (preset)
        (as_json ? json_print : write_plain)(text, report);
    cJSON_Delete(report);
    preset_free(preset);
}
