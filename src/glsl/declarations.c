#include "glsl/declarations.h"

#include <stdlib.h>
#include <string.h>

static const char qualifiers[] = "const uniform in out varying attribute flat smooth noperspective "
                                 "centroid invariant highp mediump lowp precision";

// Where the reading stands in the code between the directives.
typedef struct {
    Outline *outline;
    int braces, brackets;
    int struct_braces; // the depth inside the struct that is being declared, or 0
    bool after_struct; // the next brace opens a struct
    bool in_function, in_initializer;
    DeclarationKind storage;
    size_t first, type, previous;
} Scan;

Token outline_token(const Outline *outline, size_t index) {
    return index < outline->tokens.count ? outline->tokens.items[index].token
                                         : (Token){TOKEN_END, "", 0};
}

static size_t next_in_code(const Outline *outline, size_t index) {
    do
        index++;
    while (index < outline->tokens.count && outline->tokens.items[index].in_directive);
    return index;
}

static void read_tokens(Outline *outline, const char *glsl) {
    bool in_directive = false;
    Token previous = {TOKEN_NEWLINE, "", 0}, before = previous;
    for (Token token = token_first(glsl); token.kind != TOKEN_END; token = token_after(token)) {
        if (previous.kind == TOKEN_NEWLINE)
            in_directive = token_is(token, "#");
        if (token.kind == TOKEN_WORD && token_is(before, "#") && token_is(previous, "define"))
            ARRAY_PUSH(outline->macros, outline->tokens.count);
        if (token.kind != TOKEN_NEWLINE)
            ARRAY_PUSH(outline->tokens,
                       (OutlineToken){token, in_directive, token_is(previous, ".")});
        before = previous;
        previous = token;
    }
}

static int array_length(const Outline *outline, size_t bracket) {
    if (!token_is(outline_token(outline, bracket), "["))
        return 1;
    Token number = outline_token(outline, bracket + 1);
    bool plain = number.kind == TOKEN_NUMBER && number.length < 6 &&
                 token_is(outline_token(outline, bracket + 2), "]");
    return plain ? (int)strtol(number.start, NULL, 0) : 0;
}

static void declare(Scan *scan, size_t index, size_t next) {
    Outline *outline = scan->outline;
    Token after = outline_token(outline, next);
    scan->in_function = token_is(after, "(");
    if (token_is(outline_token(outline, scan->previous), "]"))
        next = scan->type + 1; // float[3] weights
    Declaration declaration = {scan->in_function ? DECLARES_FUNCTION : scan->storage,
                               outline_token(outline, index),
                               .first = scan->first,
                               .type = scan->type,
                               .at = index,
                               .length = array_length(outline, next)};
    ARRAY_PUSH(outline->declarations, declaration);
}

// A declared name follows a type or a comma, and comes before one of these marks.
static void read_word(Scan *scan, size_t index) {
    Outline *outline = scan->outline;
    size_t next = next_in_code(outline, index);
    Token word = outline_token(outline, index), previous = outline_token(outline, scan->previous);
    bool declared = index != scan->first &&
                    token_among(outline_token(outline, next), "( ; , = [ {") &&
                    (previous.kind == TOKEN_WORD ? !token_among(previous, qualifiers)
                                                 : token_among(previous, "] } ,"));
    scan->after_struct |= token_is(word, "struct");
    if (scan->brackets || scan->in_initializer)
        return;
    if (scan->braces)
        outline->tokens.items[index].is_field |= declared && scan->braces == scan->struct_braces;
    else if (declared)
        declare(scan, index, next);
    else if (token_is(word, "uniform"))
        scan->storage = DECLARES_UNIFORM;
    else if (token_among(word, "in varying out"))
        scan->storage = token_is(word, "out") ? DECLARES_OUTPUT : DECLARES_INPUT;
    else
        scan->type = index;
}

static void start_statement(Scan *scan, size_t index) {
    *scan = (Scan){scan->outline, .first = index, .type = index, .previous = index};
}

static void read_symbol(Scan *scan, size_t index) {
    Outline *outline = scan->outline;
    Token symbol = outline_token(outline, index);
    bool outermost = !scan->braces && !scan->brackets;
    if (token_among(symbol, "( [")) {
        scan->brackets++;
    } else if (token_among(symbol, ") ]")) {
        scan->brackets -= scan->brackets > 0;
    } else if (token_is(symbol, "{")) {
        scan->braces++;
        if (scan->after_struct)
            scan->struct_braces = scan->braces;
        scan->after_struct = false;
    } else if (token_is(symbol, "}")) {
        if (scan->braces == scan->struct_braces)
            scan->struct_braces = 0;
        scan->braces -= scan->braces > 0;
        if (!scan->braces && scan->in_function)
            start_statement(scan, next_in_code(outline, index));
    } else if (outermost && token_is(symbol, ";")) {
        start_statement(scan, next_in_code(outline, index));
    } else if (outermost && token_among(symbol, "= ,")) {
        scan->in_initializer = token_is(symbol, "=");
        if (scan->in_initializer && outline->declarations.count)
            outline->declarations.items[outline->declarations.count - 1].initialized = true;
    }
}

Outline outline_read(const char *glsl) {
    Outline outline = {0};
    read_tokens(&outline, glsl);
    Scan scan = {.outline = &outline};
    start_statement(&scan, next_in_code(&outline, (size_t)-1));
    for (size_t i = scan.first; i < outline.tokens.count; i = next_in_code(&outline, i)) {
        if (outline_token(&outline, i).kind == TOKEN_WORD)
            read_word(&scan, i);
        else
            read_symbol(&scan, i);
        scan.previous = i;
    }
    return outline;
}

void outline_free(Outline *outline) {
    free(outline->tokens.items);
    free(outline->declarations.items);
    free(outline->macros.items);
    *outline = (Outline){0};
}

const Declaration *outline_find(const Outline *outline, Token name) {
    ARRAY_EACH (const Declaration, declaration, outline->declarations)
        if (token_equal(declaration->name, name))
            return declaration;
    return NULL;
}

bool outline_declares(const Outline *outline, const char *name) {
    return outline_find(outline, token_first(name)) != NULL;
}

bool outline_mentions(const Outline *outline, const char *words) {
    ARRAY_EACH (const OutlineToken, each, outline->tokens)
        if (each->token.kind == TOKEN_WORD && token_among(each->token, words))
            return true;
    return false;
}
