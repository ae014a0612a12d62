/* What the registers' fields mean, and from them and the SDRAM to the picture. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"

enum { CRYSTAL_HZ = 8000000 };

const s3c_register vit_s3c_lcd_registers[LCD_REGISTER_COUNT] = {
    [LCDCON1] = {"LCDCON1", 0x003FFFFF, 0},     [LCDCON2] = {"LCDCON2", 0xFFFFFFFF, 0},
    [LCDSADDR1] = {"LCDSADDR1", 0x1FFFFFFF, 0}, [LCDSADDR2] = {"LCDSADDR2", 0x3FFFFFFF, 0},
    [LCDSADDR3] = {"LCDSADDR3", 0x000FFFFF, 0}, [REDLUT] = {"REDLUT", 0xFFFFFFFF, 0},
    [GREENLUT] = {"GREENLUT", 0xFFFFFFFF, 0},   [BLUELUT] = {"BLUELUT", 0x0000FFFF, 0},
    [DP1_2] = {"DP1_2", 0x0000FFFF, 0xA5A5},    [DP4_7] = {"DP4_7", 0x0FFFFFFF, 0xBA5DA65},
    [DP3_5] = {"DP3_5", 0x000FFFFF, 0xA5A5F},   [DP2_3] = {"DP2_3", 0x00000FFF, 0xD6B},
    [DP5_7] = {"DP5_7", 0x0FFFFFFF, 0xEB7B5ED}, [DP3_4] = {"DP3_4", 0x0000FFFF, 0x7DBE},
    [DP4_5] = {"DP4_5", 0x000FFFFF, 0x7EBDF},   [DP6_7] = {"DP6_7", 0x0FFFFFFF, 0x7FDFBFE},
    [LCDCON3] = {"LCDCON3", 0x00000007, 0},     [DITHMODE] = {"DITHMODE", 0x0007FFFF, 0},
};

const char *const vit_s3c_dismode_names[4] = {"4-bit dual scan", "4-bit single scan",
                                              "8-bit single scan", "not defined"};
const char *const vit_s3c_modesel_names[4] = {"monochrome", "4 grays", "16 grays", "colour"};

uint32_t vit_s3c_master_clock(uint32_t pllcon)
{
    return CRYSTAL_HZ * (s3c_bits(pllcon, 19, 12) + 8) /
           ((s3c_bits(pllcon, 9, 4) + 2) << s3c_bits(pllcon, 1, 0));
}

s3c_lcd_setup vit_s3c_lcd_setup(const s3c44b0x *chip)
{
    const uint32_t *lcd = chip->lcd;
    s3c_lcd_setup setup = {
        .clkval = s3c_bits(lcd[LCDCON1], 21, 12),
        .wlh = s3c_bits(lcd[LCDCON1], 11, 10),
        .wdly = s3c_bits(lcd[LCDCON1], 9, 8),
        .dismode = s3c_bits(lcd[LCDCON1], 6, 5),
        .invvd = s3c_bits(lcd[LCDCON1], 1, 1),
        .envid = s3c_bits(lcd[LCDCON1], 0, 0),
        .lineblank = s3c_bits(lcd[LCDCON2], 31, 21),
        .hozval = s3c_bits(lcd[LCDCON2], 20, 10),
        .lineval = s3c_bits(lcd[LCDCON2], 9, 0),
        .modesel = s3c_bits(lcd[LCDSADDR1], 28, 27),
        .lcdbank = s3c_bits(lcd[LCDSADDR1], 26, 21),
        .lcdbaseu = s3c_bits(lcd[LCDSADDR1], 20, 0),
        .bswp = s3c_bits(lcd[LCDSADDR2], 29, 29),
        .lcdbasel = s3c_bits(lcd[LCDSADDR2], 20, 0),
        .offsize = s3c_bits(lcd[LCDSADDR3], 19, 9),
        .pagewidth = s3c_bits(lcd[LCDSADDR3], 8, 0),
    };
    setup.bits_per_pixel = 1U << setup.modesel;
    setup.data_lines = setup.dismode == DISMODE_SINGLE_8 ? 8 : 4;
    setup.line_pixels =
        (setup.hozval + 1) * setup.data_lines / (setup.modesel == MODESEL_COLOUR ? 3 : 1);
    setup.rows = (setup.lineval + 1) * (setup.dismode == DISMODE_DUAL_4 ? 2 : 1);
    setup.line_clocks = 2 * setup.clkval * (setup.hozval + 1) + 4 * (setup.wlh + 1) +
                        4 * (setup.wdly + 1) + setup.lineblank;
    return setup;
}

s3c_zdma_setup vit_s3c_zdma_setup(const uint32_t source_destination_count[3])
{
    const uint32_t *value = source_destination_count;
    s3c_zdma_setup setup = {
        .dst = s3c_bits(value[0], 31, 30),
        .dal = s3c_bits(value[0], 29, 28),
        .source = s3c_bits(value[0], 27, 0),
        .swap = s3c_bits(value[1], 30, 30),
        .das = s3c_bits(value[1], 29, 28),
        .destination = s3c_bits(value[1], 27, 0),
        .qty = s3c_bits(value[2], 29, 28),
        .tmd = s3c_bits(value[2], 27, 26),
        .ints = s3c_bits(value[2], 23, 22),
        .count = s3c_bits(value[2], 19, 0),
    };
    setup.unit = setup.tmd == TMD_BLOCK ? ZDMA_BLOCK : 1U << setup.dst;
    return setup;
}

/* The SDRAM's power-up noise. The CPU's stores bypass the model, so unwritten RAM has to be known
 * by its contents: each word of noise has an upper half that is a hash of its lower half. */

/* The noise repeats after this many bytes, which no usual row length divides. */
enum { TILE_SIZE = 4 * 4099 };

static uint32_t upper_half_for(const uint8_t *word)
{
    uint32_t hash = ((word[0] | (uint32_t)word[1] << 8) + 1U) * 0x9E3779B1U;
    return ((hash ^ hash >> 15) * 0x85EBCA6BU) >> 16;
}

static bool word_is_noise(const uint8_t *word)
{
    return (word[2] | (uint32_t)word[3] << 8) == upper_half_for(word);
}

void vit_s3c_sdram_power_up(vit_sim *sim)
{
    uint8_t tile[TILE_SIZE];
    vit_chip_noise(tile, sizeof tile);
    for (uint8_t *word = tile; word < tile + sizeof tile; word += 4) {
        uint32_t upper = upper_half_for(word);
        word[2] = (uint8_t)upper;
        word[3] = (uint8_t)(upper >> 8);
    }
    for (uint32_t offset = 0; offset < S3C_SDRAM_SIZE; offset += TILE_SIZE) {
        uint32_t left = S3C_SDRAM_SIZE - offset;
        vit_chip_write_memory(sim, S3C_SDRAM + offset, tile, left < TILE_SIZE ? left : TILE_SIZE);
    }
}

bool vit_s3c_sdram_is_noise(const uint8_t *bytes)
{
    /* A pattern that repeats one word proves nothing twice. */
    bool repeats = bytes[0] == bytes[4] && bytes[1] == bytes[5];
    return !repeats && word_is_noise(bytes) && word_is_noise(bytes + 4);
}

bool vit_s3c_sdram_holds(s3c_span span)
{
    return span.address >= S3C_SDRAM &&
           (uint64_t)span.address + span.size <= (uint64_t)S3C_SDRAM + S3C_SDRAM_SIZE;
}

/* From the frame buffer to the panel: the address generator, the byte swap and the tables. */

enum {
    /* The longest row: every VCLK of 8 pixels at 4 bits each. */
    LONGEST_ROW = 2048 * 8 / 2,
    /* What the bus is taken to return where there is no SDRAM. */
    OPEN_BUS = 0xFF,
    WHITE = 0xFFFFFF,
    /* The view of the virtual screen is cut off at this width. */
    WIDEST_VIEW = 2048,
};

/* One row's bytes in the order that they are shifted out. */
typedef struct row {
    uint8_t bytes[LONGEST_ROW];
    bool unwritten, outside_ram;
} row;

static uint32_t row_size(const s3c_lcd_setup *setup)
{
    return (setup->line_pixels * setup->bits_per_pixel + 7) / 8;
}

/* The timing generator takes bytes from the FIFO whatever PAGEWIDTH says, so the two can disagree
 * about where a row ends. Gives the offset of the frame's nth byte, and how many follow it. */
static uint32_t locate(const s3c_lcd_setup *setup, uint32_t nth, uint32_t *run)
{
    uint32_t page = 2 * setup->pagewidth;
    if (page == 0) {
        *run = LONGEST_ROW;
        return nth;
    }
    *run = page - nth % page;
    return nth / page * (page + 2 * setup->offsize) + nth % page;
}

s3c_span vit_s3c_scanned_span(const s3c_lcd_setup *setup)
{
    return (s3c_span){
        setup->lcdbank * BANK_SIZE + 2 * setup->lcdbaseu,
        2 * ((setup->pagewidth + setup->offsize) * (setup->rows - 1) + setup->pagewidth)};
}

/* Appends bytes that follow each other in one bank. */
static void fetch_run(s3c44b0x *chip, const s3c_lcd_setup *setup, s3c_span run, row *into,
                      uint32_t at)
{
    uint32_t lead = run.address % 4;
    uint32_t size = (lead + run.size + 3) / 4 * 4;
    const uint8_t *words = vit_chip_read_memory(chip->sim, run.address - lead, size);
    if (!words) {
        memset(into->bytes + at, OPEN_BUS, run.size);
        into->outside_ram = true;
        return;
    }
    for (uint32_t i = 0; i < run.size; i++) {
        into->bytes[at + i] = words[(lead + i) ^ (setup->bswp ? 0U : 3U)];
    }
    for (uint32_t i = 0; i + 8 <= size && !into->unwritten; i += 4) {
        into->unwritten = vit_s3c_sdram_is_noise(words + i);
    }
}

static void fetch_row(s3c44b0x *chip, const s3c_lcd_setup *setup, uint32_t y, row *into)
{
    /* A panel that is taller than the frame starts it again further down. */
    uint32_t lines = setup->lineval + 1;
    uint32_t base = y % setup->rows < lines ? setup->lcdbaseu : setup->lcdbasel;
    uint32_t size = row_size(setup);

    into->unwritten = into->outside_ram = false;
    for (uint32_t at = 0; at < size;) {
        uint32_t run = 0;
        /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): LINEVAL has ten bits */
        uint32_t offset = (2 * base + locate(setup, y % lines * size + at, &run)) % BANK_SIZE;
        run = run < size - at ? run : size - at;
        run = run < BANK_SIZE - offset ? run : BANK_SIZE - offset;
        fetch_run(chip, setup, (s3c_span){setup->lcdbank * BANK_SIZE + offset, run}, into, at);
        at += run;
    }
}

static uint32_t table_level(uint32_t table, uint32_t index)
{
    return table >> (4 * index) & 15;
}

/* The nominal colour of each pixel value. A driven pixel is dark on gray panel, and bright on
 * colour panel. */
static void make_palette(const s3c44b0x *chip, const s3c_lcd_setup *setup, uint32_t palette[256])
{
    uint32_t negate = setup->invvd != vit_chip_panel(chip->sim)->inverted ? WHITE : 0;
    for (uint32_t value = 0; value < 1U << setup->bits_per_pixel; value++) {
        uint32_t rgb = 0;
        switch (setup->modesel) {
        case MODESEL_MONO:
            rgb = value ? 0 : WHITE;
            break;
        case MODESEL_GRAY_4:
            rgb = WHITE - 0x111111 * table_level(chip->lcd[BLUELUT], value);
            break;
        case MODESEL_GRAY_16:
            rgb = WHITE - 0x111111 * value;
            break;
        default:
            rgb = 0x110000 * table_level(chip->lcd[REDLUT], s3c_bits(value, 7, 5)) +
                  0x001100 * table_level(chip->lcd[GREENLUT], s3c_bits(value, 4, 2)) +
                  0x000011 * table_level(chip->lcd[BLUELUT], s3c_bits(value, 1, 0));
        }
        palette[value] = rgb ^ negate;
    }
}

static void paint(s3c44b0x *chip, const s3c_lcd_setup *setup, uint32_t width, uint32_t height)
{
    uint32_t *pixels = vit_chip_canvas(chip->sim, (int)width, (int)height);
    uint32_t idle = chip->kind.colour ? 0 : WHITE;
    uint32_t bits = setup->bits_per_pixel;
    uint32_t sent = setup->envid ? setup->line_pixels : 0;
    uint32_t palette[256] = {0};
    row fetched = {0};

    make_palette(chip, setup, palette);
    for (uint32_t y = 0; pixels && y < height; y++, pixels += width) {
        if (sent > 0) {
            fetch_row(chip, setup, y, &fetched);
        }
        for (uint32_t x = 0; x < width; x++) {
            uint32_t shift = 8 - bits - x * bits % 8;
            pixels[x] =
                x < sent ? palette[fetched.bytes[x * bits / 8] >> shift & ((1 << bits) - 1)] : idle;
        }
    }
}

void vit_s3c_paint_panel(s3c44b0x *chip)
{
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    s3c_lcd_setup setup = vit_s3c_lcd_setup(chip);
    bool self_refresh = s3c_bits(chip->lcd[LCDCON3], 0, 0);
    setup.envid =
        setup.envid && chip->pcond == PCOND_LCD && (chip->clkcon & CLKCON_LCD) && !self_refresh;
    paint(chip, &setup, (uint32_t)panel->width, (uint32_t)panel->height);
}

/* The scanned rows at their whole length, with what OFFSIZE skips. */
void vit_s3c_paint_virtual_screen(s3c44b0x *chip)
{
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    s3c_lcd_setup setup = vit_s3c_lcd_setup(chip);
    uint32_t stride = setup.pagewidth + setup.offsize;
    uint32_t width = stride * 16 / setup.bits_per_pixel;

    setup.line_pixels = width < WIDEST_VIEW ? width : WIDEST_VIEW;
    setup.pagewidth = setup.line_pixels * setup.bits_per_pixel / 16;
    setup.offsize = stride - setup.pagewidth;
    setup.envid = true;
    paint(chip, &setup, width > 0 ? setup.line_pixels : (uint32_t)panel->width,
          (uint32_t)panel->height);
}

s3c_survey vit_s3c_survey(s3c44b0x *chip)
{
    s3c_lcd_setup setup = vit_s3c_lcd_setup(chip);
    s3c_survey survey = {0};
    row fetched;
    for (int y = vit_chip_panel(chip->sim)->height - 1; y >= 0; y--) {
        fetch_row(chip, &setup, (uint32_t)y, &fetched);
        survey.rows_outside_ram += fetched.outside_ram;
        if (fetched.unwritten) {
            survey.unwritten_rows++;
            survey.first_unwritten_row = y;
        }
    }
    return survey;
}
