#include "user_shaders/calls.h"

#include <stdlib.h>
#include <string.h>

#include "user_shaders/player.h"

// As in shaders/user_shaders/calls.glsl.
typedef struct {
    int32_t call, scalar, rows, columns;
    union {
        float real;
        int32_t whole;
        uint32_t natural;
    } numbers[16];
} CallRecord;

static const Host calls_host = {.library = "calls.glsl"};

void calls_load(ShaderPasses *shader, const StringList *files, const StringList *calls,
                Reader *reader) {
    // Each call has a line, so that a compile error gives its number.
    Text glsl = {0};
    text_append(&glsl, "vec4 vitrine_shade() { ");
    for (size_t i = 0; i < calls->count; i++) {
        size_t start = glsl.count;
        text_printf(&glsl, "if (vitrine_call == %zu) vitrine_put((%s));", i, calls->items[i]);
        for (char *end; (end = strchr(glsl.items + start, '\n'));)
            *end = ' ';
        text_append(&glsl, "\n");
    }
    text_append(&glsl, "return vec4(0); }\n");
    shader_passes_start(shader, reader);
    shader->file =
        arena_adopt(shader->arena, string_format("%s.expect", reader_block(reader)->place));
    CodeRequest request = {.text = {shader->file, glsl.items},
                           .defines = &shader->defines,
                           .libraries = files,
                           .host = &calls_host};
    if (shader_code_load(&shader->passes[PASS_IMAGE].code, &request, reader))
        shader_passes_connect(shader, false, reader);
    text_free(&glsl);
}

static CallValue value_of(const CallRecord *record) {
    CallValue value = {
        .type = {TYPE_NUMBERS, (Scalar)record->scalar, record->rows, .columns = record->columns}};
    for (int i = 0; i < glsl_type_count(value.type); i++)
        value.numbers[i] = value.type.scalar == SCALAR_FLOAT ? (double)record->numbers[i].real
                           : value.type.scalar == SCALAR_INT ? (double)record->numbers[i].whole
                                                             : (double)record->numbers[i].natural;
    return value;
}

// Each call is a draw of one pixel, so that it has all of llvmpipe's loop steps to itself.
bool calls_make(const ShaderPasses *shader, const Moment *moment, CallValue *values, size_t count,
                Error *error) {
    Player *player = mem_alloc(1, sizeof *player);
    Target pixel = {0};
    Performance show = {shader, texture_cache_create(), .target = &pixel, .probes_loops = true};
    texture_cache_set_moment(show.cache, moment);
    GLuint buffer;
    glCreateBuffers(1, &buffer);
    glNamedBufferStorage(buffer, sizeof(CallRecord), NULL, GL_DYNAMIC_STORAGE_BIT);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, buffer);
    bool ok = target_ensure(&pixel, &(TargetDesc){1, 1, .colors = {GL_RGBA8}}, error);
    for (size_t i = 0; ok && i < count; i++) {
        CallRecord record = {.call = (int32_t)i};
        glNamedBufferSubData(buffer, 0, sizeof record, &record);
        ok = player_draw(player, &show, error);
        glGetNamedBufferSubData(buffer, 0, sizeof record, &record);
        values[i] = value_of(&record);
    }
    glDeleteBuffers(1, &buffer);
    player_free(player);
    free(player);
    target_free(&pixel);
    texture_cache_destroy(show.cache);
    return ok;
}
