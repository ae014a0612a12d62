#include "geometry.h"

#include "registers.h"

static uint32_t round_up(uint32_t value, uint32_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

/* CLKVAL takes as much of a line's time as it can, and LINEBLANK the rest. */
static vit_status plan_clocks(uint32_t line_clocks, uint32_t vclks, s3c44b0x_timing *timing)
{
    if (line_clocks < LINE_PULSE_CLOCKS + 2 * CLKVAL_MIN * vclks) {
        return VIT_ERR_ARGUMENT;
    }
    uint32_t clkval = (line_clocks - LINE_PULSE_CLOCKS) / (2 * vclks);
    uint32_t blank = (line_clocks - LINE_PULSE_CLOCKS) % (2 * vclks);
    if (clkval > CLKVAL_MAX) {
        return VIT_ERR_ARGUMENT;
    }
    timing->clkval = (uint16_t)clkval;
    timing->lineblank = (uint16_t)(blank < LINEBLANK_MAX ? blank : LINEBLANK_MAX);
    return VIT_OK;
}

vit_status vit_s3c44b0x_plan_timing(const vit_panel *panel, s3c44b0x_timing *timing)
{
    const vit_s3c44b0x_settings *settings = panel->settings;
    if (!settings || (unsigned)settings->mode > VIT_S3C44B0X_COLOR256 ||
        (unsigned)settings->scan > VIT_S3C44B0X_SINGLE_8BIT || settings->frame_hz == 0 ||
        panel->width <= 0 || panel->height <= 0) {
        return VIT_ERR_ARGUMENT;
    }
    uint32_t width = (uint32_t)panel->width;
    uint32_t height = (uint32_t)panel->height;
    uint32_t row_bits = width * s3c44b0x_bits_per_pixel(panel);
    uint32_t subpixels = settings->mode == VIT_S3C44B0X_COLOR256 ? 3 * width : width;
    uint32_t data_lines = settings->scan == VIT_S3C44B0X_SINGLE_8BIT ? 8 : 4;
    uint32_t halves = settings->scan == VIT_S3C44B0X_DUAL_4BIT ? 2 : 1;
    uint32_t vclks = subpixels / data_lines;
    uint32_t lines = height / halves;

    if (row_bits % 16 != 0 || subpixels % data_lines != 0 || height % halves != 0 ||
        row_bits / 16 > PAGEWIDTH_MAX || vclks - 1 > HOZVAL_MAX || lines - 1 > LINEVAL_MAX) {
        return VIT_ERR_ARGUMENT;
    }
    timing->hozval = (uint16_t)(vclks - 1);
    timing->lineval = (uint16_t)(lines - 1);
    return plan_clocks(settings->mclk_hz / (settings->frame_hz * lines), vclks, timing);
}

vit_status vit_s3c44b0x_plan_layout(const vit_panel *panel, const vit_registers *port, int width,
                                    int height, s3c44b0x_layout *layout)
{
    if (width < panel->width || height < panel->height || (uint32_t)width > INT16_MAX ||
        (uint32_t)height > INT16_MAX) {
        return VIT_ERR_ARGUMENT;
    }
    uint32_t bits = s3c44b0x_bits_per_pixel(panel);
    layout->visible_row = (uint32_t)panel->width * bits / 8;
    layout->stride = round_up((uint32_t)width * bits, 16) / 8;
    if ((layout->stride - layout->visible_row) / 2 > OFFSIZE_MAX) {
        return VIT_ERR_ARGUMENT;
    }

    layout->size = round_up(layout->stride * (uint32_t)height, ZDMA_BLOCK_SIZE);
    layout->front = port->shared_address;
    layout->back = layout->front + layout->size;
    if (layout->front % LCD_BANK_SIZE + layout->size > LCD_BANK_SIZE) {
        /* Only the scanned buffer has to stay inside a bank, so try them the other way round. */
        layout->front = layout->back;
        layout->back = port->shared_address;
    }
    bool fits = layout->size <= port->shared_size / 2 &&
                layout->front % LCD_BANK_SIZE + layout->size <= LCD_BANK_SIZE;
    return fits ? VIT_OK : VIT_ERR_MEMORY;
}
