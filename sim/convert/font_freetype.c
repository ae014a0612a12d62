
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H

#include "sim/convert/encoding.h"
#include "sim/convert/font_file.h"
#include "sim/convert/font_kerning.h"

enum { DEFAULT_SIZE = 16 };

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

/* From 0 to 255, at (x, y) from the pen. */
static int coverage_at(FT_GlyphSlot slot, int x, int y)
{
    const FT_Bitmap *bitmap = &slot->bitmap;
    x -= slot->bitmap_left;
    y += slot->bitmap_top;
    if (x < 0 || y < 0 || x >= (int)bitmap->width || y >= (int)bitmap->rows) {
        return 0;
    }
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    const int bits = bitmap->pixel_mode == FT_PIXEL_MODE_MONO    ? 1
                     : bitmap->pixel_mode == FT_PIXEL_MODE_GRAY2 ? 2
                     : bitmap->pixel_mode == FT_PIXEL_MODE_GRAY4 ? 4
                                                                 : 8;
    return ((row[x * bits / 8] << x * bits % 8 & 0xFF) >> (8 - bits)) * 255 / ((1 << bits) - 1);
}

static FT_Error render(FT_Face face, FT_UInt index, const font_choice *choice, FT_Render_Mode mode)
{
    const long flags = choice->hinting == HINTING_FULL    ? FT_LOAD_TARGET_MONO
                       : choice->hinting == HINTING_LIGHT ? FT_LOAD_TARGET_LIGHT
                                                          : FT_LOAD_NO_HINTING;
    FT_Error error = FT_Load_Glyph(
        face, index, (FT_Int32)(choice->bits > 1 ? flags | FT_LOAD_NO_BITMAP : flags));
    /* Loading gives the bitmap's size, so an absurd one is refused before it is drawn. */
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    const bool fits = bitmap->width <= GLYPH_SIDE_LIMIT && bitmap->rows <= GLYPH_SIDE_LIMIT;
    return !error && fits ? FT_Render_Glyph(face->glyph, mode) : error;
}

/* A monochrome panel shows the pixels that are at least half covered. This makes those the ones of
 * the one-bit picture in the slot, whose thin strokes never drop out. */
static void agree_with_monochrome(FT_GlyphSlot slot, glyph *shape, int bits)
{
    const uint8_t half = (uint8_t)(1 << (bits - 1));
    for (int i = 0; i < shape->width * shape->height; i++) {
        const bool ink =
            coverage_at(slot, shape->left + i % shape->width, shape->top + i / shape->width) > 0;
        if (ink != (shape->pixels[i] >= half)) {
            shape->pixels[i] = (uint8_t)(ink ? half : half - 1);
        }
    }
}

static bool add_glyph(FT_Face face, FT_UInt index, uint32_t code, const font_choice *choice,
                      glyph_set *set, failure *why)
{
    FT_GlyphSlot slot = face->glyph;
    const bool smooth = choice->bits > 1, crisp_too = smooth && choice->hinting == HINTING_FULL;
    FT_Error error =
        render(face, index, choice, smooth ? FT_RENDER_MODE_NORMAL : FT_RENDER_MODE_MONO);
    if (error) {
        return fail_in(why, set->path, 0, "cannot draw U+%04X: %s", (unsigned)code,
                       error_text(error));
    }
    /* The one-bit picture may stick out by a pixel. */
    const int margin = crisp_too;
    const glyph shape = {
        .code = code,
        .left = slot->bitmap_left - margin,
        .top = -slot->bitmap_top - margin,
        .width = (int)slot->bitmap.width + 2 * margin,
        .height = (int)slot->bitmap.rows + 2 * margin,
        .advance = slot->advance.x > 0 ? whole_pixels(slot->advance.x) : 0,
    };
    glyph *added = glyphs_add(set, &shape, why);
    const int full = (1 << choice->bits) - 1;
    for (int i = 0; added && i < shape.width * shape.height; i++) {
        const int coverage =
            coverage_at(slot, shape.left + i % shape.width, shape.top + i / shape.width);
        added->pixels[i] = (uint8_t)((coverage * full + 127) / 255);
    }
    if (added && crisp_too && render(face, index, choice, FT_RENDER_MODE_MONO) == 0) {
        agree_with_monochrome(slot, added, choice->bits);
    }
    return added != NULL;
}

/* Returns false if the font's codes are to be taken as they are: they are Unicode, or symbols. */
static bool open_encoding(FT_Face face, const char *path, encoding *from)
{
    static const struct {
        FT_Encoding tag;
        const char *name;
    } older[] = {{FT_ENCODING_SJIS, "CP932"},  {FT_ENCODING_PRC, "GBK"},
                 {FT_ENCODING_BIG5, "BIG5"},   {FT_ENCODING_WANSUNG, "CP949"},
                 {FT_ENCODING_JOHAB, "JOHAB"}, {FT_ENCODING_APPLE_ROMAN, "MACINTOSH"}};
    if (face->charmap || face->num_charmaps == 0) {
        return false;
    }
    FT_Set_Charmap(face, face->charmaps[0]);
    const char *variant = NULL, *registry = NULL;
    if (FT_Get_BDF_Charset_ID(face, &variant, &registry) == 0 && registry && variant) {
        const bool known = encoding_open(from, registry, variant);
        if (!known) {
            fprintf(stderr,
                    "%s: note: the encoding %s-%s is not known, so the font's own codes are kept\n",
                    path, registry, variant);
        }
        return known;
    }
    for (size_t i = 0; i < VIT_COUNT(older) && face->num_charmaps == 1; i++) {
        if (older[i].tag == face->charmaps[0]->encoding) {
            return encoding_open(from, older[i].name, "");
        }
    }
    return false;
}

static bool add_glyphs(FT_Face face, const font_choice *choice, glyph_set *set, failure *why)
{
    /* Two codes may stand for one character. */
    character_set wanted = choice->characters;
    encoding from;
    const bool encoded = open_encoding(face, set->path, &from);
    bool good = true;
    FT_UInt index;
    for (FT_ULong own = FT_Get_First_Char(face, &index);
         good && index != 0 && own <= LAST_CHARACTER; own = FT_Get_Next_Char(face, own, &index)) {
        uint32_t code = (uint32_t)own;
        if ((!encoded || encoding_decode(&from, code, &code)) && characters_take(&wanted, code)) {
            good = add_glyph(face, index, code, choice, set, why);
        }
    }
    if (encoded) {
        encoding_close(&from);
    }
    /* Kerning goes by the glyphs' final order. */
    glyphs_sort(set);
    return good;
}

static bool read_face(FT_Face face, const font_choice *choice, glyph_set *set, failure *why)
{
    if (!set_size(face, choice->size, set->path, why)) {
        return false;
    }
    if (choice->bits > 1 && !FT_IS_SCALABLE(face)) {
        return fail_in(why, set->path, 0, "a bitmap font cannot be anti-aliased: leave out --bits");
    }
    set->ascent = whole_pixels(face->size->metrics.ascender);
    set->descent = -whole_pixels(face->size->metrics.descender);
    set->line_height = whole_pixels(face->size->metrics.height);
    return add_glyphs(face, choice, set, why);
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
                "it is not a complete BDF, PCF, PSF, TTF, OTF or " FONT_ART_FORMAT " file: %s",
                error_text(error));
    }
    bool read = !error && read_face(face, choice, set, why);
    if (read && choice->kerning && FT_IS_SCALABLE(face)) {
        /* Fully hinted glyphs already stand close, and must not be drawn into each other. */
        const kerning_source source = {bytes, size, face->size->metrics.x_ppem,
                                       .rounds_down = choice->hinting == HINTING_FULL};
        read = font_kerning_read(&source, set, why);
    }
    FT_Done_FreeType(library);
    return read;
}
