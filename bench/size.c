/* The program whose flash and RAM are measured. It is linked for a Cortex-M0 and never run. */
#include <vitrine/ssd1306.h>
#include <vitrine/vitrine.h>

#define PORT (*(volatile uint32_t *)0x40000000)

static void delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    PORT = microseconds;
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

static const vit_hal hal = {.time = {.delay_us = delay_us}, .serial = {.write = write}};
static vit_display oled;

static void scene(vit_display *display, void *context)
{
    (void)context;
    vit_draw_text(display, &vit_font_5x7, 0, 0, "Hello");
    vit_draw_line(display, 0, 10, 127, 63);
    vit_draw_circle(display, 64, 32, 20);
    vit_fill_rect(display, 100, 10, 20, 12);
}

int main(void)
{
#ifdef STRIP
    static uint8_t buffer[128];
    vit_open(&oled, &vit_panel_ssd1306_128x64, &hal, buffer, sizeof buffer);
    return vit_render(&oled, scene, NULL);
#else
    static uint8_t buffer[128 * 64 / 8];
    vit_open(&oled, &vit_panel_ssd1306_128x64, &hal, buffer, sizeof buffer);
    scene(&oled, NULL);
    return vit_flush(&oled);
#endif
}
