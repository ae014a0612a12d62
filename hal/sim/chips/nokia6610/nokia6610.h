/* The two chips behind the Nokia 6610's glass, and the rules that only they have. */
#ifndef VITRINE_HAL_SIM_CHIPS_NOKIA6610_H
#define VITRINE_HAL_SIM_CHIPS_NOKIA6610_H

#include "hal/sim/chips/colour_lcd/lcd.h"
#include "hal/sim/chips/colour_lcd/rules.h"

extern const vit_chip_class vit_chip_s1d15g00;
extern const vit_chip_class vit_chip_pcf8833;

enum {
    VIT_NOKIA_OSCILLATOR,
    VIT_NOKIA_POWER,
    VIT_NOKIA_CONTRAST,
    VIT_NOKIA_EARLY_DISON,
    VIT_NOKIA_EARLY_POWER,
    VIT_NOKIA_COMSCN,
    VIT_NOKIA_ORDER,
    VIT_NOKIA_COLOUR_TABLE,
    VIT_NOKIA_TYPE_B,
    VIT_NOKIA_REVERSED,
    VIT_NOKIA_ALL_PIXELS,
    VIT_NOKIA_FACTORY,
    VIT_NOKIA_BIT_ORDER,
    VIT_NOKIA_RULE_COUNT
};

extern const vit_rule vit_nokia_rules[VIT_NOKIA_RULE_COUNT];

#define VIT_NOKIA_REPORT_AT(lcd, place, rule, ...)                                                 \
    vit_chip_report_at((lcd)->sim, place, &vit_nokia_rules[rule], __VA_ARGS__)
#define VIT_NOKIA_REPORT(lcd, rule, ...)                                                           \
    VIT_NOKIA_REPORT_AT(lcd, (lcd)->call.place, rule, __VA_ARGS__)

#endif
