/* Glyphs and plain text. */
#include "checks.h"
#include "glyph.h"

/* The search tries the first range first, which is where ASCII is. */
VIT_APART unsigned next_number(const vit_font *font, const char **text)
{
    vit_uint24 code = (uint8_t) * *text;
    if (code < 0x80) {
        ++*text;
    } else {
        code = (vit_uint24)vit_utf8_next(text);
    }
    for (unsigned low = 0, middle = 0, high = font->range_count; low < high;
         middle = (low + high) / 2) {
        const vit_font_range *range = &font->ranges[middle];
        const vit_int24 offset = (vit_int24)(code - (vit_uint24)range->first);
        if ((vit_uint24)offset < range->count) {
            return range->glyph + (unsigned)offset;
        }
        if (offset < 0) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return font->replacement;
}

VIT_INLINE size_t fixed_glyph_size(const vit_font *font)
{
    return (size_t)font->width * (uint8_t)((font->height + 7U) >> VIT_PAGE_SHIFT);
}

/* Copies at least one byte of a font's tables. */
VIT_APART void copy_bytes(uint8_t *to, const uint8_t *from, vit_byte count, bool in_flash)
{
    if (VIT_IS_8_BIT) {
        do {
            *to++ = vit_read_byte(from++, in_flash);
        } while (--count != 0);
        return;
    }
    int i = (int)count - 1;
    do {
        VIT_HIDE(i);
        to[i] = from[i];
    } while (--i >= 0);
}

unsigned vit_next_glyph(const vit_font *font, const char **text, vit_glyph *glyph)
{
    const unsigned number = next_number(font, text);
    if (font->glyphs) {
        if (VIT_FLASH_IS_SEPARATE) {
            copy_bytes((uint8_t *)glyph, (const uint8_t *)&font->glyphs[number], sizeof *glyph,
                       font->in_flash);
        } else {
            *glyph = font->glyphs[number];
        }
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

/* Fills the piece with `width` columns from that far into the glyph's picture, and with the same of
 * as many glyphs after it as can join it. Returns how far they move the pen. */
VIT_APART vit_byte fill_piece(vit_typesetter *setter, size_t offset, vit_byte width)
{
    size_t picture = (size_t)setter->glyph.offset;
    for (vit_byte used = 0;;) {
        copy_bytes(setter->piece.bytes + used, setter->font->bitmaps + offset + picture, width,
                   setter->font->in_flash);
        const vit_byte end = (vit_byte)(used + width);
        VIT_INDEXED(setter);
        setter->piece.bounds.x.reach = (vit_byte)(end - 1);
        used = (vit_byte)(used + setter->glyph.advance);
        if ((int)used >= setter->room || setter->text == setter->end) {
            return used;
        }
        uint8_t *gap = setter->piece.bytes + end;
        gap[0] = gap[1] = gap[2] = 0;
        picture = next_number(setter->font, &setter->text) * setter->glyph_size;
    }
}

/* Sets the glyph and those that join it, in pieces, and returns how far they move the pen. */
VIT_INLINE unsigned set_glyph(vit_typesetter *setter, int pen)
{
    const vit_glyph *glyph = &setter->glyph;
    vit_bounds *bounds = &setter->piece.bounds;
    const char *text = setter->text;
    vit_byte advance = glyph->advance;
    bounds->y.start = vit_wrap(setter->y, (unsigned)glyph->top);
    if ((unsigned)setter->bottom - (unsigned)bounds->y.start >
        (unsigned)(setter->bottom - setter->top) + glyph->height) {
        /* It is above or below what shows. In a fixed font, so is the rest of the line. */
        if (!setter->font->glyphs) {
            setter->text = setter->end;
        }
        return advance;
    }
    size_t offset = 0;
    for (int rows = glyph->height - 1; rows >= 0; rows -= VIT_PAGE_ROWS) {
        bounds->y.reach = (unsigned)vit_lower(rows, VIT_PAGE_ROWS - 1);
        bounds->x.start = vit_wrap(pen, (unsigned)glyph->left);
        for (vit_byte rest = glyph->width; rest != 0;) {
            const vit_byte width = rest < VIT_PIECE_COLUMNS ? rest : VIT_PIECE_COLUMNS;
            setter->text = text;
            advance = fill_piece(setter, offset, width);
            setter->paint(setter->display, &setter->piece);
            bounds->x.start = vit_wrap(bounds->x.start, VIT_PIECE_COLUMNS);
            offset += width;
            rest = (vit_byte)(rest - width);
        }
        bounds->y.start = vit_wrap(bounds->y.start, VIT_PAGE_ROWS);
    }
    return advance;
}

VIT_INLINE bool is_near(int32_t coordinate)
{
    return (uint32_t)coordinate + VIT_FAR < 2 * (uint32_t)VIT_FAR;
}

void vit_typeset(vit_typesetter *setter)
{
    const vit_font *font = setter->font;
    const vit_byte width = font->width;
    const bool joins = !font->glyphs && (vit_byte)(font->advance - width) <= WIDEST_GAP;
    setter->room = joins ? VIT_PIECE_COLUMNS - WIDEST_GAP + 1 - (int)width : 0;
    setter->glyph_size = fixed_glyph_size(font);
    for (int pen = setter->x; setter->text != setter->end;) {
        vit_next_glyph(setter->font, &setter->text, &setter->glyph);
        unsigned advance = setter->glyph.advance;
        if (vit_has_buffer(setter->display)) {
            advance = set_glyph(setter, pen);
        } else if (is_near(pen) && is_near(setter->y)) {
            vit_paint_glyph(setter->display, setter->font, &setter->glyph, pen, setter->y, 1);
        }
        const int before = pen;
        pen = vit_wrap(pen, advance);
        if (pen < before) {
            return;
        }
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
        setter.text = text;
        while (*text != '\0' && *text != '\n') {
            text++;
        }
        setter.end = text;
        const vit_font_detail *detail = setter.font->detail;
        if (detail) {
            detail->renderer->typeset(&setter);
        } else {
            vit_typeset(&setter);
        }
        const int before = setter.y;
        setter.y = vit_wrap(before, setter.font->line_height);
        if (setter.y < before) {
            return;
        }
    } while (*text++ != '\0');
}
