// .vitrine.json: defaults for the shaders in a folder and below it.
#pragma once

#include "params/document.h"

// Adds to the document's root what neither it nor a nearer file sets. `input` is a file, or a
// folder of passes.
void folder_defaults_apply(Document *document, const char *input);
// The .vitrine.json whose `skip` names this file, or NULL. The caller frees it.
char *folder_defaults_skipping(const char *path);
