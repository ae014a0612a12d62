/* SPI1 as a master. A word reaches the display when its last bit is out, so a program that moves
 * chip select or D/C too early loses it here as it would on the bench. */
#include <string.h>

#include "sim/boot/soc/pic32mx/pic32.h"

enum { CON = 0x00, STAT = 0x10, BUF = 0x20, BRG = 0x30, CON2 = 0x40 };
enum {
    CON_ENHBUF = 1 << 16,
    CON_ON = 1 << 15,
    CON_DISSDO = 1 << 12,
    CON_MODE32 = 1 << 11,
    CON_MODE16 = 1 << 10,
    CON_CKE = 1 << 8,
    CON_CKP = 1 << 6,
    CON_MSTEN = 1 << 5,
    CON2_IGNROV = 1 << 9
};
enum {
    STAT_SPIBUSY = 1 << 11,
    STAT_SRMT = 1 << 7,
    STAT_SPIROV = 1 << 6,
    STAT_SPIRBE = 1 << 5,
    STAT_SPITBE = 1 << 3,
    STAT_SPITBF = 1 << 1,
    STAT_SPIRBF = 1 << 0
};
enum { BRG_BITS = 0x1FFF, FUNCTION_SDO1 = 3 };

bool pic_spi_is_on(const micromite *board)
{
    return board->spi.con & CON_ON;
}

static unsigned word_bits(const pic_spi *spi)
{
    if (spi->con & CON_MODE32) {
        return 32;
    }
    return spi->con & CON_MODE16 ? 16 : 8;
}

static unsigned fifo_depth(const pic_spi *spi)
{
    return spi->con & CON_ENHBUF ? PIC_SPI_FIFO_BYTES * 8 / word_bits(spi) : 1;
}

static uint32_t divider(const pic_spi *spi)
{
    return 2 * (spi->brg + 1);
}

static void start_word(micromite *board, uint64_t time)
{
    pic_spi *spi = &board->spi;
    spi->began = time;
    spi->ends = boot_after(time, word_bits(spi) * divider(spi), board->system.pbclk_hz);
}

static void receive_word(boot_machine *machine, pic_spi *spi)
{
    if (spi->received == fifo_depth(spi)) {
        PIC_REPORT(machine, SPI_OVERFLOW, "SPI1 receives a word while SPI1BUF is still full");
        spi->overflow = true;
    } else if (!spi->overflow || (spi->con2 & CON2_IGNROV)) {
        spi->received++;
    }
}

void pic_spi_catch_up(boot_machine *machine, uint64_t time)
{
    micromite *board = boot_state(machine);
    pic_spi *spi = &board->spi;
    while (spi->queued > 0 && spi->ends <= time) {
        pic_spi_word word = spi->queue[0];
        uint64_t began = spi->began;
        if (--spi->queued > 0) {
            memmove(spi->queue, spi->queue + 1, spi->queued * sizeof word);
            start_word(board, spi->ends);
        }
        receive_word(machine, spi);
        if (pic_pin_function(board, PIN_MOSI) == FUNCTION_SDO1 && !(spi->con & CON_DISSDO)) {
            pic_display_shift(machine, word, word_bits(spi), board->system.pbclk_hz / divider(spi),
                              began);
        } else if (board->display.selected) {
            PIC_REPORT(machine, PIN, "SPI1 sends, but SDO1 does not reach MOSI (RA1, pin 3)");
        }
    }
}

static uint32_t status(boot_machine *machine, const pic_spi *spi)
{
    unsigned waiting = spi->queued > 0 ? spi->queued - 1 : 0;
    bool enhanced = spi->con & CON_ENHBUF;
    if (spi->queued > 0) {
        boot_changes_at(machine, spi->ends);
    }
    /* SRMT is only documented with the enhanced buffer, but drivers for MMBasic wait on it. */
    uint32_t idle = spi->con & CON_ON ? STAT_SRMT : 0;
    return (spi->queued > 0 ? STAT_SPIBUSY : idle) | (spi->overflow ? STAT_SPIROV : 0U) |
           (enhanced && spi->received == 0 ? STAT_SPIRBE : 0U) | (waiting == 0 ? STAT_SPITBE : 0U) |
           (waiting == fifo_depth(spi) ? STAT_SPITBF : 0U) |
           (spi->received == fifo_depth(spi) ? STAT_SPIRBF : 0U);
}

uint32_t pic_spi_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pic_spi *spi = &((micromite *)state)->spi;
    pic_spi_catch_up(machine, boot_now(machine));
    switch (offset - offset % SFR_SIZE) {
    case CON:
        return pic_sfr_read(machine, spi->con, offset);
    case STAT:
        return pic_sfr_read(machine, status(machine, spi), offset);
    case BRG:
        return pic_sfr_read(machine, spi->brg, offset);
    case CON2:
        return pic_sfr_read(machine, spi->con2, offset);
    default:
        if (spi->received > 0) {
            spi->received--;
            boot_makes_progress(machine);
        }
        return 0;
    }
}

static void send(boot_machine *machine, micromite *board, uint32_t value)
{
    pic_spi *spi = &board->spi;
    if ((spi->con & (CON_ON | CON_MSTEN)) != (CON_ON | CON_MSTEN)) {
        PIC_REPORT(machine, SPI_SET_UP, "SPI1BUF is written while SPI1CON lacks ON or MSTEN");
        return;
    }
    if (spi->queued > fifo_depth(spi)) {
        PIC_REPORT(machine, SPI_BUSY, "SPI1BUF is written while SPITBF is set");
        return;
    }
    if (board->display.selected && !(spi->con & CON_CKE) == !(spi->con & CON_CKP)) {
        PIC_REPORT(machine, SPI_SET_UP,
                   "CKE and CKP in SPI1CON change data on the rising edge, "
                   "where the display samples it");
    }
    if (pic_pin_is_analog(board, PIN_SCK) || pic_pin_is_analog(board, PIN_MOSI)) {
        PIC_REPORT(machine, ANALOG_PIN, "SPI1 sends while RB14 or RA1 is analog");
    }
    spi->queue[spi->queued++] = (pic_spi_word){value, boot_pc(machine)};
    if (spi->queued == 1) {
        start_word(board, boot_now(machine));
    }
}

static void set_control(boot_machine *machine, pic_spi *spi, uint32_t con)
{
    const uint32_t only_while_off = CON_ENHBUF | CON_CKE | CON_CKP;
    if (spi->queued > 0 && con != spi->con) {
        PIC_REPORT(machine, SPI_BUSY, "SPI1CON changes while SPI1 is still sending");
    }
    if ((spi->con & con & CON_ON) && ((spi->con ^ con) & only_while_off)) {
        PIC_REPORT(machine, SPI_SET_UP, "ENHBUF, CKE or CKP in SPI1CON changes while ON is set");
    }
    spi->con = con;
    if (!(con & CON_ON)) {
        spi->queued = spi->received = 0;
        spi->overflow = false;
    } else if (spi->received > fifo_depth(spi)) {
        spi->received = fifo_depth(spi);
    }
    pic_display_pins_changed(machine);
}

void pic_spi_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    micromite *board = state;
    pic_spi *spi = &board->spi;
    pic_spi_catch_up(machine, boot_now(machine));
    switch (offset - offset % SFR_SIZE) {
    case CON:
        set_control(machine, spi, pic_sfr_write(spi->con, offset, size, value));
        break;
    case STAT:
        spi->overflow &= (pic_sfr_write(STAT_SPIROV, offset, size, value) & STAT_SPIROV) != 0;
        break;
    case BRG:
        if (spi->queued > 0) {
            PIC_REPORT(machine, SPI_BUSY, "SPI1BRG is written while SPI1 is still sending");
        }
        spi->brg = pic_sfr_write(spi->brg, offset, size, value) & BRG_BITS;
        break;
    case CON2:
        spi->con2 = pic_sfr_write(spi->con2, offset, size, value);
        break;
    default:
        send(machine, board, value);
        break;
    }
}
