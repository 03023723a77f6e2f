#include "output/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/path.h"
#include "image/convert.h"

int sheet_side(const SheetLayout *layout, int axis, int length) {
    return layout->grid[axis] * (length + 2 * layout->padding);
}

// Grey pictures make a grey sheet. Others make RGBA, whose empty cells are transparent.
static void start_sheet(Sheet *sheet, const SheetLayout *layout, const Image *picture) {
    Image *image = &sheet->image;
    *image = (Image){.width = sheet_side(layout, 0, picture->width),
                     .height = sheet_side(layout, 1, picture->height),
                     .channels = picture->channels == 1 ? 1 : 4,
                     .type = picture->type,
                     .opaque = true,
                     .data = picture->data};
    image->pixels = mem_alloc((size_t)image->height, image_row_size(image));
    sheet->cells = cJSON_CreateArray();
}

// The picture's pixel that shows at `position`, which may lie in the padding.
static int source_of(const SheetLayout *layout, int position, int length) {
    if (layout->padding_mode == PADDING_WRAP)
        return (position % length + length) % length;
    return position < 0 ? 0 : position < length ? position : length - 1;
}

// As RGBA with the picture's own samples. `rgba` has room for floats.
static void read_row(const Image *picture, int y, void *rgba) {
    if (picture->type == SAMPLE_F32) {
        image_read_floats(picture, y, rgba);
        return;
    }
    image_read_row(picture, y, rgba);
    if (picture->type == SAMPLE_U8)
        image_narrow(&(Image){picture->width, 1, 4, SAMPLE_U16, .pixels = rgba}, false);
}

static void paste(Image *sheet, const SheetLayout *layout, int left, int top,
                  const Image *picture) {
    size_t pixel = (size_t)sheet->channels * sheet->type;
    char *rgba = mem_alloc((size_t)picture->width * 4, sizeof(float));
    for (int y = -layout->padding; y < picture->height + layout->padding; y++) {
        read_row(picture, source_of(layout, y, picture->height), rgba);
        char *row = image_row(sheet, top + y);
        for (int x = -layout->padding; x < picture->width + layout->padding; x++)
            memcpy(row + (size_t)(left + x) * pixel,
                   rgba + (size_t)source_of(layout, x, picture->width) * 4 * sheet->type, pixel);
    }
    free(rgba);
    sheet->opaque &= !image_has_alpha(picture);
}

void sheet_add(Sheet *sheet, const SheetLayout *layout, const SheetCell *about,
               const Image *picture) {
    if (!sheet->count)
        start_sheet(sheet, layout, picture);
    const int *grid = layout->grid;
    int x = (int)sheet->count % grid[0] * (sheet->image.width / grid[0]) + layout->padding;
    int y = (int)sheet->count / grid[0] * (sheet->image.height / grid[1]) + layout->padding;
    paste(&sheet->image, layout, x, y, picture);
    sheet->count++;

    cJSON *cell = cJSON_CreateObject();
    cJSON_AddStringToObject(cell, "name", about->name);
    if (*about->sweep)
        cJSON_AddStringToObject(cell, "sweep", about->sweep);
    cJSON_AddNumberToObject(cell, "frame", about->frame);
    cJSON_AddNumberToObject(cell, "time", about->time);
    cJSON_AddNumberToObject(cell, "x", x);
    cJSON_AddNumberToObject(cell, "y", y);
    cJSON_AddNumberToObject(cell, "width", picture->width);
    cJSON_AddNumberToObject(cell, "height", picture->height);
    cJSON_AddItemToArray(sheet->cells, cell);
}

char *sheet_finish(Sheet *sheet, const SheetLayout *layout, double fps, const char *path) {
    const int *grid = layout->grid;
    sheet->image.opaque &= sheet->count == (size_t)grid[0] * (size_t)grid[1];
    cJSON *index = cJSON_CreateObject();
    cJSON_AddStringToObject(index, "image", path_name(path));
    cJSON_AddNumberToObject(index, "width", sheet->image.width);
    cJSON_AddNumberToObject(index, "height", sheet->image.height);
    cJSON_AddNumberToObject(index, "columns", grid[0]);
    cJSON_AddNumberToObject(index, "rows", grid[1]);
    if (layout->padding)
        cJSON_AddNumberToObject(index, "padding", layout->padding);
    cJSON_AddNumberToObject(index, "fps", fps);
    cJSON_AddItemReferenceToObject(index, "frames", sheet->cells);
    char *printed = cJSON_Print(index), *json = string_format("%s\n", printed);
    cJSON_free(printed);
    cJSON_Delete(index);
    return json;
}

void sheet_free(Sheet *sheet) {
    image_free(&sheet->image);
    cJSON_Delete(sheet->cells);
    *sheet = (Sheet){0};
}

char *sheet_index_path(const char *path) {
    return string_format("%.*s.json", (int)(strrchr(path, '.') - path), path);
}
