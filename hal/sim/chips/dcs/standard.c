/* The commands that the PCF8833 and the TFT controllers have in common. */
#include <stdio.h>

#include "hal/sim/chips/dcs/dcs.h"

const vit_lcd_terms vit_dcs_terms = {
    .display_on = "DISPON (29h)",
    .invert_on = "INVON (21h)",
    .invert_off = "INVOFF (20h)",
    .format = "COLMOD",
    .direction = "MADCTL",
};

static vit_dcs_registers *dcs_of(vit_lcd *lcd)
{
    return &((vit_dcs *)lcd)->reg;
}

/* Normal, partial and scroll mode replace one another. */
static void set_mode(vit_lcd *lcd, bool partial, bool scrolling)
{
    lcd->reg.partial = partial;
    lcd->reg.scrolling = scrolling;
    lcd->reg.all_on = lcd->reg.all_off = false;
}

VIT_LCD_ACTION(partial_on, set_mode(lcd, true, false))
VIT_LCD_ACTION(normal_on, set_mode(lcd, false, false))
VIT_LCD_ACTION(sleep_in, lcd->reg.awake = false)
VIT_LCD_ACTION(sleep_out, lcd->reg.awake = true)
VIT_LCD_ACTION(inversion_off, vit_lcd_set_inverted(lcd, false))
VIT_LCD_ACTION(inversion_on, vit_lcd_set_inverted(lcd, true))
VIT_LCD_ACTION(display_off, lcd->reg.on = false)
VIT_LCD_ACTION(display_on, lcd->reg.on = true)
VIT_LCD_ACTION(tearing_off, dcs_of(lcd)->tearing = false)
VIT_LCD_ACTION(tearing_on, dcs_of(lcd)->tearing = true)
VIT_LCD_ACTION(idle_off, lcd->reg.idle = false)
VIT_LCD_ACTION(idle_on, lcd->reg.idle = true)

const vit_lcd_command vit_dcs_commands[] = {
    VIT_LCD_PLAIN(0x00, "NOP", "no operation", NULL),
    VIT_LCD_PLAIN(0x10, "SLPIN", "sleep", sleep_in),
    VIT_LCD_PLAIN(0x11, "SLPOUT", "wake up", sleep_out),
    VIT_LCD_PLAIN(0x12, "PTLON", "partial mode", partial_on),
    VIT_LCD_PLAIN(0x13, "NORON", "normal mode", normal_on),
    VIT_LCD_PLAIN(0x20, "INVOFF", "inversion off", inversion_off),
    VIT_LCD_PLAIN(0x21, "INVON", "inversion on", inversion_on),
    VIT_LCD_PLAIN(0x28, "DISPOFF", "display off", display_off),
    VIT_LCD_PLAIN(0x29, "DISPON", "display on", display_on),
    VIT_LCD_WRITES(0x2C, "RAMWR", "write from the window's start", vit_lcd_start_write),
    VIT_LCD_PLAIN(0x34, "TEOFF", "tearing output off", tearing_off),
    VIT_LCD_ROW(0x35, "TEON", 1, 1, BYTES, "tearing output on, mode %u", tearing_on),
    VIT_LCD_PLAIN(0x38, "IDMOFF", "all colours", idle_off),
    VIT_LCD_PLAIN(0x39, "IDMON", "idle mode, eight colours", idle_on),
    VIT_LCD_END_OF_TABLE,
};

static bool is_whole(const vit_lcd *lcd, size_t count)
{
    return count == lcd->call.command->parameters;
}

void vit_dcs_set_partial_area(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)parameters;
    if (is_whole(lcd, count)) {
        dcs_of(lcd)->partial = (vit_lcd_range){vit_lcd_value(lcd, 0), vit_lcd_value(lcd, 1)};
        dcs_of(lcd)->partial_place = lcd->call.place;
    }
}

void vit_dcs_set_scroll_areas(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)parameters;
    vit_dcs_registers *reg = dcs_of(lcd);
    if (is_whole(lcd, count)) {
        reg->top_fixed = vit_lcd_value(lcd, 0);
        reg->scroll_rows = vit_lcd_value(lcd, 1);
        reg->bottom_fixed = vit_lcd_value(lcd, 2);
        reg->scroll_place = lcd->call.place;
    }
}

void vit_dcs_set_scroll_start(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)parameters;
    if (is_whole(lcd, count)) {
        dcs_of(lcd)->scroll_start = vit_lcd_value(lcd, 0);
        dcs_of(lcd)->scroll_place = lcd->call.place;
        set_mode(lcd, false, true);
    }
}

void vit_dcs_keep_madctl(vit_lcd *lcd, uint8_t value)
{
    dcs_of(lcd)->madctl = value;
    lcd->history.direction = lcd->call.place;
    (void)snprintf(lcd->call.decoded, sizeof lcd->call.decoded, "%s%s%s%s%s",
                   value & VIT_MADCTL_MY ? "mirror rows, " : "",
                   value & VIT_MADCTL_MX ? "mirror columns, " : "",
                   value & VIT_MADCTL_MV ? "write downwards, " : "",
                   value & VIT_MADCTL_ML ? "scan upwards, " : "",
                   value & VIT_MADCTL_BGR ? "BGR" : "RGB");
}

uint32_t vit_dcs_status(const vit_lcd *lcd)
{
    const vit_lcd_registers *reg = &lcd->reg;
    const vit_dcs_registers *dcs = &((const vit_dcs *)lcd)->reg;
    return (dcs->madctl & 0xF8U) << 23 | (dcs->colmod & 7U) << 20 | (uint32_t)reg->idle << 19 |
           (uint32_t)reg->partial << 18 | (uint32_t)reg->awake << 17 |
           (uint32_t)(!reg->partial && !reg->scrolling) << 16 | (uint32_t)reg->scrolling << 15 |
           (uint32_t)reg->inverted << 13 | (uint32_t)reg->all_on << 12 |
           (uint32_t)reg->all_off << 11 | (uint32_t)reg->on << 10 | (uint32_t)dcs->tearing << 9;
}

bool vit_dcs_in_range(vit_lcd_range range, int row)
{
    return range.first <= range.last ? row >= range.first && row <= range.last
                                     : row >= range.first || row <= range.last;
}

int vit_dcs_scrolled_row(const vit_dcs_registers *reg, int line)
{
    if (reg->scroll_rows == 0) {
        return line;
    }
    int along = (reg->scroll_start + line - 2 * reg->top_fixed) % reg->scroll_rows;
    return reg->top_fixed + (along < 0 ? along + reg->scroll_rows : along);
}

void vit_dcs_judge_scroll(vit_lcd *lcd, int fewest_rows, int most_rows)
{
    const vit_dcs_registers *reg = dcs_of(lcd);
    int sum = reg->top_fixed + reg->scroll_rows + reg->bottom_fixed;
    int last = reg->top_fixed + reg->scroll_rows - 1;
    if (!lcd->reg.scrolling) {
        return;
    }
    if (sum < fewest_rows || sum > most_rows) {
        VIT_LCD_REPORT_AT(lcd, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "VSCRDEF's scroll areas of %d, %d and %d rows add up to %d, not %d",
                          reg->top_fixed, reg->scroll_rows, reg->bottom_fixed, sum, fewest_rows);
    } else if (reg->scroll_start < reg->top_fixed || reg->scroll_start > last) {
        VIT_LCD_REPORT_AT(lcd, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "the scroll start (37h) is row %d, outside VSCRDEF's rows %d to %d",
                          reg->scroll_start, reg->top_fixed, last);
    }
}

void vit_dcs_judge_mirror(vit_lcd *lcd)
{
    /* Drivers mirror for a while, to draw a line backwards or a bitmap from the bottom up. */
    const vit_lcd_history *history = &lcd->history;
    if (vit_lcd_writes_mirrored(lcd) && history->mirrored_pixels > history->upright_pixels) {
        VIT_LCD_REPORT_AT(lcd, history->direction, VIT_LCD_MIRRORED,
                          "MADCTL %02Xh gives a mirrored picture on this glass; %02Xh would not",
                          dcs_of(lcd)->madctl, dcs_of(lcd)->madctl ^ VIT_MADCTL_MX);
    }
}

bool vit_dcs_stream(const bool sent[256])
{
    /* SLPOUT, CASET, PASET and RAMWR; or with COLMOD, should SLPOUT have been forgotten. */
    return (sent[0x11] || sent[0x3A]) && sent[0x2A] && sent[0x2B] && sent[0x2C];
}

bool vit_dcs_stream_names_the_pcf8833(const bool sent[256])
{
    /* SETCON or BSTRON. */
    return sent[0x25] || sent[0x03];
}
