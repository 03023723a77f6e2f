#include "import/gltf/document.h"

#include <string.h>

cJSON *gltf_follow(const cJSON *object, const char *path) {
    size_t length = strcspn(path, "/");
    cJSON *member;
    cJSON_ArrayForEach (member, object)
        if (member->string && strncmp(member->string, path, length) == 0 && !member->string[length])
            return path[length] ? gltf_follow(member, path + length + 1) : member;
    return NULL;
}

double gltf_number(const cJSON *object, const char *key, double fallback) {
    gltf_doubles(gltf_get(object, key), &fallback, 1);
    return fallback;
}

size_t gltf_index(const cJSON *item) {
    const double absurd = 0x1p40;
    double number = item && cJSON_IsNumber(item) ? item->valuedouble : absurd;
    return (size_t)(number >= 0 && number < absurd ? number : absurd);
}

size_t gltf_size(const cJSON *object, const char *key) {
    const cJSON *item = gltf_get(object, key);
    return cJSON_IsNumber(item) ? gltf_index(item) : 0;
}

const char *gltf_string(const cJSON *object, const char *key, const char *fallback) {
    const char *string = cJSON_GetStringValue(gltf_get(object, key));
    return string ? string : fallback;
}

void gltf_doubles(const cJSON *item, double *numbers, size_t count) {
    bool list = item && cJSON_IsArray(item);
    item = list ? item->child : item;
    for (size_t i = 0; item && i < count; i++, item = list ? item->next : NULL)
        if (cJSON_IsNumber(item) && isfinite(item->valuedouble))
            numbers[i] = item->valuedouble;
}

void gltf_floats(const cJSON *item, float *numbers, size_t count) {
    bool list = item && cJSON_IsArray(item);
    item = list ? item->child : item;
    for (size_t i = 0; item && i < count; i++, item = list ? item->next : NULL)
        if (cJSON_IsNumber(item))
            numbers[i] = (float)fmin(fmax(item->valuedouble, -FLT_MAX), FLT_MAX);
}

JsonItems gltf_items(Gltf *gltf, const cJSON *object, const char *key) {
    cJSON *array = gltf_get(object, key), *item;
    JsonItems items = {
        .items = arena_alloc(&gltf->arena, (size_t)cJSON_GetArraySize(array), sizeof(cJSON *))};
    cJSON_ArrayForEach (item, array)
        items.items[items.count++] = item;
    return items;
}

cJSON *gltf_lookup(const JsonItems *items, const cJSON *object, const char *key) {
    size_t index = gltf_index(gltf_get(object, key));
    return index < items->count ? items->items[index] : NULL;
}
