#include "sim/convert/font_detail.h"

#include <stdlib.h>

enum { CLASS_LIMIT = 256, RUN_BITS = 4, LONGEST_RUN = 1 << RUN_BITS };

typedef enum side { FIRST, SECOND } side;

/* Class 0 has no kerning, and each other class is kerned like its first member. */
typedef struct class_list {
    size_t count, first_member[CLASS_LIMIT];
} class_list;

static int8_t amount(const glyph_set *set, side own, size_t number, size_t other)
{
    return set->kerning[own == FIRST ? number * set->kerned + other : other * set->kerned + number];
}

static bool belongs(const glyph_set *set, side own, size_t number, const class_list *list,
                    size_t kind)
{
    for (size_t other = 0; other < set->kerned; other++) {
        if (amount(set, own, number, other) !=
            (kind ? amount(set, own, list->first_member[kind], other) : 0)) {
            return false;
        }
    }
    return true;
}

/* Past the limit of classes, a glyph goes unkerned. */
static uint8_t classify(const glyph_set *set, side own, size_t number, class_list *list)
{
    for (size_t kind = 0; kind < list->count; kind++) {
        if (belongs(set, own, number, list, kind)) {
            return (uint8_t)kind;
        }
    }
    if (list->count == CLASS_LIMIT) {
        return 0;
    }
    list->first_member[list->count] = number;
    return (uint8_t)list->count++;
}

bool font_detail_kern(font_detail *detail, const glyph_set *set, failure *why)
{
    class_list rows = {.count = 1}, columns = {.count = 1};
    detail->classes = calloc(2 * set->kerned + 1, 1);
    detail->kerning = calloc(CLASS_LIMIT, CLASS_LIMIT);
    if (!detail->classes || !detail->kerning) {
        return fail(why, "out of memory");
    }
    for (size_t i = 0; i < set->kerned; i++) {
        uint8_t *own = &detail->classes[2 * i];
        own[FIRST] = classify(set, FIRST, i, &rows);
        own[SECOND] = classify(set, SECOND, i, &columns);
        if (own[FIRST] != 0 || own[SECOND] != 0) {
            detail->stored.kerned = (uint16_t)(i + 1);
        }
    }
    for (size_t row = 1; row < rows.count; row++) {
        for (size_t column = 1; column < columns.count; column++) {
            detail->kerning[row * columns.count + column] =
                amount(set, FIRST, rows.first_member[row], columns.first_member[column]);
        }
    }
    detail->rows = detail->stored.kerned ? rows.count : 0;
    detail->stored.columns = (uint16_t)columns.count;
    return true;
}

static void put_bits(uint8_t *bytes, size_t *position, int value, int count)
{
    for (; count > 0; ++*position) {
        count--;
        if (bytes && value >> count & 1) {
            bytes[*position / 8] |= (uint8_t)(0x80 >> *position % 8);
        }
    }
}

static int level_at(const glyph *shape, const vit_glyph *picture, int baseline, int index)
{
    return glyph_ink(shape, picture->left + index % picture->width,
                     picture->top - baseline + index / picture->width);
}

size_t font_detail_encode(const vit_font_detail *detail, const glyph *shape,
                          const vit_glyph *picture, int baseline, uint8_t *bytes)
{
    const int count = picture->width * picture->height, full = (1 << detail->bits) - 1;
    size_t position = 0;
    for (int next = 0; next < count;) {
        const int first = next++, level = level_at(shape, picture, baseline, first);
        put_bits(bytes, &position, level, detail->bits);
        if (detail->has_runs && (level == 0 || level == full)) {
            while (next < count && next - first < LONGEST_RUN &&
                   level_at(shape, picture, baseline, next) == level) {
                next++;
            }
            put_bits(bytes, &position, next - first - 1, RUN_BITS);
        }
    }
    return (position + 7) / 8;
}

void font_detail_free(font_detail *detail)
{
    free(detail->classes);
    free(detail->kerning);
}
