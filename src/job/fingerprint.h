// A hash of all that decides a picture's pixels, which its file records and --resume compares.
// It does not depend on -j, --shard, --range or the name of the output.
#pragma once

#include "scene/preset.h"

// The program, the resolved preset, and the contents of the files that it reads.
uint64_t fingerprint_preset(const Preset *preset);
