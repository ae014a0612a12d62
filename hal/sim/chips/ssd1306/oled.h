/* OLED controllers with a bit a pixel: Solomon SSD1306, SSD1309 and SSD1315, and Sino Wealth SH1106
 * and SH1107. model.c obeys the stream, screen.c turns the state into a picture, and checks.c
 * reports what is wrong with it.
 *
 *   RES#, CS#, D/C#, SCLK, SDIN   4-wire SPI, or 9-bit SPI without D/C#
 *   RES#, SCL, SDA, SA0           I2C
 *
 * A byte goes from the column pointer through the segment remap into RAM. A RAM row goes through
 * the start line, the display offset, the scan direction and the COM pin layout to a pad, and the
 * panel says which row of the panel hangs on that pad. The SH1107 is transposed: its RAM columns
 * go to the COM pads, and its rows to the segments.
 *
 * Not modelled:
 * - the 6800 and 8080 parallel buses
 * - the 100 ms from Display ON until the outputs are live, and the scan within a frame
 * - what pre-charge, VCOMH, IREF and the pump voltage do to brightness
 * - SSD1306 and SH1106 modules with their own supply: here the panel is dark without the pump */
#ifndef VITRINE_HAL_SIM_CHIPS_SSD1306_OLED_H
#define VITRINE_HAL_SIM_CHIPS_SSD1306_OLED_H

#include "hal/sim/chips/mix_ups.h"

enum { OLED_MAX_PAGES = 16, OLED_MAX_COLUMNS = 132, OLED_WIDTH = 128, OLED_DARK = -1 };

/* The data sheets leave these open. docs/models.md lists them. */
enum {
    ASSUMED_PAGE_WRAP_COLUMN = 0,  /* where the SSD1306 goes after column 127 in page mode */
    ASSUMED_FADE_STEPS = 16,       /* from the set contrast down to dark */
    ASSUMED_OSCILLATOR_PERCENT = 5 /* for each step of D5h; the SH1106's figure */
};

typedef enum oled_supply {
    SUPPLY_EXTERNAL,    /* the module has a converter of its own */
    SUPPLY_CHARGE_PUMP, /* off after a reset */
    SUPPLY_DC_DC        /* on after a reset */
} oled_supply;

typedef struct oled_variant {
    unsigned columns, rows;
    oled_supply supply;
    uint8_t pump_fixed_bits, pump_options; /* of its command's parameter */
    bool solomon;    /* it has windows and swappable COM pins, and its RAM cannot be read */
    bool transposed; /* the SH1107 */
    unsigned contrast, oscillator; /* after a reset */
    unsigned oscillator_hz;        /* at that setting */
    unsigned drive_clocks;         /* a row, after the pre-charge */
    uint8_t vcomh_levels[4];       /* that the data sheet lists, if it lists only some */
    uint16_t scroll_intervals[8];  /* in frames */
    bool scrolls_columns;          /* a range of them */
} oled_variant;

typedef enum oled_mode { MODE_HORIZONTAL, MODE_VERTICAL, MODE_PAGE } oled_mode;
typedef enum oled_fade_mode { FADE_OFF, FADE_OUT = 2, FADE_BLINK } oled_fade_mode;

/* What the diagnostics need to know of a byte of RAM. */
enum {
    CELL_WRITTEN = 1,
    CELL_REMAPPED = 2, /* written under A1h */
    CELL_SCROLLED = 4  /* moved by scrolling since */
};

typedef struct oled_cell {
    uint8_t bits, history;
} oled_cell;

typedef struct oled_scroll {
    bool set_up, active, sideways, rightwards;
    unsigned first_page, last_page, first_column, last_column, frames_a_step, rows_a_step;
    unsigned fixed_rows, area_rows;
    unsigned frames, row_shift; /* progress: frames into this step, and rows moved */
} oled_scroll;

typedef struct oled_fade {
    oled_fade_mode mode;
    unsigned frames_a_step;
    uint64_t frames;
} oled_fade;

/* The data written since the pointer was last set. */
typedef struct oled_run {
    vit_place place;
    uint64_t bytes, dropped;
    unsigned first_column;
    unsigned first_page;
    bool by_window;  /* placed by 21h or 22h */
    bool by_page;    /* placed by B0h to B7h */
    bool lapped;     /* the pointer went back to the start of the window or page */
    bool overwrote;  /* and data was lost by that */
    bool changed;    /* what RAM held */
    bool has_pixels; /* it is more than a clear */
} oled_run;

/* The latest runs that each wrote the whole of one and the same page. */
typedef struct oled_restarts {
    unsigned page, count;
    unsigned changes; /* those that differed from the one before */
} oled_restarts;

/* The data written since the last command. */
typedef struct oled_burst {
    vit_place place;
    uint64_t bytes;
    unsigned column, page; /* where it began */
    bool began_inside;     /* its window, where earlier data had left the pointer */
    bool after_set_up;     /* which was repeated meanwhile, as after a restart */
    uint64_t idle_before;  /* vit_chip_idle_time at its latest byte */
    uint64_t paused_at,
        frame_before; /* `bytes` at its last pause, and those since the one before */
    bool varied;
    uint8_t first_byte;
} oled_burst;

/* Where each setting that is checked at the end was last made. */
typedef struct oled_places {
    vit_place power, pump, entire_on, contrast, direction, com_pins, multiplex, offset, start_line;
    vit_place clock, zoom, fade, scroll, data;
} oled_places;

/* All that a reset restores. */
typedef struct oled_registers {
    bool display_on, pump_on, entire_on, inverse, zoom, locked;
    bool segment_remap, com_reversed, com_alternative, com_swapped;
    unsigned contrast, multiplex, offset, start_line;
    unsigned divider, oscillator, phase1, phase2;

    oled_mode mode;
    unsigned column, page, column_start, column_end, page_start, page_end;
    bool modifying, read_primed; /* the SH1106's read-modify-write, and its dummy read */
    unsigned modify_column;

    oled_scroll scroll;
    oled_fade fade;

    /* The rest only serves the diagnostics. */
    oled_places at;
    oled_run run;
    oled_restarts restarts;
    oled_burst burst;
    bool column_placed, page_placed, set_up_again; /* since the last data */
    uint8_t pump_parameter;                        /* the last one, or 0 */
    bool any_command, any_data, addressed, was_on, sent_sh1106_pump;
    uint8_t address_opcode; /* the last command that set the pointer */
    bool panned;            /* the rows were moved once there was a picture, so on purpose */
    /* The last SSD1306 command that this chip lacks, and what its parameters did as commands. */
    uint8_t foreign_opcode;
    unsigned foreign_parameters;
    bool expects_page_advance, stray_start_line;
    uint8_t stray_column_bits;
} oled_registers;

typedef struct vit_model {
    vit_sim *sim;
    const vit_panel_spec *panel;
    const oled_variant *variant;
    vit_decoder call;
    vit_control_bytes control;
    vit_data_watch watch;
    oled_registers reg;
    oled_cell ram[OLED_MAX_PAGES][OLED_MAX_COLUMNS]; /* by segment, not by column address */
    uint64_t frame_began;
    bool was_reset_while_on;
    vit_place reset_place;
} oled;

enum {
    RULE_DISPLAY_OFF,
    RULE_CHARGE_PUMP,
    RULE_NO_PUMP_COMMAND,
    RULE_PUMP_ORDER,
    RULE_ENTIRE_ON,
    RULE_CONTRAST_ZERO,
    RULE_FADED_OUT,
    RULE_FLICKER,
    RULE_LOCKED,
    RULE_MIRRORED,
    RULE_REMAP_LATE,
    RULE_COM_PINS,
    RULE_MULTIPLEX,
    RULE_ROW_OFFSET,
    RULE_COLUMN_OFFSET,
    RULE_HIDDEN_ROWS,
    RULE_UNWRITTEN_RAM,
    RULE_ZOOM,
    RULE_NO_COMMANDS,
    RULE_PARAMETER_AS_DATA,
    RULE_MISSING_PARAMETER,
    RULE_BAD_PARAMETER,
    RULE_UNLISTED_VALUE,
    RULE_UNKNOWN_COMMAND,
    RULE_NEWER_COMMAND,
    RULE_PAGE_COMMAND_MODE,
    RULE_WINDOW_IN_PAGE_MODE,
    RULE_BAD_ADDRESS,
    RULE_PAGE_OVERRUN,
    RULE_WINDOW_OVERRUN,
    RULE_WINDOW_SIZE,
    RULE_RESTARTED,
    RULE_STALE_POINTER,
    RULE_OTHER_MODE,
    RULE_WRITE_WHILE_SCROLLING,
    RULE_SCROLL_SET_UP,
    RULE_SCROLL_RESIDUE,
    RULE_I2C_CONTROL_BYTE,
    RULE_READ,
    RULE_SSD1306_COMMAND,
    RULE_WRONG_CHIP,
    OLED_RULE_COUNT
};

extern const vit_rule vit_oled_rules[OLED_RULE_COUNT];

#define OLED_REPORT(chip, rule, ...)                                                               \
    vit_chip_report((chip)->sim, &vit_oled_rules[rule], __VA_ARGS__)
#define OLED_REPORT_AT(chip, place, rule, ...)                                                     \
    vit_chip_report_at((chip)->sim, place, &vit_oled_rules[rule], __VA_ARGS__)

static inline bool vit_oled_has_supply(const oled *chip)
{
    return chip->reg.pump_on || chip->variant->supply == SUPPLY_EXTERNAL;
}

static inline bool vit_oled_writes_remapped(const oled *chip)
{
    return chip->reg.segment_remap && !chip->variant->transposed;
}

/* screen.c */
uint64_t vit_oled_frame_ns(const oled *chip);
/* Brings scrolling and fading up to the present. */
void vit_oled_catch_up(oled *chip);
/* Rotates the columns from `first` to `last` of a page. */
void vit_oled_rotate(oled *chip, unsigned page, unsigned first, unsigned last, bool rightwards,
                     uint64_t steps);
/* From ASSUMED_FADE_STEPS, which is the set contrast, down to 0. */
unsigned vit_oled_fade_level(const oled *chip);
/* The RAM row on that row of the panel, and the index into `ram` for that column; or OLED_DARK. */
int vit_oled_row_at(const oled *chip, int y);
int vit_oled_column_at(const oled *chip, int x);
void vit_oled_render(void *state);
void vit_oled_render_ram(void *state);
uint8_t vit_oled_contrast(const void *state);

/* checks.c: where a run of data starts, what shows once it is complete, and the final state. */
void vit_oled_check_addressing(oled *chip);
void vit_oled_check_run(oled *chip);
void vit_oled_check_burst(oled *chip);
void vit_oled_check_pause(oled *chip);
void vit_oled_check(void *state);

#endif
