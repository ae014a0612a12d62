/* What only these chips can do. A program that calls none of it links none of it. */
#include <vitrine/ssd1306.h>

#include "chip.h"

static bool is_ssd1306(const vit_display *display)
{
    return display->panel->driver == &vit_ssd1306_driver;
}

vit_status vit_ssd1306_set_flipped(vit_display *display, bool flipped)
{
    if (!is_ssd1306(display) && display->panel->driver != &vit_sh1106_driver &&
        display->panel->driver != &vit_ssd1309_driver) {
        return VIT_ERR_UNSUPPORTED;
    }
    const vit_panel *panel = display->panel;
    const bool mirrored = vit_has_trait(panel, VIT_TRAIT_MIRRORED);
    const unsigned offset = (unsigned)(flipped ? panel->first_row : -panel->first_row) % RAM_ROWS;
    const uint8_t directions[] = {flipped != mirrored ? SEGMENTS_NORMAL : SEGMENTS_REMAPPED,
                                  flipped ? SCAN_NORMAL : SCAN_REVERSED, SET_OFFSET,
                                  (uint8_t)offset};
    state_of(display)->first_column =
        (uint8_t)(flipped ? vit_ram_columns(panel) - panel->width - panel->first_column
                          : panel->first_column);
    /* The segment remap only acts on what is written after it. */
    vit_invalidate(display);
    return vit_ssd1306_commands(display, directions, offset != 0 ? sizeof directions : 2);
}

static unsigned distance(unsigned a, unsigned b)
{
    return a > b ? a - b : b - a;
}

static uint8_t interval_code(unsigned frames)
{
    static const uint16_t frames_of_code[] VIT_FLASH = {5, 64, 128, 256, 3, 4, 25, 2};
    size_t best = 0;
    for (size_t code = 1; code < VIT_COUNT(frames_of_code); code++) {
        if (distance(vit_flash_word(&frames_of_code[code]), frames) <
            distance(vit_flash_word(&frames_of_code[best]), frames)) {
            best = code;
        }
    }
    return (uint8_t)best;
}

vit_status vit_ssd1306_start_scroll(vit_display *display, const vit_ssd1306_scroll *scroll)
{
    if (!is_ssd1306(display)) {
        return VIT_ERR_UNSUPPORTED;
    }
    int height = display->panel->height;
    if (scroll->first_page > scroll->last_page || scroll->last_page >= height / PAGE_ROWS ||
        scroll->fixed_rows + scroll->rows_a_step >= height) {
        return VIT_ERR_ARGUMENT;
    }
    bool vertical = scroll->rows_a_step > 0;
    /* The vertical set-up is a byte shorter, so a NOP takes the place of the last. */
    /* clang-format off */
    const uint8_t commands[] = {
        DEACTIVATE_SCROLL,
        SET_VERTICAL_SCROLL_AREA, scroll->fixed_rows, (uint8_t)(height - scroll->fixed_rows),
        (uint8_t)((vertical ? SCROLL_UP_AND_RIGHT : SCROLL_RIGHT) + scroll->leftwards),
        0, scroll->first_page, interval_code(scroll->frames_a_step), scroll->last_page,
        scroll->rows_a_step, vertical ? NOP : 0xFF,
        ACTIVATE_SCROLL,
    };
    /* clang-format on */
    state_of(display)->scrolling = true;
    return vit_ssd1306_commands(display, commands, sizeof commands);
}

vit_status vit_ssd1306_stop_scroll(vit_display *display)
{
    if (!is_ssd1306(display)) {
        return VIT_ERR_UNSUPPORTED;
    }
    const uint8_t stop[] = {DEACTIVATE_SCROLL};
    vit_status status = vit_ssd1306_commands(display, stop, sizeof stop);
    if (status != VIT_OK) {
        return status;
    }
    state_of(display)->scrolling = false;
    vit_invalidate(display);
    /* No flush reaches what went out of sight, and the next scroll would bring it back. */
    return display->panel->width < SSD1306_COLUMNS ? vit_ssd1306_clear_ram(display) : VIT_OK;
}
