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

/* The format that a compiled image's stand-in names. */
static const vit_format *real_format(const vit_format *stand_in)
{
    for (size_t i = 0; stand_in && i < VIT_COUNT(formats); i++) {
        if (strcmp((const char *)stand_in, formats[i].name) == 0) {
            return formats[i].format;
        }
    }
    return NULL;
}

static const vit_image *convert_image(const char *png, const char *const *flags)
{
    static const char stand_in[] =
        "const struct vit_image_decoder { int unused; } vit_image_decoding = {0};\n";
    static vit_image image;
    const outcome result = convert("image", png, flags);
    assert_status(result, 0);
    image = *(const vit_image *)compile(text_of("%s%s", result.out, stand_in), "image_picture");
    image.format = real_format(image.format);
    image.alpha_format = real_format(image.alpha_format);
    image.decoder = image.decoder ? &vit_image_decoding : NULL;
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

START_TEST(one_bit_of_alpha_is_a_mask)
{
    vit_display *canvas = blank_canvas();
    vit_clear_to(canvas, VIT_WHITE);
    const vit_image *image = convert_image(write_png(fading, 4, 1), ARGS("--alpha=1"));
    ck_assert(image->mask && !image->decoder);
    vit_draw_image(canvas, image, 0, 0);
    ck_assert_str_eq(canvas_art(canvas, 4, 1), "..## ");
}
END_TEST

/* Over blue, with a green pen. */
static const struct {
    uint32_t pixel;
    const char *flags[4];
    vit_color shown;
} blends[] = {
    {0xFF000099, {NULL}, 0x990066},
    {0xFF000099, {"--alpha=2"}, 0xAA0055},
    {0xFF000099, {"--format=icon"}, 0x009966},
    {0xFF000099, {"--format=icon", "--invert"}, 0x006699},
    {0x666666FF, {"--format=icon"}, 0x009966},
    {0xFFFFFF99, {"--format=mono"}, 0xFFFFFF},
};

START_TEST(alpha_is_blended)
{
    vit_display *canvas = blank_canvas();
    vit_clear_to(canvas, VIT_BLUE);
    vit_set_color(canvas, VIT_GREEN);
    vit_draw_image(canvas, convert_image(write_png(&blends[_i].pixel, 1, 1), blends[_i].flags), 0,
                   0);
    const vit_color shown = vit_get_pixel(canvas, 0, 0);
    for (int shift = 0; shift < 24; shift += 8) {
        ck_assert_int_le(abs((uint8_t)(shown >> shift) - (uint8_t)(blends[_i].shown >> shift)), 1);
    }
}
END_TEST

/* A long run, a long stretch with none, and a band that fades. The width is odd. */
START_TEST(compression_changes_only_the_size)
{
    enum { WIDTH = PATCH - 1 };
    uint32_t pixels[WIDTH * PATCH];
    for (uint32_t i = 0; i < VIT_COUNT(pixels); i++) {
        pixels[i] = i < 16 * WIDTH   ? 0xFFC040FF
                    : i < 26 * WIDTH ? i * i * 2654435761U | 0xFF
                                     : 0x40C0FF00 | (PATCH - 1 - i / WIDTH) * 50;
    }
    const char *png = write_png(pixels, WIDTH, PATCH);
    vit_color shown[2][VIT_COUNT(pixels)];
    for (int compressed = 0; compressed < 2; compressed++) {
        const vit_image *image = convert_image(
            png, ARGS("--format", formats[_i].name, compressed ? "--compress" : NULL));
        ck_assert_int_eq(image->compressed, compressed);
        vit_display *canvas = blank_canvas();
        vit_clear_to(canvas, VIT_GRAY);
        vit_draw_image(canvas, image, 0, 0);
        for (int i = 0; i < WIDTH * PATCH; i++) {
            shown[compressed][i] = vit_get_pixel(canvas, i % WIDTH, i / WIDTH);
        }
    }
    ck_assert_uint_ne(shown[0][0], VIT_GRAY);
    ck_assert_mem_eq(shown[0], shown[1], sizeof shown[0]);
}
END_TEST

START_TEST(noise_is_left_uncompressed)
{
    const outcome result = convert("image", write_png(swatch, 3, 2), ARGS("--compress"));
    assert_contains(result.err, "so it is not compressed");
    ck_assert_ptr_null(strstr(result.out, "decoder"));
}
END_TEST

/* Red, transparent green, blue and blue. */
static const struct {
    const char *size;
    int width, height;
    const char *pixels, *alpha;
} resizings[] = {
    {"2x", 2, 1, "\xFF\x00\x00\x00\x00\xFF", "\x80\xFF"},
    {"1X1", 1, 1, "\x55\x00\xAA", "\xBF"},
    {"3x1", 3, 1, "\xFF\x00\x00\x00\x00\xFF\x00\x00\xFF", "\xBF\x80\xFF"},
    {"x2", 8, 2, "\xFF\x00\x00\xFF\x00\x00\x00\x00\x00", "\xFF\xFF\x00"},
};

START_TEST(resizing_takes_the_mean_of_what_shows)
{
    static const uint32_t row[] = {0xFF0000FF, 0x00FF0000, 0x0000FFFF, 0x0000FFFF};
    const vit_image *image = convert_image(
        write_png(row, 4, 1), ARGS("--format=rgb888", "--alpha=8", "--resize", resizings[_i].size));
    ck_assert(image->width == resizings[_i].width && image->height == resizings[_i].height);
    const size_t count = image->width < 3 ? (size_t)image->width : 3;
    ck_assert_mem_eq(image->pixels, resizings[_i].pixels, 3 * count);
    ck_assert_mem_eq(image->alpha, resizings[_i].alpha, count);
}
END_TEST

static const struct {
    const char *flags[3], *message;
} refusals[] = {
    {{"--resize=64"}, "is not a size such as"},
    {{"--resize=x"}, "is not a size such as"},
    {{"--resize=0x4"}, "is not a size such as"},
    {{"--resize=16385x1"}, "is not a size such as"},
    {{"--resize=x16384"}, "--resize gives 24576x16384"},
    {{"--alpha=3"}, "is not 1, 2, 4 or 8"},
    {{"--alpha=4", "--background=000000"}, "leaves no transparency"},
    {{"--format=bitmap", "--compress"}, "use --format icon"},
    {{"--format=icon", "--dither=ordered"}, "an icon has no colours"},
};

START_TEST(flags_that_cannot_work_are_refused)
{
    const outcome result = convert("image", write_png(swatch, 3, 2), refusals[_i].flags);
    assert_status(result, 2);
    assert_contains(result.err, refusals[_i].message);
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
    tcase_add_test(tests, one_bit_of_alpha_is_a_mask);
    tcase_add_loop_test(tests, alpha_is_blended, 0, VIT_COUNT(blends));
    tcase_add_loop_test(tests, compression_changes_only_the_size, 0, VIT_COUNT(formats));
    tcase_add_test(tests, noise_is_left_uncompressed);
    tcase_add_loop_test(tests, resizing_takes_the_mean_of_what_shows, 0, VIT_COUNT(resizings));
    tcase_add_loop_test(tests, flags_that_cannot_work_are_refused, 0, VIT_COUNT(refusals));
    tcase_add_test(tests, a_background_takes_the_place_of_the_mask);
    tcase_add_loop_test(tests, the_threshold_parts_black_from_white, 0, VIT_COUNT(cuts));
    tcase_add_test(tests, a_bitmap_holds_what_is_dark_and_opaque);
    tcase_add_loop_test(tests, dithering_keeps_the_mean_brightness, 0, VIT_COUNT(dithers));
    tcase_add_test(tests, a_broken_png_leaves_the_earlier_c);
}
