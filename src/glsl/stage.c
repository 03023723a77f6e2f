#include "glsl/stage.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/path.h"
#include "glsl/token.h"

const char *const stage_keys[STAGE_COUNT] = {"vertex",   "tess_control", "tess_evaluation",
                                             "geometry", "fragment",     "compute"};

static const struct {
    const char *names; // in extensions, stems, macros and markers
    const char *signs; // words that only its code has
} stages[STAGE_COUNT] = {
    {"vert vs vsh glslv vertex vshader vertexshader", "gl_Position"},
    {"tesc tcs tesscontrol tessctrl", "gl_out gl_TessLevelOuter"},
    {"tese tes tesseval tessevaluation", "gl_TessCoord"},
    {"geom gs gsh glslg geometry gshader geometryshader", "EmitVertex EmitStreamVertex"},
    {"frag fs fsh glslf fragment fshader fragmentshader pixel",
     "mainImage gl_FragColor gl_FragData gl_FragCoord"},
    {"comp cs csh compute", "local_size_x local_size_x_id"},
};

static const struct {
    const char *feature, *words; // extensions of files, and of GLSL
} obstacles[] = {
    {"ray tracing", "rgen rchit rahit rmiss rint rcall GL_EXT_ray_tracing GL_NV_ray_tracing "
                    "GL_EXT_ray_query"},
    {"mesh shading", "mesh task GL_EXT_mesh_shader GL_NV_mesh_shader"},
    {"buffer references", "GL_EXT_buffer_reference GL_EXT_buffer_reference2"},
    {"descriptor heaps", "GL_EXT_descriptor_heap"},
    {"barycentric inputs", "GL_EXT_fragment_shader_barycentric"},
    {"shading rates", "GL_EXT_fragment_shading_rate"},
    {"sparse textures", "GL_ARB_sparse_texture2"},
};

// STAGE_COUNT if the name is none's. Letter case and underscores do not matter, nor do the words
// that macros add: COMPILING_VS, VERTEX_SHADER.
static Stage stage_named(const char *name, size_t length) {
    char plain[40] = "";
    for (size_t i = 0, end; i < length; i = end + 1) {
        end = i;
        while (end < length && name[end] != '_')
            end++;
        Token part = {.start = name + i, .length = (int)(end - i)};
        if (!token_among(part, "SHADER STAGE PROGRAM TYPE COMPILING"))
            for (size_t at = strlen(plain); i < end && at + 1 < sizeof plain; i++)
                plain[at++] = (char)tolower((unsigned char)name[i]);
    }
    Stage stage = 0;
    Token word = {.start = plain, .length = (int)strlen(plain)};
    while (stage < STAGE_COUNT && !token_among(word, stages[stage].names))
        stage++;
    return stage;
}

static Token extension_of(const char *path) {
    const char *dot = strrchr(path_name(path), '.'), *start = dot ? dot + 1 : "";
    return (Token){TOKEN_WORD, start, (int)strlen(start)};
}

static Stage stage_of_extension(const char *path) {
    Token extension = extension_of(path);
    return stage_named(extension.start, (size_t)extension.length);
}

// The last part of a stem, after a dot, a dash or an underscore, or from its last capital.
static const char *last_part(const char *stem) {
    const char *part = stem + strlen(stem);
    while (part > stem && !strchr("._-", part[-1]) &&
           !(isupper((unsigned char)*part) && islower((unsigned char)part[-1])))
        part--;
    return part;
}

static const char *obstacle_named(Token word) {
    for (size_t i = 0; i < COUNT_OF(obstacles); i++)
        if (token_among(word, obstacles[i].words))
            return obstacles[i].feature;
    return NULL;
}

bool stage_name_fits(const char *path) {
    return path_has_extension(path, ".glsl") || path_has_extension(path, ".shader") ||
           stage_of_extension(path) != STAGE_COUNT || obstacle_named(extension_of(path));
}

char *stage_stem(const char *path) {
    char *stem = path_stem(path), *part = (char *)last_part(stem);
    Stage named = stage_named(part, strlen(part));
    if (named != STAGE_COUNT &&
        (path_has_extension(path, ".glsl") || named == stage_of_extension(path)))
        part[part > stem && strchr("._-", part[-1]) ? -1 : 0] = '\0';
    return stem;
}

static int occurrences(const char *text, const char *words) {
    int count = 0;
    for (Token token = token_first(text); token.kind != TOKEN_END; token = token_after(token))
        count += token.kind == TOKEN_WORD && token_among(token, words);
    return count;
}

// The stage that a line such as `#shader vertex` or `#pragma stage vertex` starts.
static Stage marked_stage(const char *line) {
    Token word = token_first(line);
    if (!token_is(word, "#"))
        return STAGE_COUNT;
    word = token_after(word);
    word = token_is(word, "pragma") ? token_after(word) : word;
    if (!token_among(word, "shader type stage"))
        return STAGE_COUNT;
    word = token_after(word);
    return stage_named(word.start, (size_t)word.length);
}

// The stages whose macros the text's conditions ask for. `directives` may be NULL.
static unsigned tested_stages(const char *text, Stage chosen, Text *directives) {
    unsigned tested = 0;
    bool in_condition = false;
    Token previous = {0};
    for (Token token = token_first(text); token.kind != TOKEN_END; token = token_after(token)) {
        in_condition = token_is(previous, "#") ? token_among(token, "if ifdef ifndef elif")
                                               : in_condition && token.kind != TOKEN_NEWLINE;
        previous = token;
        Stage stage = in_condition ? stage_named(token.start, (size_t)token.length) : STAGE_COUNT;
        if (stage == STAGE_COUNT)
            continue;
        tested |= 1U << stage;
        if (directives)
            text_printf(directives, "#undef %.*s\n", TOKEN_TEXT(token));
        if (directives && stage == chosen)
            text_printf(directives, "#define %.*s 1\n", TOKEN_TEXT(token));
    }
    return tested;
}

static const char *next_line(const char *line) {
    const char *end = strchrnul(line, '\n');
    return end + (*end == '\n');
}

static unsigned sections_in(const char *text) {
    unsigned found = 0;
    for (const char *line = text; *line; line = next_line(line))
        found |= 1U << marked_stage(line) & ~(1U << STAGE_COUNT);
    if (found)
        return found;
    found = tested_stages(text, STAGE_COUNT, NULL);
    if (!found || occurrences(text, "main") < 2 || !occurrences(text, "gl_Position"))
        return 0;
    // One of the two may be an #else.
    return (found | 1U << STAGE_VERTEX | 1U << STAGE_FRAGMENT) & ~(1U << STAGE_COMPUTE);
}

static Stage stage_by_signs(const char *text) {
    static const Stage telling[] = {STAGE_COMPUTE,      STAGE_GEOMETRY, STAGE_TESS_EVALUATION,
                                    STAGE_TESS_CONTROL, STAGE_FRAGMENT, STAGE_VERTEX};
    for (size_t i = 0; i < COUNT_OF(telling); i++)
        if (occurrences(text, stages[telling[i]].signs))
            return telling[i];
    return STAGE_FRAGMENT;
}

unsigned stages_in(const char *path, const char *text) {
    if (!stage_name_fits(path) || obstacle_named(extension_of(path)))
        return 0;
    unsigned sections = sections_in(text);
    if (sections || path_has_extension(path, ".shader")) // Unity and Godot use that one too
        return sections;
    Stage stage = stage_of_extension(path);
    // These are also the extensions of C#, the C shell, Unity's HLSL and Google Apps Script.
    if (token_among(extension_of(path), "cs csh compute gs") &&
        !occurrences(text, stages[stage].signs))
        return 0;
    if (stage == STAGE_COUNT) {
        char *stem = path_stem(path);
        const char *dot = strrchr(stem, '.');
        stage = dot ? stage_named(dot + 1, strlen(dot + 1)) : STAGE_COUNT;
        free(stem);
    }
    return 1U << (stage == STAGE_COUNT ? stage_by_signs(text) : stage);
}

const char *stage_obstacle(const char *path, const char *text) {
    const char *feature = strstr(text, "#version") ? obstacle_named(extension_of(path)) : NULL;
    for (Token token = token_first(text); !feature && token.kind != TOKEN_END;
         token = token_after(token))
        if (token_is(token, "extension"))
            feature = obstacle_named(token_after(token));
    return feature;
}

void stage_select(const char *text, Stage stage, Text *selected, Text *directives) {
    if (sections_in(text))
        tested_stages(text, stage, directives);
    Stage current = stage;
    for (const char *line = text; *line; line = next_line(line)) {
        Stage marked = marked_stage(line);
        current = marked == STAGE_COUNT ? current : marked;
        if (current == stage && marked == STAGE_COUNT)
            text_append_bytes(selected, line, strcspn(line, "\n"));
        text_append(selected, "\n");
    }
}
