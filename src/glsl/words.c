#include "glsl/words.h"

#include <ctype.h>
#include <string.h>

#include "base/hash.h"

static bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

// A word ends before a capital, but a run of capitals only before its last: MVPMatrix.
static bool ends_word(const char *c) {
    if (!is_upper(c[1]))
        return !is_lower(c[1]);
    return is_lower(c[0]) || is_lower(c[2]);
}

Words words_of(const char *name) {
    Words words = {0};
    int length = 0;
    for (const char *c = name; *c && length < WORDS_SIZE - 2; c++) {
        if (*c == '.')
            words.own = length;
        if (!is_lower(*c) && !is_upper(*c))
            continue;
        words.all[length++] = (char)tolower(*c);
        if (ends_word(c))
            words.all[length++] = ' ';
    }
    return words;
}

static bool matches(const char *word, size_t length, const char *key, size_t key_length) {
    bool whole = *key == '=' || key_length < 3;
    key_length -= *key == '=';
    key += *key == '=';
    if (whole ? key_length != length : key_length > length)
        return false;
    return !memcmp(word, key, key_length) || !memcmp(word + length - key_length, key, key_length);
}

static const char *next_word(const char *word) {
    const char *end = strchrnul(word, ' ');
    return end + (*end == ' ');
}

static bool any_match(const char *words, const char *keys) {
    for (const char *word = words; *word; word = next_word(word))
        for (const char *key = keys; *key; key = next_word(key))
            if (matches(word, strcspn(word, " "), key, strcspn(key, " ")))
                return true;
    return false;
}

bool words_have(const Words *words, const char *keys) {
    return any_match(words->all, keys);
}

bool own_words_have(const Words *words, const char *keys) {
    return any_match(words->all + words->own, keys);
}

float name_random(const char *name, int index) {
    return hash_unit(HASH_VALUE(hash_string(0, name), index));
}
