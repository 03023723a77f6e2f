#include "user_programs/stage_code.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "glsl/implicit.h"
#include "glsl/source_map.h"
#include "glsl/stage_dialect.h"
#include "user_shaders/inputs.h"

enum { MAX_FILE_SIZE = 16 << 20 };

static char *constant_value(Token name, const void *uniforms) {
    ARRAY_EACH (const Uniform, value, *(const UniformList *)uniforms)
        if (token_is(name, value->name))
            return string_format("%.9e", value->value[0]);
    return NULL;
}

static void declare_standard_inputs(const char *glsl, Text *out) {
    Declarations declared = declarations_read(glsl);
    Globals globals = interface_read(&declared);
    for (const StandardInput *input = standard_inputs; input->name; input++)
        if (input->type && declarations_mention(&declared, input->name) &&
            !declarations_include(&declared, input->name) &&
            !interface_find(&globals, token_first(input->name)))
            text_printf(out, "uniform %s %s;\n", input->type, input->name);
    interface_free(&globals);
    declarations_free(&declared);
}

static void translate(StageCode *code, const char *glsl, Stage stage, const UniformList *uniforms) {
    Text whole = {0}, translated = {0};
    declare_standard_inputs(glsl, &whole);
    implicit_declare(glsl, stage, &whole);
    text_append(&translated, text_string(&code->source.library));
    code->vulkan = stage_translate(text_string(&whole),
                                   &(StageDialect){stage, constant_value, uniforms}, &translated);
    stage_code_generate(code, text_take(&translated));
    text_free(&whole);
}

static void append_defines(Text *text, StringList defines) {
    ARRAY_EACH (const char *, define, defines)
        text_printf(text, "#undef %.*s\n#define %s\n", TOKEN_TEXT(token_first(*define)), *define);
}

static bool expand(StageCode *code, const StageRequest *request, const char *text, Text *selected,
                   Error *error) {
    Text defines = {0};
    if (strstr(text, "#pragma parameter ")) // as libretro does
        text_append(&defines, "#define PARAMETER_UNIFORM 1\n");
    append_defines(&defines, request->defines);
    append_defines(&defines, request->settings->defines);
    stage_select(text, request->stage, selected, &defines);
    const UserText texts[] = {{"(defines)", text_string(&defines)},
                              {request->file, text_string(selected)}};
    code->file = request->file;
    bool ok =
        preprocess_user(&(UserSource){texts, COUNT_OF(texts), request->settings->include.items,
                                      request->settings->include.count, .as_declared = true,
                                      .keeps_extensions = request->keeps_extensions},
                        &code->source, error);
    text_free(&defines);
    return ok;
}

bool stage_code_load(StageCode *code, const StageRequest *request, Error *error) {
    Text text = {0}, selected = {0};
    bool ok = file_read_text(request->file, MAX_FILE_SIZE, &text, error);
    const char *obstacle = ok ? stage_obstacle(request->file, text_string(&text)) : NULL;
    if (obstacle)
        ok = FAIL(error, STATUS_BAD_INPUT,
                  "%s: it needs %s, which OpenGL does not have; leave the file out", request->file,
                  obstacle);
    ok = ok && expand(code, request, text_string(&text), &selected, error);
    if (ok)
        translate(code, text_string(&code->source.glsl), request->stage, &request->uniforms);
    if (ok && !declarations_mention(&code->declared, "main"))
        ok = FAIL(error, STATUS_BAD_INPUT, "%s has no entry point for the %s stage; define `%s`",
                  request->file, stage_keys[request->stage], "void main()");
    text_free(&selected);
    text_free(&text);
    return ok;
}

void stage_code_skim(StageCode *code, const char *file, const char *text, Stage stage) {
    Error ignored = {0};
    Text selected = {0};
    static const ShaderSettings none;
    StageRequest request = {file, stage, .settings = &none};
    bool expanded = expand(code, &request, text, &selected, &ignored);
    translate(code, text_string(expanded ? &code->source.glsl : &selected), stage,
              &request.uniforms);
    text_free(&selected);
    error_clear(&ignored);
}

void stage_code_generate(StageCode *code, char *glsl) {
    code->glsl = glsl;
    code->declared = declarations_read(glsl);
    code->globals = interface_read(&code->declared);
}

void stage_code_free(StageCode *code) {
    interface_free(&code->globals);
    declarations_free(&code->declared);
    user_glsl_free(&code->source);
    free(code->glsl);
    *code = (StageCode){0};
}

// The translation has dropped the layout that told, so this looks at the source.
static bool is_specialized(const StageCode *code, const Global *global) {
    bool marked = false;
    for (Token token = token_first(text_string(&code->source.glsl));
         global->storage == STORAGE_CONST && code->vulkan && token.kind != TOKEN_END;
         token = token_after(token)) {
        marked = token_is(token, "constant_id") || (marked && !token_is(token, ";"));
        if (marked && token_equal(token, global->name))
            return true;
    }
    return false;
}

static bool takes_values(const StageCode *code, const Global *global) {
    return global->storage == STORAGE_UNIFORM || global->storage == STORAGE_BUFFER ||
           is_specialized(code, global);
}

const Global *stage_uniform(const StageCode *code, const char *name) {
    Token root = token_first(name);
    char *renamed = string_format("%.*s" USER_SUFFIX, TOKEN_TEXT(root));
    const Global *found = NULL;
    ARRAY_EACH (Global, global, code->globals) {
        const Globals one = {global, 1, 1};
        const Global *match = interface_find(&one, root);
        match = match ? match : interface_find(&one, token_first(renamed));
        if (match && root.length && takes_values(code, global))
            found = match;
    }
    free(renamed);
    return found;
}
