#include "hal/hw/at91sam7x/spi.h"

#include "core/src/mem.h"
#include "hal/hw/at91sam7x/pdc.h"
#include "hal/hw/at91sam7x/pmc.h"

enum {
    NINTH_BIT = 1 << 8,
    /* Two chunks take 14 ms at the slowest clock. */
    TIMEOUT_US = 50000,
    /* From chip select to the first edge: over 100 ns, which suits every chip. */
    SELECT_CYCLES = 6
};

static uint32_t clock_mode(const sam7_spi *spi)
{
    return spi->mode_0 ? SPI_CSR_NCPHA : SPI_CSR_CPOL;
}

static void reset_port(sam7_spi *spi)
{
    const uint32_t base = spi->wiring->base;
    PERIPH_PTCR(base) = PERIPH_PTCR_RXTDIS | PERIPH_PTCR_TXTDIS;
    PERIPH_TNCR(base) = 0;
    PERIPH_TCR(base) = 0;
    /* Revision B of the chip needs it twice. */
    SPI_CR(base) = SPI_CR_SWRST;
    SPI_CR(base) = SPI_CR_SWRST;
    SPI_MR(base) = SPI_MR_MSTR | SPI_MR_MODFDIS | SPI_MR_PCS_NPCS0;
    /* The clock takes its idle level now, before the display is reset. */
    SPI_CSR0(base) = clock_mode(spi);
    SPI_CR(base) = SPI_CR_SPIEN;
    PERIPH_PTCR(base) = PERIPH_PTCR_TXTEN;
    spi->filled = 0;
    spi->max_hz = 0;
}

static vit_status begin(void *context, uint32_t max_hz)
{
    sam7_spi *spi = context;
    const sam7_spi_wiring *wiring = spi->wiring;
    if (max_hz == 0) {
        return VIT_ERR_ARGUMENT;
    }
    if (max_hz == spi->max_hz) {
        return VIT_OK;
    }
    uint32_t divider = (wiring->mck_hz - 1) / max_hz + 1;
    if (divider > SPI_CSR_SCBR_MAX) {
        return VIT_ERR_UNSUPPORTED;
    }
    divider = divider > wiring->min_divider ? divider : wiring->min_divider;
    /* With no delay between words. */
    SPI_CSR0(wiring->base) = clock_mode(spi) | SPI_CSR_BITS(wiring->dc_pin ? 8 : 9) |
                             SPI_CSR_SCBR(divider) | SPI_CSR_DLYBS(SELECT_CYCLES);
    spi->max_hz = max_hz;
    return VIT_OK;
}

static bool queue_has_room(const sam7_spi *spi)
{
    return PERIPH_TNCR(spi->wiring->base) == 0;
}

static vit_status await_room(sam7_spi *spi)
{
    const uint32_t start = sam7_pit_now_us(spi->pit);
    while (!queue_has_room(spi)) {
        if (sam7_pit_now_us(spi->pit) - start > TIMEOUT_US && !queue_has_room(spi)) {
            reset_port(spi);
            return VIT_ERR_TIMEOUT;
        }
    }
    return VIT_OK;
}

static vit_status submit_chunk(sam7_spi *spi)
{
    if (spi->filled == 0) {
        return VIT_OK;
    }
    const vit_status status = queue_has_room(spi) ? VIT_OK : await_room(spi);
    if (status != VIT_OK) {
        return status;
    }
    /* The core has no cache or write buffer, so only the compiler could hold the words back. */
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    const uint32_t base = spi->wiring->base;
    const uint32_t address = (uint32_t)(uintptr_t)&spi->chunks[spi->chunk];
    if (PERIPH_TCR(base) == 0) {
        PERIPH_TPR(base) = address;
        PERIPH_TCR(base) = (uint32_t)spi->filled;
    } else {
        PERIPH_TNPR(base) = address;
        PERIPH_TNCR(base) = (uint32_t)spi->filled;
    }
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    spi->chunk = spi->chunk + 1 < SAM7_SPI_CHUNKS ? spi->chunk + 1 : 0;
    spi->filled = 0;
    return VIT_OK;
}

static vit_status drain(void *context)
{
    sam7_spi *spi = context;
    vit_status status = submit_chunk(spi);
    if (status == VIT_OK) {
        status = sam7_pit_await(spi->pit, &SPI_SR(spi->wiring->base),
                                SPI_SR_TXBUFE | SPI_SR_TXEMPTY, TIMEOUT_US);
    }
    if (status != VIT_OK) {
        reset_port(spi);
    }
    return status;
}

static void append(sam7_spi *spi, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    if (spi->wiring->dc_pin) {
        memcpy(spi->chunks[spi->chunk].eight_bits + spi->filled, bytes, count);
    } else {
        uint16_t *words = spi->chunks[spi->chunk].nine_bits + spi->filled;
        const unsigned flag = kind == VIT_DATA ? NINTH_BIT : 0;
        for (size_t i = 0; i < count; i++) {
            words[i] = (uint16_t)(bytes[i] | flag);
        }
    }
    spi->filled += count;
}

static vit_status write_bytes(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    sam7_spi *spi = context;
    vit_status status = VIT_OK;
    if (spi->wiring->dc_pin && kind != spi->kind) {
        status = drain(spi);
        sam7_pio_write(PIOA, spi->wiring->dc_pin, kind == VIT_DATA);
        spi->kind = kind;
    }
    while (status == VIT_OK && count > 0) {
        const size_t room = SAM7_SPI_CHUNK_WORDS - spi->filled;
        const size_t taken = count < room ? count : room;
        append(spi, kind, bytes, taken);
        bytes += taken;
        count -= taken;
        /* A part of a chunk goes at once if the PDC can take it, and otherwise keeps growing. */
        if (taken == room || queue_has_room(spi)) {
            status = submit_chunk(spi);
        }
    }
    return status;
}

vit_serial sam7_spi_start(sam7_spi *spi, const sam7_spi_wiring *wiring, sam7_pit *pit)
{
    spi->wiring = wiring;
    spi->pit = pit;
    spi->kind = VIT_COMMAND;
    spi->chunk = 0;
    if (wiring->dc_pin) {
        sam7_pio_drive(PIOA, wiring->dc_pin, false);
    }
    sam7_pmc_enable(wiring->id);
    reset_port(spi);
    sam7_pio_hand_over(PIOA, wiring->pins, wiring->function);
    return (vit_serial){.context = spi, .begin = begin, .write = write_bytes, .end = drain};
}
