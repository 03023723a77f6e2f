#include "glsl/dialect.h"

#include <stdlib.h>
#include <string.h>

#include "glsl/overloads.h"
#include "glsl/source_map.h"
#include "glsl/words.h"

// Words that desktop GLSL keeps for itself, but GLSL ES or an older version leaves free.
static const char newer_keywords[] =
    "active buffer centroid coherent common dmat2 dmat3 dmat4 dvec2 dvec3 dvec4 filter image1D "
    "image2D image3D imageCube noperspective packed partition patch precise readonly resource "
    "restrict row_major sample shared smooth subroutine writeonly";

static bool is_entry_point(const Dialect *dialect, Token word) {
    return token_is(word, dialect->hook ? dialect->hook : "mainImage") ||
           token_is(word, "vitrine_shade");
}

// A function's qualifier, as in `subroutine(Shade) vec3 phong()`.
static bool is_subroutine_qualifier(const Declarations *declared, size_t index) {
    if (!token_is(declarations_token(declared, index), "subroutine"))
        return false;
    while (index < declared->tokens.count && !token_is(declarations_token(declared, index), ")"))
        index++;
    return declarations_token(declared, index + 1).kind == TOKEN_WORD &&
           declarations_token(declared, index + 2).kind == TOKEN_WORD &&
           token_is(declarations_token(declared, index + 3), "(");
}

// A keyword of these is followed by another word, and a name is not.
static bool is_keyword_as_name(const Declarations *declared, size_t index) {
    return token_among(declarations_token(declared, index), newer_keywords) &&
           declarations_token(declared, index + 1).kind != TOKEN_WORD &&
           !is_subroutine_qualifier(declared, index);
}

static bool is_users_own(const Declarations *declared, const Dialect *dialect, size_t index) {
    Token word = declarations_token(declared, index);
    if (declared->tokens.items[index].is_field || is_entry_point(dialect, word) ||
        token_is(declarations_token(declared, index - 1), "#") ||
        !(declarations_find(declared, word) || declarations_by_macro(declared, word)))
        return false;
    if (!is_built_in_function(word))
        return dialect->isolated;
    // A variable named `step` leaves the function step() to be called.
    return declarations_have_function(declared, word) ||
           (dialect->isolated && !token_is(declarations_token(declared, index + 1), "("));
}

static const char *replacement(const Dialect *dialect, Token word) {
    static const char *const names[][2] = {{"main", "vitrine_main"},
                                           {"gl_FragColor", "vitrine_frag_color"},
                                           {"gl_FragData", "vitrine_frag_data"},
                                           {"gl_FragCoord", "vitrine_frag_coord"}};
    if (dialect->keeps_inputs && token_is(word, "varying"))
        return dialect->keeps_outputs ? "out" : "in";
    for (size_t i = 0; !dialect->hook && i < COUNT_OF(names); i++)
        if (token_is(word, names[i][0]))
            return names[i][1];
    return NULL;
}

static void append_token(const Declarations *declared, const Dialect *dialect, size_t index,
                         Text *out) {
    Token token = declarations_token(declared, index);
    bool word = token.kind == TOKEN_WORD;
    const char *other = word ? replacement(dialect, token) : NULL;
    if (other) {
        text_append(out, other);
        return;
    }
    text_append_bytes(out, token.start, (size_t)token.length);
    if (word && (is_keyword_as_name(declared, index) || is_users_own(declared, dialect, index)))
        text_append(out, USER_SUFFIX);
}

char *dialect_name(const Declarations *declared, const Dialect *dialect, size_t index) {
    Text name = {0};
    append_token(declared, dialect, index, &name);
    return text_take(&name);
}

typedef struct {
    bool hidden;
    Text after;
} Edit;

bool is_color_input(Token name, Token type) {
    char *whole = string_format("%.*s", TOKEN_TEXT(name));
    Words words = words_of(whole);
    free(whole);
    return token_among(type, "vec3 vec4") && words_have(&words, "=col color colour");
}

// What glslViewer's quad would give an input of this name and type.
static const char *input_value(Token name, Token type, const Dialect *dialect) {
    if (dialect->white_vertices && is_color_input(name, type))
        return token_is(type, "vec3") ? " = vec3(1)" : " = vec4(1)";
    if (token_is(type, "vec2"))
        return token_is(name, "v_position") ? " = 2.0 * vitrine_uv - 1.0" : " = vitrine_uv";
    if (token_is(type, "vec4"))
        return token_is(name, "v_color") ? " = vec4(1)" : " = vec4(2.0 * vitrine_uv - 1.0, 0, 1)";
    if (token_is(type, "vec3"))
        return token_is(name, "v_normal") ? " = vec3(0, 0, 1)"
                                          : " = vec3(2.0 * vitrine_uv - 1.0, 0)";
    return "";
}

// Inputs and outputs become plain variables, which our own main() fills and reads.
static void open_interface(const Declarations *declared, const Dialect *dialect, Edit *edits) {
    ARRAY_EACH (const Declaration, each, declared->names) {
        if ((each->kind != DECLARES_INPUT || dialect->keeps_inputs) &&
            (each->kind != DECLARES_OUTPUT || dialect->keeps_outputs))
            continue;
        for (size_t i = each->first; i < each->type; i++)
            edits[i].hidden = !declared->tokens.items[i].in_directive;
        if (each->kind == DECLARES_INPUT && each->length == 1)
            text_append(&edits[each->at].after,
                        input_value(each->name, declarations_token(declared, each->type), dialect));
    }
}

// Browsers start `out` parameters at zero. Mesa does so for variables only, so copy one.
static void zero_parameter(const Declarations *declared, const Dialect *dialect, size_t out,
                           Edit *edits) {
    size_t type =
        out + 1 + token_among(declarations_token(declared, out + 1), "highp mediump lowp");
    if (declarations_token(declared, type + 1).kind != TOKEN_WORD ||
        !token_among(declarations_token(declared, type + 2), ", )"))
        return;
    size_t body = type;
    while (body < declared->tokens.count &&
           !token_among(declarations_token(declared, body), "{ ; #"))
        body++;
    if (!token_is(declarations_token(declared, body), "{") ||
        declared->tokens.items[body].in_directive != declared->tokens.items[out].in_directive)
        return;
    Text *text = &edits[body].after;
    text_append(text, " { ");
    append_token(declared, dialect, type, text);
    text_append(text, " vitrine_zero; ");
    append_token(declared, dialect, type + 1, text);
    text_append(text, " = vitrine_zero; } ");
}

// Our own code goes on after a hook's.
static void undefine_macros(const Declarations *declared, const Dialect *dialect, Text *out) {
    ARRAY_EACH (const size_t, macro, declared->macros) {
        text_append(out, "#undef ");
        append_token(declared, dialect, *macro, out);
        text_append(out, "\n");
    }
}

void dialect_translate(const Declarations *declared, const char *glsl, const Dialect *dialect,
                       Text *out) {
    size_t count = declared->tokens.count;
    Edit *edits = mem_alloc(count + 1, sizeof *edits);
    open_interface(declared, dialect, edits);
    overloads_declare(declared, out);
    for (size_t i = 0; i < count; i++) {
        Token token = declarations_token(declared, i);
        if (token_is(token, "out") && token_among(declarations_token(declared, i - 1), "( ,"))
            zero_parameter(declared, dialect, i, edits);
        text_append_bytes(out, glsl, (size_t)(token.start - glsl));
        glsl = token_end(token);
        if (!edits[i].hidden)
            append_token(declared, dialect, i, out);
        text_append(out, text_string(&edits[i].after));
        text_free(&edits[i].after);
    }
    text_append(out, glsl);
    if (dialect->hook)
        undefine_macros(declared, dialect, out);
    free(edits);
}
