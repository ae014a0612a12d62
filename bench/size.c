/* The programs whose flash and RAM are measured. They are linked and never run. With no macro this
 * is the small one; STRIP gives it one strip, ALL more calls, and COLOUR those on a canvas. */
#include "bench/probe.h"

#include <vitrine/driver.h>
#include <vitrine/ssd1306.h>
#include <vitrine/vitrine.h>

static vit_display screen;

static void scene(vit_display *display, void *context)
{
    (void)context;
    vit_draw_text(display, &vit_font_5x7, 0, 0, "Hello");
    vit_draw_line(display, 0, 10, 127, 63);
    vit_draw_circle(display, 64, 32, 20);
    vit_fill_rect(display, 100, 10, 20, 12);
#if defined(ALL) || defined(COLOUR)
    static const uint8_t bits[32 * 32 / 8] = {1};
    static const vit_bitmap bitmap = {bits, 32, 32, VIT_BITS_ROWS};
    vit_draw_pixel(display, 5, 40);
    vit_fill_circle(display, 20, 40, 10);
    vit_draw_bitmap(display, &bitmap, 90, 30);
#endif
#ifdef COLOUR
    static const uint8_t pixels[32 * 32 * 2] = {1};
    static const vit_image image = {
        .format = &vit_format_rgb565_be, .pixels = pixels, .width = 32, .height = 32};
    vit_fill_round_rect(display, 10, 100, 80, 40, 8);
    vit_fill_triangle(display, 120, 100, 200, 120, 150, 200);
    vit_draw_image(display, &image, 20, 180);
#endif
}

#ifdef COLOUR

static vit_status init(vit_display *display)
{
    (void)display;
    return VIT_OK;
}

static vit_status send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    (void)display;
    (void)area;
    (void)pixels;
    (void)stride;
    return VIT_OK;
}

int main(void)
{
    static const vit_driver driver = {.init = init, .send = send};
    static const vit_panel canvas = {
        .driver = &driver, .format = &vit_format_rgb565_be, .width = 240, .height = 240};
    static uint8_t buffer[240 * 240 * 2];
    vit_open(&screen, &canvas, NULL, buffer, sizeof buffer);
    vit_set_color(&screen, 0x129AE0);
    scene(&screen, NULL);
    return vit_flush(&screen);
}

#else

#define PORT (*(volatile uint8_t *)PROBE_PORT)

static void delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    PORT = (uint8_t)microseconds;
}

static vit_status write(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    (void)context;
    (void)kind;
    while (count-- > 0) {
        PORT = *bytes++;
    }
    return VIT_OK;
}

int main(void)
{
    static const vit_hal hal = {.time = {.delay_us = delay_us}, .serial = {.write = write}};
#ifdef STRIP
    static uint8_t buffer[128];
    vit_open(&screen, &vit_panel_ssd1306_128x64, &hal, buffer, sizeof buffer);
    return vit_render(&screen, scene, NULL);
#else
    static uint8_t buffer[128 * 64 / 8];
    vit_open(&screen, &vit_panel_ssd1306_128x64, &hal, buffer, sizeof buffer);
    scene(&screen, NULL);
    return vit_flush(&screen);
#endif
}

#endif
