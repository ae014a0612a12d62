#include <vitrine/ssd1306.h>

#include "../../zero.h"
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

typedef struct glass {
    uint32_t max_hz;
    const uint8_t *set_up;
    uint8_t set_up_size;
    uint8_t first_column;
    /* Where clearing starts. Scrolling brings the columns beside narrow glass into view. */
    int16_t ram_x;
} glass;

static const glass *glass_of(const vit_display *display)
{
    return display->panel->settings;
}

/* One turn on the bus: commands, then that many pages of data. */
static vit_status transfer(vit_display *display, const uint8_t *commands, size_t count,
                           const uint8_t *pixels, size_t width, size_t stride, unsigned pages)
{
    vit_link link;
    vit_link_begin(&link, display->hal, glass_of(display)->max_hz);
    vit_link_write(&link, VIT_COMMAND, commands, count);
    for (unsigned page = 0; page < pages; page++) {
        vit_link_write(&link, VIT_DATA, pixels + page * stride, width);
    }
    return vit_link_end(&link);
}

vit_status vit_ssd1306_commands(vit_display *display, const uint8_t *bytes, size_t count)
{
    return transfer(display, bytes, count, NULL, 0, 0, 0);
}

static vit_status command(vit_display *display, uint8_t opcode)
{
    return vit_ssd1306_commands(display, &opcode, 1);
}

static vit_status send_window(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                              size_t stride)
{
    if (state_of(display)->scrolling) {
        return VIT_ERR_REFUSED;
    }
    int column = area->x + glass_of(display)->first_column;
    unsigned page = (unsigned)area->y / PAGE_ROWS;
    unsigned pages = (unsigned)area->height / PAGE_ROWS;
    const uint8_t window[] = {
        SET_COLUMN_ADDRESS, (uint8_t)column, (uint8_t)(column + area->width - 1),
        SET_PAGE_ADDRESS,   (uint8_t)page,   (uint8_t)(page + pages - 1),
    };
    return transfer(display, window, sizeof window, pixels, (size_t)area->width, stride, pages);
}

/* The SH1106 has no windows. */
static vit_status send_pages(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                             size_t stride)
{
    unsigned column = (unsigned)area->x + glass_of(display)->first_column;
    vit_status status = VIT_OK;
    for (unsigned i = 0; i < (unsigned)area->height / PAGE_ROWS && status == VIT_OK; i++) {
        const uint8_t address[] = {(uint8_t)(SET_PAGE_START + (unsigned)area->y / PAGE_ROWS + i),
                                   (uint8_t)(SET_LOWER_COLUMN | (column & 0x0F)),
                                   (uint8_t)(SET_HIGHER_COLUMN | column >> 4)};
        status = transfer(display, address, sizeof address, pixels + i * stride,
                          (size_t)area->width, 0, 1);
    }
    return status;
}

vit_status vit_ssd1306_clear_ram(vit_display *display)
{
    const vit_rect ram = {
        .x = glass_of(display)->ram_x, .width = SSD1306_COLUMNS, .height = RAM_ROWS};
    uint8_t blank_page[SSD1306_COLUMNS];
    vit_zero(blank_page, sizeof blank_page);
    return display->panel->driver->send(display, &ram, blank_page, 0);
}

static vit_status init(vit_display *display)
{
    const glass *settings = glass_of(display);
    vit_pulse_reset(display->hal, RESET_US, RESET_US);
    vit_status status = vit_ssd1306_commands(display, settings->set_up, settings->set_up_size);
    if (status == VIT_OK) {
        status = vit_ssd1306_clear_ram(display);
    }
    return status == VIT_OK ? command(display, DISPLAY_ON) : status;
}

static vit_status set_contrast(vit_display *display, uint8_t level)
{
    const uint8_t contrast[] = {SET_CONTRAST, level};
    return vit_ssd1306_commands(display, contrast, sizeof contrast);
}

static vit_status set_inverted(vit_display *display, bool inverted)
{
    return command(display, (uint8_t)(DISPLAY_NORMAL + inverted));
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    return command(display, (uint8_t)(DISPLAY_ON - asleep));
}

/* The start line wraps at the end of RAM, not at the end of the glass. */
static vit_status set_scroll(vit_display *display, int rows)
{
    if (display->panel->height != RAM_ROWS) {
        return VIT_ERR_UNSUPPORTED;
    }
    return command(display, (uint8_t)(SET_START_LINE | (unsigned)rows % RAM_ROWS));
}

#define CONTROLS                                                                                   \
    .set_contrast = set_contrast, .set_inverted = set_inverted, .set_sleep = set_sleep,            \
    .set_scroll = set_scroll

const vit_driver vit_ssd1306_driver = {
    .init = init, .send = send_window, .address_cost = 6, CONTROLS};
const vit_driver vit_sh1106_driver = {
    .init = init, .send = send_pages, .address_cost = 3, CONTROLS};

/* Many modules have no reset pin, so the set-up relies on no reset value, and the NOPs end any
 * command that a failed transfer cut short. Timing and voltages are the data sheets' own, but for
 * the longer pre-charge that is usual with the SSD1306's pump. */
/* clang-format off */
#define COMMON_SET_UP(rows, com_pins)                                                              \
    NOP, NOP, NOP, NOP, NOP, NOP,                                                                  \
    DISPLAY_OFF,                                                                                   \
    SET_MULTIPLEX, (rows) - 1,                                                                     \
    SET_COM_PINS, (com_pins),                                                                      \
    SET_OFFSET, 0,                                                                                 \
    SET_START_LINE,                                                                                \
    SEGMENTS_REMAPPED, SCAN_REVERSED,                                                              \
    SHOW_RAM, DISPLAY_NORMAL,                                                                      \
    SET_CONTRAST, 0x80

#define SSD1306_SET_UP(rows, com_pins)                                                             \
    COMMON_SET_UP(rows, com_pins),                                                                 \
    DEACTIVATE_SCROLL,                                                                             \
    SET_ADDRESSING_MODE, HORIZONTAL_ADDRESSING,                                                    \
    SET_CLOCK, 0x80,                                                                               \
    SET_PRECHARGE, 0xF1,                                                                           \
    SET_VCOMH, 0x20,                                                                               \
    SET_CHARGE_PUMP, CHARGE_PUMP_ON

#define SH1106_SET_UP                                                                              \
    COMMON_SET_UP(64, COM_ALTERNATIVE),                                                            \
    SET_CLOCK, 0x50,                                                                               \
    SET_PRECHARGE, 0x22,                                                                           \
    SET_VCOMH, 0x35,                                                                               \
    SH1106_SET_DC_DC, DC_DC_ON
/* clang-format on */

/* Named objects, not compound literals, so that the linker drops those of unused panels. */
#define PANEL(id, text, chip, columns, rows, hz, column, x, ...)                                   \
    static const uint8_t id##_set_up[] = {__VA_ARGS__};                                            \
    static const char id##_name[] = text;                                                          \
    static const glass id##_glass = {hz, id##_set_up, sizeof id##_set_up, column, x};              \
    const vit_panel vit_panel_##id = {.name = id##_name,                                           \
                                      .driver = &vit_##chip##_driver,                              \
                                      .format = &vit_format_mono_pages,                            \
                                      .settings = &id##_glass,                                     \
                                      .width = (columns),                                          \
                                      .height = (rows)}

/* Narrow glass sits in the middle of the columns. */
#define SSD1306_PANEL(columns, rows, ...)                                                          \
    PANEL(ssd1306_##columns##x##rows, "ssd1306-" #columns "x" #rows, ssd1306, columns, rows,       \
          UINT32_C(10000000), (SSD1306_COLUMNS - (columns)) / 2, ((columns)-SSD1306_COLUMNS) / 2,  \
          __VA_ARGS__)

SSD1306_PANEL(128, 64, SSD1306_SET_UP(64, COM_ALTERNATIVE));
SSD1306_PANEL(128, 32, SSD1306_SET_UP(32, COM_SEQUENTIAL));
SSD1306_PANEL(64, 48, SSD1306_SET_UP(48, COM_ALTERNATIVE));
/* These modules are dim without the internal current reference. */
SSD1306_PANEL(72, 40, SSD1306_SET_UP(40, COM_ALTERNATIVE), SET_IREF, IREF_INTERNAL_HIGH);
PANEL(sh1106_128x64, "sh1106-128x64", sh1106, 128, 64, UINT32_C(4000000), 2, 0, SH1106_SET_UP);
