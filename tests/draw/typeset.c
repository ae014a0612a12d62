#include "tests/draw/typeset.h"

typedef struct character {
    uint32_t code;
    vit_glyph glyph;
} character;

static vit_glyph glyph_of(const vit_font *font, uint32_t code)
{
    uint32_t number = font->replacement;
    for (const vit_font_range *range = font->ranges; range < font->ranges + font->range_count;
         range++) {
        if (code >= range->first && code < range->first + range->count) {
            number = range->glyph + code - range->first;
        }
    }
    if (font->glyphs) {
        return font->glyphs[number];
    }
    return (vit_glyph){number * font->width * ((font->height + 7U) / 8),
                       font->width,
                       font->height,
                       0,
                       0,
                       font->advance};
}

static int64_t width_of(const character *from, const character *end, int64_t scale)
{
    int64_t width = 0;
    for (; from < end; from++) {
        width += from->glyph.advance * scale;
    }
    return width;
}

/* Sets `end` to the end of the line, and returns the start of the next or NULL. */
static const character *break_line(const character *start, const character **end, int wrap,
                                   int64_t scale)
{
    const character *at = start;
    while (at->code != 0 && at->code != '\n') {
        at++;
    }
    *end = at;
    while (wrap > 0 && *end > start + 1 && width_of(start, *end, scale) > wrap) {
        --*end;
    }
    if (*end == at) {
        return at->code ? at + 1 : NULL;
    }
    for (at = *end; at > start; at--) {
        if (at->code == ' ' && at[-1].code != ' ') {
            *end = at;
            break;
        }
    }
    for (at = *end; at->code == ' ';) {
        at++;
    }
    return at->code == 0 ? NULL : at + (at->code == '\n');
}

/* The decoder has its own test, so it is trusted here. */
void typeset(typeset_text *text, const scene_step *step)
{
    const vit_text_style *style = &step->style;
    const vit_font *font = style->font;
    character characters[sizeof step->text] = {0};
    const char *bytes = step->text;
    for (character *next = characters; *bytes; next++) {
        next->code = vit_utf8_next(&bytes);
        next->glyph = glyph_of(font, next->code);
    }
    const int64_t scale = style->scale ? style->scale : 1, height = font->line_height * scale;
    int64_t y = 0;
    text->scale = scale;
    text->count = 0;
    for (const character *start = characters, *end, *next; start; start = next, y += height) {
        next = break_line(start, &end, style->wrap_width, scale);
        const int64_t width = width_of(start, end, scale);
        int64_t x = step->x - width * (style->align % 4) / 2;
        text->pieces[text->count++] =
            (typeset_piece){.x = x, .y = y, .width = width, .height = height};
        for (; start < end; x += start++->glyph.advance * scale) {
            const vit_glyph *glyph = &start->glyph;
            text->pieces[text->count++] =
                (typeset_piece){.glyph = {font->bitmaps + glyph->offset, glyph->width,
                                          glyph->height, VIT_BITS_PAGES},
                                .x = x + glyph->left * scale,
                                .y = y + glyph->top * scale};
        }
    }
    const int64_t anchors[] = {0, y / 2, y, font->baseline * scale};
    for (size_t i = 0; i < text->count; i++) {
        text->pieces[i].y += step->y - anchors[style->align / 4];
    }
}
