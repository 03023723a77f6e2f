// What a sequence must cost: drawing a Shadertoy shader and reading it back.
// usage: floor SHADER FRAMES [FOLDER]; with a folder it also writes PNGs, with libpng's defaults.
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "base/memory.h"
#include "gl/program.h"
#include "gl/target.h"

enum { WIDTH = 1280, HEIGHT = 720, FPS = 24 };

static bool write_png(const char *path, png_bytep pixels, Error *error) {
    FILE *file = fopen(path, "wb");
    if (!file)
        return FAIL(error, STATUS_ENVIRONMENT, "%s: cannot write the file", path);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, WIDTH, HEIGHT, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (int y = HEIGHT - 1; y >= 0; y--)
        png_write_row(png, pixels + (size_t)y * WIDTH * 4);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    return fclose(file) == 0 || FAIL(error, STATUS_ENVIRONMENT, "%s: cannot write the file", path);
}

static bool use_shader(const char *path, Error *error) {
    Text shader = {0};
    if (!file_read_text(path, 1 << 20, &shader, error))
        return false;
    char *glsl =
        string_format("uniform vec3 iResolution; uniform float iTime; out vec4 result;\n%s\n"
                      "void main() { mainImage(result, gl_FragCoord.xy); }\n",
                      text_string(&shader));
    Program *program =
        program_get(&(ProgramDesc){.fragment = "gl/generated.frag", .generated = glsl}, error);
    free(glsl);
    text_free(&shader);
    if (program)
        program_use(program);
    return program;
}

static bool draw_frames(long frames, const char *folder, Error *error) {
    Target target = {0};
    if (!target_ensure(&target, &(TargetDesc){WIDTH, HEIGHT, {GL_RGBA8}}, error))
        return false;
    target_bind(&target);
    uniform_vec3("iResolution", v3(WIDTH, HEIGHT, 1));
    png_bytep pixels = mem_alloc((size_t)WIDTH * HEIGHT, 4);
    bool ok = true;
    for (long frame = 0; ok && frame < frames; frame++) {
        uniform_float("iTime", (float)frame / FPS);
        draw_fullscreen();
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        char *path = folder ? string_format("%s/%04ld.png", folder, frame) : NULL;
        ok = !path || write_png(path, pixels, error);
        free(path);
    }
    free(pixels);
    return ok && gl_check(error);
}

int main(int count, char **words) {
    Error error = {0};
    if (count >= 3 && gl_open(&(ContextOptions){0}, &error) && use_shader(words[1], &error) &&
        draw_frames(strtol(words[2], NULL, 10), words[3], &error))
        return 0;
    fprintf(stderr, "floor: %s\n",
            count < 3 ? "SHADER FRAMES [FOLDER]" : text_string(&error.message));
    return 1;
}
