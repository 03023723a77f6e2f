// Everything that a job will draw, and where each picture will go.
#pragma once

#include <stdint.h>

#include "job/job.h"

#define EACH_MAP(map, maps)                                                                        \
    for (BakeMap map = 0; map < BAKE_MAP_COUNT; map++)                                             \
        if ((maps)&1U << map)

// One input with one combination of the sweeps.
typedef struct {
    const char *input, *label;
    const char *dir; // the name of the folder that the input is in
    size_t combination;
    Preset *preset; // NULL if it is partial or too large to keep, and each worker loads it again
    bool partial;   // its models are not read yet, so it has no fingerprint
    bool inferred;  // it is partial, and planned like another of its sweep, which reads the same
                    // files
    int size[2];
    double fps;
    uint64_t fingerprint;
} Variant;

// Frames of one variant's scene, or of one of its textures.
typedef struct {
    Variant *variant;
    const char *name;
    int texture;   // an index into the preset's textures; -1 for what the preset itself shows
    unsigned maps; // a rendered picture counts as BAKE_COLOR
    bool still;
    bool replays; // a flat picture with feedback, which each worker must draw from frame 0
    int *frames;
    size_t frame_count;
    struct OutputFile *output_file; // NULL when each frame is a file of its own
} Clip;

// Pictures that go, in order, into one file for each map: a video, an animation or a page of a
// sheet.
typedef struct OutputFile {
    const char *paths[BAKE_MAP_COUNT];
    size_t index; // among the job's output files
    size_t frame_count;
    uint64_t fingerprint;
} OutputFile;

typedef struct {
    const Job *job;
    ARRAY(Clip) clips; // those of a output file are neighbours
    ARRAY(Variant *) variants;
    ARRAY(const char *) sources; // the files that the job reads
    size_t output_file_count;
    bool has_shader; // of the user's, in any input
    Status status;   // the gravest fault among the inputs
    Arena arena;
} Plan;

// Loads each input, and reports and leaves out the bad ones. A batch's models are left unread,
// and of a large sweep only as many combinations are loaded as differ in their plans.
Plan plan_create(const Job *job);
void plan_free(Plan *plan);
Preset *plan_load(const Job *job, const Variant *variant, Error *error);
// Reads a partial variant's models. One that fails stays partial, for its worker to report.
void plan_complete(Plan *plan, Variant *variant);
bool plan_is_large_sweep(const Job *job);
size_t plan_frame_count(const Plan *plan);

double plan_time(const Plan *plan, const Clip *clip, size_t index);
NameFields plan_name_fields(const Plan *plan, const Clip *clip, BakeMap map);
// The file that takes this picture. The caller frees it.
char *plan_path(const Plan *plan, const Clip *clip, size_t index, BakeMap map);
// See job/fingerprint.h.
uint64_t plan_frame_fingerprint(const Plan *plan, const Clip *clip, size_t index);
// Of the file that takes this picture: the frame's own, or its output file's.
uint64_t plan_file_fingerprint(const Plan *plan, const Clip *clip, size_t index, BakeMap map);

// The steps that follow plan_create(), in this order.

// Gathers clips into output files, if the output has any.
bool plan_output_files(Plan *plan, Error *error);
// Refuses two outputs with one name, and an output that is an input.
bool plan_check_outputs(const Plan *plan, Error *error);
// In its place for a large sweep: it only compares the name of each clip's first frame.
// plan_check_unread() then checks all of the shard's own.
bool plan_check_first_names(const Plan *plan, Error *error);
// Leaves out the other shards' work.
bool plan_keep_shard(Plan *plan, Error *error);
// Clears the output folders of dead processes' temporary files, and refuses any it cannot write to.
bool plan_prepare_folders(const Plan *plan, Error *error);
// Reads the models that are not better left to `workers` processes, and fingerprints the output
// files.
void plan_read_models(Plan *plan, int workers);
// Leaves out what an earlier run has finished, and gives the number of those frames.
size_t plan_skip_finished(Plan *plan);
// Refuses an output that is the texture of a model which is still unread.
bool plan_check_unread(Plan *plan, Error *error);
