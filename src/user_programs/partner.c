#include "user_programs/partner.h"

#include <stdlib.h>

#include "glsl/words.h"
#include "stand_ins/mesh.h"
#include "stand_ins/value.h"

typedef struct {
    const StageCode *code;
    Text declarations, body;
    bool feeds; // it writes the varyings; else it reads them
} Partner;

static void copy_tokens(Partner *partner, size_t first, size_t last) {
    const Declarations *declared = &partner->code->declared;
    for (size_t i = first; i <= last && i < declared->tokens.count; i++)
        if (!declared->tokens.items[i].in_directive)
            text_printf(&partner->declarations, "%.*s ",
                        TOKEN_TEXT(declarations_token(declared, i)));
}

// What the varyings' types and lengths may be made of.
static void copy_definitions(Partner *partner) {
    const StageCode *code = partner->code;
    ARRAY_EACH (const size_t, at, code->declared.macros) {
        Token name = declarations_token(&code->declared, *at), end = name;
        while (!token_ends_line(end))
            end = token_after(end);
        if (!token_is(name, "main"))
            text_printf(&partner->declarations, "#undef %.*s\n#define %.*s\n", TOKEN_TEXT(name),
                        (int)(end.start - name.start), name.start);
    }
    ARRAY_EACH (const Global, global, code->globals)
        if (global->last + 1 == global->end &&
            (global->storage == STORAGE_STRUCT ||
             (global->storage == STORAGE_CONST && token_among(global->type, "int uint"))))
            copy_tokens(partner, global->first, global->end);
}

static size_t closing_bracket(const Declarations *declared, size_t at) {
    while (at < declared->tokens.count && !token_is(declarations_token(declared, at), "]"))
        at++;
    return at;
}

// An input with an item for each vertex is one variable to the vertex stage.
static void declare(Partner *partner, const Global *varying, bool per_vertex) {
    const Declarations *declared = &partner->code->declared;
    Text *out = &partner->declarations;
    if (varying->location >= 0)
        text_printf(out, "layout(location = %d) ", varying->location);
    if (scalar_is_integer(glsl_type_named(varying->type.start, varying->type.length).scalar) ||
        global_is_qualified(declared, varying, "flat"))
        text_append(out, "flat ");
    text_append(out, partner->feeds ? "out " : "in ");
    size_t type_end = varying->has_members ? varying->name_at - 1 : varying->type_at;
    if (!per_vertex && token_is(declarations_token(declared, type_end + 1), "["))
        type_end = closing_bracket(declared, type_end);
    copy_tokens(partner, varying->type_at, type_end);
    text_printf(out, "%.*s", TOKEN_TEXT(varying->name));
    size_t rest = varying->name_at + 1;
    if (per_vertex && token_is(declarations_token(declared, rest), "["))
        rest = closing_bracket(declared, rest) + 1;
    copy_tokens(partner, rest, varying->last);
    text_append(out, ";\n");
}

static void append_constant(Text *out, const char *name, GlslType type) {
    StandIn value = stand_in_value(name, type, &(Moment){.fps = 1}, (int[]){256, 256});
    for (int i = 0; i < glsl_type_count(type); i++)
        text_printf(out, "%s%.6f", i ? ", " : "", value.numbers[i]);
    stand_in_report(name, type, &value);
}

static void feed(Text *body, const char *name, Token type_name, GlslType type) {
    AttributeKind kind = attribute_kind(name, type);
    Words words = words_of(name);
    if (kind == ATTRIBUTE_POSITION && type.rows == 2 && !own_words_have(&words, "pos position"))
        kind = ATTRIBUTE_UV;
    text_printf(body, "%s = %.*s(", name, TOKEN_TEXT(type_name));
    if (kind == ATTRIBUTE_CONSTANT)
        append_constant(body, name, type);
    else
        text_printf(body, "vitrine_%s", attribute_names[kind]);
    text_append(body, ");\n");
}

static void show(Text *body, const char *name, GlslType type) {
    static const char *const padding[] = {"", ", 0, 0, 0", ", 0, 0", ", 0", ""};
    for (int column = 0; column < type.columns; column++) {
        text_printf(body, "vitrine_show(vec4(%s", name);
        if (type.columns > 1)
            text_printf(body, "[%d]", column);
        text_printf(body, "%s));\n", padding[type.rows]);
    }
}

static void connect(Partner *partner, const Global *global, const char *owner, int dimensions,
                    int depth) {
    Text name = {0};
    text_printf(&name, "%s%s%.*s", owner, *owner ? "." : "", TOKEN_TEXT(global->name));
    for (int i = 0; i < dimensions; i++, depth++) {
        text_printf(&partner->body, "for (int i%d = 0; i%d < %s.length(); i%d++) ", depth, depth,
                    name.items, depth);
        text_printf(&name, "[i%d]", depth);
    }
    text_append(&partner->body, "{\n");
    GlslType type = glsl_type_named(global->type.start, global->type.length);
    const Globals *members = depth < 8 ? interface_members(&partner->code->globals, global) : NULL;
    for (size_t i = 0; members && i < members->count; i++)
        connect(partner, &members->items[i], text_string(&name), members->items[i].dimensions,
                depth + 1);
    if (type.kind == TYPE_NUMBERS && partner->feeds)
        feed(&partner->body, text_string(&name), global->type, type);
    else if (type.kind == TYPE_NUMBERS)
        show(&partner->body, text_string(&name), type);
    text_append(&partner->body, "}\n");
    text_free(&name);
}

static char *generate(Partner partner, const char *file, bool per_vertex, const char *last) {
    text_printf(&partner.declarations, "#include <user_programs/%s>\n", file);
    copy_definitions(&partner);
    ARRAY_EACH (const Global, global, partner.code->globals) {
        if (global->storage != (partner.feeds ? STORAGE_IN : STORAGE_OUT) ||
            global_is_built_in(global))
            continue;
        declare(&partner, global, per_vertex);
        connect(&partner, global, "", global->dimensions - per_vertex, 0);
    }
    text_printf(&partner.declarations, "void main() {\n%s%s\n}\n", text_string(&partner.body),
                last);
    text_free(&partner.body);
    return text_take(&partner.declarations);
}

char *partner_vertex(const StageCode *next, Stage next_stage, bool in_view) {
    return generate((Partner){next, .feeds = true}, "partner_vertex.glsl",
                    next_stage != STAGE_FRAGMENT,
                    in_view ? "vitrine_place(vitrine_mvp);" : "vitrine_place(mat4(1.0));");
}

char *partner_fragment(const StageCode *previous) {
    return generate((Partner){.code = previous}, "partner_fragment.glsl", false,
                    "vitrine_finish();");
}
