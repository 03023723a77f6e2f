#include "support/round_trip.h"

#include "params/block.h"

// 0 if it is refused.
static uint64_t meaning(Document *document, const Grammar *grammar) {
    Reading reading = {0};
    reading_start(&reading, document, grammar);
    reading_set_moment(&reading, &(Moment){.time = 0.77, .fps = 24, .loop = 3});
    uint64_t hash = document->faults ? 0 : block_hash(0, &reading.root);
    reading_free(&reading);
    return hash;
}

bool survives_round_trip(Document *document, const Grammar *grammar) {
    uint64_t expected = meaning(document, grammar);
    if (!expected)
        return document->error->status != STATUS_OK;
    Text printed = {0};
    json_print(&printed, document->root);
    Document again = {.error = document->error};
    again.root =
        document_parse(&again, printed.items, document_add_origin(&again, "printed", NULL));
    bool same = again.root && meaning(&again, grammar) == expected;
    document_free(&again);
    text_free(&printed);
    return same;
}
