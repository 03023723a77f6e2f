// cJSON reads plain JSON and says little about the rest. This pass comes before it.
#pragma once

#include <stdbool.h>

typedef struct {
    int line, column; // from 1, in characters
    const char *message;
} SyntaxFault;

// Overwrites comments and trailing commas with spaces, and checks that plain JSON remains.
bool syntax_clean(char *text, SyntaxFault *fault);
