/* The Linux console's fonts, PSF 1 and 2: a header, cells of one size, and a table of characters.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/convert/encoding.h"
#include "sim/convert/font_file.h"

#define PSF1_MAGIC "\x36\x04"
#define PSF2_MAGIC "\x72\xB5\x4A\x86"

typedef struct psf {
    const input_file *file;
    glyph_set *set;
    failure *why;
    character_set wanted; /* and not added yet */
    bool second_version, has_table;
    size_t first_cell, cell_size, count, width, height;
    int letter_bottom; /* of the H, or 0 */
} psf;

bool font_is_psf(const input_file *file)
{
    return input_file_starts_with(file, PSF1_MAGIC) || input_file_starts_with(file, PSF2_MAGIC);
}

static size_t number_at(const input_file *file, size_t at, size_t size)
{
    size_t value = 0;
    while (size-- > 0) {
        value = value << 8 | (at + size < file->size ? file->bytes[at + size] : 0);
    }
    return value;
}

static bool read_header(psf *font)
{
    enum { HAS_512 = 1, HAS_TABLE_OR_SEQUENCES = 6 };
    const input_file *file = font->file;
    const bool second = font->second_version = input_file_starts_with(file, PSF2_MAGIC);
    const size_t mode = number_at(file, 2, 1);
    font->first_cell = second ? number_at(file, 8, 4) : 4;
    font->has_table = second ? number_at(file, 12, 4) & 1 : mode & HAS_TABLE_OR_SEQUENCES;
    font->count = second ? number_at(file, 16, 4) : mode & HAS_512 ? 512 : 256;
    font->cell_size = second ? number_at(file, 20, 4) : number_at(file, 3, 1);
    font->height = second ? number_at(file, 24, 4) : font->cell_size;
    font->width = second ? number_at(file, 28, 4) : 8;
    if (font->width - 1 >= GLYPH_SIDE_LIMIT || font->height - 1 >= GLYPH_SIDE_LIMIT ||
        font->cell_size < (font->width + 7) / 8 * font->height) {
        return fail_in(font->why, file->path, 0,
                       "the PSF header gives cells of %zux%zu pixels in %zu bytes", font->width,
                       font->height, font->cell_size);
    }
    return (font->first_cell <= file->size &&
            font->count <= (file->size - font->first_cell) / font->cell_size) ||
           fail_in(font->why, file->path, 0, "the PSF file is cut short");
}

static bool add(psf *font, size_t index, uint32_t code)
{
    const uint8_t *cell = font->file->bytes + font->first_cell + index * font->cell_size;
    const size_t stride = (font->width + 7) / 8;
    for (size_t i = 0; code == 'H' && i < stride * font->height; i++) {
        font->letter_bottom = cell[i] ? (int)(i / stride) + 1 : font->letter_bottom;
    }
    if (code > LAST_CHARACTER || !characters_take(&font->wanted, code)) {
        return true;
    }
    const glyph shape = {.code = code,
                         .width = (int)font->width,
                         .height = (int)font->height,
                         .advance = (int)font->width};
    glyph *added = glyphs_add(font->set, &shape, font->why);
    for (size_t i = 0; added && i < font->width * font->height; i++) {
        const size_t x = i % font->width;
        added->pixels[i] = cell[i / font->width * stride + x / 8] >> (7 - x % 8) & 1;
    }
    return added != NULL;
}

enum { SEQUENCES_FOLLOW = LAST_CHARACTER + 1, END_OF_CELL, BROKEN };

/* PSF 1 has 16-bit codes, and PSF 2 has UTF-8. */
static uint32_t next_code(const psf *font, size_t *at)
{
    const input_file *file = font->file;
    const size_t unit = font->second_version ? 1 : 2,
                 highest = font->second_version ? 0xFF : 0xFFFF;
    const size_t value = number_at(file, *at, unit);
    if (*at + unit > file->size) {
        return BROKEN;
    }
    if (!font->second_version || value < 0x80 || value >= highest - 1) {
        *at += unit;
        return value == highest       ? END_OF_CELL
               : value == highest - 1 ? SEQUENCES_FOLLOW
                                      : (uint32_t)value;
    }
    char text[5] = "";
    const char *rest = memcpy(text, file->bytes + *at, file->size - *at < 4 ? file->size - *at : 4);
    uint32_t code = 0;
    const bool whole = character_take(&rest, &code);
    *at += (size_t)(rest - text);
    return whole ? code : BROKEN;
}

static bool read_table(psf *font)
{
    size_t at = font->first_cell + font->count * font->cell_size;
    for (size_t index = 0; index < font->count; index++) {
        bool sequences = false;
        for (uint32_t code; (code = next_code(font, &at)) != END_OF_CELL;) {
            if (code == BROKEN) {
                return fail_in(font->why, font->file->path, 0,
                               "the table of characters is cut short or damaged at glyph %zu",
                               index);
            }
            sequences |= code == SEQUENCES_FOLLOW;
            if (!sequences && !add(font, index, code)) {
                return false;
            }
        }
    }
    return true;
}

static bool read_as_code_page(psf *font, bool quietly)
{
    encoding page;
    if (!encoding_open(&page, "CP437", "")) {
        return fail_in(font->why, font->file->path, 0,
                       "it has no table of characters, and iconv lacks CP437");
    }
    bool good = true, beyond_ascii = false;
    for (uint32_t index = ' ', code = 0; good && index < font->count && index <= UINT8_MAX;
         index++) {
        const size_t before = font->set->count;
        good = !encoding_decode(&page, index, &code) || add(font, index, code);
        beyond_ascii |= index > 0x7F && font->set->count > before;
    }
    encoding_close(&page);
    if (beyond_ascii && !quietly) {
        fprintf(stderr, "%s: note: it has no table of characters, and is read as code page 437\n",
                font->file->path);
    }
    return good;
}

bool font_psf_read(const input_file *file, const font_choice *choice, glyph_set *set, failure *why)
{
    psf *font = calloc(1, sizeof *font);
    if (!font) {
        return fail(why, "out of memory");
    }
    font->file = file;
    font->set = set;
    font->why = why;
    font->wanted = choice->characters;
    bool read = read_header(font) &&
                (font->has_table ? read_table(font) : read_as_code_page(font, choice->quiet));
    if (read && choice->size != 0 && (size_t)choice->size != font->height) {
        read =
            fail_in(why, file->path, 0,
                    "a bitmap font cannot be scaled: leave out --size, or give %zu", font->height);
    }
    /* The format has no baseline. */
    set->line_height = read ? (int)font->height : 0;
    set->ascent =
        font->letter_bottom > 0 ? font->letter_bottom : set->line_height - set->line_height / 4;
    set->descent = set->line_height - set->ascent;
    for (size_t i = 0; i < set->count; i++) {
        set->glyphs[i].top = -set->ascent;
    }
    free(font);
    return read;
}
