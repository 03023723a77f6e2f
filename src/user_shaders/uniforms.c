#include "user_shaders/uniforms.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "glsl/token.h"
#include "params/reader.h"

// How many numbers a value of this type has; 0 for a sampler or a struct.
static int type_size(const char *type) {
    Token word = token_first(type);
    if (token_among(word, "float int uint bool"))
        return 1;
    if (token_among(word, "vec2 vec3 vec4 ivec2 ivec3 ivec4 uvec2 uvec3 uvec4 bvec2 bvec3 bvec4"))
        return type[word.length - 1] - '0';
    if (token_among(word, "mat2 mat3 mat4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 "
                          "mat4x4"))
        return (type[3] - '0') * (type[word.length - 1] - '0');
    return 0;
}

// One that is animated passes through fractions on its way.
static void check_whole(const ShaderUniform *uniform, const Uniform *value, const char *key,
                        Reader *reader) {
    if (!token_among(token_first(uniform->type), "int uint ivec2 ivec3 ivec4 uvec2 uvec3 uvec4"))
        return;
    for (int i = 0; i < value->count; i++) {
        float low, high;
        if (!reader_span(reader, &value->value[i], &low, &high) && low != floorf(low)) {
            reader_fault(reader, key, "it is declared as %s; give a whole number, not %g",
                         uniform->type, low);
            return;
        }
    }
}

static void check_value(const ShaderCode *code, const ShaderUniform *uniform, Uniform *value,
                        const char *key, Reader *reader) {
    const char *part = value->name + strlen(uniform->name), *member = strrchr(part, '.');
    int size = type_size(uniform->type);
    if (shader_uniform_is_sampler(uniform)) {
        reader_fault(reader, key, "it is a %s; bind it in `channels`", uniform->type);
    } else if (!size || member) {
        if (size || !member || !strstr(code->body, member + 1))
            reader_fault(reader, key, "it is a %s; a struct is set by its members, as in %s.color",
                         uniform->type, uniform->name);
    } else if (!strcmp(uniform->type, "vec4") && value->count == 3) {
        value->value[value->count++] = 1; // a colour
    } else {
        long first = *part ? strtol(part + 1, NULL, 10) : 0;
        int wanted = *part ? size : size * uniform->length;
        if (uniform->length && first >= uniform->length)
            reader_fault(reader, key, "%s has %d items, counted from 0", uniform->name,
                         uniform->length);
        else if (wanted ? value->count != wanted : value->count % size)
            reader_fault(reader, key, "%s declares it as %s%s; give %d number%s, not %d",
                         code->name, uniform->length == 1 ? "" : "an array of ", uniform->type,
                         wanted ? wanted : size, wanted == 1 ? "" : "s", value->count);
        else
            check_whole(uniform, value, key, reader);
    }
}

static bool fits(const ShaderUniform *uniform, const Uniform *value) {
    int size = type_size(uniform->type);
    if (strcmp(uniform->name, value->name) != 0 || uniform->length != 1)
        return !shader_uniform_is_sampler(uniform);
    return value->count == size || (value->count == 3 && !strcmp(uniform->type, "vec4"));
}

// A folder's default is for the shaders that declare it. The others leave it without a name.
static bool drop_default(const ShaderCode *const *codes, size_t count, Uniform *value) {
    for (size_t i = 0; i < count; i++) {
        const ShaderUniform *uniform = shader_code_uniform(codes[i], value->name);
        if (uniform && fits(uniform, value))
            return false;
        if (uniform)
            warning("%s: it declares %s as %s, so the value in .vitrine.json is not used",
                    codes[i]->name, uniform->name, uniform->type);
    }
    value->name = "";
    return true;
}

static void check_given(const ShaderCode *const *codes, size_t count, Uniform *value,
                        Reader *reader) {
    char *key = string_format("uniforms.%s", value->name);
    Suggestion suggestion = {.word = value->name};
    const ShaderUniform *uniform = NULL;
    for (size_t i = 0; i < count && !uniform; i++) {
        if ((uniform = shader_code_uniform(codes[i], value->name)))
            check_value(codes[i], uniform, value, key, reader);
        ARRAY_EACH (const ShaderUniform, other, codes[i]->uniforms)
            suggestion_offer(&suggestion, other->name);
    }
    if (!uniform && suggestion.best)
        reader_fault(reader, key, "the shader declares no such uniform; did you mean \"%s\"?",
                     suggestion.best);
    else if (!uniform)
        reader_fault(reader, key, "the shader declares no such uniform; add `uniform float %s;`",
                     value->name);
    free(key);
}

static bool needs_value(const ShaderCode *code, const ShaderUniform *uniform,
                        const UniformList *values) {
    ARRAY_EACH (const Uniform, value, *values)
        if (shader_code_uniform(code, value->name) == uniform)
            return false;
    return !uniform->standard && !uniform->initialized && !shader_uniform_is_sampler(uniform) &&
           !shader_code_sizes_sampler(code, uniform->name);
}

void shader_check_uniforms(const ShaderCode *const *codes, size_t count, UniformList *values,
                           Reader *reader) {
    ARRAY_EACH (Uniform, value, *values)
        if (!reader_is_default(reader, "uniforms", value->name) ||
            !drop_default(codes, count, value))
            check_given(codes, count, value, reader);
    if (shader_settings(reader)->stand_ins)
        return;
    for (size_t i = 0; i < count; i++)
        ARRAY_EACH (const ShaderUniform, uniform, codes[i]->uniforms) {
            bool seen = false;
            for (size_t earlier = 0; earlier < i; earlier++)
                seen |= shader_code_uniform(codes[earlier], uniform->name) != NULL;
            if (!seen && needs_value(codes[i], uniform, values))
                warning(
                    "%s: the uniform %s has no value, so it is zero; give it one in `uniforms`, "
                    "or with --set uniforms.%s=VALUE",
                    codes[i]->name, uniform->name, uniform->name);
        }
}
