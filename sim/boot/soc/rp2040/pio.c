/* The two PIO blocks: their registers, and running their state machines up to the present. */
#include <string.h>

#include "sim/boot/soc/rp2040/pio.h"

enum { CTRL, FSTAT, FLEVEL = 3, TXF0, RXF0 = 8, IRQ = 12, IRQ_FORCE, PADOUT = 15, PADOE, CFGINFO };
enum { INTR = 0x128 / 4, INTE0, INTS0 = INTE0 + 2, INTE1, INTS1 = INTE1 + 2 };
enum { LOOK_EVERY_NS = 10000, ALL_MACHINES = 15 };

static uint64_t present(const rp2040 *chip)
{
    return boot_clock_now(chip->machine, &chip->system_clock) * 256;
}

static uint64_t cycle_of(rp_block *block, unsigned number)
{
    return ((pio_settings(block, number)[SM_CLKDIV] >> 8) - 256) % 0x1000000 + 256;
}

static uint32_t running(const rp2040 *chip, const rp_block *block)
{
    return block->reg[CTRL] & ~chip->pios[block->unit].stalled & ALL_MACHINES;
}

static void wake(rp_pio_state *pio, uint64_t at)
{
    for (uint32_t left = pio->stalled; left != 0; left &= left - 1) {
        rp_machine *it = &pio->machines[__builtin_ctz(left)];
        it->next = boot_later(it->next, at);
    }
    pio->stalled = 0;
    for (unsigned i = 0; i < PIO_MACHINES; i++) {
        pio->machines[i].quiet_steps = 0;
    }
}

static void exchange_with_dma(rp2040 *chip, rp_block *block, unsigned number)
{
    rp_machine *it = &chip->pios[block->unit].machines[number];
    const unsigned dreq = RP_DREQ_PIO + block->unit * 2 * PIO_MACHINES + number;
    uint32_t word = 0;
    while (it->tx.level < pio_depth(pio_settings(block, number), true) &&
           rp_dma_take(chip, dreq, &word)) {
        rp_push(&it->tx, word);
    }
    while (it->rx.level > 0 && rp_dma_words_left(chip, dreq + PIO_MACHINES) > 0) {
        rp_dma_give(chip, dreq + PIO_MACHINES, rp_pop(&it->rx));
    }
}

/* A machine that goes round and round without touching anything is as good as stalled. */
static bool repeats_itself(rp_machine *it)
{
    enum { LONGEST_LAP = 64 };
    if (it->quiet_steps++ % LONGEST_LAP == 0) {
        it->earlier = it->now;
        return false;
    }
    return it->now.pc == it->earlier.pc && memcmp(&it->now, &it->earlier, sizeof it->now) == 0;
}

/* The laps of `jmp x--` or `jmp y--` to itself that fit before that time. */
static uint32_t skip_delay_loop(const rp_block *block, rp_machine *it, uint64_t lap, uint64_t until)
{
    const uint32_t op = block->reg[PIO_INSTR_MEM + it->now.pc] & 0xE0FF;
    uint32_t *counter = op == (0x40 | it->now.pc)   ? &it->now.x
                        : op == (0x80 | it->now.pc) ? &it->now.y
                                                    : NULL;
    if (!counter || until <= it->next + lap) {
        return 0;
    }
    const uint32_t laps = (uint32_t)boot_earlier(*counter, (until - it->next) / lap - 1);
    *counter -= laps;
    return laps;
}

static void take_step(rp2040 *chip, rp_block *block, unsigned number, uint64_t until)
{
    rp_pio_state *pio = &chip->pios[block->unit];
    rp_machine *it = &pio->machines[number];
    const uint32_t pins = pio->pins;
    const uint32_t directions = pio->directions;
    const uint32_t flags = pio->flags;
    const unsigned balance = it->tx.level - it->rx.level;
    const uint32_t pc = it->now.forced == 0 ? it->now.pc : UINT32_MAX;
    const unsigned cycles = rp_pio_step(chip, block, number);
    if (pins != pio->pins || directions != pio->directions || flags != pio->flags) {
        rp_drive(chip, RP_USE_PIO + block->unit, pio->pins, pio->directions);
        wake(pio, it->next);
    }
    if (balance != it->tx.level - it->rx.level) {
        exchange_with_dma(chip, block, number);
        it->quiet_steps = 0;
    }
    const uint64_t lap = cycles * cycle_of(block, number);
    if (cycles > 0 && pc == it->now.pc) {
        it->next += lap * skip_delay_loop(block, it, lap, until);
    }
    it->next += lap;
    pio->stalled |= (uint32_t)(cycles == 0 || repeats_itself(it)) << number;
}

void rp_pio_catch_up(rp2040 *chip, rp_block *block)
{
    const rp_machine *machines = chip->pios[block->unit].machines;
    const uint64_t until = running(chip, block) != 0 ? present(chip) : 0;
    for (uint32_t left = running(chip, block); left != 0; left = running(chip, block)) {
        unsigned first = (unsigned)__builtin_ctz(left);
        for (left &= left - 1; left != 0; left &= left - 1) {
            const unsigned other = (unsigned)__builtin_ctz(left);
            first = machines[other].next < machines[first].next ? other : first;
        }
        if (machines[first].next >= until) {
            return;
        }
        take_step(chip, block, first, until);
    }
}

static void catch_up(rp2040 *chip, rp_block *block)
{
    (void)block;
    boot_flush(chip->machine);
}

static uint32_t fifo_status(rp_block *block, const rp_pio_state *pio)
{
    uint32_t status = 0;
    for (unsigned i = 0; i < PIO_MACHINES; i++) {
        const rp_machine *it = &pio->machines[i];
        const uint32_t *settings = pio_settings(block, i);
        status |=
            ((uint32_t)(it->tx.level == 0) << 24 |
             (uint32_t)(it->tx.level >= pio_depth(settings, true)) << 16 |
             (uint32_t)(it->rx.level == 0) << 8 | (it->rx.level >= pio_depth(settings, false)))
            << i;
    }
    return status;
}

static uint32_t raw_interrupts(rp_block *block, const rp_pio_state *pio)
{
    const uint32_t status = ~fifo_status(block, pio);
    return pio->flags % 16 << 8 | boot_field(status, 16, 4) << 4 | boot_field(status, 8, 4);
}

/* When a machine next takes a step. */
static uint64_t next_step_at(const rp2040 *chip, const rp_block *block)
{
    uint64_t next = BOOT_NO_CYCLE;
    for (uint32_t left = running(chip, block); left != 0; left &= left - 1) {
        next = boot_earlier(next,
                            chip->pios[block->unit].machines[__builtin_ctz(left)].next / 256 + 1);
    }
    return boot_clock_time_of(&chip->system_clock, next);
}

static void update(rp2040 *chip, rp_block *block)
{
    rp_pio_state *pio = &chip->pios[block->unit];
    const uint64_t now = boot_now(chip->machine);
    const bool is_own_timer = now == pio->look_at;
    if (!is_own_timer) {
        wake(pio, present(chip));
    }
    for (unsigned i = 0; i < PIO_MACHINES && chip->dma_started != 0; i++) {
        const unsigned balance = pio->machines[i].tx.level - pio->machines[i].rx.level;
        exchange_with_dma(chip, block, i);
        if (balance != pio->machines[i].tx.level - pio->machines[i].rx.level) {
            wake(pio, present(chip));
        }
    }
    const uint32_t raw = block->reg[INTE0] | block->reg[INTE1] ? raw_interrupts(block, pio) : 0;
    rp_set_line(chip, RP_IRQ_PIO + 2 * block->unit, rp_masked(block, INTE0, raw) != 0);
    rp_set_line(chip, RP_IRQ_PIO + 2 * block->unit + 1, rp_masked(block, INTE1, raw) != 0);
    if (block->timer.at > now + LOOK_EVERY_NS) {
        pio->look_at = boot_later(next_step_at(chip, block), now + LOOK_EVERY_NS);
        rp_update_at(chip, block, pio->look_at);
    }
}

static uint32_t read_machine(rp_block *block, const rp_pio_state *pio, uint32_t index)
{
    const rp_machine *it = &pio->machines[(index - PIO_SM0) / SM_WORDS];
    switch ((index - PIO_SM0) % SM_WORDS) {
    case SM_EXECCTRL:
        return (block->reg[index] & INT32_MAX) | (uint32_t)(it->now.forced != 0) << 31;
    case SM_ADDR:
        return it->now.pc;
    case SM_INSTR:
        return block->reg[PIO_INSTR_MEM + it->now.pc];
    default:
        return block->reg[index];
    }
}

static uint32_t read_fifo(rp2040 *chip, rp_block *block, unsigned number)
{
    rp_pio_state *pio = &chip->pios[block->unit];
    rp_fifo *rx = &pio->machines[number].rx;
    block->reg[PIO_FDEBUG] |= (uint32_t)(rx->level == 0) << (PIO_RXUNDER + number);
    const uint32_t word = rp_pop(rx);
    boot_makes_progress(chip->machine);
    wake(pio, present(chip));
    update(chip, block);
    return word;
}

static uint32_t read_pio(rp2040 *chip, rp_block *block, uint32_t index)
{
    const rp_pio_state *pio = &chip->pios[block->unit];
    boot_changes_at(chip->machine, next_step_at(chip, block));
    if (index - RXF0 < PIO_MACHINES) {
        return read_fifo(chip, block, index - RXF0);
    }
    if (index >= PIO_SM0 && index < INTR) {
        return read_machine(block, pio, index);
    }
    uint32_t levels = 0;
    switch (index) {
    case FSTAT:
        return fifo_status(block, pio);
    case FLEVEL:
        for (unsigned i = 0; i < PIO_MACHINES; i++) {
            levels |= (pio->machines[i].rx.level << 4 | pio->machines[i].tx.level) << 8 * i;
        }
        return levels;
    case IRQ:
        return pio->flags;
    case PADOUT:
        return pio->pins;
    case PADOE:
        return pio->directions;
    case CFGINFO:
        return 0x200404;
    case INTR:
        return raw_interrupts(block, pio);
    case INTS0:
    case INTS1:
        return rp_masked(block, index - 2, raw_interrupts(block, pio));
    default:
        return block->reg[index];
    }
}

static void write_control(rp2040 *chip, rp_block *block, const rp_write *write)
{
    rp_pio_state *pio = &chip->pios[block->unit];
    for (unsigned i = 0; i < PIO_MACHINES; i++) {
        rp_machine *it = &pio->machines[i];
        if (boot_field(write->value, 4 + i, 1)) {
            it->now.isr = it->now.isr_count = it->now.forced = it->waits_on_irq = 0;
            it->now.osr_count = 32;
        }
        if (!boot_field(write->old, i, 1) || boot_field(write->value, 8 + i, 1)) {
            it->next = present(chip);
        }
    }
    block->reg[CTRL] &= ALL_MACHINES;
}

static void write_machine(rp2040 *chip, rp_block *block, const rp_write *write)
{
    const unsigned number = (write->index - PIO_SM0) / SM_WORDS;
    const unsigned word = (write->index - PIO_SM0) % SM_WORDS;
    rp_machine *it = &chip->pios[block->unit].machines[number];
    if (word == SM_SHIFTCTRL && (write->old ^ write->value) >> 30 != 0) {
        it->tx.level = it->rx.level = 0;
    } else if (word == SM_INSTR) {
        it->now.forced = PIO_FORCED | write->ones;
        it->next = present(chip);
        take_step(chip, block, number, 0);
    }
}

static void write_pio(rp2040 *chip, rp_block *block, const rp_write *write)
{
    rp_pio_state *pio = &chip->pios[block->unit];
    const uint32_t index = write->index;
    const uint32_t number = index - TXF0;
    if (number < PIO_MACHINES) {
        rp_fifo *tx = &pio->machines[number].tx;
        if (tx->level < pio_depth(pio_settings(block, number), true)) {
            rp_push(tx, write->ones);
        } else {
            block->reg[PIO_FDEBUG] |= boot_bit(PIO_TXOVER + number);
        }
    } else if (index == CTRL) {
        write_control(chip, block, write);
    } else if (index == PIO_FDEBUG) {
        rp_clear_ones(block, write);
    } else if (index == IRQ || index == IRQ_FORCE) {
        pio->flags = (index == IRQ ? pio->flags & ~write->ones : pio->flags | write->ones) & 0xFF;
    } else if (index >= PIO_SM0 && index < INTR) {
        write_machine(chip, block, write);
    }
    wake(pio, present(chip));
}

static void reset(rp2040 *chip, rp_block *block)
{
    rp_pio_state *pio = &chip->pios[block->unit];
    *pio = (rp_pio_state){0};
    for (unsigned i = 0; i < PIO_MACHINES; i++) {
        uint32_t *settings = pio_settings(block, i);
        settings[SM_CLKDIV] = 0x10000;
        settings[SM_EXECCTRL] = 0x1F000;
        settings[SM_SHIFTCTRL] = 0xC0000;
        settings[SM_PINCTRL] = 0x14000000;
        pio->machines[i].now.osr_count = 32;
    }
    rp_drive(chip, RP_USE_PIO + block->unit, 0, 0);
}

const rp_kind rp_pio = {
    .reset = reset, .catch_up = catch_up, .read = read_pio, .write = write_pio, .update = update};
