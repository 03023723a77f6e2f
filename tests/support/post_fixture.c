#include "support/post_fixture.h"

#include <stdlib.h>
#include <string.h>

#include "base/srgb.h"
#include "support/files.h"
#include "support/gl.h"
#include "support/unit.h"

static Image done;

// Tests ask many things of one environment, which is filtered once.
static struct {
    char *json;
    Preset *preset;
    TextureCache *textures;
    EnvironmentLight *environment;
} lit;

Preset *post_fixture_preset(const char *members, Error *error) {
    const char *curve = strstr(members, "tonemap") ? "" : "\"tonemap\": \"none\",";
    char *json = string_format("{%s %s}", curve, members), *path = temporary_file(".json");
    write_text(path, json);
    free(json);
    Error own = {0};
    Preset *preset = preset_load(&(PresetRequest){.input = path}, error ? error : &own);
    temporary_remove(path);
    if (own.status)
        fail_msg("%s", text_string(&own.message));
    return preset;
}

bool post_fixture_refuses(const char *members, const char *words) {
    Error error = {0};
    Preset *preset = post_fixture_preset(members, &error);
    bool refused = error.status == STATUS_BAD_INPUT && strstr(text_string(&error.message), words);
    if (preset)
        preset_free(preset);
    error_clear(&error);
    return refused;
}

Film film_create(int width, int height, vec4s color, float depth) {
    size_t count = (size_t)width * (size_t)height;
    Film film = {.width = width,
                 .height = height,
                 .color = mem_alloc(count, sizeof(vec4s)),
                 .depth = mem_alloc(count, sizeof(float))};
    film_paint(&film, 0, 0, width, height, color, depth);
    return film;
}

void film_paint(Film *film, int left, int top, int width, int height, vec4s color, float depth) {
    for (int y = top; y < top + height; y++) {
        for (int x = left; x < left + width; x++) {
            memcpy(film->color + 4 * (y * film->width + x), color.raw, sizeof color);
            film->depth[y * film->width + x] = depth;
        }
    }
}

void film_distort(Film *film, int left, int top, int width, int height, vec4s distortion) {
    if (!film->distortion)
        film->distortion = mem_alloc((size_t)film->width * (size_t)film->height, sizeof(vec4s));
    for (int y = top; y < top + height; y++) {
        for (int x = left; x < left + width; x++)
            memcpy(film->distortion + 4 * (y * film->width + x), distortion.raw, sizeof distortion);
    }
}

Film film_of_coordinates(int width, int height) {
    Film film = film_create(width, height, grey(0), FILM_FAR);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            float u = ((float)x + 0.5f) / (float)width, v = 1 - ((float)y + 0.5f) / (float)height;
            film_paint(&film, x, y, 1, 1, (vec4s){{u, v, 0.5f, 1}}, FILM_FAR);
        }
    }
    return film;
}

const Image *post_process_aov(const Film *film, Aov aov, double time, const char *members) {
    Preset *preset = post_fixture_preset(members, NULL);
    preset_set_time(preset, time);
    View view = {.width = film->width,
                 .height = film->height,
                 .right = v3(1, 0, 0),
                 .up = v3(0, 1, 0),
                 .forward = v3(0, 0, -1),
                 .tan_half_fov = POST_FIXTURE_TAN_HALF_FOV};
    PostInput input = {.preset = preset,
                       .textures = texture_cache_create(),
                       .view = &view,
                       .film = film,
                       .far = 65.535f,
                       .aov = aov};
    texture_cache_set_moment(input.textures, &preset->moment);
    Post *post = post_create();
    Error error = {0};
    if (!post_process(post, &input, &done, &error))
        fail_msg("%s", text_string(&error.message));
    post_destroy(post);
    texture_cache_destroy(input.textures);
    preset_free(preset);
    return &done;
}

const Image *post_processed(const Film *film, const char *members, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, members);
    text_vprintf(&text, members, arguments);
    va_end(arguments);
    post_process_aov(film, AOV_COLOR, 0, text_string(&text));
    text_free(&text);
    return &done;
}

int picture_sample(const Image *picture, int x, int y, int channel) {
    const void *row = image_row(picture, y);
    int index = x * picture->channels + channel;
    return picture->type == SAMPLE_U8 ? ((const uint8_t *)row)[index]
                                      : ((const uint16_t *)row)[index];
}

vec4s picture_linear(const Image *picture, int x, int y) {
    vec4s color;
    for (int c = 0; c < 4; c++) {
        float value = (float)picture_sample(picture, x, y, c) / 255;
        color.raw[c] = c < 3 ? srgb_to_linear(value) : value;
    }
    return color;
}

static void forget_environment(void) {
    if (!lit.json)
        return;
    environment_light_destroy(lit.environment);
    texture_cache_destroy(lit.textures);
    preset_free(lit.preset);
    free(lit.json);
    lit.json = NULL;
}

static void light_with(const char *environment) {
    if (lit.json && strcmp(lit.json, environment) == 0)
        return;
    forget_environment();
    char *members = string_format("\"environment\": %s", environment);
    lit.preset = post_fixture_preset(members, NULL);
    free(members);
    lit.json = mem_strdup(environment);
    lit.textures = texture_cache_create();
    lit.environment = environment_light_create();
    preset_set_time(lit.preset, 0);
    texture_cache_set_moment(lit.textures, &lit.preset->moment);
    Error error = {0};
    if (!environment_light_update(lit.environment, lit.preset, lit.textures, &error))
        fail_msg("%s", text_string(&error.message));
}

void environment_probe(const char *environment, const char *call, const vec3s *directions,
                       vec3s *results, int count) {
    light_with(environment);
    Text glsl = {0};
    environment_light_declare(lit.preset, &glsl);
    text_printf(&glsl,
                "uniform sampler2D directions;\n"
                "vec4 probe(vec2 uv) {\n"
                "    vec3 d = normalize(texelFetch(directions, ivec2(gl_FragCoord.xy), 0).xyz);\n"
                "    return vec4(%s, 1.0);\n"
                "}\n",
                call);
    GLuint texture;
    glCreateTextures(GL_TEXTURE_2D, 1, &texture);
    glTextureStorage2D(texture, 1, GL_RGBA32F, count, 1);
    glTextureSubImage2D(texture, 0, 0, 0, count, 1, GL_RGB, GL_FLOAT, directions);
    glsl_use(text_string(&glsl));
    environment_light_bind(lit.environment);
    uniform_texture("directions", texture, 0);
    vec4s *pixels = mem_alloc((size_t)count, sizeof *pixels);
    glsl_draw(count, 1, pixels);
    for (int i = 0; i < count; i++)
        results[i] = glms_vec3(pixels[i]);
    free(pixels);
    glDeleteTextures(1, &texture);
    text_free(&glsl);
}

vec3s environment_at(const char *environment, const char *call, vec3s direction) {
    vec3s result;
    environment_probe(environment, call, &direction, &result, 1);
    return result;
}

int post_fixture_teardown(void **state) {
    forget_environment();
    image_free(&done);
    return gl_teardown(state);
}
