#include "scene/shorthand.h"

// The model is fitted and stands on the origin, so one studio suits them all. The lamp is high, to
// flatter every side of a turntable, and stays put, so that its shadow map is drawn only once.
static const char studio[] =
    "{\"version\": 1, \"loop\": true, \"background\": \"#d9dbde\", \"camera\": {\"fov\": 28},"
    " \"lights\": [{\"name\": \"key\", \"type\": \"directional\", \"direction\": [0.4, -1, -0.45],"
    "   \"color\": \"#fff6ea\", \"intensity\": 0.7, \"softness\": 7}],"
    " \"objects\": ["
    "   {\"name\": \"model\","
    "    \"shape\": {\"type\": \"model\", \"fit\": 1, \"anchor\": \"base\"}},"
    "   {\"name\": \"ground\", \"shape\": {\"type\": \"plane\", \"size\": [3, 3]},"
    "    \"position\": [0, -0.001, 0], \"material\": \"ground\"}]}";

cJSON *shorthand_model(const char *file) {
    cJSON *preset = cJSON_Parse(studio);
    cJSON_AddStringToObject(json_get(json_get(preset, "objects")->child, "shape"), "file", file);
    return preset;
}
