/* The Samsung S3C44B0X's LCD controller and its two ZDMA channels, with an STN panel and 8 MiB of
 * SDRAM.
 *
 *     registers --> LCD controller --> port D: VD[3:0] VCLK VLINE VM VFRAME --> panel
 *               \-> ZDMA0, ZDMA1   --> interrupt lines 19 and 18
 *
 * Of the rest of the SoC it knows PLLCON, CLKCON and PCOND, which start out set up for the panel.
 * The picture is the next frame that the controller would scan.
 *
 * Not modelled:
 * - the frame-by-frame dither patterns, the FIFO, and the time that the liquid crystal takes;
 * - what a panel makes of another kind's scan: it is drawn as the right kind would show it;
 * - nXDREQ, on-the-fly transfers, and DMA to or from anything but the SDRAM;
 * - stores to a transfer's source after its start, which are reported but not copied;
 * - contention for the bus. */
#ifndef VITRINE_HAL_SIM_CHIPS_S3C44B0X_S3C44B0X_H
#define VITRINE_HAL_SIM_CHIPS_S3C44B0X_S3C44B0X_H

#include "hal/sim/chip.h"

enum {
    S3C_SDRAM = 0x0C000000,
    S3C_SDRAM_SIZE = 0x00800000,
    S3C_PCOND = 0x01D2001C,
    S3C_PLLCON = 0x01D80000,
    S3C_CLKCON = 0x01D80004,
    S3C_ZDMA = 0x01E80000,
    S3C_LCD = 0x01F00000,
};

/* MCLK in Hz for a value of PLLCON, from the board's crystal. Never 0. */
uint32_t vit_s3c_master_clock(uint32_t pllcon);

#endif
