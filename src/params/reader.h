// Turns a document into checked blocks, as their tables say.
#pragma once

#include "params/document.h"
#include "params/reading.h"

// Reports every fault to the document. Animated values are left as at time 0.
void reading_start(Reading *reading, Document *document, const Grammar *grammar);
void reading_set_moment(const Reading *reading, const Moment *moment);
void reading_free(Reading *reading);
// For finish(): the reading in progress. It lasts as long as the block, which can so replay the
// past.
const Reading *reader_reading(const Reader *reader);
// For finish(): what is being read.
const Document *reader_document(const Reader *reader);
