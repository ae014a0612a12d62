/* A ZDMA channel. A transfer advances in steps, and whenever something looks at it. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"

enum { CMD_START = 1, CMD_PAUSE, CMD_CANCEL };
enum { STE_READY, STE_RUNNING, STE_TERMINAL_COUNT };
enum { QDS_MASK = 0xC, ADDRESS_MASK = 0x0FFFFFFF, ZDMA0_INTERRUPT = 19 };

/* An assumption: a read or a write of the 16-bit SDRAM takes this many MCLKs, and one more for
 * each half-word. */
enum { SDRAM_ACCESS_CLOCKS = 5 };

/* The CPU's stores bypass the model, so it looks at the source each time this much has moved. */
enum { WATCH_BYTES = 4096 };

s3c_zdma_setup vit_s3c_zdma_setup(const uint32_t source_destination_count[3])
{
    const uint32_t *value = source_destination_count;
    s3c_zdma_setup setup = {
        .dst = s3c_bits(value[0], 31, 30),
        .dal = s3c_bits(value[0], 29, 28),
        .source = s3c_bits(value[0], 27, 0),
        .swap = s3c_bits(value[1], 30, 30),
        .das = s3c_bits(value[1], 29, 28),
        .destination = s3c_bits(value[1], 27, 0),
        .qty = s3c_bits(value[2], 29, 28),
        .tmd = s3c_bits(value[2], 27, 26),
        .ints = s3c_bits(value[2], 23, 22),
        .count = s3c_bits(value[2], 19, 0),
    };
    setup.unit = setup.tmd == TMD_BLOCK ? ZDMA_BLOCK : 1U << setup.dst;
    return setup;
}

static s3c_zdma_setup working_setup(const s3c_zdma *channel)
{
    return vit_s3c_zdma_setup(&channel->registers[ZDCSRC]);
}

void vit_s3c_zdma_reset(s3c_zdma *channel, unsigned number)
{
    memset(channel, 0, offsetof(s3c_zdma, source_bytes));
    channel->number = number;
}

static void load_working_copies(s3c_zdma *channel)
{
    memcpy(&channel->registers[ZDCSRC], &channel->registers[ZDISRC], 3 * sizeof(uint32_t));
}

static uint32_t advance(uint32_t address, uint32_t direction, uint32_t bytes)
{
    if (direction == DIRECTION_FIXED) {
        return address;
    }
    return (direction == DIRECTION_UP ? address + bytes : address - bytes) & ADDRESS_MASK;
}

/* The bus ignores the address bits below the size of an access. */
static uint32_t aligned(uint32_t address, uint32_t unit)
{
    return address - address % unit;
}

/* Every byte that one side of a transfer of at least one unit touches. */
static s3c_span reach(uint32_t address, uint32_t direction, const s3c_zdma_setup *setup)
{
    uint32_t size = direction == DIRECTION_FIXED ? setup->unit : aligned(setup->count, setup->unit);
    uint32_t first = aligned(address, setup->unit);
    return (s3c_span){direction == DIRECTION_DOWN ? first + setup->unit - size : first, size};
}

static void count_picture(s3c44b0x *chip, const s3c_zdma *channel, s3c_span destination)
{
    const uint8_t *old = vit_chip_read_memory(chip->sim, destination.address, destination.size);
    size_t unchanged = 0;
    if (old && channel->source.size == destination.size) {
        for (uint32_t i = 0; i < destination.size; i++) {
            unchanged += old[i] == channel->source_bytes[i];
        }
    }
    vit_chip_count_picture(chip->sim, destination.size * 8 / vit_s3c_lcd_setup(chip).bits_per_pixel,
                           destination.size, unchanged);
}

/* Reading it all now puts it in a recording ahead of the start command. */
static void capture_source(s3c44b0x *chip, s3c_zdma *channel, const s3c_zdma_setup *setup)
{
    s3c_span source = reach(setup->source, setup->dal, setup);
    s3c_span destination = reach(setup->destination, setup->das, setup);
    const uint8_t *bytes = vit_chip_read_memory(chip->sim, source.address, source.size);
    if (!bytes || !vit_s3c_sdram_holds(destination)) {
        s3c_span stray = bytes ? destination : source;
        S3C_REPORT(chip, S3C_DMA_OUTSIDE_RAM,
                   "ZDMA%u's %s, %u bytes at 0x%08X, is not all in the SDRAM", channel->number,
                   bytes ? "destination (ZDIDES)" : "source (ZDISRC)", stray.size, stray.address);
        return;
    }
    memcpy(channel->source_bytes, bytes, source.size);
    channel->source = source;
    if (vit_s3c_lcd_note_copy(chip, setup, destination)) {
        count_picture(chip, channel, destination);
        vit_chip_count_dma(chip->sim, setup->count, setup->count / setup->unit * channel->unit_ns);
    }
}

static void start(s3c44b0x *chip, s3c_zdma *channel)
{
    bool runs = vit_s3c_zdma_check_start(chip, channel);
    channel->awaiting_start = false;
    if (!runs) {
        return;
    }
    s3c_zdma_setup setup = working_setup(channel);
    uint64_t clocks = 2 * (SDRAM_ACCESS_CLOCKS + (setup.unit + 1) / 2);
    uint64_t mclk = vit_s3c_master_clock(chip->pllcon);

    channel->running = true;
    channel->paused = channel->terminal = false;
    channel->started_at = vit_sim_now(chip->sim);
    channel->unit_ns = (clocks * VIT_SIM_S + mclk - 1) / mclk;
    channel->units_moved = 0;
    channel->source.size = 0;
    if (setup.count >= setup.unit) {
        capture_source(chip, channel, &setup);
    }
}

static void move_unit(s3c44b0x *chip, s3c_zdma *channel, const s3c_zdma_setup *setup, uint32_t done)
{
    uint32_t from = aligned(advance(setup->source, setup->dal, done), setup->unit);
    uint32_t to = aligned(advance(setup->destination, setup->das, done), setup->unit);
    uint32_t reverse = setup->swap && setup->tmd != TMD_BLOCK ? setup->unit - 1 : 0;
    uint8_t bytes[ZDMA_BLOCK];

    for (uint32_t i = 0; i < setup->unit; i++) {
        bytes[i] = channel->source_bytes[from - channel->source.address + (i ^ reverse)];
    }
    vit_chip_write_memory(chip->sim, to, bytes, setup->unit);
    /* A transfer that overlaps its own source reads what it has written. */
    if (to - channel->source.address < channel->source.size) {
        memcpy(&channel->source_bytes[to - channel->source.address], bytes, setup->unit);
    }
}

static void move(s3c44b0x *chip, s3c_zdma *channel, const s3c_zdma_setup *setup, uint32_t size)
{
    uint32_t from = aligned(setup->source, setup->unit) - channel->source.address;
    uint32_t to = aligned(setup->destination, setup->unit);
    bool overlaps =
        to + size > channel->source.address && to < channel->source.address + channel->source.size;
    if (setup->dal == DIRECTION_UP && setup->das == DIRECTION_UP && !setup->swap && !overlaps) {
        vit_chip_write_memory(chip->sim, to, &channel->source_bytes[from], size);
        return;
    }
    for (uint32_t done = 0; done < size; done += setup->unit) {
        move_unit(chip, channel, setup, done);
    }
}

static void reach_terminal_count(s3c_zdma *channel)
{
    channel->running = false;
    channel->terminal = true;
    if (channel->registers[ZDICNT] & ZDICNT_AR) {
        load_working_copies(channel);
    } else {
        channel->registers[ZDICNT] &= ~(uint32_t)ZDICNT_EN;
        channel->registers[ZDCCNT] &= ~(uint32_t)ZDICNT_EN;
    }
}

static void watch_source(s3c44b0x *chip, const s3c_zdma *channel)
{
    s3c_zdma_setup setup = working_setup(channel);
    s3c_span ahead = reach(setup.source, setup.dal, &setup);
    const uint8_t *now = vit_chip_read_memory(chip->sim, ahead.address, ahead.size);
    const uint8_t *then = &channel->source_bytes[ahead.address - channel->source.address];
    if (now && memcmp(now, then, ahead.size) != 0) {
        S3C_REPORT(chip, S3C_DMA_RACE,
                   "the source of ZDMA%u (ZDISRC) is written while the transfer is still running, "
                   "with %u bytes to go",
                   channel->number, setup.count);
    }
}

static bool is_moving(const s3c44b0x *chip, const s3c_zdma *channel)
{
    return channel->running && !vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_DMA_STUCK);
}

void vit_s3c_zdma_catch_up(s3c44b0x *chip, s3c_zdma *channel)
{
    if (!is_moving(chip, channel)) {
        return;
    }
    s3c_zdma_setup setup = working_setup(channel);
    uint32_t *registers = channel->registers;
    uint32_t left = setup.count / setup.unit;
    uint64_t due =
        (vit_sim_now(chip->sim) - channel->started_at) / channel->unit_ns - channel->units_moved;
    uint32_t units = due < left ? (uint32_t)due : left;
    uint32_t size = units * setup.unit;

    if (size > 0 && channel->source.size > 0) {
        move(chip, channel, &setup, size);
    }
    channel->units_moved += units;
    registers[ZDCSRC] ^= setup.source ^ advance(setup.source, setup.dal, size);
    registers[ZDCDES] ^= setup.destination ^ advance(setup.destination, setup.das, size);
    registers[ZDCCNT] -= size;

    if (units == left) {
        reach_terminal_count(channel);
    } else if (channel->source.size > 0 &&
               channel->units_moved % (WATCH_BYTES / setup.unit) < units) {
        watch_source(chip, channel);
    }
    if (setup.ints == INTS_EACH ? units > 0 : setup.ints == INTS_TERMINAL && units == left) {
        vit_chip_interrupt(chip->sim, ZDMA0_INTERRUPT - channel->number);
    }
}

uint64_t vit_s3c_zdma_next_event(const s3c44b0x *chip, const s3c_zdma *channel)
{
    if (!is_moving(chip, channel)) {
        return VIT_SIM_NEVER;
    }
    s3c_zdma_setup setup = working_setup(channel);
    uint32_t left = setup.count / setup.unit;
    uint32_t watch = WATCH_BYTES / setup.unit;
    uint32_t step = setup.ints == INTS_EACH ? 1 : watch - channel->units_moved % watch;
    uint32_t units = step < left ? step : left;
    return channel->started_at + (channel->units_moved + units) * channel->unit_ns;
}

static void command(s3c44b0x *chip, s3c_zdma *channel, uint32_t cmd)
{
    if (cmd == CMD_START) {
        start(chip, channel);
    } else if (cmd == CMD_PAUSE) {
        channel->paused |= channel->running;
        channel->running = false;
    } else if (cmd == CMD_CANCEL) {
        channel->running = channel->paused = channel->terminal = channel->awaiting_start = false;
        channel->registers[ZDICNT] &= ~(uint32_t)ZDICNT_EN;
        load_working_copies(channel);
    }
}

static void write_count(s3c44b0x *chip, s3c_zdma *channel, uint32_t value)
{
    uint32_t before = channel->registers[ZDICNT];
    channel->registers[ZDICNT] = value;
    if (!(value & ZDICNT_EN)) {
        if (channel->running) {
            S3C_REPORT(chip, S3C_DMA_BUSY, "ZDICNT%u clears EN with %u bytes still to go",
                       channel->number, working_setup(channel).count);
        }
        channel->running = channel->paused = channel->awaiting_start = false;
    } else if (!(before & ZDICNT_EN)) {
        if (value != (before | ZDICNT_EN)) {
            S3C_REPORT(chip, S3C_DMA_ENABLE_ORDER,
                       "ZDICNT%u goes from 0x%08X to 0x%08X, setting EN with the other bits",
                       channel->number, before, value);
        }
        load_working_copies(channel);
        channel->terminal = false;
        channel->awaiting_start = true;
    }
}

void vit_s3c_zdma_write(s3c44b0x *chip, s3c_zdma *channel, s3c_zdma_register which, uint32_t value)
{
    vit_s3c_zdma_explain(chip, channel, which, value);
    channel->changed_at = vit_chip_place(chip->sim);
    if (which == ZDCON) {
        channel->registers[ZDCON] = value & QDS_MASK;
        command(chip, channel, s3c_bits(value, 1, 0));
    } else if (which == ZDICNT) {
        write_count(chip, channel, value);
    } else {
        channel->registers[which] = value;
    }
}

uint32_t vit_s3c_zdma_read(const s3c_zdma *channel, s3c_zdma_register which)
{
    if (which != ZDCON) {
        return channel->registers[which];
    }
    bool under_way = (channel->running || channel->paused) && channel->units_moved > 0;
    uint32_t ste = under_way ? STE_RUNNING : STE_READY;
    return channel->registers[ZDCON] | (channel->terminal ? STE_TERMINAL_COUNT : ste) << 4;
}
