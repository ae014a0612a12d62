/* Each kind of font and image file, written here from its specification. */
#include <stdlib.h>
#include <string.h>

#include "sim/convert/convert.h"
#include "sim/convert/font_file.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define BYTES(text) text, sizeof(text) - 1

typedef struct sample {
    const char *bytes;
    size_t size;
    const char *expected; /* the pixels or the glyphs, or a part of the error */
} sample;

/* ---- Images ---- */

#define BMP(height, rows)                                                                          \
    "BM\x46\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\2\0\0\0" height "\1\0\x18\0\0\0\0\0\x10\0\0\0"       \
    "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" rows
#define RED_BLUE "\0\0\xFF\xFF\0\0\0\0"
#define BLACK_WHITE "\0\0\0\xFF\xFF\xFF\0\0"
/* Two pixels, of which the second has the transparent colour. */
#define GIF "GIF89a\2\0\1\0\x80\0\0\xFF\0\0\0\0\0\x21\xF9\4\1\0\0\1\0,\0\0\0\0\2\0\1\0\0\2"
#define XBM "/* a\n{ */\n#define a_width 9\n#define a_height 1\nstatic char a_bits[] =\n{"

static const sample images[] = {
    {BYTES(BMP("\2\0\0\0", BLACK_WHITE RED_BLUE)), "RB/.#/"},
    {BYTES(BMP("\xFE\xFF\xFF\xFF", BLACK_WHITE RED_BLUE)), ".#/RB/"},
    {BYTES(BMP("\2\0\0\0", BLACK_WHITE)), "BMP file is cut short"},
    {BYTES(BMP("\0\0\1\0", "")), "the limit is"},
    {BYTES(GIF "\2\x44\x0A\0;"), "R_/"},
    {BYTES(GIF "\2\x44"), "GIF file is cut short"},
    {BYTES("P1 # a comment\r\n3 2\n10 0\n011"), ".##/#../"},
    {BYTES("\xFF\xFEP\0001\0 \0002\0 \0001\0\n\0001\0000\0"), ".#/"},
    {BYTES("P4\n9 2\n\x80\x80\x7F\0"), ".#######./#.......#/"},
    {BYTES("P2 2 1 15 0 15"), ".#/"},
    {BYTES("P5 2 1 65535\n\xFF\xFF\0\0"), "#./"},
    {BYTES("P3 2 1 1 1 0 0 0 0 1"), "RB/"},
    {BYTES("P6 1 1 255\n\xFF\0\0"), "R/"},
    {BYTES("P4\n9 2\n\x80\x80\x7F"), "pixel (8, 1)"},
    {BYTES("P2 1 1 15 16"), "damaged"},
    {BYTES("P6 1"), "header"},
    {BYTES(XBM " 0x03, // left\n0x01, };"), "##......#/"},
    {BYTES("#define a_width 9\n#define a_height 1\nstatic short a_bits[] = {0x0102};"),
     ".#......#/"},
    {BYTES(XBM "0x03};"), "f:6: error: the array is too short"},
    {BYTES(XBM "1, 2, 3};"), "too long"},
    {BYTES(XBM "1, 0x100};"), "'0x100};' is not"},
    {BYTES(XBM "1, 2"), "ends before"},
    {BYTES("<?xml?>\n<svg/>"), "SVG images are not read"},
    {BYTES(""), "it is not a PNG"},
};

static const char *describe_image(const void *bytes, size_t size)
{
    vit_sim_picture picture;
    failure why;
    if (!image_file_decode(&(input_file){"f", bytes, size}, &picture, &why)) {
        return text_of("%s", why.text);
    }
    const char *art = "";
    for (int i = 0; i < picture.width * picture.height; i++) {
        const uint32_t pixel = picture.pixels[i];
        const int bright = (int)((pixel >> 21 & 4) | (pixel >> 14 & 2) | (pixel >> 7 & 1));
        art = text_of("%s%c%s", art, pixel >> 24 ? '_' : ".B??R??#"[bright],
                      (i + 1) % picture.width ? "" : "/");
    }
    free(picture.pixels);
    return art;
}

static void assert_result(const char *result, const char *expected)
{
    if (strstr(result, "error:")) {
        assert_contains(result, expected);
    } else {
        ck_assert_str_eq(result, expected);
    }
}

START_TEST(an_image_is_read_or_its_fault_is_named)
{
    assert_result(describe_image(images[_i].bytes, images[_i].size), images[_i].expected);
}
END_TEST

/* Pillow writes the JPEG, with a white top left corner, and says how each orientation looks. */
START_TEST(a_photograph_is_turned_upright)
{
    static const char program[] =
        "import sys\nfrom PIL import Image, ImageOps\n"
        "image = Image.new('L', (3, 2)); image.putpixel((0, 0), 255)\n"
        "for n in range(1, 9):\n"
        "    tags = Image.Exif(); tags[0x112] = n; path = f'{sys.argv[1]}{n}'\n"
        "    image.save(path + '.jpg', quality=100, exif=tags)\n"
        "    ImageOps.exif_transpose(Image.open(path + '.jpg')).save(path + '.png')\n";
    assert_status(run_program(ARGS("/usr/bin/python3", "-c", program, scratch_path("photo"))), 0);
    for (int orientation = 1; orientation <= 8; orientation++) {
        size_t size = 0, png_size = 0;
        const char *jpeg = read_file(scratch_path(text_of("photo%d.jpg", orientation)), &size);
        const char *png = read_file(scratch_path(text_of("photo%d.png", orientation)), &png_size);
        assert_contains(describe_image(png, png_size), "#");
        ck_assert_str_eq(describe_image(jpeg, size), describe_image(png, png_size));
        assert_contains(describe_image(jpeg, size - 8), "error: the JPEG file is");
    }
}
END_TEST

/* ---- Fonts ---- */

#define BDF(registry, variant, count)                                                              \
    "STARTFONT 2.1\nFONT a\nSIZE 1 75 75\nFONTBOUNDINGBOX 8 1 0 0\nSTARTPROPERTIES 4\n"            \
    "CHARSET_REGISTRY \"" registry "\"\nCHARSET_ENCODING \"" variant "\"\nFONT_ASCENT 1\n"         \
    "FONT_DESCENT 0\nENDPROPERTIES\n" count
#define CHAR(code, bits)                                                                           \
    "STARTCHAR a\nENCODING " #code "\nDWIDTH 8 0\nBBX 8 1 0 0\nBITMAP\n" bits "\nENDCHAR\n"
#define ONE(registry, variant, code)                                                               \
    BYTES(BDF(registry, variant, "CHARS 1\n") CHAR(code, "81") "ENDFONT\n")
#define PSF2(flags)                                                                                \
    "\x72\xB5\x4A\x86\0\0\0\0\x20\0\0\0" flags "\0\0\0\2\0\0\0\1\0\0\0\1\0\0\0\x08\0\0\0"

static const sample fonts[] = {
    {ONE("KOI8", "R", 246), "416:81 "},
    {ONE("ISO8859", "2", 163), "141:81 "},
    {ONE("iso8859", "15", 164), "20AC:81 "},
    {ONE("microsoft", "cp1251", 198), "416:81 "},
    {ONE("IBM", "437", 248), "B0:81 "},
    {ONE("JISX0208.1983", "0", 19292), "672C:81 "},
    {ONE("JISX0201.1976", "0", 177), "FF71:81 "},
    {ONE("GB2312.1980", "0", 22096), "4E2D:81 "},
    {ONE("KSC5601.1987", "0", 12321), "AC00:81 "},
    {ONE("BIG5.ETEN", "0", 42148), "4E2D:81 "},
    {ONE("Misc", "FontSpecific", 200), "C8:81 "},
    /* ASCII is the default where there is any but the space. */
    {BYTES(BDF("KOI8", "R", "CHARS 2\n") CHAR(65, "01") CHAR(246, "02") "ENDFONT\n"), "41:01 "},
    {BYTES(BDF("ISO10646", "1", "CHARS 2\n") CHAR(32, "00") CHAR(61440, "02") "ENDFONT\n"),
     "20:00 F000:02 "},
    {BYTES(BDF("ISO10646", "1", "") CHAR(65, "01") "ENDFONT\n"), "41:01 "},
    {BYTES(BDF("ISO10646", "1", "") "STARTCHAR a\nENCODING 65\n"), "cut short"},
    {BYTES(PSF2("\1") "\x81\x42"
                      "AB\xFE"
                      "CD\xFF"
                      "Az\xFF"),
     "41:81 42:81 7A:42 "},
    {BYTES(PSF2("\1") "\x81\x42"
                      "\xD0\x96\xFF\xFF"),
     "416:81 "},
    {BYTES(PSF2("\1") "\x81\x42"
                      "A\xFF"
                      "B"),
     "damaged at glyph 1"},
    {BYTES(PSF2("\0") "\x81"), "cut short"},
};

static const char *describe_font(const char *path, font_choice *choice)
{
    glyph_set set = {.path = path};
    failure why;
    const char *text = "";
    choice->bits = 1;
    choice->hinting = HINTING_FULL;
    const bool read = font_file_read(&set, choice, &why);
    for (size_t i = 0; read && i < set.count; i++) {
        unsigned bits = 0;
        for (int x = 0; x < 8; x++) {
            bits = bits << 1 | (unsigned)glyph_ink(&set.glyphs[i], x, -1);
        }
        text = text_of("%s%X:%02X ", text, set.glyphs[i].code, bits);
    }
    glyphs_free(&set);
    return read ? text : text_of("%s", why.text);
}

START_TEST(a_font_gives_its_own_characters)
{
    static font_choice choice;
    assert_result(describe_font(write_scratch_bytes("f", fonts[_i].bytes, fonts[_i].size), &choice),
                  fonts[_i].expected);
}
END_TEST

/* Cells of two rows, and the baseline comes from the H. The table shifts each character by one. */
START_TEST(a_console_font_may_be_packed_and_lack_its_table)
{
    static font_choice choice = {.characters_chosen = true};
    uint8_t font[4 + 256 * 2 + 256 * 4] = {0x36, 0x04, _i ? 2 : 0, 2};
    for (size_t i = 0; i < 256; i++) {
        font[4 + 2 * i] = (uint8_t)i;
        memcpy(&font[4 + 512 + 4 * i], (uint8_t[]){(uint8_t)(i + 1), 0, 0xFF, 0xFF}, 4);
    }
    assert_status(run_program(ARGS("gzip", write_scratch_bytes("a.psf", font, sizeof font))), 0);
    characters_add(&choice.characters, 'A', 'A');
    characters_add(&choice.characters, 0xB0, 0xB0);
    ck_assert_str_eq(describe_font(scratch_path("a.psf.gz"), &choice),
                     _i ? "41:40 B0:AF " : "41:41 B0:F8 ");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_image_is_read_or_its_fault_is_named, 0, VIT_COUNT(images));
    tcase_add_test(tests, a_photograph_is_turned_upright);
    tcase_add_loop_test(tests, a_font_gives_its_own_characters, 0, VIT_COUNT(fonts));
    tcase_add_loop_test(tests, a_console_font_may_be_packed_and_lack_its_table, 0, 2);
}
