/* This header defines the format of the fonts that `vitrine convert font` writes, and declares the
 * built-in fonts.
 *
 * A glyph's bitmap is (height + 7) / 8 pages of `width` bytes each, with the top page first. Each
 * byte is a column of 8 pixels with bit 0 at the top, and the bits below the last row are 0. */
#ifndef VITRINE_FONT_H
#define VITRINE_FONT_H

#include <vitrine/flash.h>

VIT_BEGIN_DECLS

/* One glyph of a proportional font. */
typedef struct vit_glyph {
    /* The offset of the glyph's bitmap in the font's `bitmaps`. */
    uint32_t offset;
    /* The size of the bitmap. Both are 0 for a space. */
    uint8_t width, height;
    /* The bitmap's top left corner, relative to the pen position and the top of the line. */
    int16_t left, top;
    /* The distance to the next glyph's pen position. */
    uint8_t advance;
} vit_glyph;

/* Maps `count` code points, starting at `first`, to consecutive glyphs starting at `glyph`. */
typedef struct vit_font_range {
    uint32_t first;
    uint16_t count;
    uint16_t glyph;
} vit_font_range;

/* The code that draws fonts with a vit_font_detail. It is linked only if you use such a font. */
extern const struct vit_font_renderer vit_font_renderer;

/* The extra data of an anti-aliased or kerned font. Its bitmaps are not stored in pages. Each is a
 * sequence of values of `bits` bits, starting at the top bit of the first byte, with no padding
 * between rows. A value is the pixel's coverage, from 0 (none) to all ones (full). */
typedef struct vit_font_detail {
    const struct vit_font_renderer *renderer;
    /* The bits per pixel: 1, 2 or 4. */
    uint8_t bits;
    /* If set, each empty or full value is followed by a 4-bit repeat count. */
    bool has_runs;
    /* The number of glyphs that are kerned, counted from the first, and the number of columns in
     * `kerning`. */
    uint16_t kerned, columns;
    /* A VIT_FLASH table with two entries per kerned glyph: its row in `kerning` when it is first in
     * a pair, and its column when it is second. */
    const uint8_t *classes;
    /* A VIT_FLASH table of the number of pixels to add between two glyphs. */
    const int8_t *kerning;
} vit_font_detail;

/* A font. Use designated initialisers. */
typedef struct vit_font {
    const uint8_t *bitmaps;
    /* This is NULL in a fixed-width font, whose bitmaps all have the same size and are stored
     * consecutively in `bitmaps`. */
    const vit_glyph *glyphs;
    /* The ranges must be in ascending order, and must not overlap. */
    const vit_font_range *ranges;
    uint16_t range_count;
    /* The index of the glyph to draw for a missing character or invalid UTF-8. */
    uint16_t replacement;
    /* For a fixed-width font, the size of each bitmap and the width of its cell. The bitmap is at
     * the top left of the cell. */
    uint8_t width, height, advance;
    /* The distance from the top of one line to the top of the next. */
    uint8_t line_height;
    /* The distance from the top of a line to the baseline, which is the first row below a capital
     * letter. */
    uint8_t baseline;
    /* True if `bitmaps` and `glyphs` are VIT_FLASH tables. The font itself and its ranges never
     * are. */
    bool in_flash;
    /* This is NULL in a font with one bit per pixel and no kerning. */
    const vit_font_detail *detail;
} vit_font;

/* A fixed-width font with 5x7 glyphs in 6x8 cells. */
extern const vit_font vit_font_5x7;

/* A fixed-width font with 8x16 cells. */
extern const vit_font vit_font_8x16;

/* These fonts are proportional, anti-aliased and kerned, and are also sharp on a monochrome panel.
 * The number is the em height in pixels, and the two larger sizes are semibold. They contain
 * printable ASCII, the degree, plus-minus and micro signs, the middle dot and the ellipsis. */
extern const vit_font vit_font_sans_9, vit_font_sans_12, vit_font_sans_16, vit_font_sans_24;

/* These fonts are for large readings. They contain digits of equal width, the space, the characters
 * . , : + - % C F, and the degree, plus-minus and micro signs. */
extern const vit_font vit_font_digits_32, vit_font_digits_48, vit_font_digits_64;

VIT_END_DECLS

#endif
