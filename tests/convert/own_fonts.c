/* The fonts that ship in the library. */
#include <string.h>

#include "tests/convert/compiled.h"
#include "tests/support/suite.h"

static const struct {
    const char *size;
    const vit_font *font;
    unsigned last;
} fonts[] = {{"5x7", &vit_font_5x7, 0x7E}, {"8x16", &vit_font_8x16, 0xFF}};

static const char *art_of(const vit_font *font, unsigned code)
{
    vit_display *canvas = blank_canvas();
    const char *text = code < 0x80 ? text_of("%c", (int)code)
                                   : text_of("%c%c", 0xC0 | code >> 6, 0x80 | (code & 0x3F));
    vit_draw_text(canvas, font, 0, 0, text);
    return canvas_art(canvas, font->advance, font->line_height);
}

START_TEST(the_committed_c_is_current)
{
    const char *size = fonts[_i].size;
    outcome result = convert("font", source_path(text_of("core/fonts/%s.font", size)),
                             ARGS("--name", text_of("vit_font_%s", size)));
    assert_status(result, 0);
    const char *committed = read_file(source_path(text_of("core/src/fonts/font_%s.c", size)), NULL);
    ck_assert_msg(strcmp(result.out, committed) == 0, "font_%s.c is stale: run ./dev fonts", size);
}
END_TEST

START_TEST(every_character_has_a_glyph_of_its_own)
{
    const char *seen[256] = {art_of(fonts[_i].font, 0x100)};
    size_t count = 1;
    for (unsigned code = ' '; code <= fonts[_i].last; code = code == '~' ? 0xA1 : code + 1) {
        const char *art = art_of(fonts[_i].font, code);
        for (size_t i = 0; i < count; i++) {
            if (strcmp(art, seen[i]) == 0) {
                ck_abort_msg("U+%04X looks like an earlier glyph, or the replacement", code);
            }
        }
        seen[count++] = art;
    }
    ck_assert_uint_eq(count, _i == 0 ? 96 : 191);
}
END_TEST

START_TEST(a_glyph_is_drawn_as_in_its_source)
{
    ck_assert_str_eq(art_of(&vit_font_5x7, 'F'),
                     "#####. #..... #..... ####.. #..... #..... #..... ...... ");
    ck_assert_str_eq(art_of(&vit_font_8x16, 0xF3),
                     "........ ........ ....##.. ...##... ........ .#####.. ##...##. ##...##. "
                     "##...##. ##...##. ##...##. ##...##. .#####.. ........ ........ ........ ");
}
END_TEST

static const vit_font *const all_fonts[] = {
    &vit_font_5x7,       &vit_font_8x16,      &vit_font_sans_9,
    &vit_font_sans_12,   &vit_font_sans_16,   &vit_font_sans_24,
    &vit_font_digits_32, &vit_font_digits_48, &vit_font_digits_64};

START_TEST(each_has_the_signs_for_units_and_digits_of_one_width)
{
    const vit_font *font = all_fonts[_i];
    static const char *const signs[] = {"\xFF", "°", "µ", "±"};
    const char *art[VIT_COUNT(signs)];
    for (size_t i = 0; i < VIT_COUNT(signs); i++) {
        vit_display *canvas = blank_canvas();
        vit_set_mode(canvas, VIT_MODE_XOR); /* which has no shades, like a monochrome panel */
        vit_draw_text(canvas, font, 0, 0, signs[i]);
        art[i] = canvas_art(canvas, 64, 64);
        ck_assert(strchr(art[i], '#') && (i == 0 || strcmp(art[i], art[0]) != 0));
    }
    for (int number = 0; number < 100; number++) {
        ck_assert_int_eq(vit_text_width(font, text_of("%02d.%d", number, number % 10)),
                         vit_text_width(font, "00.0"));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_has_the_signs_for_units_and_digits_of_one_width, 0,
                        VIT_COUNT(all_fonts));
    tcase_add_loop_test(tests, the_committed_c_is_current, 0, VIT_COUNT(fonts));
    tcase_add_loop_test(tests, every_character_has_a_glyph_of_its_own, 0, VIT_COUNT(fonts));
    tcase_add_test(tests, a_glyph_is_drawn_as_in_its_source);
}
