/* The two DesignWare I2C controllers, as masters with 7-bit addresses. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { CON, TAR, DATA_CMD = 4, SS_HCNT, SS_LCNT, FS_HCNT, FS_LCNT };
enum {
    INTR_STAT = 0x2C / 4,
    INTR_MASK,
    RAW_INTR_STAT,
    RX_TL,
    TX_TL,
    CLR_INTR,
    CLR_LAST = 0x68 / 4
};
enum { ENABLE = 0x6C / 4, STATUS, TXFLR, RXFLR, SDA_HOLD, TX_ABRT_SOURCE, DMA_CR = 0x88 / 4 };
enum { ENABLE_STATUS = 0x9C / 4, SPKLEN, DEPTH = 16 };
enum { RX_FULL = 4, TX_OVER = 8, TX_EMPTY = 0x10, TX_ABRT = 0x40, ACTIVITY = 0x100 };
enum { STOP_DET = 0x200, START_DET = 0x400 };
enum { CMD_READ = 0x100, CMD_STOP = 0x200, CMD_RESTART = 0x400, TX_EMPTY_CTRL = 0x100 };
enum { ADDRESS_NOACK = 1, DATA_NOACK = 8, USER_ABORT = 0x10000 };
enum { IDLE, STARTING, ADDRESSING, TRANSFERRING, STOPPING };

static uint32_t clock_hz(const rp2040 *chip, const rp_block *block)
{
    const uint32_t *counts =
        &block->reg[boot_field(block->reg[CON], 1, 2) == 1 ? SS_HCNT : FS_HCNT];
    return chip->system_clock.hz /
           (counts[0] % 0x10000 + counts[1] % 0x10000 + block->reg[SPKLEN] % 0x100 + 8);
}

static void begin(rp2040 *chip, const rp_block *block, unsigned phase)
{
    rp_i2c_state *i2c = &chip->i2cs[block->unit];
    const unsigned clocks = phase == ADDRESSING || phase == TRANSFERRING ? 9 : 1;
    i2c->phase = phase;
    i2c->phase_ends = boot_is_stuck(chip->machine, VIT_SIM_FAULT_I2C_STUCK)
                          ? VIT_SIM_NEVER
                          : boot_after(boot_now(chip->machine), clocks, clock_hz(chip, block));
    if (phase == STARTING) {
        boot_i2c_start(chip->machine, &i2c->link, clock_hz(chip, block));
    } else if (phase == ADDRESSING) {
        const uint32_t address = boot_field(block->reg[TAR], 0, 7) << 1 | i2c->reads;
        i2c->acknowledged = boot_i2c_write(chip->machine, &i2c->link, (uint8_t)address);
    } else if (phase == TRANSFERRING && i2c->reads) {
        i2c->command = (i2c->command & ~0xFFU) | boot_i2c_read(chip->machine, &i2c->link);
    } else if (phase == TRANSFERRING) {
        i2c->acknowledged = boot_i2c_write(chip->machine, &i2c->link, (uint8_t)i2c->command);
    } else {
        boot_i2c_stop(chip->machine, &i2c->link);
    }
}

static void abort_transfer(rp2040 *chip, rp_block *block, uint32_t cause)
{
    block->reg[RAW_INTR_STAT] |= TX_ABRT;
    block->reg[TX_ABRT_SOURCE] |= cause;
    chip->i2cs[block->unit].out.level = 0;
    begin(chip, block, STOPPING);
}

static void end_phase(rp2040 *chip, rp_block *block)
{
    rp_i2c_state *i2c = &chip->i2cs[block->unit];
    const unsigned ended = i2c->phase;
    i2c->phase = IDLE;
    if (ended == TRANSFERRING && i2c->reads && i2c->in.level < DEPTH) {
        rp_push(&i2c->in, i2c->command & 0xFF);
    }
    if (ended == STOPPING) {
        i2c->holds_bus = false;
        block->reg[RAW_INTR_STAT] |= STOP_DET;
    } else if (ended != STARTING && !i2c->acknowledged) {
        abort_transfer(chip, block, ended == ADDRESSING ? ADDRESS_NOACK : DATA_NOACK);
    } else if (ended != TRANSFERRING || (i2c->command & CMD_STOP)) {
        begin(chip, block, ended + 1);
    }
}

static void queue(rp_block *block, rp_i2c_state *i2c, uint32_t command)
{
    if (i2c->out.level == DEPTH) {
        block->reg[RAW_INTR_STAT] |= TX_OVER;
    } else if (block->reg[ENABLE] & 1 && !(block->reg[RAW_INTR_STAT] & TX_ABRT)) {
        rp_push(&i2c->out, command);
    }
}

static uint32_t raw_interrupts(const rp_block *block, const rp_i2c_state *i2c)
{
    const bool sending = i2c->phase != IDLE && i2c->phase != STOPPING;
    const bool is_empty = block->reg[ENABLE] & 1 && i2c->out.level <= block->reg[TX_TL] &&
                          !(sending && (block->reg[CON] & TX_EMPTY_CTRL));
    return block->reg[RAW_INTR_STAT] | (is_empty ? TX_EMPTY : 0U) |
           (i2c->in.level > block->reg[RX_TL] ? RX_FULL : 0U);
}

static void exchange_with_dma(rp2040 *chip, rp_block *block, rp_i2c_state *i2c)
{
    const unsigned dreq = RP_DREQ_I2C + 2 * block->unit;
    uint32_t word = 0;
    /* After an abort the words are dropped, a few at a time. */
    for (unsigned room = DEPTH - i2c->out.level;
         room > 0 && block->reg[DMA_CR] & 2 && rp_dma_take(chip, dreq, &word); room--) {
        queue(block, i2c, word);
    }
    while (i2c->in.level > 0 && rp_dma_words_left(chip, dreq + 1) > 0) {
        rp_dma_give(chip, dreq + 1, rp_pop(&i2c->in));
    }
    if (i2c->phase == IDLE && i2c->out.level == 0 && rp_dma_words_left(chip, dreq) > 0) {
        i2c->phase_ends = boot_now(chip->machine) + VIT_SIM_MS;
    }
}

static void update(rp2040 *chip, rp_block *block)
{
    rp_i2c_state *i2c = &chip->i2cs[block->unit];
    if (boot_now(chip->machine) >= i2c->phase_ends) {
        i2c->phase_ends = VIT_SIM_NEVER;
        if (i2c->phase != IDLE) {
            end_phase(chip, block);
        }
    }
    exchange_with_dma(chip, block, i2c);
    if (i2c->phase == IDLE && i2c->out.level > 0) {
        const bool was_reading = i2c->reads;
        i2c->command = rp_pop(&i2c->out);
        i2c->reads = i2c->command & CMD_READ;
        const bool starts =
            !i2c->holds_bus || i2c->reads != was_reading || (i2c->command & CMD_RESTART);
        i2c->holds_bus = true;
        block->reg[RAW_INTR_STAT] |= starts ? START_DET | ACTIVITY : 0U;
        begin(chip, block, starts ? STARTING : TRANSFERRING);
    }
    rp_update_at(chip, block, i2c->phase_ends);
    rp_set_line(chip, RP_IRQ_I2C + block->unit, raw_interrupts(block, i2c) & block->reg[INTR_MASK]);
}

/* Reading CLR_INTR clears every flag, and each register after it clears one. */
static uint32_t clear_flags(rp_block *block, uint32_t index)
{
    static const uint16_t flags[] = {0xFFFF, 1,        2,        TX_OVER,   0x20, TX_ABRT,
                                     0x80,   ACTIVITY, STOP_DET, START_DET, 0x800};
    const uint32_t cleared = block->reg[RAW_INTR_STAT] & flags[index - CLR_INTR];
    block->reg[RAW_INTR_STAT] ^= cleared;
    block->reg[TX_ABRT_SOURCE] = cleared & TX_ABRT ? 0 : block->reg[TX_ABRT_SOURCE];
    return cleared != 0;
}

static uint32_t read_i2c(rp2040 *chip, rp_block *block, uint32_t index)
{
    rp_i2c_state *i2c = &chip->i2cs[block->unit];
    if (index == DATA_CMD || (index >= CLR_INTR && index <= CLR_LAST)) {
        const uint32_t value = index == DATA_CMD ? rp_pop(&i2c->in) : clear_flags(block, index);
        update(chip, block);
        return value;
    }
    switch (index) {
    case INTR_STAT:
        return raw_interrupts(block, i2c) & block->reg[INTR_MASK];
    case RAW_INTR_STAT:
        return raw_interrupts(block, i2c);
    case STATUS:
        return (i2c->holds_bus ? 0x21U : 0) | (i2c->out.level < DEPTH ? 2U : 0) |
               (i2c->out.level == 0 ? 4U : 0) | (i2c->in.level > 0 ? 8U : 0) |
               (i2c->in.level == DEPTH ? 0x10U : 0);
    case TXFLR:
        return i2c->out.level;
    case RXFLR:
        return i2c->in.level;
    case ENABLE_STATUS:
        return block->reg[ENABLE] & 1;
    default:
        return block->reg[index];
    }
}

static void write_i2c(rp2040 *chip, rp_block *block, const rp_write *write)
{
    rp_i2c_state *i2c = &chip->i2cs[block->unit];
    if (write->index == DATA_CMD) {
        queue(block, i2c, write->ones);
    } else if (write->index == ENABLE && (write->value & 2)) {
        block->reg[ENABLE] &= ~2U;
        abort_transfer(chip, block, USER_ABORT);
    } else if (write->index == ENABLE && !(write->value & 1)) {
        i2c->out.level = i2c->in.level = 0;
        clear_flags(block, CLR_INTR);
    }
}

static void reset(rp2040 *chip, rp_block *block)
{
    static const uint32_t values[] = {
        [CON] = 0x65,    [TAR] = 0x55,    [SS_HCNT] = 0x28,    [SS_LCNT] = 0x2F,
        [FS_HCNT] = 0x6, [FS_LCNT] = 0xD, [INTR_MASK] = 0x8FF, [SPKLEN] = 7};
    rp_i2c_state *i2c = &chip->i2cs[block->unit];
    boot_i2c_stop(chip->machine, &i2c->link);
    *i2c = (rp_i2c_state){.link = {.name = block->unit == 0 ? "I2C0" : "I2C1", .unit = block->unit},
                          .phase_ends = VIT_SIM_NEVER};
    for (size_t i = 0; i < VIT_COUNT(values); i++) {
        block->reg[i] = values[i];
    }
}

const rp_kind rp_i2c = {.reset = reset, .read = read_i2c, .write = write_i2c, .update = update};
