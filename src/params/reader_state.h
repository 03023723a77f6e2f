// Shared by the parts of the reader, and by nothing else.
#pragma once

#include "params/document.h"
#include "params/hint.h"
#include "params/limits.h"
#include "params/reading.h"
#include "params/table.h"

// A block while it is being read.
typedef struct Entry {
    Block *block;
    const Family *family;
    const cJSON *node;
    const char *path;
    const struct Entry *parent;
    const Param *slot;             // for a texture that is written in place, the parent's row
    const BlockList *own_textures; // a texture's, whose names hold only within it
    struct Need *needs, *last_need;
    size_t first_track, end_track; // those of its own parameters are among these
    int texture_chain;             // how many textures deep it reads
    enum { ENTRY_READ, ENTRY_FINISHING, ENTRY_FINISHED } stage;
    bool faulty;
} Entry;

// A block to finish first: one that is nested, or a texture in a slot.
typedef struct Need {
    Entry *entry;
    struct Need *next;
} Need;

// A name that waits until all blocks are known.
typedef struct {
    const Param *row;
    const Block **field;
    cJSON *node;
    const char *path;
    Entry *owner;
} Link;

struct Reader {
    Document *document;
    const Grammar *grammar;
    Reading *reading;
    Arena *arena;       // for what the blocks keep
    Arena scratch;      // for what ends with the reading
    Entry *entry;       // the block in hand
    Text path;          // of the value in hand
    int textures_open;  // those that are waiting for others to finish
    size_t idle_faults; // keys without effect that are faults; they leave all values sound
    ARRAY(Entry *) entries;
    ARRAY(Link) links;
    ARRAY(cJSON *) defaults;
    NameTable names, parsed_defaults;
};

// reader.c. The node at a key of the block in hand, or at "liquid.level" or "layers.0.slope".
const cJSON *read_given(const Reader *reader, const char *key);

// reader_needs.c. It runs last, on sound values.
void check_needs(Reader *reader);

// reader_faults.c. Each reports at the path in hand, and yields false.
bool read_fault(Reader *reader, const cJSON *node, const char *format, ...) PRINTF_LIKE(3, 4);
bool read_mismatch(Reader *reader, const cJSON *node, const char *expected);
bool read_mismatch_row(Reader *reader, const cJSON *node, const Param *row);
bool read_unknown(Reader *reader, const cJSON *node, const char *what, Hint *hint);
bool looks_numeric(const char *string);
// True, and silent, when the count is within the limit.
bool read_check_count(Reader *reader, const cJSON *node, size_t count, size_t limit);

// reader_blocks.c
Entry *read_block(Reader *reader, const Family *family, cJSON *node, Block *block, bool listed);
void read_list(Reader *reader, const Param *row, cJSON *node, BlockList *list);
void read_table(Reader *reader, const Param *table, cJSON *node, void *values);
void read_check_keys(Reader *reader, const Param *table, const cJSON *node, bool typed, bool named);
void entry_needs(Reader *reader, Entry *entry, Entry *needed);

// reader_values.c
void read_key(Reader *reader, const Param *row, const cJSON *parent, void *values);
cJSON *read_default(Reader *reader, const Param *row);
const char *read_file(Reader *reader, cJSON *node);
void offer_choices(Hint *hint, const Param *row);
int read_choice(Reader *reader, const Choices *choices, const cJSON *node);

// reader_numbers.c
// What some numbers must be like.
typedef struct {
    int count;
    double min, max;
    bool whole, splat, color;
    bool boolean; // true and false stand for 1 and 0
} Numeric;
bool read_numbers(Reader *reader, const Numeric *numeric, const cJSON *node, double *values);
void read_numeric(Reader *reader, const Param *row, const cJSON *node, void *field);
void read_colors(Reader *reader, const Param *row, const cJSON *node, vec3s *colors);
// A value that may be animated. `fallback`, or NULL, is what a sine swings around by default.
void read_field(Reader *reader, const Param *row, const Numeric *numeric, const cJSON *node,
                const cJSON *fallback, void *field);

// reader_collections.c
void read_uniforms(Reader *reader, const Param *row, const cJSON *node, UniformList *list);
void read_defines(Reader *reader, const Param *row, const cJSON *node, StringList *list);
void read_files(Reader *reader, const Param *row, cJSON *node, StringList *list);
void read_number_list(Reader *reader, const Param *row, cJSON *node, NumberList *list);

// reader_tracks.c. `resting` is the centre of a sine that gives none.
void read_track(Reader *reader, const Numeric *numeric, const cJSON *node, const double *resting,
                void *field);

// reader_links.c
void read_link(Reader *reader, const Param *row, cJSON *node, const Block **field);
void resolve_links(Reader *reader);
