/* Glyphs and plain text. */
#include "checks.h"
#include "glyph.h"

VIT_APART unsigned search_ranges(const vit_font *font, const char **text)
{
    const uint32_t code = vit_utf8_next(text);
    for (unsigned low = 0, high = font->range_count; low < high;) {
        const unsigned middle = (low + high) / 2;
        const vit_font_range *range = &font->ranges[middle];
        if (code < range->first) {
            high = middle;
        } else if (code - range->first < range->count) {
            return range->glyph + (unsigned)(code - range->first);
        } else {
            low = middle + 1;
        }
    }
    return font->replacement;
}

/* The ASCII characters of a font's first range, which need no decoding and no search. */
typedef struct ascii_range {
    vit_byte first, count;
    unsigned glyph;
} ascii_range;

VIT_INLINE ascii_range ascii_of(const vit_font *font)
{
    const vit_font_range *range = font->ranges;
    if (font->range_count == 0 || range->first >= 0x80) {
        return (ascii_range){0, 0, 0};
    }
    const vit_byte first = (vit_byte)range->first, room = (vit_byte)(0x80 - first);
    return (ascii_range){first, (vit_byte)(range->count < room ? range->count : room),
                         range->glyph};
}

VIT_INLINE unsigned next_number(const vit_font *font, const ascii_range *ascii, const char **text)
{
    const vit_byte index = (vit_byte)((uint8_t) * *text - ascii->first);
    if (index < ascii->count) {
        ++*text;
        return ascii->glyph + index;
    }
    const char *rest = *text;
    const unsigned number = search_ranges(font, &rest);
    *text = rest;
    return number;
}

VIT_INLINE size_t fixed_glyph_size(const vit_font *font)
{
    return (size_t)font->width * (uint8_t)((font->height + 7U) >> VIT_PAGE_SHIFT);
}

VIT_INLINE void read_glyph(const vit_font *font, unsigned number, vit_glyph *glyph)
{
    if (VIT_FLASH_IS_SEPARATE && font->in_flash) {
        vit_flash_copy(glyph, &font->glyphs[number], sizeof *glyph);
    } else {
        *glyph = font->glyphs[number];
    }
}

unsigned vit_next_glyph(const vit_font *font, const char **text, vit_glyph *glyph)
{
    const ascii_range ascii = ascii_of(font);
    const unsigned number = next_number(font, &ascii, text);
    if (font->glyphs) {
        read_glyph(font, number, glyph);
        return number;
    }
    glyph->offset = (uint32_t)(number * fixed_glyph_size(font));
    glyph->width = font->width;
    glyph->height = font->height;
    glyph->left = 0;
    glyph->top = 0;
    glyph->advance = font->advance;
    return number;
}

void vit_paint_glyph(vit_display *display, const vit_font *font, const vit_glyph *glyph, int32_t x,
                     int32_t y, int scale)
{
    const vit_stencil stencil = {
        {font->bitmaps + glyph->offset, glyph->width, glyph->height, VIT_BITS_PAGES},
        x + (int32_t)glyph->left * scale,
        y + (int32_t)glyph->top * scale,
        scale,
        font->in_flash};
    vit_paint_runs(display, &stencil);
}

/* Glyphs of a fixed font share a piece across gaps this wide. Even at twice the size no tile fits
 * in one, so the same tiles are dirty as if each glyph went alone. */
#define WIDEST_GAP 3

VIT_APART void finish_piece(vit_typesetter *setter)
{
    if (setter->piece.width != 0) {
        setter->paint(setter->display, &setter->piece);
        setter->piece.width = 0;
    }
}

/* Adds the columns of one page of a glyph, the first of which is at x. */
VIT_INLINE void add_columns(vit_typesetter *setter, const uint8_t *bytes, vit_byte count,
                            unsigned x)
{
    vit_columns *piece = &setter->piece;
    do {
        const vit_byte taken = count < VIT_PIECE_COLUMNS ? count : VIT_PIECE_COLUMNS;
        unsigned start = x - (unsigned)piece->x;
        if (start - piece->width > WIDEST_GAP || start + taken > VIT_PIECE_COLUMNS) {
            finish_piece(setter);
        }
        uint8_t *to = piece->bytes + piece->width;
        if (piece->width == 0) {
            piece->x = (int)x;
            start = 0;
        }
        while (to != piece->bytes + start) {
            *to++ = 0;
        }
        piece->width = (vit_byte)(start + taken);
        int i = (int)taken - 1;
        do {
            to[i] = vit_read_byte(bytes + i, setter->font->in_flash);
        } while (--i >= 0);
        bytes += taken;
        x += taken;
        count = (vit_byte)(count - taken);
    } while (count != 0);
}

/* Sets the rows from `row` to `row + 7` of each glyph. `*tallest` grows to the tallest glyph. */
VIT_INLINE const char *typeset_page(vit_typesetter *setter, const char *text, const char *end,
                                    unsigned row, vit_byte *tallest)
{
    const vit_font *font = setter->font;
    const ascii_range ascii = ascii_of(font);
    const size_t size = fixed_glyph_size(font);
    vit_columns *piece = &setter->piece;
    vit_glyph glyph;
    glyph.width = font->width;
    glyph.height = font->height;
    glyph.advance = font->advance;
    piece->y = vit_plus(setter->y, (int)row);
    for (int pen = setter->x; text != end && *text != '\0' && *text != '\n';
         pen = vit_plus(pen, glyph.advance)) {
        const unsigned number = next_number(font, &ascii, &text);
        size_t offset = number * size;
        unsigned x = (unsigned)pen;
        if (font->glyphs) {
            finish_piece(setter);
            read_glyph(font, number, &glyph);
            offset = (size_t)glyph.offset;
            x += (unsigned)glyph.left;
            piece->y = (int)((unsigned)setter->y + row + (unsigned)glyph.top);
        }
        if (glyph.height > row && glyph.width != 0 && (int)x <= setter->right &&
            (int)x + glyph.width > setter->left) {
            *tallest = glyph.height > *tallest ? glyph.height : *tallest;
            piece->height = (vit_byte)vit_lower((int)(glyph.height - row), VIT_PAGE_ROWS);
            add_columns(setter, font->bitmaps + offset + row / VIT_PAGE_ROWS * glyph.width,
                        glyph.width, x);
        }
    }
    finish_piece(setter);
    return text;
}

const char *vit_typeset(vit_typesetter *setter, const char *text, const char *end)
{
    vit_byte tallest = 0;
    unsigned row = 0;
    setter->piece.x = 0;
    setter->piece.width = 0;
    do {
        end = typeset_page(setter, text, end, row, &tallest);
        row += VIT_PAGE_ROWS;
    } while (row < tallest);
    return end;
}

/* With no buffer, glyph after glyph. */
VIT_APART const char *send_line(vit_display *display, const vit_font *font, int x, int y,
                                const char *text)
{
    while (*text != '\0' && *text != '\n') {
        vit_glyph glyph;
        vit_next_glyph(font, &text, &glyph);
        vit_paint_glyph(display, font, &glyph, vit_limit(x, VIT_FAR), vit_limit(y, VIT_FAR), 1);
        x = vit_plus(x, glyph.advance);
    }
    return text;
}

void vit_draw_text(vit_display *display, const vit_font *font, int x, int y, const char *text)
{
    vit_check_text(display, font, text);
    vit_typesetter setter;
    setter.display = display;
    setter.font = font;
    setter.x = x;
    setter.y = y;
    setter.left = display->clip_left;
    setter.right = display->clip_right;
    setter.paint = vit_paint_columns;
    do {
        text = font->detail
                   ? font->detail->renderer->draw(display, font, text, NULL, x, setter.y, 1)
               : vit_has_buffer(display) ? vit_typeset(&setter, text, NULL)
                                         : send_line(display, font, x, setter.y, text);
        setter.y = vit_plus(setter.y, font->line_height);
    } while (*text++ != '\0');
}
