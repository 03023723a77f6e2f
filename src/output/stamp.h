// What a file records for --resume: the fingerprint of its picture. A PNG has that in a text chunk,
// and checksums of its own. Other formats have a comment, which ends in a checksum of the file.
#pragma once

#include <stdint.h>

#include "base/text.h"
#include "base/version.h"

#define STAMP_SOFTWARE "vitrine " VITRINE_VERSION
#define STAMP_PNG_KEY "Fingerprint"

typedef struct {
    char fingerprint[17];
    char comment[96]; // with a blank checksum
} Stamp;

Stamp stamp_create(uint64_t fingerprint);
// Fills in the checksum of a file that was encoded with the stamp's comment.
void stamp_seal(const Stamp *stamp, Text *file);
// Whether `path` is a whole file with this fingerprint.
bool stamp_matches(const char *path, uint64_t fingerprint);
