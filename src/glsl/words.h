// A name as the words that it is made of, whatever its case style: u_lightPos, LIGHT_POS and
// lights[0].pos all speak of a light and a position.
#pragma once

#include <stdbool.h>

enum { WORDS_SIZE = 192 };

// Lower-case words, each followed by a space.
typedef struct {
    char all[WORDS_SIZE];
    int own; // where those of the last member start, after those of its struct or block
} Words;

Words words_of(const char *name);

// `keys` are separated by spaces, and one must match. A key of three letters or more also matches
// the start or the end of a word, as "light" and "pos" do in lightpos, unless it starts with "=".
bool words_have(const Words *words, const char *keys);
// The same for the last member alone.
bool own_words_have(const Words *words, const char *keys);

// A number in [0, 1) that depends only on the name and on `index`.
float name_random(const char *name, int index);
