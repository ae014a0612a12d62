/* UTF-8, glyphs and plain text. */
#include "checks.h"
#include "glyph.h"

#define LAST_PLANE 16
#define SURROGATE_BLOCK (0xD800 >> 11)

uint32_t vit_utf8_next(const char **text)
{
    const uint8_t *at = (const uint8_t *)*text;
    uint32_t code = *at;
    at += code != 0;
    if (code >= 0x80) {
        /* Each 1 after the lead byte's first announces a byte, which brings five more bits. */
        uint32_t limit = 0x40;
        for (code -= 0x80; code & limit && *at >> 6 == 2; limit <<= 5) {
            code = (code - limit) << 6 | (*at++ - 0x80U);
        }
        const bool cut_short = code >= limit, overlong = code < 0x80 || code < limit >> 5;
        if (cut_short || overlong || code >> 16 > LAST_PLANE || code >> 11 == SURROGATE_BLOCK) {
            code = VIT_REPLACEMENT_CHARACTER;
        }
    }
    *text = (const char *)at;
    return code;
}

static size_t glyph_number(const vit_font *font, uint32_t code)
{
    for (size_t low = 0, high = font->range_count; low < high;) {
        const size_t middle = (low + high) / 2;
        const vit_font_range *range = &font->ranges[middle];
        if (code - range->first < range->count) {
            return range->glyph + (size_t)(code - range->first);
        }
        if (code < range->first) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return font->replacement;
}

static size_t fixed_glyph_size(const vit_font *font)
{
    return (size_t)font->width * ((font->height + 7U) >> VIT_PAGE_SHIFT);
}

int vit_find_glyph(const vit_font *font, uint32_t code, vit_stencil *stencil)
{
    const size_t number = glyph_number(font, code);
    stencil->bitmap.order = VIT_BITS_PAGES;
    stencil->scale = 1;
    if (!font->glyphs) {
        stencil->bitmap.bits = font->bitmaps + number * fixed_glyph_size(font);
        stencil->bitmap.width = font->width;
        stencil->bitmap.height = font->height;
        return font->advance;
    }
    const vit_glyph *glyph = &font->glyphs[number];
    stencil->bitmap.bits = font->bitmaps + glyph->offset;
    stencil->bitmap.width = glyph->width;
    stencil->bitmap.height = glyph->height;
    stencil->x += glyph->left;
    stencil->y += glyph->top;
    return glyph->advance;
}

/* A row of a fixed font's glyphs that lies wholly within the clip. */
typedef struct glyph_row {
    const vit_font *font;
    const uint8_t *codes;
    int count;
    int32_t x, y;
} glyph_row;

VIT_TEMPLATE void copy_row(vit_op op, const vit_display *display, const glyph_row *row)
{
    const vit_font *font = row->font;
    const size_t size = fixed_glyph_size(font), width = font->width, stride = display->stride;
    const size_t first = (size_t)font->ranges->first - font->ranges->glyph, advance = font->advance;
    const int32_t top = row->y + display->origin_y - display->strip_top;
    const uint8_t *end = row->codes + row->count;
    uint8_t *pixels = display->pixels;
    ptrdiff_t start = (ptrdiff_t)((size_t)(top >> VIT_PAGE_SHIFT) * stride) + (ptrdiff_t)row->x +
                      display->origin_x;
    const uint8_t *bitmaps = font->bitmaps;
    for (int rows = font->height; rows > 0; rows -= VIT_PAGE_ROWS) {
        const unsigned mask = rows < VIT_PAGE_ROWS ? ~(0xFFU << rows) & 0xFF : 0xFF;
        ptrdiff_t offset = start;
        for (const uint8_t *code = row->codes; code != end; code++, offset += (ptrdiff_t)advance) {
            vit_apply_columns(op, bitmaps + (*code - first) * size, width, mask, top & 7, pixels,
                              offset, stride);
        }
        bitmaps += width;
        start += (ptrdiff_t)stride;
    }
}

/* Clips and addresses once for as many ASCII characters as it can, and returns how many. Gaps
 * narrower than a tile leave the same tiles dirty as glyph after glyph would. */
VIT_APART int draw_row(vit_display *display, const vit_font *font, int32_t x, int32_t y,
                       const char *text)
{
    if (font->glyphs || font->range_count == 0 || font->advance - font->width >= 8 ||
        !vit_has_upright_pages(display) ||
        !vit_is_unclipped(display, &(vit_box){x, y, x, y + font->height - 1})) {
        return 0;
    }
    const uint32_t first = font->ranges->first, known = font->ranges->count;
    const uint8_t *codes = (const uint8_t *)text;
    glyph_row row = {font, codes, 0, x, y};
    vit_box bounds = {x, y, x + font->width - 1 - font->advance, y + font->height - 1};
    for (; *codes >= ' ' && *codes < 0x80 && *codes - first < known &&
           bounds.right + font->advance <= display->clip_right;
         codes++) {
        bounds.right += font->advance;
    }
    row.count = (int)(codes - row.codes);
    if (row.count > 0 && vit_touch(display, display->pen, &bounds)) {
        VIT_FOR_OP(display->pen, copy_row, display, &row);
    }
    return row.count;
}

void vit_draw_text(vit_display *display, const vit_font *font, int x, int y, const char *text)
{
    vit_check_text(display, font, text);
    int32_t pen = x, top = y;
    while (*text != '\0') {
        const bool near = vit_are_near(pen, top);
        const int count = VIT_FAST && near ? draw_row(display, font, pen, top, text) : 0;
        if (count > 0) {
            text += count;
            pen += (int32_t)count * font->advance;
            continue;
        }
        const uint32_t code = vit_utf8_next(&text);
        if (code == '\n') {
            pen = x;
            top = (int32_t)((uint32_t)top + font->line_height);
        } else if (near) {
            vit_stencil glyph;
            glyph.x = pen;
            glyph.y = top;
            pen += vit_find_glyph(font, code, &glyph);
            vit_paint_columns(display, &glyph);
        }
    }
}
