#include "user_shaders/watch.h"

#include <stdint.h>

#include "base/memory.h"
#include "base/remark.h"

typedef struct {
    uint32_t count;
    uint32_t first; // y << 16 | x
} Tally;

void watch_begin(Watch *watch) {
    const Tally none[WATCH_COUNT] = {{0, UINT32_MAX}, {0, UINT32_MAX}, {0, UINT32_MAX}};
    if (!watch->counts) {
        glCreateBuffers(1, &watch->counts);
        glNamedBufferStorage(watch->counts, sizeof none, NULL, GL_DYNAMIC_STORAGE_BIT);
    }
    glNamedBufferSubData(watch->counts, 0, sizeof none, none);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, watch->counts);
}

void watch_end(Watch *watch, const char *file, int frame) {
    static const char *const faults[] = {"NaN or infinite", "cut short"};
    static const char *const cures[] = {
        "look for a division by zero, or for pow, sqrt, log or normalize outside its range",
        "llvmpipe ends a pixel's loops after 65,535 steps between them all, so use fewer steps, or "
        "spread the work over --samples or a buffer's frames"};
    Tally tallies[WATCH_COUNT];
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    glGetNamedBufferSubData(watch->counts, 0, sizeof tallies, tallies);
    if (tallies[WATCH_NAN].count)
        remark(REMARK_NAN, "the picture of %s", file);
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        if (!tallies[i].count || watch->warned[i])
            continue;
        watch->warned[i] = true;
        warning("%s: %u pixel%s %s in frame %d, the first at (%u, %u) from the top left; %s", file,
                tallies[i].count, tallies[i].count == 1 ? " is" : "s are", faults[i], frame,
                tallies[i].first & 0xFFFF, tallies[i].first >> 16, cures[i]);
    }
}

void watch_free(Watch *watch) {
    glDeleteBuffers(1, &watch->counts);
}
