#include "glsl/private_macros.h"

void private_macros_note(PrivateMacros *macros, Token name, SourceLocation where) {
    if (!where.users && !string_starts_with(where.file, "user_shaders/"))
        ARRAY_PUSH(*macros, name);
}

static bool is_private(const PrivateMacros *macros, Token word) {
    ARRAY_EACH (const Token, name, *macros)
        if (token_equal(*name, word))
            return true;
    return false;
}

char *private_macros_avoid(const PrivateMacros *macros, const char *line) {
    Text result = {0};
    Token token = token_first(line);
    for (; !token_ends_line(token); token = token_after(token)) {
        if (token.kind != TOKEN_WORD || !is_private(macros, token))
            continue;
        text_append_bytes(&result, line, (size_t)(token_end(token) - line));
        text_append(&result, USER_SUFFIX);
        line = token_end(token);
    }
    if (!result.count)
        return NULL;
    text_append_bytes(&result, line, (size_t)(token.start - line));
    return text_take(&result);
}
