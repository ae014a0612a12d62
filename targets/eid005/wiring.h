/* The EID005 card on an EID210 board, for both HALs. */
#ifndef VITRINE_TARGETS_EID005_WIRING_H
#define VITRINE_TARGETS_EID005_WIRING_H

#include <vitrine/hal.h>

#define EID005_NAME "eid005"

/* Unconfirmed: the rate of the monitor's terminal. */
#define EID005_BAUD 9600U

/* Enough for the largest panel, 240x128. */
#define EID005_BUFFER_SIZE 3840U

/* clang-format off */
#define EID005_KEYPAD_LAYOUT {                  \
    VIT_KEY_1, VIT_KEY_2, VIT_KEY_3, VIT_KEY_C, \
    VIT_KEY_4, VIT_KEY_5, VIT_KEY_6, VIT_KEY_D, \
    VIT_KEY_7, VIT_KEY_8, VIT_KEY_9, VIT_KEY_E, \
    VIT_KEY_A, VIT_KEY_0, VIT_KEY_B, VIT_KEY_F}
/* clang-format on */

#endif
