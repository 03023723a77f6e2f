// What can stand for a preset on the command line, or in `extends`.
#pragma once

#include "base/embedded.h"
#include "params/document.h"

typedef enum {
    INPUT_MISSING, // no file, and no known name
    INPUT_PRESET,  // a file of JSON, or "-"
    INPUT_BUILTIN,
    INPUT_PATTERN,
    INPUT_SHADER,
    INPUT_MODEL,
} InputKind;

// A file comes before a name. Any file that is no shader or model is taken for a preset.
InputKind input_classify(const char *input, bool patterns_first);
// What the input's outputs are called. The caller frees it.
char *input_name(const char *input);
// The built-in preset with this index, or NULL past the last.
const EmbeddedFile *input_builtin(size_t index);

// The input as one tree, with all that it extends merged in. NULL if a file cannot be parsed.
cJSON *input_read(Document *document, const char *input, InputKind kind);
