#include "render/integrator/shading.h"

#include <shared/shading.h>
#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "base/stats.h"
#include "gl/target.h"
#include "render/integrator/deferred.h"
#include "render/integrator/hit_record.h"
#include "render/integrator/paths.h"
#include "render/integrator/shading_programs.h"

enum {
    TILE_QUOTA = 384, // Hits that a tile gives to one wave
    MAX_SLOTS = MAX_BATCH_TILES * TILE_QUOTA * LANES,
};

// The hits of one wave that share an instance.
typedef struct {
    const Instance *instance; // NULL for the backdrop
    uint32_t first_slot, count;
    size_t first_texel, texels_each;
    int outputs;
    bool clear; // one of its rays is more than a faint reflection
} Run;

// A hit's place in the wave.
typedef struct {
    uint32_t run, rank;
} Seat;

// Where the shaders with one number of outputs leave their answers.
typedef struct {
    Target target;
    Float4 *outputs[DESCRIPTION_OUTPUTS];
    uint32_t slots; // in this wave
} RunOutputs;

struct Shading {
    GLuint buffer, texture;
    Float4 *records;                             // the buffer, mapped
    RunOutputs results[DESCRIPTION_OUTPUTS + 1]; // by the number of outputs
    Seat *seats;                                 // TILE_QUOTA for each tile
    ARRAY(Run) runs;
    ARRAY(uint32_t) run_of_instance; // 1 + the run's index, or 0; the last is the backdrop's

    ShadingPrograms programs;
    ARRAY(bool) seen_clearly; // for each instance, and last for the backdrop
    const TraceContext *context;
    Tile *tiles;
    bool describing; // the hits are the path tracer's
};

Shading *shading_create(void) {
    Shading *shading = mem_alloc(1, sizeof *shading);
    const GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    const GLsizeiptr size = (GLsizeiptr)sizeof(Float4) * MAX_SLOTS * HIT_RECORD_MAX_TEXELS;
    glCreateBuffers(1, &shading->buffer);
    glNamedBufferStorage(shading->buffer, size, NULL, access);
    shading->records = glMapNamedBufferRange(shading->buffer, 0, size, access);
    glCreateTextures(GL_TEXTURE_BUFFER, 1, &shading->texture);
    glTextureBuffer(shading->texture, GL_RGBA32F, shading->buffer);
    shading->seats = mem_alloc(MAX_SLOTS / LANES, sizeof(Seat));
    return shading;
}

void shading_destroy(Shading *shading) {
    glDeleteTextures(1, &shading->texture);
    glDeleteBuffers(1, &shading->buffer);
    for (size_t kind = 0; kind < COUNT_OF(shading->results); kind++) {
        target_free(&shading->results[kind].target);
        for (int i = 0; i < DESCRIPTION_OUTPUTS; i++)
            free(shading->results[kind].outputs[i]);
    }
    shading_programs_free(&shading->programs);
    free(shading->seen_clearly.items);
    free(shading->seats);
    free(shading->runs.items);
    free(shading->run_of_instance.items);
    free(shading);
}

static size_t wave_size(const Tile *tile) {
    size_t waiting = tile->hits.count - tile->next_hit;
    return waiting < TILE_QUOTA ? waiting : TILE_QUOTA;
}

static Seat take_seat(Shading *shading, const Hits *hits) {
    uint32_t instance_index = hits->instance;
    const RenderScene *scene = shading->context->scene;
    const Instance *instance =
        instance_index == NO_INSTANCE ? NULL : &scene->instances.items[instance_index];
    uint32_t *run =
        &shading->run_of_instance.items[instance ? instance_index : scene->instances.count];
    if (!*run) {
        ARRAY_PUSH(shading->runs,
                   (Run){.instance = instance,
                         .texels_each = hit_record_texels(instance),
                         .outputs = shading_outputs(shading->programs.request, instance)});
        *run = (uint32_t)shading->runs.count;
    }
    Run *own = &shading->runs.items[*run - 1];
    own->clear |= !hits->paths.aside;
    Seat seat = {*run - 1, own->count};
    own->count += lane_count(hits->paths.rays.lanes);
    return seat;
}

// Returns whether there is anything to shade.
static bool seat_wave(Shading *shading, size_t tile_count) {
    shading->runs.count = 0;
    for (size_t t = 0; t < tile_count; t++) {
        const Tile *tile = &shading->tiles[t];
        for (size_t i = 0, count = wave_size(tile); i < count; i++)
            shading->seats[t * TILE_QUOTA + i] =
                take_seat(shading, &tile->hits.items[tile->next_hit + i]);
    }
    const RenderScene *scene = shading->context->scene;
    for (size_t i = 0; i < COUNT_OF(shading->results); i++)
        shading->results[i].slots = 0;
    size_t texel = 0;
    ARRAY_EACH (Run, run, shading->runs) {
        run->first_slot = shading->results[run->outputs].slots;
        run->first_texel = texel;
        shading->results[run->outputs].slots += run->count;
        texel += run->count * run->texels_each;
        shading->run_of_instance.items[scene_index_of(scene, run->instance)] = 0;
    }
    return shading->runs.count > 0;
}

static void write_records(void *data, size_t t) {
    const Shading *shading = data;
    const Tile *tile = &shading->tiles[t];
    for (size_t i = 0, count = wave_size(tile); i < count; i++) {
        Seat seat = shading->seats[t * TILE_QUOTA + i];
        const Run *run = &shading->runs.items[seat.run];
        hit_records_write(shading->context, &tile->hits.items[tile->next_hit + i],
                          shading->records + run->first_texel + seat.rank * run->texels_each);
    }
}

static GLint rows_for(uint32_t slots) {
    return (GLint)((slots + ROW_SLOTS - 1) / ROW_SLOTS);
}

static bool draw_run(Shading *shading, const Run *run, Error *error) {
    if (!shading_programs_use(&shading->programs, run->instance, error))
        return false;
    shading->seen_clearly.items[scene_index_of(shading->context->scene, run->instance)] |=
        run->clear && !shading->describing;
    uniform_int("for_transport", shading->describing);
    uniform_texture("hit_records", shading->texture, 0);
    uniform_int("first_slot", (int)run->first_slot);
    uniform_int("slot_count", (int)run->count);
    uniform_int("first_texel", (int)run->first_texel);
    GLint first_row = (GLint)(run->first_slot / ROW_SLOTS);
    glScissor(0, first_row, ROW_SLOTS, rows_for(run->first_slot + run->count) - first_row);
    draw_fullscreen();
    return true;
}

static bool shade_runs(Shading *shading, int outputs, Error *error) {
    RunOutputs *results = &shading->results[outputs];
    TargetDesc desc = {.width = ROW_SLOTS, .height = MAX_SLOTS / ROW_SLOTS};
    for (int i = 0; i < outputs; i++)
        desc.colors[i] = GL_RGBA32F;
    if (!results->slots)
        return true;
    if (!target_ensure(&results->target, &desc, error))
        return false;
    target_bind(&results->target);
    bool ok = true;
    glEnable(GL_SCISSOR_TEST);
    ARRAY_EACH (const Run, run, shading->runs)
        ok = ok && (run->outputs != outputs || draw_run(shading, run, error));
    glDisable(GL_SCISSOR_TEST);
    for (int i = 0; ok && i < outputs; i++) {
        if (!results->outputs[i])
            results->outputs[i] = mem_alloc(MAX_SLOTS + 1, sizeof(Float4));
        glReadBuffer(GL_COLOR_ATTACHMENT0 + (GLenum)i);
        glReadPixels(0, 0, ROW_SLOTS, rows_for(results->slots), GL_RGBA, GL_FLOAT,
                     results->outputs[i]);
    }
    return ok;
}

// Answers lie one after another, so lanes that are not in use are passed over.
INLINE Vec3x4 read_output(const Float4 *answers, LaneSet lanes, Float4 *w) {
    return v3x4_from_rows(answers[0], answers[lane_count(lanes & 1)],
                          answers[lane_count(lanes & 3)], answers[lane_count(lanes & 7)], w);
}

INLINE void read_description(Description *description, Float4 *const *outputs, int count,
                             size_t slot) {
    description->transmission = f4_splat(1);
    description->diffuse_transmission = f4_splat(0);
    for (int i = 0; i < count; i++)
        description->outputs[i] = outputs[i][slot];
}

static void resume_described(const Shading *shading, Tile *tile, const Hits *hits, const Run *run,
                             size_t slot) {
    Description descriptions[LANES] = {0};
    EACH_LANE (lane, hits->paths.rays.lanes)
        read_description(shading->describing ? &tile->descriptions.items[hits->paths.samples[lane]]
                                             : &descriptions[lane],
                         shading->results[run->outputs].outputs, run->outputs, slot++);
    if (!shading->describing)
        paths_defer(shading->context, tile, hits, descriptions);
}

static void resume_paths(void *data, size_t t) {
    const Shading *shading = data;
    Tile *tile = &shading->tiles[t];
    for (size_t i = 0, count = wave_size(tile); i < count; i++) {
        Seat seat = shading->seats[t * TILE_QUOTA + i];
        const Run *run = &shading->runs.items[seat.run];
        Float4 *const *outputs = shading->results[run->outputs].outputs;
        size_t slot = run->first_slot + seat.rank;
        Hits hits = tile->hits.items[tile->next_hit++]; // a copy: new hits may move the array
        LaneSet lanes = hits.paths.rays.lanes;
        if (shading->programs.request->transport) {
            resume_described(shading, tile, &hits, run, slot);
            continue;
        }
        ShadeResults results;
        results.radiance =
            read_output(outputs[OUTPUT_RADIANCE] + slot, lanes, &results.transparency);
        if (run->outputs > 1) {
            results.transmission = read_output(outputs[OUTPUT_TRANSMISSION] + slot, lanes,
                                               &results.blurred_environment.x);
            results.normal =
                read_output(outputs[OUTPUT_NORMAL] + slot, lanes, &results.blurred_environment.y);
            results.reflectance = read_output(outputs[OUTPUT_REFLECTANCE] + slot, lanes,
                                              &results.blurred_environment.z);
        }
        paths_resume(shading->context, tile, &hits, &results);
    }
    if (tile->next_hit == tile->hits.count)
        tile->next_hit = tile->hits.count = 0;
}

void shading_begin(Shading *shading, const ViewRequest *request, const TraceContext *context) {
    shading->context = context;
    shading_programs_begin(&shading->programs, request);
    shading->run_of_instance.count = shading->seen_clearly.count = 0;
    for (size_t i = 0; i <= request->scene->instances.count; i++) {
        ARRAY_PUSH(shading->run_of_instance, 0);
        ARRAY_PUSH(shading->seen_clearly, false);
    }
}

bool shading_saw_clearly(const Shading *shading, size_t instance) {
    return shading->seen_clearly.items[instance];
}

bool shading_finish(Shading *shading, Tile *tiles, size_t tile_count, Error *error) {
    if (!shading->records)
        return FAIL(error, STATUS_ENVIRONMENT, "the driver cannot map a buffer; free some memory");
    shading->tiles = tiles;
    bool ok = true;
    while (ok && seat_wave(shading, tile_count)) {
        parallel_for(tile_count, write_records, shading);
        const char *outer = stats_switch("shading");
        for (int outputs = 1; ok && outputs <= DESCRIPTION_OUTPUTS; outputs++)
            ok = shade_runs(shading, outputs, error);
        stats_switch(outer);
        if (ok)
            parallel_for(tile_count, resume_paths, shading);
    }
    return ok;
}

bool shading_describe(Shading *shading, Tile *tiles, size_t tile_count, Error *error) {
    shading->describing = true;
    bool ok = shading_finish(shading, tiles, tile_count, error);
    shading->describing = false;
    return ok;
}
