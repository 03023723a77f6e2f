// A parameter is declared once, as a row of its type's table. The row drives parsing, range checks,
// --set, animation, the uniform and its upload, `describe`, the JSON Schema and the manual.
#pragma once

#include <shared/slot_role.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/vector.h"

typedef struct Param Param;
typedef struct Reader Reader; // the state of reading one preset

// What the records of all shapes, materials, textures and the like start with.
typedef struct {
    const char *name; // the value of "type"
    const char *help;
    const Param *params; // ended by {0}
    size_t size;         // of the struct that the table describes
    const char *shader;  // its GLSL below shaders/, if it has any
    bool moves;          // it changes with time even when no parameter is animated
    bool is_texture;     // its record is a TextureType
    // A bare string that looks like a path is this type, with that "file".
    bool named_by_file;
    // Optional: checks parameters against each other, fills in unset ones and loads what they name.
    // It runs after all references are resolved, and reports through reader_fault().
    void (*finish)(void *values, Reader *reader);
    // finish() runs even after a fault in the block, with the faulty values unset, to find more.
    bool finish_always;
    // Optional: frees what finish() kept outside the reader's arena.
    void (*release)(void *values);
} BlockType;

// The types that may stand in one place: all shapes, say.
typedef struct {
    const char *name;              // "shape"
    const BlockType *const *types; // ended by NULL
    const char *default_type;      // for a block without "type"; NULL demands one
} Family;

// A type and its parameters. An unset block has no type.
typedef struct {
    const BlockType *type;
    void *values;
    const char *name;  // its "name" in a list or its key in a map, or NULL
    const char *place; // for messages: "lab.json: objects.jar.material"
} Block;

typedef struct {
    Block *items;
    size_t count;
} BlockList;

typedef struct {
    const char *name;          // "grid": GLSL gets GRID_QUAD, GRID_HEX, ...
    const char *const *values; // ended by NULL
} Choices;

// A value for a uniform in a user's shader.
typedef struct {
    const char *name;
    float value[16];
    int count;
} Uniform;

typedef struct {
    Uniform *items;
    size_t count;
} UniformList;

typedef struct {
    double *items;
    size_t count;
} NumberList;

typedef struct {
    const char **items;
    size_t count;
} StringList;

typedef enum {
    KIND_BOOL,      // bool
    KIND_INT,       // int
    KIND_INT2,      // int[2]
    KIND_DOUBLE,    // double, never animated
    KIND_FLOAT,     // float
    KIND_VEC2,      // vec2s
    KIND_VEC3,      // vec3s
    KIND_VEC4,      // vec4s
    KIND_COLOR,     // vec3s, linear
    KIND_COLORS,    // vec3s[count]: a list of exactly `count` colours
    KIND_CHOICE,    // int or an enum: an index into `choices`
    KIND_STRING,    // const char *
    KIND_FILE,      // const char *: resolved against the file that names it, and known to exist
    KIND_TEXTURE,   // const Block *: a name in "textures", a type's name, a file, or a block
    KIND_REFERENCE, // const Block *: the name of an object or camera, as `refers_to` says
    KIND_GROUP,     // a struct described by `group`, held in place
    KIND_BLOCK,     // Block of `family`; a family of one type needs no "type"
    KIND_LIST,      // BlockList of `family`, from a JSON array
    KIND_MAP,       // BlockList of `family`, from a JSON object
    KIND_NUMBERS,   // NumberList of any length, never animated
    KIND_FILES,     // StringList of paths, each like a KIND_FILE
    KIND_DEFINES,   // StringList of "NAME VALUE", from a JSON object
    KIND_UNIFORMS,  // UniformList
} ParamKind;

typedef enum {
    PARAM_FIXED = 1 << 0,      // cannot be animated; an int with this flag is a constant in GLSL
    PARAM_SPLAT = 1 << 1,      // one number may stand for all components
    PARAM_REQUIRED = 1 << 2,   // has no default
    PARAM_CPU = 1 << 3,        // GLSL does not see it
    PARAM_OR_NEXT = 1 << 4,    // the next row is another form of the same key
    PARAM_GLSL_VALUE = 1 << 5, // a KIND_NUMBERS that holds one value of any numeric GLSL type
    PARAM_LAYS_CELLS = 1 << 6, // a pattern's key that the surface projection's cells take over from
    PARAM_HOOK = 1 << 7,       // the file of a ShaderHook: a user's GLSL for the block's program
} ParamFlags;

struct Param {
    const char *key;
    ParamKind kind;
    unsigned flags;
    size_t offset;
    // The default, as JSON. Without one the field is unset: NaN in floats, -1 in a choice, else
    // zero.
    const char *fallback;
    double min, max;
    const char *help;
    size_t count;
    const Choices *choices;
    const Param *group;
    const Family *family;
    const char *refers_to; // "object" or "camera"
    SlotRole role;
    // When the key has an effect; a user who gives it otherwise is warned. It is a list of clauses
    // that must all hold, each of alternatives: "shadows, border|dots". An alternative is one of
    //     key               true, set, not empty, or a number that is not always 0
    //     !key              false, unset or empty
    //     key?              set, even to 0
    //     key=v   key!=v    for a choice, a string or a number
    //     key>n   key<n     at any time, in any component
    // The key is one of the same table, "shell.alpha" in a group or nested block, or "/show" at the
    // top level. Its value is the one that finish() leaves.
    const char *needs;
    const char *part; // optional: what `needs` is about, if not the whole key: "its blue channel"
    const char *cure; // optional: better advice than to meet the condition or remove the key
    // Optional, for rows that several tables share: runs after the finish() of any that has it.
    void (*finish)(void *values, Reader *reader);
};

// The field's offset; it does not compile unless the field is a `Type`.
#define PARAM_OFFSET(Struct, field, Type)                                                          \
    _Generic(((Struct *)0)->field, Type : offsetof(Struct, field))

#define PARAM_ROW(Struct, field, Type, param_kind, ...)                                            \
    { .key = #field, .kind = param_kind, .offset = PARAM_OFFSET(Struct, field, Type), __VA_ARGS__ }

#define PARAM_RANGE(Struct, field, Type, kind, json, low, high, ...)                               \
    PARAM_ROW(Struct, field, Type, kind, .fallback = json, .min = low, .max = high,                \
              .help = __VA_ARGS__)

// Each row ends with its help, which further fields may follow: "...", .flags = PARAM_FIXED.
// Vectors take their default as JSON text, "[0, 1, 0]", or NULL.
#define PARAM_BOOL(S, f, value, ...)                                                               \
    PARAM_ROW(S, f, bool, KIND_BOOL, .fallback = #value, .help = __VA_ARGS__)
#define PARAM_INT(S, f, value, lo, hi, ...)                                                        \
    PARAM_RANGE(S, f, int, KIND_INT, #value, lo, hi, __VA_ARGS__)
#define PARAM_INT2(S, f, json, lo, hi, ...)                                                        \
    PARAM_RANGE(S, f, int *, KIND_INT2, json, lo, hi, __VA_ARGS__)
#define PARAM_DOUBLE(S, f, value, lo, hi, ...)                                                     \
    PARAM_RANGE(S, f, double, KIND_DOUBLE, #value, lo, hi, __VA_ARGS__)
#define PARAM_FLOAT(S, f, value, lo, hi, ...)                                                      \
    PARAM_RANGE(S, f, float, KIND_FLOAT, #value, lo, hi, __VA_ARGS__)
#define PARAM_OPTIONAL_FLOAT(S, f, lo, hi, ...)                                                    \
    PARAM_RANGE(S, f, float, KIND_FLOAT, NULL, lo, hi, __VA_ARGS__)
#define PARAM_VEC2(S, f, json, lo, hi, ...)                                                        \
    PARAM_RANGE(S, f, vec2s, KIND_VEC2, json, lo, hi, __VA_ARGS__)
#define PARAM_VEC3(S, f, json, lo, hi, ...)                                                        \
    PARAM_RANGE(S, f, vec3s, KIND_VEC3, json, lo, hi, __VA_ARGS__)
#define PARAM_VEC4(S, f, json, lo, hi, ...)                                                        \
    PARAM_RANGE(S, f, vec4s, KIND_VEC4, json, lo, hi, __VA_ARGS__)
#define PARAM_COLOR(S, f, hex, ...)                                                                \
    PARAM_RANGE(S, f, vec3s, KIND_COLOR, "\"" hex "\"", 0, 1e4, __VA_ARGS__)
#define PARAM_OPTIONAL_COLOR(S, f, ...)                                                            \
    PARAM_RANGE(S, f, vec3s, KIND_COLOR, NULL, 0, 1e4, __VA_ARGS__)
#define PARAM_COLORS(S, f, json, ...)                                                              \
    PARAM_RANGE(S, f, vec3s *, KIND_COLORS, json, 0, 1e4, __VA_ARGS__,                             \
                .count = sizeof(((S *)0)->f) / sizeof(vec3s))
#define PARAM_STRING(S, f, ...) PARAM_ROW(S, f, const char *, KIND_STRING, .help = __VA_ARGS__)
#define PARAM_FILE(S, f, ...) PARAM_ROW(S, f, const char *, KIND_FILE, .help = __VA_ARGS__)
#define PARAM_TEXTURE(S, f, slot, ...)                                                             \
    PARAM_ROW(S, f, const Block *, KIND_TEXTURE, .role = slot, .help = __VA_ARGS__)
#define PARAM_REFERENCE(S, f, to, ...)                                                             \
    PARAM_ROW(S, f, const Block *, KIND_REFERENCE, .refers_to = to, .help = __VA_ARGS__)
#define PARAM_GROUP(S, f, Type, table, ...)                                                        \
    PARAM_ROW(S, f, Type, KIND_GROUP, .group = table, .help = __VA_ARGS__)
#define PARAM_BLOCK(S, f, of, json, ...)                                                           \
    PARAM_ROW(S, f, Block, KIND_BLOCK, .family = &of, .fallback = json, .help = __VA_ARGS__)
#define PARAM_LIST(S, f, of, json, ...)                                                            \
    PARAM_ROW(S, f, BlockList, KIND_LIST, .family = &of, .fallback = json, .help = __VA_ARGS__)
#define PARAM_MAP(S, f, of, ...)                                                                   \
    PARAM_ROW(S, f, BlockList, KIND_MAP, .family = &of, .help = __VA_ARGS__)
#define PARAM_NUMBERS(S, f, lo, hi, ...)                                                           \
    PARAM_RANGE(S, f, NumberList, KIND_NUMBERS, NULL, lo, hi, __VA_ARGS__)
#define PARAM_FILES(S, f, ...) PARAM_ROW(S, f, StringList, KIND_FILES, .help = __VA_ARGS__)
#define PARAM_DEFINES(S, f, ...) PARAM_ROW(S, f, StringList, KIND_DEFINES, .help = __VA_ARGS__)
#define PARAM_UNIFORMS(S, f, ...) PARAM_ROW(S, f, UniformList, KIND_UNIFORMS, .help = __VA_ARGS__)

// An enum is compatible with int or with unsigned, as the compiler likes.
// clang-format off
#define PARAM_CHOICE(S, f, value, among, ...)                                                      \
    {.key = #f,                                                                                    \
     .kind = KIND_CHOICE,                                                                          \
     .offset = _Generic(((S *)0)->f, int: offsetof(S, f), unsigned: offsetof(S, f)),               \
     .fallback = "\"" value "\"",                                                                  \
     .choices = &among,                                                                            \
     .help = __VA_ARGS__}
// clang-format on

// For finish(): a fault in the block's parameter `key`, or in the whole block for NULL.
void reader_fault(Reader *reader, const char *key, const char *format, ...) PRINTF_LIKE(3, 4);
// For finish(): warns that `key` has no effect, if the user gave it, where no `needs` can say so.
// `reason` follows "since", and ends with the cure.
void reader_no_effect(Reader *reader, const char *key, const char *reason);
// For finish(): passes on faults that name their own file, if there are any, and clears `error`.
void reader_report(Reader *reader, Error *error);
// For finish(): memory that lasts as long as the block.
Arena *reader_arena(const Reader *reader);
// For finish(): whether the preset gives `key` itself.
bool reader_given(const Reader *reader, const char *key);
// For finish(): records a further file that decides the pixels, such as a shader's include.
void reader_depends_on(Reader *reader, const char *path);
// For finish(): whether one of the block's floats is animated, and the least and the greatest value
// that it ever takes. The field itself holds its value at time 0.
bool reader_span(const Reader *reader, const float *field, float *low, float *high);
// For finish(): the block itself, with its name and place. Its address lasts.
const Block *reader_block(const Reader *reader);
// For a texture's finish(): whether it is surely never read in this role, since it stands in place
// in another slot of a block that is no texture.
bool reader_never_reads_as(const Reader *reader, SlotRole role);
// For finish(): whether what would be a warning is to be a fault.
bool reader_strict(const Reader *reader);
// For finish(): whether a missing file is a fault even where the rest could be drawn without it.
bool reader_requires_files(const Reader *reader);
// For finish(): whether to leave a slow import undone, since this reading will not be drawn.
bool reader_defers_import(Reader *reader);
// For finish(): the field of a top-level key, or NULL if there is none, as outside a preset.
const void *reader_top_level(const Reader *reader, const char *key);
