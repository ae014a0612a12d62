/* The DMA controller. SPI, I2C and PIO fetch their own words from the channel that they pace.
 * Every other channel runs at a steady rate, from this block's timer. */
#include <inttypes.h>
#include <string.h>

#include "sim/boot/soc/rp2040/rp2040.h"

enum { CHANNEL_WORDS = 16, READ_ADDR = 0, WRITE_ADDR, TRANS_COUNT, CTRL };
enum { INTR = 0x400 / 4, INTE0, INTF0, INTS0, INTR1, INTE1, INTF1, INTS1, TIMER0 };
enum { MULTI_CHAN_TRIGGER = 0x430 / 4, CHAN_ABORT = 0x444 / 4, N_CHANNELS };
enum { EN, INCR_READ = 4, INCR_WRITE, RING_SEL = 10, IRQ_QUIET = 21, BSWAP, BUSY = 24 };
enum { TREQ_TIMER0 = 0x3B, TREQ_PERMANENT = 0x3F, BATCH = 256 };
#define BUS_ERRORS UINT32_C(0xE0000000)

static bool has(const rp_channel *channel, unsigned bit)
{
    return boot_field(channel->control, bit, 1);
}

static unsigned dreq_of(const rp_channel *channel)
{
    return boot_field(channel->control, 15, 6);
}

static unsigned size_of(const rp_channel *channel)
{
    return (unsigned)boot_earlier(boot_bit(boot_field(channel->control, 2, 2)), 4);
}

static void set_lines(rp2040 *chip)
{
    const rp_block *block = &chip->blocks[RP_DMA];
    rp_set_line(chip, RP_IRQ_DMA, rp_masked(block, INTE0, block->reg[INTR]) != 0);
    rp_set_line(chip, RP_IRQ_DMA + 1, rp_masked(block, INTE1, block->reg[INTR]) != 0);
}

static void raise_flag(rp2040 *chip, const rp_channel *channel)
{
    chip->blocks[RP_DMA].reg[INTR] |= boot_bit((unsigned)(channel - chip->channels));
    set_lines(chip);
}

/* Peripherals hear of a change two cycles later, so channels that start each other take time. */
static void announce(rp2040 *chip)
{
    boot_update_at(chip->machine, &chip->dma_start,
                   boot_after(boot_now(chip->machine), 2, chip->system_clock.hz));
}

static void trigger(rp2040 *chip, rp_channel *channel)
{
    if (has(channel, EN) && !channel->busy) {
        channel->count = channel->reload;
        channel->busy = true;
        channel->due = boot_now(chip->machine);
        chip->dma_started |= boot_bit((unsigned)(channel - chip->channels));
        announce(chip);
    }
}

static void finish(rp2040 *chip, rp_channel *channel)
{
    const uint32_t next = boot_field(channel->control, 11, 4);
    channel->busy = false;
    chip->dma_started &= ~boot_bit((unsigned)(channel - chip->channels));
    if (!has(channel, IRQ_QUIET)) {
        raise_flag(chip, channel);
    }
    if (next < RP_DMA_CHANNELS && &chip->channels[next] != channel) {
        trigger(chip, &chip->channels[next]);
    }
}

/* ---- One transfer ---- */

/* The SIO and the cores' own registers are out of its reach. */
static bool is_register(rp2040 *chip, rp_channel *channel, uint32_t address)
{
    if (address >> 29 == 2 || address >> 24 == 0x18) {
        return true;
    }
    boot_report(chip->machine, &rp_rules[RP_RULE_DMA_ERROR],
                "channel %d reaches 0x%08" PRIX32 " with %" PRIu32 " transfers to go",
                (int)(channel - chip->channels), address, channel->count);
    channel->control |= BUS_ERRORS;
    channel->busy = false;
    raise_flag(chip, channel);
    return false;
}

static uint32_t spread(const rp_channel *channel, uint32_t value)
{
    const unsigned size = size_of(channel);
    const uint32_t word = rp_spread(value & boot_lanes(0, size), size);
    return has(channel, BSWAP) ? __builtin_bswap32(word) : word;
}

static uint32_t read_source(rp2040 *chip, rp_channel *channel)
{
    const unsigned size = size_of(channel);
    const uint32_t address = channel->read & ~(size - 1);
    const boot_region *source = channel->source;
    if (!source || address - source->address >= source->size) {
        source = channel->source = boot_region_at(chip->machine, address);
    }
    if (source) {
        return spread(channel,
                      boot_little_endian(source->bytes + (address - source->address), size));
    }
    return is_register(chip, channel, address)
               ? spread(channel, boot_bus_read(chip->machine, address, size))
               : 0;
}

static void write_target(rp2040 *chip, rp_channel *channel, uint32_t word)
{
    const unsigned size = size_of(channel);
    const uint32_t address = channel->write & ~(size - 1);
    uint8_t *bytes = address >= RP_RAM ? boot_memory(chip->machine, address, size) : NULL;
    if (bytes) {
        boot_store_little_endian(bytes, size, word);
    } else if (address >= RP_ROM_SIZE && is_register(chip, channel, address)) {
        boot_bus_write(chip->machine, address, size, word);
    }
}

static rp_stride stride_of(const rp_channel *channel, bool writes)
{
    const uint32_t ring_bits = boot_field(channel->control, 6, 4);
    return (rp_stride){has(channel, writes ? INCR_WRITE : INCR_READ) ? size_of(channel) : 0,
                       ring_bits != 0 && has(channel, RING_SEL) == writes ? boot_bit(ring_bits) - 1
                                                                          : UINT32_MAX};
}

static uint32_t next_address(uint32_t address, rp_stride stride)
{
    return address ^ ((address ^ (address + stride.step)) & stride.changing);
}

static void advance(rp2040 *chip, rp_channel *channel)
{
    channel->read = next_address(channel->read, channel->read_stride);
    channel->write = next_address(channel->write, channel->write_stride);
    if (channel->busy && --channel->count == 0) {
        finish(chip, channel);
    }
}

/* ---- Paced by a FIFO ---- */

static rp_channel *paced_by(rp2040 *chip, unsigned dreq)
{
    if (chip->dma_started == 0 || boot_is_stuck(chip->machine, VIT_SIM_FAULT_DMA_STUCK)) {
        return NULL;
    }
    for (uint32_t left = chip->dma_started; left != 0; left &= left - 1) {
        rp_channel *channel = &chip->channels[__builtin_ctz(left)];
        if (channel->busy && dreq_of(channel) == dreq && has(channel, EN) && channel->count > 0) {
            return channel;
        }
    }
    return NULL;
}

uint32_t rp_dma_words_left(rp2040 *chip, unsigned dreq)
{
    const rp_channel *channel = paced_by(chip, dreq);
    return channel ? channel->count : 0;
}

__attribute__((flatten)) bool rp_dma_take(rp2040 *chip, unsigned dreq, uint32_t *word)
{
    rp_channel *channel = chip->dma_works ? NULL : paced_by(chip, dreq);
    if (channel) {
        chip->dma_works = true;
        *word = read_source(chip, channel);
        advance(chip, channel);
        chip->dma_works = false;
    }
    return channel != NULL;
}

bool rp_dma_give(rp2040 *chip, unsigned dreq, uint32_t word)
{
    rp_channel *channel = chip->dma_works ? NULL : paced_by(chip, dreq);
    if (channel) {
        chip->dma_works = true;
        write_target(chip, channel, spread(channel, word >> channel->read % 4 * 8));
        advance(chip, channel);
        chip->dma_works = false;
    }
    return channel != NULL;
}

/* ---- At a steady rate ---- */

void rp_dma_set_pace(rp2040 *chip, unsigned dreq, uint64_t nanoseconds)
{
    if (chip->dreq_ns[dreq] != nanoseconds) {
        chip->dreq_ns[dreq] = nanoseconds;
        announce(chip);
    }
}

/* The time between its transfers, or 0. */
static uint64_t pace_of(const rp2040 *chip, const rp_channel *channel)
{
    const unsigned dreq = dreq_of(channel);
    if (dreq < TREQ_TIMER0) {
        return chip->dreq_ns[dreq];
    }
    const uint32_t fraction =
        dreq == TREQ_PERMANENT ? 0x10001 : chip->blocks[RP_DMA].reg[TIMER0 + dreq - TREQ_TIMER0];
    return fraction >> 16 == 0
               ? 0
               : boot_duration(fraction % 0x10000, chip->system_clock.hz) / (fraction >> 16);
}

/* Returns when to come back. Transfers to memory go in batches, since nothing sees their times. */
static uint64_t run_steadily(rp2040 *chip, rp_channel *channel)
{
    const uint64_t now = boot_now(chip->machine);
    const uint64_t pace = pace_of(chip, channel);
    if (channel->busy && channel->count == 0) {
        finish(chip, channel);
        channel->due = now;
    }
    if (pace == 0 || !has(channel, EN)) {
        channel->due = now;
        return VIT_SIM_NEVER;
    }
    while (channel->busy && channel->count > 0 && channel->due + pace <= now) {
        channel->due += pace;
        const uint32_t word = read_source(chip, channel);
        write_target(chip, channel, word);
        advance(chip, channel);
    }
    const bool in_batches = dreq_of(channel) == TREQ_PERMANENT || channel->write >> 29 != 2;
    const uint64_t batch = in_batches ? boot_later(boot_earlier(channel->count, BATCH), 1) : 1;
    return channel->busy ? channel->due + pace * batch : VIT_SIM_NEVER;
}

static void update(rp2040 *chip, rp_block *block)
{
    set_lines(chip);
    if (chip->dma_works) {
        return;
    }
    chip->dma_works = true;
    uint64_t next = VIT_SIM_NEVER;
    for (unsigned i = 0; i < RP_DMA_CHANNELS; i++) {
        if (chip->channels[i].busy) {
            next = boot_earlier(next, run_steadily(chip, &chip->channels[i]));
        }
    }
    chip->dma_works = false;
    rp_update_at(chip, block, next);
}

/* ---- Registers. A channel's four come in four orders, and the last of each is a trigger. ---- */

static uint32_t role_of(uint32_t index)
{
    static const uint8_t roles[CHANNEL_WORDS] = {
        READ_ADDR, WRITE_ADDR,  TRANS_COUNT, CTRL,       CTRL, READ_ADDR,  WRITE_ADDR,  TRANS_COUNT,
        CTRL,      TRANS_COUNT, READ_ADDR,   WRITE_ADDR, CTRL, WRITE_ADDR, TRANS_COUNT, READ_ADDR};
    return roles[index % CHANNEL_WORDS];
}

static void reset(rp2040 *chip, rp_block *block)
{
    (void)block;
    memset(chip->channels, 0, sizeof chip->channels);
    chip->dma_started = 0;
}

static void catch_up(rp2040 *chip, rp_block *block)
{
    (void)block;
    if (!chip->dma_works) {
        for (unsigned unit = 0; unit < 2; unit++) {
            if (chip->spis[unit].unsent > 0) {
                boot_spi_catch_up(chip->machine, &chip->spis[unit]);
            }
            rp_block *pio = &chip->blocks[RP_PIO0 + unit];
            pio->kind->catch_up(chip, pio);
        }
    }
}

static uint32_t read_dma(rp2040 *chip, rp_block *block, uint32_t index)
{
    if (index < RP_DMA_CHANNELS * CHANNEL_WORDS) {
        const rp_channel *channel = &chip->channels[index / CHANNEL_WORDS];
        const uint32_t values[] = {channel->read, channel->write, channel->count,
                                   channel->control | (uint32_t)channel->busy << BUSY};
        return values[role_of(index)];
    }
    return index == INTS0 || index == INTS1 ? rp_masked(block, index - 2, block->reg[INTR])
           : index == N_CHANNELS            ? RP_DMA_CHANNELS
           : index == CHAN_ABORT            ? 0
                                            : block->reg[index];
}

static void write_channel(rp2040 *chip, rp_block *block, const rp_write *write)
{
    rp_channel *channel = &chip->channels[write->index / CHANNEL_WORDS];
    const uint32_t role = role_of(write->index);
    uint32_t *const targets[] = {&channel->read, &channel->write, &channel->reload,
                                 &channel->control};
    *targets[role] = write->value & (role == CTRL ? boot_bit(BUSY) - 1 : UINT32_MAX);
    channel->read_stride = stride_of(channel, false);
    channel->write_stride = stride_of(channel, true);
    /* The set and clear aliases start from this, in whichever order they are used. */
    for (uint32_t i = 0; i < CHANNEL_WORDS; i++) {
        block->reg[write->index / CHANNEL_WORDS * CHANNEL_WORDS + i] = *targets[role_of(i)];
    }
    if (write->index % 4 == 3 && write->value != 0) {
        trigger(chip, channel);
    } else if (write->index % 4 == 3 && has(channel, IRQ_QUIET)) {
        raise_flag(chip, channel);
    } else if (role == CTRL && channel->busy) {
        announce(chip);
    }
}

static void write_dma(rp2040 *chip, rp_block *block, const rp_write *write)
{
    const uint32_t index = write->index;
    if (index < RP_DMA_CHANNELS * CHANNEL_WORDS) {
        write_channel(chip, block, write);
    } else if (index == INTR || index == INTS0 || index == INTR1 || index == INTS1) {
        block->reg[index] = write->old;
        block->reg[INTR] &= ~write->ones;
    }
    for (unsigned i = 0; i < RP_DMA_CHANNELS; i++) {
        if (index == MULTI_CHAN_TRIGGER && boot_field(write->ones, i, 1)) {
            trigger(chip, &chip->channels[i]);
        }
        chip->channels[i].busy &= index != CHAN_ABORT || !boot_field(write->ones, i, 1);
    }
}

const rp_kind rp_dma = {
    .reset = reset, .catch_up = catch_up, .read = read_dma, .write = write_dma, .update = update};
