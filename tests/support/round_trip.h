#pragma once

#include "params/reader.h"

// Reads the document. True if it is refused, or if what it prints reads back to the same values.
bool survives_round_trip(Document *document, const Grammar *grammar);
