/* Monochrome LCD controllers with a RAM of 132x65: Sitronix ST7565R and ST7567, and UltraChip
 * UC1701X, whose data sheet this follows. model.c obeys the stream, and screen.c shows and checks
 * the result.
 *
 *   /RES, /CS, A0, SCL, SI           4-wire SPI
 *   /RES, /CS, A0, /WR, /RD, D0-D7   the parallel bus
 *   /RES, SCL, SDA                   I2C, on the ST7567S
 *
 * Not modelled:
 * - the icon row and the static indicator, which these modules do not wire
 * - the time that the booster takes, and what its ratio, the bias and the temperature do
 * - modules with their own drive voltages: here the panel is blank without the chip's */
#ifndef VITRINE_HAL_SIM_CHIPS_ST7565_LCD_H
#define VITRINE_HAL_SIM_CHIPS_ST7565_LCD_H

#include "hal/sim/chips/mix_ups.h"

enum { COLUMNS = 132, ROWS = 64, ICON_PAGE = 8, ALL_SUPPLIES = 7 };

typedef struct st7565_registers {
    bool display_on, reverse, all_on, segments_reversed, commons_reversed;
    unsigned supplies; /* booster, regulator and follower */
    unsigned ratio, volume, start_line;
    unsigned page, column;
    bool modifying, read_primed;
    unsigned modify_column;

    /* The rest only serves the diagnostics. */
    bool volume_set, panned;
    unsigned dropped; /* bytes past the last column */
    vit_place power_place, supply_place, volume_place, direction_place, all_on_place, start_place;
} st7565_registers;

typedef struct vit_model {
    vit_sim *sim;
    const vit_panel_spec *panel;
    vit_decoder call;
    vit_control_bytes control;
    vit_data_watch watch;
    st7565_registers reg;
    bool any_command, any_data;
    vit_place data_place;
    uint8_t ram[ICON_PAGE + 1][COLUMNS];
    bool written[ICON_PAGE + 1][COLUMNS];
} st7565;

enum {
    RULE_DISPLAY_OFF,
    RULE_SUPPLY,
    RULE_CONTRAST,
    RULE_ALL_ON,
    RULE_MIRRORED,
    RULE_COLUMN_OFFSET,
    RULE_START_LINE,
    RULE_UNWRITTEN,
    RULE_OVERRUN,
    RULE_ADDRESS,
    RULE_NO_COMMANDS,
    RULE_PARAMETER_AS_DATA,
    RULE_UNKNOWN_COMMANDS,
    RULE_CONTROL_BYTE,
    RULE_COUNT
};

extern const vit_rule vit_st7565_rules[RULE_COUNT];

#define REPORT_AT(chip, place, rule, ...)                                                          \
    vit_chip_report_at((chip)->sim, place, &vit_st7565_rules[RULE_##rule], __VA_ARGS__)
#define REPORT(chip, rule, ...) REPORT_AT(chip, vit_chip_place((chip)->sim), rule, __VA_ARGS__)

/* screen.c */
void vit_st7565_render(void *state);
void vit_st7565_render_ram(void *state);
uint8_t vit_st7565_contrast(const void *state);
void vit_st7565_check(void *state);

#endif
