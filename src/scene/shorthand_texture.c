#include "scene/shorthand.h"

cJSON *shorthand_texture(const char *name, const char *type, const char *file) {
    cJSON *preset = cJSON_Parse("{\"version\": 1, \"tonemap\": \"none\"}");
    cJSON *texture = cJSON_AddObjectToObject(cJSON_AddObjectToObject(preset, "textures"), name);
    cJSON_AddStringToObject(texture, "type", type);
    if (file) {
        cJSON_AddStringToObject(texture, "file", file);
        cJSON_AddNumberToObject(preset, "samples", 1);
    } else {
        cJSON_AddItemToObject(preset, "size", cJSON_CreateIntArray((const int[]){1024, 1024}, 2));
    }
    cJSON_AddStringToObject(preset, "show", name);
    return preset;
}
