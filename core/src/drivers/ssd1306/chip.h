/* What the driver's files share. */
#ifndef VITRINE_DRIVERS_SSD1306_CHIP_H
#define VITRINE_DRIVERS_SSD1306_CHIP_H

#include "../common/chip_limits.h"

enum {
    SET_LOWER_COLUMN = 0x00,
    SET_HIGHER_COLUMN = 0x10,
    SET_ADDRESSING_MODE = 0x20,
    SET_COLUMN_ADDRESS = 0x21,
    SET_PAGE_ADDRESS = 0x22,
    SCROLL_RIGHT = 0x26, /* + 1 for left, here and in the next */
    SCROLL_UP_AND_RIGHT = 0x29,
    DEACTIVATE_SCROLL = 0x2E,
    ACTIVATE_SCROLL = 0x2F,
    SET_START_LINE = 0x40,
    SET_CONTRAST = 0x81,
    SET_CHARGE_PUMP = 0x8D,
    SEGMENTS_NORMAL = 0xA0,
    SEGMENTS_REMAPPED = 0xA1,
    SET_VERTICAL_SCROLL_AREA = 0xA3,
    SHOW_RAM = 0xA4,
    DISPLAY_NORMAL = 0xA6,
    DISPLAY_INVERSE = 0xA7,
    SET_MULTIPLEX = 0xA8,
    SET_IREF = 0xAD,
    SH1106_SET_DC_DC = 0xAD,
    DISPLAY_OFF = 0xAE,
    DISPLAY_ON = 0xAF,
    SET_PAGE_START = 0xB0,
    SCAN_NORMAL = 0xC0,
    SCAN_REVERSED = 0xC8,
    SET_OFFSET = 0xD3,
    SET_CLOCK = 0xD5,
    SET_PRECHARGE = 0xD9,
    SET_COM_PINS = 0xDA,
    SET_VCOMH = 0xDB,
    NOP = 0xE3
};

enum { PAGE_ROWS = 8, RAM_ROWS = 64, SSD1306_COLUMNS = 128, SH1106_COLUMNS = 132 };

typedef struct ssd1306_state {
    bool scrolling;
    int8_t error; /* the last transfer's, which may have left a command short of parameters */
    uint8_t first_column; /* the panel's, unless it is flipped */
} ssd1306_state;

VIT_ASSERT_STATE_FITS(ssd1306_state);

static inline ssd1306_state *state_of(vit_display *display)
{
    return VIT_DRIVER_STATE(ssd1306_state, display);
}

extern const vit_driver vit_ssd1306_driver, vit_ssd1309_driver, vit_sh1106_driver;

/* Sends bytes as commands, which is how these chips take parameters too. */
vit_status vit_ssd1306_commands(vit_display *display, const uint8_t *bytes, size_t count);

/* The columns beside a narrow panel too. */
vit_status vit_ssd1306_clear_ram(vit_display *display);

#endif
