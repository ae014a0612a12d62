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

/* The ASCII characters of a font's first range need no decoding and no search. */
VIT_INLINE unsigned next_number(const vit_font *font, const char **text)
{
    const vit_font_range *range = font->ranges;
    const uint8_t code = (uint8_t) * *text;
    if (code < 0x80 && font->range_count != 0 && code - range->first < range->count) {
        ++*text;
        return range->glyph + (code - (unsigned)range->first);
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
    const unsigned number = search_ranges(font, text);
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

/* Copies at least one byte of a font. */
VIT_INLINE void copy_columns(const vit_font *font, uint8_t *to, const uint8_t *from, vit_byte count)
{
    if (VIT_IS_8_BIT) {
        const bool in_flash = font->in_flash;
        do {
            *to++ = vit_read_byte(from++, in_flash);
        } while (--count != 0);
        return;
    }
    do {
        count--;
        VIT_HIDE(count);
        to[count] = from[count];
    } while (count != 0);
}

/* Sets one page of a fixed font, with as many glyphs in each piece as fit. */
VIT_APART void set_page(vit_typesetter *setter, const char *text, const uint8_t *bitmaps)
{
    const vit_font *font = setter->font;
    const size_t size = fixed_glyph_size(font);
    vit_columns *piece = &setter->piece;
    piece->x = setter->x;
    do {
        vit_byte used = 0;
        do {
            uint8_t *to = piece->bytes + used;
            const uint8_t *from = bitmaps + next_number(font, &text) * size;
            /* The gap, of up to WIDEST_GAP. */
            uint8_t *gap = to + font->width;
            gap[0] = gap[1] = gap[2] = 0;
            copy_columns(font, to, from, font->width);
            used = (vit_byte)(used + font->advance);
        } while (text != setter->end && used + font->width <= VIT_PIECE_COLUMNS - WIDEST_GAP);
        piece->width = (vit_byte)(used - font->advance + font->width);
        setter->paint(setter->display, piece);
        piece->x = vit_plus(piece->x, (int)used);
    } while (text != setter->end);
}

/* Places the piece for that row of a picture that starts at row `top`. False if it cannot show. */
static bool place_page(vit_typesetter *setter, int top, unsigned row, unsigned height)
{
    vit_columns *piece = &setter->piece;
    piece->y = vit_plus(top, (int)row);
    piece->height = (vit_byte)vit_lower((int)(height - row), VIT_PAGE_ROWS);
    return piece->y <= setter->bottom && piece->y > setter->top - VIT_PAGE_ROWS;
}

/* Sets a glyph in pieces of its own. */
VIT_INLINE void set_glyph(vit_typesetter *setter, const vit_glyph *glyph, int pen)
{
    vit_columns *piece = &setter->piece;
    const uint8_t *bytes = setter->font->bitmaps + glyph->offset;
    const int top = (int)((unsigned)setter->y + (unsigned)glyph->top);
    for (unsigned row = 0; row < glyph->height; row += VIT_PAGE_ROWS) {
        const bool shows = place_page(setter, top, row, glyph->height);
        for (unsigned done = 0; shows && done < glyph->width; done += VIT_PIECE_COLUMNS) {
            piece->x = (int)((unsigned)pen + (unsigned)glyph->left + done);
            piece->width = (vit_byte)vit_lower((int)(glyph->width - done), VIT_PIECE_COLUMNS);
            copy_columns(setter->font, piece->bytes, bytes + done, piece->width);
            setter->paint(setter->display, piece);
        }
        bytes += glyph->width;
    }
}

void vit_typeset(vit_typesetter *setter, const char *text)
{
    const vit_font *font = setter->font;
    const bool has_buffer = vit_has_buffer(setter->display);
    if (!font->glyphs && has_buffer && text != setter->end &&
        font->width - 1U < VIT_PIECE_COLUMNS - WIDEST_GAP &&
        (unsigned)(font->advance - font->width) <= WIDEST_GAP) {
        const uint8_t *bitmaps = font->bitmaps;
        for (unsigned row = 0; row < font->height; row += VIT_PAGE_ROWS, bitmaps += font->width) {
            if (place_page(setter, setter->y, row, font->height)) {
                set_page(setter, text, bitmaps);
            }
        }
        return;
    }
    for (int pen = setter->x; text != setter->end;) {
        vit_glyph glyph;
        vit_next_glyph(font, &text, &glyph);
        if (has_buffer) {
            set_glyph(setter, &glyph, pen);
        } else {
            vit_paint_glyph(setter->display, font, &glyph, vit_limit(pen, VIT_FAR),
                            vit_limit(setter->y, VIT_FAR), 1);
        }
        pen = vit_plus(pen, glyph.advance);
    }
}

void vit_draw_text(vit_display *display, const vit_font *font, int x, int y, const char *text)
{
    vit_check_text(display, font, text);
    vit_typesetter setter;
    setter.display = display;
    setter.font = font;
    setter.x = x;
    setter.y = y;
    setter.top = display->clip_top;
    setter.bottom = display->clip_bottom;
    setter.paint = vit_paint_columns;
    do {
        const char *start = text;
        while (*text != '\0' && *text != '\n') {
            text++;
        }
        setter.end = text;
        (font->detail ? font->detail->renderer->typeset : vit_typeset)(&setter, start);
        setter.y = vit_plus(setter.y, font->line_height);
    } while (*text++ != '\0');
}
