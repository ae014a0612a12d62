/* Monochrome chips that are written a page at a time, with the ST7565's commands: that one, the
 * ST7567, the UC1701 and the SH1107. A chip is a script, and a panel is a row at the end. */
#include <vitrine/ssd1306.h>
#include <vitrine/st7565.h>

#include "../../mem.h"
#include "../common/chip_limits.h"
#include "../common/link.h"

enum {
    SET_LOWER_COLUMN = 0x00,
    SET_HIGHER_COLUMN = 0x10,
    SET_RATIO = 0x20,
    SET_SUPPLIES = 0x28,
    SET_START_LINE = 0x40,
    SET_CONTRAST = 0x81,
    SEGMENTS_NORMAL = 0xA0,
    SEGMENTS_REVERSED = 0xA1,
    BIAS_ONE_NINTH = 0xA2,
    SHOW_RAM = 0xA4,
    DISPLAY_NORMAL = 0xA6,
    DISPLAY_OFF = 0xAE,
    DISPLAY_ON = 0xAF,
    SET_PAGE = 0xB0,
    COMMONS_NORMAL = 0xC0,
    COMMONS_REVERSED = 0xC8,
    NOP = 0xE3
};

enum { PAGE_ROWS = 8, MOST_COLUMNS = 132, SCROLL_ROWS = 64, RESET_US = 1000, READY_US = 5000 };

typedef struct paged_chip {
    uint32_t max_hz;
    const uint8_t *set_up;  /* a script */
    uint8_t mirror;         /* the command that reverses the columns */
    uint8_t contrast_shift; /* from 8 bits to the chip's */
} paged_chip;

static const paged_chip *chip_of(const vit_display *display)
{
    return display->panel->settings;
}

static vit_status transfer(vit_display *display, const uint8_t *commands, size_t count,
                           const uint8_t *pixels, size_t width)
{
    vit_link link;
    vit_link_begin(&link, display->hal, chip_of(display)->max_hz);
    vit_link_write(&link, VIT_COMMAND, commands, count);
    vit_link_write(&link, VIT_DATA, pixels, width);
    return vit_link_end(&link);
}

static vit_status command(vit_display *display, uint8_t opcode)
{
    return transfer(display, &opcode, 1, NULL, 0);
}

static vit_status send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    const unsigned column = (unsigned)(area->x + display->panel->first_column);
    const unsigned page = (unsigned)(area->y + display->panel->first_row) / PAGE_ROWS;
    vit_status status = VIT_OK;
    for (unsigned i = 0; i < (unsigned)area->height / PAGE_ROWS && status == VIT_OK; i++) {
        const uint8_t address[] = {(uint8_t)(SET_PAGE + page + i),
                                   (uint8_t)(SET_HIGHER_COLUMN | column >> 4),
                                   (uint8_t)(SET_LOWER_COLUMN | (column & 0x0F))};
        status =
            transfer(display, address, sizeof address, pixels + i * stride, (size_t)area->width);
    }
    return status;
}

static vit_status set_inverted(vit_display *display, bool inverted)
{
    return command(display,
                   (uint8_t)(DISPLAY_NORMAL +
                             (inverted != vit_has_trait(display->panel, VIT_TRAIT_INVERTED))));
}

static vit_status init(vit_display *display)
{
    const vit_panel *panel = display->panel;
    const paged_chip *chip = chip_of(display);
    vit_pulse_reset(display->hal, RESET_US, READY_US);
    vit_status status;
    uint_fast8_t waits = 0;
    do {
        /* It ends a command that a failed transfer cut short. */
        status = command(display, NOP);
    } while (vit_await_device(display->hal, status, &waits));
    if (status == VIT_OK) {
        status = vit_run_script(display->hal, chip->max_hz, chip->set_up);
    }
    if (status == VIT_OK && vit_has_trait(panel, VIT_TRAIT_MIRRORED)) {
        status = command(display, chip->mirror);
    }
    if (status == VIT_OK) {
        status = set_inverted(display, false);
    }
    if (status == VIT_OK) {
        status = vit_send_module_commands(display, chip->max_hz);
    }
    if (status == VIT_OK) {
        uint8_t blank_page[MOST_COLUMNS];
        vit_zero(blank_page, sizeof blank_page);
        status = send(display, &(vit_rect){0, 0, panel->width, panel->height}, blank_page, 0);
    }
    return status == VIT_OK ? command(display, DISPLAY_ON) : status;
}

static vit_status set_contrast(vit_display *display, uint8_t level)
{
    const uint8_t contrast[] = {SET_CONTRAST, (uint8_t)(level >> chip_of(display)->contrast_shift)};
    return transfer(display, contrast, sizeof contrast, NULL, 0);
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    return command(display, (uint8_t)(DISPLAY_ON - asleep));
}

/* The start line wraps at the end of RAM. The SH1107's moves the columns instead. */
static vit_status set_scroll(vit_display *display, int rows)
{
    if (display->panel->height != SCROLL_ROWS || vit_ram_rows(display->panel) != SCROLL_ROWS) {
        return VIT_ERR_UNSUPPORTED;
    }
    return command(display, (uint8_t)(SET_START_LINE | (unsigned)rows % SCROLL_ROWS));
}

static const vit_driver driver = {.init = init,
                                  .send = send,
                                  .address_cost = 3,
                                  .set_contrast = set_contrast,
                                  .set_inverted = set_inverted,
                                  .set_sleep = set_sleep,
                                  .set_scroll = set_scroll};

/* The set-ups rely on no reset value.
 * An LCD's booster, regulator and follower start in turn, and give about 8.5 V. */
#define LCD_SET_UP(ratio, volume)                                                                  \
    VIT_SEND_COMMANDS(DISPLAY_OFF, SHOW_RAM, SET_START_LINE, SEGMENTS_NORMAL, COMMONS_REVERSED,    \
                      BIAS_ONE_NINTH, SET_RATIO | (ratio), SET_CONTRAST, (volume),                 \
                      SET_SUPPLIES | 4),                                                           \
        VIT_WAIT_MS(2), VIT_SEND_COMMANDS(SET_SUPPLIES | 6), VIT_WAIT_MS(2),                       \
        VIT_SEND_COMMANDS(SET_SUPPLIES | 7)

enum {
    SH1107_PAGE_MODE = 0x20,
    SH1107_MULTIPLEX = 0xA8,
    SH1107_DC_DC = 0xAD,
    SH1107_OFFSET = 0xD3,
    SH1107_CLOCK = 0xD5,
    SH1107_PRECHARGE = 0xD9,
    SH1107_VCOM = 0xDB,
    SH1107_START_LINE = 0xDC
};

/* Its modules have a supply of their own. */
#define SH1107_SET_UP                                                                              \
    VIT_SEND_COMMANDS(DISPLAY_OFF, SHOW_RAM, SH1107_PAGE_MODE, SEGMENTS_NORMAL, COMMONS_NORMAL,    \
                      SH1107_MULTIPLEX, 0x7F, SH1107_OFFSET, 0, SH1107_START_LINE, 0,              \
                      SH1107_CLOCK, 0x50, SH1107_PRECHARGE, 0x22, SH1107_VCOM, 0x35, SH1107_DC_DC, \
                      0x8A, SET_CONTRAST, 0x80)

#define CHIP(id, hz, columns, rows, mirror, contrast_shift, ...)                                   \
    static const uint8_t id##_set_up[] VIT_FLASH = {__VA_ARGS__, VIT_END_OF_SCRIPT};               \
    static const paged_chip id = {UINT32_C(hz), id##_set_up, mirror, contrast_shift};              \
    static const vit_chip_limits id##_limits VIT_FLASH = {                                         \
        .ram = {{columns, rows}},                                                                  \
        .parameters = VIT_PARAMETERS_AS_COMMANDS,                                                  \
        .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_MIRRORED,                                         \
        .in_pages = true}

CHIP(st7565, 10000000, 132, 64, SEGMENTS_REVERSED, 2, LCD_SET_UP(4, 32));
CHIP(st7567, 10000000, 132, 64, SEGMENTS_REVERSED, 2, LCD_SET_UP(4, 32));
CHIP(uc1701, 10000000, 132, 64, SEGMENTS_REVERSED, 2, LCD_SET_UP(3, 40));
CHIP(sh1107, 4000000, 128, 128, COMMONS_REVERSED, 0, SH1107_SET_UP);

#define PANEL(chip, columns, rows, ...)                                                            \
    VIT_DEFINE_PANEL(chip, columns, rows, .driver = &driver, .format = &vit_format_mono_pages,     \
                     .settings = &(chip), __VA_ARGS__)

PANEL(st7565, 128, 64, .zero_is_white = true);
PANEL(st7567, 128, 64, .zero_is_white = true);
PANEL(uc1701, 128, 64, .zero_is_white = true);
PANEL(sh1107, 128, 128, .first_column = 0);
PANEL(sh1107, 64, 128, .first_column = 32);
