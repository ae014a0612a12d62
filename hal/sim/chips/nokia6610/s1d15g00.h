/* The S1D15G00's state, for its model and its judge. */
#ifndef VITRINE_HAL_SIM_CHIPS_NOKIA6610_S1D15G00_H
#define VITRINE_HAL_SIM_CHIPS_NOKIA6610_S1D15G00_H

#include "hal/sim/chips/nokia6610/nokia6610.h"

enum {
    SIZE = 132,
    BLOCK = 4,
    LAST_BLOCK = SIZE / BLOCK - 1,
    /* COM1 to COM68 leave the chip on one side, and the rest on the other. */
    FIRST_HALF = 68,
    POWER_ALL_ON = 0x0F,
    VOLUMES = 64,
    /* The manual leaves the voltage to the module. These come from the values in public drivers. */
    USUAL_VOLUME = 36,
    USUAL_RATIO = 3,
    VOLUME_STEPS_A_RATIO = 12,
    READABLE_STEPS = 26
};

enum scroll_mode { SCROLL_CENTRE, SCROLL_TOP, SCROLL_BOTTOM, SCROLL_WHOLE };

typedef struct registers {
    bool oscillator;
    uint8_t power, volume, ratio, comscn;
    int last_driven_block;
    vit_lcd_range partial;
    int top_block, bottom_block, last_moving_block, scroll_mode, start_block;
    bool volume_set, lines_set, table_set, scroll_defined, refused_display_on, powered_asleep;
    vit_place power_place, volume_place, comscn_place, lines_place, partial_place, scroll_place,
        refusal_place;
} registers;

typedef struct epson {
    vit_lcd lcd;
    registers reg;
} epson;

static inline registers *own(vit_lcd *lcd)
{
    return &((epson *)lcd)->reg;
}

static inline bool is_powered(const registers *reg)
{
    return (reg->power & POWER_ALL_ON) == POWER_ALL_ON;
}

static inline unsigned needed_comscn(const vit_lcd *lcd)
{
    return lcd->panel->com_alternative ? 1 : 0;
}

static inline int steps_above_usual(const registers *reg)
{
    return reg->volume - USUAL_VOLUME + (reg->ratio - USUAL_RATIO) * VOLUME_STEPS_A_RATIO;
}

void vit_s1d15g00_judge(vit_lcd *lcd);

#endif
