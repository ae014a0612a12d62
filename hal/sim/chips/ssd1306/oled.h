/* The Solomon SSD1306 and the Sino Wealth SH1106 OLED controllers.
 *
 *   RES#, CS#, D/C#, SCLK, SDIN   4-wire SPI, or 9-bit SPI without D/C#
 *   RES#, SCL, SDA, SA0           I2C
 *
 * A byte goes from the column pointer through the segment remap into RAM. A RAM row goes through
 * the start line, the display offset, the scan direction and the COM pin layout to a pad, and the
 * panel says which row of glass hangs on that pad.
 *
 * Not modelled:
 * - the 6800 and 8080 parallel buses
 * - the 100 ms from Display ON until the outputs are live, and the scan within a frame
 * - what pre-charge, VCOMH, IREF and the pump voltage do to brightness
 * - modules with their own panel supply: here the glass is dark without the chip's pump
 * - scrolling a range of columns, which only successors of the SSD1306 can do */
#ifndef VITRINE_HAL_SIM_CHIPS_SSD1306_OLED_H
#define VITRINE_HAL_SIM_CHIPS_SSD1306_OLED_H

#include "hal/sim/chip.h"
#include "hal/sim/chips/ssd1306/rules.h"

enum {
    OLED_PAGES = 8,
    OLED_ROWS = 64,
    SSD1306_COLUMNS = 128,
    SH1106_COLUMNS = 132,
    OLED_MAX_PARAMETERS = 6,
    OLED_DARK_ROW = -1
};

/* What no data sheet settles. docs/boards/micromite.md lists these. */
enum {
    ASSUMED_PAGE_WRAP_COLUMN = 0,  /* where the SSD1306 goes after column 127 in page mode */
    ASSUMED_FADE_STEPS = 16,       /* from the set contrast down to dark */
    ASSUMED_OSCILLATOR_PERCENT = 5 /* for each step of D5h; the SH1106's figure */
};

typedef enum oled_kind { SSD1306 = 1, SH1106 = 2 } oled_kind;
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
    bool set_up, active, rightwards;
    unsigned first_page, last_page, frames_a_step, rows_a_step;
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
    bool by_window; /* placed by 21h or 22h */
    bool lapped;    /* the pointer went back to the start of the window or page */
    bool overwrote; /* and data was lost by that */
    bool has_dots;  /* it is more than a clear */
} oled_run;

/* Where each setting that is judged at the end was last made. */
typedef struct oled_places {
    vit_place power, pump, entire_on, contrast, direction, com_pins, multiplex, offset, start_line;
    vit_place clock, zoom, fade, scroll, command, data;
} oled_places;

/* All that a reset restores. */
typedef struct oled_registers {
    bool display_on, pump_on, entire_on, inverse, zoom;
    bool segment_remap, com_reversed, com_alternative, com_swapped;
    unsigned contrast, multiplex, offset, start_line;
    unsigned divider, oscillator, phase1, phase2;

    oled_mode mode;
    unsigned column, page, column_start, column_end, page_start, page_end;
    bool modifying, read_primed; /* the SH1106's read-modify-write, and its dummy read */
    unsigned modify_column;

    oled_scroll scroll;
    oled_fade fade;

    uint8_t command[1 + OLED_MAX_PARAMETERS];
    size_t command_length; /* 0 between commands */

    /* The rest only serves the diagnostics. */
    oled_places at;
    oled_run run;
    uint8_t pump_parameter; /* the last one, or 0 */
    bool any_command, any_data, addressed, was_on, sent_sh1106_pump;
    uint8_t address_opcode; /* the last command that set the pointer */
    bool panned;            /* the rows were moved once there was a picture, so on purpose */
    /* On an SH1106: the last SSD1306 command, and what its parameters did as commands. */
    uint8_t foreign_opcode;
    unsigned foreign_parameters;
    bool expects_page_advance, stray_start_line;
    uint8_t stray_column_bits;
} oled_registers;

typedef struct oled {
    vit_sim *sim;
    const vit_panel_spec *panel;
    oled_kind kind;
    unsigned columns;
    oled_cell ram[OLED_PAGES][SH1106_COLUMNS]; /* by segment, not by column address */
    uint64_t frame_began;
    bool was_reset_while_on;
    vit_place reset_place;
    /* I2C: the last control byte, and where the transaction is. */
    uint8_t control;
    enum { I2C_FIRST_CONTROL, I2C_NEXT_CONTROL, I2C_PAYLOAD } i2c_phase;
    oled_registers reg;
} oled;

#define OLED_REPORT(chip, rule, ...)                                                               \
    vit_chip_report((chip)->sim, &vit_oled_rules[rule], __VA_ARGS__)
#define OLED_REPORT_AT(chip, place, rule, ...)                                                     \
    vit_chip_report_at((chip)->sim, place, &vit_oled_rules[rule], __VA_ARGS__)

/* commands.c: framing */
void vit_oled_command(void *state, uint8_t byte);
void vit_oled_i2c_start(void *state, bool reading);
size_t vit_oled_i2c_write(void *state, const uint8_t *bytes, size_t count);

/* settings.c: what each command does */
enum { NEWER = 4 }; /* not in revision 1.1 of the SSD1306's data sheet */

typedef struct oled_command {
    uint8_t first, last, parameters;
    unsigned chips; /* a set of oled_kind, and NEWER */
    const char *name;
    /* `bytes` is the opcode, then the parameters. */
    void (*run)(oled *chip, const uint8_t *bytes);
} oled_command;

/* NULL if that kind of chip has no such command. */
const oled_command *vit_oled_find_command(oled_kind kind, uint8_t opcode);
/* Adds the command just completed to the listing, with these words after its name. */
#define OLED_EXPLAIN(chip, format, ...)                                                            \
    vit_chip_explain((chip)->sim, (chip)->reg.command, (chip)->reg.command_length, "%s: " format,  \
                     vit_oled_command_name(chip), __VA_ARGS__)
const char *vit_oled_command_name(const oled *chip);

/* ram.c */
void vit_oled_data(void *state, const uint8_t *bytes, size_t count);
uint8_t vit_oled_read(void *state, vit_byte_kind kind);
/* Reports what only shows once a run of data is complete. */
void vit_oled_judge_run(oled *chip);
void vit_oled_set_column_nibble(oled *chip, const uint8_t *bytes);
void vit_oled_set_page(oled *chip, const uint8_t *bytes);
void vit_oled_set_mode(oled *chip, const uint8_t *bytes);
void vit_oled_set_window(oled *chip, const uint8_t *bytes);
void vit_oled_read_modify_write(oled *chip, const uint8_t *bytes);

/* motion.c */
uint64_t vit_oled_frame_ns(const oled *chip);
/* Brings scrolling and fading up to the present. */
void vit_oled_catch_up(oled *chip);
/* From ASSUMED_FADE_STEPS, which is the set contrast, down to 0. */
unsigned vit_oled_fade_level(const oled *chip);
void vit_oled_set_up_scroll(oled *chip, const uint8_t *bytes);
void vit_oled_set_scroll_area(oled *chip, const uint8_t *bytes);
void vit_oled_switch_scroll(oled *chip, const uint8_t *bytes);
void vit_oled_shift_content(oled *chip, const uint8_t *bytes);
void vit_oled_set_fade(oled *chip, const uint8_t *bytes);

/* glass.c */
/* The RAM row on that row of glass, or OLED_DARK_ROW. */
int vit_oled_row_at(const oled *chip, int y);
/* The segment on that column of glass, or -1 if the panel is wider than the chip. */
int vit_oled_segment_at(const oled *chip, int x);
void vit_oled_render(void *state);
void vit_oled_render_ram(void *state);
uint8_t vit_oled_contrast(const void *state);

/* judge.c */
void vit_oled_judge(void *state);

#endif
