#include "glsl/token.h"

#include <string.h>

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_word_part(char c) {
    return is_digit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static const char *skip_blanks(const char *c) {
    for (const char *close;;) {
        if (*c == ' ' || *c == '\t' || *c == '\f' || *c == '\v')
            c++;
        else if (c[0] == '\\' && c[1] == '\n')
            c += 2;
        else if (c[0] == '/' && c[1] == '*' && (close = strstr(c + 2, "*/")))
            c = close + 2;
        else if (c[0] == '/' && c[1] == '/')
            while (*c && (*c != '\n' || c[-1] == '\\'))
                c++;
        else
            return c;
    }
}

static int symbol_length(const char *c) {
    bool doubled = c[1] == c[0] && strchr("&|<>=#", c[0]);
    return doubled || (c[1] == '=' && strchr("<>!", c[0])) ? 2 : 1;
}

Token token_first(const char *text) {
    const char *c = skip_blanks(text);
    if (!*c || *c == '\n')
        return (Token){*c ? TOKEN_NEWLINE : TOKEN_END, c, *c != '\0'};
    if (c[0] == '/' && c[1] == '*')
        return (Token){TOKEN_OPEN_COMMENT, c, (int)strlen(c)};
    bool number = is_digit(c[0]) || (c[0] == '.' && is_digit(c[1]));
    if (!number && !is_word_part(*c))
        return (Token){TOKEN_SYMBOL, c, symbol_length(c)};
    int length = 1;
    while (is_word_part(c[length]) || (number && c[length] == '.'))
        length++;
    return (Token){number ? TOKEN_NUMBER : TOKEN_WORD, c, length};
}

const char *token_end(Token token) {
    return token.start + token.length;
}

Token token_after(Token token) {
    return token_first(token_end(token));
}

bool token_ends_line(Token token) {
    return token.kind == TOKEN_NEWLINE || token.kind == TOKEN_END ||
           token.kind == TOKEN_OPEN_COMMENT;
}

bool token_equal(Token a, Token b) {
    return a.length == b.length && (!a.length || !memcmp(a.start, b.start, (size_t)a.length));
}

bool token_is(Token token, const char *text) {
    return token_equal(token, (Token){.start = text, .length = (int)strlen(text)});
}

bool token_among(Token token, const char *words) {
    for (const char *end; *words; words = end + (*end == ' ')) {
        end = strchrnul(words, ' ');
        if (token_equal(token, (Token){.start = words, .length = (int)(end - words)}))
            return true;
    }
    return false;
}
