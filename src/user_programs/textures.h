// Gives a linked program's samplers and images their textures.
#pragma once

#include "gl/reflect.h"
#include "stand_ins/texture.h"
#include "user_programs/program.h"
#include "user_shaders/feed.h"

typedef struct {
    Variable variable;
    Feed feed;        // if a channel is bound to it
    CardTexture card; // else; an image always has one, since it may be written
    GLenum format;    // of an image
} ProgramTexture;

// Zero is a valid one to start from.
typedef ARRAY(ProgramTexture) ProgramTextures;

ProgramTextures program_textures_find(const UserProgram *program, GLuint id);
// It may draw. Images start afresh, with `size` unless they are bound.
bool program_textures_update(ProgramTextures *textures, const UserProgram *program,
                             TextureCache *cache, const int size[2], Error *error);
// For the current program.
void program_textures_bind(const ProgramTextures *textures);
void program_textures_free(ProgramTextures *textures);
