#include "glsl/implicit.h"

#include <string.h>

#include "glsl/declarations.h"

enum { VERTEX = 1 << STAGE_VERTEX, FRAGMENT = 1 << STAGE_FRAGMENT, BOTH = VERTEX | FRAGMENT };

// clang-format off
static const struct {
    unsigned stages;
    const char *type, *names;
} implicits[] = {
    {VERTEX, "in vec4", "gl_Vertex gl_Color gl_SecondaryColor gl_MultiTexCoord0 gl_MultiTexCoord1 "
                        "gl_MultiTexCoord2 gl_MultiTexCoord3"},
    {VERTEX, "out float", "gl_FogFragCoord"},
    {FRAGMENT, "in float", "gl_FogFragCoord"},
    {VERTEX, "in vec3", "gl_Normal"},
    {VERTEX, "out vec4", "gl_FrontColor gl_BackColor gl_ClipVertex"},
    {VERTEX, "out vec4[8]", "gl_TexCoord"},
    {FRAGMENT, "in vec4", "gl_FrontColor"},
    {FRAGMENT, "in vec4[8]", "gl_TexCoord"},
    {BOTH, "uniform mat4", "gl_ModelViewMatrix gl_ProjectionMatrix gl_ModelViewProjectionMatrix "
                           "gl_ModelViewMatrixInverse gl_ProjectionMatrixInverse "
                           "gl_ModelViewProjectionMatrixInverse gl_ModelViewMatrixInverseTranspose"},
    {BOTH, "uniform mat4[8]", "gl_TextureMatrix"},
    {BOTH, "uniform mat3", "gl_NormalMatrix normalMatrix"},
    {BOTH, "uniform mat4", "modelMatrix viewMatrix modelViewMatrix projectionMatrix"},
    {BOTH, "uniform vec3", "cameraPosition"},
    {VERTEX, "in vec3", "position normal"},
    {VERTEX, "in vec2", "uv"},
    {BOTH, "uniform glLightSourceParameters[8]", "gl_LightSource"},
    {BOTH, "uniform glMaterialParameters", "gl_FrontMaterial gl_BackMaterial"},
    {BOTH, "uniform glLightProducts[8]", "gl_FrontLightProduct gl_BackLightProduct"},
    {BOTH, "uniform glLightModelParameters", "gl_LightModel"},
    {BOTH, "uniform glLightModelProducts", "gl_FrontLightModelProduct gl_BackLightModelProduct"},
    {BOTH, "uniform glFogParameters", "gl_Fog"},
};

// The types of the fixed-function state. They must be in the stage's own text, and not in an
// include file, for `uniforms` to find their members.
static const struct {
    const char *name, *members;
} structs[] = {
    {"glLightSourceParameters",
     "vec4 ambient, diffuse, specular, position, halfVector; vec3 spotDirection; float spotExponent, "
     "spotCutoff, spotCosCutoff, constantAttenuation, linearAttenuation, quadraticAttenuation;"},
    {"glMaterialParameters", "vec4 emission, ambient, diffuse, specular; float shininess;"},
    {"glLightProducts", "vec4 ambient, diffuse, specular;"},
    {"glLightModelParameters", "vec4 ambient;"},
    {"glLightModelProducts", "vec4 sceneColor;"},
    {"glFogParameters", "vec4 color; float density, start, end, scale;"},
};
// clang-format on

static bool is_implicit(Token name, Stage stage) {
    for (size_t i = 0; i < COUNT_OF(implicits); i++)
        if (implicits[i].stages >> stage & 1 && token_among(name, implicits[i].names))
            return true;
    return false;
}

// GLSL reserves the prefix, so gl_Vertex becomes glVertex.
static void append_name(Text *out, Token name) {
    bool reserved = string_starts_with(name.start, "gl_");
    text_printf(out, "%s%.*s", reserved ? "gl" : "", name.length - 3 * reserved,
                name.start + 3 * reserved);
}

static void append_renamed(const char *glsl, Stage stage, Text *out) {
    for (Token token = token_first(glsl), previous = {0}; token.kind != TOKEN_END;
         previous = token, token = token_after(token)) {
        text_append_bytes(out, glsl, (size_t)(token.start - glsl));
        glsl = token_end(token);
        if (stage == STAGE_FRAGMENT && token_is(token, "gl_Color"))
            text_append(out, "glFrontColor");
        else if (token_is(token, "ftransform"))
            text_append(out, "glModelViewProjectionMatrix * vec4(glVertex");
        else if (token_is(previous, "ftransform")) // its closing bracket serves vec4()
            text_append(out, " ");
        else if (is_implicit(token, stage))
            append_name(out, token);
        else
            text_append_bytes(out, token.start, (size_t)token.length);
    }
    text_append(out, glsl);
}

// A local variable, a parameter or a member has its type before it somewhere.
static bool is_used_undeclared(const Declarations *declared, const char *name) {
    bool used = false;
    for (size_t i = 0; i < declared->tokens.count; i++) {
        if (!token_is(declarations_token(declared, i), name) ||
            token_is(declarations_token(declared, i - 1), "."))
            continue;
        Token before = declarations_token(declared, i - 1);
        if (before.kind == TOKEN_WORD && !token_among(before, "return else"))
            return false;
        used = true;
    }
    return used && !declarations_include(declared, name);
}

void implicit_declare(const char *glsl, Stage stage, Text *out) {
    Text renamed = {0}, variables = {0};
    append_renamed(glsl, stage, &renamed);
    Declarations declared = declarations_read(text_string(&renamed));
    for (size_t i = 0; i < COUNT_OF(implicits); i++)
        for (Token name = token_first(implicits[i].names); name.length; name = token_after(name)) {
            Text own = {0};
            append_name(&own, name);
            if (implicits[i].stages >> stage & 1 && is_used_undeclared(&declared, own.items))
                text_printf(&variables, "%s %s;\n", implicits[i].type, own.items);
            text_free(&own);
        }
    for (size_t i = 0; i < COUNT_OF(structs); i++)
        if (strstr(text_string(&variables), structs[i].name))
            text_printf(out, "struct %s { %s };\n", structs[i].name, structs[i].members);
    text_printf(out, "%s%s", text_string(&variables), text_string(&renamed));
    text_free(&variables);
    declarations_free(&declared);
    text_free(&renamed);
}
