/* I/O ports and peripheral pin select. */
#ifndef VITRINE_HAL_HW_PIC32MX_PORTS_H
#define VITRINE_HAL_HW_PIC32MX_PORTS_H

#include "hal/hw/pic32mx/sfr.h"

/* Port A has pins 0 to 4, and port B 0 to 15. */
typedef uint8_t pic32_pin;
#define PIC32_PINS_A_PORT 16
#define PIC32_RA(bit) (bit)
#define PIC32_RB(bit) (PIC32_PINS_A_PORT + (bit))

/* Values of RPnR. Each only has that meaning on the pins of its own group. */
typedef enum pic32_output { PIC32_LATCH = 0, PIC32_U1TX = 1, PIC32_SDO1 = 3 } pic32_output;

/* Values of U1RXR. */
typedef enum pic32_u1rx_pin {
    PIC32_U1RX_RA2,
    PIC32_U1RX_RB6,
    PIC32_U1RX_RA4,
    PIC32_U1RX_RB13,
    PIC32_U1RX_RB2
} pic32_u1rx_pin;

/* Makes it a digital output, which starts at that level. */
void pic32_pin_output(pic32_pin pin, bool high);

/* Makes it a digital input with a pull-up. */
void pic32_pin_input(pic32_pin pin);

void pic32_pin_write(pic32_pin pin, bool high);

/* These need IOLOCK clear, as it is after reset. */
void pic32_map_output(pic32_pin pin, pic32_output function);
void pic32_map_u1rx(pic32_u1rx_pin pin);

#endif
