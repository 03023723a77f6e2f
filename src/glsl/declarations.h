// What preprocessed GLSL declares at file scope. It reads tokens and does not parse: of what a
// macro declares only the names are found, and broken code is left for the compiler to report.
#pragma once

#include "base/memory.h"
#include "glsl/token.h"

typedef struct {
    Token token;
    bool in_directive;
    bool is_field; // it follows a dot, or is declared in a struct
} ScannedToken;

typedef enum {
    DECLARES_PLAIN, // a variable, a constant or a struct
    DECLARES_FUNCTION,
    DECLARES_UNIFORM,
    DECLARES_INPUT,
    DECLARES_OUTPUT,
} DeclarationKind;

typedef struct {
    DeclarationKind kind;
    Token name;
    size_t first, type, at; // among the tokens: its statement's start, its type and its name
    int length;             // 1 unless it is an array; 0 where the length is not a plain number
    bool initialized;
} Declaration;

// It points into the GLSL.
typedef struct {
    ARRAY(ScannedToken) tokens; // without line ends
    ARRAY(Declaration) names;
    ARRAY(size_t) macros;   // where each #define has its name
    ARRAY(Token) by_macros; // the names that the macros used at file scope declare
} Declarations;

Declarations declarations_read(const char *glsl);
void declarations_free(Declarations *declared);

// A TOKEN_END beyond either end.
Token declarations_token(const Declarations *declared, size_t index);
const Declaration *declarations_find(const Declarations *declared, Token name);
bool declarations_by_macro(const Declarations *declared, Token name);
bool declarations_include(const Declarations *declared, const char *name);
// Whether any of the words, which single spaces separate, occurs.
bool declarations_mention(const Declarations *declared, const char *words);
