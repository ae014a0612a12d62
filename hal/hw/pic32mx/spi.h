/* SPI1 as a display's bus. SCK1 is fixed to RB14; map SDO1 to a pin first.
 *
 * The port may be shared: between turns it has the settings that it had before, and chip select is
 * high. */
#ifndef VITRINE_HAL_HW_PIC32MX_SPI_H
#define VITRINE_HAL_HW_PIC32MX_SPI_H

#include <vitrine/hal.h>

#include "hal/hw/pic32mx/ports.h"

typedef struct pic32_spi_settings {
    uint32_t con, con2, brg;
} pic32_spi_settings;

typedef struct pic32_spi {
    uint32_t pbclk_hz;
    pic32_pin chip_select, data_command;
    bool mode_3; /* SCK idles high; otherwise it is mode 0 */

    /* The rest is private. */
    pic32_spi_settings saved;
    uint32_t unsent_bits;
    unsigned unsent_count;
} pic32_spi;

/* Both set up the pins. `spi` must outlast the result. */
vit_serial pic32_spi1_four_wire(pic32_spi *spi);

/* The port has no 9-bit words, so they are packed into bytes. A turn ends with up to 7 spare bits,
 * which the display is assumed to drop when chip select rises. It does not use the D/C pin, but
 * holds it low. */
vit_serial pic32_spi1_nine_bit(pic32_spi *spi);

#endif
