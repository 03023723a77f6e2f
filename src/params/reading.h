// What the reader is given, and what it makes.
#pragma once

#include "base/memory.h"
#include "params/param.h"
#include "params/track.h"

// What the tables alone do not say about a format.
typedef struct {
    const Family *root;
    const Family *textures;         // what fills a texture slot
    const Family *const *referable; // those whose names are unique in a document; ended by NULL
    bool (*is_shader)(const char *path); // a file in a slot is an image otherwise; may be NULL
} Grammar;

// All that reading makes. It points into the document, which must outlive it.
typedef struct {
    Block root;
    ARRAY(Track) tracks;
    ARRAY(Block) finished; // the blocks to release
} Reading;
