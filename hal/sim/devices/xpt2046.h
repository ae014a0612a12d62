/* The XPT2046 touch controller, on a four-wire resistive film.
 *
 * A control byte is S, A2 to A0, MODE, SER/DFR, PD1 and PD0. One busy clock follows it, then 12 or
 * 8 bits of result, then zeros. The next start bit may come 15 clocks after the last one, or 11 in
 * 8-bit mode. PENIRQ is low during a touch, unless the last control byte had PD0 set.
 *
 * Not modelled: noise, settling, the reference, and the temperature, battery and auxiliary inputs,
 * which read 0. */
#ifndef VITRINE_HAL_SIM_DEVICES_XPT2046_H
#define VITRINE_HAL_SIM_DEVICES_XPT2046_H

#include "hal/sim/board.h"

/* Starts zeroed but for the board, whose touch it feels. */
typedef struct vit_sim_xpt2046 {
    vit_sim_board *board;
    /* How the film lies on the panel. With neither, X grows to the right and Y downwards. */
    bool swapped, mirrored;

    uint8_t control, control_bits, busy_clocks;
    bool pen_interrupt_off;
    uint16_t output;
} vit_sim_xpt2046;

/* Eight clocks with CS low. It takes no time. */
uint8_t vit_sim_xpt2046_shift(vit_sim_xpt2046 *chip, uint8_t in);

/* CS goes high. */
void vit_sim_xpt2046_deselect(vit_sim_xpt2046 *chip);

/* The callbacks of a port, with the model as their context: a whole transaction at 2 MHz, and
 * whether PENIRQ is low. */
vit_status vit_sim_xpt2046_exchange(void *context, uint8_t *bytes, size_t count);
bool vit_sim_xpt2046_pen_down(void *context);

#endif
