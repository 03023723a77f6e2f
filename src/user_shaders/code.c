#include "user_shaders/code.h"

#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "glsl/dialect.h"
#include "glsl/reach.h"
#include "glsl/source_map.h"
#include "glsl/zero_init.h"
#include "program/binding.h"
#include "program/slot.h"
#include "user_shaders/files.h"

static const char legacy_functions[] =
    "texture2D texture2DProj texture2DLod texture2DLodEXT texture2DGradEXT textureCube "
    "textureCubeLod textureCubeLodEXT";

// Of two with one name, the later wins.
static void append_define(Text *text, const char *define) {
    text_printf(text, "#undef %.*s\n#define %s\n", (int)strcspn(define, " ("), define, define);
}

typedef ARRAY(UserText) Texts;

static void add_host_file(Texts *texts, const char *name) {
    char *path = string_format("shaders/user_shaders/%s", name ? name : "");
    const EmbeddedFile *file = embedded_find(path);
    if (file)
        ARRAY_PUSH(*texts, (UserText){file->path, file->bytes});
    free(path);
}

static Texts list_texts(const CodeRequest *request, const char *defines) {
    Texts texts = {0};
    ARRAY_PUSH(texts, (UserText){"(defines)", defines});
    add_host_file(&texts, request->host ? request->host->prelude : NULL);
    if (request->declarations)
        ARRAY_PUSH(texts, (UserText){"(declarations)", request->declarations});
    for (size_t i = 0; request->libraries && i < request->libraries->count; i++)
        ARRAY_PUSH(texts, (UserText){request->libraries->items[i], NULL});
    if (request->common.name)
        ARRAY_PUSH(texts, request->common);
    ARRAY_PUSH(texts, request->text);
    add_host_file(&texts, request->host ? request->host->entry : NULL);
    return texts;
}

// Whether it uses one of the site's macros, and leaves it to the site to define.
static bool expects_macro(const CodeRequest *request, const char *name) {
    bool used = false, defined = false;
    const UserText texts[] = {request->common, request->text};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        char *glsl = texts[i].name && !texts[i].text ? shader_read_quietly(texts[i].name) : NULL;
        Token previous = {0}, token = token_first(glsl ? glsl : texts[i].text ? texts[i].text : "");
        for (; token.kind != TOKEN_END; previous = token, token = token_after(token)) {
            used |= token_is(token, name);
            defined |= token_is(token, name) && token_is(previous, "define");
        }
        free(glsl);
    }
    return used && !defined;
}

static bool expand(const CodeRequest *request, Reader *reader, UserGlsl *expanded, Error *error) {
    const ShaderSettings *settings = shader_settings(reader);
    Text defines = {0};
    if (expects_macro(request, "HW_PERFORMANCE") && shader_may_depart(reader))
        append_define(&defines, "HW_PERFORMANCE 0");
    ARRAY_EACH (const char *, define, *request->defines)
        append_define(&defines, *define);
    ARRAY_EACH (const char *, define, settings->defines)
        append_define(&defines, *define);
    if (request->pass_define)
        append_define(&defines, request->pass_define);

    Texts texts = list_texts(request, text_string(&defines));
    UserSource source = {texts.items, texts.count, settings->include.items, settings->include.count,
                         .as_declared = false};
    bool ok = preprocess_user(&source, expanded, error);
    if (expanded->es && shader_may_stand_in(reader)) {
        user_glsl_free(expanded);
        error_clear(error);
        source.as_declared = true;
        ok = preprocess_user(&source, expanded, error);
    }
    ARRAY_EACH (char *, file, expanded->files)
        reader_depends_on(reader, *file);
    free(texts.items);
    text_free(&defines);
    return ok;
}

static const StandardInput *find_input(const StandardInput *inputs, const char *name) {
    for (const StandardInput *input = inputs; input && input->name; input++)
        if (!strcmp(input->name, name))
            return input;
    return NULL;
}

// An ISF file's own inputs may have any name, and its `progress` runs only in a test.
static const StandardInput *find_standard(const Host *host, const char *name) {
    const StandardInput *input = find_input(host ? host->inputs : NULL, name);
    return input || host == &isf_host ? input : find_input(standard_inputs, name);
}

static const char *keep_token(ShaderCode *code, Token token) {
    return arena_adopt(code->arena, string_format("%.*s", TOKEN_TEXT(token)));
}

static void add_implicit(ShaderCode *code, const Declarations *declared, ShaderUniform uniform) {
    uniform.symbol = uniform.name;
    uniform.implicit = true;
    if (!declarations_include(declared, uniform.name))
        ARRAY_PUSH(code->uniforms, uniform);
}

static void add_inputs(ShaderCode *code, const Declarations *declared,
                       const StandardInput *inputs) {
    for (const StandardInput *input = inputs; input && input->name; input++)
        if (input->type && declarations_mention(declared, input->name))
            add_implicit(code, declared,
                         (ShaderUniform){input->name, .type = input->type, .standard = input});
}

static void add_channels(ShaderCode *code, const Declarations *declared) {
    bool measures = declarations_mention(declared, "iChannelResolution");
    for (int i = 0; i < CHANNEL_COUNT; i++) {
        char *name = arena_adopt(code->arena, string_format("iChannel%d", i));
        bool reads = declarations_mention(declared, name);
        if (reads || measures)
            add_implicit(code, declared,
                         (ShaderUniform){name, .type = "sampler2D", .only_measured = !reads});
    }
    if (measures)
        add_implicit(code, declared, (ShaderUniform){"iChannelResolution", .type = "vec3[4]"});
}

static void list_uniforms(ShaderCode *code, const Declarations *declared, const Dialect *dialect,
                          const Host *host) {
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
            .standard = each->initialized ? NULL : find_standard(host, name)};
        ARRAY_PUSH(code->uniforms, uniform);
    }
    add_inputs(code, declared, standard_inputs);
    add_inputs(code, declared, host ? host->inputs : dialect->hook ? NULL : terminal_inputs);
    if (!dialect->hook)
        add_channels(code, declared);
    ARRAY_EACH (const ShaderUniform, uniform, code->uniforms)
        code->moves |= uniform->standard && uniform->standard->quantity >= QUANTITY_TIME;
}

static bool has_other_location(const Declarations *declared, const Declaration *output) {
    for (size_t i = output->first; i < output->type; i++)
        if (token_is(declarations_token(declared, i), "location"))
            return !token_is(declarations_token(declared, i + 2), "0");
    return false;
}

// The one at location 0, or else the first; NULL if there is none.
static const Declaration *shown_output(const Declarations *declared, const Reader *reader) {
    const Declaration *first = NULL;
    ARRAY_EACH (const Declaration, each, declared->names) {
        if (each->kind != DECLARES_OUTPUT)
            continue;
        if (!has_other_location(declared, each) && (!first || shader_may_depart(reader)))
            return each;
        first = first ? first : each;
    }
    return first;
}

static bool wants_white_vertices(const Declarations *declared, const Reader *reader) {
    ARRAY_EACH (const Declaration, each, declared->names) {
        Token type = declarations_token(declared, each->type);
        if (each->kind == DECLARES_INPUT && is_color_input(each->name, type) &&
            !(token_is(each->name, "v_color") && token_is(type, "vec4")))
            return shader_may_depart(reader);
    }
    return false;
}

// Tells entry.glsl what main() writes its colour to.
static void define_output(const Declarations *declared, const Dialect *dialect,
                          const Declaration *output, Text *body) {
    if (output) {
        Token type = declarations_token(declared, output->type);
        const char *padding = token_is(type, "vec4")   ? ""
                              : token_is(type, "vec3") ? ", 1"
                              : token_is(type, "vec2") ? ", 0, 1"
                                                       : ", 0, 0, 1";
        char *name = dialect_name(declared, dialect, output->at);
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
                      const CodeRequest *request, const Reader *reader) {
    const Host *host = request->host;
    bool is_fragment = !request->hook && request->stage != CODE_VERTEX;
    if (host && host->library)
        text_printf(&expanded->library, "#include <user_shaders/%s>\n", host->library);
    if (is_fragment && declarations_mention(declared, legacy_functions))
        text_append(&expanded->library, "#include <user_shaders/legacy.glsl>\n");
    if (constructs_short_texel(declared) && !declarations_include(declared, "Texel"))
        text_append(&expanded->library, "#include <user_shaders/texel_constructor.glsl>\n");
    code->maps = is_fragment ? written_maps(declared) : 0;
    if (code->maps)
        text_append(&expanded->library, "#include <user_shaders/maps.glsl>\n");
    Dialect dialect = {request->hook, .isolated = request->hook || host || expanded->library.count,
                       .keeps_inputs = request->stage != CODE_ALONE,
                       .keeps_outputs = request->stage == CODE_VERTEX,
                       .white_vertices = wants_white_vertices(declared, reader)};
    code->moves = strstr(text_string(&expanded->library), "<vitrine/") != NULL;
    code->library = arena_adopt(code->arena, text_take(&expanded->library));
    code->has_main = declarations_include(declared, "main");
    code->names_alpha = declarations_mention(declared, "alpha");
    code->discards = declarations_mention(declared, "discard");
    list_uniforms(code, declared, &dialect, host);
    arena_adopt(code->arena, code->uniforms.items);

    Text body = {0};
    dialect_translate(declared, text_string(&expanded->glsl), &dialect, &body);
    if (is_fragment && !declarations_include(declared, "vitrine_shade")) {
        if (code->has_main)
            define_output(declared, &dialect, shown_output(declared, reader), &body);
        text_printf(&body, "#define VITRINE_FINISH %s\n", code->maps ? "vitrine_write_maps" : "");
        text_append(&body, "#include <user_shaders/entry.glsl>\n");
    }
    source_map_mark(&body, source_map_start("generated", false));
    code->body = arena_adopt(code->arena, text_take(&body));
}

static bool check_entry_point(const Declarations *declared, const CodeRequest *request,
                              Error *error) {
    if (request->hook ? declarations_include(declared, request->hook)
                      : declarations_include(declared, "main") ||
                            declarations_mention(declared, "mainImage vitrine_shade"))
        return true;
    return FAIL(error, STATUS_BAD_INPUT, "%s has no entry point; define `%s`", request->text.name,
                request->hook ? request->signature
                              : "void mainImage(out vec4 color, in vec2 pixel)` or `void main()");
}

// They compile, but a hit's neighbours in the list are not its neighbours in the picture.
static bool check_derivatives(const Declarations *declared, const char *glsl, const char *hook,
                              Error *error) {
    Token word = reach_find(declared, hook,
                            "dFdx dFdy fwidth dFdxFine dFdyFine fwidthFine dFdxCoarse dFdyCoarse "
                            "fwidthCoarse");
    if (word.kind == TOKEN_END)
        return true;
    int number = 1;
    for (const char *c = glsl; c < word.start; c++)
        number += *c == '\n';
    const char *line;
    SourceLocation location = source_map_find(glsl, number, &line);
    char *message = string_format(
        "error: there is no %.*s in %s(), which does not run on a grid "
        "of pixels; %s",
        TOKEN_TEXT(word), hook, strcmp(hook, "surface") ? "remove it" : "fade detail by hit.width");
    source_map_fault(location, line, message, error);
    free(message);
    return false;
}

bool shader_code_load(ShaderCode *code, const CodeRequest *request, Reader *reader) {
    Error error = {0};
    UserGlsl expanded = {0};
    Declarations declared = {0};
    const int *frames = reader_top_level(reader, "frames");
    code->frames = frames ? *frames : 1;
    code->arena = reader_arena(reader);
    code->name = arena_strdup(code->arena, request->text.name);
    if (expand(request, reader, &expanded, &error)) {
        char *written = text_take(&expanded.glsl);
        zero_init(written, &expanded.glsl);
        free(written);
        const char *glsl = text_string(&expanded.glsl);
        declared = declarations_read(glsl);
        if (check_entry_point(&declared, request, &error) &&
            (!request->hook || check_derivatives(&declared, glsl, request->hook, &error)))
            translate(code, &declared, &expanded, request, reader);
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
        if (uniform->standard && uniform->standard->quantity == QUANTITY_PROGRESS)
            uniform_numbers(uniform->symbol,
                            &(float){transition_progress(view->moment, code->frames)}, 1);
        else if (uniform->standard)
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
