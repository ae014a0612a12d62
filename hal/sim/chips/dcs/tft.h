/* The one model of the TFT controllers, and what a chip tells it. */
#ifndef VITRINE_HAL_SIM_CHIPS_DCS_TFT_H
#define VITRINE_HAL_SIM_CHIPS_DCS_TFT_H

#include "hal/sim/chips/dcs/dcs.h"

/* How a chip differs, beside its vit_lcd_variant, whose `extra` points here. */
typedef struct vit_tft_traits {
    uint8_t formats;         /* bit n is set if COLMOD n exists */
    const char *format_list; /* the same for messages */
    uint8_t sleep_out_ms;    /* from SLPOUT to the next command */
    int most_scroll_rows;    /* what the scroll areas may add up to */
    uint32_t id;             /* RDDID's three bytes */
} vit_tft_traits;

/* What vendor commands can change. A reset zeroes it. */
typedef struct vit_tft_vendor {
    uint8_t madctl_flips; /* bits that act against MADCTL's */
    bool interlaced;      /* odd gates, then even ones */
    bool reverse_gates, reverse_gates_again;
    int first_line, lines;
    const char *external; /* the command that chose the RGB interface, or NULL */
    const char *scan_command;
    vit_place scan_place, external_place;
} vit_tft_vendor;

typedef struct vit_tft {
    vit_dcs dcs;
    vit_tft_vendor vendor;
    bool powered, software_reset;
    /* When each last happened, or VIT_SIM_NEVER. */
    uint64_t reset_at, sleep_in_at, sleep_out_at;
} vit_tft;

/* The standard commands of every chip, and those that the ST7735 is too old for. */
extern const vit_lcd_command vit_tft_commands[];
extern const vit_lcd_command vit_tft_newer_commands[];

/* The hooks of vit_lcd_variant, and vit_chip_class's ready_at. */
void vit_tft_reset(vit_lcd *lcd);
void vit_tft_before_command(vit_lcd *lcd);
int vit_tft_scan(const vit_lcd *lcd, int line);
void vit_tft_judge(vit_lcd *lcd);
uint64_t vit_tft_ready_at(const void *chip);

/* Call it after a change to `vendor`. */
void vit_tft_apply_directions(vit_lcd *lcd);

/* RGBSET: 32 red, 64 green and 32 blue levels of six bits. */
void vit_tft_set_table(vit_lcd *lcd, const uint8_t *parameters, size_t count);

#endif
