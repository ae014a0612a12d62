
#include <ft2build.h>
#include FT_FREETYPE_H

#include "sim/convert/font_file.h"

enum { DEFAULT_SIZE = 16, HALF_INK = 128 };

/* FreeType is often built without its messages, but its header lists them. */
static const char *error_text(FT_Error error)
{
#undef FTERRORS_H_
#define FT_ERRORDEF(name, value, text) {value, text},
#define FT_ERROR_START_LIST {
#define FT_ERROR_END_LIST }
    static const struct {
        FT_Error error;
        const char *text;
    } errors[] =
#include FT_ERRORS_H
        ;
    for (size_t i = 0; i < VIT_COUNT(errors); i++) {
        if (errors[i].error == FT_ERROR_BASE(error)) {
            return errors[i].text;
        }
    }
    return "unknown error";
}

/* From 26.6 fixed point. Absurd values stay absurd, but fit an int. */
static int whole_pixels(FT_Pos length)
{
    const FT_Pos bound = 1L << 24;
    return (int)(((length > bound ? bound : length < -bound ? -bound : length) + 32) >> 6);
}

static bool set_size(FT_Face face, int size, const char *path, failure *why)
{
    if (FT_IS_SCALABLE(face)) {
        FT_Error error = FT_Set_Pixel_Sizes(face, 0, (FT_UInt)(size ? size : DEFAULT_SIZE));
        return !error || fail_in(why, path, 0, "cannot scale it: %s", error_text(error));
    }
    char sizes[128] = "";
    for (int i = 0; i < face->num_fixed_sizes; i++) {
        int offered = whole_pixels(face->available_sizes[i].y_ppem);
        if ((size == 0 || size == offered) && FT_Select_Size(face, i) == 0) {
            return true;
        }
        size_t length = strlen(sizes);
        snprintf(sizes + length, sizeof sizes - length, " %d", offered);
    }
    return fail_in(why, path, 0,
                   "a bitmap font cannot be scaled: leave out --size, or choose from%s", sizes);
}

static bool inked(const FT_Bitmap *bitmap, int x, int y)
{
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    switch (bitmap->pixel_mode) {
    case FT_PIXEL_MODE_MONO:
        return row[x / 8] << x % 8 & 0x80;
    case FT_PIXEL_MODE_GRAY2:
        return row[x / 4] << x % 4 * 2 & 0x80;
    case FT_PIXEL_MODE_GRAY4:
        return row[x / 2] << x % 2 * 4 & 0x80;
    default:
        return row[x] >= HALF_INK;
    }
}

static bool add_glyph(FT_Face face, uint32_t code, FT_UInt index, glyph_set *set, failure *why)
{
    FT_GlyphSlot slot = face->glyph;
    FT_Error error = FT_Load_Glyph(face, index, FT_LOAD_TARGET_MONO);
    /* Loading gives the bitmap's size, so an absurd one is refused before it is drawn. */
    if (!error && slot->bitmap.width <= GLYPH_SIDE_LIMIT && slot->bitmap.rows <= GLYPH_SIDE_LIMIT) {
        error = FT_Render_Glyph(slot, FT_RENDER_MODE_MONO);
    }
    if (error) {
        return fail_in(why, set->path, 0, "cannot draw U+%04X: %s", (unsigned)code,
                       error_text(error));
    }
    const glyph shape = {
        .code = code,
        .left = slot->bitmap_left,
        .top = -slot->bitmap_top,
        .width = (int)slot->bitmap.width,
        .height = (int)slot->bitmap.rows,
        .advance = slot->advance.x > 0 ? whole_pixels(slot->advance.x) : 0,
    };
    glyph *added = glyphs_add(set, &shape, why);
    for (int y = 0; added && y < shape.height; y++) {
        for (int x = 0; x < shape.width; x++) {
            added->pixels[y * shape.width + x] = inked(&slot->bitmap, x, y);
        }
    }
    return added != NULL;
}

static bool read_face(FT_Face face, const font_choice *choice, glyph_set *set, failure *why)
{
    if (!set_size(face, choice->size, set->path, why)) {
        return false;
    }
    /* A font that is not Unicode, such as one of symbols, keeps its own codes. */
    if (!face->charmap && face->num_charmaps > 0) {
        FT_Set_Charmap(face, face->charmaps[0]);
    }
    set->ascent = whole_pixels(face->size->metrics.ascender);
    set->descent = -whole_pixels(face->size->metrics.descender);
    set->line_height = whole_pixels(face->size->metrics.height);

    FT_UInt index;
    for (FT_ULong code = FT_Get_First_Char(face, &index); index != 0 && code <= LAST_CHARACTER;
         code = FT_Get_Next_Char(face, code, &index)) {
        if (characters_have(&choice->characters, (uint32_t)code) &&
            !add_glyph(face, (uint32_t)code, index, set, why)) {
            return false;
        }
    }
    return true;
}

bool font_freetype_read(const void *bytes, size_t size, const font_choice *choice, glyph_set *set,
                        failure *why)
{
    FT_Library library;
    FT_Error error = FT_Init_FreeType(&library);
    if (error) {
        return fail(why, "cannot start FreeType: %s", error_text(error));
    }
    FT_Face face;
    error = FT_New_Memory_Face(library, bytes, (FT_Long)size, 0, &face);
    if (error) {
        fail_in(why, set->path, 0,
                "it is not a whole BDF, PCF, TTF, OTF or " FONT_ART_FORMAT " file: %s",
                error_text(error));
    }
    bool read = !error && read_face(face, choice, set, why);
    FT_Done_FreeType(library);
    return read;
}
