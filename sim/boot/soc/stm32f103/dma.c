/* DMA1 and DMA2. A peripheral moves its words when it needs them, and a copy takes no time. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { IFCR = 0x04, FIRST_CHANNEL = 0x08, CHANNEL_STRIDE = 20, DMA2_FIRST = 8 };
enum { EN = 1, DIR = 1 << 4, CIRC = 1 << 5, PINC = 1 << 6, MINC = 1 << 7, MEM2MEM = 1 << 14 };
/* The flags. CCR has the interrupt enable bits of the last three in the same places. */
enum { GIF = 1, TCIF = 2, HTIF = 4, TEIF = 8, CAUSES = TCIF | HTIF | TEIF };

static bool interrupts(const stm32_channel *channel)
{
    return channel->flags & channel->ccr & CAUSES;
}

static void set_line(boot_machine *machine, const stm32_channel *channel)
{
    enum { DMA1_IRQ = 11, DMA2_IRQ = 56, SHARED = DMA2_FIRST + 3 };
    const stm32_channel *all = stm32_of(machine)->channels;
    const unsigned number = (unsigned)(channel - all);
    if (number >= SHARED) {
        stm32_set_irq(machine, DMA2_IRQ + 3,
                      interrupts(&all[SHARED]) || interrupts(&all[SHARED + 1]));
    } else {
        stm32_set_irq(machine,
                      number < DMA2_FIRST ? DMA1_IRQ + number - 1 : DMA2_IRQ + number - DMA2_FIRST,
                      interrupts(channel));
    }
}

static void raise_flag(boot_machine *machine, stm32_channel *channel, uint32_t flag)
{
    channel->flags |= flag | GIF;
    channel->ccr &= flag == TEIF ? ~(uint32_t)EN : UINT32_MAX;
    set_line(machine, channel);
}

/* One end of a transfer. The low bits of its address are ignored. */
typedef struct side {
    uint32_t address, size, step;
} side;

static side side_of(const stm32_channel *channel, bool memory)
{
    const uint32_t size = 1U << boot_field(channel->ccr, memory ? 10 : 8, 2) % 3;
    return (side){(memory ? channel->cmar : channel->cpar) & ~(size - 1), size,
                  channel->ccr & (memory ? MINC : PINC) ? size : 0};
}

static uint8_t *next_bytes(boot_machine *machine, stm32_channel *channel, side end)
{
    uint8_t *bytes =
        boot_memory(machine, end.address + (channel->length - channel->cndtr) * end.step, end.size);
    if (!bytes) {
        raise_flag(machine, channel, TEIF);
    }
    return bytes;
}

static void count_word(boot_machine *machine, stm32_channel *channel)
{
    if (--channel->cndtr == channel->length / 2) {
        raise_flag(machine, channel, HTIF);
    }
    if (channel->cndtr == 0) {
        raise_flag(machine, channel, TCIF);
        channel->cndtr = (channel->ccr & (CIRC | MEM2MEM)) == CIRC ? channel->length : 0;
    }
}

static bool load(boot_machine *machine, stm32_channel *channel, side end, uint32_t *word)
{
    const uint8_t *bytes =
        channel->source ? channel->source + (size_t)(channel->length - channel->cndtr) * end.step
                        : next_bytes(machine, channel, end);
    *word = bytes ? boot_little_endian(bytes, end.size) : 0;
    return bytes != NULL;
}

static bool store(boot_machine *machine, stm32_channel *channel, side end, uint32_t word)
{
    if (end.address - STM32_RAM >= STM32_RAM_SIZE) {
        raise_flag(machine, channel, TEIF);
        return false;
    }
    uint8_t *bytes = next_bytes(machine, channel, end);
    if (bytes) {
        boot_store_little_endian(bytes, end.size, word);
    }
    return bytes != NULL;
}

static bool serves(boot_machine *machine, const stm32_channel *channel, uint32_t direction,
                   uint32_t address)
{
    return (channel->ccr & (EN | DIR)) == (EN | direction) && channel->cndtr > 0 &&
           (address == 0 || channel->cpar >> 2 == address >> 2) &&
           !boot_is_stuck(machine, VIT_SIM_FAULT_DMA_STUCK);
}

bool stm32_dma_fetch(boot_machine *machine, unsigned channel, uint32_t address, uint32_t *word)
{
    stm32_channel *it = &stm32_of(machine)->channels[channel];
    if (!serves(machine, it, DIR, address) || !load(machine, it, side_of(it, true), word)) {
        return false;
    }
    /* The bridge to APB repeats a byte across the word. */
    *word = boot_field(it->ccr, 8, 2) == 0 ? (*word & 0xFF) * 0x0101 : *word;
    count_word(machine, it);
    return true;
}

bool stm32_dma_deliver(boot_machine *machine, unsigned channel, uint32_t address, uint32_t word)
{
    stm32_channel *it = &stm32_of(machine)->channels[channel];
    if (!serves(machine, it, 0, address) || !store(machine, it, side_of(it, true), word)) {
        return false;
    }
    count_word(machine, it);
    return true;
}

uint32_t stm32_dma_words_to_flag(const stm32 *chip, unsigned channel)
{
    const stm32_channel *it = &chip->channels[channel];
    const uint32_t half = it->length / 2;
    return !(it->ccr & EN) ? 0 : it->cndtr > half ? it->cndtr - half : it->cndtr;
}

static void start(boot_machine *machine, stm32_channel *channel)
{
    const side from = side_of(channel, channel->ccr & DIR);
    const side to = side_of(channel, !(channel->ccr & DIR));
    channel->source = boot_memory(machine, from.address,
                                  from.step != 0 ? channel->length * from.step : from.size);
    uint32_t word = 0;
    while (channel->ccr & MEM2MEM && channel->cndtr > 0 && load(machine, channel, from, &word) &&
           store(machine, channel, to, word)) {
        count_word(machine, channel);
    }
}

/* ---- Registers. `state` is a controller's first channel. ---- */

static const boot_register registers[] = {
    {BOOT_HOLDS, 0x00, offsetof(stm32_channel, ccr), 0x7FFF},
    {BOOT_HOLDS, 0x04, offsetof(stm32_channel, cndtr), 0xFFFF},
    {BOOT_HOLDS, 0x08, offsetof(stm32_channel, cpar), UINT32_MAX},
    {BOOT_HOLDS, 0x0C, offsetof(stm32_channel, cmar), UINT32_MAX},
    {.kind = BOOT_IGNORED, .offset = 0x10},
    {.kind = BOOT_END_OF_TABLE},
};

static unsigned channel_count(boot_machine *machine, const stm32_channel *first)
{
    return first == &stm32_of(machine)->channels[DMA2_FIRST] ? STM32_DMA_CHANNELS - DMA2_FIRST
                                                             : DMA2_FIRST - 1;
}

uint32_t stm32_dma_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const stm32_channel *first = state;
    boot_flush(machine);
    if (offset >= FIRST_CHANNEL) {
        offset -= FIRST_CHANNEL;
        return boot_table_read(machine, registers, first + offset / CHANNEL_STRIDE,
                               offset % CHANNEL_STRIDE);
    }
    uint32_t flags = 0;
    for (unsigned i = 0; offset < IFCR && i < channel_count(machine, first); i++) {
        flags |= first[i].flags << 4 * i;
    }
    return flags >> offset % 4 * 8;
}

static void write_channel(boot_machine *machine, stm32_channel *channel, uint32_t offset,
                          unsigned size, uint32_t value)
{
    enum { CNDTR = 1 };
    if (offset / 4 == CNDTR && channel->ccr & EN) {
        return;
    }
    boot_table_write(machine, registers, channel, offset, size, value);
    if (offset / 4 == CNDTR) {
        channel->length = channel->cndtr;
    }
    set_line(machine, channel);
    if (channel->ccr & EN) {
        start(machine, channel);
        boot_update(machine);
    }
}

void stm32_dma_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    stm32_channel *first = state;
    boot_flush(machine);
    if (offset >= FIRST_CHANNEL) {
        offset -= FIRST_CHANNEL;
        write_channel(machine, first + offset / CHANNEL_STRIDE, offset % CHANNEL_STRIDE, size,
                      value);
        return;
    }
    const uint32_t ones = offset >= IFCR ? boot_merge(0, offset, size, value) : 0;
    for (unsigned i = 0; i < channel_count(machine, first); i++) {
        const uint32_t cleared = boot_field(ones, 4 * i, 4);
        if (cleared != 0) {
            first[i].flags &= cleared & GIF || !(first[i].flags & ~cleared & CAUSES) ? 0 : ~cleared;
            set_line(machine, &first[i]);
        }
    }
}
