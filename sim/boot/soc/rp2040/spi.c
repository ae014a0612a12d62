/* The two PL022 SPI ports, as masters in Motorola's format. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { CR0, CR1, DR, SR, CPSR, IMSC, RIS, MIS, ICR, DMACR };
enum { SSE = 2, TFE = 1, TNF = 2, RNE = 4, RFF = 8, BSY = 16, TXDMAE = 2, RXDMAE = 1 };
enum { RORI = 1, RTI = 2, RXI = 4, TXI = 8, DEPTH = 8, WORDS_BETWEEN_LOOKS = 64 };

static bool refill(boot_machine *machine, boot_spi *spi, uint32_t *word)
{
    rp2040 *chip = boot_state(machine);
    return chip->blocks[RP_SPI0 + spi->link.unit].reg[DMACR] & TXDMAE &&
           rp_dma_take(chip, RP_DREQ_SPI + 2 * spi->link.unit, word);
}

static bool drain(boot_machine *machine, boot_spi *spi, uint32_t word)
{
    return rp_dma_give(boot_state(machine), RP_DREQ_SPI + 2 * spi->link.unit + 1, word);
}

static void reset(rp2040 *chip, rp_block *block)
{
    chip->spis[block->unit] = (boot_spi){
        .link = {.name = block->unit == 0 ? "SPI0" : "SPI1", block->unit, .selects = UINT32_MAX},
        .format.bits = 1,
        .depth = DEPTH,
        .refill = refill};
}

static void catch_up(rp2040 *chip, rp_block *block)
{
    if (chip->dma_started != 0) {
        boot_spi_catch_up(chip->machine, &chip->spis[block->unit]);
    } else {
        boot_spi_glance(chip->machine, &chip->spis[block->unit]);
    }
}

static uint32_t raw_interrupts(const boot_spi *spi)
{
    return (spi->overflow ? RORI : 0U) | (spi->received > 0 && spi->unsent == 0 ? RTI : 0U) |
           (spi->received >= DEPTH / 2 ? RXI : 0U) | (spi->unsent <= DEPTH / 2 + 1 ? TXI : 0U);
}

static void follow_settings(rp2040 *chip, const rp_block *block, boot_spi *spi)
{
    const uint32_t control = block->reg[CR0];
    const uint32_t divider = (block->reg[CPSR] & 0xFE) * (boot_field(control, 8, 8) + 1);
    const uint32_t hz = block->reg[CR1] & SSE ? chip->peripheral_hz : 0;
    boot_spi_catch_up(chip->machine, spi);
    if (spi->format.word_ns == 0) {
        spi->began = boot_now(chip->machine);
    }
    spi->format.bits = boot_field(control, 0, 4) + 1;
    spi->format.mode = boot_field(control, 6, 1) << 1 | boot_field(control, 7, 1);
    boot_spi_set_clock(spi, hz, divider);
}

static bool needs_no_update(const rp2040 *chip, const rp_block *block)
{
    return (block->reg[IMSC] | chip->dma_started) == 0 && block->timer.at != VIT_SIM_NEVER;
}

static void update(rp2040 *chip, rp_block *block)
{
    boot_spi *spi = &chip->spis[block->unit];
    const unsigned dreq = RP_DREQ_SPI + 2 * block->unit;
    if (chip->spi_source_hz[block->unit] != chip->peripheral_hz) {
        chip->spi_source_hz[block->unit] = chip->peripheral_hz;
        follow_settings(chip, block, spi);
    }
    if (needs_no_update(chip, block)) {
        spi->drain = NULL;
        rp_set_line(chip, RP_IRQ_SPI + block->unit, false);
        return;
    }
    spi->drain = block->reg[DMACR] & RXDMAE && rp_dma_words_left(chip, dreq + 1) > 0 ? drain : NULL;
    while (spi->drain && spi->received > 0 &&
           drain(chip->machine, spi, spi->in[spi->first_received % BOOT_SPI_RING])) {
        boot_spi_read(chip->machine, spi);
    }
    /* Only an interrupt or the end of a DMA transfer needs an exact timer. */
    const uint32_t to_send = rp_dma_words_left(chip, dreq);
    const uint64_t words = block->reg[IMSC] != 0 ? 1
                           : to_send > 0         ? boot_earlier(to_send, WORDS_BETWEEN_LOOKS)
                           : spi->drain
                               ? boot_earlier(spi->unsent, rp_dma_words_left(chip, dreq + 1))
                               : 0;
    if (words > 0) {
        rp_update_at(chip, block, boot_spi_ends_at(chip->machine, spi, words));
    } else if (block->timer.at == VIT_SIM_NEVER) {
        rp_update_at(chip, block, boot_spi_ends_at(chip->machine, spi, WORDS_BETWEEN_LOOKS));
    }
    rp_set_line(chip, RP_IRQ_SPI + block->unit, raw_interrupts(spi) & block->reg[IMSC]);
}

static uint32_t read_spi(rp2040 *chip, rp_block *block, uint32_t index)
{
    boot_spi *spi = &chip->spis[block->unit];
    if (index == DR) {
        const uint32_t word = boot_spi_read(chip->machine, spi);
        rp_set_line(chip, RP_IRQ_SPI + block->unit, raw_interrupts(spi) & block->reg[IMSC]);
        return word;
    }
    boot_changes_at(chip->machine, boot_spi_ends_at(chip->machine, spi, 1));
    switch (index) {
    case SR:
        return (spi->unsent <= 1 ? TFE : 0U) | (spi->unsent <= DEPTH ? TNF : 0U) |
               (spi->received > 0 ? RNE : 0U) | (spi->received >= DEPTH ? RFF : 0U) |
               (spi->unsent > 0 ? BSY : 0U);
    case RIS:
        return raw_interrupts(spi);
    case MIS:
        return raw_interrupts(spi) & block->reg[IMSC];
    default:
        return block->reg[index];
    }
}

static void write_spi(rp2040 *chip, rp_block *block, const rp_write *write)
{
    boot_spi *spi = &chip->spis[block->unit];
    if (write->index == DR) {
        if (spi->format.word_ns == 0 && (block->reg[CR1] & SSE)) {
            boot_report(chip->machine, &rp_rules[RP_RULE_NO_CLOCK], "%s is written to while %s",
                        spi->link.name,
                        chip->peripheral_hz == 0 ? "clk_peri is off" : "its prescaler is 0");
        }
        boot_spi_write(chip->machine, spi, write->ones);
    } else if (write->index == ICR) {
        spi->overflow &= !(write->ones & RORI);
    } else {
        follow_settings(chip, block, spi);
        catch_up(chip, block);
    }
}

__attribute__((flatten)) uint32_t rp_spi_read(boot_machine *machine, void *state, uint32_t offset,
                                              unsigned size)
{
    if (offset != 4 * SR) {
        return rp_read_block(machine, state, offset, size);
    }
    catch_up(boot_state(machine), state);
    return read_spi(boot_state(machine), state, SR);
}

void rp_spi_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                  uint32_t value)
{
    rp2040 *chip = boot_state(machine);
    rp_block *block = state;
    boot_spi *spi = &chip->spis[block->unit];
    if (offset == 4 * DR && spi->format.word_ns != 0 && needs_no_update(chip, block)) {
        boot_spi_glance(machine, spi);
        boot_spi_write(machine, spi, rp_spread(value, size));
    } else {
        rp_write_block(machine, state, offset, size, value);
    }
}

const rp_kind rp_spi = {
    .reset = reset, .catch_up = catch_up, .read = read_spi, .write = write_spi, .update = update};
