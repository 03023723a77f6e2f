#include "glsl/overloads.h"

#include <string.h>

#include "glsl/source_map.h"

// A shape is the result and then the parameters. T stands for each of `types` in turn.
static const struct {
    const char *names, *shape, *types;
} forms[] = {
#define FLOATS "float vec2 vec3 vec4"
#define VECTORS "vec2 vec3 vec4"
#define NUMBERS FLOATS " int ivec2 ivec3 ivec4"
    {"acos acosh asin asinh atan atanh ceil cos cosh degrees exp exp2 floor fract inversesqrt log "
     "log2 normalize radians round sin sinh sqrt tan tanh trunc",
     "T T", FLOATS},
    {"abs sign", "T T", NUMBERS},
    {"atan mod pow reflect step", "T T T", FLOATS},
    {"max min", "T T T", NUMBERS},
    {"max min mod", "T T float", VECTORS},
    {"step", "T float T", VECTORS},
    {"clamp", "T T T T", NUMBERS},
    {"faceforward fma mix refract smoothstep", "T T T T", "float"},
    {"faceforward fma mix smoothstep", "T T T T", VECTORS},
    {"mix refract", "T T T float", VECTORS},
    {"clamp", "T T float float", VECTORS},
    {"smoothstep", "T float float T", VECTORS},
    {"length", "float T", FLOATS},
    {"distance dot", "float T T", FLOATS},
    {"cross", "T T T", "vec3"},
    {"inverse transpose", "T T", "mat2 mat3 mat4"},
    {"determinant", "float T", "mat2 mat3 mat4"},
    {"all any", "bool T", "bvec2 bvec3 bvec4"},
    {"equal", "bvec2 T T", "vec2 ivec2"},
    {"equal", "bvec3 T T", "vec3 ivec3"},
    {"equal", "bvec4 T T", "vec4 ivec4"},
    {"texture", "vec4 sampler2D T", "vec2"},
    {"texture", "vec4 samplerCube T", "vec3"},
};

bool is_built_in_function(Token name) {
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (token_among(name, forms[i].names))
            return true;
    return false;
}

static const Declaration *first_function(const Declarations *declared, Token name) {
    ARRAY_EACH (const Declaration, each, declared->names)
        if (each->kind == DECLARES_FUNCTION && token_equal(each->name, name))
            return each;
    return NULL;
}

bool declarations_have_function(const Declarations *declared, Token name) {
    return first_function(declared, name) != NULL;
}

// One form of a built-in function.
typedef struct {
    Token name, result, parameters[3];
    int count;
} Signature;

static Signature signature_of(Token name, const char *shape, Token type) {
    Signature signature = {.name = name, .result = token_first(shape)};
    for (Token word = token_after(signature.result); word.length; word = token_after(word))
        signature.parameters[signature.count++] = token_is(word, "T") ? type : word;
    if (token_is(signature.result, "T"))
        signature.result = type;
    return signature;
}

static bool takes_the_same(const Declarations *declared, size_t at, const Signature *signature) {
    for (int i = 0; i < signature->count; i++) {
        if (!token_is(declarations_token(declared, ++at), i ? "," : "("))
            return false;
        while (token_among(declarations_token(declared, at + 1), "const in highp mediump lowp"))
            at++;
        if (!token_equal(declarations_token(declared, ++at), signature->parameters[i]))
            return false;
        at += declarations_token(declared, at + 1).kind == TOKEN_WORD;
    }
    return token_is(declarations_token(declared, at + 1), ")");
}

static void forward(const Declarations *declared, const Signature *signature, Text *glsl) {
    ARRAY_EACH (const Declaration, each, declared->names)
        if (token_equal(each->name, signature->name) &&
            takes_the_same(declared, each->at, signature))
            return;
    text_printf(glsl, "%.*s %.*s" USER_SUFFIX "(", TOKEN_TEXT(signature->result),
                TOKEN_TEXT(signature->name));
    for (int i = 0; i < signature->count; i++)
        text_printf(glsl, "%s%.*s %c", i ? ", " : "", TOKEN_TEXT(signature->parameters[i]),
                    'a' + i);
    text_printf(glsl, ") { return %.*s(%.*s); }\n", TOKEN_TEXT(signature->name),
                3 * signature->count - 2, "a, b, c");
}

void overloads_declare(const Declarations *declared, Text *glsl) {
    ARRAY_EACH (const Declaration, each, declared->names)
        for (size_t i = 0; i < COUNT_OF(forms); i++) {
            if (!token_among(each->name, forms[i].names) ||
                each != first_function(declared, each->name))
                continue;
            for (Token type = token_first(forms[i].types); type.length; type = token_after(type)) {
                Signature signature = signature_of(each->name, forms[i].shape, type);
                forward(declared, &signature, glsl);
            }
        }
}
