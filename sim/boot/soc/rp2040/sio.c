/* The single-cycle I/O block: GPIO, the FIFOs between the cores, the dividers and the spinlocks.
 * It also plays the ROM's part on core 1, which waits for a launch sequence in its FIFO. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { CPUID, GPIO_IN, GPIO_HI_IN, GPIO_OUT = 4, GPIO_OE = 8, GPIO_END = 12 };
enum { FIFO_ST = 0x50 / 4, FIFO_WR, FIFO_RD, SPINLOCK_ST };
enum { UDIVIDEND = 0x60 / 4, UDIVISOR, SDIVIDEND, SDIVISOR, QUOTIENT, REMAINDER, DIV_CSR };
enum { INTERP0 = 0x80 / 4, INTERP_WORDS = 16, SPINLOCK0 = 0x100 / 4, SPINLOCK_COUNT = 32 };
enum { FIFO_DEPTH = 8, VLD = 1, RDY = 2, WOF = 4, ROE = 8, BOOTSEL_IS_UP = 2 };
/* After 0, 0 and 1 come the vector table, the stack and the entry point. */
enum { AWAITS_ZERO, AWAITS_ONE, AWAITS_TABLE, LAUNCHED = AWAITS_TABLE + 3, HELD };

static unsigned core_number(const rp2040 *chip)
{
    return boot_running_core(chip->machine) != boot_core_at(chip->machine, 0);
}

static void set_fifo_lines(rp2040 *chip)
{
    for (unsigned i = 0; i < RP_CORE_COUNT; i++) {
        const rp_core *core = &chip->cores[i];
        rp_set_line(chip, RP_IRQ_SIO + i, core->inbox.level > 0 || core->fifo_errors != 0);
    }
}

static void send(rp2040 *chip, unsigned from, uint32_t word)
{
    rp_fifo *inbox = &chip->cores[1 - from].inbox;
    if (inbox->level < FIFO_DEPTH) {
        rp_push(inbox, word);
    } else {
        chip->cores[from].fifo_errors |= WOF;
    }
    set_fifo_lines(chip);
}

static void follow_launch(rp2040 *chip, uint32_t word)
{
    unsigned *step = &chip->launch_step;
    if (word == 0) {
        *step = AWAITS_ONE;
    } else if (*step < AWAITS_TABLE) {
        *step = *step == AWAITS_ONE && word == 1 ? AWAITS_TABLE : AWAITS_ZERO;
    } else {
        chip->launch[(*step)++ - AWAITS_TABLE] = word;
    }
    send(chip, 1, *step == AWAITS_ZERO ? 0 : word);
    boot_cortex_m_send_event(chip->machine);
    if (*step == LAUNCHED) {
        boot_cortex_m_start(boot_core_at(chip->machine, 1), &chip->cpu, chip->launch[0],
                            chip->launch[1], chip->launch[2]);
        boot_cortex_m_set_exit(boot_core_at(chip->machine, 1), RP_ROM_WAIT_FOR_LAUNCH);
    }
}

void rp_hold_second_core(rp2040 *chip, bool held)
{
    boot_cortex_m_halt(boot_core_at(chip->machine, 1));
    chip->launch_step = held ? HELD : AWAITS_ZERO;
    if (!held) {
        chip->cores[1].inbox.level = 0;
        send(chip, 1, 0);
        boot_cortex_m_send_event(chip->machine);
    }
}

static void divide(rp_core *core, bool is_signed)
{
    const bool negative = is_signed && core->dividend >> 31;
    const bool negative_divisor = is_signed && core->divisor >> 31;
    const uint32_t dividend = negative ? 0U - core->dividend : core->dividend;
    const uint32_t divisor = negative_divisor ? 0U - core->divisor : core->divisor;
    const uint32_t quotient = divisor != 0 ? dividend / divisor : UINT32_MAX;
    core->quotient = negative != negative_divisor ? 0U - quotient : quotient;
    core->remainder = core->dividend - core->quotient * core->divisor;
}

static uint32_t read_fifo(rp2040 *chip, rp_core *core)
{
    core->fifo_errors |= core->inbox.level == 0 ? ROE : 0U;
    const uint32_t word = rp_pop(&core->inbox);
    set_fifo_lines(chip);
    boot_makes_progress(chip->machine);
    return word;
}

static uint32_t read_sio(rp2040 *chip, rp_block *block, uint32_t index)
{
    const unsigned number = core_number(chip);
    rp_core *core = &chip->cores[number];
    if (index - SPINLOCK0 < SPINLOCK_COUNT) {
        const uint32_t claimed = boot_bit(index - SPINLOCK0) & ~chip->spinlocks;
        chip->spinlocks |= claimed;
        return claimed;
    }
    if (index - INTERP0 < 2 * INTERP_WORDS) {
        const unsigned which = (index - INTERP0) / INTERP_WORDS;
        boot_makes_progress(chip->machine);
        return rp_interpolator_read(&core->interpolators[which], which, index % INTERP_WORDS);
    }
    switch (index) {
    case CPUID:
        return number;
    case GPIO_IN:
        boot_flush(chip->machine);
        return rp_inputs(chip);
    case GPIO_HI_IN:
        return BOOTSEL_IS_UP;
    case FIFO_ST:
        return (core->inbox.level > 0 ? VLD : 0U) | core->fifo_errors |
               (chip->cores[1 - number].inbox.level < FIFO_DEPTH ? RDY : 0U);
    case FIFO_RD:
        return read_fifo(chip, core);
    case SPINLOCK_ST:
        return chip->spinlocks;
    case UDIVIDEND:
    case SDIVIDEND:
        return core->dividend;
    case UDIVISOR:
    case SDIVISOR:
        return core->divisor;
    case QUOTIENT:
        core->divider_is_dirty = false;
        return core->quotient;
    case REMAINDER:
        return core->remainder;
    case DIV_CSR:
        return 1 | (uint32_t)core->divider_is_dirty << 1;
    default:
        return block->reg[index];
    }
}

static void write_gpio(rp2040 *chip, rp_block *block, const rp_write *write)
{
    uint32_t *target = &block->reg[write->index & ~3U];
    const uint32_t results[] = {write->value, *target | write->value, *target & ~write->value,
                                *target ^ write->value};
    *target = results[write->index % 4];
    boot_flush(chip->machine);
    rp_drive(chip, RP_USE_SIO, block->reg[GPIO_OUT], block->reg[GPIO_OE]);
    for (unsigned unit = 0; unit < 2; unit++) {
        if (chip->pios[unit].stalled != 0) {
            rp_update_block(chip, &chip->blocks[RP_PIO0 + unit]);
        }
    }
}

static void write_sio(rp2040 *chip, rp_block *block, const rp_write *write)
{
    const uint32_t index = write->index;
    const unsigned number = core_number(chip);
    rp_core *core = &chip->cores[number];
    if (index >= GPIO_OUT && index < GPIO_END) {
        write_gpio(chip, block, write);
    } else if (index >= UDIVIDEND && index <= REMAINDER) {
        uint32_t *const targets[] = {&core->dividend, &core->divisor,  &core->dividend,
                                     &core->divisor,  &core->quotient, &core->remainder};
        *targets[index - UDIVIDEND] = write->value;
        core->divider_is_dirty = true;
        if (index < QUOTIENT) {
            divide(core, index >= SDIVIDEND);
        }
        boot_write_is_idle(chip->machine);
    } else if (index - SPINLOCK0 < SPINLOCK_COUNT) {
        chip->spinlocks &= ~boot_bit(index - SPINLOCK0);
        boot_write_is_idle(chip->machine);
    } else if (index - INTERP0 < 2 * INTERP_WORDS) {
        rp_interpolator_write(&core->interpolators[(index - INTERP0) / INTERP_WORDS],
                              index % INTERP_WORDS, write->value);
    } else if (index == FIFO_WR && chip->launch_step < LAUNCHED) {
        follow_launch(chip, write->value);
    } else if (index == FIFO_WR) {
        send(chip, number, write->value);
    } else if (index == FIFO_ST) {
        core->fifo_errors = 0;
        set_fifo_lines(chip);
    }
}

static void reset_sio(rp2040 *chip, rp_block *block)
{
    (void)block;
    for (unsigned i = 0; i < RP_CORE_COUNT; i++) {
        chip->cores[i] = (rp_core){.lines = chip->cores[i].lines};
    }
    chip->spinlocks = 0;
    chip->launch_step = AWAITS_ZERO;
    set_fifo_lines(chip);
    rp_drive(chip, RP_USE_SIO, 0, 0);
}

const rp_kind rp_sio = {.reset = reset_sio, .read = read_sio, .write = write_sio};
