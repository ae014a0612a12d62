#include "sim/convert/glyphs.h"

#include <stdlib.h>

static bool make_room(glyph_set *set)
{
    if (set->count < set->capacity) {
        return true;
    }
    size_t capacity = set->capacity * 2 + 128;
    glyph *glyphs = realloc(set->glyphs, capacity * sizeof *glyphs);
    if (glyphs) {
        set->glyphs = glyphs;
        set->capacity = capacity;
    }
    return glyphs != NULL;
}

glyph *glyphs_add(glyph_set *set, const glyph *shape, failure *why)
{
    const int measures[] = {shape->left, shape->top, shape->width, shape->height, shape->advance};
    for (size_t i = 0; i < VIT_COUNT(measures); i++) {
        if (abs(measures[i]) > GLYPH_SIDE_LIMIT) {
            fail_in(why, set->path, 0, "U+%04X is larger than the limit of %d pixels each way",
                    (unsigned)shape->code, GLYPH_SIDE_LIMIT);
            return NULL;
        }
    }
    size_t size = (size_t)shape->width * (size_t)shape->height;
    set->pixel_count += size;
    if (set->pixel_count > GLYPH_PIXEL_LIMIT || set->count == GLYPH_COUNT_LIMIT) {
        fail_in(why, set->path, 0,
                "it passes the limit of %d glyphs or %d pixels: choose fewer with --range",
                GLYPH_COUNT_LIMIT, GLYPH_PIXEL_LIMIT);
        return NULL;
    }
    uint8_t *pixels = make_room(set) ? calloc(size + 1, 1) : NULL;
    if (!pixels) {
        fail(why, "out of memory");
        return NULL;
    }
    glyph *added = &set->glyphs[set->count++];
    *added = *shape;
    added->pixels = pixels;
    return added;
}

static int by_code(const void *left, const void *right)
{
    return (int)((const glyph *)left)->code - (int)((const glyph *)right)->code;
}

void glyphs_sort(glyph_set *set)
{
    if (set->count > 0) {
        qsort(set->glyphs, set->count, sizeof *set->glyphs, by_code);
    }
}

void glyphs_free(glyph_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        free(set->glyphs[i].pixels);
    }
    free(set->glyphs);
    free(set->kerning);
}

static bool is_digit(const glyph *shape)
{
    return shape->code >= '0' && shape->code <= '9';
}

void glyphs_make_tabular(glyph_set *set)
{
    int widest = 0;
    for (const glyph *shape = set->glyphs; shape < set->glyphs + set->count; shape++) {
        widest = is_digit(shape) && shape->advance > widest ? shape->advance : widest;
    }
    for (size_t i = 0; i < set->count; i++) {
        glyph *shape = &set->glyphs[i];
        if (!is_digit(shape)) {
            continue;
        }
        shape->left += (widest - shape->advance) / 2;
        shape->advance = widest;
        for (size_t other = 0; i < set->kerned && other < set->kerned; other++) {
            set->kerning[i * set->kerned + other] = set->kerning[other * set->kerned + i] = 0;
        }
    }
}

int glyph_ink(const glyph *shape, int x, int y)
{
    x -= shape->left;
    y -= shape->top;
    const bool inside = x >= 0 && x < shape->width && y >= 0 && y < shape->height;
    return inside ? shape->pixels[y * shape->width + x] : 0;
}
