/* Anti-aliased and kerned fonts, from the converter to pixels, and text that is cut short. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "tests/convert/compiled.h"
#include "tests/draw/screen.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

enum { WIDTH = 128, HEIGHT = 64, SAMPLES = 8 };

/* The compiled C has a stand-in for the renderer. */
static const vit_font *converted(const char *path, const char *const *flags)
{
    struct {
        vit_font font;
        vit_font_detail detail;
    } *copy = until_test_ends(malloc(sizeof *copy), free);
    copy->font = *(const vit_font *)convert_and_compile("font", path, flags);
    if (copy->font.detail) {
        copy->detail = *copy->font.detail;
        copy->detail.renderer = &vit_font_renderer;
        copy->font.detail = &copy->detail;
    }
    return &copy->font;
}

typedef struct shades {
    uint8_t at[HEIGHT][WIDTH];
} shades;

static shades read_shades(const vit_display *canvas)
{
    shades result;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        result.at[i / WIDTH][i % WIDTH] = (uint8_t)vit_get_pixel(canvas, i % WIDTH, i / WIDTH);
    }
    return result;
}

static shades drawn(const vit_font *font, int x, int baseline, int scale, const char *text)
{
    vit_display *canvas = blank_canvas();
    const vit_text_style style = {
        .font = font, .align = VIT_ALIGN_BASELINE, .scale = (uint8_t)scale};
    vit_draw_styled_text(canvas, &style, x, baseline, text);
    return read_shades(canvas);
}

/* The share of a pixel that the one-bit glyph, at SAMPLES times the size, covers. */
static int supersampled(const vit_font *large, int index, int x, int y)
{
    const vit_glyph *glyph = &large->glyphs[index];
    int covered = 0;
    for (int i = 0; i < SAMPLES * SAMPLES; i++) {
        const int column = x * SAMPLES + i % SAMPLES - glyph->left;
        const int row = y * SAMPLES + i / SAMPLES + large->baseline - glyph->top;
        if (column >= 0 && column < glyph->width && row >= 0 && row < glyph->height) {
            const uint8_t *page =
                large->bitmaps + glyph->offset + (ptrdiff_t)row / 8 * glyph->width;
            covered += page[column] >> row % 8 & 1;
        }
    }
    return covered * 255 / (SAMPLES * SAMPLES);
}

/* Small glyphs are stored plainly and large ones as runs. */
static const struct {
    int size, bits;
    bool has_runs;
} depths[] = {{9, 4, false}, {9, 2, false}, {24, 4, true}, {24, 2, true}};

START_TEST(coverage_matches_a_supersampled_glyph)
{
    static const char text[] = "8@Wag";
    const int size = depths[_i].size, bits = depths[_i].bits;
    const vit_font *font = converted(
        DEJAVU("DejaVuSans"), ARGS("--size", text_of("%d", size), "--bits", text_of("%d", bits),
                                   "--hinting", "none", "--text", text, "--leading", "0"));
    const vit_font *large =
        converted(DEJAVU("DejaVuSans"), ARGS("--size", text_of("%d", size * SAMPLES), "--hinting",
                                             "none", "--text", text, "--leading", "0"));
    ck_assert_int_eq(font->detail->has_runs, depths[_i].has_runs);
    /* Half a level, and half a sample along each of two edges. */
    const int tolerance = 255 / ((1 << bits) - 1) / 2 + 255 / SAMPLES;
    for (int index = 0; text[index] != '\0'; index++) {
        const shades got = drawn(font, 4, 30, 1, text_of("%c", text[index]));
        int worst = 0, total = 0, expected = 0;
        for (int i = 0; i < 40 * 40; i++) {
            const int wanted = supersampled(large, index, i % 40 - 4, i / 40 - 30);
            const int error = abs(got.at[i / 40][i % 40] - wanted);
            worst = error > worst ? error : worst;
            total += got.at[i / 40][i % 40];
            expected += wanted;
        }
        ck_assert_int_le(worst, tolerance);
        ck_assert_int_le(abs(total - expected), expected / (bits == 4 ? 25 : 8));
    }
}
END_TEST

START_TEST(full_hinting_gives_the_one_bit_font_at_half_coverage)
{
    static const char text[] = "Wavy 48% iljf";
    const vit_font *crisp = converted(DEJAVU("DejaVuSans"), ARGS("--size", "11"));
    const vit_font *smooth =
        converted(DEJAVU("DejaVuSans"), ARGS("--size", "11", "--bits", _i ? "4" : "2", "--hinting",
                                             "full", "--kerning", "off"));
    for (const char *letter = text; *letter != '\0'; letter++) {
        const shades wanted = drawn(crisp, 4, 14, 1, text_of("%c", *letter));
        const shades got = drawn(smooth, 4, 14, 1, text_of("%c", *letter));
        for (int i = 0; i < 20 * 20; i++) {
            ck_assert_int_eq(got.at[i / 20][i % 20] >= 128, wanted.at[i / 20][i % 20] == 255);
        }
    }
}
END_TEST

/* DejaVu Sans moves V by -131 units after A, and o by -348 after T, of 2048 to the em. */
START_TEST(pairs_are_kerned_when_measured_and_drawn)
{
    const char *bits = _i ? "4" : "1";
    const vit_font *font =
        converted(DEJAVU("DejaVuSans"), ARGS("--size", "48", "--bits", bits, "--kerning", "on",
                                             "--hinting", "light", "--text", "AVToH"));
    static const struct {
        const char *pair;
        int kerning;
    } pairs[] = {{"AV", -3}, {"To", -8}, {"HH", 0}};
    for (size_t i = 0; i < VIT_COUNT(pairs); i++) {
        const char *first = text_of("%.1s", pairs[i].pair), *second = pairs[i].pair + 1;
        const int pen = vit_text_width(font, first) + pairs[i].kerning;
        ck_assert_int_eq(vit_text_width(font, pairs[i].pair), pen + vit_text_width(font, second));
        vit_display *canvas = blank_canvas();
        vit_draw_text(canvas, font, 2, 0, first);
        vit_draw_text(canvas, font, 2 + pen, 0, second);
        const shades apart = read_shades(canvas);
        const shades together = drawn(font, 2, font->baseline, 1, pairs[i].pair);
        ck_assert_mem_eq(&together, &apart, sizeof apart);
    }
}
END_TEST

START_TEST(text_replaces_the_default_characters_and_says_so)
{
    const outcome only = convert("font", DEJAVU("DejaVuSans"), ARGS("--text", "°C"));
    assert_contains(only.err, "--text replaces the default characters");
    assert_contains(only.err, " 3 glyphs");
    const outcome more = convert("font", DEJAVU("DejaVuSans"), ARGS("--add-text", "°C"));
    assert_contains(more.err, " 97 glyphs");
    ck_assert_ptr_null(strstr(more.err, "note"));
}
END_TEST

START_TEST(tabular_digits_have_one_width)
{
    const char *path = write_scratch("a.font", "vitrine-font 1\nheight 1\nglyphs\n0 1\n### #\n");
    vit_display *canvas = blank_canvas();
    vit_draw_text(canvas, converted(path, ARGS("--tabular")), 0, 0, "110");
    ck_assert_str_eq(canvas_art(canvas, 10, 1), ".#..#.###. ");
}
END_TEST

START_TEST(scaled_and_clipped_text_repeats_each_pixel)
{
    const vit_font *font = _i ? &vit_font_digits_32 : &vit_font_sans_12;
    const shades small = drawn(font, 0, 24, 1, "4.8%"), large = drawn(font, -7, 72 - 20, 3, "4.8%");
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        if (large.at[i / WIDTH][i % WIDTH] != small.at[(i / WIDTH + 20) / 3][(i % WIDTH + 7) / 3]) {
            ck_abort_msg("(%d, %d) differs", i % WIDTH, i / WIDTH);
        }
    }
    const shades blank = read_shades(blank_canvas());
    for (int i = 0; i < 4; i++) {
        vit_display *canvas = blank_canvas();
        vit_draw_text(canvas, font, i & 1 ? INT_MAX : INT_MIN, i & 2 ? INT_MAX : INT_MIN, "12\n3");
        const shades got = read_shades(canvas);
        ck_assert_mem_eq(&got, &blank, sizeof blank);
    }
}
END_TEST

static void scene(vit_display *display, void *context)
{
    const vit_text_style boxed = {
        .font = &vit_font_sans_16, .opaque = true, .background = 0xC04010};
    (void)context;
    vit_set_color(display, 0xF0E080);
    vit_draw_text(display, &vit_font_digits_32, -3, -5, "2 0");
    vit_draw_styled_text(display, &boxed, 1, 27, "H o");
}

START_TEST(every_memory_strategy_gives_the_same_pixels)
{
    static const vit_format *const formats[] = {&vit_format_rgb565_be, &vit_format_rgb444,
                                                &vit_format_gray4, &vit_format_mono};
    const scene_options options = {.format = formats[_i % 4], .width = 48, .height = 48};
    test_screen *panels[] = {open_screen(&options, FULL, 0), open_screen(&options, STRIP, 5),
                             open_screen(&options, DIRECT, 0)};
    for (size_t i = 0; i < VIT_COUNT(panels); i++) {
        vit_set_orientation(&panels[i]->display, _i < 4 ? VIT_ROTATE_0 : VIT_ROTATE_270);
        vit_set_background(&panels[i]->display, 0x203060);
        ck_assert_int_eq(vit_render(&panels[i]->display, scene, NULL), VIT_OK);
        ck_assert_mem_eq(panels[i]->pixels, panels[0]->pixels, sizeof(vit_pixel) * 48 * 48);
    }
    for (size_t i = 0; i < VIT_COUNT(panels); i++) {
        close_screen(panels[i]);
    }
}
END_TEST

/* The 5x7 font has cells of 6 pixels and no ellipsis of its own. */
static const struct {
    const vit_font *font;
    const char *text;
    int width, lines;
    const char *shown;
} fits[] = {
    {&vit_font_5x7, "Kitchen", 42, 1, "Kitchen"},
    {&vit_font_5x7, "Kitchen", 41, 1, "Kit..."},
    {&vit_font_5x7, "Hot water on", 42, 1, "Hot..."},
    {&vit_font_5x7, "Hot water is on now", 48, 2, "Hot\nwater..."},
    {&vit_font_5x7, "a\nb\nc", 48, 2, "a\nb..."},
    {&vit_font_5x7, "a\n", 48, 1, "a"},
    {&vit_font_5x7, "°°°°°°", 30, 1, "°°..."},
    {&vit_font_5x7, "Kitchen", 18, 1, "..."},
    {&vit_font_5x7, "Kitchen", 17, 1, ""},
    {&vit_font_5x7, "K", 5, 1, ""},
    {&vit_font_5x7, "K", 50, 0, ""},
    {&vit_font_sans_16, "HHHHHHHH", 40, 1, "HH…"},
};

START_TEST(text_that_does_not_fit_ends_in_an_ellipsis)
{
    static const uint8_t aligns[] = {VIT_ALIGN_BASELINE, VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE,
                                     VIT_ALIGN_RIGHT | VIT_ALIGN_BOTTOM};
    for (size_t i = 0; i < VIT_COUNT(aligns); i++) {
        const vit_text_style style = {.font = fits[_i].font, .align = aligns[i]};
        vit_display *canvas = blank_canvas();
        vit_draw_fitted_text(canvas, &style, 64, 32, fits[_i].width, fits[_i].lines, fits[_i].text);
        const shades got = read_shades(canvas);
        vit_draw_styled_text(blank_canvas(), &style, 64, 32, fits[_i].shown);
        const shades wanted = read_shades(canvas);
        ck_assert_mem_eq(&got, &wanted, sizeof wanted);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, coverage_matches_a_supersampled_glyph, 0, VIT_COUNT(depths));
    tcase_add_loop_test(tests, full_hinting_gives_the_one_bit_font_at_half_coverage, 0, 2);
    tcase_add_loop_test(tests, pairs_are_kerned_when_measured_and_drawn, 0, 2);
    tcase_add_test(tests, text_replaces_the_default_characters_and_says_so);
    tcase_add_test(tests, tabular_digits_have_one_width);
    tcase_add_loop_test(tests, scaled_and_clipped_text_repeats_each_pixel, 0, 2);
    tcase_add_loop_test(tests, every_memory_strategy_gives_the_same_pixels, 0, 8);
    tcase_add_loop_test(tests, text_that_does_not_fit_ends_in_an_ellipsis, 0, VIT_COUNT(fits));
}
