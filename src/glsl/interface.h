// The variables, blocks and structs at a stage's file scope, with their qualifiers.
#pragma once

#include "glsl/declarations.h"

typedef enum {
    STORAGE_NONE,
    STORAGE_CONST,
    STORAGE_STRUCT, // the definition of one
    STORAGE_IN,
    STORAGE_OUT,
    STORAGE_VARYING, // one of those two, by the stage
    STORAGE_UNIFORM,
    STORAGE_BUFFER,
} Storage;

typedef struct Global Global;
typedef ARRAY(Global) Globals;

struct Global {
    Storage storage;
    Token type; // for a block or a struct, its own name
    Token name; // empty for a block without an instance name
    // Among the tokens: the statement's first, the type, the name or where it would be, the last of
    // this declarator, and the semicolon.
    size_t first, type_at, name_at, last, end;
    int location; // or -1
    int dimensions;
    bool initialized;
    bool has_members;
    Globals members;
};

Globals interface_read(const Declarations *declared);
void interface_free(Globals *globals);

// Whether one of `words` qualifies it, inside layout() or outside.
bool global_is_qualified(const Declarations *declared, const Global *global, const char *words);
// One with this name, or a member of that name of a block without one.
const Global *interface_find(const Globals *globals, Token name);
// The members of a block, or of the struct that is the variable's type; NULL if it has none.
const Globals *interface_members(const Globals *globals, const Global *global);
// Whether `outputs` has all the inputs among `inputs`, by location or else by name.
bool interface_feeds(const Globals *outputs, const Globals *inputs);
// How many of a stage's own, and not GL's, have this storage.
size_t interface_count(const Globals *globals, Storage storage);
bool global_is_built_in(const Global *global);
