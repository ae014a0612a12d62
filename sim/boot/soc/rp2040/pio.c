/* The two PIO blocks: their registers. */
#include "sim/boot/soc/rp2040/pio.h"

enum { FSTAT = 1, FLEVEL = 3, TXF0, RXF0 = 8, IRQ = 12, IRQ_FORCE, PADOUT = 15, PADOE, CFGINFO };
enum { INTR = 0x128 / 4, INTE0, INTS0 = INTE0 + 2, INTE1, INTS1 = INTE1 + 2 };
enum { DEPTH = 4, LOOK_EVERY_NS = 10000 };

static inline uint32_t fifo_status(const rp_pio_state *pio)
{
    enum { RXFULL = 0, RXEMPTY = 8, TXFULL = 16, TXEMPTY = 24 };
    uint32_t status = PIO_ALL_MACHINES << TXEMPTY | PIO_ALL_MACHINES << RXEMPTY;
    for (uint32_t left = pio->in_use; left != 0; left &= left - 1) {
        const unsigned i = (unsigned)__builtin_ctz(left);
        const rp_machine *it = &pio->machines[i];
        status ^= ((uint32_t)(it->tx.level != 0) << TXEMPTY |
                   (uint32_t)(it->tx.level >= it->tx_depth) << TXFULL |
                   (uint32_t)(it->rx.level != 0) << RXEMPTY |
                   (uint32_t)(it->rx.level >= it->rx_depth) << RXFULL)
                  << i;
    }
    return status;
}

static uint32_t raw_interrupts(const rp_pio_state *pio)
{
    const uint32_t status = ~fifo_status(pio);
    return pio->flags % 16 << 8 | boot_field(status, 16, 4) << 4 | boot_field(status, 8, 4);
}

/* When a machine next does something that the registers could show. */
static uint64_t next_step_at(const rp2040 *chip, const rp_block *block)
{
    const rp_pio_state *pio = block->pio;
    if (pio->run) {
        return pio->quiet_until;
    }
    uint64_t next = BOOT_NO_CYCLE;
    for (uint32_t left = pio_running(pio, block); left != 0; left &= left - 1) {
        next = boot_earlier(next, pio->machines[__builtin_ctz(left)].next / 256 + 1);
    }
    return boot_clock_time_of(&chip->system_clock, next);
}

static inline void wake_for_fifo(rp2040 *chip, rp_block *block, unsigned number)
{
    rp_pio_state *pio = block->pio;
    rp_machine *it = &pio->machines[number];
    pio->in_use |= boot_bit(number);
    /* A machine that goes by runs is no longer alone. */
    if (pio->row && pio->row->number != number) {
        rp_pio_catch_up(chip, block);
    }
    if (boot_field(pio->stalled, number, 1)) {
        pio->stalled ^= boot_bit(number);
        it->next = boot_later(it->next, pio_present(chip, pio));
    }
    it->quiet_steps = 0;
}

__attribute__((noinline)) static void set_lines_and_timer(rp2040 *chip, rp_block *block)
{
    rp_pio_state *pio = block->pio;
    const uint64_t now = boot_now(chip->machine);
    const uint32_t raw = block->reg[INTE0] | block->reg[INTE1] ? raw_interrupts(pio) : 0;
    rp_set_line(chip, RP_IRQ_PIO + 2 * block->unit, rp_masked(block, INTE0, raw) != 0);
    rp_set_line(chip, RP_IRQ_PIO + 2 * block->unit + 1, rp_masked(block, INTE1, raw) != 0);
    if (block->timer.at > now + LOOK_EVERY_NS) {
        pio->look_at = boot_later(next_step_at(chip, block), now + LOOK_EVERY_NS);
        rp_update_at(chip, block, pio->look_at);
    }
}

static void update(rp2040 *chip, rp_block *block)
{
    rp_pio_state *pio = block->pio;
    if (boot_now(chip->machine) != pio->look_at) {
        boot_flush(chip->machine);
        rp_pio_wake(pio, PIO_ALL_MACHINES, pio_present(chip, pio));
    } else if (pio_running(pio, block) == 0) {
        rp_pio_catch_up(chip, block);
    }
    for (unsigned i = 0; i < PIO_MACHINES && chip->dma_started != 0; i++) {
        const unsigned balance = pio->machines[i].tx.level - pio->machines[i].rx.level;
        rp_pio_exchange(chip, block, i);
        if (balance != pio->machines[i].tx.level - pio->machines[i].rx.level) {
            wake_for_fifo(chip, block, i);
        }
    }
    set_lines_and_timer(chip, block);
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
    rp_pio_state *pio = block->pio;
    rp_fifo *rx = &pio->machines[number].rx;
    block->reg[PIO_FDEBUG] |= (uint32_t)(rx->level == 0) << (PIO_RXUNDER + number);
    const uint32_t word = rp_pop(rx);
    boot_makes_progress(chip->machine);
    update(chip, block);
    return word;
}

static uint32_t read_pio(rp2040 *chip, rp_block *block, uint32_t index)
{
    const rp_pio_state *pio = block->pio;
    if (index > FLEVEL) {
        boot_flush(chip->machine);
    }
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
        return fifo_status(pio);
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
        return raw_interrupts(pio);
    case INTS0:
    case INTS1:
        return rp_masked(block, index - 2, raw_interrupts(pio));
    default:
        return block->reg[index];
    }
}

static void write_control(rp2040 *chip, rp_block *block, const rp_write *write)
{
    rp_pio_state *pio = block->pio;
    for (unsigned i = 0; i < PIO_MACHINES; i++) {
        rp_machine *it = &pio->machines[i];
        if (boot_field(write->value, 4 + i, 1)) {
            it->now.isr = it->now.isr_count = it->now.forced = it->waits_on_irq = 0;
            it->now.osr_count = 32;
        }
        if (!boot_field(write->old, i, 1) || boot_field(write->value, 8 + i, 1)) {
            it->next = pio_present(chip, block->pio);
        }
    }
    block->reg[PIO_CTRL] &= PIO_ALL_MACHINES;
    pio->in_use |= block->reg[PIO_CTRL];
}

static void write_machine(rp2040 *chip, rp_block *block, const rp_write *write)
{
    const unsigned number = (write->index - PIO_SM0) / SM_WORDS;
    const unsigned word = (write->index - PIO_SM0) % SM_WORDS;
    rp_machine *it = &block->pio->machines[number];
    block->pio->in_use |= boot_bit(number);
    if (word == SM_SHIFTCTRL && (write->old ^ write->value) >> 30 != 0) {
        /* One FIFO may take the other's four places. */
        const uint32_t joined = write->value >> 30;
        it->tx_depth = joined == 0 ? DEPTH : joined == 1 ? 2 * DEPTH : 0;
        it->rx_depth = joined == 0 ? DEPTH : joined == 2 ? 2 * DEPTH : 0;
        it->tx.level = it->rx.level = 0;
    } else if (word == SM_INSTR) {
        it->now.forced = PIO_FORCED | write->ones;
        it->next = pio_present(chip, block->pio);
        rp_pio_take_step(chip, block, number, 0);
    }
}

static inline void feed(rp2040 *chip, rp_block *block, unsigned number, uint32_t word)
{
    rp_pio_state *pio = block->pio;
    rp_fifo *tx = &pio->machines[number].tx;
    wake_for_fifo(chip, block, number); /* first, since the past must not see the word */
    if (tx->level < pio->machines[number].tx_depth) {
        rp_push(tx, word);
    } else {
        block->reg[PIO_FDEBUG] |= boot_bit(PIO_TXOVER + number);
    }
}

static void write_pio(rp2040 *chip, rp_block *block, const rp_write *write)
{
    rp_pio_state *pio = block->pio;
    const uint32_t index = write->index;
    if (index - TXF0 < PIO_MACHINES) {
        feed(chip, block, index - TXF0, write->ones);
        return;
    }
    /* The access began with only a glance, and the rest of the past had the old value. */
    block->reg[index] = write->old;
    boot_flush(chip->machine);
    block->reg[index] = write->value;
    if (index >= PIO_INSTR_MEM && write->value != write->old &&
        (index < PIO_SM0 || (index - PIO_SM0) % SM_WORDS != SM_INSTR)) {
        rp_pio_forget_runs(chip, block);
    }
    if (index == PIO_CTRL) {
        write_control(chip, block, write);
    } else if (index == PIO_FDEBUG) {
        rp_clear_ones(block, write);
    } else if (index == IRQ || index == IRQ_FORCE) {
        pio->flags = (index == IRQ ? pio->flags & ~write->ones : pio->flags | write->ones) & 0xFF;
    } else if (index >= PIO_SM0 && index < INTR) {
        write_machine(chip, block, write);
    }
    rp_pio_wake(pio, PIO_ALL_MACHINES, pio_present(chip, block->pio));
}

static void reset(rp2040 *chip, rp_block *block)
{
    rp_pio_state *pio = block->pio;
    *pio = (rp_pio_state){0};
    rp_pio_forget_runs(chip, block);
    for (unsigned i = 0; i < PIO_MACHINES; i++) {
        uint32_t *settings = pio_settings(block, i);
        settings[SM_CLKDIV] = 0x10000;
        settings[SM_EXECCTRL] = 0x1F000;
        settings[SM_SHIFTCTRL] = 0xC0000;
        settings[SM_PINCTRL] = 0x14000000;
        pio->machines[i] = (rp_machine){.now.osr_count = 32, .tx_depth = DEPTH, .rx_depth = DEPTH};
    }
    rp_drive(chip, RP_USE_PIO + block->unit, 0, 0);
}

uint32_t rp_pio_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    rp2040 *chip = boot_state(machine);
    rp_block *block = state;
    if (offset != 4 * FSTAT) {
        return rp_read_block(machine, state, offset, size);
    }
    const rp_pio_state *pio = block->pio;
    if (boot_now(machine) >= pio->quiet_until) {
        rp_pio_glance(chip, block);
    }
    if (pio_running(pio, block) != 0) {
        boot_changes_at(machine, pio->run ? pio->quiet_until : next_step_at(chip, block));
    }
    return fifo_status(pio);
}

void rp_pio_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                  uint32_t value)
{
    rp2040 *chip = boot_state(machine);
    rp_block *block = state;
    if (offset / 4 < TXF0) {
        rp_write_block(machine, state, offset, size, value);
        return;
    }
    if (boot_now(machine) >= block->pio->quiet_until) {
        rp_pio_glance(chip, block);
    }
    feed(chip, block, offset / 4 - TXF0, rp_spread(value, size));
    if (block->reg[INTE0] | block->reg[INTE1] ||
        block->timer.at > boot_now(machine) + LOOK_EVERY_NS) {
        set_lines_and_timer(chip, block);
    }
}

const rp_kind rp_pio = {.reset = reset,
                        .catch_up = rp_pio_glance,
                        .read = read_pio,
                        .write = write_pio,
                        .update = update};
