#include "glsl/declarations.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static const char qualifiers[] = "const uniform in out varying attribute flat smooth noperspective "
                                 "centroid invariant highp mediump lowp precision";

// Where the reading stands in the code between the directives.
typedef struct {
    Declarations *declared;
    int braces, brackets;
    int struct_braces; // the depth inside the struct that is being declared, or 0
    bool after_struct; // the next brace opens a struct
    bool in_function, in_initializer;
    DeclarationKind storage;
    size_t first, type, previous;
} Scan;

Token declarations_token(const Declarations *declared, size_t index) {
    return index < declared->tokens.count ? declared->tokens.items[index].token
                                          : (Token){TOKEN_END, "", 0};
}

static size_t next_in_code(const Declarations *declared, size_t index) {
    do
        index++;
    while (index < declared->tokens.count && declared->tokens.items[index].in_directive);
    return index;
}

static void read_tokens(Declarations *declared, const char *glsl) {
    bool in_directive = false;
    Token previous = {TOKEN_NEWLINE, "", 0}, before = previous;
    for (Token token = token_first(glsl); token.kind != TOKEN_END; token = token_after(token)) {
        if (previous.kind == TOKEN_NEWLINE)
            in_directive = token_is(token, "#");
        if (token.kind == TOKEN_WORD && token_is(before, "#") && token_is(previous, "define"))
            ARRAY_PUSH(declared->macros, declared->tokens.count);
        if (token.kind != TOKEN_NEWLINE)
            ARRAY_PUSH(declared->tokens,
                       (ScannedToken){token, in_directive, token_is(previous, ".")});
        before = previous;
        previous = token;
    }
}

static int array_length(const Declarations *declared, size_t bracket) {
    if (!token_is(declarations_token(declared, bracket), "["))
        return 1;
    Token number = declarations_token(declared, bracket + 1);
    bool plain = number.kind == TOKEN_NUMBER && number.length < 6 &&
                 token_is(declarations_token(declared, bracket + 2), "]");
    return plain ? (int)strtol(number.start, NULL, 0) : 0;
}

static void declare(Scan *scan, size_t index, size_t next) {
    Declarations *declared = scan->declared;
    Token after = declarations_token(declared, next);
    scan->in_function = token_is(after, "(");
    if (token_is(declarations_token(declared, scan->previous), "]"))
        next = scan->type + 1; // float[3] weights
    Declaration declaration = {scan->in_function ? DECLARES_FUNCTION : scan->storage,
                               declarations_token(declared, index),
                               .first = scan->first,
                               .type = scan->type,
                               .at = index,
                               .length = array_length(declared, next)};
    ARRAY_PUSH(declared->names, declaration);
}

// A declared name follows a type or a comma, and comes before one of these marks.
static void read_word(Scan *scan, size_t index) {
    Declarations *declared = scan->declared;
    size_t next = next_in_code(declared, index);
    Token word = declarations_token(declared, index),
          previous = declarations_token(declared, scan->previous);
    bool is_name = index != scan->first &&
                   token_among(declarations_token(declared, next), "( ; , = [ {") &&
                   (previous.kind == TOKEN_WORD ? !token_among(previous, qualifiers)
                                                : token_among(previous, "] } ,"));
    scan->after_struct |= token_is(word, "struct");
    if (scan->brackets || scan->in_initializer)
        return;
    if (scan->braces)
        declared->tokens.items[index].is_field |= is_name && scan->braces == scan->struct_braces;
    else if (is_name)
        declare(scan, index, next);
    else if (token_is(word, "uniform"))
        scan->storage = DECLARES_UNIFORM;
    else if (token_among(word, "in varying out"))
        scan->storage = token_is(word, "out") ? DECLARES_OUTPUT : DECLARES_INPUT;
    else
        scan->type = index;
}

static void start_statement(Scan *scan, size_t index) {
    *scan = (Scan){scan->declared, .first = index, .type = index, .previous = index};
}

static void read_symbol(Scan *scan, size_t index) {
    Declarations *declared = scan->declared;
    Token symbol = declarations_token(declared, index);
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
            start_statement(scan, next_in_code(declared, index));
    } else if (outermost && token_is(symbol, ";")) {
        start_statement(scan, next_in_code(declared, index));
    } else if (outermost && token_among(symbol, "= ,")) {
        scan->in_initializer = token_is(symbol, "=");
        if (scan->in_initializer && declared->names.count)
            declared->names.items[declared->names.count - 1].initialized = true;
    }
}

// The argument number `position` of the macro that is used at `use`, if it is one word.
static Token macro_argument(const Declarations *declared, size_t use, int position) {
    int depth = 0;
    for (size_t i = use + 1; i < declared->tokens.count; i++) {
        Token token = declarations_token(declared, i);
        depth += token_is(token, "(") - token_is(token, ")");
        if (depth < 1)
            break;
        if (depth == 1 && token_among(token, "( ,") && position-- == 0 &&
            token_among(declarations_token(declared, i + 2), ", )"))
            return declarations_token(declared, i + 1);
    }
    return (Token){TOKEN_END, "", 0};
}

// A name in the text of a macro, as it stands where the macro is used.
static Token substituted(const Declarations *declared, Token macro, size_t use, Token name) {
    if (*token_end(macro) != '(')
        return name;
    Token mark = token_after(macro);
    for (int position = 0; token_among(mark, "( ,"); position++) {
        Token parameter = token_after(mark);
        if (token_equal(parameter, name))
            return macro_argument(declared, use, position);
        mark = token_after(parameter);
    }
    return name;
}

static Declarations scan_code(const char *glsl, bool follows_macros);

// Two kinds of name must stay as they are, and are left out: those of a macro that pastes tokens,
// and uniforms that wait for a value.
static void read_macro_use(Declarations *declared, Token macro, size_t use) {
    Token start = macro;
    while (*token_end(macro) == '(' && !token_is(start, ")") && !token_ends_line(start))
        start = token_after(start);
    Token end = start;
    while (!token_ends_line(end))
        end = token_after(end);
    if (end.start == start.start)
        return;
    // The use supplies the semicolon if the text does not.
    char *text = string_format("%.*s\n;", (int)(end.start - token_end(start)), token_end(start));
    Declarations inner = scan_code(strstr(text, "##") ? "" : text, false);
    ARRAY_EACH (const Declaration, each, inner.names) {
        Token name = each->name;
        name.start = token_end(start) + (name.start - text);
        if (each->kind != DECLARES_UNIFORM || each->initialized)
            ARRAY_PUSH(declared->by_macros, substituted(declared, macro, use, name));
    }
    declarations_free(&inner);
    free(text);
}

static void follow_macro(const Scan *scan, size_t index) {
    Declarations *declared = scan->declared;
    if (scan->braces || scan->brackets || scan->in_initializer)
        return;
    ARRAY_EACH (const size_t, at, declared->macros)
        if (token_equal(declarations_token(declared, *at), declarations_token(declared, index)))
            read_macro_use(declared, declarations_token(declared, *at), index);
}

static Declarations scan_code(const char *glsl, bool follows_macros) {
    Declarations declared = {0};
    read_tokens(&declared, glsl);
    Scan scan = {.declared = &declared};
    start_statement(&scan, next_in_code(&declared, (size_t)-1));
    for (size_t i = scan.first; i < declared.tokens.count; i = next_in_code(&declared, i)) {
        if (follows_macros)
            follow_macro(&scan, i);
        if (declarations_token(&declared, i).kind == TOKEN_WORD)
            read_word(&scan, i);
        else
            read_symbol(&scan, i);
        scan.previous = i;
    }
    return declared;
}

Declarations declarations_read(const char *glsl) {
    return scan_code(glsl, true);
}

void declarations_free(Declarations *declared) {
    free(declared->tokens.items);
    free(declared->names.items);
    free(declared->macros.items);
    free(declared->by_macros.items);
    *declared = (Declarations){0};
}

const Declaration *declarations_find(const Declarations *declared, Token name) {
    ARRAY_EACH (const Declaration, declaration, declared->names)
        if (token_equal(declaration->name, name))
            return declaration;
    return NULL;
}

bool declarations_by_macro(const Declarations *declared, Token name) {
    ARRAY_EACH (const Token, each, declared->by_macros)
        if (token_equal(*each, name))
            return true;
    return false;
}

bool declarations_include(const Declarations *declared, const char *name) {
    return declarations_find(declared, token_first(name)) != NULL;
}

bool declarations_mention(const Declarations *declared, const char *words) {
    ARRAY_EACH (const ScannedToken, each, declared->tokens)
        if (each->token.kind == TOKEN_WORD && token_among(each->token, words))
            return true;
    return false;
}
