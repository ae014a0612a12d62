#include <stdlib.h>
#include <string.h>

#include "sim/base/words.h"
#include "sim/convert/font_file.h"
#include "sim/convert/font_layout.h"
#include "sim/convert/request.h"

enum { PREVIEW_COLUMNS = 16, PREVIEW_GLYPHS = 256, MISSING_SHOWN = 8 };

static const char help[] =
    "Usage: vitrine convert font FILE [FLAGS]\n"
    "\n"
    "Writes a font as a C file that defines one vit_font. FILE is BDF, PCF, TTF, OTF, or glyphs\n"
    "drawn as text, as docs/assets.md describes.\n"
    "\n"
    "  -o, --output FILE   the C file; otherwise standard output\n"
    "  --header FILE       a header that declares the variable, for C and C++\n"
    "  --name NAME         the variable; otherwise font_ and the file's name\n"
    "  --size PIXELS       the height of the em, 1 to 255; otherwise 16, or a bitmap font's own\n"
    "  --range LIST        the characters to keep: ascii, latin1, all, A-Z, 32-126, U+20AC,\n"
    "                      with commas between; otherwise ascii, or all of a drawn font\n"
    "  --text TEXT         keep the characters of this text; this and --range add up\n"
    "  --preview FILE      a PNG of the first 256 glyphs\n"
    "\n"
    "Example: vitrine convert font DejaVuSans.ttf --size 24 --range 0-9 --text '.°C' -o digits.c\n";

typedef struct font_settings {
    font_choice choice;
    character_set spelled_out; /* by --text, so each one matters to the user */
} font_settings;

typedef struct font_asset {
    const request *job;
    glyph_set set;
    font_layout layout;
} font_asset;

static bool take_size(void *settings, const char *value, failure *why)
{
    uint64_t size;
    if (!words_decimal(value, GLYPH_SIDE_LIMIT, &size) || size == 0) {
        return fail(why, "--size '%s' is not a number of pixels from 1 to %d", value,
                    GLYPH_SIDE_LIMIT);
    }
    ((font_settings *)settings)->choice.size = (int)size;
    return true;
}

static bool take_range(void *settings, const char *value, failure *why)
{
    font_choice *choice = &((font_settings *)settings)->choice;
    choice->characters_chosen = true;
    return characters_add_list(&choice->characters, value, why);
}

static bool take_text(void *settings, const char *value, failure *why)
{
    font_settings *font = settings;
    font->choice.characters_chosen = true;
    return characters_add_text(&font->choice.characters, value, why) &&
           characters_add_text(&font->spelled_out, value, why);
}

static void write_bitmaps(FILE *out, const font_asset *font)
{
    fprintf(out, "static const uint8_t %s_bitmaps[] VIT_FLASH = {\n", font->job->name.text);
    for (size_t i = 0; i < font->set.count; i++) {
        const vit_glyph *picture = &font->layout.glyphs[i];
        unsigned code = font->set.glyphs[i].code;
        char comment[16];
        int length = snprintf(comment, sizeof comment, "U+%04X", code);
        if (code > ' ' && code <= '~') {
            snprintf(comment + length, sizeof comment - (size_t)length, " %c", (char)code);
        }
        c_write_bytes(out, font->layout.bitmaps + picture->offset, font_picture_size(picture),
                      comment);
    }
    /* C has no empty arrays. */
    fputs(font->layout.bitmap_size ? "};\n\n" : "    0x00,\n};\n\n", out);
}

static void write_glyphs(FILE *out, const font_asset *font)
{
    fprintf(out, "/* offset, width, height, left, top, advance */\n");
    fprintf(out, "static const vit_glyph %s_glyphs[] VIT_FLASH = {\n", font->job->name.text);
    for (size_t i = 0; i < font->set.count; i++) {
        const vit_glyph *picture = &font->layout.glyphs[i];
        fprintf(out, "    {%u, %d, %d, %d, %d, %d}, /* U+%04X */\n", (unsigned)picture->offset,
                picture->width, picture->height, picture->left, picture->top, picture->advance,
                (unsigned)font->set.glyphs[i].code);
    }
    fputs("};\n\n", out);
}

static void write_font(FILE *out, const void *asset)
{
    const font_asset *source = asset;
    const vit_font *font = &source->layout.font;
    const char *name = source->job->name.text;
    fputs("#include <vitrine/font.h>\n\n/* clang-format off */\n", out);
    write_bitmaps(out, source);
    if (font->glyphs) {
        write_glyphs(out, source);
    }
    fprintf(out, "static const vit_font_range %s_ranges[] = {\n", name);
    for (size_t i = 0; i < font->range_count; i++) {
        fprintf(out, "    {0x%04X, %d, %d},\n", (unsigned)font->ranges[i].first,
                font->ranges[i].count, font->ranges[i].glyph);
    }
    fprintf(out, "};\n\nconst vit_font %s = {\n    .bitmaps = %s_bitmaps,\n", name, name);
    if (font->glyphs) {
        fprintf(out, "    .glyphs = %s_glyphs,\n", name);
    }
    fprintf(out, "    .ranges = %s_ranges,\n    .range_count = %d,\n    .replacement = %d,\n", name,
            font->range_count, font->replacement);
    if (!font->glyphs) {
        fprintf(out, "    .width = %d,\n    .height = %d,\n    .advance = %d,\n", font->width,
                font->height, font->advance);
    }
    fprintf(out, "    .line_height = %d,\n    .baseline = %d,\n", font->line_height,
            font->baseline);
    fputs("    .in_flash = true,\n};\n/* clang-format on */\n", out);
}

/* Black on white, with every other cell tinted. */
static bool draw_preview(const font_asset *font, vit_sim_picture *sheet, failure *why)
{
    const glyph *glyphs = font->set.glyphs;
    int count = font->set.count < PREVIEW_GLYPHS ? (int)font->set.count : PREVIEW_GLYPHS;
    int margin = 0, width = 1, height = font->layout.font.line_height;
    for (int i = 0; i < count; i++) {
        int right = glyphs[i].left + glyphs[i].width;
        right = right > glyphs[i].advance ? right : glyphs[i].advance;
        width = right > width ? right : width;
        margin = -glyphs[i].left > margin ? -glyphs[i].left : margin;
    }
    width += margin;
    sheet->width = PREVIEW_COLUMNS * width;
    sheet->height = (count + PREVIEW_COLUMNS - 1) / PREVIEW_COLUMNS * height;
    sheet->pixels = calloc((size_t)sheet->width * (size_t)sheet->height + 1, sizeof(uint32_t));
    if (!sheet->pixels) {
        return fail(why, "out of memory");
    }
    for (int y = 0; y < sheet->height; y++) {
        for (int x = 0; x < sheet->width; x++) {
            int index = y / height * PREVIEW_COLUMNS + x / width;
            bool ink = index < count && glyph_ink(&glyphs[index], x % width - margin,
                                                  y % height - font->layout.font.baseline);
            uint32_t paper = (x / width + y / height) % 2 ? 0xE8EEF4 : 0xFFFFFF;
            sheet->pixels[y * sheet->width + x] = ink ? 0x000000 : paper;
        }
    }
    return true;
}

static void note_missing(const glyph_set *set, const character_set *wanted)
{
    size_t next = 0, missing = 0;
    for (uint32_t code = 0; code <= LAST_CHARACTER; code++) {
        bool present = next < set->count && set->glyphs[next].code == code;
        next += present;
        if (present || !characters_have(wanted, code)) {
            continue;
        }
        if (missing == 0) {
            fprintf(stderr, "%s: note: the font has no glyph for", set->path);
        }
        if (missing++ < MISSING_SHOWN) {
            fprintf(stderr, " U+%04X", (unsigned)code);
        }
    }
    if (missing > 0) {
        fputs(missing > MISSING_SHOWN ? " and more\n" : "\n", stderr);
    }
}

static bool convert_font(const request *job, void *given, failure *why)
{
    font_settings *settings = given;
    font_asset font = {.job = job, .set = {.path = job->input}};
    vit_sim_picture sheet = {0};
    bool done = font_file_read(&font.set, &settings->choice, why) &&
                font_layout_make(&font.layout, &font.set, why) &&
                (!job->preview || draw_preview(&font, &sheet, why)) &&
                request_deliver(job, "vit_font", write_font, &font, &sheet, why);
    if (done) {
        note_missing(&font.set, &settings->spelled_out);
        fprintf(stderr, "%s: %zu glyphs, %s, lines of %d pixels, %zu bytes\n", job->name.text,
                font.set.count, font.layout.font.glyphs ? "proportional" : "fixed",
                font.layout.font.line_height, font_layout_size(&font.layout, font.set.count));
    }
    free(sheet.pixels);
    font_layout_free(&font.layout);
    glyphs_free(&font.set);
    return done;
}

static const convert_flag flags[] = {
    {"--size", true, take_size, false},
    {"--range", true, take_range, true},
    {"--text", true, take_text, true},
};

const converter font_converter = {
    .name = "font",
    .help = help,
    .flags = flags,
    .flag_count = VIT_COUNT(flags),
    .settings_size = sizeof(font_settings),
    .convert = convert_font,
};
