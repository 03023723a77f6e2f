#include "output/video.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "process/descriptor.h"
#include "process/interrupt.h"

// Without these ffmpeg converts by the BT.601 matrix, and players undo it by BT.709.
// From version 7 it takes the tags from the frames, and before that from the options.
#define TO_BT709                                                                                   \
    "scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd,"                        \
    "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv"
#define SRGB_TAGS "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv"
// No dates, versions or random ids, so that a run can be repeated byte for byte.
#define REPEATABLE "-fflags +bitexact -flags:v +bitexact"

// The fastest that browsers play a GIF; they slow a faster one down to 10 frames a second.
static const double GIF_MAX_FPS = 50;

void video_clear_shadows(Image *picture) {
    enum { DARK = 48 };
    uint8_t *pixel = picture->pixels;
    for (size_t left = (size_t)picture->width * (size_t)picture->height; left--; pixel += 4)
        if (pixel[3] < UINT8_MAX && pixel[0] < DARK && pixel[1] < DARK && pixel[2] < DARK)
            pixel[3] = 0;
}

static double file_fps(const Video *video) {
    return video->format == FORMAT_GIF && video->fps > GIF_MAX_FPS ? GIF_MAX_FPS : video->fps;
}

// Players want 4:2:0, which needs even sides: the last row or column is repeated.
static void describe_mp4(Text *arguments, const Video *video, const Image *frame) {
    int right = frame->width % 2, bottom = frame->height % 2;
    text_append(arguments, "-vf ");
    if (right || bottom) {
        warning("%s: MP4 needs even sides, so %dx%d is padded to %dx%d", video->path, frame->width,
                frame->height, frame->width + right, frame->height + bottom);
        text_printf(arguments,
                    "format=gbrp,pad=iw+%d:ih+%d,fillborders=right=%d:bottom=%d:mode=smear,", right,
                    bottom, right, bottom);
    }
    text_printf(arguments,
                TO_BT709 ",format=yuv420p -c:v libx264 -preset fast -crf 17 " SRGB_TAGS
                         " -movflags +faststart " REPEATABLE " -f mp4 /dev/fd/%d",
                video->file.descriptor);
}

static void describe_webm(Text *arguments, const Video *video, const Image *frame) {
    text_printf(arguments,
                "-vf " TO_BT709
                ",format=%s -c:v libvpx-vp9 -crf 22 -b:v 0 -cpu-used 4 -row-mt 1 " SRGB_TAGS
                " " REPEATABLE " -f webm /dev/fd/%d",
                frame->opaque ? "yuv420p" : "yuva420p", video->file.descriptor);
}

// One palette for the clip needs two passes. In a single run ffmpeg would hold every frame in
// memory.
static void describe_gif_survey(Text *arguments, const Video *video) {
    if (video->fps > GIF_MAX_FPS)
        warning("%s: browsers play a GIF at up to %g frames a second, so some frames are left out; "
                ".webp and .apng keep them all",
                video->path, GIF_MAX_FPS);
    text_printf(arguments,
                "-c:v ffv1 -f nut /dev/fd/%d -vf palettegen -c:v png -f image2pipe /dev/fd/%d",
                video->frames.descriptor, video->palette.descriptor);
}

static bool start(Video *video, const char *arguments, Error *error) {
    const int files[] = {video->file.descriptor, video->frames.descriptor,
                         video->palette.descriptor};
    return ffmpeg_start(&video->ffmpeg, arguments, files,
                        video->format == FORMAT_GIF ? COUNT_OF(files) : 1, video->path, error);
}

static bool open_video(Video *video, const Image *frame, Error *error) {
    if (!atomic_file_open(&video->file, video->path, error))
        return false;
    if (video->format == FORMAT_GIF && !(atomic_file_open(&video->frames, video->path, error) &&
                                         atomic_file_open(&video->palette, video->path, error)))
        return false;
    Text arguments = {0};
    // From all its digits, ffmpeg finds the fraction that a rate such as 30000/1001 is.
    text_printf(&arguments,
                "-f rawvideo -pixel_format %s -video_size %dx%d -framerate %.17g -i pipe:0 ",
                frame->opaque ? "rgb0" : "rgba", frame->width, frame->height, file_fps(video));
    if (video->format == FORMAT_MP4)
        describe_mp4(&arguments, video, frame);
    else if (video->format == FORMAT_WEBM)
        describe_webm(&arguments, video, frame);
    else
        describe_gif_survey(&arguments, video);
    bool ok = start(video, text_string(&arguments), error);
    text_free(&arguments);
    return ok;
}

static bool ended_early(const Video *video, Error *error) {
    return FAIL(error, STATUS_ENVIRONMENT,
                "%s: ffmpeg ended without writing the whole video; check it, or write .apng or "
                ".png files",
                video->path);
}

bool video_add(Video *video, const Image *frame, Error *error) {
    if (!video->file.path && !open_video(video, frame, error))
        return false;
    double due = (double)++video->offered * file_fps(video) / video->fps;
    if (video->written && (double)video->written + 0.5 > due)
        return true;
    video->written++;
    if (descriptor_write(video->ffmpeg.child.socket, frame->pixels,
                         image_row_size(frame) * (size_t)frame->height))
        return true;
    return ffmpeg_wait(&video->ffmpeg, video->path, error) && ended_early(video, error);
}

// An ordered dither keeps still from frame to frame, where error diffusion would crawl.
static bool write_gif(Video *video, Error *error) {
    char *arguments = string_format(
        "-f nut -i /dev/fd/%d -f png_pipe -i /dev/fd/%d -lavfi "
        "paletteuse=dither=bayer:bayer_scale=4:diff_mode=rectangle -loop 0 -f gif /dev/fd/%d",
        video->frames.descriptor, video->palette.descriptor, video->file.descriptor);
    bool ok = start(video, arguments, error) && ffmpeg_wait(&video->ffmpeg, video->path, error);
    free(arguments);
    return ok;
}

bool video_finish(Video *video, Error *error) {
    if (!ffmpeg_wait(&video->ffmpeg, video->path, error) ||
        (video->format == FORMAT_GIF && !write_gif(video, error)) || interrupt_signal())
        return false;
    struct stat status;
    if (fstat(video->file.descriptor, &status) != 0 || status.st_size == 0)
        return ended_early(video, error);
    return atomic_file_commit(&video->file, error);
}

void video_free(Video *video) {
    ffmpeg_stop(&video->ffmpeg);
    atomic_file_discard(&video->file);
    atomic_file_discard(&video->frames);
    atomic_file_discard(&video->palette);
}
