/* The drawing calls that count.c counts. It is built for each CPU and format, with FORMAT naming a
 * vit_format, and COLOUR defined for the 240x240 workloads. */
#include "bench/probe.h"

#include <vitrine/driver.h>
#include <vitrine/flash.h>
#include <vitrine/vitrine.h>

#ifndef FORMAT
#define FORMAT vit_format_mono_pages
#endif

#ifdef COLOUR
enum { WIDTH = 240, HEIGHT = 240, STRIP_ROWS = 24, BUFFER_SIZE = WIDTH * HEIGHT * 2 };
#else
enum { WIDTH = 128, HEIGHT = 64, STRIP_ROWS = 8, BUFFER_SIZE = WIDTH * HEIGHT / 8 };
#endif

/* The arguments are made beforehand. The AVR has no room for them all, so it makes each call's in
 * turn, and its figures have no loop in them. */
#ifdef __AVR__
#define BATCH 1
#else
#define BATCH PROBE_CALLS
#endif

#define LONG_TEXT "Temp 21.5C  Hum 48 %"
#define SHORT_TEXT "Temp 21.5C"
#define PICTURE_SIDE 32
#define ARGUMENTS 6

static vit_display display;
static uint8_t buffer[BUFFER_SIZE];
static int arguments[BATCH][ARGUMENTS];
static uint32_t seed;

static inline __attribute__((always_inline)) void probe(uint8_t value)
{
    *(volatile uint8_t *)PROBE_PORT = value;
    __asm__ volatile("" ::: "memory");
}

static int below(uint32_t limit)
{
    seed = seed * 1103515245 + 12345;
    return (int)((seed >> 16) % limit);
}

#define COUNTED(name, call)                                                                        \
    static void name(void)                                                                         \
    {                                                                                              \
        probe(PROBE_START);                                                                        \
        for (int i = 0; i < BATCH; i++) {                                                          \
            const int *a = arguments[i];                                                           \
            call;                                                                                  \
        }                                                                                          \
        probe(PROBE_STOP);                                                                         \
    }

static uint8_t noise[PICTURE_SIDE * PICTURE_SIDE / 8];
static const vit_bitmap noise_bitmap = {noise, PICTURE_SIDE, PICTURE_SIDE, VIT_BITS_ROWS};

COUNTED(pixel, vit_draw_pixel(&display, a[0], a[1]))
COUNTED(line, vit_draw_line(&display, a[0], a[1], a[2], a[3]))
COUNTED(box, vit_fill_rect(&display, a[0], a[1], a[2], a[3]))
COUNTED(circle, vit_draw_circle(&display, a[0], a[1], a[2]))
COUNTED(disc, vit_fill_circle(&display, a[0], a[1], a[2]))
COUNTED(text, vit_draw_text(&display, &vit_font_5x7, a[0], a[1], LONG_TEXT))
COUNTED(bitmap, vit_draw_bitmap(&display, &noise_bitmap, a[0], a[1]))

#ifdef COLOUR
static uint8_t photo[PICTURE_SIDE * PICTURE_SIDE * 2];
static const vit_image photo_image = {
    .format = &FORMAT, .pixels = photo, .width = PICTURE_SIDE, .height = PICTURE_SIDE};

/* Nearly every pixel of these two is blended. */
static uint8_t haze[PICTURE_SIDE * PICTURE_SIDE];
static const vit_image alpha_image = {.format = &FORMAT,
                                      .pixels = photo,
                                      .width = PICTURE_SIDE,
                                      .height = PICTURE_SIDE,
                                      .decoder = &vit_image_decoding,
                                      .alpha = haze,
                                      .alpha_format = &vit_format_gray8};
static const vit_image icon_image = {.width = PICTURE_SIDE,
                                     .height = PICTURE_SIDE,
                                     .decoder = &vit_image_decoding,
                                     .alpha = haze,
                                     .alpha_format = &vit_format_gray4};

/* Runs of RUN pixels. */
#define RUN 16
static uint8_t runs[PICTURE_SIDE * PICTURE_SIDE / RUN][3];
static const vit_image compressed_image = {.format = &vit_format_rgb565_be,
                                           .pixels = runs[0],
                                           .width = PICTURE_SIDE,
                                           .height = PICTURE_SIDE,
                                           .compressed = true,
                                           .decoder = &vit_image_decoding};

static void make_pictures(void)
{
    for (size_t i = 0; i < sizeof haze; i++) {
        haze[i] = (uint8_t)below(256);
    }
    for (size_t i = 0; i < VIT_COUNT(runs); i++) {
        runs[i][0] = RUN + 126;
        runs[i][1] = (uint8_t)i;
    }
}

COUNTED(round_box, vit_fill_round_rect(&display, a[0], a[1], a[2], a[3], 8))
COUNTED(triangle, vit_fill_triangle(&display, a[0], a[1], a[2], a[3], a[4], a[5]))
COUNTED(blit, vit_draw_image(&display, &photo_image, a[0], a[1]))
COUNTED(alpha_blit, vit_draw_image(&display, &alpha_image, a[0], a[1]))
COUNTED(icon, vit_draw_image(&display, &icon_image, a[0], a[1]))
COUNTED(compressed, vit_draw_image(&display, &compressed_image, a[0], a[1]))
COUNTED(smooth_line, vit_draw_smooth_line(&display, a[0], a[1], a[2], a[3], 1))
COUNTED(smooth_circle, vit_draw_smooth_circle(&display, a[0], a[1], a[2], 1))
COUNTED(smooth_disc, vit_fill_smooth_circle(&display, a[0], a[1], a[2]))
COUNTED(smooth_box, vit_fill_smooth_round_rect(&display, a[0], a[1], a[2], a[3], 8))
COUNTED(smooth_triangle, vit_fill_smooth_triangle(&display, a[0], a[1], a[2], a[3], a[4], a[5]))
COUNTED(smooth_arc, vit_draw_smooth_arc(&display, a[0], a[1], a[2], 135, 270, 8))
COUNTED(gradient, vit_fill_gradient(&display, a[0], a[1], a[2], a[3], 8, VIT_RED, VIT_BLUE,
                                    VIT_GRADIENT_DOWN))
#else
static const vit_text_style opaque_style = {.font = &vit_font_5x7, .opaque = true};
static const vit_text_style double_style = {.font = &vit_font_5x7, .scale = 2};

COUNTED(opaque_text, vit_draw_styled_text(&display, &opaque_style, a[0], a[1], LONG_TEXT))
COUNTED(double_text, vit_draw_styled_text(&display, &double_style, a[0], a[1], SHORT_TEXT))
COUNTED(short_text, vit_draw_text(&display, &vit_font_5x7, a[0], a[1], SHORT_TEXT))
#endif

/* Argument n of a call is below(range[n]) + base[n]; a range of 0 ends them. */
typedef struct workload {
    char name[16];
    void (*call)(void);
    uint8_t range[ARGUMENTS], base[ARGUMENTS];
    /* It is made for a display on its side, and is counted only so. */
    bool sideways;
} workload;

static const workload workloads[] VIT_FLASH = {
#ifdef COLOUR
    {"pixel", pixel, {240, 240}, {0}, false},
    {"line", line, {240, 240, 240, 240}, {0}, false},
    {"box", box, {120, 120, 120, 120}, {0, 0, 1, 1}, false},
    {"circle", circle, {120, 120, 59}, {60, 60, 1}, false},
    {"disc", disc, {120, 120, 59}, {60, 60, 1}, false},
    {"round_box", round_box, {120, 120, 100, 100}, {0, 0, 20, 20}, false},
    {"triangle", triangle, {240, 240, 240, 240, 240, 240}, {0}, false},
    {"text", text, {80, 232}, {0}, false},
    {"bitmap", bitmap, {208, 208}, {0}, false},
    {"blit", blit, {208, 208}, {0}, false},
    {"alpha_blit", alpha_blit, {208, 208}, {0}, false},
    {"icon", icon, {208, 208}, {0}, false},
    {"compressed", compressed, {208, 208}, {0}, false},
    {"smooth_line", smooth_line, {240, 240, 240, 240}, {0}, false},
    {"smooth_circle", smooth_circle, {120, 120, 59}, {60, 60, 1}, false},
    {"smooth_disc", smooth_disc, {120, 120, 59}, {60, 60, 1}, false},
    {"smooth_box", smooth_box, {120, 120, 100, 100}, {0, 0, 20, 20}, false},
    {"smooth_triangle", smooth_triangle, {240, 240, 240, 240, 240, 240}, {0}, false},
    {"smooth_arc", smooth_arc, {120, 120, 59}, {60, 60, 1}, false},
    {"gradient", gradient, {120, 120, 100, 100}, {0, 0, 20, 20}, false},
#else
    {"pixel", pixel, {128, 64}, {0}, false},
    {"line", line, {128, 64, 128, 64}, {0}, false},
    {"box", box, {64, 32, 64, 32}, {0, 0, 1, 1}, false},
    {"circle", circle, {80, 16, 23}, {24, 24, 1}, false},
    {"disc", disc, {80, 16, 23}, {24, 24, 1}, false},
    {"text", text, {8, 56}, {0}, false},
    {"bitmap", bitmap, {96, 32}, {0}, false},
    {"opaque_text", opaque_text, {8, 56}, {0}, false},
    {"double_text", double_text, {8, 48}, {0}, false},
    {"tall_line", line, {64, 128, 64, 128}, {0}, true},
    {"tall_text", short_text, {4, 120}, {0}, true},
#endif
};

typedef enum setting { PLAIN, CLIPPED, XOR, TURNED, STRIPS, SETTINGS } setting;

static vit_status init(vit_display *opened)
{
    (void)opened;
    return VIT_OK;
}

static vit_status send(vit_display *flushed, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    (void)flushed;
    (void)area;
    (void)pixels;
    (void)stride;
    return VIT_OK;
}

/* Every row starts from a display just opened. */
static void open_display(setting how, bool sideways)
{
    static const vit_driver driver = {.init = init, .send = send};
    static vit_panel panel = {.driver = &driver, .format = &FORMAT};
    /* A turned row has the same room to draw in as an upright one. */
    panel.width = how == TURNED ? HEIGHT : WIDTH;
    panel.height = how == TURNED ? WIDTH : HEIGHT;
    const size_t size = vit_buffer_size(&panel, how == STRIPS ? STRIP_ROWS : 0);
    if (vit_open(&display, &panel, NULL, buffer, size) != VIT_OK) {
        probe(PROBE_FAILED);
    }
#ifdef COLOUR
    vit_set_color(&display, 0x129AE0);
#endif
    if (how == TURNED || sideways) {
        vit_set_orientation(&display, VIT_ROTATE_90);
    } else if (how == CLIPPED) {
        vit_set_clip(&display, WIDTH / 4, HEIGHT / 4, WIDTH / 2, HEIGHT / 2);
    } else if (how == XOR) {
        vit_set_mode(&display, VIT_MODE_XOR);
    }
}

static void call_all(vit_display *drawn, void *context)
{
    (void)drawn;
    const workload *work = context;
    seed = 1;
    for (int done = 0; done < PROBE_CALLS; done += BATCH) {
        for (int i = 0; i < BATCH; i++) {
            for (int n = 0; n < ARGUMENTS && work->range[n] != 0; n++) {
                arguments[i][n] = below(work->range[n]) + work->base[n];
            }
        }
        work->call();
    }
}

static void add_to_name(const char *part)
{
    while (*part != '\0') {
        probe((uint8_t)*part++);
    }
}

static void count_row(workload *work, setting how)
{
    static const char *const suffixes[SETTINGS] = {"", "_clipped", "_xor", "_turned", "_strips"};
    add_to_name(work->name);
    add_to_name(suffixes[how]);
    if (*(volatile uint8_t *)PROBE_PORT == 0) {
        probe(PROBE_PRINT);
        return;
    }
    open_display(how, work->sideways);
    if (how == STRIPS) {
        vit_render(&display, call_all, work);
    } else {
        call_all(&display, work);
    }
    probe(PROBE_PRINT);
}

int main(void)
{
    seed = 1;
    for (size_t i = 0; i < sizeof noise; i++) {
        noise[i] = (uint8_t)below(256);
    }
#ifdef COLOUR
    make_pictures();
#endif
    for (size_t i = 0; i < VIT_COUNT(workloads); i++) {
        workload work;
        vit_flash_copy(&work, &workloads[i], sizeof work);
        for (int how = PLAIN; how < (work.sideways ? PLAIN + 1 : SETTINGS); how++) {
            count_row(&work, (setting)how);
        }
    }
    probe(PROBE_DONE);
    return 0;
}
