/* The model's state, and what model.c calls in the other files. */
#ifndef VITRINE_HAL_SIM_CHIPS_S3C44B0X_STATE_H
#define VITRINE_HAL_SIM_CHIPS_S3C44B0X_STATE_H

#include "hal/sim/chips/s3c44b0x/s3c44b0x.h"

/* Bits [high:low], as the manual writes them. */
static inline uint32_t s3c_bits(uint32_t value, unsigned high, unsigned low)
{
    return (value >> low) & (UINT32_MAX >> (31 - high + low));
}

typedef enum s3c_lcd_register {
    LCDCON1,
    LCDCON2,
    LCDSADDR1,
    LCDSADDR2,
    LCDSADDR3,
    REDLUT,
    GREENLUT,
    BLUELUT,
    DP1_2,
    DP4_7,
    DP3_5,
    DP2_3,
    DP5_7,
    DP3_4,
    DP4_5,
    DP6_7,
    LCDCON3,
    DITHMODE,
    LCD_REGISTER_COUNT
} s3c_lcd_register;

enum { DISMODE_DUAL_4, DISMODE_SINGLE_4, DISMODE_SINGLE_8, DISMODE_UNUSED };
enum { MODESEL_MONO, MODESEL_GRAY_4, MODESEL_GRAY_16, MODESEL_COLOUR };
enum { CLKCON_ZDMA = 1 << 4, CLKCON_LCD = 1 << 6, PCOND_LCD = 0xAAAA, BANK_SIZE = 1 << 22 };

/* The fields of the first five registers, and what follows from them. */
typedef struct s3c_lcd_setup {
    uint32_t clkval, wlh, wdly, dismode, lineblank, hozval, lineval;
    uint32_t modesel, lcdbank, lcdbaseu, lcdbasel, offsize, pagewidth;
    bool envid, invvd, bswp;

    uint32_t bits_per_pixel;
    uint32_t data_lines;  /* to one half of the panel */
    uint32_t line_pixels; /* that one line's VCLKs send */
    uint32_t rows;        /* of both halves */
    uint32_t line_clocks; /* MCLKs */
} s3c_lcd_setup;

/* The kind of panel on the VD lines. */
typedef struct s3c_panel_kind {
    uint32_t dismode;
    bool colour;
} s3c_panel_kind;

typedef struct s3c_span {
    uint32_t address, size;
} s3c_span;

typedef enum s3c_zdma_register {
    ZDCON,
    ZDISRC,
    ZDIDES,
    ZDICNT,
    ZDCSRC,
    ZDCDES,
    ZDCCNT,
    ZDMA_REGISTER_COUNT
} s3c_zdma_register;

enum { DIRECTION_UP = 1, DIRECTION_DOWN, DIRECTION_FIXED };
enum { TMD_UNIT = 1, TMD_BLOCK, TMD_ON_THE_FLY };
enum { INTS_UNUSED = 1, INTS_EACH, INTS_TERMINAL };
enum { DST_WORD = 2, DST_UNUSED, QTY_WHOLE_SERVICE = 2 };
enum { ZDMA_CHANNELS = 2, ZDMA_BLOCK = 16, ZDICNT_EN = 1 << 20, ZDICNT_AR = 1 << 21 };

/* The fields of a source, a destination and a count register. */
typedef struct s3c_zdma_setup {
    uint32_t dst, dal, das, qty, tmd, ints, count;
    uint32_t source, destination;
    bool swap;
    uint32_t unit; /* the bytes that move at a time */
} s3c_zdma_setup;

typedef struct s3c_zdma {
    unsigned number;
    uint32_t registers[ZDMA_REGISTER_COUNT];
    bool running, paused, terminal;
    bool awaiting_start; /* EN was set, and no start has come since */
    vit_place changed_at;

    uint64_t started_at, unit_ns;
    uint32_t units_moved; /* since started_at */
    /* What the source held at the start; size 0 if the transfer does not lie in RAM. */
    s3c_span source;
    uint8_t source_bytes[1 << 20];
} s3c_zdma;

typedef struct s3c44b0x {
    vit_sim *sim;
    s3c_panel_kind kind;
    uint32_t pllcon, clkcon, pcond;
    vit_place pcond_at, clkcon_at;

    uint32_t lcd[LCD_REGISTER_COUNT];
    vit_place lcd_at[LCD_REGISTER_COUNT];
    bool lcd_written[LCD_REGISTER_COUNT];
    uint64_t frame_started_at;

    /* The last copy of a whole picture, and whether any copy has reached the panel. */
    s3c_span picture_copy;
    vit_place picture_copy_at;
    bool copy_was_shown;
    /* The copies that have reached the panel, if all had the frame's size in units as their count;
     * otherwise its count is 0. */
    s3c_zdma_setup short_copy;
    vit_place short_copy_at;

    s3c_zdma zdma[ZDMA_CHANNELS];
} s3c44b0x;

enum {
    S3C_VIDEO_OFF,
    S3C_CLOCK_GATED,
    S3C_PORT_D,
    S3C_SELF_REFRESH,
    S3C_CLKVAL,
    S3C_FRAME_RATE,
    S3C_POLARITY,
    S3C_INVERTED,
    S3C_SCAN_MODE,
    S3C_COLOUR_MODE,
    S3C_HOZVAL,
    S3C_LINEVAL,
    S3C_PAGEWIDTH,
    S3C_LCDBASEL,
    S3C_BANK_OVERRUN,
    S3C_OUTSIDE_RAM,
    S3C_UNWRITTEN_RAM,
    S3C_ALIGNMENT,
    S3C_LIVE_CHANGE,
    S3C_LATE_SCROLL,
    S3C_LOOKUP_TABLE,
    S3C_DITHER_PATTERN,
    S3C_DITHER_MODE,
    S3C_REGISTER,
    S3C_COPY_UNSEEN,
    S3C_DMA_DISABLED,
    S3C_DMA_ENABLE_ORDER,
    S3C_DMA_STALE_SETUP,
    S3C_DMA_PROTOCOL,
    S3C_DMA_RESERVED,
    S3C_DMA_BLOCK,
    S3C_DMA_ALIGNMENT,
    S3C_DMA_OUTSIDE_RAM,
    S3C_DMA_FIXED,
    S3C_DMA_COUNT_UNITS,
    S3C_DMA_RACE,
    S3C_DMA_BUSY,
    S3C_DMA_UNFINISHED,
    S3C_RULE_COUNT
};

extern const vit_rule vit_s3c_rules[S3C_RULE_COUNT];

#define S3C_REPORT(chip, rule, ...) vit_chip_report((chip)->sim, &vit_s3c_rules[rule], __VA_ARGS__)
#define S3C_REPORT_AT(chip, place, rule, ...)                                                      \
    vit_chip_report_at((chip)->sim, place, &vit_s3c_rules[rule], __VA_ARGS__)

/* screen.c */
typedef struct s3c_register {
    const char *name;
    uint32_t writable, reset;
} s3c_register;
extern const s3c_register vit_s3c_lcd_registers[LCD_REGISTER_COUNT];
extern const char *const vit_s3c_dismode_names[4];
extern const char *const vit_s3c_modesel_names[4];
s3c_lcd_setup vit_s3c_lcd_setup(const s3c44b0x *chip);
s3c_zdma_setup vit_s3c_zdma_setup(const uint32_t source_destination_count[3]);
void vit_s3c_sdram_power_up(vit_sim *sim);
/* Whether the eight bytes are two words of power-up noise, wherever they have been copied to. */
bool vit_s3c_sdram_is_noise(const uint8_t *bytes);
bool vit_s3c_sdram_holds(s3c_span span);
/* From the first row's start to the last one's end, not wrapped at the end of the bank. */
s3c_span vit_s3c_scanned_span(const s3c_lcd_setup *setup);
/* How many of the panel's rows show RAM that nothing wrote, and how many show no RAM. */
typedef struct s3c_survey {
    int unwritten_rows, first_unwritten_row, rows_outside_ram;
} s3c_survey;
s3c_survey vit_s3c_survey(s3c44b0x *chip);
void vit_s3c_paint_panel(s3c44b0x *chip);
void vit_s3c_paint_virtual_screen(s3c44b0x *chip);

/* checks.c */
void vit_s3c_lcd_check(s3c44b0x *chip);
/* Takes note of a DMA transfer's destination. Returns whether the controller scans any of it. */
bool vit_s3c_lcd_note_copy(s3c44b0x *chip, const s3c_zdma_setup *copy, s3c_span destination);
void vit_s3c_zdma_explain(s3c44b0x *chip, const s3c_zdma *channel, s3c_zdma_register which,
                          uint32_t value);
/* Reports what is wrong with a start command. Returns whether the transfer runs. */
bool vit_s3c_zdma_check_start(s3c44b0x *chip, const s3c_zdma *channel);
void vit_s3c_zdma_check(s3c44b0x *chip, const s3c_zdma *channel);

#endif
