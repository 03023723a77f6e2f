// The cure for a name that is not known: "did you mean", or else what there is to choose from.
#pragma once

#include "base/suggest.h"
#include "base/text.h"

// Start as {.suggestion.word = misspelt}, offer every name that would have been right, then take
// the cure.
typedef struct {
    Suggestion suggestion;
    size_t count;
    Text listed;
} Hint;

// `name` must last until hint_take().
void hint_offer(Hint *hint, const char *name);
// `did you mean "x"?`, `use one of: a, b`, or `otherwise` when nothing was offered. The caller
// frees it.
char *hint_take(Hint *hint, const char *otherwise);
