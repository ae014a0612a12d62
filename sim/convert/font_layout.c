#include "sim/convert/font_layout.h"

#include <limits.h>
#include <stdlib.h>

#include "sim/convert/characters.h"

/* From the pen on the baseline. The far edges are outside it. */
typedef struct box {
    int left, top, right, bottom;
} box;

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static box joined(box a, box b)
{
    return (box){-larger(-a.left, -b.left), -larger(-a.top, -b.top), larger(a.right, b.right),
                 larger(a.bottom, b.bottom)};
}

static box ink_box(const glyph *shape)
{
    box ink = {INT_MAX, INT_MAX, INT_MIN, INT_MIN};
    for (int y = shape->top; y < shape->top + shape->height; y++) {
        for (int x = shape->left; x < shape->left + shape->width; x++) {
            if (glyph_ink(shape, x, y)) {
                ink = joined(ink, (box){x, y, x + 1, y + 1});
            }
        }
    }
    return ink.left < ink.right ? ink : (box){0};
}

static bool evenly_spaced(const glyph_set *set)
{
    for (size_t i = 1; i < set->count; i++) {
        if (set->glyphs[i].advance != set->glyphs[0].advance) {
            return false;
        }
    }
    return true;
}

/* An empty box, about as tall as a capital. */
static bool ensure_replacement(glyph_set *set, failure *why)
{
    for (size_t i = 0; i < set->count; i++) {
        if (set->glyphs[i].code == REPLACEMENT_CHARACTER) {
            return true;
        }
    }
    glyph shape = {.code = REPLACEMENT_CHARACTER, .height = larger(set->ascent * 4 / 5, 1)};
    shape.advance = evenly_spaced(set) ? set->glyphs[0].advance : larger(shape.height * 3 / 4, 4);
    shape.width = larger(shape.advance - 1, 1);
    shape.top = -shape.height;
    glyph *added = glyphs_add(set, &shape, why);
    if (!added) {
        return false;
    }
    const uint8_t full = (uint8_t)((1 << larger(set->bits, 1)) - 1);
    for (int y = 0; y < shape.height; y++) {
        for (int x = 0; x < shape.width; x++) {
            added->pixels[y * shape.width + x] =
                x == 0 || y == 0 || x == shape.width - 1 || y == shape.height - 1 ? full : 0;
        }
    }
    glyphs_sort(set);
    return true;
}

static size_t size_in_pages(const vit_glyph *picture)
{
    return (size_t)picture->width * ((picture->height + 7U) / 8);
}

/* Crops each picture to its ink, or makes them all `cell` if that is given. */
static void place_pictures(font_layout *layout, const glyph_set *set, const box *cell)
{
    layout->bitmap_size = 0;
    for (size_t i = 0; i < set->count; i++) {
        box area = cell ? *cell : ink_box(&set->glyphs[i]);
        layout->glyphs[i] = (vit_glyph){
            .offset = (uint32_t)layout->bitmap_size,
            .width = (uint8_t)(area.right - area.left),
            .height = (uint8_t)(area.bottom - area.top),
            .left = (int16_t)area.left,
            .top = (int16_t)(area.top + layout->font.baseline),
            .advance = (uint8_t)set->glyphs[i].advance,
        };
        const vit_font *font = &layout->font;
        layout->bitmap_size += font->detail
                                   ? font_detail_encode(font->detail, &set->glyphs[i],
                                                        &layout->glyphs[i], font->baseline, NULL)
                                   : size_in_pages(&layout->glyphs[i]);
    }
}

/* Stores runs if that takes less room, as it does for large glyphs. */
static void choose_runs(font_layout *layout, const glyph_set *set)
{
    const size_t without = layout->bitmap_size;
    layout->detail.stored.has_runs = true;
    place_pictures(layout, set, NULL);
    layout->detail.stored.has_runs = layout->bitmap_size < without;
    place_pictures(layout, set, NULL);
}

static box all_ink(const glyph_set *set)
{
    box ink = {0};
    for (size_t i = 0; i < set->count; i++) {
        ink = joined(ink, ink_box(&set->glyphs[i]));
    }
    return ink;
}

void font_layout_fit_lines(glyph_set *set, int leading)
{
    const box ink = all_ink(set);
    set->ascent = -ink.top + (leading + 1) / 2;
    set->descent = ink.bottom + leading / 2;
    set->line_height = 0;
}

static bool measure(font_layout *layout, const glyph_set *set, failure *why)
{
    const box ink = all_ink(set);
    /* The line grows to hold all the ink, so that no glyph reaches into its neighbours'. */
    int baseline = larger(set->ascent, -ink.top);
    int line_height = larger(set->line_height, baseline + larger(set->descent, ink.bottom));
    if (line_height > UINT8_MAX) {
        return fail_in(why, set->path, 0, "a line would be %d pixels tall, and the limit is %d",
                       line_height, UINT8_MAX);
    }
    vit_font *font = &layout->font;
    font->baseline = (uint8_t)baseline;
    font->line_height = (uint8_t)line_height;
    place_pictures(layout, set, NULL);
    if (font->detail) {
        choose_runs(layout, set);
    }

    int advance = set->glyphs[0].advance;
    const box cell = {0, -baseline, ink.right, ink.bottom};
    const vit_glyph whole = {.width = (uint8_t)ink.right,
                             .height = (uint8_t)(baseline + ink.bottom)};
    if (!font->detail && evenly_spaced(set) && ink.left == 0 && ink.right > 0 &&
        ink.right <= advance &&
        size_in_pages(&whole) * set->count <=
            layout->bitmap_size + sizeof(vit_glyph) * set->count) {
        place_pictures(layout, set, &cell);
        font->width = whole.width;
        font->height = whole.height;
        font->advance = (uint8_t)advance;
    } else {
        font->glyphs = layout->glyphs;
    }
    return true;
}

static void draw_picture(font_layout *layout, const vit_glyph *picture, const glyph *shape)
{
    uint8_t *bytes = layout->bitmaps + picture->offset;
    if (layout->font.detail) {
        font_detail_encode(layout->font.detail, shape, picture, layout->font.baseline, bytes);
        return;
    }
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            if (glyph_ink(shape, picture->left + x, picture->top - layout->font.baseline + y)) {
                bytes[y / 8 * picture->width + x] |= (uint8_t)(1U << y % 8);
            }
        }
    }
}

/* The replacement needs no range: it is what a character outside them all gets. */
static void list_ranges(font_layout *layout, const glyph_set *set)
{
    vit_font_range *range = NULL;
    for (size_t i = 0; i < set->count; i++) {
        uint32_t code = set->glyphs[i].code;
        if (code == REPLACEMENT_CHARACTER) {
            layout->font.replacement = (uint16_t)i;
        } else if (range && code == range->first + range->count) {
            range->count++;
        } else {
            range = &layout->ranges[layout->font.range_count++];
            *range = (vit_font_range){.first = code, .count = 1, .glyph = (uint16_t)i};
        }
    }
    layout->font.ranges = layout->ranges;
}

bool font_layout_make(font_layout *layout, glyph_set *set, failure *why)
{
    if (!ensure_replacement(set, why)) {
        return false;
    }
    layout->glyphs = calloc(set->count, sizeof *layout->glyphs);
    layout->ranges = calloc(set->count, sizeof *layout->ranges);
    if (!layout->glyphs || !layout->ranges) {
        return fail(why, "out of memory");
    }
    if (!font_detail_kern(&layout->detail, set, why)) {
        return false;
    }
    layout->detail.stored.bits = (uint8_t)larger(set->bits, 1);
    if (set->bits > 1 || layout->detail.stored.kerned > 0) {
        layout->font.detail = &layout->detail.stored;
    }
    if (!measure(layout, set, why)) {
        return false;
    }
    layout->font.bitmaps = layout->bitmaps = calloc(layout->bitmap_size + 1, 1);
    if (!layout->bitmaps) {
        return fail(why, "out of memory");
    }
    for (size_t i = 0; i < set->count; i++) {
        draw_picture(layout, &layout->glyphs[i], &set->glyphs[i]);
    }
    list_ranges(layout, set);
    return true;
}

void font_layout_free(font_layout *layout)
{
    free(layout->bitmaps);
    free(layout->glyphs);
    free(layout->ranges);
    font_detail_free(&layout->detail);
}

size_t font_layout_size(const font_layout *layout, size_t glyph_count)
{
    const font_detail *detail = &layout->detail;
    return 2 * (size_t)detail->stored.kerned + detail->rows * detail->stored.columns +
           layout->bitmap_size + layout->font.range_count * sizeof(vit_font_range) +
           (layout->font.glyphs ? glyph_count * sizeof(vit_glyph) : 0);
}
