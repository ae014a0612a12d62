/* Bytes on the bus for one frame, from the real drivers into the chip models. Every frame is
 * cleared, drawn whole and flushed. */
#include "hal/sim/stream.h"

#include <stdio.h>
#include <stdlib.h>
#include <vitrine/dcs.h>
#include <vitrine/nokia6610.h>
#include <vitrine/ssd1306.h>
#include <vitrine/t6963c.h>
#include <vitrine/vitrine.h>

#include <vitrine/driver.h>

typedef struct frame {
    const char *text;
    bool negative;
} frame;

/* The second frame is counted. The first shows 21.5 on the glass's own background. */
static const struct {
    const char *name;
    const vit_panel *panel;
    bool shadow;
    frame second;
} rows[] = {
    {"wire_full", &vit_panel_ssd1306_128x64, false, {"Temp 21.5C", true}},
    {"wire_full_shadow", &vit_panel_ssd1306_128x64, true, {"Temp 21.5C", true}},
    {"wire_digit", &vit_panel_ssd1306_128x64, true, {"Temp 21.6C", false}},
    {"wire_still", &vit_panel_ssd1306_128x64, true, {"Temp 21.5C", false}},
    {"wire_t6963c", &vit_panel_t6963c_128x64, false, {"Temp 21.5C", true}},
    {"wire_nokia", &vit_panel_s1d15g00_132x132, false, {"Temp 21.5C", true}},
};

static void draw(vit_display *display, void *context)
{
    const frame *shown = context;
    vit_draw_rect(display, 0, 0, vit_width(display), vit_height(display));
    vit_draw_text(display, &vit_font_5x7, 10, 16, shown->text);
    if (shown->negative) {
        vit_set_mode(display, VIT_MODE_XOR);
        vit_fill_rect(display, 0, 0, vit_width(display), vit_height(display));
    }
}

static uint64_t bytes_so_far(const vit_sim *sim)
{
    return vit_sim_statistics(sim)->command_bytes + vit_sim_statistics(sim)->data_bytes;
}

static void require(bool condition, const char *row)
{
    if (!condition) {
        fprintf(stderr, "wire: %s failed\n", row);
        exit(EXIT_FAILURE);
    }
}

/* Five digits of 24x32 pixels at (60, 70), among things that stay. */
static void draw_dashboard(vit_display *display, void *number)
{
    vit_draw_text(display, &vit_font_8x16, 12, 12, "Power");
    vit_draw_round_rect(display, 40, 50, 160, 72, 8);
    vit_draw_arc(display, 120, 190, 40, 135, 200, 6);
    vit_draw_styled_text(display, &(vit_text_style){.font = &vit_font_5x7, .scale = 4}, 60, 70,
                         number);
}

static void measure_dashboard(const char *name, char *second)
{
    static uint8_t strip[240 * 24 * 2];
    static uint32_t hashes[2000 / sizeof(uint32_t)];
    const vit_panel *panel = &vit_panel_st7789_240x240;
    vit_display display;
    vit_sim *sim = vit_sim_new(panel->name, NULL, 0);
    require(sim && vit_open(&display, panel, vit_sim_hal(sim), strip, sizeof strip) == VIT_OK &&
                vit_use_hashes(&display, hashes, VIT_COUNT(hashes)) == VIT_OK &&
                vit_render(&display, draw_dashboard, "12345") == VIT_OK,
            name);
    const uint64_t before = bytes_so_far(sim);
    require(vit_render(&display, draw_dashboard, second) == VIT_OK && vit_sim_judge(sim) == 0,
            name);
    printf("%s\t%llu\n", name, (unsigned long long)(bytes_so_far(sim) - before));
    vit_sim_free(sim);
}

int main(void)
{
    static uint8_t buffer[32768], shadow[sizeof buffer];
    for (size_t i = 0; i < VIT_COUNT(rows); i++) {
        const char *name = rows[i].name;
        frame first = {"Temp 21.5C", false}, second = rows[i].second;
        vit_display display;
        vit_sim *sim = vit_sim_new(rows[i].panel->name, NULL, 0);
        require(sim != NULL, name);
        require(vit_open(&display, rows[i].panel, vit_sim_hal(sim), buffer, sizeof buffer) ==
                    VIT_OK,
                name);
        require(!rows[i].shadow || vit_use_shadow(&display, shadow, sizeof shadow) == VIT_OK, name);
        require(vit_render(&display, draw, &first) == VIT_OK, name);
        const uint64_t before = bytes_so_far(sim);
        require(vit_render(&display, draw, &second) == VIT_OK && vit_sim_judge(sim) == 0, name);
        printf("%s\t%llu\n", name, (unsigned long long)(bytes_so_far(sim) - before));
        vit_sim_free(sim);
    }
    measure_dashboard("wire_dashboard", "67890");
    measure_dashboard("wire_dashboard_digit", "12346");
    return 0;
}
