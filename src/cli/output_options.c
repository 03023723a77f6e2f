#include "cli/output_options.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_SHEET_SIDE = 1024, MAX_PADDING = 1024 };

static const Choices format_choices = {"format",
                                       (const char *const[]){"png", "jpg", "webp", "exr", NULL}};
static const Choices depth_choices = {"depth", (const char *const[]){"8", "16", "32", NULL}};
static const Choices compression_choices = {"compression",
                                            (const char *const[]){"fast", "small", NULL}};

const Option output_options[] = {
    OPTION_STRING(OutputOptions, name, "--output", "OUT",
                  "dir/ (default: out/), f_###.png, .jpg, .webp or .exr, x.apng, .webp, .mp4, "
                  ".webm or .gif, or -",
                  .letter = 'o'),
    OPTION_CHOICE(OutputOptions, format, "--format", "NAME", format_choices,
                  "the kind of files in a folder or on standard output"),
    OPTION_CHOICE(OutputOptions, depth, "--depth", "BITS", depth_choices,
                  "bits a sample, in PNG and EXR files"),
    OPTION_INT(OutputOptions, quality, "--quality", "N", 1, QUALITY_BEST,
               "of JPEG and WebP files (default: 90); a WebP of 100 is lossless"),
    OPTION_FLAG(OutputOptions, dither, "--dither",
                "hide the bands of 8-bit gradients in fine noise"),
    OPTION_CHOICE(OutputOptions, compression, "--compression", "LEVEL", compression_choices,
                  "trade time for the size of PNG files"),
    OPTION_STRING(OutputOptions, sheet, "--sheet", "CxR",
                  "lay the pictures out in a grid, with a JSON index"),
    OPTION_STRING(OutputOptions, padding, "--padding", "N[:wrap|:clamp]",
                  "continue each picture of a sheet by N pixels all round"),
    {0},
};

static void refuse_if(bool conflict, const char *message, Error *error) {
    if (conflict)
        error_add(error, STATUS_BAD_INPUT, "%s", message);
}

// A baked texture tiles, and a rendered picture does not.
static void read_padding(const char *text, Job *job, Error *error) {
    char *mode;
    long pixels = strtol(text, &mode, 10);
    bool wraps = *mode ? strcmp(mode, ":wrap") == 0 : job->bakes;
    if (mode == text || pixels < 0 || pixels > MAX_PADDING ||
        (*mode && !wraps && strcmp(mode, ":clamp") != 0)) {
        error_add(
            error, STATUS_BAD_INPUT,
            "--padding %s: expected a number of pixels from 0 to %d, such as 4, 4:wrap or 4:clamp",
            text, MAX_PADDING);
        return;
    }
    job->sheet.padding = (int)pixels;
    job->sheet.padding_mode = wraps ? PADDING_WRAP : PADDING_CLAMP;
}

static bool is_color_pass(const Job *job) {
    return job->aov == AOV_COLOR || job->aov == AOV_ALBEDO;
}

// The bits a sample that every picture of the job has in a PNG, or 0 if the options choose them.
static int fixed_depth(const Job *job) {
    if (!job->bakes)
        return is_color_pass(job) ? 0 : job->aov == AOV_OBJECT ? 8 : 16;
    for (BakeMap map = 0; map < BAKE_MAP_COUNT; map++)
        if (job->bake.maps >> map & 1 && !bake_is_always_deep(map))
            return 0;
    return 16;
}

static void check_depth(const Job *job, Error *error) {
    Format format = job->output.format;
    int depth = job->encoding.depth, fixed = fixed_depth(job);
    bool exr = format == FORMAT_EXR, png = format == FORMAT_PNG || format == FORMAT_APNG;
    refuse_if(depth == 8 && exr, "--depth 8: an EXR has 16 or 32 bits a sample; write .png files",
              error);
    refuse_if(depth == 32 && !exr, "--depth 32 is for EXR files; end -o with .exr, or leave it out",
              error);
    refuse_if(depth == 16 && !exr && !png,
              "--depth 16 is for PNG, APNG and EXR files; JPEG, WebP and a video have 8 bits, so "
              "leave it out",
              error);
    if (png && fixed && depth && depth != 32 && depth != fixed)
        error_add(error, STATUS_BAD_INPUT, "--depth %d: %s always have %d bits; leave it out",
                  depth, job->bakes ? "height, uv and motion maps" : "the PNG files of this pass",
                  fixed);
    if (!job->encoding.dither)
        return;
    if (job->aov == AOV_OBJECT || (job->bakes && bake_maps_in_use(&job->bake) >> BAKE_CELL & 1))
        error_add(error, STATUS_BAD_INPUT,
                  "--dither would change the numbers of objects or cells; write those in a run "
                  "without it");
    else if (exr || depth > 8 || (png && fixed))
        error_add(error, STATUS_BAD_INPUT,
                  "--dither is for pictures of 8 bits a sample, and these have more; leave it out");
}

static void check_format(const OutputOptions *options, const Job *job, Error *error) {
    const Output *output = &job->output;
    Format format = output->format;
    refuse_if(options->format >= 0 && (Format)options->format != format,
              "--format and the name after -o ask for different kinds of file; leave --format out",
              error);
    refuse_if(
        options->sheet && format >= FORMAT_APNG,
        "--sheet makes a still picture; give -o a folder, or a .png, .jpg, .webp or .exr name",
        error);
    refuse_if(options->compression >= 0 && format != FORMAT_PNG && format != FORMAT_APNG,
              "--compression is for PNG and APNG files; leave it out", error);
    refuse_if(options->quality && format != FORMAT_JPEG && format != FORMAT_WEBP,
              "--quality is for JPEG and WebP files; leave it out", error);
    refuse_if(job->resume && (output_is_video(output) || output->is_stream),
              "--resume needs image files to look at; give -o a folder, or leave it out", error);
    refuse_if(output->is_stream && isatty(STDOUT_FILENO),
              "-o -: standard output is a terminal; pipe it into a program or a file", error);
}

void output_options_read(const OutputOptions *options, Job *job, Error *error) {
    job->encoding =
        (Encoding){.compression = options->compression < 0 ? COMPRESSION_FAST
                                                           : (Compression)options->compression,
                   .quality = options->quality,
                   .depth = options->depth < 0 ? 0 : 8 << options->depth,
                   .dither = options->dither};
    if (options->sheet)
        size_parse("--sheet", options->sheet, MAX_SHEET_SIDE, job->sheet.grid, error);
    if (options->padding)
        read_padding(options->padding, job, error);
    refuse_if(options->padding && !options->sheet,
              "--padding is for the pictures of a sheet; add --sheet CxR, or leave it out", error);
    Output *output = &job->output;
    if (!output_parse(options->name, output, error))
        return;
    if (options->format >= 0 && (output->is_folder || output->is_stream))
        output->format = (Format)options->format;
    check_format(options, job, error);
    check_depth(job, error);
    if (output->format == FORMAT_EXR && job->aov != AOV_COLOR && !job->encoding.depth)
        job->encoding.depth = 32;
}
