// The input is a preset's bytes. After a form feed comes a second preset, to merge over the first.
#include <stdlib.h>
#include <string.h>

#include "base/decode.h"
#include "params/edit.h"
#include "scene/format.h"
#include "support/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void parse_and_merge(Document *document, char *text) {
    char *second = strchr(text, '\f');
    if (second)
        *second++ = '\0';
    document->root = document_parse(document, text, document_add_origin(document, "first", NULL));
    cJSON *over = second && document->root ? document_parse(document, second, 0) : NULL;
    if (over)
        edit_merge(&preset_grammar, document->root, over);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Error error = {0};
    Text text = {0};
    Document document = {.error = &error};
    if (decode_text("input", (const char *)data, size, &text, &error) && text.items)
        parse_and_merge(&document, text.items);
    if (document.root && !survives_round_trip(&document, &preset_grammar))
        abort();
    document_free(&document);
    text_free(&text);
    error_clear(&error);
    return 0;
}
