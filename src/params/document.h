// JSON gathered from files and options. It knows where each value came from, so that a fault names
// the right file and a path is taken from the right folder.
#pragma once

#include "base/error.h"
#include "base/memory.h"
#include "params/json.h"
#include "params/names.h"

typedef struct {
    const char *label; // for messages: "lab.json", "--set fps=0"
    const char *file;  // paths are relative to it; NULL is the working directory
    bool built_in;     // the user did not write it
} Origin;

// Start as {.error = where faults go}.
typedef struct {
    cJSON *root;
    Error *error;
    size_t faults;
    bool strict;                   // what would be a warning is a fault
    bool requires_files;           // so is a file that a model lacks, even when not strict
    bool defers_imports, deferred; // models are to be left unread, and one was
    bool stand_ins, legacy;        // how users' shaders are fed: see PresetRequest
    ARRAY(Origin) origins;
    ARRAY(const char *) files; // each once, in the order of first mention
    NameTable known_files;
    Arena arena;
} Document;

void document_free(Document *document);
// The first origin also stands for the defaults.
int document_add_origin(Document *document, const char *label, const char *file);
void document_add_file(Document *document, const char *path);

// JSON with comments and trailing commas. NULL after a syntax error; a key that is given twice is a
// fault too, but leaves a tree to check further.
cJSON *document_parse(Document *document, const char *text, int origin);
// The path that a string node names, as seen from the working directory. The document owns it.
const char *document_path(Document *document, const cJSON *node);

// Reports "origin of node: place: message". Past MAX_FAULTS they are only counted.
void document_fault(Document *document, const cJSON *node, const char *place, const char *format,
                    ...) PRINTF_LIKE(4, 5);
void document_vfault(Document *document, const cJSON *node, const char *place, const char *format,
                     va_list arguments) PRINTF_LIKE(4, 0);
// The same line as a warning.
void document_warn(const Document *document, const cJSON *node, const char *place,
                   const char *message);
