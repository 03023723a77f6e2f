// The preset format: the table of its top-level keys, and its limits.
#pragma once

#include "params/reader.h"

enum {
    PRESET_VERSION = 1,
    MAX_PRESET_FILES = 64, // that `extends` may merge
    MAX_PICTURE_SIDE = 16384,
    MAX_PICTURE_PIXELS = 8192 * 8192,
    MAX_FRAMES = 1000000,
};

extern const Grammar preset_grammar;
