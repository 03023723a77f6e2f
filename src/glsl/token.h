// Splits GLSL into tokens. Spaces, comments and escaped line ends lie between them.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TOKEN_END,
    TOKEN_NEWLINE,
    TOKEN_WORD,
    TOKEN_NUMBER,
    TOKEN_SYMBOL,
    TOKEN_OPEN_COMMENT, // a /* that nothing closes, with the rest of the text
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *start;
    int length;
} Token;

// For "%.*s".
#define TOKEN_TEXT(token) (token).length, (token).start

// The first token of `text`.
Token token_first(const char *text);
Token token_after(Token token);
const char *token_end(Token token);
bool token_ends_line(Token token);

bool token_is(Token token, const char *text);
bool token_equal(Token a, Token b);
// `words` are separated by single spaces.
bool token_among(Token token, const char *words);
