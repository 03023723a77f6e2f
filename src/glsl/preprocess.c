#include "glsl/preprocess.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "glsl/condition.h"
#include "glsl/include_path.h"
#include "glsl/private_macros.h"
#include "glsl/source_map.h"

enum { MAX_NESTING = 64, MAX_SIZE = 16 << 20 };

typedef struct {
    const char *identity;
    bool open;    // it is being expanded
    bool settled; // it has been expanded where no #if can skip it
} Included;

// One #if ... #endif.
typedef struct {
    Truth outside, taken; // whether the #if is reached, and whether one of its branches has held
    SourceLocation location;
    const char *line;
} Branches;

typedef struct {
    const UserSource *source; // NULL for a stage
    const char *generated;
    UserGlsl *result;
    Error *error;
    Arena arena;
    Macros macros;
    PrivateMacros private_macros;
    ARRAY(Included) included;
    Truth active;
    int nesting;
    size_t size; // of all that has been expanded
} Expansion;

// A place in one file.
typedef struct {
    const char *path, *line;
    SourceLocation location;
    ARRAY(Branches) open;
} Cursor;

typedef enum { LINE_KEEP, LINE_DROP, LINE_FAULT } Verdict;

static bool expand(Expansion *x, const char *path, const char *text, bool users);

static Verdict fault(Expansion *x, const Cursor *at, const char *message) {
    source_map_fault(at->location, at->line, message, x->error);
    return LINE_FAULT;
}

static Truth both(Truth a, Truth b) {
    return a < b ? a : b;
}

// Where only the driver knows whether a line counts, the fault is the driver's to report.
static Verdict fault_if_active(Expansion *x, const Cursor *at, const char *message) {
    if (x->active == TRUTH_YES)
        return fault(x, at, message);
    source_map_mark(&x->result->glsl, at->location);
    text_printf(&x->result->glsl, "#error %s\n", message);
    return LINE_DROP;
}

static size_t included_index(Expansion *x, const char *path) {
    char *real = x->source ? arena_adopt(&x->arena, realpath(path, NULL)) : NULL;
    const char *identity = real ? real : path;
    for (size_t i = 0; i < x->included.count; i++)
        if (!strcmp(x->included.items[i].identity, identity))
            return i;
    ARRAY_PUSH(x->included, (Included){.identity = identity});
    return x->included.count - 1;
}

static const char *read_user_file(Expansion *x, const char *path) {
    Text text = {0};
    ARRAY_PUSH(x->result->files, mem_strdup(path));
    bool ok = file_read_text(path, MAX_SIZE, &text, x->error);
    const char *string = arena_adopt(&x->arena, text_take(&text));
    return ok ? string : NULL;
}

// A file counts once. Where its first #include may have been skipped, a guard decides.
static bool expand_once(Expansion *x, const char *path, const char *text) {
    size_t index = included_index(x, path);
    if (x->included.items[index].settled || x->included.items[index].open)
        return true;
    if (!text && !(text = read_user_file(x, path)))
        return false;
    const char *owner = x->source ? "USER" : "OWN";
    x->included.items[index].settled = x->active == TRUTH_YES;
    x->included.items[index].open = true;
    text_printf(&x->result->glsl, "#ifndef VITRINE_%s_%zu\n#define VITRINE_%s_%zu\n", owner, index,
                owner, index);
    bool ok = expand(x, path, text, x->source != NULL);
    text_append(&x->result->glsl, "\n#endif\n");
    x->included.items[index].open = false;
    return ok;
}

static Verdict include_ours(Expansion *x, const Cursor *at, const char *name) {
    const char *text = strcmp(name, "generated") ? include_embedded(name) : x->generated;
    if (!text)
        return fault_if_active(x, at, "there is no such file below shaders/");
    return expand_once(x, name, text) ? LINE_DROP : LINE_FAULT;
}

static Verdict include_users(Expansion *x, const Cursor *at, const char *name) {
    if (string_starts_with(name, LIBRARY_FOLDER) && include_embedded(name)) {
        text_printf(&x->result->library, "#include <%s>\n", name);
        return LINE_DROP;
    }
    const char *path = arena_adopt(
        &x->arena, include_find(x->source->folders, x->source->folder_count, at->path, name));
    size_t index = path ? included_index(x, path) : 0;
    if (path && !x->included.items[index].open)
        return expand_once(x, path, NULL) ? LINE_DROP : LINE_FAULT;
    Text message = {0};
    if (path)
        text_printf(&message,
                    "include cycle: \"%s\" leads to this line; move what both need to a third file",
                    name);
    else
        include_explain(name, &message);
    return fault_if_active(x, at, arena_adopt(&x->arena, text_take(&message)));
}

static Verdict include(Expansion *x, const Cursor *at, Token directive) {
    const char *open = token_after(directive).start;
    size_t length = *open == '<' || *open == '"' ? strcspn(open + 1, ">\"\n") : 0;
    if (!length || open[length + 1] != (*open == '<' ? '>' : '"'))
        return fault_if_active(x, at, "expected a file name in quotes or in angle brackets");
    if (x->nesting >= MAX_NESTING || x->size > MAX_SIZE)
        return fault(x, at, "includes nest over 64 deep or come to over 16 MiB; include less");
    char *name = arena_adopt(&x->arena, string_format("%.*s", (int)length, open + 1));
    for (char *backslash; (backslash = strchr(name, '\\'));)
        *backslash = '/';
    return x->source ? include_users(x, at, name) : include_ours(x, at, name);
}

static Verdict branch(Expansion *x, Cursor *at, Token directive) {
    if (token_among(directive, "if ifdef ifndef"))
        ARRAY_PUSH(at->open, (Branches){x->active, TRUTH_NO, at->location, at->line});
    if (!at->open.count)
        return fault(x, at, "no #if in this file goes with this line; add one, or remove the line");
    Branches *branches = &at->open.items[at->open.count - 1];
    bool reached = branches->outside != TRUTH_NO;
    if (token_is(directive, "endif")) {
        x->active = branches->outside;
        at->open.count--;
        return reached ? LINE_KEEP : LINE_DROP;
    }
    bool is_else = token_is(directive, "else");
    Truth holds = is_else ? TRUTH_YES : condition_value(&x->macros, directive);
    x->active = both(branches->outside, both(holds, TRUTH_YES - branches->taken));
    branches->taken = holds > branches->taken ? holds : branches->taken;
    if (!reached || is_else || holds == TRUTH_MAYBE)
        return reached ? LINE_KEEP : LINE_DROP;
    // The driver may see other macros than these, and must not decide otherwise.
    source_map_mark(&x->result->glsl, at->location);
    text_printf(&x->result->glsl, "#%s %d\n", token_is(directive, "elif") ? "elif" : "if",
                holds == TRUTH_YES);
    return LINE_DROP;
}

// Extensions of other tools and of GLSL ES that this file, or desktop GLSL, has built in.
static bool is_needless(const Expansion *x, Token extension) {
    return token_among(extension, "GL_GOOGLE_include_directive GL_ARB_shading_language_include") ||
           (!(x->source && x->source->keeps_extensions) &&
            token_among(extension,
                        "GL_OES_standard_derivatives GL_OES_texture_3D "
                        "GL_EXT_shader_texture_lod GL_EXT_frag_depth GL_EXT_draw_buffers"));
}

static void predefine(Expansion *x, const char *name, int value) {
    const char *definition = arena_adopt(&x->arena, string_format("%s %d", name, value));
    macros_set(&x->macros, token_first(definition), TRUTH_YES);
}

static void note_version(Expansion *x, Token number) {
    if (number.kind != TOKEN_NUMBER || number.length > 4 || x->result->version)
        return;
    int version = x->result->version = (int)strtol(number.start, NULL, 10);
    x->result->es = version == 100 || token_is(token_after(number), "es");
    if (!x->source || !x->source->as_declared)
        return;
    predefine(x, "__VERSION__", version);
    if (x->result->es) {
        predefine(x, "GL_ES", 1);
        predefine(x, "GL_FRAGMENT_PRECISION_HIGH", 1);
    }
}

static Verdict obey(Expansion *x, Cursor *at, Token directive) {
    if (token_among(directive, "if ifdef ifndef elif else endif"))
        return branch(x, at, directive);
    if (x->active != TRUTH_NO && token_is(directive, "version"))
        note_version(x, token_after(directive));
    if (x->active == TRUTH_NO || token_among(directive, "version line"))
        return LINE_DROP;
    Token argument = token_ends_line(directive) ? directive : token_after(directive);
    if (token_is(directive, "include"))
        return include(x, at, directive);
    if (token_is(directive, "pragma") && token_is(argument, "include"))
        return include(x, at, argument);
    if (token_is(directive, "extension") && is_needless(x, argument))
        return LINE_DROP;
    if (token_among(directive, "define undef") && argument.kind == TOKEN_WORD) {
        Truth defined = token_is(directive, "define") ? TRUTH_YES : TRUTH_NO;
        macros_set(&x->macros, argument, x->active == TRUTH_YES ? defined : TRUTH_MAYBE);
        if (defined == TRUTH_YES)
            private_macros_note(&x->private_macros, argument, at->location);
    }
    return LINE_KEEP;
}

static void advance_to(Cursor *at, const char *place) {
    for (const char *end; (end = memchr(at->line, '\n', (size_t)(place - at->line)));
         at->line = end + 1)
        source_map_advance(&at->location, at->line);
}

// Comments and backslashes can make one line of several.
static Verdict expand_line(Expansion *x, Cursor *at, bool marked) {
    Token first = token_first(at->line), last = first;
    while (!token_ends_line(last))
        last = token_after(last);
    if (last.kind == TOKEN_OPEN_COMMENT) {
        advance_to(at, last.start);
        return fault(x, at, "this comment never ends; close it with */");
    }
    char *renamed = at->location.users ? private_macros_avoid(&x->private_macros, at->line) : NULL;
    if (renamed)
        first = token_first(arena_adopt(&x->arena, renamed));
    Verdict verdict = token_is(first, "#")    ? obey(x, at, token_after(first))
                      : x->active == TRUTH_NO ? LINE_DROP
                                              : LINE_KEEP;
    if (verdict == LINE_KEEP) {
        if (!marked)
            source_map_mark(&x->result->glsl, at->location);
        if (renamed)
            text_append(&x->result->glsl, renamed);
        else
            text_append_bytes(&x->result->glsl, at->line, (size_t)(last.start - at->line));
        text_append(&x->result->glsl, "\n");
    }
    advance_to(at, token_end(last));
    at->line = token_end(last);
    return verdict;
}

static bool expand(Expansion *x, const char *path, const char *text, bool users) {
    Cursor at = {path, text, .location = source_map_start(path, users)};
    x->size += strlen(text);
    x->nesting++;
    Verdict verdict = LINE_DROP;
    while (*at.line && verdict != LINE_FAULT)
        verdict = expand_line(x, &at, verdict == LINE_KEEP);
    if (verdict != LINE_FAULT && at.open.count) {
        const Branches *last = &at.open.items[at.open.count - 1];
        source_map_fault(last->location, last->line, "this #if never ends; add an #endif",
                         x->error);
        verdict = LINE_FAULT;
    }
    x->nesting--;
    free(at.open.items);
    return verdict != LINE_FAULT;
}

static void expansion_free(Expansion *x) {
    free(x->macros.items);
    free(x->private_macros.items);
    free(x->included.items);
    arena_free(&x->arena);
}

bool preprocess_stage(const char *path, const char *generated, Text *glsl, Error *error) {
    UserGlsl result = {.glsl = *glsl};
    Expansion x = {.generated = generated ? generated : "",
                   .result = &result,
                   .error = error,
                   .active = TRUTH_YES};
    Cursor at = {path, "", .location = source_map_start(path, false)};
    bool ok = include_ours(&x, &at, path) != LINE_FAULT;
    *glsl = result.glsl;
    expansion_free(&x);
    return ok;
}

bool preprocess_user(const UserSource *source, UserGlsl *result, Error *error) {
    Expansion x = {.source = source, .result = result, .error = error, .active = TRUTH_YES};
    bool ok = true;
    for (size_t i = 0; ok && i < source->text_count; i++)
        ok = expand_once(&x, source->texts[i].name, source->texts[i].text);
    expansion_free(&x);
    return ok;
}

void user_glsl_free(UserGlsl *glsl) {
    text_free(&glsl->glsl);
    text_free(&glsl->library);
    ARRAY_EACH (char *, file, glsl->files)
        free(*file);
    free(glsl->files.items);
    *glsl = (UserGlsl){0};
}
