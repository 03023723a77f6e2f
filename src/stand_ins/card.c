#include "stand_ins/card.h"

#include "base/hash.h"
#include "glsl/words.h"

static const struct {
    const char *words, *meaning;
} kinds[] = {
    [CARD_COLORS] = {"", "a test card"},
    [CARD_NORMALS] = {"normal bump", "a test card of normals"},
    [CARD_DEPTHS] = {"depth shadow height", "a test card of depths"},
    [CARD_POSITIONS] = {"position", "a test card of positions"},
    [CARD_NOISE] = {"noise random", "a test card of noise"},
};

// A smooth wave of period 1 from 0 to 1, without the C library's sine, which differs by system.
static float wave(float x) {
    float t = fabsf(2 * (x - floorf(x)) - 1);
    return t * t * (3 - 2 * t);
}

static vec3s ink(float hue, float low, float high) {
    return v3(glm_lerp(low, high, wave(hue)), glm_lerp(low, high, wave(hue - 1.0f / 3)),
              glm_lerp(low, high, wave(hue + 1.0f / 3)));
}

Card card_for(const char *name, int layer) {
    Words words = words_of(name);
    float hue = name_random(name, 0) + 0.13f * (float)layer;
    Card card = {
        .inks = {ink(hue, 0.15f, 0.8f), ink(hue + 0.2f, 0.4f, 0.95f),
                 ink(hue + 0.55f, 0.1f, 0.95f)},
        .disc = {{0.35f + 0.3f * name_random(name, 1), 0.4f + 0.2f * name_random(name, 2)}},
        .cells = 6 + 2 * floorf(3 * name_random(name, 3)),
        .key = HASH_VALUE(hash_string(0, name), layer)};
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds && !card.kind; kind++)
        if (own_words_have(&words, kinds[kind].words))
            card.kind = (CardKind)kind;
    card.meaning = kinds[card.kind].meaning;
    return card;
}

static float distance_to(float u, float v, vec2s point) {
    return glms_vec2_distance((vec2s){{u, v}}, point);
}

// A gradient under a chequerboard and a ring, with a grey scale along the bottom. A small hole at
// the top right gives alpha tests something to cut.
static vec4s colors(const Card *card, float u, float v) {
    vec3s color = glms_vec3_lerp(card->inks[0], card->inks[1], 0.35f * u + 0.65f * v);
    if (((int)(u * card->cells) + (int)(v * card->cells)) % 2)
        color = v3_scale(color, 0.65f);
    float radius = distance_to(u, v, card->disc);
    if (radius < 0.22f)
        color = radius < 0.06f ? v3(1, 1, 1) : v3_scale(card->inks[2], 1.15f - 2.5f * radius);
    if (v < 0.0625f)
        color = glms_vec3_fill(0.05f + 0.9f * floorf(8 * u) / 7);
    return glms_vec4(color,
                     clampf(40 * (distance_to(u, v, (vec2s){{0.875f, 0.875f}}) - 0.04f), 0, 1));
}

static float hills(const Card *card, float u, float v) {
    return wave(2 * u + card->disc.x) * wave(2 * v + card->disc.y);
}

static vec4s normals(const Card *card, float u, float v) {
    vec3s normal = v3_normalize(v3(wave(card->cells / 2 * u + card->disc.x) - 0.5f,
                                   wave(card->cells / 2 * v + card->disc.y) - 0.5f, 0.9f));
    return glms_vec4(v3_madd(v3(0.5f, 0.5f, 0.5f), normal, 0.5f), 0.6f + 0.4f * hills(card, u, v));
}

static vec4s noise(const Card *card, float u, float v) {
    vec4s value;
    for (int i = 0; i < 4; i++) {
        int cell[] = {(int)(u * 64), (int)(v * 64), i};
        value.raw[i] = hash_unit(HASH_VALUE(card->key, cell));
    }
    return value;
}

vec4s card_at(const Card *card, float u, float v) {
    switch (card->kind) {
    case CARD_NORMALS:
        return normals(card, u, v);
    case CARD_DEPTHS: {
        bool raised = distance_to(u, v, card->disc) < 0.12f;
        return glms_vec4(glms_vec3_fill(raised ? 0.2f : 0.95f - 0.55f * hills(card, u, v)), 1);
    }
    case CARD_POSITIONS:
        return (vec4s){{2 * u - 1, 2 * v - 1, 0.5f * hills(card, u, v) - 0.5f, 1}};
    case CARD_NOISE:
        return noise(card, u, v);
    default:
        return colors(card, u, v);
    }
}
