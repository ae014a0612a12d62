#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <vitrine/draw.h>

#include "sim/base/words.h"
#include "sim/convert/font_file.h"
#include "sim/convert/font_layout.h"
#include "sim/convert/request.h"

enum { PREVIEW_COLUMNS = 16, PREVIEW_GLYPHS = 256, MISSING_SHOWN = 8 };

static const char help[] =
    "Usage: vitrine convert font FILE [FLAGS]\n\n"
    "Writes a font as a C file that defines one vit_font. FILE is BDF, PCF, PSF, TTF, OTF, or "
    "glyphs\n"
    "drawn as text, as docs/assets.md describes.\n\n"
    "  -o, --output FILE   the C file; the default is standard output\n"
    "  --header FILE       a header that declares the variable, for C and C++\n"
    "  --name NAME         the variable; the default is font_ and the file's name\n"
    "  --size PIXELS       the height of the em, 1 to 255; by default 16, or a bitmap font's own\n"
    "  --range LIST        the characters to keep: ascii, latin1, all, A-Z, 32-126, U+20AC,\n"
    "                      separated by commas; the default is ascii, or all of a drawn font\n"
    "  --text TEXT         keep only the characters of this text, and those of any --range\n"
    "  --add-text TEXT     keep these characters as well as the default ones\n"
    "  --bits 1|2|4        bits per pixel; 2 and 4 are anti-aliased. The default is 1\n"
    "  --kerning on|off    the default is on with --bits 2 or 4\n"
    "  --hinting HOW       none, light (the default with --bits 2 or 4) or full, which is also\n"
    "                      crisp on a monochrome panel\n"
    "  --tabular           give all digits the same width\n"
    "  --leading ROWS      make lines only as tall as the glyphs kept, plus these rows\n"
    "  --preview FILE      a PNG of the first 256 glyphs\n\n"
    "Example: vitrine convert font DejaVuSans.ttf --size 24 --bits 4 --add-text '°' -o title.c\n";

typedef struct font_settings {
    font_choice choice;
    character_set spelled_out; /* by --text, so each one matters to the user */
    bool has_range, has_kerning_flag, has_leading, tabular;
    uint64_t leading;
} font_settings;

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
    choice->characters_chosen = ((font_settings *)settings)->has_range = true;
    return characters_add_list(&choice->characters, value, why);
}

static bool take_added_text(void *settings, const char *value, failure *why)
{
    font_settings *font = settings;
    return characters_add_text(&font->choice.characters, value, why) &&
           characters_add_text(&font->spelled_out, value, why);
}

static bool take_text(void *settings, const char *value, failure *why)
{
    ((font_settings *)settings)->choice.characters_chosen = true;
    return take_added_text(settings, value, why);
}

static bool take_bits(void *settings, const char *value, failure *why)
{
    ((font_settings *)settings)->choice.bits = value[0] - '0';
    return (strchr("124", value[0]) && value[1] == '\0') ||
           fail(why, "--bits '%s' is not 1, 2 or 4", value);
}

static bool take_hinting(void *settings, const char *value, failure *why)
{
    static const char *const names[] = {
        [HINTING_NONE] = "none", [HINTING_LIGHT] = "light", [HINTING_FULL] = "full"};
    for (size_t i = HINTING_NONE; i < VIT_COUNT(names); i++) {
        if (strcasecmp(value, names[i]) == 0) {
            ((font_settings *)settings)->choice.hinting = (font_hinting)i;
            return true;
        }
    }
    return fail(why, "--hinting '%s' is not none, light or full", value);
}

static bool take_kerning(void *settings, const char *value, failure *why)
{
    font_settings *font = settings;
    font->has_kerning_flag = true;
    font->choice.kerning = strcasecmp(value, "on") == 0;
    return font->choice.kerning || strcasecmp(value, "off") == 0 ||
           fail(why, "--kerning '%s' is not on or off", value);
}

static bool take_leading(void *settings, const char *value, failure *why)
{
    font_settings *font = settings;
    font->has_leading = true;
    return words_decimal(value, GLYPH_SIDE_LIMIT, &font->leading) ||
           fail(why, "--leading '%s' is not a number of rows from 0 to %d", value,
                GLYPH_SIDE_LIMIT);
}

static bool take_tabular(void *settings, const char *value, failure *why)
{
    (void)value;
    (void)why;
    return ((font_settings *)settings)->tabular = true;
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
    const int full = (1 << font->set.bits) - 1;
    sheet->width = PREVIEW_COLUMNS * width;
    sheet->height = (count + PREVIEW_COLUMNS - 1) / PREVIEW_COLUMNS * height;
    sheet->pixels = calloc((size_t)sheet->width * (size_t)sheet->height + 1, sizeof(uint32_t));
    if (!sheet->pixels) {
        return fail(why, "out of memory");
    }
    for (int y = 0; y < sheet->height; y++) {
        for (int x = 0; x < sheet->width; x++) {
            int index = y / height * PREVIEW_COLUMNS + x / width;
            int ink = index < count ? glyph_ink(&glyphs[index], x % width - margin,
                                                y % height - font->layout.font.baseline)
                                    : 0;
            uint32_t paper = (x / width + y / height) % 2 ? 0xE8EEF4 : 0xFFFFFF;
            sheet->pixels[y * sheet->width + x] =
                vit_mix(paper, VIT_BLACK, (uint8_t)(ink * 255 / full));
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

static bool read_font(font_settings *settings, glyph_set *set, failure *why)
{
    font_choice *choice = &settings->choice;
    const bool smooth = choice->bits > 1;
    set->bits = choice->bits = smooth ? choice->bits : 1;
    choice->kerning = settings->has_kerning_flag ? choice->kerning : smooth;
    choice->plain_replacement = settings->has_leading;
    if (choice->hinting == HINTING_UNSAID) {
        choice->hinting = smooth ? HINTING_LIGHT : HINTING_FULL;
    }
    if (!font_file_read(set, choice, why)) {
        return false;
    }
    if (settings->tabular) {
        glyphs_make_tabular(set);
    }
    if (settings->has_leading) {
        font_layout_fit_lines(set, (int)settings->leading);
    }
    return true;
}

static void print_summary(const font_asset *font, const font_settings *settings)
{
    const vit_font *result = &font->layout.font;
    note_missing(&font->set, &settings->spelled_out);
    if (settings->choice.characters_chosen && !settings->has_range) {
        fprintf(stderr,
                "%s: note: --text replaces the default characters; --add-text adds to them\n",
                font->set.path);
    }
    fprintf(stderr, "%s: %zu glyphs, %s, ", font->name, font->set.count,
            result->glyphs ? "proportional" : "fixed");
    if (result->detail) {
        fprintf(stderr, "%d-bit, %s, ", result->detail->bits,
                result->detail->kerned ? "kerned" : "no kerning");
    }
    fprintf(stderr, "lines of %d pixels, %zu bytes\n", result->line_height,
            font_layout_size(&font->layout, font->set.count));
}

static bool convert_font(const request *job, void *settings, failure *why)
{
    font_asset font = {.name = job->name.text, .set = {.path = job->input}};
    vit_sim_picture sheet = {0};
    bool done = read_font(settings, &font.set, why) &&
                font_layout_make(&font.layout, &font.set, why) &&
                (!job->preview || draw_preview(&font, &sheet, why)) &&
                request_deliver(job, "vit_font", font_source_write, &font, &sheet, why);
    if (done) {
        print_summary(&font, settings);
    }
    free(sheet.pixels);
    font_layout_free(&font.layout);
    glyphs_free(&font.set);
    return done;
}

static const convert_flag flags[] = {
    {"--size", true, take_size, false},       {"--range", true, take_range, true},
    {"--text", true, take_text, true},        {"--add-text", true, take_added_text, true},
    {"--bits", true, take_bits, false},       {"--kerning", true, take_kerning, false},
    {"--hinting", true, take_hinting, false}, {"--tabular", false, take_tabular, false},
    {"--leading", true, take_leading, false},
};

const converter font_converter = {
    .name = "font",
    .help = help,
    .flags = flags,
    .flag_count = VIT_COUNT(flags),
    .settings_size = sizeof(font_settings),
    .convert = convert_font,
};
