/* Every hue from left to right, going from white at the top to black at the bottom. */
#include "picture.h"

#include <vitrine/bcm2835.h>
#include <vitrine/draw.h>

enum { CHANNELS = 3, HUES = 6 * 256, CHEQUER = 8 };

/* The picture has at most this many dots across: on a larger area, each is a square. */
enum { MOST_COLUMNS = 160 };

/* Thresholds out of 16 for an ordered dither. */
static const uint8_t bayer[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

static vit_color hue(uint32_t position)
{
    static const vit_color corners[] = {VIT_RED,  VIT_YELLOW,  VIT_GREEN, VIT_CYAN,
                                        VIT_BLUE, VIT_MAGENTA, VIT_RED};
    return vit_mix(corners[position / 256], corners[position / 256 + 1], (uint8_t)position);
}

/* `depth` runs from 0 at the top to 511. */
static vit_color shade(vit_color color, uint32_t depth)
{
    return vit_mix(depth < 256 ? VIT_WHITE : color, depth < 256 ? color : VIT_BLACK,
                   (uint8_t)depth);
}

static uint32_t dither(uint32_t level, uint8_t bits, uint8_t threshold)
{
    /* 257 / 65536 is nearly 1 / 255, and no board here divides quickly. */
    uint32_t highest = (UINT32_C(1) << bits) - 1;
    return bits == 8 ? level : (level * highest * 257 + threshold * UINT32_C(4096) + 2048) >> 16;
}

static uint32_t pixel_value(const palettes_system *system, vit_color color, uint8_t threshold)
{
    const uint32_t levels[CHANNELS] = {color >> 16 & 0xFF, color >> 8 & 0xFF, color & 0xFF};
    if (system->gray) {
        uint32_t brightness = (77 * levels[0] + 150 * levels[1] + 29 * levels[2]) >> 8;
        return dither(brightness, system->bits[0], threshold);
    }
    uint32_t value = 0;
    for (int i = 0; i < CHANNELS; i++) {
        value = value << system->bits[i] | dither(levels[i], system->bits[i], threshold);
    }
    return value;
}

/* The low bits of `value`, repeated to fill a byte. */
static uint32_t widen(uint32_t value, uint8_t bits)
{
    uint32_t level = value << (8 - bits) & 0xFF;
    for (unsigned filled = bits; filled < 8; filled *= 2) {
        level |= level >> filled;
    }
    return level;
}

vit_color palettes_color(const palettes_system *system, uint32_t value)
{
    const uint8_t *bits = system->bits;
    if (system->gray) {
        return widen(value, bits[0]) * UINT32_C(0x010101);
    }
    return VIT_RGB(widen(value >> (bits[1] + bits[2]), bits[0]), widen(value >> bits[2], bits[1]),
                   widen(value, bits[2]));
}

void palettes_draw_picture(vit_display *display, const palettes_system *system,
                           const vit_rect *area, bool indexed)
{
    int dot = (area->width + MOST_COLUMNS - 1) / MOST_COLUMNS;
    int columns = area->width / dot;
    int rows = area->height / dot;
    if (columns < 2 || rows < 2) {
        return;
    }
    /* In 256ths. */
    uint32_t hue_step = UINT32_C(256) * HUES / (uint32_t)columns;
    uint32_t fade_step = UINT32_C(256) * 255 / (uint32_t)(columns - 1);

    for (int y = 0; y < rows; y++) {
        if (!vit_is_visible(display, area->x, area->y + y * dot, area->width, dot)) {
            continue;
        }
        uint32_t depth = (uint32_t)y * 511 / (uint32_t)(rows - 1);
        for (int x = 0; x < columns; x++) {
            vit_color color = shade(hue((uint32_t)x * hue_step >> 8), depth);
            if (system->alpha) {
                vit_color ground = (x / CHEQUER + y / CHEQUER) % 2 ? VIT_GRAY : VIT_WHITE;
                color = vit_mix(color, ground, (uint8_t)((uint32_t)x * fade_step >> 8));
            }
            uint32_t value = pixel_value(system, color, bayer[y % 4][x % 4]);
            vit_set_color(display, indexed ? vit_bcm2835_index_color((uint8_t)value)
                                           : palettes_color(system, value));
            vit_fill_rect(display, area->x + x * dot, area->y + y * dot, dot, dot);
        }
    }
}
