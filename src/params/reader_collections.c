// Reads the collections that have no table of their own: uniforms, macros, paths and numbers.
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "params/edit.h"
#include "params/reader_state.h"

// A uniform has no table, so its own value says how wide it is.
static void widen(Numeric *numeric, const cJSON *value) {
    bool color = cJSON_IsString(value) && value->valuestring[0] == '#';
    int count = color ? 3 : cJSON_IsArray(value) ? cJSON_GetArraySize(value) : 1;
    if (count > numeric->count && !numeric->color)
        numeric->count = count;
    numeric->color |= color && numeric->count == 3;
}

static bool is_identifier(const char *name, const char *also) {
    for (const char *at = name; *at; at++)
        if (!isalpha((unsigned char)*at) && *at != '_' &&
            !(at > name && (isdigit((unsigned char)*at) || strchr(also, *at))))
            return false;
    return *name && strlen(name) <= MAX_NAME_BYTES;
}

static void read_uniform(Reader *reader, const Param *row, const cJSON *node, Uniform *uniform) {
    Numeric numeric = {1, -1e30, 1e30, .splat = true};
    widen(&numeric, node);
    const cJSON *keys = json_get(node, "keys"), *part;
    cJSON_ArrayForEach (part, keys)
        widen(&numeric, cJSON_GetArrayItem(part, 1));
    for (part = cJSON_IsObject(node) && !keys ? node->child : NULL; part; part = part->next)
        widen(&numeric, part);
    *uniform = (Uniform){.name = arena_strdup(reader->arena, node->string), .count = numeric.count};
    if (!is_identifier(node->string, "[]."))
        read_fault(reader, node, "this is not a GLSL name; use letters, digits and _");
    else if (numeric.count > MAX_COMPONENTS)
        read_fault(reader, node, "a uniform has at most %d numbers; split it", MAX_COMPONENTS);
    else if (cJSON_IsBool(node))
        uniform->value[0] = cJSON_IsTrue(node) ? 1 : 0;
    else
        read_field(reader, row, &numeric, node, NULL, uniform->value);
}

// Zeroed room for the members of an object; NULL after a fault.
static void *room_for_members(Reader *reader, const Param *row, const cJSON *node, size_t size) {
    if (!cJSON_IsObject(node))
        read_mismatch_row(reader, node, row);
    else if (read_check_count(reader, node, json_count(node), MAX_UNIFORMS))
        return arena_alloc(reader->arena, json_count(node), size);
    return NULL;
}

void read_uniforms(Reader *reader, const Param *row, const cJSON *node, UniformList *list) {
    list->items = room_for_members(reader, row, node, sizeof(Uniform));
    for (const cJSON *member = node->child; list->items && member; member = member->next) {
        size_t length = json_path_enter(&reader->path, member->string);
        if (!cJSON_IsNull(member))
            read_uniform(reader, row, member, &list->items[list->count++]);
        json_path_leave(&reader->path, length);
    }
}

static void read_define(Reader *reader, const cJSON *node, StringList *list) {
    Text line = {0};
    text_printf(&line, "%s ", node->string);
    if (cJSON_IsString(node))
        text_append(&line, node->valuestring);
    else if (cJSON_IsBool(node))
        text_append(&line, cJSON_IsTrue(node) ? "1" : "0");
    else if (cJSON_IsNumber(node) && isfinite(node->valuedouble))
        json_print_line(&line, node);
    else
        read_mismatch(reader, node, "a finite number, true, false or text");
    if (!is_identifier(node->string, ""))
        read_fault(reader, node, "this is not a GLSL name; use letters, digits and _");
    else if (strpbrk(text_string(&line), "\r\n") || string_ends_with(text_string(&line), "\\"))
        read_fault(reader, node, "a macro must fit on one line; put longer code in a file");
    list->items[list->count++] = arena_adopt(reader->arena, text_take(&line));
}

void read_defines(Reader *reader, const Param *row, const cJSON *node, StringList *list) {
    list->items = room_for_members(reader, row, node, sizeof(char *));
    for (const cJSON *member = node->child; list->items && member; member = member->next) {
        size_t length = json_path_enter(&reader->path, member->string);
        if (!cJSON_IsNull(member))
            read_define(reader, member, list);
        json_path_leave(&reader->path, length);
    }
}

void read_files(Reader *reader, const Param *row, cJSON *node, StringList *list) {
    edit_expand(row, node);
    if (!read_check_count(reader, node, json_count(node), MAX_UNIFORMS))
        return;
    list->items = arena_alloc(reader->arena, json_count(node), sizeof(char *));
    for (cJSON *item = node->child; item; item = item->next) {
        if (cJSON_IsString(item))
            list->items[list->count++] = read_file(reader, item);
        else
            read_mismatch(reader, item, "a path");
    }
}

// At most `count` numbers. It may have booleans, and a matrix may be a list of columns.
static void read_glsl_value(Reader *reader, const Param *row, const cJSON *node, NumberList *list) {
    if (!list->items)
        list->items = arena_alloc(reader->arena, row->count, sizeof(double));
    if (cJSON_IsArray(node) && node->child)
        for (const cJSON *item = node->child; item; item = item->next)
            read_glsl_value(reader, row, item, list);
    else if (list->count == row->count)
        read_fault(reader, node, "a value has at most %zu numbers; split it", row->count);
    else if (cJSON_IsBool(node))
        list->items[list->count++] = cJSON_IsTrue(node);
    else
        read_numbers(reader, &(Numeric){1, row->min, .max = row->max}, node,
                     &list->items[list->count++]);
}

void read_number_list(Reader *reader, const Param *row, cJSON *node, NumberList *list) {
    if (row->flags & PARAM_GLSL_VALUE) {
        read_glsl_value(reader, row, node, list);
        return;
    }
    edit_expand(row, node);
    if (!read_check_count(reader, node, json_count(node), MAX_KEYS))
        return;
    size_t width = row->count ? row->count : 1;
    list->items = arena_alloc(reader->arena, json_count(node) * width, sizeof(double));
    for (const cJSON *item = node->child; item; item = item->next) {
        size_t length = json_path_enter_item(&reader->path, NULL, list->count / width);
        read_numbers(reader, &(Numeric){(int)width, row->min, .max = row->max}, item,
                     &list->items[list->count]);
        list->count += width;
        json_path_leave(&reader->path, length);
    }
}
