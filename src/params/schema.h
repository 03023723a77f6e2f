// A format as a JSON Schema (draft 7, which editors know best).
#pragma once

#include "params/reader.h"

// It passes whatever the reader takes, and so also the partial blocks of a preset that extends
// another: no key is required. The caller deletes it.
cJSON *schema_of(const Grammar *grammar, const char *title);
