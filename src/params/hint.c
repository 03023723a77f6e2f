#include "params/hint.h"

#include "base/memory.h"

enum { MOST_LISTED = 30 };

void hint_offer(Hint *hint, const char *name) {
    suggestion_offer(&hint->suggestion, name);
    if (hint->count <= MOST_LISTED)
        text_printf(&hint->listed, "%s%.64s", hint->count ? ", " : "",
                    hint->count < MOST_LISTED ? name : "...");
    hint->count++;
}

char *hint_take(Hint *hint, const char *otherwise) {
    const char *nearest = hint->suggestion.best;
    char *cure = nearest       ? string_format("did you mean \"%s\"?", nearest)
                 : hint->count ? string_format("use one of: %s", text_string(&hint->listed))
                               : mem_strdup(otherwise);
    text_free(&hint->listed);
    return cure;
}
