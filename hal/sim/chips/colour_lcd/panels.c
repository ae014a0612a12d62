/* The modules that these chips are sold on. */
#include "hal/sim/chips/colour_lcd/lcd.h"

#define PANEL(controller, columns, rows, suffix, text)                                             \
    .name = #controller "-" #columns "x" #rows suffix, .summary = (text),                          \
    .chip = &vit_chip_##controller, .width = (columns), .height = (rows),                          \
    .screen = VIT_SCREEN_COLOUR_LCD
#define OLED(controller, columns, rows, text, glow)                                                \
    .name = #controller "-" #columns "x" #rows, .summary = (text), .chip = &vit_chip_##controller, \
    .width = (columns), .height = (rows), .screen = VIT_SCREEN_OLED, .dark_tint = 0x030405,        \
    .light_tint = (glow)
/* A passive colour panel is washed out, and lit by bluish LEDs. */
#define NOKIA .visible = {0, 2, 130, 130}, .dark_tint = 0x141A2C, .light_tint = 0xE4ECFA
#define EPSON NOKIA, .inverted = true, .com_alternative = true
/* A plain TN panel leaks its bluish backlight. An IPS panel is blacker, and needs inversion. */
#define TN .dark_tint = 0x10121C, .light_tint = 0xF2F6FF
#define IPS .dark_tint = 0x050507, .light_tint = 0xFCFDFF, .inverted = true
#define AT(column, row) .column_offset = (column), .row_offset = (row)

/* An 8-bit panel is the same module; its name picks the other driver. */
static const vit_panel_spec panels[] = {
    {PANEL(s1d15g00, 132, 132, "", "Nokia 6610 LCD, Epson (GE8)"), EPSON},
    {PANEL(s1d15g00, 132, 132, "-8bit", "Nokia 6610 LCD, Epson, in 256 colours"), EPSON},
    {PANEL(pcf8833, 132, 132, "", "Nokia 6610 LCD, Philips (GE12)"), NOKIA},
    {PANEL(pcf8833, 132, 132, "-8bit", "Nokia 6610 LCD, Philips, in 256 colours"), NOKIA},
    {PANEL(pcf8833, 132, 132, "-ge12", "Nokia 6610 LCD, Philips, as on the SAM7-EX256"), NOKIA,
     .mirrored = true, .bgr = true, .swapped_by_drivers = true},
    {PANEL(st7735, 128, 160, "", "1.8 inch TFT"), TN},
    {PANEL(st7735, 128, 128, "", "1.44 inch TFT"), TN, AT(2, 1), .bgr = true},
    {PANEL(st7789, 240, 240, "", "1.3 or 1.54 inch IPS TFT"), IPS, .spi_mode = 3},
    {PANEL(st7789, 135, 240, "", "1.14 inch IPS TFT"), IPS, AT(52, 40)},
    {PANEL(st7789, 240, 320, "", "2 inch IPS TFT"), IPS},
    {PANEL(ili9341, 240, 320, "", "2.2 to 3.2 inch TFT"), TN, .bgr = true, .mirrored = true},
    {PANEL(st7735, 128, 160, "-blacktab", "1.8 inch TFT, black tab"), TN},
    {PANEL(st7735, 128, 160, "-redtab", "1.8 inch TFT, red tab"), TN, .bgr = true},
    {PANEL(st7735, 128, 160, "-greentab", "1.8 inch TFT, green tab"), TN, AT(2, 1), .bgr = true},
    {PANEL(st7735, 128, 160, "-greentab2", "1.8 inch TFT, green tab, RGB"), TN, AT(2, 1)},
    {PANEL(st7735, 80, 160, "", "0.96 inch IPS TFT"), IPS, AT(26, 1), .bgr = true},
    {PANEL(st7735, 80, 160, "-tn", "0.96 inch TFT, the older kind"), TN, AT(24, 0)},
    {PANEL(st7789, 170, 320, "", "1.9 inch IPS TFT"), IPS, AT(35, 0)},
    {PANEL(st7789, 172, 320, "", "1.47 inch IPS TFT"), IPS, AT(34, 0)},
    {PANEL(st7789, 240, 280, "", "1.69 inch IPS TFT"), IPS, AT(0, 20)},
    {PANEL(ili9488, 320, 480, "", "3.5 inch TFT"), TN, .bgr = true, .mirrored = true},
    {PANEL(st7796, 320, 480, "", "3.5 or 4 inch TFT"), TN, .bgr = true, .mirrored = true},
    {PANEL(gc9a01, 240, 240, "", "1.28 inch round IPS TFT"), IPS, .bgr = true, .mirrored = true,
     .round = true},
    {OLED(ssd1327, 128, 128, "1.5 inch OLED with 16 grays", 0xEEF6FF), .com_alternative = true,
     .i2c_address = 0x3C},
    {OLED(ssd1322, 256, 64, "2.8 or 3.12 inch OLED with 16 grays", 0xFFD84A), AT(112, 0)},
    {OLED(ssd1331, 96, 64, "0.95 inch colour OLED", 0xFFFFFF), .com_alternative = true},
    {OLED(ssd1351, 128, 128, "1.5 inch colour OLED", 0xFFFFFF), .com_alternative = true},
};

static const vit_rule_set rules = {"TFTs, the Nokia 6610, and gray and colour OLEDs", vit_lcd_rules,
                                   VIT_LCD_RULE_COUNT};

const vit_chip_family vit_family_colour_lcd = {panels, VIT_COUNT(panels), &rules};
