#include "hal/sim/chips/nokia6610/nokia6610.h"

/* Passive colour glass: washed out, and lit by bluish LEDs. */
#define GLASS                                                                                      \
    .width = 132, .height = 132, .visible = {0, 2, 130, 130}, .glass = VIT_GLASS_COLOUR_LCD,       \
    .dark_tint = 0x141A2C, .light_tint = 0xE4ECFA
#define EPSON .chip = &vit_chip_s1d15g00, .inverted = true, .com_alternative = true, GLASS
#define PHILIPS .chip = &vit_chip_pcf8833, GLASS

/* An 8-bit panel is the same module; its name picks the other driver. */
static const vit_panel_spec panels[] = {
    {.name = "s1d15g00-132x132", .summary = "Nokia 6610 LCD, Epson (GE8)", EPSON},
    {.name = "s1d15g00-132x132-8bit", .summary = "Nokia 6610 LCD, Epson, in 256 colours", EPSON},
    {.name = "pcf8833-132x132", .summary = "Nokia 6610 LCD, Philips (GE12)", PHILIPS},
    {.name = "pcf8833-132x132-8bit", .summary = "Nokia 6610 LCD, Philips, in 256 colours", PHILIPS},
    {.name = "pcf8833-132x132-ge12",
     .summary = "Nokia 6610 LCD, Philips, as on the SAM7-EX256",
     .mirrored = true,
     .bgr = true,
     PHILIPS},
};

static const vit_rule_set rules = {"Nokia 6610: S1D15G00 and PCF8833", vit_nokia_rules,
                                   VIT_NOKIA_RULE_COUNT};

const vit_chip_family vit_family_nokia6610 = {panels, VIT_COUNT(panels), &rules};
