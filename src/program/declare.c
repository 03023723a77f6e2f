// Turns a table of parameters into GLSL.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "params/table.h"
#include "program/binding.h"
#include "program/fields.h"
#include "program/graph.h"
#include "program/hook.h"

// One block on its way into a program.
typedef struct {
    Text *glsl;
    const char *name;
    Text assignments; // the body of the function that builds its value
    size_t words;
    const ShaderHook *hook;
} Declaring;

static void append_upper(Text *text, const char *name) {
    for (; *name; name++)
        text_printf(text, "%c", isalnum((unsigned char)*name) ? toupper(*name) : '_');
}

// "depth_of_field" becomes DepthOfField.
static void append_capitalized(Text *text, const char *name) {
    for (const char *c = name; *c; c++)
        if (isalnum((unsigned char)*c))
            text_printf(text, "%c", c == name || !isalnum((unsigned char)c[-1]) ? toupper(*c) : *c);
}

static void define(Text *glsl, const char *before, const char *name, const char *after, int value) {
    text_printf(glsl, "#define %s", before);
    append_upper(glsl, name);
    text_printf(glsl, "%s %d\n", after, value);
}

static void append_member(Text *text, const Param *param) {
    static const char *const reserved[] = {
        "active", "buffer", "cast",  "centroid", "common", "filter",    "fixed",  "flat",  "half",
        "input",  "layout", "patch", "output",   "sample", "precision", "shared", "smooth"};
    text_append(text, param->key);
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        if (!strcmp(param->key, reserved[i]))
            text_append(text, "_");
}

static const char *glsl_type(const Param *param) {
    static const char *const types[KIND_UNIFORMS + 1] = {
        [KIND_BOOL] = "bool",    [KIND_INT] = "int",     [KIND_INT2] = "ivec2",
        [KIND_DOUBLE] = "float", [KIND_FLOAT] = "float", [KIND_VEC2] = "vec2",
        [KIND_VEC3] = "vec3",    [KIND_VEC4] = "vec4",   [KIND_COLOR] = "vec3",
        [KIND_COLORS] = "vec3",  [KIND_CHOICE] = "int"};
    return types[param->kind];
}

// ---- The struct

static void declare_struct(Text *glsl, const char *type, const Param *params, const char *values);

// A list with PARAM_FIXED has room for all that it may hold, and a KEY_count, so that blocks with
// different counts can share a struct.
static bool is_padded(const Param *param) {
    return param->kind == KIND_LIST && param->flags & PARAM_FIXED;
}

// Declares the member's own struct first; its length as an array is returned, or 0.
static size_t declare_nested(Text *glsl, const char *type, const Param *param, const void *data) {
    const void *values = data;
    size_t length = 0;
    if (param->kind == KIND_BLOCK) {
        values = data ? ((const Block *)data)->values : NULL;
    } else if (param->kind == KIND_LIST) {
        const BlockList *list = data;
        values = list && list->count ? list->items[0].values : NULL;
        length = values ? list->count : 1; // GLSL has no empty arrays
        length = is_padded(param) ? row_item_limit(param) : length;
    }
    declare_struct(glsl, type, param_members(param), values);
    return length;
}

static void declare_member(Text *glsl, Text *members, const char *owner, const Param *param,
                           const void *data) {
    Text type = {0};
    size_t length = param->kind == KIND_COLORS ? param->count : 0;
    if (param_members(param)) {
        text_append(&type, owner);
        append_capitalized(&type, param->key);
        length = declare_nested(glsl, type.items, param, data);
    } else {
        text_append(&type, glsl_type(param));
    }
    text_printf(members, "    %s ", type.items);
    append_member(members, param);
    if (length)
        text_printf(members, "[%zu]", length);
    text_append(members, ";\n");
    if (param_is_optional(param))
        text_printf(members, "    bool has_%s;\n", param->key);
    if (is_padded(param))
        text_printf(members, "    int %s_count;\n", param->key);
    text_free(&type);
}

static void declare_struct(Text *glsl, const char *type, const Param *params, const char *values) {
    Text members = {0};
    for (const Param *param = params; param->key; param++)
        if (param_is_visible(param) && (glsl_type(param) || param_members(param)))
            declare_member(glsl, &members, type, param, values ? values + param->offset : NULL);
    text_printf(glsl, "#ifndef DECLARED_%s\n#define DECLARED_%s\nstruct %s {\n%s};\n#endif\n", type,
                type, type, members.count ? members.items : "    bool empty;\n");
    text_free(&members);
}

// ---- Its value

// "value.layers[0]." for a member of the first layer.
static void append_owner(Text *text, const Field *field) {
    if (!field->parent) {
        text_append(text, "    value.");
        return;
    }
    append_owner(text, field->parent);
    append_member(text, field->parent->param);
    if (field->parent->param->kind == KIND_LIST)
        text_printf(text, "[%zu]", field->index);
    text_append(text, ".");
}

static void append_constant(Text *text, const Field *field) {
    static const int zeros[2];
    const void *data = field->data ? field->data : zeros;
    const int *numbers = data;
    if (field->param->kind == KIND_BOOL)
        text_append(text, *(const bool *)data ? "true" : "false");
    else if (field->param->kind == KIND_INT2)
        text_printf(text, "ivec2(%d, %d)", numbers[0], numbers[1]);
    else
        text_printf(text, "%d", numbers[0]);
}

// A scalar or vector made of the next words of the uniform array.
static void append_words(Declaring *declaring, const Param *param, size_t count) {
    Text *text = &declaring->assignments;
    bool whole = param->kind == KIND_INT || param->kind == KIND_INT2;
    text_printf(text, "%s(", glsl_type(param));
    for (size_t i = 0; i < count; i++, declaring->words++)
        text_printf(text, "%s%s(%s_values[%zu].%c)", i ? ", " : "", whole ? "floatBitsToInt" : "",
                    declaring->name, declaring->words / 4, "xyzw"[declaring->words % 4]);
    text_append(text, ")");
}

static void assign(Declaring *declaring, const Field *field) {
    const Param *param = field->param;
    Text *text = &declaring->assignments;
    size_t items = param->kind == KIND_COLORS ? param->count : 1;
    for (size_t i = 0; i < items; i++) {
        append_owner(text, field);
        append_member(text, param);
        if (param->kind == KIND_COLORS)
            text_printf(text, "[%zu]", i);
        text_append(text, " = ");
        if (param_is_constant(param))
            append_constant(text, field);
        else
            append_words(declaring, param, param_words(param) / items);
        text_append(text, ";\n");
    }
}

static void declare_optional(Declaring *declaring, const Field *field, const char *name) {
    bool set = field->data && !isnan(*(const float *)field->data);
    define(declaring->glsl, "HAS_", name, "", set);
    append_owner(&declaring->assignments, field);
    text_printf(&declaring->assignments, "has_%s = %s;\n", field->param->key,
                set ? "true" : "false");
}

static void declare_count(Declaring *declaring, const Field *field, const char *name) {
    int count = field->data ? (int)((const BlockList *)field->data)->count : 0;
    define(declaring->glsl, "", name, "_COUNT", count);
    if (!is_padded(field->param))
        return;
    append_owner(&declaring->assignments, field);
    text_printf(&declaring->assignments, "%s_count = %d;\n", field->param->key, count);
}

static void declare_hook(Declaring *declaring, const ShaderHook *hook, const char *name) {
    define(declaring->glsl, "HAS_", name, "", hook->file != NULL);
    declaring->hook = hook;
}

static void declare_field(const Field *field, void *context) {
    Declaring *declaring = context;
    const Param *param = field->param;
    char name[FIELD_NAME_SIZE];
    field_name(field, declaring->name, name);

    if (glsl_type(param))
        assign(declaring, field);
    if (param_is_optional(param))
        declare_optional(declaring, field, name);
    else if (param->kind == KIND_TEXTURE)
        texture_declare(declaring->glsl, field_texture(field), param->role, name);
    else if (param->kind == KIND_BLOCK)
        define(declaring->glsl, "HAS_", name, "",
               field->data && ((const Block *)field->data)->type);
    else if (param->kind == KIND_LIST)
        declare_count(declaring, field, name);
    else if (param->flags & PARAM_HOOK && field->data)
        declare_hook(declaring, field->data, name);
}

// Two types may give one name different values, so each defines its own just before its shader.
static void declare_choices(const Field *field, void *glsl) {
    const Choices *choices = field->param->kind == KIND_CHOICE ? field->param->choices : NULL;
    for (int i = 0; choices && choices->values[i]; i++) {
        char *name = string_format("%s_%s", choices->name, choices->values[i]);
        text_append(glsl, "#undef ");
        append_upper(glsl, name);
        text_append(glsl, "\n");
        define(glsl, "", name, "", i);
        free(name);
    }
}

// Declares the struct `type` and `type NAME_value()`; returns the block's hook, if it has one.
static const ShaderHook *declare_value(Text *glsl, const Block *block, const char *type,
                                       const char *name) {
    Declaring declaring = {.glsl = glsl, .name = name};
    fields_visit(block->type->params, block->values, declare_field, &declaring);
    declare_struct(glsl, type, block->type->params, block->values);
    if (declaring.words)
        text_printf(glsl, "uniform vec4 %s_values[%zu];\n", name, (declaring.words + 3) / 4);
    text_printf(glsl, "%s %s_value() {\n    %s value;\n%s    return value;\n}\n", type, name, type,
                declaring.assignments.count ? declaring.assignments.items
                                            : "    value.empty = true;\n");
    text_free(&declaring.assignments);
    fields_visit(block->type->params, block->values, declare_choices, glsl);
    return declaring.hook;
}

void block_declare(Text *glsl, const Block *block, const char *name) {
    Text type = {0};
    append_capitalized(&type, block->type->name);
    text_append(glsl, "#include <vitrine/texel.glsl>\n");
    const ShaderHook *hook = declare_value(glsl, block, type.items, name);
    text_printf(glsl, "%s %s = %s_value();\n", type.items, name, name);
    text_free(&type);

    if (block->type->shader)
        text_printf(glsl, "#include <%s>\n", block->type->shader);
    if (hook && hook->file)
        hook->code.declare(hook, glsl);
}

// ---- Texture slots

// Declares `NameTexture NAME_value()`, and includes the type's shader.
static void declare_texture_value(Text *glsl, const Block *texture, const char *name) {
    Text type = {0};
    append_capitalized(&type, texture->type->name);
    text_append(&type, "Texture");
    declare_value(glsl, texture, type.items, name);
    text_free(&type);
    text_printf(glsl, "#include <textures/common/placement.glsl>\n#include <%s>\n",
                texture->type->shader);
}

// Blanks the maps of `texel` that the texture does not have.
static void append_blanks(Text *glsl, unsigned traits) {
    if (!(traits & TEXTURE_NORMAL))
        text_append(glsl, "    texel.normal = blank_texel().normal;\n");
    if (!(traits & TEXTURE_ROUGHNESS))
        text_append(glsl, "    texel.roughness = blank_texel().roughness;\n");
    if (!(traits & TEXTURE_AO))
        text_append(glsl, "    texel.ao = blank_texel().ao;\n");
}

static void declare_lookup(Text *glsl, const Block *texture, SlotRole role, const char *name) {
    const TextureType *type = texture_type(texture);
    declare_texture_value(glsl, texture, name);
    if (type->prepare)
        text_printf(glsl, "uniform sampler2D %s_sampler;\n", name);
    for (int i = 0; i < texture_plane_count(texture); i++)
        text_printf(glsl, "uniform sampler2D %s_plane%d;\n", name, i);

    bool seeded = table_find(type->block.params, "seed");
    text_printf(glsl, "Texel %s(Lookup at) {\n", name);
    unsigned traits = texture_traits(texture, role);
    if (traits & (TEXTURE_SECOND_UVS | TEXTURE_THIRD_UVS))
        text_printf(glsl, "#ifdef HIT_EXTRA_UVS\n    at = extra_lookups[%d];\n#endif\n",
                    !!(traits & TEXTURE_THIRD_UVS));
    if (seeded)
        text_printf(glsl, "    vitrine_pattern_seed = uint(%s_value().seed);\n", name);
    text_printf(glsl,
                "    Placement placement = PLACEMENT_OF(%s_value());\n"
                "    Texel texel = %s_texel(%s_value(), placed_lookup(placement, at)",
                name, type->block.name, name);
    if (type->prepare)
        text_printf(glsl, ", %s_sampler, %d", name, role);
    for (int i = 0; i < texture_plane_count(texture); i++)
        text_printf(glsl, ", %s_plane%d", name, i);
    text_append(glsl, ");\n");
    if (seeded)
        text_append(glsl, "    vitrine_pattern_seed = 0u;\n");
    append_blanks(glsl, traits);
    text_append(glsl, "    return placed_texel(placement, texel);\n}\n");
}

static void declare_graph(Text *glsl, const Block *texture, SlotRole role, const char *name) {
    Graph graph = graph_of(texture, role, name);
    for (size_t i = 0; i < graph.nodes.count; i++) {
        const GraphNode *node = &graph.nodes.items[i];
        char node_name[FIELD_NAME_SIZE];
        graph_node_name(&graph, i, node_name);
        if (texture_is_operator(node->texture))
            declare_texture_value(glsl, node->texture, node_name);
        else
            declare_lookup(glsl, node->texture, node->role, node_name);
    }
    text_printf(glsl, "Texel %s(Lookup step0) {\n%s", name, graph.glsl.items);
    append_blanks(glsl, texture_traits(texture, role));
    text_append(glsl, "    return texel;\n}\n");
    graph_free(&graph);
}

void texture_declare(Text *glsl, const Block *texture, SlotRole role, const char *name) {
    unsigned traits = texture_traits(texture, role);
    define(glsl, "HAS_", name, "", texture != NULL);
    define(glsl, "", name, "_HAS_NORMAL", !!(traits & TEXTURE_NORMAL));
    define(glsl, "", name, "_HAS_HEIGHT", !!(traits & TEXTURE_HEIGHT));
    define(glsl, "", name, "_HAS_ROUGHNESS", !!(traits & TEXTURE_ROUGHNESS));
    define(glsl, "", name, "_HAS_AO", !!(traits & TEXTURE_AO));
    define(glsl, "", name, "_HAS_ALPHA", !!(traits & TEXTURE_ALPHA));
    define(glsl, "", name, "_HAS_METALLIC", !!(traits & TEXTURE_METALLIC));
    define(glsl, "", name, "_HAS_EMISSION", !!(traits & TEXTURE_EMISSION));
    text_append(glsl, "#include <vitrine/texel.glsl>\n");
    if (!texture)
        text_printf(glsl, "Texel %s(Lookup at) {\n    return blank_texel();\n}\n", name);
    else if (texture_is_operator(texture))
        declare_graph(glsl, texture, role, name);
    else
        declare_lookup(glsl, texture, role, name);
}
