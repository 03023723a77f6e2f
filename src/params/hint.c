#include "params/hint.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

#include "base/memory.h"

enum { LONGEST_COMPARED = 48, MOST_LISTED = 30 };

static bool alike(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

// Edits from one word to the other, where swapping two neighbours is one and letter case is none.
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns) {
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i && j)
                best = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                             cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

// SIZE_MAX when `word` is no slip for `name`, nor short or long for it.
static size_t slip_distance(const char *word, const char *name) {
    size_t typed = strlen(word), wanted = strlen(name);
    if (typed > LONGEST_COMPARED || wanted > LONGEST_COMPARED)
        return SIZE_MAX;
    size_t distance = edit_distance(word, typed, name, wanted), shorter = least(typed, wanted);
    bool part = shorter >= 3 && (strcasestr(word, name) || strcasestr(name, word));
    return part || distance <= (shorter + 1) / 3 ? distance : SIZE_MAX;
}

void hint_offer(Hint *hint, const char *name) {
    size_t distance = slip_distance(hint->word, name);
    if (distance < (hint->nearest ? hint->distance : SIZE_MAX)) {
        hint->nearest = name;
        hint->distance = distance;
    }
    if (hint->count <= MOST_LISTED)
        text_printf(&hint->listed, "%s%.64s", hint->count ? ", " : "",
                    hint->count < MOST_LISTED ? name : "...");
    hint->count++;
}

char *hint_take(Hint *hint, const char *otherwise) {
    char *cure = hint->nearest ? string_format("did you mean \"%s\"?", hint->nearest)
                 : hint->count ? string_format("use one of: %s", text_string(&hint->listed))
                               : mem_strdup(otherwise);
    text_free(&hint->listed);
    return cure;
}
