/* The Nokia 6610's screen, which is the same on both chips. */
#ifndef VITRINE_DRIVERS_NOKIA6610_SCREEN_H
#define VITRINE_DRIVERS_NOKIA6610_SCREEN_H

#include <vitrine/nokia6610.h>

#include "../common/colour_lcd.h"

enum {
    RAM_SIZE = 132,
    VISIBLE_SIZE = 130,
    /* Modules differ by a pixel or two. These are the Olimex SAM7-EX256's. */
    FIRST_COLUMN = 0,
    FIRST_ROW = 2,
    /* CASET and PASET with two parameters each, and RAMWR. */
    ADDRESS_COST = 7
};

/* The hidden border too, counted from the picture's corner. */
static inline vit_rect whole_ram(const vit_panel *panel)
{
    return (vit_rect){(int16_t)-panel->first_column, (int16_t)-panel->first_row, RAM_SIZE,
                      RAM_SIZE};
}

/* The 4-bit levels that RRRGGGBB stands for, evenly spread. */
#define LEVELS_OF_3_BITS 0, 2, 4, 6, 9, 11, 13, 15
#define COLOUR_TABLE LEVELS_OF_3_BITS, LEVELS_OF_3_BITS, 0, 5, 10, 15

#define NOKIA_LIMITS(more_traits)                                                                  \
    {                                                                                              \
        .ram = {{RAM_SIZE, RAM_SIZE}}, .parameters = VIT_PARAMETERS_AS_DATA,                       \
        .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_BGR | VIT_TRAIT_MIRRORED | (more_traits),         \
        .border = RAM_SIZE - VISIBLE_SIZE                                                          \
    }

/* For a file that has defined `driver`, `chip` and `limits`. */
#define NOKIA_PANEL(id, text, panel_format, panel_traits)                                          \
    static const char id##_name[] = text;                                                          \
    const vit_panel vit_panel_##id = {.name = id##_name,                                           \
                                      .driver = &driver,                                           \
                                      .format = &(panel_format),                                   \
                                      .settings = &chip,                                           \
                                      .width = VISIBLE_SIZE,                                       \
                                      .height = VISIBLE_SIZE,                                      \
                                      .traits = (panel_traits),                                    \
                                      .first_column = FIRST_COLUMN,                                \
                                      .first_row = FIRST_ROW,                                      \
                                      .limits = &limits}

#endif
