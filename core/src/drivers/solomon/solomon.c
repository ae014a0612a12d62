/* Solomon's gray and colour OLEDs, which take windows as the colour LCDs do. A chip is a script and
 * a few opcodes. */
#include <vitrine/solomon.h>

#include "../../mem.h"
#include "../common/colour_lcd.h"

enum {
    SET_COLUMNS = 0x15,
    WRITE_RAM = 0x5C,
    SET_ROWS = 0x75,
    SET_CONTRAST = 0x81,
    SET_REMAP = 0xA0,
    SET_START_LINE = 0xA1,
    SET_OFFSET = 0xA2,
    DISPLAY_INVERSE = 0xA7,
    SET_MULTIPLEX = 0xA8,
    SELECT_FUNCTION = 0xAB,
    DISPLAY_OFF = 0xAE,
    DISPLAY_ON = 0xAF,
    SET_PHASES = 0xB1,
    SET_CLOCK = 0xB3,
    SET_SEGMENT_LOW = 0xB4,
    SET_SECOND_PRECHARGE = 0xB6,
    LINEAR_GRAYS = 0xB9,
    SET_PRECHARGE = 0xBB,
    SET_VCOMH = 0xBE,
    SET_CURRENT = 0xC1,
    SET_MASTER_CURRENT = 0xC7,
    SET_MUX_RATIO = 0xCA,
    SET_LOCK = 0xFD
};

enum { UNLOCK = 0x12, DUAL_COM = 0x11, RESET_US = 1000, LONGEST_ROW = 240, ADDRESS_COST = 8 };

typedef struct solomon_chip {
    vit_colour_chip window;
    /* Re-map (A0h): its value for an upright picture, and the bits that change for a module. */
    uint8_t upright, mirror_bits, bgr_bit;
    uint8_t remap_size;
    /* The contrast takes so many commands from that opcode on, each with so many parameters. */
    uint8_t contrast, contrast_commands, contrast_size;
} solomon_chip;

static const solomon_chip *chip_of(const vit_display *display)
{
    return display->panel->settings;
}

static vit_status command(vit_display *display, uint8_t opcode, const uint8_t *parameters,
                          size_t count)
{
    vit_link link;
    vit_colour_begin(&link, display);
    vit_link_write(&link, VIT_COMMAND, &opcode, 1);
    vit_link_write(&link, chip_of(display)->window.nop ? VIT_COMMAND : VIT_DATA, parameters, count);
    return vit_link_end(&link);
}

static vit_status init(vit_display *display)
{
    const vit_panel *panel = display->panel;
    const solomon_chip *chip = chip_of(display);
    const uint8_t remap[] = {
        (uint8_t)(chip->upright ^
                  (vit_has_trait(panel, VIT_TRAIT_MIRRORED) ? chip->mirror_bits : 0) ^
                  (vit_has_trait(panel, VIT_TRAIT_BGR) ? chip->bgr_bit : 0)),
        DUAL_COM};
    vit_pulse_reset(display->hal, RESET_US, RESET_US);
    vit_status status;
    uint_fast8_t waits = 0;
    do {
        status = vit_colour_set_sleep(display, true);
    } while (vit_await_device(display->hal, status, &waits));
    if (status == VIT_OK) {
        status = vit_colour_script(display, chip->window.set_up);
    }
    if (status == VIT_OK) {
        status = command(display, SET_REMAP, remap, chip->remap_size);
    }
    if (status == VIT_OK) {
        status = vit_colour_set_inverted(display, false);
    }
    if (status == VIT_OK) {
        status = vit_send_module_commands(display, chip->window.max_hz);
    }
    if (status == VIT_OK) {
        const vit_rect picture = {0, 0, panel->width, panel->height};
        uint8_t blank_row[LONGEST_ROW];
        vit_zero(blank_row, sizeof blank_row);
        status = panel->driver->direct ? panel->driver->direct->fill(display, &picture, 0)
                                       : vit_colour_send(display, &picture, blank_row, 0);
    }
    return status == VIT_OK ? vit_colour_set_sleep(display, false) : status;
}

static vit_status set_contrast(vit_display *display, uint8_t level)
{
    const solomon_chip *chip = chip_of(display);
    const uint8_t levels[] = {level, level, level};
    vit_status status = VIT_OK;
    for (uint8_t i = 0; i < chip->contrast_commands && status == VIT_OK; i++) {
        status = command(display, (uint8_t)(chip->contrast + i), levels, chip->contrast_size);
    }
    return status;
}

/* The start line wraps at the end of RAM, not at the end of the panel. */
static vit_status set_scroll(vit_display *display, int rows)
{
    if (display->panel->height != vit_ram_rows(display->panel)) {
        return VIT_ERR_UNSUPPORTED;
    }
    const uint8_t line = (uint8_t)vit_colour_wrap_rows(display, rows);
    return command(display, SET_START_LINE, &line, 1);
}

#define DRIVER                                                                                     \
    .init = init, .send = vit_colour_send, .address_cost = ADDRESS_COST,                           \
    .set_contrast = set_contrast, .set_inverted = vit_colour_set_inverted,                         \
    .set_sleep = vit_colour_set_sleep

static const vit_driver ssd1327_driver = {DRIVER, .set_scroll = set_scroll, .column_mask = 1};
static const vit_driver ssd1322_driver = {DRIVER, .column_mask = 3};
static const vit_driver colour_driver = {DRIVER, .set_scroll = set_scroll,
                                         .direct = &vit_colour_surface};

static const uint8_t fall_asleep[] VIT_FLASH = {VIT_SEND(DISPLAY_OFF), VIT_END_OF_SCRIPT};
static const uint8_t wake_up[] VIT_FLASH = {VIT_SEND(DISPLAY_ON), VIT_END_OF_SCRIPT};

#define WINDOW(hz, normal, script, ...)                                                            \
    .window = {.max_hz = UINT32_C(hz),                                                             \
               .set_columns = SET_COLUMNS,                                                         \
               .set_rows = SET_ROWS,                                                               \
               .inversion = {normal, DISPLAY_INVERSE},                                             \
               .set_up = (script),                                                                 \
               .sleep = fall_asleep,                                                               \
               .wake = wake_up,                                                                    \
               __VA_ARGS__}
#define LIMITS(id, columns, rows, kind, more_traits)                                               \
    static const vit_chip_limits id##_limits VIT_FLASH = {                                         \
        .ram = {{columns, rows}},                                                                  \
        .parameters = (kind),                                                                      \
        .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_MIRRORED | (more_traits)}

/* The timing and the voltages in these scripts are what the modules' makers give. */

enum { SSD1327_NOP = 0xB2, SSD1327_PRECHARGE = 0xBC, SSD1327_FUNCTION_B = 0xD5 };

static const uint8_t ssd1327_set_up[] VIT_FLASH = {
    VIT_SEND_COMMANDS(SSD1327_NOP, SSD1327_NOP, SET_LOCK, UNLOCK, DISPLAY_OFF, SET_MULTIPLEX, 127,
                      SET_START_LINE, 0, SET_OFFSET, 0, SELECT_FUNCTION, 1, SET_CONTRAST, 0x80),
    VIT_SEND_COMMANDS(SET_PHASES, 0x51, SET_CLOCK, 0x01, LINEAR_GRAYS, SSD1327_PRECHARGE, 0x08,
                      SET_VCOMH, 0x07, SET_SECOND_PRECHARGE, 0x01, SSD1327_FUNCTION_B, 0x62),
    VIT_END_OF_SCRIPT,
};
static const solomon_chip ssd1327 = {
    WINDOW(10000000, 0xA4, ssd1327_set_up, .nop = SSD1327_NOP, .column_shift = 1),
    .upright = 0x51,
    .mirror_bits = 0x03,
    .remap_size = 1,
    .contrast = SET_CONTRAST,
    .contrast_commands = 1,
    .contrast_size = 1};
LIMITS(ssd1327, 128, 128, VIT_PARAMETERS_AS_COMMANDS, 0);
VIT_DEFINE_PANEL(ssd1327, 128, 128, .driver = &ssd1327_driver, .format = &vit_format_gray4,
                 .settings = &ssd1327);

enum { SSD1322_WHOLE_DISPLAY = 0xA9 };

static const uint8_t ssd1322_set_up[] VIT_FLASH = {
    VIT_SEND(SET_LOCK, UNLOCK),
    VIT_SEND(DISPLAY_OFF),
    VIT_SEND(SET_MUX_RATIO, 63),
    VIT_SEND(SET_START_LINE, 0),
    VIT_SEND(SET_OFFSET, 0),
    VIT_SEND(SSD1322_WHOLE_DISPLAY),
    VIT_SEND(SELECT_FUNCTION, 1),
    VIT_SEND(SET_CURRENT, 0x9F),
    VIT_SEND(SET_MASTER_CURRENT, 0x0F),
    VIT_SEND(SET_PHASES, 0xE2),
    VIT_SEND(SET_CLOCK, 0x91),
    VIT_SEND(SET_SEGMENT_LOW, 0xA0, 0xFD),
    VIT_SEND(LINEAR_GRAYS),
    VIT_SEND(SET_PRECHARGE, 0x1F),
    VIT_SEND(SET_VCOMH, 0x07),
    VIT_END_OF_SCRIPT,
};
static const solomon_chip ssd1322 = {
    WINDOW(10000000, 0xA6, ssd1322_set_up, .write_memory = WRITE_RAM, .column_shift = 2),
    .upright = 0x14,
    .mirror_bits = 0x02,
    .remap_size = 2,
    .contrast = SET_CURRENT,
    .contrast_commands = 1,
    .contrast_size = 1};
LIMITS(ssd1322, 480, 64, VIT_PARAMETERS_AS_DATA, 0);
VIT_DEFINE_PANEL(ssd1322, 256, 64, .driver = &ssd1322_driver, .format = &vit_format_gray4,
                 .settings = &ssd1322, .first_column = 112);

enum {
    SSD1331_STOP_SCROLLING = 0x2E,
    SSD1331_MASTER_CURRENT = 0x87,
    SSD1331_SUPPLY = 0xAD,
    SSD1331_POWER_SAVE = 0xB0,
    SSD1331_NOP = 0xE3
};

static const uint8_t ssd1331_set_up[] VIT_FLASH = {
    VIT_SEND_COMMANDS(SSD1331_NOP, SSD1331_NOP, DISPLAY_OFF, SSD1331_STOP_SCROLLING, SET_MULTIPLEX,
                      63, SET_START_LINE, 0, SET_OFFSET, 0, SSD1331_SUPPLY, 0x8E,
                      SSD1331_POWER_SAVE, 0x0B),
    VIT_SEND_COMMANDS(SET_PHASES, 0x31, SET_CLOCK, 0xF0, SET_PRECHARGE, 0x3A, SET_VCOMH, 0x3E,
                      SSD1331_MASTER_CURRENT, 0x0A, SET_CONTRAST, 0x80, SET_CONTRAST + 1, 0x80,
                      SET_CONTRAST + 2, 0x80),
    VIT_END_OF_SCRIPT,
};
static const solomon_chip ssd1331 = {WINDOW(6666666, 0xA4, ssd1331_set_up, .nop = SSD1331_NOP),
                                     .upright = 0x72,
                                     .mirror_bits = 0x02,
                                     .bgr_bit = 0x04,
                                     .remap_size = 1,
                                     .contrast = SET_CONTRAST,
                                     .contrast_commands = 3,
                                     .contrast_size = 1};
LIMITS(ssd1331, 96, 64, VIT_PARAMETERS_AS_COMMANDS, VIT_TRAIT_BGR);
VIT_DEFINE_PANEL(ssd1331, 96, 64, .driver = &colour_driver, .format = &vit_format_rgb565_be,
                 .settings = &ssd1331);

enum { SSD1351_UNLOCK_ALL = 0xB1 };

static const uint8_t ssd1351_set_up[] VIT_FLASH = {
    VIT_SEND(SET_LOCK, UNLOCK),
    VIT_SEND(SET_LOCK, SSD1351_UNLOCK_ALL),
    VIT_SEND(DISPLAY_OFF),
    VIT_SEND(SET_MUX_RATIO, 127),
    VIT_SEND(SET_START_LINE, 0),
    VIT_SEND(SET_OFFSET, 0),
    VIT_SEND(SELECT_FUNCTION, 1),
    VIT_SEND(SET_CURRENT, 0xC8, 0x80, 0xC8),
    VIT_SEND(SET_MASTER_CURRENT, 0x0F),
    VIT_SEND(SET_PHASES, 0x32),
    VIT_SEND(SET_CLOCK, 0xF1),
    VIT_SEND(SET_SEGMENT_LOW, 0xA0, 0xB5, 0x55),
    VIT_SEND(SET_SECOND_PRECHARGE, 0x01),
    VIT_END_OF_SCRIPT,
};
static const solomon_chip ssd1351 = {
    WINDOW(20000000, 0xA6, ssd1351_set_up, .write_memory = WRITE_RAM),
    .upright = 0x74,
    .mirror_bits = 0x02,
    .bgr_bit = 0x04,
    .remap_size = 1,
    .contrast = SET_CURRENT,
    .contrast_commands = 1,
    .contrast_size = 3};
LIMITS(ssd1351, 128, 128, VIT_PARAMETERS_AS_DATA, VIT_TRAIT_BGR);
VIT_DEFINE_PANEL(ssd1351, 128, 128, .driver = &colour_driver, .format = &vit_format_rgb565_be,
                 .settings = &ssd1351);
