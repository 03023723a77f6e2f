// "Did you mean": the known word that is nearest to a mistyped one.
#pragma once

#include <stddef.h>

// Start from {.word = mistyped}, and offer each known word.
typedef struct {
    const char *word;
    const char *best; // NULL while none is near enough
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);
