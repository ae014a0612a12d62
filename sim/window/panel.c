/* The look of a real panel: tint, contrast, backlight, and the gaps between pixels. */
#include <string.h>

#include <vitrine/draw.h>

#include "sim/window/view.h"

enum { USUAL_CONTRAST = 128, LEAST_GRID_ZOOM = 3 };

#define OPAQUE UINT32_C(0xFF000000)

typedef struct look {
    uint32_t shades[256]; /* what each nominal level becomes, in all three channels */
    uint32_t gap_colour;
    uint8_t gap_strength; /* how far a gap goes from its pixel's colour to that */
} look;

/* A weak drive fades towards the panel's resting state, and a strong one stirs the resting pixels.
 */
static int driven(int drive, int contrast, vit_screen_kind kind)
{
    if (contrast <= USUAL_CONTRAST) {
        int faintest = kind == VIT_SCREEN_OLED ? 90 : 10;
        return drive * (faintest + (255 - faintest) * contrast / USUAL_CONTRAST) / 255;
    }
    return kind == VIT_SCREEN_OLED ? drive
                                   : drive + (255 - drive) * (contrast - USUAL_CONTRAST) / 180;
}

static void make_look(const view *shown, look *result)
{
    const link_frame *frame = &shown->frame;
    vit_screen_kind kind = frame->panel.screen;
    bool bare = shown->plain || frame->whole_ram || kind == VIT_SCREEN_MONITOR;
    bool tinted = !bare && frame->panel.dark_tint != frame->panel.light_tint;
    uint32_t dark = tinted ? frame->panel.dark_tint : VIT_BLACK;
    uint32_t light = tinted ? frame->panel.light_tint : VIT_WHITE;
    /* A monochrome LCD can still be read by the light of the room. */
    int unlit = kind == VIT_SCREEN_COLOUR_LCD ? 24 : kind == VIT_SCREEN_MONO_LCD ? 190 : 255;
    uint8_t lighting = (uint8_t)(bare ? 255 : unlit + (255 - unlit) * frame->backlight / 255);

    for (int nominal = 0; nominal < 256; nominal++) {
        int level = nominal;
        if (!bare) {
            level = kind == VIT_SCREEN_MONO_LCD ? 255 - driven(255 - nominal, frame->contrast, kind)
                                                : driven(nominal, frame->contrast, kind);
        }
        result->shades[nominal] =
            vit_mix(VIT_BLACK, vit_mix(dark, light, (uint8_t)level), lighting);
    }
    result->gap_colour = kind == VIT_SCREEN_MONO_LCD
                             ? vit_mix(VIT_BLACK, vit_mix(light, VIT_WHITE, 28), lighting)
                             : VIT_BLACK;
    int strength = kind == VIT_SCREEN_COLOUR_LCD ? 70 : kind == VIT_SCREEN_OLED ? 140 : 110;
    result->gap_strength =
        (uint8_t)(bare || kind == VIT_SCREEN_EPAPER || shown->places.zoom < LEAST_GRID_ZOOM
                      ? 0
                      : strength);
}

static uint32_t shade(const look *style, uint32_t rgb)
{
    return (style->shades[rgb >> 16 & 0xFF] & 0xFF0000) |
           (style->shades[rgb >> 8 & 0xFF] & 0xFF00) | (style->shades[rgb & 0xFF] & 0xFF);
}

/* One row of pixels, as the line of pixels through them and the line through the gap below. */
static void paint_row(const look *style, const layout *at, const uint32_t *source, uint32_t *top,
                      uint32_t *bottom)
{
    uint32_t previous = OPAQUE; /* no pixel has that value */
    uint32_t face = 0;
    uint32_t gap = 0;
    for (int x = 0; x < at->screen.width; source += at->shrink) {
        if (*source != previous) {
            previous = *source;
            face = shade(style, previous);
            gap =
                style->gap_strength ? vit_mix(face, style->gap_colour, style->gap_strength) : face;
        }
        for (int left = at->zoom; left > 0; left--, x++) {
            bottom[x] = OPAQUE | gap;
            top[x] = OPAQUE | (left > 1 ? face : gap);
        }
    }
}

/* On a character display, nothing lies between the cells. */
static void paint_cell_gaps(const view *shown, const look *style, uint32_t *canvas, size_t stride)
{
    const layout *at = &shown->places;
    const int across = shown->frame.panel.cell_width * at->zoom;
    const int down = shown->frame.panel.cell_height * at->zoom;
    for (int y = 0; y < at->screen.height; y++) {
        uint32_t *line = canvas + (size_t)(at->screen.y + y) * stride + at->screen.x;
        for (int x = 0; x < at->screen.width; x++) {
            line[x] =
                x % across < at->zoom || y % down < at->zoom ? OPAQUE | style->gap_colour : line[x];
        }
    }
}

/* A round module's bezel hides all but the inscribed circle. */
static void mask_corners(const layout *at, uint32_t *canvas, size_t stride)
{
    enum { BEZEL = 0x303238 };
    const int size = at->screen.width;
    for (int y = 0; y < at->screen.height; y++) {
        uint32_t *row = canvas + (size_t)(at->screen.y + y) * stride + at->screen.x;
        const int down = 2 * y + 1 - at->screen.height;
        for (int x = 0;
             2 * x < size && (size - 1 - 2 * x) * (size - 1 - 2 * x) + down * down > size * size;
             x++) {
            row[x] = row[size - 1 - x] = OPAQUE | BEZEL;
        }
    }
}

void panel_paint(const view *shown, uint32_t *canvas, size_t stride)
{
    const layout *at = &shown->places;
    if (at->screen.x < 0 || at->screen.y < 0 || at->screen.x + at->screen.width > shown->width ||
        at->screen.y + at->screen.height > shown->height) {
        return;
    }
    look style;
    make_look(shown, &style);
    for (int y = 0; y < at->screen.height; y += at->zoom) {
        int row = at->shown.y + y / at->zoom * at->shrink;
        uint32_t *top = canvas + (size_t)(at->screen.y + y) * stride + at->screen.x;
        paint_row(&style, at, shown->pixels + row * shown->frame.width + at->shown.x, top,
                  top + (size_t)(at->zoom - 1) * stride);
        for (int copy = 1; copy < at->zoom - 1; copy++) {
            memcpy(top + (size_t)copy * stride, top, (size_t)at->screen.width * sizeof *top);
        }
    }
    if (shown->frame.panel.cell_width > 0 && style.gap_strength > 0) {
        paint_cell_gaps(shown, &style, canvas, stride);
    }
    if (shown->frame.panel.round && !shown->plain && !shown->frame.whole_ram) {
        mask_corners(at, canvas, stride);
    }
}
