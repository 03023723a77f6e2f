#include "support/gl.h"

#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>

#include "base/memory.h"
#include "support/unit.h"

static int report(Error *error) {
    int failed = error->status != STATUS_OK;
    if (failed)
        print_error("%s\n", text_string(&error->message));
    error_clear(error);
    return failed;
}

int gl_setup(void **state) {
    (void)state;
    Error error = {0};
    gl_open(&(ContextOptions){.threads = 1}, &error);
    return report(&error);
}

// Mesa keeps a heap for vertex code in a global. Were the driver unloaded, LeakSanitizer would lose
// sight of that global and report the heap.
static int keep_loaded(struct dl_phdr_info *library, size_t size, void *context) {
    (void)size, (void)context;
    dlopen(library->dlpi_name, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    return 0;
}

int gl_teardown(void **state) {
    (void)state;
    Error error = {0};
    gl_check(&error);
    dl_iterate_phdr(keep_loaded, NULL);
    gl_close();
    return report(&error);
}

void glsl_use(const char *glsl) {
    Error error = {0};
    char *generated = string_format("%s\nin vec2 screen_uv;\nout vec4 probed;\n"
                                    "void main() { probed = probe(screen_uv); }\n",
                                    glsl);
    Program *program = program_get(
        &(ProgramDesc){.fragment = "gl/generated.frag", .generated = generated}, &error);
    free(generated);
    assert_false(report(&error));
    program_use(program);
}

void glsl_draw(int width, int height, vec4s *pixels) {
    Error error = {0};
    Target target = {0};
    if (target_ensure(&target, &(TargetDesc){width, height, .colors = {GL_RGBA32F}}, &error)) {
        target_bind(&target);
        draw_fullscreen();
        glReadPixels(0, 0, width, height, GL_RGBA, GL_FLOAT, pixels);
        gl_check(&error);
    }
    target_free(&target);
    assert_false(report(&error));
}

void glsl_run(const char *glsl, int width, int height, vec4s *pixels) {
    glsl_use(glsl);
    glsl_draw(width, height, pixels);
}

vec4s glsl_value(const char *glsl, const char *expression) {
    char *probe = string_format("%s\n"
                                "vec4 padded(float v) { return vec4(v, 0, 0, 0); }\n"
                                "vec4 padded(vec2 v) { return vec4(v, 0, 0); }\n"
                                "vec4 padded(vec3 v) { return vec4(v, 0); }\n"
                                "vec4 padded(vec4 v) { return v; }\n"
                                "vec4 probe(vec2 uv) { return padded(%s); }",
                                glsl, expression);
    vec4s value = {0};
    glsl_run(probe, 1, 1, &value);
    free(probe);
    return value;
}

vec4s *texture_pixels(GLuint texture) {
    GLint width = 0, height = 0;
    glGetTextureLevelParameteriv(texture, 0, GL_TEXTURE_WIDTH, &width);
    glGetTextureLevelParameteriv(texture, 0, GL_TEXTURE_HEIGHT, &height);
    size_t count = (size_t)width * (size_t)height;
    vec4s *pixels = mem_alloc(count, sizeof *pixels);
    glGetTextureImage(texture, 0, GL_RGBA, GL_FLOAT, (GLsizei)(count * sizeof *pixels), pixels);
    return pixels;
}
