// Each line of the input is a --set for a preset that has something of everything.
#include <stdlib.h>
#include <string.h>

#include "params/edit.h"
#include "scene/format.h"
#include "support/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char preset[] =
    "{\"camera\": \"near\", \"cameras\": {\"near\": {\"fov\": {\"amplitude\": 5}}},"
    " \"lights\": [\"spot\", {\"name\": \"sun\", \"type\": \"directional\"}],"
    " \"textures\": {\"skin\": \"checker\"}, \"effects\": \"depth_of_field\","
    " \"objects\": {\"name\": \"jar\", \"shape\": \"box\", \"scale\": {\"keys\": [[0, 1], [1, 2]]},"
    "               \"children\": [{\"name\": \"eye\", \"material\": {\"texture\": \"skin\"}}]}}";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Error error = {0};
    Document document = {.error = &error};
    document.root =
        document_parse(&document, preset, document_add_origin(&document, "preset", NULL));
    char *lines = arena_adopt(&document.arena, mem_alloc(size + 1, 1));
    memcpy(lines, data, size);
    while (lines)
        edit_override(&document, &preset_grammar, strsep(&lines, "\n"),
                      size % 2 ? "textures.skin" : NULL);
    if (!survives_round_trip(&document, &preset_grammar))
        abort();
    document_free(&document);
    error_clear(&error);
    return 0;
}
