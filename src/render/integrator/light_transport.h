// What lights the camera's hits when the preset asks for traced lighting. The integrator finds the
// hits, and render/traced fills in this contract.
#pragma once

#include "render/integrator/pixel_sampling.h"
#include "render/integrator/shading.h"

struct LightTransport {
    // The shading has begun its picture.
    bool (*begin_view)(LightTransport *transport, const ViewRequest *request, Shading *shading,
                       Error *error);
    void (*begin_band)(LightTransport *transport, const PixelSampling *sampling);
    // The tiles' points are complete, and all else that their pixels show is in the film.
    bool (*light_tiles)(LightTransport *transport, const Tile *tiles, size_t count, Error *error);
    // Adds the rest of the light to the band's film.
    void (*finish_band)(LightTransport *transport);
    // Set by begin_view(): a band needs this many further rows above and below it.
    int margin;
};
