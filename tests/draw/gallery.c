/* The pictures of docs/drawing.md, as simulated panels show them. `./dev golden draw-gallery`
 * writes them, and the test fails when they are out of date. */
#include "sim/image/image.h"
#include "tests/support/command.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

#include <stdlib.h>
#include <vitrine/dcs.h>
#include <vitrine/driver.h>
#include <vitrine/ssd1306.h>
#include <vitrine/vitrine.h>

enum { WIDTH = 128, HEIGHT = 64, ZOOM = 2 };

#define AMBER VIT_RGB(255, 176, 32)
#define SKY VIT_RGB(64, 176, 255)
#define NAVY VIT_RGB(16, 40, 88)

static const uint8_t bell_rows[] = {0x18, 0x3C, 0x7E, 0x7E, 0x7E, 0xFF, 0x00, 0x18};
static const vit_bitmap bell = {bell_rows, 8, 8, VIT_BITS_ROWS};

static void pixels(vit_display *display)
{
    for (int x = 4; x < 124; x += 2) {
        vit_draw_pixel(display, x, 32 - vit_sin(x * 6, 24));
    }
}

static void lines(vit_display *display)
{
    for (int angle = 0; angle <= 90; angle += 15) {
        vit_draw_line(display, 6, 57, 6 + vit_cos(angle, 50), 57 - vit_sin(angle, 50));
    }
    vit_set_color(display, SKY);
    vit_draw_thick_line(display, 68, 54, 80, 10, 3);
    vit_draw_thick_line(display, 88, 52, 118, 12, 8);
}

static void rectangles(vit_display *display)
{
    vit_draw_rect(display, 6, 12, 34, 40);
    vit_draw_frame(display, 88, 12, 34, 40, 0, 5);
    vit_set_color(display, SKY);
    vit_fill_rect(display, 47, 12, 34, 40);
}

static void round_rectangles(vit_display *display)
{
    vit_draw_round_rect(display, 6, 12, 34, 40, 8);
    vit_draw_frame(display, 88, 12, 34, 40, 10, 4);
    vit_set_color(display, SKY);
    vit_fill_round_rect(display, 47, 12, 34, 40, 8);
}

static void circles(vit_display *display)
{
    vit_draw_circle(display, 23, 32, 17);
    vit_draw_ring(display, 105, 32, 17, 17, 5);
    vit_set_color(display, SKY);
    vit_fill_circle(display, 64, 32, 17);
}

static void ellipses(vit_display *display)
{
    vit_draw_ellipse(display, 27, 32, 22, 12);
    vit_draw_ring(display, 104, 32, 18, 26, 4);
    vit_set_color(display, SKY);
    vit_fill_ellipse(display, 67, 32, 11, 26);
}

static void arcs(vit_display *display)
{
    vit_draw_arc(display, 33, 34, 26, 135, 190, 7);
    vit_fill_arc(display, 95, 32, 26, 270, 110);
    vit_set_color(display, SKY);
    vit_draw_arc(display, 33, 34, 26, 325, 80, 1);
    vit_fill_arc(display, 95, 32, 26, 20, 200);
}

static void triangles(vit_display *display)
{
    vit_draw_triangle(display, 6, 54, 30, 8, 60, 46);
    vit_set_color(display, SKY);
    vit_fill_triangle(display, 68, 10, 122, 22, 84, 56);
}

static void polygons(vit_display *display)
{
    static const vit_point chart[] = {{4, 50}, {12, 24}, {20, 40}, {28, 12}, {36, 30}};
    static const vit_point arrow[] = {{42, 26}, {58, 26}, {58, 16}, {74, 32},
                                      {58, 48}, {58, 38}, {42, 38}};
    static const vit_point star[] = {{102, 9}, {116, 52}, {80, 25}, {124, 25}, {88, 52}};
    vit_draw_polyline(display, chart, VIT_COUNT(chart));
    vit_draw_polygon(display, arrow, VIT_COUNT(arrow));
    vit_set_color(display, SKY);
    vit_fill_polygon(display, star, VIT_COUNT(star));
}

static void text(vit_display *display)
{
    vit_draw_text(display, &vit_font_5x7, 4, 4, "Plain 5x7,\ntwo lines");
    vit_draw_text(display, &vit_font_8x16, 76, 4, "21.5°C");
    vit_set_color(display, SKY);
    vit_print(display,
              &(vit_text_style){.font = &vit_font_5x7,
                                .align = VIT_ALIGN_CENTER,
                                .scale = 3,
                                .opaque = true,
                                .background = NAVY},
              64, 32, "%02d:%02d", 9, 41);
}

static void wrapped_text(vit_display *display)
{
    const vit_text_style style = {
        .font = &vit_font_5x7, .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE, .wrap_width = 100};
    const char *words = "Lines break at spaces and are centred one by one";
    const vit_size size = vit_measure_text(&style, words);
    vit_draw_styled_text(display, &style, 64, 32, words);
    vit_set_color(display, SKY);
    vit_draw_round_rect(display, 59 - size.width / 2, 27 - size.height / 2, size.width + 9,
                        size.height + 9, 4);
}

static void smooth_text(vit_display *display)
{
    const vit_text_style small = {.font = &vit_font_sans_12};
    vit_draw_text(display, &vit_font_digits_32, 2, 18, "21.5°");
    vit_set_color(display, VIT_WHITE);
    vit_draw_text(display, &vit_font_sans_16, 2, 0, "Living room");
    vit_draw_text(display, &vit_font_sans_9, 86, 34, "±0.1 °C");
    vit_draw_fitted_text(display, &small, 2, 48, 124, 1, "Away until Tuesday evening");
}

static void crisp_text(vit_display *display)
{
    smooth_text(display);
}

static void bitmaps(vit_display *display)
{
    vit_draw_bitmap(display, &bell, 10, 28);
    vit_draw_scaled_bitmap(display, &bell, 32, 20, 3, VIT_TRANSPARENT);
    vit_draw_scaled_bitmap(display, &bell, 72, 8, 6, NAVY);
}

static void images(vit_display *display)
{
    uint8_t colors[8 * 8 * 3];
    for (int i = 0; i < 64; i++) {
        vit_format_put(&vit_format_rgb888, colors, 8 * 3, i % 8, i / 8,
                       VIT_RGB(255 - i / 8 * 32, 60 + i % 8 * 26, i / 8 * 36));
    }
    vit_image image = {.format = &vit_format_rgb888, .pixels = colors, .width = 8, .height = 8};
    vit_draw_image(display, &image, 8, 28);
    vit_draw_scaled_image(display, &image, 26, 12, 36, 40);
    image.mask = bell_rows;
    vit_draw_scaled_image(display, &image, 72, 8, 48, 48);
}

static void modes(vit_display *display)
{
    static const char *const names[] = {"SET", "CLEAR", "XOR"};
    for (int mode = VIT_MODE_SET; mode <= VIT_MODE_XOR; mode++) {
        vit_set_origin(display, 4 + 42 * mode, 6);
        vit_set_mode(display, VIT_MODE_SET);
        vit_draw_text(display, &vit_font_5x7, 0, 46, names[mode]);
        vit_fill_rect(display, 0, 0, 26, 26);
        vit_set_mode(display, (vit_mode)mode);
        vit_fill_circle(display, 23, 25, 13);
    }
}

static void clipping(vit_display *display)
{
    vit_set_origin(display, 64, 32);
    vit_draw_rect(display, -45, -21, 90, 42);
    vit_set_clip(display, -43, -19, 86, 38);
    vit_set_color(display, SKY);
    for (int radius = 4; radius < 50; radius += 6) {
        vit_draw_circle(display, 0, 0, radius);
    }
}

static void orientations(vit_display *display)
{
    for (int turn = VIT_ROTATE_0; turn <= VIT_ROTATE_270; turn++) {
        vit_set_orientation(display, (vit_orientation)turn);
        vit_print(display, &(vit_text_style){.font = &vit_font_8x16}, 2, 2, "%d°", 90 * turn);
        vit_draw_line(display, 2, 19, 24, 19);
    }
}

static void dithering(vit_display *display)
{
    vit_set_dither(display, true);
    for (int x = 0; x < WIDTH; x++) {
        vit_set_color(display, vit_mix(VIT_BLACK, VIT_WHITE, (uint8_t)(2 * x)));
        vit_fill_rect(display, x, 0, 1, 20);
    }
    static const vit_color colors[] = {VIT_BLUE, VIT_RED, VIT_GREEN, VIT_YELLOW};
    for (int i = 0; i < 4; i++) {
        vit_set_color(display, colors[i]);
        vit_fill_circle(display, 16 + 32 * i, 43, 14);
    }
}

static void smooth_lines(vit_display *display)
{
    static const vit_point chart[] = {{62, 50}, {74, 22}, {84, 38}, {98, 10}, {108, 34}, {121, 28}};
    for (int i = 0; i < 4; i++) {
        vit_draw_smooth_line(display, 5 + 9 * i, 56, 10 + 14 * i, 7, 1 + i);
    }
    vit_set_color(display, SKY);
    vit_draw_smooth_polyline(display, chart, VIT_COUNT(chart), 4);
}

static void smooth_circles(vit_display *display)
{
    vit_fill_smooth_circle(display, 16, 32, 13);
    vit_draw_smooth_circle(display, 48, 32, 14, 1);
    vit_set_color(display, 0x304050);
    vit_draw_smooth_arc(display, 96, 34, 28, 135, 270, 8);
    vit_set_color(display, SKY);
    vit_draw_smooth_arc(display, 96, 34, 28, 135, 170, 8);
}

static void smooth_boxes(vit_display *display)
{
    vit_fill_smooth_round_rect(display, 4, 6, 44, 21, 10);
    vit_draw_smooth_frame(display, 4, 33, 44, 26, 8, 2);
    vit_set_color(display, SKY);
    vit_fill_smooth_triangle(display, 58, 58, 122, 46, 80, 5);
}

static void gradients(vit_display *display)
{
    vit_fill_gradient(display, 3, 4, 44, 56, 10, SKY, 0x102040, VIT_GRADIENT_DOWN);
    vit_fill_gradient(display, 52, 20, 73, 23, 11, AMBER, VIT_RED, VIT_GRADIENT_RIGHT);
}

/* The icon is drawn on a gray canvas, whose pixels then serve as alpha. */
static void alpha(vit_display *display)
{
    static uint8_t shades[32 * 32];
    vit_canvas canvas;
    ck_assert_int_eq(vit_open_canvas(&canvas, &vit_format_gray8, 32, 32, shades, sizeof shades),
                     VIT_OK);
    vit_fill_gradient(&canvas.display, 1, 1, 30, 30, 15, VIT_WHITE, 0x303030, VIT_GRADIENT_DOWN);
    const vit_image icon = {.width = 32,
                            .height = 32,
                            .decoder = &vit_image_decoding,
                            .alpha = shades,
                            .alpha_format = &vit_format_gray8};
    vit_set_color(display, VIT_WHITE);
    vit_draw_text(display, &vit_font_8x16, 8, 28, "See through it");
    static const vit_color tints[] = {AMBER, SKY, VIT_RED};
    for (int i = 0; i < 3; i++) {
        vit_set_color(display, tints[i]);
        vit_draw_image(display, &icon, 8 + 40 * i, 14);
    }
}

#define ON_TFT(name)                                                                               \
    {                                                                                              \
#name, name, &vit_panel_st7735_128x160                                                     \
    }
#define ON_OLED(name)                                                                              \
    {                                                                                              \
#name, name, &vit_panel_ssd1306_128x64                                                     \
    }

static const struct {
    const char *name;
    void (*draw)(vit_display *display);
    const vit_panel *panel;
} pictures[] = {
    ON_TFT(pixels),     ON_TFT(lines),        ON_TFT(rectangles),     ON_TFT(round_rectangles),
    ON_TFT(circles),    ON_TFT(ellipses),     ON_TFT(arcs),           ON_TFT(triangles),
    ON_TFT(polygons),   ON_TFT(text),         ON_TFT(wrapped_text),   ON_TFT(bitmaps),
    ON_TFT(images),     ON_TFT(clipping),     ON_OLED(modes),         ON_OLED(orientations),
    ON_OLED(dithering), ON_TFT(smooth_lines), ON_TFT(smooth_circles), ON_TFT(smooth_boxes),
    ON_TFT(gradients),  ON_TFT(alpha),        ON_TFT(smooth_text),    ON_OLED(crisp_text),
};

START_TEST(the_manual_shows_what_is_drawn)
{
    static uint8_t buffer[128 * 160 * 2];
    static uint32_t enlarged[WIDTH * ZOOM * HEIGHT * ZOOM];
    vit_display display;
    vit_sim *sim = new_panel(pictures[_i].panel->name);
    ck_assert_int_eq(
        vit_open(&display, pictures[_i].panel, vit_sim_hal(sim), buffer, sizeof buffer), VIT_OK);
    vit_set_color(&display, AMBER);
    pictures[_i].draw(&display);
    ck_assert_int_eq(vit_flush(&display), VIT_OK);
    assert_no_warnings(sim);

    const vit_sim_picture *glass = vit_sim_glass(sim);
    for (size_t i = 0; i < VIT_COUNT(enlarged); i++) {
        enlarged[i] = glass->pixels[i / WIDTH / ZOOM / ZOOM * WIDTH + i / ZOOM % WIDTH];
    }
    const char *kept = source_path(text_of("docs/images/drawing/%s.png", pictures[_i].name));
    const char *written = getenv("VITRINE_UPDATE_GOLDEN") ? kept : scratch_path("drawn.png");
    failure why;
    ck_assert(
        png_file_write(written, &(vit_sim_picture){WIDTH * ZOOM, HEIGHT * ZOOM, enlarged}, &why));
    assert_same_picture(written, kept);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_manual_shows_what_is_drawn, 0, VIT_COUNT(pictures));
}
