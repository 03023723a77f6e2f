#include "user_shaders/code.h"

#include <stdlib.h>
#include <string.h>

#include "glsl/dialect.h"
#include "glsl/source_map.h"
#include "program/binding.h"
#include "program/slot.h"

static const char legacy_functions[] =
    "texture2D texture2DProj texture2DLod texture2DLodEXT texture2DGradEXT textureCube "
    "textureCubeLod textureCubeLodEXT";

// Of two with one name, the later wins.
static void append_define(Text *text, const char *define) {
    text_printf(text, "#undef %.*s\n#define %s\n", (int)strcspn(define, " ("), define, define);
}

static bool expand(const CodeRequest *request, Reader *reader, UserGlsl *expanded, Error *error) {
    const ShaderSettings *settings = shader_settings(reader);
    Text defines = {0};
    ARRAY_EACH (const char *, define, *request->defines)
        append_define(&defines, *define);
    ARRAY_EACH (const char *, define, settings->defines)
        append_define(&defines, *define);
    if (request->pass_define)
        append_define(&defines, request->pass_define);

    UserText texts[] = {{"(defines)", text_string(&defines)}, request->common, request->text};
    if (!request->common.name)
        texts[1] = request->text;
    UserSource source = {texts, request->common.name ? 3 : 2, settings->include.items,
                         settings->include.count, .as_declared = false};
    bool ok = preprocess_user(&source, expanded, error);
    if (expanded->es && shader_may_stand_in(reader)) {
        user_glsl_free(expanded);
        error_clear(error);
        source.as_declared = true;
        ok = preprocess_user(&source, expanded, error);
    }
    ARRAY_EACH (char *, file, expanded->files)
        reader_depends_on(reader, *file);
    text_free(&defines);
    return ok;
}

static const StandardInput *find_standard(const char *name) {
    for (const StandardInput *input = standard_inputs; input->name; input++)
        if (!strcmp(input->name, name))
            return input;
    return NULL;
}

static const char *keep_token(ShaderCode *code, Token token) {
    return arena_adopt(code->arena, string_format("%.*s", TOKEN_TEXT(token)));
}

static void add_implicit(ShaderCode *code, const Declarations *declared, const char *name,
                         const char *type, const char *mentions) {
    if (declarations_mention(declared, mentions) && !declarations_include(declared, name))
        ARRAY_PUSH(code->uniforms, (ShaderUniform){name, name, type, .implicit = true,
                                                   .standard = find_standard(name)});
}

static void add_channels(ShaderCode *code, const Declarations *declared) {
    for (int i = 0; i < CHANNEL_COUNT; i++) {
        char *name = arena_adopt(code->arena, string_format("iChannel%d", i));
        char *mentions = arena_adopt(code->arena, string_format("%s iChannelResolution", name));
        add_implicit(code, declared, name, "sampler2D", mentions);
    }
    add_implicit(code, declared, "iChannelResolution", "vec3[4]", "iChannelResolution");
}

static void list_uniforms(ShaderCode *code, const Declarations *declared, const Dialect *dialect) {
    ARRAY_EACH (const Declaration, each, declared->names) {
        if (each->kind != DECLARES_UNIFORM)
            continue;
        const char *name = keep_token(code, each->name);
        ShaderUniform uniform = {
            name,
            arena_adopt(code->arena, dialect_name(declared, dialect, each->at)),
            keep_token(code, declarations_token(declared, each->type)),
            each->length,
            each->initialized,
            .standard = each->initialized ? NULL : find_standard(name)};
        ARRAY_PUSH(code->uniforms, uniform);
    }
    for (const StandardInput *input = standard_inputs; input->name; input++)
        if (input->type)
            add_implicit(code, declared, input->name, input->type, input->name);
    if (!dialect->hook)
        add_channels(code, declared);
    ARRAY_EACH (const ShaderUniform, uniform, code->uniforms)
        code->moves |= uniform->standard && uniform->standard->quantity >= QUANTITY_TIME;
}

// Tells entry.glsl what main() writes its colour to.
static void define_output(const Declarations *declared, const Dialect *dialect, Text *body) {
    ARRAY_EACH (const Declaration, each, declared->names) {
        if (each->kind != DECLARES_OUTPUT)
            continue;
        Token type = declarations_token(declared, each->type);
        const char *padding = token_is(type, "vec4")   ? ""
                              : token_is(type, "vec3") ? ", 1"
                              : token_is(type, "vec2") ? ", 0, 1"
                                                       : ", 0, 0, 1";
        char *name = dialect_name(declared, dialect, each->at);
        text_printf(body, "#define VITRINE_OUTPUT vec4(%s%s)\n", name, padding);
        free(name);
        return;
    }
    text_printf(body, "#define VITRINE_OUTPUT vitrine_frag_%s\n",
                declarations_mention(declared, "gl_FragData") ? "data[0]" : "color");
}

// The TextureTraits that follow from the variables of maps.glsl which the code mentions.
static unsigned written_maps(const Declarations *declared) {
    static const struct {
        const char *name;
        unsigned traits;
    } maps[] = {{"vitrine_height", TEXTURE_HEIGHT | TEXTURE_NORMAL},
                {"vitrine_normal", TEXTURE_NORMAL},
                {"vitrine_roughness", TEXTURE_ROUGHNESS},
                {"vitrine_metallic", TEXTURE_METALLIC},
                {"vitrine_ao", TEXTURE_AO},
                {"vitrine_emission", TEXTURE_EMISSION}};
    unsigned traits = 0;
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        if (declarations_mention(declared, maps[i].name) &&
            !declarations_include(declared, maps[i].name))
            traits |= maps[i].traits | TEXTURE_PLANES;
    return traits;
}

// Whether the code constructs a Texel from seven fields, which were all that release 1.0.0 had.
static bool constructs_short_texel(const Declarations *declared) {
    int depth = -1, commas = 0; // the depth is negative outside such a call
    ARRAY_EACH (const ScannedToken, each, declared->tokens) {
        if (depth > 0) {
            depth += token_is(each->token, "(") - token_is(each->token, ")");
            commas += depth == 1 && token_is(each->token, ",");
            if (!depth && commas == 6)
                return true;
            depth = depth ? depth : -1;
        } else {
            depth = token_is(each->token, "Texel")         ? 0
                    : !depth && token_is(each->token, "(") ? 1
                                                           : -1;
            commas = 0;
        }
    }
    return false;
}

static void translate(ShaderCode *code, const Declarations *declared, UserGlsl *expanded,
                      const char *hook) {
    if (!hook && declarations_mention(declared, legacy_functions))
        text_append(&expanded->library, "#include <user_shaders/legacy.glsl>\n");
    if (constructs_short_texel(declared) && !declarations_include(declared, "Texel"))
        text_append(&expanded->library, "#include <user_shaders/texel_constructor.glsl>\n");
    code->maps = hook ? 0 : written_maps(declared);
    if (code->maps)
        text_append(&expanded->library, "#include <user_shaders/maps.glsl>\n");
    Dialect dialect = {hook, .isolated = hook || expanded->library.count};
    code->moves = strstr(text_string(&expanded->library), "<vitrine/") != NULL;
    code->library = arena_adopt(code->arena, text_take(&expanded->library));
    code->has_main = declarations_include(declared, "main");
    code->names_alpha = declarations_mention(declared, "alpha");
    code->discards = declarations_mention(declared, "discard");
    list_uniforms(code, declared, &dialect);
    arena_adopt(code->arena, code->uniforms.items);

    Text body = {0};
    dialect_translate(declared, text_string(&expanded->glsl), &dialect, &body);
    if (!hook) {
        if (code->has_main)
            define_output(declared, &dialect, &body);
        text_printf(&body, "#define VITRINE_FINISH %s\n", code->maps ? "vitrine_write_maps" : "");
        text_append(&body, "#include <user_shaders/entry.glsl>\n");
    }
    source_map_mark(&body, source_map_start("generated", false));
    code->body = arena_adopt(code->arena, text_take(&body));
}

static bool check_entry_point(const Declarations *declared, const CodeRequest *request,
                              Error *error) {
    if (request->hook
            ? declarations_include(declared, request->hook)
            : declarations_include(declared, "main") || declarations_mention(declared, "mainImage"))
        return true;
    return FAIL(error, STATUS_BAD_INPUT, "%s has no entry point; define `%s`", request->text.name,
                request->hook ? request->signature
                              : "void mainImage(out vec4 color, in vec2 pixel)` or `void main()");
}

bool shader_code_load(ShaderCode *code, const CodeRequest *request, Reader *reader) {
    Error error = {0};
    UserGlsl expanded = {0};
    Declarations declared = {0};
    code->arena = reader_arena(reader);
    code->name = arena_strdup(code->arena, request->text.name);
    if (expand(request, reader, &expanded, &error)) {
        declared = declarations_read(text_string(&expanded.glsl));
        if (check_entry_point(&declared, request, &error))
            translate(code, &declared, &expanded, request->hook);
    }
    declarations_free(&declared);
    user_glsl_free(&expanded);
    reader_report(reader, &error);
    return code->body != NULL;
}

ShaderUniform *shader_code_uniform(const ShaderCode *code, const char *name) {
    ARRAY_EACH (ShaderUniform, uniform, code->uniforms)
        if (token_is(token_first(name), uniform->name))
            return uniform;
    return NULL;
}

bool shader_uniform_is_sampler(const ShaderUniform *uniform) {
    return strstr(uniform->type, "sampler") != NULL;
}

bool shader_code_sizes_sampler(const ShaderCode *code, const char *name) {
    ARRAY_EACH (const ShaderUniform, other, code->uniforms)
        if (shader_uniform_is_sampler(other) && string_starts_with(name, other->name) &&
            !strcmp(name + strlen(other->name), "Resolution"))
            return true;
    return !strcmp(name, "iChannelResolution");
}

void shader_code_declare(Text *glsl, const ShaderCode *code, const UniformList *values) {
    // A uniform that is not given keeps its initial value only in a program where nobody sets it.
    ARRAY_EACH (const Uniform, value, *values)
        text_printf(glsl, "// %s is given\n", value->name);
    text_append(glsl, code->library);
    ARRAY_EACH (const ShaderUniform, uniform, code->uniforms)
        if (uniform->implicit)
            text_printf(glsl, "uniform %s %s;\n", uniform->type, uniform->name);
    text_append(glsl, code->body);
}

void shader_code_bind(const ShaderCode *code, const UniformList *values, const ShaderView *view) {
    moment_bind(view->moment);
    ARRAY_EACH (const ShaderUniform, uniform, code->uniforms)
        if (uniform->standard)
            uniform_numbers(uniform->symbol,
                            standard_input_value(uniform->standard->quantity, view).raw, 4);
    ARRAY_EACH (const Uniform, value, *values) {
        const ShaderUniform *uniform = shader_code_uniform(code, value->name);
        if (!uniform)
            continue;
        char *symbol = string_format("%s%s", uniform->symbol, value->name + strlen(uniform->name));
        uniform_numbers(symbol, value->value, value->count);
        free(symbol);
    }
}
