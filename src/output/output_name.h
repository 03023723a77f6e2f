// What -o means, and the name of each file that it leads to.
#pragma once

#include "base/error.h"

// The still pictures first, in the order of --format's values; the videos last.
typedef enum {
    FORMAT_PNG,
    FORMAT_JPEG,
    FORMAT_WEBP,
    FORMAT_EXR,
    FORMAT_APNG,
    FORMAT_MP4,
    FORMAT_WEBM,
    FORMAT_GIF,
} Format;

typedef struct {
    const char *pattern; // as the user wrote it
    Format format;       // PNG where the pattern does not say
    bool is_folder, is_stream;
    bool joins_frames; // a clip's frames go into one file
} Output;

typedef struct {
    const char *name, *map, *sweep; // `sweep` is empty without one
    const char *dir;                // the name of the input's folder
    bool names_map;                 // a name in a folder includes the map
    bool sheet;
    int number;  // of the frame, or of a sheet's page
    bool single; // there is no other number, so the name gains none
} NameFields;

bool output_parse(const char *pattern, Output *output, Error *error);
bool output_is_video(const Output *output);
// The caller frees it.
char *output_name(const Output *output, const NameFields *fields);
