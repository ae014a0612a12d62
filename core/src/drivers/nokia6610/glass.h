/* The Nokia 6610's glass, which is the same on both chips. */
#ifndef VITRINE_DRIVERS_NOKIA6610_GLASS_H
#define VITRINE_DRIVERS_NOKIA6610_GLASS_H

#include <vitrine/nokia6610.h>

#include "../common/colour_lcd.h"

enum {
    RAM_SIZE = 132,
    VISIBLE_SIZE = 130,
    /* Modules differ by a dot or two. These are the Olimex SAM7-EX256's. */
    FIRST_COLUMN = 0,
    FIRST_ROW = 2,
    /* CASET and PASET with two parameters each, and RAMWR. */
    ADDRESS_COST = 7
};

/* The hidden border too, counted from the picture's corner. */
#define WHOLE_RAM (&(const vit_rect){-FIRST_COLUMN, -FIRST_ROW, RAM_SIZE, RAM_SIZE})

/* The 4-bit levels that RRRGGGBB stands for, evenly spread. */
#define LEVELS_OF_3_BITS 0, 2, 4, 6, 9, 11, 13, 15
#define COLOUR_TABLE LEVELS_OF_3_BITS, LEVELS_OF_3_BITS, 0, 5, 10, 15

#define NOKIA_PANEL(panel_name, panel_driver, chip, panel_format, bits, needs_inversion)           \
    {                                                                                              \
        .name = (panel_name), .driver = &(panel_driver), .format = &(panel_format),                \
        .settings = &(const vit_colour_glass){&(chip), (bits), FIRST_COLUMN, FIRST_ROW,            \
                                              (needs_inversion)},                                  \
        .width = VISIBLE_SIZE, .height = VISIBLE_SIZE                                              \
    }

#endif
