// Draws a user's shader: its buffers in Shadertoy's order, then its Image pass.
#pragma once

#include "user_shaders/pass_state.h"
#include "user_shaders/watch.h"

// Zero is a valid one to start from. It serves one shader.
typedef struct {
    PassState passes[PASS_COUNT];
    int width, height; // of the buffers
    int frames_drawn;  // into the buffers, from frame 0 on
    Target sum;        // of the samples
    Watch watch;
} Player;

typedef struct {
    const ShaderPasses *shader;
    TextureCache *cache; // it has the moment
    const Target *target;
    bool top_first;    // the target's row 0 is the picture's top
    bool alpha;        // the shader's alpha counts; else it is 1
    bool above_white;  // values above 1 are kept
    bool probes_loops; // every draw looks for loops that were cut short
    int samples;
    GLuint frame, depth; // for an effect
} Performance;

// With feedback it replays the buffers from frame 0, or from where they stand if that is earlier
// than the moment.
bool player_draw(Player *player, const Performance *show, Error *error);
void player_free(Player *player);

// Where one of `count` samples lies, from its pixel's centre.
vec2s sample_offset(int sample, int count);
