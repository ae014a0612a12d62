/* What the colour LCD controllers have in common: opcodes followed by parameters, a RAM written
 * through a window, and a scan from that RAM to the glass. A chip is a vit_lcd_variant: tables of
 * commands whose handlers set the registers below, and a few hooks.
 *
 *   commands.c  splits the stream into commands and parameters
 *   memory.c    turns the bytes of a memory write into pixels
 *   review.c    judges a memory write against its window
 *   glass.c     scans the RAM onto the glass
 *   judge.c     judges the picture that stays */
#ifndef VITRINE_HAL_SIM_CHIPS_COLOUR_LCD_H
#define VITRINE_HAL_SIM_CHIPS_COLOUR_LCD_H

#include "hal/sim/chip.h"

enum {
    VIT_LCD_MAX_COLUMNS = 240,
    VIT_LCD_MAX_ROWS = 320,
    VIT_LCD_MAX_PARAMETERS = 128,
    /* A cell of RAM is 0xRRGGBB, with this bit once the stream has written it. */
    VIT_LCD_WRITTEN = 0x1000000,
    VIT_LCD_RGB = 0xFFFFFF,
    /* In place of a RAM row: the line shows no picture. */
    VIT_LCD_BLANK = -1
};

typedef struct vit_lcd vit_lcd;

typedef enum vit_lcd_shape {
    VIT_LCD_BYTES,    /* each parameter is a value */
    VIT_LCD_ONE_MORE, /* likewise, and one more that changes nothing may follow */
    VIT_LCD_WORDS,    /* two parameters make a value, the high byte first */
    VIT_LCD_PIXELS,   /* picture data follows */
    VIT_LCD_READ,     /* a reply follows, and what the host sends meanwhile means nothing */
    VIT_LCD_ANY_SIZE  /* a vendor's command whose length varies with the chip's revision */
} vit_lcd_shape;

typedef struct vit_lcd_command {
    const char *name;
    /* Its line in the listing: a printf format for up to four unsigned values. */
    const char *line;
    /* Called at the opcode if there are no parameters, and otherwise after each one, with all that
     * have come. NULL if the command changes nothing that is modelled. */
    void (*run)(vit_lcd *lcd, const uint8_t *parameters, size_t count);
    uint8_t opcode, parameters;
    uint8_t optional; /* how many of them working drivers leave out */
    vit_lcd_shape shape;
} vit_lcd_command;

/* Rows of a command table. */
/* clang-format off */
#define VIT_LCD_ROW(op, name, count, optional, shape, meaning, run) \
    {name, name ": " meaning, run, op, count, optional, VIT_LCD_##shape}
#define VIT_LCD_END_OF_TABLE {NULL, NULL, NULL, 0, 0, 0, VIT_LCD_BYTES}
/* clang-format on */
#define VIT_LCD_TAKES(op, name, count, meaning, run)                                               \
    VIT_LCD_ROW(op, name, count, 0, BYTES, meaning, run)
#define VIT_LCD_PLAIN(op, name, meaning, run) VIT_LCD_ROW(op, name, 0, 0, BYTES, meaning, run)
#define VIT_LCD_WRITES(op, name, meaning, run) VIT_LCD_ROW(op, name, 0, 0, PIXELS, meaning, run)
#define VIT_LCD_READS(op, name, meaning, run) VIT_LCD_ROW(op, name, 0, 0, READ, meaning, run)
#define VIT_LCD_VENDOR(op, name, meaning, run) VIT_LCD_ROW(op, name, 0, 0, ANY_SIZE, meaning, run)

typedef enum vit_lcd_format {
    VIT_LCD_332,       /* through the colour table */
    VIT_LCD_444,       /* two pixels in three bytes, each stored once it is whole */
    VIT_LCD_444_PAIRS, /* likewise, but both are stored after the third byte */
    VIT_LCD_444_WORDS, /* xR GB */
    VIT_LCD_565,
    VIT_LCD_666 /* the top six bits of three bytes */
} vit_lcd_format;

typedef struct vit_lcd_range {
    int first, last;
} vit_lcd_range;

/* A reset zeroes these before the chip's own hook runs. */
typedef struct vit_lcd_registers {
    /* Writing. */
    vit_lcd_range columns, rows;
    vit_lcd_format format;
    bool rows_first;                   /* the row address is the fast one */
    bool exchange;                     /* column addresses select rows, and rows columns */
    bool mirror_columns, mirror_rows;  /* of the RAM, after any exchange */
    bool swap_on_write;                /* red and blue */
    bool low_byte_first, reverse_bits; /* of picture data */
    bool stop_at_end;                  /* of the window, instead of wrapping */
    bool use_table;                    /* for 12 and 16-bit pixels too */
    uint8_t table[3][64];              /* 8-bit levels of red, green and blue */

    /* Showing. */
    bool awake, on, inverted, idle;
    bool negative; /* a vendor's setting that acts against `inverted` */
    bool swap_on_show;
    bool flip_columns, flip_lines; /* the scan runs backwards */
    bool all_off, all_on;          /* as if the RAM held only zeros, or only ones */
    bool partial, scrolling;
} vit_lcd_registers;

/* What messages call things on this chip. */
typedef struct vit_lcd_terms {
    const char *display_on, *invert_on, *invert_off;
    const char *format, *direction;
} vit_lcd_terms;

typedef struct vit_lcd_size {
    int columns, rows;
} vit_lcd_size;

typedef struct vit_lcd_variant {
    /* Searched in order; the rest are NULL. */
    const vit_lcd_command *commands[4];
    const vit_lcd_terms *terms;
    /* The sizes that pins can select, smallest first. A module has the first that its glass fits.
     */
    vit_lcd_size sizes[3];
    int ram_bits; /* a channel: 4 or 6 */
    /* An active matrix, whose plain TN glass is white where it is not driven. */
    bool tft;
    /* An address wraps only on meeting the window's end, so in a window that ends before it starts
     * it runs on, through the end of the RAM. */
    bool runs_on;
    /* Opcodes from this one up that no table lists are a vendor's, and pass in silence; or 0. */
    uint8_t first_vendor_opcode;
    const void *extra; /* for the chip's own hooks */

    void (*reset)(vit_lcd *lcd);
    /* Sees every opcode first. May be NULL. */
    void (*before_command)(vit_lcd *lcd);
    /* The RAM row on that line of the scan, or VIT_LCD_BLANK. */
    int (*scan)(const vit_lcd *lcd, int line);
    /* Reports what is wrong with the chip's own registers. */
    void (*judge)(vit_lcd *lcd);
} vit_lcd_variant;

/* The command that is taking parameters or pixels. */
typedef struct vit_lcd_call {
    const vit_lcd_command *command; /* NULL if there is none, or the opcode is unknown */
    bool begun;                     /* an opcode has come since the reset */
    bool listed, reviewed;
    uint8_t bytes[1 + VIT_LCD_MAX_PARAMETERS]; /* the opcode first */
    uint64_t count;                            /* of the data bytes after it */
    vit_place place;
    uint64_t idle_before; /* vit_lcd_idle_time at its latest byte */
    char decoded[80];     /* for the listing, where a format cannot say it */
    uint8_t reply[4];
    size_t reply_size, reply_read;
} vit_lcd_call;

typedef struct vit_lcd_write {
    int column, row;
    uint32_t bits; /* the bytes of an unfinished pixel or pair */
    int held;      /* how many they are */
    uint64_t bytes, pixels;
    uint64_t outside;    /* pixels that fell beyond the RAM */
    bool spare_did_harm; /* a pixel that wrapped round changed the RAM */
} vit_lcd_write;

/* What the stream has done since power-up, as evidence for judging. */
typedef struct vit_lcd_history {
    vit_place lit, polarity, direction, last_write;
    bool was_lit, polarity_chosen, scrolled;
    uint64_t upright_pixels, mirrored_pixels;
    uint64_t picture_bytes;
    size_t unchanged_nibbles; /* not yet passed on to the statistics */
    /* Writes that would have filled their windows exactly in another format. */
    uint64_t misfit_bytes;
    vit_place misfit_place;
    char misfit[160];
    /* The latest window that had the size of the glass, in RAM. */
    bool full_window;
    vit_lcd_range full_columns, full_rows;
    vit_place full_place;
} vit_lcd_history;

/* A chip's own state is a struct that starts with this one. */
struct vit_lcd {
    vit_sim *sim;
    const vit_panel_spec *panel;
    const vit_lcd_variant *variant;
    vit_lcd_size size;
    const vit_lcd_command *by_opcode[256];
    vit_lcd_registers reg;
    vit_lcd_call call;
    vit_lcd_write write;
    vit_lcd_history history;
    uint32_t ram[VIT_LCD_MAX_COLUMNS * VIT_LCD_MAX_ROWS];
};

/* The callbacks of vit_chip_class that all these chips share. */
void vit_lcd_power_up(void *chip, vit_sim *sim);
void vit_lcd_reset(void *chip);
void vit_lcd_take_command(void *chip, uint8_t opcode);
void vit_lcd_take_data(void *chip, const uint8_t *bytes, size_t count);
uint8_t vit_lcd_read(void *chip, vit_byte_kind kind);
void vit_lcd_render(void *chip);
void vit_lcd_render_ram(void *chip);
void vit_lcd_judge(void *chip);

#define VIT_LCD_CALLBACKS                                                                          \
    .power_up = vit_lcd_power_up, .reset = vit_lcd_reset, .command = vit_lcd_take_command,         \
    .data = vit_lcd_take_data, .read = vit_lcd_read, .render = vit_lcd_render,                     \
    .render_ram = vit_lcd_render_ram, .judge = vit_lcd_judge

/* Defines a handler that ignores its parameters and does one thing. */
#define VIT_LCD_ACTION(name, statement)                                                            \
    static void name(vit_lcd *lcd, const uint8_t *parameters, size_t count)                        \
    {                                                                                              \
        (void)parameters;                                                                          \
        (void)count;                                                                               \
        statement;                                                                                 \
    }

/* Handlers that any chip's table can name. Addresses are bytes or words, by the command's shape. */
void vit_lcd_set_columns(vit_lcd *lcd, const uint8_t *parameters, size_t count);
void vit_lcd_set_rows(vit_lcd *lcd, const uint8_t *parameters, size_t count);
void vit_lcd_start_write(vit_lcd *lcd, const uint8_t *parameters, size_t count);
/* 8 red, 8 green and 4 blue levels of four bits. */
void vit_lcd_set_332_table(vit_lcd *lcd, const uint8_t *parameters, size_t count);

/* For handlers. */

/* The current command's value with that index, or 0 if it has not come. */
int vit_lcd_value(const vit_lcd *lcd, size_t index);
void vit_lcd_set_inverted(vit_lcd *lcd, bool inverted);
/* What reads give after the current command: the low `size` bytes, the highest first. */
void vit_lcd_reply(vit_lcd *lcd, uint32_t value, size_t size);
/* Puts the registers as a reset does, without ending the current command. */
void vit_lcd_reset_registers(vit_lcd *lcd);
/* A level of that many bits as one of 8. */
static inline uint8_t vit_lcd_widen(uint32_t level, int bits)
{
    return (uint8_t)(level << (8 - bits) | level >> (2 * bits - 8));
}

static inline uint32_t vit_lcd_swap_red_and_blue(uint32_t rgb)
{
    return (rgb & 0xFF) << 16 | (rgb & 0xFF00) | (rgb >> 16 & 0xFF);
}

/* Whether the glass shows the negative of the RAM. */
static inline bool vit_lcd_shows_negative(const vit_lcd *lcd)
{
    return lcd->reg.inverted ^ lcd->reg.negative ^ lcd->panel->inverted;
}

/* Whether pixels written now would show as their mirror image, whichever way up. */
bool vit_lcd_writes_mirrored(const vit_lcd *lcd);

/* Between the files of this folder. */

/* How long the bus has been idle since power-up. */
uint64_t vit_lcd_idle_time(const vit_lcd *lcd);
void vit_lcd_take_pixels(vit_lcd *lcd, const uint8_t *bytes, size_t count);
uint64_t vit_lcd_window_area(const vit_lcd *lcd);
/* With `finished` false, more bytes may follow, so only an excess counts. */
void vit_lcd_review_call(vit_lcd *lcd, bool finished);
void vit_lcd_review_write(vit_lcd *lcd, bool finished);
/* The RAM column and row behind a dot of the picture, or VIT_LCD_BLANK. */
int vit_lcd_column_at(const vit_lcd *lcd, int x);
int vit_lcd_row_at(const vit_lcd *lcd, int y);

#endif
