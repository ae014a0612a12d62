/* The Toshiba T6963C with 8 KiB of display RAM and character ROM 0101.
 *
 *     D0-D7 <->|        |<-> RAM
 *   /RD /WR -->|        |--> panel
 *   /CE C/D -->| T6963C |
 *    /RESET -->|        |<-- FS0, FS1 (pixels a byte), MD2, MD3 (columns scanned)
 *
 * Operands come first, as data writes, and the command last. After every byte the chip is busy,
 * and loses whatever arrives too early.
 *
 * Not modelled:
 * - the timing of a single strobe, and the extra wait at the end of a scan line
 * - dual-scan panels, ROM 0201, the /HALT pin and the contrast voltage
 * - Toshiba's glyph shapes: the codes are the ROM's, but the drawings in rom.c are our own
 *
 * Where the data sheet is silent:
 * - registers power up as zero, and a reset ends auto mode
 * - RAM repeats every 8 KiB
 * - STA0 and STA1 work in auto mode too; STA2 and STA3 read 0 outside it
 * - in auto mode, any command but AUTO RESET is ignored
 * - a command that lacks operands takes the last bytes written
 * - the cursor is ORed with its cell, and attributes blink whatever the cursor does
 * - attributes are laid out with the text's stride
 * - in AND mode, text alone shows as it is and graphics alone are blank
 * - peek and copy leave the address pointer alone, and STA6 lasts until the next command */
#ifndef VITRINE_HAL_SIM_CHIPS_T6963C_H
#define VITRINE_HAL_SIM_CHIPS_T6963C_H

#include "hal/sim/chips/mix_ups.h"

enum {
    T6963C_RAM_SIZE = 0x2000,
    T6963C_CELL_LINES = 8,
    T6963C_ROM_CODES = 0x80,
    T6963C_CG_PAGE = 0x800,
    /* Unconfirmed: the module's oscillator (the data sheet's figure for 32 x 8 cells at 60 Hz),
     * and the period of blinking. */
    T6963C_OSCILLATOR_HZ = 1966080,
    T6963C_BLINK_PERIOD_MS = 1000
};

/* The low bits of MODE SET. */
enum { MODE_OR = 0, MODE_XOR = 1, MODE_AND = 3, MODE_ATTRIBUTE = 4, MODE_EXTERNAL_CG = 8 };
/* The low bits of DISPLAY MODE. */
enum { SHOW_BLINK = 1, SHOW_CURSOR = 2, SHOW_TEXT = 4, SHOW_GRAPHICS = 8 };
enum { ATTRIBUTE_NORMAL = 0, ATTRIBUTE_HIDDEN = 3, ATTRIBUTE_REVERSE = 5, ATTRIBUTE_BLINK = 8 };

typedef enum t6963c_auto { AUTO_OFF, AUTO_WRITE, AUTO_READ } t6963c_auto;

/* A register, with what the diagnostics need to know of it. */
typedef struct t6963c_setting {
    uint16_t value;
    bool set;
    vit_place place;
} t6963c_setting;

typedef struct t6963c_layer {
    t6963c_setting home, area;
    bool paged; /* its home moved while it was shown, so RAM out of sight has a use */
} t6963c_layer;

typedef struct vit_model {
    vit_sim *sim;
    const vit_panel_spec *panel;
    vit_decoder call;

    t6963c_layer text, graphic;
    t6963c_setting address_pointer, offset, cursor, mode, display;
    uint8_t cursor_pattern;
    t6963c_auto auto_mode;
    bool external_cg;
    bool display_reset; /* a reset pulse, not a command, turned the display off */

    uint8_t operands[2]; /* the newest last */
    uint32_t operand_count;
    vit_place first_operand;

    /* Words that are out of range as they came, and that would be with their bytes swapped. */
    unsigned bad_words, bad_swapped_words;
    t6963c_setting first_bad_word;

    uint8_t read_latch;
    bool read_latch_full;
    bool peek_failed;
    bool ram_was_read; /* out of sight, so RAM there has a use */

    uint64_t busy_until;
    uint32_t ready_polls; /* status reads that said "ready" since the last transfer */

    uint8_t ram[T6963C_RAM_SIZE];
    bool written[T6963C_RAM_SIZE];
    uint8_t known_bits[T6963C_RAM_SIZE]; /* of bytes that are being written a bit at a time */
    vit_place written_at[T6963C_RAM_SIZE];
} t6963c;

enum {
    RULE_BUSY,
    RULE_NO_STATUS,
    RULE_ENDLESS_POLL,
    RULE_UNKNOWN_COMMAND,
    RULE_ALIAS,
    RULE_MISSING_OPERAND,
    RULE_LOST_DATA,
    RULE_SPARE_OPERAND,
    RULE_OPERAND_RANGE,
    RULE_OPERAND_ORDER,
    RULE_AUTO_COMMAND,
    RULE_AUTO_DIRECTION,
    RULE_STALE_READ,
    RULE_NO_ADDRESS,
    RULE_BEYOND_RAM,
    RULE_CLEAR_BEYOND_RAM,
    RULE_PEEK,
    RULE_DISPLAY_OFF,
    RULE_TEXT_OFF,
    RULE_GRAPHICS_OFF,
    RULE_UNSET,
    RULE_STRIDE,
    RULE_FONT_STRAP,
    RULE_OVERLAP,
    RULE_UNWRITTEN,
    RULE_UNDEFINED_GLYPH,
    RULE_OFF_SCREEN,
    RULE_ASCII,
    RULE_AND_MODE,
    RULE_ATTRIBUTE_LAYERS,
    RULE_ATTRIBUTE_VALUE,
    RULE_ATTRIBUTE_STRIDE,
    RULE_CURSOR_OFF_SCREEN,
    RULE_COUNT
};

extern const vit_rule vit_t6963c_rules[RULE_COUNT];

#define RULE(name) (&vit_t6963c_rules[RULE_##name])

/* screen.c. A column is one byte wide, and a row one cell high. */
unsigned vit_t6963c_pixels_per_byte(const t6963c *chip);
unsigned vit_t6963c_visible_columns(const t6963c *chip);
unsigned vit_t6963c_visible_rows(const t6963c *chip);
bool vit_t6963c_blink_shown(const t6963c *chip);
uint16_t vit_t6963c_layer_address(const t6963c_layer *layer, unsigned column, unsigned row);
uint16_t vit_t6963c_attribute_address(const t6963c *chip, unsigned column, unsigned row);
bool vit_t6963c_code_is_in_ram(const t6963c *chip, uint8_t code);
uint16_t vit_t6963c_glyph_address(const t6963c *chip, uint8_t code);
uint8_t vit_t6963c_shown_byte(const t6963c *chip, unsigned column, unsigned line);
void vit_t6963c_render(void *model);
void vit_t6963c_render_ram(void *model);

/* rom.c: one line of a glyph, in bits 4-0. */
uint8_t vit_t6963c_rom_line(uint8_t code, unsigned line);

/* checks.c */
void vit_t6963c_check(void *model);

#endif
