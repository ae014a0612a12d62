/* SPI1 or SPI2 as a master that only sends, fed by DMA. */
#include "hal/hw/stm32f103/stm32.h"

typedef struct spi_registers {
    io32 cr1, cr2, sr, dr;
} spi_registers;

typedef struct dma_channel {
    io32 ccr, cndtr, cpar, cmar, reserved;
} dma_channel;

typedef struct dma_registers {
    io32 isr, ifcr;
    dma_channel channels[7];
} dma_registers;

#define SPI1 ((spi_registers *)0x40013000U)
#define SPI2 ((spi_registers *)0x40003800U)
#define DMA1 ((dma_registers *)0x40020000U)

enum {
    CR1_CPHA_AND_CPOL = 3 << 0,
    CR1_MSTR = 1 << 2,
    CR1_BR_SHIFT = 3,
    CR1_BR_HIGHEST = 7,
    CR1_SPE = 1 << 6,
    CR1_SSI_AND_SSM = 3 << 8
};
enum { CR2_TXDMAEN = 1 << 1, SR_TXE = 1 << 1, SR_BSY = 1 << 7 };
enum { CCR_EN = 1 << 0, CCR_DIR_FROM_MEMORY = 1 << 4, CCR_MINC = 1 << 7, CNDTR_HIGHEST = 0xFFFF };
enum { ISR_TCIF = 1 << 1, IFCR_CGIF = 1 << 0 };
enum { FASTEST_HZ = 18000000 };

static spi_registers *spi;
static uint32_t timeout_ms;

/* DMA channel 3 serves SPI1, and channel 5 SPI2. */
static unsigned channel_index(void)
{
    return spi == SPI1 ? 3 - 1 : 5 - 1;
}

void mcu_spi_open(mcu_pin clock, mcu_pin data, bool mode_3)
{
    spi = clock == STM32_PB(13) ? SPI2 : SPI1;
    RCC->ahbenr |= AHB_DMA1;
    if (spi == SPI1) {
        RCC->apb2enr |= APB2_SPI1;
        stm32_remap(clock == STM32_PB(3) ? MAPR_SPI1_REMAP : 0);
    } else {
        RCC->apb1enr |= APB1_SPI2;
    }
    spi->cr2 = CR2_TXDMAEN;
    spi->cr1 = CR1_MSTR | CR1_SSI_AND_SSM | (mode_3 ? CR1_CPHA_AND_CPOL : 0);
    spi->cr1 |= CR1_SPE;
    stm32_pin_set_mode(clock, PIN_PERIPHERAL);
    stm32_pin_set_mode(data, PIN_PERIPHERAL);
}

vit_status mcu_spi_set_clock(uint32_t max_hz)
{
    uint32_t rate = 0;
    uint32_t clock_hz = stm32_clock_hz() / (spi == SPI1 ? 2 : 4);
    for (; clock_hz > max_hz || clock_hz > FASTEST_HZ; clock_hz /= 2) {
        if (++rate > CR1_BR_HIGHEST) {
            return VIT_ERR_ARGUMENT;
        }
    }
    spi->cr1 = (spi->cr1 & ~((uint32_t)CR1_BR_HIGHEST << CR1_BR_SHIFT)) | rate << CR1_BR_SHIFT;
    return VIT_OK;
}

static void start_dma(const uint8_t *bytes, size_t count)
{
    dma_channel *channel = &DMA1->channels[channel_index()];
    timeout_ms = cortex_m_transfer_ms(count);
    DMA1->ifcr = (uint32_t)IFCR_CGIF << 4 * channel_index();
    channel->cpar = (uint32_t)(uintptr_t)&spi->dr;
    channel->cmar = (uint32_t)(uintptr_t)bytes;
    channel->cndtr = (uint32_t)count;
    channel->ccr = CCR_EN | CCR_DIR_FROM_MEMORY | CCR_MINC;
}

vit_status mcu_spi_start(const uint8_t *bytes, size_t count)
{
    for (; count > CNDTR_HIGHEST; count -= CNDTR_HIGHEST, bytes += CNDTR_HIGHEST) {
        start_dma(bytes, CNDTR_HIGHEST);
        if (mcu_spi_wait() != VIT_OK) {
            return VIT_ERR_TIMEOUT;
        }
    }
    start_dma(bytes, count);
    return VIT_OK;
}

vit_status mcu_spi_wait(void)
{
    const uint32_t complete = (uint32_t)ISR_TCIF << 4 * channel_index();
    const vit_status status = cortex_m_await(&DMA1->isr, complete, complete, timeout_ms);
    DMA1->channels[channel_index()].ccr = 0;
    return status == VIT_OK ? cortex_m_await(&spi->sr, SR_TXE | SR_BSY, SR_TXE, CORTEX_M_STEP_MS)
                            : status;
}
