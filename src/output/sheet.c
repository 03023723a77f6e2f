#include "output/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/path.h"

// Grey pictures make a grey sheet. Others make RGBA, whose empty cells are transparent.
static void start_sheet(Sheet *sheet, const int grid[2], const Image *picture) {
    Image *image = &sheet->image;
    *image = (Image){.width = picture->width * grid[0],
                     .height = picture->height * grid[1],
                     .channels = picture->channels == 1 ? 1 : 4,
                     .type = picture->type,
                     .opaque = true,
                     .data = picture->data};
    image->pixels = mem_alloc((size_t)image->height, image_row_size(image));
    sheet->cells = cJSON_CreateArray();
}

static void paste(Image *sheet, int left, int top, const Image *picture) {
    size_t width = (size_t)picture->width, channels = (size_t)sheet->channels;
    uint16_t *rgba = mem_alloc(width * 4, sizeof *rgba);
    for (int y = 0; y < picture->height; y++) {
        image_read_row(picture, y, rgba);
        void *row = image_row(sheet, top + y);
        for (size_t x = 0, at = (size_t)left * channels; x < width; x++) {
            for (size_t channel = 0; channel < channels; channel++, at++) {
                if (sheet->type == SAMPLE_U16)
                    ((uint16_t *)row)[at] = rgba[x * 4 + channel];
                else
                    ((uint8_t *)row)[at] = (uint8_t)(rgba[x * 4 + channel] >> 8);
            }
        }
    }
    free(rgba);
    sheet->opaque &= !image_has_alpha(picture);
}

void sheet_add(Sheet *sheet, const int grid[2], const SheetCell *about, const Image *picture) {
    if (!sheet->count)
        start_sheet(sheet, grid, picture);
    int x = (int)sheet->count % grid[0] * picture->width;
    int y = (int)sheet->count / grid[0] * picture->height;
    paste(&sheet->image, x, y, picture);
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

char *sheet_finish(Sheet *sheet, const int grid[2], double fps, const char *path) {
    sheet->image.opaque &= sheet->count == (size_t)grid[0] * (size_t)grid[1];
    cJSON *index = cJSON_CreateObject();
    cJSON_AddStringToObject(index, "image", path_name(path));
    cJSON_AddNumberToObject(index, "width", sheet->image.width);
    cJSON_AddNumberToObject(index, "height", sheet->image.height);
    cJSON_AddNumberToObject(index, "columns", grid[0]);
    cJSON_AddNumberToObject(index, "rows", grid[1]);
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
    return string_format("%.*s.json", (int)(strlen(path) - strlen(".png")), path);
}
