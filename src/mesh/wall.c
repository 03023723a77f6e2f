#include "mesh/shape.h"

void shape_check_wall(const Block *shape, float wall, Reader *reader) {
    const ShapeType *type = shape_type(shape);
    if (!type || !(wall > 0))
        return;
    if (!type->thickness)
        reader_fault(reader, "material",
                     "the shape \"%s\" cannot be hollow; use a sphere, cylinder, box or lathe, or "
                     "leave out \"wall\" for solid glass",
                     type->block.name);
    else if (wall >= type->thickness(shape->values))
        reader_fault(reader, "material",
                     "a wall of %g leaves no room inside this %s; keep \"wall\" below %g",
                     (double)wall, type->block.name, (double)type->thickness(shape->values));
}
