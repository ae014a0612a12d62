/* The commands of the MIPI Display Command Set that the PCF8833 and the TFTs share. */
#include "hal/sim/chips/colour_lcd/lcd.h"

const vit_lcd_terms vit_dcs_terms = {
    .display_on = "DISPON (29h)",
    .invert_on = "INVON (21h)",
    .invert_off = "INVOFF (20h)",
    .format = "COLMOD",
    .direction = "MADCTL",
    .columns = "CASET",
    .rows = "PASET",
    .write = "RAMWR",
};

/* Normal, partial and scroll mode replace one another. */
static void set_mode(vit_lcd *chip, bool partial, bool scrolling)
{
    chip->reg.partial = partial;
    chip->reg.scrolling = scrolling;
    chip->reg.all_on = chip->reg.all_off = false;
}

VIT_ACTION(partial_on, set_mode(chip, true, false))
VIT_ACTION(normal_on, set_mode(chip, false, false))
VIT_ACTION(sleep_in, chip->reg.awake = false)
VIT_ACTION(sleep_out, chip->reg.awake = true)
VIT_ACTION(inversion_off, vit_lcd_set_inverted(chip, false))
VIT_ACTION(inversion_on, vit_lcd_set_inverted(chip, true))
VIT_ACTION(display_off, chip->reg.on = false)
VIT_ACTION(display_on, chip->reg.on = true)
VIT_ACTION(tearing_off, chip->dcs.tearing = false)
VIT_ACTION(tearing_on, chip->dcs.tearing = true)
VIT_ACTION(idle_off, chip->reg.idle = false)
VIT_ACTION(idle_on, chip->reg.idle = true)

const vit_command vit_dcs_commands[] = {
    VIT_ROW(0x00, "NOP", 0, NULL, "no operation"),
    VIT_ROW(0x10, "SLPIN", 0, sleep_in, "sleep"),
    VIT_ROW(0x11, "SLPOUT", 0, sleep_out, "wake up"),
    VIT_ROW(0x12, "PTLON", 0, partial_on, "partial mode"),
    VIT_ROW(0x13, "NORON", 0, normal_on, "normal mode"),
    VIT_ROW(0x20, "INVOFF", 0, inversion_off, "inversion off"),
    VIT_ROW(0x21, "INVON", 0, inversion_on, "inversion on"),
    VIT_ROW(0x28, "DISPOFF", 0, display_off, "display off"),
    VIT_ROW(0x29, "DISPON", 0, display_on, "display on"),
    VIT_ROW(0x2C, "RAMWR", VIT_PIXELS, vit_lcd_start_write, "write from the window's start"),
    VIT_ROW(0x34, "TEOFF", 0, tearing_off, "tearing output off"),
    VIT_ROW(0x35, "TEON", 1, tearing_on, "tearing output on, mode %u", 0, 1),
    VIT_ROW(0x38, "IDMOFF", 0, idle_off, "all colours"),
    VIT_ROW(0x39, "IDMON", 0, idle_on, "idle mode, eight colours"),
    VIT_END_OF_TABLE,
};

void vit_dcs_set_partial_area(vit_lcd *chip)
{
    chip->dcs.partial =
        (vit_lcd_range){vit_decoder_value(&chip->call, 0), vit_decoder_value(&chip->call, 1)};
    chip->dcs.partial_place = chip->call.place;
}

void vit_dcs_set_scroll_areas(vit_lcd *chip)
{
    vit_dcs_registers *reg = &chip->dcs;
    reg->top_fixed = vit_decoder_value(&chip->call, 0);
    reg->scroll_rows = vit_decoder_value(&chip->call, 1);
    reg->bottom_fixed = vit_decoder_value(&chip->call, 2);
    reg->scroll_defined = true;
    reg->scroll_place = chip->call.place;
}

void vit_dcs_set_scroll_start(vit_lcd *chip)
{
    int start = vit_decoder_value(&chip->call, 0), before = chip->dcs.scroll_start;
    int height = chip->panel->height;
    chip->dcs.wrapped_early |= before < height && before - start > height * 3 / 4;
    chip->dcs.scroll_start = start;
    chip->dcs.scroll_place = chip->call.place;
    set_mode(chip, false, true);
}

void vit_dcs_keep_madctl(vit_lcd *chip, uint8_t value)
{
    chip->dcs.madctl = value;
    chip->history.direction = chip->call.place;
    vit_decoder_list(&chip->call, "%s%s%s%s%s", value & VIT_MADCTL_MY ? "mirror rows, " : "",
                     value & VIT_MADCTL_MX ? "mirror columns, " : "",
                     value & VIT_MADCTL_MV ? "write downwards, " : "",
                     value & VIT_MADCTL_ML ? "scan upwards, " : "",
                     value & VIT_MADCTL_BGR ? "BGR" : "RGB");
}

uint32_t vit_dcs_status(const vit_lcd *chip)
{
    const vit_lcd_registers *reg = &chip->reg;
    const vit_dcs_registers *dcs = &chip->dcs;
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

void vit_dcs_check_scroll(vit_lcd *chip, int fewest_rows, int most_rows)
{
    const vit_dcs_registers *reg = &chip->dcs;
    int sum = reg->top_fixed + reg->scroll_rows + reg->bottom_fixed;
    int last = reg->top_fixed + reg->scroll_rows - 1;
    if (!chip->reg.scrolling) {
        return;
    }
    if (sum < fewest_rows || sum > most_rows) {
        VIT_LCD_REPORT_AT(chip, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "VSCRDEF's scroll areas of %d, %d and %d rows add up to %d, not %d",
                          reg->top_fixed, reg->scroll_rows, reg->bottom_fixed, sum, fewest_rows);
    } else if (reg->scroll_start < reg->top_fixed || reg->scroll_start > last) {
        VIT_LCD_REPORT_AT(chip, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "the scroll start (37h) is row %d, outside VSCRDEF's rows %d to %d",
                          reg->scroll_start, reg->top_fixed, last);
    }
}

void vit_dcs_check_mirror(vit_lcd *chip)
{
    /* Drivers mirror for a while, to draw a line backwards or a bitmap from the bottom up. */
    const vit_lcd_history *history = &chip->history;
    if (vit_lcd_writes_mirrored(chip) && history->mirrored_pixels > history->upright_pixels) {
        VIT_LCD_REPORT_AT(chip, history->direction, VIT_LCD_MIRRORED,
                          "MADCTL %02Xh gives a mirrored picture on this panel; %02Xh would not",
                          chip->dcs.madctl, chip->dcs.madctl ^ VIT_MADCTL_MX);
    }
}
