/* The rules of every colour LCD controller. */
#ifndef VITRINE_HAL_SIM_CHIPS_COLOUR_LCD_RULES_H
#define VITRINE_HAL_SIM_CHIPS_COLOUR_LCD_RULES_H

#include "hal/sim/chip.h"

typedef enum vit_lcd_rule {
    VIT_LCD_ASLEEP,
    VIT_LCD_DISPLAY_OFF,
    VIT_LCD_INVERSION,
    VIT_LCD_LEFT_INVERTED,
    VIT_LCD_COLOUR_ORDER,
    VIT_LCD_MIRRORED,
    VIT_LCD_UNWRITTEN,
    VIT_LCD_OFFSET,
    VIT_LCD_OFF_GLASS,
    VIT_LCD_IN_BORDER,
    VIT_LCD_REDUCED_MODE,
    VIT_LCD_SCROLL_AREA,
    VIT_LCD_PARTIAL_AREA,
    VIT_LCD_SCAN,
    VIT_LCD_INTERFACE,
    VIT_LCD_WINDOW_BACKWARDS,
    VIT_LCD_WINDOW_OPEN,
    VIT_LCD_WINDOW_RANGE,
    VIT_LCD_OVERRUN,
    VIT_LCD_SPARE_PIXELS,
    VIT_LCD_HALF_PIXEL,
    VIT_LCD_PIXEL_FORMAT,
    VIT_LCD_FORMAT_VALUE,
    VIT_LCD_MISSING_PARAMETER,
    VIT_LCD_OMITTED_PARAMETER,
    VIT_LCD_SURPLUS_PARAMETER,
    VIT_LCD_STRAY_DATA,
    VIT_LCD_UNKNOWN_COMMAND,
    VIT_LCD_RESET_WAIT,
    VIT_LCD_SLEEP_CYCLE,
    VIT_LCD_SHORT_WAIT,
    VIT_LCD_RULE_COUNT
} vit_lcd_rule;

extern const vit_rule vit_lcd_rules[VIT_LCD_RULE_COUNT];
extern const vit_rule_set vit_lcd_rule_set;

/* Reports at an earlier place, or at the current command. */
#define VIT_LCD_REPORT_AT(lcd, place, rule, ...)                                                   \
    vit_chip_report_at((lcd)->sim, place, &vit_lcd_rules[rule], __VA_ARGS__)
#define VIT_LCD_REPORT(lcd, rule, ...) VIT_LCD_REPORT_AT(lcd, (lcd)->call.place, rule, __VA_ARGS__)

#endif
