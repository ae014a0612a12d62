#include "../../mem.h"
#include "../common/chip_limits.h"
#include "geometry.h"
#include "registers.h"
#include "zdma.h"

typedef struct lcd_state {
    int16_t width, height; /* of the virtual screen */
    bool inverted, asleep;
} lcd_state;

VIT_ASSERT_STATE_FITS(lcd_state);

enum {
    /* The lines that must be left of a frame for both halves of its successor's address. */
    PAN_MARGIN_LINES = 4,
    PAN_POLL_US = 20
};

/* DP1_2 to DP6_7 as the manual recommends them, LCDCON3 and DITHMODE. */
static const uint32_t dither_registers[] = {0xA5A5, 0xBA5DA65, 0xA5A5F,   0xD6B, 0xEB7B5ED,
                                            0x7DBE, 0x7EBDF,   0x7FDFBFE, 0,     0x12210};

static const uint8_t eight_even_levels[8] = {0, 2, 4, 6, 9, 11, 13, 15};
static const uint8_t four_even_levels[4] = {0, 5, 10, 15};

static const vit_format *const formats[] = {&vit_format_mono, &vit_format_gray2, &vit_format_gray4,
                                            &vit_format_rgb332};

/* Everything that follows from the panel and the size of the virtual screen. */
typedef struct lcd_plan {
    const vit_s3c44b0x_settings *settings;
    s3c44b0x_timing timing;
    s3c44b0x_layout layout;
} lcd_plan;

static lcd_state *state_of(vit_display *display)
{
    return VIT_DRIVER_STATE(lcd_state, display);
}

static vit_status make_plan(const vit_display *display, int width, int height, lcd_plan *plan)
{
    const vit_panel *panel = display->panel;
    if (panel->driver != &vit_s3c44b0x_driver) {
        return VIT_ERR_NO_DEVICE;
    }
    plan->settings = panel->settings;
    vit_status status = vit_s3c44b0x_plan_timing(panel, &plan->timing);
    if (status != VIT_OK) {
        return status;
    }
    return vit_s3c44b0x_plan_layout(panel, &display->hal->registers, width, height, &plan->layout);
}

static vit_status present_plan(vit_display *display, lcd_plan *plan)
{
    const lcd_state *state = state_of(display);
    return make_plan(display, state->width, state->height, plan);
}

static void write_control(vit_display *display, const lcd_plan *plan, bool video_on)
{
    const vit_s3c44b0x_settings *settings = plan->settings;
    write_register(display->hal, LCDCON1,
                   LCDCON1_CLKVAL(plan->timing.clkval) | LCDCON1_DISMODE(settings->scan) |
                       LCDCON1_INVCLK(settings->invert_clock) |
                       LCDCON1_INVLINE(settings->invert_line) |
                       LCDCON1_INVFRAME(settings->invert_frame) |
                       LCDCON1_INVVD(state_of(display)->inverted !=
                                     vit_has_trait(display->panel, VIT_TRAIT_INVERTED)) |
                       LCDCON1_ENVID(video_on));
}

static void write_addresses(vit_display *display, const lcd_plan *plan, int x, int y)
{
    uint32_t half_words = (uint32_t)x * s3c44b0x_bits_per_pixel(display->panel) / 16;
    uint32_t upper = plan->layout.front + (uint32_t)y * plan->layout.stride + 2 * half_words;
    uint32_t lower = upper + (plan->timing.lineval + UINT32_C(1)) * plan->layout.stride;

    write_register(display->hal, LCDSADDR1,
                   LCDSADDR1_MODESEL(plan->settings->mode) | LCDSADDR1_ADDRESS(upper));
    write_register(display->hal, LCDSADDR2,
                   LCDSADDR2_BSWP(!plan->settings->word_order) | LCDSADDR2_LCDBASEL(lower));
}

static void write_geometry(vit_display *display, const lcd_plan *plan)
{
    const s3c44b0x_layout *layout = &plan->layout;
    write_register(display->hal, LCDCON2,
                   LCDCON2_LINEBLANK(plan->timing.lineblank) | LCDCON2_HOZVAL(plan->timing.hozval) |
                       LCDCON2_LINEVAL(plan->timing.lineval));
    write_register(display->hal, LCDSADDR3,
                   LCDSADDR3_OFFSIZE((layout->stride - layout->visible_row) / 2) |
                       LCDSADDR3_PAGEWIDTH(layout->visible_row / 2));
    write_addresses(display, plan, 0, 0);
}

/* Copies the bytes from `start` up to `end`, in whole blocks. */
static vit_status copy_to_front(vit_display *display, const lcd_plan *plan, uint32_t start,
                                uint32_t end)
{
    uint32_t first = start / ZDMA_BLOCK_SIZE * ZDMA_BLOCK_SIZE;
    uint32_t size = (end - first + ZDMA_BLOCK_SIZE - 1) / ZDMA_BLOCK_SIZE * ZDMA_BLOCK_SIZE;
    return vit_s3c44b0x_copy(display->hal, plan->layout.front + first, plan->layout.back + first,
                             size, plan->settings->word_order);
}

vit_status vit_s3c44b0x_set_virtual_size(vit_display *display, int width, int height)
{
    lcd_plan plan;
    vit_status status = make_plan(display, width, height, &plan);
    if (status != VIT_OK) {
        return status;
    }
    const vit_registers *port = &display->hal->registers;
    size_t size = (size_t)plan.layout.size;
    void *back = port->map(port->context, plan.layout.back, size);
    if (!back) {
        return VIT_ERR_MEMORY;
    }

    lcd_state *state = state_of(display);
    state->width = (int16_t)width;
    state->height = (int16_t)height;
    memset(back, 0, size);
    vit_adopt_buffer(display, formats[plan.settings->mode], width, height, back,
                     (size_t)plan.layout.stride);

    /* The bank and the row lengths may only change while the video is off. */
    write_control(display, &plan, false);
    write_geometry(display, &plan);
    status = copy_to_front(display, &plan, 0, plan.layout.size);
    write_control(display, &plan, status == VIT_OK && !state->asleep);
    return status;
}

/* Near the end of a frame, the FIFO is already filling from the next one's address. */
static vit_status await_safe_line(const vit_hal *hal, const lcd_plan *plan)
{
    uint32_t lineval = plan->timing.lineval;
    uint32_t margin = lineval < PAN_MARGIN_LINES ? lineval : PAN_MARGIN_LINES;
    uint32_t two_frames_us = UINT32_C(2000000) / plan->settings->frame_hz;

    for (uint32_t waited = 0; waited <= two_frames_us; waited += PAN_POLL_US) {
        if (LCDCON1_LINECNT(read_register(hal, LCDCON1)) >= margin) {
            return VIT_OK;
        }
        hal->time.delay_us(hal->time.context, PAN_POLL_US);
    }
    return VIT_ERR_TIMEOUT;
}

vit_status vit_s3c44b0x_pan(vit_display *display, int x, int y)
{
    const lcd_state *state = state_of(display);
    lcd_plan plan;
    vit_status status = present_plan(display, &plan);
    if (status != VIT_OK) {
        return status;
    }
    if (x < 0 || y < 0 || x > state->width - display->panel->width ||
        y > state->height - display->panel->height) {
        return VIT_ERR_ARGUMENT;
    }
    status = state->asleep ? VIT_OK : await_safe_line(display->hal, &plan);
    if (status == VIT_OK) {
        write_addresses(display, &plan, x, y);
    }
    return status;
}

vit_status vit_s3c44b0x_set_tables(vit_display *display, const uint8_t red[8],
                                   const uint8_t green[8], const uint8_t blue[4])
{
    static const uint32_t addresses[] = {REDLUT, GREENLUT, BLUELUT};
    const uint8_t *const tables[] = {red, green, blue};
    uint32_t values[] = {0, 0, 0};

    if (display->panel->driver != &vit_s3c44b0x_driver) {
        return VIT_ERR_NO_DEVICE;
    }
    for (size_t table = 0; table < VIT_COUNT(tables); table++) {
        size_t entries = addresses[table] == BLUELUT ? 4 : 8;
        for (size_t i = 0; tables[table] && i < entries; i++) {
            if (tables[table][i] > 15) {
                return VIT_ERR_ARGUMENT;
            }
            values[table] |= FIELD(tables[table][i], 4 * i);
        }
    }
    for (size_t table = 0; table < VIT_COUNT(tables); table++) {
        if (tables[table]) {
            write_register(display->hal, addresses[table], values[table]);
        }
    }
    return VIT_OK;
}

static vit_status init(vit_display *display)
{
    const vit_registers *port = &display->hal->registers;
    if (!port->read || !port->write || !port->map || !port->wait_interrupt) {
        return VIT_ERR_NO_DEVICE;
    }
    /* Whatever ran before may have left a transfer going, or other patterns. */
    write_register(display->hal, ZDCON0, ZDCON_CANCEL);
    for (size_t i = 0; i < VIT_COUNT(dither_registers); i++) {
        write_register(display->hal, DP1_2 + 4 * (uint32_t)i, dither_registers[i]);
    }
    (void)vit_s3c44b0x_set_tables(display, eight_even_levels, eight_even_levels, four_even_levels);
    return vit_s3c44b0x_set_virtual_size(display, display->panel->width, display->panel->height);
}

static vit_status present(vit_display *display, const vit_rect *changed)
{
    lcd_plan plan;
    vit_status status = present_plan(display, &plan);
    if (status != VIT_OK || changed->width <= 0 || changed->height <= 0) {
        return status;
    }
    uint32_t bits = s3c44b0x_bits_per_pixel(display->panel);
    uint32_t first_row = (uint32_t)changed->y * plan.layout.stride;
    uint32_t last_row = first_row + (uint32_t)(changed->height - 1) * plan.layout.stride;
    return copy_to_front(display, &plan, first_row + (uint32_t)changed->x * bits / 8,
                         last_row + ((uint32_t)(changed->x + changed->width) * bits + 7) / 8);
}

static vit_status apply_controls(vit_display *display)
{
    lcd_plan plan;
    vit_status status = present_plan(display, &plan);
    if (status == VIT_OK) {
        write_control(display, &plan, !state_of(display)->asleep);
    }
    return status;
}

static vit_status set_inverted(vit_display *display, bool inverted)
{
    state_of(display)->inverted = inverted;
    return apply_controls(display);
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    state_of(display)->asleep = asleep;
    return apply_controls(display);
}

const vit_driver vit_s3c44b0x_driver = {
    .init = init,
    .present = present,
    .set_inverted = set_inverted,
    .set_sleep = set_sleep,
};
