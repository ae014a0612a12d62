/* What the files of the PIO share. */
#ifndef VITRINE_SIM_BOOT_SOC_RP2040_PIO_H
#define VITRINE_SIM_BOOT_SOC_RP2040_PIO_H

#include "sim/boot/soc/rp2040/rp2040.h"

enum { PIO_MACHINES = 4, PIO_ALL_MACHINES = 15 };
enum { PIO_CTRL, PIO_FDEBUG = 2, PIO_INSTR_MEM = 0x48 / 4, PIO_SM0 = 0xC8 / 4 };
enum { SM_CLKDIV, SM_EXECCTRL, SM_SHIFTCTRL, SM_ADDR, SM_INSTR, SM_PINCTRL, SM_WORDS };
/* Where each of FDEBUG's groups of four flags begins. */
enum { PIO_RXSTALL = 0, PIO_RXUNDER = 8, PIO_TXOVER = 16, PIO_TXSTALL = 24 };
enum { PIO_AUTOPULL = 17, PIO_OUT_RIGHT = 19, PIO_PULL_THRESH = 25 }; /* in SHIFTCTRL */
enum { PIO_FORCED = 0x10000 };

static inline uint32_t *pio_settings(rp_block *block, unsigned number)
{
    return &block->reg[PIO_SM0 + number * SM_WORDS];
}

enum { PIO_JMP, PIO_WAIT, PIO_IN, PIO_OUT, PIO_PUSH_OR_PULL, PIO_MOV, PIO_IRQ, PIO_SET };

static inline uint32_t pio_kind(uint32_t op)
{
    return boot_field(op, 13, 3);
}

static inline uint32_t pio_next_instruction(const rp_block *block, const rp_machine *it)
{
    return it->now.forced != 0 ? it->now.forced : block->reg[PIO_INSTR_MEM + it->now.pc];
}

static inline bool pio_reads_pins(uint32_t op)
{
    return (op & 0xE0E0) == 0x00C0 || (op & 0xE040) == 0x2000 || (op & 0xE0E0) == 0x4000 ||
           (op & 0xE007) == 0xA000;
}

/* In five bits, 0 means 32. */
static inline uint32_t pio_count(uint32_t field)
{
    return (field + 31) % 32 + 1;
}

static inline bool pio_shifts_right(const uint32_t *settings)
{
    return boot_field(settings[SM_SHIFTCTRL], PIO_OUT_RIGHT, 1);
}

static inline bool pio_needs_autopull(const uint32_t *settings, const rp_machine_registers *it)
{
    return boot_field(settings[SM_SHIFTCTRL], PIO_AUTOPULL, 1) &&
           it->osr_count >= pio_count(boot_field(settings[SM_SHIFTCTRL], PIO_PULL_THRESH, 5));
}

static inline uint64_t pio_cycle(rp_block *block, unsigned number)
{
    return ((pio_settings(block, number)[SM_CLKDIV] >> 8) - 256) % 0x1000000 + 256;
}

static inline uint32_t pio_running(const rp_pio_state *pio, const rp_block *block)
{
    return block->reg[PIO_CTRL] & ~pio->stalled & PIO_ALL_MACHINES;
}

static inline uint64_t pio_present(const rp2040 *chip, rp_pio_state *pio)
{
    if (pio->present_at != boot_now(chip->machine)) {
        pio->present_at = boot_now(chip->machine);
        pio->present = boot_clock_now(chip->machine, &chip->system_clock) * 256;
    }
    return pio->present;
}

static inline void pio_add_bits(rp_burst *burst, uint32_t bits, unsigned count)
{
    burst->last_bits = burst->last_bits << count | bits;
    unsigned spare = burst->spare_bits + count;
    for (; spare >= 8; spare -= 8) {
        burst->bytes[burst->length++] = (uint8_t)(burst->last_bits >> (spare - 8));
    }
    burst->spare_bits = spare;
}

/* Before a block's pins are driven, the other has to drive its own for the time before. */
static inline void pio_await_other(rp2040 *chip, const rp_block *block)
{
    if (chip->blocks[RP_PIO1 - block->unit].reg[PIO_CTRL] != 0) {
        boot_flush(chip->machine);
    }
}

/* pio_machine.c. Runs one instruction, after any autopull. Returns its cycles, or 0 if it stalls.
 */
unsigned rp_pio_step(rp2040 *chip, rp_block *block, unsigned number);

/* pio_burst.c. Closing drives the pins as given. */
bool rp_pio_open_burst(rp2040 *chip, rp_block *block, uint64_t at);
void rp_pio_close_burst(rp2040 *chip, rp_block *block, uint32_t pins, uint32_t directions);
/* In a burst: the row for a machine's present state, and the run that it would begin now. */
enum { RUN_UNKNOWN, RUN_NONE, RUN_SHIFTS, RUN_STALLS };
rp_run_row *rp_pio_find_row(rp2040 *chip, rp_block *block, unsigned number);
void rp_pio_work_out(rp2040 *chip, rp_block *block, unsigned number, rp_run *run);
void rp_pio_forget_runs(rp2040 *chip, const rp_block *block);

/* pio_engine.c. A delay loop is skipped as far as `until`. */
void rp_pio_take_step(rp2040 *chip, rp_block *block, unsigned number, uint64_t until);
void rp_pio_wake(rp_pio_state *pio, uint32_t machines, uint64_t at);
/* Lets DMA fill and empty a machine's FIFOs. */
void rp_pio_exchange(rp2040 *chip, rp_block *block, unsigned number);

#endif
