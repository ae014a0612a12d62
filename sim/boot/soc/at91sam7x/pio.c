/* Parallel I/O controllers. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum { ODSR = 0x38, PDSR = 0x3C, ISR = 0x4C };

/* Code that ORs into a write-only register reads it first, and gets 0. */
static const boot_register registers[] = {
    SAM7_TRIPLET(sam7_pio, odsr, 0x30, 0x34, ODSR), SAM7_TRIPLET(sam7_pio, psr, 0x00, 0x04, 0x08),
    SAM7_TRIPLET(sam7_pio, osr, 0x10, 0x14, 0x18),  SAM7_TRIPLET(sam7_pio, ifsr, 0x20, 0x24, 0x28),
    SAM7_TRIPLET(sam7_pio, imr, 0x40, 0x44, 0x48),  SAM7_TRIPLET(sam7_pio, mdsr, 0x50, 0x54, 0x58),
    SAM7_TRIPLET(sam7_pio, pusr, 0x60, 0x64, 0x68), SAM7_TRIPLET(sam7_pio, absr, 0x74, 0x70, 0x78),
    SAM7_TRIPLET(sam7_pio, owsr, 0xA0, 0xA4, 0xA8), {.kind = BOOT_END_OF_TABLE},
};

static void latch(boot_machine *machine, sam7_pio *pio, uint32_t levels)
{
    if (sam7_is_clocked(machine, pio->id)) {
        pio->isr |= levels ^ pio->pdsr;
        pio->pdsr = levels;
    }
    sam7_aic_set_line(machine, pio->id, (pio->isr & pio->imr) != 0);
}

void sam7_pio_update(boot_machine *machine, sam7_pio *pio)
{
    latch(machine, pio, boot_port_levels(machine, pio->id - SAM7_PIOA));
}

uint32_t sam7_pio_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    sam7_pio *pio = state;
    const uint32_t changed = pio->isr;
    switch (offset & ~3U) {
    case PDSR:
        if (!sam7_is_clocked(machine, pio->id)) {
            SAM7_REPORT(machine, PIO_CLOCK, "PIO_PDSR is read while the clock of PIO%c is off",
                        pio->id == SAM7_PIOA ? 'A' : 'B');
        }
        latch(machine, pio, boot_read_port(machine, pio->id - SAM7_PIOA));
        return pio->pdsr >> offset % 4 * 8;
    case ISR:
        pio->isr = 0;
        sam7_pio_update(machine, pio);
        return changed >> offset % 4 * 8;
    default:
        return boot_table_read(machine, registers, pio, offset);
    }
}

void sam7_pio_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    sam7_pio *pio = state;
    boot_flush(machine);
    if (offset == ODSR) {
        pio->odsr = (pio->odsr & ~pio->owsr) | (value & pio->owsr);
    } else {
        boot_table_write(machine, registers, pio, offset, size, value);
    }
    boot_set_port(
        machine, pio->id - SAM7_PIOA,
        &(boot_port){.driven = pio->psr & pio->osr, .high = pio->odsr, .open_drain = pio->mdsr});
    sam7_pio_update(machine, pio);
    if (pio->id == SAM7_PIOB) {
        sam7_pwm_update(machine);
    }
}
