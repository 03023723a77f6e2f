#include "scene/shorthand.h"
#include "user_programs/pairing.h"

cJSON *shorthand_shader(const char *name, const char *file, const Document *document) {
    Pairing pairing = {0};
    cJSON *preset = shorthand_texture(name, "shader", file);
    bool is_program = !document->legacy && pairing_find(file, document->stand_ins, &pairing);
    if (!document->legacy && !document->stand_ins && (!is_program || !pairing.files[STAGE_VERTEX]))
        pairing_warn_of_vertex_stage(file);
    if (!is_program)
        return preset;
    cJSON *texture = json_get(preset, "textures")->child;
    cJSON_DeleteItemFromObjectCaseSensitive(texture, "file");
    json_assign(json_get(texture, "type"), cJSON_CreateString("program"));
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (pairing.files[stage])
            cJSON_AddStringToObject(texture, stage_keys[stage], pairing.files[stage]);
    pairing_free(&pairing);
    return preset;
}
