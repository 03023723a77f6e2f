// The faces of a twenty-sided die, laid out as the icosahedron's uvs are. Lengths are in cells.
#include "assets/paint.h"

enum { COLUMNS = 5, ROWS = 4 };

static const float stroke_radius = 0.021f;

static float number_distance(int number, vec2s point) {
    float size = number < 10 ? 0.26f : 0.215f;
    vec2s at = xy(point.x / size, (point.y + (number < 10 ? 0.005f : 0.04f)) / size);
    float distance = digit_distance(number % 10, at);
    if (number >= 10) {
        float pitch = number == 20 ? 0.44f : number == 11 ? 0.3f : 0.38f;
        float lean = number == 20 ? 0 : number == 11 ? 0.03f : 0.07f;
        distance = minf(digit_distance(number / 10, xy(at.x + pitch + lean, at.y)),
                        digit_distance(number % 10, xy(at.x - pitch + lean, at.y)));
    }
    if (number == 6 || number == 9) // a dot tells them apart
        distance = minf(distance, glms_vec2_distance(at, xy(0.54f, -0.48f)));
    return distance * size;
}

// How far inside the face's triangle the point is.
static float edge_distance(vec2s point) {
    return 0.25f - maxf(-point.y, fabsf(point.x) * sqrtf(0.75f) + point.y / 2);
}

// Returns the cell's number, and leaves the point relative to the cell's centre.
static int find_cell(vec2s *point) {
    float column = clampf(floorf(point->x * ROWS), 0, COLUMNS - 1);
    float row = clampf(floorf(point->y * ROWS), 0, ROWS - 1);
    *point = xy(point->x * ROWS - column - 0.5f, point->y * ROWS - row - 0.5f);
    return 1 + (int)column + COLUMNS * (ROWS - 1 - (int)row);
}

Paint paint_dice(vec2s point) {
    int number = find_cell(&point);
    float stroke = number_distance(number, point), edge = edge_distance(point);
    vec3s color = mix(hex(0x7a1020), hex(0xb81f30), ramp(0, 0.2f, edge));
    float gilt = maxf(ramp(0.002f, -0.002f, stroke - stroke_radius),
                      ramp(0.005f, 0.002f, fabsf(edge - 0.028f)));
    return (Paint){mix(color, hex(0xf6d68a), gilt),
                   ramp(1.7f * stroke_radius, 0.2f * stroke_radius, stroke)};
}

// The edges are rounded off as well, as far as half the angle between two faces.
float dice_relief(vec2s point) {
    const float depth = 0.02f, rounding = 0.022f, steepest = 0.38f;
    float cut = depth * paint_dice(point).height;
    find_cell(&point);
    float over = maxf(rounding - edge_distance(point), 0), curved = minf(over, rounding);
    return -(cut + steepest * (curved * curved / (2 * rounding) + over - curved)) / ROWS;
}
