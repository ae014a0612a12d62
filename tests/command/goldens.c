/* --golden and --update-golden. */
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/command/sample.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

static outcome replay(const char *trace, const char *flag)
{
    return run_vitrine(ARGS("replay", write_scratch("a.trace", trace), "--headless", "--golden",
                            scratch_path("l'été \"1\".png"), flag));
}

START_TEST(a_missing_reference_fails_until_it_is_written)
{
    outcome missing = replay(SAMPLE_TRACE, NULL);
    assert_status(missing, 1);
    assert_contains(missing.err, "--update-golden writes it");
    assert_status(replay(SAMPLE_TRACE, "--update-golden"), 0);
    assert_status(replay(SAMPLE_TRACE, NULL), 0);
    ck_assert(!file_exists(scratch_path("l'été \"1\".actual.png")));
}
END_TEST

START_TEST(a_mismatch_says_where_and_leaves_the_evidence)
{
    assert_status(replay(SAMPLE_TRACE, "--update-golden"), 0);
    /* Bits 1 and 2 of page 2, columns 20 to 22. */
    outcome result = replay(SAMPLE_TRACE "cmd 21 14 16 22 02 02\ndata 06*3\n", NULL);
    assert_status(result, 1);
    assert_contains(result.err, "6 pixels differ from the reference, within x 20-22, y 17-18");
    ck_assert_uint_eq(read_picture(scratch_path("l'été \"1\".actual.png"))->pixels[17 * 128 + 20],
                      0xFFFFFF);
    const uint32_t *diff = read_picture(scratch_path("l'été \"1\".diff.png"))->pixels;
    ck_assert(diff[17 * 128 + 20] == 0xFF00FF && diff[17 * 128 + 19] != 0xFF00FF);
}
END_TEST

START_TEST(a_broken_reference_is_bad_input)
{
    write_scratch("l'été \"1\".png", "not a picture");
    assert_status(replay(SAMPLE_TRACE, NULL), 2);
}
END_TEST

static const struct {
    int colour_type, depth, interlace, samples;
} encodings[] = {
    {PNG_COLOR_TYPE_GRAY, 1, PNG_INTERLACE_NONE, 1},
    {PNG_COLOR_TYPE_PALETTE, 2, PNG_INTERLACE_ADAM7, 1},
    {PNG_COLOR_TYPE_GRAY_ALPHA, 16, PNG_INTERLACE_NONE, 2},
    {PNG_COLOR_TYPE_RGB, 16, PNG_INTERLACE_ADAM7, 3},
    {PNG_COLOR_TYPE_RGB_ALPHA, 8, PNG_INTERLACE_NONE, 4},
};

static void save_square_as(size_t encoding)
{
    int type = encodings[encoding].colour_type;
    int sample_size = encodings[encoding].depth == 16 ? 2 : 1;
    int pixel_size = encodings[encoding].samples * sample_size;
    static png_byte rows[64][128 * 8];
    png_bytep row_starts[64];
    for (int y = 0; y < 64; y++) {
        row_starts[y] = rows[y];
        for (int i = 0; i < 128 * pixel_size; i++) {
            bool alpha = type & PNG_COLOR_MASK_ALPHA && i % pixel_size >= pixel_size - sample_size;
            png_byte white = encodings[encoding].depth < 8 ? 1 : 0xFF;
            rows[y][i] = alpha || (y < 8 && i / pixel_size < 8) ? white : 0;
        }
    }
    FILE *file = fopen(scratch_path("l'été \"1\".png"), "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, 128, 64, encodings[encoding].depth, type, encodings[encoding].interlace,
                 0, 0);
    if (type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (png_color[]){{0, 0, 0}, {255, 255, 255}}, 2);
    }
    png_set_rows(png, info, row_starts);
    png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
    png_destroy_write_struct(&png, &info);
    ck_assert(fclose(file) == 0);
}

START_TEST(a_reference_that_an_optimiser_saved_still_matches)
{
    save_square_as((size_t)_i);
    assert_status(replay(SAMPLE_TRACE, NULL), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    /* These references are the tests' own, and ./dev golden must not rewrite them. */
    unsetenv("VITRINE_UPDATE_GOLDEN");
    tcase_add_test(tests, a_missing_reference_fails_until_it_is_written);
    tcase_add_test(tests, a_mismatch_says_where_and_leaves_the_evidence);
    tcase_add_test(tests, a_broken_reference_is_bad_input);
    tcase_add_loop_test(tests, a_reference_that_an_optimiser_saved_still_matches, 0,
                        VIT_COUNT(encodings));
}
