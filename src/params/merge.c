#include <stdlib.h>
#include <string.h>

#include "params/edit.h"
#include "params/table.h"

static const Family *row_family(const Grammar *grammar, const Param *row) {
    return row->kind == KIND_TEXTURE ? grammar->textures
           : row->kind == KIND_BLOCK ? row->family
                                     : NULL;
}

const Param *edit_table(const Grammar *grammar, const Param *row, const cJSON *node) {
    const Family *family = row_family(grammar, row);
    const BlockType *type = family ? family_type_of(family, node) : NULL;
    return type ? type->params : row->group;
}

// "#rrggbbaa", "#rgba" and [r, g, b, a] become a colour and an alpha.
static void split_alpha(cJSON *block) {
    cJSON *color = json_get(block, "color");
    char *hex = cJSON_GetStringValue(color);
    size_t digits = hex && hex[0] == '#' ? strspn(hex + 1, "0123456789abcdefABCDEF") : 0;
    if (json_get(block, "alpha"))
        return;
    if (cJSON_IsArray(color) && json_count(color) == 4) {
        cJSON_AddItemToObject(block, "alpha", cJSON_DetachItemFromArray(color, 3));
    } else if ((digits == 4 || digits == 8) && !hex[digits + 1]) {
        char *last = hex + 1 + digits / 4 * 3;
        double alpha = (double)strtol(last, NULL, 16) / (digits == 4 ? 15 : 255);
        json_stamp(cJSON_AddNumberToObject(block, "alpha", alpha), json_origin(color));
        *last = 0;
    }
}

// One with too many values is left for the reader to refuse.
static void expand_tuple(const Param *table, cJSON *node) {
    size_t keys = 0;
    EACH_KEY (row, table)
        keys++;
    if (json_count(node) > keys)
        return;
    cJSON *block = json_stamp(cJSON_CreateObject(), json_origin(node));
    for (const Param *row = table; node->child; row = row_after(row))
        cJSON_AddItemToObject(block, row->key, cJSON_DetachItemViaPointer(node, node->child));
    split_alpha(block);
    json_assign(node, block);
}

void edit_expand(const Param *row, cJSON *node) {
    if (row->kind == KIND_BLOCK && family_is_tuple(row->family) && cJSON_IsArray(node))
        expand_tuple(row->family->types[0]->params, node);
    bool block = row->kind == KIND_BLOCK, plain = block && family_is_plain(row->family);
    bool single = row_is_list(row) && !cJSON_IsArray(node) && !cJSON_IsNull(node);
    bool bare = block && (cJSON_IsString(node) || family_wraps_texture(row->family, node));
    if (!single && !bare && !(plain && cJSON_IsBool(node)))
        return;
    cJSON *full =
        json_stamp(single ? cJSON_CreateArray() : cJSON_CreateObject(), json_origin(node));
    const BlockType *of_path = bare ? family_type_of_path(row->family, node) : NULL;
    if (single) {
        cJSON_AddItemToArray(full, json_take(node));
    } else if (of_path) {
        json_stamp(cJSON_AddStringToObject(full, "type", of_path->name), json_origin(node));
        cJSON_AddItemToObject(full, "file", json_take(node));
    } else if (bare) {
        const char *key = family_main_key(row->family);
        cJSON_AddItemToObject(full, key ? key : "type", json_take(node));
    }
    json_assign(node, full);
}

cJSON *edit_follow(const Grammar *grammar, const cJSON *root, const Param *row, const cJSON *node,
                   Param *item) {
    const char *family = row->kind == KIND_TEXTURE ? grammar->textures->name : row->refers_to;
    if (!family || !cJSON_IsString(node))
        return NULL;
    EACH_KEY (map, family_default(grammar->root)->params) {
        if (map->kind == KIND_MAP && strcmp(map->family->name, family) == 0) {
            *item = (Param){.kind = KIND_BLOCK, .family = map->family};
            return json_get(json_get(root, map->key), node->valuestring);
        }
    }
    return NULL;
}

static void merge_value(const Grammar *grammar, const Param *row, cJSON *base, cJSON *over);

static const char *item_name(const cJSON *container, const cJSON *item) {
    return cJSON_IsObject(container) ? item->string : json_get_string(item, "name");
}

// Each item of `over` merges with its namesake in `base`, as a value of `every` or else of its row
// in `table`. One without a namesake goes at the end.
static void merge_items(const Grammar *grammar, const Param *table, const Param *every, cJSON *base,
                        cJSON *over) {
    Arena names = {0};
    NameTable known = {0}, merged = {0};
    for (cJSON *item = base->child; item; item = item->next)
        if (item_name(base, item))
            names_add(&known, NULL, arena_strdup(&names, item_name(base, item)), item);
    while (over->child) {
        cJSON *item = cJSON_DetachItemViaPointer(over, over->child);
        const char *name =
            item_name(over, item) ? arena_strdup(&names, item_name(over, item)) : NULL;
        cJSON *namesake = name ? names_find(&known, NULL, name) : NULL;
        // A name that is given twice stays twice, for the reader to refuse.
        if (namesake && !names_add(&merged, NULL, name, namesake))
            merge_value(grammar, every ? every : table_find(table, name), namesake, item);
        else
            cJSON_AddItemToArray(base, item); // a member keeps its key
    }
    names_free(&known);
    names_free(&merged);
    arena_free(&names);
    cJSON_Delete(over);
}

static bool merges_by_key(const Grammar *grammar, const Param *row, cJSON *base,
                          const cJSON *over) {
    if (!cJSON_IsObject(over))
        return false;
    const Family *family = row_family(grammar, row);
    if (!family)
        return cJSON_IsObject(base) && (row->kind == KIND_GROUP || row->kind == KIND_MAP ||
                                        row->kind == KIND_UNIFORMS || row->kind == KIND_DEFINES);
    const BlockType *type = family_type_of(family, base);
    if (json_get(over, "type") && family_type_of(family, over) != type)
        return false;
    if (type && cJSON_IsString(base))
        edit_expand(&(Param){.kind = KIND_BLOCK, .family = family}, base);
    return cJSON_IsObject(base);
}

static void merge_value(const Grammar *grammar, const Param *row, cJSON *base, cJSON *over) {
    const Param *form = row ? row_form_for(row, over) : NULL;
    const Param item = {.kind = KIND_BLOCK, .family = form ? form->family : NULL};
    if (form && form->kind == KIND_LIST) {
        edit_expand(form, base);
        edit_expand(form, over);
        if (cJSON_IsArray(base) && cJSON_IsArray(over) && over->child &&
            !family_is_tuple(form->family)) {
            merge_items(grammar, NULL, &item, base, over);
            return;
        }
    } else if (form && merges_by_key(grammar, form, base, over)) {
        merge_items(grammar, edit_table(grammar, form, base), form->kind == KIND_MAP ? &item : NULL,
                    base, over);
        return;
    }
    json_assign(base, over);
}

// "camera": {"fov": 20} over "camera": "close" changes that camera.
static void merge_through_names(const Grammar *grammar, cJSON *base, cJSON *over) {
    EACH_KEY (row, family_default(grammar->root)->params) {
        cJSON *name = json_get(base, row->key), *change = json_get(over, row->key);
        if (!cJSON_IsString(name) || !cJSON_IsObject(change) || json_get(change, "type"))
            continue;
        const Param *form = row_form_for(row, name);
        Param item;
        cJSON *named = form ? edit_follow(grammar, base, form, name, &item) : NULL;
        if (named)
            merge_value(grammar, &item, named, cJSON_DetachItemViaPointer(over, change));
    }
}

void edit_merge_block(const Grammar *grammar, const Family *family, cJSON *base, cJSON *over) {
    merge_value(grammar, &(Param){.kind = KIND_BLOCK, .family = family}, base, over);
}

void edit_merge(const Grammar *grammar, cJSON *base, cJSON *over) {
    merge_through_names(grammar, base, over);
    edit_merge_block(grammar, grammar->root, base, over);
}
