#include "render/traced/lamps.h"

#include "render/light/shadow_frame.h"

Lamp lamp_of(const Light *light) {
    float edge = cosf(glm_rad(light->angle)), half_sine = sinf(glm_rad(light->softness) / 2);
    return (Lamp){.kind = light->kind,
                  .shadows = light->shadows,
                  .color = rgb_of(light->color) * light->intensity,
                  .position = light->position,
                  .axis = light_direction(light),
                  .attenuation = light->attenuation,
                  .edge = edge,
                  .core = maxf(cosf(glm_rad(light->angle * (1 - light->blend))), edge + 1e-6f),
                  .spread = tanf(glm_rad(light->softness)),
                  .cap = 2 * half_sine * half_sine};
}
