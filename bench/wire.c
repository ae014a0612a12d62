/* Bytes on the bus for one frame, from the real drivers into the chip models. Every frame is
 * cleared, drawn whole and flushed. */
#include "hal/sim/stream.h"

#include <stdio.h>
#include <stdlib.h>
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
    return 0;
}
