// A hash of all that decides a picture's pixels, which its PNG records and --resume compares.
// It does not depend on -j, --shard, --range or the name of the output.
#pragma once

#include "image/png_write.h"
#include "scene/preset.h"

// The program, the resolved preset, and the contents of the files that it reads.
uint64_t fingerprint_preset(const Preset *preset);

// png_encode(), with the program's version and the fingerprint as notes.
bool fingerprint_encode(const Image *image, uint64_t fingerprint, Compression compression,
                        Text *png, Error *error);
// Whether `path` is a whole PNG with this fingerprint.
bool fingerprint_matches(const char *path, uint64_t fingerprint);
