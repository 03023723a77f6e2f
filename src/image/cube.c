#include "image/cube.h"

#include <string.h>

#include "base/memory.h"

typedef struct {
    int columns, rows;
    int places[CUBE_FACES][2]; // column and row
    bool back_inverted;        // it hangs below the bottom face, and so is upside down
} Layout;

static const Layout layouts[] = {
    {4, 3, {{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}}, false},
    {3, 4, {{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {1, 3}}, true},
    {6, 1, {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}}, false},
};

static const Layout *find_layout(int width, int height) {
    for (const Layout *layout = layouts; layout < layouts + COUNT_OF(layouts); layout++) {
        if (width % layout->columns == 0 && width / layout->columns * layout->rows == height)
            return layout;
    }
    return NULL;
}

bool cube_fits(int width, int height) {
    return find_layout(width, height) != NULL;
}

static const Layout *nearest_layout(int width, int height) {
    const Layout *layout = find_layout(width, height);
    return layout ? layout : layouts;
}

int cube_rows(int width, int height) {
    return nearest_layout(width, height)->rows;
}

bool cube_direction(int width, int height, float x, float y, vec3s *direction) {
    const Layout *layout = nearest_layout(width, height);
    float column = x * (float)layout->columns / (float)width;
    float row = y * (float)layout->rows / (float)height;
    for (int face = 0; face < CUBE_FACES; face++) {
        const int *place = layout->places[face];
        if (place[0] != (int)column || place[1] != (int)row)
            continue;
        float turn = layout->back_inverted && face == CUBE_FACES - 1 ? -1 : 1;
        float right = turn * (2 * (column - (float)place[0]) - 1);
        float up = turn * (1 - 2 * (row - (float)place[1]));
        const vec3s points[CUBE_FACES] = {v3(1, up, -right), v3(-1, up, right), v3(right, 1, -up),
                                          v3(right, -1, up), v3(right, up, 1),  v3(-right, up, -1)};
        *direction = points[face];
        return true;
    }
    return false;
}

static void cut_face(const Image *cross, const int place[2], bool inverted, Image *face) {
    size_t pixel = (size_t)cross->channels * cross->type;
    for (int y = 0, size = face->width; y < size; y++) {
        const char *from = image_row(cross, place[1] * size + (inverted ? size - 1 - y : y));
        char *to = image_row(face, y);
        for (int x = 0; x < size; x++, to += pixel)
            memcpy(to, from + (size_t)(place[0] * size + (inverted ? size - 1 - x : x)) * pixel,
                   pixel);
    }
}

void cube_from_cross(const Image *cross, Image faces[CUBE_FACES]) {
    const Layout *layout = find_layout(cross->width, cross->height);
    int size = cross->width / layout->columns;
    for (int i = 0; i < CUBE_FACES; i++) {
        image_reshape(&faces[i], size, size, cross->channels, cross->type);
        cut_face(cross, layout->places[i], layout->back_inverted && i == CUBE_FACES - 1, &faces[i]);
    }
}

bool cube_load_faces(const char *const paths[CUBE_FACES], Image faces[CUBE_FACES], Error *error) {
    for (int i = 0; i < CUBE_FACES; i++) {
        if (!image_load(paths[i], &faces[i], error))
            return false;
        int size = faces[0].width;
        if (faces[i].width != size || faces[i].height != size)
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s: it is %dx%d; a cube's faces must be squares of one size, here %dx%d",
                        paths[i], faces[i].width, faces[i].height, size, size);
    }
    return true;
}

void cube_free(Image faces[CUBE_FACES]) {
    for (int i = 0; i < CUBE_FACES; i++)
        image_free(&faces[i]);
}
