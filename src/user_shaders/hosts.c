#include "user_shaders/hosts.h"

#include <string.h>

#include "glsl/declarations.h"

const Host isf_host = {
    .prelude = "isf.glsl",
    .inputs = (const StandardInput[]){{"RENDERSIZE", "vec2", QUANTITY_RESOLUTION},
                                      {"TIME", "float", QUANTITY_TIME},
                                      {"TIMEDELTA", "float", QUANTITY_TIME_DELTA},
                                      {"FRAMEINDEX", "int", QUANTITY_FRAME},
                                      {"DATE", "vec4", QUANTITY_CALENDAR},
                                      {"progress", NULL, QUANTITY_PROGRESS},
                                      {0}},
};

const Host transition_host = {
    .prelude = "transition.glsl",
    .entry = "transition_entry.glsl",
    .inputs = (const StandardInput[]){{"progress", "float", QUANTITY_PROGRESS},
                                      {"ratio", "float", QUANTITY_ASPECT},
                                      {0}},
    .channels = {"from", "to"},
};

const Host postprocessing_host = {
    .prelude = "postprocessing.glsl",
    .entry = "postprocessing_entry.glsl",
    .inputs = (const StandardInput[]){{"resolution", "vec2", QUANTITY_RESOLUTION},
                                      {"texelSize", "vec2", QUANTITY_TEXEL},
                                      {"aspect", "float", QUANTITY_ASPECT},
                                      {"time", "float", QUANTITY_TIME},
                                      {"cameraNear", "float", QUANTITY_NEAR},
                                      {"cameraFar", "float", QUANTITY_FAR},
                                      {0}},
    .channels = {"inputBuffer"},
};

const Host cube_host = {.entry = "cube_entry.glsl", .library = "cube.glsl"};

const char *host_isf_header(const char *glsl, size_t *length) {
    static const char *const keys[] = {"\"ISFVSN\"",     "\"INPUTS\"",      "\"PASSES\"",
                                       "\"CATEGORIES\"", "\"DESCRIPTION\"", "\"IMPORTED\""};
    Token code = token_first(glsl);
    while (code.kind == TOKEN_NEWLINE)
        code = token_after(code);
    for (const char *open = glsl, *close;
         (open = strstr(open, "/*")) && open < code.start && (close = strstr(open + 2, "*/"));
         open = close + 2) {
        const char *json = open + 2 + strspn(open + 2, " \t\n");
        *length = (size_t)(close - json);
        for (size_t i = 0; *json == '{' && i < COUNT_OF(keys); i++)
            if (memmem(json, *length, keys[i], strlen(keys[i])))
                return json;
    }
    return NULL;
}

// 0 if the code has no such function.
static int count_parameters(const Declarations *declared, const char *name) {
    const Declaration *function = declarations_find(declared, token_first(name));
    if (!function || function->kind != DECLARES_FUNCTION)
        return 0;
    int count = 1;
    for (size_t i = function->at; i < declared->tokens.count; i++) {
        if (token_is(declarations_token(declared, i), ")"))
            break;
        count += token_is(declarations_token(declared, i), ",");
    }
    return count;
}

// Shadertoy's mainImage() starts with its output, and may have been given more parameters.
static bool is_effect(const Declarations *declared) {
    const Declaration *image = declarations_find(declared, token_first("mainImage"));
    if (!image)
        return count_parameters(declared, "mainUv") == 1;
    return count_parameters(declared, "mainImage") > 2 &&
           !token_among(declarations_token(declared, image->at + 2), "out inout");
}

const Host *host_of(const char *glsl) {
    size_t length;
    if (host_isf_header(glsl, &length))
        return &isf_host;
    Declarations declared = declarations_read(glsl);
    bool is_transition = count_parameters(&declared, "transition") == 1 &&
                         (!declarations_mention(&declared, "mainImage") ||
                          count_parameters(&declared, "mainImage") == 1) &&
                         declarations_mention(&declared, "getFromColor getToColor progress");
    const Host *host = declarations_include(&declared, "main") ? NULL
                       : is_transition                         ? &transition_host
                       : is_effect(&declared)                  ? &postprocessing_host
                                                               : NULL;
    declarations_free(&declared);
    return host;
}

void host_define_effect(const char *glsl, Text *macros) {
    Declarations declared = declarations_read(glsl);
    text_printf(macros, "#define VITRINE_MAIN_IMAGE %d\n",
                count_parameters(&declared, "mainImage"));
    if (count_parameters(&declared, "mainUv"))
        text_append(macros, "#define VITRINE_MAIN_UV\n");
    declarations_free(&declared);
}

// Where the literal or constructor at `start` ends, or NULL. Prose may follow it.
static const char *value_end(const char *start) {
    Token token = token_first(start);
    if (token_among(token, "- +"))
        token = token_after(token);
    if (token.kind == TOKEN_NUMBER || token_among(token, "true false"))
        return token_end(token);
    if (token.kind != TOKEN_WORD || !token_is(token_after(token), "("))
        return NULL;
    int depth = 0;
    do {
        token = token_after(token);
        depth += token_is(token, "(") - token_is(token, ")");
    } while (depth && !token_ends_line(token));
    return depth ? NULL : token_end(token);
}

// What follows "=" in a comment right after the token, or NULL.
static const char *default_after(Token token) {
    const char *c = token_end(token) + strspn(token_end(token), " \t");
    if (!string_starts_with(c, "//") && !string_starts_with(c, "/*"))
        return NULL;
    c += 2 + strspn(c + 2, " \t");
    return *c == '=' && value_end(c + 1) ? c + 1 : NULL;
}

// A comment after the semicolon is for every name of the statement.
static const char *default_of(const Declarations *declared, const Declaration *uniform) {
    const char *own = default_after(uniform->name);
    size_t end = uniform->at;
    while (end < declared->tokens.count && !token_is(declarations_token(declared, end), ";"))
        end++;
    return own ? own : default_after(declarations_token(declared, end));
}

void host_apply_defaults(const char *glsl, Text *out) {
    Declarations declared = declarations_read(glsl);
    ARRAY_EACH (const Declaration, each, declared.names) {
        Token type = declarations_token(&declared, each->type);
        bool wanting = each->kind == DECLARES_UNIFORM && !each->initialized && each->length == 1 &&
                       !string_starts_with(type.start, "sampler");
        const char *value = wanting ? default_of(&declared, each) : NULL;
        if (!value)
            continue;
        text_append_bytes(out, glsl, (size_t)(token_end(each->name) - glsl));
        text_printf(out, " = %.*s(%.*s)", TOKEN_TEXT(type), (int)(value_end(value) - value), value);
        glsl = token_end(each->name);
    }
    text_append(out, glsl);
    declarations_free(&declared);
}
