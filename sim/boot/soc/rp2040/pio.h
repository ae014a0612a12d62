/* What the two files of the PIO share. */
#ifndef VITRINE_SIM_BOOT_SOC_RP2040_PIO_H
#define VITRINE_SIM_BOOT_SOC_RP2040_PIO_H

#include "sim/boot/soc/rp2040/rp2040.h"

enum { PIO_MACHINES = 4, PIO_FDEBUG = 2, PIO_INSTR_MEM = 0x48 / 4, PIO_SM0 = 0xC8 / 4 };
enum { SM_CLKDIV, SM_EXECCTRL, SM_SHIFTCTRL, SM_ADDR, SM_INSTR, SM_PINCTRL, SM_WORDS };
/* Where each of FDEBUG's groups of four flags begins. */
enum { PIO_RXSTALL = 0, PIO_RXUNDER = 8, PIO_TXOVER = 16, PIO_TXSTALL = 24 };
enum { PIO_FORCED = 0x10000 };

static inline uint32_t *pio_settings(rp_block *block, unsigned number)
{
    return &block->reg[PIO_SM0 + number * SM_WORDS];
}

/* One FIFO may take the other's four places. */
static inline unsigned pio_depth(const uint32_t *settings, bool transmits)
{
    const uint32_t joined = settings[SM_SHIFTCTRL] >> 30;
    return joined == 0 ? 4 : joined == (transmits ? 1U : 2U) ? 8 : 0;
}

/* Runs one instruction of a state machine. Returns its cycles, or 0 if it stalls. */
unsigned rp_pio_step(rp2040 *chip, rp_block *block, unsigned number);

#endif
