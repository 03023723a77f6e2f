#include "render/camera/film.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/vector.h"

static size_t pixel_count(const Film *film) {
    return (size_t)film->width * (size_t)film->height;
}

void film_reshape(Film *film, int width, int height, bool distorted) {
    if (film->width == width && film->height == height && !!film->distortion == distorted)
        return;
    film_free(film);
    *film = (Film){.width = width, .height = height};
    film->color = mem_alloc(pixel_count(film), 4 * sizeof(float));
    film->depth = mem_alloc(pixel_count(film), sizeof(float));
    film->distortion = distorted ? mem_alloc(pixel_count(film), 4 * sizeof(float)) : NULL;
}

void film_free(Film *film) {
    free(film->color);
    free(film->depth);
    free(film->distortion);
    *film = (Film){0};
}

Film film_rows(const Film *film, int top, int rows) {
    size_t first = (size_t)top * (size_t)film->width;
    return (Film){.width = film->width,
                  .height = rows,
                  .color = film->color + 4 * first,
                  .depth = film->depth + first,
                  .distortion = film->distortion ? film->distortion + 4 * first : NULL};
}

void film_copy(Film *film, const Film *other) {
    size_t bytes = pixel_count(film) * sizeof(float);
    memcpy(film->color, other->color, 4 * bytes);
    memcpy(film->depth, other->depth, bytes);
    if (film->distortion)
        memcpy(film->distortion, other->distortion, 4 * bytes);
}

void film_blend(Film *film, const Film *other, float share) {
    for (size_t i = 0; i < pixel_count(film); i++)
        film->depth[i] = minf(film->depth[i], other->depth[i]);
    for (size_t i = 0; i < 4 * pixel_count(film); i++)
        film->color[i] += (other->color[i] - film->color[i]) * share;
    for (size_t i = 0; film->distortion && other->distortion && i < 4 * pixel_count(film); i++) {
        float *own = &film->distortion[i], theirs = other->distortion[i];
        bool is_depth = i % 4 == 3; // 0 where there is no distorter
        *own = is_depth ? maxf(*own, theirs) : *own + (theirs - *own) * share;
    }
}
