/* SPI1 as a master. */
#include "sim/boot/soc/pic32mx/pic32.h"

enum { CON = 0x00, STAT = 0x10, BUF = 0x20, BRG = 0x30, CON2 = 0x40 };
enum {
    CON_ENHBUF = 1 << 16,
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
enum { BRG_BITS = 0x1FFF, FIFO_BITS = 128 };

void pic_spi_catch_up(boot_machine *machine)
{
    pic_spi *spi = &((pic32 *)boot_state(machine))->spi;
    boot_spi *master = &spi->master;
    const bool had_overflowed = master->overflow;
    const unsigned received = master->received;
    boot_spi_catch_up(machine, master);
    if (master->overflow && !had_overflowed) {
        PIC_REPORT(machine, SPI_OVERFLOW, "SPI1 receives a word while SPI1BUF is still full");
    } else if (had_overflowed && !(spi->con2 & CON2_IGNROV)) {
        master->received = received;
    }
}

static uint32_t status(boot_machine *machine, const pic_spi *spi)
{
    const boot_spi *master = &spi->master;
    const unsigned waiting = master->unsent > 0 ? master->unsent - 1 : 0;
    const unsigned depth = master->depth > 0 ? master->depth : 1;
    boot_changes_at(machine, boot_spi_ends_at(machine, master, 1));
    /* SRMT is only documented with the enhanced buffer, but drivers for MMBasic wait on it. */
    const uint32_t idle = spi->con & PIC_ON ? STAT_SRMT : 0;
    return (master->unsent > 0 ? STAT_SPIBUSY : idle) | (master->overflow ? STAT_SPIROV : 0U) |
           (spi->con & CON_ENHBUF && master->received == 0 ? STAT_SPIRBE : 0U) |
           (waiting == 0 ? STAT_SPITBE : 0U) | (waiting >= depth ? STAT_SPITBF : 0U) |
           (master->received >= depth ? STAT_SPIRBF : 0U);
}

uint32_t pic_spi_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pic_spi *spi = &((pic32 *)state)->spi;
    pic_spi_catch_up(machine);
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
        return boot_spi_read(machine, &spi->master);
    }
}

static void send(boot_machine *machine, pic32 *chip, uint32_t value)
{
    if ((chip->spi.con & (PIC_ON | CON_MSTEN)) != (PIC_ON | CON_MSTEN)) {
        PIC_REPORT(machine, SPI_SET_UP, "SPI1BUF is written while SPI1CON lacks ON or MSTEN");
    } else if (!boot_spi_write(machine, &chip->spi.master, value)) {
        PIC_REPORT(machine, SPI_BUSY, "SPI1BUF is written while SPITBF is set");
    } else if ((chip->ports[0].ansel | chip->ports[1].ansel << PIC_PORT_PINS) &
               (boot_bit(PIN_SCK1) | (chip->remapped_pins & boot_bit(RA(1))))) {
        PIC_REPORT(machine, ANALOG_PIN, "SPI1 sends while RB14 or RA1 is analog");
    }
}

static void follow_settings(pic32 *chip)
{
    const uint32_t con = chip->spi.con;
    boot_spi *master = &chip->spi.master;
    master->link.name = "SPI1";
    master->format.bits = con & CON_MODE32 ? 32 : con & CON_MODE16 ? 16 : 8;
    master->format.mode = (con & CON_CKP ? 2U : 0) | (con & CON_CKE ? 0 : 1U);
    master->depth = con & CON_ENHBUF ? FIFO_BITS / master->format.bits : 1;
    boot_spi_set_clock(master, chip->system.pbclk.hz, 2 * (chip->spi.brg + 1));
}

static void set_control(boot_machine *machine, pic_spi *spi, uint32_t con)
{
    const uint32_t only_while_off = CON_ENHBUF | CON_CKE | CON_CKP;
    if (spi->master.unsent > 0 && con != spi->con) {
        PIC_REPORT(machine, SPI_BUSY, "SPI1CON changes while SPI1 is still sending");
    }
    if ((spi->con & con & PIC_ON) && ((spi->con ^ con) & only_while_off)) {
        PIC_REPORT(machine, SPI_SET_UP, "ENHBUF, CKE or CKP in SPI1CON changes while ON is set");
    }
    spi->con = con;
    if (!(con & PIC_ON)) {
        boot_spi_clear(&spi->master);
    }
    pic_drive_pins(machine);
}

void pic_spi_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    pic32 *chip = state;
    pic_spi *spi = &chip->spi;
    pic_spi_catch_up(machine);
    switch (offset - offset % SFR_SIZE) {
    case BUF:
        send(machine, chip, value);
        return;
    case CON:
        set_control(machine, spi, pic_sfr_write(spi->con, offset, size, value));
        break;
    case STAT:
        spi->master.overflow &=
            (pic_sfr_write(STAT_SPIROV, offset, size, value) & STAT_SPIROV) != 0;
        break;
    case BRG:
        if (spi->master.unsent > 0) {
            PIC_REPORT(machine, SPI_BUSY, "SPI1BRG is written while SPI1 is still sending");
        }
        spi->brg = pic_sfr_write(spi->brg, offset, size, value) & BRG_BITS;
        break;
    default:
        spi->con2 = pic_sfr_write(spi->con2, offset, size, value);
        break;
    }
    follow_settings(chip);
}
