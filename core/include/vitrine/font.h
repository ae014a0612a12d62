/* Bitmap fonts, as `vitrine convert font` writes them.
 *
 * A glyph's picture is (height + 7) / 8 pages of `width` bytes each, top page first. A byte is a
 * column of 8 pixels with bit 0 on top, and the bits below the last row are 0. */
#ifndef VITRINE_FONT_H
#define VITRINE_FONT_H

#include <vitrine/flash.h>

VIT_BEGIN_DECLS

/* One glyph of a proportional font. */
typedef struct vit_glyph {
    /* Where its picture starts in the font's bitmaps. */
    uint32_t offset;
    /* The picture's size. Both are 0 for a space. */
    uint8_t width, height;
    /* The picture's corner, from the pen and from the top of the line. */
    int16_t left, top;
    /* How far the pen moves on. */
    uint8_t advance;
} vit_glyph;

/* Code points first to first + count - 1 have the glyphs numbered from `glyph` on. */
typedef struct vit_font_range {
    uint32_t first;
    uint16_t count;
    uint16_t glyph;
} vit_font_range;

/* The code that draws a font with a vit_font_detail. It is linked only if such a font is. */
extern const struct vit_font_renderer vit_font_renderer;

/* What an anti-aliased or kerned font adds. Its pictures are not in pages: each is a stream of
 * values of `bits` bits, from the top bit of its first byte, with rows running on unpadded. A value
 * is the pixel's coverage, from 0 for none to all ones for full. */
typedef struct vit_font_detail {
    const struct vit_font_renderer *renderer;
    /* 1, 2 or 4. */
    uint8_t bits;
    /* Whether four more bits follow each empty or full value, to count its repeats. */
    bool has_runs;
    /* The first `kerned` glyphs have two classes each: a row of `kerning` for when the glyph comes
     * first in a pair, and a column for when it comes second. Both are VIT_FLASH tables. */
    uint16_t kerned, columns;
    const uint8_t *classes;
    /* The pixels to add between the two glyphs. */
    const int8_t *kerning;
} vit_font_detail;

/* Use designated initialisers. */
typedef struct vit_font {
    const uint8_t *bitmaps;
    /* It is NULL in a fixed font, whose pictures are all one size and follow each other in
     * `bitmaps`. */
    const vit_glyph *glyphs;
    /* In rising order, with no overlaps. */
    const vit_font_range *ranges;
    uint16_t range_count;
    /* The number of the glyph that stands for a missing character or for broken UTF-8. */
    uint16_t replacement;
    /* Fixed fonts only: each picture's size, at the top left of its cell, and the cell's width. */
    uint8_t width, height, advance;
    /* Rows from the top of one line to the top of the next. */
    uint8_t line_height;
    /* Rows from the top of a line to the baseline: the first row below a capital letter. */
    uint8_t baseline;
    /* `bitmaps` and `glyphs` are VIT_FLASH tables. The font itself and its ranges never are. */
    bool in_flash;
    /* It is NULL in a plain font of one bit a pixel. */
    const vit_font_detail *detail;
} vit_font;

/* 5x7 glyphs in cells of 6x8. */
extern const vit_font vit_font_5x7;

/* Cells of 8x16. */
extern const vit_font vit_font_8x16;

/* Proportional, anti-aliased and kerned, and still crisp on a monochrome panel. The number is the
 * height of the em in pixels, and the two larger sizes are semibold. They have printable ASCII and
 * the signs for degree, plus-minus, micro, the middle dot and the ellipsis. */
extern const vit_font vit_font_sans_9, vit_font_sans_12, vit_font_sans_16, vit_font_sans_24;

/* The same family for large readings: digits of equal width, a space, . , : + - % C and F, and the
 * signs for degree, plus-minus and micro. */
extern const vit_font vit_font_digits_32, vit_font_digits_48, vit_font_digits_64;

VIT_END_DECLS

#endif
