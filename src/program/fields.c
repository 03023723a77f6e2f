#include "program/fields.h"

#include <stdio.h>
#include <string.h>

bool param_is_visible(const Param *param) {
    return !(param->flags & PARAM_CPU);
}

const Param *param_members(const Param *param) {
    if (param->kind == KIND_GROUP)
        return param->group;
    bool nests = param->kind == KIND_BLOCK || param->kind == KIND_LIST;
    if (nests && param->family->types[0] && !param->family->types[1])
        return param->family->types[0]->params;
    return NULL;
}

bool param_is_constant(const Param *param) {
    bool whole = param->kind == KIND_INT || param->kind == KIND_INT2;
    return param->kind == KIND_BOOL || param->kind == KIND_CHOICE ||
           (whole && param->flags & PARAM_FIXED);
}

bool param_is_optional(const Param *param) {
    return !param->fallback && !(param->flags & PARAM_REQUIRED) && param->kind >= KIND_FLOAT &&
           param->kind <= KIND_COLORS;
}

size_t param_words(const Param *param) {
    if (param_is_constant(param))
        return 0;
    switch (param->kind) {
    case KIND_INT:
    case KIND_DOUBLE:
    case KIND_FLOAT:
        return 1;
    case KIND_INT2:
    case KIND_VEC2:
        return 2;
    case KIND_VEC3:
    case KIND_COLOR:
        return 3;
    case KIND_VEC4:
        return 4;
    case KIND_COLORS:
        return 3 * param->count;
    default:
        return 0;
    }
}

typedef struct {
    void (*visit)(const Field *field, void *context);
    void *context;
} Visitor;

static void visit_rows(const Param *params, const char *values, const Field *parent, size_t index,
                       const Visitor *visitor) {
    for (const Param *param = params; param->key; param++) {
        if (!param_is_visible(param))
            continue;
        Field field = {param, values ? values + param->offset : NULL, parent, index};
        visitor->visit(&field, visitor->context);

        const Param *members = param_members(param);
        if (!members)
            continue;
        if (param->kind == KIND_GROUP) {
            visit_rows(members, field.data, &field, 0, visitor);
        } else if (param->kind == KIND_BLOCK) {
            const Block *block = field.data;
            visit_rows(members, block && block->type ? block->values : NULL, &field, 0, visitor);
        } else {
            const BlockList *list = field.data;
            for (size_t i = 0; list && i < list->count; i++)
                visit_rows(members, list->items[i].values, &field, i, visitor);
        }
    }
}

void fields_visit(const Param *params, const void *values,
                  void (*visit)(const Field *field, void *context), void *context) {
    visit_rows(params, values, NULL, 0, &(Visitor){visit, context});
}

void field_name(const Field *field, const char *prefix, char name[FIELD_NAME_SIZE]) {
    if (field->parent)
        field_name(field->parent, prefix, name);
    else
        snprintf(name, FIELD_NAME_SIZE, "%s", prefix);
    size_t used = strlen(name);
    if (field->parent && field->parent->param->kind == KIND_LIST)
        snprintf(name + used, FIELD_NAME_SIZE - used, "_%zu_%s", field->index, field->param->key);
    else
        snprintf(name + used, FIELD_NAME_SIZE - used, "_%s", field->param->key);
}

const Block *field_texture(const Field *field) {
    bool slot = field->param->kind == KIND_TEXTURE && field->data;
    return slot ? *(const Block *const *)field->data : NULL;
}
