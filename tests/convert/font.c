/* vitrine convert font, from each kind of file to pixels on a display. */
#include <string.h>

#include "tests/convert/compiled.h"
#include "tests/support/suite.h"

static const char drawn[] = "vitrine-font 1\n"
                            "height 3  # rows\n"
                            "ascent 2\n"
                            "spacing 1\n"
                            "glyphs\n"
                            "# Out of order, and of three widths.\n"
                            "€    i  U+0023\n"
                            "###  #  #.\n"
                            "#..  .  .#\n"
                            "..#  #  ##\n"
                            "\n"
                            "U+FFFD U+1F600\n"
                            "##     #\n"
                            "##     #\n"
                            "##     .\n";
static const char drawn_text[] = "i€#?😀";
static const char drawn_art[] = "#.###.#..##.#. ..#....#.##.#. #...#.##.##... ";

/* An A on the baseline, and a j that hangs below it and reaches back under its neighbour. */
static const char bdf[] = "STARTFONT 2.1\n"
                          "FONT -Test-Tiny-Medium-R-Normal--4-40-75-75-P-40-ISO10646-1\n"
                          "SIZE 4 75 75\nFONTBOUNDINGBOX 4 4 -1 -1\n"
                          "STARTPROPERTIES 5\nPIXEL_SIZE 4\nFONT_ASCENT 3\nFONT_DESCENT 1\n"
                          "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\n"
                          "CHARS 2\n"
                          "STARTCHAR A\nENCODING 65\nSWIDTH 1000 0\nDWIDTH 4 0\nBBX 3 3 0 0\n"
                          "BITMAP\n40\nE0\nA0\nENDCHAR\n"
                          "STARTCHAR j\nENCODING 106\nSWIDTH 500 0\nDWIDTH 2 0\nBBX 2 3 -1 -1\n"
                          "BITMAP\n40\n40\n80\nENDCHAR\n"
                          "ENDFONT\n";
static const char bdf_art[] = ".#.....#. ###.#.### #.#.#.#.# ...#..... ";

static void assert_draws(const vit_font *font, const char *text, const char *art)
{
    int width = (int)strcspn(art, " ");
    vit_display *canvas = blank_canvas();
    vit_draw_text(canvas, font, 0, 0, text);
    ck_assert_str_eq(canvas_art(canvas, width, (int)strlen(art) / (width + 1)), art);
}

START_TEST(a_drawn_font_draws_as_it_was_drawn)
{
    const vit_font *font = convert_and_compile("font", write_scratch("a.font", drawn), NULL);
    assert_draws(font, drawn_text, drawn_art);
    ck_assert_int_eq(font->baseline, 2);
    ck_assert_int_eq(font->line_height, 3);
}
END_TEST

START_TEST(a_bdf_font_keeps_its_bearings)
{
    const vit_font *font = convert_and_compile("font", write_scratch("a.bdf", bdf), NULL);
    assert_draws(font, "AjA", bdf_art);
    ck_assert_int_eq(font->baseline, 3);
}
END_TEST

START_TEST(a_pcf_font_gives_what_its_bdf_does)
{
    const char *pcf = scratch_path("a.pcf");
    assert_status(run_program(ARGS("bdftopcf", "-o", pcf, write_scratch("a.bdf", bdf))), 0);
    assert_status(run_program(ARGS("gzip", "--keep", pcf)), 0);
    assert_draws(convert_and_compile("font", pcf, NULL), "AjA", bdf_art);
    assert_draws(convert_and_compile("font", scratch_path("a.pcf.gz"), NULL), "AjA", bdf_art);
}
END_TEST

/* UTF-16 with a byte-order mark, CR LF, tabs, and no last newline. */
START_TEST(fonts_read_the_same_as_windows_saves_them)
{
    const char *text = _i ? bdf : drawn;
    outcome plain = convert("font", write_scratch("font", text), NULL);
    assert_status(plain, 0);
    char saved[2048] = "\xEF\xBB\xBF", *next = saved + 3;
    for (; text[1] != '\0'; text++) {
        if (*text == '\n') {
            *next++ = '\r';
        }
        *next++ = (char)(*text == ' ' ? '\t' : *text);
    }
    assert_status(run_program(ARGS("iconv", "-f", "UTF-8", "-t", "UTF-16LE", "-o",
                                   scratch_path("font"), write_scratch("saved", saved))),
                  0);
    ck_assert_str_eq(convert("font", scratch_path("font"), NULL).out, plain.out);
}
END_TEST

/* DejaVu Sans has 2048 units to the em; its H is 1493 tall and advances 1540. */
START_TEST(an_outline_font_has_the_size_asked_for)
{
    const vit_font *font = convert_and_compile("font", DEJAVU("DejaVuSans"), ARGS("--size", "48"));
    vit_display *canvas = blank_canvas();
    vit_draw_text(canvas, font, 0, 0, "H");
    int rows = 0;
    while (vit_get_pixel(canvas, 7, font->baseline - 1 - rows) == VIT_WHITE) {
        rows++;
    }
    ck_assert_int_eq(rows, 35);
    ck_assert_uint_eq(vit_get_pixel(canvas, 7, font->baseline), VIT_BLACK);
    ck_assert_int_eq(vit_text_width(font, "H"), 36);
    ck_assert_int_lt(vit_text_width(font, "i"), 18);
}
END_TEST

START_TEST(ranges_and_text_add_up)
{
    const vit_font *font = convert_and_compile(
        "font", DEJAVU("DejaVuSansMono"),
        ARGS("--range", "0-9, U+0410-0x42f,176", "--range=--/", "--text", "CC€"));
    static const vit_font_range expected[] = {
        {'-', 13, 0}, {'C', 1, 13}, {176, 1, 14}, {0x410, 32, 15}, {0x20AC, 1, 47}};
    ck_assert_int_eq(font->range_count, VIT_COUNT(expected));
    ck_assert_mem_eq(font->ranges, expected, sizeof expected);
    ck_assert_int_eq(font->replacement, 48);
}
END_TEST

START_TEST(a_missing_character_is_noted_and_gets_a_box)
{
    const char *path = write_scratch("a.font", "vitrine-font 1\nheight 5\nspacing 1\nglyphs\n"
                                               "a\n...\n...\n...\n...\n...\n");
    outcome result = convert("font", path, ARGS("--text", "aé"));
    assert_contains(result.err, "note: the font has no glyph for U+00E9\n");
    assert_draws(compile(result.out, "font_a"), "é", ".... ###. #.#. #.#. ###. ");
}
END_TEST

START_TEST(the_preview_shows_the_glyphs_in_order)
{
    const char *preview = scratch_path("preview.png");
    assert_status(convert("font", write_scratch("a.font", drawn), ARGS("--preview", preview)), 0);
    const vit_sim_picture *sheet = read_picture(preview);
    ck_assert_int_eq(sheet->width, 16 * 4);
    ck_assert_int_eq(sheet->height, 3);
    const char *top_row = "#...#...###.##..#...";
    for (int x = 0; top_row[x] != '\0'; x++) {
        ck_assert_int_eq(sheet->pixels[x] == VIT_BLACK, top_row[x] == '#');
    }
}
END_TEST

#define HEAD "vitrine-font 1\nheight 2\nglyphs\n"

static const struct {
    const char *text, *message;
} broken[] = {
    {"", "bad: error: cannot read it: the file is empty"},
    {"a letter\n", "bad: error: it is not a complete BDF, PCF, PSF, TTF, OTF or vitrine-font file"},
    {"STARTFONT 2.1\nFONT x\nSIZE", "bad:3: error: the BDF file is cut short"},
    {"vitrine-font 2\n", "bad:1: error: "},
    {"vitrine-font 1\nheight 2\n", "bad:2: error: the line 'glyphs' is missing"},
    {"vitrine-font 1\nglyphs\n", "bad:2: error: give a height"},
    {"vitrine-font 1\nheight 256\n", "bad:2: error: height takes one number, up to 255"},
    {"vitrine-font 1\nwidth 5\n", "bad:2: error: 'width' is not height"},
    {"vitrine-font 1\nheight 2\nascent 3\nglyphs\n", "bad:4: error: the ascent, 3, is more"},
    {"vitrine-font 1\nheight 1\nleading 255\nglyphs\na\n#\n", "a line would be 256 pixels tall"},
    {"vitrine-font 1\nheight 1\nspacing 255\nglyphs\na\n#\n", "U+0061 is larger than the limit"},
    {HEAD, "bad: error: it has none of the requested characters"},
    {HEAD "ab\n", "bad:4: error: 'ab' does not name a glyph"},
    {HEAD "U+110000\n", "bad:4: error: 'U+110000' does not name a glyph"},
    {HEAD "\xE9\n", "bad:4: error: the names are not UTF-8"},
    {HEAD "a U+61\n", "bad:4: error: U+0061 is drawn twice"},
    {HEAD "a\n##\n", "bad:5: error: expected row 2 of the 2 of U+0061"},
    {HEAD "a\n#x\n", "bad:5: error: expected row 1"},
    {HEAD "a b\n##\n", "bad:5: error: expected row 1 of the 2 of U+0062"},
    {HEAD "a\n##\n#\n", "bad:6: error: this row of U+0061 is 1 wide, but its first is 2"},
    {HEAD "a\n## ##\n", "bad:5: error: more glyphs than the 1 named above"},
    {HEAD "a\n##\n##\n#.\n", "bad:7: error: '#.' does not name a glyph"},
};

START_TEST(a_broken_font_is_refused_with_its_place)
{
    outcome result = convert("font", write_scratch("bad", broken[_i].text), NULL);
    assert_status(result, 2);
    assert_contains(result.err, broken[_i].message);
    ck_assert_str_eq(result.out, "");
}
END_TEST

START_TEST(a_size_that_cannot_be_had_is_refused)
{
    assert_contains(convert("font", write_scratch("a.bdf", bdf), ARGS("--size", "9")).err,
                    "leave out --size, or choose from 4\n");
    assert_contains(convert("font", write_scratch("a.font", drawn), ARGS("--size", "9")).err,
                    "a drawn font has one size");
    assert_contains(convert("font", DEJAVU("DejaVuSans"), ARGS("--size", "255", "--text", "W")).err,
                    "limit");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_drawn_font_draws_as_it_was_drawn);
    tcase_add_test(tests, a_bdf_font_keeps_its_bearings);
    tcase_add_test(tests, a_pcf_font_gives_what_its_bdf_does);
    tcase_add_loop_test(tests, fonts_read_the_same_as_windows_saves_them, 0, 2);
    tcase_add_test(tests, an_outline_font_has_the_size_asked_for);
    tcase_add_test(tests, ranges_and_text_add_up);
    tcase_add_test(tests, a_missing_character_is_noted_and_gets_a_box);
    tcase_add_test(tests, the_preview_shows_the_glyphs_in_order);
    tcase_add_loop_test(tests, a_broken_font_is_refused_with_its_place, 0, VIT_COUNT(broken));
    tcase_add_test(tests, a_size_that_cannot_be_had_is_refused);
}
