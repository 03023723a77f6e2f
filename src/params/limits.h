// Bounds on what the reader takes, all far above real use. vitrine-preset(5) states them.
#pragma once

enum {
    MAX_PRESET_BYTES = 16 << 20,
    MAX_NESTING = 128,      // of brackets and braces
    MAX_BLOCKS = 500000,    // in a whole preset
    MAX_LIST_ITEMS = 64,    // in a list or map whose row has no `max` of its own
    MAX_TEXTURE_CHAIN = 24, // textures that read one another
    MAX_KEYS = 100000,      // of one animated value
    MAX_UNIFORMS = 256,     // and as many macros, and folders to include from
    MAX_NAME_BYTES = 255,
    MAX_FAULTS = 100, // that are spelled out
};
