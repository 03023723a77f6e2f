#include "params/texture_forms.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "params/edit.h"
#include "params/table.h"

const EmbeddedFile *library_find(const char *name) {
    char *path = string_format(LIBRARY_FOLDER "%s.json", name);
    const EmbeddedFile *file = embedded_find(path);
    free(path);
    return file;
}

const EmbeddedFile *library_item(size_t index) {
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        if (string_starts_with(file->path, LIBRARY_FOLDER) && index-- == 0)
            return file;
    return NULL;
}

void library_expand(Document *document, const Grammar *grammar, cJSON *node) {
    const char *name = cJSON_IsString(node) ? node->valuestring : json_get_string(node, "type");
    const EmbeddedFile *file = name ? library_find(name) : NULL;
    cJSON *graph = file ? document_parse(document, file->bytes, json_origin(node)) : NULL;
    if (!graph)
        return;
    if (cJSON_IsObject(node)) {
        cJSON_DeleteItemFromObjectCaseSensitive(node, "type");
        edit_merge_block(grammar, grammar->textures, graph, json_take(node));
    }
    json_assign(node, graph);
}

static cJSON *block_of_type(const char *type) {
    cJSON *block = cJSON_CreateObject();
    cJSON_AddStringToObject(block, "type", type);
    return block;
}

void slot_expand_constant(const Param *row, cJSON *node) {
    bool constant = cJSON_IsNumber(node) || cJSON_IsArray(node) ||
                    (cJSON_IsString(node) && node->valuestring[0] == '#') ||
                    json_get(node, "keys") ||
                    (json_get(node, "amplitude") && !json_get(node, "type"));
    if (!constant || !(row->flags & PARAM_SPLAT))
        return;
    cJSON *block = json_stamp(block_of_type("solid"), json_origin(node));
    cJSON_AddItemToObject(block, "color", json_take(node));
    json_assign(node, block);
}

// "bricks.height" picks a map, as long as no file has that name.
static cJSON *picked_map(const Grammar *grammar, const char *name) {
    const BlockType *pick = family_find(grammar->textures, "pick");
    const char *dot = strrchr(name, '.');
    if (!pick || !dot || choices_find(table_find(pick->params, "map")->choices, dot + 1) < 0)
        return NULL;
    cJSON *block = block_of_type(pick->name);
    char *source = string_format("%.*s", (int)(dot - name), name);
    cJSON_AddStringToObject(block, "source", source);
    cJSON_AddStringToObject(block, "map", dot + 1);
    free(source);
    return block;
}

cJSON *slot_expand(Document *document, const Grammar *grammar, const cJSON *node) {
    const char *name = node->valuestring, *path = document_path(document, node);
    bool exists = file_exists(path) && !file_is_folder(path);
    bool is_shader = grammar->is_shader && grammar->is_shader(path);
    cJSON *block = exists ? NULL : picked_map(grammar, name);
    if (family_find(grammar->textures, name) || (!exists && !is_shader && library_find(name))) {
        block = block_of_type(name);
    } else if (!block && *name && (exists || is_shader || strpbrk(name, "./"))) {
        block = block_of_type(is_shader ? "shader" : "image");
        cJSON_AddStringToObject(block, "file", name);
    }
    return block ? json_stamp(block, json_origin(node)) : NULL;
}
