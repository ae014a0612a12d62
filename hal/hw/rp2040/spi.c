/* SPI0 or SPI1 as a master that only sends, fed by DMA channel 0. What it receives overflows its
 * FIFO, which does no harm. */
#include "hal/hw/rp2040/rp2040.h"

typedef struct spi_registers {
    io32 cr0, cr1, dr, sr, cpsr, imsc, ris, mis, icr, dmacr;
} spi_registers;

typedef struct dma_channel {
    io32 read_addr, write_addr, trans_count, ctrl_trig;
} dma_channel;

#define DMA_CHANNEL_0 ((dma_channel *)0x50000000U)
#define DMA_CHAN_ABORT (*(io32 *)0x50000444U)

enum { CR0_DSS_8 = 7, CR0_SPO_AND_SPH = 3 << 6, CR0_SCR_SHIFT = 8, CR0_SCR_HIGHEST = 255 };
enum { CR1_SSE = 1 << 1, SR_TFE = 1 << 0, SR_BSY = 1 << 4, DMACR_TXDMAE = 1 << 1, PRESCALER = 2 };
enum { CTRL_EN = 1 << 0, CTRL_INCR_READ = 1 << 4, CTRL_TREQ_SHIFT = 15, CTRL_BUSY = 1 << 24 };
enum { DREQ_SPI0_TX = 16, DREQ_SPI1_TX = 18 };

static spi_registers *spi;
static uint32_t dma_control, format, limit_hz, timeout_ms;

void mcu_spi_open(mcu_pin clock, mcu_pin data, bool mode_3)
{
    const unsigned unit = clock / 8U % 2;
    const uint32_t request = unit == 0 ? DREQ_SPI0_TX : DREQ_SPI1_TX;
    spi = (spi_registers *)(0x4003C000U + (uintptr_t)unit * 0x4000);
    dma_control = CTRL_EN | CTRL_INCR_READ | request << CTRL_TREQ_SHIFT;
    format = CR0_DSS_8 | (mode_3 ? CR0_SPO_AND_SPH : 0);
    rp2040_restart((uint32_t)RESETS_SPI0 << unit);
    spi->cpsr = PRESCALER;
    spi->cr0 = format;
    spi->dmacr = DMACR_TXDMAE;
    spi->cr1 = CR1_SSE;
    rp2040_pin_connect(clock, FUNCTION_SPI, false);
    rp2040_pin_connect(data, FUNCTION_SPI, false);
}

vit_status mcu_spi_set_clock(uint32_t max_hz)
{
    if (max_hz == limit_hz) {
        return VIT_OK;
    }
    const uint32_t rate = (rp2040_clock_hz() / PRESCALER - 1) / max_hz;
    if (rate > CR0_SCR_HIGHEST) {
        return VIT_ERR_ARGUMENT;
    }
    limit_hz = max_hz;
    spi->cr1 = 0;
    spi->cr0 = format | rate << CR0_SCR_SHIFT;
    spi->cr1 = CR1_SSE;
    return VIT_OK;
}

vit_status mcu_spi_start(const uint8_t *bytes, size_t count)
{
    DMA_CHANNEL_0->read_addr = (uint32_t)(uintptr_t)bytes;
    DMA_CHANNEL_0->write_addr = (uint32_t)(uintptr_t)&spi->dr;
    DMA_CHANNEL_0->trans_count = (uint32_t)count;
    DMA_CHANNEL_0->ctrl_trig = dma_control;
    timeout_ms = cortex_m_transfer_ms(count);
    return VIT_OK;
}

vit_status mcu_spi_wait(void)
{
    if (cortex_m_await(&DMA_CHANNEL_0->ctrl_trig, CTRL_BUSY, 0, timeout_ms) != VIT_OK) {
        DMA_CHAN_ABORT = 1;
        (void)cortex_m_await(&DMA_CHAN_ABORT, 1, 0, CORTEX_M_STEP_MS);
        return VIT_ERR_TIMEOUT;
    }
    return cortex_m_await(&spi->sr, SR_TFE | SR_BSY, SR_TFE, CORTEX_M_STEP_MS);
}
