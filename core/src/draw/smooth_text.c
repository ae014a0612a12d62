/* Anti-aliased and kerned fonts. */
#include "blend.h"
#include "glyph.h"

#define RUN_BITS 4

/* Reads a glyph's picture as runs of pixels with the same coverage. */
typedef struct reader {
    const uint8_t *next;
    /* The bits not yet taken are the lowest `count` of these. */
    unsigned held, count;
    unsigned bits, full, to_coverage;
    bool has_runs, in_flash;
    unsigned coverage, left;
} reader;

VIT_INLINE unsigned take_bits(reader *from, unsigned count)
{
    if (from->count < count) {
        from->held = from->held << 8 | vit_read_byte(from->next++, from->in_flash);
        from->count += 8;
    }
    from->count -= count;
    return from->held >> from->count & ((1U << count) - 1);
}

/* Takes up to `most` pixels that are covered alike, and returns how many. */
VIT_INLINE unsigned take_run(reader *from, unsigned most)
{
    if (from->left == 0) {
        const unsigned level = take_bits(from, from->bits);
        const bool repeats = from->has_runs && (level == 0 || level == from->full);
        from->coverage = level * from->to_coverage;
        from->left = repeats ? take_bits(from, RUN_BITS) + 1 : 1;
    }
    const unsigned count = from->left < most ? from->left : most;
    from->left -= count;
    return count;
}

static void skip_row(reader *from, unsigned width)
{
    while (width > 0) {
        width -= take_run(from, width);
    }
}

static void paint_row(vit_blender *blender, reader *from, unsigned width, int32_t x, int y,
                      int scale)
{
    while (width > 0) {
        const unsigned count = take_run(from, width);
        const int32_t start = x;
        width -= count;
        x += (int32_t)count * scale;
        if (from->coverage == 0) {
            continue;
        }
        const int32_t last = vit_min(x - 1, blender->shown.right);
        for (int32_t at = vit_max(start, blender->shown.left); at <= last; at++) {
            vit_blend_pixel(blender, (int)at, y, from->coverage);
        }
    }
}

static void paint_glyph(vit_display *display, const vit_font *font, const vit_glyph *glyph,
                        int32_t x, int32_t y, int scale)
{
    x += (int32_t)glyph->left * scale;
    y += (int32_t)glyph->top * scale;
    vit_blender blender;
    if (!vit_begin_blend(&blender, display,
                         vit_box_of(x, y, x + (int32_t)glyph->width * scale - 1,
                                    y + (int32_t)glyph->height * scale - 1))) {
        return;
    }
    const unsigned bits = font->detail->bits;
    reader rest = {.next = font->bitmaps + glyph->offset,
                   .bits = bits,
                   .full = (1U << bits) - 1,
                   .to_coverage = bits == 4   ? 0x11
                                  : bits == 2 ? 0x55
                                              : 0xFF,
                   .has_runs = font->detail->has_runs,
                   .in_flash = font->in_flash};
    for (; y + scale <= blender.shown.top; y += scale) {
        skip_row(&rest, glyph->width);
    }
    for (; y <= blender.shown.bottom; y += scale) {
        const int32_t last = vit_min(y + scale - 1, blender.shown.bottom);
        /* An enlarged row is read again for each of its copies. */
        for (int32_t row = vit_max(y, blender.shown.top); row < last; row++) {
            reader copy = rest;
            paint_row(&blender, &copy, glyph->width, x, (int)row, scale);
        }
        paint_row(&blender, &rest, glyph->width, x, (int)last, scale);
    }
    vit_end_blend(&blender);
}

static int kerning(const vit_font_detail *detail, unsigned first, unsigned second)
{
    if (first >= detail->kerned || second >= detail->kerned) {
        return 0;
    }
    const size_t row = vit_flash_byte(detail->classes + 2 * (size_t)first);
    const size_t column = vit_flash_byte(detail->classes + 2 * (size_t)second + 1);
    return (int8_t)vit_flash_byte((const uint8_t *)detail->kerning + row * detail->columns +
                                  column);
}

static const char *draw(vit_display *display, const vit_font *font, const char *text,
                        const char *end, int32_t x, int32_t y, int scale)
{
    x = vit_limit(x, VIT_FAR);
    y = vit_limit(y, VIT_FAR);
    unsigned previous = VIT_NO_GLYPH;
    while (text != end && *text != '\0' && *text != '\n') {
        vit_glyph glyph;
        const unsigned number = vit_next_glyph(font, &text, &glyph);
        x += (int32_t)kerning(font->detail, previous, number) * scale;
        paint_glyph(display, font, &glyph, x, y, scale);
        x = vit_min(x + (int32_t)glyph.advance * scale, VIT_FAR);
        previous = number;
    }
    return text;
}

static void typeset(vit_typesetter *setter)
{
    draw(setter->display, setter->font, setter->text, setter->end, setter->x, setter->y, 1);
}

const struct vit_font_renderer vit_font_renderer = {typeset, draw, kerning};
