// Cube maps in memory. Faces are in OpenGL's order and orientation: +x, -x, +y, -y, +z, -z, which
// skybox sets call right, left, top, bottom, front and back.
#pragma once

#include "base/vector.h"
#include "image/image.h"

enum { CUBE_FACES = 6 };

// Whether a picture of this size holds six faces: a cross lying (4:3) or standing (3:4), or a row.
bool cube_fits(int width, int height);
// Cuts up such a picture.
void cube_from_cross(const Image *cross, Image faces[CUBE_FACES]);
// Loads six files, which must be squares of one size.
bool cube_load_faces(const char *const paths[CUBE_FACES], Image faces[CUBE_FACES], Error *error);
void cube_free(Image faces[CUBE_FACES]);

// These take a size that does not fit as a stretched 4:3 cross.

// How many faces high a picture of this size is.
int cube_rows(int width, int height);
// Where a point of such a picture, in pixels from its top left, lies on the cube from -1 to 1 whose
// front is +z. False for a point on no face.
bool cube_direction(int width, int height, float x, float y, vec3s *direction);
