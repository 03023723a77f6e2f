// A small format with a row of every kind, so that the reader is tested apart from the real types.
#pragma once

#include "params/reader.h"

typedef struct {
    float level;
    vec3s tint;
} Filling;

// The values of the types "ball" and "rod", and of the textures "plain" and "image".
typedef struct {
    float size, length;
    const char *file;
    const Block *slot;
    BlockList parts;
    int finished; // 1 + how many blocks were finished before it
} Part;

typedef struct {
    bool flag;
    int count, pair[2];
    double rate;
    float amount, optional;
    vec3s place, scale, color, palette[2];
    int mode;
    const char *label, *file;
    Filling filling;
    float distance; // "focus" is this, `center` or `subject`
    int center;
    const Block *subject;
    BlockList textures;
    const Block *slot;
    Block part;
    BlockList parts;
    NumberList times;
    StringList folders, defines;
    UniformList uniforms;
} Sample;

typedef struct {
    Error error;
    Document document;
    Reading reading;
    const Sample *values; // NULL after a fault
} SampleLoad;

extern const Grammar sample_grammar;

// Reads `json` as "main.json", over `base` as "lib/base.json" unless that is NULL, and then applies
// the overrides, which end with NULL. Single quotes stand for double ones throughout.
SampleLoad *sample_load(const char *base, const char *json, const char *const *overrides);
void sample_free(SampleLoad *load);
// The merged JSON on one line, with single quotes. The load owns it.
const char *sample_text(SampleLoad *load);
const Part *sample_part(const Block *block);
