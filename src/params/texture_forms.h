// The short ways to write a texture. Each is written out as the block that it stands for.
#pragma once

#include "base/embedded.h"
#include "params/document.h"
#include "params/reading.h"

#define LIBRARY_FOLDER "assets/textures/"

// The built-in graphs, by name or in turn; NULL if there is none. Each is a texture block.
const EmbeddedFile *library_find(const char *name);
const EmbeddedFile *library_item(size_t index);

// What a string in a texture slot stands for when it is no texture's name: a block of a type, of an
// image or shader file, of the library, or one map of any of these. NULL if it looks like none.
cJSON *slot_expand(Document *document, const Grammar *grammar, const cJSON *node);
// Writes out a number or a colour in an operator's slot as a solid texture.
void slot_expand_constant(const Param *row, cJSON *node);
// Writes out "lava", or {"type": "lava", ...} with keys to lay over it, as the library's graph.
void library_expand(Document *document, const Grammar *grammar, cJSON *node);
