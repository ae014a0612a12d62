#include "sim/convert/font_kerning.h"

#include <hb.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/base/late_library.h"
#include "sim/config.h"
#include "sim/convert/characters.h"

/* clang-format off */
#define HARFBUZZ_FUNCTIONS(X)                                                                      \
    X(hb_blob_create) X(hb_blob_destroy) X(hb_buffer_add_codepoints) X(hb_buffer_clear_contents)   \
    X(hb_buffer_create) X(hb_buffer_destroy) X(hb_buffer_get_glyph_infos)                          \
    X(hb_buffer_get_glyph_positions) X(hb_buffer_guess_segment_properties)                         \
    X(hb_buffer_set_direction) X(hb_face_create) X(hb_face_destroy) X(hb_font_create)              \
    X(hb_font_destroy) X(hb_font_get_glyph_h_advance) X(hb_font_set_scale) X(hb_shape)
/* clang-format on */

enum { UNITS_A_PIXEL = 64 };

typedef struct shaper {
    struct {
        HARFBUZZ_FUNCTIONS(LATE_POINTER)
    } call;
    hb_font_t *font;
    hb_buffer_t *buffer;
} shaper;

/* How far the second character lies from where the first one's advance would put it. */
static int shift_between(const shaper *hb, uint32_t left, uint32_t right)
{
    /* The library draws a glyph for each character, so nothing may be substituted. */
    static const hb_feature_t features[] = {
        {HB_TAG('l', 'i', 'g', 'a'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END},
        {HB_TAG('c', 'l', 'i', 'g'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END},
        {HB_TAG('c', 'a', 'l', 't'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END}};
    const hb_codepoint_t pair[] = {left, right};
    hb->call.hb_buffer_clear_contents(hb->buffer);
    hb->call.hb_buffer_add_codepoints(hb->buffer, pair, 2, 0, 2);
    hb->call.hb_buffer_set_direction(hb->buffer, HB_DIRECTION_LTR);
    hb->call.hb_buffer_guess_segment_properties(hb->buffer);
    hb->call.hb_shape(hb->font, hb->buffer, features, VIT_COUNT(features));
    unsigned count = 0;
    const hb_glyph_info_t *glyphs = hb->call.hb_buffer_get_glyph_infos(hb->buffer, &count);
    const hb_glyph_position_t *places = hb->call.hb_buffer_get_glyph_positions(hb->buffer, NULL);
    /* Marks and soft hyphens are given no advance, which is not kerning. */
    if (count != 2 || places[0].x_advance == 0 || places[1].x_advance == 0) {
        return 0;
    }
    return places[0].x_advance + places[1].x_offset -
           hb->call.hb_font_get_glyph_h_advance(hb->font, glyphs[0].codepoint);
}

static void read_pairs(const shaper *hb, const kerning_source *source, glyph_set *set)
{
    const int rounding = source->rounds_down ? 0 : UNITS_A_PIXEL / 2;
    for (size_t i = 0; i < set->kerned * set->kerned; i++) {
        const glyph *left = &set->glyphs[i / set->kerned], *right = &set->glyphs[i % set->kerned];
        const int shift = shift_between(hb, left->code, right->code);
        const int pixels = (shift + (shift < 0 ? -rounding : rounding)) / UNITS_A_PIXEL;
        /* The pen never moves backwards, and no glyph makes a line narrower. */
        const bool sensible =
            abs(pixels) <= INT8_MAX && pixels >= -left->advance && pixels >= -right->advance;
        set->kerning[i] = (int8_t)(sensible ? pixels : 0);
    }
}

bool font_kerning_read(const kerning_source *source, glyph_set *set, failure *why)
{
    static const char *const names[] = {HARFBUZZ_FUNCTIONS(LATE_NAME)};
    static const late_library library = {HARFBUZZ_FILE_NAME, HARFBUZZ_FOLDER, "libharfbuzz0b",
                                         names, VIT_COUNT(names)};
    shaper hb;
    if (!late_library_load(&library, &hb.call, why)) {
        return false;
    }
    /* A replacement glyph may yet be inserted, so only those before it keep their numbers. */
    while (set->kerned < set->count && set->glyphs[set->kerned].code < REPLACEMENT_CHARACTER) {
        set->kerned++;
    }
    if (set->kerned > KERNED_GLYPH_LIMIT) {
        set->kerned = KERNED_GLYPH_LIMIT;
        fprintf(stderr, "%s: note: only the first %d glyphs are kerned\n", set->path,
                KERNED_GLYPH_LIMIT);
    }
    set->kerning = calloc(set->kerned * set->kerned + 1, 1);
    if (!set->kerning) {
        return fail(why, "out of memory");
    }
    hb_blob_t *blob = hb.call.hb_blob_create(source->bytes, (unsigned)source->size,
                                             HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *face = hb.call.hb_face_create(blob, 0);
    hb.font = hb.call.hb_font_create(face);
    hb.buffer = hb.call.hb_buffer_create();
    const int scale = source->pixels_per_em * UNITS_A_PIXEL;
    hb.call.hb_font_set_scale(hb.font, scale, scale);
    read_pairs(&hb, source, set);
    hb.call.hb_buffer_destroy(hb.buffer);
    hb.call.hb_font_destroy(hb.font);
    hb.call.hb_face_destroy(face);
    hb.call.hb_blob_destroy(blob);
    return true;
}
