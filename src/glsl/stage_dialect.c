#include "glsl/stage_dialect.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "glsl/dialect.h"
#include "glsl/overloads.h"
#include "glsl/source_map.h"

enum { OPEN_SAMPLER_ARRAY = 4 };

typedef struct {
    bool replaced;
    Text before, instead;
} Edit;

typedef struct {
    const StageDialect *dialect;
    Declarations declared;
    Edit *edits; // one for each token
    bool vulkan, sets_levels;
} Rewrite;

static Token at(const Rewrite *r, size_t index) {
    return declarations_token(&r->declared, index);
}

static void replace(Rewrite *r, size_t index, const char *text) {
    if (index >= r->declared.tokens.count)
        return;
    r->edits[index].replaced = true;
    text_free(&r->edits[index].instead);
    text_append(&r->edits[index].instead, text);
}

static void erase(Rewrite *r, size_t first, size_t last) {
    for (size_t i = first; i <= last; i++)
        replace(r, i, "");
}

// The first of `ends` from `index` on that lies in no brackets of its own.
static size_t next_outside(const Rewrite *r, size_t index, const char *ends) {
    for (int depth = 0; index < r->declared.tokens.count; index++) {
        if (!depth && token_among(at(r, index), ends))
            break;
        depth += token_among(at(r, index), "( [") - token_among(at(r, index), ") ]");
    }
    return index;
}

// The comma or the bracket that ends the argument which starts at `index`.
static size_t argument_end(const Rewrite *r, size_t index) {
    return next_outside(r, index, ", )");
}

static size_t call_end(const Rewrite *r, size_t open) {
    do
        open = argument_end(r, open + 1);
    while (token_is(at(r, open), ","));
    return open;
}

static void rewrite_layout(Rewrite *r, size_t layout) {
    size_t close = call_end(r, layout + 1), kept = 0;
    bool counter = token_is(at(r, close + 2), "atomic_uint");
    for (size_t item = layout + 2, end; item < close; item = end + 1) {
        end = argument_end(r, item);
        bool vulkan = token_among(at(r, item), "set push_constant constant_id scalar "
                                               "input_attachment_index local_size_x_id "
                                               "local_size_y_id local_size_z_id");
        bool storage_only =
            token_is(at(r, item), "std430") && token_is(at(r, close + 1), "uniform");
        r->vulkan |= vulkan;
        if (vulkan || storage_only ||
            (!counter && token_among(at(r, item), "binding offset align"))) {
            erase(r, item - (item > layout + 2), end - 1);
            continue;
        }
        if (!kept++ && item > layout + 2)
            replace(r, item - 1, "");
        if (token_among(at(r, item), "row_major packed shared")) // no names here
            replace(r, item, token_is(at(r, item), "row_major") ? "row_major" : "shared");
    }
    if (!kept && token_is(at(r, close + 1), "in"))
        replace(r, layout + 1, "(local_size_x = 1");
    else if (!kept)
        erase(r, layout, close);
}

static const char vulkan_textures[] =
    "texture1D texture2D texture3D textureCube texture1DArray texture2DArray textureCubeArray "
    "texture2DMS textureBuffer itexture2D utexture2D itexture3D utexture3D";

// Whether it is the name or the first word of a #define.
static bool is_macro_alias(const Rewrite *r, size_t index) {
    size_t directive = index - (token_is(at(r, index - 1), "define") ? 1 : 2);
    return r->declared.tokens.items[index].in_directive && token_is(at(r, directive), "define");
}

// Vulkan's separate textures become samplers. Its samplers become numbers that nothing reads, and
// sampler2D(texture, sampler) leaves the texture.
static bool rewrite_opaque_type(Rewrite *r, size_t index) {
    Token word = at(r, index), after = at(r, index + 1);
    const char *texture = memmem(word.start, (size_t)word.length, "texture", 7);
    // In such a macro, these words are the names of old functions.
    bool declares = after.kind == TOKEN_WORD && !is_macro_alias(r, index);
    if (declares && token_among(word, vulkan_textures)) {
        replace(r, index, "");
        text_printf(&r->edits[index].instead, "%.*ssampler%.*s", (int)(texture - word.start),
                    word.start, (int)(token_end(word) - texture - 7), texture + 7);
    } else if (after.kind == TOKEN_WORD && token_among(word, "sampler samplerShadow")) {
        replace(r, index, "int");
    } else if (token_among(word, "subpassInput subpassInputMS")) {
        replace(r, index, token_is(word, "subpassInput") ? "sampler2D" : "sampler2DMS");
    } else if (token_is(after, "(") &&
               token_among(word, "sampler1D sampler2D sampler3D samplerCube sampler1DArray "
                                 "sampler2DArray samplerCubeArray sampler2DMS isampler2D "
                                 "usampler2D isampler3D usampler3D")) {
        erase(r, index, index + 1);
        erase(r, argument_end(r, index + 2), call_end(r, index + 1));
    } else {
        return false;
    }
    return true;
}

static const struct {
    const char *old, *now;
    bool vulkan;
} renamed[] = {
    {"texture1D texture2D texture3D textureCube texture2DRect texture2DArray", "texture", false},
    {"texture1DLod texture2DLod texture3DLod textureCubeLod texture2DLodEXT textureCubeLodEXT",
     "textureLod", false},
    {"texture2DProj shadow2DProjEXT", "textureProj", false},
    {"texture2DProjLod", "textureProjLod", false},
    {"texture2DGradEXT textureCubeGradEXT", "textureGrad", false},
    {"samplerExternalOES", "sampler2D", false},
    {"gl_FragDepthEXT", "gl_FragDepth", false},
    {"gl_FragColor", "vitrine_FragColor", false},
    {"gl_FragData", "vitrine_FragData", false},
    {"gl_DrawID gl_BaseInstance gl_BaseVertex", "0", false},
    {"attribute", "in", false},
    {"gl_VertexIndex", "gl_VertexID", true},
    {"gl_InstanceIndex", "gl_InstanceID", true},
    {"gl_ViewIndex gl_DeviceIndex", "0", true},
    {"nonuniformEXT", "", true},
    {"subpassLoad", "vitrine_subpass_load", true},
};

static const char vulkan_extensions[] =
    "GL_KHR_vulkan_glsl GL_EXT_nonuniform_qualifier GL_EXT_scalar_block_layout GL_EXT_multiview "
    "GL_EXT_debug_printf GL_EXT_samplerless_texture_functions GL_EXT_device_group "
    "GL_EXT_shader_image_load_formatted";

// Those of GLSL ES are part of GLSL 4.50.
static void rewrite_extension(Rewrite *r, size_t directive) {
    Token name = at(r, directive + 1);
    bool vulkan = token_among(name, vulkan_extensions);
    r->vulkan |= vulkan;
    if (vulkan || string_starts_with(name.start, "GL_OES_") ||
        token_among(name, "GL_EXT_geometry_shader GL_EXT_tessellation_shader GL_EXT_gpu_shader5 "
                          "GL_EXT_shader_io_blocks GL_EXT_shadow_samplers GL_EXT_texture_buffer"))
        erase(r, directive - 1, directive + 3);
}

// llvmpipe loses a level that each invocation stores at an index of its own, so
// `gl_TessLevelOuter[i] = x` becomes a call of a function in tess_levels.glsl.
static void rewrite_level_store(Rewrite *r, size_t index) {
    size_t close = next_outside(r, index + 2, "]"), end = next_outside(r, close + 2, "; , )");
    if (!token_is(at(r, index + 1), "[") || at(r, index + 2).kind == TOKEN_NUMBER ||
        !token_is(at(r, close + 1), "=") || token_is(at(r, close + 2), "=") ||
        end >= r->declared.tokens.count || r->declared.tokens.items[index].in_directive)
        return;
    bool outer = token_is(at(r, index), "gl_TessLevelOuter");
    replace(r, index, outer ? "vitrine_set_outer" : "vitrine_set_inner");
    replace(r, index + 1, "(int(");
    replace(r, close, ")");
    replace(r, close + 1, ",");
    text_append(&r->edits[end].before, ")");
    r->sets_levels = true;
}

// Portable code calls through a macro: `#define LOOKUP texture2D`.
static bool is_called(const Rewrite *r, size_t index) {
    return token_is(at(r, index + 1), "(") ||
           (is_macro_alias(r, index) && !token_is(at(r, index - 1), "define") &&
            !declarations_find(&r->declared, at(r, index)));
}

static void rewrite_word(Rewrite *r, size_t index) {
    Token word = at(r, index);
    bool is_call = token_is(at(r, index + 1), "(");
    if (token_is(word, "layout") && is_call) {
        rewrite_layout(r, index);
    } else if (token_is(word, "extension") && token_is(at(r, index - 1), "#")) {
        rewrite_extension(r, index);
    } else if (token_is(word, "debugPrintfEXT") && is_call) {
        erase(r, index, call_end(r, index + 1));
    } else if (token_among(word, "gl_TessLevelOuter gl_TessLevelInner") &&
               r->dialect->stage == STAGE_TESS_CONTROL) {
        rewrite_level_store(r, index);
    } else if (token_is(word, "varying")) {
        replace(r, index, r->dialect->stage == STAGE_VERTEX ? "out" : "in");
    } else if (token_is(word, "texture") && !is_called(r, index)) { // it would hide the function
        replace(r, index, "texture" USER_SUFFIX);
    } else if (rewrite_opaque_type(r, index)) {
        r->vulkan = true;
    } else if (is_called(r, index) || !string_starts_with(word.start, "texture")) {
        for (size_t i = 0; i < COUNT_OF(renamed); i++)
            if (token_among(word, renamed[i].old) && !declarations_find(&r->declared, word)) {
                replace(r, index, renamed[i].now);
                r->vulkan |= renamed[i].vulkan;
            }
    }
}

static void specialize(Rewrite *r, const Global *constant) {
    const StageDialect *dialect = r->dialect;
    char *value =
        dialect->specialize ? dialect->specialize(constant->name, dialect->context) : NULL;
    if (value && constant->initialized) {
        erase(r, constant->name_at + 2, constant->last);
        text_printf(&r->edits[constant->last].instead, "%.*s(%s)", TOKEN_TEXT(constant->type),
                    value);
    }
    free(value);
}

static bool has_format(const Rewrite *r, const Global *image) {
    for (size_t i = image->first; i < image->type_at; i++)
        if (*at(r, i).start == 'r' && strcspn(at(r, i).start, "138") <= strlen("rgba"))
            return true;
    return false;
}

// libretro gives a float its default as in `#pragma parameter GLOW "Glow" 0.1 0.0 1.0`.
static void initialize_parameter(Rewrite *r, const Global *global) {
    for (size_t i = 2; i < r->declared.tokens.count; i++) {
        if (!token_is(at(r, i - 2), "pragma") || !token_is(at(r, i - 1), "parameter") ||
            !token_equal(at(r, i), global->name))
            continue;
        const char *label = token_end(at(r, i)) + strcspn(token_end(at(r, i)), "\"\n");
        const char *end = *label == '"' ? label + 1 + strcspn(label + 1, "\"\n") : label;
        float value = *end == '"' ? strtof(end + 1, NULL) : NAN;
        if (isfinite(value))
            text_printf(&r->edits[global->name_at + 1].before, " = %.9e", value);
        return;
    }
}

// Mesa is stricter than Vulkan's compiler: `buffer` must be a block's last qualifier, and a uniform
// block cannot be `readonly`.
static void rewrite_block_qualifiers(Rewrite *r, const Global *block) {
    for (size_t i = block->first; i < block->type_at; i++) {
        bool misplaced = token_is(at(r, i), "buffer") && i + 1 < block->type_at;
        if (misplaced)
            text_append(&r->edits[block->type_at].before, "buffer ");
        if (misplaced || (block->storage == STORAGE_UNIFORM && token_is(at(r, i), "readonly")))
            replace(r, i, "");
    }
}

static void rewrite_uniform(Rewrite *r, const Global *global) {
    Token type = global->type;
    if (global->has_members) {
        rewrite_block_qualifiers(r, global);
        if (!global->name.length || token_is(at(r, global->type_at - 1), "struct"))
            return;
        replace(r, global->type_at, "");
        text_printf(&r->edits[global->type_at].instead, "%.*s", TOKEN_TEXT(global->name));
        for (Stage stage = 0; stage <= r->dialect->stage; stage++)
            text_append(&r->edits[global->type_at].instead, USER_SUFFIX);
        return;
    }
    if (token_is(at(r, global->name_at + 2), "]") && !global->initialized) {
        text_printf(&r->edits[global->name_at + 2].before, "%d", OPEN_SAMPLER_ARRAY);
        r->vulkan = true;
    }
    if (token_is(type, "float") && !global->dimensions && !global->initialized)
        initialize_parameter(r, global);
    int prefix = string_starts_with(type.start, "image") ? 0 : 1;
    Text *before = &r->edits[global->first].before;
    if (string_starts_with(type.start + prefix, "image") && !has_format(r, global) &&
        !before->count)
        text_printf(before, "layout(rgba32%s) ", !prefix ? "f" : *type.start == 'u' ? "ui" : "i");
}

static void rewrite_globals(Rewrite *r) {
    Globals globals = interface_read(&r->declared);
    ARRAY_EACH (const Global, global, globals)
        if (global->storage == STORAGE_UNIFORM || global->storage == STORAGE_BUFFER)
            rewrite_uniform(r, global);
        else if (global_is_qualified(&r->declared, global, "constant_id"))
            specialize(r, global);
    interface_free(&globals);
}

static void declare_outputs(const Rewrite *r, Text *out) {
    long count = 0;
    for (size_t i = 0; i < r->declared.tokens.count; i++)
        if (token_is(at(r, i), "gl_FragData")) {
            long index =
                at(r, i + 2).kind == TOKEN_NUMBER ? strtol(at(r, i + 2).start, NULL, 0) : 0;
            count = index >= count && index < 8 ? index + 1 : count;
        }
    if (count)
        text_printf(out, "out vec4 vitrine_FragData[%ld];\n", count);
    else if (declarations_mention(&r->declared, "gl_FragColor"))
        text_append(out, "out vec4 vitrine_FragColor;\n");
    if (declarations_mention(&r->declared, "subpassLoad"))
        text_append(out, "#include <user_programs/subpass.glsl>\n");
}

bool stage_translate(const char *glsl, const StageDialect *dialect, Text *out) {
    Rewrite r = {dialect, .declared = declarations_read(glsl)};
    size_t count = r.declared.tokens.count;
    r.edits = mem_alloc(count + 1, sizeof *r.edits);
    for (size_t i = 0; i < count; i++)
        if (at(&r, i).kind == TOKEN_WORD && !r.edits[i].replaced)
            rewrite_word(&r, i);
    rewrite_globals(&r);
    if (dialect->stage == STAGE_FRAGMENT)
        declare_outputs(&r, out);
    if (declarations_mention(&r.declared, "shadow2D shadow2DProj shadow2DLod") &&
        !declarations_include(&r.declared, "shadow2D"))
        text_append(out, "#include <user_programs/shadow_lookups.glsl>\n");
    if (r.sets_levels)
        text_append(out, "#include <user_programs/tess_levels.glsl>\n");
    overloads_declare(&r.declared, out);
    for (size_t i = 0; i < count; i++) {
        Edit *edit = &r.edits[i];
        text_append_bytes(out, glsl, (size_t)(at(&r, i).start - glsl));
        glsl = token_end(at(&r, i));
        char *token = edit->replaced ? text_take(&edit->instead)
                                     : dialect_name(&r.declared, &(Dialect){.hook = "main"}, i);
        text_printf(out, "%s%s", text_string(&edit->before), token);
        free(token);
        text_free(&edit->before);
    }
    text_append(out, glsl);
    free(r.edits);
    declarations_free(&r.declared);
    return r.vulkan;
}
