/* Ordered dithering. The pattern is fixed to the panel, so that shapes and strips join up. */
#include "stencil.h"

unsigned vit_dither_threshold(const vit_display *display, int x, int y)
{
    static const uint8_t bayer[4][4] VIT_FLASH = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    return vit_flash_byte(&bayer[(y + display->strip_top) & 3][x & 3]) * 16U + 8;
}

static vit_pixel level_at(const vit_display *display, int x, int y)
{
    return vit_quantize(display->pen.shade, display->format->bits,
                        vit_dither_threshold(display, x, y));
}

/* The pattern as a two-colour bitmap: set where it has the higher of its two levels. */
typedef struct pattern_bits {
    vit_bits bits;
    const vit_display *display;
    const vit_rect *area;
    vit_pixel low;
} pattern_bits;

static bool pattern_at(const vit_bits *bits, int x, int y)
{
    const pattern_bits *pattern = (const pattern_bits *)bits;
    return level_at(pattern->display, pattern->area->x + x, pattern->area->y + y) != pattern->low;
}

static void send_pattern(vit_display *display, const vit_rect *area)
{
    const vit_surface *surface = display->panel->driver->direct;
    const vit_pixel low = level_at(display, 0, 0), high = level_at(display, 0, 3);
    const pattern_bits pattern = {{pattern_at}, display, area, low};
    vit_latch(display, low == high ? surface->fill(display, area, low)
                                   : surface->bitmap(display, area, &pattern.bits, high, low));
}

/* In every gray format, the pattern repeats after four bytes of a line. */
static void paint_line(const vit_display *display, const vit_rect *area, int y)
{
    const vit_format *format = display->format;
    uint8_t pattern[4] = {0};
    uint8_t *line = display->pixels + (size_t)(y >> format->page_shift) * display->stride;
    if (format->page_shift) {
        const int rows = vit_lower(area->y + area->height - y, VIT_PAGE_ROWS);
        const unsigned mask = (0xFFU << vit_higher(area->y - y, 0)) & ~(0xFFU << rows);
        for (int x = area->x; x < area->x + area->width; x++) {
            for (int row = 0; row < 4 && x - area->x < 4; row++) {
                pattern[x & 3] |= (uint8_t)(level_at(display, x, row) * 0x11 << row);
            }
            vit_merge(line + x, (vit_byte)mask, display->pen.replace, pattern[x & 3]);
        }
        return;
    }
    const unsigned bits = format->bits;
    uint32_t repeated = 0;
    for (int x = 0; x < 4; x++) {
        repeated = repeated << bits | level_at(display, x, y);
    }
    for (unsigned filled = 4 * bits; filled < 32; filled *= 2) {
        repeated |= repeated << filled;
    }
    const uint32_t start = (uint32_t)area->x * bits,
                   last = start + (uint32_t)area->width * bits - 1;
    unsigned mask = 0xFFU >> (start & 7);
    for (size_t i = (size_t)(start >> 3); i <= last >> 3; i++, mask = 0xFF) {
        if (i == last >> 3) {
            mask &= 0xFF80U >> (last & 7);
        }
        vit_merge(line + i, (vit_byte)mask, display->pen.replace,
                  (vit_byte)(repeated >> (24 - 8 * (i & 3))));
    }
}

static void fill_dithered(vit_display *display, const vit_box *at)
{
    const vit_rect area = vit_rect_of(at);
    if (display->pen.mode == VIT_MODE_CLEAR) {
        vit_fill(display, at);
    } else if (vit_has_buffer(display)) {
        const int line_rows = 1 << display->format->page_shift;
        for (int y = at->top & -line_rows; y <= at->bottom; y += line_rows) {
            paint_line(display, &area, y);
        }
    } else if (vit_direct_allows(display)) {
        send_pattern(display, &area);
    }
}

void vit_set_dither(vit_display *display, bool dither)
{
    static const vit_dithering dithering = {
        fill_dithered, VIT_HAS(VIT_FORMATS_PAGES) ? vit_dither_disc_columns : NULL};
    display->dithering = dither && !vit_is_color(display) ? &dithering : NULL;
}
