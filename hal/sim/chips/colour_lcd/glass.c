/* The scan from the RAM to the glass. */
#include "hal/sim/chips/colour_lcd/lcd.h"

int vit_lcd_column_at(const vit_lcd *lcd, int x)
{
    const vit_panel_spec *panel = lcd->panel;
    int output = panel->column_offset + (panel->mirrored ? panel->width - 1 - x : x);
    if (output >= lcd->size.columns) {
        return VIT_LCD_BLANK;
    }
    return lcd->reg.flip_columns ? lcd->size.columns - 1 - output : output;
}

int vit_lcd_row_at(const vit_lcd *lcd, int y)
{
    int output = lcd->panel->row_offset + y;
    if (!lcd->reg.awake || !lcd->reg.on || output >= lcd->size.rows) {
        return VIT_LCD_BLANK;
    }
    int row = lcd->variant->scan(lcd, lcd->reg.flip_lines ? lcd->size.rows - 1 - output : output);
    return row >= 0 && row < lcd->size.rows ? row : VIT_LCD_BLANK;
}

static uint32_t shown_colour(const vit_lcd *lcd, uint32_t cell)
{
    const vit_lcd_registers *reg = &lcd->reg;
    uint32_t rgb = cell & VIT_LCD_RGB;
    if (reg->all_off || reg->all_on) {
        return reg->all_on != lcd->panel->inverted ? VIT_LCD_RGB : 0;
    }
    if (reg->idle) {
        rgb = (rgb >> 7 & 0x010101) * 0xFF;
    }
    if (reg->swap_on_show != lcd->panel->bgr) {
        rgb = vit_lcd_swap_red_and_blue(rgb);
    }
    return vit_lcd_shows_negative(lcd) ? rgb ^ VIT_LCD_RGB : rgb;
}

void vit_lcd_render(void *chip)
{
    const vit_lcd *lcd = chip;
    const vit_panel_spec *panel = lcd->panel;
    uint32_t *pixels = vit_chip_canvas(lcd->sim, panel->width, panel->height);
    if (!pixels) {
        return;
    }
    /* TFT glass that needs inversion is IPS, which is black at rest, as the Nokia's is. */
    uint32_t at_rest = lcd->variant->tft && !panel->inverted ? VIT_LCD_RGB : 0;
    for (int y = 0; y < panel->height; y++) {
        int row = vit_lcd_row_at(lcd, y);
        for (int x = 0; x < panel->width; x++) {
            int column = vit_lcd_column_at(lcd, x);
            *pixels++ = row == VIT_LCD_BLANK || column == VIT_LCD_BLANK
                            ? at_rest
                            : shown_colour(lcd, lcd->ram[row * lcd->size.columns + column]);
        }
    }
}

void vit_lcd_render_ram(void *chip)
{
    const vit_lcd *lcd = chip;
    uint32_t *pixels = vit_chip_canvas(lcd->sim, lcd->size.columns, lcd->size.rows);
    for (int i = 0; pixels && i < lcd->size.columns * lcd->size.rows; i++) {
        pixels[i] = lcd->ram[i] & VIT_LCD_RGB;
    }
}
