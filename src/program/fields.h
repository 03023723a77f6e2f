// The parameters of a block as GLSL sees them. Declaring and binding walk them in the same order,
// and so agree on where each uniform lies.
#pragma once

#include "params/param.h"

enum { FIELD_NAME_SIZE = 128, FIELD_MAX_WORDS = 1024 };

typedef struct Field {
    const Param *param;
    const void *data;           // NULL inside an unset block
    const struct Field *parent; // the group, block or list that holds it, if any
    size_t index;               // its item in a parent list
} Field;

// Visits each row that GLSL sees; a group, block or list comes before its own rows.
void fields_visit(const Param *params, const void *values,
                  void (*visit)(const Field *field, void *context), void *context);

bool param_is_visible(const Param *param);
// The table of a group, or of a block or list of a one-type family; else NULL.
const Param *param_members(const Param *param);
bool param_is_constant(const Param *param);
bool param_is_optional(const Param *param);
// How many 32-bit words it takes among the block's uniforms.
size_t param_words(const Param *param);

// "material_layers_0_texture", for the prefix "material".
void field_name(const Field *field, const char *prefix, char name[FIELD_NAME_SIZE]);
// The texture in a slot, or NULL.
const Block *field_texture(const Field *field);
