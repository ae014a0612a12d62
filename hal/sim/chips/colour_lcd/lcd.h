/* Colour LCD controllers, and the OLED ones that work like them: opcodes followed by parameters, a
 * RAM written through a window, and a scan from that RAM to the panel. Each file calls only those
 * below it.
 *
 *   tft.c, pcf8833.c, s1d15g00.c,  the chips: command tables, variants and what only they check
 *   solomon.c
 *   dcs.c                          the MIPI commands that the first two share
 *   ssd1331_drawing.c              the SSD1331's lines, rectangles and copies
 *   model.c                        decoding, and the way of a pixel into the RAM
 *   checks.c                       checks of the final display state
 *   write_checks.c                 checks of each command and each write
 *   screen.c                       from the RAM to the picture */
#ifndef VITRINE_HAL_SIM_CHIPS_COLOUR_LCD_H
#define VITRINE_HAL_SIM_CHIPS_COLOUR_LCD_H

#include "hal/sim/chips/mix_ups.h"

enum {
    /* A cell of RAM is 0xRRGGBB, with this bit once the stream has written it. */
    VIT_LCD_WRITTEN = 0x1000000,
    VIT_LCD_RGB = 0xFFFFFF,
    /* In place of a RAM row: the line shows no picture. */
    VIT_LCD_BLANK = -1,
    /* The flags of the commands that set the window. */
    VIT_LCD_ADDRESSES = VIT_EACH | VIT_NO_SURPLUS
};

typedef struct vit_model vit_lcd;

typedef enum vit_lcd_format {
    VIT_LCD_111,       /* two pixels a byte: xxRGBRGB */
    VIT_LCD_332,       /* through the colour table */
    VIT_LCD_444,       /* two pixels in three bytes, each stored once it is whole */
    VIT_LCD_444_PAIRS, /* likewise, but both are stored after the third byte */
    VIT_LCD_444_WORDS, /* xR GB */
    VIT_LCD_565,
    VIT_LCD_666,       /* the top six bits of three bytes */
    VIT_LCD_666_LOW,   /* their low six bits */
    VIT_LCD_GRAY,      /* two pixels a byte, which is a column address */
    VIT_LCD_GRAY_WORDS /* four pixels in two bytes, which are one */
} vit_lcd_format;

typedef struct vit_lcd_format_info {
    const char *name;
    unsigned bits; /* of a pixel on the wire */
    int bytes;     /* of a group of whole pixels */
} vit_lcd_format_info;

extern const vit_lcd_format_info vit_lcd_formats[];

typedef struct vit_lcd_range {
    int first, last;
} vit_lcd_range;

typedef struct vit_lcd_box {
    vit_lcd_range columns, rows;
    vit_place place;
} vit_lcd_box;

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
    bool reverse_nibbles;              /* the gray pixels of a column address */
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
    const char *format, *direction, *columns, *rows, *write;
} vit_lcd_terms;

typedef struct vit_lcd_size {
    int columns, rows;
} vit_lcd_size;

typedef struct vit_lcd_variant {
    const vit_lcd_terms *terms;
    /* The sizes that pins can select, smallest first. A module has the first that its panel fits.
     */
    vit_lcd_size sizes[3];
    int ram_bits; /* a channel: 4 or 6 */
    /* An active matrix, whose plain TN panel is white where it is not driven. */
    bool tft;
    bool oled, gray;
    /* A window that ends just past the RAM ends with the RAM. */
    bool cuts_window;
    /* An address wraps only on meeting the window's end, so in a window that ends before it starts
     * it runs on, through the end of the RAM. */
    bool runs_on;

    /* For the TFTs. */
    uint8_t formats;          /* bit n is set if COLMOD n exists */
    const char *format_list;  /* the same for messages */
    uint8_t sleep_out_ms;     /* from SLPOUT to the next command */
    int most_scroll_rows;     /* what the scroll areas may add up to */
    uint32_t id;              /* RDDID's three bytes */
    uint32_t number;          /* RDID4's */
    uint8_t parallel_formats; /* those of `formats` that SPI lacks */
    const char *unlock;       /* the commands that enable the vendor's, or NULL */

    void (*reset)(vit_lcd *chip);
    /* Sees every opcode first. May be NULL. */
    void (*before_command)(vit_lcd *chip);
    /* Whether a write cannot go on after that opcode. NULL if none can. */
    bool (*ends_write)(uint8_t opcode);
    /* How far scrolling has moved that RAM row to the right. May be NULL. */
    int (*column_shift)(const vit_lcd *chip, int row);
    /* The RAM row on that line of the scan, or VIT_LCD_BLANK. */
    int (*scan)(const vit_lcd *chip, int line);
    /* Reports what is wrong with the chip's own registers. */
    void (*check)(vit_lcd *chip);
} vit_lcd_variant;

/* What reads give after the current command. */
typedef struct vit_lcd_reply {
    uint32_t value; /* the low `size` bytes, the highest first */
    unsigned size;
    unsigned dummy_bits; /* that come first on SPI. On the parallel bus, a whole byte always does */
    bool begun, from_ram;
} vit_lcd_reply;

typedef struct vit_lcd_write {
    int column, row;
    uint32_t bits; /* the bytes of an unfinished pixel or pair */
    int held;      /* how many they are */
    uint64_t bytes, pixels;
    uint64_t outside;                 /* pixels that fell beyond the RAM */
    bool spare_did_harm;              /* a pixel that wrapped round changed the RAM */
    uint32_t some_bits, missing_bits; /* of its pixels: they share none if it is one colour */
    bool unchecked, began_inside, window_was_cut;
    const char *name;
    vit_place place;
    uint64_t idle_before;
} vit_lcd_write;

/* Writes in a row to one window, none of which filled it. */
typedef struct vit_lcd_restarts {
    vit_lcd_box window;
    unsigned count;
    uint64_t pixels, idle_before;
} vit_lcd_restarts;

/* What the stream has done since power-up, as evidence for the checks. */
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
    vit_lcd_restarts restarts;
    /* In RAM: the latest window that was at least the size of the panel, and the bounds of all that
     * were filled since the address directions last changed. */
    vit_lcd_box full_window, drawn;
    unsigned drawn_directions; /* 0 until there is one */
} vit_lcd_history;

/* The registers of the standard commands. A reset zeroes them. */
typedef struct vit_dcs_registers {
    uint8_t madctl, colmod;
    bool tearing, scroll_defined;
    bool wrapped_early; /* the scroll start went back to the top at the height of the panel */
    vit_lcd_range partial;
    int top_fixed, scroll_rows, bottom_fixed, scroll_start;
    vit_place partial_place, scroll_place;
} vit_dcs_registers;

/* What vendor commands can change. A reset zeroes it. */
typedef struct vit_tft_vendor {
    uint8_t madctl_flips; /* bits that act against MADCTL's */
    bool interlaced;      /* odd gates, then even ones */
    bool reverse_gates, reverse_gates_again;
    int first_line, lines;
    const char *external; /* the command that chose the RGB interface, or NULL */
    const char *scan_command;
    bool unlocked, gates_set_up;
    uint8_t read_index; /* plus one: the byte of a reply that SPI gives */
    vit_place scan_place, external_place;
} vit_tft_vendor;

typedef struct vit_tft {
    vit_tft_vendor vendor;
    bool powered, software_reset;
    uint64_t reset_at, sleep_in_at, sleep_out_at; /* when each last happened, or VIT_SIM_NEVER */
} vit_tft;

typedef struct vit_philips {
    bool booster, external_clock;
    int contrast;
    vit_place booster_place, clock_place, all_pixels_place;
} vit_philips;

typedef struct vit_epson {
    bool oscillator;
    uint8_t power, volume, ratio, comscn;
    int last_driven_block;
    vit_lcd_range partial;
    int top_block, bottom_block, last_moving_block, scroll_mode, start_block;
    bool volume_set, lines_set, table_set, scroll_defined, refused_display_on, powered_asleep;
    vit_place power_place, volume_place, comscn_place, lines_place, partial_place, scroll_place,
        refusal_place;
} vit_epson;

typedef struct vit_solomon_scroll {
    vit_lcd_range rows;
    int columns_a_step, rows_a_step, frames_a_step;
    uint64_t since;
} vit_solomon_scroll;

typedef struct vit_solomon {
    uint8_t remap, contrast, master_current;
    bool dual_com, supplied, locked, extended, fill, reverse_copy;
    int multiplex, offset, start_line;
    vit_lcd_range partial;
    vit_solomon_scroll scroll;
    vit_control_bytes control;
    vit_place mode_place, rows_place;
} vit_solomon;

struct vit_model {
    vit_sim *sim;
    const vit_panel_spec *panel;
    const vit_lcd_variant *variant;
    vit_lcd_size size;
    vit_decoder call;
    bool call_checked;
    uint64_t idle_before; /* vit_chip_idle_time at the latest byte */
    vit_lcd_reply reply;
    vit_lcd_registers reg;
    vit_dcs_registers dcs;
    union {
        vit_tft tft;
        vit_philips philips;
        vit_epson epson;
        vit_solomon solomon;
    };
    vit_lcd_write write;
    vit_lcd_history history;
    uint32_t ram[];
};

typedef enum vit_lcd_rule {
    VIT_LCD_ASLEEP,
    VIT_LCD_DISPLAY_OFF,
    VIT_LCD_INVERSION,
    VIT_LCD_LEFT_INVERTED,
    VIT_LCD_COLOUR_ORDER,
    VIT_LCD_MIRRORED,
    VIT_LCD_UNWRITTEN,
    VIT_LCD_OFFSET,
    VIT_LCD_OTHER_MODULE,
    VIT_LCD_OFF_PANEL,
    VIT_LCD_IN_BORDER,
    VIT_LCD_REDUCED_MODE,
    VIT_LCD_SCROLL_AREA,
    VIT_LCD_PARTIAL_AREA,
    VIT_LCD_SCAN,
    VIT_LCD_INTERFACE,
    VIT_LCD_WINDOW_BACKWARDS,
    VIT_LCD_WINDOW_OPEN,
    VIT_LCD_WINDOW_RANGE,
    VIT_LCD_WINDOW_LARGE,
    VIT_LCD_WINDOW_SIZE,
    VIT_LCD_SHORT_WRITE,
    VIT_LCD_RESTARTED,
    VIT_LCD_STALE_POINTER,
    VIT_LCD_OVERRUN,
    VIT_LCD_SPARE_PIXELS,
    VIT_LCD_HALF_PIXEL,
    VIT_LCD_PIXEL_FORMAT,
    VIT_LCD_FORMAT_VALUE,
    VIT_LCD_MISSING_PARAMETER,
    VIT_LCD_OMITTED_PARAMETER,
    VIT_LCD_SURPLUS_PARAMETER,
    VIT_LCD_STRAY_DATA,
    VIT_LCD_UNKNOWN_COMMAND,
    VIT_LCD_RESET_WAIT,
    VIT_LCD_SLEEP_CYCLE,
    VIT_LCD_SHORT_WAIT,
    VIT_LCD_SERIAL_FORMAT,
    VIT_LCD_ALL_PIXELS,
    VIT_LCD_VENDOR_LOCKED,
    VIT_LCD_VENDOR_SET_UP,
    VIT_NOKIA_OSCILLATOR,
    VIT_NOKIA_POWER,
    VIT_NOKIA_CONTRAST,
    VIT_NOKIA_EARLY_DISON,
    VIT_NOKIA_EARLY_POWER,
    VIT_NOKIA_COMSCN,
    VIT_NOKIA_ORDER,
    VIT_NOKIA_COLOUR_TABLE,
    VIT_NOKIA_COLOUR_ORDER,
    VIT_NOKIA_TYPE_B,
    VIT_NOKIA_REVERSED,
    VIT_NOKIA_ALL_PIXELS,
    VIT_NOKIA_FACTORY,
    VIT_NOKIA_BIT_ORDER,
    VIT_SOLOMON_DISPLAY_MODE,
    VIT_SOLOMON_SUPPLY,
    VIT_SOLOMON_LOCKED,
    VIT_SOLOMON_NOT_EXTENDED,
    VIT_SOLOMON_MIRRORED,
    VIT_SOLOMON_COM_LAYOUT,
    VIT_SOLOMON_ROWS,
    VIT_SOLOMON_NIBBLE_ORDER,
    VIT_SOLOMON_SCROLLING,
    VIT_SOLOMON_DRAWING,
    VIT_SOLOMON_PARAMETER_AS_DATA,
    VIT_SOLOMON_UNKNOWN_COMMANDS,
    VIT_SOLOMON_CONTROL_BYTE,
    VIT_LCD_RULE_COUNT
} vit_lcd_rule;

extern const vit_rule vit_lcd_rules[VIT_LCD_RULE_COUNT];

/* Reports at an earlier place, or at the current command. */
#define VIT_LCD_REPORT_AT(chip, place, rule, ...)                                                  \
    vit_chip_report_at((chip)->sim, place, &vit_lcd_rules[rule], __VA_ARGS__)
#define VIT_LCD_REPORT(chip, rule, ...)                                                            \
    VIT_LCD_REPORT_AT(chip, (chip)->call.place, rule, __VA_ARGS__)

/* tft.c, pcf8833.c, s1d15g00.c and solomon.c */
extern const vit_chip_class vit_chip_pcf8833, vit_chip_s1d15g00, vit_chip_st7735, vit_chip_st7789,
    vit_chip_st7796, vit_chip_ili9341, vit_chip_ili9488, vit_chip_gc9a01, vit_chip_ssd1327,
    vit_chip_ssd1322, vit_chip_ssd1331, vit_chip_ssd1351;

/* ssd1331_drawing.c */
void vit_ssd1331_draw_line(vit_lcd *chip);
void vit_ssd1331_draw_rectangle(vit_lcd *chip);
void vit_ssd1331_copy(vit_lcd *chip);
void vit_ssd1331_dim(vit_lcd *chip);
void vit_ssd1331_clear(vit_lcd *chip);

/* dcs.c */
enum {
    VIT_MADCTL_MY = 0x80,
    VIT_MADCTL_MX = 0x40,
    VIT_MADCTL_MV = 0x20,
    VIT_MADCTL_ML = 0x10,
    VIT_MADCTL_BGR = 0x08
};

extern const vit_lcd_terms vit_dcs_terms;

/* The commands that mean the same on every chip. */
extern const vit_command vit_dcs_commands[];

/* Handlers for commands that differ only in the width of their values. */
void vit_dcs_set_partial_area(vit_lcd *chip);
void vit_dcs_set_scroll_areas(vit_lcd *chip);
void vit_dcs_set_scroll_start(vit_lcd *chip);

/* Keeps MADCTL's value and decodes it for the listing. The chip's handler applies it. */
void vit_dcs_keep_madctl(vit_lcd *chip, uint8_t value);

/* RDDST's 32 bits, all but the booster's. */
uint32_t vit_dcs_status(const vit_lcd *chip);

/* Whether that row is in the partial area, which may wrap round. */
bool vit_dcs_in_range(vit_lcd_range range, int row);

/* The RAM row on a line of the scrolling area. */
int vit_dcs_scrolled_row(const vit_dcs_registers *reg, int line);

/* Warns if the scrolling areas add up to fewer or more rows than that. */
void vit_dcs_check_scroll(vit_lcd *chip, int fewest_rows, int most_rows);
void vit_dcs_check_mirror(vit_lcd *chip);

/* model.c */
void vit_lcd_power_up(void *state, vit_sim *sim);
void vit_lcd_reset(void *state);
void vit_lcd_take_command(void *state, uint8_t opcode);
void vit_lcd_take_data(void *state, const uint8_t *bytes, size_t count);
uint8_t vit_lcd_read(void *state, vit_byte_kind kind);
unsigned vit_lcd_serial_read(void *state, uint32_t *bits);

/* The members of vit_chip_class that all these chips share, given the largest size of the RAM. */
#define VIT_LCD_SCREEN(columns, rows)                                                              \
    .state_size = sizeof(vit_lcd) + sizeof(uint32_t) * (columns) * (rows),                         \
    .power_up = vit_lcd_power_up, .reset = vit_lcd_reset, .render = vit_lcd_render,                \
    .render_ram = vit_lcd_render_ram, .check = vit_lcd_check
/* And those that the LCDs share. */
#define VIT_LCD_CLASS(columns, rows)                                                               \
    VIT_LCD_SCREEN(columns, rows), .command = vit_lcd_take_command, .data = vit_lcd_take_data,     \
                                   .read = vit_lcd_read, .serial_read = vit_lcd_serial_read

/* Handlers that any chip's table can name. Addresses are bytes or words, by the row's flags. */
void vit_lcd_set_columns(vit_lcd *chip);
void vit_lcd_set_rows(vit_lcd *chip);
void vit_lcd_start_write(vit_lcd *chip);
void vit_lcd_set_332_table(vit_lcd *chip); /* 8 red, 8 green and 4 blue levels of four bits */

/* For handlers. */
void vit_lcd_write_from(vit_lcd *chip, int column, int row);
/* The cell at that column and row address, or NULL beyond the RAM. */
uint32_t *vit_lcd_cell(vit_lcd *chip, int column, int row);
void vit_lcd_set_inverted(vit_lcd *chip, bool inverted);
void vit_lcd_answer(vit_lcd *chip, uint32_t value, unsigned size);
/* Puts the registers as a reset does, without ending the current command. */
void vit_lcd_reset_registers(vit_lcd *chip);

/* checks.c */
void vit_lcd_check(void *state);

/* write_checks.c. With `finished` false, more bytes may follow, so only an excess counts. */
void vit_lcd_check_call(vit_lcd *chip, bool finished);
void vit_lcd_check_write(vit_lcd *chip, bool finished);

/* screen.c */
uint64_t vit_lcd_window_area(const vit_lcd *chip);
/* Whether pixels written now would show as their mirror image, whichever way up. */
bool vit_lcd_writes_mirrored(const vit_lcd *chip);
/* The RAM column and row behind a pixel of the picture, or VIT_LCD_BLANK. */
int vit_lcd_column_at(const vit_lcd *chip, int x);
int vit_lcd_row_at(const vit_lcd *chip, int y);
void vit_lcd_render(void *state);
void vit_lcd_render_ram(void *state);

static inline int vit_lcd_length(vit_lcd_range range)
{
    return range.last - range.first + 1;
}

static inline bool vit_lcd_same_range(vit_lcd_range one, vit_lcd_range other)
{
    return one.first == other.first && one.last == other.last;
}

static inline void vit_lcd_widen_range(vit_lcd_range *range, vit_lcd_range more)
{
    range->first = more.first < range->first ? more.first : range->first;
    range->last = more.last > range->last ? more.last : range->last;
}

/* The registers count columns in pixels, of which an address has this many. */
static inline int vit_lcd_address_pixels(const vit_lcd *chip)
{
    return chip->variant->gray ? 2 * vit_lcd_formats[chip->reg.format].bytes : 1;
}

/* The RAM's size as column and row addresses see it. */
static inline vit_lcd_size vit_lcd_address_space(const vit_lcd *chip)
{
    return chip->reg.exchange ? (vit_lcd_size){chip->size.rows, chip->size.columns} : chip->size;
}

/* A level of that many bits as one of 8. */
static inline uint8_t vit_lcd_widen(uint32_t level, int bits)
{
    return (uint8_t)(level << (8 - bits) | level >> (2 * bits - 8));
}

static inline uint32_t vit_lcd_swap_red_and_blue(uint32_t rgb)
{
    return (rgb & 0xFF) << 16 | (rgb & 0xFF00) | (rgb >> 16 & 0xFF);
}

/* Whether the panel shows the negative of the RAM. */
static inline bool vit_lcd_shows_negative(const vit_lcd *chip)
{
    return chip->reg.inverted ^ chip->reg.negative ^ chip->panel->inverted;
}

#endif
