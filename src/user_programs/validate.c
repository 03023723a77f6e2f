#include "user_programs/validate.h"

#include <stdlib.h>
#include <string.h>

#include "gl/compile.h"
#include "glsl/source_map.h"
#include "user_shaders/files.h"

// llvmpipe's newest.
enum { NEWEST_VERSION = 450 };

bool stage_stands_alone(const StageRequest *request) {
    StageCode code = {0};
    Error ignored = {0};
    bool alone = stage_code_load(&code, request, &ignored) && code.source.version;
    stage_code_free(&code);
    error_clear(&ignored);
    return alone;
}

// OpenGL's core profile cannot take Vulkan's GLSL, the compatibility profile or our library as they
// are.
static bool needs_translation(const StageCode *code) {
    char *text = shader_read_quietly(code->file);
    const char *version = strstr(text, "#version");
    bool compatible =
        version && token_is(token_after(token_after(token_first(version + 1))), "compatibility");
    free(text);
    return compatible || code->vulkan || code->source.library.count ||
           code->source.version > NEWEST_VERSION;
}

bool stage_compile_translated(const StageCode *code, Stage stage, Error *error) {
    Text glsl = {0};
    text_printf(&glsl, "#version %d core\n", NEWEST_VERSION);
    bool ok = preprocess_stage("user_programs/stage.glsl", code->glsl, &glsl, error) &&
              compile_stage(stage, text_string(&glsl), error);
    text_free(&glsl);
    return ok;
}

bool stage_validate(StageRequest request, Error *error) {
    StageCode code = {0};
    Text glsl = {0};
    request.keeps_extensions = true;
    bool ok = stage_code_load(&code, &request, error);
    int version = code.source.version;
    if (ok && needs_translation(&code)) {
        ok = stage_compile_translated(&code, request.stage, error);
    } else if (ok) {
        source_map_mark(&glsl, source_map_start(code.file, true));
        text_printf(&glsl, "#version %d%s\n%s", version,
                    code.source.es && version > 100 ? " es" : "", text_string(&code.source.glsl));
        ok = compile_stage(request.stage, text_string(&glsl), error);
    }
    text_free(&glsl);
    stage_code_free(&code);
    return ok;
}

void validation_skip_fragments(void) {
    glEnable(GL_RASTERIZER_DISCARD);
}
