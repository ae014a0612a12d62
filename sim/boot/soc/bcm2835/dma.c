/* The DMA controller, from memory to memory: programs use it to copy into the framebuffer. A block
 * is moved all at once, when its time is up. */
#include <inttypes.h>
#include <string.h>

#include "sim/boot/soc/bcm2835/bcm2835.h"

enum { CHANNEL_SPACING = 0x100, CS = 0x00, CONBLK_AD = 0x04, BLOCK = 0x08, DEBUG = 0x20 };
enum { INT_STATUS = 0xFE0, ENABLE = 0xFF0, ALL_CHANNELS = (1 << PI_DMA_CHANNELS) - 1 };

/* The words of a control block, which the registers from BLOCK on show. */
enum { TI, SOURCE_AD, DEST_AD, TXFR_LEN, STRIDE, NEXTCONBK };

#define CS_RESET UINT32_C(0x80000000)
enum { CS_ACTIVE = 1 << 0, CS_END = 1 << 1, CS_INT = 1 << 2, CS_ERROR = 1 << 8 };
enum {
    TI_INTEN = 1 << 0,
    TI_TDMODE = 1 << 1,
    TI_DEST_INC = 1 << 4,
    TI_DEST_WIDE = 1 << 5,
    TI_SRC_INC = 1 << 8,
    TI_SRC_WIDE = 1 << 9,
    TI_SRC_IGNORE = 1 << 11
};
enum { LENGTH_MASK = 0x3FFFFFFF, ROWS_MASK = 0x3FFF, ADDRESS_MASK = 0x3FFFFFFF, WIDE_BYTES = 16 };

/* An assumption. */
enum { BYTES_A_SECOND = 400000000, BLOCK_FETCH_BYTES = 256 };

static uint32_t row_length(const uint32_t *block)
{
    return block[TXFR_LEN] & (block[TI] & TI_TDMODE ? UINT16_MAX : LENGTH_MASK);
}

/* One more than the field says, as Linux's driver has it. */
static uint32_t row_count(const uint32_t *block)
{
    return block[TI] & TI_TDMODE ? (block[TXFR_LEN] >> 16 & ROWS_MASK) + 1 : 1;
}

static uint8_t *reach(boot_machine *machine, pi_dma_channel *channel, uint32_t address,
                      uint32_t size)
{
    uint8_t *bytes = boot_memory(machine, address & ADDRESS_MASK, size);
    if (!bytes) {
        boot_report(machine, &pi_rules[PI_RULE_DMA_ADDRESS],
                    "DMA stops at %" PRIu32 " bytes from 0x%08" PRIX32 ", which are not all RAM",
                    size, address);
        channel->cs = (channel->cs & ~(uint32_t)CS_ACTIVE) | CS_ERROR;
    }
    return bytes;
}

/* A side that does not increment uses the same 4 or 16 bytes again and again. */
static uint32_t span(const uint32_t *block, uint32_t increments, uint32_t wide)
{
    if (block[TI] & increments) {
        return row_length(block);
    }
    return block[TI] & wide ? WIDE_BYTES : 4;
}

/* The low half, which has a sign. */
static uint32_t stride(uint32_t bits)
{
    return ((bits & UINT16_MAX) ^ 0x8000) - 0x8000;
}

static bool move_row(boot_machine *machine, pi_dma_channel *channel)
{
    static const uint8_t zeros[4];
    uint32_t *block = channel->block;
    const uint32_t length = row_length(block);
    const bool ignored = (block[TI] & TI_SRC_IGNORE) != 0;
    const uint32_t from_span = ignored ? sizeof zeros : span(block, TI_SRC_INC, TI_SRC_WIDE);
    const uint32_t to_span = span(block, TI_DEST_INC, TI_DEST_WIDE);
    const uint8_t *from = ignored ? zeros : reach(machine, channel, block[SOURCE_AD], from_span);
    uint8_t *to = reach(machine, channel, block[DEST_AD], to_span);
    if (!from || !to) {
        return false;
    }
    if (from_span == length && to_span == length) {
        memmove(to, from, length);
    } else {
        for (uint32_t i = 0; i < length; i++) {
            to[i % to_span] = from[i % from_span];
        }
    }
    const uint32_t strides = block[TI] & TI_TDMODE ? block[STRIDE] : 0;
    block[SOURCE_AD] += (block[TI] & TI_SRC_INC ? length : 0) + stride(strides);
    block[DEST_AD] += (block[TI] & TI_DEST_INC ? length : 0) + stride(strides >> 16);
    return true;
}

static void finish_block(boot_machine *machine, void *state);

static void start_block(boot_machine *machine, pi_dma_channel *channel)
{
    const uint8_t *bytes = reach(machine, channel, channel->block_address, sizeof channel->block);
    if (!bytes) {
        return;
    }
    memset(channel->block, 0, sizeof channel->block);
    for (size_t i = 0; i < sizeof channel->block; i++) {
        channel->block[i / 4] |= (uint32_t)bytes[i] << i % 4 * 8;
    }
    const uint64_t size = (uint64_t)row_length(channel->block) * row_count(channel->block);
    boot_set_timer(machine, &channel->alarm,
                   boot_after(boot_now(machine), BLOCK_FETCH_BYTES + size, BYTES_A_SECOND),
                   finish_block, channel);
}

static void finish_block(boot_machine *machine, void *state)
{
    pi_dma_channel *channel = state;
    for (uint32_t rows = row_count(channel->block); rows > 0; rows--) {
        if (!move_row(machine, channel)) {
            return;
        }
    }
    channel->cs |= CS_END | (channel->block[TI] & TI_INTEN ? CS_INT : 0U);
    channel->block[TXFR_LEN] = 0;
    channel->block_address = channel->block[NEXTCONBK];
    if (channel->block_address != 0) {
        start_block(machine, channel);
    } else {
        channel->cs &= ~(uint32_t)CS_ACTIVE;
    }
    boot_update(machine);
}

uint32_t pi_dma_lines(const pi_soc *soc)
{
    uint32_t lines = 0;
    for (unsigned i = 0; i < PI_DMA_CHANNELS; i++) {
        lines |= soc->dma[i].cs & CS_INT ? 1U << i : 0;
    }
    return lines;
}

uint32_t pi_dma_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const pi_soc *soc = state;
    const uint32_t within = offset % CHANNEL_SPACING;
    if (offset == INT_STATUS || offset == ENABLE) {
        return offset == ENABLE ? ALL_CHANNELS : pi_dma_lines(soc);
    }
    if (offset / CHANNEL_SPACING >= PI_DMA_CHANNELS || within > DEBUG) {
        return boot_unmodelled_read(machine);
    }
    const pi_dma_channel *channel = &soc->dma[offset / CHANNEL_SPACING];
    if (within >= BLOCK) {
        return within == DEBUG ? 0 : channel->block[(within - BLOCK) / 4];
    }
    return within == CS ? channel->cs : channel->block_address;
}

static void write_control(boot_machine *machine, pi_dma_channel *channel, uint32_t value)
{
    channel->cs &= ~(value & (CS_END | CS_INT));
    if (value & CS_RESET) {
        channel->cs = channel->block_address = 0;
    }
    if (!(value & CS_ACTIVE) || channel->block_address == 0) {
        channel->cs &= ~(uint32_t)CS_ACTIVE;
        boot_set_timer(machine, &channel->alarm, VIT_SIM_NEVER, finish_block, channel);
    } else if (!(channel->cs & CS_ACTIVE)) {
        channel->cs |= CS_ACTIVE;
        start_block(machine, channel);
    }
    boot_update(machine);
}

void pi_dma_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                  uint32_t value)
{
    (void)size;
    pi_soc *soc = state;
    const uint32_t index = offset / CHANNEL_SPACING;
    if (index < PI_DMA_CHANNELS && offset % CHANNEL_SPACING == CS) {
        write_control(machine, &soc->dma[index], value);
    } else if (index < PI_DMA_CHANNELS && offset % CHANNEL_SPACING == CONBLK_AD) {
        soc->dma[index].block_address = value;
    } else if (offset != ENABLE && offset % CHANNEL_SPACING != DEBUG) {
        boot_unmodelled_write(machine, value);
    }
}
