/* Serial Peripheral Interface with its PDC, as the HAL's serial bus, on chip select 0. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_SPI_H
#define VITRINE_HAL_HW_AT91SAM7X_SPI_H

#include "hal/hw/at91sam7x/pio.h"
#include "hal/hw/at91sam7x/pit.h"

#define SPI0 0xFFFE0000U
#define SPI1 0xFFFE4000U

#define SPI_CR(spi) SAM7_REGISTER((spi) + 0x00)
#define SPI_MR(spi) SAM7_REGISTER((spi) + 0x04)
#define SPI_SR(spi) SAM7_REGISTER((spi) + 0x10)
#define SPI_CSR0(spi) SAM7_REGISTER((spi) + 0x30)

#define SPI_CR_SPIEN SAM7_BIT(0)
#define SPI_CR_SWRST SAM7_BIT(7)
#define SPI_MR_MSTR SAM7_BIT(0)
#define SPI_MR_MODFDIS SAM7_BIT(4)
#define SPI_MR_PCS_NPCS0 (UINT32_C(0xE) << 16)
#define SPI_SR_TXBUFE SAM7_BIT(7)
#define SPI_SR_TXEMPTY SAM7_BIT(9)
#define SPI_CSR_CPOL SAM7_BIT(0)
#define SPI_CSR_NCPHA SAM7_BIT(1)
#define SPI_CSR_BITS(bits) ((uint32_t)((bits)-8) << 4)
#define SPI_CSR_SCBR(divider) ((uint32_t)(divider) << 8)
#define SPI_CSR_SCBR_MAX 255U
#define SPI_CSR_DLYBS(cycles) ((uint32_t)(cycles) << 16)

typedef struct sam7_spi_wiring {
    uint32_t base;
    sam7_peripheral_id id;
    uint32_t pins; /* NPCS0, MOSI and SPCK, on port A */
    sam7_pin_function function;
    uint32_t dc_pin; /* a mask on port A; 0 sends D/C as a ninth bit */
    uint32_t mck_hz;
    uint32_t min_divider;
} sam7_spi_wiring;

/* One chunk is on the wire and the next is queued in the PDC while the CPU fills a third. */
enum { SAM7_SPI_CHUNKS = 3, SAM7_SPI_CHUNK_WORDS = 144 };

typedef struct sam7_spi {
    bool mode_0; /* set it before the start; otherwise it is mode 3 */

    /* The rest is private. */
    const sam7_spi_wiring *wiring;
    sam7_pit *pit;
    uint32_t max_hz;
    vit_byte_kind kind; /* the level of the D/C pin */
    size_t chunk, filled;
    union {
        uint16_t nine_bits[SAM7_SPI_CHUNK_WORDS];
        uint8_t eight_bits[SAM7_SPI_CHUNK_WORDS];
        uint32_t alignment;
    } chunks[SAM7_SPI_CHUNKS];
} sam7_spi;

/* Keeps all three pointers. */
vit_serial sam7_spi_start(sam7_spi *spi, const sam7_spi_wiring *wiring, sam7_pit *pit);

#endif
