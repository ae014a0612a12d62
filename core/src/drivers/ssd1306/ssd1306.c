#include <vitrine/ssd1306.h>

#include "../../draw/tuning.h"
#include "../../mem.h"
#include "../common/link.h"
#include "chip.h"

enum {
    HORIZONTAL_ADDRESSING = 0x00,
    CHARGE_PUMP_ON = 0x14,
    DC_DC_ON = 0x8B,
    COM_SEQUENTIAL = 0x02,
    COM_ALTERNATIVE = 0x12,
    IREF_INTERNAL_HIGH = 0x30,
    /* The chips need 10 us. The rest is for the RC filter that some modules have on the pin. */
    RESET_US = 1000
};

/* Where a set-up has the bytes that depend on the module, and the most that it may have in all. */
enum {
    ROWS_AT = 8,
    COM_PINS_AT = 10,
    OFFSET_AT = 12,
    REMAP_AT = 14,
    POLARITY_AT = 17,
    LONGEST_SET_UP = 35
};

/* A panel's settings, which are VIT_FLASH. */
typedef struct oled_chip {
    uint32_t max_hz;
    uint8_t set_up_size;
    uint8_t set_up[LONGEST_SET_UP];
} oled_chip;

static const oled_chip *chip_of(const vit_display *display)
{
    return display->panel->settings;
}

typedef struct oled_pages {
    /* A number, since it ends up past the buffer. */
    uintptr_t address;
    size_t stride;
    uint_fast8_t width, count;
} oled_pages;

/* One transaction: commands, then any pages of data, which it uses up. */
static vit_status transfer(vit_display *display, const uint8_t *bytes, size_t count,
                           oled_pages *pages)
{
    VIT_INDEXED(display);
    const vit_serial *serial = &display->hal->serial;
    vit_status status = vit_claim_port(serial, vit_flash_long(&chip_of(display)->max_hz));
    if (status == VIT_OK) {
        for (vit_byte_kind kind = VIT_COMMAND;; kind = VIT_DATA) {
            VIT_INDEXED(serial);
            status = serial->write(serial->context, kind, bytes, count);
            if (status != VIT_OK || !pages || pages->count-- == 0) {
                break;
            }
            bytes = (const uint8_t *)pages->address;
            count = pages->width;
            pages->address += pages->stride;
        }
        status = vit_release_port(serial, status);
    }
    state_of(display)->error = (int8_t)status;
    return status;
}

vit_status vit_ssd1306_commands(vit_display *display, const uint8_t *bytes, size_t count)
{
    return transfer(display, bytes, count, NULL);
}

/* An opcode, and its parameter if `count` is 2. The parameter comes where the controls get theirs.
 */
VIT_APART vit_status command(vit_display *display, vit_byte parameter, vit_byte opcode,
                             vit_byte count)
{
    const uint8_t bytes[] = {(uint8_t)opcode, (uint8_t)parameter};
    return transfer(display, bytes, count, NULL);
}

static vit_status set_contrast(vit_display *display, uint8_t level)
{
    return command(display, level, SET_CONTRAST, 2);
}

static vit_status set_inverted(vit_display *display, bool inverted)
{
    const bool shows_negative = vit_has_trait(display->panel, VIT_TRAIT_INVERTED);
    return command(display, inverted, (vit_byte)(DISPLAY_NORMAL + (inverted ^ shows_negative)), 1);
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    return command(display, asleep, (vit_byte)(DISPLAY_ON - asleep), 1);
}

/* The start line wraps at the end of RAM, not at the end of the panel. */
static vit_status set_scroll(vit_display *display, int rows)
{
    if (display->height != RAM_ROWS) {
        return VIT_ERR_UNSUPPORTED;
    }
    return command(display, (vit_byte)rows, (vit_byte)(SET_START_LINE | (unsigned)rows % RAM_ROWS),
                   1);
}

static vit_status send_window(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                              size_t stride)
{
    const ssd1306_state *state = state_of(display);
    if (state->scrolling) {
        return VIT_ERR_REFUSED;
    }
    VIT_INDEXED(area);
    const unsigned column = (uint16_t)area->x + state->first_column;
    const unsigned page = (uint16_t)area->y / PAGE_ROWS;
    oled_pages pages = {(uintptr_t)pixels, stride, (uint_fast8_t)(uint16_t)area->width,
                        (uint_fast8_t)((uint16_t)area->height / PAGE_ROWS)};
    const uint8_t window[] = {
        NOP,
        NOP,
        SET_COLUMN_ADDRESS,
        (uint8_t)column,
        (uint8_t)(column + pages.width - 1),
        SET_PAGE_ADDRESS,
        (uint8_t)page,
        (uint8_t)(page + pages.count - 1),
    };
    const size_t skipped = state->error != VIT_OK ? 0 : 2;
    return transfer(display, window + skipped, sizeof window - skipped, &pages);
}

/* The SH1106 has no windows. */
static vit_status send_pages(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                             size_t stride)
{
    unsigned column = (unsigned)area->x + state_of(display)->first_column;
    vit_status status = VIT_OK;
    for (unsigned i = 0; i < (unsigned)area->height / PAGE_ROWS && status == VIT_OK; i++) {
        const uint8_t address[] = {(uint8_t)(SET_PAGE_START + (unsigned)area->y / PAGE_ROWS + i),
                                   (uint8_t)(SET_LOWER_COLUMN | (column & 0x0F)),
                                   (uint8_t)(SET_HIGHER_COLUMN | column >> 4)};
        status = transfer(
            display, address, sizeof address,
            &(oled_pages){(uintptr_t)(pixels + i * stride), 0, (uint_fast8_t)area->width, 1});
    }
    return status;
}

/* Scrolling brings the columns beside a narrow panel into view. The SH1106 cannot scroll. */
vit_status vit_ssd1306_clear_ram(vit_display *display)
{
    const vit_panel *panel = display->panel;
    struct {
        vit_rect area;
        uint8_t page[SH1106_COLUMNS];
    } blank;
    vit_zero(&blank, sizeof blank);
    blank.area.width = panel->width;
    blank.area.height = RAM_ROWS;
    if (panel->driver->send == send_window) {
        blank.area.x = (int16_t)-state_of(display)->first_column;
        blank.area.width = SSD1306_COLUMNS;
    }
    return panel->driver->send(display, &blank.area, blank.page, 0);
}

static vit_status init(vit_display *display)
{
    vit_pulse_reset(display->hal, RESET_US, RESET_US);
    oled_chip chip;
    vit_flash_copy(&chip, chip_of(display), sizeof chip);
    const vit_panel *panel = display->panel;
    VIT_INDEXED(panel);
    uint8_t *set_up = chip.set_up;
    const uint_fast8_t traits = panel->traits;
    set_up[ROWS_AT] = (uint8_t)(panel->height - 1);
    set_up[COM_PINS_AT] = traits & VIT_TRAIT_COM_ALTERNATIVE ? COM_ALTERNATIVE : COM_SEQUENTIAL;
    set_up[OFFSET_AT] = (uint8_t)((0U - (uint8_t)panel->first_row) % RAM_ROWS);
    set_up[REMAP_AT] = traits & VIT_TRAIT_MIRRORED ? SEGMENTS_NORMAL : SEGMENTS_REMAPPED;
    set_up[POLARITY_AT] = traits & VIT_TRAIT_INVERTED ? DISPLAY_INVERSE : DISPLAY_NORMAL;
    state_of(display)->first_column = (uint8_t)panel->first_column;

    vit_status status;
    uint_fast8_t waits = 0;
    do {
        status = transfer(display, set_up, chip.set_up_size, NULL);
    } while (vit_await_device(display->hal, status, &waits));
    if (status == VIT_OK) {
        status = vit_send_module_commands(display, chip.max_hz);
    }
    if (status == VIT_OK) {
        status = vit_ssd1306_clear_ram(display);
    }
    return status == VIT_OK ? set_sleep(display, false) : status;
}

#define CONTROLS                                                                                   \
    .set_contrast = set_contrast, .set_inverted = set_inverted, .set_sleep = set_sleep,            \
    .set_scroll = set_scroll

const vit_driver vit_ssd1306_driver = {
    .init = init, .send = send_window, .address_cost = 6, CONTROLS};
/* Also the SSD1315's. Both scroll by other commands than the SSD1306. */
const vit_driver vit_ssd1309_driver = {
    .init = init, .send = send_window, .address_cost = 6, CONTROLS};
const vit_driver vit_sh1106_driver = {
    .init = init, .send = send_pages, .address_cost = 3, CONTROLS};

/* Many modules have no reset pin, so the set-up relies on no reset value, and the NOPs end any
 * command that a failed transfer cut short. Timing and voltages are the data sheets' own, but for
 * the longer pre-charge that is usual with the SSD1306's pump. */
/* clang-format off */
#define COMMON_SET_UP                                                                              \
    NOP, NOP, NOP, NOP, NOP, NOP,                                                                  \
    DISPLAY_OFF,                                                                                   \
    SET_MULTIPLEX, [ROWS_AT] = 0,                                                                  \
    SET_COM_PINS, [COM_PINS_AT] = 0,                                                               \
    SET_OFFSET, [OFFSET_AT] = 0,                                                                   \
    SET_START_LINE,                                                                                \
    [REMAP_AT] = 0, SCAN_REVERSED,                                                                 \
    SHOW_RAM, [POLARITY_AT] = 0,                                                                   \
    SET_CONTRAST, 0x80

#define SSD1306_SET_UP                                                                             \
    COMMON_SET_UP,                                                                                 \
    DEACTIVATE_SCROLL,                                                                             \
    SET_ADDRESSING_MODE, HORIZONTAL_ADDRESSING,                                                    \
    SET_CLOCK, 0x80,                                                                               \
    SET_PRECHARGE, 0xF1,                                                                           \
    SET_VCOMH, 0x20,                                                                               \
    SET_CHARGE_PUMP, CHARGE_PUMP_ON

/* Its modules have a supply of their own. */
#define SSD1309_SET_UP                                                                             \
    COMMON_SET_UP,                                                                                 \
    DEACTIVATE_SCROLL,                                                                             \
    SET_ADDRESSING_MODE, HORIZONTAL_ADDRESSING,                                                    \
    SET_CLOCK, 0xA0,                                                                               \
    SET_PRECHARGE, 0x82,                                                                           \
    SET_VCOMH, 0x34

#define SH1106_SET_UP                                                                              \
    COMMON_SET_UP,                                                                                 \
    SET_CLOCK, 0x50,                                                                               \
    SET_PRECHARGE, 0x22,                                                                           \
    SET_VCOMH, 0x35,                                                                               \
    SH1106_SET_DC_DC, DC_DC_ON
/* clang-format on */

#define CHIP(id, hz, ...)                                                                          \
    static const oled_chip id VIT_FLASH = {                                                        \
        UINT32_C(hz), sizeof((const uint8_t[]){__VA_ARGS__}), {__VA_ARGS__}}

CHIP(ssd1306, 10000000, SSD1306_SET_UP);
/* The 72x40 modules are dim without the internal current reference. */
CHIP(ssd1306_with_iref, 10000000, SSD1306_SET_UP, SET_IREF, IREF_INTERNAL_HIGH);
CHIP(ssd1309, 10000000, SSD1309_SET_UP);
CHIP(sh1106, 4000000, SH1106_SET_UP);

#define LIMITS(columns)                                                                            \
    {                                                                                              \
        .ram = {{(columns), RAM_ROWS}}, .parameters = VIT_PARAMETERS_AS_COMMANDS,                  \
        .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_MIRRORED | VIT_TRAIT_COM_ALTERNATIVE,             \
        .in_pages = true, .least_height = 16, .rows_wrap = true                                    \
    }

static const vit_chip_limits ssd1306_limits VIT_FLASH = LIMITS(SSD1306_COLUMNS);
static const vit_chip_limits ssd1309_limits VIT_FLASH = LIMITS(SSD1306_COLUMNS);
static const vit_chip_limits ssd1315_limits VIT_FLASH = LIMITS(SSD1306_COLUMNS);
static const vit_chip_limits sh1106_limits VIT_FLASH = LIMITS(SH1106_COLUMNS);

#define PANEL(chip, columns, rows, like, chip_settings, column, panel_traits)                      \
    VIT_DEFINE_PANEL(chip, columns, rows, .driver = &vit_##like##_driver,                          \
                     .format = &vit_format_mono_pages, .settings = &(chip_settings),               \
                     .traits = (panel_traits), .first_column = (column))

/* Chip, size, driver, settings, first column, traits. */
PANEL(ssd1306, 128, 64, ssd1306, ssd1306, 0, VIT_TRAIT_COM_ALTERNATIVE);
PANEL(ssd1306, 128, 32, ssd1306, ssd1306, 0, 0);
PANEL(ssd1306, 64, 48, ssd1306, ssd1306, 32, VIT_TRAIT_COM_ALTERNATIVE);
PANEL(ssd1306, 72, 40, ssd1306, ssd1306_with_iref, 28, VIT_TRAIT_COM_ALTERNATIVE);
PANEL(ssd1309, 128, 64, ssd1309, ssd1309, 0, VIT_TRAIT_COM_ALTERNATIVE);
PANEL(ssd1315, 128, 64, ssd1309, ssd1306, 0, VIT_TRAIT_COM_ALTERNATIVE);
PANEL(sh1106, 128, 64, sh1106, sh1106, 2, VIT_TRAIT_COM_ALTERNATIVE);
