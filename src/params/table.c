#include "params/table.h"

#include <string.h>

#include "params/limits.h"

const Param *row_next_form(const Param *row) {
    return row->flags & PARAM_OR_NEXT ? row + 1 : NULL;
}

const Param *row_after(const Param *row) {
    while (row_next_form(row))
        row++;
    return row + 1;
}

const Param *table_find(const Param *table, const char *key) {
    EACH_KEY (row, table)
        if (strcmp(row->key, key) == 0)
            return row;
    return NULL;
}

static bool form_fits(const Param *row, const cJSON *node) {
    const char *string = cJSON_GetStringValue(node);
    switch (row->kind) {
    case KIND_BOOL:
        return cJSON_IsBool(node);
    case KIND_CHOICE:
        return string && choices_find(row->choices, string) >= 0;
    case KIND_STRING:
    case KIND_FILE:
    case KIND_REFERENCE:
        return string;
    case KIND_TEXTURE:
        return (string && string[0] != '#') || json_get(node, "type");
    case KIND_BLOCK:
        return cJSON_IsObject(node) ||
               (string && !family_is_plain(row->family) && family_find(row->family, string));
    case KIND_COLOR:
        if (string)
            return string[0] == '#';
        break;
    default:
        break;
    }
    if (cJSON_IsArray(node))
        return row_components(row) != 1;
    if (cJSON_IsNumber(node))
        return row_components(row) == 1 || row->kind == KIND_COLOR || row->flags & PARAM_SPLAT;
    return cJSON_IsObject(node) && !(row_components(row) && json_get(node, "type"));
}

const Param *row_form_for(const Param *row, const cJSON *node) {
    EACH_FORM (form, row)
        if (!row_next_form(row) || form_fits(form, node))
            return form;
    return NULL;
}

const Param *row_default_form(const Param *row) {
    EACH_FORM (form, row)
        if (form->fallback)
            return form;
    return NULL;
}

int row_components(const Param *row) {
    static const int components[KIND_UNIFORMS + 1] = {
        [KIND_INT] = 1,  [KIND_INT2] = 2, [KIND_DOUBLE] = 1, [KIND_FLOAT] = 1,
        [KIND_VEC2] = 2, [KIND_VEC3] = 3, [KIND_VEC4] = 4,   [KIND_COLOR] = 3,
    };
    return components[row->kind];
}

bool row_is_whole(const Param *row) {
    return row->kind == KIND_INT || row->kind == KIND_INT2;
}

bool row_is_list(const Param *row) {
    return row->kind == KIND_LIST || row->kind == KIND_NUMBERS || row->kind == KIND_FILES;
}

bool row_animates(const Param *row) {
    if (row->kind == KIND_BOOL)
        return row->max > 0; // a PARAM_SWITCH
    bool numeric = row_components(row) || row->kind == KIND_COLORS || row->kind == KIND_UNIFORMS;
    return numeric && row->kind != KIND_DOUBLE && !(row->flags & PARAM_FIXED);
}

size_t row_item_limit(const Param *row) {
    return row->max > 0 ? (size_t)row->max : MAX_LIST_ITEMS;
}

static const char *article(const char *noun) {
    return strchr("aeiou", noun[0]) ? "an" : "a";
}

char *row_expects(const Param *row) {
    static const char *const plain[KIND_UNIFORMS + 1] = {
        [KIND_BOOL] = "true or false",
        [KIND_COLOR] = "a colour, \"#rrggbb\" or [r, g, b]",
        [KIND_STRING] = "text in quotes",
        [KIND_FILE] = "a file's path",
        [KIND_TEXTURE] = "a texture's name, type, file or block",
        [KIND_GROUP] = "keys and values in braces",
        [KIND_FILES] = "a list of paths",
        [KIND_DEFINES] = "a map of names to values",
        [KIND_UNIFORMS] = "a map of names to values",
    };
    const char *number = row_is_whole(row) ? "whole number" : "number";
    switch (row->kind) {
    case KIND_COLORS:
        return string_format("a list of %zu colours", row->count);
    case KIND_NUMBERS:
        return row->count && !(row->flags & PARAM_GLSL_VALUE)
                   ? string_format("a list of lists of %zu numbers", row->count)
                   : string_format("a list of numbers");
    case KIND_CHOICE: {
        Text text = {0};
        for (const char *const *value = row->choices->values; *value; value++)
            text_printf(&text, "%s\"%s\"", !text.count ? "" : value[1] ? ", " : " or ", *value);
        return text_take(&text);
    }
    case KIND_REFERENCE:
        return string_format("the name of %s %s", article(row->refers_to), row->refers_to);
    case KIND_BLOCK:
        return string_format("%s %s block", article(row->family->name), row->family->name);
    case KIND_LIST:
        return string_format("a list of %s blocks", row->family->name);
    case KIND_MAP:
        return string_format("a map of names to %s blocks", row->family->name);
    default:
        if (plain[row->kind])
            return string_format("%s", plain[row->kind]);
        if (row_components(row) == 1)
            return string_format("a %s", number);
        return string_format("a list of %d %ss%s", row_components(row), number,
                             row->flags & PARAM_SPLAT ? ", or one for all" : "");
    }
}

char *row_help(const Param *row) {
    Text help = {0};
    EACH_FORM (form, row)
        if (form->help && *form->help && !strstr(text_string(&help), form->help))
            text_printf(&help, "%s%s",
                        !help.count                             ? ""
                        : string_starts_with(form->help, "or ") ? "; "
                                                                : "; or ",
                        form->help);
    return text_take(&help);
}

int choices_find(const Choices *choices, const char *value) {
    for (int i = 0; choices->values[i]; i++)
        if (strcmp(choices->values[i], value) == 0)
            return i;
    return -1;
}

const BlockType *family_find(const Family *family, const char *name) {
    for (const BlockType *const *type = family->types; *type; type++)
        if (strcmp((*type)->name, name) == 0)
            return *type;
    return NULL;
}

static const BlockType *only_type(const Family *family) {
    return family->types[0] && !family->types[1] ? family->types[0] : NULL;
}

const BlockType *family_default(const Family *family) {
    return family->default_type ? family_find(family, family->default_type) : only_type(family);
}

bool family_is_plain(const Family *family) {
    return only_type(family) && strcmp(only_type(family)->name, family->name) == 0;
}

const char *family_main_key(const Family *family) {
    const Param *first = family_is_plain(family) ? family->types[0]->params : NULL;
    if (!first || !first->key)
        return NULL;
    ParamKind kind = first->flags & PARAM_OR_NEXT ? first[1].kind : first->kind;
    bool textual = kind == KIND_STRING || kind == KIND_FILE || kind == KIND_TEXTURE ||
                   kind == KIND_BLOCK || (kind == KIND_REFERENCE && first->flags & PARAM_REQUIRED);
    return textual ? first->key : NULL;
}

bool family_is_tuple(const Family *family) {
    const Param *first = family_is_plain(family) ? family->types[0]->params : NULL;
    return first && first->kind == KIND_FLOAT && first->flags & PARAM_REQUIRED;
}

bool family_stands_for_texture(const Family *family) {
    const Param *first = family_main_key(family) ? family->types[0]->params : NULL;
    return first && (first->flags & PARAM_OR_NEXT ? first + 1 : first)->kind == KIND_TEXTURE;
}

bool family_wraps_texture(const Family *family, const cJSON *node) {
    const char *type = json_get_string(node, "type");
    return type && strcmp(type, family->name) != 0 && family_stands_for_texture(family);
}

const BlockType *family_type_of_path(const Family *family, const cJSON *node) {
    if (!cJSON_IsString(node) || !strpbrk(node->valuestring, "./"))
        return NULL;
    const BlockType *const *type = family->types;
    while (*type && !(*type)->named_by_file)
        type++;
    return *type;
}

const BlockType *family_type_of(const Family *family, const cJSON *node) {
    if (family_type_of_path(family, node))
        return family_type_of_path(family, node);
    const cJSON *name = cJSON_IsString(node) ? node : json_get(node, "type");
    if (!name || (name == node && family_main_key(family)) || family_wraps_texture(family, node))
        return family_default(family);
    return cJSON_IsString(name) ? family_find(family, name->valuestring) : NULL;
}
