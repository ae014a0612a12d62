/* A 4x4 keypad: sixteen contacts, each between a row line and a column line.
 *
 * Bit 0 is the top row or the left column, and 1 means active, whatever the board's polarity.
 * There are no diodes, so three keys at the corners of a rectangle make a ghost of the fourth.
 *
 * Not modelled: the time that the lines take to settle, and a selected row fighting an unselected
 * one through two keys. */
#ifndef VITRINE_HAL_SIM_DEVICES_KEY_MATRIX_H
#define VITRINE_HAL_SIM_DEVICES_KEY_MATRIX_H

#include "hal/sim/board.h"

typedef struct vit_sim_key_matrix {
    vit_sim_board *board;
    const uint8_t *layout; /* sixteen vit_key values, row by row */
    uint32_t access_ns;    /* what each call of the HAL costs */
    uint8_t selected_rows;
} vit_sim_key_matrix;

/* The columns that closed contacts join to a selected row. It takes no time. */
uint8_t vit_sim_key_matrix_columns(const vit_sim_key_matrix *matrix);

/* The host's HAL for it, with a key-down bit. */
vit_key_matrix vit_sim_key_matrix_hal(vit_sim_key_matrix *matrix);

#endif
