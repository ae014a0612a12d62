/* The SSD1680 and SSD1681, with the waveforms in the module's OTP.
 *
 * A partial refresh drives the pixels in which the two RAMs differ, so the second must hold what
 * the panel shows. For a full refresh, each area therefore goes to both. */
#include <vitrine/driver.h>
#include <vitrine/epaper.h>

#include "../common/chip_limits.h"
#include "../common/link.h"

enum command {
    DRIVER_OUTPUT = 0x01,
    DEEP_SLEEP = 0x10,
    DATA_ENTRY_MODE = 0x11,
    SW_RESET = 0x12,
    TEMPERATURE_SENSOR = 0x18,
    MASTER_ACTIVATION = 0x20,
    UPDATE_CONTROL_1 = 0x21,
    UPDATE_CONTROL_2 = 0x22,
    WRITE_NEW_RAM = 0x24,
    WRITE_OLD_RAM = 0x26,
    BORDER_WAVEFORM = 0x3C,
    X_WINDOW = 0x44,
    Y_WINDOW = 0x45,
    X_COUNTER = 0x4E,
    Y_COUNTER = 0x4F
};

#define MAX_HZ UINT32_C(20000000)

enum { RESET_US = 10000, POLL_MS = 5, TIME_OUT_MS = 10000, CHUNK_SIZE = 32 };
/* With no BUSY pin. */
enum { SLOWEST_FULL_MS = 4200, SLOWEST_PARTIAL_MS = 800 };

typedef struct state {
    uint16_t busy_ms; /* at most, if a refresh may be going on */
    bool wants_partial, has_base;
    bool changed; /* since the last refresh */
    bool asleep;
} state;
VIT_ASSERT_STATE_FITS(state);

static const uint8_t restart[] VIT_FLASH = {
    VIT_SEND(SW_RESET),
    VIT_WAIT_MS(10),
    VIT_END_OF_SCRIPT,
};

static const uint8_t set_up[] VIT_FLASH = {
    VIT_SEND(DATA_ENTRY_MODE, 0x03),
    VIT_SEND(TEMPERATURE_SENSOR, 0x80), /* the internal one */
    VIT_END_OF_SCRIPT,
};

/* The border turns white at a full refresh, and is left alone at a partial one. */
static const uint8_t full_refresh[] VIT_FLASH = {
    VIT_SEND(BORDER_WAVEFORM, 0x05),
    VIT_SEND(UPDATE_CONTROL_2, 0xF7),
    VIT_SEND(MASTER_ACTIVATION),
    VIT_END_OF_SCRIPT,
};

static const uint8_t partial_refresh[] VIT_FLASH = {
    VIT_SEND(BORDER_WAVEFORM, 0x80),
    VIT_SEND(UPDATE_CONTROL_2, 0xFF),
    VIT_SEND(MASTER_ACTIVATION),
    VIT_END_OF_SCRIPT,
};

static const uint8_t sleep_keeping_ram[] VIT_FLASH = {VIT_SEND(DEEP_SLEEP, 0x01),
                                                      VIT_END_OF_SCRIPT};

static vit_status await_ready(vit_display *display)
{
    state *own = VIT_DRIVER_STATE(state, display);
    const vit_hal *hal = display->hal;
    if (!hal->pins.busy && own->busy_ms > 0) {
        hal->time.delay_us(hal->time.context, own->busy_ms * UINT32_C(1000));
    }
    own->busy_ms = 0;
    for (unsigned waited = 0; hal->pins.busy && hal->pins.busy(hal->pins.context);
         waited += POLL_MS) {
        if (waited >= TIME_OUT_MS) {
            return VIT_ERR_TIMEOUT;
        }
        hal->time.delay_us(hal->time.context, POLL_MS * UINT32_C(1000));
    }
    return VIT_OK;
}

static vit_status start_chip(vit_display *display)
{
    const vit_panel *panel = display->panel;
    const int last_gate = panel->first_row + panel->height - 1;
    vit_pulse_reset(display->hal, RESET_US, RESET_US);
    vit_status status = await_ready(display);
    status = status == VIT_OK ? vit_run_script(display->hal, MAX_HZ, restart) : status;
    status = status == VIT_OK ? await_ready(display) : status;
    if (status != VIT_OK) {
        return status;
    }
    vit_link link;
    vit_link_begin(&link, display->hal, MAX_HZ);
    vit_link_command(&link, DRIVER_OUTPUT,
                     (uint8_t[]){(uint8_t)last_gate, (uint8_t)(last_gate >> 8), 0}, 3);
    vit_link_run(&link, set_up);
    if (panel->settings) {
        vit_link_run(&link, panel->settings);
    }
    status = vit_link_end(&link);
    status = status == VIT_OK ? vit_send_module_commands(display, MAX_HZ) : status;
    VIT_DRIVER_STATE(state, display)->asleep &= status != VIT_OK;
    return status;
}

static vit_status make_ready(vit_display *display)
{
    return VIT_DRIVER_STATE(state, display)->asleep ? start_chip(display) : await_ready(display);
}

/* With no pixels, it clears the area. The chip has 1 for white, and the buffer 0. */
static void write_ram(vit_link *link, const vit_panel *panel, uint8_t command, const vit_rect *area,
                      const uint8_t *pixels, size_t stride)
{
    const unsigned left = (unsigned)(panel->first_column + area->x) / 8;
    const unsigned columns = ((unsigned)area->width + 7) / 8;
    const int top = panel->first_row + area->y, bottom = top + area->height - 1;
    const uint8_t x[] = {(uint8_t)left, (uint8_t)(left + columns - 1)};
    const uint8_t y[] = {(uint8_t)top, (uint8_t)(top >> 8), (uint8_t)bottom,
                         (uint8_t)(bottom >> 8)};
    vit_link_command(link, X_WINDOW, x, sizeof x);
    vit_link_command(link, Y_WINDOW, y, sizeof y);
    vit_link_command(link, X_COUNTER, x, 1);
    vit_link_command(link, Y_COUNTER, y, 2);
    vit_link_command(link, command, NULL, 0);
    uint8_t chunk[CHUNK_SIZE];
    size_t count = 0;
    for (size_t row = 0; row < (size_t)area->height; row++) {
        for (unsigned column = 0; column < columns; column++) {
            chunk[count++] = pixels ? (uint8_t)~pixels[row * stride + column] : UINT8_MAX;
            if (count == sizeof chunk) {
                vit_link_write(link, VIT_DATA, chunk, count);
                count = 0;
            }
        }
    }
    vit_link_write(link, VIT_DATA, chunk, count);
}

static vit_status write_area(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                             size_t stride, bool to_both)
{
    const vit_status status = make_ready(display);
    if (status != VIT_OK) {
        return status;
    }
    vit_link link;
    vit_link_begin(&link, display->hal, MAX_HZ);
    write_ram(&link, display->panel, WRITE_NEW_RAM, area, pixels, stride);
    if (to_both) {
        write_ram(&link, display->panel, WRITE_OLD_RAM, area, pixels, stride);
    }
    return vit_link_end(&link);
}

static vit_status init(vit_display *display)
{
    const vit_panel *panel = display->panel;
    const vit_status status = panel->first_column % 8 == 0 ? start_chip(display) : VIT_ERR_ARGUMENT;
    VIT_DRIVER_STATE(state, display)->changed = true;
    return status == VIT_OK
               ? write_area(display, &(vit_rect){0, 0, panel->width, panel->height}, NULL, 0, true)
               : status;
}

static bool is_partial(const state *own)
{
    return own->wants_partial && own->has_base;
}

static vit_status send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    state *own = VIT_DRIVER_STATE(state, display);
    own->changed = true;
    return write_area(display, area, pixels, stride, !is_partial(own));
}

static vit_status present(vit_display *display, const vit_rect *changed)
{
    state *own = VIT_DRIVER_STATE(state, display);
    const bool partial = is_partial(own);
    (void)changed;
    vit_status status = own->changed ? make_ready(display) : VIT_OK;
    if (!own->changed || status != VIT_OK) {
        return status;
    }
    own->busy_ms = partial ? SLOWEST_PARTIAL_MS : SLOWEST_FULL_MS;
    status = vit_run_script(display->hal, MAX_HZ, partial ? partial_refresh : full_refresh);
    if (status == VIT_OK) {
        display->hal->time.delay_us(display->hal->time.context, POLL_MS * UINT32_C(1000));
        status = await_ready(display);
    }
    /* Some modules swap their RAMs after a partial refresh, so put the picture in both again. */
    if (status == VIT_OK && partial && vit_memory_strategy(display) == VIT_MEMORY_FULL) {
        const vit_rect all = {0, 0, display->panel->width, display->panel->height};
        status = write_area(display, &all, display->pixels, display->stride, true);
    }
    own->has_base |= status == VIT_OK;
    own->changed = status != VIT_OK;
    return status;
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    state *own = VIT_DRIVER_STATE(state, display);
    if (!display->hal->pins.reset) {
        return VIT_ERR_UNSUPPORTED;
    }
    const vit_status status = asleep && own->asleep ? VIT_OK : make_ready(display);
    if (status != VIT_OK || asleep == own->asleep) {
        return status;
    }
    own->asleep = true;
    return vit_run_script(display->hal, MAX_HZ, sleep_keeping_ram);
}

static const vit_driver driver = {
    .init = init, .send = send, .present = present, .address_cost = 14, .set_sleep = set_sleep};

vit_status vit_epaper_set_refresh(vit_display *display, vit_epaper_refresh refresh)
{
    if (display->panel->driver != &driver) {
        return VIT_ERR_UNSUPPORTED;
    }
    VIT_DRIVER_STATE(state, display)->wants_partial = refresh == VIT_EPAPER_PARTIAL;
    return VIT_OK;
}

/* Its panels are bonded to the sources from S8 on. */
static const uint8_t ssd1680_set_up[] VIT_FLASH = {VIT_SEND(UPDATE_CONTROL_1, 0x00, 0x80),
                                                   VIT_END_OF_SCRIPT};

#define LIMITS(columns, rows)                                                                      \
    {                                                                                              \
        .ram = {{columns, rows}}, .parameters = VIT_PARAMETERS_AS_DATA,                            \
        .traits = VIT_TRAIT_INVERTED, .cannot_invert = true                                        \
    }

static const vit_chip_limits ssd1680_limits VIT_FLASH = LIMITS(176, 296);
static const vit_chip_limits ssd1681_limits VIT_FLASH = LIMITS(200, 200);

#define PANEL(chip, columns, rows, script)                                                         \
    {                                                                                              \
        .name = #chip "-" #columns "x" #rows, .driver = &driver, .format = &vit_format_mono,       \
        .settings = (script), .width = (columns), .height = (rows), .zero_is_white = true,         \
        .limits = &chip##_limits                                                                   \
    }

const vit_panel vit_panel_ssd1680_122x250 = PANEL(ssd1680, 122, 250, ssd1680_set_up);
const vit_panel vit_panel_ssd1680_128x296 = PANEL(ssd1680, 128, 296, ssd1680_set_up);
const vit_panel vit_panel_ssd1681_200x200 = PANEL(ssd1681, 200, 200, NULL);
