#include "scene/shorthand.h"

#include "base/memory.h"
#include "base/path.h"

bool path_is_model(const char *path) {
    static const char *const extensions[] = {".gltf", ".glb", ".obj", ".stl",
                                             ".ply",  ".fbx", ".3ds", ".dae"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return false;
}

cJSON *shorthand_model(const char *file) {
    cJSON *preset = cJSON_Parse(
        "{\"version\": 1, \"objects\": [{\"name\": \"model\", \"shape\": {\"type\": \"model\"}}]}");
    cJSON_AddStringToObject(json_get(json_get(preset, "objects")->child, "shape"), "file", file);
    return preset;
}
