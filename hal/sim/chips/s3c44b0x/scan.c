/* From the frame buffer to the glass: the address generator, the byte swap and the tables. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"

enum {
    /* The longest row: every VCLK of 8 dots at 4 bits each. */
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
    /* A glass that is taller than the frame starts it again further down. */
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

/* The nominal colour of each pixel value. A driven dot is dark on gray glass, and bright on colour
 * glass. */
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
    uint32_t *dots = vit_chip_canvas(chip->sim, (int)width, (int)height);
    uint32_t idle = chip->glass.colour ? 0 : WHITE;
    uint32_t bits = setup->bits_per_pixel;
    uint32_t sent = setup->envid ? setup->line_pixels : 0;
    uint32_t palette[256] = {0};
    row fetched = {0};

    make_palette(chip, setup, palette);
    for (uint32_t y = 0; dots && y < height; y++, dots += width) {
        if (sent > 0) {
            fetch_row(chip, setup, y, &fetched);
        }
        for (uint32_t x = 0; x < width; x++) {
            uint32_t shift = 8 - bits - x * bits % 8;
            dots[x] =
                x < sent ? palette[fetched.bytes[x * bits / 8] >> shift & ((1 << bits) - 1)] : idle;
        }
    }
}

void vit_s3c_paint_glass(s3c44b0x *chip)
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
