#include "params/json.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 100 };

cJSON *json_get(const cJSON *object, const char *key) {
    cJSON *member = cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
    return cJSON_IsNull(member) ? NULL : member;
}

const char *json_get_string(const cJSON *object, const char *key) {
    return cJSON_GetStringValue(json_get(object, key));
}

size_t json_count(const cJSON *node) {
    return (size_t)cJSON_GetArraySize(node);
}

static void copy_value(cJSON *to, const cJSON *from) {
    to->type = from->type;
    to->child = from->child;
    to->valuestring = from->valuestring;
    to->valuedouble = from->valuedouble;
    to->valueint = from->valueint;
}

void json_assign(cJSON *node, cJSON *value) {
    cJSON old = *node;
    copy_value(node, value);
    copy_value(value, &old);
    cJSON_Delete(value);
}

cJSON *json_take(cJSON *node) {
    cJSON *taken = cJSON_CreateNull(), null = *taken;
    copy_value(taken, node);
    copy_value(node, &null);
    return taken;
}

// cJSON has no field for its users, but nothing reads `valueint`, nor a string's `valuedouble`.
int json_origin(const cJSON *node) {
    return node ? node->valueint : 0;
}

cJSON *json_stamp(cJSON *node, int origin) {
    if (!node)
        return NULL;
    node->valueint = origin;
    for (cJSON *child = node->child; child; child = child->next)
        json_stamp(child, origin);
    return node;
}

void json_set_path(cJSON *node, const char *path) {
    json_assign(node, json_stamp(cJSON_CreateString(path), json_origin(node)));
    node->valuedouble = 1;
}

bool json_is_path(const cJSON *node) {
    return cJSON_IsString(node) && node->valuedouble != 0;
}

static void print_string(Text *text, const char *string) {
    text_append(text, "\"");
    for (; *string; string++) {
        if ((unsigned char)*string < ' ')
            text_printf(text, "\\u%04x", (unsigned)*string);
        else if (*string == '"' || *string == '\\')
            text_printf(text, "\\%c", *string);
        else
            text_append_bytes(text, string, 1);
    }
    text_append(text, "\"");
}

static void print_number(Text *text, double number) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number)
            break;
    }
    text_append(text, digits);
}

static void print_key(Text *text, const cJSON *parent, const cJSON *child) {
    if (cJSON_IsObject(parent)) {
        print_string(text, child->string);
        text_append(text, ": ");
    }
}

// Gives up once the text is longer than `limit`.
static void print_flat(Text *text, const cJSON *node, size_t limit) {
    if (cJSON_IsString(node)) {
        print_string(text, node->valuestring);
    } else if (cJSON_IsNumber(node)) {
        print_number(text, node->valuedouble);
    } else if (cJSON_IsArray(node) || cJSON_IsObject(node)) {
        text_append(text, cJSON_IsArray(node) ? "[" : "{");
        for (const cJSON *child = node->child; child && text->count <= limit; child = child->next) {
            print_key(text, node, child);
            print_flat(text, child, limit);
            text_append(text, child->next ? ", " : "");
        }
        text_append(text, cJSON_IsArray(node) ? "]" : "}");
    } else {
        text_append(text, cJSON_IsTrue(node) ? "true" : cJSON_IsFalse(node) ? "false" : "null");
    }
}

static void print_indented(Text *text, const cJSON *node, int indent, size_t line_start) {
    if (indent || !node->child) {
        size_t start = text->count, limit = line_start + LINE_WIDTH - 1;
        print_flat(text, node, limit);
        if (text->count <= limit || !node->child)
            return;
        text->items[text->count = start] = '\0';
    }
    text_append(text, cJSON_IsArray(node) ? "[\n" : "{\n");
    for (const cJSON *child = node->child; child; child = child->next) {
        line_start = text->count;
        text_printf(text, "%*s", indent + 2, "");
        print_key(text, node, child);
        print_indented(text, child, indent + 2, line_start);
        text_append(text, child->next ? ",\n" : "\n");
    }
    text_printf(text, "%*s%s", indent, "", cJSON_IsArray(node) ? "]" : "}");
}

void json_print(Text *text, const cJSON *node) {
    if (node)
        print_indented(text, node, 0, text->count);
    text_append(text, "\n");
}

void json_print_line(Text *text, const cJSON *node) {
    print_flat(text, node, (size_t)-1);
}

size_t json_path_enter(Text *path, const char *key) {
    size_t length = path->count;
    text_printf(path, "%s%.80s", length ? "." : "", key);
    return length;
}

size_t json_path_enter_item(Text *path, const cJSON *item, size_t index) {
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", index);
    const char *name = json_get_string(item, "name");
    return json_path_enter(path, name && *name ? name : digits);
}

void json_path_leave(Text *path, size_t length) {
    path->items[path->count = length] = '\0';
}
