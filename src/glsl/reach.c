#include "glsl/reach.h"

#include <stdlib.h>

typedef ARRAY(Token) Names;

static void add_name(Names *names, Token word) {
    ARRAY_EACH (const Token, known, *names)
        if (token_equal(*known, word))
            return;
    if (word.kind == TOKEN_WORD)
        ARRAY_PUSH(*names, word);
}

static void add_body(const Declarations *declared, const Declaration *function, Names *names) {
    int depth = 0;
    for (size_t i = function->at; i < declared->tokens.count; i++) {
        const ScannedToken *each = &declared->tokens.items[i];
        if (each->in_directive)
            continue;
        if (depth && !each->is_field)
            add_name(names, each->token);
        depth += token_is(each->token, "{") - token_is(each->token, "}");
        if (!depth && token_among(each->token, "} ;"))
            return;
    }
}

// Adds the words in each definition of `name`, and tells whether there is one.
static bool add_definitions(const Declarations *declared, Token name, Names *names) {
    bool defined = false;
    ARRAY_EACH (const Declaration, each, declared->names)
        if (each->kind == DECLARES_FUNCTION && token_equal(each->name, name)) {
            add_body(declared, each, names);
            defined = true;
        }
    ARRAY_EACH (const size_t, at, declared->macros) {
        Token word = declarations_token(declared, *at);
        if (!token_equal(word, name))
            continue;
        for (; !token_ends_line(word); word = token_after(word))
            add_name(names, word);
        defined = true;
    }
    return defined;
}

Token reach_find(const Declarations *declared, const char *function, const char *words) {
    Token found = {TOKEN_END, "", 0};
    Names names = {0};
    ARRAY_PUSH(names, token_first(function));
    for (size_t i = 0; i < names.count && found.kind == TOKEN_END; i++)
        if (!add_definitions(declared, names.items[i], &names) &&
            token_among(names.items[i], words))
            found = names.items[i];
    free(names.items);
    return found;
}
