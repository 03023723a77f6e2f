#include "params/schema.h"

#include <stdlib.h>

#include "base/path.h"
#include "params/catalog.h"
#include "params/condition.h"
#include "params/table.h"
#include "params/texture_forms.h"

// Schemas are clearest as JSON. Single quotes in `format` stand for double ones.
static cJSON *written(const char *format, ...) PRINTF_LIKE(1, 2);
static cJSON *written(const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    ARRAY_EACH (char, letter, text)
        *letter = (char)(*letter == '\'' ? '"' : *letter);
    cJSON *schema = cJSON_Parse(text_string(&text));
    text_free(&text);
    return schema;
}

static cJSON *with(cJSON *schema, const char *key, cJSON *value) {
    cJSON_AddItemToObject(schema, key, value);
    return schema;
}

static cJSON *reference(const char *name) {
    return written("{'$ref': '#/definitions/%s'}", name);
}

static cJSON *or_else(cJSON *schema, cJSON *other) {
    cJSON *any = json_get(schema, "anyOf") ? schema : written("{'anyOf': []}");
    if (any != schema)
        cJSON_AddItemToArray(json_get(any, "anyOf"), schema);
    cJSON_AddItemToArray(json_get(any, "anyOf"), other);
    return any;
}

static cJSON *or_null(cJSON *schema) {
    return or_else(schema, written("{'type': 'null'}"));
}

static cJSON *list_of(cJSON *item, size_t least, size_t most) {
    return with(written("{'type': 'array', 'minItems': %zu, 'maxItems': %zu}", least, most),
                "items", item);
}

static cJSON *one_or_list_of(cJSON *item) {
    return or_else(with(written("{'type': 'array'}"), "items", cJSON_Duplicate(item, true)), item);
}

static cJSON *map_of(cJSON *item) {
    return with(written("{'type': 'object'}"), "additionalProperties", or_null(item));
}

static cJSON *choice_schema(const Choices *choices) {
    cJSON *values = cJSON_CreateArray();
    for (const char *const *value = choices->values; *value; value++)
        cJSON_AddItemToArray(values, cJSON_CreateString(*value));
    return with(cJSON_CreateObject(), "enum", values);
}

static cJSON *number_schema(const Param *row) {
    return written("{'type': '%s', 'minimum': %.17g, 'maximum': %.17g}",
                   row_is_whole(row) ? "integer" : "number", row->min, row->max);
}

static cJSON *numeric_schema(const Param *row) {
    bool color = row->kind == KIND_COLOR || row->kind == KIND_COLORS;
    size_t count = color ? 3 : (size_t)row_components(row);
    cJSON *schema = count == 1 ? number_schema(row) : list_of(number_schema(row), count, count);
    if (color)
        schema = or_else(schema, reference("hex"));
    if (count > 1 && (color || row->flags & PARAM_SPLAT))
        schema = or_else(schema, number_schema(row));
    return row_animates(row) ? or_else(schema, reference("animated")) : schema;
}

static cJSON *table_schema(const Param *table);

static cJSON *form_schema(const Param *row) {
    switch (row->kind) {
    case KIND_BOOL:
        return row_animates(row) ? or_else(written("{'type': 'boolean'}"), reference("animated"))
                                 : written("{'type': 'boolean'}");
    case KIND_STRING:
    case KIND_FILE:
    case KIND_REFERENCE:
        return written("{'type': 'string'}");
    case KIND_CHOICE:
        return choice_schema(row->choices);
    case KIND_COLORS:
        return list_of(numeric_schema(row), row->count, row->count);
    case KIND_TEXTURE:
        return or_else(row->flags & PARAM_SPLAT
                           ? or_else(or_else(written("{'type': 'string'}"), reference("value")),
                                     reference("animated"))
                           : written("{'type': 'string'}"),
                       reference("texture"));
    case KIND_GROUP:
        return table_schema(row->group);
    case KIND_BLOCK:
        return family_is_plain(row->family)
                   ? or_else(reference(row->family->name), written("{'type': 'boolean'}"))
                   : reference(row->family->name);
    case KIND_LIST:
        return or_else(list_of(reference(row->family->name), 0, row_item_limit(row)),
                       reference(row->family->name));
    case KIND_MAP:
        return map_of(reference(row->family->name));
    case KIND_NUMBERS:
        if (row->flags & PARAM_GLSL_VALUE)
            return written("{'type': ['number', 'boolean', 'array']}");
        return one_or_list_of(row->count ? list_of(number_schema(row), row->count, row->count)
                                         : number_schema(row));
    case KIND_FILES:
        return one_or_list_of(written("{'type': 'string'}"));
    case KIND_DEFINES:
        return map_of(written("{'type': ['number', 'boolean', 'string']}"));
    case KIND_UNIFORMS:
        return map_of(or_else(or_else(reference("value"), reference("animated")),
                              written("{'type': 'boolean'}")));
    default:
        return numeric_schema(row);
    }
}

static cJSON *key_schema(const Param *row, const Param *table) {
    cJSON *schema = form_schema(row);
    EACH_FORM (form, row_next_form(row))
        schema = or_else(schema, form_schema(form));
    schema = or_null(schema);
    char *help = row_help(row), *condition = row_condition(row, table);
    char *description = string_format("%s%s", help, condition);
    cJSON_AddStringToObject(schema, "description", description);
    free(description);
    free(condition);
    free(help);
    if (row_default_form(row))
        with(schema, "default", cJSON_Parse(row_default_form(row)->fallback));
    return schema;
}

static cJSON *table_schema(const Param *table) {
    cJSON *properties = cJSON_CreateObject();
    EACH_KEY (row, table)
        with(properties, row->key, key_schema(row, table));
    return with(written("{'type': 'object', 'additionalProperties': false}"), "properties",
                properties);
}

static cJSON *type_schema(const Chapter *chapter, const BlockType *type) {
    cJSON *schema = table_schema(type->params), *properties = json_get(schema, "properties");
    cJSON_AddStringToObject(schema, "description", type->help);
    with(properties, "type", written("{'const': '%s'}", type->name));
    if (chapter->listed && !table_find(type->params, "name"))
        with(properties, "name", written("{'type': 'string', 'minLength': 1}"));
    return schema;
}

static void define_family(cJSON *definitions, const Chapter *chapter) {
    const Family *family = chapter->family;
    if (family_is_plain(family)) {
        cJSON *schema = type_schema(chapter, family->types[0]);
        if (family_main_key(family))
            schema = or_else(schema, written("{'type': 'string'}"));
        if (family_is_tuple(family))
            schema = or_else(schema, written("{'type': 'array', 'minItems': 2}"));
        if (family_stands_for_texture(family))
            schema = or_else(schema, reference("texture"));
        with(definitions, family->name, schema);
        return;
    }
    cJSON *any = written("{'anyOf': [{'enum': []}]}");
    for (const BlockType *const *type = family->types; *type; type++) {
        char *name = string_format("%s.%s", family->name, (*type)->name);
        with(definitions, name, type_schema(chapter, *type));
        cJSON_AddItemToArray(json_get(json_get(any, "anyOf")->child, "enum"),
                             cJSON_CreateString((*type)->name));
        or_else(any, reference(name));
        if ((*type)->named_by_file)
            or_else(any, written("{'type': 'string', 'pattern': '[./]'}"));
        free(name);
    }
    bool has_library = family->types[0] && family->types[0]->is_texture;
    for (size_t i = 0; has_library && library_item(i); i++) {
        char *name = path_stem(library_item(i)->path);
        or_else(any,
                written("{'type': ['string', 'object'], 'pattern': '^%s$', 'required': ['type'],"
                        " 'properties': {'type': {'const': '%s'}}}",
                        name, name));
        free(name);
    }
    with(definitions, family->name, any);
}

static cJSON *shared_definitions(void) {
    cJSON *definitions = written(
        "{'hex': {'type': 'string', 'pattern': '^#([0-9a-fA-F]{3}){1,2}$'},"
        " 'value': {'anyOf': [{'type': 'number'}, {'$ref': '#/definitions/hex'},"
        "                     {'type': 'array', 'items': {'type': 'number'}, 'maxItems': %d}]},"
        " 'key': {'type': 'array', 'minItems': 2, 'maxItems': 3,"
        "         'items': [{'type': 'number'},"
        "                   {'anyOf': [{'$ref': '#/definitions/value'}, {'type': 'boolean'}]},"
        "                   {'$ref': '#/definitions/ease'}]},"
        " 'animated': {'anyOf': ["
        "   {'type': 'object', 'additionalProperties': false, 'required': ['keys'], 'properties': {"
        "     'keys': {'type': 'array', 'minItems': 1, 'items': {'$ref': '#/definitions/key'}},"
        "     'ease': {'$ref': '#/definitions/ease'}}},"
        "   {'type': 'object', 'additionalProperties': false, 'required': ['amplitude'], "
        "'properties': {"
        "     'center': {'$ref': '#/definitions/value'},"
        "     'amplitude': {'$ref': '#/definitions/value'},"
        "     'period': {'$ref': '#/definitions/value'},"
        "     'phase': {'$ref': '#/definitions/value'}}}]}}",
        MAX_COMPONENTS);
    return with(definitions, "ease", choice_schema(&ease_choices));
}

cJSON *schema_of(const Grammar *grammar, const char *title) {
    Catalog catalog = catalog_of(grammar);
    cJSON *definitions = shared_definitions();
    for (size_t i = 1; i < catalog.count; i++)
        define_family(definitions, &catalog.items[i]);
    free(catalog.items);
    cJSON *root = table_schema(family_default(grammar->root)->params);
    cJSON *schema = written("{'$schema': 'http://json-schema.org/draft-07/schema#', 'title': '%s',"
                            " 'allowComments': true, 'allowTrailingCommas': true}",
                            title);
    while (root->child)
        cJSON_AddItemToArray(schema, cJSON_DetachItemViaPointer(root, root->child));
    cJSON_Delete(root);
    return with(schema, "definitions", definitions);
}
