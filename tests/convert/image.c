/* vitrine convert image, from a PNG to bytes and to pixels on a display. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "tests/convert/compiled.h"
#include "tests/support/suite.h"

enum { PATCH = 32 };

/* Pixels are 0xRRGGBBAA. */
static const char *write_png(const uint32_t *pixels, int width, int height)
{
    uint8_t bytes[PATCH * PATCH * 4];
    for (int i = 0; i < width * height * 4; i++) {
        bytes[i] = (uint8_t)(pixels[i / 4] >> (24 - i % 4 * 8));
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGBA};
    const char *path = scratch_path("picture.png");
    ck_assert(png_image_write_to_file(&image, path, 0, bytes, 0, NULL));
    return path;
}

/* Three across, so that packed rows end inside a byte. */
static const uint32_t swatch[] = {0xFFFFFFFF, 0x000000FF, 0xFF0000FF,
                                  0x00FF00FF, 0x0000FFFF, 0xFFFFFFFF};

static const struct {
    const char *name;
    const vit_format *format;
    size_t size;
    const char *first_bytes;
} formats[] = {
    {"mono", &vit_format_mono, 2, "\x80\xA0"},
    {"mono_pages", &vit_format_mono_pages, 3, "\x03\x00\x02"},
    {"gray2", &vit_format_gray2, 2, "\xC4\x8C"},
    {"gray4", &vit_format_gray4, 1, "\xF0"},
    {"gray8", &vit_format_gray8, 2, "\xFF\x00"},
    {"rgb332", &vit_format_rgb332, 6, "\xFF\x00\xE0\x1C\x03\xFF"},
    {"rgb444", &vit_format_rgb444, 5, "\xFF\xF0\x00\xF0\x00"},
    {"rgb565_be", &vit_format_rgb565_be, 8, "\xFF\xFF\x00\x00\xF8\x00\x07\xE0"},
    {"rgb565_le", &vit_format_rgb565_le, 8, "\xFF\xFF\x00\x00\x00\xF8\xE0\x07"},
    {"rgb888", &vit_format_rgb888, 9, "\xFF\xFF\xFF\x00\x00\x00\xFF\x00\x00"},
    {"bgr888", &vit_format_bgr888, 9, "\xFF\xFF\xFF\x00\x00\x00\x00\x00\xFF"},
    {"rgba8888", &vit_format_rgba8888, 12, "\xFF\xFF\xFF\xFF\x00\x00\x00\xFF\xFF\x00\x00\xFF"},
    {"bgra8888", &vit_format_bgra8888, 12, "\xFF\xFF\xFF\xFF\x00\x00\x00\xFF\x00\x00\xFF\xFF"},
};

static const vit_image *convert_image(const char *png, const char *const *flags)
{
    static vit_image image;
    image = *(const vit_image *)convert_and_compile("image", png, flags);
    for (size_t i = 0; i < VIT_COUNT(formats); i++) {
        if (strcmp((const char *)image.format, formats[i].name) == 0) {
            image.format = formats[i].format;
            break;
        }
    }
    return &image;
}

START_TEST(each_format_has_its_bytes_and_draws_as_previewed)
{
    const char *preview = scratch_path("preview.png");
    const vit_image *image = convert_image(
        write_png(swatch, 3, 2), ARGS("--format", formats[_i].name, "--preview", preview));
    ck_assert(image->format == formats[_i].format && !image->mask);
    ck_assert_mem_eq(image->pixels, formats[_i].first_bytes, formats[_i].size);

    vit_display *canvas = blank_canvas();
    vit_draw_image(canvas, image, 0, 0);
    const vit_sim_picture *shown = read_picture(preview);
    for (int i = 0; i < 6; i++) {
        vit_color drawn = vit_get_pixel(canvas, i % 3, i / 3);
        ck_assert_uint_eq(drawn, shown->pixels[i]);
        ck_assert(drawn == swatch[i] >> 8 || !vit_format_is_color(image->format));
    }
}
END_TEST

static const uint32_t fading[] = {0xFF0000FF, 0xFF0000C0, 0xFF000033, 0xFF000000};

START_TEST(transparency_becomes_a_mask)
{
    vit_display *canvas = blank_canvas();
    vit_clear_to(canvas, VIT_WHITE);
    vit_draw_image(canvas, convert_image(write_png(fading, 4, 1), NULL), 0, 0);
    ck_assert_str_eq(canvas_art(canvas, 4, 1), "..## ");
}
END_TEST

START_TEST(a_background_takes_the_place_of_the_mask)
{
    const vit_image *image =
        convert_image(write_png(fading, 4, 1), ARGS("--format=RGB888", "--background=#0000ff"));
    ck_assert_ptr_null(image->mask);
    ck_assert_mem_eq(image->pixels, "\xFF\x00\x00\xC0\x00\x3F\x33\x00\xCC\x00\x00\xFF", 12);
}
END_TEST

static const uint32_t ramp[] = {0x000000FF, 0x3F3F3FFF, 0x404040FF,
                                0x7F7F7FFF, 0x808080FF, 0xFFFFFFFF};

static const struct {
    const char *flag, *art;
    uint8_t byte;
} cuts[] = {
    {NULL, "....## ", 0x0C},
    {"--threshold=64", "..#### ", 0x3C},
    {"--threshold=1", ".##### ", 0x7C},
    {"--threshold=255", ".....# ", 0x04},
    {"--invert", "####.. ", 0xF0},
    {"--zero-is-white", "....## ", 0xF0},
};

START_TEST(the_threshold_parts_black_from_white)
{
    const vit_image *image =
        convert_image(write_png(ramp, 6, 1), ARGS("--format=mono", cuts[_i].flag));
    vit_display *canvas = blank_canvas();
    vit_draw_image(canvas, image, 0, 0);
    ck_assert_str_eq(canvas_art(canvas, 6, 1), cuts[_i].art);
    ck_assert_uint_eq(image->pixels[0], cuts[_i].byte);
}
END_TEST

START_TEST(a_bitmap_holds_what_is_dark_and_opaque)
{
    static const uint32_t pixels[] = {0x000000FF, 0xFFFFFFFF, 0x00000000, 0x202020FF};
    const vit_bitmap *bitmap =
        convert_and_compile("image", write_png(pixels, 4, 1), ARGS("--format", "bitmap"));
    vit_display *canvas = blank_canvas();
    vit_draw_bitmap(canvas, bitmap, 0, 0);
    ck_assert_str_eq(canvas_art(canvas, 4, 1), "#..# ");
}
END_TEST

/* The mean blue of a patch of 0x303030, which lies between two levels of each format. */
static const struct {
    const char *format, *dither;
    int mean;
} dithers[] = {
    {"mono", "none", 0x00},   {"mono", "ordered", 0x30},   {"mono", "diffusion", 0x30},
    {"rgb332", "none", 0x55}, {"rgb332", "ordered", 0x30}, {"rgb332", "diffusion", 0x30},
};

START_TEST(dithering_keeps_the_mean_brightness)
{
    uint32_t patch[PATCH * PATCH];
    for (size_t i = 0; i < VIT_COUNT(patch); i++) {
        patch[i] = 0x303030FF;
    }
    const char *preview = scratch_path("preview.png");
    assert_status(convert("image", write_png(patch, PATCH, PATCH),
                          ARGS("--format", dithers[_i].format, "--dither", dithers[_i].dither,
                               "--preview", preview)),
                  0);
    const vit_sim_picture *shown = read_picture(preview);
    int sum = 0;
    for (size_t i = 0; i < VIT_COUNT(patch); i++) {
        sum += (int)(shown->pixels[i] & 0xFF);
    }
    ck_assert_int_le(abs(sum / (PATCH * PATCH) - dithers[_i].mean), 3);
}
END_TEST

START_TEST(a_broken_png_leaves_the_earlier_c)
{
    size_t size;
    const char *whole = read_file(write_png(swatch, 3, 2), &size);
    const char *output = write_scratch("out.c", "earlier");
    outcome result =
        convert("image", write_scratch_bytes("cut.png", whole, size - 24), ARGS("-o", output));
    assert_status(result, 2);
    assert_contains(result.err, "cut.png: error: ");
    ck_assert_str_eq(read_file(output, NULL), "earlier");
}
END_TEST

static const struct {
    uint32_t pixels[4];
    const char *flags[5], *note;
    uint8_t bits;
} icons[] = {
    {{0xFFFFFFFF, 0, 0xFF8000FF, 0xFF800040}, {NULL}, "has the opaque ones", 0xA0},
    {{0xFFFFFFFF, 0, 0xFF8000FF, 0x000000FF}, {NULL}, "only the 1 dark pixels of 3", 0x10},
    {{0xFFFFFFFF, 0, 0xFF8000FF, 0x000000FF}, {"--ink", "Opaque"}, NULL, 0xB0},
    {{0xFFFFFFFF, 0, 0xFF8000FF, 0}, {"--ink", "dark"}, "nothing of the picture is left", 0},
    {{0xFFFFFFFF, 0xFF8000FF, 0xFF8000FF, 0xFFFFFFFF}, {NULL}, "nothing of the picture", 0},
    {{0x000000FF, 0, 0x0000FFFF, 0xFFFFFFFF}, {NULL}, NULL, 0xA0},
};

START_TEST(a_light_icon_is_not_lost_in_silence)
{
    const outcome result =
        convert("image", write_png(icons[_i].pixels, 4, 1),
                ARGS("--format", "bitmap", icons[_i].flags[0], icons[_i].flags[1]));
    assert_contains(result.out, text_of("{\n    0x%02X,\n}", icons[_i].bits));
    if (icons[_i].note) {
        assert_contains(result.err, icons[_i].note);
    } else {
        ck_assert_ptr_null(strstr(result.err, "note"));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_light_icon_is_not_lost_in_silence, 0, VIT_COUNT(icons));
    tcase_add_loop_test(tests, each_format_has_its_bytes_and_draws_as_previewed, 0,
                        VIT_COUNT(formats));
    tcase_add_test(tests, transparency_becomes_a_mask);
    tcase_add_test(tests, a_background_takes_the_place_of_the_mask);
    tcase_add_loop_test(tests, the_threshold_parts_black_from_white, 0, VIT_COUNT(cuts));
    tcase_add_test(tests, a_bitmap_holds_what_is_dark_and_opaque);
    tcase_add_loop_test(tests, dithering_keeps_the_mean_brightness, 0, VIT_COUNT(dithers));
    tcase_add_test(tests, a_broken_png_leaves_the_earlier_c);
}
