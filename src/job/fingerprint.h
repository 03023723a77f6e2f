// A hash of all that decides a picture's pixels, which its PNG records and --resume compares.
// It does not depend on -j, --shard, --range or the name of the output.
#pragma once

#include "job/plan.h"

// The program, the resolved preset, and the contents of the files that it reads.
uint64_t fingerprint_preset(const Preset *preset);
uint64_t fingerprint_frame(const Plan *plan, const Clip *clip, size_t index);
// Of the file that takes this picture: the frame's own, or its output file's.
uint64_t fingerprint_file(const Plan *plan, const Clip *clip, size_t index, BakeMap map);

// png_encode(), with the program's version and the fingerprint as notes.
bool fingerprint_encode(const Image *image, uint64_t fingerprint, Compression compression,
                        Text *png, Error *error);
// Whether `path` is a whole PNG with this fingerprint.
bool fingerprint_matches(const char *path, uint64_t fingerprint);
