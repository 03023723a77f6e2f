#include "scene/shorthand.h"

#include <stdlib.h>
#include <string.h>

#include "import/shape.h"
#include "params/table.h"

// The model is fitted and stands on the origin, so one studio suits them all. The lamp is high, to
// flatter every side of a turntable, and stays put, so that its shadow map is drawn only once.
static const char studio[] =
    "{\"version\": 1, \"background\": \"#d4d8de\", \"camera\": {\"fov\": 28},"
    " \"environment\": {\"type\": \"studio\", \"intensity\": 0.8},"
    " \"lights\": [{\"name\": \"key\", \"type\": \"directional\", \"direction\": [0.35, -1, -0.35],"
    "   \"color\": \"#fff6ea\", \"intensity\": 0.7, \"softness\": 7}],"
    " \"objects\": ["
    "   {\"name\": \"model\","
    "    \"shape\": {\"type\": \"model\", \"fit\": 1, \"anchor\": \"base\"}},"
    "   {\"name\": \"ground\", \"shape\": {\"type\": \"plane\", \"size\": [2.3, 2.3]},"
    "    \"position\": [0, -0.001, 0], \"material\": \"ground\"}]}";

static const char footlight[] =
    "{\"type\": \"directional\", \"direction\": [0.35, 1, -0.35], \"shadows\": false}";

cJSON *shorthand_model(const char *file) {
    cJSON *preset = cJSON_Parse(studio);
    cJSON_AddStringToObject(json_get(json_get(preset, "objects")->child, "shape"), "file", file);
    return preset;
}

const char *shorthand_model_within(const char *assignment) {
    char *key = string_format("%.*s", (int)strcspn(assignment, ".="), assignment);
    bool of_shape = table_find(model_shape.block.params, key);
    free(key);
    return of_shape ? "objects.model.shape" : "objects.model";
}

static bool looks_from_below(const cJSON *camera) {
    const cJSON *elevation = json_get(camera, "elevation");
    const char *view = cJSON_GetStringValue(json_get(camera, "view"));
    return elevation ? cJSON_GetNumberValue(elevation) < 0 : view && !strcmp(view, "bottom");
}

void shorthand_model_adapt(cJSON *preset) {
    const cJSON *camera = json_get(preset, "camera");
    if (cJSON_IsTrue(json_get(camera, "turntable")) && !json_get(preset, "loop"))
        cJSON_AddTrueToObject(preset, "loop");
    if (looks_from_below(camera) && cJSON_IsArray(json_get(preset, "lights")))
        cJSON_AddItemToArray(json_get(preset, "lights"), cJSON_Parse(footlight));
}
