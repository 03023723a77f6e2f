#include "glsl/zero_init.h"

#include <stdlib.h>

#include "glsl/declarations.h"

static const char number_types[] =
    "float int uint bool vec2 vec3 vec4 ivec2 ivec3 ivec4 uvec2 uvec3 uvec4 bvec2 bvec3 bvec4 mat2 "
    "mat3 mat4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4";

typedef struct {
    Declarations declared;
    Text *after;          // for each token, what is put after it
    ARRAY(Token) structs; // those that have a function vitrine_zero_NAME()
} Rewrite;

typedef struct {
    size_t name;
    bool is_array;
} Declarator;

// A statement such as `float a, b = 1.0, c[4];`.
typedef struct {
    Token type;
    ARRAY(Declarator) unset;
    size_t end; // its semicolon, or 0 if it is no such statement
} Statement;

static Token token_at(const Rewrite *r, size_t index) {
    return declarations_token(&r->declared, index);
}

static bool is(const Rewrite *r, size_t index, const char *words) {
    return token_among(token_at(r, index), words);
}

// The name in its #define, or a TOKEN_END.
static Token find_macro(const Rewrite *r, Token word) {
    ARRAY_EACH (const size_t, at, r->declared.macros)
        if (token_equal(token_at(r, *at), word))
            return token_at(r, *at);
    return (Token){TOKEN_END, "", 0};
}

static bool is_struct(const Rewrite *r, Token type) {
    ARRAY_EACH (const Token, name, r->structs)
        if (token_equal(*name, type))
            return true;
    return false;
}

// It sees through `#define V vec3`.
static bool is_number_type(const Rewrite *r, Token type) {
    Token macro = find_macro(r, type);
    if (macro.kind == TOKEN_END)
        return token_among(type, number_types);
    Token meaning = token_after(macro);
    return token_among(meaning, number_types) && token_ends_line(token_after(meaning));
}

// The first of `marks` from `index` on that is in no brackets, or the end.
static size_t skip_to(const Rewrite *r, size_t index, const char *marks) {
    for (int depth = 0; index < r->declared.tokens.count; index++) {
        if (!depth && is(r, index, marks))
            break;
        depth += is(r, index, "( [ {") - is(r, index, ") ] }");
    }
    return index;
}

static bool crosses_directive(const Rewrite *r, size_t first, size_t last) {
    const ScannedToken *tokens = r->declared.tokens.items;
    for (size_t i = first; i <= last; i++)
        if (tokens[i].in_directive != tokens[first].in_directive || is(r, i, "#"))
            return true;
    return false;
}

static Statement read_statement(const Rewrite *r, size_t first) {
    size_t i = first + is(r, first, "highp mediump lowp");
    Statement statement = {.type = token_at(r, i++)};
    if (statement.type.kind != TOKEN_WORD ||
        !(is_number_type(r, statement.type) || is_struct(r, statement.type)))
        return statement;
    bool all_arrays = is(r, i, "[");
    i = all_arrays ? skip_to(r, i + 1, "]") + 1 : i;
    while (token_at(r, i).kind == TOKEN_WORD && find_macro(r, token_at(r, i)).kind == TOKEN_END) {
        Declarator declarator = {i++, all_arrays};
        if (!all_arrays && is(r, i, "[") && !is(r, i + 1, "]")) {
            declarator.is_array = true;
            i = skip_to(r, i + 1, "]") + 1;
        }
        if (is(r, i, ", ;"))
            ARRAY_PUSH(statement.unset, declarator);
        else if (is(r, i, "="))
            i = skip_to(r, i, ", ;");
        if (is(r, i, ";") && !crosses_directive(r, first, i))
            statement.end = i;
        if (!is(r, i++, ","))
            break;
    }
    return statement;
}

static void append_zero(const Rewrite *r, Token type, Text *out) {
    text_printf(out, is_struct(r, type) ? " = vitrine_zero_%.*s()" : " = %.*s(0)",
                TOKEN_TEXT(type));
}

// `owner` is "" or ends with a dot.
static void append_clearing(const Rewrite *r, Token type, const char *owner, Declarator variable,
                            Text *out) {
    Token name = token_at(r, variable.name);
    if (variable.is_array)
        text_printf(out, " for (int vitrine_i = 0; vitrine_i < %s%.*s.length(); vitrine_i++)",
                    owner, TOKEN_TEXT(name));
    text_printf(out, " %s%.*s%s", owner, TOKEN_TEXT(name), variable.is_array ? "[vitrine_i]" : "");
    append_zero(r, type, out);
    text_append(out, ";");
}

// A struct with a member that cannot be read, or cleared, is left as it is.
static void define_zero_struct(Rewrite *r, size_t name) {
    Text body = {0};
    size_t i = name + 2;
    for (bool readable = true; readable && !is(r, i, "}");) {
        Statement members = read_statement(r, i);
        ARRAY_EACH (const Declarator, member, members.unset)
            append_clearing(r, members.type, "vitrine_value.", *member, &body);
        free(members.unset.items);
        readable = members.end;
        i = readable ? members.end + 1 : name;
    }
    Token type = token_at(r, name);
    if (i != name && is(r, i + 1, ";") && find_macro(r, type).kind == TOKEN_END) {
        text_printf(&r->after[i + 1],
                    " %.*s vitrine_zero_%.*s() { %.*s vitrine_value;%s return vitrine_value; }",
                    TOKEN_TEXT(type), TOKEN_TEXT(type), TOKEN_TEXT(type), text_string(&body));
        ARRAY_PUSH(r->structs, type);
    }
    text_free(&body);
}

typedef enum { IN_FILE, IN_FUNCTION, IN_FOR } Scope;

static void clear_variables(Rewrite *r, size_t first, Scope scope) {
    Statement statement = read_statement(r, first);
    ARRAY_EACH (const Declarator, variable, statement.unset) {
        if (!statement.end)
            break;
        Text *after = &r->after[statement.end];
        if (!variable->is_array) {
            if (scope != IN_FILE || is_struct(r, statement.type))
                append_zero(r, statement.type, &r->after[variable->name]);
        } else if (scope == IN_FUNCTION) {
            append_clearing(r, statement.type, "", *variable, after);
        } else if (scope == IN_FILE) { // where only an initializer runs
            size_t id = variable->name;
            text_printf(after, " bool vitrine_clear_%zu() {", id);
            append_clearing(r, statement.type, "", *variable, after);
            text_printf(after, " return true; } bool vitrine_cleared_%zu = vitrine_clear_%zu();",
                        id, id);
        }
    }
    free(statement.unset.items);
}

// The parameters that are structs or arrays; glsl/dialect.c has the others.
static void clear_outputs(Rewrite *r, size_t body) {
    for (size_t i = body; i && !is(r, i - 1, "; } #"); i--) {
        if (!is(r, i, "out") || !is(r, i - 1, "( ,") || r->declared.tokens.items[i].in_directive)
            continue;
        size_t type = i + 1 + is(r, i + 1, "highp mediump lowp");
        Declarator parameter = {type + 1, is(r, type + 2, "[")};
        if (token_at(r, parameter.name).kind == TOKEN_WORD &&
            (is_struct(r, token_at(r, type)) ||
             (parameter.is_array && is_number_type(r, token_at(r, type)))))
            append_clearing(r, token_at(r, type), "", parameter, &r->after[body]);
    }
}

// Macros and #if can hide braces, and then scopes are not known.
static bool braces_pair_up(const Rewrite *r) {
    int depth[2] = {0};
    for (size_t i = 0; i < r->declared.tokens.count; i++) {
        int *own = &depth[r->declared.tokens.items[i].in_directive];
        *own += is(r, i, "{") - is(r, i, "}");
        if (*own < 0 || (depth[true] && is(r, i, "#")))
            return false;
    }
    return !depth[false] && !depth[true];
}

static void rewrite(Rewrite *r) {
    bool knows_scopes = braces_pair_up(r);
    int depth = 0;
    size_t previous = r->declared.tokens.count; // outside directives
    for (size_t i = 0; i < r->declared.tokens.count; i++) {
        if (is(r, i, "for") && is(r, i + 1, "("))
            clear_variables(r, i + 2, IN_FOR);
        if (!knows_scopes || r->declared.tokens.items[i].in_directive)
            continue;
        if (previous == r->declared.tokens.count || is(r, previous, "; { }"))
            clear_variables(r, i, depth ? IN_FUNCTION : IN_FILE);
        bool opens_struct = is(r, i, "{") && (is(r, i - 2, "struct") || is(r, i - 1, "struct"));
        if (opens_struct && !depth && is(r, i - 2, "struct"))
            define_zero_struct(r, i - 1);
        if (opens_struct || (!depth && is(r, i, "{") && !is(r, previous, ")")))
            i = skip_to(r, i + 1, "}"); // these hold members
        else if (is(r, i, "{") && !depth++)
            clear_outputs(r, i);
        else if (is(r, i, "}"))
            depth--;
        previous = i;
    }
}

void zero_init(const char *glsl, Text *out) {
    Rewrite r = {.declared = declarations_read(glsl)};
    r.after = mem_alloc(r.declared.tokens.count + 1, sizeof *r.after);
    rewrite(&r);
    for (size_t i = 0; i < r.declared.tokens.count; i++) {
        const char *end = token_end(token_at(&r, i));
        text_append_bytes(out, glsl, (size_t)(end - glsl));
        text_append(out, text_string(&r.after[i]));
        text_free(&r.after[i]);
        glsl = end;
    }
    text_append(out, glsl);
    free(r.after);
    free(r.structs.items);
    declarations_free(&r.declared);
}
