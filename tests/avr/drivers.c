/* One panel's driver: set-up and frames with each memory strategy, then its controls. */
#include "sim/config.h"
#include "tests/avr/parts.h"

#include <vitrine/ssd1306.h>
#include <vitrine/t6963c.h>

#include <string.h>

#define ADDRESS(name) &vit_panel_##name,
#define DECLARE(name) extern const vit_panel vit_panel_##name;
VITRINE_DRIVER_PANELS(DECLARE) /* NOLINT(readability-redundant-declaration) */

/* Panels that scan a SoC's RAM are left out. */
static const vit_panel *bus_panel_at(uint8_t index)
{
    static const vit_panel *const panels[] = {VITRINE_DRIVER_PANELS(ADDRESS)};
    for (size_t i = 0; i < VIT_COUNT(panels); i++) {
        if (vit_buffer_size(panels[i], 1) != 0 && index-- == 0) {
            return panels[i];
        }
    }
    return NULL;
}

uint8_t driver_count(void)
{
    uint8_t count = 0;
    while (bus_panel_at(count)) {
        count++;
    }
    return count;
}

/* In the far corner, where offsets are largest. */
static void draw_corner(vit_display *display, void *context)
{
    const vit_text_style style = {
        .font = &vit_font_8x16, .align = VIT_ALIGN_RIGHT | VIT_ALIGN_BOTTOM, .opaque = true};
    (void)context;
    vit_draw_styled_text(display, &style, vit_width(display), vit_height(display), "End");
}

static void use_controls(vit_display *display)
{
    record_heading("controls", 0);
    record_number(vit_set_contrast(display, 3));
    record_number(vit_set_contrast(display, 255));
    record_number(vit_set_inverted(display, true));
    record_number(vit_set_sleep(display, true));
    record_number(vit_set_sleep(display, false));
    record_number(vit_set_scroll(display, INT16_MAX));
    record_number(vit_set_scroll(display, INT16_MIN + 1));
}

static void use_ssd1306_extras(vit_display *display)
{
    const vit_ssd1306_scroll scroll = {.last_page = 3, .frames_a_step = 256, .rows_a_step = 1};
    record_heading("SSD1306 extras", 0);
    record_number(vit_ssd1306_set_flipped(display, true));
    record_number(vit_ssd1306_start_scroll(display, &scroll));
    record_number(vit_ssd1306_stop_scroll(display));
}

static void use_t6963c_extras(vit_display *display)
{
    const int row = vit_t6963c_rows(display) - 1;
    bool set = false;
    record_heading("T6963C extras", 0);
    record_number(vit_t6963c_print(display, 2, row, "Caf\xC3\xA9 \xE2\x82\xAC\xF0\x90\x81\x81"));
    record_number(vit_t6963c_define_glyph(display, 100, (const uint8_t[8]){1, 2, 3}));
    record_number(vit_t6963c_set_mode(display, VIT_T6963C_ATTRIBUTES));
    record_number(vit_t6963c_set_attribute(display, 1, row, 4, VIT_T6963C_BLINK_REVERSE));
    record_number(vit_t6963c_show_cursor(display, 3, row, 8, true));
    record_number(vit_t6963c_set_dot(display, 127, 63, true));
    record_number(vit_t6963c_get_dot(display, 126, 62, &set));
    record_number(set);
    record_number(vit_t6963c_clear_text(display));
}

void run_driver(uint8_t index)
{
    const vit_panel *panel = bus_panel_at(index);
    vit_display display;
    record_text(panel->name);
    for (strategy memory = FULL; memory < ADOPTED; memory++) {
        record_heading(panel->name, memory);
        if ((memory != DIRECT || panel->driver->direct) &&
            open_in_pool(&display, panel, &recording_hal, memory, 32)) {
            record_number(vit_render_area(&display, panel->width - 21, panel->height - 13, 21, 13,
                                          draw_corner, NULL));
            record_scene(&display, index * UINT32_C(10) + memory);
        }
    }
    use_controls(&display);
    if (strncmp(panel->name, "ssd1306", 7) == 0) {
        use_ssd1306_extras(&display);
    } else if (vit_t6963c_cell_width(panel) != 0) {
        use_t6963c_extras(&display);
    }
}
