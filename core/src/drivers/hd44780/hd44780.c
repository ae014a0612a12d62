/* The Hitachi HD44780U, after its data sheet. The 4-bit bus works however a module is wired, and
 * waiting instead of polling lets R/W be tied low. */
#include <vitrine/driver.h>
#include <vitrine/hd44780.h>
#include <vitrine/i2c.h>
#include <vitrine/text.h>

#include "../common/chip_limits.h"
#include "../common/link.h"

enum instruction {
    CLEAR_DISPLAY = 0x01,
    LEFT_TO_RIGHT = 0x06,
    DISPLAY_CONTROL = 0x08,
    DISPLAY_ON = 0x04,
    SHIFT_LEFT = 0x18,
    SHIFT_RIGHT = 0x1C,
    FOUR_BITS = 0x20,
    EIGHT_BITS = 0x30,
    TWO_LINES = 0x08,
    SET_CGRAM_ADDRESS = 0x40,
    SET_DDRAM_ADDRESS = 0x80
};

#define MAX_HZ UINT32_C(100000) /* the PCF8574's */
#define POWER_UP_US UINT32_C(50000)
#define FIRST_GLYPH_CHARACTER UINT32_C(0xE000)

/* Waits suit the slowest oscillator, of 190 kHz. */
enum { INSTRUCTION_US = 60, CLEAR_US = 2200, START_UP_US = 4500 };
enum {
    CELL_WIDTH = 6,
    CELL_HEIGHT = 9,
    LINE_CELLS = 40,
    LINE_2 = 0x40,
    GLYPHS = 8,
    GLYPH_LINES = 8
};

typedef struct backpack {
    uint8_t rs, enable, lit, dark, data_shift;
} backpack;

typedef struct state {
    uint8_t control, address;
    bool dark, in_step;
} state;
VIT_ASSERT_STATE_FITS(state);

/* One call's transfers. The first error sticks. */
typedef struct port {
    vit_display *display;
    state *own;
    vit_status status;
} port;

static vit_status init(vit_display *display);

/* I2C has no select line to release. */
static bool has_backpack(const vit_hal *hal)
{
    return hal->serial.write && !hal->serial.end;
}

static uint8_t idle_pins(const port *bus)
{
    const backpack *pins = bus->display->panel->settings;
    return bus->own->dark ? pins->dark : pins->lit;
}

static void write_pins(port *bus, const uint8_t *levels, size_t count)
{
    const vit_i2c *i2c = vit_i2c_behind(&bus->display->hal->serial);
    if (i2c) {
        bus->status = i2c->write(i2c->context, i2c->address, levels, count);
        return;
    }
    vit_link link;
    vit_link_begin(&link, bus->display->hal, MAX_HZ);
    vit_link_write(&link, VIT_DATA, levels, count);
    bus->status = vit_link_end(&link);
}

/* Sends the upper four bits. RS must settle before E rises, and the data hold after it falls. */
static void strobe(port *bus, vit_byte_kind kind, unsigned bits, uint32_t wait_us)
{
    const vit_hal *hal = bus->display->hal;
    const backpack *pins = bus->display->panel->settings;
    const uint8_t half = (uint8_t)(bits & 0xF0);
    if (bus->status != VIT_OK) {
        return;
    }
    if (has_backpack(hal)) {
        const uint8_t level = (uint8_t)(idle_pins(bus) | half >> pins->data_shift |
                                        (kind == VIT_DATA ? pins->rs : 0));
        const uint8_t levels[] = {level, level | pins->enable, level};
        write_pins(bus, levels, sizeof levels);
    } else {
        bus->status = hal->parallel.write
                          ? hal->parallel.write(hal->parallel.context, kind, &half, 1)
                          : VIT_ERR_NO_DEVICE;
    }
    bus->own->in_step = bus->status == VIT_OK;
    hal->time.delay_us(hal->time.context, wait_us);
}

static void send(port *bus, vit_byte_kind kind, unsigned byte)
{
    strobe(bus, kind, byte, 1);
    strobe(bus, kind, byte << 4,
           kind == VIT_COMMAND && byte == CLEAR_DISPLAY ? CLEAR_US : INSTRUCTION_US);
}

/* Three function sets reach 8-bit mode from any state, even between the halves of a byte. */
static port begin(vit_display *display, bool arguments_are_valid)
{
    port bus = {display, VIT_DRIVER_STATE(state, display), VIT_OK};
    if (vit_hd44780_columns(display) == 0) {
        bus.status = VIT_ERR_UNSUPPORTED;
    } else if (!arguments_are_valid) {
        bus.status = VIT_ERR_ARGUMENT;
    } else if (!bus.own->in_step) {
        for (int i = 0; i < 4; i++) {
            strobe(&bus, VIT_COMMAND, i < 3 ? EIGHT_BITS : FOUR_BITS, START_UP_US);
        }
        send(&bus, VIT_COMMAND, FOUR_BITS | (vit_hd44780_rows(display) > 1 ? TWO_LINES : 0));
        send(&bus, VIT_COMMAND, LEFT_TO_RIGHT);
        send(&bus, VIT_COMMAND, DISPLAY_CONTROL | bus.own->control);
    }
    return bus;
}

static void set_control(port *bus, unsigned mask, unsigned bits)
{
    if (bus->status == VIT_OK) {
        bus->own->control = (uint8_t)((bus->own->control & ~mask) | bits);
        send(bus, VIT_COMMAND, DISPLAY_CONTROL | bus->own->control);
    }
}

static void move_to(port *bus, int column, int row)
{
    if (bus->status == VIT_OK) {
        bus->own->address = (uint8_t)((row & 1 ? LINE_2 : 0) +
                                      (row & 2 ? vit_hd44780_columns(bus->display) : 0) + column);
        send(bus, VIT_COMMAND, SET_DDRAM_ADDRESS | bus->own->address);
    }
}

int vit_hd44780_columns(const vit_display *display)
{
    return display->panel->driver->init == init ? display->panel->width / CELL_WIDTH : 0;
}

int vit_hd44780_rows(const vit_display *display)
{
    return display->panel->driver->init == init ? display->panel->height / CELL_HEIGHT : 0;
}

uint8_t vit_hd44780_code(uint32_t code_point)
{
    static const uint16_t others[][2] VIT_FLASH = {
        {0x00A5, 0x5C}, {0x2192, 0x7E}, {0x2190, 0x7F}, {0x00B7, 0xA5}, /* ¥ → ← · */
        {0x00B0, 0xDF}, {0x03B1, 0xE0}, {0x00E4, 0xE1}, {0x03B2, 0xE2}, /* ° α ä β */
        {0x00DF, 0xE2}, {0x03B5, 0xE3}, {0x03BC, 0xE4}, {0x00B5, 0xE4}, /* ß ε μ µ */
        {0x03C3, 0xE5}, {0x03C1, 0xE6}, {0x221A, 0xE8}, {0x00A2, 0xEC}, /* σ ρ √ ¢ */
        {0x00F1, 0xEE}, {0x00F6, 0xEF}, {0x03B8, 0xF2}, {0x221E, 0xF3}, /* ñ ö θ ∞ */
        {0x03A9, 0xF4}, {0x00FC, 0xF5}, {0x03A3, 0xF6}, {0x03C0, 0xF7}, /* Ω ü Σ π */
        {0x00F7, 0xFD}, {0x2588, 0xFF},                                 /* ÷ █ */
    };
    if (code_point >= ' ' && code_point < '~' && code_point != '\\') {
        return (uint8_t)code_point;
    }
    if (code_point - FIRST_GLYPH_CHARACTER < GLYPHS) {
        return (uint8_t)(code_point - FIRST_GLYPH_CHARACTER);
    }
    if (code_point >= UINT32_C(0xFF61) && code_point <= UINT32_C(0xFF9F)) {
        return (uint8_t)(code_point - UINT32_C(0xFF61) + 0xA1); /* half-width katakana */
    }
    for (size_t i = 0; i < VIT_COUNT(others); i++) {
        if (vit_flash_word(&others[i][0]) == code_point) {
            return (uint8_t)vit_flash_word(&others[i][1]);
        }
    }
    return '?';
}

static port begin_at(vit_display *display, int column, int row, bool rest_is_valid)
{
    port bus =
        begin(display, rest_is_valid && column >= 0 && column < vit_hd44780_columns(display) &&
                           row >= 0 && row < vit_hd44780_rows(display));
    move_to(&bus, column, row);
    return bus;
}

/* Takes UTF-8 if `text` is given, and otherwise codes. */
static vit_status put(vit_display *display, int column, int row, const char *text,
                      const uint8_t *codes, size_t count)
{
    const bool is_text = text != NULL;
    port bus = begin_at(display, column, row, is_text || codes || count == 0);
    while (bus.status == VIT_OK && (is_text ? *text != '\0' : codes && count-- > 0)) {
        const uint32_t character = is_text ? vit_utf8_next(&text) : 0;
        if (character == '\n' || column == vit_hd44780_columns(display)) {
            if (++row == vit_hd44780_rows(display)) {
                break;
            }
            column = 0;
            move_to(&bus, column, row);
        }
        if (character != '\n') {
            send(&bus, VIT_DATA, is_text ? vit_hd44780_code(character) : *codes++);
            bus.own->address++;
            column++;
        }
    }
    return bus.status;
}

vit_status vit_hd44780_print(vit_display *display, int column, int row, const char *text)
{
    return put(display, column, row, text, NULL, 0);
}

vit_status vit_hd44780_put_codes(vit_display *display, int column, int row, const uint8_t *codes,
                                 size_t count)
{
    return put(display, column, row, NULL, codes, count);
}

vit_status vit_hd44780_clear(vit_display *display)
{
    port bus = begin_at(display, 0, 0, true);
    send(&bus, VIT_COMMAND, CLEAR_DISPLAY);
    return bus.status;
}

vit_status vit_hd44780_define_glyph(vit_display *display, int glyph, const uint8_t lines[8])
{
    port bus = begin(display, glyph >= 0 && glyph < GLYPHS);
    send(&bus, VIT_COMMAND, SET_CGRAM_ADDRESS | (unsigned)glyph * GLYPH_LINES);
    for (int line = 0; line < GLYPH_LINES; line++) {
        send(&bus, VIT_DATA, lines[line] & 0x1FU);
    }
    send(&bus, VIT_COMMAND, SET_DDRAM_ADDRESS | bus.own->address);
    return bus.status;
}

vit_status vit_hd44780_set_cursor(vit_display *display, int column, int row,
                                  vit_hd44780_cursor look)
{
    port bus = begin_at(display, column, row, (unsigned)look <= VIT_HD44780_CURSOR_BOTH);
    set_control(&bus, VIT_HD44780_CURSOR_BOTH, look);
    return bus.status;
}

vit_status vit_hd44780_shift(vit_display *display, int cells)
{
    port bus = begin(display, true);
    for (cells %= 2 * LINE_CELLS; cells != 0; cells += cells < 0 ? 1 : -1) {
        send(&bus, VIT_COMMAND, cells > 0 ? SHIFT_LEFT : SHIFT_RIGHT);
    }
    return bus.status;
}

vit_status vit_hd44780_set_backlight(vit_display *display, bool lit)
{
    port bus = begin(display, true);
    if (bus.status != VIT_OK || !has_backpack(display->hal)) {
        return bus.status == VIT_OK ? vit_set_backlight(display, lit ? UINT8_MAX : 0) : bus.status;
    }
    bus.own->dark = !lit;
    const uint8_t level = idle_pins(&bus);
    write_pins(&bus, &level, 1);
    return bus.status;
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    port bus = begin(display, true);
    set_control(&bus, DISPLAY_ON, asleep ? 0 : DISPLAY_ON);
    return bus.status;
}

static vit_status init(vit_display *display)
{
    display->hal->time.delay_us(display->hal->time.context, POWER_UP_US);
    const vit_status status = vit_hd44780_clear(display);
    return status == VIT_OK ? set_sleep(display, false) : status;
}

static vit_status refuse_fill(vit_display *display, const vit_rect *area, vit_pixel pixel)
{
    (void)display, (void)area, (void)pixel;
    return VIT_ERR_UNSUPPORTED;
}

static vit_status refuse_bitmap(vit_display *display, const vit_rect *area, const vit_bits *bits,
                                vit_pixel foreground, vit_pixel background)
{
    (void)bits, (void)background;
    return refuse_fill(display, area, foreground);
}

static const vit_surface no_pixels = {.fill = refuse_fill, .bitmap = refuse_bitmap};
static const vit_driver driver = {.init = init, .direct = &no_pixels, .set_sleep = set_sleep};

static const vit_chip_limits limits VIT_FLASH = {
    .ram = {{20 * CELL_WIDTH + 1, 4 * CELL_HEIGHT + 1},
            {LINE_CELLS * CELL_WIDTH + 1, 2 * CELL_HEIGHT + 1}},
    .least_height = CELL_HEIGHT,
};

static const backpack usual = {.rs = 0x01, .enable = 0x04, .lit = 0x08};
static const backpack mjkdz = {.rs = 0x40, .enable = 0x10, .dark = 0x80, .data_shift = 4};

#define PANEL(columns, rows, suffix, pins)                                                         \
    {                                                                                              \
        .name = "hd44780-" #columns "x" #rows suffix, .driver = &driver, .settings = &(pins),      \
        .width = (columns)*CELL_WIDTH + 1, .height = (rows)*CELL_HEIGHT + 1,                       \
        .zero_is_white = true, .limits = &limits                                                   \
    }

const vit_panel vit_panel_hd44780_16x2 = PANEL(16, 2, "", usual);
const vit_panel vit_panel_hd44780_20x4 = PANEL(20, 4, "", usual);
const vit_panel vit_panel_hd44780_16x2_mjkdz = PANEL(16, 2, "-mjkdz", mjkdz);
const vit_panel vit_panel_hd44780_20x4_mjkdz = PANEL(20, 4, "-mjkdz", mjkdz);
