/* The MIPI Display Command Set: the part that the PCF8833 shares, and the TFT controllers. */
#ifndef VITRINE_HAL_SIM_CHIPS_DCS_H
#define VITRINE_HAL_SIM_CHIPS_DCS_H

#include "hal/sim/chips/colour_lcd/lcd.h"
#include "hal/sim/chips/colour_lcd/rules.h"

enum {
    VIT_MADCTL_MY = 0x80,
    VIT_MADCTL_MX = 0x40,
    VIT_MADCTL_MV = 0x20,
    VIT_MADCTL_ML = 0x10,
    VIT_MADCTL_BGR = 0x08
};

/* The registers of the standard commands. A reset zeroes them. */
typedef struct vit_dcs_registers {
    uint8_t madctl, colmod;
    bool tearing;
    vit_lcd_range partial;
    int top_fixed, scroll_rows, bottom_fixed, scroll_start;
    vit_place partial_place, scroll_place;
} vit_dcs_registers;

/* A chip's own state starts with this. */
typedef struct vit_dcs {
    vit_lcd lcd;
    vit_dcs_registers reg;
} vit_dcs;

extern const vit_lcd_terms vit_dcs_terms;

/* The commands that mean the same on every chip. */
extern const vit_lcd_command vit_dcs_commands[];

/* Handlers for commands that differ only in the width of their values. */
void vit_dcs_set_partial_area(vit_lcd *lcd, const uint8_t *parameters, size_t count);
void vit_dcs_set_scroll_areas(vit_lcd *lcd, const uint8_t *parameters, size_t count);
void vit_dcs_set_scroll_start(vit_lcd *lcd, const uint8_t *parameters, size_t count);

/* Keeps MADCTL's value and decodes it for the listing. The chip's handler applies it. */
void vit_dcs_keep_madctl(vit_lcd *lcd, uint8_t value);

/* RDDST's 32 bits, all but the booster's. */
uint32_t vit_dcs_status(const vit_lcd *lcd);

/* Whether that row is in the partial area, which may wrap round. */
bool vit_dcs_in_range(vit_lcd_range range, int row);

/* The RAM row on a line of the scrolling area. */
int vit_dcs_scrolled_row(const vit_dcs_registers *reg, int line);

/* Warns if the scrolling areas add up to fewer or more rows than that. */
void vit_dcs_judge_scroll(vit_lcd *lcd, int fewest_rows, int most_rows);
void vit_dcs_judge_mirror(vit_lcd *lcd);

/* What a set of opcodes says of the chip that it was written for. */
bool vit_dcs_stream(const bool sent[256]);
bool vit_dcs_stream_names_a_tft(const bool sent[256]);
bool vit_dcs_stream_names_the_pcf8833(const bool sent[256]);

#endif
