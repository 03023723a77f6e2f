// Every light's shadow map, in one atlas. A map is drawn again only when its light or one of its
// casters has changed.
#pragma once

#include "render/light/caster_programs.h"
#include "render/light/soft_shadows.h"

typedef struct {
    ShadowFrame frame;
    int size;                 // of each face's cell in the atlas; 0 for a light with no shadows
    int cells[CUBE_FACES][2]; // their corners
    bool solid, tinted;       // which kinds of casters it has
    uint64_t revision;
} ShadowMap;

// Zero is valid before the first update.
typedef struct {
    Target depth;
    // At half the size: what see-through casters let pass, and in alpha the first one's depth.
    Target tint;
    SoftShadows soft;
    GLuint comparing_sampler;
    ShadowMap maps[MAX_LIGHTS];
    Casters casters;
    CasterPrograms programs;
} Shadows;

bool shadows_update(Shadows *shadows, const Preset *preset, const Lights *lamps,
                    const RenderScene *scene, TextureCache *textures, Error *error);
void shadows_free(Shadows *shadows);
